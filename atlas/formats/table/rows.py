"""Reading a file by the plan of its columns."""

from collections.abc import Iterator

from atlas.formats.columns.blocks import blocks
from atlas.formats.columns.sentences import misfit
from atlas.formats.columns.table import comment_in
from atlas.formats.source import Source
from atlas.formats.table.assembly import Cells, NamedRows, assembled
from atlas.formats.table.contents import NO_VALUES, filled, integer
from atlas.formats.table.sampling import ColumnPlan, Row, TableScheme
from atlas.model import Sentence


def read_by_plan(source: Source, plan: ColumnPlan) -> Iterator[Sentence]:
    return assembled(_named_rows(source, plan), source.warn, plan.note)


def _named_rows(source: Source, plan: ColumnPlan) -> Iterator[NamedRows | Sentence]:
    scheme = TableScheme(plan)
    for block in blocks(source, scheme, _without_header(source, plan, scheme)):
        yield misfit(block, scheme) or NamedRows(
            _named(block.rows, plan), block.lines, block.comments, block.line
        )


def _without_header(source: Source, plan: ColumnPlan, scheme: TableScheme) -> Iterator[tuple[int, str]]:
    """The header may come again, where tables were joined end to end."""
    header = plan.header.strip()
    is_above = bool(header)
    for number, line in plan.dialect.whole_rows(source.lines()):
        is_header = line.strip() == header
        is_above = is_above and not is_header and not scheme.is_row(scheme.cells(line))
        if is_above and any(map(str.isalnum, line)) and comment_in(line, scheme.separator) is None:
            source.warn("the text above the header was passed over as a title", number)
            continue
        yield number, "" if is_header else line


def _named(rows: list[Row], plan: ColumnPlan) -> list[Cells]:
    names = [*plan.roles, *(f"Column{place + 1}" for place in range(len(plan.roles), len(rows[0])))]
    named = [dict(zip(names, row, strict=True)) for row in rows]
    if plan.header:
        is_labelled = bool(filled([cells.get("DEPREL", "") for cells in named]))
        for cells, row in zip(named, rows, strict=True):
            if not NO_VALUES.isdisjoint(row):
                _blank_missing_values(cells, is_labelled=is_labelled)
    return named


def _blank_missing_values(cells: Cells, *, is_labelled: bool) -> None:
    """NA may also be a word, or a relation as in Talbanken."""
    form, has_head = cells["FORM"].lower(), integer(cells.get("HEAD", "")) is not None
    for role, cell in cells.items():
        is_word = role in ("FORM", "LEMMA", "TEXT") and cell.lower() == form
        is_relation = role == "DEPREL" and cell == "NA" and has_head and is_labelled
        if cell in NO_VALUES and not is_word and not is_relation:
            cells[role] = ""
