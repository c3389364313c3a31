"""The finished Sentence: the graph's nodes on their words, a primary tree, and what is in doubt."""

from collections.abc import Iterator

from atlas.derive.primary import place_empty_nodes, split_edges
from atlas.derive.word_order.graph import CONJUNCT, DISCOURSE, Graph
from atlas.derive.word_order.language import fold
from atlas.derive.word_order.placement import Placement
from atlas.derive.word_order.slots import Need, Slot
from atlas.derive.word_order.text import SentenceText
from atlas.derive.word_order.tokens import tokenise
from atlas.model import ROOT, Edge, Problem, Sentence, Word

_FAMILY = 40  # how many conjuncts are searched for a shared word


class Assembly:
    def __init__(self, graph: Graph, text: SentenceText, placement: Placement) -> None:
        self._graph = graph
        self._language = text.language
        self._placement = placement
        self._slots = placement.slots
        self._tokens = tokenise(text, placement.placed)
        self._word_of = {slot: k for k, slot in enumerate(self._tokens.slots, 1) if slot is not None}
        self._filled = {
            (slot.node, slot.label, slot.lemmas): self._word_of[k]
            for k, slot in enumerate(self._slots)
            if slot.label and k in self._word_of
        }
        self._count = len(self._tokens.words)
        self._numbers = {
            self._slots[slot].node: k for slot, k in self._word_of.items() if not self._slots[slot].label
        }
        self._empty = [node for node in graph.top_down() if node not in self._numbers]
        self._numbers |= {node: k for k, node in enumerate(self._empty, self._count + 1)}

    def sentence(self) -> Sentence:
        nodes = self._nodes()
        primary, secondary = split_edges(range(1, self._count + 1), self._edges())
        for head, dependent, label in primary:
            nodes[dependent - 1] = nodes[dependent - 1]._replace(head=head, relation=label)
        sentence = Sentence(
            words=tuple(nodes[: self._count]),
            empty_nodes=tuple(nodes[self._count :]),
            multiword_tokens=tuple(self._tokens.multiword_tokens),
            secondary=tuple(secondary),
            text=self._graph.text,
            problems=(*self._misspellings(), *self._doubts(), *self._missing(), *self._unaccounted()),
        )
        sentence = place_empty_nodes(sentence)
        return self._with_lost_nodes_last(sentence) if self._graph.cut_short else sentence

    def _with_lost_nodes_last(self, sentence: Sentence) -> Sentence:
        """The words of a text that is cut short stood after its end."""
        lost = {slot.node for slot in self._slots if slot.need == Need.NODE and not slot.label}
        lost.intersection_update(self._empty)
        for node in self._empty:
            if node in self._graph.parent and self._graph.parent[node].head in lost:
                lost.add(node)
        pairs = zip(self._empty, sentence.empty_nodes, strict=True)
        return sentence._replace(
            empty_nodes=tuple(
                each._replace(after=self._count) if node in lost else each for node, each in pairs
            )
        )

    def _nodes(self) -> list[Word]:
        graph = self._graph
        nodes = [word._replace(line=graph.line) for word in self._tokens.words]
        nodes.extend(Word(graph.nodes[node].lemma) for node in self._empty)
        for number, node in enumerate(graph.nodes):
            index = (("index", node.index),) if node.index else ()
            features = (*index, *((name, value) for name, value, _ in node.attributes))
            k = self._numbers[number] - 1
            nodes[k] = nodes[k]._replace(lemma=node.lemma, features=features, line=node.line)
        for number, word in self._word_of.items():
            if (slot := self._slots[number]).label:
                lemmas = self._language.lemmas(nodes[word - 1].form)
                lemma = next((each for each in slot.lemmas if fold(each) in lemmas), slot.lemmas[0])
                nodes[word - 1] = nodes[word - 1]._replace(lemma=lemma, line=self._line(slot))
        return nodes

    def _edges(self) -> list[Edge]:
        """Where all else is equal, the earlier of a node's edges becomes its primary one."""
        numbers = self._numbers
        edges = [Edge(ROOT, numbers[root], "root") for root in self._graph.roots]
        for link in sorted(self._graph.links, key=lambda link: link.label in DISCOURSE):
            edges.append(Edge(numbers[link.head], numbers[link.dependent], link.label))
        for number, word in self._word_of.items():
            if (slot := self._slots[number]).label:
                edges.append(Edge(numbers[slot.node], word, slot.label))
        return edges

    def _line(self, slot: Slot) -> int:
        return self._graph.nodes[slot.node].line_of(slot.label)

    def _form(self, word: int) -> str:
        return self._tokens.words[word - 1].form

    def _misspellings(self) -> Iterator[Problem]:
        for number, word in self._word_of.items():
            slot, match = self._slots[number], self._placement.placed[number]
            node, form = self._graph.nodes[slot.node], self._form(word)
            if match.fault:
                message = f"the token {slot.lemmas[0]!r} {match.fault} {form!r} in the sentence"
                yield Problem("markup", message, self._line(slot), word)
            name = "" if slot.label else self._language.disagreement(self._graph, slot.node, match.form)
            if name:
                message = f"{node} has {name}={node.get(name)}, which does not fit its word {form!r}"
                yield Problem("markup", message, node.line_of(name), word)

    def _doubts(self) -> Iterator[Problem]:
        for number, word in self._word_of.items():
            slot, form = self._slots[number], self._form(word)
            node = self._graph.nodes[slot.node]
            what = f"the {slot.label} of {node}" if slot.label else str(node)
            if number in self._placement.tied:
                message = f"{form!r} is taken for {what}, but another choice is just as good"
                yield Problem("order-tie", message, self._line(slot), word, "suspicion")
            elif number in self._placement.unproven:
                message = f"{form!r} is taken for {what}, but there were too many choices to try them all"
                yield Problem("order-unproven", message, self._line(slot), word, "suspicion")

    def _missing(self) -> Iterator[Problem]:
        graph = self._graph
        missing = [
            slot
            for number, slot in enumerate(self._slots)
            if number not in self._word_of and slot.need >= Need.EXPECTED and not self._is_shared(slot)
        ]
        if graph.cut_short and missing:
            lost = sum(not slot.label for slot in missing)
            message = (
                f"the sentence_form stops at a bracket: {lost} tokens have no word, and become empty nodes"
            )
            yield Problem("markup", message, graph.line)
            return
        for slot in missing:
            node = graph.nodes[slot.node]
            if slot.label:
                message = f"{node} has {slot.label}={node.get(slot.label)}, but no word is left for it"
            else:
                message = f"no word is left for the token {node}, which becomes an empty node"
            yield Problem("missing-word", message, self._line(slot), self._word_near(slot.node), "suspicion")

    def _is_shared(self, slot: Slot) -> bool:
        """Whether an attribute's word is left out because a coordination has it once for all its parts."""
        graph, family = self._graph, [slot.node]
        for _ in range(3):
            family.extend(link.head for link in graph.above[family[-1]][:_FAMILY] if link.label in CONJUNCT)
        for _ in range(2):
            conjuncts = [
                link.dependent for k in family for link in graph.below[k][:_FAMILY] if link.label in CONJUNCT
            ]
            family = [*dict.fromkeys(family + conjuncts)][:_FAMILY]
        words = (self._filled.get((node, slot.label, slot.lemmas)) for node in family)
        return any(word and (not slot.sides[1] or word < self._numbers[slot.node]) for word in words)

    def _word_near(self, node: int) -> int | None:
        """The node's word, or else that of its head."""
        link = self._graph.parent.get(node)
        numbers = [self._numbers[node], *([self._numbers[link.head]] if link else [])]
        return next((number for number in numbers if number <= self._count), None)

    def _unaccounted(self) -> Iterator[Problem]:
        if not self._graph.nodes:
            return
        for word, slot in enumerate(self._tokens.slots, 1):
            if slot is None and any(character.isalnum() for character in self._form(word)):
                message = f"no token or attribute accounts for {self._form(word)!r}"
                yield Problem("unaccounted-word", message, self._graph.line, word, "suspicion")
