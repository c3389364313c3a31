"""The values of cells. A corpus repeats a few thousand of them, so each is parsed and stored once."""

from collections.abc import Callable
from sys import intern
from typing import TypeVar

from atlas.model import Attributes, Edge

_Key = TypeVar("_Key")
_Value = TypeVar("_Value")
_MOST_REMEMBERED = 100_000


class _Memo(dict[_Key, _Value]):
    """A dict's own lookup is several times quicker than a call through `lru_cache`."""

    def __init__(self, compute: Callable[[_Key], _Value]) -> None:
        self._compute = compute

    def __missing__(self, key: _Key) -> _Value:
        if len(self) >= _MOST_REMEMBERED:
            self.clear()
        value = self[key] = self._compute(key)
        return value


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


def _edge(key: tuple[int, int, str]) -> Edge:
    return Edge(*key)


text = _Memo(_text).__getitem__
attribute = _Memo(_attribute).__getitem__
attributes = _Memo(_attributes).__getitem__
links = _Memo(_links).__getitem__
edge = _Memo(_edge).__getitem__
