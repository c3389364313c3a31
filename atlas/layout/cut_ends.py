"""What the styles share about lines that a break cuts: which are drawn, and how their ends are named."""

from collections.abc import Sequence

from atlas.layout.diagram import Piece, Text
from atlas.layout.word_columns import WordColumns
from atlas.model import Edge
from atlas.text.scripts import visible
from atlas.text.shaping import Shaped

FEWEST_IN_TRUNK = 7
MOST_PASSING = 24  # more lines than this over one row are a tangle that nobody could follow
FLAG_ROLES = ("flagged", "cycle")
LEFT_MARGIN, RIGHT_MARGIN = -1, 1
_GAP = 2.2
_WIDEST_WORD_EMS = 10.0
_MIDDLE_OF_TEXT = 0.33  # in ems over the baseline


class Trunk(tuple[Edge, ...]):
    """The key of a line that stands for several edges from one head."""


class CutEnd:
    """The far word and its number, at the margin where a line stops. It stands at the line's height."""

    def __init__(
        self, columns: WordColumns, key: Edge | Trunk, far: Sequence[int], label_role: str, room: float
    ) -> None:
        """`far` are the columns at the other end. With a `label_role`, the relation is named too."""
        self._key, sizes = key, columns.options.sizes
        ends = sorted({min(far), max(far)})
        number = columns.shaper.face("sans")("–".join([columns.names[columns.nodes[end]] for end in ends]))
        self._texts: list[tuple[Shaped, float, str]] = [(number, columns.number_size, "cut")]
        room -= number.width * columns.number_size + 3 * _GAP
        word_room = min(_WIDEST_WORD_EMS * sizes.label, room * 0.5)
        forms = [
            columns.fit(
                visible(columns.words[end].form), "serif-italic", sizes.label, max(word_room / len(ends), 1.0)
            )
            for end in ends
        ]
        words = (
            forms[0]
            if len(forms) == 1
            else columns.shaper.shape(" … ".join(f.text for f in forms), "serif-italic")
        )
        if words.width * sizes.label <= room * 0.7:
            self._texts.append((words, sizes.label, "cut-word"))
            room -= words.width * sizes.label
        edges = key if isinstance(key, Trunk) else (key,)
        if label_role and (labels := ", ".join(dict.fromkeys(edge.label for edge in edges if edge.label))):
            self._texts.append(
                (columns.fit(labels, "sans", sizes.label, max(room, 1.0)), sizes.label, label_role)
            )
        self._baseline = _MIDDLE_OF_TEXT * sizes.label
        self.width = sum([shaped.width * size + _GAP for shaped, size, _ in self._texts])
        self.above = max([shaped.ascent * size for shaped, size, _ in self._texts]) - self._baseline
        self.below = max([shaped.descent * size for shaped, size, _ in self._texts]) + self._baseline

    def draw(self, x: float, y: float, side: int, pieces: list[Piece]) -> None:
        """From `x` inwards."""
        for shaped, size, role in self._texts:
            width = shaped.width * size
            pieces.append(
                Text(
                    x if side == LEFT_MARGIN else x - width, y + self._baseline, shaped, size, role, self._key
                )
            )
            x -= side * (width + _GAP)
