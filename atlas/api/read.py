"""The verb `read`."""

from typing import Unpack

from atlas.analysis.selection import Selection
from atlas.api.options import Selecting, refuse_unknown
from atlas.corpus import Corpus, Inputs
from atlas.model import Sentence


def read(inputs: Inputs, **options: Unpack[Selecting]) -> list[Sentence]:
    """The sentences of a treebank. One that cannot be read is a placeholder that is not `readable`."""
    refuse_unknown(options, Selecting)
    return list(Selection(options).apply(Corpus(inputs, options)))
