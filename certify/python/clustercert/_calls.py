"""Runs the library on a thread of its own, so that the caller's thread can hear Ctrl-C."""

import threading
import warnings
from collections.abc import Callable
from concurrent.futures import Future, wait
from fractions import Fraction
from typing import NamedTuple, TypeVar

from . import _native
from ._errors import Interrupted, translated_errors
from ._values import fraction_of

T = TypeVar("T")

_POLL_SECONDS = 0.05


class Progress(NamedTuple):
    seconds: float
    cost: Fraction
    lower_bound: Fraction


def progress_of(point: tuple[float, str, str]) -> Progress:
    return Progress(point[0], fraction_of(point[1]), fraction_of(point[2]))


def _pass_news(control: _native.Control, progress: Callable[[Progress], object] | None) -> None:
    point, notes = control.take_news()
    for note in notes:
        warnings.warn(note, stacklevel=4)
    if progress is not None and point is not None:
        progress(progress_of(point))


def call(work: Callable[[_native.Control], T], *, is_search: bool = False,
         progress: Callable[[Progress], object] | None = None) -> T:
    """A search ends soon after it is cancelled. Other work may be left to end by itself."""
    control = _native.Control()
    outcome: Future[T] = Future()

    def run() -> None:
        try:
            with translated_errors():
                outcome.set_result(work(control))
        except BaseException as error:
            outcome.set_exception(error)

    threading.Thread(target=run, name="clustercert", daemon=True).start()
    try:
        while not wait([outcome], _POLL_SECONDS).done:
            _pass_news(control, progress)
    except BaseException as error:
        control.cancel()
        wait([outcome], None if is_search else 1)
        if not isinstance(error, KeyboardInterrupt):
            raise
        has_result = outcome.done() and outcome.exception() is None
        raise Interrupted(outcome.result() if has_result else None) from None
    _pass_news(control, progress)
    return outcome.result()
