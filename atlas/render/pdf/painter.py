"""Strips to PDF operators."""

from functools import cache
from typing import NamedTuple

from atlas.layout.diagram import Area, Circle, Line, Link, Strip, Text
from atlas.render.paths import course
from atlas.render.pdf.glyphs import encode
from atlas.render.pens import RING_STROKE, Colours, circle_kind, pen

_UNIT_CIRCLE = "1 0 m 1 .5523 .5523 1 0 1 c -.5523 1 -1 .5523 -1 0 c -1 -.5523 -.5523 -1 0 -1 c .5523 -1 1 -.5523 1 0 c h"
# Drawn once in a document, and placed by name.
FORMS = {
    "Ring": f"{RING_STROKE} w {_UNIT_CIRCLE} S",
    "Hollow": f"{RING_STROKE} w 1 g {_UNIT_CIRCLE} B",
    "Dot": f"{_UNIT_CIRCLE} f",
}
_POINT = "%.2f %.2f "
_ARROWHEAD = f"{_POINT}m {_POINT}l {_POINT}l f\n"


class Ink(NamedTuple):
    """A painted strip. Its operators take y to grow downwards, as the strip did."""

    operators: str
    top: float
    height: float
    fonts: frozenset[str]
    links: list[Link]


class _Settings(NamedTuple):
    fill: str
    stroke: str
    width: float


class Painter:
    def __init__(self, colours: Colours) -> None:
        self._colours = colours
        self._settings = cache(self._settings_for)

    def _settings_for(self, role: str) -> _Settings:
        colour, width, dash, round_ends = pen(role)
        red, green, blue = self._colours.rgb(colour)
        # Grey is given as grey, so that a press prints it with black ink alone.
        value, fill, stroke = (
            (f"{red:.3g}", "g", "G")
            if red == green == blue
            else (f"{red:.3g} {green:.3g} {blue:.3g}", "rg", "RG")
        )
        line = f"{width} w {int(round_ends)} J[{' '.join(map(str, dash))}]0 d"
        return _Settings(f"{value} {fill} ", f"{value} {fill} {value} {stroke} {line}\n", width)

    def paint(self, strip: Strip) -> Ink:
        texts: list[Text] = []
        links: list[Link] = []
        areas: list[str] = []
        lines: dict[str, list[str]] = {}
        circles: dict[str, list[str]] = {}
        settings = self._settings
        for piece in strip.pieces:
            if type(piece) is Text:
                texts.append(piece)
            elif type(piece) is Line:
                numbers, arrowhead = course(piece, settings(piece.role).width)
                path = _path_template(len(piece.points), bool(piece.radius)) % tuple(numbers)
                lines.setdefault(piece.role, []).append(path + _ARROWHEAD % arrowhead if arrowhead else path)
            elif type(piece) is Link:
                links.append(piece)
            elif type(piece) is Circle:
                circles.setdefault(piece.role, []).append(_circle_template(*piece[2:4]) % piece[:2])
            elif type(piece) is Area:
                corners = [_POINT % point for point in piece.points]
                areas.append(f"{settings(piece.role).fill}{corners[0]}m {'l '.join(corners[1:])}l f\n")
        parts = areas
        for role, paths in (*lines.items(), *circles.items()):
            parts.append(settings(role).stroke)
            parts += paths
        fonts = self._paint_texts(texts, parts) if texts else frozenset()
        return Ink("".join(parts), strip.top, strip.bottom - strip.top, fonts, links)

    def _paint_texts(self, texts: list[Text], parts: list[str]) -> frozenset[str]:
        fonts = set()
        last_font, last_size, last_role = None, 0.0, ""
        parts.append("BT\n")
        for x, y, shaped, size, role, _ in texts:
            if role != last_role:
                parts.append(self._settings(role).fill)
                last_role = role
            parts.append(f"1 0 0 -1 {x:.2f} {y:.2f} Tm[<")
            for run in shaped.runs:
                if run.font is not last_font or size != last_size:
                    last_font, last_size = run.font, size
                    fonts.add(last_font.key)
                    opened = parts.pop()
                    before = opened[:-2] if opened.endswith("Tm[<") else opened + ">]TJ"
                    parts.append(f"{before}/{last_font.key} {size:.3f} Tf[<")
                if not run.encoded:
                    run.encoded = encode(run)
                parts.append(run.encoded)
            parts.append(">]TJ\n" if shaped.runs else parts.pop()[:0])
        parts.append("ET\n")
        return frozenset(fonts)


@cache
def _path_template(points: int, rounded: bool) -> str:
    corner = f"{_POINT}l {_POINT * 3}c " if rounded else f"{_POINT}l "
    return f"{_POINT}m {corner * (points - 2)}{_POINT}l S\n"


@cache
def _circle_template(radius: float, role: str) -> str:
    return f"q {radius:.2f} 0 0 {radius:.2f} {_POINT}cm/{circle_kind(role)} Do Q\n"
