"""Shaped runs as PDF strings, such that every viewer can search them.

A PDF maps each code to one text, but shaping maps clusters of letters to clusters of glyphs, and
fonts share glyphs between letters. So a cluster becomes one glyph of the embedded font, with its
own code and text. ASCII keeps its own codes. Any other cluster is written as a description in
braces, to which the document gives a code in page order: the bytes do not depend on who painted what.
"""

import re
import unicodedata
from typing import NamedTuple

from atlas.text.clusters import Cluster
from atlas.text.font import Font

DESCRIPTION = re.compile(r"\{[^}]*\}")


class EmbeddedGlyph(NamedTuple):
    """One glyph of an embedded font."""

    text: str
    advance: int
    glyphs: tuple[tuple[int, int, int], ...]  # each with its x and y


def encode(cluster: Cluster) -> str:
    """Its part of a TJ array's string. Kerning closes and reopens the string."""
    font, glyphs = cluster.font, cluster.glyphs
    glyph, width = font.ascii_glyphs.get(cluster.text, (-1, 0))
    if glyphs == ((glyph, 0, 0),):
        codes = f"{ord(cluster.text):04x}"
    else:
        width = font.advance(glyphs[0][0]) if len(glyphs) == 1 and cluster.advance else cluster.advance
        whole = EmbeddedGlyph(cluster.text, width, glyphs)
        codes = "".join(
            _describe(font, part) for part in (_by_letter(whole) if cluster.right_to_left else [whole])
        )
    cluster.encoded = codes if width == cluster.advance else f"{codes}>{width - cluster.advance}<"
    return cluster.encoded


def _by_letter(embedded: EmbeddedGlyph) -> list[EmbeddedGlyph]:
    """Viewers turn right-to-left text round letter by letter, so each needs a code of its own."""
    letters = embedded.text[::-1]
    wide = [index for index, char in enumerate(letters) if not unicodedata.combining(char)] or [0]
    advances = [0] * len(letters)
    for index in wide:
        advances[index] = embedded.advance // len(wide)
    advances[wide[0]] += embedded.advance - sum(advances)
    return [
        EmbeddedGlyph(char, advances[index], embedded.glyphs if index == wide[0] else ())
        for index, char in enumerate(letters)
    ]


def _describe(font: Font, embedded: EmbeddedGlyph) -> str:
    numbers = " ".join([f"{glyph} {x} {y}" for glyph, x, y in embedded.glyphs])
    return f"{{{font.key} {embedded.text.encode('utf-16-be', 'replace').hex()} {embedded.advance} {numbers}}}"


def described(description: str) -> tuple[str, EmbeddedGlyph]:
    """The font's key, and the glyph."""
    key, text, *rest = description[1:-1].split()
    advance, *numbers = map(int, rest)
    glyphs = tuple(zip(numbers[::3], numbers[1::3], numbers[2::3], strict=True))
    return key, EmbeddedGlyph(bytes.fromhex(text).decode("utf-16-be"), advance, glyphs)
