"""Telling punctuation from words, in any tag set."""

import unicodedata
from functools import lru_cache

from atlas.model import Word

UNIVERSAL_TAGS = frozenset(
    "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".split()  # noqa: SIM905
)
# Unicode files these under punctuation, but they are read aloud as words.
_SPOKEN_SIGNS = frozenset("%‰&#@§")


def is_punctuation(word: Word) -> bool:
    if word.tag in UNIVERSAL_TAGS:
        return word.tag == "PUNCT"
    return word.tag.lower() in ("punc", "punct") or word.relation == "punct" or _only_marks(word.form)


@lru_cache(maxsize=1 << 14)
def _only_marks(form: str) -> bool:
    return form not in ("", "_") and all(
        char == "`" or (unicodedata.category(char)[0] == "P" and char not in _SPOKEN_SIGNS) for char in form
    )
