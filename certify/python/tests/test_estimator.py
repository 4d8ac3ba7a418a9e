import inspect
import math
import re
import subprocess
import sys
from fractions import Fraction

import numpy
import pytest
import scipy.sparse
from sklearn.datasets import make_blobs
from sklearn.exceptions import ConvergenceWarning
from sklearn.metrics import adjusted_rand_score
from sklearn.metrics.pairwise import rbf_kernel
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import FunctionTransformer
from sklearn.utils.estimator_checks import parametrize_with_checks

import clustercert
from clustercert import CorrelationClustering
from oracles import all_pairs, cost_of, partitions

# The checks of scikit-learn that do not apply. Each must fail, so that none is here without need.
EXEMPT = {
    "check_clustering": "it fits 50 x 2 features even if the estimator is tagged as pairwise; "
                        "test_blobs asks the same of their kernel",
    "check_estimators_nan_inf": "it wants inf refused, which here joins a pair; "
                                "test_bad_input_is_named has NaN",
}
SCORES = numpy.array([[1, 0.9, 0.8, 0], [0.9, 1, 0.7, 0], [0.8, 0.7, 1, 0.6], [0, 0, 0.6, 1]])


@parametrize_with_checks([CorrelationClustering(threads=1, time_limit=20)])
def test_the_checks_of_scikit_learn(estimator, check, request):
    function = check
    while hasattr(function, "func"):
        function = function.func
    if reason := EXEMPT.get(function.__name__):
        request.applymarker(pytest.mark.xfail(reason=reason, strict=True))
    check(estimator)


def test_blobs():
    points, truth = make_blobs(n_samples=50, random_state=1)
    kernel = FunctionTransformer(rbf_kernel, kw_args={"gamma": 0.08})
    pipeline = make_pipeline(kernel, CorrelationClustering())
    labels = pipeline.fit_predict(points)
    fitted = pipeline[-1]
    assert adjusted_rand_score(truth, labels) > 0.9
    assert labels.dtype.kind == "i" and set(labels) == set(range(fitted.n_clusters_))
    assert fitted.fit(kernel.transform(points).tolist()).labels_.tolist() == labels.tolist()
    assert clustercert.verify(fitted.solution_.graph, fitted.solution_.certificate).optimal


@pytest.mark.parametrize("form", [numpy.array, scipy.sparse.csr_matrix, scipy.sparse.coo_array])
@pytest.mark.parametrize("seed", range(6))
def test_against_exhaustive_search(seed, form):
    tenths = numpy.triu(numpy.random.RandomState(seed).randint(-4, 11, (7, 7)).clip(0), 1)
    threshold = Fraction(seed, 10)
    weights = {pair: Fraction(int(tenths[pair]), 10) - threshold for pair in all_pairs(7)}
    fitted = CorrelationClustering(threshold=float(threshold)).fit(form((tenths + tenths.T) / 10))
    clusters = [numpy.flatnonzero(fitted.labels_ == i) for i in range(fitted.n_clusters_)]
    best = min(cost_of(other, weights) for other in partitions(list(range(7))))
    assert cost_of(clusters, weights) == fitted.solution_.lower_bound == best


def test_the_options_reach_the_solver():
    def labels(matrix=SCORES, pairs={}, **options):
        return CorrelationClustering(**options).fit_predict(matrix, **pairs).tolist()

    assert labels() == labels(random_state=None) == [0, 0, 0, 1]
    assert labels(threshold=0.85) == [0, 0, 1, 2]
    assert labels(scipy.sparse.csr_matrix(SCORES), missing=0) == [0, 0, 0, 0]
    assert labels(pairs={"together": [(2, 3)], "apart": numpy.array([[0, 2]])}) == [0, 0, 1, 1]
    assert labels(numpy.where(SCORES == 0.6, math.inf, SCORES)) == [0, 0, 1, 1]
    assert labels(SCORES - numpy.tril(SCORES) / 2, repeats="max") == [0, 0, 0, 1]
    assert labels(modularity=True, resolution=0) == [0, 0, 0, 0]
    assert labels(modularity=True, resolution=9) == [0, 1, 2, 3]


def test_the_time_limit_warns():
    noise = numpy.triu(numpy.random.RandomState(0).randint(0, 2, (120, 120)))
    with pytest.warns(ConvergenceWarning, match="left a gap of"):
        fitted = CorrelationClustering(time_limit=0.05).fit(noise)
    assert len(fitted.labels_) == 120


@pytest.mark.parametrize("matrix, options, cause", [
    (numpy.ones((5, 2)), {}, "square matrix of similarities"),
    (numpy.where(SCORES == 0.6, math.nan, SCORES), {}, "contains NaN"),
    (SCORES - numpy.tril(SCORES) / 2, {}, "pass repeats"),
    (SCORES, {"threshold": None}, "threshold takes a finite number, not None"),
    (SCORES, {"resolution": 2}, "resolution needs modularity"),
])
def test_bad_input_is_named(matrix, options, cause):
    with pytest.raises(ValueError, match=cause):
        CorrelationClustering(**options).fit(matrix)


def test_help_explains_every_parameter_and_attribute():
    fitted = CorrelationClustering().fit(SCORES)
    explained = re.findall(r"^(\w+) : ", inspect.getdoc(CorrelationClustering), re.MULTILINE)
    assert set(vars(fitted)) <= set(explained)


def test_scikit_learn_is_optional():
    program = """
import pydoc, sys
import clustercert
from clustercert import *
pydoc.render_doc(clustercert)
solve([(0, 1)])
assert not {"sklearn", "numpy"} & set(sys.modules)
sys.modules["sklearn"] = None
clustercert.CorrelationClustering
"""
    run = subprocess.run([sys.executable, "-B", "-c", program], capture_output=True, text=True)
    assert "CorrelationClustering needs scikit-learn" in run.stderr.splitlines()[-1]
