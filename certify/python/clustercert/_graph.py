from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, Union, cast

from . import _native
from ._calls import call
from ._edges import USUAL_WEIGHT, edges_of
from ._errors import InputError, in_python_terms, translated_errors
from ._values import (
    Label, Number, Path, is_path, label_bytes, number_text, optional_number_text, path_bytes)

# The clusters, the cluster of each label, or the file of --start.
Start = Union[Iterable[Iterable[Label]], Mapping[Any, Any], Path]
# A value for each label, or the file of --dual.
Dual = Union[Mapping[Any, Number], Path]


class Graph:
    """An instance. Every function makes one from what it is given; make it yourself to reuse it.

    `data` is a networkx or igraph graph, a SciPy or NumPy matrix, a pandas table of edges, pairs
    or (label, label, weight) triples, or a path. `weight` names the attribute or the column of the
    weights, and None ignores them. A float is read as the shortest decimal that gives it back.
    No cluster may hold two of the `seeds`. The other options are the command line's.
    """

    def __init__(self, data: Any, *, weight: str | None = USUAL_WEIGHT,
                 seeds: Iterable[Label] | Path | None = None,
                 missing: Literal["negative", "neutral"] | None = None,
                 threshold: Number | None = None,
                 round_weights: int | Literal["sign"] | None = None,
                 columns: Sequence[Any] | None = None, format: str | None = None,
                 skip_rows: int | None = None, encoding: str | None = None,
                 decimal: Literal["point", "comma"] | None = None) -> None:
        options = {
            "missing": missing, "threshold": optional_number_text(threshold),
            "round_weights": optional_number_text(round_weights), "format": format,
            "skip_rows": optional_number_text(skip_rows), "encoding": encoding, "decimal": decimal,
            "seeds": path_bytes(cast(Path, seeds)) if is_path(seeds) else None}
        self._labels: list[Label] | None = None
        self._vertices: dict[Label, int] = {}
        if isinstance(data, _native.Graph):
            self._native = data
        elif is_path(data):
            if weight != USUAL_WEIGHT:
                raise InputError("for a file, choose the weights with columns, as in (1, 2, 4)")
            options["columns"] = None if columns is None else ",".join(map(str, columns))
            self._native = call(lambda _: _native.Graph.read(path_bytes(data), options))
        else:
            self._build(*edges_of(data, weight, columns, threshold is not None), options)
        if seeds is not None and not is_path(seeds):
            self._native = self._native.with_seeds(self._numbers(cast(Iterable[Label], seeds)))

    def _build(self, labels: list[Label], rows: Any, weights: list[str],
               options: dict[str, Any]) -> None:
        by_text: dict[bytes, Label] = {}
        for label in labels:
            known = len(by_text)
            other = by_text.setdefault(label_bytes(label), label)
            if len(by_text) == known:
                raise InputError(f"the labels {other!r} and {label!r} are the same as text")
        self._native = call(lambda _: _native.Graph.build(list(by_text), rows, weights, options))
        self._labels = [by_text[self._native.label(v)] for v in range(len(labels))]
        self._vertices = {label: vertex for vertex, label in enumerate(self._labels)}

    @property
    def labels(self) -> list[Label]:
        """In the order that numbers the vertices in a certificate. A file's labels are text."""
        if self._labels is None:
            self._labels = [self._native.label(vertex).decode("utf-8", "surrogateescape")
                            for vertex in range(self.vertex_count)]
        return self._labels

    @property
    def vertex_count(self) -> int:
        return self._native.vertex_count()

    @property
    def edge_count(self) -> int:
        return self._native.edge_count()

    @property
    def notice(self) -> str:
        """What was dropped, merged or assumed in reading; empty if nothing was."""
        return in_python_terms(self._native.notice())

    def save(self, path: Path, seeds: Path | None = None) -> None:
        """Writes an edge list, and a file of the seeds, for clustercert-verify."""
        call(lambda _: self._native.save(path_bytes(path), path_bytes(seeds)))

    def __repr__(self) -> str:
        return f"<clustercert.Graph of {self.vertex_count} vertices and {self.edge_count} edges>"

    def _numbers(self, labels: Iterable[Label]) -> list[int]:
        if isinstance(labels, (str, bytes)):
            raise InputError(f"expected a collection of labels, not {labels!r}")
        with translated_errors():
            return [self._vertices[label] if label in self._vertices
                    else self._native.vertex(label_bytes(label)) for label in labels]

    def _named(self, vertices: Iterable[int]) -> list[Label]:
        labels = self.labels
        return [labels[vertex] for vertex in vertices]

    def _clusters(self, clustering: list[int]) -> list[list[Label]]:
        clusters: dict[int, list[Label]] = {}
        for label, cluster in zip(self.labels, clustering):
            clusters.setdefault(cluster, []).append(label)
        return list(clusters.values())

    def _clustering(self, start: Start) -> list[int]:
        if is_path(start):
            return call(lambda _: self._native.read_clustering(path_bytes(cast(Path, start))))
        clusters: Any = start
        if hasattr(start, "items"):
            members: dict[Any, list[Label]] = {}
            for label, name in clusters.items():
                members.setdefault(name, []).append(label)
            clusters = members.values()
        clustering = [-1] * self.vertex_count
        for number, cluster in enumerate(clusters):
            if not isinstance(cluster, Iterable):
                raise InputError("start is a list of clusters, or a dict from label to cluster")
            for vertex in self._numbers(cluster):
                if clustering[vertex] not in (-1, number):
                    raise InputError(f"start has {self.labels[vertex]!r} in two clusters")
                clustering[vertex] = number
        if -1 in clustering:
            raise InputError(f"start has no cluster for {self.labels[clustering.index(-1)]!r}")
        return clustering

    def _dual(self, dual: Dual) -> list[str]:
        if is_path(dual):
            return call(lambda _: self._native.read_dual(path_bytes(cast(Path, dual))))
        if not hasattr(dual, "items"):
            raise InputError("dual is a dict from label to value, or a path")
        given = dict(dual.items())
        values = ["0"] * self.vertex_count
        for vertex, value in zip(self._numbers(given), given.values()):
            values[vertex] = number_text(value)
        return values


def graph_of(data: Any, options: dict[str, Any]) -> Graph:
    if not isinstance(data, Graph):
        return Graph(data, **options)
    if options:
        raise TypeError(f"unexpected {', '.join(options)}: a Graph has its options already")
    return data
