"""Words and written tokens that spell the whole text, built around the matches."""

import unicodedata
from itertools import groupby
from typing import NamedTuple

from atlas.derive.word_order.text import Match, SentenceText
from atlas.model import NO_SPACE, MultiwordToken, Word

_LONGEST_ENDING = 3  # letters left over inside a word that are an ending or a link, as in Bund-es-tag


class TextSpan(NamedTuple):
    start: int
    end: int
    slot: int | None


class Tokens(NamedTuple):
    words: list[Word]
    multiword_tokens: list[MultiwordToken]
    slots: list[int | None]  # of each word


def tokenise(text: SentenceText, placed: dict[int, Match]) -> Tokens:
    string = text.text
    full_forms = {(piece.start, piece.end): piece.form for piece in text.pieces}
    tokens = Tokens([], [], [])
    for written in _written_tokens(string, _stretches(string, placed)):
        start, end = written[0].start, written[-1].end
        misc = (NO_SPACE,) if string[end : end + 1] not in ("", " ") else ()
        if len(written) == 1:
            tokens.words.append(Word(string[start:end], misc=misc))
        else:
            first = len(tokens.words) + 1
            last = first + len(written) - 1
            tokens.multiword_tokens.append(MultiwordToken(first, last, string[start:end], misc=misc))
            tokens.words.extend(
                Word(full_forms.get((each.start, each.end), string[each.start : each.end]))
                for each in written
            )
        tokens.slots.extend(each.slot for each in written)
    return tokens


def _written_tokens(text: str, stretches: list[TextSpan]) -> list[list[TextSpan]]:
    """The stretches in groups: those that share a run of letters are one written token."""
    groups: list[list[TextSpan]] = []
    for stretch in stretches:
        if not groups or not _inside_word(text, stretch.start):
            groups.append([stretch])
            continue
        group = groups[-1]
        if _is_ending(stretch):
            group[-1] = group[-1]._replace(end=stretch.end)
        elif _is_ending(group[-1]):
            group[-1] = stretch._replace(start=group[-1].start)
        else:
            group.append(stretch)
    return groups


def _is_ending(stretch: TextSpan) -> bool:
    return stretch.slot is None and stretch.end - stretch.start <= _LONGEST_ENDING


def _inside_word(text: str, at: int) -> bool:
    return at > 0 and text[at - 1].isalpha() and text[at].isalpha()


def _stretches(text: str, placed: dict[int, Match]) -> list[TextSpan]:
    stretches: list[TextSpan] = []
    at = 0
    for slot, match in sorted(placed.items(), key=lambda item: item[1].start):
        stretches.extend(_left_over(text, at, match.start))
        stretches.append(TextSpan(match.start, match.end, slot))
        at = match.end
    return stretches + _left_over(text, at, len(text))


def _left_over(text: str, start: int, end: int) -> list[TextSpan]:
    """Words, and runs of one mark such as `` or --."""

    def kind(at: int) -> str:
        inner = start < at < end - 1 and text[at] in "'’.,-" and text[at - 1].isalnum()
        clitic = text[at] in "'’" and at > 0 and text[at - 1].isalpha()
        joins = (inner or clitic) and at + 1 < end and text[at + 1].isalnum()
        return "word" if joins or text[at].isalnum() or unicodedata.category(text[at])[0] == "M" else text[at]

    stretches = []
    for name, run in groupby(range(start, end), kind):
        places = list(run)
        if name != " ":
            stretches.append(TextSpan(places[0], places[-1] + 1, None))
    return stretches
