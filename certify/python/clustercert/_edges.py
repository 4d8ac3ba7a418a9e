"""The edges of other libraries' objects. None of those libraries is needed until one is given."""

import sys
from array import array
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from ._errors import InputError
from ._values import Label, number_text

USUAL_WEIGHT = "weight"


class Edges(NamedTuple):
    labels: list[Label]
    rows: Any  # 64-bit integers: for each edge two into `labels` and one into `weights`
    weights: list[str]  # empty if there are none


def _is_a(data: object, module: str, name: str) -> bool:
    return module in sys.modules and isinstance(data, getattr(sys.modules[module], name))


def _from_tuples(edges: Iterable[Any], is_weighted: bool, vertices: Iterable[Label] = ()) -> Edges:
    positions = {label: position for position, label in enumerate(vertices)}
    spellings = {"1": 0}
    rows = array("q")
    has_weights = False
    for edge in edges:
        is_row = hasattr(edge, "__len__") and not isinstance(edge, (str, bytes))
        if not is_row or len(edge) not in (2, 3):
            raise InputError(f"an edge is two labels and perhaps a weight, not {edge!r}")
        first, second, *rest = edge
        if first is None or second is None or first != first or second != second:
            raise InputError(f"a label is missing in the edge {edge!r}")
        spelling = 0
        if rest and is_weighted:
            has_weights = True
            spelling = spellings.setdefault(number_text(rest[0]), len(spellings))
        rows.extend((positions.setdefault(first, len(positions)),
                     positions.setdefault(second, len(positions)), spelling))
    return Edges(list(positions), rows, list(spellings) if has_weights else [])


def _with_attribute(edges: Iterable[tuple[Label, Label, Any]], weight: str | None,
                    vertices: Iterable[Label]) -> Edges:
    """An edge without the attribute weighs 1."""
    rows = (edge[:2] if edge[2] is None else edge for edge in edges)
    result = _from_tuples(rows, weight is not None, vertices)
    if weight not in (None, USUAL_WEIGHT) and len(result.rows) > 0 and not result.weights:
        raise InputError(f"no edge has the attribute {weight!r}")
    return result


def _from_igraph(graph: Any, weight: str | None) -> Edges:
    names = graph.vs["name"] if "name" in graph.vs.attributes() else range(graph.vcount())
    if len(set(names)) < len(names):
        raise InputError("two vertices have one name")
    values = graph.es[weight] if weight in graph.es.attributes() else [None] * graph.ecount()
    edges = ((names[u], names[v], value) for (u, v), value in zip(graph.get_edgelist(), values))
    return _with_attribute(edges, weight, names)


def _from_matrix(matrix: Any, weight: str | None, lists_zeros: bool,
                 labels: Sequence[Label] | None = None) -> Edges:
    numpy = sys.modules["numpy"]
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"a matrix must be square, not of the shape {matrix.shape}")
    if isinstance(matrix, numpy.ndarray):
        if hasattr(matrix, "mask"):
            raise InputError("a masked array must be filled first")
        matrix = numpy.asarray(matrix)
        first, second = numpy.nonzero((matrix != 0) | lists_zeros)
        values = matrix[first, second]
    else:
        entries = matrix.tocoo(copy=True)
        entries.sum_duplicates()
        first, second, values = entries.row, entries.col, entries.data
    is_edge = (first != second) & ((values != 0) | lists_zeros)
    rows = numpy.zeros((int(is_edge.sum()), 3), dtype=numpy.int64)
    rows[:, 0], rows[:, 1] = first[is_edge], second[is_edge]
    weights = []
    if weight is not None:
        distinct, rows[:, 2] = numpy.unique(values[is_edge], return_inverse=True)
        weights = [number_text(value) for value in distinct]
    return Edges(list(range(matrix.shape[0]) if labels is None else labels), rows.ravel(), weights)


def _columns_of(table: Any, weight: str | None) -> list[Any]:
    names = list(table.columns)
    ends = ["source", "target"] if {"source", "target"} <= set(names) else names[:2]
    others = [name for name in names if name not in ends]
    if len(others) > 1 and ends != ["source", "target"]:
        raise InputError(f"the table has the columns {names}; name two or three of them in columns")
    if weight is None or (weight == USUAL_WEIGHT and not others):
        return ends
    if weight not in others:
        raise InputError(f"the table has no column {weight!r} beside {ends}; "
                         f"pass one of {others} as weight, or weight=None")
    return ends + [weight]


def _from_table(table: Any, weight: str | None, columns: Sequence[Any] | None) -> Edges:
    names = _columns_of(table, weight) if columns is None else list(columns)
    if len(names) not in (2, 3) or any(list(table.columns).count(name) != 1 for name in names):
        raise InputError(f"{names} are not two or three of the columns {list(table.columns)}")
    if len(names) == 2 and weight not in (None, USUAL_WEIGHT):
        return _from_table(table, None, names + [weight])
    for name in names:
        if table[name].isna().any():
            raise InputError(f"the column {name!r} has a missing value")
    # A weight stays in its own type, since a float32 has fewer digits than its double.
    cells = [table[name].tolist() for name in names[:2]] + [table[w].to_numpy() for w in names[2:]]
    return _from_tuples(zip(*cells), True)


def edges_of(data: Any, weight: str | None, columns: Sequence[Any] | None,
             lists_zeros: bool) -> Edges:
    if _is_a(data, "pandas", "DataFrame"):
        is_matrix = columns is None and len(data) > 0 and list(data.index) == list(data.columns)
        if not is_matrix:
            return _from_table(data, weight, columns)
        if list(data.columns) in ([0, 1], [0, 1, 2]):
            raise InputError("this table may be a matrix or edges; pass its to_numpy(), or columns")
        return _from_matrix(data.to_numpy(), weight, lists_zeros, list(data.index))
    if columns is not None:
        raise InputError("columns is for tables and files")
    if _is_a(data, "networkx", "Graph"):
        return _with_attribute(data.edges(data=weight or USUAL_WEIGHT), weight, data.nodes)
    if _is_a(data, "igraph", "Graph"):
        return _from_igraph(data, weight)
    if _is_a(data, "numpy", "ndarray") and data.shape[1:] == (2,) and len(data) != 2:
        return _from_tuples(data.tolist(), False)
    if _is_a(data, "numpy", "ndarray") or hasattr(data, "tocoo"):
        return _from_matrix(data, weight, lists_zeros)
    is_dictionary = isinstance(data, Mapping) and not _is_a(data, "networkx.classes.reportviews",
                                                            "OutEdgeView")
    if is_dictionary or not isinstance(data, Iterable):
        raise TypeError(f"a {type(data).__name__} is no graph; give a networkx or igraph graph, "
                        "a matrix, a table of edges, a list of pairs or a path")
    return _from_tuples(data, weight is not None)
