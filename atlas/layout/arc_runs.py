"""The arcs of one line of words: which are drawn there, their trunks, their levels and their ports."""

from collections.abc import Iterator
from itertools import groupby

from atlas.layout.arc_order import Arc
from atlas.layout.cut_ends import FEWEST_IN_TRUNK, FLAG_ROLES, MOST_PASSING, CutEnd, Trunk
from atlas.model import Edge
from atlas.text.shaping import Shaped


class ArcRun:
    """The part of an arc that is on one line. Its ends are places, each with an offset from there."""

    __slots__ = (
        *("arc", "start", "end", "start_offset", "end_offset", "level", "has_dependent"),
        *("labels", "label_width", "label_height", "members", "leader", "inner", "left_end", "right_end"),
    )

    def __init__(self, arc: Arc, start: int, end: int, has_dependent: bool) -> None:
        self.arc, self.start, self.end, self.has_dependent = arc, start, end, has_dependent
        self.start_offset = self.end_offset = self.label_width = self.label_height = 0.0
        self.level = 0  # an upright run of level 0 rises clear of the arcs beside it
        self.labels: tuple[tuple[Shaped, float, str], ...] = ()  # with size and role, from the top down
        self.members: list[Arc] | None = None  # all that it stands for, if it is a trunk without dependents
        # In a trunk that comes down to its dependents: the longest run, and the next shorter one.
        self.leader: ArcRun | None = None
        self.inner: ArcRun | None = None
        self.left_end: CutEnd | None = None
        self.right_end: CutEnd | None = None

    @property
    def key(self) -> Edge | Trunk:
        return Trunk(arc.edge for arc in self.members) if self.members else self.arc.edge

    def add_label(self, shaped: Shaped, size: float, role: str) -> None:
        self.labels += ((shaped, size, role),)
        if shaped.width * size > self.label_width:
            self.label_width = shaped.width * size
        self.label_height += (shaped.ascent + shaped.descent) * size


def whole_runs(arcs: list[Arc]) -> list[ArcRun]:
    """For a sentence on one line."""
    return [ArcRun(arc, arc.left + 1, arc.right + 1, True) for arc in arcs]


def cut_runs(arcs: list[Arc], first: int, last: int) -> tuple[list[ArcRun], int]:
    """The runs from low to high, and how many flagged or crossed lines are too many to draw.

    A line that only passes over is crossed just if some arc with an end here lies above it.
    """
    present = [arc for arc in arcs if arc.left <= last and arc.right >= first]
    local = [index for index, arc in enumerate(present) if arc.left >= first or arc.right <= last]
    highest = local[-1] if local else -1
    shown = [arc for index, arc in enumerate(present) if index <= highest or arc.role in FLAG_ROLES]
    passing = len(shown) - len(local)
    if passing > MOST_PASSING:
        shown = [present[index] for index in local]
    margin, runs = last - first + 2, []
    for arc in shown:
        start, end = max(arc.left - first + 1, 0), min(arc.right - first + 1, margin)
        runs.append(ArcRun(arc, start, end, start > 0 if arc.towards_left else end < margin))
    if len([run for run in runs if not run.start or run.end == margin]) >= FEWEST_IN_TRUNK:
        for cut in ((True, False), (False, True), (True, True)):
            for family in list(_families(runs, *cut, margin)):
                runs = _with_trunk(runs, family)
    return runs, passing if passing > MOST_PASSING else 0


def _families(runs: list[ArcRun], cut_left: bool, cut_right: bool, margin: int) -> Iterator[list[ArcRun]]:
    """Many like runs from one head, which are cut at just those margins.

    No run lies between them whose crossings would move to another line if they all took the highest's place.
    """

    def likeness(run: ArcRun) -> tuple[int, str, bool]:
        return run.arc.edge.head, run.arc.role, (run.start == 0, run.end == margin) == (cut_left, cut_right)

    if cut_left != cut_right:
        runs = [run for run in runs if (run.start == 0 if cut_left else run.end == margin)]
    if len(runs) < FEWEST_IN_TRUNK:
        return
    for (_, _, is_cut_so), group in groupby(runs, likeness):
        family = list(group)
        dependents = {run.arc.edge.dependent for run in family}  # two arcs to one word need two labels
        if is_cut_so and len(dependents) == len(family) >= FEWEST_IN_TRUNK:
            yield family


def _with_trunk(runs: list[ArcRun], family: list[ArcRun]) -> list[ArcRun]:
    """The trunk takes the place of its highest run."""
    *lower, leader = family
    if leader.has_dependent:
        for run, inner in zip(family[1:], lower, strict=True):
            inner.leader, run.inner = leader, inner
    else:
        leader.members = [run.arc for run in family]
        family = [leader]
    moved = set(lower)
    rest = [run for run in runs if run not in moved]
    at = rest.index(leader)
    return [*rest[:at], *family, *rest[at + 1 :]]


def assign_levels(runs: list[ArcRun], upright: list[ArcRun], margin: int) -> list[int]:
    """Each run goes one level over the highest under it. Returns the skyline: places at even indexes."""
    skyline = [0] * (2 * margin + 1)
    for run in upright:
        skyline[2 * run.start] = run.level
    for run in runs:
        if run.leader:
            continue
        low, high = 2 * run.start + 1, 2 * run.end
        if high - low == 1:
            run.level = skyline[low] = skyline[low] + 1
        else:
            run.level = level = max(skyline[low:high]) + 1
            skyline[low:high] = [level] * (high - low)
        inner = run.inner
        while inner:
            inner.level, inner = run.level, inner.inner
    return skyline


def assign_ports(runs: list[ArcRun], upright: list[ArcRun], margin: int, pitch: float) -> list[float]:
    """Give each end its own port, the lowest outermost. Returns the width of each place's ports."""
    rightwards, combs = [-pitch] * (margin + 1), [-pitch] * (margin + 1)
    for run in runs:
        run.start_offset = rightwards[run.start] = rightwards[run.start] + pitch
        run.end_offset = combs[run.end] = combs[run.end] + pitch
    for run in upright:  # they take the middle
        start = combs[run.start] + pitch
        combs[run.start] = end = start + max(run.label_width, 5.0) if run.level else start
        run.start_offset, run.end_offset = (start, end) if run.arc.edge.head else ((start + end) / 2,) * 2
    combs = [one + other + pitch for one, other in zip(combs, rightwards, strict=True)]
    for run in runs:
        run.start_offset = combs[run.start] / 2 - run.start_offset
        run.end_offset -= combs[run.end] / 2
    for run in upright:
        run.start_offset -= combs[run.start] / 2
        run.end_offset -= combs[run.start] / 2
    return combs
