"""What the files of head rules and of label rules share: lists of names, and checked tables."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple, NoReturn

from atlas.messages import AtlasError, located, unknown
from atlas.resources import read_text, read_toml


class Names(NamedTuple):
    """A set of labels. In a file, `V*` stands for all that begin with V, and `*` for all."""

    exact: frozenset[str] = frozenset()
    prefixes: tuple[str, ...] = ()

    def has(self, name: str) -> bool:
        return name in self.exact or name.startswith(self.prefixes)


class Table:
    """One TOML table. Its getters check each value and say where a wrong one stands."""

    def __init__(
        self, values: dict[str, Any], keys: Sequence[str], path: Path, lines: list[str], start: int, name: str
    ) -> None:
        self._values, self._path, self._lines, self._start, self._name = values, path, lines, start, name
        for key in values:
            if key not in keys:
                self.fail(key, unknown("key", key, keys))

    def __contains__(self, key: str) -> bool:
        return key in self._values

    def fail(self, key: str, cause: str) -> NoReturn:
        where = f"{self._name}: " if self._name else ""
        raise AtlasError(located(str(self._path), self._line_of(key) + 1, where + cause))

    def text(self, key: str, default: str | None = None) -> str:
        """One label. Without a default it must be given."""
        value = self._values.get(key, default)
        if value is None:
            self.fail(key, f'"{key}" is missing; add {key} = "..."')
        if not isinstance(value, str) or value.split() != [value]:
            self.fail(key, f'"{key}" must be one name in quotes, not {value!r}')
        return value

    def choice(self, key: str, choices: Sequence[str], default: str = "") -> str:
        if key not in self:
            return default
        if self._values[key] not in choices:
            self.fail(key, unknown(f'"{key}"', self._values[key], choices))
        return self.text(key)

    def flag(self, key: str) -> bool:
        value = self._values.get(key, False)
        if not isinstance(value, bool):
            self.fail(key, f'"{key}" must be true or false, not {value!r}')
        return value

    def count(self, key: str) -> int | None:
        value = self._values.get(key)
        if value is not None and (type(value) is not int or value < 1):
            self.fail(key, f'"{key}" must be a whole number from 1, not {value!r}')
        return value

    def names(self, key: str, *, lower: bool = False) -> Names | None:
        """Names given as "A B" or as ["A", "B"]."""
        if key not in self:
            return None
        value = self._values[key]
        names = value.split() if isinstance(value, str) else value
        if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
            self.fail(key, f'"{key}" must be names in quotes, such as "NP PP", not {value!r}')
        for name in names:
            if name.endswith(",") and name[:-1].isalnum():
                self.fail(key, f'"{key}" has the name {name!r}; part names with spaces, not commas')
        names = [name.lower() for name in names] if lower else names
        return Names(frozenset(names), tuple(name[:-1] for name in names if name.endswith("*")))

    def table(self, key: str, keys: Sequence[str]) -> "Table":
        value = self._values.get(key, {})
        if not isinstance(value, dict):
            self.fail(key, f'"{key}" must be a table in braces, not {value!r}')
        return Table(value, keys, self._path, self._lines, self._line_of(key), self._name or key)

    def rules(self, key: str, keys: Sequence[str]) -> Iterator["Table"]:
        rules = self._values.get(key, [])
        if not isinstance(rules, list) or not all(isinstance(rule, dict) for rule in rules):
            self.fail(key, f'"{key}" must be a list of rules, such as [{{ ... }}, {{ ... }}]')
        first = self._line_of(key)
        opening = re.compile(rf"\s*(\{{|\[\[\s*{key}\s*\]\]|{key}\s*=\s*\[\s*\{{)")
        starts = (index for index in range(first, len(self._lines)) if opening.match(self._lines[index]))
        for number, rule in enumerate(rules, 1):
            yield Table(rule, keys, self._path, self._lines, next(starts, first), f"rule {number} of {key}")

    def _line_of(self, key: str) -> int:
        """The TOML parser keeps no places, so the key is looked for from the table's start on."""
        if key in self:
            before = r"(^|[{,])\s*" if self._name else r"^\s*"
            pattern = re.compile(rf"""{before}\[*\s*["']?{re.escape(key)}["']?\s*[=\].]""")
            for index in range(self._start, len(self._lines)):
                if not self._lines[index].lstrip().startswith("#") and pattern.search(self._lines[index]):
                    return index
        return self._start


def read_rule_file(path: Path, newest_version: int, keys: Sequence[str]) -> Table:
    return Table(read_toml(path, newest_version), keys, path, read_text(path).split("\n"), 0, "")
