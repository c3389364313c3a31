"""The classic dependency tree: each word a node over its place, as deep as it is in the tree."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from itertools import combinations, groupby, pairwise, product
from typing import NamedTuple

from atlas.layout.diagram import Circle, Line, Piece, Point, Text
from atlas.layout.layer import RING_RADIUS, DrawnEdges, Need
from atlas.layout.word_columns import WordColumns
from atlas.model import Edge
from atlas.model.walks import top_down
from atlas.text.shaping import Shaped

_DOT = 1.5
_STEP, _STEEPEST_STEP, _SKIPPED_STEP = 17.0, 46.0, 9.0
_ROOT_STEM = 7.0
_CLEARANCE = RING_RADIUS + 0.5


class _Branch(NamedTuple):
    edge: Edge
    role: str
    head: int  # columns
    dependent: int
    depth: int  # of the head

    def share_at(self, gap: int) -> float:
        """How far it has come down at the gap after a column. Off the middle, no two cross just there."""
        return (gap + 0.4817263 - self.head) / (self.dependent - self.head)


class _Drawn(NamedTuple):
    branch: _Branch
    start: Point
    end: Point

    def y_at(self, x: float) -> float:
        (x0, y0), (x1, y1) = self.start, self.end
        return y0 + (y1 - y0) * min(max((x - x0) / (x1 - x0), 0.0), 1.0)

    def grazes(self, point: Point) -> bool:
        x, y = point
        return (x - self.start[0]) * (x - self.end[0]) < 0 and abs(self.y_at(x) - y) < _DOT + 2.2


class TreeLayer:
    """Takes edges that make a forest. What closes a cycle is drawn under the words instead."""

    def __init__(self, columns: WordColumns, edges: list[tuple[Edge, str]], unrooted: set[int]) -> None:
        self.columns = columns
        column_of, size = columns.column_of, columns.options.sizes.label
        heads: list[int | None] = [None] * len(columns.names)
        for edge, _ in edges:
            heads[edge.dependent] = edge.head
        depths = [0] * len(heads)
        for node in top_down(heads, ()):
            depths[node] = depths[head] + 1 if (head := heads[node]) else 0
        in_tree = {node for edge, _ in edges for node in (edge.head, edge.dependent) if node} | unrooted
        self.depths = {column_of[node]: depths[node] for node in in_tree}
        self.roots = {column_of[edge.dependent]: (edge, role) for edge, role in edges if not edge.head}
        self.branches = [
            _Branch(edge, role, column_of[edge.head], column_of[edge.dependent], depths[edge.head])
            for edge, role in edges
            if edge.head
        ]
        self.labels: dict[int, tuple[Shaped, str, Edge]] = {}
        for edge, role in edges:
            if edge.label:
                column, shaped = column_of[edge.dependent], columns.fit(edge.label, "sans", size)
                self.labels[column] = shaped, role + "-label", edge
                columns.widths[column] = max(columns.widths[column], shaped.width * size)

    def spans(self) -> list[tuple[int, int, float]]:
        return [(min(b.head, b.dependent), max(b.head, b.dependent), 1.3) for b in self.branches]

    def on_line(self, first: int, last: int) -> "TreeOnLine":
        return TreeOnLine(self, first, last)


class TreeOnLine:
    def __init__(self, layer: TreeLayer, first: int, last: int) -> None:
        self._layer, self._first, self._last = layer, first, last
        self._columns = [column for column in range(first, last + 1) if column in layer.depths]
        # Only branches between the same two depths can cross, so each such band is laid out alone.
        self._bands: defaultdict[int, list[_Branch]] = defaultdict(list)
        cut_left = cut_right = -1
        for branch in layer.branches:
            left, right = sorted((branch.head, branch.dependent))
            if left <= last and right >= first:
                self._bands[branch.depth].append(branch)
                cut_left = max(cut_left, left) if left < first else cut_left
                cut_right = max(cut_right, right) if right > last else cut_right
        self.margins = layer.columns.margin_for(cut_left), layer.columns.margin_for(cut_right)

    def needs(self, xs: list[float]) -> list[Need]:
        """Sisters far from their head stand further apart, or their branches would run together."""
        needs, offset = [], 1 - self._first
        for band in self._bands.values():
            here = sorted(
                (branch.head, branch.dependent)
                for branch in band
                if self._first <= branch.dependent <= self._last
            )
            for (head, one), (other_head, other) in pairwise(here):
                if head == other_head and (one < head) == (other < head):
                    head_x = xs[min(max(head + offset, 0), len(xs) - 1)]
                    reach = max(abs(xs[column + offset] - head_x) for column in (one, other))
                    needs.append((one + offset, other + offset, min(reach * 0.1, 44.0)))
        return needs

    def draw(self, xs: list[float], y: float, pieces: list[Piece]) -> float:
        layer, columns = self._layer, self._layer.columns
        if not self._columns and not self._bands:
            return y
        tallest_label = max((s.ascent + s.descent for s, _, _ in layer.labels.values()), default=0.0)
        ys = self._depth_heights(xs, y - tallest_label * columns.options.sizes.label - 9.0)
        at = {c: (xs[c - self._first + 1], ys[layer.depths[c]]) for c in self._columns}
        drawn: list[_Drawn] = []
        for depth, band in self._bands.items():
            lines = self._lines(band, at, (xs[0], xs[-1]), (ys[depth], ys[depth + 1]))
            for line in lines:
                self._draw_branch(line, pieces)
            pieces += _branch_crossings(lines)
            drawn += lines
        self._draw_nodes(at, drawn, y, pieces)
        has_root = any(column in layer.roots for column in self._columns)
        return min(ys.values()) - (_ROOT_STEM if has_root else _DOT + 1)

    def _cut(self, band: list[_Branch], side: int) -> list[_Branch]:
        """The branches that a margin cuts, from the top down as they would lie on one long line."""
        gap = self._first - 1 if side < 0 else self._last
        cut = [branch for branch in band if (branch.head <= gap) != (branch.dependent <= gap)]
        return sorted(cut, key=lambda branch: branch.share_at(gap))

    def _depth_heights(self, xs: list[float], lowest: float) -> dict[int, float]:
        depths = {self._layer.depths[column] for column in self._columns}
        depths.update(self._bands, [depth + 1 for depth in self._bands])
        upwards = sorted(depths, reverse=True)
        ys = {upwards[0]: lowest}
        for below, depth in pairwise(upwards):
            ys[depth] = ys[below] - (self._step(depth, xs) if depth in self._bands else _SKIPPED_STEP)
        return ys

    def _exits(self, band: list[_Branch], height: float) -> dict[tuple[Edge, int], float]:
        """How far down the band each cut branch meets its margin: where it can run steepest."""
        exits, pitch = {}, self._layer.columns.number_size + 0.8
        for side in (-1, 1):
            cut = self._cut(band, side)
            from_afar = sum(not self._first <= branch.head <= self._last for branch in cut)
            for rank, branch in enumerate(cut):
                down = pitch * (rank + 0.6) if rank < from_afar else height - pitch * (len(cut) - rank - 0.4)
                exits[branch.edge, side] = down
        return exits

    def _step(self, depth: int, xs: list[float]) -> float:
        """The height of a band: enough to number its cut branches, and for none to graze a node."""
        band, offset = self._bands[depth], 1 - self._first
        most_cut = max(len(self._cut(band, side)) for side in (-1, 1))
        step = max(_STEP, (most_cut + 0.8) * (self._layer.columns.number_size + 0.8))
        ends = [(xs[c + offset], c) for c in self._columns if self._layer.depths[c] - depth in (0, 1)]
        while step < _STEEPEST_STEP:
            at = {column: (x, step * (self._layer.depths[column] - depth)) for x, column in ends}
            lines = self._lines(band, at, (xs[0], xs[-1]), (0.0, step))
            if not any(line.grazes(point) for line in lines for point in at.values()):
                break
            step += 4.0
        return step

    def _lines(self, band: list[_Branch], at: dict[int, Point], margins: Point, ys: Point) -> list[_Drawn]:
        exits = self._exits(band, ys[1] - ys[0])

        def end(branch: _Branch, column: int) -> Point:
            beyond = column > self._last
            return at.get(column) or (margins[beyond], ys[0] + exits[branch.edge, 1 if beyond else -1])

        return [_Drawn(branch, end(branch, branch.head), end(branch, branch.dependent)) for branch in band]

    def _draw_branch(self, line: _Drawn, pieces: list[Piece]) -> None:
        columns, branch = self._layer.columns, line.branch
        pieces.append(Line((line.start, line.end), branch.role, branch.edge))
        for column, (x, y) in ((branch.head, line.start), (branch.dependent, line.end)):
            if not self._first <= column <= self._last:
                side = 1 if column > self._last else -1
                pieces.append(columns.cut_mark(columns.name(column), x, y, side, branch.edge))

    def _draw_nodes(
        self, at: dict[int, Point], drawn: list[_Drawn], floor: float, pieces: list[Piece]
    ) -> None:
        layer, columns = self._layer, self._layer.columns
        xs = [at[column][0] for column in self._columns]
        passing: list[list[_Drawn]] = [[] for _ in xs]
        for line in drawn:
            left, right = sorted((line.start[0], line.end[0]))
            for index in range(bisect_left(xs, left), bisect_right(xs, right)):
                if line.branch.depth >= layer.depths[self._columns[index]]:
                    passing[index].append(line)
        for column, lines in zip(self._columns, passing, strict=True):
            (x, y), node = at[column], columns.nodes[column]
            stops = [y, floor]
            if column in layer.labels:
                label = self._label(column, (x, y), lines)
                pieces.append(label)
                stops[1:1] = label.top - 0.6, label.bottom + 0.6
            is_empty = columns.words[column].after is not None
            if not is_empty:
                spans = zip(stops[::2], stops[1::2], strict=True)
                pieces += [Line(((x, a), (x, b)), "projection", node) for a, b in spans if b - a > 3.0]
                crossers = [line for line in lines if line.branch.head != column]
                pieces += [Circle(x, line.y_at(x), RING_RADIUS, "projection-crossing") for line in crossers]
            if column in layer.roots:
                edge, role = layer.roots[column]
                pieces.append(Line(((x, y - _ROOT_STEM), (x, y)), role, edge))
            pieces.append(Circle(x, y, _DOT, "empty-dot" if is_empty else "dot", node))

    def _label(self, column: int, node: Point, lines: list[_Drawn]) -> Text:
        """The relation on the projection line, as near under its node as the branches allow."""
        shaped, role, edge = self._layer.labels[column]
        size = self._layer.columns.options.sizes.label
        half, height = shaped.width * size / 2, (shaped.ascent + shaped.descent) * size
        x, top = node[0], node[1] + _DOT + 1.2
        blocked = []
        for line in lines:
            margin = 0.9 if line.branch.head == column else _CLEARANCE
            high, low = sorted((line.y_at(x - half - margin), line.y_at(x + half + margin)))
            blocked.append((high - margin, low + margin))
        for high, low in sorted(blocked):
            if high >= top + height:
                break
            top = max(top, low)
        return Text(x - half, top + shaped.ascent * size, shaped, size, role, edge)


def _branch_crossings(lines: list[_Drawn]) -> list[Circle]:
    by_head = sorted(lines, key=lambda line: line.branch.head)
    families = [list(family) for _, family in groupby(by_head, key=lambda line: line.branch.head)]
    rings = []
    for earlier, later in combinations(families, 2):
        for one, other in product(earlier, later):
            if one.branch.dependent > other.branch.dependent and (point := _meeting(one, other)):
                rings.append(Circle(*point, RING_RADIUS, "crossing"))
    return rings


def _meeting(one: _Drawn, other: _Drawn) -> Point | None:
    (ax, ay), (bx, by), (cx, cy), (dx, dy) = one.start, one.end, other.start, other.end
    turn = (bx - ax) * (dy - cy) - (by - ay) * (dx - cx)
    if not turn:
        return None
    along_one = ((cx - ax) * (dy - cy) - (cy - ay) * (dx - cx)) / turn
    along_other = ((cx - ax) * (by - ay) - (cy - ay) * (bx - ax)) / turn
    if 0 < along_one < 1 and 0 < along_other < 1:
        return ax + (bx - ax) * along_one, ay + (by - ay) * along_one
    return None


def layer_over_words(columns: WordColumns, drawn: DrawnEdges) -> TreeLayer:
    return TreeLayer(columns, drawn.edges, drawn.unrooted)
