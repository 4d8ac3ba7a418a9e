from __future__ import annotations

import json
import os
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal

from . import _native
from ._calls import call, progress_of
from ._errors import InputError
from ._graph import Graph
from ._values import Label, Path, fraction_of, path_bytes

_WORDS = {"verdict", "result", "reason", "found_by", "signs", "set", "clusters", "status",
          "read_as", "notes"}


def _exact(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: item if key in _WORDS else _exact(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_exact(item) for item in value]
    return fraction_of(value) if isinstance(value, str) else value


class Certificate:
    """The text of a certificate or a proof. `bytes(certificate)` gives it."""

    def __init__(self, text: bytes | _native.Certificate) -> None:
        if not isinstance(text, (bytes, _native.Certificate)):
            raise TypeError("a Certificate is made from bytes; verify also takes a path")
        self._native = _native.Certificate(text) if isinstance(text, bytes) else text

    def save(self, path: Path) -> None:
        """The file appears whole or not at all. Names in .zst, .gz or .xz are compressed."""
        call(lambda _: self._native.save(path_bytes(path)))

    def __bytes__(self) -> bytes:
        return call(lambda _: self._native.text())

    def __reduce__(self) -> tuple[type[Certificate], tuple[bytes]]:
        return Certificate, (bytes(self),)


class Result:
    """Each key of the command's JSON, but the time, is an attribute, with Fractions for numbers.

    `values` has them all, and printing the result gives the command's summary.
    """

    def __init__(self, summary: _native.Summary, graph: Graph | None = None,
                 start_notes: Sequence[str] = ()) -> None:
        self.values: dict[str, Any] = _exact(json.loads(summary.json()))
        if graph is not None and "set" in self.values:
            self.values["set"] = graph._named(graph._numbers(self.values["set"]))
        if graph is not None:
            self.values.update(read_as=graph.read_as, notes=[*graph.notes, *start_notes])
        vars(self).update(self.values)
        notice = graph.notice if graph is not None else ""
        self._text = summary.text() + "\n".join(filter(None, [notice, *start_notes]))

    def __str__(self) -> str:
        return self._text.rstrip("\n")

    def __repr__(self) -> str:
        shown = (f"{key}={value}" for key, value in self.values.items()
                 if not isinstance(value, (list, dict)) and len(str(value)) < 20)
        return f"<clustercert.{type(self).__name__} {' '.join(shown)}>"


class _OnGraph(Result):
    read_as: str | None
    notes: list[str]


class _Bounds(_OnGraph):
    vertices: int
    edges: int
    cost: Fraction
    lower_bound: Fraction
    lp_lower: Fraction
    lp_upper: Fraction
    ratio: Fraction | None
    gap: Fraction
    optimal: bool
    start_cost: Fraction
    start_gap: Fraction
    cut_weight: Fraction
    cut_weight_lower: Fraction
    rounding_error: Fraction = Fraction(0)


class _Clustered(_OnGraph):
    def __init__(self, native: _native.Solution | _native.Rounded | _native.SetResult,
                 graph: Graph, start_notes: Sequence[str] = ()) -> None:
        super().__init__(native.summary, graph, start_notes)
        self.graph = graph
        self.certificate = Certificate(native.certificate)
        self.clusters: list[list[Label]] = graph._clusters(native.clustering)

    def __iter__(self) -> Iterator[list[Label]]:
        return iter(self.clusters)

    @cached_property
    def cluster_of(self) -> dict[Label, int]:
        """The position in `clusters` of each label's cluster."""
        numbers = {label: i for i, cluster in enumerate(self.clusters) for label in cluster}
        return {label: numbers[label] for label in self.graph.labels if label in numbers}

    @property
    def membership(self) -> list[int]:
        """The same as a list, in the order of the input's vertices: `graph.labels`."""
        return list(self.cluster_of.values())


class _Drawn:
    _native: _native.Solution | _native.ProofResult

    def save_report(self, path: Path, *, title: str = "", check: Sequence[Path] = ()) -> None:
        """Writes the page of --report. `check` is the arguments that it shows for the verifier."""
        if "_native" not in vars(self):
            raise RuntimeError("a copied or unpickled result cannot draw its report")
        words = [check] if isinstance(check, str) else check
        command = [os.fsencode(word) for word in ("clustercert-verify", *words)] if check else []
        call(lambda _: self._native.save_page(path_bytes(path), os.fsencode(title), command))

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "_native"}


class Solution(_Clustered, _Bounds, _Drawn):
    """The solver's claims. Only `verify` makes them certain."""

    complete: bool
    status: Literal["optimal", "goal", "time_limit", "interrupted", "stalled"]

    def __init__(self, native: _native.Solution, graph: Graph,
                 start_notes: Sequence[str] = ()) -> None:
        super().__init__(native, graph, start_notes)
        self._native: _native.Solution = native
        self.history = [progress_of(point) for point in native.history()]

    def __getstate__(self) -> dict[str, Any]:
        return {**super().__getstate__(), "primal": self.primal}

    @cached_property
    def primal(self) -> list[tuple[Fraction, list[Label]]]:
        """The LP's solution, as weights and sets."""
        return [(fraction_of(weight), self.graph._named(members))
                for weight, members in self._native.primal()]


class Rounded(_Clustered):
    cost: Fraction
    lp_upper: Fraction


class SetResult(_Clustered):
    """`set` is the violated, best or improving set, or None. Only `insert` has `clusters`.

    `min_ratio` gives `ratio`, and the others `result`.
    """

    result: str
    ratio: Fraction

    def __init__(self, native: _native.SetResult, graph: Graph,
                 start_notes: Sequence[str] = ()) -> None:
        super().__init__(native, graph, start_notes)
        self.set: list[Label] | None = None if native.set is None else graph._named(native.set)
        self._obstacle = native.obstacle


class ProofResult(Result, _Drawn):
    """`result` is "proved", "refuted" with a `witness`, or "undecided" with a `reason`."""

    result: str
    alpha: Fraction
    boxes: int
    witness: dict[str, Any] | None = None
    reason: str | None = None

    def __init__(self, native: _native.ProofResult) -> None:
        super().__init__(native.summary)
        self._native = native
        self.certificate = Certificate(native.certificate) if native.certificate else None


class FoundRule(Result):
    """The best rule of a search, with its proof as `certificate`. That is None if there is none."""

    result: str
    alpha: Fraction
    omega: Fraction
    complete: bool
    barrier: dict[str, Any] | None = None

    def __init__(self, native: _native.RuleSearchResult) -> None:
        super().__init__(native.summary)
        self.json = None if native.best is None else native.best.json
        self.certificate = None if native.best is None else Certificate(native.best.proof)
        self.distribution = native.distribution

    def save(self, path: Path) -> None:
        """Writes the rule's file."""
        if self.json is None:
            raise InputError("no rule was proved")
        Certificate(self.json.encode()).save(path)


class Verified(_Bounds):
    """What the verifier has computed. Which attributes it has depends on the certificate's kind."""

    verdict: str
    result: str
    set: list[Label]
    alpha: Fraction
    respects_seeds: bool


class Example(Result):
    """A generated graph, with its family's dual vector and clusters if it has them."""

    def __init__(self, native: _native.Example) -> None:
        super().__init__(native.summary)
        self.graph = Graph(native.graph)
        dual, clustering = native.dual, native.clustering
        self.dual = None if dual is None else dict(zip(self.graph.labels, map(fraction_of, dual)))
        self.clusters = None if clustering is None else self.graph._clusters(clustering)
