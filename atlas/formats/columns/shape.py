"""Sizing up the start of a file: what parts its columns, how many there are, which format that means."""

import re
from collections import Counter
from functools import lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from atlas.formats.columns.table import (
    ALIGNING_TABS,
    CONLLU_COLUMNS,
    DEPS_CELL,
    HEAD_CELL,
    ID,
    ID_CELL,
    MISC_CELL,
    RELATION_CELL,
    TAG_CELL,
    WHOLE_NUMBER,
    comment_in,
    is_header,
    is_markup,
    split,
    trimmed,
    whole_lines,
)

if TYPE_CHECKING:
    from atlas.formats.table.sampling import ColumnPlan

_SEPARATORS = "\t ,;"
_ROWS_SAMPLED = 200
_LONGEST_PREAMBLE = 30

_COLUMN_LIST = re.compile(r"\s*global\.columns\s*=(.*)")
_CONLLU_COMMENT = re.compile(r"\s*(sent_id\b|text\s*=|newdoc\b|newpar\b|global\.columns)")
_UNIVERSAL_TAG = re.compile(
    "ADJ|ADP|ADV|AUX|C?CONJ|DET|INTJ|NOUN|NUM|PART|PRON|PROPN|PUNCT|SCONJ|SYM|VERB|X|_"
)


class Shape(NamedTuple):
    format: str | None  # None: it looks like none of the column formats
    separator: str
    width: int
    rows: list[list[str]]  # a sample of those that have this width
    declared: tuple[str, ...]  # by a `global.columns` comment
    is_marked: bool = False  # by the comments of CoNLL-U
    is_regular: bool = False  # nearly all rows have this width
    plan: "ColumnPlan | None" = None  # if the columns are not those of a standard


def declared_columns(comment: str) -> tuple[str, ...]:
    match = _COLUMN_LIST.match(comment)
    return tuple(match[1].split()) if match else ()


def head_column(rows: list[list[str]]) -> int | None:
    """The first column after the first that nearly always holds a number."""
    for column in range(2 if is_numbered(rows) and len(rows[0]) > 3 else 1, len(rows[0]) if rows else 0):
        cells = [row[column] for row in rows if row[column] != "_"]
        numbers = [cell for cell in cells if WHOLE_NUMBER.fullmatch(cell)]
        if len(numbers) > 0.7 * len(cells) and any(float(number) == 0 for number in numbers):
            return column
    return None


def is_numbered(rows: list[list[str]]) -> bool:
    """Whether the first column counts the words."""
    ids = [int(match[1]) if (match := WHOLE_NUMBER.fullmatch(row[0])) else -1 for row in rows]
    in_step = [this for last, this in pairwise([0, *ids]) if this > 0 and this in (1, last + 1)]
    return len(in_step) > 0.7 * len(rows)


@lru_cache(maxsize=1)  # each column format asks about the same text in turn
def shape_of(head: str) -> Shape:
    lines = whole_lines(head)
    shape = _outward_shape(lines)
    if shape.format == "conllu-plus" or _is_plain(shape, lines):
        return shape
    from atlas.formats.table.verdict import verdict

    format, plan = verdict(head, shape)
    return shape._replace(format=format, plan=plan)


def _is_plain(shape: Shape, lines: list[str]) -> bool:
    """Whether the ten columns are beyond doubt the standard ones, so that a closer look can be saved."""
    if shape.format not in ("conllu", "conllx") or shape.width != 10 or not shape.is_regular:
        return False
    first = next(line for line in lines if line.strip() and comment_in(line, shape.separator) is None)
    words = [row for row in shape.rows if row[ID_CELL].isdecimal()]
    roots = [row for row in words if row[HEAD_CELL] == "0"]
    sentences = [row for row in words if row[ID_CELL] == "1"]
    odd = [
        row
        for row in words
        if not row[HEAD_CELL].isdecimal()
        or row[ID_CELL] in ("0", row[HEAD_CELL])
        or row[RELATION_CELL] == "_"
    ]
    has_roots = len(sentences) / 2 <= len(roots) < 2 * len(sentences)
    return first.startswith("1") and has_roots and 50 * len(odd) <= len(words)


def _outward_shape(lines: list[str]) -> Shape:
    """By the number of columns, and the look of a few."""
    shapes = []
    for separator in _SEPARATORS:
        shape = _shape(lines, separator)
        shapes.append(_or_aligned(shape, lines) if separator == "\t" else shape)
        if shapes[-1].format:
            return shapes[-1]
    return next((shape for shape in shapes if shape.width > 1), shapes[0])


def _or_aligned(shape: Shape, lines: list[str]) -> Shape:
    """Two tabs in a row may hold an empty cell, or just line up the columns."""
    if shape.format == "conllu" or not any("\t\t" in line for line in lines):
        return shape
    aligned = _shape(lines, ALIGNING_TABS)
    more_regular = len(aligned.rows) > len(shape.rows) or not any(any(row[1:2]) for row in shape.rows)
    return aligned if aligned.format and (more_regular or not shape.format) else shape


def _shape(lines: list[str], separator: str) -> Shape:
    comments, rows = _sample(lines, separator)
    declared = next(filter(None, map(declared_columns, comments)), ())
    widths = Counter(len(row) for row in rows if len(row) > 1)
    width = max(widths, key=lambda width: (widths[width], width == 10, width), default=1)
    typical = [row for row in rows if len(row) == width]
    format: str | None
    if declared and declared != CONLLU_COLUMNS:
        format = "conllu-plus" if widths[len(declared)] or len(declared) == 1 else None
    else:
        format = _numbered_format(comments, rows, separator) or _unnumbered_format(comments, rows, typical)
    if format in ("conllu", "conllx") and separator[0] != "\t" and not _has_empty_cells_or_heads(typical):
        format = None
    if format == "conllx":
        typical = [row for row in rows if _is_numbered_row(row)]
        width = _usual_width(typical)
        typical = [row for row in typical if len(row) == width]
    is_marked = any(map(_CONLLU_COMMENT.match, comments))
    return Shape(format, separator, width, typical, declared, is_marked, len(typical) >= 0.7 * len(rows))


def _sample(lines: list[str], separator: str) -> tuple[list[str], list[list[str]]]:
    comments: list[str] = []
    rows: list[list[str]] = []
    for line in lines:
        comment = comment_in(line, separator)
        if comment is not None:
            comments.append(comment)
        elif not is_markup(line):
            padded = split(line, separator)
            cells = trimmed(padded)
            if any(map(str.strip, cells)) and not is_header(cells):
                rows.append(padded[:10] if 8 <= len(cells) < 10 <= len(padded) else cells)
                if len(rows) == _ROWS_SAMPLED:
                    break
    return comments, rows


def _is_numbered_row(row: list[str]) -> bool:
    return len(row) >= 6 and bool(ID.fullmatch(row[0]))


def _usual_width(rows: list[list[str]]) -> int:
    widths = Counter(map(len, rows))
    return max(widths, key=lambda width: (widths[width], width == 10))


def _prevail(good: list[bool]) -> bool:
    """Whether good rows start soon, after a title at most, and are the rule from there on."""
    if True not in good[:_LONGEST_PREAMBLE]:
        return False
    return 2 * good.count(True) >= len(good) - good.index(True)


def _numbered_format(comments: list[str], rows: list[list[str]], separator: str) -> str | None:
    marked = any(map(_CONLLU_COMMENT.match, comments))
    numbered = [row for row in rows if _is_numbered_row(row)]
    has_ten = any(len(row) == 10 for row in rows)
    if marked and (not rows or (has_ten and (numbered or separator == "\t"))):
        return "conllu"
    if not _prevail([_is_numbered_row(row) for row in rows]) or not any(map(_has_words, numbered)):
        return None
    if separator[0] != "\t" and not is_numbered([row for row in numbered if WHOLE_NUMBER.fullmatch(row[0])]):
        return None
    width = _usual_width(numbered)
    if width >= 12 and all(_is_head(row[8]) or _is_head(row[9]) for row in numbered[-3:] if len(row) >= 12):
        return "conll2009"
    if width == 10:
        return "conllu" if _is_universal(comments, [row for row in numbered if len(row) == 10]) else "conllx"
    if width < 9:
        return "conllx"
    return "conllu" if marked or any(len(row) == 10 for row in numbered) else None


def _has_words(cells: list[str]) -> bool:
    return any(re.search(r"[^\d.,-]", cell) for cell in cells)


def _is_head(cell: str) -> bool:
    return cell == "_" or bool(WHOLE_NUMBER.fullmatch(cell))


def _has_empty_cells_or_heads(rows: list[list[str]]) -> bool:
    """A numbered list in prose has neither."""
    return any("_" in row or "0" in row[5:7] for row in rows)


def _is_universal(comments: list[str], rows: list[list[str]]) -> bool:
    """CoNLL-U and CoNLL-X both have ten columns, and differ in the last two."""
    if any(not WHOLE_NUMBER.fullmatch(row[ID_CELL]) for row in rows):
        return True
    if any(row[DEPS_CELL].isdecimal() for row in rows):
        return False
    if comments or any(":" in row[DEPS_CELL] or "=" in row[MISC_CELL] for row in rows):
        return True
    return all(_UNIVERSAL_TAG.fullmatch(row[TAG_CELL]) for row in rows)


def _unnumbered_format(comments: list[str], rows: list[list[str]], typical: list[list[str]]) -> str | None:
    if not typical or not 3 <= len(typical[0]) <= 5 or any(text.startswith("BOS") for text in comments):
        return None
    column = head_column(typical)
    if column is None or not _prevail([len(row) == len(typical[0]) for row in rows]):
        return None
    # Counts and measures in some other table soon outgrow the number of its rows.
    heads = [float(row[column]) for row in typical if WHOLE_NUMBER.fullmatch(row[column])]
    reach = len(rows) + len(comments) if len(rows) < _ROWS_SAMPLED else 10 * _ROWS_SAMPLED
    wordy = any(_has_words(row[:column]) for row in typical)
    near = [head for head in heads if head <= reach]
    return "malt-tab" if wordy and len(near) >= 0.6 * len(heads) else None
