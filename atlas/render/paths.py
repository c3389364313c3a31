"""The exact course of a line, with its round corners and arrowhead, for every back end."""

from math import hypot

from atlas.layout.diagram import Line

_ROUNDNESS = 0.448  # where a Bézier's handles sit for a quarter circle


def course(line: Line, pen_width: float) -> tuple[list[float], tuple[float, ...]]:
    """The coordinates of the path, and of the arrowhead's three corners if it has one.

    The path is a start, then for each corner a straight end and a curve's three points, then the end.
    A line without a radius has just its points.
    """
    points, radius = line.points, line.radius
    x0, y0 = points[0]
    numbers = [x0, y0]
    x, y = points[1]
    length = hypot(x - x0, y - y0) or 1.0
    dx, dy = (x - x0) / length, (y - y0) / length
    for next_x, next_y in points[2:]:
        next_length = hypot(next_x - x, next_y - y) or 1.0
        next_dx, next_dy = (next_x - x) / next_length, (next_y - y) / next_length
        if radius:
            r = min(radius, length * 0.5, next_length * 0.5)
            h = r * _ROUNDNESS
            numbers += x - dx * r, y - dy * r, x - dx * h, y - dy * h
            numbers += x + next_dx * h, y + next_dy * h, x + next_dx * r, y + next_dy * r
        else:
            numbers += x, y
        x, y, dx, dy, length = next_x, next_y, next_dx, next_dy, next_length
    if not line.arrow:
        numbers += x, y
        return numbers, ()
    long, wide = 3.2 * line.arrow + pen_width, 1.05 * line.arrow + pen_width * 0.55
    short = min(long * 0.8, length)  # the stroke must not blunt the tip
    numbers += x - dx * short, y - dy * short
    base_x, base_y = x - dx * long, y - dy * long
    return numbers, (x, y, base_x - dy * wide, base_y + dx * wide, base_x + dy * wide, base_y - dx * wide)
