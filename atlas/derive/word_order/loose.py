"""Second thoughts for a node that found no word: abbreviations, odd forms, misprints and parts of words."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import takewhile

from atlas.derive.word_order.language import fold
from atlas.derive.word_order.text import Match, SentenceText

_LEAST_LIKENESS = 0.6
_UNLIKE = 400  # the cost of a word that has nothing in common with its lemma


class LooseMatcher:
    def __init__(self, text: SentenceText, taken: bytearray) -> None:
        self._text = text
        self._taken = taken
        self._free = [k for k, piece in enumerate(text.pieces) if not any(taken[piece.start : piece.end])]
        self._comparisons = 2_000

    def matches(self, lemma: str) -> list[Match]:
        """The likely places for a lemma in what is left of the text."""
        found = []
        wanted = _squeezed(lemma)
        for first, last in self._stretches(len(re.findall(r"\w+|\S", lemma)) + 3):
            match = self._text.span(first, last)
            if verdict := _likeness(wanted, match.form, lemma.count(" ") + lemma.count("-")):
                found.append(match._replace(cost=verdict[0], fault=verdict[1]))
        if lemma.isalpha():
            found.extend(match._replace(cost=150) for match in self._text.inside_words(lemma))
        free = [match for match in found if not any(self._taken[match.start : match.end])]
        return sorted(free, key=lambda match: match.cost)[:8]

    def _stretches(self, longest: int) -> Iterator[tuple[int, int]]:
        for position, first in enumerate(self._free):
            for count, last in enumerate(self._free[position : position + longest]):
                self._comparisons -= 1
                if self._comparisons < 0:
                    return
                if last != first + count:
                    break
                yield first, last


def _squeezed(text: str) -> str:
    return re.sub(r"[\s#-]", "", fold(text))[:80]


def _likeness(lemma: str, form: str, gaps: int) -> tuple[int, str] | None:
    """The cost of taking a form for a squeezed lemma, and the fault if the bank seems to be wrong."""
    written = _squeezed(form)
    if not lemma or not written or not (form[0].isalnum() or form[0] == lemma[0]):
        return None
    if written == lemma:
        return form.endswith("-"), ""
    if form.count(" ") > gaps + form.count(". "):
        return None
    letters = written.replace(".", "")
    if form.endswith(".") and letters.isalpha() and _abbreviates(letters, lemma):
        return 20 + 100 // (len(letters) + 1), ""
    if not (form[-1].isalnum() or form[-1] == lemma[-1]):
        return None
    ratio = SequenceMatcher(None, lemma, written).ratio()
    cost = round(_UNLIKE * (1 - ratio))
    stem = sum(takewhile(bool, map(str.__eq__, lemma, written)))
    if lemma.isalpha() and stem >= max(3, len(lemma) - 2) and len(written) - stem <= 4:
        return cost, ""
    if ratio >= _LEAST_LIKENESS or (lemma.isdigit() and written.isdigit()):
        return cost, "is spelt"
    return None


def _abbreviates(letters: str, lemma: str) -> bool:
    remaining = iter(lemma)
    return letters[0] == lemma[0] and all(letter in remaining for letter in letters)
