"""A Diagram: geometry and shaped text, with a role on each piece. Every back end draws these.

Lengths are in points, and y grows downwards. A piece's `key` says what it stands for:
a node's number, or the Edge that a line or label belongs to.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from atlas.model import maker
from atlas.text.shaping import Shaped

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, top, right, bottom


class Text(NamedTuple):
    x: float
    y: float  # the baseline
    shaped: Shaped
    size: float
    role: str
    key: object = None

    @property
    def box(self) -> Box:
        x, y, shaped, size = self[:4]
        return x, y - shaped.ascent * size, x + shaped.width * size, y + shaped.descent * size


class Line(NamedTuple):
    points: tuple[Point, ...]
    role: str
    key: object = None
    radius: float = 0.0  # of its corners
    arrow: bool = False  # an arrowhead with its tip on the last point


class Circle(NamedTuple):
    x: float
    y: float
    radius: float
    role: str
    key: object = None


class Area(NamedTuple):
    """A filled polygon, drawn behind everything else."""

    points: tuple[Point, ...]
    role: str
    key: object = None


class Link(NamedTuple):
    box: Box
    target: str
    file: str = ""  # the volume that holds the target, if it is another


Piece = Text | Line | Circle | Area | Link

# For the loops that make a piece for every word.
new_text, new_line, new_circle = maker(Text), maker(Line), maker(Circle)


class TextRow(NamedTuple):
    """Texts of one font and role, centred on `xs`. Half of a book is such rows, which paint faster whole."""

    xs: list[float]
    y: float
    cells: list[Shaped]
    size: float
    role: str
    keys: list[int]

    def texts(self) -> list[Text]:
        xs, y, cells, size, role, keys = self
        return [
            new_text((x - cell.width * size / 2, y, cell, size, role, key))
            for x, cell, key in zip(xs, cells, keys, strict=True)
        ]


class Strip(NamedTuple):
    """Pieces that stay together on a page, such as one line of a sentence."""

    pieces: list[Piece]
    top: float
    bottom: float
    rows: Sequence[TextRow] = ()  # only where the layout's option `compact` asks for them

    def expanded(self) -> "Strip":
        """The same strip with a piece for every text."""
        return Strip(
            [*(text for row in self.rows for text in row.texts()), *self.pieces], self.top, self.bottom
        )

    @property
    def height(self) -> float:
        return self.bottom - self.top


class Diagram(NamedTuple):
    strips: list[Strip]
    width: float
    spacing: float  # between strips
    right_to_left: bool = False

    def as_one_strip(self) -> Strip:
        pieces: list[Piece] = []
        y = 0.0
        for strip in self.strips:
            pieces += transformed(strip.pieces, dy=y - strip.top)
            y += strip.height + self.spacing
        return Strip(pieces, 0.0, y - self.spacing)


def rectangle(box: Box, role: str, key: object = None) -> Area:
    left, top, right, bottom = box
    return Area(((left, top), (right, top), (right, bottom), (left, bottom)), role, key)


def tint_behind(text: Text, role: str) -> Area:
    left, top, right, bottom = text.box
    return rectangle((left - 1.5, top - 0.3, right + 1.5, bottom), role, text.key)


def transformed(
    pieces: Iterable[Piece], dx: float = 0.0, dy: float = 0.0, scale: float = 1.0, mirror: bool = False
) -> list[Piece]:
    """The pieces scaled, perhaps mirrored about x = 0, and then moved. Text still reads as before."""
    across = -scale if mirror else scale
    result: list[Piece] = []
    for piece in pieces:
        if type(piece) is Text:
            x, y, shaped, size, role, key = piece
            x = (x + shaped.width * size if mirror else x) * across + dx
            result.append(new_text((x, y * scale + dy, shaped, size * scale, role, key)))
        elif isinstance(piece, Line | Area):
            points = tuple([(x * across + dx, y * scale + dy) for x, y in piece.points])
            result.append(tuple.__new__(type(piece), (points, *piece[1:])))
        elif isinstance(piece, Circle):
            x, y, radius, role, key = piece
            result.append(Circle(x * across + dx, y * scale + dy, radius * scale, role, key))
        elif isinstance(piece, Link):
            left, top, right, bottom = piece.box
            left, right = sorted((left * across + dx, right * across + dx))
            result.append(piece._replace(box=(left, top * scale + dy, right, bottom * scale + dy)))
    return result


def bounds(pieces: Iterable[Piece]) -> Box:
    """The smallest box around the pieces' geometry."""
    points: list[Point] = []
    for piece in pieces:
        if isinstance(piece, Line | Area):
            points += piece.points
        elif isinstance(piece, Circle):
            x, y, radius = piece[:3]
            points += (x - radius, y - radius), (x + radius, y + radius)
        else:
            left, top, right, bottom = piece.box
            points += (left, top), (right, bottom)
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)
