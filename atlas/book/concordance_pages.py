"""Appendix B: the concordance in columns, or as keyword in context."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from atlas.book.flow import Row
from atlas.book.kwic import context_line
from atlas.book.press import Press, Type, hairline
from atlas.book.references import Place
from atlas.concordance.entries import Context, Entry, runs
from atlas.layout.diagram import Piece, Strip, Text, transformed
from atlas.render.pdf.painter import Ink
from atlas.text import collation
from atlas.text.scripts import is_right_to_left_language, may_be_right_to_left, visible
from atlas.text.shaping import ASCENT, DESCENT, Shaped, join
from atlas.text.wrapping import elide

COLUMN_GAP = 12.0
_COLUMN_EMS = 14.5
_INDENT_EMS = 1.0
_LEADING = 1.24
_BATCH_REFERENCES = 1500

# A run of sentences in one volume.
Reference = tuple[int, int, Place]


class Article(NamedTuple):
    """An entry with its references resolved, as a worker needs it."""

    heading: str  # only on the first of a letter
    token: str
    occurrences: int
    references: list[Reference]
    contexts: list[tuple[Context, Place]]


def column_count(press: Press) -> int:
    if press.design.indexing.kwic:
        return 1
    most = max(int((press.width + COLUMN_GAP) / (7 * press.sizes.concordance + COLUMN_GAP)), 1)
    fitting = int((press.width + COLUMN_GAP) / (_COLUMN_EMS * press.sizes.concordance + COLUMN_GAP))
    return min(press.design.concordance_columns or max(fitting, 1), most)


def column_width(press: Press) -> float:
    return (press.width + COLUMN_GAP) / column_count(press) - COLUMN_GAP


def column_lefts(press: Press) -> list[float]:
    lefts = [column * (column_width(press) + COLUMN_GAP) for column in range(column_count(press))]
    return lefts[::-1] if _is_mirrored(press) else lefts


def _is_mirrored(press: Press) -> bool:
    return is_right_to_left_language(press.edition.lang) and not press.design.indexing.kwic


def _facing(press: Press, pieces: list[Piece]) -> list[Piece]:
    """A column's line, turned round if the language runs from the right."""
    return transformed(pieces, dx=column_width(press), mirror=True) if _is_mirrored(press) else pieces


def heading_target(heading: str) -> str:
    return "letter-" + heading.encode().hex()


def heading_text(press: Press, heading: str) -> str:
    return (
        press.words[heading]
        if heading in (collation.SYMBOLS, collation.NUMBERS, collation.OTHER)
        else heading
    )


def article_batches(
    entries: Iterable[Entry], place_of: Callable[[int], Place], headings: list[str]
) -> Iterator[list[Article]]:
    """Notes the letters in `headings` as it passes them."""
    batch: list[Article] = []
    size = 0
    for heading, token, occurrences, sentences, contexts in entries:
        is_new = heading not in headings
        headings += [heading] * is_new
        references = [
            (first, last, place)
            for place, numbers in groupby(sentences, place_of)
            for first, last in runs(numbers)
        ]
        placed = [(context, place_of(context.sentence)) for context in contexts]
        batch.append(Article(heading * is_new, token, occurrences, references, placed))
        size += 3 + len(references) + 10 * len(placed)
        if size >= _BATCH_REFERENCES:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def guide_words(press: Press, first: str, last: str) -> str:
    room = press.width * 0.27 / press.sizes.text
    words = [elide(press.shaper, token, "serif", room).text for token in dict.fromkeys((first, last))]
    # The marks keep the two words in the order of the columns, whatever their own direction.
    mark = "\u200f" if _is_mirrored(press) else "\u200e" * may_be_right_to_left(first + last)
    return mark + f"{mark} – {mark}".join(words)


def resumed(press: Press, token: str) -> Row:
    """The line over an entry that goes on from the last column."""
    size, room = press.sizes.concordance, column_width(press)
    word = press.text(token, Type("serif-bold", size), 0.0, room * 0.55)
    left = word.box[2] + size * 0.3
    note = press.text(f"({press.words['continued']})", Type("serif-italic", size, "muted"), left, room - left)
    return Row(press.ink(_facing(press, [word, note]), _LEADING), guide=token)


def set_articles(press: Press, articles: Sequence[Article]) -> list[Row]:
    setter = _Setter(press)
    rows: list[Row] = []
    for article in articles:
        if article.heading:
            rows.append(setter.heading(article.heading))
        lines = setter.entry(article)
        for index, pieces in enumerate(lines):
            keep = index + 1 < len(lines) and index in (0, len(lines) - 2)  # no line is left alone
            space = 0.0 if index else setter.size * (0.6 if article.contexts else 0.1)
            rows.append(
                Row(setter.ink(pieces), space, keep, article.token, "", article.token if index else "")
            )
    return rows


class _Setter:
    def __init__(self, press: Press) -> None:
        self._press = press
        self.size, self._width = press.sizes.concordance, column_width(press)
        self._small = max(self.size * 0.88, 5.0)
        self._shape = press.shaper.shape
        self._is_mirrored = _is_mirrored(press)
        self._comma, self._dash, self._colon = (self._shape(sign, "sans") for sign in ",–:")
        self._between = self._shape(" ," if self._is_mirrored else ", ", "sans")

    def ink(self, pieces: list[Piece]) -> Ink:
        """Lines are equally far apart whatever their type, unless a tall script needs more."""
        lead, ascent, descent = (_LEADING - 1) / 2, ASCENT, DESCENT
        for piece in pieces:
            if type(piece) is Text and (piece.shaped.ascent > ascent or piece.shaped.descent > descent):
                ascent, descent = max(ascent, piece.shaped.ascent), max(descent, piece.shaped.descent)
        pieces = _facing(self._press, pieces) if self._is_mirrored else pieces
        return self._press.paint(Strip(pieces, -(ascent + lead) * self.size, (descent + lead) * self.size))

    def heading(self, heading: str) -> Row:
        type = Type("serif-bold", self.size * 1.45, "accent")
        letter = self._press.text(heading_text(self._press, heading), type, 0.0, self._width - 8)
        rule = hairline(letter.box[2] + 4.0, self._width, -type.size * 0.3)
        return Row(
            self._press.ink(_facing(self._press, [letter, rule]), 1.35),
            self.size * 1.1,
            True,
            target=heading_target(heading),
        )

    def entry(self, article: Article) -> list[list[Piece]]:
        size, small, indent = self.size, self._small, self.size * _INDENT_EMS
        token = self._shape(visible(article.token), "serif-bold")
        parts = [token]
        if token.width * size > self._width:
            parts = self._press.lines(article.token, Type("serif-bold", size), self._width - indent) or parts
        lines: list[list[Piece]] = [
            [Text(indent if index else 0.0, 0.0, part, size, "token")] for index, part in enumerate(parts)
        ]
        x = (indent if len(parts) > 1 else 0.0) + (parts[-1].width + 0.3) * size
        count = self._shape(f"({article.occurrences})", "sans")
        if x + count.width * small > self._width:
            lines.append([])
            x = indent
        lines[-1].append(Text(x, 0.0, count, small, "muted"))
        if article.contexts:
            return lines + [context_line(self._press, *context) for context in article.contexts]
        self._add_references(lines, x + (count.width + 0.45) * small, article.references)
        return lines

    def _add_references(self, lines: list[list[Piece]], x: float, references: list[Reference]) -> None:
        small, shape, prefix = (
            self._small,
            self._press.shaper.face("sans"),
            self._press.design.page.number_prefix,
        )
        start, numeral = x, ""
        parts: list[Shaped] = []
        comma, between = self._comma.width * small, self._between.width * small
        for first, last, place in references:
            number = shape(f"{prefix}{first}")
            if last != first:
                number = join([number, self._dash, shape(str(last))])
            if place.numeral != numeral:
                numeral = place.numeral
                number = join([self._shape(numeral, "sans-bold"), self._colon, number])
            width = number.width * small
            if x + width + comma > self._width:
                if parts:
                    lines[-1].append(self._references_text(start, [*parts[:-1], self._comma]))
                lines.append([])
                start = x = self.size * _INDENT_EMS
                parts = []
            lines[-1] += place.links((x, -0.9 * small, x + width, 0.25 * small), first)
            parts += number, self._between
            x += width + between
        lines[-1].append(self._references_text(start, parts[:-1]))

    def _references_text(self, x: float, parts: list[Shaped]) -> Text:
        shaped = join(parts[::-1] if self._is_mirrored else parts) if len(parts) > 1 else parts[0]
        return Text(x, 0.0, shaped, self._small, "reference")
