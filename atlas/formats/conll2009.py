"""CoNLL-2009: each annotation as gold and as predicted, then a column of roles for each predicate."""

from collections.abc import Iterator
from dataclasses import replace

from atlas.formats.columns.block import Block
from atlas.formats.columns.cells import text
from atlas.formats.columns.semantic_roles import cell_at, read_with_roles
from atlas.formats.columns.sentences import build
from atlas.formats.columns.shape import shape_of
from atlas.formats.columns.table import ColumnScheme
from atlas.formats.source import Source
from atlas.model import Sentence

_SYNTAX = (
    *("ID", "FORM", "LEMMA", "PLEMMA", "UPOS", "PPOS"),
    *("FEATS", "PFEAT", "HEAD", "PHEAD", "DEPREL", "PDEPREL"),
)
_FILLPRED, _PRED, _FIRST_ROLE = 12, 13, 14
_GOLD_COLUMNS = range(2, len(_SYNTAX), 2)  # each is followed by its prediction
_KEPT = ColumnScheme((*_SYNTAX, "PRED"), "\t")


def sniff(head: str) -> bool:
    return shape_of(head).format == "conll2009"


def read(source: Source) -> Iterator[Sentence]:
    return read_with_roles(
        source, _SYNTAX, lambda block: build(_syntax(block), _KEPT), _is_predicate, _FIRST_ROLE
    )


def _syntax(block: Block) -> Block:
    """A parser's output has predictions only, and they stand in. Else those that differ are kept too."""
    rows = [[*row[: len(_SYNTAX)], cell_at(row, _PRED)] for row in block.rows]
    for gold in _GOLD_COLUMNS:
        blank = not any(text(row[gold]) for row in rows)
        for row in rows:
            if blank:
                row[gold] = row[gold + 1]
            if row[gold] == row[gold + 1]:
                row[gold + 1] = "_"
    return replace(block, rows=rows)


def _is_predicate(row: list[str]) -> bool:
    return bool(cell_at(row, _PRED)) or cell_at(row, _FILLPRED) == "Y"
