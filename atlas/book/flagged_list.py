"""Appendix A: the non-projective arcs, the discontinuous phrases and the broken sentences."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from atlas.book.flags import Flagged, Mention
from atlas.book.flow import Row
from atlas.book.press import RIGHT, Press, Type
from atlas.book.references import Place
from atlas.book.tables import Column, Table, subheading
from atlas.layout.diagram import Piece, Text, transformed
from atlas.text.scripts import runs_right_to_left

_COLUMNS = {
    "arcs": (("head", 0.19), ("relation", 0.14), ("dependent", 0.19), ("intruders", 0.37)),
    "phrases": (("phrase", 0.1), ("covers", 0.47), ("intruders", 0.32)),
    "faults": (("fault", 0.4), ("sentence", 0.49)),
}
_TITLES = {
    "arcs": "non_projective_sentences",
    "phrases": "discontinuous_phrases",
    "faults": "broken_sentences",
}
_LABEL_COLUMNS = ("relation", "phrase", "fault", "sentence")


class FlaggedList:
    def __init__(self, press: Press, entries: Sequence[Flagged], signs: set[str]) -> None:
        self._press, self._entries = press, entries
        self._main = "phrases" if "phrase" in signs and not signs & {"arcs", "tree"} else "arcs"
        self.title = press.words[_TITLES[self._main]]
        self._tables = {
            name: Table(
                press,
                [Column(press.words["number"], 0.11, RIGHT)]
                + [Column(press.words[key], share) for key, share in columns],
            )
            for name, columns in _COLUMNS.items()
        }

    def head(self, table: str) -> Row:
        return self._tables[table].head()

    def rows(self, place_of: Callable[[int], Place]) -> Iterator[Row]:
        press = self._press
        for name in sorted(_COLUMNS, key=lambda name: name != self._main):
            entries = [entry for entry in self._entries if entry.table == name]
            if name == self._main and not entries:
                yield from press.paragraph(press.words["none"], press.body)
            if not entries:
                continue
            if name != self._main:
                yield from subheading(press, press.words[_TITLES[name]])
            yield self.head(name)
            for number, group in groupby(entries, key=lambda entry: entry.number):
                lines = list(group)
                for index, entry in enumerate(lines):
                    # A list too long to keep together has its number on every line.
                    shown = place_of(number) if not index or len(lines) > 8 else None
                    ink = press.ink(self._line(entry, shown), 1.4)
                    keep = index + 1 < len(lines) <= 8
                    yield Row(ink, 0.0 if index else 2.5, keep, press.label(number), resume=name)

    def _line(self, entry: Flagged, place: Place | None) -> list[Piece]:
        table, pieces = self._tables[entry.table], list[Piece]()
        if place:
            label = f"{place.numeral} {self._press.label(entry.number)}".strip()
            number = table.cell(0, label, table.type._replace(face="sans-bold"))
            pieces += number, *place.links(number.box, entry.number)
        for column, (cell, (key, _)) in enumerate(zip(entry.cells, _COLUMNS[entry.table], strict=True), 1):
            if key in _LABEL_COLUMNS:
                pieces.append(table.cell(column, cell[0][0]))
            else:
                pieces += self._mentions(cell, table.edges[column], table.room(column))
        return pieces

    def _mentions(self, mentions: Sequence[Mention], left: float, room: float) -> list[Piece]:
        """Words, each with its number as a subscript, and an ellipsis for those that find no room."""
        press, size = self._press, self._press.sizes.concordance * 1.08
        word_type, number_type = Type("serif", size), Type("sans", max(size * 0.66, 5.0), "number")
        texts: list[Text] = []
        x = 0.0
        for form, number in mentions:
            word = press.text(form, word_type, x, max(room - 3.2 * size, size))
            index = press.text(number, number_type, word.box[2] + 0.7, room, y=1.2)
            if texts and index.box[2] > room - size:
                texts.append(press.text("…", word_type, x, room))
                break
            texts += word, index
            x = index.box[2] + size * 0.4
        if runs_right_to_left([form for form, _ in mentions], press.edition.lang):
            return transformed(texts, dx=left + texts[-1].box[2], mirror=True)
        return transformed(texts, dx=left)
