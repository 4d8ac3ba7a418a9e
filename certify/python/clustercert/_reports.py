"""The page of --report, for the results that have one."""

import os
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, Union

from . import _native
from ._calls import call
from ._errors import require_own_pickle, translated_errors
from ._native import Certificate as NativeCertificate
from ._values import Path, is_path, path_bytes

Drawable = Union[_native.Solution, _native.ProofResult]


class Drawn(ABC):
    """A result that keeps the library's own, to draw from. So does a copy of it."""

    _native: Drawable

    @abstractmethod
    def _restored(self, state: dict[str, Any]) -> Drawable:
        """The library's result whose `state()` this is."""

    def _to_draw(self) -> Drawable:
        return self._native

    def _page(self, title: str, check: Sequence[Path]) -> NativeCertificate:
        words: Any = [check] if is_path(check) else check
        command = [os.fsencode(word) for word in ("clustercert-verify", *words)] if check else []
        return call(lambda _: self._to_draw().page(os.fsencode(title), command))

    def save_report(self, path: Path, *, title: str = "", check: Sequence[Path] = ()) -> None:
        """Writes the page of --report. `check` is the arguments that it shows for the verifier."""
        page = self._page(title, check)
        call(lambda _: page.save_as(path_bytes(path), "html htm"))

    def report_html(self, *, title: str = "", check: Sequence[Path] = ()) -> str:
        """The text of the same page."""
        return self._page(title, check).text().decode("utf-8", "replace")

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_native": self._native.state(), "_version": _native.version}

    def __setstate__(self, state: dict[str, Any]) -> None:
        require_own_pickle(state)
        vars(self).update(state)
        with translated_errors():
            self._native = self._restored(state["_native"])
