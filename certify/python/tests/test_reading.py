"""Objects of other libraries are read as the rows of a file would be."""

import json
import pickle
import subprocess
from fractions import Fraction
from pathlib import Path

import igraph
import networkx
import numpy
import pandas
import pytest
import scipy.sparse

import clustercert

ARCS = [(0, 1, 3), (1, 0, 1), (1, 2, -2)]
PAIRS = [("a", "b"), ("b", "c"), ("a", "c"), ("c", "d"), ("d", "e")]


def weights_of(data, **options):
    """Each listed pair, as two sorted labels, with its weight."""
    clustercert.Graph(data, **options).save("saved.txt")
    rows = (line.split() for line in Path("saved.txt").read_text().splitlines())
    return {tuple(sorted(row[:2])): Fraction(row[2]) if row[2:] else 1 for row in rows
            if not row[0].startswith("#") and row[0] != row[1] and row[0] != "source"}


def matrix_of_arcs():
    return numpy.array([[9, 3, 0], [1, 0, -2], [0, 0, 0]])


def predictions(right_ids):
    return pandas.DataFrame({
        "match_weight": [6, -1], "match_probability": [0.9, 0.3], "source_dataset_l": "a:b",
        "source_dataset_r": "stock", "unique_id_l": [1, 2], "unique_id_r": right_ids, "name": "x"})


@pytest.mark.parametrize("make", [
    lambda: ARCS, matrix_of_arcs, lambda: scipy.sparse.csr_matrix(matrix_of_arcs()),
    lambda: networkx.DiGraph([(u, v, {"weight": w}) for u, v, w in ARCS]),
    lambda: networkx.MultiGraph([(u, v, {"weight": w}) for u, v, w in ARCS]),
    lambda: igraph.Graph.TupleList(ARCS, directed=True, weights=True),
])
def test_repeats_combine_both_directions(make):
    for how, weight in {"sum": 4, "mean": 2, "max": 3, "min": 1}.items():
        assert weights_of(make(), repeats=how) == {("0", "1"): weight, ("1", "2"): -2}
    with pytest.raises(clustercert.InputError, match="pass repeats"):
        clustercert.Graph(make())


def test_a_sum_counts_edges_without_weights():
    edges = [(0, 1), (1, 0), (0, 1), (1, 2)]
    for graph in (networkx.MultiGraph(edges), igraph.Graph(edges)):
        assert weights_of(graph, repeats="sum") == {("0", "1"): 3, ("1", "2"): 1}
        assert weights_of(graph, repeats="sum", threshold=2) == {("0", "1"): 1, ("1", "2"): -1}


@pytest.mark.parametrize("dtype", [numpy.float32, numpy.float64])
@pytest.mark.parametrize("form", [numpy.asarray, scipy.sparse.csc_matrix])
def test_a_kernel_is_symmetric_up_to_rounding(dtype, form):
    kernel = numpy.array([[1, 0.25, 1e-8], [0.2500008, 1, 0.5], [3e-8, 0.5, 1]], dtype)
    assert weights_of(form(kernel)) == weights_of(form(numpy.tril(kernel))) == {
        ("0", "1"): Fraction("0.2500008"), ("0", "2"): Fraction("3e-8"), ("1", "2"): Fraction(1, 2)}
    assert "differ by rounding" in " ".join(clustercert.Graph(form(kernel)).notes)
    for upper, lower in [(0.25, 0.25001), (1e-8, 3e-8), (2e6, 2e6 + 1)]:
        with pytest.raises(clustercert.InputError, match="repeats"):
            clustercert.Graph(form(numpy.array([[0, upper], [lower, 0]], dtype)))


def test_distances_and_zeros():
    distances = numpy.array([[0, 0, 5], [0, 0, 1], [5, 1, 0]])
    listed = {("0", "2"): -3, ("1", "2"): 1}
    assert weights_of(distances, distances=True, threshold=2) == {("0", "1"): 2, **listed}
    assert weights_of(distances, distances=True, threshold=2, zeros="unlisted") == listed


def test_two_columns_of_floats():
    with pytest.raises(clustercert.InputError, match="3 x 2 floats is a table of features"):
        clustercert.Graph(numpy.array([[0.5, 1], [2, 3], [4, 5]]))
    loaded = clustercert.Graph(numpy.array([[0.0, 1], [1, 2], [2, 3]]))
    assert list(map(str, loaded.labels)) == ["0", "1", "2", "3"] and loaded.edges == 3


def test_two_tables():
    expected = {("left:0", "right:0"): 1, ("left:0", "right:2"): 1, ("left:1", "right:1"): 1}
    pairs = [(0, 0), (0, 2), (1, 1)]
    Path("pairs.txt").write_text("0 0\n0 2\n1 1\n")
    for data in (pairs, numpy.array([[1, 0, 1], [0, 1, 0]]), networkx.DiGraph(pairs), "pairs.txt"):
        assert weights_of(data, two_tables=True) == expected
    with pytest.raises(clustercert.InputError, match="undirected"):
        clustercert.Graph(networkx.Graph(pairs), two_tables=True)
    with pytest.raises(clustercert.InputError, match="which table"):
        clustercert.Graph(pairs, two_tables=True, vertices=[7])


def test_splink_as_it_comes():
    assert weights_of(predictions([3, 4])) == {("1", "3"): 6, ("2", "4"): -1}
    assert weights_of(predictions([3, 4]), threshold=1) == {("1", "3"): 5, ("2", "4"): -2}
    assert weights_of(predictions([2, 3]), threshold=0.5) == {
        ("a\\:b:1", "stock:2"): Fraction(2, 5), ("a\\:b:2", "stock:3"): Fraction(-1, 5)}
    assert "stock:4" in clustercert.Graph(predictions([3, 4]), two_tables=True).labels
    clusters = pandas.DataFrame({
        "cluster_id": [1, 2, 1, 2], "source_dataset": ["a:b", "a:b", "stock", "stock"],
        "unique_id": [1, 2, 2, 3]})
    solution = clustercert.solve(predictions([2, 3]), threshold=0.5, start=clusters)
    assert (solution.cost, solution.start_cost) == (0, Fraction(1, 5))
    predictions([2, 3]).to_csv("predictions.csv", index=False)
    assert clustercert.verify("predictions.csv", solution.certificate, threshold=0.5).cost == 0


def test_vertices_without_pairs():
    Path("pairs.txt").write_text("a b\n")
    Path("all.txt").write_text('a\n"#1"\nid\n')
    for data in ([("a", "b")], "pairs.txt"):
        for vertices in (iter(["id", "a", "#1"]), "all.txt"):
            graph = clustercert.Graph(data, vertices=vertices)
            assert sorted(graph.labels) == ["#1", "a", "b", "id"]
            assert [note[:16] for note in graph.notes] == ["added 2 vertices"]
    assert clustercert.solve([(5, 6)], vertices=range(4, 7)).cluster_of == {5: 1, 6: 1, 4: 0}


@pytest.mark.parametrize("name", [None, float("nan"), -1, numpy.float32(-1)])
def test_noise_in_a_start(name):
    Path("start.txt").write_text(f"a {name}\nb {name}\nc {name}\nd 1\ne 1\n")
    names = [name, name, name, 1, 1]
    for start in (names, dict(zip("abcde", names)), "start.txt"):
        solution = clustercert.solve(PAIRS, start=start)
        assert solution.start_cost == 4 and "3 singletons (noise='cluster'" in solution.notes[0]
        assert clustercert.verify(PAIRS, solution.certificate, start=start).notes == solution.notes
        assert clustercert.insert(PAIRS, start, 0.1).notes == solution.notes
        copy = pickle.loads(pickle.dumps(clustercert.Graph(PAIRS, noise="cluster")))
        assert clustercert.solve(copy, start=start).start_cost == 1


def test_minus_one_may_be_a_representative():
    assert clustercert.solve([(-1, 0), (1, 2)], start={-1: -1, 0: -1, 1: 1, 2: 1}).start_cost == 0


def test_results_say_how_the_graph_was_read():
    Path("scores.txt").write_text("a b 0.5\nb b 1\n")
    solution = pickle.loads(pickle.dumps(clustercert.solve("scores.txt")))
    assert solution.read_as == solution.graph.read_as == "edges"
    assert solution.notes == solution.graph.notes and "dropped 1 loop" in solution.notes
    assert any("(threshold=T makes" in note for note in solution.notes)
    mixed = clustercert.solve([(0, 1, 2), (1, 2)])
    assert (mixed.read_as, mixed.notes) == (None, ["gave the weight 1 to 1 edge that has none"])


@pytest.mark.parametrize("command", [["solve"], ["insert", "--epsilon", "0.1"]])
def test_the_program_reports_how_it_read_a_start(command):
    Path("pairs.txt").write_text("".join(f"{u} {v}\n" for u, v in PAIRS))
    Path("start.txt").write_text("a\tb\tc\nd\te\n")
    run = subprocess.run(["clustercert", *command, "pairs.txt", "--start", "start.txt", "--json",
                          "--clusters", "out.csv"], capture_output=True, text=True, check=True)
    note = "start.txt: took each row for one cluster"
    assert note in run.stderr and note in json.loads(run.stdout)["notes"]
    assert pandas.read_csv("out.csv").to_dict("list") == {
        "label": list("abcde"), "cluster": [1, 1, 1, 2, 2]}
