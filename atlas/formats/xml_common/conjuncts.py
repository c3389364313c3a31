"""Bick's export from Constraint Grammar, in which every conjunct but the first is labelled CJT."""

from atlas.formats.losses import Losses
from atlas.model import Sentence, Word

_COORDINATORS = frozenset(("CO", "CNP", "CVP", "KC", "CC"))


def with_conjunct_labels(sentence: Sentence, losses: Losses) -> Sentence:
    """Relabel each word that follows its head, has the same function, and is shown to be a conjunct.

    The same function alone is not enough: a chain of auxiliaries or postmodifiers has that too.
    """
    if sentence.format != "cg":
        return sentence
    words = list(sentence.words)
    coordinators = [(k, word.head or 0) for k, word in enumerate(words, 1) if _coordinates(word)]
    coordinated = {head for k, head in coordinators if head < k}
    introduced = {head for k, head in coordinators if head > k}
    for k, word in enumerate(sentence.words, 1):
        echoes = word.head and word.head < k and word.relation == sentence.words[word.head - 1].relation
        if echoes and word.relation and (_is_marked(word) or word.head in coordinated or k in introduced):
            words[k - 1] = word._replace(relation="CJT", misc=(*word.misc, ("function", word.relation)))
            losses.note("a later conjunct's function as its label, which is CJT; see `function`", sentence)
    return sentence._replace(words=tuple(words))


def _coordinates(word: Word) -> bool:
    return word.tag in _COORDINATORS or word.relation.lstrip("@") in _COORDINATORS


def _is_marked(word: Word) -> bool:
    return any("<cjt>" in name or "<cjt>" in value for name, value in word.features + word.misc)
