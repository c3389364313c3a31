"""Reading a file by the plan of its columns."""

from collections.abc import Iterator

from atlas.formats.columns.blocks import blocks
from atlas.formats.columns.sentences import misfit
from atlas.formats.source import Source
from atlas.formats.table.assembly import NamedRows, assembled
from atlas.formats.table.contents import NO_VALUES
from atlas.formats.table.sampling import ColumnPlan, Row, TableScheme
from atlas.model import Sentence


def read_by_plan(source: Source, plan: ColumnPlan) -> Iterator[Sentence]:
    return assembled(_named_rows(source, plan), source.warn, plan.note)


def _named_rows(source: Source, plan: ColumnPlan) -> Iterator[NamedRows | Sentence]:
    scheme = TableScheme(plan)
    header = plan.header.strip()
    lines = (
        (number, "" if line.strip() == header else line)
        for number, line in plan.dialect.whole_rows(source.lines())
    )
    for block in blocks(source, scheme, lines):
        yield misfit(block, scheme) or NamedRows(
            [_named(row, plan) for row in block.rows], block.lines, block.comments, block.line
        )


def _named(row: Row, plan: ColumnPlan) -> dict[str, str]:
    cells = dict(zip(plan.roles, row, strict=False))
    cells |= {f"Column{place + 1}": row[place] for place in range(len(plan.roles), len(row))}
    if plan.header and not NO_VALUES.isdisjoint(row):
        form = cells["FORM"].lower()
        for role, cell in cells.items():
            is_word = role in ("FORM", "LEMMA", "TEXT") and cell.lower() == form
            if cell in NO_VALUES and not is_word:
                cells[role] = ""
    return cells
