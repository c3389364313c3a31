"""Appendix B: the concordance in columns, or as keyword in context."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from atlas.book.flow import Row
from atlas.book.press import LEFT, RIGHT, Press, Type, hairline
from atlas.book.references import Place
from atlas.concordance.entries import Context, Entry, runs
from atlas.layout.diagram import Piece, Strip, Text
from atlas.render.pdf.painter import Ink
from atlas.text import collation
from atlas.text.scripts import graphemes, may_be_right_to_left, runs_right_to_left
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
    # The marks keep two right-to-left words in the order of the columns.
    return ("\u200e – \u200e" if may_be_right_to_left(first + last) else " – ").join(words)


def resumed(press: Press, token: str) -> Row:
    """The line over an entry that goes on from the last column."""
    size, room = press.sizes.concordance, column_width(press)
    word = press.text(token, Type("serif-bold", size), 0.0, room * 0.55)
    left = word.box[2] + size * 0.3
    note = press.text(f"({press.words['continued']})", Type("serif-italic", size, "muted"), left, room - left)
    return Row(press.ink([word, note], _LEADING), guide=token)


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
        self._space, self._comma = self._shape(" ", "sans"), self._shape(",", "sans")
        self._between, self._dash = self._shape(", ", "sans"), self._shape("–", "sans")

    def ink(self, pieces: list[Piece]) -> Ink:
        """Lines are equally far apart whatever their type, unless a tall script needs more."""
        lead, ascent, descent = (_LEADING - 1) / 2, ASCENT, DESCENT
        for piece in pieces:
            if type(piece) is Text and (piece.shaped.ascent > ascent or piece.shaped.descent > descent):
                ascent, descent = max(ascent, piece.shaped.ascent), max(descent, piece.shaped.descent)
        return self._press.paint(Strip(pieces, -(ascent + lead) * self.size, (descent + lead) * self.size))

    def heading(self, heading: str) -> Row:
        type = Type("serif-bold", self.size * 1.45, "accent")
        letter = self._press.text(heading_text(self._press, heading), type, 0.0, self._width - 8)
        rule = hairline(letter.box[2] + 4.0, self._width, -type.size * 0.3)
        return Row(
            self._press.ink([letter, rule], 1.35), self.size * 1.1, True, target=heading_target(heading)
        )

    def entry(self, article: Article) -> list[list[Piece]]:
        size, small, indent = self.size, self._small, self.size * _INDENT_EMS
        token = self._shape(article.token, "serif-bold")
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
            return lines + [self._context(*context) for context in article.contexts]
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
                number = join([self._shape(numeral, "sans-bold"), self._space, number])
            width = number.width * small
            if x + width + comma > self._width:
                if parts:
                    lines[-1].append(Text(start, 0.0, join([*parts[:-1], self._comma]), small, "reference"))
                lines.append([])
                start = x = self.size * _INDENT_EMS
                parts = []
            lines[-1] += place.links((x, -0.9 * small, x + width, 0.25 * small), first)
            parts += number, self._between
            x += width + between
        lines[-1].append(
            Text(start, 0.0, join(parts[:-1]) if len(parts) > 2 else parts[0], small, "reference")
        )

    def _context(self, context: Context, place: Place) -> list[Piece]:
        press, size = self._press, self.size
        gutter, gap = 6.5 * size, 0.45 * size
        label = f"{place.numeral} {press.label(context.sentence)}".strip()
        number = press.text(label, Type("sans", self._small, "muted"), gutter - size, gutter - size, RIGHT)
        backwards = runs_right_to_left(
            f"{context.left} {context.keyword} {context.right}".split(), press.edition.lang
        )
        middle = gutter + (self._width - gutter) * (0.55 if backwards else 0.45)
        keyword = press.text(
            context.keyword, Type("serif-bold", size), middle, self._width * 0.25, float(backwards)
        )
        pieces: list[Piece] = [keyword, number, *place.links(number.box, context.sentence)]
        for text, is_before in ((context.left, True), (context.right, False)):
            on_left = is_before != backwards
            x = keyword.x - gap if on_left else keyword.box[2] + gap
            shaped = self._trimmed(
                text, (x - gutter if on_left else self._width - x) / size, is_before, backwards
            )
            piece = Text(x - shaped.width * size * (RIGHT if on_left else LEFT), 0.0, shaped, size, "text")
            pieces.insert(0 if on_left else len(pieces), piece)
        return pieces

    def _trimmed(self, text: str, room: float, keep_end: bool, backwards: bool) -> Shaped:
        """The context, less the words furthest from the keyword that find no room."""
        separator = " " if " " in text else ""
        units = text.split(" ") if separator else graphemes(text)
        widths = [self._shape(unit, "serif").width + 0.26 * bool(separator) for unit in units]
        kept = len(units)
        while kept and sum(widths[-kept:] if keep_end else widths[:kept]) > room - (kept < len(units)) * 1.2:
            kept -= 1
        if kept < len(units):
            units = ["…", *units[len(units) - kept :]] if keep_end else [*units[:kept], "…"]
        lines = self._press.lines(separator.join(units), Type("serif", 1.0), 1e6, backwards)
        return lines[0] if lines else self._space
