"""Lines and circles as PDF operators."""

from functools import cache, lru_cache

from atlas.layout.diagram import Circle, Line
from atlas.render.paths import course
from atlas.render.pens import RING_STROKE, circle_kind

# Operators count in twentieths of a point: whole numbers are written faster, and take less room.
UNITS = 20

_UNIT_CIRCLE = "1 0 m 1 k k 1 0 1 c -k 1 -1 k -1 0 c -1 -k -k -1 0 -1 c k -1 1 -k 1 0 c h".replace("k", ".55")
_CIRCLES = {
    "Ring": f"{RING_STROKE} w {_UNIT_CIRCLE} S",
    "Hollow": f"{RING_STROKE} w 1 g {_UNIT_CIRCLE} B",
    "Dot": f"{_UNIT_CIRCLE} f",
}


def circle_path(circle: Circle) -> str:
    radius, x, y = round(circle.radius * UNITS), int(circle.x * UNITS), int(circle.y * UNITS)
    return f"q {radius} 0 0 {radius} {x} {y} cm {_CIRCLES[circle_kind(circle.role)]} Q\n"


def line_path(line: Line, width: float) -> str:
    points, radius, arrow = line.points, line.radius, line.arrow
    if len(points) == 2:
        (x0, y0), (x1, y1) = points
        x, y = int(x1 * UNITS), int(y1 * UNITS)
        if not arrow:
            return f"{int(x0 * UNITS)} {int(y0 * UNITS)} m {x} {y} l S\n"
        if x0 == x1:
            return f"q 1 0 0 1 {x} {y} cm {_upright_arrow(int(y0 * UNITS) - y, arrow, width)}Q "
    if len(points) == 4 and arrow and radius:
        (x0, y0), (x1, top), (x2, other_top), (x3, y3) = points
        if x0 == x1 and x2 == x3 and top == other_top and y0 == y3:
            x, y = int(x0 * UNITS), int(y0 * UNITS)
            far = int(x3 * UNITS) - x
            if abs(far) > 2 * radius * UNITS:
                template, (a, b, c, d) = _arc_template(int(top * UNITS) - y, far > 0, radius, arrow, width)
                return template % (x, y, far + a, far + b, far, far, far, far, far + c, far + d)
    return _any_path(line, width)


@lru_cache(maxsize=1024)
def _upright_arrow(start: int, arrow: float, width: float) -> str:
    return _any_path(Line(((0.0, start / UNITS), (0.0, 0.0)), "", None, 0.0, arrow), width)


def _any_path(line: Line, width: float) -> str:
    numbers, arrowhead = course(line, width)
    template = _path_template(len(line.points), bool(line.radius), bool(line.arrow))
    return template % tuple([int(number * UNITS) for number in (*numbers, *arrowhead)])


@lru_cache(maxsize=4096)
def _arc_template(
    top: int, rightwards: bool, radius: float, arrow: float, width: float
) -> tuple[str, list[int]]:
    """Most ink is arcs, and those of one height differ only in the x of their far end.

    Returns a template that takes the start and those x's, and the four of them that are off the far leg.
    """
    far, y = 1000.0 if rightwards else -1000.0, top / UNITS
    path, arrowhead = course(
        Line(((0.0, 0.0), (0.0, y), (far, y), (far, 0.0)), "", None, radius, arrow), width
    )
    numbers = [*path, *arrowhead]
    varies = [index % 2 == 0 and abs(number) > 500 for index, number in enumerate(numbers)]
    cells = ["%d" if is_far else str(round(n * UNITS)) for n, is_far in zip(numbers, varies, strict=True)]
    offsets = [round((n - far) * UNITS) for n, is_far in zip(numbers, varies, strict=True) if is_far]
    template = _path_template(4, True, True).replace("%d", "%s") % tuple(cells)
    return f"q 1 0 0 1 %d %d cm {template}Q ", offsets[:2] + offsets[-2:]


@cache
def _path_template(points: int, rounded: bool, arrow: bool) -> str:
    corner = "%d %d l %d %d %d %d %d %d c " if rounded else "%d %d l "
    return f"%d %d m {corner * (points - 2)}%d %d l S\n" + ("%d %d m %d %d l %d %d l f\n" if arrow else "")
