"""Arcs over columns: which lies above which, and where each meets its words."""

from collections import Counter
from collections.abc import Iterable, Mapping

from atlas.model import Edge
from atlas.text.shaping import Shaped

PORT_PITCH = 3.3
RINGED_PORT_PITCH = 4.3  # where arcs cross, so that the rings on neighbouring legs stay apart
LABEL_PADDING = 5.0


class Arc:
    """An edge as drawn. A root mark, a loop and a label without a head stand on one column."""

    def __init__(self, edge: Edge, role: str, head: int, dependent: int, has_line: bool = True) -> None:
        self.edge = edge
        self.role = role
        self.has_line = has_line
        self.towards_left = dependent < head
        self.left, self.right = (dependent, head) if dependent < head else (head, dependent)
        self.left_port = self.right_port = 0.0  # from the centre of the column
        self.labels: list[tuple[Shaped, float, str]] = []  # with size and role, from the top down
        self.width = self.height = 0.0  # of the labels
        self.level = 0
        self.tall = False  # a root mark that rises clear of the arcs beside it

    def add_label(self, shaped: Shaped, size: float, role: str) -> None:
        self.labels.append((shaped, size, role))
        if shaped.width * size > self.width:
            self.width = shaped.width * size
        self.height += (shaped.ascent + shaped.descent) * size


def copies_needed(edges: Iterable[Edge], most_ports: int) -> dict[int, int]:
    """How many columns each node with too many arcs for one takes."""
    ports = Counter(node for edge in edges if edge.head for node in (edge.head, edge.dependent))
    return {node: -(-count // most_ports) for node, count in ports.items() if count > most_ports}


def deal_out(arcs: list[Arc], copies: Mapping[int, int]) -> None:
    """Share the arcs of a column among its copies in the order of their ports, so that none cross."""
    arcs = sorted((arc for arc in arcs if arc.left < arc.right), key=lambda arc: arc.right - arc.left)
    combs = {
        column: [(arc, "right") for arc in arcs if arc.right == column]
        + [(arc, "left") for arc in reversed(arcs) if arc.left == column]
        for column in copies
    }
    for column, comb in combs.items():
        for port, (arc, end) in enumerate(comb):
            setattr(arc, end, column + port * copies[column] // len(comb))


def stack(arcs: list[Arc], columns: int) -> bool:
    """Sort the arcs from low to high, each on the lowest level it can have. Returns whether any cross."""
    arcs.sort(key=lambda arc: arc.right - arc.left)
    skyline = [0] * columns
    passed_over = [False] * columns
    crossing = False
    for arc in arcs:
        left, right = arc.left, arc.right
        if passed_over[left] or passed_over[right]:
            crossing = True  # no shorter arc can pass over this one's end without crossing it
        if right - left == 1:
            arc.level = skyline[left] = skyline[left] + 1
            continue
        arc.level = level = max(skyline[left:right]) + 1
        skyline[left:right] = [level] * (right - left)
        passed_over[left + 1 : right] = [True] * (right - left - 1)
    if crossing:
        _stack_crossing(arcs)
    return crossing


def _stack_crossing(arcs: list[Arc]) -> None:
    """An arc must clear those inside it, but may pass under one that it merely crosses."""
    taken = [0] * (len(arcs) + 2)  # for each level, a bit for each gap that has an arc there
    placed: list[tuple[int, int, int]] = []
    for arc in arcs:
        left, right = arc.left, arc.right
        level = 1 + max([high for start, end, high in placed if left <= start and end <= right], default=0)
        gaps = (1 << right) - (1 << left)
        while taken[level] & gaps:
            level += 1
        taken[level] |= gaps
        arc.level = level
        placed.append((left, right, level))
    arcs.sort(key=lambda arc: arc.level)


def assign_ports(arcs: list[Arc], upright: list[Arc], columns: int, pitch: float) -> list[float]:
    """Give each end its own port, the lowest arcs outermost. Returns the width of each column's ports.

    `arcs` are in stacking order. `upright` are those on one column, which take the middle.
    """
    combs = [-pitch] * columns
    for arc in arcs:
        arc.left_port = combs[arc.left] = combs[arc.left] + pitch
    rightwards = combs
    combs = [-pitch] * columns
    for arc in arcs:
        arc.right_port = combs[arc.right] = combs[arc.right] + pitch
    if upright:
        _place_upright(arcs, upright, combs, pitch)
    combs = [one + other + pitch for one, other in zip(combs, rightwards, strict=True)]
    for arc in arcs:
        arc.left_port = combs[arc.left] / 2 - arc.left_port
        arc.right_port -= combs[arc.right] / 2
    for arc in upright:
        arc.left_port -= combs[arc.left] / 2
        arc.right_port -= combs[arc.left] / 2
    return combs


def _place_upright(arcs: list[Arc], upright: list[Arc], combs: list[float], pitch: float) -> None:
    columns = [arc.left for arc in upright]
    for arc in upright:
        column = arc.left
        start = combs[column] + pitch
        # Under another arc a root mark stays low, since an arc over the root crosses nothing.
        is_alone = arc.has_line and not arc.edge.head and columns.count(column) == 1
        arc.tall = is_alone and not [other for other in arcs if other.left < column < other.right]
        combs[column] = end = start if arc.tall else start + max(arc.width, LABEL_PADDING)
        arc.left_port, arc.right_port = (start, end) if arc.edge.head else ((start + end) / 2,) * 2
