"""The walks over a sentence that every floor needs. None recurses, since a tree may be very deep."""

from collections.abc import Iterator, Sequence

from atlas.model import Phrase, Sentence

# The head of each node by its number. Index 0, the root, has none.
Heads = Sequence[int | None]


def cycle_entries(heads: Heads) -> Iterator[int]:
    """For each cycle, the node at which a walk up from the lowest number first enters it."""
    reached_from = [0] * len(heads)
    for start in range(1, len(heads)):
        node: int | None = start
        while node and not reached_from[node]:
            reached_from[node] = start
            node = heads[node]
        if node and reached_from[node] == start:
            yield node


def find_cycles(heads: Heads) -> list[tuple[int, ...]]:
    """Each cycle as its nodes, from the lowest number on to its head and so round."""
    cycles = []
    for entry in cycle_entries(heads):
        cycle = [entry]
        while (head := heads[cycle[-1]]) and head != entry:
            cycle.append(head)
        lowest = cycle.index(min(cycle))
        cycles.append(tuple(cycle[lowest:] + cycle[:lowest]))
    return cycles


def word_above(head: int | None, sentence: Sentence) -> int | None:
    """The head, or if that is an empty node, the nearest word or root above it."""
    count = len(sentence.words)
    for _ in range(len(sentence.empty_nodes) + 1):
        if head is None or head <= count:
            return head
        head = sentence.empty_nodes[head - count - 1].head
    return None


def heads_of(sentence: Sentence) -> list[int | None]:
    return [None, *[node.head for node in sentence.nodes]]


def top_down(heads: Heads, cycles: Sequence[tuple[int, ...]]) -> list[int]:
    """Every node, each straight before its descendants. A cycle is entered at its first node."""
    entries = {cycle[0] for cycle in cycles}
    children: list[list[int]] = [[] for _ in heads]
    for node in range(len(heads) - 1, 0, -1):
        children[0 if node in entries else heads[node] or 0].append(node)
    order, waiting = [], children[0]
    while waiting:
        node = waiting.pop()
        order.append(node)
        waiting += children[node]
    return order


def bottom_up(sentence: Sentence) -> Iterator[tuple[int, Phrase]]:
    """Each phrase with its node number, after all the phrases below it."""
    first = len(sentence.words) + len(sentence.empty_nodes) + 1
    below = {node for phrase in sentence.phrases for node, _ in phrase.children}
    numbers = [node for node in range(first, first + len(sentence.phrases)) if node not in below]
    for number in numbers:  # grows as it is read
        for node, _ in sentence.phrases[number - first].children:
            if node >= first and node in below:
                below.remove(node)
                numbers.append(node)
    for number in reversed(numbers):
        yield number, sentence.phrases[number - first]
