"""Tables, set with rules above and below their heads only."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from atlas.book.flow import Row
from atlas.book.press import LEFT, RIGHT, Press, Type, hairline
from atlas.layout.diagram import Piece, Text

GUTTER = 8.0


class Column(NamedTuple):
    title: str
    share: float  # of the page's width
    align: float = LEFT


class Table:
    def __init__(self, press: Press, columns: Sequence[Column]) -> None:
        self._press, self._columns = press, columns
        self.edges = list(accumulate((column.share * press.width for column in columns), initial=0.0))
        self.type = Type("sans", press.sizes.concordance)

    def room(self, column: int) -> float:
        return self.edges[column + 1] - self.edges[column] - GUTTER

    def cell(self, column: int, words: str, type: Type | None = None) -> Text:
        align = self._columns[column].align
        x = self.edges[column + 1] - GUTTER if align == RIGHT else self.edges[column]
        return self._press.text(words, type or self.type, x, self.room(column), align)

    def head(self, _: str = "") -> Row:
        """Takes and ignores what to resume, so that a Frame can repeat it on each page."""
        type = self._press.note._replace(face="sans-bold")
        pieces: list[Piece] = [
            self.cell(index, column.title, type) for index, column in enumerate(self._columns)
        ]
        pieces.append(hairline(0.0, self.edges[-1], type.size * 0.62, "bracket"))
        return Row(self._press.ink(pieces, 2.3), keep=True)

    def row(self, cells: Sequence[str], *more: Piece) -> Row:
        texts = [self.cell(index, words) for index, words in enumerate(cells)]
        return Row(self._press.ink([*texts, *more], 1.5), resume="head")


def subheading(press: Press, title: str) -> list[Row]:
    return press.paragraph(
        title, Type("serif-bold", press.sizes.text * 1.1), press.sizes.text * 2, LEFT, True
    )
