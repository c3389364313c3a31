"""The last columns of CoNLL-2008 and 2009: one for each predicate, with the roles of its arguments."""

from collections.abc import Callable, Iterator

from atlas.formats.columns.block import Block
from atlas.formats.columns.blocks import blocks
from atlas.formats.columns.cells import text
from atlas.formats.columns.sentences import misfit
from atlas.formats.columns.shape import shape_of
from atlas.formats.columns.table import ColumnScheme
from atlas.formats.source import Source
from atlas.model import Edge, Problem, Sentence


def cell_at(row: list[str], column: int) -> str:
    return text(row[column]) if column < len(row) else ""


def read_with_roles(
    source: Source,
    columns: tuple[str, ...],
    syntax: Callable[[Block], Sentence],
    is_predicate: Callable[[list[str]], bool],
    first_role: int,
) -> Iterator[Sentence]:
    """Each row has at least the `columns`. `syntax` makes a sentence of them, which then gets its roles."""
    table = ColumnScheme(columns, shape_of(source.head()).separator, open_ended=True)
    for block in blocks(source, table):
        yield misfit(block, table) or _with_roles(syntax(block), block, is_predicate, first_role)


def _with_roles(
    sentence: Sentence, block: Block, is_predicate: Callable[[list[str]], bool], first_role: int
) -> Sentence:
    numbers = {word.line: number for number, word in enumerate(sentence.words, 1)}
    rows = {numbers[line]: row for row, line in zip(block.rows, block.lines, strict=True) if line in numbers}
    if not any(text(cell) for row in rows.values() for cell in row[first_role:]):
        return sentence
    predicates = [number for number, row in rows.items() if is_predicate(row)]
    columns = len(block.rows[0]) - first_role
    surplus = any(text(cell) for row in rows.values() for cell in row[first_role + len(predicates) :])
    if surplus or columns < len(predicates):
        message = f"{len(predicates)} predicates but {columns} columns of roles, so the roles are left out"
        problem = Problem("bad-field", message, block.lines[0])
        return sentence._replace(problems=(problem, *sentence.problems))
    roles = (
        Edge(predicate, number, role)
        for number, row in rows.items()
        for predicate, cell in zip(predicates, row[first_role:], strict=False)
        for role in text(cell).split("|")
        if role
    )
    return sentence._replace(secondary=(*sentence.secondary, *roles))
