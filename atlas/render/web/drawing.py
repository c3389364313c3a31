"""A Diagram as JSON, which layouts/web/drawing.js turns into SVG. It is smaller than that SVG.

Lengths are whole tenths of a point. A key is a node's number, an edge, or a list of edges.
"""

from collections.abc import Iterable
from typing import Any

from atlas.layout.diagram import Area, Circle, Diagram, Line, Point, Strip, Text, TextRow
from atlas.render.pens import Colours, circle_kind, pen
from atlas.text.font import Font
from atlas.text.glosses import gloss_parts

UNIT = 10
Json = dict[str, Any]


class DrawingEncoder:
    def __init__(self) -> None:
        self._stacks: dict[tuple[Font, ...], str] = {}

    def font_keys(self) -> set[str]:
        """Of all that it has encoded."""
        return {font.key for fonts in self._stacks for font in fonts}

    def diagram(self, diagram: Diagram) -> Json:
        left = diagram.width - diagram.used_width if diagram.right_to_left else 0.0
        return {
            "width": round(diagram.used_width * UNIT),
            "spacing": round(diagram.spacing * UNIT),
            "strips": [self._strip(strip, left) for strip in diagram.strips],
        }

    def _strip(self, strip: Strip, left: float) -> Json:
        texts, lines, circles, areas = list[Any](), list[Any](), list[Any](), list[Any]()
        for piece in strip.pieces:
            if type(piece) is Text:
                texts.append(self._text(piece, left))
            elif type(piece) is Line:
                measures = _flat(piece.points, left), round(piece.radius * UNIT), round(piece.arrow * UNIT)
                lines.append((piece.role, piece.key, *measures, piece.colour))
            elif type(piece) is Circle:
                centre = _flat([(piece.x, piece.y)], left)
                circles.append((piece.role, piece.key, centre, piece.radius, circle_kind(piece.role)))
            elif type(piece) is Area:
                areas.append((piece.role, piece.key, _flat(piece.points, left), piece.colour))
        rows = []
        for row in strip.rows:
            if row.role == "gloss":
                texts += [self._text(text, left) for text in row.texts()]
            else:
                rows.append(self._row(row, left))
        extent = {"top": round(strip.top * UNIT), "bottom": round(strip.bottom * UNIT)}
        return extent | {"rows": rows, "texts": texts, "lines": lines, "circles": circles, "areas": areas}

    def _text(self, text: Text, left: float) -> tuple[Any, ...]:
        shaped, width = text.shaped, text.shaped.width * text.size
        content: Any = gloss_parts(shaped.text) if text.role == "gloss" else shaped.text
        # A bracket has no direction of its own, so a browser could not tell that it is turned.
        if not shaped.text.isalnum() and shaped.parts and next(shaped.clusters()).right_to_left:
            content = {"rightToLeft": content}
        place = round((text.x + width / 2 - left) * UNIT), round(text.y * UNIT), round(width * UNIT)
        style = self._stack(shaped.fonts), round(text.size * UNIT)
        return text.role, text.key, *style, *place, content, text.colour

    def _row(self, row: TextRow, left: float) -> tuple[Any, ...]:
        xs = [round((x - left) * UNIT) for x in row.xs]
        widths = [round(cell.width * row.size * UNIT) for cell in row.cells] if row.role == "word" else []
        style = self._stack(row.cells[0].fonts), round(row.size * UNIT)
        return row.role, row.keys, *style, xs, round(row.y * UNIT), widths, [cell.text for cell in row.cells]

    def _stack(self, fonts: tuple[Font, ...]) -> str:
        if fonts not in self._stacks:
            self._stacks[fonts] = ",".join(font.key for font in fonts)
        return self._stacks[fonts]


def _flat(points: Iterable[Point], left: float) -> list[int]:
    numbers: list[int] = []
    for x, y in points:
        numbers += round((x - left) * UNIT), round(y * UNIT)
    return numbers


def pen_table(roles: Iterable[str], colours: Colours) -> Json:
    return {role: {**pen(role)._asdict(), "hex": colours.of(role)} for role in sorted(roles)}
