"""Scoring one annotation against another, and finding where they differ."""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

from atlas.analysis.alignment import Side, align, correspondences
from atlas.model import ROOT, Edge, Sentence
from atlas.model.formats import traits
from atlas.model.punctuation import is_punctuation
from atlas.model.walks import word_above

_NO_HEAD, _ROOT, _UNMATCHED = -1, -2, -3


class Difference(NamedTuple):
    """How the other side departs from one gold sentence, in that sentence's word numbers."""

    sentence: Sentence
    wrong: list[int]  # words whose arc the other side lacks
    instead: list[Edge]
    unmatched: list[int]  # words that it divides differently
    their_tokens: list[str]  # what it has for those
    elsewhere: list[tuple[int, str, str]]  # word, relation, and a head that is no word of this sentence


class Comparison:
    def __init__(
        self, gold: Sequence[Sentence], other: Sequence[Sentence], subtypes: bool, ignore_punct: bool
    ) -> None:
        self._gold, self._other = Side(gold), Side(other)
        self._pairs = align(self._gold, self._other)
        self._back = {theirs: ours for ours, theirs in self._pairs.items()}
        # Only in UD does a colon start a subtype, and the official scorer leaves those out.
        self._subtypes = subtypes or not all(traits(s.format).has_subtypes for s in gold)
        self._ignore_punct = ignore_punct
        self._totals: Counter[str] = Counter()
        self._relations: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self.differences = [difference for sentence in gold if (difference := self._judge(sentence))]
        for index, word in enumerate(self._other.words):
            judged = self._gold.words[self._back[index]] if index in self._back else word
            if not (ignore_punct and is_punctuation(judged.sentence.words[judged.number - 1])):
                self._totals["other"] += 1
                self._relations[self._label(word.sentence.words[word.number - 1].relation)]["other"] += 1

    def _label(self, relation: str) -> str:
        return relation if self._subtypes else relation.partition(":")[0]

    @staticmethod
    def _head(side: Side, index: int) -> int:
        """The index of a word's head. An empty node is passed over for its own head."""
        sentence, number = side.words[index][:2]
        head = word_above(sentence.words[number - 1].head, sentence)
        if head is None:
            return _NO_HEAD
        return _ROOT if head == ROOT else side.index_of(sentence, head)

    def _judge(self, sentence: Sentence) -> Difference | None:
        difference, first = Difference(sentence, [], [], [], [], []), self._gold.first_word[sentence.position]
        for number, word in enumerate(sentence.words, 1):
            if self._ignore_punct and is_punctuation(word):
                continue
            index, counts = first + number - 1, self._relations[self._label(word.relation)]
            self._totals["gold"] += 1
            counts["gold"] += 1
            if index not in self._pairs:
                difference.unmatched.append(number)
                continue
            theirs = self._other.words[self._pairs[index]]
            relation = theirs.sentence.words[theirs.number - 1].relation
            their_head = self._head(self._other, self._pairs[index])
            head = their_head if their_head < 0 else self._back.get(their_head, _UNMATCHED)
            is_attached = head == self._head(self._gold, index)
            is_right = is_attached and self._label(relation) == self._label(word.relation)
            self._totals.update(attached=is_attached, right=is_right)
            counts["right"] += is_right
            if not is_right:
                difference.wrong.append(number)
                if head == _ROOT or first <= head < first + len(sentence.words):
                    difference.instead.append(
                        Edge(ROOT if head == _ROOT else head - first + 1, number, relation)
                    )
                else:
                    form = self._other.words[their_head].form if their_head >= 0 else ""
                    difference.elsewhere.append((number, relation, form))
        if difference.unmatched:
            difference.their_tokens.extend(self._their_tokens(first, first + len(sentence.words) - 1))
        return difference if difference.wrong or difference.unmatched else None

    def _their_tokens(self, first: int, last: int) -> list[str]:
        words, start, end = self._other.words, self._gold.words[first].start, self._gold.words[last].end
        span = range(
            bisect_right(words, start, key=lambda w: w.end), bisect_left(words, end, key=lambda w: w.start)
        )
        return [words[index].form for index in span if index not in self._back]

    def figures(self) -> dict[str, Any]:
        totals, gold, other = self._totals, self._gold, self._other
        sentences = len(gold.sentences)
        sentence_ends = [
            [side.words[side.index_of(s, len(s.words))].end for s in side.sentences] for side in (gold, other)
        ]
        return {
            "uas": _percent(2 * totals["attached"], totals["gold"] + totals["other"]),
            "las": _percent(2 * totals["right"], totals["gold"] + totals["other"]),
            "exact_match": _percent(sentences - len(self.differences), sentences),
            "sentences": sentences,
            "differing_sentences": len(self.differences),
            "gold_words": totals["gold"],
            "other_words": totals["other"],
            "relations": {
                name: {key: counts[key] for key in ("gold", "other", "right")}
                | {
                    "precision": _percent(counts["right"], counts["other"]),
                    "recall": _percent(counts["right"], counts["gold"]),
                    "f1": _percent(2 * counts["right"], counts["gold"] + counts["other"]),
                }
                for name, counts in sorted(
                    self._relations.items(), key=lambda item: (-item[1]["gold"], item[0])
                )
            },
            "tokens": correspondences(gold.token_ends, other.token_ends),
            "sentence_breaks": correspondences(*sentence_ends),
        }


def _percent(part: int, whole: int) -> float:
    return round(100 * part / whole, 2) if whole else 0.0
