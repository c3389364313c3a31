"""Shaped runs as PDF strings, such that every viewer can search them.

A PDF maps each code to one text, but shaping maps clusters of letters to clusters of glyphs, and
fonts share glyphs between letters. So a cluster becomes one glyph of the embedded font, with its
own code and text. ASCII keeps its own codes. Any other cluster is written as a description in
braces, to which the document gives a code in page order: the bytes do not depend on who painted what.
"""

import re
import unicodedata
from itertools import groupby
from typing import NamedTuple

from atlas.text.font import Font
from atlas.text.shaping import Run

DESCRIPTION = re.compile(r"\{[^}]*\}")
_ASCII_CODES = {chr(code): f"{code:04x}" for code in range(32, 127)}


class Cluster(NamedTuple):
    text: str
    advance: int
    glyphs: tuple[tuple[int, int, int], ...]  # each with its x and y


def encode(run: Run) -> str:
    """The inside of a TJ array's string. Kerning closes and reopens it."""
    font, text, plain = run.font, run.text, run.font.ascii_glyphs
    starts = sorted({glyph[1] for glyph in run.glyphs})
    ends = dict(zip(starts, [*starts[1:], len(text)], strict=False))
    parts = []
    for start, members in groupby(run.glyphs, key=lambda glyph: glyph[1]):
        letters, pen, placed = text[start : ends[start]], 0, []
        for glyph, _, advance, x, y in members:
            placed.append((glyph, pen + x, y))
            pen += advance
        glyph, width = plain.get(letters, (-1, 0))
        if placed == [(glyph, 0, 0)]:
            parts.append(_ASCII_CODES[letters])
        else:
            width = font.advance(placed[0][0]) if len(placed) == 1 and pen else pen
            cluster = Cluster(letters, width, tuple(placed))
            parts += [
                _describe(font, part) for part in (_by_letter(cluster) if run.right_to_left else [cluster])
            ]
        if width != pen:
            parts.append(f">{width - pen}<")
    return "".join(parts)


def _by_letter(cluster: Cluster) -> list[Cluster]:
    """Viewers turn right-to-left text round letter by letter, so each needs a code of its own."""
    letters = cluster.text[::-1]
    wide = [index for index, char in enumerate(letters) if not unicodedata.combining(char)] or [0]
    advances = [0] * len(letters)
    for index in wide:
        advances[index] = cluster.advance // len(wide)
    advances[wide[0]] += cluster.advance - sum(advances)
    return [
        Cluster(char, advances[index], cluster.glyphs if index == wide[0] else ())
        for index, char in enumerate(letters)
    ]


def _describe(font: Font, cluster: Cluster) -> str:
    numbers = " ".join([f"{glyph} {x} {y}" for glyph, x, y in cluster.glyphs])
    return f"{{{font.key} {cluster.text.encode('utf-16-be', 'replace').hex()} {cluster.advance} {numbers}}}"


def described(description: str) -> tuple[str, Cluster]:
    """The font's key, and the cluster."""
    key, text, *rest = description[1:-1].split()
    advance, *numbers = map(int, rest)
    glyphs = tuple(zip(numbers[::3], numbers[1::3], numbers[2::3], strict=True))
    return key, Cluster(bytes.fromhex(text).decode("utf-16-be"), advance, glyphs)
