"""The figures of the CoNLL 2018 shared task that go beyond heads and relations."""

from collections.abc import Callable, Hashable
from typing import NamedTuple

from atlas.model import Word

_FUNCTION_RELATIONS = {"aux", "cop", "mark", "det", "clf", "case", "cc"}
_CONTENT_RELATIONS = {
    *("nsubj", "obj", "iobj", "csubj", "ccomp", "xcomp", "obl", "vocative", "expl", "dislocated", "advcl"),
    *("advmod", "discourse", "nmod", "appos", "nummod", "acl", "amod", "conj", "fixed", "flat", "compound"),
    *("list", "parataxis", "orphan", "goeswith", "reparandum", "root", "dep"),
}
_UNIVERSAL_FEATURES = {
    *("PronType", "NumType", "Poss", "Reflex", "Foreign", "Abbr", "Gender", "Animacy", "Number", "Case"),
    *("Definite", "Degree", "VerbForm", "Mood", "Tense", "Aspect", "Voice", "Evident", "Polarity", "Person"),
    "Polite",
}


class Scored(NamedTuple):
    """A word, in terms that both sides share."""

    word: Word
    link: tuple[int, str]  # its head and relation
    function_words: list[Hashable]


def is_content_word(word: Word) -> bool:
    return word.relation.partition(":")[0] in _CONTENT_RELATIONS


def is_function_word(word: Word) -> bool:
    return word.relation.partition(":")[0] in _FUNCTION_RELATIONS


def morphology(word: Word) -> Hashable:
    return word.tag, _features(word)


def _features(word: Word) -> frozenset[tuple[str, str]]:
    return frozenset(pair for pair in word.features if pair[0] in _UNIVERSAL_FEATURES)


def _same_lemma(gold: Scored, other: Scored) -> bool:
    return gold.word.lemma in ("", "_", other.word.lemma)


def _same_morphology(gold: Scored, other: Scored) -> bool:
    return morphology(gold.word) == morphology(other.word) and gold.function_words == other.function_words


_Agreement = Callable[[Scored, Scored], bool]
OF_ALL_WORDS: dict[str, _Agreement] = {
    "upos": lambda gold, other: gold.word.tag == other.word.tag,
    "xpos": lambda gold, other: gold.word.fine_tag == other.word.fine_tag,
    "ufeats": lambda gold, other: _features(gold.word) == _features(other.word),
    "lemmas": _same_lemma,
}
OF_CONTENT_WORDS: dict[str, _Agreement] = {
    "clas": lambda gold, other: gold.link == other.link,
    "mlas": lambda gold, other: gold.link == other.link and _same_morphology(gold, other),
    "blex": lambda gold, other: gold.link == other.link and _same_lemma(gold, other),
}
