"""The commands of clustercert. Each passes its other keyword arguments on to `Graph`."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, Literal, cast

from . import _native
from ._calls import Progress, call
from ._errors import Undecided, in_python_terms, translated_errors
from ._graph import Dual, Graph, Start, graph_of
from ._results import Example, FoundRule, ProofResult, Rounded, SetResult, Solution
from ._values import Label, Number, Path, is_path, number_text, optional_number_text, path_bytes


def solve(graph: Any, *, start: Start | None = None, time_limit: float = 600,
          epsilon: Number | None = None, exact_lp: bool = False, branching: bool = True,
          covering: bool = False, method: Literal["columns", "network", "ellipsoid"] = "columns",
          rule: Path | None = None, checkpoint: Path | None = None, checkpoint_every: float = 60,
          threads: int | None = None, random_seed: int = 0,
          progress: Callable[[Progress], object] | None = None, gap: Number | None = None,
          **graph_options: Any) -> Solution:
    """Clusters the graph, and bounds the cost of every clustering.

    It stops once the gap is at most `gap`, such as 0.01 for 1%, and `status` says why it ended.
    At the time limit the result is valid but weaker. So is the `result` of the `Interrupted` that
    Ctrl-C raises. `progress` is called on your own thread, at most 20 times a second.
    """
    given = graph_of(graph, graph_options)
    options = {
        "start": None if start is None else given._clustering(start), "time_limit": time_limit,
        "epsilon": "0" if exact_lp else optional_number_text(epsilon), "branching": branching,
        "covering": covering, "method": method, "rule": path_bytes(rule),
        "checkpoint": path_bytes(checkpoint), "checkpoint_every": checkpoint_every,
        "threads": threads, "random_seed": random_seed, "gap": optional_number_text(gap)}
    return call(lambda control: Solution(_native.solve(given._native, options, control), given),
                is_search=True, progress=progress)


def round_primal(graph: Any, primal: Iterable[tuple[Number, Iterable[Label]]] | Path, *,
                 rule: Path | None = None, randomized: bool = False, random_seed: int = 0,
                 **graph_options: Any) -> Rounded:
    """Rounds a solution of the cluster LP, given as weights and sets."""
    given = graph_of(graph, graph_options)
    if is_path(primal):
        path = path_bytes(cast(Path, primal))
        rows = call(lambda control: given._native.read_primal(path, control))
    else:
        sets = cast(Iterable[tuple[Number, Iterable[Label]]], primal)
        rows = [(number_text(weight), given._numbers(members)) for weight, members in sets]
    options = {"rule": path_bytes(rule), "randomized": randomized, "random_seed": random_seed}
    return call(
        lambda control: Rounded(_native.round_primal(given._native, rows, options, control), given))


def _search_set(search: Callable[..., _native.SetResult], graph: Graph, question: list[Any],
                epsilon: Number, xi: Number, **options: Any) -> SetResult:
    options.update(epsilon=number_text(epsilon), xi=number_text(xi))

    result = call(
        lambda control: SetResult(search(graph._native, question, options, control), graph),
        is_search=True)
    if result._obstacle:
        raise Undecided(in_python_terms(result._obstacle), result)
    return result


def separate(graph: Any, dual: Dual, epsilon: Number, *, xi: Number = 0, randomized: bool = False,
             time_limit: float = 600, threads: int | None = None, random_seed: int = 0,
             **graph_options: Any) -> SetResult:
    """Finds a set that the dual violates, or proves dual / (1 + epsilon) feasible."""
    given = graph_of(graph, graph_options)
    return _search_set(_native.separate, given, given._dual(dual), epsilon, xi,
                       randomized=randomized, time_limit=time_limit, threads=threads,
                       random_seed=random_seed)


def min_ratio(graph: Any, dual: Dual, epsilon: Number, *, xi: Number = 0, randomized: bool = False,
              time_limit: float = 600, threads: int | None = None, random_seed: int = 0,
              **graph_options: Any) -> SetResult:
    """Finds a set S within 1 + epsilon of the least cost(S) / dual(S)."""
    given = graph_of(graph, graph_options)
    return _search_set(_native.min_ratio, given, given._dual(dual), epsilon, xi,
                       randomized=randomized, time_limit=time_limit, threads=threads,
                       random_seed=random_seed)


def insert(graph: Any, start: Start, epsilon: Number, *, repeat: bool = False, xi: Number = 0,
           randomized: bool = False, time_limit: float = 600, threads: int | None = None,
           random_seed: int = 0, **graph_options: Any) -> SetResult:
    """Makes an improving cluster insertion, or proves that little is left.

    With `repeat` it goes on until that proof, and the certificate is about the result's clusters.
    """
    given = graph_of(graph, graph_options)
    return _search_set(_native.insert_repeatedly if repeat else _native.insert, given,
                       given._clustering(start), epsilon, xi, randomized=randomized,
                       time_limit=time_limit, threads=threads, random_seed=random_seed)


def prove_rounding(rule: Path, *, alpha: Number | None = None, omega: Number | None = None,
                   time_limit: float = 600, threads: int | None = None) -> ProofResult:
    """Proves or refutes the inequalities of the rounding rule in a file."""
    options = {"alpha": optional_number_text(alpha), "omega": optional_number_text(omega),
               "time_limit": time_limit, "threads": threads}
    return call(
        lambda control: ProofResult(_native.prove_rounding(path_bytes(rule), options, control)),
        is_search=True)


def search_rounding(*, start: Path | None = None, respect_seeds: bool = False, max_rules: int = 24,
                    max_squares: int = 24, max_pieces: int = 32, digits: int = 6,
                    omega: Number | None = None, target: Number | None = None,
                    barrier: bool = False, time_limit: float = 600, threads: int | None = None,
                    random_seed: int = 0) -> FoundRule:
    """Looks for a rounding rule with a smaller ratio, and proves it."""
    options = {
        "start": path_bytes(start), "respect_seeds": respect_seeds, "max_rules": max_rules,
        "max_squares": max_squares, "max_pieces": max_pieces, "digits": digits,
        "omega": optional_number_text(omega), "target": optional_number_text(target),
        "barrier": barrier, "time_limit": time_limit, "threads": threads,
        "random_seed": random_seed}
    return call(lambda control: FoundRule(_native.search_rounding(options, control)),
                is_search=True)


def generate(family: str, size: int = 0, *, base: Any = None, cover: int | None = None,
             cluster_size: int = 10, links: int = 10, noise: Number | None = None,
             closure: Number | None = None, density: Number | None = None,
             degree: Number | None = None, switched: bool = False, covering: bool = False,
             random_seed: int = 0) -> Example:
    """A graph with known values. `base` is the graph J of a reduction."""
    shares = {"noise": noise, "closure": closure, "density": density, "degree": degree}
    options: dict[str, Any] = {
        "size": size, "base": None if base is None else graph_of(base, {})._native, "cover": cover,
        "cluster_size": cluster_size, "links": links, "switched": switched, "covering": covering,
        "random_seed": random_seed}
    options.update((key, optional_number_text(value)) for key, value in shares.items())
    return call(lambda _: Example(_native.generate(family, options)))


def set_limits(**limits: Number) -> None:
    """Changes the limits on input for the whole process, as in `set_limits(vertices=2e8)`."""
    with translated_errors():
        for name, value in limits.items():
            _native.set_limits(f"{name}={number_text(value)}")
