"""A sentence with all that is known of its shape."""

from typing import NamedTuple

from atlas.analysis.constituency import Constituency
from atlas.analysis.projectivity import Analysis
from atlas.model import Sentence


class AnalysedSentence(NamedTuple):
    sentence: Sentence
    analysis: Analysis
    phrases: Constituency | None = None  # only if its phrases are what is shown

    def intruders(self) -> set[int]:
        """The words that make an arc non-projective, or a phrase discontinuous."""
        if self.phrases:
            return set().union(*map(self.phrases.intruders, self.phrases.discontinuous()))
        return set().union(*self.analysis.non_projective.values())
