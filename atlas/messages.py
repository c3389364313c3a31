"""Errors and warnings, worded as `file:line: cause`."""

import logging
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

log = logging.getLogger("atlas")
is_silenced = ContextVar("is_silenced", default=False)

_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f]")


class AtlasError(Exception):
    """Nothing could be done. The message names the place, the cause and the remedy."""


def printable(text: str) -> str:
    """The text with its control codes spelt out, since a terminal would obey them."""
    return _CONTROLS.sub(lambda match: f"\\x{ord(match[0]):02x}", text)


def located(file: str, line: int, message: str) -> str:
    return f"{file}:{line}: {message}" if line else f"{file}: {message}"


def warn(message: str, unreadable: bool = False) -> None:
    """Input that could not be read is logged as an error, which the command line's status reflects."""
    if not is_silenced.get():
        log.log(logging.ERROR if unreadable else logging.WARNING, "%s", printable(message))


@contextmanager
def silenced() -> Iterator[None]:
    token = is_silenced.set(True)
    try:
        yield
    finally:
        is_silenced.reset(token)


def unknown(what: str, given: object, choices: Iterable[str]) -> str:
    """The message for a name that is not among the valid ones."""
    return f"unknown {what} {given!r}; choose from {', '.join(choices)}"


def plural(noun: str, count: int) -> str:
    return noun if count == 1 else noun + "s"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {plural(noun, count)}"
