from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from . import _native


class InputError(ValueError):
    """A bad argument, a file that cannot be read or written, or a limit exceeded."""


class Rejection(Exception):
    """The certificate is wrong, malformed, cut short, or about another question."""


class Undecided(RuntimeError):
    """The search found neither a set nor a proof. `result` has what it had reached."""

    def __init__(self, reason: str, result: Any) -> None:
        super().__init__(reason, result)
        self.result = result

    def __str__(self) -> str:
        return str(self.args[0])


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a call. `result` is what a time limit would have given, or None."""

    def __init__(self, result: Any) -> None:
        super().__init__()
        self.result = result


def require_own_pickle(state: dict[str, Any]) -> None:
    """A pickle holds private fields, which change between releases."""
    if str(state.pop("_version", "")).split(".")[:2] != _native.version.split(".")[:2]:
        raise InputError("another release of clustercert wrote this pickle; load it there, and "
                         "keep graph.save_instance(path) and certificate.save(path)")


@contextmanager
def translated_errors() -> Iterator[None]:
    try:
        yield
    except _native.InputError as error:
        raise InputError(str(error)) from None
    except _native.Rejection as error:
        raise Rejection(str(error)) from None
