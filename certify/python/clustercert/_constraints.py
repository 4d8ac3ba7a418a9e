"""The pairs that must be together or apart, given as Python's objects."""

from collections.abc import Iterable, Mapping, Set
from typing import Any, Union

from ._errors import InputError
from ._rows import is_a, is_row, qualified_label
from ._values import Label, Path, is_missing, is_path, label_bytes

# Pairs of labels, or the file of --together or --apart.
Pairs = Union[Iterable[Iterable[Label]], Path]


def _rows_of(keyword: str, pairs: Any) -> Iterable[Any]:
    if is_a(pairs, "pandas", "DataFrame"):
        if pairs.shape[1] != 2:
            raise InputError(f"{keyword} takes a table of two columns, not {list(pairs.columns)}")
        return zip(pairs.iloc[:, 0].tolist(), pairs.iloc[:, 1].tolist())
    if is_a(pairs, "numpy", "ndarray") and pairs.ndim > 0:
        return list(pairs.tolist())
    # A dict's values may say whether a pair is a match. A view of networkx's edges is also a set.
    is_dict = isinstance(pairs, Mapping) and not isinstance(pairs, Set)
    if is_dict or isinstance(pairs, bytes) or not isinstance(pairs, Iterable):
        raise TypeError(f"{keyword} is pairs of labels or a path, not a {type(pairs).__name__}")
    return pairs


def _listed_pairs(keyword: str, pairs: Pairs | None) -> list[tuple[Label, Label]]:
    if pairs is None or is_path(pairs):
        return []
    listed = []
    for row in _rows_of(keyword, pairs):
        if not is_row(row) or len(row) != 2:
            raise InputError(
                f"{keyword} takes pairs of labels, as in [('a', 'b')], and {row!r} is no pair")
        first, second = row
        if any(type(end).__hash__ is None or is_missing(end) for end in (first, second)):
            raise InputError(f"{keyword}: a label is missing or unhashable in the pair {row!r}")
        listed.append((first, second))
    return listed


class Constraints:
    """Those that are given as labels. The library reads the files of any others."""

    def __init__(self, together: Pairs | None, apart: Pairs | None) -> None:
        self._pairs = {"together_pairs": _listed_pairs("together", together),
                       "apart_pairs": _listed_pairs("apart", apart)}

    def __bool__(self) -> bool:
        return any(self._pairs.values())

    def native(self, two_tables: bool,
               text_of: Mapping[Label, bytes] | None = None) -> dict[str, Any]:
        """The library's options. `text_of` has the graph's labels, unless it is still in a file.

        A label stands for the vertex that it equals, or else for the one with its text. With two
        tables, a bare id is of the table that its place in the pair stands for, as in a file.
        """
        known = text_of or {}

        def text(label: Label, table: str) -> bytes:
            if label in known:
                return known[label]
            qualified = qualified_label(table, label)
            is_bare = two_tables and (qualified in known or ":" not in str(label))
            return label_bytes(qualified if is_bare else label)

        return {key: [(text(first, "left"), text(second, "right")) for first, second in pairs]
                for key, pairs in self._pairs.items()}
