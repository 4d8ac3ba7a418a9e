"""The edges of other libraries' objects. None of those libraries is needed until one is given."""

import sys
from array import array
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from ._errors import InputError
from ._values import Label, is_missing, number_text

USUAL_WEIGHT = "weight"
_WEIGHT_NAMES = (USUAL_WEIGHT, "score", "similarity", "sign", "correlation", "probability")


class Edges(NamedTuple):
    labels: list[Label]
    rows: Any  # 64-bit integers: for each edge two into `labels` and one into `weights`
    weights: list[str]  # empty if there are none
    remark: str = ""


def _is_a(data: object, module: str, name: str) -> bool:
    return module in sys.modules and isinstance(data, getattr(sys.modules[module], name))


def _from_tuples(edges: Iterable[Any], weight: str | None, vertices: Iterable[Label] = ()) -> Edges:
    """The third item is a weight, or a dict of attributes. An edge without a weight weighs 1."""
    positions = {label: position for position, label in enumerate(vertices)}
    spellings = {"1": 0}
    rows = array("q")
    weighted = 0
    for edge in edges:
        is_row = hasattr(edge, "__len__") and not isinstance(edge, (str, bytes, Mapping))
        if not is_row or len(edge) not in (2, 3):
            raise InputError(f"an edge is two labels and perhaps a weight, not {edge!r}")
        first, second, *rest = edge
        if is_missing(first) or is_missing(second):
            raise InputError(f"a label is missing in the edge {edge!r}")
        if rest and isinstance(rest[0], Mapping):
            rest = [rest[0][weight]] if weight in rest[0] else []
        spelling = 0
        if rest and weight is not None:
            if is_missing(rest[0]):
                raise InputError(f"the weight is missing in the edge {edge!r}")
            weighted += 1
            spelling = spellings.setdefault(number_text(rest[0]), len(spellings))
        rows.extend((positions.setdefault(first, len(positions)),
                     positions.setdefault(second, len(positions)), spelling))
    bare = len(rows) // 3 - weighted
    if weight not in (None, USUAL_WEIGHT) and bare > 0:
        raise InputError(f"{bare} of {bare + weighted} edges have no {weight!r}")
    return Edges(list(positions), rows, list(spellings) if weighted else [],
                 f"gave the weight 1 to {bare} edges that have none" if bare and weighted else "")


def igraph_labels(graph: Any) -> list[Label]:
    return list(graph.vs["name"] if "name" in graph.vs.attributes() else range(graph.vcount()))


def _from_igraph(graph: Any, weight: str | None) -> Edges:
    names = igraph_labels(graph)
    if len(set(names)) < len(names):
        raise InputError("two vertices have one name")
    values = graph.es[weight] if weight in graph.es.attributes() else [None] * graph.ecount()
    edges = ((names[u], names[v]) + (() if value is None else (value,))
             for (u, v), value in zip(graph.get_edgelist(), values))
    return _from_tuples(edges, weight, names)


def _one_triangle(matrix: Any) -> Any:
    """Which entries of a dense matrix to read: a triangle, and what contradicts it."""
    numpy = sys.modules["numpy"]
    upper = numpy.triu(numpy.ones(matrix.shape, bool), 1)
    for half in (upper, upper.T):
        if not matrix[half.T].any():
            return half
    if matrix.dtype.kind != "f":
        return upper | (matrix != matrix.T)
    # The two halves of a computed matrix may differ in the last digit.
    tolerance = 4 * numpy.finfo(matrix.dtype).eps
    return upper | ~numpy.isclose(matrix, matrix.T, rtol=tolerance, atol=0)


def _from_matrix(matrix: Any, weight: str | None, lists_zeros: bool,
                 labels: Sequence[Label] | None = None) -> Edges:
    numpy = sys.modules["numpy"]
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"a matrix must be square, not of the shape {matrix.shape}; "
                         "give weighted edges as a table or as triples")
    if isinstance(matrix, numpy.ndarray):
        if hasattr(matrix, "mask"):
            raise InputError("a masked array must be filled first")
        matrix = numpy.asarray(matrix)
        first, second = numpy.nonzero(_one_triangle(matrix) & ((matrix != 0) | lists_zeros))
        values = matrix[first, second]
    else:
        entries = matrix.tocoo(copy=True)
        entries.sum_duplicates()
        first, second, values = entries.row, entries.col, entries.data
    is_edge = (first != second) & ((values != 0) | lists_zeros)
    first, second, values = first[is_edge], second[is_edge], values[is_edge]
    names = list(range(matrix.shape[0]) if labels is None else labels)
    for bad in numpy.nonzero(values != values)[0]:
        raise InputError(f"the entry for {names[first[bad]]!r} and {names[second[bad]]!r} is NaN")
    rows = numpy.zeros((len(values), 3), dtype=numpy.int64)
    rows[:, 0], rows[:, 1] = first, second
    if weight is None:
        return Edges(names, rows.ravel(), [])
    distinct, rows[:, 2] = numpy.unique(values, return_inverse=True)
    has_zeros = len(values) < len(names) * (len(names) - 1) // 2 and not lists_zeros
    return Edges(names, rows.ravel(), [number_text(value) for value in distinct],
                 "took zeros as unlisted pairs, whose weight is that of missing"
                 if has_zeros and (distinct != 1).any() else "")


def _columns_of(table: Any, weight: str | None) -> list[Any]:
    names = list(table.columns)
    ends = ["source", "target"] if {"source", "target"} <= set(names) else names[:2]
    others = [name for name in names if name not in ends]
    is_doubtful = len(others) > 1 or any(
        name in (weight, *_WEIGHT_NAMES) or table.dtypes.iloc[i].kind == "f"
        for i, name in enumerate(names[:2]))
    if is_doubtful and ends != ["source", "target"]:
        raise InputError(f"the table has the columns {names}; name two or three of them in columns")
    if weight == USUAL_WEIGHT and len(others) == 1 and others[0] in _WEIGHT_NAMES:
        return ends + others
    if weight is None or (weight == USUAL_WEIGHT and not others):
        return ends
    if weight not in others:
        raise InputError(f"the table has no column {weight!r} beside {ends}; "
                         f"pass one of {others} as weight, or weight=None")
    return ends + [weight]


def _own_numbers(column: Any) -> Any:
    """In the column's own type, since a float32 has fewer digits than its double."""
    dtype = getattr(column.dtype, "categories", column).dtype
    return column.to_numpy().astype(getattr(dtype, "numpy_dtype", dtype)
                                    if dtype.kind == "f" else object)


def _from_table(table: Any, weight: str | None, columns: Sequence[Any] | None) -> Edges:
    names = _columns_of(table, weight) if columns is None else list(columns)
    if len(names) not in (2, 3) or any(list(table.columns).count(name) != 1 for name in names):
        raise InputError(f"{names} are not two or three of the columns {list(table.columns)}")
    if len(names) == 2 and weight not in (None, USUAL_WEIGHT):
        return _from_table(table, weight, names + [weight])
    if len(names) == 3 and weight not in (USUAL_WEIGHT, names[2]):
        raise InputError(f"columns takes the weights from {names[2]!r}, but weight is {weight!r}")
    for name in names:
        if table[name].isna().any():
            raise InputError(f"the column {name!r} has a missing value")
    cells = [table[end].tolist() for end in names[:2]] + [_own_numbers(table[w]) for w in names[2:]]
    return _from_tuples(zip(*cells), USUAL_WEIGHT)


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
        return _from_tuples(data.edges(data=True), weight, data.nodes)
    views = "networkx.classes.reportviews"
    if _is_a(data, views, "OutEdgeView"):
        return _from_tuples(data(data=True), weight)
    if _is_a(data, "igraph", "Graph"):
        return _from_igraph(data, weight)
    if _is_a(data, "numpy", "ndarray") and data.shape[1:] == (2,) and len(data) != 2:
        return _from_tuples(data.tolist(), weight)
    if _is_a(data, "numpy", "ndarray") or hasattr(data, "tocoo"):
        return _from_matrix(data, weight, lists_zeros)
    is_foreign = isinstance(data, Mapping) or _is_a(data, "igraph", "Matrix")
    if is_foreign or not isinstance(data, Iterable):
        raise TypeError(f"a {type(data).__name__} is no graph; give a networkx or igraph graph, "
                        "a matrix, a table of edges, a list of pairs or a path")
    if isinstance(data, list) and len(data) == 3 and all(
            isinstance(row, list) and len(row) == 3 and {*row} <= {0, 1} for row in data):
        raise InputError("these lists may be a matrix or edges; pass a NumPy array, or tuples")
    return _from_tuples(data, weight)
