"""What the tags of Constraint Grammar mean, for its reader, its writers and attachment grammars."""

import re
import unicodedata
from functools import lru_cache

from atlas.model import Word

_PUNCTUATION_CLASSES = frozenset({"PU", "Z", "CLB", "PUNCT", "PUNC", "sent", "cm"})
_CLAUSE_FUNCTION = re.compile(r"@#?(FS|ICL|AS)-@?(.+)")


def is_punctuation(word: Word) -> bool:
    if word.tag in _PUNCTUATION_CLASSES:
        return True
    if word.form[:1].isalnum() or word.relation not in ("", "PU", "punct"):
        return False
    return all(unicodedata.category(character)[0] in "PS" for character in word.form)


def function_tags(tag: str) -> list[str]:
    """A function tag and what it implies: @FS-N< is a finite clause, @FS-@N<, and a postnominal, @N<."""
    clause = _CLAUSE_FUNCTION.fullmatch(tag)
    if not clause:
        return [tag]
    form, function = clause.groups()
    return [tag, f"@{form}-{function}", f"@{form}-@{function}", f"@{function}"]


@lru_cache(maxsize=1024)
def function_of(relation: str) -> str:
    """What two conjuncts share: SUBJ for SUBJ>, <SUBJ and FS-<SUBJ. But >N and N< stay apart."""
    return function_tags("@" + relation)[-1][1:].removeprefix("<").removesuffix(">")
