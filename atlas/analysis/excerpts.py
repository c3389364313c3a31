"""A part of an analysed sentence, with an ellipsis for each stretch that is left out."""

from collections.abc import Collection

from atlas.analysis.analysed import AnalysedSentence
from atlas.analysis.constituency import analyse_phrases
from atlas.analysis.graph import Faults
from atlas.analysis.projectivity import Analysis
from atlas.model import ROOT, Edge, Phrase, Sentence, Word
from atlas.model.walks import bottom_up


def subtree(sentence: Sentence, top: int) -> set[int]:
    found, fresh = set[int](), {top}
    while fresh:
        found |= fresh
        fresh = {edge.dependent for edge in sentence.edges if edge.head in fresh} - found
    return found


class Excerpt:
    """Words keep their numbers, and arcs their flags. An arc from a head outside comes from the ellipsis."""

    def __init__(self, whole: AnalysedSentence, words: Collection[int]) -> None:
        sentence, count = whole.sentence, len(whole.sentence.words)
        old_names, names = sentence.node_names(), ["0"]
        self._stands_for = {ROOT: ROOT}  # every old node's place: its own, or an ellipsis
        self.kept: dict[int, int] = {}  # the new number of each node that is shown
        order = sentence.order()
        for index, node in enumerate(order):
            is_kept = node in words or (node > count and index > 0 and order[index - 1] in self.kept)
            if is_kept or names[-1]:
                names.append(old_names[node] if is_kept else "")
            self._stands_for[node] = len(names) - 1
            if is_kept:
                self.kept[node] = len(names) - 1
        shown = self._sentence(sentence, len(names) - 1)
        phrases = analyse_phrases(shown) if whole.phrases else None
        self.analysed = AnalysedSentence(shown, self._analysis(whole.analysis), phrases, names)

    def edge(self, edge: Edge) -> Edge | None:
        if edge.dependent not in self.kept or edge.head not in self._stands_for:
            return None
        return Edge(self._stands_for[edge.head], self.kept[edge.dependent], edge.label)

    def _sentence(self, sentence: Sentence, count: int) -> Sentence:
        nodes, kept = [Word("…")] * count, self.kept
        for old, new in kept.items():
            word = sentence.nodes[old - 1]
            nodes[new - 1] = word._replace(head=None if word.head is None else self._stands_for[word.head])
        return sentence._replace(
            words=tuple(nodes),
            empty_nodes=(),
            multiword_tokens=tuple(
                token._replace(first=kept[token.first], last=kept[token.last])
                for token in sentence.multiword_tokens
                if token.first in kept and token.last in kept
            ),
            phrases=self._phrases(sentence, count),
            secondary=tuple(filter(None, map(self.edge, sentence.secondary))),
            enhanced=tuple(filter(None, map(self.edge, sentence.enhanced))),
            problems=tuple(p._replace(word=kept[p.word]) for p in sentence.problems if p.word in kept),
        )

    def _phrases(self, sentence: Sentence, count: int) -> tuple[Phrase, ...]:
        numbers, phrases = dict(self.kept), list[Phrase]()
        for old, phrase in bottom_up(sentence):
            if children := tuple(
                (numbers[node], label) for node, label in phrase.children if node in numbers
            ):
                phrases.append(phrase._replace(children=children))
                numbers[old] = count + len(phrases)
        return tuple(phrases)

    def _analysis(self, whole: Analysis) -> Analysis:
        kept, stands_for = self.kept, self._stands_for
        heads: list[int | None] = [None] * (max(stands_for.values()) + 1)
        for old, new in kept.items():
            heads[new] = None if (head := whole.heads[old]) is None else stands_for[head]
        cycles = tuple(
            tuple(kept[node] for node in cycle) for cycle in whole.faults.cycles if kept.keys() >= set(cycle)
        )
        flagged = {
            kept[node]: sorted({stands_for[intruder] for intruder in intruders} - {heads[kept[node]]})
            for node, intruders in whole.non_projective.items()
            if node in kept
        }
        return Analysis(heads, Faults(cycles), flagged)
