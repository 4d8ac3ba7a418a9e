"""Other libraries' tables, as columns for the library's one reader of tables."""

import sys
from collections.abc import Callable, Sequence
from typing import Any

from . import _native
from ._kinds import is_a
from ._naming import Naming
from ._values import is_missing, label_bytes


def has_plain_numbers(array: Any) -> bool:
    """Whether the library can read a NumPy array as it is."""
    dtype = array.dtype
    return bool(dtype.isnative and (dtype.kind in "biu" or dtype.char in "fd"))


def codes_of(array: Any) -> tuple[Any, list[Any]]:
    """The position of each value among the distinct ones, or -1 if it is missing, and those."""
    positions: dict[Any, int] = {}
    codes = [-1 if is_missing(value) else positions.setdefault(value, len(positions))
             for value in array]
    return sys.modules["numpy"].array(codes, dtype="int64"), list(positions)


def values_of(column: Any) -> Any:
    """Those of a column of pandas as a NumPy array, in which floats keep their own precision."""
    if is_a(column.dtype, "pandas", "SparseDtype"):
        column = column.sparse.to_dense()
    dtype = getattr(column.dtype, "categories", column).dtype
    if dtype.kind == "f":
        return column.to_numpy(getattr(dtype, "numpy_dtype", dtype), na_value=float("nan"))
    if dtype.kind in "biu" and not column.hasnans:
        return column.to_numpy(getattr(dtype, "numpy_dtype", dtype))
    return column.to_numpy(object)


def _converted(column: Any, naming: Naming | None) -> _native.Column:
    """A column of NumPy or pandas. `naming` hears of the objects that it holds."""
    if not is_a(column, "numpy", "ndarray"):
        is_arrow_s = getattr(column.dtype, "storage", "") == "pyarrow" and column.dtype.kind in "OU"
        arrow = column.array.__arrow_array__() if is_arrow_s else None
        if hasattr(arrow, "__arrow_c_stream__") and "string" in str(arrow.type):
            return _native.Column.of_stream(arrow.__arrow_c_stream__())[0][1]
        column = values_of(column)
    if has_plain_numbers(column):
        return _native.Column.of_numbers(column)
    strings = _native.Column.of_strings(column.tolist()) if column.dtype.kind in "OU" else None
    if strings is not None:
        return strings
    try:
        codes, distinct = codes_of(column)
    except TypeError:
        # Lists and the like are no labels, but may stand in a column that is not used.
        codes, distinct = codes_of(map(str, column))
    texts = list(map(label_bytes, distinct)) if naming is None else naming.add(distinct)
    return _native.Column.of_codes(codes, texts)


class Table:
    """The columns that a CSV file of the object would have: for pandas, first any index."""

    def __init__(self, data: Any, keeps_row_numbers: bool = False) -> None:
        self.keys: list[Any]
        self._columns: list[Any]
        if is_a(data, "numpy", "ndarray"):
            data = sys.modules["numpy"].asarray(data)
            self.keys = list(data.dtype.names or range(data.shape[1]))
            self._columns = [data[key] if data.dtype.names else data[:, key] for key in self.keys]
        elif any(is_a(data, "pandas", kind) for kind in ("DataFrame", "Series", "MultiIndex")):
            self._take_pandas(data, keeps_row_numbers)
        else:
            named = _native.Column.of_stream(data.__arrow_c_stream__())
            self.keys = [name.decode("utf-8", "surrogateescape") for name, _ in named]
            self._columns = [column for _, column in named]
        self.names = [b"" if key is None else label_bytes(key) for key in self.keys]

    def _take_pandas(self, data: Any, keeps_row_numbers: bool) -> None:
        pandas = sys.modules["pandas"]
        frame = pandas.DataFrame(index=data) if is_a(data, "pandas", "MultiIndex") else (
            pandas.DataFrame(data))
        index = frame.index
        self.keys = [*index.names, *frame.columns]
        self._columns = [*(index.get_level_values(level) for level in range(index.nlevels)),
                         *(frame.iloc[:, i] for i in range(frame.shape[1]))]
        # Row numbers are no column, so that numbers count as in a file without them.
        has_row_numbers = list(index.names) == [None] and index.dtype.kind in "iu"
        if has_row_numbers and frame.shape[1] > 1 and not keeps_row_numbers:
            del self.keys[0], self._columns[0]

    def item_for(self, key: Any) -> str:
        """How --columns and --weight name it: by its number if it is one of the table's keys."""
        return str(self.keys.index(key) + 1 if self.keys.count(key) == 1 else key)

    def columns(self, is_used: Callable[[int], bool] = lambda _: True, naming: Naming | None = None,
                of_labels: Sequence[int] = ()) -> list[_native.Column]:
        """Of those that are not used, only the first rows."""
        def converted(position: int, column: Any) -> _native.Column:
            if isinstance(column, _native.Column):
                return column
            if not is_used(position):
                column = getattr(column, "iloc", column)[:_native.sampled_rows]
            return _converted(column, naming if position in of_labels else None)

        return [converted(position, column) for position, column in enumerate(self._columns)]

    def take_floats_as_integers(self, position: int) -> None:
        """If it has floats, and all are whole."""
        column = self._columns[position]
        if isinstance(column, _native.Column) or column.dtype.kind != "f":
            return
        if (column % 1 == 0).all() and (abs(column) < 2 ** 63).all():
            self._columns[position] = column.astype("int64")
