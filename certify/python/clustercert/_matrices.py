"""The edges of NumPy's and SciPy's matrices."""

import sys
from collections.abc import Sequence
from typing import Any

from ._errors import InputError
from ._rows import Edges, Reading, qualified_label
from ._values import Label, number_text

# As for files. It is some ten times the precision of a float32, in which kernels are often summed.
_SYMMETRY_TOLERANCE = 1e-6
# So many steps of a float's own precision are rounding, however coarse or large the floats are.
_ROUNDING_STEPS = 4


def _listed_entries(matrix: Any, reading: Reading) -> tuple[Any, Any, Any]:
    """Their rows, columns and values, by rows. The diagonal is among them."""
    numpy = sys.modules["numpy"]
    if not isinstance(matrix, numpy.ndarray):
        entries = matrix.tocoo(copy=True)
        entries.sum_duplicates()
        is_listed = (entries.data != 0) | reading.lists_zeros
        return entries.row[is_listed], entries.col[is_listed], entries.data[is_listed]
    if hasattr(matrix, "mask"):
        raise InputError("a masked array must be filled first")
    matrix = numpy.asarray(matrix)
    is_listed = (matrix != 0) | reading.lists_zeros
    if not reading.two_tables:
        lower = numpy.tri(len(matrix), k=-1, dtype=bool)
        # A triangle of nothing but zeros was left blank.
        for half in (lower, lower.T):
            if not matrix[half].any():
                is_listed &= ~half
                break
    first, second = numpy.nonzero(is_listed)
    return first, second, matrix[first, second]


def _differ_by_rounding(upper: Any, lower: Any, entries: Any) -> Any:
    numpy = sys.modules["numpy"]
    if entries.dtype.kind != "f":
        return numpy.zeros(len(upper), bool)
    least_scale = min(1.0, float(abs(entries[numpy.isfinite(entries)]).max(initial=0)))
    with numpy.errstate(all="ignore"):
        upper, lower = (half.astype(numpy.result_type(half, float)) for half in (upper, lower))
        size = numpy.maximum(abs(upper), abs(lower))
        are_whole = (upper == numpy.floor(upper)) & (lower == numpy.floor(lower))
        tolerance = numpy.maximum(
            _ROUNDING_STEPS * float(numpy.finfo(entries.dtype).eps) * size,
            numpy.where(are_whole, 0, _SYMMETRY_TOLERANCE * numpy.maximum(size, least_scale)))
        return numpy.isfinite(size) & (abs(upper - lower) <= tolerance)


def _mirror_images(first: Any, second: Any, values: Any, size: int) -> tuple[Any, bool]:
    """The entries below the diagonal that repeat one above it, and whether any is inexact."""
    numpy = sys.modules["numpy"]
    above, below = numpy.nonzero(first < second)[0], numpy.nonzero(first > second)[0]
    _, in_above, in_below = numpy.intersect1d(
        first[above].astype(numpy.int64) * size + second[above],
        second[below].astype(numpy.int64) * size + first[below],
        assume_unique=True, return_indices=True)
    above, below = above[in_above], below[in_below]
    is_equal = values[above] == values[below]
    is_rounded = ~is_equal & _differ_by_rounding(values[above], values[below], values)
    return below[is_equal | is_rounded], bool(is_rounded.any())


def from_matrix(matrix: Any, reading: Reading, labels: Sequence[Label] | None = None) -> Edges:
    numpy = sys.modules["numpy"]
    if len(matrix.shape) != 2 or (matrix.shape[0] != matrix.shape[1] and not reading.two_tables):
        raise InputError(f"a matrix must be square, not of the shape {matrix.shape}; "
                         "give weighted edges as a table or as triples")
    height, width = matrix.shape
    first, second, values = _listed_entries(matrix, reading)
    names = list(range(height) if labels is None else labels)
    notes = []
    if reading.two_tables:
        names = [qualified_label("left", name) for name in names] + [
            qualified_label("right", name) for name in labels or range(width)]
        second = second.astype(numpy.int64) + height
        notes.append("took the matrix's rows and columns for the records of two tables")
    is_edge = first != second
    if reading.modularity:
        # An entry of the diagonal is the weight of a loop.
        is_edge |= values != 0
    if not reading.combines_repeats:
        images, has_rounding = _mirror_images(first, second, values, len(names))
        is_edge[images] = False
        if has_rounding and reading.weight is not None:
            notes.append("took the upper triangle of a matrix that is symmetric up to rounding")
    first, second, values = first[is_edge], second[is_edge], values[is_edge]
    for bad in numpy.nonzero(values != values)[0]:
        raise InputError(f"the entry for {names[first[bad]]!r} and {names[second[bad]]!r} is NaN")
    rows = numpy.zeros((len(values), 3), dtype=numpy.int64)
    rows[:, 0], rows[:, 1] = first, second
    weights = []
    if reading.weight is not None:
        distinct, rows[:, 2] = numpy.unique(values, return_inverse=True)
        weights = [number_text(value) for value in distinct]
        places = height * width if reading.two_tables else (
            height * (height - 1) // (1 if reading.combines_repeats else 2))
        has_unlisted = len(values) < places and not (reading.lists_zeros or reading.modularity)
        if has_unlisted and (distinct != 1).any():
            notes.append("took zeros as unlisted pairs, whose weight is that of missing")
    return Edges(names, rows.ravel(), weights, tuple(notes), reading.two_tables)
