"""Writing sentences in another format."""

from collections.abc import Iterable, Iterator
from typing import BinaryIO

from atlas import formats
from atlas.formats.losses import Losses
from atlas.messages import AtlasError, located, unknown, warn
from atlas.model import Sentence

_HOLD_PHRASES = ("tiger-xml",)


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
