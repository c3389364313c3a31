"""A tree out of a graph: which of several heads is the primary one, and where empty nodes stand.

Both searches have a fixed budget of work, so on a huge graph they give a sound answer
that may not be the best one.
"""

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import product
from statistics import median_low

from atlas.derive.graphs import cycles_among, source_components
from atlas.model import ROOT, Edge, Sentence

_BUDGET = 200_000  # nodes visited by one search
_TRY_ALL_UP_TO = 256  # combinations of heads; past this, one head is changed at a time

_Heads = Mapping[int, int]
_Choice = dict[int, int]  # for each dependent, the index of its primary edge


def split_edges(order: Sequence[int], edges: Iterable[Edge]) -> tuple[list[Edge], list[Edge]]:
    """The primary edges, one for each node that has any head, and the rest; both in the order given.

    Most weight goes to reaching the root, then to avoiding cycles, then to few non-projective
    arcs, then to high heads and short arcs. A node missing from `order` has no place yet.
    """
    graph = list(edges)
    options: dict[int, list[int]] = defaultdict(list)
    for index, edge in enumerate(graph):
        options[edge.dependent].append(index)
    open_options = {node: indexes for node, indexes in options.items() if len(indexes) > 1}
    if not open_options:
        return graph, []
    places = {node: place for place, node in enumerate(order)}

    def cost(choice: _Choice) -> tuple[int, ...]:
        heads = {node: graph[index].head for node, index in choice.items()}
        return *_tree_cost(heads, places), sum(choice.values())

    chosen = set(_improve(_spanning_choice(graph, options), open_options, cost).values())
    return (
        [edge for index, edge in enumerate(graph) if index in chosen],
        [edge for index, edge in enumerate(graph) if index not in chosen],
    )


def _spanning_choice(graph: list[Edge], options: Mapping[int, list[int]]) -> _Choice:
    """Grow from the root, then from headless nodes, then from the cycles that nothing leads into."""
    outgoing: dict[int, list[int]] = defaultdict(list)
    for index, edge in enumerate(graph):
        outgoing[edge.head].append(index)
    headless = [node for node in outgoing if node not in options]
    choice: _Choice = {}

    def grow(start: int) -> None:
        queue = deque([start])
        while queue:
            for index in outgoing.get(queue.popleft(), ()):
                if graph[index].dependent not in choice:
                    choice[graph[index].dependent] = index
                    queue.append(graph[index].dependent)

    for start in [ROOT, *headless]:
        grow(start)
    if unreached := [(edge.head, edge.dependent) for edge in graph if edge.dependent not in choice]:
        rank = {node: index for index, node in enumerate(outgoing)}.__getitem__
        for start in sorted((max(knot, key=rank) for knot in source_components((), unreached)), key=rank):
            choice[start] = options[start][0]
            grow(start)
    return choice


def _improve(
    choice: _Choice, options: Mapping[int, list[int]], cost: Callable[[_Choice], tuple[int, ...]]
) -> _Choice:
    trials = _BUDGET // len(choice)
    combinations = 1
    for indexes in options.values():
        combinations = min(combinations * len(indexes), _BUDGET)
    if combinations <= min(trials, _TRY_ALL_UP_TO):
        every = (choice | dict(zip(options, picked, strict=True)) for picked in product(*options.values()))
        return min(every, key=cost)
    moves = [(node, index) for node, indexes in options.items() for index in indexes]
    best, last_gain = cost(choice), 0
    for step in range(trials):
        if step - last_gain > len(moves):
            break
        node, index = moves[step % len(moves)]
        if choice[node] != index and (found := cost(choice | {node: index})) < best:
            choice, best, last_gain = choice | {node: index}, found, step
    return choice


def _shape(heads: _Heads) -> tuple[list[int], list[list[int]]]:
    """The nodes outside cycles, each before its head; and the cycles."""
    waiting = Counter(heads.values())
    upward = [node for node in heads if node not in waiting]
    for node in upward:
        if (head := heads.get(node)) is not None:
            waiting[head] -= 1
            if not waiting[head]:
                upward.append(head)
    in_cycles = [(node, head) for node, head in heads.items() if waiting.get(node)]
    return upward, cycles_among(in_cycles) if in_cycles else []


def _non_projective(
    heads: _Heads, places: Mapping[int, int], upward: list[int], cycles: list[list[int]]
) -> int:
    """How many arcs span a linked node that their head does not dominate. Sets of places are bit masks."""
    nodes = upward + [node for cycle in cycles for node in cycle]
    below = {node: 1 << places[node] if node in places else 0 for node in nodes}
    linked = sum(below.values())
    for node in upward:
        if node in heads:
            below[heads[node]] |= below[node]
    for cycle in cycles:
        below.update(dict.fromkeys(cycle, sum(below[node] for node in cycle)))
    count = 0
    for node, head in heads.items():
        if node in places and head in places and abs(places[node] - places[head]) > 1:
            span = abs((1 << places[node]) - (1 << places[head]))
            if span & linked & ~below[head]:
                count += 1
    return count


def _tree_cost(heads: _Heads, places: Mapping[int, int]) -> tuple[int, ...]:
    upward, cycles = _shape(heads)
    depths, rooted = {}, {ROOT}
    for node in reversed(upward):
        if node not in heads:
            depths[node] = 0
        elif heads[node] in depths:
            depths[node] = depths[heads[node]] + 1
            if heads[node] in rooted:
                rooted.add(node)
    return (
        -len(rooted),
        sum(node not in depths for node in heads),
        len(cycles),
        _non_projective(heads, places, upward, cycles),
        sum(depths.values()),
        sum(
            abs(places[node] - places[head])
            for node, head in heads.items()
            if node in places and head in places
        ),
    )


def place_empty_nodes(sentence: Sentence) -> Sentence:
    """The sentence with each empty node where it makes fewest arcs non-projective, and its own arcs shortest.

    Node numbers stay as they are. A node that no link ties to a word keeps its place, or goes last.
    """
    if not sentence.empty_nodes:
        return sentence
    placer = _Placer(sentence)
    for node in placer.outward():
        placer.place(node)
    # The first nodes were placed before their empty neighbours had a place.
    for _ in range(2 if len(placer.after) > 1 else 0):
        if not sum(placer.place(node) for node in list(placer.after)):
            break
    count = len(sentence.words)
    placed = (
        node._replace(after=placer.after.get(number, count if node.after is None else node.after))
        for number, node in enumerate(sentence.empty_nodes, count + 1)
    )
    return sentence._replace(empty_nodes=tuple(placed))


class _Placer:
    def __init__(self, sentence: Sentence) -> None:
        self.after: dict[int, int] = {}
        self._count = len(sentence.words)
        edges = sentence.edges
        self._heads = {edge.dependent: edge.head for edge in edges}
        self._shape = _shape(self._heads)
        self._trials = _BUDGET // len(sentence.nodes)
        self._primary = _neighbours(edges)
        self._any = _neighbours([*edges, *sentence.secondary, *sentence.enhanced])

    def outward(self) -> Iterator[int]:
        """The empty nodes, each after one that it is linked to."""
        queue = list(range(1, self._count + 1))
        seen = set(queue)
        for node in queue:
            for neighbour in self._any[node]:
                if neighbour not in seen:
                    seen.add(neighbour)
                    queue.append(neighbour)
                    yield neighbour

    def place(self, node: int) -> bool:
        """Give the node its best place among those placed so far, and say whether it moved."""
        before = self.after.pop(node, None)
        anchors = self._anchors(self._primary[node]) or self._anchors(self._any[node])
        if self._trials > 0:
            self.after[node] = self._best_gap(node, anchors)
        else:
            self.after[node] = (median_low(anchors) - 1) // 2 if before is None else before
        return self.after[node] != before

    def _anchors(self, nodes: list[int]) -> list[int]:
        """Places in half words: word k is at 2k, and the gap after it at 2k + 1."""
        placed = (node for node in nodes if node <= self._count or node in self.after)
        return [2 * node if node <= self._count else 2 * self.after[node] + 1 for node in placed]

    def _best_gap(self, node: int, anchors: list[int]) -> int:
        sample = anchors[:: len(anchors) // 32 + 1]

        def length(gap: int) -> tuple[int, int]:
            distances = [abs(2 * gap + 1 - anchor) for anchor in sample]
            return sum(distances), max(distances)

        floor = self._non_projective(self.after)  # no place can do better than having none
        tried: dict[int, int] = {}
        for gap in sorted(range(self._count + 1), key=length):
            tried[gap] = self._non_projective(self.after | {node: gap})
            if tried[gap] == floor or self._trials <= 0:
                break
        return min(tried, key=tried.__getitem__)

    def _non_projective(self, after: Mapping[int, int]) -> int:
        self._trials -= 1
        order = sorted([*range(1, self._count + 1), *sorted(after)], key=lambda node: after.get(node, node))
        return _non_projective(self._heads, {node: place for place, node in enumerate(order)}, *self._shape)


def _neighbours(edges: Iterable[Edge]) -> dict[int, list[int]]:
    neighbours: dict[int, list[int]] = defaultdict(list)
    for head, dependent, _ in edges:
        if head not in (ROOT, dependent):
            neighbours[head].append(dependent)
            neighbours[dependent].append(head)
    return neighbours
