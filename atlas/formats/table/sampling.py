"""The first rows of a table, under one guess at what parts its columns."""

import csv
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice, pairwise
from typing import NamedTuple

from atlas.formats.columns.table import ColumnScheme, comment_in, is_markup, split, trimmed
from atlas.formats.table.contents import Column
from atlas.formats.table.cutting import sentence_starts

_LINES_SAMPLED = 300
_LONGEST_CELL = 50  # in lines
_WIDEST = 200
_NARROWEST_WITH_ROLES = 8  # a column for each predicate makes the width vary

Row = list[str]


class Dialect(NamedTuple):
    separator: str
    quotes_text: bool = False  # as R does, whatever the separator

    def split(self, line: str) -> Row:
        if not self.quotes_text or self.separator in ",;":
            return split(line, self.separator)
        with suppress(csv.Error):
            rows = csv.reader([line.strip(" ")], delimiter=self.separator[0], escapechar="\\")
            return next(rows, [])
        return [line]

    def whole_rows(self, lines: Iterable[str]) -> Iterator[tuple[int, str]]:
        """Each line with its number. A line break within quotes ends no line."""
        numbered = enumerate(lines, 1)
        ahead: list[tuple[int, str]] = []
        while item := ahead.pop(0) if ahead else next(numbered, None):
            number, line = item
            if self._ends_in_quotes(line):
                ahead += islice(numbered, _LONGEST_CELL - len(ahead))
                closing = next((k for k, (_, text) in enumerate(ahead) if '"' in text), None)
                joined = line
                while closing is not None and closing < len(ahead):
                    joined = "\n".join([line, *(text for _, text in ahead[: closing + 1])])
                    if not self._ends_in_quotes(joined):
                        break
                    closing += 1
                if closing is not None and closing < len(ahead) and self._may_join(joined):
                    line = joined
                    del ahead[: closing + 1]
            yield number, line

    def _ends_in_quotes(self, line: str) -> bool:
        return line.count('"') % 2 == 1 and (line.startswith('"') or self.separator + '"' in line)

    def _may_join(self, joined: str) -> bool:
        """A bare quotation mark is a word, and must not swallow the rows down to the next one."""
        with suppress(csv.Error):
            cells = next(csv.reader([joined], delimiter=self.separator[0], strict=True))
            broken = [cell for cell in cells if "\n" in cell]
            if self.separator in ",;" or self.quotes_text:
                return not any(cell.startswith(self.separator) for cell in broken)
            return all(cell.isspace() for cell in broken)
        return False


class TableScheme(ColumnScheme):
    needs_blank_lines = False

    def __init__(self, plan: "ColumnPlan") -> None:
        super().__init__(plan.roles, plan.dialect.separator, open_ended=plan.open_ended)
        self.ids_run_on = plan.ids_run_on
        self._plan = plan

    def cells(self, line: str) -> Row:
        cells = self._plan.dialect.split(line) if self._plan.dialect.quotes_text else super().cells(line)
        # An editor may have taken the empty cells off the end of the line.
        padded = cells + [""] * (self.width - len(cells))
        lost = self.names[len(cells) :]
        return padded if self._plan.header and "DEPREL" not in lost and self.has_head(padded) else cells

    def sentence_starts(self, rows: list[Row]) -> list[int]:
        return sentence_starts(rows, self.names)


class ColumnPlan(NamedTuple):
    roles: tuple[str, ...]  # for each column; one with no role has the name of its attribute
    dialect: Dialect
    header: str = ""  # the line
    open_ended: bool = False
    ids_run_on: bool = False  # through the file, so that only blank lines end a sentence
    note: str = ""  # what was guessed


class TableSample(NamedTuple):
    dialect: Dialect
    width: int
    open_ended: bool
    groups: list[list[Row]]  # as blank lines part them

    @property
    def rows(self) -> list[Row]:
        return [row for group in self.groups for row in group]

    @property
    def columns(self) -> list[Column]:
        return list(zip(*self.rows, strict=True))

    def sentences(self, roles: Sequence[str]) -> list[list[Row]]:
        is_double_spaced = all(len(group) == 1 for group in self.groups) and "ID" in roles
        return [
            group[start:end]
            for group in ([self.rows] if is_double_spaced else self.groups)
            for start, end in pairwise([0, *sentence_starts(group, roles), len(group)])
        ]


def sample_of(lines: Sequence[str], dialect: Dialect) -> TableSample | None:
    """None unless most lines have the same number of columns."""
    groups: list[list[str]] = [[]]
    for _, line in islice(dialect.whole_rows(lines), _LINES_SAMPLED):
        if not line.strip(" \t" + dialect.separator) or is_markup(line):
            groups.append([])
        elif comment_in(line, dialect.separator) is None:
            groups[-1].append(line)
    cells = [list(map(dialect.split, group)) for group in groups if group]
    rows = [row for group in cells for row in group]
    widths = {_width(group) for group in cells if len(group) > 1}
    open_ended = len(widths) > 1 and min(widths) >= _NARROWEST_WITH_ROLES and dialect.separator not in ",;"
    width = min(widths) if open_ended else _width(rows)
    if not 2 <= width <= _WIDEST:
        return None

    def fits(row: Row) -> bool:
        return width <= len(row) and (open_ended or len(trimmed(row)) <= width)

    fitting = [kept for group in cells if (kept := [row[:width] for row in group if fits(row)])]
    sample = TableSample(dialect, width, open_ended, fitting)
    return sample if 2 * len(sample.rows) >= len(rows) else None


def _width(rows: list[Row]) -> int:
    lengths = Counter(len(row) for row in rows if len(row) > 1)
    usual = max(lengths, key=lambda length: (lengths[length], length), default=0)
    return max((len(trimmed(row)) for row in rows if len(row) == usual), default=0)
