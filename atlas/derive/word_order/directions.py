"""On which side of its head each relation usually stands.

The two published banks have fixed tables, so that a sentence reads the same in any file.
For a bank with other relations the table is only a first guess, and its own words teach the rest.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from math import log

from atlas.derive.word_order.graph import BankLink, Graph

WORD = 6  # the cost of one word of link length; all other costs are on this scale
_WEIGHT = 14  # the cost of a side that is e times less likely
_PRIOR = 3  # how many observations a more general estimate is worth


def _shares(rows: dict[float, str]) -> dict[str, float]:
    return {label: share for share, labels in rows.items() for label in labels.split()}


# The share of dependents that stand before their head. "/obj" is one that has an object, "/leaf" one alone.
_PARC = _shares(
    {
        0.99: "poss aquant pron_rel topic_rel pron_int focus_int",
        0.95: "mod quant",
        0.9: "subj",
        0.8: "adjunct/leaf",
        0.6: "number",
        0.5: "conj topic",
        0.4: "adjunct",
        0.1: "adjunct/obj comp",
        0.02: "obj obj_theta obl obl_ag obl_compar xcomp",
    }
)
_TIGER = _shares(
    {
        0.9999: "det",
        0.97: "mod gl name_mod numod pron_rel pron_int topic_rel",
        0.9: "quant number ams",
        0.8: "mo/leaf",
        0.7: "sb topic_disloc",
        0.5: "cj mo oa oa2 da og op op_dir op_loc op_manner pd sbp rs pred_restr",
        0.3: "oc_inf oc_fin",
        0.1: "cc measured",
        0.03: "obj gr app app_cl rc",
    }
)
_UNIVERSAL = _shares(
    {
        0.999: "det",
        0.95: "case mark cc aux amod nummod compound nsubj nmod:poss",
        0.85: "cop expl",
        0.7: "advmod",
        0.1: "obj iobj obl nmod acl xcomp ccomp appos",
        0.01: "conj flat fixed goeswith list",
    }
)
BANK_RELATIONS = frozenset(label for label in _PARC | _TIGER if "/" not in label)


class Directions:
    def __init__(self, graphs: Iterable[Graph]) -> None:
        labels = Counter(link.label for graph in graphs for link in graph.links)

        def known(table: dict[str, float]) -> int:
            return sum(count for label, count in labels.items() if label in table)

        self._table = max(_PARC, _TIGER, _UNIVERSAL, key=known)
        self.is_tiger = self._table is _TIGER
        self.learns = self._table is _UNIVERSAL or known(self._table) < 0.9 * labels.total()
        self._seen = Counter[str]()
        self._before = Counter[str]()
        self._nearness: dict[str, float] = {}

    def observe(self, graph: Graph, link: BankLink, offset: int) -> None:
        """Learn from a dependent that surely stands so many words after its head."""
        self._nearness[link.label] = self._nearness.get(link.label, 0) + 1 / max(abs(offset), 1)
        for kind in _kinds(graph, link):
            self._seen[kind] += 1
            if offset < 0:
                self._before[kind] += 1

    def stiffness(self, link: BankLink) -> int:
        """The cost of a word of length: more for a relation that has been seen to keep close to its head."""
        nearness = (self._nearness.get(link.label, 0) + _PRIOR / 3) / (self._seen[link.label] + _PRIOR)
        return max(round(3 * WORD * nearness), 1)

    def costs(self, graph: Graph, link: BankLink) -> tuple[int, int]:
        """What it costs for the dependent to stand before its head, and after it."""
        share = self._table.get(link.label.partition(":")[0], 0.5)
        for kind in _kinds(graph, link):
            share = self._table.get(kind, share)
            share = (self._before[kind] + _PRIOR * share) / (self._seen[kind] + _PRIOR)
        share = min(max(share, 1e-4), 1 - 1e-4)
        odds = round(_WEIGHT * log(share / (1 - share)))
        return max(-odds, 0), max(odds, 0)


def _kinds(graph: Graph, link: BankLink) -> Iterator[str]:
    """Ever narrower descriptions of a link."""
    yield link.label
    if not graph.below[link.dependent]:
        yield link.label + "/leaf"
    else:
        yield link.label + ("/obj" if link.dependent in graph.with_object else "/phrase")
    yield f"{link.label} {graph.nodes[link.dependent].lemma}"
