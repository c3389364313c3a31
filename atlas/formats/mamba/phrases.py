"""Words with their functions to refined bare phrase structure.

The recursion is as deep as a word has functions: at most six for itself and each of four dummy words.
"""

from collections.abc import Container
from typing import NamedTuple

from atlas.formats.mamba.cards import BLANK, DUMMY_CONJUNCTION
from atlas.formats.mamba.functions import plain_function
from atlas.formats.mamba.grouping import Coordination, Group, divide
from atlas.formats.mamba.splitting import Token
from atlas.model import Phrase, Word

_UNLABELLED = "??"


class _Daughter(NamedTuple):
    """A word or a phrase, under the label of its edge."""

    label: str
    line: int  # of its first word, which also tells the words apart
    category: str = ""
    children: "tuple[_Daughter, ...]" = ()


def bare_phrases(tokens: list[Token]) -> tuple[tuple[Word, ...], tuple[Phrase, ...]]:
    """The words, and their phrases with no category but NAC."""
    words = tuple(
        Word(card.spelling(), tag=card.tag, fine_tag=card.lexical, line=card.line)
        for card, _ in tokens
        if card.form != DUMMY_CONJUNCTION
    )
    numbers = {word.line: number for number, word in enumerate(words, 1)}
    phrases: list[Phrase] = []

    def number_of(branch: _Daughter) -> int:
        if not branch.children:
            return numbers[branch.line]
        children = tuple((number_of(child), child.label) for child in branch.children)
        phrases.append(Phrase(branch.category, children, line=branch.line))
        return len(words) + len(phrases)

    number_of(_phrase("", _children(tokens, 0)))
    return words, tuple(phrases)


def _phrase(label: str, children: list[_Daughter], category: str = _UNLABELLED) -> _Daughter:
    children.sort(key=lambda child: child.line)
    return _Daughter(label, children[0].line, category, tuple(children))


def _children(tokens: list[Token], depth: int) -> list[_Daughter]:
    heads, groups, coordinations = divide(tokens, depth)
    siblings = {token.functions[depth] for token in tokens if len(token.functions) > depth}
    children = [_Daughter("HD", card.line) for card, _ in heads if card.form != DUMMY_CONJUNCTION]
    for group in groups:
        children += _constituent(group, depth, siblings)
    for coordination in coordinations:
        children += _coordination(coordination, depth, siblings)
    return children


def _constituent(group: Group, depth: int, siblings: Container[str]) -> list[_Daughter]:
    """The group's branch, or none if it holds only dummy conjunctions."""
    if all(len(token.functions) <= depth + 1 for token in group.tokens):
        children = [_Daughter("HD", card.line) for card, _ in group.tokens if card.form != DUMMY_CONJUNCTION]
    else:
        children = _children(group.tokens, depth + 1)
    if not children:
        return []
    if group.function == BLANK:
        label = "HD" if any(child.label == "HD" for child in children) else "MD"
    else:
        label = plain_function(group.function, siblings)
    if len(children) > 1:
        return [_phrase(label, children)]
    # A phrase of one child goes, unless the child's own function would go with it.
    if children[0].label in ("HD", "MD"):
        return [children[0]._replace(label=label)]
    return [_phrase(label, children, "NAC")]


def _coordination(coordination: Coordination, depth: int, siblings: Container[str]) -> list[_Daughter]:
    """The conjuncts' function moves up to the whole. A conjunct with another keeps it under a NAC."""
    conjuncts: list[_Daughter] = []
    links: list[_Daughter] = []
    for group in coordination:
        (conjuncts if group.role == "content" else links).extend(_constituent(group, depth, siblings))
    if len(conjuncts) < 2:
        return conjuncts + links
    label = "HD" if any(conjunct.label == "HD" for conjunct in conjuncts) else conjuncts[0].label
    conjuncts = [
        conjunct._replace(label="CJ") if conjunct.label == label else _phrase("CJ", [conjunct], "NAC")
        for conjunct in conjuncts
    ]
    return [_phrase(label, conjuncts + links)]
