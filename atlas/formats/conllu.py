"""CoNLL-U, the format of Universal Dependencies."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from atlas.formats.columns.sentences import read_table
from atlas.formats.columns.shape import shape_of
from atlas.formats.columns.table import CONLLU_COLUMNS, ColumnScheme
from atlas.formats.source import Source
from atlas.model import Sentence

if TYPE_CHECKING:
    from atlas.formats.losses import Losses


def sniff(head: str) -> bool:
    return shape_of(head).format == "conllu"


def read(source: Source) -> Iterator[Sentence]:
    return read_table(source, ColumnScheme(CONLLU_COLUMNS, shape_of(source.head()).separator))


def write(sentences: Iterable[Sentence], losses: "Losses") -> Iterator[str]:
    from atlas.formats.columns import conllu_writer

    return conllu_writer.write(sentences, losses)
