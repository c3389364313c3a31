"""The verb `convert`."""

from collections.abc import Iterator
from io import BytesIO
from itertools import chain
from pathlib import Path
from typing import BinaryIO, Unpack

from atlas.analysis.selection import Selection
from atlas.api.convert import write_converted
from atlas.api.options import Selecting, refuse_unknown
from atlas.corpus import Corpus, FilePath, Inputs
from atlas.files import replacing
from atlas.model import Sentence


def convert(
    inputs: Inputs, to: str, output: FilePath | None = None, **options: Unpack[Selecting]
) -> str | None:
    """Write a treebank in the format `to`. Without an `output`, the text is returned."""
    refuse_unknown(options, Selecting)
    if output is None:
        stream = BytesIO()
        convert_to_stream(inputs, to, stream, options)
        return stream.getvalue().decode()
    sentences = _sentences(inputs, options)
    with replacing(Path(output)) as file:
        write_converted(sentences, to, file)
    return None


def convert_to_stream(inputs: Inputs, to: str, stream: BinaryIO, options: Selecting) -> None:
    write_converted(_sentences(inputs, options), to, stream)


def _sentences(inputs: Inputs, options: Selecting) -> Iterator[Sentence]:
    sentences = Selection(options).apply(Corpus(inputs, options))
    sentences = chain([next(sentences)], sentences)  # bad input fails here, before anything is written
    if not options.get("heads"):
        return sentences
    from atlas.derive.heads import without_phrases

    return map(without_phrases, sentences)
