"""The links between slots, and what each costs once its two words are known."""

from typing import NamedTuple

from atlas.derive.word_order.directions import WORD, Directions
from atlas.derive.word_order.graph import DISCOURSE, BankLink, Graph
from atlas.derive.word_order.slots import ANYWHERE, Sides, Slot
from atlas.derive.word_order.text import Match

_LONGEST = 200  # so that no link costs more than leaving its node without a word


class Bond(NamedTuple):
    head: int  # a slot
    dependent: int
    sides: Sides
    stiffness: int  # the cost of each word of length
    in_tree: bool  # other links cross as a matter of course, and their length counts for less

    def cost(self, head: Match, dependent: Match) -> int:
        length = max(head.first - dependent.last, dependent.first - head.last, 0)
        cost = self.stiffness * min(length, _LONGEST)
        side = self.sides[dependent.start > head.start]
        return cost + side if self.in_tree else (cost + side) // 3


def bonds(graph: Graph, slots: list[Slot], directions: Directions) -> list[Bond]:
    own = {slot.node: number for number, slot in enumerate(slots) if not slot.label}
    stand_ins = _stand_ins(graph, own)
    found = []
    for link in graph.links:
        head, dependent = stand_ins.get(link.head), stand_ins.get(link.dependent)
        if head is not None and dependent is not None and head != dependent:
            direct = link.head in own and link.dependent in own
            sides = directions.costs(graph, link) if direct else ANYWHERE
            found.append(
                Bond(head, dependent, sides, directions.stiffness(link), _surely_in_tree(graph, link))
            )
    for number, slot in enumerate(slots):
        if slot.label and slot.node in stand_ins:
            sides = slot.sides if slot.node in own else ANYWHERE
            found.append(Bond(stand_ins[slot.node], number, sides, WORD, True))
    return found


def _stand_ins(graph: Graph, own: dict[int, int]) -> dict[int, int]:
    """The slot of each node. An empty node is where one of its dependents is, if it has any."""
    stand_ins = dict(own)
    for node in reversed(graph.depth):
        if node in stand_ins and node in graph.parent:
            stand_ins.setdefault(graph.parent[node].head, stand_ins[node])
    return stand_ins


def _surely_in_tree(graph: Graph, link: BankLink) -> bool:
    """False also for the links of a word that conjuncts share, since only order tells which is primary."""
    if graph.parent.get(link.dependent) != link:
        return False
    return not any(
        other.head != link.head
        and (other.label in DISCOURSE or graph.depth[other.head] <= graph.depth[link.head])
        for other in graph.above[link.dependent]
    )
