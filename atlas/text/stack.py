"""Which font sets which character."""

import os
import tomllib
from collections.abc import Iterator
from functools import cached_property
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from atlas import reading_record, resources
from atlas.messages import AtlasError
from atlas.text.font import Font

_BOLD = 600
_FONT_SUFFIXES = (".ttf", ".otf", ".ttc", ".otc")


class FontChoice(NamedTuple):
    """The user's fonts, each a file or the name of an installed family."""

    first: tuple[str, ...] = ()  # before all others, in every face
    serif: str = ""
    sans: str = ""


class FontStack:
    def __init__(self, choice: FontChoice) -> None:
        self._table = tomllib.loads((resources.folder("fonts") / "stack.toml").read_text(encoding="utf-8"))
        self._fonts: dict[tuple[str, int], Font] = {}
        self._own: dict[str, list[Font]] = {}
        self._fallbacks: dict[str, list[tuple[Font, list[str]]]] = {}
        for face, entry in self._table["faces"].items():
            weight = entry.get("weight", 400)
            chosen = [*choice.first, choice.serif if face.startswith("serif") else choice.sans]
            paths = [self._locate(name, face) for name in chosen if name] + [_packaged(entry["path"])]
            self._own[face] = [self._font(path, weight) for path in paths]
            self._own[face][-1].is_packaged = True
            self._fallbacks[face] = [
                (self._font(_packaged(fallback["path"]), weight), fallback["scripts"])
                for fallback in self._table["fallbacks"]
            ]

    def first(self, face: str) -> Font:
        return self._own[face][0]

    def for_missing(self) -> Font:
        """The font whose box stands for a character that no font has."""
        return self._own["sans"][-1]

    def candidates(self, face: str, script: str) -> Iterator[Font]:
        yield from self._own[face]
        yield from (font for font, scripts in self._fallbacks[face] if script in scripts)
        yield from (font for font, scripts in self._fallbacks[face] if script not in scripts)
        yield from self._system

    def by_key(self, key: str) -> Font:
        ours = (font for font in self._fonts.values() if font.key == key)
        return next(ours, None) or next(font for font in self._system if font.key == key)

    def _font(self, path: str, weight: int) -> Font:
        return self._fonts.setdefault((path, weight), Font(path, weight))

    def _locate(self, name: str, face: str) -> str:
        if Path(name).is_file():
            reading_record.note(name)
            if not Font(name).has_outlines:
                raise AtlasError(f"{name}: not a TrueType or OpenType font with outlines")
            return name
        family = [font for font in self._system if font.family.casefold() == name.casefold()]
        if not family:
            raise AtlasError(f"font {name!r} is neither a file nor an installed family")
        italic, weight = face.endswith("italic"), _BOLD if face.endswith("bold") else 400
        return min(family, key=lambda font: (bool(font.slant) != italic, abs(font.weight - weight))).path

    @cached_property
    def _system(self) -> list[Font]:
        paths = sorted(
            os.path.join(folder, name)
            for top in system_font_folders()
            for folder, _, names in os.walk(top)
            for name in names
            if name.lower().endswith(_FONT_SUFFIXES) and os.access(os.path.join(folder, name), os.R_OK)
        )
        fonts = [Font(path) for path in paths if os.path.getsize(path)]
        # Apple's last-resort font claims every character, and would hide that one is missing.
        usable = [font for font in fonts if font.has_outlines and "LastResort" not in font.path]
        return sorted(usable, key=lambda font: (bool(font.slant), abs(font.weight - 400)))


def system_font_folders() -> list[str]:
    folders = ["/usr/share/fonts", "/usr/local/share/fonts", "~/.local/share/fonts", "~/.fonts"]
    folders += ["/System/Library/Fonts", "/Library/Fonts", "~/Library/Fonts"]
    folders += ["$WINDIR/Fonts", "$LOCALAPPDATA/Microsoft/Windows/Fonts"]
    return [os.path.expandvars(os.path.expanduser(folder)) for folder in folders]


def _packaged(path: str) -> str:
    """Where a font package's file lies. The package's code is never imported."""
    package, _, inside = path.partition("/")
    spec = find_spec(package)
    if not spec or not spec.submodule_search_locations:
        raise AtlasError(f"the font package {package.replace('_', '-')} is missing; install tree-atlas again")
    return os.path.join(spec.submodule_search_locations[0], inside)
