"""What can be wrong with a sentence's primary edges."""

from typing import NamedTuple

from atlas.model import ROOT, Sentence
from atlas.model.formats import traits
from atlas.model.punctuation import is_punctuation
from atlas.model.walks import Heads, find_cycles


class Faults(NamedTuple):
    """How a sentence falls short of being one tree."""

    cycles: tuple[tuple[int, ...], ...] = ()
    extra_roots: tuple[int, ...] = ()
    rootless: bool = False
    unattached: tuple[int, ...] = ()  # less the punctuation that a scheme leaves unlinked by design

    def __bool__(self) -> bool:
        return any(self)


def without_punctuation(sentence: Sentence, heads: Heads) -> list[int | None]:
    """The heads with punctuation unlinked. What hung on a mark moves up to the mark's own head."""
    marks = {k for k, word in enumerate(sentence.words, 1) if is_punctuation(word)}
    marks -= {k for k in marks if heads[k] == ROOT and k in heads}  # else its dependents would all be roots
    result: list[int | None] = []
    for node, head in enumerate(heads):
        passed = set()
        while head is not None and head in marks and head not in passed:
            passed.add(head)
            head = heads[head]
        result.append(None if node in marks or head in marks else head)
    return result


def find_faults(sentence: Sentence, heads: Heads) -> Faults:
    words = sentence.words
    headless = [k for k in range(1, len(words) + 1) if heads[k] is None]
    every_word_needs_a_head = traits(sentence.format).is_conllu
    if heads.count(None) == len(heads) and not (words and every_word_needs_a_head):
        return Faults()  # not parsed, which is no fault
    if not every_word_needs_a_head:
        explained = {problem.word for problem in sentence.problems if problem.severity == "suspicion"}
        headless = [k for k in headless if k in heads or not (is_punctuation(words[k - 1]) or k in explained)]
    roots = [k for k, head in enumerate(heads) if head == ROOT]
    return Faults(tuple(find_cycles(heads)), tuple(roots[1:]), not roots, tuple(headless))
