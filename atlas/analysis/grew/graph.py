"""A sentence as Grew sees it: node 0 is the anchor, and every word and edge has features."""

import re
import unicodedata
from functools import cached_property, lru_cache
from typing import NamedTuple

from atlas.analysis.projectivity import count_crossings
from atlas.model import ROOT, Edge, Sentence, Word

ENHANCED = "E:"
_ANCHOR = Word("__0__")
_FIELDS = {"form": "form", "lemma": "lemma", "upos": "tag", "xpos": "fine_tag"}


class GraphEdge(NamedTuple):
    edge: Edge
    label: str  # with the prefix of an enhanced edge


@lru_cache(maxsize=4096)
def label_features(label: str) -> dict[str, str]:
    """Such as 1=comp, 2=obl, deep=agent for comp:obl@agent."""
    main, _, deep = label.removeprefix(ENHANCED).partition("@")
    main, deep = (main, deep) if main else (label, "")
    first, _, second = main.partition(":")
    features = {
        "1": first,
        "2": second,
        "deep": deep,
        "enhanced": "yes" if label.startswith(ENHANCED) else "",
    }
    return {name: value for name, value in features.items() if value} | {"label": label}


class HostGraph:
    def __init__(self, sentence: Sentence, with_enhanced: bool) -> None:
        self.sentence = sentence
        self._words = (_ANCHOR, *sentence.nodes)
        count = len(self._words)
        own = [
            edge for edge in (*sentence.edges, *sentence.secondary) if max(edge.head, edge.dependent) < count
        ]
        self.edges = [GraphEdge(edge, edge.label) for edge in own]
        if with_enhanced:
            self.edges += [GraphEdge(edge, ENHANCED + edge.label) for edge in sentence.enhanced]
        self.below: list[list[GraphEdge]] = [[] for _ in range(count)]
        self.above: list[list[GraphEdge]] = [[] for _ in range(count)]
        for each in self.edges:
            self.below[each.edge.head].append(each)
            self.above[each.edge.dependent].append(each)
        # An empty node belongs to the graph that links it.
        order = [k for k in sentence.order() if k <= len(sentence.words) or self.above[k] or self.below[k]]
        self.nodes = [ROOT, *order]
        self.place = {node: place for place, node in enumerate(self.nodes)}
        self._descendants: dict[int, set[int]] = {}

    def feature(self, node: int, name: str) -> str | None:
        word = self._words[node]
        if name in _FIELDS:
            value = getattr(word, _FIELDS[name]) or None
        elif name == "__id__":
            value = str(self.place[node])
        elif node and name in ("textform", "wordform"):
            value = word.attribute(name) or self._written_form(node, name)
        elif name.startswith("__MISC__"):
            value = dict(word.misc).get(name.removeprefix("__MISC__"))
        else:
            value = word.attribute(_layered(name))
        return value if value is None or value.isascii() else unicodedata.normalize("NFC", value)

    def _written_form(self, node: int, name: str) -> str:
        word = self._words[node]
        if word.after is not None:
            return "_" if name == "textform" else "__EMPTY__"
        for token in self.sentence.multiword_tokens if name == "textform" else ():
            if token.first <= node <= token.last:
                return token.form if node == token.first else "_"
        return word.form

    def metadata(self, key: str) -> str | None:
        own = {"sent_id": self.sentence.id, "text": self.sentence.text}.get(key)
        value = own or self.sentence.comment(key)
        return value and unicodedata.normalize("NFC", value)

    def span(self, each: GraphEdge) -> tuple[int, int]:
        one, other = self.place[each.edge.head], self.place[each.edge.dependent]
        return (one, other) if one < other else (other, one)

    def descendants(self, node: int) -> set[int]:
        """The nodes that a path of one edge or more leads to."""
        if node not in self._descendants:
            found, waiting = set[int](), [node]
            while waiting:
                fresh = {each.edge.dependent for each in self.below[waiting.pop()]} - found
                found |= fresh
                waiting += fresh
            self._descendants[node] = found
        return self._descendants[node]

    @property
    def is_projective(self) -> bool:
        """No two edges cross, the anchor's included."""
        return not count_crossings(list(map(self.span, self.edges)))

    @cached_property
    def is_cyclic(self) -> bool:
        waiting = [len(edges) for edges in self.above]
        free = [node for node, count in enumerate(waiting) if not count]
        for node in free:  # grows as it is read
            for each in self.below[node]:
                waiting[each.edge.dependent] -= 1
                if not waiting[each.edge.dependent]:
                    free.append(each.edge.dependent)
        return len(free) < len(waiting)

    @property
    def is_forest(self) -> bool:
        return all(len(edges) <= 1 for edges in self.above) and not self.is_cyclic

    @property
    def is_tree(self) -> bool:
        return self.is_forest and sum(not self.above[node] for node in self.nodes) == 1


@lru_cache(maxsize=256)
def _layered(name: str) -> str:
    """Grew writes Number[psor] as Number__psor."""
    return re.sub(r"(?<=[^_])__(\w+)$", r"[\1]", name)
