"""Grouping the lines of a file by sentence, however the sentences are kept apart."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

from atlas.formats import limits
from atlas.formats.columns.block import Block, LooseLine
from atlas.formats.columns.quoting import quoted_where_needed, unquote
from atlas.formats.columns.table import (
    ColumnScheme,
    comment_in,
    follows,
    is_header,
    is_markup,
    row_of_blank_token,
)
from atlas.formats.source import Source

_MARKUP_ID = re.compile(r"""<s(?:entence)?\s(?:[^>]*?\s)?id=["']([^"']+)["']""")
_OPENING_ID = re.compile(r"[01]|1-[0-9]+|0\.1")
_BROKEN_OFF = re.compile(r"[0-9]+\t *")
_MOST_LINE_BREAKS = 100  # in one row


def blocks(
    source: Source, table: ColumnScheme, lines: Iterable[tuple[int, str]] | None = None
) -> Iterator[Block]:
    """`lines`, each with its number, stand in for those of the source."""
    return _Grouper(source, table).blocks(enumerate(source.lines(), 1) if lines is None else lines)


class _Grouper:
    """A sentence ends only when the next begins, since a stray blank line or comment may stand inside it."""

    def __init__(self, source: Source, table: ColumnScheme) -> None:
        self._source = source
        self._table = table
        self._current = Block()
        self._next = Block()  # the comments since the last row
        self._loose = Block()  # comments with a blank line after them
        self._strays: list[LooseLine] = []  # since the last row
        self._open_row: LooseLine | None = None  # a row that may go on in the next line
        self._is_first = True
        self._after_gap = False
        self._notes: set[str] = set()

    def blocks(self, numbered: Iterable[tuple[int, str]]) -> Iterator[Block]:
        table = self._table
        key = table.head_column if table.id_column is None else table.id_column
        width, key = (-1, 0) if key is None else (table.width, key)
        most_rows = 3 * limits.MAX_WORDS  # ranges and empty nodes have rows too
        has_plain_comments = table.id_column == 0 and table.separator == "\t"
        interrupted = True
        rows, lines = self._current.rows, self._current.lines
        for number, line in numbered:
            cells = line.split("\t")
            plain = len(cells) == width and cells[key].isdecimal() and "" not in cells and " " not in line
            careful = not plain or '"' in line
            if careful:
                if len(cells) == 1 and has_plain_comments and line.startswith("# "):
                    self._comment(line[1:], number)  # common enough to take the short way
                    interrupted = True
                    continue
                cells = self._careful_cells(line, number)
                if not cells:
                    interrupted = True
                    continue
            if interrupted or len(rows) > most_rows:
                yield from self._before_row(cells, number) if interrupted else self._relieve()
                rows, lines = self._current.rows, self._current.lines
                interrupted = False
            rows.append(cells)
            lines.append(number)
            if careful:
                self._current.has_odd_row = True
                self._current.has_quotes |= '"' in line
                self._current.is_padded |= line[-1] in "\t "
        self._gap()
        self._drop_loose()
        if rows:
            yield from self._finish(self._current)
            if self._strays:
                self._current = Block(self._strays[0].number)
                self._take_strays_as_rows()
                yield self._current

    def _careful_cells(self, line: str, number: int) -> list[str]:
        """The cells of a row. Any other line is dealt with here, and has none."""
        table = self._table
        if self._open_row and self._completes_row(self._open_row, line, number):
            return []
        if not line or line.isspace():
            self._gap()
            return []
        comment = comment_in(line, table.separator)
        # Without ids, "#" may be a word.
        if comment is not None and (table.id_column == 0 or not table.is_hash_word(line)):
            self._comment(comment, number, altered=len(comment) + 1 != len(line))
            return []
        cells = table.cells(line)
        if table.is_row(cells) and cells[table.form_column]:
            return cells
        if table.id_column == 0 and (row := row_of_blank_token(line, table.width)):
            return row
        if table.id_column == 0 and _BROKEN_OFF.fullmatch(line):
            self._open_row = LooseLine(line, cells, number)
            return cells
        if table.is_row(cells):
            return cells
        if not any(cells) or is_header(cells):
            if any(cells) and not table.is_named_by(cells):
                self._note("the header does not fit the columns under it, and was passed over", number)
            self._gap()
        elif is_markup(line):
            self._markup(line.strip(), number)
        elif self._is_faulty_row(line, cells):
            return cells
        else:
            self._strays.append(LooseLine(line, cells, number))
        return []

    def _completes_row(self, row: LooseLine, line: str, number: int) -> bool:
        """A token that is a line break spreads its row over several lines."""
        self._open_row = None
        if number != row.number + 1 or line[:1].strip() or row.text.count("\n") > _MOST_LINE_BREAKS:
            return False
        joined = f"{row.text}\n{line}"
        if not line.strip():
            self._open_row = row._replace(text=joined, number=number)
        elif cells := row_of_blank_token(joined, self._table.width):
            row.cells[:] = cells
            self._after_gap = False
            return True
        return False

    def _take_strays_as_rows(self) -> None:
        self._current.rows += [stray.cells for stray in self._strays]
        self._current.lines += [stray.number for stray in self._strays]
        self._strays = []

    def _is_faulty_row(self, line: str, cells: list[str]) -> bool:
        """Else the next row shows whether it is one, or the text of the next sentence."""
        if self._current.rows and "\t" in line.strip():
            return True
        is_within = self._current.rows and not self._after_gap and self._table.id_column is not None
        return self._table.may_be_first_row(line, cells) and not (is_within and not self._table.fits(cells))

    def _comment(self, comment: str, number: int, *, altered: bool = False) -> None:
        self._next.line = self._next.line or number
        self._next.comments.append(comment)
        self._next.has_altered_comments |= altered

    def _markup(self, tag: str, number: int) -> None:
        self._gap()
        if match := _MARKUP_ID.match(tag):
            self._comment(f" sent_id = {match[1]}", number)
        elif "=" in tag:
            self._comment(f" {tag}", number)

    def _gap(self) -> None:
        if self._strays and self._current.rows and not self._after_gap:
            self._take_strays_as_rows()
        if self._next.comments:
            closing = self._current.rows and not self._after_gap
            (self._current if closing else self._loose).comments += self._next.comments
            if not closing:
                self._loose.line = self._loose.line or self._next.line
            self._next = Block()
        self._after_gap = True

    def _drop_loose(self) -> None:
        if self._loose.comments:
            self._source.warn("comments with no sentence under them were passed over", self._loose.line)
            self._loose = Block()

    def _before_row(self, cells: list[str], number: int) -> Iterator[Block]:
        if self._current.rows and not self._begins_sentence(cells):
            self._current.comments += self._next.comments
            self._take_strays_as_rows()
            yield from self._relieve()
        else:
            if self._current.rows:
                yield from self._finish(self._current)
            if self._loose.comments:
                self._adopt_loose()
            self._current = self._next
            self._current.line = self._current.line or number
            if self._strays:
                self._current.above, self._strays = self._strays, []
        self._next = Block()
        self._after_gap = False

    def _adopt_loose(self) -> None:
        loose, own = self._loose, self._next
        if (loose.id and own.id) or (loose.text is not None and own.text is not None):
            self._drop_loose()  # they are those of a sentence with no words
        else:
            own.comments[:0] = loose.comments
            self._loose = Block()

    def _begins_sentence(self, cells: list[str]) -> bool:
        if self._table.id_column is None:
            return self._after_gap
        this = self._table.id_in(cells)
        if self._after_gap and self._table.ids_run_on:
            return True
        if not self._after_gap:
            return bool(_OPENING_ID.fullmatch(this)) and not follows(self._last_id(), this)
        return bool(self._next.id or self._loose.comments) or not follows(self._last_id(), this)

    def _last_id(self) -> str:
        return self._table.id_in(self._current.rows[-1])

    def _relieve(self) -> Iterator[Block]:
        """Give up the whole sentences of a long run of rows, so that memory stays bounded."""
        if len(self._current.rows) > 3 * limits.MAX_WORDS:
            *whole, self._current = self._parts(self._current)
            if len(self._current.rows) > 2 * limits.MAX_WORDS:
                raise limits.too_many_words(self._source.name, self._current.line)
            yield from map(self._tidied, whole)

    def _finish(self, block: Block) -> Iterator[Block]:
        return map(self._tidied, self._parts(block))

    def _parts(self, block: Block) -> list[Block]:
        """The block, cut where its numbering starts again: the blank lines may have been lost."""
        starts = self._table.sentence_starts(block.rows)
        if not starts:
            return [block]
        if self._table.needs_blank_lines:
            self._note("a new sentence begins here with no blank line before it", block.lines[starts[0]])
        parts = [
            Block(block.lines[start], [], block.rows[start:end], block.lines[start:end], block.has_quotes)
            for start, end in pairwise([0, *starts, len(block.rows)])
        ]
        parts[0] = replace(block, rows=parts[0].rows, lines=parts[0].lines)
        return parts

    def _tidied(self, block: Block) -> Block:
        if block.above or (block.has_odd_row and not self._table.is_row(block.rows[0])):
            from atlas.formats.columns.loose_text import settle_loose_lines

            settle_loose_lines(block, self._table, self._note, is_first=self._is_first)
        self._is_first = False
        if block.is_padded:
            block.comments = [comment.rstrip("\t ") for comment in block.comments]
        if block.has_quotes and self._table.separator == "\t":
            pristine = not block.has_altered_comments and (block.id or block.text is not None)
            text = (block.text or "") if pristine else None
            if quoted_where_needed(block.rows, self._table.form_column, text):
                self._note("cells are quoted as by a spreadsheet; the quotes were taken off", block.line)
                block.rows = [list(map(unquote, row)) for row in block.rows]
        return block

    def _note(self, message: str, line: int) -> None:
        if message not in self._notes:
            self._notes.add(message)
            self._source.warn(message, line)
