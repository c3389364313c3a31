"""Strips to PDF operators."""

from collections.abc import Callable, Iterable
from functools import cache, lru_cache
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from atlas.layout.diagram import Area, Box, Circle, Line, Link, Strip, Text, TextRow
from atlas.memo import memo
from atlas.render.paths import course
from atlas.render.pdf.glyphs import encode
from atlas.render.pens import RING_STROKE, Colours, circle_kind, pen
from atlas.text.clusters import Cluster
from atlas.text.font import Font
from atlas.text.shaping import Shaped

_UNIT_CIRCLE = "1 0 m 1 k k 1 0 1 c -k 1 -1 k -1 0 c -1 -k -k -1 0 -1 c k -1 1 -k 1 0 c h".replace(
    "k", ".5523"
)
# Drawn once in a document, and placed by name.
FORMS = {
    "Ring": f"{RING_STROKE} w {_UNIT_CIRCLE} S",
    "Hollow": f"{RING_STROKE} w 1 g {_UNIT_CIRCLE} B",
    "Dot": f"{_UNIT_CIRCLE} f",
}
# Operators count in twentieths of a point: whole numbers are written faster, and take less room.
UNITS = 20


# Equal sets of fonts become one object, which is pickled once for a whole batch.
_shared: Callable[[frozenset[str]], frozenset[str]] = memo(lambda fonts: fonts)


class Ink(NamedTuple):
    """A painted strip. Its operators take y to grow downwards, as the strip did."""

    operators: str
    top: float
    height: float
    fonts: frozenset[str]
    links: list[tuple[Box, str, str]]  # the fields of each Link


def stacked(inks: Iterable[tuple[float, Ink]]) -> Ink:
    """Inks one under the other, each after its space, as one."""
    parts: list[str] = []
    links: list[tuple[Box, str, str]] = []
    fonts: frozenset[str] = frozenset()
    y, origin = 0.0, 0
    for space, ink in inks:
        shift = y + space - ink.top
        parts += f"1 0 0 1 0 {int(shift * UNITS) - origin} cm\n", ink.operators
        links += [((a, b + shift, c, d + shift), *rest) for (a, b, c, d), *rest in ink.links]  # type: ignore[misc]
        y, origin, fonts = y + space + ink.height, int(shift * UNITS), fonts | ink.fonts
    return Ink("".join(parts), 0.0, y, _shared(fonts), links)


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
        line = f"{width * UNITS:g} w {int(round_ends)} J[{' '.join(f'{d * UNITS:g}' for d in dash)}]0 d"
        return _Settings(f"{value} {fill} ", f"{value} {fill} {value} {stroke} {line}\n", width)

    def paint(self, strip: Strip) -> Ink:
        texts: list[Text] = []
        links: list[tuple[Box, str, str]] = []
        parts: list[str] = []
        lines: dict[str, list[Line]] = {}
        circles: dict[str, list[str]] = {}
        for piece in strip.pieces:
            if type(piece) is Text:
                texts.append(piece)
            elif type(piece) is Line:
                lines.setdefault(piece.role, []).append(piece)
            elif type(piece) is Link:
                links.append(piece[:])
            elif type(piece) is Circle:
                circles.setdefault(piece[3], []).append(
                    _circle(*piece[2:4]) % (piece[0] * UNITS, piece[1] * UNITS)
                )
            elif type(piece) is Area:
                corners = [f"{int(x * UNITS)} {int(y * UNITS)} " for x, y in piece.points]
                parts.append(f"{self._settings(piece.role).fill}{corners[0]}m {'l '.join(corners[1:])}l f\n")
        for role, group in lines.items():
            _, stroke, width = self._settings(role)
            parts.append(stroke)
            parts += [_path(line, width) for line in group]
        for role, forms in circles.items():
            parts += self._settings(role).stroke, *forms
        parts += map(self._paint_row, strip.rows)
        fonts = self._paint_texts(texts, parts) if texts else set()
        fonts.update([row.cells[0].fonts[0].key for row in strip.rows])
        return Ink("".join(parts), strip.top, strip.bottom - strip.top, _shared(frozenset(fonts)), links)

    def _paint_row(self, row: TextRow) -> str:
        xs, y, cells, size, role, _ = row
        half, last = size / 2, 0
        moves = [
            f"{-last + (last := int((x - cell.width * half) * UNITS))} 0 Td"
            f"[<{cell.encoded or _encoded(cell)}>]TJ\n"
            for x, cell in zip(xs, cells, strict=True)
        ]
        opening = f"{self._settings(role).fill}{_choose_font(cells[0].fonts[0], size)}"
        return f"BT 1 0 0 -1 0 {int(y * UNITS)} Tm {opening}{''.join(moves)}ET\n"

    def _paint_texts(self, texts: list[Text], parts: list[str]) -> set[str]:
        used: set[str] = set()
        last_fonts, last_size, last_role, last_x, last_y = None, 0.0, "", 0, 0
        add = parts.append
        add("BT 1 0 0 -1 0 0 Tm\n")
        for x, y, shaped, size, role, _ in texts:
            if role != last_role:
                add(self._settings(role).fill)
            x, y, fonts = int(x * UNITS), int(y * UNITS), shaped.fonts
            if len(fonts) > 1:
                add(f"{x - last_x} {last_y - y} Td{_in_several_fonts(shaped, size)}\n")
                used.update([font.key for font in fonts])
                last_fonts = None
            else:
                if size != last_size or fonts != last_fonts:
                    used.add(fonts[0].key)
                    add(_choose_font(fonts[0], size))
                add(f"{x - last_x} {last_y - y} Td[<{shaped.encoded or _encoded(shaped)}>]TJ\n")
                last_fonts = fonts
            last_size, last_role, last_x, last_y = size, role, x, y
        add("ET\n")
        return used


def _encoded(text: Shaped | Cluster) -> str:
    if isinstance(text, Cluster):
        return encode(text)
    text.encoded = "".join([part.encoded or _encoded(part) for part in text.parts])
    return text.encoded


def _in_several_fonts(shaped: Shaped, size: float) -> str:
    return "".join(
        f"{_choose_font(font, size)}[<{''.join([cluster.encoded or encode(cluster) for cluster in run])}>]TJ"
        for font, run in groupby(shaped.clusters(), key=attrgetter("font"))
    )


@lru_cache(maxsize=256)
def _choose_font(font: Font, size: float) -> str:
    return f"/{font.key} {size * UNITS:.4g} Tf "


def _path(line: Line, width: float) -> str:
    points, _, _, radius, arrow = line
    if len(points) == 2 and not arrow:
        (x0, y0), (x1, y1) = points
        return f"{int(x0 * UNITS)} {int(y0 * UNITS)} m {int(x1 * UNITS)} {int(y1 * UNITS)} l S\n"
    if len(points) == 2 and points[0][0] == points[1][0]:
        x, y = int(points[1][0] * UNITS), int(points[1][1] * UNITS)
        return f"q 1 0 0 1 {x} {y} cm {_upright_arrow(int(points[0][1] * UNITS) - y, width)}Q "
    if len(points) == 4 and arrow and radius:
        (x0, y0), (x1, top), (x2, other_top), (x3, y3) = points
        if x0 == x1 and x2 == x3 and top == other_top and y0 == y3:
            x, y = int(x0 * UNITS), int(y0 * UNITS)
            far = int(x3 * UNITS) - x
            if abs(far) > 2 * radius * UNITS:
                template, (a, b, c, d) = _arc_template(int(top * UNITS) - y, far > 0, radius, width)
                return template % (x, y, far + a, far + b, far, far, far, far, far + c, far + d)
    return _any_path(line, width)


@lru_cache(maxsize=1024)
def _upright_arrow(start: int, width: float) -> str:
    return _any_path(Line(((0.0, start / UNITS), (0.0, 0.0)), "", None, 0.0, True), width)


def _any_path(line: Line, width: float) -> str:
    numbers, arrowhead = course(line, width)
    template = _path_template(len(line.points), bool(line.radius), line.arrow)
    return template % tuple([int(number * UNITS) for number in (*numbers, *arrowhead)])


@lru_cache(maxsize=4096)
def _arc_template(top: int, rightwards: bool, radius: float, width: float) -> tuple[str, list[int]]:
    """Most ink is arcs, and those of one height differ only in the x of their far end.

    Returns a template that takes the start and those x's, and the four of them that are off the far leg.
    """
    far, y = 1000.0 if rightwards else -1000.0, top / UNITS
    path, arrowhead = course(
        Line(((0.0, 0.0), (0.0, y), (far, y), (far, 0.0)), "", None, radius, True), width
    )
    numbers = [*path, *arrowhead]
    varies = [index % 2 == 0 and abs(number) > 500 for index, number in enumerate(numbers)]
    cells = ["%d" if is_far else str(round(n * UNITS)) for n, is_far in zip(numbers, varies, strict=True)]
    offsets = [round((n - far) * UNITS) for n, is_far in zip(numbers, varies, strict=True) if is_far]
    template = _path_template(4, True, True).replace("%d", "%s") % tuple(cells)
    return f"q 1 0 0 1 %d %d cm {template}Q ", offsets[:2] + offsets[-2:]


@cache
def _path_template(points: int, rounded: bool, arrow: bool) -> str:
    corner = "%d %d l %d %d %d %d %d %d c " if rounded else "%d %d l "
    return f"%d %d m {corner * (points - 2)}%d %d l S\n" + "%d %d m %d %d l %d %d l f\n" * arrow


@lru_cache(maxsize=256)
def _circle(radius: float, role: str) -> str:
    return f"q {radius * UNITS:.0f} 0 0 {radius * UNITS:.0f} %d %d cm/{circle_kind(role)} Do Q\n"
