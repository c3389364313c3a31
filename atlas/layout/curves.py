"""Secondary edges as thin curves across a phrase tree that is already drawn."""

from collections.abc import Mapping
from functools import partial
from itertools import groupby, pairwise
from math import dist

from atlas.layout.diagram import Box, Circle, Line, Point, Strip, Text, bounds
from atlas.layout.word_columns import WordColumns
from atlas.model import Edge

_STEP = 1.5  # between the points of a curve, and the room that it leaves around text
_BULGES = (0.16, 0.24, -0.16, 0.34, -0.24, 0.08, -0.08, 0.46, -0.34, 0.6)  # of its length, the best first
_HIGHEST_BULGE = 70.0
_SHORTEST = 7.0


def with_curve(strip: Strip, edge: Edge, anchors: Mapping[int, Point], columns: WordColumns) -> Strip | None:
    """The strip with a curve for the edge, or None if there is no clear way for it and its label."""
    start, end = anchors.get(edge.head), anchors.get(edge.dependent)
    if not start or not end or dist(start, end) < 12:
        return None
    texts = [(piece.key, _grown(piece.box, _STEP)) for piece in strip.pieces if isinstance(piece, Text)]
    own = [box for key, box in texts if key in (edge.head, edge.dependent)]  # where it starts and ends
    foreign = [box for key, box in texts if key not in (edge.head, edge.dependent)]
    growth = columns.options.sizes.growth
    for bulge in _BULGES:
        points = _curve(start, end, bulge)
        left, top, right, bottom = box = bounds([Line(tuple(points), "")])
        near = [text for text in foreign if _overlap(text, box)]
        if bottom > columns.top + 0.01 or left < 0 or right > columns.options.width:
            continue
        if any(_is_hidden(point, near) for point in points):
            continue
        label = _label(edge, points, strip, columns) if edge.label else None
        gaps = [*own, _grown(label.box, _STEP)] if label else own
        runs = [tuple(run) for hidden, run in groupby(points, partial(_is_hidden, boxes=gaps)) if not hidden]
        is_whole = len(runs) == (2 if edge.label else 1) and all(
            dist(run[0], run[-1]) > _SHORTEST for run in runs
        )
        if is_whole and (label or not edge.label):
            lines = [Line(run, "secondary", edge, 0.0, growth if run is runs[-1] else 0.0) for run in runs]
            top = min(strip.top, top - 1, label.top if label else strip.top)
            return Strip([*strip.pieces, *lines, *([label] if label else [])], top, strip.bottom)
    return None


def _curve(start: Point, end: Point, bulge: float) -> list[Point]:
    (x0, y0), (x1, y1), length = start, end, dist(start, end)
    out = max(min(bulge * length, _HIGHEST_BULGE * abs(bulge) / _BULGES[-1] + 25), -_HIGHEST_BULGE) / length
    out *= 1 if x1 > x0 else -1
    cx, cy = (x0 + x1) / 2 + (y1 - y0) * out, (y0 + y1) / 2 - (x1 - x0) * out
    count = int(2 * max(dist(start, (cx, cy)), dist((cx, cy), end)) / _STEP) + 1
    return [
        (
            (1 - t) ** 2 * x0 + 2 * t * (1 - t) * cx + t * t * x1,
            (1 - t) ** 2 * y0 + 2 * t * (1 - t) * cy + t * t * y1,
        )
        for t in (step / count for step in range(count + 1))
    ]


def _label(edge: Edge, points: list[Point], strip: Strip, columns: WordColumns) -> Text | None:
    """The label in a break of the curve, as near its middle as there is a clear spot."""
    size = columns.options.sizes.label
    shaped = columns.fit(edge.label, "sans", size)
    inner = range(len(points) // 5, len(points) * 4 // 5, 2)
    for index in sorted(inner, key=lambda index: abs(2 * index - len(points))):
        x, y = points[index]
        text = Text(x - shaped.width * size / 2, y + 0.27 * size, shaped, size, "secondary-label", edge)
        left, _, right, bottom = box = _grown(text.box, 1.0)
        if left > 0 and right < columns.options.width and bottom < columns.top and _is_clear(box, strip):
            return text
    return None


def _is_clear(box: Box, strip: Strip) -> bool:
    for piece in strip.pieces:
        if isinstance(piece, Line):
            if any(_passes_through(one, other, box) for one, other in pairwise(piece.points)):
                return False
        elif isinstance(piece, Text | Circle) and _overlap(box, bounds([piece])):
            return False
    return True


def _passes_through(one: Point, other: Point, box: Box) -> bool:
    (x0, y0), (x1, y1) = one, other
    if not _overlap(box, (min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))):
        return False
    sides = {(x1 - x0) * (y - y0) > (y1 - y0) * (x - x0) for x in box[::2] for y in box[1::2]}
    return len(sides) == 2


def _overlap(one: Box, other: Box) -> bool:
    (left, top, right, bottom), (other_left, other_top, other_right, other_bottom) = one, other
    return left <= other_right and other_left <= right and top <= other_bottom and other_top <= bottom


def _is_hidden(point: Point, boxes: list[Box]) -> bool:
    x, y = point
    return any(left <= x <= right and top <= y <= bottom for left, top, right, bottom in boxes)


def _grown(box: Box, by: float) -> Box:
    left, top, right, bottom = box
    return left - by, top - by, right + by, bottom + by
