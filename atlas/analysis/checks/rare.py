"""Configurations of tags, relation, direction and distance that are rare in this corpus."""

import zlib
from collections.abc import Iterator, Sequence
from math import log
from typing import NamedTuple

import numpy as np

from atlas.analysis.checks.choice_model import Ints, cell
from atlas.analysis.checks.expectation import head_verdicts, relation_verdicts
from atlas.analysis.checks.marks import Case, Mark, mention
from atlas.analysis.checks.word_table import WordTable
from atlas.model import Edge, Word

_PART_WORDS = 150_000  # learnt from together: more would add much memory and little knowledge
_FEWEST_WORDS = 40
_SURPRISAL_WEIGHT = 0.25
BACKGROUND = 2.0  # evidence that any ordinary word may have
_WORTH_SAYING = 6.5
_SUGGESTED_ODDS, _LIKELY_ODDS, _CLEAR_ODDS = 1.5, 3.0, 6.0
_UNHEARD_OF = log(2 * 20)  # the surprisal of what 20 like cases never show


class _Aspect(NamedTuple):
    """For each word, how many words meet a condition as it does, and how many of those are like it."""

    alike: Ints
    total: Ints
    wording: str


def rarity_marks(cases: Sequence[Case]) -> Iterator[Mark]:
    """A mark without a message is too weak to report, but adds to what other checks find there."""
    trees = [case for case in cases if case.sentence.has_dependencies and not case.analysis.faults.cycles]
    # In an order that depends only on content, so that moving sentences changes no finding.
    trees.sort(key=lambda case: (zlib.crc32(case.sentence.spelling().encode()), case.sentence.edges))
    words = sum(len(case.sentence.words) for case in trees)
    parts = -(-words // _PART_WORDS) if words >= _FEWEST_WORDS else 0
    for part in range(parts):
        if own := trees[part * len(trees) // parts : (part + 1) * len(trees) // parts]:
            yield from _marks(WordTable(own))


def _marks(table: WordTable) -> Iterator[Mark]:
    aspects, heads, relations = _aspects(table), head_verdicts(table), relation_verdicts(table)
    surprisals = np.array([np.log(aspect.total / (aspect.alike - 0.5)) for aspect in aspects])
    # Beyond a point, longer odds say more of the model's confidence than of the annotation.
    evidence = _SURPRISAL_WEIGHT * surprisals.sum(0)
    evidence += sum(np.log1p(np.maximum(verdicts.odds + 1, 0)) for verdicts in (heads, relations))
    for row in np.flatnonzero(table.is_linked & (evidence > BACKGROUND)).tolist():
        (sentence, _), node = table.places[row]
        word, odds = table.words[row], max(heads.odds[row], relations.odds[row])
        suggestion, message = None, ""
        if odds > _SUGGESTED_ODDS and odds == heads.odds[row]:
            suggestion = Edge(int(heads.alternative[row]) - row + node, node, word.relation)
        elif odds > _SUGGESTED_ODDS:
            suggestion = Edge(word.head or 0, node, table.relation_names[relations.alternative[row]])
        # In a small corpus nothing reaches much evidence, so a first of its kind counts too.
        is_first = aspects[0].alike[row] == 1 or aspects[2].alike[row] == 1
        is_first = is_first and odds > _LIKELY_ODDS and surprisals[:, row].max() > _UNHEARD_OF
        if evidence[row] > _WORTH_SAYING or odds > _CLEAR_ODDS or is_first:
            link = (
                f"{word.relation or 'a dependent'} of {mention(sentence, word.head)}"
                if word.head
                else "the root"
            )
            reason = _reason(table, row, aspects[int(surprisals[:, row].argmax())], suggestion)
            message = f"{mention(sentence, node)} is {link}, but {reason}"
        yield Mark(sentence, node, "rare", message, float(evidence[row]), suggestion=suggestion)


def _aspects(t: WordTable) -> list[_Aspect]:
    offset = np.where(t.head == t.start, 0, np.arange(len(t.head)) - t.head)
    reach = np.sign(offset) * np.searchsorted([1, 2, 4, 8], abs(offset), "right")

    def aspect(value: Ints, given: Ints, wording: str) -> _Aspect:
        condition = cell(given, t.is_linked)
        return _Aspect(_how_many(cell(value, condition)), _how_many(condition), wording)

    return [
        aspect(t.base, t.tag, "{tag} is {relation} in {share} other cases"),
        aspect(t.base, cell(t.lemma, t.tag), "this word is {relation} in {share} other cases"),
        aspect(t.tag[t.head], t.base, "the head of {relation} is {head_tag} in {share} other cases"),
        aspect(
            t.base[t.head], t.base, "the head of {relation} is itself {head_relation} in {share} other cases"
        ),
        aspect(reach, t.base, "{relation} stands {place} its head in {share} other cases"),
    ]


def _how_many(keys: Ints) -> Ints:
    _, group, sizes = np.unique(keys, return_inverse=True, return_counts=True)
    counts: Ints = sizes[group]
    return counts


def _reason(table: WordTable, row: int, rarest: _Aspect, suggestion: Edge | None) -> str:
    word, head = table.words[row], table.words[table.head[row]]
    alike, total = int(rarest.alike[row]) - 1, int(rarest.total[row]) - 1
    if alike * 20 >= total:
        what = "head" if suggestion and suggestion.head != word.head else "relation"
        return (
            f"in like surroundings the corpus has another {what}" if suggestion else "little else is like it"
        )
    offset = row - int(table.head[row])
    distance = {1: "just", 2: "2 or 3 words", 3: "4 to 7 words"}.get(
        abs(offset).bit_length(), "8 or more words"
    )
    return rarest.wording.format(
        tag=_tag(word),
        relation=word.relation.partition(":")[0] or "a link",
        head_tag=_tag(head),
        head_relation=head.relation.partition(":")[0] or "the root",
        place=f"{distance} {'before' if offset < 0 else 'after'}",
        share=f"{f'only {alike:,}' if alike else 'none'} of {total:,}",
    )


def _tag(word: Word) -> str:
    return word.tag or word.fine_tag or ("a word" if word.form else "the root")
