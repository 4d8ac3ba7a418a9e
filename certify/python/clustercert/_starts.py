"""Clusterings that are given as Python's objects."""

import csv
import os
import tempfile
from collections.abc import Sequence
from typing import Any, NamedTuple

from . import _native
from ._calls import call
from ._errors import InputError
from ._values import Label, is_missing, path_bytes


class ReadStart(NamedTuple):
    clustering: list[int]
    notes: list[str]


def start_in_table(graph: _native.Graph, table: Any) -> ReadStart:
    """A pandas table has the layouts of a file, so the reader of files decides."""
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "start")
        table.to_csv(path, quoting=csv.QUOTE_ALL, errors="surrogateescape")
        try:
            clustering, notes = call(lambda _: graph.read_clustering(path_bytes(path)))
        except InputError as error:
            raise InputError(str(error).replace(path, "start")) from None
    return ReadStart(clustering, [note.replace(path, "start") for note in notes])


def _means_no_cluster(name: Any) -> bool:
    return name in (None, -1)


def numbered_start(named: Sequence[tuple[int, Any]], labels: Sequence[Label],
                   noise: str | None) -> ReadStart:
    """`named` has vertices with the names of their clusters, and `labels` each vertex's label."""
    if any(type(name).__hash__ is None for _, name in named):
        raise InputError("start is a list of clusters, or gives each label a cluster's name")
    name_of: dict[int, Any] = {}
    for vertex, given in named:
        name = None if is_missing(given) else given
        if name_of.setdefault(vertex, name) != name:
            raise InputError(f"start has {labels[vertex]!r} in two clusters")
    for vertex, label in enumerate(labels):
        if vertex not in name_of:
            raise InputError(f"start has no cluster for {label!r}")
    representatives = {name for vertex, name in name_of.items() if str(name) == str(labels[vertex])}
    keeps_names = noise == "cluster" or representatives == set(name_of.values())
    alone = {vertex for vertex, name in name_of.items()
             if not keeps_names and _means_no_cluster(name)}
    clustering = [0] * len(labels)
    number_of: dict[Any, int] = {}
    for vertex, name in name_of.items():
        key = object() if vertex in alone else name
        clustering[vertex] = number_of.setdefault(key, len(number_of))
    if not alone:
        return ReadStart(clustering, [])
    count = "1 singleton" if len(alone) == 1 else f"{len(alone)} singletons"
    other_reading = "" if noise else " (noise='cluster' makes each a cluster's name)"
    return ReadStart(clustering, [
        f"start: took -1, None and NaN to mean no cluster, which gives {count}{other_reading}"])
