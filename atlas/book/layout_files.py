"""Reading a layout: a preset, or a user's file that extends one. The default preset is the schema."""

import re
from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from atlas import resources
from atlas.book.design import Design, Drawing, Margins, Page, Parts
from atlas.concordance.entries import KEYS, Indexing
from atlas.layout.options import ROWS, SMALLEST_TEXT, SMALLEST_WORD, STYLES, Sizes
from atlas.messages import AtlasError, unknown
from atlas.render.pens import Colours
from atlas.text.stack import FontChoice

VERSION = 1
DEFAULT = "a4"
Tables = dict[str, dict[str, Any]]

_POINTS = {"": 1.0, "pt": 1.0, "mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72.0}
_LARGEST_PAGE = 14_400.0  # PDF's own limit
_CHOICES = {"style": ("auto", *STYLES), "rows": (*ROWS, "translation"), "by": KEYS}
_WHOLE_NUMBERS = {"first_page": (1, 999_999), "min_count": (1, 10**9), "columns": (0, 12)}
_KINDS = {bool: "true or false", int: "a whole number", str: "text in quotes", list: "a list of texts"}


def load_design(
    layout: str | PathLike[str] | None = None, changes: Mapping[str, Any] | None = None
) -> Design:
    """The layout, with `changes` from the caller's options over it."""
    path = resources.find("layout", layout or DEFAULT, "layouts")
    tables = _load(path, [])
    for name, value in (changes or {}).items():
        section, key = name.split(".")
        tables[section][key] = _checked(section, key, value, tables[section][key], path.parent)
    columns = tables["concordance"].pop("columns")
    design = Design(
        str(path),
        Page(**tables["page"]),
        Margins(**tables["margins"]),
        FontChoice(**tables["fonts"]),
        Sizes(**tables["sizes"]),
        Colours(**tables["colours"]),
        Parts(**tables["parts"]),
        Drawing(**tables["diagram"]),
        Indexing(**tables["concordance"]),
        columns,
        tables["templates"],
        tables["words"],
    )
    _check_room(design)
    return design


def presets() -> dict[str, str]:
    """Each preset's description."""
    return {
        name: resources.read_toml(resources.find("layout", name, "layouts"), VERSION)["description"]
        for name in resources.shipped("layouts")
    }


def starting_point(name: str) -> str:
    """A preset as a whole file, with every key and its comment."""
    if name not in (names := resources.shipped("layouts")):
        raise AtlasError(unknown("layout", name, names))
    settings: dict[tuple[str, str], str] = {}  # the first preset to set a key gives its line
    for preset in (name, DEFAULT):
        lines, section = resources.read_text(resources.find("layout", preset, "layouts")).splitlines(), ""
        for index, line in enumerate(lines):
            section = line.partition("]")[0] if line.startswith("[") else section
            if key := re.match(r"\w+(?= =)", line):
                lines[index] = settings.setdefault((section, key[0]), line)
    return "\n".join(lines) + "\n"


def length(value: object) -> float:
    match = re.fullmatch(r"(\d+\.?\d*|\.\d+) *(mm|cm|in|pt|)", str(value).strip())
    if not match:
        raise AtlasError(f"{value!r} is no length; give a number with mm, cm, in or pt, such as 8cm")
    return float(match[1]) * _POINTS[match[2]]


def _load(path: Path, extended_by: list[Path]) -> Tables:
    if path.resolve() in extended_by:
        raise AtlasError(f"{path}: extends itself")
    own = resources.read_toml(path, VERSION)
    own.pop("description", None)
    if path == resources.find("layout", DEFAULT, "layouts"):
        return {
            s: {k: _checked(s, k, v, v, path.parent) for k, v in table.items()} for s, table in own.items()
        }
    parent = str(own.pop("extends", DEFAULT))
    try:
        is_preset = parent in resources.shipped("layouts") or not (path.parent / parent).is_file()
        parent_path = resources.find("layout", parent if is_preset else path.parent / parent, "layouts")
    except AtlasError as error:
        raise _error(path, "", "extends", str(error)) from None
    tables = _load(parent_path, [*extended_by, path.resolve()])
    for section, table in own.items():
        if section not in tables or not isinstance(table, dict):
            choices = ["version", "extends", "description", *(f"[{name}]" for name in tables)]
            raise _error(path, "", section, unknown("key", section, choices))
        for key, value in table.items():
            if key not in tables[section]:
                raise _error(path, section, key, unknown(f"key in [{section}]", key, tables[section]))
            try:
                tables[section][key] = _checked(section, key, value, tables[section][key], path.parent)
            except AtlasError as error:
                raise _error(path, section, key, str(error)) from None
    return tables


def _error(path: Path, section: str, key: str, message: str) -> AtlasError:
    text = resources.read_text(path)
    start = max(text.find(f"[{section}]"), 0)
    found = re.compile(rf"^[ \t\[]*(\w+\.)?{re.escape(key)}\b", re.MULTILINE).search(text, start)
    line = ":" + str(text.count("\n", 0, found.end()) + 1) if found else ""
    return AtlasError(f"{path}{line}: {message}")


def _checked(section: str, key: str, value: Any, default: Any, folder: Path) -> Any:
    name = f"{section}.{key}"
    if section == "margins" or name in ("page.width", "page.height"):
        try:
            return length(value)
        except AtlasError as error:
            raise AtlasError(f"{name}: {error}") from None
    if section == "sizes":
        least = SMALLEST_WORD if key == "word" else SMALLEST_TEXT
        return float(_in_range(name, value, (int, float), least, 72))
    if key in _WHOLE_NUMBERS:
        return _in_range(name, value, (int,), *_WHOLE_NUMBERS[key])
    if section == "templates" and isinstance(value, Mapping) and list(value) == ["file"]:
        return resources.read_text(folder / str(value["file"]))
    kind = list if isinstance(default, list | tuple) else type(default)
    items = value if kind is list and isinstance(value, list | tuple) else [value]
    if (kind is list and items is not value) or any(
        type(i) is not (str if kind is list else kind) for i in items
    ):
        raise AtlasError(f"{name} must be {_KINDS[kind]}, not {value!r}")
    for item in items if section != "words" else ():
        if key in _CHOICES and item not in _CHOICES[key]:
            raise AtlasError(unknown(name, item, _CHOICES[key]))
    if section == "colours" and not re.fullmatch("#[0-9a-fA-F]{6}", value):
        raise AtlasError(f'{name} must be a colour such as "#b3261e", not {value!r}')
    if section == "fonts" and value and (folder / value).is_file():
        return str(folder / value)
    return tuple(value) if kind is list else value


def _in_range(name: str, value: Any, kinds: tuple[type, ...], least: float, most: float) -> Any:
    if type(value) not in kinds or not least <= value <= most:
        kind = "a number" if float in kinds else "a whole number"
        raise AtlasError(f"{name} must be {kind} from {least:g} to {most:g}, not {value!r}")
    return value


def _check_room(design: Design) -> None:
    least = 20 * design.sizes.word
    if min(design.width, design.height) < least:
        raise AtlasError(
            f"{design.source}: the margins leave {design.width:.0f} by {design.height:.0f} pt, and words of "
            f"{design.sizes.word:g} pt need {least:.0f} each way; enlarge the page (bare numbers are pt)"
        )
    if max(design.page.width, design.page.height) > _LARGEST_PAGE:
        raise AtlasError(f"{design.source}: a PDF page is at most 200in each way")
    if not any(design.parts._replace(legend=False, contents=False)):
        raise AtlasError(f"{design.source}: [parts] leaves nothing to print")
