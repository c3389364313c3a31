"""The shape of a phrase tree: what each phrase covers, and where it has gaps."""

from typing import NamedTuple

from atlas.analysis.projectivity import count_gaps
from atlas.model import Sentence
from atlas.model.formats import traits
from atlas.model.punctuation import is_punctuation
from atlas.model.walks import bottom_up


class Constituency(NamedTuple):
    parents: dict[int, tuple[int, str]]  # node -> (phrase, edge label)
    bottom_up: list[int]  # the phrases that cover anything, each after those inside it
    covered: dict[int, int]  # node -> a bit for each of `terminals` in it
    terminals: list[int]  # the words and empty nodes that belong to a phrase, in order
    depth: int

    def gaps(self, phrase: int) -> int:
        return count_gaps(self.covered[phrase])

    def discontinuous(self) -> list[int]:
        return [phrase for phrase in self.bottom_up if self.gaps(phrase)]

    def inside(self, phrase: int) -> list[int]:
        return self._terminals_at(self.covered[phrase])

    def intruders(self, phrase: int) -> list[int]:
        """The terminals that stand in the gaps of a phrase."""
        bits = self.covered[phrase]
        return self._terminals_at(((1 << bits.bit_length()) - (bits & -bits)) & ~bits)

    def _terminals_at(self, bits: int) -> list[int]:
        return [node for node, bit in zip(self.terminals, bin(bits)[:1:-1], strict=False) if bit == "1"]


def has_only_phrases(sentence: Sentence) -> bool:
    """True also for a sentence in a phrase format that happens to be a single word."""
    is_phrasal = sentence.phrases or traits(sentence.format).has_phrases
    return bool(is_phrasal) and not sentence.has_dependencies


def phrases_of(sentence: Sentence, ignore_punct: bool) -> Constituency | None:
    return analyse_phrases(sentence, ignore_punct) if sentence.phrases or has_only_phrases(sentence) else None


def analyse_phrases(sentence: Sentence, ignore_punct: bool = False) -> Constituency:
    """Words outside every phrase make no gap, as unlinked words make no arc non-projective."""
    first_phrase = len(sentence.words) + len(sentence.empty_nodes) + 1
    left_out = {k for k, word in enumerate(sentence.words, 1) if ignore_punct and is_punctuation(word)}
    parents = {
        child: (number, label)
        for number, phrase in enumerate(sentence.phrases, first_phrase)
        for child, label in phrase.children
        if child not in left_out
    }
    terminals = [node for node in sentence.order() if node in parents]
    upwards = [number for number, _ in bottom_up(sentence)]
    depths: dict[int, int] = {}
    for phrase in reversed(upwards):
        depths[phrase] = depths[parents[phrase][0]] + 1 if phrase in parents else 1
    covered = {node: 1 << place for place, node in enumerate(terminals)}
    for node in terminals + upwards:
        if node in covered and node in parents:
            parent = parents[node][0]
            covered[parent] = covered.get(parent, 0) | covered[node]
    covering = [phrase for phrase in upwards if phrase in covered]
    return Constituency(parents, covering, covered, terminals, max(depths.values(), default=0))
