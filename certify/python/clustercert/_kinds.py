"""The types that the package knows. No other library is imported until one of its objects is given.

Anything else is refused by name: iterating over an unknown object may give its columns or its keys.
"""

import sys
from collections.abc import Iterable, Iterator, MappingView, Sequence, Set
from typing import Any

NETWORKX_VIEWS = "networkx.classes.reportviews"


def is_a(data: object, module: str, name: str) -> bool:
    return isinstance(data, getattr(sys.modules.get(module), name, ()))


def is_sparse(data: object) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(data))


def is_graph(data: object) -> bool:
    return is_a(data, "networkx", "Graph") or is_a(data, "igraph", "Graph")


def _is_column(data: object) -> bool:
    return any(is_a(data, module, name) for module, name in (
        ("pandas", "Series"), ("pandas", "Index"), ("polars", "Series"), ("pyarrow", "Array"),
        ("pyarrow", "ChunkedArray")))


def is_table(data: Any) -> bool:
    """Also pairs in an index of pandas, with or without a value for each."""
    if is_a(data, "pandas", "DataFrame") or is_a(data, "pandas", "MultiIndex"):
        return True
    if is_a(data, "pandas", "Series"):
        return bool(data.index.nlevels == 2)
    if is_a(data, "numpy", "ndarray"):
        return data.dtype.names is not None and data.ndim == 1
    return hasattr(type(data), "__arrow_c_stream__") and not _is_column(data)


def items_of(data: Any) -> Iterable[Any] | None:
    """Those of a collection that has one dimension, or the rows of an array; None for any other."""
    if is_table(data) and not is_a(data, "pandas", "MultiIndex"):
        return None
    if _is_column(data) or (is_a(data, "numpy", "ndarray") and data.ndim > 0):
        convert = next(name for name in ("to_pylist", "to_list", "tolist") if hasattr(data, name))
        items: list[Any] = getattr(data, convert)()
        return items
    is_view = type(data).__module__ == NETWORKX_VIEWS
    if is_view or isinstance(data, (Sequence, Set, MappingView, Iterator)):
        return None if isinstance(data, (str, bytes, bytearray)) else data
    return None


def refusal(data: object, role: str, known: str) -> TypeError:
    kind = type(data)
    package = kind.__module__.partition(".")[0]
    name = kind.__name__ if package == "builtins" else f"{package}.{kind.__name__}"
    return TypeError(f"{name} is no {role}; give {known}")
