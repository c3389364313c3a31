"""The record of an option. The keyword, the flag, `help()` and the layout's key all come from it."""

from collections.abc import Sequence
from typing import Any, NamedTuple


class Option(NamedTuple):
    flags: str  # none if only Python has it
    metavar: str  # none if it is on or off, or has `choices`
    help: str
    choices: Sequence[str] = ()
    repeatable: bool = False
    bounds: tuple[int | None, int | None] | None = None  # it is a whole number
    layout_key: str = ""  # the setting that it overrides, as table.key


def declared(group: Any) -> dict[str, Option]:
    """The options of a TypedDict from `atlas.api.options`, by keyword."""
    return {name: hint.__metadata__[0] for name, hint in group.__annotations__.items()}
