"""Giving each slot its word, so that links are short, point their usual way and seldom cross."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable

from atlas.derive.word_order.bonds import Bond
from atlas.derive.word_order.search import FORBIDDEN, Budget, Puzzle, Solution, Table, solve
from atlas.derive.word_order.slots import Need, Slot
from atlas.derive.word_order.text import Match

STEPS = 500_000  # for one sentence
_CROSSING = 40
_MOST_CROSSINGS = 2  # a link that is really non-projective crosses many, and should not pay for each
_MOST_VARIABLES = 150
_NEAREST = 4
_Arc = tuple[int, int]


def anchors(slots: list[Slot], options: dict[int, list[Match]], taken: bytearray) -> dict[int, Match]:
    """The nodes that have one place only, which no other such node wants. Their text is marked as taken."""
    placed: dict[int, Match] = {}
    for _ in range(4):
        free = _free(options, taken)
        only = {
            number: matches[0]
            for number, matches in free.items()
            if len(matches) == 1 and number not in placed and slots[number].need == Need.NODE
        }
        wanted = Counter(at for match in only.values() for at in range(match.start, match.end))
        sure = {k: m for k, m in only.items() if all(wanted[at] == 1 for at in range(m.start, m.end))}
        if not sure:
            break
        for match in sure.values():
            _take(taken, match)
        placed |= sure
    return placed


def _take(taken: bytearray, match: Match) -> None:
    taken[match.start : match.end] = b"\1" * (match.end - match.start)


def _is_free(taken: bytearray, match: Match) -> bool:
    return taken.find(1, match.start, match.end) < 0


def _free(options: dict[int, list[Match]], taken: bytearray) -> dict[int, list[Match]]:
    """The options that are still free. Slots that shared a list still do."""
    lists = {id(matches): matches for matches in options.values()}
    free = {key: [match for match in matches if _is_free(taken, match)] for key, matches in lists.items()}
    return {number: free[id(matches)] for number, matches in options.items()}


def _arc(one: Match, other: Match) -> _Arc:
    return (one.start, other.start) if one.start < other.start else (other.start, one.start)


def _crossings(arc: _Arc, others: Iterable[_Arc]) -> int:
    left, right = arc
    count = sum(1 for start, end in others if start < left < end < right or left < start < right < end)
    return _CROSSING * min(count, _MOST_CROSSINGS)


class Placement:
    def __init__(self, slots: list[Slot], bonds: list[Bond], root: int | None, length: int) -> None:
        self.slots = slots
        self.taken = bytearray(length)  # for each character of the text
        self.placed: dict[int, Match] = {}
        self.tied: set[int] = set()
        self.unproven: set[int] = set()
        self.hint: dict[int, tuple[int, int]] = {}  # the stretch of text in which a slot is expected
        self._root = root
        self._arcs: list[_Arc] = []  # of the tree links whose ends are both placed
        self._budget = Budget(STEPS)
        self._bonds: list[list[Bond]] = [[] for _ in slots]
        for bond in bonds:
            self._bonds[bond.head].append(bond)
            self._bonds[bond.dependent].append(bond)

    def anchor(self, options: dict[int, list[Match]]) -> None:
        for number, match in anchors(self.slots, options, self.taken).items():
            self._place(number, match)

    def choose(self, options: dict[int, list[Match]], least_need: int = 0) -> None:
        """Place those of the slots that have no word yet, each group of rivals and neighbours at once."""
        free = {k: m for k, m in _free(options, self.taken).items() if m and k not in self.placed}
        for group in sorted(self._groups(free), key=len):
            if self._table_steps(group, free) > self._budget.steps // 2:
                self._choose_greedily(group, free, least_need)
                continue
            choices: list[list[Match | None]] = [[*free[number], None] for number in group]
            solution = solve(self._puzzle(group, choices, least_need), self._budget)
            self._accept(group, choices, solution)

    def _place(self, number: int, match: Match) -> None:
        self.placed[number] = match
        _take(self.taken, match)
        if number == self._root:
            self._arcs.append((-1, match.start))
        for bond in self._bonds[number]:
            if bond.in_tree and bond.head in self.placed and bond.dependent in self.placed:
                self._arcs.append(_arc(self.placed[bond.head], self.placed[bond.dependent]))

    def _groups(self, free: dict[int, list[Match]]) -> list[list[int]]:
        """Slots that are linked or want the same text belong together. Heads stay before dependents."""
        leader = {number: number for number in free}

        def find(number: int) -> int:
            while leader[number] != number:
                leader[number] = leader[leader[number]]
                number = leader[number]
            return number

        first_with_list: dict[int, int] = {}
        first_with_piece: dict[int, int] = {}
        for number, matches in free.items():
            others = [
                end for bond in self._bonds[number] for end in (bond.head, bond.dependent) if end in free
            ]
            others.append(first_with_list.setdefault(id(matches), number))
            if others[-1] == number:
                pieces = (piece for match in matches for piece in range(match.first, match.last + 1))
                others.extend(first_with_piece.setdefault(piece, number) for piece in pieces)
            for other in others:
                leader[find(other)] = find(number)
        groups: dict[int, list[int]] = {}
        for number in sorted(free):
            groups.setdefault(find(number), []).append(number)
        return list(groups.values())

    def _table_steps(self, group: list[int], free: dict[int, list[Match]]) -> int:
        if len(group) > _MOST_VARIABLES:
            return STEPS
        cells = sum(
            len(free[number]) * len(free.get(bond.head, "1") if bond.head != number else "1")
            for number in group
            for bond in self._bonds[number]
        )
        first_descent = sum(len(free[number]) for number in group) * len(group)
        return cells * (3 + len(self._arcs) // 12) + first_descent

    def _bond_cost(self, bond: Bond, head: Match | None, dependent: Match | None) -> int:
        if head is None or dependent is None:
            # An attribute's word is no use without the node's, and a node saves nothing by dropping out.
            if self.slots[bond.dependent].label:
                return 0 if dependent is None else Need.OPTIONAL
            return Need.OPTIONAL if bond.in_tree else 0
        self._budget.steps -= 3 + len(self._arcs) // 12
        cost = bond.cost(head, dependent)
        crossings = _crossings(_arc(head, dependent), self._arcs) if bond.in_tree else 0
        # Nothing asks for a spare slot's word, so it is not worth a crossing.
        return FORBIDDEN if crossings and self.slots[bond.dependent].need == Need.SPARE else cost + crossings

    def _own_cost(self, number: int, match: Match | None, undecided: set[int], least_need: int) -> int:
        """All that depends on no other undecided slot."""
        slot = self.slots[number]
        cost = max(slot.need, least_need) if match is None else match.cost + slot.misfit(match.form)
        if match and number == self._root:
            cost += _crossings((-1, match.start), self._arcs)
        if match and number in self.hint and not self.hint[number][0] <= match.start <= self.hint[number][1]:
            cost += Need.OPTIONAL
        for bond in self._bonds[number]:
            if bond.head == number and bond.dependent not in undecided:
                cost += self._bond_cost(bond, match, self.placed.get(bond.dependent))
            elif bond.dependent == number and bond.head not in undecided:
                cost += self._bond_cost(bond, self.placed.get(bond.head), match)
        return cost

    def _puzzle(self, group: list[int], choices: list[list[Match | None]], least_need: int) -> Puzzle:
        variables = {number: variable for variable, number in enumerate(group)}
        undecided = set(group)
        costs = [
            [self._own_cost(number, match, undecided, least_need) for match in matches]
            for number, matches in zip(group, choices, strict=True)
        ]
        pairs: list[dict[int, Table]] = [{} for _ in group]
        ends: list[list[int]] = [[] for _ in group]  # the far ends of the tree links that each completes
        for variable, number in enumerate(group):
            for bond in sorted(self._bonds[number], key=lambda bond: not bond.in_tree):
                other = bond.head + bond.dependent - number
                if other in undecided and other < number:
                    earlier = variables[other]
                    table = self._table(bond, choices[earlier], choices[variable], bond.head == other)
                    pairs[variable][earlier] = _sum(table, pairs[variable].get(earlier))
                if bond.in_tree and (other in self.placed or (other in undecided and other < number)):
                    ends[variable].append(other)
        bits = {at: bit for bit, at in enumerate(sorted({m.start for each in choices for m in each if m}))}
        starts = list(bits)
        masks = [
            [(1 << bisect_left(starts, m.end)) - (1 << bits[m.start]) if m else 0 for m in each]
            for each in choices
        ]
        arcs: list[list[_Arc]] = [[] for _ in range(len(group) + 1)]  # those that each variable finds drawn

        def crossings(options: list[int], variable: int) -> int:
            match, drawn = choices[variable][options[variable]], arcs[variable]
            far = [self.placed.get(k) or choices[variables[k]][options[variables[k]]] for k in ends[variable]]
            new = [_arc(match, end) for end in far if end] if match else []
            arcs[variable + 1] = drawn + new
            self._budget.steps -= len(new) * (1 + len(drawn) // 12)
            return sum(_crossings(arc, drawn) for arc in new)

        return Puzzle(masks, costs, pairs, crossings)

    def _table(
        self, bond: Bond, rows: list[Match | None], columns: list[Match | None], head_first: bool
    ) -> Table:
        if head_first:
            return [[self._bond_cost(bond, row, column) for column in columns] for row in rows]
        return [[self._bond_cost(bond, column, row) for column in columns] for row in rows]

    def _accept(self, group: list[int], choices: list[list[Match | None]], solution: Solution) -> None:
        def outcome(options: list[int]) -> list[tuple[Slot, Match | None]]:
            return [(self.slots[number], choices[v][options[v]]) for v, number in enumerate(group)]

        chosen = outcome(solution.options)
        # Slots that are equal in every way may trade words without any difference.
        rivals = [set(outcome(rival)) for rival in solution.rivals]
        for number, matches, (slot, match) in zip(group, choices, chosen, strict=True):
            if match:
                self._place(number, match)
                if any((slot, match) not in rival for rival in rivals):
                    self.tied.add(number)
                elif not solution.proven and len(matches) > 2:
                    self.unproven.add(number)

    def _choose_greedily(self, group: list[int], free: dict[int, list[Match]], least_need: int) -> None:
        """For a group too large to search: each slot takes the best of the places near a neighbour."""
        self._arcs, arcs = [], self._arcs
        contested = {number for number in group if len(free[number]) > 1 or len(group) > 1}
        for number in sorted(group, key=lambda number: -self.slots[number].need):
            matches = free[number]
            neighbours = (
                self.placed.get(end) for bond in self._bonds[number] for end in (bond.head, bond.dependent)
            )
            middle = bisect_left(matches, next((match for match in neighbours if match), ()))
            near = [
                m for m in matches[max(middle - _NEAREST, 0) : middle + _NEAREST] if _is_free(self.taken, m)
            ]
            near = near or [m for m in matches[:200] if _is_free(self.taken, m)][:1]
            best = min([*near, None], key=lambda match: self._own_cost(number, match, set(), least_need))
            if best:
                del matches[bisect_left(matches, best)]
                self._place(number, best)
                arcs.extend(self._arcs)
                self._arcs.clear()
        self._arcs = arcs
        self.unproven |= contested & self.placed.keys()


def _sum(table: Table, other: Table | None) -> Table:
    if other is None:
        return table
    return [[a + b for a, b in zip(*rows, strict=True)] for rows in zip(table, other, strict=True)]
