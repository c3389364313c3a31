"""Strings to positioned glyphs. Each distinct string is shaped once."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import uharfbuzz as hb

from atlas.text import scripts
from atlas.text.font import EM, Font
from atlas.text.stack import FontChoice, FontStack

# What Latin letters need above and below the baseline, in ems. Taller text measures its own ink.
ASCENT, DESCENT = 0.77, 0.24
_LINE_CONTROLS = re.compile("[\t\n\v\f\r\x85\u2028\u2029]")

# Glyph, index of its first character, advance, and offsets to the right and upwards.
Glyph = tuple[int, int, int, int, int]


class Run:
    """Glyphs of one font and direction, from left to right."""

    __slots__ = ("encoded", "font", "glyphs", "right_to_left", "text")

    def __init__(self, font: Font, text: str, glyphs: list[Glyph], right_to_left: bool) -> None:
        self.font = font
        self.text = text
        self.glyphs = glyphs
        self.right_to_left = right_to_left
        self.encoded = ""  # kept here by the PDF painter, which meets a run many times


class Shaped(NamedTuple):
    """A line of text ready to draw. Measures are in ems."""

    text: str
    runs: tuple[Run, ...]
    width: float
    ascent: float = ASCENT
    descent: float = DESCENT


def join(parts: Sequence[Shaped]) -> Shaped:
    """Left-to-right parts as one line, without shaping them again."""
    texts, runs, widths, ascents, descents = zip(*parts, strict=True)
    return Shaped("".join(texts), sum(runs, ()), sum(widths), max(ascents), max(descents))


class Shaper:
    def __init__(self, fonts: FontChoice | None = None, lang: str = "") -> None:
        self.stack = FontStack(fonts or FontChoice())
        self.lang = lang
        self.missing: set[str] = set()  # characters that were drawn as boxes
        self.shape = lru_cache(maxsize=1 << 16)(self._shape)
        self._font_for = lru_cache(maxsize=1 << 16)(self._find_font)

    def _shape(self, text: str, face: str, right_to_left: bool | None = None) -> Shaped:
        """`right_to_left` is the direction of the surroundings; None takes the text's own."""
        font = self.stack.first(face)
        if text.isascii() and not right_to_left and set(text) <= font.ascii_glyphs.keys():
            run = self._run(font, text, False)
            return Shaped(text, (run,), sum([glyph[2] for glyph in run.glyphs]) / EM)
        if right_to_left is None:
            right_to_left = scripts.direction(text) < 0
        runs: list[Run] = []
        for stretch, backwards in scripts.directional_runs(_LINE_CONTROLS.sub(" ", text), right_to_left):
            found = [self._run(font, part, backwards) for font, part in self._by_font(stretch, face)]
            runs += reversed(found) if backwards else found
        width, top, bottom = 0, ASCENT * EM, -DESCENT * EM
        for run in runs:
            for glyph, _, advance, _, rise in run.glyphs:
                high, low = run.font.extent(glyph)
                width, top, bottom = width + advance, max(top, high + rise), min(bottom, low + rise)
        return Shaped(text, tuple(runs), width / EM, top / EM, -bottom / EM)

    def _by_font(self, text: str, face: str) -> Iterator[tuple[Font, str]]:
        """The stretches of one font and script. A letter and its marks stay in one font if any has both."""
        current, script, stretch = self.stack.first(face), scripts.COMMON, ""
        for grapheme in scripts.graphemes(text):
            whole = len(grapheme) == 1 or self._font_for(grapheme, face)
            for part in [grapheme] if whole else grapheme:
                font, own = self._font_for(part, face), scripts.script_of(part[0])
                if font is None:
                    self.missing.add(part)
                    font = self.stack.for_missing()
                elif stretch and not part.isascii() and scripts.is_invisible(part[0]):
                    font = current
                if font is not current or scripts.COMMON != own != script != scripts.COMMON:
                    if stretch:
                        yield current, stretch
                    current, script, stretch = font, own, ""
                script = script if own == scripts.COMMON else own
                stretch += part
        if stretch:
            yield current, stretch

    def _find_font(self, grapheme: str, face: str) -> Font | None:
        visible = "".join(char for char in grapheme if not scripts.is_invisible(char))
        if not visible.isprintable() and min(visible) < " ":
            return None  # fonts map some control codes to blanks, which would hide them
        candidates = self.stack.candidates(face, scripts.script_of(grapheme[0]))
        return next((font for font in candidates if font.has(visible)), None)

    def _run(self, font: Font, text: str, right_to_left: bool) -> Run:
        if not text:
            return Run(font, text, [], right_to_left)
        buffer = hb.Buffer()
        buffer.add_codepoints(list(map(ord, text)))
        buffer.direction = "rtl" if right_to_left else "ltr"
        buffer.language = self.lang or "und"  # else the machine's locale would pick the letter forms
        buffer.guess_segment_properties()
        hb.shape(font.harfbuzz, buffer)
        glyphs = [
            (info.codepoint, info.cluster, place.x_advance, place.x_offset, place.y_offset)
            for info, place in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True)
        ]
        return Run(font, text, glyphs, right_to_left)


def missing_font_message(missing: set[str]) -> str:
    characters = sorted(missing)
    codes = ", ".join(f"U+{ord(char):04X}" for char in characters[:8])
    if len(characters) > 8:
        codes += f" and {len(characters) - 8} more"
    names = sorted({scripts.script_name(c) for c in characters if scripts.script_of(c) != scripts.COMMON})
    families = [f"Noto Sans {name}" for name in names]
    if any(0x2190 <= ord(char) <= 0x2BFF or 0x1F000 <= ord(char) <= 0x1FAFF for char in characters):
        families += ["Noto Sans Symbols 2", "Noto Emoji"]
    such_as = f", such as {' and '.join(families)}," if families else ""
    return (
        f"no font has {codes}: drawn as a box; install a font that does{such_as} or name its file with --font"
    )
