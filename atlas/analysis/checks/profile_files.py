"""Reading a profile: an annotation scheme as a TOML file."""

import re
from collections.abc import Mapping
from os import PathLike
from typing import Any, NamedTuple, get_args

from atlas import resources
from atlas.messages import AtlasError, unknown
from atlas.model import Severity

VERSION = 1
DIRECTIONS = ("either", "before", "after")  # where the dependent stands, seen from its head
_PATTERN = re.compile(r"([^\[\]]+)((?:\[!?[^\[\]=]+(?:=[^\[\]]*)?\])*)")
_TOP_KEYS = {
    "description": str,
    "subtypes": bool,
    "relations": list,
    "foreign_relations": list,
    "non_projective": list,
    "projective": list,
    "anywhere": list,
    "classes": list,
    "links": list,
}
_CLASS_KEYS = {"name": list, "obligatory": dict, "optional": dict, "open": bool}
_LINK_PATTERNS = ("dependent", "not_dependent", "head", "not_head", "unless")
_LINK_KEYS = {"relation": list, "direction": str, "most": int, "root": bool, "reason": str, "severity": str}
_LINK_KEYS |= dict.fromkeys(_LINK_PATTERNS, list)
_KINDS = {str: "text", bool: "true or false", list: "a list", dict: "a table", int: "a whole number"}


class Facts(NamedTuple):
    """What a pattern can ask about a word. Words with the same facts need judging only once."""

    tag: str
    values: frozenset[tuple[str, str]]  # its attributes, and its relation, has and lemma


class Pattern(NamedTuple):
    """A word class, or * for any, with conditions such as [form=base|past] and [!aux]."""

    text: str
    tag: str
    conditions: tuple[tuple[bool, str, frozenset[str]], ...]  # wanted, name, values (none for any)

    def matches(self, word: Facts) -> bool:
        return self.tag in ("*", word.tag) and all(
            any(key == name and (not values or value in values) for key, value in word.values) == wanted
            for wanted, name, values in self.conditions
        )


class WordClass(NamedTuple):
    patterns: list[Pattern]
    obligatory: dict[str, list[str]]  # an empty list allows any value
    optional: dict[str, list[str]]
    is_open: bool


class LinkRule(NamedTuple):
    relations: list[str]  # "*" for all
    dependent: list[Pattern]
    not_dependent: list[Pattern]
    head: list[Pattern]
    not_head: list[Pattern]
    unless: list[Pattern]
    direction: str
    most: int | None
    root: bool | None
    reason: str
    severity: Severity


class Profile(NamedTuple):
    name: str
    subtypes: bool
    relations: frozenset[str]
    foreign_relations: frozenset[str]
    non_projective: frozenset[str] | None  # None: any may be
    projective: frozenset[str]
    anywhere: list[Pattern]
    classes: list[WordClass]
    links: list[LinkRule]

    def patterns(self) -> list[Pattern]:
        groups = [self.anywhere, *(entry.patterns for entry in self.classes)]
        groups += [getattr(link, key) for link in self.links for key in _LINK_PATTERNS]
        return [pattern for group in groups for pattern in group]


def load_profile(name: str | PathLike[str]) -> Profile:
    path = resources.find("profile", name, "profiles")
    table = resources.read_toml(path, VERSION)
    try:
        table = _checked(table, _TOP_KEYS, "the profile")
        classes = [
            _word_class(entry, f"[[classes]] {k}") for k, entry in enumerate(table.get("classes", []), 1)
        ]
        links = [_link(entry, f"[[links]] {k}") for k, entry in enumerate(table.get("links", []), 1)]
        named = {relation for link in links for relation in link.relations} - {"*"}
        return Profile(
            path.stem,
            table.get("subtypes", False),
            frozenset(table.get("relations", [])) | named,
            frozenset(table.get("foreign_relations", [])),
            frozenset(table["non_projective"]) if "non_projective" in table else None,
            frozenset(table.get("projective", [])),
            _patterns(table.get("anywhere", []), "anywhere"),
            classes,
            links,
        )
    except AtlasError as error:
        raise AtlasError(f"{path}: {error}") from None


def _checked(table: object, keys: Mapping[str, type], place: str, needs: str = "") -> dict[str, Any]:
    if not isinstance(table, dict) or (needs and needs not in table):
        raise AtlasError(f"{place} must be a table with the key {needs!r}")
    checked = {}
    for key, value in table.items():
        if key not in keys:
            raise AtlasError(unknown(f"key in {place}:", key, keys))
        value = [value] if keys[key] is list and isinstance(value, str) else value
        if type(value) is not keys[key]:
            raise AtlasError(f"{key} in {place} must be {_KINDS[keys[key]]}, not {value!r}")
        if keys[key] is list and key not in ("classes", "links") and not _are_texts(value):
            raise AtlasError(f"{key} in {place} must list texts in quotes, not {value!r}")
        checked[key] = value
    return checked


def _are_texts(values: Any) -> bool:
    return all(isinstance(value, str) for value in values)


def _word_class(entry: object, place: str) -> WordClass:
    table = _checked(entry, _CLASS_KEYS, place, "name")
    obligatory, optional = (
        {name: _values(values, f"{name} in {place}") for name, values in table.get(key, {}).items()}
        for key in ("obligatory", "optional")
    )
    return WordClass(_patterns(table["name"], place), obligatory, optional, table.get("open", False))


def _values(values: object, place: str) -> list[str]:
    if values == "any":
        return []
    if not isinstance(values, list) or not values:
        raise AtlasError(f'{place} must be a list of values, or "any", not {values!r}')
    return [str(value) for value in values]


def _link(entry: object, place: str) -> LinkRule:
    table = _checked(entry, _LINK_KEYS, place, "relation")
    direction = table.get("direction", "either")
    if direction not in DIRECTIONS:
        raise AtlasError(unknown(f"direction in {place}:", direction, DIRECTIONS))
    if (severity := table.get("severity", "error")) not in get_args(Severity):
        raise AtlasError(unknown(f"severity in {place}:", severity, get_args(Severity)))
    if table.get("most", 1) < 1:
        raise AtlasError(f"most in {place} must be at least 1")
    dependent, not_dependent, head, not_head, unless = (
        _patterns(table.get(key, []), place) for key in _LINK_PATTERNS
    )
    limits = direction, table.get("most"), table.get("root"), table.get("reason", ""), severity
    return LinkRule(table["relation"], dependent, not_dependent, head, not_head, unless, *limits)


def _patterns(texts: list[str], place: str) -> list[Pattern]:
    patterns = []
    for text in texts:
        match = _PATTERN.fullmatch(text)
        if not match:
            raise AtlasError(
                f"{text!r} in {place} is no pattern; write it as verb, verb[form=base] or *[!aux]"
            )
        conditions = tuple(
            (not negated, name, frozenset(values.split("|")) if values else frozenset[str]())
            for negated, name, values in re.findall(r"\[(!?)([^\]=]+)=?([^\]]*)\]", match[2])
        )
        patterns.append(Pattern(text, match[1], conditions))
    return patterns
