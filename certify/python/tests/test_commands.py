import doctest
import pickle
import signal
import threading
from fractions import Fraction

import pytest

import clustercert

KARATE = "instances/karate.gr"


def test_the_examples_in_the_manual():
    results = [doctest.testmod(clustercert)]
    for page in ("README.md", "docs/python.md"):
        with open(page) as file:
            test = doctest.DocTestParser().get_doctest(file.read().replace("```", ""), {}, page,
                                                       page, 0)
        results.append(doctest.DocTestRunner().run(test))
    assert all(result.attempted > 0 and result.failed == 0 for result in results)


def test_a_start_is_kept_or_improved():
    best = clustercert.solve(KARATE)
    for start in (best.clusters, best.cluster_of):
        assert clustercert.solve(KARATE, start=start, time_limit=0).cost == 50
    alone = [[label] for label in range(1, 35)]
    assert clustercert.verify(KARATE, best.certificate, start=alone).start_cost == 78


def test_a_spoiled_certificate_is_rejected():
    certificate = pickle.loads(pickle.dumps(clustercert.solve(KARATE).certificate))
    assert clustercert.verify(KARATE, certificate).optimal
    with pytest.raises(clustercert.Rejection):
        clustercert.verify(KARATE, bytes(certificate).replace(b"\nq 1 ", b"\nq 1 9"))


def test_ctrl_c_keeps_the_result():
    """The signal comes from Python, so the solver cannot be holding the interpreter."""
    graph = clustercert.generate("random", 150).graph
    seen = []

    def progress(now):
        if not seen:
            threading.Timer(0.1, signal.raise_signal, [signal.SIGINT]).start()
        seen.append(now)

    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(clustercert.Interrupted) as interrupt:
        clustercert.solve(graph, progress=progress)
    signal.signal(signal.SIGINT, handler)
    solution = interrupt.value.result
    assert not solution.complete
    assert clustercert.verify(graph, solution.certificate).cost == solution.cost <= seen[0].cost


def test_an_error_in_the_callback_ends_the_search():
    with pytest.raises(ZeroDivisionError):
        clustercert.solve(clustercert.generate("random", 150).graph, progress=lambda now: 1 / 0)


def test_rounding_the_lp_of_a_line_graph():
    graph = clustercert.generate("line-graph", 6).graph
    solution = clustercert.solve(graph, exact_lp=True)
    rounded = clustercert.round_primal(graph, solution.primal)
    assert rounded.lp_upper == 30
    assert 35 <= rounded.cost == clustercert.verify(graph, rounded.certificate).cost <= 40


def test_separation_and_ratio(checked_by_program):
    plain, switched = (clustercert.generate("two-cliques", 8, switched=s) for s in (False, True))
    found = clustercert.separate(plain.graph, plain.dual, 0)
    checked = clustercert.verify(plain.graph, found.certificate, dual=plain.dual, epsilon=0)
    assert (checked.result, checked.set) == ("violated", found.set)
    assert clustercert.separate(switched.graph, switched.dual, 0).result == "feasible"

    best = clustercert.min_ratio([(1, 2, 0.5), (2, 3, 0.5)], {1: 0.25, 2: Fraction(1, 4)}, 0)
    assert (best.set, best.ratio) == ([1, 2], Fraction(1, 2))
    with open("dual", "w") as file:
        file.write("1 0.25\n2 1/4\n")
    assert checked_by_program(best, "--dual", "dual", "--epsilon", "0")["ratio"] == "1/2"


def test_no_part_of_a_question_is_dropped():
    with pytest.raises(clustercert.InputError, match="two values"):
        clustercert.separate([(1, 2)], {1: 0, "1": 5}, 0)
    with pytest.raises(clustercert.InputError, match="empty"):
        clustercert.verify_rounding("proofs/paper-1.3865.proof", rule="")


def test_insertion():
    alone = {label: label for label in range(1, 35)}
    step = clustercert.insert(KARATE, alone, 0)
    assert step.result == "improving" and step.cost == 78 - step.gain
    stable = clustercert.insert(KARATE, alone, 0, repeat=True)
    checked = clustercert.verify(KARATE, stable.certificate, start=stable.clusters, epsilon=0)
    assert checked.result == "stable"


def test_an_undecided_question_raises():
    graph = clustercert.generate("random", 150).graph
    start = clustercert.solve(graph, time_limit=0.5).clusters
    with pytest.raises(clustercert.Undecided, match="time_limit") as undecided:
        clustercert.insert(graph, start, 0, repeat=True, time_limit=0)
    assert len(undecided.value.result.membership) == 150


def test_rounding_proofs():
    rule = "proofs/paper-1.3865.json"
    proof = clustercert.prove_rounding(rule).certificate
    assert clustercert.verify_rounding(proof, rule=rule).alpha == Fraction("1.3865")
    with pytest.raises(clustercert.Rejection, match="another rule"):
        clustercert.verify_rounding(proof, rule="proofs/mixture-1.345.json")
    refuted = clustercert.prove_rounding(rule, alpha=1.38)
    assert refuted.certificate is None and refuted.witness["slack"] < 0


def test_rule_search():
    found = clustercert.search_rounding(target=1.36)
    found.save("rule.json")
    assert clustercert.verify_rounding(found.certificate, rule="rule.json").alpha <= 1.36


def test_audit(tmp_path):
    entry = f"clustercert-manifest 1\ncertificate proofs/karate.cert\ngraph {KARATE}\ncost "
    (tmp_path / "good").write_text(entry + "50\n")
    (tmp_path / "bad").write_text(entry + "49\n")
    assert clustercert.audit("good") == 1
    with pytest.raises(clustercert.Rejection, match="karate.cert"):
        clustercert.audit("bad")
