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

    @property
    def label(self) -> str:
        return ", ".join(dict.fromkeys(edge.label for edge in self if edge.label))


class CutEnd:
    """The far word and its number, at the margin where a line stops. It stands at the line's height."""

    def __init__(
        self, columns: WordColumns, key: Edge | Trunk, far: Sequence[int], label_role: str, room: float
    ) -> None:
        """`far` are the columns at the other end. With a `label_role`, the relation is named too."""
        self._key, size = key, columns.options.sizes.label
        ends = far if len(far) == 1 else sorted({min(far), max(far)})
        number = columns.shaper.face("sans")("–".join([columns.names[columns.nodes[end]] for end in ends]))
        self._texts: list[tuple[Shaped, float, str]] = []
        self._baseline = _MIDDLE_OF_TEXT * size
        self.width = self.above = self.below = 0.0
        self._add(number, columns.number_size, "cut")
        room -= number.width * columns.number_size + 3 * _GAP
        each = max(min(_WIDEST_WORD_EMS * size, room * 0.5) / len(ends), 1.0)
        words = columns.fit(visible(columns.words[ends[0]].form), "serif-italic", size, each)
        if len(ends) > 1:
            last = columns.fit(visible(columns.words[ends[1]].form), "serif-italic", size, each)
            words = columns.shaper.shape(f"{words.text} … {last.text}", "serif-italic")
        if words.width * size <= room * 0.7:
            self._add(words, size, "cut-word")
            room -= words.width * size
        if label_role and (label := key.label):
            self._add(columns.fit(label, "sans", size, max(room, 1.0)), size, label_role)

    def _add(self, shaped: Shaped, size: float, role: str) -> None:
        self._texts.append((shaped, size, role))
        self.width += shaped.width * size + _GAP
        self.above = max(self.above, shaped.ascent * size - self._baseline)
        self.below = max(self.below, shaped.descent * size + self._baseline)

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
