"""Vertices that may have no pair, given as labels."""

import os
import tempfile
from collections.abc import Iterable
from typing import Any

from . import _native
from ._calls import call
from ._errors import InputError
from ._rows import Edges, is_a
from ._values import Label, is_missing, label_bytes, path_bytes


def listed_vertices(vertices: Any) -> list[Label]:
    is_table = is_a(vertices, "pandas", "DataFrame")
    if is_table or isinstance(vertices, bytes) or not isinstance(vertices, Iterable):
        raise TypeError("vertices is a path, or labels such as one column of a table")
    labels = list(vertices)
    for label in labels:
        text = label_bytes(label)
        if is_missing(label) or not text or any(byte in text for byte in b"\r\n\0"):
            raise InputError(f"the vertex {label!r} is missing, empty, or not one line of text")
    return labels


def with_vertices(edges: Edges, vertices: list[Label]) -> Edges:
    known, texts = set(edges.labels), set(map(label_bytes, edges.labels))
    added = {label_bytes(label): label for label in vertices
             if label not in known and label_bytes(label) not in texts}
    if not added:
        return edges
    count = "1 vertex" if len(added) == 1 else f"{len(added)} vertices"
    return edges._replace(labels=[*edges.labels, *added.values()]).noting(
        f"added {count} without pairs")


def read_with_vertices(path: bytes, options: dict[str, Any],
                       vertices: list[Label]) -> tuple[_native.Graph, list[str]]:
    """The graph and its notes. The library takes vertices only from a file."""
    with tempfile.TemporaryDirectory() as folder:
        listing = os.path.join(folder, "vertices")
        with open(listing, "wb") as file:
            # With a header of its own, no vertex is taken for one.
            file.write(b"unique_id\n")
            file.writelines(b'"%s"\n' % label_bytes(v).replace(b'"', b'""') for v in vertices)
        options = {**options, "vertices": path_bytes(listing)}
        try:
            graph = call(lambda _: _native.Graph.read(path, options))
        except InputError as error:
            raise InputError(str(error).replace(listing, "vertices")) from None
    notes = (note.replace(f" from {listing}", "") for note in graph.notes())
    return graph, [note for note in notes if listing not in note]
