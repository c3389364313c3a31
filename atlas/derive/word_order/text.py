"""A sentence's text in small pieces, and the places where a lemma may stand in it."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from atlas.derive.word_order.language import Language, fold
from atlas.derive.word_order.slots import Need, Slot

CUT = 25  # the cost of a match that begins or ends inside a written word
_OTHER_CASE = 15
_LONGEST_COMPOUND = 80
_LETTERS = r"(?:[^\W\d_]|\u200c)"
_PIECE = re.compile(
    rf"\d+(?:[.,]\d+)*|(?<=[\w.])['’](?i:s|re|m|ve|d|ll)(?!\w)|{_LETTERS}++(?:(?<=[nN])['’][tT](?!\w))?|\S"
)
_TELLING_CONTEXT = {
    "-": re.compile(r"(?:(?<=\d)|(?<=\d )). ?\d"),
    "'": re.compile(r"(?<=[sSxz])['’](?!['’])"),
}


class Piece(NamedTuple):
    """A run of letters, a number, a clitic or one other character."""

    start: int
    end: int
    form: str  # in full, where the text has it fused with another word


class Match(NamedTuple):
    """A stretch of text that may fill a slot."""

    start: int
    end: int
    first: int  # the pieces that it touches
    last: int
    form: str  # folded
    cost: int = 0
    fault: str = ""  # how the bank's token differs from the text, if that is an error


def cut(text: str, language: Language) -> list[Piece]:
    # Combining marks belong to their letter, which a regular expression does not know.
    plain = text if text.isascii() else "".join("a" if unicodedata.category(c)[0] == "M" else c for c in text)
    pieces = []
    for match in _PIECE.finditer(plain):
        start = match.start()
        for length, full in language.split(text[start : match.end()]):
            pieces.append(Piece(start, start + length, full or text[start : start + length]))
            start += length
    return pieces


class SentenceText:
    def __init__(self, text: str, language: Language) -> None:
        self.text = text
        self.language = language
        self.pieces = cut(text, language)
        self._lemmas = [self._lemmas_here(piece) for piece in self.pieces]
        self._places: dict[str, list[int]] = {}
        for number, lemmas in enumerate(self._lemmas):
            for lemma in lemmas:
                self._places.setdefault(lemma, []).append(number)
        self.forms = frozenset(self._places)
        self._halves = self._find_halves()
        self._found: dict[tuple[tuple[str, ...], bool, bool, bool], list[Match]] = {}
        self._opening = next((k for k, piece in enumerate(self.pieces) if piece.form[0].isalnum()), 0)
        self._effort = 500_000  # comparisons left; only a text of thousands of words uses them up

    def matches(self, slot: Slot) -> list[Match]:
        """The places for a slot, in order. Slots that ask for the same get the same list."""
        key = slot.lemmas, slot.in_compound, slot.exact, slot.need == Need.NODE
        if key not in self._found:
            found = [match for lemma in slot.lemmas for match in self._whole(lemma)]
            if slot.exact:
                forms = set(map(fold, slot.lemmas))
                found = [match for match in found if match.form in forms and not self._is_fused(match)]
            if slot.need == Need.NODE:
                found.extend(match for lemma in slot.lemmas for match in self._halves.get(fold(lemma), ()))
            if slot.in_compound:
                found.extend(match for lemma in slot.lemmas for match in self.inside_words(lemma))
            cheapest = {
                (match.start, match.end): match for match in sorted(found, key=lambda match: -match.cost)
            }
            self._found[key] = sorted(cheapest.values())
        return self._found[key]

    def span(self, first: int, last: int, cost: int = 0, fault: str = "") -> Match:
        start, end = self.pieces[first].start, self.pieces[last].end
        form = self.pieces[first].form if first == last else self.text[start:end]
        return Match(start, end, first, last, fold(form), cost, fault)

    def inside_words(self, lemma: str) -> Iterator[Match]:
        for number, (start, end, form) in enumerate(self.pieces):
            self._effort -= 1
            if self._effort < 0:
                return
            if len(lemma) < len(form) == end - start <= _LONGEST_COMPOUND and form.isalpha():
                self._effort -= 5 * len(form)
                for left, right in self.language.parts(form, lemma):
                    if left or len(form) - right > 1:
                        yield Match(start + left, start + right, number, number, fold(form[left:]), CUT)

    def _lemmas_here(self, piece: Piece) -> frozenset[str]:
        """A dash means "to" only between numbers, and an apostrophe is a genitive only after an s."""
        mark = fold(piece.form)
        if mark in _TELLING_CONTEXT and not _TELLING_CONTEXT[mark].match(self.text, piece.start):
            return frozenset(mark)
        return self.language.lemmas(piece.form)

    def _find_halves(self) -> dict[str, list[Match]]:
        halves: dict[str, list[Match]] = {}
        for number, (start, end, form) in enumerate(self.pieces):
            if length := self.language.hidden_split(form):
                host, clitic = fold(form[:length]), fold(form[length:])
                for lemma in self.language.lemmas(host):
                    halves.setdefault(lemma, []).append(
                        Match(start, start + length, number, number, host, CUT)
                    )
                for lemma in self.language.lemmas(clitic) | self.language.lemmas("'" + clitic):
                    halves.setdefault(lemma, []).append(
                        Match(start + length, end, number, number, clitic, CUT)
                    )
        return halves

    def _is_fused(self, match: Match) -> bool:
        return self.pieces[match.first].form != self.text[match.start : match.end]

    def _whole(self, lemma: str) -> Iterator[Match]:
        wanted = [piece.form for piece in cut(lemma, self.language)]
        if len(wanted) > 1:  # a clitic is one piece only after its host
            yield from (self.span(k, k) for k in self._places.get(fold(lemma), ()))
        keys = [self._keys(form) for form in wanted]
        for first in sorted({k for key in keys[0] for k in self._places.get(key, ())}):
            if numbers := self._follow(first, keys):
                yield from self._judged(wanted, numbers)

    def _keys(self, form: str) -> frozenset[str]:
        if form[0].isdigit():  # the bank may write a decimal point where the text has a comma
            return self.language.lemmas(form) if "." not in form else frozenset({form, form.rstrip("0")})
        return frozenset({fold(form)})

    def _follow(self, number: int, keys: list[frozenset[str]]) -> list[int | None]:
        """The piece for each of a lemma's pieces, or nothing. Either side may lack a hyphen."""
        numbers: list[int | None] = []
        for key in keys:
            self._effort -= 1
            if numbers and "-" not in key and number < len(self.pieces) and self.pieces[number].form == "-":
                number += 1
            if self._effort > 0 and number < len(self.pieces) and not key.isdisjoint(self._lemmas[number]):
                numbers.append(number)
                number += 1
            elif "-" in key and numbers:
                numbers.append(None)
            else:
                return []
        return numbers

    def _judged(self, wanted: list[str], numbers: list[int | None]) -> Iterator[Match]:
        pairs = [(form, k) for form, k in zip(wanted, numbers, strict=True) if k is not None]
        (_, first), (_, last) = pairs[0], pairs[-1]
        cost = CUT * (self._joined(first) + self._joined(last + 1))
        form, written = wanted[0], self.pieces[first].form
        if form[0].isupper() != written[0].isupper() and first != self._opening:
            cost += _OTHER_CASE
        if written[0].isalnum() != form[0].isalnum() and written not in "%'’" and len(written) == 1:
            cost += CUT
        shortened = (
            len(wanted) == 1 and len(written) < len(form) and form.startswith(written) and form.istitle()
        )
        if shortened and self.text.startswith(".", self.pieces[last].end):
            last += 1
        yield self.span(first, last, cost, self._fault(pairs))
        if self._joined(last + 1) and self._is_ending(last + 1):
            yield self.span(first, last + 1, cost - CUT, "")

    def _is_ending(self, number: int) -> bool:
        before = self.pieces[number - 1].form
        ending = self.pieces[number].form.lower()
        return not before.isalpha() and ending in self.language.number_endings

    def _joined(self, number: int) -> bool:
        """Whether a piece goes on with the word that the piece before it is in."""
        if not 0 < number < len(self.pieces):
            return False
        before, piece = self.pieces[number - 1], self.pieces[number]
        if before.end != piece.start:
            return False
        if before.form == "." and self._is_ending(number):
            return True
        return (
            before.form.isalnum() and piece.form.isalnum() and before.form.isalpha() != piece.form.isalpha()
        )

    def _fault(self, pairs: list[tuple[str, int]]) -> str:
        """In a name of several words, only the last may be inflected, and only the first change its case."""
        words = [(form, self.pieces[k]) for form, k in pairs if form.isalpha()]
        is_name = any(form[0].isupper() for form, _ in words[:1])
        for position, (form, piece) in enumerate(words):
            followed = self.text[piece.end : piece.end + 1] == " " and position < len(words) - 1
            if followed and fold(form) != fold(piece.form):
                return "is spelt"
            spaced = position > 0 and self.text[piece.start - 1] == " "
            if spaced and form[0].isupper() != piece.form[0].isupper() and is_name:
                return "is capitalised"
        return ""
