"""The estimator for scikit-learn. The package imports this file only when it is asked for."""

from __future__ import annotations

import numbers
import sys
import warnings
from fractions import Fraction
from typing import Any, Literal

try:
    from sklearn.base import BaseEstimator, ClusterMixin  # type: ignore
    from sklearn.exceptions import ConvergenceWarning  # type: ignore
    from sklearn.utils import check_random_state, validation  # type: ignore
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        "clustercert.CorrelationClustering needs scikit-learn 1.2 or later; install that, or call "
        "clustercert.solve(X, threshold=0.5).membership", name=error.name) from error

from ._commands import solve
from ._errors import InputError
from ._labels import Pairs
from ._options import SOLVE
from ._values import Number, number_text

# It came with version 1.6, in place of a method, and the keyword on finite values was renamed.
_validate_data = getattr(validation, "validate_data", None)


class CorrelationClustering(ClusterMixin, BaseEstimator):  # type: ignore[misc]
    """Clusters a square matrix of similarities, dense or sparse, and proves how good that is.

    A pair weighs its similarity less the threshold, and the weights decide the number of clusters.
    The similarity inf joins a pair, and -inf parts it. The diagonal counts only for modularity.

    Parameters
    ----------
    threshold : number, default=0.5
        Pairs above it attract, and those below it repel. Pass 0 for signed similarities.
    missing : number or None, default=None
        The weight, at most 0, of a pair that a sparse matrix does not store. None gives it the
        similarity 0, so that a sparse matrix means what its dense form does. Under a negative
        threshold, where it would then attract, it weighs 0.
    repeats : {"sum", "mean", "max", "min"} or None, default=None
        How to combine the two entries of a pair, if the matrix is not symmetric.
    modularity : bool, default=False
        Take the matrix for a graph's adjacency matrix, and maximise its modularity. `threshold`
        then has no part.
    resolution : number or None, default=None
        Of the modularity. None is 1, and a higher one gives smaller clusters.
    directed : bool, default=False
        For the modularity, take each entry for an arc from its row to its column.
    undirected : bool, default=False
        For the modularity, take each pair for one edge, even if the matrix is not symmetric.
    gap : number or None, default=None
        Stop once the gap is at most this share of the cost, such as 0.01.
    time_limit : float, default=600
        In seconds. At the limit, `fit` keeps its best clustering and gives a ConvergenceWarning.
    threads : int or None, default=None
        None is one for each core.
    random_state : int, RandomState or None, default=0
        Seeds the search.

    Attributes
    ----------
    labels_ : ndarray of shape (n_samples,)
        The cluster of each row, from 0.
    n_clusters_ : int
        The number of clusters.
    solution_ : clustercert.Solution
        The bounds, the status and the certificate, which
        `clustercert.verify(solution_.graph, solution_.certificate)` checks.
    n_features_in_ : int
        The number of columns.
    feature_names_in_ : ndarray of shape (n_features_in_,)
        Their names, if the matrix is a table whose columns are all named by strings.
    """

    def __init__(self, *, threshold: Number = 0.5, missing: Number | None = None,
                 repeats: Literal["sum", "mean", "max", "min"] | None = None,
                 modularity: bool = False, resolution: Number | None = None,
                 directed: bool = False, undirected: bool = False,
                 gap: Number | None = None, time_limit: float = SOLVE["time_limit"],
                 threads: int | None = None, random_state: Any = 0) -> None:
        self.threshold = threshold
        self.missing = missing
        self.repeats = repeats
        self.modularity = modularity
        self.resolution = resolution
        self.directed = directed
        self.undirected = undirected
        self.gap = gap
        self.time_limit = time_limit
        self.threads = threads
        self.random_state = random_state

    def fit(self, X: Any, y: object = None, *, together: Pairs | None = None,
            apart: Pairs | None = None) -> CorrelationClustering:
        """Clusters the rows of `X`, and ignores `y`.

        `together` and `apart` are pairs of row numbers that the clustering must join, or part.
        """
        matrix = self._checked(X)
        self.solution_ = solve(
            matrix, together=together, apart=apart, repeats=self.repeats, gap=self.gap,
            modularity=self.modularity, resolution=self.resolution, time_limit=self.time_limit,
            directed=self.directed, undirected=self.undirected, threads=self.threads,
            random_seed=self._random_seed(), **self._weighting())
        numpy = sys.modules["numpy"]
        self.labels_ = numpy.array(self.solution_.membership, dtype=numpy.intp)
        self.n_clusters_ = self.solution_.cluster_count
        if self.solution_.status == "time_limit":
            floats = self.solution_.floats
            left = (f"the modularity at most {floats.modularity_distance:.2g} below the best"
                    if self.modularity else f"a gap of {floats.gap:.2%}")
            warnings.warn(f"the time limit of {self.time_limit} s left {left}; raise time_limit, "
                          "or accept a gap with gap", ConvergenceWarning, stacklevel=2)
        return self

    def fit_predict(self, X: Any, y: object = None, *, together: Pairs | None = None,
                    apart: Pairs | None = None) -> Any:
        """Calls `fit` with `X`, `y`, `together` and `apart`, and returns `labels_`."""
        return self.fit(X, y, together=together, apart=apart).labels_

    def _checked(self, X: Any) -> Any:
        if _validate_data is None:
            matrix = self._validate_data(X, accept_sparse="csr", force_all_finite=False)
        else:
            matrix = _validate_data(self, X, accept_sparse="csr", ensure_all_finite=False)
        if matrix.shape[0] != matrix.shape[1]:
            raise InputError(
                f"X must be a square matrix of similarities, not of the shape {matrix.shape}; "
                "sklearn.metrics.pairwise.rbf_kernel or cosine_similarity makes one from features")
        if (matrix != matrix).sum() > 0:
            raise InputError("X contains NaN")
        return matrix

    def _weighting(self) -> dict[str, Any]:
        if self.modularity:
            return {"missing": self.missing}
        try:
            Fraction(number_text(self.threshold))
        except (ValueError, ZeroDivisionError):
            raise InputError(f"threshold takes a finite number, not {self.threshold!r}") from None
        return {"threshold": self.threshold, "missing": self.missing}

    def _random_seed(self) -> int:
        if isinstance(self.random_state, numbers.Integral):
            return int(self.random_state)
        return int(check_random_state(self.random_state).randint(2 ** 31 - 1))

    def _more_tags(self) -> dict[str, Any]:
        """For scikit-learn before 1.6."""
        return {"pairwise": True}

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.pairwise = True
        tags.input_tags.sparse = True
        return tags
