"""Arcs with flat tops, over the words or under them."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping
from itertools import pairwise

from atlas.layout.arc_order import (
    LABEL_PADDING,
    PORT_PITCH,
    RINGED_PORT_PITCH,
    Arc,
    assign_ports,
    deal_out,
    stack,
)
from atlas.layout.diagram import Circle, Line, Piece, Point, Text
from atlas.layout.layer import RING_RADIUS, DrawnEdges, Need
from atlas.layout.word_columns import WordColumns
from atlas.model import Edge

ABOVE, BELOW = -1, 1
CORNER = 3.2
NO_HEAD = "headless"  # the role of a relation whose word has no head: a label without a line
_NARROWEST_LABEL = 8.0
_FIRST_LEVEL = 8.0
_LABEL_LIFT, _LABEL_CLEARANCE = 0.8, 2.7

# An end of an arc on a line: its place, and its port's offset from there.
End = tuple[int, float]


class ArcLayer:
    def __init__(
        self, columns: WordColumns, edges: Iterable[tuple[Edge, str]], side: int, copies: Mapping[int, int]
    ) -> None:
        self.columns, self.side = columns, side
        column_of, count = columns.column_of, len(columns.nodes)
        every = [
            Arc(
                edge, role, column_of[edge.head or edge.dependent], column_of[edge.dependent], role != NO_HEAD
            )
            for edge, role in edges
        ]
        if copies:
            deal_out(every, {column_of[node]: count for node, count in copies.items()})
        self.arcs = [arc for arc in every if arc.left < arc.right]
        self.upright = [arc for arc in every if arc.left == arc.right]
        self.crossing = stack(self.arcs, count)
        sharing = len(self.upright) - len({arc.left for arc in self.upright}) + 1  # at most, on one column
        self._label(self.upright, max(columns.room * 0.3 / sharing, _NARROWEST_LABEL))
        pitch = RINGED_PORT_PITCH if self.crossing else PORT_PITCH
        self.combs = assign_ports(self.arcs, self.upright, count, pitch)
        # A line of one word must still hold a label on either side of its ports.
        self._label(self.arcs, max((columns.room - max(self.combs)) / 2 - LABEL_PADDING, _NARROWEST_LABEL))
        columns.widen(self.combs)
        for arc in self.upright:
            if arc.tall:
                columns.widths[arc.left] = max(columns.widths[arc.left], arc.width + 2 * abs(arc.left_port))

    def _label(self, arcs: list[Arc], room: float) -> None:
        columns, size = self.columns, self.columns.options.sizes.label
        shape = columns.shaper.face("sans")
        for arc in arcs:
            if text := arc.edge.label:
                shaped = shape(text)
                shaped = shaped if shaped.width * size <= room else columns.fit(text, "sans", size, room)
                arc.add_label(shaped, size, arc.role + "-label")
        if columns.options.show_rules and self.side == ABOVE:
            for arc in arcs:
                if rule := columns.words[columns.column_of[arc.edge.dependent]].attribute("Rule"):
                    arc.add_label(
                        columns.fit(rule, "serif-italic", columns.number_size, room),
                        columns.number_size,
                        "rule",
                    )

    def spans(self) -> list[tuple[int, int, float]]:
        return [(arc.left, arc.right, 1.0 + 0.15 * min(arc.level, 10)) for arc in self.arcs]

    def on_line(self, first: int, last: int) -> "ArcsOnLine":
        return ArcsOnLine(self, first, last)


class _ArcPart:
    """The part of an arc that is on one line. The label goes with the arrowhead."""

    __slots__ = ("arc", "end", "has_dependent", "level", "slot", "start")

    def __init__(self, arc: Arc, start: End, end: End, level: int, has_dependent: bool) -> None:
        self.arc, self.start, self.end, self.level, self.has_dependent = arc, start, end, level, has_dependent
        self.slot = start, end  # what the label stands between


class ArcsOnLine:
    def __init__(self, layer: ArcLayer, first: int, last: int) -> None:
        self._layer, self._first = layer, first
        self._margin = margin = last - first + 2
        # Even indexes are places, odd ones the gaps between them.
        self._skyline = skyline = [0] * (2 * margin + 1)
        self._upright = [arc for arc in layer.upright if first <= arc.left <= last]
        for arc in self._upright:
            skyline[2 * (arc.left - first + 1)] = int(not arc.tall)
        self._parts: list[_ArcPart] = []
        cut_left, cut_right = -1, -1
        for arc in layer.arcs:
            left, right = arc.left, arc.right
            if left > last or right < first:
                continue
            if left < first:
                start, cut_left = (0, 0.0), max(cut_left, left)
            else:
                start = left - first + 1, arc.left_port
            if right > last:
                end, cut_right = (margin, 0.0), max(cut_right, right)
            else:
                end = right - first + 1, arc.right_port
            low, high = 2 * start[0] + 1, 2 * end[0]
            if high - low == 1:
                level = skyline[low] = skyline[low] + 1
            else:
                level = max(skyline[low:high]) + 1
                skyline[low:high] = [level] * (high - low)
            self._parts.append(
                _ArcPart(arc, start, end, level, left >= first if arc.towards_left else right <= last)
            )
        self.margins = layer.columns.margin_for(cut_left), layer.columns.margin_for(cut_right)

    def _legs(self) -> list[tuple[End, _ArcPart]]:
        ends = [(end, part) for part in self._parts for end in (part.start, part.end)]
        return sorted((leg for leg in ends if 0 < leg[0][0] < self._margin), key=lambda leg: leg[0])

    def needs(self, xs: list[float]) -> list[Need]:
        labelled = [part for part in self._parts if part.has_dependent and part.arc.labels]
        if self._layer.crossing:
            legs = self._legs()
            for part in labelled:
                # The legs of higher arcs cut this one's top into slots, and its label takes the widest.
                through = [end for end, of in legs if of.level > part.level and part.start < end < part.end]
                slots = [
                    slot for slot in pairwise([part.start, *through, part.end]) if slot[0][0] < slot[1][0]
                ]
                part.slot = max(
                    slots, key=lambda slot: xs[slot[1][0]] + slot[1][1] - xs[slot[0][0]] - slot[0][1]
                )
        return [
            (start[0], end[0], part.arc.width + LABEL_PADDING + start[1] - end[1])
            for part in labelled
            for start, end in (part.slot,)
        ]

    def draw(self, xs: list[float], y: float, pieces: list[Piece]) -> float:
        if not self._parts and not self._upright:
            return y
        side, columns = self._layer.side, self._layer.columns
        if side == BELOW:
            y += 1.5
        ys, far = self._level_heights(y)
        marks: list[Piece] = []
        for part in self._parts:
            arc, top = part.arc, ys[part.level]
            (start, start_port), (end, end_port) = part.start, part.end
            left, right = xs[start] + start_port, xs[end] + end_port
            points: tuple[Point, ...] = (left, y), (left, top), (right, top), (right, y)
            if not start:
                points = points[1:]
                marks.append(columns.cut_mark(columns.name(arc.left), left, top, -1, arc.edge))
            if end == self._margin:
                points = points[:-1]
                marks.append(columns.cut_mark(columns.name(arc.right), right, top, 1, arc.edge))
            points = points[::-1] if arc.towards_left else points
            pieces.append(Line(points, arc.role, arc.edge, CORNER, part.has_dependent))
            if part.has_dependent:
                (start, start_port), (end, end_port) = part.slot
                self._draw_labels(arc, (xs[start] + start_port + xs[end] + end_port) / 2, top, pieces)
        for arc in self._upright:
            far = max(far, self._draw_upright(arc, xs, ys, pieces) * side)
        pieces += marks
        self._draw_comb_bars(xs, y, pieces)
        if self._layer.crossing and side == ABOVE:
            self._draw_rings(xs, ys, pieces)
        return far * side

    def _level_heights(self, y: float) -> tuple[list[float], float]:
        """The y of each level from 0, the words' edge, and how far out the last one's labels reach."""
        side = self._layer.side
        label_heights = [0.0] * (max(*self._skyline, 1) + 1)
        label_heights[1] = max([arc.height for arc in self._upright if not arc.tall], default=0.0)
        for part in self._parts:
            if part.has_dependent and part.arc.height > label_heights[part.level]:
                label_heights[part.level] = part.arc.height
        tightest = self._layer.columns.number_size + 0.8
        ys, out = [y], y * side + _FIRST_LEVEL
        for height in label_heights[1:]:
            ys.append(out * side)
            out += max(height + _LABEL_LIFT + _LABEL_CLEARANCE, tightest)
        return [*ys, out * side], out - _LABEL_CLEARANCE

    def _draw_labels(self, arc: Arc, x: float, y: float, pieces: list[Piece]) -> float:
        """Stack the labels outwards from a line at `y`. Returns the y of their far edge."""
        if self._layer.side == BELOW:
            y += 1.1 + arc.height
        else:
            y -= _LABEL_LIFT
        top = y - arc.height
        for shaped, size, role in arc.labels:
            pieces.append(
                Text(x - shaped.width * size / 2, top + shaped.ascent * size, shaped, size, role, arc.edge)
            )
            top += (shaped.ascent + shaped.descent) * size
        return y if self._layer.side == BELOW else y - arc.height

    def _draw_upright(self, arc: Arc, xs: list[float], ys: list[float], pieces: list[Piece]) -> float:
        place = arc.left - self._first + 1
        left, right, y, top = xs[place] + arc.left_port, xs[place] + arc.right_port, ys[0], ys[1]
        if arc.tall and (beside := max(self._skyline[2 * place - 1], self._skyline[2 * place + 1])):
            top = ys[beside + 1] - (_LABEL_CLEARANCE - 0.3) * self._layer.side
        if arc.edge.head:
            pieces.append(
                Line(((left, y), (left, top), (right, top), (right, y)), arc.role, arc.edge, CORNER, True)
            )
        elif arc.has_line:
            pieces.append(Line(((left, top), (left, y)), arc.role, arc.edge, 0.0, True))
        return self._draw_labels(arc, (left + right) / 2, top if arc.has_line else y, pieces)

    def _draw_comb_bars(self, xs: list[float], y: float, pieces: list[Piece]) -> None:
        """Tie ports to their word where they spread well beyond it."""
        columns = self._layer.columns
        y -= 1.3 * self._layer.side
        if max(self._layer.combs) <= 5 * PORT_PITCH:
            return
        for place, comb in enumerate(self._layer.combs[self._first : self._first + self._margin - 1], 1):
            column = self._first + place - 1
            if comb > 5 * PORT_PITCH and comb > columns.form_width(column) + 4 * PORT_PITCH:
                ends = (xs[place] - comb / 2 - 1, y), (xs[place] + comb / 2 + 1, y)
                pieces.append(Line(ends, "comb", columns.nodes[column]))

    def _draw_rings(self, xs: list[float], ys: list[float], pieces: list[Piece]) -> None:
        legs = self._legs()
        ends = [end for end, _ in legs]
        drops = [(xs[place] + port, part.level) for (place, port), part in legs]
        for part in self._parts:
            level, y = part.level, ys[part.level]
            inside = drops[bisect_right(ends, part.start) : bisect_left(ends, part.end)]
            pieces += [Circle(x, y, RING_RADIUS, "crossing", None) for x, higher in inside if higher > level]


def layer_over_words(columns: WordColumns, drawn: DrawnEdges) -> ArcLayer:
    return ArcLayer(columns, drawn.edges, ABOVE, drawn.copies)
