"""The verb `convert`."""

from collections.abc import Iterable, Iterator
from io import BytesIO
from itertools import chain
from pathlib import Path
from typing import BinaryIO, Unpack

from atlas import formats
from atlas.analysis.selection import Selection
from atlas.api.options import Selecting, refuse_unknown
from atlas.corpus import Corpus, FilePath, Inputs
from atlas.files import replacing
from atlas.formats.losses import Losses
from atlas.messages import AtlasError, located, unknown, warn
from atlas.model import Sentence

_HOLD_PHRASES = ("tiger-xml",)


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


def write_converted(sentences: Iterable[Sentence], to: str, stream: BinaryIO) -> None:
    """Write the readable sentences as UTF-8, and warn of all that the format `to` cannot hold."""
    if to not in formats.WRITABLE:
        raise AtlasError(unknown("format to write", to, formats.WRITABLE))
    readable: Iterable[Sentence] = (sentence for sentence in sentences if sentence.readable)
    if to not in _HOLD_PHRASES:
        readable = _warning_of_missing_heads(readable, to)
    losses = Losses(to)
    for text in formats.module(to).write(readable, losses):
        stream.write(text.encode())
    losses.report()


def _warning_of_missing_heads(sentences: Iterable[Sentence], to: str) -> Iterator[Sentence]:
    said = False
    for sentence in sentences:
        if not said and sentence.phrases and not sentence.has_dependencies:
            said = True
            message = f"has phrases but no dependencies, so {to} gets no heads; derive them with --heads"
            warn(located(sentence.file, sentence.line, message))
        yield sentence
