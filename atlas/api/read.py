"""The verb `read`."""

from typing import Unpack

from atlas.analysis.selection import Selection
from atlas.api.options import InputOptions
from atlas.api.verb import verb
from atlas.corpus import Corpus, Inputs
from atlas.model import Sentence


@verb(InputOptions)
def read(inputs: Inputs, **options: Unpack[InputOptions]) -> list[Sentence]:
    """The sentences of a treebank. One that cannot be read is a placeholder that is not `readable`."""
    return list(Selection(options).apply(Corpus(inputs, options)))
