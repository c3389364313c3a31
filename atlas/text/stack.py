"""Which font sets which character."""

import os
import tomllib
from collections.abc import Iterator
from functools import cached_property
from importlib.util import find_spec
from itertools import chain
from typing import NamedTuple

from atlas import resources
from atlas.messages import AtlasError
from atlas.text.boxes import BoxFont
from atlas.text.font import Font
from atlas.text.scripts import script_of
from atlas.text.user_fonts import SystemFonts, UserFont

_REGULAR, _LEAST_BOLD = 400, 550


class FontChoice(NamedTuple):
    """The user's fonts, each a file or the name of an installed family."""

    first: tuple[str, ...] = ()  # in every face
    serif: str = ""
    sans: str = ""
    system: bool = True  # whether the machine's own fonts may be used


class _Face(NamedTuple):
    leading: list[Font]  # the user's fonts for all text if they have this style, then ours
    users: list[tuple[UserFont, list[Font]]]
    fallbacks: list[tuple[Font, list[str]]]  # each with its scripts


class FontStack:
    def __init__(self, choice: FontChoice) -> None:
        self._table = tomllib.loads((resources.folder("fonts") / "stack.toml").read_text(encoding="utf-8"))
        self._system = SystemFonts(choice.system)
        names = filter(None, (*choice.first, choice.serif, choice.sans))
        self.user_fonts = {name: UserFont(name, self._system) for name in dict.fromkeys(names)}
        self._packaged: dict[tuple[str, int], Font] = {}
        self._faces = {name: self._face(name, choice) for name in self._table["faces"]}

    def _face(self, name: str, choice: FontChoice) -> _Face:
        entry, italic = self._table["faces"][name], name.endswith("italic")
        weight, own_choice = (
            entry.get("weight", _REGULAR),
            choice.serif if name.startswith("serif") else choice.sans,
        )
        chosen = [self.user_fonts[each] for each in (*choice.first, own_choice) if each]
        users = [(user, user.in_style(italic, weight)) for user in chosen]

        def has_style(font: Font) -> bool:
            return (bool(font.slant) or not italic) and (font.weight >= _LEAST_BOLD or weight == _REGULAR)

        leading = [fonts[0] for user, fonts in users if user.is_for_all_text and has_style(fonts[0])]
        fallbacks = [
            (self._font(fallback["path"], weight), fallback["scripts"])
            for fallback in self._table["fallbacks"]
            if not fallback.get("optional") or find_spec(fallback["path"].partition("/")[0])
        ]
        return _Face([*leading, self._font(entry["path"], weight)], users, fallbacks)

    def first(self, face: str) -> Font:
        return self._faces[face].leading[0]

    def is_first_for_alphabets(self, face: str) -> bool:
        """Whether Latin, Greek and Cyrillic are all set in our own font."""
        users = self._faces[face].users
        return self.first(face).is_packaged and not any(
            user.is_made_for(char, script_of(char)) for user, _ in users for char in "αб"
        )

    @cached_property
    def boxes(self) -> Font:
        return BoxFont(self._faces["sans"].leading[-1])

    def candidates(self, face: str, char: str, script: str = "") -> Iterator[Font]:
        leading, users, fallbacks = self._faces[face]
        script = script or script_of(char)
        for user, fonts in users:
            if not user.is_for_all_text and user.is_made_for(char, script):
                yield from fonts
        yield from leading
        yield from (font for _, fonts in users for font in fonts)
        yield from (font for font, scripts in fallbacks if script in scripts)
        yield from (font for font, scripts in fallbacks if script not in scripts)
        yield from (font for font in self._system.fonts if not font.forbids_embedding)

    def by_key(self, key: str) -> Font:
        users = (font for face in self._faces.values() for _, fonts in face.users for font in fonts)
        known = chain(self._packaged.values(), users, [self.boxes])
        found = next((font for font in known if font.key == key), None)
        return found or next(font for font in self._system.fonts if font.key == key)

    def _font(self, path: str, weight: int) -> Font:
        if (path, weight) not in self._packaged:
            self._packaged[path, weight] = font = Font(_packaged_path(path), weight)
            font.is_packaged = True
        return self._packaged[path, weight]


def _packaged_path(path: str) -> str:
    """Where a font package's file lies. The package's code is never imported."""
    package, _, inside = path.partition("/")
    spec = find_spec(package)
    if not spec or not spec.submodule_search_locations:
        raise AtlasError(f"the font package {package.replace('_', '-')} is missing; install tree-atlas again")
    return os.path.join(spec.submodule_search_locations[0], inside)
