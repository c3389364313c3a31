"""Sets of labels, as files of head rules and of label rules give them."""

from typing import NamedTuple

from atlas.settings import Settings


class Names(NamedTuple):
    """In a file, `V*` stands for all that begin with V, and `*` for all."""

    exact: frozenset[str] = frozenset()
    prefixes: tuple[str, ...] = ()

    def has(self, name: str) -> bool:
        return name in self.exact or name.startswith(self.prefixes)


def names_in(table: Settings, key: str, *, lower: bool = False) -> Names | None:
    """Names given as "A B" or as ["A", "B"]."""
    if key not in table:
        return None
    names = table.texts(key, lone=str.split)
    for name in names:
        if name.endswith(",") and name[:-1].isalnum():
            table.fail(key, f'"{key}" has the name {name!r}; part names with spaces, not commas')
    names = [name.lower() for name in names] if lower else names
    return Names(frozenset(names), tuple(name[:-1] for name in names if name.endswith("*")))
