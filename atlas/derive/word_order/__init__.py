"""Word order for dependency banks that record none: each node finds its word in the sentence's text.

The language turns a graph into slots, the text offers matches for each, a placement chooses
among them, and the assembly makes a Sentence of the result.
"""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from atlas.derive.word_order.assembly import Assembly
from atlas.derive.word_order.bonds import bonds
from atlas.derive.word_order.directions import Directions
from atlas.derive.word_order.english import English
from atlas.derive.word_order.german import German
from atlas.derive.word_order.graph import Graph
from atlas.derive.word_order.language import Language
from atlas.derive.word_order.loose import LooseMatcher
from atlas.derive.word_order.placement import Placement, anchors
from atlas.derive.word_order.slots import Need, Slot
from atlas.derive.word_order.text import Match, SentenceText
from atlas.model import Sentence

_ENGLISH = re.compile(r"\b(?:the|of|and|to|is|that|it|for|with|are|a|be|has|have|he|she|they|not)\b")
_GERMAN = re.compile(
    r"\b(?:der|die|das|de[mns]|und|ist|nicht|ein|eine|zu[mr]?|mit|von|sich|auf|sind|es)\b|[äöüß]"
)
_LEAST_IN_ORDER = 6  # sure words whose indexes rise, before the indexes are believed to tell the order
_LAST_CALL = 280  # what an optional slot pays for going without a word that nothing else wants


class WordOrder:
    """Puts the sentences of one bank in order."""

    def __init__(self, sample: Sequence[Graph], lang: str | None, warn: Callable[[str], None]) -> None:
        self._directions = Directions(sample)
        self._language = _named_language(lang, warn) if lang else self._guess_language(sample)

    def recover(self, graphs: Sequence[Graph]) -> Iterator[Sentence]:
        if self._directions.learns:
            for graph in graphs:
                self._learn(graph)
        return map(self._sentence, graphs)

    def _guess_language(self, sample: Sequence[Graph]) -> Language:
        text = " ".join(graph.text for graph in sample[:200]).lower()
        evidence = len(_GERMAN.findall(text)) - len(_ENGLISH.findall(text)) + self._directions.is_tiger
        return German() if evidence > 0 else English()

    def _prepare(self, graph: Graph) -> tuple[SentenceText, list[Slot], dict[int, list[Match]]]:
        text = SentenceText(graph.text, self._language)
        slots = self._language.slots(graph, text.forms)
        return text, slots, {number: text.matches(slot) for number, slot in enumerate(slots)}

    def _learn(self, graph: Graph) -> None:
        _, slots, options = self._prepare(graph)
        sure = {
            slots[k].node: match for k, match in anchors(slots, options, bytearray(len(graph.text))).items()
        }
        for link in graph.links:
            if link.head in sure and link.dependent in sure:
                self._directions.observe(graph, link, sure[link.dependent].first - sure[link.head].first)

    def _sentence(self, graph: Graph) -> Sentence:
        text, slots, options = self._prepare(graph)
        root = 0 if slots and not slots[0].label and slots[0].node == graph.roots[0] else None
        placement = Placement(slots, bonds(graph, slots, self._directions), root, len(graph.text))
        placement.anchor(options)
        placement.hint = _index_hints(graph, slots, placement.placed)
        placement.choose({k: matches for k, matches in options.items() if slots[k].need > Need.SPARE})
        lacking = [k for k, slot in enumerate(slots) if k not in placement.placed and slot.need == Need.NODE]
        if lacking:
            loose = LooseMatcher(text, placement.taken)
            placement.choose(
                {k: sorted(loose.matches(slots[k].lemmas[0])) for k in lacking if not slots[k].exact}
            )
        placement.choose(options, _LAST_CALL)
        return Assembly(graph, text, placement).sentence()


def _named_language(lang: str, warn: Callable[[str], None]) -> Language:
    code = re.split("[-_]", lang.lower())[0]
    if code in ("en", "eng"):
        return English()
    if code in ("de", "deu", "ger"):
        return German()
    from simplemma import lemmatize

    try:
        lemmatize("a", code)
    except ValueError:
        warn(f"no lemmatiser for the language {lang!r}; words are matched by their spelling alone")
        return Language("")
    return Language(code)


def _index_hints(graph: Graph, slots: list[Slot], sure: dict[int, Match]) -> dict[int, tuple[int, int]]:
    """Where each node should stand, if the sure ones show that the indexes follow the text, as in TiGer."""
    indexes = {}
    for number, slot in enumerate(slots):
        node = graph.nodes[slot.node]
        index = node.get("tiger_id") or node.index
        # The root has 0, and nodes that the bank has added have high indexes.
        if not slot.label and index.isdecimal() and len(index) < 6 and 0 < int(index) <= len(graph.text) // 2:
            indexes[number] = int(index)
    known = sorted((indexes[number], match.start) for number, match in sure.items() if number in indexes)
    if len(known) < _LEAST_IN_ORDER or any(one[1] > other[1] for one, other in pairwise(known)):
        return {}
    starts = [0, *(start for _, start in known), len(graph.text)]
    ranks = {number: bisect_left(known, (index, 0)) for number, index in indexes.items()}
    return {number: (starts[rank], starts[rank + 1]) for number, rank in ranks.items()}
