"""The classic dependency tree: each word a node over its place, as deep as it is in the tree."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from itertools import combinations, pairwise

from atlas.layout.branches import FAN_OUT, Band, Branch, Course, Lane
from atlas.layout.cut_ends import FLAG_ROLES, LEFT_MARGIN, MOST_PASSING, RIGHT_MARGIN
from atlas.layout.diagram import Circle, Line, Piece, Point, Text
from atlas.layout.layer import HIDDEN, RING_RADIUS, DrawnEdges, Need
from atlas.layout.word_columns import WordColumns
from atlas.model import Edge
from atlas.model.walks import top_down
from atlas.text.shaping import Shaped

_DOT = 1.5
_STEP, _STEEPEST_STEP, _SKIPPED_STEP = 17.0, 46.0, 9.0
_ROOT_STEM = 7.0
_BEND = 5.0  # the radius


def layer_over_words(columns: WordColumns, drawn: DrawnEdges) -> "TreeLayer":
    return TreeLayer(columns, drawn.edges, drawn.unrooted)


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
        edges = [(edge, role) for edge, role in edges if role != HIDDEN]
        in_tree = {node for edge, _ in edges for node in (edge.head, edge.dependent) if node} | unrooted
        self.depths = {column_of[node]: depths[node] for node in in_tree}
        self.roots = {column_of[edge.dependent]: (edge, role) for edge, role in edges if not edge.head}
        self.branches = []
        for edge, role in edges:
            if edge.head:
                ends = column_of[edge.head], column_of[edge.dependent]
                self.branches.append(Branch(edge, role, *ends, depths[edge.head], min(ends), max(ends)))
        self.has_cycle = bool(unrooted)
        self.labels: dict[int, tuple[Shaped, str, Edge]] = {}
        for edge, role in edges:
            if edge.label:
                column, shaped = column_of[edge.dependent], columns.fit(columns.label_of(edge), "sans", size)
                self.labels[column] = shaped, role + "-label", edge
                columns.widths[column] = max(columns.widths[column], shaped.width * size)
        self.label_height = size * max(
            (s.ascent + s.descent for s, _, _ in self.labels.values()), default=0.0
        )

    def spans(self) -> list[tuple[int, int, float]]:
        return [(branch.left, branch.right, 1.3) for branch in self.branches]

    def on_line(self, first: int, last: int) -> "TreeOnLine":
        return TreeOnLine(self, first, last)


class TreeOnLine:
    def __init__(self, layer: TreeLayer, first: int, last: int) -> None:
        self._layer, self._first, self._last = layer, first, last
        self._growth = layer.columns.options.sizes.growth
        self._columns = [column for column in range(first, last + 1) if column in layer.depths]
        self.widths: list[float] = []
        by_depth, self.left_out = self._branches_shown()
        # Where nothing is flagged, nothing is in the way of a cut end's name over the words.
        is_plain = not layer.has_cycle and not any(
            b.role in FLAG_ROLES for band in by_depth.values() for b in band
        )
        widest = max(layer.columns.widths[first : last + 1])
        width = layer.columns.options.width
        room = min((width - widest) / 2 - 6.0, width / 2 - 2 * FAN_OUT if is_plain else width / 5)
        # Only branches between the same two depths can cross, so each such band is laid out alone.
        self._bands = {
            depth: Band(
                branches, layer.columns, first, last, not is_plain and self._overlap(branches, depth), room
            )
            for depth, branches in by_depth.items()
        }
        self._lanes = [lane for band in self._bands.values() for lane in band.lanes() if lane.ends]
        self._is_plain = is_plain
        self.margins = (0.0, 0.0) if is_plain else (self._margin(LEFT_MARGIN), self._margin(RIGHT_MARGIN))

    def _branches_shown(self) -> tuple[dict[int, list[Branch]], int]:
        """By depth. One that only passes over is left out, unless it is flagged or crosses another."""
        first, last = self._first, self._last
        shown: defaultdict[int, list[Branch]] = defaultdict(list)
        passing = []
        for branch in self._layer.branches:
            if branch.left < first and branch.right > last:
                passing.append(branch)
            elif branch.left <= last and branch.right >= first:
                shown[branch.depth].append(branch)
        needed = [branch for branch in passing if branch.role in FLAG_ROLES]
        if len(needed) <= MOST_PASSING:
            others = [*needed, *(branch for band in shown.values() for branch in band)]
            rivals = [other for other in others if other.role in FLAG_ROLES or self._layer.has_cycle]
            needed += [
                branch
                for branch in passing
                if branch.role not in FLAG_ROLES
                and any(o.depth == branch.depth and branch.crosses(o) for o in rivals)
            ]
        if len(needed) > MOST_PASSING:
            return shown, len(needed)
        for branch in needed:
            shown[branch.depth].append(branch)
        return shown, 0

    def _overlap(self, branches: list[Branch], depth: int) -> bool:
        """Whether any family of the band reaches over another head of its depth, or over another family."""
        reach = {column: (column, column) for column in self._columns if self._layer.depths[column] == depth}
        for branch in branches:
            left, right = reach.get(branch.head, (branch.head, branch.head))
            reach[branch.head] = min(left, branch.left), max(right, branch.right)
        return any(right >= left for (_, right), (left, _) in pairwise(sorted(reach.values())))

    def _margin(self, side: int) -> float:
        return max((lane.ends[side].width for lane in self._lanes if side in lane.ends), default=0.0)

    def needs(self, xs: list[float]) -> list[Need]:
        """A cut end's name stays clear of the nodes that its lane leads to."""
        needs, margin = [], len(xs) - 1
        for lane in self._lanes if self._is_plain else ():
            columns = [column for branch in lane.branches for column in (branch.head, branch.dependent)]
            places = [column - self._first + 1 for column in columns if self._first <= column <= self._last]
            for side, end in lane.ends.items():
                place = min(places) if side == LEFT_MARGIN else max(places)
                half = self._layer.columns.widths[self._first + place - 1] / 2  # its label is no wider
                span = (0, place) if side == LEFT_MARGIN else (place, margin)
                needs.append((*span, end.width + max(FAN_OUT * 1.25, half + 1.0)))
        return needs

    def draw(self, xs: list[float], y: float, pieces: list[Piece]) -> float:
        layer = self._layer
        if not self._columns and not self._bands:
            return y
        self._x_of = {column: xs[column - self._first + 1] for column in self._columns}
        self._edges = {LEFT_MARGIN: xs[0], RIGHT_MARGIN: xs[-1]}
        for band in self._bands.values():
            band.place(self._x_of, self._stop)
        ys = self._depth_heights(y - layer.label_height - 9.0)
        drawn: list[Course] = []
        for depth, band in self._bands.items():
            courses = []
            for lane, own in band.courses(ys[depth], ys[depth + 1]):
                self._draw_lane(lane, own, pieces)
                courses += own
            if band.is_tangled:
                pieces += [
                    Circle(*point, RING_RADIUS * self._growth, "crossing") for point in _meetings(courses)
                ]
            drawn += courses
        self._draw_nodes(ys, drawn, y, pieces)
        has_root = any(column in layer.roots for column in self._columns)
        headroom = [
            _ROOT_STEM if has_root else _DOT * self._growth + 1,
            *(lane.above for lane in self._lanes),
        ]
        return min(ys.values()) - max(headroom)

    def _stop(self, lane: Lane, side: int) -> float:
        return self._edges[side] - side * lane.ends[side].width if self._is_plain else self._edges[side]

    def _depth_heights(self, lowest: float) -> dict[int, float]:
        depths = {self._layer.depths[column] for column in self._columns}
        depths.update(self._bands, [depth + 1 for depth in self._bands])
        upwards = sorted(depths, reverse=True)
        ys = {upwards[0]: lowest}
        for below, depth in pairwise(upwards):
            ys[depth] = ys[below] - (
                self._step(depth) if depth in self._bands else _SKIPPED_STEP * self._growth
            )
        return ys

    def _step(self, depth: int) -> float:
        """The height of a band: enough for its lanes, and for no branch to graze a node."""
        band, depths = self._bands[depth], self._layer.depths
        step = max(_STEP * self._growth, band.least_height())
        while band.is_tangled and step < _STEEPEST_STEP:
            nodes = [
                (x, step * (depths[c] - depth)) for c, x in self._x_of.items() if depths[c] - depth in (0, 1)
            ]
            courses = [course for _, own in band.courses(0.0, step) for course in own]
            if not any(_grazes(course, node) for course in courses for node in nodes):
                break
            step += 4.0
        return step

    def _draw_lane(self, lane: Lane, courses: list[Course], pieces: list[Piece]) -> None:
        for branch, key, points in courses:
            pieces.append(Line(points, branch.role, key, _BEND if len(points) > 2 else 0.0))
        for side, end in lane.ends.items():
            x, y = min(courses[0].points) if side == LEFT_MARGIN else max(courses[0].points)
            end.draw(x + side * end.width, y, side, pieces)

    def _draw_nodes(
        self, ys: dict[int, float], drawn: list[Course], floor: float, pieces: list[Piece]
    ) -> None:
        layer, columns, xs = self._layer, self._layer.columns, list(self._x_of.values())
        passing: list[list[Course]] = [[] for _ in xs]
        for course in drawn:
            (left, _), (right, _) = min(course.points), max(course.points)
            for index in range(bisect_left(xs, left), bisect_right(xs, right)):
                if course.branch.depth >= layer.depths[self._columns[index]]:
                    passing[index].append(course)
        for column, x, courses in zip(self._columns, xs, passing, strict=True):
            y, node = ys[layer.depths[column]], columns.nodes[column]
            stops = [y, floor]
            if column in layer.labels:
                label = self._label(column, (x, y), courses)
                pieces.append(label)
                stops[1:1] = label.top - 0.6, label.bottom + 0.6
            is_empty = columns.words[column].after is not None
            if not is_empty:
                spans = zip(stops[::2], stops[1::2], strict=True)
                pieces += [Line(((x, a), (x, b)), "projection", node) for a, b in spans if b - a > 3.0]
                crossed = {round(course.y_at(x), 6) for course in courses if course.branch.head != column}
                radius = RING_RADIUS * self._growth
                pieces += [Circle(x, height, radius, "projection-crossing") for height in sorted(crossed)]
            if column in layer.roots:
                edge, role = layer.roots[column]
                pieces.append(Line(((x, y - _ROOT_STEM), (x, y)), role, edge))
            pieces.append(Circle(x, y, _DOT * self._growth, "empty-dot" if is_empty else "dot", node))

    def _label(self, column: int, node: Point, courses: list[Course]) -> Text:
        """The relation on the projection line, as near under its node as the branches allow."""
        shaped, role, edge = self._layer.labels[column]
        size = self._layer.columns.options.sizes.label
        half, height = shaped.width * size / 2, (shaped.ascent + shaped.descent) * size
        x, y = node
        top, blocked = y + _DOT * self._growth + 1.2, []
        for course in courses:
            margin = 0.9 if course.branch.head == column else RING_RADIUS * self._growth + 0.5
            high, low = sorted((course.y_at(x - half - margin), course.y_at(x + half + margin)))
            blocked.append((high - margin, low + margin))
        for high, low in sorted(blocked):
            if high >= top + height:
                break
            top = max(top, low)
        return Text(x - half, top + shaped.ascent * size, shaped, size, role, edge)


def _grazes(course: Course, node: Point) -> bool:
    (x, y), ((start, _), (end, _)) = node, course.points
    return (x - start) * (x - end) < 0 and abs(course.y_at(x) - y) < _DOT + 2.2


def _meetings(straight: list[Course]) -> list[Point]:
    points = []
    for one, other in combinations(straight, 2):
        if one.branch.crosses(other.branch):
            ((ax, ay), (bx, by)), ((cx, cy), (dx, dy)) = one.points, other.points
            if turn := (bx - ax) * (dy - cy) - (by - ay) * (dx - cx):
                along_one = ((cx - ax) * (dy - cy) - (cy - ay) * (dx - cx)) / turn
                along_other = ((cx - ax) * (by - ay) - (cy - ay) * (bx - ax)) / turn
                if 0 < along_one < 1 and 0 < along_other < 1:
                    points.append((ax + (bx - ax) * along_one, ay + (by - ay) * along_one))
    return points
