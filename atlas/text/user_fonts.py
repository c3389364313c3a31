"""Fonts that the user names, and those of the system."""

import os
from collections import Counter
from functools import cached_property
from pathlib import Path

from atlas import reading_record
from atlas.messages import AtlasError
from atlas.text.font import Font, fonts_in
from atlas.text.scripts import COMMON, script_of

_FONT_SUFFIXES = (".ttf", ".otf", ".ttc", ".otc")
_ALPHABETS = frozenset({"Latn", "Grek", "Cyrl"})  # which fonts for other scripts often have a little of
_FIRST_SYMBOL = "\u2190"
_FEWEST_LETTERS, _FULL_LATIN = 20, 400


class UserFont:
    """A file or an installed family, with all its faces."""

    def __init__(self, name: str, system: "SystemFonts") -> None:
        self.name = name
        if Path(name).is_file():
            reading_record.note(name)
            self.faces = fonts_in(name)
            if not self.faces:
                raise AtlasError(f"{name}: not a TrueType or OpenType font with outlines")
        else:
            self.faces = [font for font in system.fonts if font.family.casefold() == name.casefold()]
            if not self.faces:
                hint = "" if system.are_used else ", and --no-system-fonts rules those out"
                raise AtlasError(f"font {name!r} is neither a file nor an installed family{hint}")

    def in_style(self, italic: bool, weight: int) -> list[Font]:
        """Its faces, the nearest to that style first."""
        faces = [font.at_weight(weight) for font in self.faces]
        return sorted(faces, key=lambda font: (bool(font.slant) != italic, abs(font.weight - weight)))

    @cached_property
    def _sizes(self) -> Counter[str]:
        """How many characters it has of each script. Symbols count as COMMON."""
        chars = {chr(code) for font in self.faces for code in font.face.unicodes}
        return Counter(
            script for char in chars if (script := script_of(char)) != COMMON or char >= _FIRST_SYMBOL
        )

    @cached_property
    def is_for_all_text(self) -> bool:
        """False for a font that is made for one script, or for emoji, whatever else it has."""
        others = max((size for script, size in self._sizes.items() if script not in _ALPHABETS), default=0)
        is_mostly_alphabets = sum(self._sizes[script] for script in _ALPHABETS) > 3 * others
        has_latin = any(font.has("az") for font in self.faces)
        return has_latin and (self._sizes["Latn"] >= _FULL_LATIN or is_mostly_alphabets)

    def is_made_for(self, char: str, script: str) -> bool:
        if script == COMMON:
            return char >= _FIRST_SYMBOL
        if script in _ALPHABETS:
            return script != "Latn" and self._sizes[script] == max(self._sizes.values())
        return self._sizes[script] >= _FEWEST_LETTERS


class SystemFonts:
    """They are looked for only when needed."""

    def __init__(self, are_used: bool) -> None:
        self.are_used = are_used

    @cached_property
    def fonts(self) -> list[Font]:
        """The plainest first."""
        paths = sorted(
            os.path.join(folder, name)
            for top in (system_font_folders() if self.are_used else ())
            for folder, _, names in os.walk(top)
            for name in names
            # Apple's last-resort font claims every character, and would hide that one is missing.
            if name.lower().endswith(_FONT_SUFFIXES) and "LastResort" not in name
        )
        readable = [path for path in paths if os.access(path, os.R_OK) and os.path.getsize(path)]
        fonts = [font for path in readable for font in fonts_in(path)]
        return sorted(fonts, key=lambda font: (bool(font.slant), abs(font.weight - 400)))


def system_font_folders() -> list[str]:
    folders = ["/usr/share/fonts", "/usr/local/share/fonts", "~/.local/share/fonts", "~/.fonts"]
    folders += ["/System/Library/Fonts", "/Library/Fonts", "~/Library/Fonts"]
    folders += ["$WINDIR/Fonts", "$LOCALAPPDATA/Microsoft/Windows/Fonts"]
    return [os.path.expandvars(os.path.expanduser(folder)) for folder in folders]
