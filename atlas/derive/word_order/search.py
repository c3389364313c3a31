"""The cheapest way to give each variable one of its options, no two of which overlap.

Branch and bound. The bound is exact for a forest of variables that may overlap freely, and where
that is too weak, prices on the contested options tighten it (Lagrangian relaxation).
"""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import combinations

FORBIDDEN = 1_000_000
Table = list[list[int]]
_FIRST_TRY = 5_000
_PRICE_ROUNDS = 40
_TIES_KEPT = 24


@dataclass
class Budget:
    """Steps left. Counting them, and not seconds, makes every run give the same result."""

    steps: int


@dataclass
class Puzzle:
    masks: Table  # the bits that each option of each variable takes; every variable has an option of none
    costs: Table
    # For each variable, the earlier ones that it shares a cost with: a table by their option and its own.
    pairs: list[dict[int, Table]]
    # Any further cost that a variable adds, given the options up to and including its own. Never negative.
    # It may remember its last call for each earlier variable.
    extra: Callable[[list[int], int], int]


@dataclass
class Solution:
    options: list[int]
    cost: int
    rivals: list[list[int]] = field(default_factory=list)  # some of the others that are as cheap
    proven: bool = False


def solve(puzzle: Puzzle, budget: Budget) -> Solution:
    search = _Search(puzzle, budget)
    if not search.run(_FIRST_TRY):
        search.improve_by_swaps()
        search.set_prices()
        if not search.run(budget.steps * 2 // 3):
            search.improve_by_swaps()
    return search.best


class _Search:
    def __init__(self, puzzle: Puzzle, budget: Budget) -> None:
        self.puzzle = puzzle
        self.budget = budget
        self.size = len(puzzle.costs)
        self.parents = [next(iter(pairs), None) for pairs in puzzle.pairs]
        # After each variable has chosen: the later ones whose bound no other includes.
        self.frontiers = [
            [v for v in range(depth + 1, self.size) if (self.parents[v] or 0) <= depth]
            for depth in range(self.size)
        ]
        self.prices: dict[int, int] = {}
        self.options = [0] * self.size
        self.best = Solution([], FORBIDDEN * FORBIDDEN)
        self.floor = 0
        self.ranked = self._rank()

    def run(self, steps: int) -> bool:
        self.floor = self.budget.steps - steps
        self.best.proven = self._descend(0, 0, 0, -sum(self.prices.values()))
        return self.best.proven

    def _rank(self) -> list[list[list[tuple[int, int, int]]]]:
        """For each variable and option of its parent: the least cost of its subtree, the option, its mask."""
        below = [
            [cost + self.prices.get(mask, 0) for cost, mask in zip(costs, masks, strict=True)]
            for costs, masks in zip(self.puzzle.costs, self.puzzle.masks, strict=True)
        ]
        ranked: list[list[list[tuple[int, int, int]]]] = [[] for _ in below]
        for variable in reversed(range(self.size)):
            parent, own, masks = self.parents[variable], below[variable], self.puzzle.masks[variable]
            rows = [[0] * len(own)] if parent is None else self.puzzle.pairs[variable][parent]
            for option, row in enumerate(rows):
                ranking = sorted((cost + own[k], k, masks[k]) for k, cost in enumerate(row))
                ranked[variable].append(ranking)
                if parent is not None:
                    least_cost, _, _ = ranking[0]
                    below[parent][option] += least_cost
            self.budget.steps -= len(rows) * len(own)
        return ranked

    def _ranking(self, variable: int, options: list[int]) -> list[tuple[int, int, int]]:
        parent = self.parents[variable]
        return self.ranked[variable][0 if parent is None else options[parent]]

    def _added(self, variable: int, options: list[int]) -> int:
        option = options[variable]
        shared = sum(table[options[other]][option] for other, table in self.puzzle.pairs[variable].items())
        return self.puzzle.costs[variable][option] + shared + self.puzzle.extra(options, variable)

    def _descend(self, variable: int, used: int, cost: int, paid: int) -> bool:
        """False if the steps ran out. The depth is the number of variables, which the caller limits."""
        options = self.options
        if variable == self.size:
            self._offer(options, cost)
            return True
        branches = []
        for _, option, mask in self._ranking(variable, options):
            if not mask & used:
                options[variable] = option
                total, price, now_used = (
                    cost + self._added(variable, options),
                    self.prices.get(mask, 0),
                    used | mask,
                )
                bound = total + paid + price
                for later in self.frontiers[variable]:
                    for least, _, other in self._ranking(later, options):
                        if not other & now_used:
                            bound += least
                            break
                self.budget.steps -= 6 + len(self.frontiers[variable])
                branches.append((bound, option, now_used, total, paid + price))
        for bound, options[variable], *state in sorted(branches):
            if bound > self.best.cost - (len(self.best.rivals) >= _TIES_KEPT):
                break
            out_of_steps = self.budget.steps < self.floor and self.best.options
            self.puzzle.extra(options, variable)
            if out_of_steps or not self._descend(variable + 1, *state):
                return False
        return True

    def _offer(self, options: list[int], cost: int) -> None:
        best = self.best
        if cost < best.cost:
            self.best = Solution(options.copy(), cost)
        elif cost == best.cost and options != best.options and options not in best.rivals:
            best.rivals.append(options.copy())

    def improve_by_swaps(self) -> None:
        """Let two variables trade places for as long as that helps."""
        masks = self.puzzle.masks
        floor = self.budget.steps - max(self.budget.steps // 5, 0)
        cost = None
        while cost != self.best.cost:
            cost = self.best.cost
            for one, other in combinations(range(self.size), 2):
                options = self.best.options.copy()
                mine, theirs = masks[one][options[one]], masks[other][options[other]]
                if mine != theirs and theirs in masks[one] and mine in masks[other]:
                    self.budget.steps -= 6 * self.size
                    if self.budget.steps < floor:
                        return
                    options[one], options[other] = masks[one].index(theirs), masks[other].index(mine)
                    self._offer(options, sum(self._added(v, options) for v in range(self.size)))

    def set_prices(self) -> None:
        """Raise the price of what several variables want, and keep the prices that give the best bound."""
        floor = self.budget.steps * 2 // 3
        best_bound, best_prices, pace = -FORBIDDEN, self.prices, 1.0
        for _ in range(_PRICE_ROUNDS):
            bound, demand = self._relaxed()
            if bound > best_bound:
                best_bound, best_prices = bound, self.prices
            else:
                pace *= 0.8
            excess = {mask: demand[mask] - 1 for mask in demand.keys() | self.prices.keys() if mask}
            norm = sum(each * each for each in excess.values())
            if not norm or bound >= self.best.cost or self.budget.steps < floor:
                break
            step = max(pace * (self.best.cost - bound) / norm, 1)
            prices = {mask: self.prices.get(mask, 0) + round(step * each) for mask, each in excess.items()}
            self.prices = {mask: price for mask, price in prices.items() if price > 0}
            self.ranked = self._rank()
        self.prices = best_prices
        self.ranked = self._rank()

    def _relaxed(self) -> tuple[int, Counter[int]]:
        """The bound at the present prices, and how many variables then take each mask."""
        options, demand, bound = [0] * self.size, Counter[int](), -sum(self.prices.values())
        for variable in range(self.size):
            least, options[variable], mask = self._ranking(variable, options)[0]
            demand[mask] += 1
            bound += least if self.parents[variable] is None else 0
        return bound, demand
