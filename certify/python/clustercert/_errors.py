import re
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


_FLAG = re.compile(
    r"(?<![^ (])--(round-weights|skip-rows|time-limit|threshold|missing|columns|format|encoding"
    r"|decimal|epsilon|covering|threads|method|start|dual|rule|alpha|omega|seeds|degree|density"
    r"|gap)\b(?: (\d+(?:,\d+)*|T\b|neutral|edges|metis|comma|point|windows-1252))?")


def _argument(flag: re.Match[str]) -> str:
    name, value = flag[1].replace("-", "_"), flag[2]
    if value is None:
        return name
    if "," in value:
        return f"{name}=({value})"
    return f"{name}={value if value.isdigit() or value == 'T' else repr(value)}"


def in_python_terms(message: str) -> str:
    """The library's messages name flags, as in `--round-weights 6`."""
    return re.sub(r"--limit (\w+=N)", r"set_limits(\1)", _FLAG.sub(_argument, message))


@contextmanager
def translated_errors() -> Iterator[None]:
    try:
        yield
    except _native.InputError as error:
        raise InputError(in_python_terms(str(error))) from None
    except _native.Rejection as error:
        raise Rejection(in_python_terms(str(error))) from None
