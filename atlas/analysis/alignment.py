"""Matching the words of two annotations of one text by their characters.

The method is that of the CoNLL 2018 shared task, so that the scores are comparable with published ones.
"""

import os
import unicodedata
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from atlas.messages import AtlasError
from atlas.model import MultiwordToken, Sentence

_CONTEXT = 30


class Located(NamedTuple):
    """A word, with the characters that its token covers."""

    sentence: Sentence
    number: int
    start: int
    end: int
    is_fused: bool  # part of a multiword token

    @property
    def form(self) -> str:
        return self.sentence.words[self.number - 1].form


class Side:
    def __init__(self, sentences: Sequence[Sentence]) -> None:
        self.sentences = sentences
        self.words: list[Located] = []
        self.token_ends: list[int] = []
        self.first_word: dict[int, int] = {}  # by a sentence's position
        texts, at = [], 0
        for sentence in sentences:
            self.first_word[sentence.position] = len(self.words)
            for first, token in sentence.tokens():
                texts.append(unicodedata.normalize("NFC", "".join(token.form.split())) or "_")
                start, at = at, at + len(texts[-1])
                is_fused = isinstance(token, MultiwordToken)
                last = token.last if isinstance(token, MultiwordToken) else first
                self.words += [Located(sentence, k, start, at, is_fused) for k in range(first, last + 1)]
                self.token_ends.append(at)
        self.text = "".join(texts)

    def drop(self, offsets: list[int]) -> None:
        """Leave characters out. None is the first or last of its token."""

        def moved(offset: int) -> int:
            return offset - bisect_left(offsets, offset)

        self.words = [word._replace(start=moved(word.start), end=moved(word.end)) for word in self.words]
        self.token_ends = list(map(moved, self.token_ends))
        self.text = "".join(self.text[a + 1 : b] for a, b in pairwise([-1, *offsets, len(self.text)]))

    def index_of(self, sentence: Sentence, number: int) -> int:
        return self.first_word[sentence.position] + number - 1

    def place(self, offset: int) -> tuple[str, str]:
        """The `file:line` of a character, and the words from there on."""
        index = bisect_right(self.words, offset, key=lambda word: word.end)
        word = self.words[min(index, len(self.words) - 1)]
        before = " ".join(w.form for w in self.words[max(index - 4, 0) : index])
        after = " ".join(w.form for w in self.words[index : index + 5])
        shown = (
            f"has “{before[-_CONTEXT:]} » {after[:_CONTEXT]}”"
            if after
            else f"ends after “{before[-_CONTEXT:]}”"
        )
        return f"{word.sentence.file}:{word.sentence.words[word.number - 1].line}", shown


def align(gold: Side, other: Side) -> dict[int, int]:
    """For each gold word that has a counterpart, that word's index on the other side."""
    if gold.text != other.text:
        _drop_joining_underscores(gold, other)
    if gold.text != other.text:
        offset = len(os.path.commonprefix([gold.text, other.text]))
        (here, one), (there, another) = gold.place(offset), other.place(offset)
        raise AtlasError(f"{here}: the texts part here: this one {one}, but {there} {another}")
    ours, theirs = gold.words, other.words
    pairs: dict[int, int] = {}
    g = o = 0
    while g < len(ours) and o < len(theirs):
        if ours[g].is_fused or theirs[o].is_fused:
            span, other_span = _fused_stretch(ours, theirs, g, o)
            forms = [ours[k].form.lower() for k in span], [theirs[k].form.lower() for k in other_span]
            pairs.update((span[i], other_span[j]) for i, j in _common_subsequence(*forms))
            g, o = span.stop, other_span.stop
        elif (ours[g].start, ours[g].end) == (theirs[o].start, theirs[o].end):
            pairs[g] = o
            g, o = g + 1, o + 1
        elif ours[g].start <= theirs[o].start:
            g += 1
        else:
            o += 1
    return pairs


def _drop_joining_underscores(gold: Side, other: Side) -> None:
    """Older formats write 12_500 for 12 500. Spaces do not count, so nor does what stands for one."""
    ours, theirs = list[int](), list[int]()
    our_ends, their_ends = {0, *gold.token_ends}, {0, *other.token_ends}
    g = o = 0
    while g < len(gold.text) and o < len(other.text):
        if gold.text[g] == other.text[o]:
            g, o = g + 1, o + 1
        elif gold.text[g] == "_" and not {g, g + 1} & our_ends:
            ours.append(g)
            g += 1
        elif other.text[o] == "_" and not {o, o + 1} & their_ends:
            theirs.append(o)
            o += 1
        else:
            break
    gold.drop(ours)
    other.drop(theirs)


def _fused_stretch(ours: list[Located], theirs: list[Located], g: int, o: int) -> tuple[range, range]:
    """The least stretch on each side that holds whole multiword tokens, from one that starts here."""
    opener = ours[g] if ours[g].is_fused else theirs[o]
    if not ours[g].is_fused and ours[g].start < opener.start:
        g += 1
    if not theirs[o].is_fused and theirs[o].start < opener.start:
        o += 1
    starts, at, end = (g, o), [g, o], opener.end
    while True:
        heads = [
            (side[k], turn)
            for turn, (side, k) in enumerate(zip((ours, theirs), at, strict=True))
            if k < len(side)
        ]
        if not any(word.start < end if word.is_fused else word.end <= end for word, _ in heads):
            return range(starts[0], at[0]), range(starts[1], at[1])
        word, turn = min(heads, key=lambda head: (head[0].start, head[1]))
        end = max(end, word.end) if word.is_fused else end
        at[turn] += 1


def _common_subsequence(ours: list[str], theirs: list[str]) -> list[tuple[int, int]]:
    longest = [[0] * (len(theirs) + 1) for _ in range(len(ours) + 1)]
    for i in reversed(range(len(ours))):
        for j in reversed(range(len(theirs))):
            match = longest[i + 1][j + 1] + 1 if ours[i] == theirs[j] else 0
            longest[i][j] = max(match, longest[i + 1][j], longest[i][j + 1])
    pairs, i, j = [], 0, 0
    while i < len(ours) and j < len(theirs):
        if ours[i] == theirs[j]:
            pairs.append((i, j))
            i, j = i + 1, j + 1
        elif longest[i][j] == longest[i + 1][j]:
            i += 1
        else:
            j += 1
    return pairs


def correspondences(gold_ends: Sequence[int], other_ends: Sequence[int]) -> dict[str, dict[str, int]]:
    """How two ways of cutting one text relate: for each kind, the units on either side."""
    counts: Counter[tuple[str, int]] = Counter()
    shared, before = sorted(set(gold_ends) & set(other_ends)), (0, 0)
    for end in shared:
        after = bisect_right(gold_ends, end), bisect_right(other_ends, end)
        ours, theirs = after[0] - before[0], after[1] - before[1]
        if ours > 1:
            kind = "overlapping" if theirs > 1 else "merged"
        else:
            kind = "split" if theirs > 1 else "identical"
        counts.update({(kind, 0): ours, (kind, 1): theirs})
        before = after
    kinds = "identical", "split", "merged", "overlapping"
    return {kind: {"gold": counts[kind, 0], "other": counts[kind, 1]} for kind in kinds}
