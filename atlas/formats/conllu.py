"""CoNLL-U, the format of Universal Dependencies."""

from collections.abc import Iterator

from atlas.formats.columns.conllu_writer import write
from atlas.formats.columns.sentences import read_table
from atlas.formats.columns.shape import shape_of
from atlas.formats.columns.table import CONLLU_COLUMNS, ColumnScheme
from atlas.formats.source import Source
from atlas.model import Sentence

__all__ = ["read", "sniff", "write"]


def sniff(head: str) -> bool:
    return shape_of(head).format == "conllu"


def read(source: Source) -> Iterator[Sentence]:
    return read_table(source, ColumnScheme(CONLLU_COLUMNS, shape_of(source.head()).separator))
