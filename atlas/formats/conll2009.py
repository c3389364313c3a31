"""CoNLL-2009: each annotation as gold and as predicted, then a column of roles for each predicate."""

from collections.abc import Iterator
from dataclasses import replace

from atlas.formats.columns.blocks import Block, blocks
from atlas.formats.columns.cells import text
from atlas.formats.columns.sentences import build, misfit
from atlas.formats.columns.shape import shape_of
from atlas.formats.columns.table import ColumnScheme
from atlas.formats.source import Source
from atlas.model import Edge, Problem, Sentence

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
    table = ColumnScheme(_SYNTAX, shape_of(source.head()).separator, open_ended=True)
    for block in blocks(source, table):
        yield misfit(block, table) or _with_roles(build(_syntax(block), _KEPT), block)


def _syntax(block: Block) -> Block:
    """A parser's output has predictions only, and they stand in. Else those that differ are kept too."""
    rows = [[*row[: len(_SYNTAX)], _cell(row, _PRED)] for row in block.rows]
    for gold in _GOLD_COLUMNS:
        blank = not any(text(row[gold]) for row in rows)
        for row in rows:
            if blank:
                row[gold] = row[gold + 1]
            if row[gold] == row[gold + 1]:
                row[gold + 1] = "_"
    return replace(block, rows=rows)


def _cell(row: list[str], column: int) -> str:
    return text(row[column]) if column < len(row) else ""


def _with_roles(sentence: Sentence, block: Block) -> Sentence:
    numbers = {word.line: number for number, word in enumerate(sentence.words, 1)}
    rows = {numbers[line]: row for row, line in zip(block.rows, block.lines, strict=True) if line in numbers}
    if not any(text(cell) for row in rows.values() for cell in row[_FIRST_ROLE:]):
        return sentence
    predicates = [number for number, row in rows.items() if _cell(row, _PRED) or _cell(row, _FILLPRED) == "Y"]
    columns = len(block.rows[0]) - _FIRST_ROLE
    surplus = any(text(cell) for row in rows.values() for cell in row[_FIRST_ROLE + len(predicates) :])
    if surplus or columns < len(predicates):
        message = f"{len(predicates)} predicates but {columns} columns of roles, so the roles are left out"
        problem = Problem("bad-field", message, block.lines[0])
        return sentence._replace(problems=(problem, *sentence.problems))
    roles = (
        Edge(predicate, number, role)
        for number, row in rows.items()
        for predicate, cell in zip(predicates, row[_FIRST_ROLE:], strict=False)
        for role in text(cell).split("|")
        if role
    )
    return sentence._replace(secondary=tuple(roles))
