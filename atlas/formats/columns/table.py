"""The columns of a file, and how one of its lines falls into them."""

import csv
import re
from contextlib import suppress

from atlas.formats.columns.quoting import all_text_is_quoted, is_quoted, unquote

CONLLU_COLUMNS = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")

ALIGNING_TABS = "\t\t"  # a separator: as many tabs as line the columns up

# A word, a range or an empty node.
ID = re.compile(r"[0-9]{1,9}(?:[-.][0-9]{1,9})?")
# Scripts that hold numbers as floats write 2 as 2.0.
WHOLE_NUMBER = re.compile(r"([0-9]{1,9})(?:\.0+)?")

_MARKUP = re.compile(r"</?[A-Za-z?!][^\t]*>|```\w*")
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|[A-Z/0]+[!?])[\t,;]")  # such as #REF! in place of an id
_HEADER_WORDS = {"form", "word", "token", "wordform"}
_HEADER_OTHERS = {"id", "head", "lemma", "pos", "postag", "tag", "upos", "deprel"}
# From the surest sign of a column's end to the least sure.
_GAPS = tuple(map(re.compile, (r"\t[\t ]*", r"[\t ]{2,}|\t", r"[\t ]+", r"\s+")))


def split(line: str, separator: str) -> list[str]:
    """The trimmed cells, with any empty ones at the end."""
    if separator == " ":
        cells = _GAPS[2].split(line.strip("\t "))
    elif separator == ALIGNING_TABS:
        cells = _GAPS[0].split(line.strip("\t "))
    elif separator == "\t":
        cells = [cell.strip(" ") for cell in line.split("\t")]
    else:
        with suppress(csv.Error):
            return [cell.strip(" ") for cell in next(csv.reader([line], delimiter=separator))]
        return [line]
    return list(map(unquote, cells)) if '"' in line and all_text_is_quoted(cells) else cells


def trimmed(cells: list[str]) -> list[str]:
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]


def comment_in(line: str, separator: str) -> str | None:
    """What follows the "#" of a comment, less the quotes and empty cells that a spreadsheet adds."""
    line = line.lstrip("\t ")
    if not line.startswith(("#", '"#')) or _SPREADSHEET_ERROR.match(line):
        return None
    if separator in ",;":
        line = line.rstrip(separator) if line[0] == "#" else separator.join(trimmed(split(line, separator)))
    elif line[0] == '"':
        cells = trimmed(["" if cell == '""' else cell for cell in line.rstrip(" ").split("\t")])
        if not all(map(is_quoted, cells)):
            return None
        line = "\t".join(map(unquote, cells))
    elif line.endswith("\t\t"):
        line = line.rstrip("\t")
    return line[1:]


def is_markup(line: str) -> bool:
    """A line such as `<s id="1">`, which some corpora put around each sentence."""
    return bool(_MARKUP.fullmatch(line.strip()))


def is_header(cells: list[str]) -> bool:
    names = {cell.lower() for cell in cells}
    return bool(names & _HEADER_WORDS and names & _HEADER_OTHERS) and not any(map(ID.fullmatch, cells))


class ColumnScheme:
    """Columns by their CoNLL-U names. An `open_ended` table may have any number of further ones."""

    def __init__(self, names: tuple[str, ...], separator: str, *, open_ended: bool = False) -> None:
        self.names = names
        self.width = len(names)
        self.separator = separator
        self.open_ended = open_ended
        self.id_column = names.index("ID") if "ID" in names else None
        self.head_column = names.index("HEAD") if "HEAD" in names else None

    def fits(self, cells: list[str]) -> bool:
        return len(cells) >= self.width if self.open_ended else len(cells) == self.width

    def has_id(self, cells: list[str]) -> bool:
        column = self.id_column
        return column is not None and column < len(cells) and bool(ID.fullmatch(cells[column]))

    def has_head(self, cells: list[str]) -> bool:
        column = self.head_column
        return column is not None and self.fits(cells) and bool(WHOLE_NUMBER.fullmatch(cells[column]))

    def cells(self, line: str) -> list[str]:
        """The cells of a row: as many as the table has, if the line can be read so beyond doubt."""
        padded = split(line, "\t" if self.separator == " " else self.separator)
        cells = trimmed(padded)
        if self.fits(cells):
            return cells
        if 1 < len(cells) < self.width <= len(padded):
            return padded[: self.width]
        if self.separator in ",;":
            return cells
        for gap in _GAPS:
            candidate = split("\t".join(gap.split(line.strip())), "\t")
            # A row that lacks a cell and has a space in another would fit too, but shifted.
            if self.fits(candidate) and (len(cells) == 1 or gap is _GAPS[0] or self.has_head(candidate)):
                return candidate
        return split(line, " ") if len(cells) == 1 else cells
