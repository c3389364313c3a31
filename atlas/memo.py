"""A cache for functions of one argument that are called for every word."""

from collections.abc import Callable
from typing import TypeVar

_Key = TypeVar("_Key")
_Value = TypeVar("_Value")
_MOST_REMEMBERED = 100_000


class _Memo(dict[_Key, _Value]):
    def __init__(self, compute: Callable[[_Key], _Value]) -> None:
        self._compute = compute

    def __missing__(self, key: _Key) -> _Value:
        if len(self) >= _MOST_REMEMBERED:
            self.clear()
        value = self[key] = self._compute(key)
        return value


def memo(compute: Callable[[_Key], _Value]) -> Callable[[_Key], _Value]:
    """A dict's own lookup is several times quicker than a call through `lru_cache`."""
    return _Memo(compute).__getitem__
