import random
from fractions import Fraction
from pathlib import Path

import igraph
import networkx
import numpy
import pandas
import pytest
import scipy.sparse

import clustercert
from oracles import all_pairs, allowed_partitions, directed_modularity_of, modularity_of, obeys

RESOLUTIONS = [Fraction(1), Fraction(1, 2), Fraction(2), Fraction(13, 10), Fraction(0)]
ROWS = [(0, 0, 2), (0, 1, 1.5), (1, 2, 1), (0, 2, 3), (2, 3, 0.5), (3, 4, 2), (4, 4, 0.25)]


def random_multigraph(draw, count, edge_count):
    """With loops, parallel edges and perhaps vertices without edges."""
    return [(draw.randrange(count), draw.randrange(count), Fraction(draw.randint(1, 12), 4))
            for _ in range(edge_count)]


def in_networkx(rows, count, kind=networkx.MultiGraph):
    graph = networkx.empty_graph(count, create_using=kind)
    graph.add_weighted_edges_from(rows)
    return graph


def in_igraph(rows, count, directed=False):
    return igraph.Graph(count, [row[:2] for row in rows], directed,
                        edge_attrs={"weight": [row[2] for row in rows]})


@pytest.mark.parametrize("seed", range(30))
@pytest.mark.parametrize("kind, value_of", [(networkx.MultiGraph, modularity_of),
                                            (networkx.MultiDiGraph, directed_modularity_of)])
def test_against_exhaustive_search(seed, kind, value_of):
    draw = random.Random(seed)
    count = draw.randint(3, 7)
    rows = random_multigraph(draw, count, draw.randint(2, 12))
    # Two different pairs cannot contradict each other.
    first, second = draw.sample(all_pairs(count), 2)
    together, apart = [first][:seed % 2], [second][:seed % 3]
    resolution = draw.choice(RESOLUTIONS)
    asked = {"modularity": True, "resolution": resolution, "together": together, "apart": apart}
    graph = in_networkx(rows, count, kind)
    solution = clustercert.solve(graph, threads=1, **asked)
    best = max(value_of(clusters, rows, resolution)
               for clusters in allowed_partitions(count, together, apart))
    assert obeys(solution, together, apart) and value_of(solution, rows, resolution) == best
    checked = clustercert.verify(graph, solution.certificate, threads=1, **asked)
    assert solution.modularity == solution.modularity_upper == best
    assert checked.modularity == checked.modularity_upper == best
    assert checked.cluster_count == solution.cluster_count == len(solution.clusters)


@pytest.mark.parametrize("seed", range(15))
def test_two_tables_against_exhaustive_search(seed):
    draw = random.Random(seed)
    rows = random_multigraph(draw, 3, draw.randint(2, 8)) + [(2, 3, Fraction(1))]
    arcs = [(f"left:{u}", f"right:{v}", w) for u, v, w in rows]
    resolution = draw.choice(RESOLUTIONS)
    asked = {"modularity": True, "two_tables": True, "resolution": resolution, "threads": 1}
    solution = clustercert.solve(rows, **asked)
    labels = solution.graph.labels
    best = max(directed_modularity_of([{labels[v] for v in cluster} for cluster in clusters], arcs,
                                      resolution) for clusters in allowed_partitions(len(labels)))
    checked = clustercert.verify(rows, solution.certificate, **asked)
    assert checked.modularity == checked.modularity_upper == best
    assert directed_modularity_of(solution, arcs, resolution) == best
    digraph = networkx.MultiDiGraph([(u, v, {"weight": w}) for u, v, w in arcs])
    assert networkx.community.modularity(digraph, solution.clusters, resolution=resolution
                                         ) == pytest.approx(float(best))


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("kind", [networkx.MultiGraph, networkx.MultiDiGraph])
def test_against_networkx_and_igraph(seed, kind):
    """Weights of 17 digits are too long for integers of 64 bits."""
    draw = random.Random(seed)
    rows = [(u, v, draw.random() if seed % 3 == 0 else float(w))
            for u, v, w in random_multigraph(draw, 14, 30)]
    weight = None if seed % 4 == 1 else "weight"
    resolution = float(RESOLUTIONS[seed % 5])
    asked = {"modularity": True, "resolution": resolution, "weight": weight, "threads": 1}
    graph = in_networkx(rows, 14, kind)
    twin = in_igraph(rows, 14, graph.is_directed())
    solution = clustercert.solve(graph, **asked)
    other = [draw.randrange(3) for _ in range(14)]
    checked = clustercert.verify(twin, solution.certificate, start=other, **asked)
    for claimed, membership in [(checked.modularity, solution.membership),
                                (checked.start_modularity, other)]:
        clusters = [{v for v in graph if membership[v] == name} for name in set(membership)]
        assert networkx.community.modularity(graph, clusters, weight, resolution) == pytest.approx(
            float(claimed), abs=1e-9)
        # In igraph 0.10.2, Graph.modularity does not pass the resolution on to this.
        assert igraph.GraphBase.modularity(twin, membership, weight, resolution) == pytest.approx(
            float(claimed), abs=1e-9)
    assert checked.start_modularity <= checked.modularity <= checked.modularity_upper


def test_the_known_optimum_of_the_karate_club(checked_by_program):
    solution = clustercert.solve(networkx.karate_club_graph(), weight=None, modularity=True)
    assert (round(solution.floats.modularity, 4), len(solution)) == (0.4198, 4)
    checked = checked_by_program(solution, "--modularity")
    assert Fraction(checked["modularity_upper"]) == solution.modularity


def test_the_repr_gives_the_modularity_and_no_cost():
    rows, asked = [(0, 1), (1, 2), (2, 3)], {"modularity": True, "start": [[0, 1, 2, 3]]}
    solution = clustercert.solve(rows, **asked)
    figures = ("cluster_count=2 modularity=0.16666667 modularity_upper=0.16666667 "
               "modularity_distance=0 start_modularity=0 start_distance=0.16666667>")
    assert repr(solution) == f"<clustercert.Solution status=optimal {figures}"
    assert repr(clustercert.verify(rows, solution.certificate, **asked)).endswith(figures)
    assert solution.cost == Fraction(1, 9) and "cost" not in str(solution)


def test_every_kind_of_input_keeps_its_loops():
    graph = in_networkx(ROWS, 5, networkx.Graph)
    matrix = networkx.to_numpy_array(graph)
    networkx.write_weighted_edgelist(graph, "edges.txt")
    numpy.savetxt("matrix.txt", matrix, fmt="%g")
    halves = in_networkx([(u, v, w / 2) for u, v, w in ROWS * 2], 5)
    solution = clustercert.solve(graph, modularity=True)
    assert solution.floats.modularity == pytest.approx(
        networkx.community.modularity(graph, solution.clusters))
    for same in (ROWS, Path("edges.txt"), matrix, numpy.triu(matrix), in_igraph(ROWS, 5),
                 scipy.sparse.coo_matrix(matrix), networkx.to_pandas_adjacency(graph),
                 pandas.DataFrame(ROWS, columns=["source", "target", "weight"]),
                 halves, halves.edges, halves.edges(data="weight")):
        checked = clustercert.verify(same, solution.certificate, modularity=True)
        assert checked.modularity == solution.modularity
        assert not any("missing" in note for note in checked.notes)
    assert clustercert.solve("matrix.txt", format="matrix", modularity=True
                             ).modularity == solution.modularity


def test_repeats_overrides_a_multigraphs_sum():
    doubled = in_networkx(ROWS + ROWS[:2], 5)
    assert (clustercert.solve(doubled, modularity=True, repeats="max").modularity
            == clustercert.solve(ROWS, modularity=True).modularity
            != clustercert.solve(doubled, modularity=True).modularity)


@pytest.mark.parametrize("kind", [networkx.MultiGraph, networkx.MultiDiGraph])
def test_loops_and_parallel_edges_count_the_same_by_every_route(kind):
    graph = in_networkx(ROWS + ROWS[:3] + [(2, 1, 4)], 5, kind)
    rows = list(graph.edges(data="weight"))
    matrix = networkx.to_numpy_array(graph)
    networkx.write_weighted_edgelist(graph, "edges.txt")
    networkx.write_gml(graph, "graph.gml")
    solution = clustercert.solve(graph, modularity=True)
    assert solution.directed == graph.is_directed()
    assert solution.floats.modularity == pytest.approx(
        networkx.community.modularity(graph, solution.clusters))
    for stated in (in_igraph(rows, 5, graph.is_directed()), "graph.gml"):
        assert clustercert.verify(stated, solution.certificate, modularity=True).optimal
    for bare in (rows, "edges.txt", matrix, scipy.sparse.csr_matrix(matrix),
                 networkx.to_pandas_edgelist(graph), networkx.to_pandas_adjacency(graph)):
        if graph.is_directed():
            with pytest.raises(clustercert.InputError, match="pass directed .* or undirected"):
                clustercert.Graph(bare, modularity=True)
        assert clustercert.verify(bare, solution.certificate, modularity=True,
                                  directed=graph.is_directed()).optimal


def test_a_symmetric_matrix_of_arcs_keeps_both_halves():
    graph = networkx.DiGraph(in_networkx(ROWS, 5, networkx.Graph))
    certificate = clustercert.solve(graph, modularity=True).certificate
    for matrix in (networkx.to_numpy_array(graph), networkx.to_scipy_sparse_array(graph)):
        assert clustercert.verify(matrix, certificate, modularity=True, directed=True).optimal


def test_directions_can_be_ignored():
    graph = in_networkx(ROWS + [(2, 1, 1)], 5, networkx.DiGraph)
    solution = clustercert.solve(graph, modularity=True, undirected=True)
    assert "ignored the directions" in " ".join(solution.notes) and not solution.directed
    assert clustercert.verify(graph.to_undirected(), solution.certificate, modularity=True).optimal


@pytest.mark.parametrize("kind", [networkx.Graph, networkx.DiGraph])
def test_a_saved_network_keeps_its_direction_and_its_lone_vertices(kind):
    solution = clustercert.solve(in_networkx(ROWS, 7, kind), modularity=True)
    solution.graph.save("saved.txt")
    assert ("--directed" in Path("saved.txt").read_text()) == solution.directed
    assert clustercert.verify("saved.txt", solution.certificate, modularity=True,
                              directed=solution.directed).optimal


@pytest.mark.parametrize("asked", [
    {"modularity": True}, {"modularity": True, "resolution": 1.51}, {},
    {"modularity": True, "resolution": 1.5, "apart": [(0, 4)]},
])
def test_a_certificate_answers_no_other_question(asked):
    certificate = clustercert.solve(ROWS, modularity=True, resolution=1.5).certificate
    assert clustercert.verify(ROWS, certificate, modularity=True, resolution="3/2").optimal
    with pytest.raises(clustercert.Rejection, match="another"):
        clustercert.verify(ROWS, certificate, **asked)


@pytest.mark.parametrize("rows, options, cause", [
    (ROWS, {"resolution": 2}, "^resolution needs modularity"),
    (ROWS, {"modularity": True, "resolution": -1}, "^resolution takes a number from 0"),
    (ROWS, {"directed": True}, "^directed needs modularity"),
    (ROWS, {"modularity": True, "missing": -1}, "leave out missing"),
    ([(0, 1, 2), (1, 2, -1)], {"modularity": True}, "negative weight"),
    ([(0, 1, 2), (1, 2, float("inf"))], {"modularity": True}, "with together or apart"),
    (numpy.zeros((3, 3)), {"modularity": True}, "needs an edge"),
])
def test_bad_input_is_named(rows, options, cause):
    with pytest.raises(clustercert.InputError, match=cause):
        clustercert.solve(rows, **options)
