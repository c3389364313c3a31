"""A sentence made ready for one style, with all that is known about it."""

from typing import NamedTuple

from atlas.analysis.constituency import Constituency, analyse_phrases, has_only_phrases
from atlas.analysis.projectivity import Analysis, analyse
from atlas.model import Sentence


class Subject(NamedTuple):
    sentence: Sentence
    style: str
    analysis: Analysis
    phrases: Constituency | None  # in the phrase style only

    def intruders(self) -> set[int]:
        """The words that make an arc non-projective, or a phrase discontinuous."""
        if self.phrases:
            return set().union(*map(self.phrases.intruders, self.phrases.discontinuous()))
        return set().union(*self.analysis.non_projective.values())


def prepare(sentence: Sentence, style: str | None = None, ignore_punct: bool = False) -> Subject:
    if style is None:
        style = "phrase" if has_only_phrases(sentence) else "arcs"
    if style == "phrase" and not sentence.phrases and sentence.has_dependencies:
        from atlas.derive.phrases import with_phrases

        derived = with_phrases(sentence)
        # The edge that closes a cycle is drawn as a flag, and need not be a secondary edge too.
        sentence = (
            derived._replace(secondary=sentence.secondary) if analyse(sentence).faults.cycles else derived
        )
    elif style != "phrase" and sentence.phrases:
        from atlas.derive.heads import without_phrases

        sentence = without_phrases(sentence)
    phrases = analyse_phrases(sentence, ignore_punct) if style == "phrase" else None
    return Subject(sentence, style, analyse(sentence, ignore_punct), phrases)
