"""The values of cells. A corpus repeats a few thousand of them, so each is parsed and stored once."""

from collections.abc import Callable
from functools import partial
from sys import intern

from atlas.memo import memo
from atlas.model import Attributes, Edge


def _text(cell: str) -> str:
    return "" if cell == "_" else intern(cell)


def _attribute(item: str) -> tuple[str, str]:
    name, _, value = item.partition("=")
    return (intern(name), value) if value else (item, "")


def _attributes(cell: str) -> Attributes:
    return () if cell in ("_", "") else tuple(map(attribute, cell.split("|")))


def _links(cell: str) -> tuple[tuple[str, str | None], ...]:
    """Each head and relation in DEPS. The relation is None if the item is not of the form head:relation."""
    items = (item.partition(":") for item in cell.split("|") if cell not in ("_", ""))
    return tuple((head, text(label) if label else None) for head, _, label in items)


text = memo(_text)
attribute = memo(_attribute)
attributes = memo(_attributes)
links = memo(_links)
# As `Edge._make`, without its call of a Python function for every edge.
edge: Callable[[tuple[int, int, str]], Edge] = partial(tuple.__new__, Edge)
