"""A sentence as a dependency bank gives it: its text, and links between lemmas."""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from atlas.derive.graphs import source_components
from atlas.model.walks import find_cycles

CONJUNCT = ("conj", "cj")
# These repeat a word that has a grammatical function as well.
DISCOURSE = frozenset({"pron_rel", "pron_int", "topic_rel", "focus_int", "topic", "topic_disloc"})


class Attribute(NamedTuple):
    name: str
    value: str
    line: int


@dataclass
class Node:
    lemma: str
    index: str
    line: int
    attributes: list[Attribute] = field(default_factory=list)
    values: dict[str, str] = field(default_factory=dict)  # the first of each name

    def __str__(self) -> str:
        return f"{self.lemma}~{self.index}" if self.index else self.lemma

    def get(self, name: str) -> str:
        return self.values.get(name, "")

    def line_of(self, name: str) -> int:
        return next((each.line for each in self.attributes if each.name == name), self.line)


class BankLink(NamedTuple):
    head: int
    dependent: int
    label: str


class Graph:
    """Nodes are numbered by their place in `nodes`. Call `connect` once they are all there."""

    def __init__(self, text: str, line: int) -> None:
        self.text = text
        self.line = line
        self.cut_short = False  # the text seems to stop before the sentence does
        self.nodes: list[Node] = []
        self.links: list[BankLink] = []
        self.above: list[list[BankLink]] = []
        self.below: list[list[BankLink]] = []
        self.roots: list[int] = []
        self.with_object: set[int] = set()
        # A spanning forest in which each node is as high as it can be; heads come first in `depth`.
        self.parent: dict[int, BankLink] = {}
        self.depth: dict[int, int] = {}

    def connect(self, links: Iterable[BankLink]) -> None:
        self.links = list(links)
        self.above = [[] for _ in self.nodes]
        self.below = [[] for _ in self.nodes]
        for link in self.links:
            self.above[link.dependent].append(link)
            self.below[link.head].append(link)
        self.with_object = {link.head for link in self.links if link.label == "obj"}
        for root in self._find_roots():
            self._grow(root)

    def has_role(self, node: int, *labels: str) -> bool:
        return any(link.label in labels for link in self.above[node])

    def governs(self, node: int, *labels: str) -> bool:
        return any(link.label in labels for link in self.below[node])

    def top_down(self) -> Iterator[int]:
        """The nodes of the spanning forest, each followed by all that are under it."""
        stack = self.roots[::-1]
        while stack:
            node = stack.pop()
            yield node
            stack.extend(k.dependent for k in reversed(self.below[node]) if self.parent.get(k.dependent) == k)

    def _find_roots(self) -> list[int]:
        """The fewest nodes that lead to all others. In a cycle, the one with the index 0 is taken."""
        numbers = range(len(self.nodes))

        def preference(node: int) -> tuple[bool, bool, int]:
            return self.nodes[node].index != "0", bool(self.above[node]), node

        if self._is_forest():
            return sorted((node for node in numbers if not self.above[node]), key=preference)
        knots = source_components(numbers, ((link.head, link.dependent) for link in self.links))
        return sorted((min(knot, key=preference) for knot in knots), key=preference)

    def _is_forest(self) -> bool:
        heads = [None, *(links[0].head + 1 if links else None for links in self.above)]
        return all(len(links) <= 1 for links in self.above) and not find_cycles(heads)

    def _grow(self, root: int) -> None:
        self.roots.append(root)
        self.depth[root] = 0
        ordinary, last_resort = deque[BankLink](), deque[BankLink]()
        node: int | None = root
        while node is not None:
            for link in self.below[node]:
                (last_resort if link.label in DISCOURSE else ordinary).append(link)
            node = None
            while node is None and (ordinary or last_resort):
                link = (ordinary or last_resort).popleft()
                if link.dependent not in self.depth:
                    node = link.dependent
                    self.parent[node] = link
                    self.depth[node] = self.depth[link.head] + 1
