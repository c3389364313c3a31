"""Configurations of tags, relation, direction and distance that are rare in this corpus."""

from collections.abc import Iterator
from math import log
from typing import NamedTuple

import numpy as np

from atlas.analysis.checks.check import Check, Examination
from atlas.analysis.checks.choice_model import Floats, Ints, cell, how_many
from atlas.analysis.checks.expectation import head_verdicts, relation_verdicts
from atlas.analysis.checks.marks import Example, Mark, Repair, mention
from atlas.analysis.checks.swaps import swap_marks
from atlas.analysis.checks.word_table import WordTable
from atlas.model import Edge, Word

_SURPRISAL_WEIGHT = 0.25
_BACKGROUND = 2.0  # evidence that any ordinary word may have
_WORTH_SAYING = 6.5
_LIKELY_ODDS, _CLEAR_ODDS = 3.0, 6.0
_UNHEARD_OF = log(2 * 20)  # the surprisal of what 20 like cases never show
_FEWEST_OF_A_KIND = 3  # uses that show a relation to be no slip of the pen


class _Aspect(NamedTuple):
    """For each word, how many words meet a condition as it does, and how many of those are like it."""

    alike: Ints
    total: Ints
    wording: str


def rarity_marks(examination: Examination) -> Iterator[Mark]:
    for table in examination.tables:
        yield from _marks(table)
        yield from swap_marks(table)


def _marks(table: WordTable) -> Iterator[Mark]:
    aspects, heads, relations = _aspects(table), head_verdicts(table), relation_verdicts(table)
    surprisals = np.array([np.log(aspect.total / (aspect.alike - 0.5)) for aspect in aspects])
    # Beyond a point, longer odds say more of the model's confidence than of the annotation.
    evidence = _SURPRISAL_WEIGHT * surprisals.sum(0)
    evidence += sum(np.log1p(np.maximum(verdicts.best + 1, 0)) for verdicts in (heads, relations))
    allowance = _allowance(table, evidence)
    evidence -= allowance
    odds = np.maximum(heads.best, relations.best) - 3 * allowance
    # In a small corpus nothing reaches much evidence, so a first of its kind counts too.
    for_tag, _, for_head_tag, *_ = aspects
    is_first = ((for_tag.alike == 1) | (for_head_tag.alike == 1)) & (surprisals.max(0) > _UNHEARD_OF)
    is_said = (evidence > _WORTH_SAYING) | (odds > _CLEAR_ODDS) | (is_first & (odds > _LIKELY_ODDS))
    for row in np.flatnonzero(table.is_linked & table.is_reported & (evidence > _BACKGROUND)).tolist():
        (sentence, _), node = table.places[row]
        word = table.words[row]
        edges = [(Edge(head - row + node, node, word.relation), chance) for head, chance in heads.of(row)]
        edges += [
            (Edge(word.head or 0, node, table.relation_names[k]), chance) for k, chance in relations.of(row)
        ]
        message, examples = "", tuple[Example, ...]()
        if is_said[row]:
            link = (
                f"{word.relation or 'a dependent'} of {mention(sentence, word.head)}"
                if word.head
                else "the root"
            )
            is_head = heads.best[row] > relations.best[row]
            reason = _reason(
                table, row, aspects[int(surprisals[:, row].argmax())], "head" if is_head else "relation"
            )
            message = f"{mention(sentence, node)} is {link}, but {reason}"
            head = heads.alternatives[0, row] if is_head else table.head[row]
            examples = _examples(
                table, row, head, table.relation[row] if is_head else relations.alternatives[0, row]
            )
        repairs = tuple((Repair((edge,)), chance) for edge, chance in edges)
        yield Mark(sentence, node, "rare", message, float(evidence[row]), repairs=repairs, examples=examples)


def _allowance(table: WordTable, evidence: Floats) -> Floats:
    """What every use of a relation has against it, if the relation is rare by nature."""
    allowance = np.zeros(len(evidence))
    for base in np.flatnonzero(np.bincount(table.base[table.is_linked]) >= _FEWEST_OF_A_KIND):
        rows = table.is_linked & (table.base == base)
        allowance[rows] = max(float(np.median(evidence[rows])) - _BACKGROUND, 0.0)
    return allowance


def _examples(t: WordTable, row: int, head: int, relation: int) -> tuple[Example, ...]:
    """Where the same word, or else one of its class, has the likelier link."""
    alike = (t.relation == relation) & (t.tag == t.tag[row]) & (t.tag[t.head] == t.tag[head])
    same_word = alike & (t.lemma == t.lemma[row])
    return t.examples(row, same_word & (t.lemma[t.head] == t.lemma[head]), same_word, alike)


def _aspects(t: WordTable) -> list[_Aspect]:
    offset = np.where(t.head == t.start, 0, np.arange(len(t.head)) - t.head)
    reach = np.sign(offset) * np.searchsorted([1, 2, 4, 8], abs(offset), "right")

    def aspect(value: Ints, given: Ints, wording: str) -> _Aspect:
        condition = cell(given, t.is_linked)
        return _Aspect(how_many(cell(value, condition)), how_many(condition), wording)

    return [
        aspect(t.base, t.tag, "{tag} is {relation} in {share} other cases"),
        aspect(t.base, cell(t.lemma, t.tag), "this word is {relation} in {share} other cases"),
        aspect(t.tag[t.head], t.base, "the head of {relation} is {head_tag} in {share} other cases"),
        aspect(
            t.base[t.head], t.base, "the head of {relation} is itself {head_relation} in {share} other cases"
        ),
        aspect(reach, t.base, "{relation} stands {place} its head in {share} other cases"),
    ]


def _reason(table: WordTable, row: int, rarest: _Aspect, what: str) -> str:
    word, head = table.words[row], table.words[table.head[row]]
    alike, total = int(rarest.alike[row]) - 1, int(rarest.total[row]) - 1
    if alike * 20 >= total:
        return f"in like surroundings the corpus mostly has another {what}"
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


CHECK = Check(
    "rare",
    "tags, relations, directions and distances that are rare together in this corpus",
    ("swapped",),
    rarity_marks,
    for_suspicion=-_BACKGROUND,
    weight=1.0,
    is_about_links=True,
)
