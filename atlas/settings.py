"""The one validator of layout, profile and rule files. A mistake is named with its file and line."""

import re
import tomllib
from collections.abc import Callable, Collection, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple, NoReturn, TypeVar

from atlas.messages import AtlasError, located, unknown
from atlas.resources import read_text

_Value = TypeVar("_Value")


class _TablePlace(NamedTuple):
    file: str = ""  # none for settings that come from options
    lines: Sequence[str] = ()
    start: int = 0  # the index of the table's first line


class Settings:
    """One TOML table. Each getter checks its value."""

    def __init__(
        self,
        values: dict[str, Any],
        keys: Collection[str] | None,
        name: str = "",
        place: _TablePlace | None = None,
    ) -> None:
        """`keys` are the valid ones, or None for any. `name` is what messages call the table."""
        self._values, self._name, self._place = values, name, place or _TablePlace()
        for key in values:
            if keys is not None and key not in keys:
                self.fail(key, unknown("key", key, keys))

    def __contains__(self, key: str) -> bool:
        return key in self._values

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def fail(self, key: str, cause: str) -> NoReturn:
        message = f"{self._name}: {cause}" if self._name else cause
        raise AtlasError(
            located(self._place.file, self._line_of(key) + 1, message) if self._place.file else message
        )

    def must_be(self, key: str, what: str) -> NoReturn:
        self.fail(key, f'"{key}" must be {what}, not {self._values[key]!r}')

    def raw(self, key: str) -> Any:
        return self._values.get(key)

    def parsed(self, key: str, parse: Callable[[Any], _Value]) -> _Value:
        """The value as `parse` reads it. Its AtlasError gets the place."""
        try:
            return parse(self._values.get(key))
        except AtlasError as error:
            self.fail(key, f'"{key}": {error}')

    def text(self, key: str, default: str = "") -> str:
        value = self._values.get(key, default)
        if not isinstance(value, str):
            self.must_be(key, "text in quotes")
        return value

    def label(self, key: str, default: str | None = None) -> str:
        """Text without spaces. Without a default it must be given."""
        value = self._values.get(key, default)
        if value is None:
            self.fail(key, f'"{key}" is missing; add {key} = "..."')
        if not isinstance(value, str) or value.split() != [value]:
            self.must_be(key, "one name in quotes")
        return value

    def texts(self, key: str, lone: Callable[[str], list[str]] | None = None) -> list[str]:
        """A list. `lone` makes one of a single text, where that will do."""
        value = self._values.get(key, [])
        value = lone(value) if lone and isinstance(value, str) else value
        if not isinstance(value, list | tuple) or not all(isinstance(item, str) for item in value):
            self.must_be(key, "a list of texts in quotes")
        return list(value)

    def choice(self, key: str, choices: Sequence[str], default: str = "") -> str:
        if key in self and self._values[key] not in choices:
            self.fail(key, unknown(f'"{key}"', self._values[key], choices))
        return self.text(key, default)

    def flag(self, key: str) -> bool:
        value = self._values.get(key, False)
        if not isinstance(value, bool):
            self.must_be(key, "true or false")
        return value

    def count(self, key: str, least: int = 1, most: int | None = None) -> int | None:
        value = self._values.get(key)
        if value is not None and (type(value) is not int or value < least or (most and value > most)):
            self.must_be(
                key, f"a whole number from {least} to {most:,}" if most else f"a whole number from {least}"
            )
        return value

    def number(self, key: str, least: float, most: float) -> float:
        value = self._values[key]
        if type(value) not in (int, float) or not least <= value <= most:
            self.must_be(key, f"a number from {least:g} to {most:g}")
        return float(value)

    def table(self, key: str, keys: Collection[str] | None) -> "Settings":
        value = self._values.get(key, {})
        if not isinstance(value, dict):
            self.must_be(key, "a table")
        return Settings(value, keys, self._name or key, self._place._replace(start=self._line_of(key)))

    def rules(self, key: str, keys: Collection[str]) -> Iterator["Settings"]:
        rules, lines = self._values.get(key, []), self._place.lines
        if not isinstance(rules, list) or not all(isinstance(rule, dict) for rule in rules):
            self.fail(key, f'"{key}" must be a list of rules, such as [{{ ... }}, {{ ... }}]')
        first = self._line_of(key)
        opening = re.compile(rf"\s*(\{{|\[\[\s*{key}\s*\]\]|{key}\s*=\s*\[\s*\{{)")
        starts = (index for index in range(first, len(lines)) if opening.match(lines[index]))
        for number, rule in enumerate(rules, 1):
            yield Settings(
                rule, keys, f"rule {number} of {key}", self._place._replace(start=next(starts, first))
            )

    def _line_of(self, key: str) -> int:
        """The TOML parser keeps no places, so the key is looked for from the table's start on."""
        lines, start = self._place.lines, self._place.start
        if key in self:
            before = r"(^|[{,.])\s*" if self._name else r"^\s*"
            pattern = re.compile(rf"""{before}\[*\s*["']?{re.escape(key)}["']?\s*[=\].]""")
            for index in range(start, len(lines)):
                if not lines[index].lstrip().startswith("#") and pattern.search(lines[index]):
                    return index
        return start


def read_settings(path: Path, newest_version: int, keys: Collection[str] | None) -> Settings:
    """A versioned TOML file. One without a `version` is of version 1."""
    text = read_text(path)
    try:
        values = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        cause, _, where = str(error).partition(" (at line ")
        raise AtlasError(
            located(str(path), int(where.partition(",")[0] or 0), f"not valid TOML: {cause}")
        ) from None
    place = _TablePlace(str(path), text.split("\n"))
    unchecked, version = Settings(values, None, place=place), values.get("version", 1)
    if type(version) is not int or version < 1:
        unchecked.fail("version", "version must be a whole number without quotes, as in version = 1")
    if version > newest_version:
        cause = f"version {version} is not one that this release reads (up to {newest_version})"
        unchecked.fail("version", f"{cause}; upgrade tree-atlas")
    return Settings(values, None if keys is None else ["version", *keys], place=place)
