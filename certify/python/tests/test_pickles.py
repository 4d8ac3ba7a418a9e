"""A pickled graph asks the same question."""

import pickle
from pathlib import Path

import pytest

import clustercert

SAMPLES = Path(__file__).resolve().parents[3] / "verify/tests/samples/release-0.1"
SCORES = [("a", "b", 0.91), ("b", "c", 2 / 3), ("a", "c", 0.2), ("c", "d", 0.74)]


@pytest.mark.parametrize("data, options", [
    (SCORES, {"threshold": 0.5, "round_weights": 1}),
    (SCORES, {"threshold": 0.7, "distances": True, "round_weights": "sign"}),
    (SCORES[:3], {"threshold": 0.3}),
    (SCORES[:3], {"missing": 0}),
    (SCORES, {"together": [("a", "d")], "apart": [("a", "b")], "seeds": ["b", "c"]}),
    (SCORES, {"modularity": True, "resolution": 0.7, "apart": [("a", "b")]}),
    ([(0, 1, 1e300), (1, 2, 1e-300), (0, 2, -1 / 3), (2, 3, 1)], {"missing": -1e-7}),
    (SAMPLES / "splink.csv", {"threshold": 0.5}),
    (SAMPLES / "signed.txt", {"together": SAMPLES / "listed.together"}),
])
def test_a_pickled_graph_gives_the_same_summary_and_certificate(data, options):
    graph = clustercert.Graph(data, **options)
    twin = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(graph))))
    assert (twin.missing, twin.instance_text()) == (graph.missing, graph.instance_text())
    solution, again = (clustercert.solve(one, threads=1) for one in (graph, twin))
    assert (again.values, str(again)) == (solution.values, str(solution))
    assert bytes(again.certificate) == bytes(solution.certificate)


def test_a_pickle_of_another_version_is_refused():
    graph = clustercert.Graph(SCORES)
    state = graph.__getstate__()
    for other in ({**state, "_version": "0.1.0"}, {"_native": state["_native"]}):
        with pytest.raises(clustercert.InputError, match="another release"):
            graph.__setstate__(other)
