"""Bick's export from Constraint Grammar, in which every conjunct but the first is labelled CJT."""

from atlas.derive.cg_functions import function_of
from atlas.formats.losses import Losses
from atlas.model import Sentence, Word
from atlas.model.formats import traits

_COORDINATORS = frozenset(("CO", "CNP", "CVP", "KC", "CC"))


def with_conjunct_labels(sentence: Sentence, losses: Losses) -> Sentence:
    """Relabel each word that follows its head, has the same function, and is shown to be a conjunct.

    The same function alone is not enough: a chain of auxiliaries or postmodifiers has that too.
    """
    if not traits(sentence.format).has_cg_tags:
        return sentence
    words = list(sentence.words)
    coordinators = [(k, word.head or 0) for k, word in enumerate(words, 1) if _coordinates(word)]
    coordinated = {head for k, head in coordinators if head < k}
    introduced = {head for k, head in coordinators if head > k}
    for k, word in enumerate(sentence.words, 1):
        if not word.head or word.head > k or not word.relation:
            continue
        first = sentence.words[word.head - 1]
        echoes = function_of(word.relation) == function_of(first.relation)
        is_shown = _has_tag(word, "<cjt>") or word.head in coordinated or k in introduced
        if (echoes and is_shown) or (_has_tag(word, "<cjt>") and _has_tag(first, "<cjt-head>")):
            words[k - 1] = word._replace(relation="CJT", misc=(*word.misc, ("function", word.relation)))
            losses.note("a later conjunct's function as its label, which is CJT; see `function`", sentence)
    return sentence._replace(words=tuple(words))


def _coordinates(word: Word) -> bool:
    is_estonian = word.tag == "J" and _has_tag(word, "crd")
    return is_estonian or word.tag in _COORDINATORS or word.relation.lstrip("@") in _COORDINATORS


def _has_tag(word: Word, tag: str) -> bool:
    return any(tag in name or tag in value for name, value in word.features + word.misc)
