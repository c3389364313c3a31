"""Following chains of heads, for the readers, writers and analyses that all need to."""

from collections.abc import Iterator, Sequence

from atlas.model import Sentence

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
