"""The branches between two depths of a classic tree, on one line of words.

A near dependent has a straight branch. Straight branches to far ones would run almost parallel, so each
of those keeps to a level lane and then bends down. Where families of branches overlap, all stay
straight: then two cross just once, and only if they must.
"""

from collections.abc import Callable, Iterator, Mapping
from itertools import groupby, pairwise
from typing import NamedTuple

from atlas.layout.cut_ends import FEWEST_IN_TRUNK, LEFT_MARGIN, RIGHT_MARGIN, CutEnd, Trunk
from atlas.layout.diagram import Point
from atlas.layout.word_columns import WordColumns
from atlas.model import Edge

_LANE_PITCH = 3.6
_LEAST_DROP = 10.0  # from the lowest lane to the dependents
_FARTHEST_STRAIGHT = 75.0
FAN_OUT = 16.0  # how far from their head the lanes begin, at the least


class Branch(NamedTuple):
    edge: Edge
    role: str
    head: int  # columns
    dependent: int
    depth: int  # of the head
    left: int
    right: int

    @property
    def way(self) -> int:
        """The margin towards which it runs."""
        return RIGHT_MARGIN if self.dependent > self.head else LEFT_MARGIN

    def share_at(self, gap: int) -> float:
        """How far it has come down at the gap after a column. Off the middle, no two cross just there."""
        return (gap + 0.4817263 - self.head) / (self.dependent - self.head)

    def crosses(self, other: "Branch") -> bool:
        return (self.head - other.head) * (self.dependent - other.dependent) < 0


class Course(NamedTuple):
    """A branch as drawn, from its head's end on. It never turns back or up."""

    branch: Branch
    key: Edge | Trunk
    points: tuple[Point, ...]

    def y_at(self, x: float) -> float:
        for (x0, y0), (x1, y1) in pairwise(self.points):
            if (share := (x - x0) / (x1 - x0)) <= 1:
                return y0 + (y1 - y0) * max(share, 0.0)
        return y1


class Lane(NamedTuple):
    """One branch, or as a trunk several from one head, with what names its cut ends."""

    branches: list[Branch]
    key: Edge | Trunk
    ends: dict[int, CutEnd]  # by margin

    @property
    def above(self) -> float:
        return max([end.above for end in self.ends.values()], default=0.0)

    @property
    def below(self) -> float:
        return max([end.below for end in self.ends.values()], default=_LANE_PITCH)


# Where a lane stops at a margin.
Stop = Callable[[Lane, int], float]


class Band:
    def __init__(
        self,
        branches: list[Branch],
        columns: WordColumns,
        first: int,
        last: int,
        is_tangled: bool,
        room: float,
    ) -> None:
        """`room` is the most that the name of a cut end may take."""
        self._columns, self._first, self._last, self._room = columns, first, last, room
        self.is_tangled = is_tangled
        self._foot_room = columns.options.sizes.label  # for the names on the top lane of the next band
        # Each family's branches to one side, the farthest first.
        ordered = sorted(branches, key=lambda b: (b.head, b.dependent < b.head, b.left - b.right))
        sides = groupby(ordered, key=lambda b: (b.head, b.dependent < b.head))
        self.sides = [list(self._lanes(list(side))) for _, side in sides]

    def lanes(self) -> Iterator[Lane]:
        return (lane for side in self.sides for lane in side)

    def _has(self, column: int) -> bool:
        return self._first <= column <= self._last

    def _margin_of(self, column: int) -> int:
        return LEFT_MARGIN if column < self._first else RIGHT_MARGIN

    def _lanes(self, side: list[Branch]) -> Iterator[Lane]:
        for (_, has_dependent), group in groupby(side, key=lambda b: (b.role, self._has(b.dependent))):
            like = list(group)
            is_cut = not has_dependent or not self._has(like[0].head)
            if is_cut and len(like) >= FEWEST_IN_TRUNK and not self.is_tangled:
                yield self._lane(like, like[0].edge if has_dependent else Trunk(b.edge for b in like))
            else:
                yield from (self._lane([branch], branch.edge) for branch in like)

    def _lane(self, branches: list[Branch], key: Edge | Trunk) -> Lane:
        farthest, ends = branches[0], {}
        if not self._has(farthest.head):
            ends[self._margin_of(farthest.head)] = CutEnd(self._columns, key, [farthest.head], "", self._room)
        if not self._has(farthest.dependent):
            far, role = [branch.dependent for branch in branches], farthest.role + "-label"
            ends[self._margin_of(farthest.dependent)] = CutEnd(self._columns, key, far, role, self._room)
        return Lane(branches, key, ends)

    def place(self, x_of: Mapping[int, float], stop: Stop) -> None:
        """Tell it where the nodes stand, before anything is asked of its geometry."""
        self._x_of, self._stop = x_of, stop

    def least_height(self) -> float:
        if self.is_tangled:
            names = [sum(lane.above + lane.below + 0.6 for lane in self._cut_at(side)) for side in (-1, 1)]
            return max(names) + 1.0 + self._foot_room
        lanes = [_lane_depths(side[: self._count_bent(side)])[-1] for side in self.sides]
        return max(lanes) + _LEAST_DROP * self._columns.options.sizes.growth

    def courses(self, top: float, bottom: float) -> Iterator[tuple[Lane, list[Course]]]:
        if self.is_tangled:
            yield from self._straight_courses(top, bottom)
        else:
            for side in self.sides:
                yield from self._side_courses(side, top, bottom)

    def _reach(self, lane: Lane) -> float:
        """How far a lane runs from a head on this line."""
        branch = lane.branches[0]
        end = self._stop(lane, branch.way) if lane.ends else self._x_of[branch.dependent]
        return abs(end - self._x_of[branch.head])

    def _count_bent(self, side: list[Lane]) -> int:
        """All that are cut or far are bent, but for a head's only dependent on that side."""
        if not self._has(side[0].branches[0].head):
            return len(side)
        farthest = min([_FARTHEST_STRAIGHT, *(self._reach(lane) for lane in side if lane.ends)])
        for count, lane in enumerate(side):
            if not lane.ends and (len(side) == 1 or self._reach(lane) <= farthest):
                return count
        return len(side)

    def _side_courses(
        self, side: list[Lane], top: float, bottom: float
    ) -> Iterator[tuple[Lane, list[Course]]]:
        x_of, bent, outermost = self._x_of, self._count_bent(side), side[0].branches[0]
        depths, way, head_x = _lane_depths(side[:bent]), outermost.way, x_of.get(outermost.head)
        feet = [x_of[b.dependent] for lane in side for b in lane.branches if b.dependent in x_of]
        nearer_foot = dict(pairwise(feet))
        for lane, depth in zip(side[:bent], depths, strict=False):
            y = top + depth
            start = [(self._stop(lane, -way), y)] if head_x is None else [(head_x, top)]
            if head_x is not None and depth:
                start.append((head_x + way * self._fan_out(side, bent, depths[-1] / (bottom - top)), y))
            if way in lane.ends:
                yield lane, [Course(lane.branches[0], lane.key, (*start, (self._stop(lane, way), y)))]
                continue
            courses, (lane_x, _) = [], start[-1]
            for branch in lane.branches:
                foot = x_of[branch.dependent]
                room = min(abs(foot - nearer_foot.get(foot, lane_x)), abs(foot - lane_x))
                knee = foot - way * min((bottom - y) * 1.3, room * 0.85)
                courses.append(Course(branch, branch.edge, (*start, (knee, y), (foot, bottom))))
            yield lane, courses
        for lane in side[bent:]:
            (branch,) = lane.branches
            points = (x_of[branch.head], top), (x_of[branch.dependent], bottom)
            yield lane, [Course(branch, branch.edge, points)]

    def _fan_out(self, side: list[Lane], bent: int, lanes_share: float) -> float:
        """How far from their head the lanes begin: before any ends, and above the straight branches."""
        if bent < len(side):
            return self._reach(side[bent]) * lanes_share
        return min(FAN_OUT, *(self._reach(lane) * 0.6 for lane in side))

    def _cut_at(self, margin: int) -> list[Lane]:
        """From the top down, as they would lie on one long line."""
        gap = self._first - 1 if margin == LEFT_MARGIN else self._last
        return sorted(
            (lane for lane in self.lanes() if margin in lane.ends),
            key=lambda lane: lane.branches[0].share_at(gap),
        )

    def _straight_courses(self, top: float, bottom: float) -> Iterator[tuple[Lane, list[Course]]]:
        x_of, stop = self._x_of, self._stop
        exits: dict[tuple[Edge | Trunk, int], float] = {}
        for margin in (LEFT_MARGIN, RIGHT_MARGIN):
            # Each meets the margin where it can run steepest: high if it comes from afar, else low.
            cut = self._cut_at(margin)
            from_afar = sum(not self._has(lane.branches[0].head) for lane in cut)
            y = top + 0.5
            for lane in cut[:from_afar]:
                exits[lane.key, margin] = y + lane.above
                y += lane.above + lane.below + 0.6
            y = bottom - self._foot_room
            for lane in reversed(cut[from_afar:]):
                exits[lane.key, margin] = y - lane.below
                y -= lane.above + lane.below + 0.6
        for lane in self.lanes():
            (branch,) = lane.branches
            points = []
            for column, y in ((branch.head, top), (branch.dependent, bottom)):
                margin = self._margin_of(column)
                points.append(
                    (x_of[column], y) if column in x_of else (stop(lane, margin), exits[lane.key, margin])
                )
            yield lane, [Course(branch, branch.edge, tuple(points))]


def _lane_depths(lanes: list[Lane]) -> list[float]:
    """Under the head's level: of each lane, and then of the free room after the last."""
    depths = [0.0]
    for lane, following in zip(lanes, [*lanes[1:], None], strict=False):
        depths.append(
            depths[-1] + lane.below + (following.above + 0.6 if following and following.ends else 0.0)
        )
    return depths
