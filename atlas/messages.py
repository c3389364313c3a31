"""Errors and warnings, worded as `file:line: cause`."""

import logging
from collections.abc import Iterable

log = logging.getLogger("atlas")


class AtlasError(Exception):
    """Nothing could be done. The message names the place, the cause and the remedy."""


def located(file: str, line: int, message: str) -> str:
    return f"{file}:{line}: {message}" if line else f"{file}: {message}"


def warn(message: str, unreadable: bool = False) -> None:
    """Input that could not be read is logged as an error, which the command line's status reflects."""
    log.log(logging.ERROR if unreadable else logging.WARNING, "%s", message)


def unknown(what: str, given: object, choices: Iterable[str]) -> str:
    """The message for a name that is not among the valid ones."""
    return f"unknown {what} {given!r}; choose from {', '.join(choices)}"
