"""The legend: a sample of each sign that the book uses, with what it means."""

from collections.abc import Callable
from dataclasses import replace
from math import sin
from typing import NamedTuple

from atlas.book.flow import Row
from atlas.book.typesetter import CENTRE, LEFT, RIGHT, TextStyle, Typesetter, diamond, hairline
from atlas.layout.arc_drawing import CORNER
from atlas.layout.diagram import Circle, Line, Piece, Strip, Text, bounds, tint_behind, transformed
from atlas.layout.layer import RING_RADIUS
from atlas.layout.options import Sizes

_SAMPLE = 38.0  # the width of a sample, which is drawn from x = 0
_SIZES = Sizes()  # samples are drawn in the default type, and grow with larger
_MIDDLE = _SAMPLE / 2
_NARROWEST_COLUMN = 190.0


class _Meanings(NamedTuple):
    """The keys of the words for a marked arc, a marked word, and a name under a word."""

    arc: str
    word: str
    name: str


_IN_A_BOOK = _Meanings("legend_matched_arc", "legend_match", "legend_name")
_MEANINGS = {
    "review": _Meanings("legend_suspect", "legend_match", "legend_new_tag"),
    "comparison": _Meanings("legend_gold", "legend_unmatched", "legend_other_tag"),
}


def legend_rows(typesetter: Typesetter, signs: set[str]) -> list[Row]:
    samples = _Samples(typesetter, signs).wanted()
    if not samples:
        return []
    scale = max(typesetter.sizes.word / _SIZES.word, 1.0)
    columns = min(max(int(typesetter.width / scale / _NARROWEST_COLUMN), 1), 3)
    width = (typesetter.width + 14.0) / columns
    type = TextStyle("serif", max(typesetter.sizes.text * 0.86, 5.0))
    rows = typesetter.paragraph(
        typesetter.words["legend"], typesetter.note._replace(face="sans-bold"), align=LEFT, keep=True
    )
    rows.append(Row(typesetter.paint(Strip([hairline(0.0, typesetter.width, 1.5)], 0.0, 2.0)), keep=True))
    for start in range(0, len(samples), columns):
        pieces: list[Piece] = []
        for column, (meaning, sample) in enumerate(samples[start : start + columns]):
            _, top, _, bottom = bounds(sample)
            pieces += transformed(sample, column * width, -(top + bottom) / 2 * scale, scale)
            lines = typesetter.lines(meaning, type, width - _SAMPLE * scale - 24.0)
            for index, line in enumerate(lines):
                y = (index - (len(lines) - 1) / 2) * type.size * 1.3 + type.size * 0.27
                pieces.append(Text(column * width + _SAMPLE * scale + 10.0, y, line, type.size, type.role))
        _, top, _, bottom = bounds(pieces)
        rows.append(Row(typesetter.paint(Strip(pieces, min(top, -8.0), max(bottom, 8.0))), 6.0))
    return rows


class _Samples:
    def __init__(self, typesetter: Typesetter, signs: set[str]) -> None:
        self._typesetter, self._signs = typesetter, signs

    def wanted(self) -> list[tuple[str, list[Piece]]]:
        """The flags are always explained: their absence is something to read too."""
        signs = self._signs
        arcs, tree, phrase = "arcs" in signs, "tree" in signs, "phrase" in signs
        link = self._arc if arcs else self._branch
        meanings = next((_MEANINGS[kind] for kind in _MEANINGS if kind in signs), _IN_A_BOOK)
        table: list[tuple[str, bool, Callable[[], list[Piece]]]] = [
            ("legend_arc", arcs, lambda: [*self._arc("arc"), self._label(_MIDDLE, -10.0)]),
            ("legend_branch", tree, self._labelled_branch),
            ("legend_phrase", phrase, lambda: self._phrase("arc")),
            ("legend_cut", "cut" in signs, self._cut),
            (meanings.arc, bool(signs & {"suspect", "suspect-tint"}), self._suspect),
            ("legend_ghost", "ghost" in signs, lambda: self._arc("ghost", 8.0)),
            ("legend_other", "other" in signs, lambda: self._arc("other", 8.0)),
            ("legend_flagged", arcs or tree, lambda: link("flagged")),
            ("legend_gap", phrase, lambda: self._phrase("flagged")),
            ("legend_intruder", arcs or tree or phrase, lambda: self._underlined("intruder")),
            ("legend_crossing", arcs or tree or phrase, self._crossing),
            ("legend_flag", arcs or tree or phrase, lambda: [diamond(_MIDDLE, 0.0)]),
            ("legend_cycle", "cycle" in signs, lambda: self._arc("cycle")),
            ("legend_unlinked", "unlinked-word" in signs, lambda: [self._word("unlinked-word")]),
            ("legend_multiword", "multiword-token" in signs, self._multiword),
            ("legend_empty", "empty-node" in signs, lambda: [self._word("empty-node", "serif-italic")]),
            ("legend_secondary", bool(signs & {"secondary", "repeated"}), self._secondary),
            ("legend_far_secondary", phrase and "secondary" in signs, lambda: self._arc("secondary", 8.0)),
            (meanings.name, "name" in signs, self._name),
            ("legend_rule", "rule" in signs, self._rule),
            ("legend_doubt", "doubt" in signs, lambda: self._underlined("doubt")),
            (meanings.word, "highlight" in signs and "review" not in signs, self._highlighted),
        ]
        explained = [(self._typesetter.words[key], draw()) for key, wanted, draw in table if wanted]
        return explained + self._coloured_relations()

    def _name(self) -> list[Piece]:
        return [
            self._typesetter.text("X", TextStyle("sans-bold", _SIZES.row, "name"), _MIDDLE, _SAMPLE, CENTRE)
        ]

    def _coloured_relations(self) -> list[tuple[str, list[Piece]]]:
        families: dict[str, list[str]] = {}
        for relation, colour in self._typesetter.design.relation_colours.items():
            families.setdefault(colour, []).append(relation)
        line = Line(((3.0, 0.0), (_SAMPLE - 3, 0.0)), "suspect")
        return [(", ".join(names), [replace(line, colour=colour)]) for colour, names in families.items()]

    def _rule(self) -> list[Piece]:
        return [
            self._typesetter.text(
                "42", TextStyle("serif-italic", _SIZES.tag, "rule"), _MIDDLE, _SAMPLE, CENTRE
            )
        ]

    def _suspect(self) -> list[Piece]:
        label = replace(self._label(_MIDDLE, -10.4), role="suspect-label")
        return [*self._arc("suspect"), label, tint_behind(label, "suspect-tint")]

    def _word(self, role: str = "word", face: str = "serif") -> Text:
        type = TextStyle(face, _SIZES.word, role)
        return self._typesetter.text(self._typesetter.words["legend_word"], type, _MIDDLE, _SAMPLE, CENTRE)

    def _label(self, x: float, y: float) -> Text:
        type = TextStyle("sans", _SIZES.label)
        return self._typesetter.text(
            self._typesetter.words["legend_label"], type, x, _SAMPLE * 0.7, CENTRE, y
        )

    def _arc(self, role: str, top: float = -8.0) -> list[Piece]:
        return [
            Line(((3.0, 0.0), (3.0, top), (_SAMPLE - 3, top), (_SAMPLE - 3, 0.0)), role, None, CORNER, True)
        ]

    def _branch(self, role: str) -> list[Piece]:
        ends = (3.0, -10.0), (_SAMPLE - 9, 0.0)
        return [Line(ends, role), *(Circle(x, y, 1.5, "dot") for x, y in ends)]

    def _labelled_branch(self) -> list[Piece]:
        x = _SAMPLE - 9
        return [*self._branch("arc"), self._label(x, 8.0), Line(((x, 10.5), (x, 17.0)), "projection")]

    def _phrase(self, role: str) -> list[Piece]:
        left, right = 8.0, _SAMPLE - 8
        bar = Line(((left, 0.0), (left, -6.0), (right, -6.0), (right, 0.0)), role, None, 2.0)
        type = TextStyle("sans-bold", _SIZES.label * 1.1, "category" if role == "arc" else "flagged-category")
        return [bar, self._typesetter.text("XP", type, _MIDDLE, _SAMPLE, CENTRE, -8.4)]

    def _cut(self) -> list[Piece]:
        setter, words = self._typesetter, self._typesetter.words
        number = setter.text("17", TextStyle("sans", _SIZES.tag, "cut"), _SAMPLE, 20.0, RIGHT, -6.0)
        style = TextStyle("serif-italic", _SIZES.label, "cut-word")
        word = setter.text(words["legend_word"], style, number.x - 2.0, 16.0, RIGHT, -6.0)
        return [Line(((3.0, 0.0), (3.0, -8.0), (word.x - 2.0, -8.0)), "arc", None, CORNER), word, number]

    def _crossing(self) -> list[Piece]:
        across, down = hairline(8.0, _SAMPLE - 8, 0.0, "arc"), Line(((_MIDDLE, -6.0), (_MIDDLE, 6.0)), "arc")
        return [across, down, Circle(_MIDDLE, 0.0, RING_RADIUS, "crossing")]

    def _underlined(self, role: str) -> list[Piece]:
        word = self._word()
        return [word, hairline(word.x, word.right, word.bottom + 0.7, role)]

    def _highlighted(self) -> list[Piece]:
        return [word := self._word(), tint_behind(word, "highlight")]

    def _multiword(self) -> list[Piece]:
        bracket = Line(
            ((3.0, -10.0), (3.0, -8.0), (_SAMPLE - 3, -8.0), (_SAMPLE - 3, -10.0)), "bracket", None, 1.2
        )
        type = TextStyle("serif", _SIZES.row)
        return [
            bracket,
            self._typesetter.text(
                self._typesetter.words["legend_word"], type, _MIDDLE, _SAMPLE, CENTRE, -1.5
            ),
        ]

    def _secondary(self) -> list[Piece]:
        if "phrase" not in self._signs:
            return self._arc("secondary", 8.0)
        points = tuple((3.0 + (_SAMPLE - 6) * step / 16, -7.0 * sin(step / 5.1)) for step in range(17))
        return [Line(points, "secondary", None, 0.0, True)]
