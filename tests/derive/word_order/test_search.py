import random
from itertools import combinations, product

import pytest

from atlas.derive.word_order import search
from atlas.derive.word_order.search import Budget, Puzzle, solve


def random_puzzle(chance, size, places):
    masks = [
        [*(chance.choice([1, 1, 1, 3]) << k for k in chance.sample(range(places), 3)), 0] for _ in range(size)
    ]
    costs = [[*(chance.randrange(6) for _ in range(3)), 12] for _ in range(size)]
    pairs = [
        {
            other: [[chance.randrange(6) for _ in range(4)] for _ in range(4)]
            for other in chance.sample(range(variable), min(variable, chance.randrange(3)))
        }
        for variable in range(size)
    ]
    return Puzzle(masks, costs, pairs, lambda options, variable: 2 * (options[variable] == options[0]))


def every_solution(puzzle):
    for options in map(list, product(range(4), repeat=len(puzzle.costs))):
        masks = [puzzle.masks[v][option] for v, option in enumerate(options)]
        if not any(one & other for one, other in combinations(masks, 2)):
            own = sum(puzzle.costs[v][option] + puzzle.extra(options, v) for v, option in enumerate(options))
            shared = [
                t[options[u]][options[v]] for v, pairs in enumerate(puzzle.pairs) for u, t in pairs.items()
            ]
            yield own + sum(shared), options


@pytest.mark.parametrize("first_try", [0, 10**6], ids=["with prices", "without"])
def test_the_search_finds_all_the_cheapest_solutions(monkeypatch, first_try):
    monkeypatch.setattr(search, "_FIRST_TRY", first_try)
    chance = random.Random(1)
    for _ in range(60):
        puzzle = random_puzzle(chance, 5, 5)
        solutions = sorted(every_solution(puzzle))
        solution = solve(puzzle, Budget(10**6))
        assert (solution.cost, solution.proven) == (solutions[0][0], True)
        cheapest = [options for cost, options in solutions if cost == solution.cost]
        assert sorted([solution.options, *solution.rivals]) == cheapest


def test_without_steps_the_answer_is_valid_but_unproven():
    puzzle = random_puzzle(random.Random(2), 40, 40)
    solution = solve(puzzle, Budget(0))
    masks = [puzzle.masks[v][option] for v, option in enumerate(solution.options)]
    assert not solution.proven
    assert len(masks) == 40
    assert not any(one & other for one, other in combinations(masks, 2))
