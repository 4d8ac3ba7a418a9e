"""Clusterings that are given as Python's objects."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _native
from ._calls import call
from ._errors import InputError, translated_errors
from ._kinds import is_a, is_table, items_of, refusal
from ._objects import igraph_labels
from ._tables import Table
from ._values import Label, is_missing, is_path, label_bytes, path_bytes

if TYPE_CHECKING:
    from ._graph import Graph


class ReadStart(NamedTuple):
    clustering: list[int]
    notes: list[str]


def _labels_of_igraph(source: Any, graph: Graph) -> list[Label]:
    # Graph.from_networkx numbers the vertices anew, and keeps their labels under this name.
    if "_nx_name" in source.vs.attributes() and not graph._is_from_positions:
        return list(source.vs["_nx_name"])
    return igraph_labels(source)


def _assignments(start: Any, graph: Graph) -> list[tuple[Label, Any]]:
    """Each label with the name of its cluster."""
    if type(start).__module__.startswith(f"{__package__}.") and hasattr(start, "cluster_of"):
        return list(start.cluster_of.items())
    if is_a(start, "igraph", "VertexClustering"):
        return list(zip(_labels_of_igraph(start.graph, graph), start.membership))
    if isinstance(start, Mapping) or is_a(start, "pandas", "Series"):
        return list(start.items())
    found = start.membership if is_a(start, "igraph", "Clustering") else items_of(start)
    if found is None:
        raise refusal(start, "start", "a list of clusters, each label's cluster, a table, a result "
                      "or a path")
    items = list(found)
    clusters = [items_of(item) for item in items]
    if all(cluster is not None for cluster in clusters):
        return [(label, number) for number, cluster in enumerate(clusters)
                for label in cluster or ()]
    if len(items) != graph.vertices:
        raise InputError(f"start has {len(items)} entries for {graph.vertices} vertices")
    return list(zip(graph.labels, items))


def _names_by_vertex(start: Any, graph: Graph) -> list[bytes]:
    assignments = _assignments(start, graph)
    if any(type(name).__hash__ is None for _, name in assignments):
        raise InputError("start is a list of clusters, or gives each label a cluster's name")
    # Equal names, such as 1 and 1.0, get one text, and others never do.
    texts: dict[Any, bytes] = {}
    taken: set[bytes] = set()
    for _, name in assignments:
        if not is_missing(name) and name not in texts:
            text = label_bytes(name)
            texts[name] = text if text not in taken else b"\n%d" % len(texts)
            taken.add(text)
    names: dict[int, bytes] = {}
    vertices = graph._numbers(label for label, _ in assignments)
    for vertex, (label, name) in zip(vertices, assignments):
        text = b"None" if is_missing(name) else texts[name]
        if names.setdefault(vertex, text) != text:
            raise InputError(f"start has {label!r} in two clusters")
    for vertex, label in enumerate(graph._by_number):
        if vertex not in names:
            raise InputError(f"start has no cluster for {label!r}")
    return [names[vertex] for vertex in range(graph.vertices)]


def read_start(start: Any, graph: Graph) -> ReadStart:
    native = graph._native
    if is_path(start):
        path = path_bytes(start)
        return ReadStart(*call(lambda _: _native.start_in_file(native, path)))
    if is_table(start) and not is_a(start, "pandas", "Series"):
        with translated_errors():
            table = Table(start, keeps_row_numbers=True)
            if not any(isinstance(label, float) for label in graph._by_number):
                for position in range(len(table.keys)):
                    table.take_floats_as_integers(position)
            columns = table.columns()
        return ReadStart(*call(lambda _: _native.start_in_table(native, table.names, columns)))
    names = _names_by_vertex(start, graph)
    return ReadStart(*call(lambda _: _native.start_named(native, names)))
