"""The columns of a file, and how one of its lines falls into them."""

import csv
import re
from contextlib import suppress

from atlas.formats.columns.quoting import all_text_is_quoted, is_quoted, unquote
from atlas.formats.source import HEAD_CHARACTERS

CONLLU_COLUMNS = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
# The place of each in a row of the ten.
ID_CELL, FORM_CELL, LEMMA_CELL, TAG_CELL, FINE_TAG_CELL, FEATURES_CELL = range(6)
HEAD_CELL, RELATION_CELL, DEPS_CELL, MISC_CELL = range(6, 10)

ALIGNING_TABS = "\t\t"  # a separator: as many tabs as line the columns up

# A word, a range or an empty node.
ID = re.compile(r"[0-9]{1,9}(?:[-.][0-9]{1,9})?")
# Scripts that hold numbers as floats write 2 as 2.0.
WHOLE_NUMBER = re.compile(r"([0-9]{1,9})(?:\.0+)?")

_MARKUP = re.compile(r"</?[A-Za-z?!][^\t]*>|```\w*")
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|[A-Z/0]+[!?])[\t,;]")  # such as #REF! in place of an id
_BROKEN_ROW = re.compile(r"(?m)^[0-9]+\t *\n[ \n]{0,99}\t(?:[ \n]{1,99}\t)?(?=\S)")
_BLANK_TOKEN = re.compile(r"(?P<id>[0-9]+)\t(?P<form>\s+?)\t(?:(?P<lemma>(?P=form))\t)?(?P<rest>\S.*)")
_HEADER_WORDS = {"form", "word", "token", "wordform"}
_HEADER_OTHERS = {"id", "head", "lemma", "pos", "postag", "tag", "upos", "deprel"}
# From the surest sign of a column's end to the least sure.
_GAPS = tuple(map(re.compile, (r"\t[\t ]*", r"[\t ]{2,}|\t", r"[\t ]+", r"\s+")))


def whole_lines(head: str) -> list[str]:
    """The lines at the start of a file, less one that is cut short."""
    lines = _BROKEN_ROW.sub(_on_one_line, head).split("\n")
    return lines[:-1] if len(head) >= HEAD_CHARACTERS and len(lines) > 1 else lines


def _on_one_line(row: re.Match[str]) -> str:
    """For sizing up a file, any form may stand in for a line break."""
    return re.sub(r"[ \n]+", "¶", row[0])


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


def row_of_blank_token(text: str, width: int) -> list[str]:
    """The cells of a row whose form is a space, a tab or a line break, as spaCy has them; else none."""
    match = _BLANK_TOKEN.fullmatch(text) if len(text) < 1000 else None
    if not match:
        return []
    lemma = [match["lemma"]] if match["lemma"] else []
    cells = [match["id"], match["form"], *lemma, *match["rest"].split("\t")]
    is_sure = "\n" in match["form"] or not {"SPACE", "_SP", "SP"}.isdisjoint(cells)
    return cells if is_sure and len(cells) == width else []


def is_markup(line: str) -> bool:
    """A line such as `<s id="1">`, which some corpora put around each sentence."""
    return bool(_MARKUP.fullmatch(line.strip()))


def is_header(cells: list[str]) -> bool:
    names = {cell.lower() for cell in cells}
    is_prose = len(names) > 4 * len(names & (_HEADER_WORDS | _HEADER_OTHERS)) or bool(names & {"the", "a"})
    has_names = names & _HEADER_WORDS and names & _HEADER_OTHERS
    return bool(has_names) and not is_prose and not any(map(ID.fullmatch, cells))


def follows(last: str, this: str) -> bool:
    """Whether a row with the id `this` carries on the numbering from `last`."""
    if not (ID.fullmatch(last) and ID.fullmatch(this)):
        return False
    last_word, this_word = (int(re.split("[-.]", name)[0]) for name in (last, this))
    is_empty_node = "." in this and not this.endswith(".0")
    return this_word == last_word + (0 if "-" in last or is_empty_node else 1)


class ColumnScheme:
    """Columns by their CoNLL-U names. An `open_ended` table may have any number of further ones."""

    needs_blank_lines = True  # between sentences, so that their lack is worth a note

    def __init__(self, names: tuple[str, ...], separator: str, *, open_ended: bool = False) -> None:
        self.names = names
        self.width = len(names)
        self.separator = separator
        self.open_ended = open_ended
        self.ids_run_on = False  # through the file, so that they do not show where a sentence ends
        self.form_column = names.index("FORM")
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

    def is_row(self, cells: list[str]) -> bool:
        return self.fits(cells) and (self.has_id(cells) or self.has_head(cells))

    def is_hash_word(self, line: str) -> bool:
        cells = self.cells(line)
        if self.separator != " " and len(split(line, self.separator)) < self.width:
            return False
        return self.has_head(cells) or (self.fits(cells) and all(cells) and self.separator != " ")

    def may_be_first_row(self, line: str, cells: list[str]) -> bool:
        parted = len(cells) > 1 and (
            self.separator == " " or self.separator[0] in line.rstrip(self.separator)
        )
        if self.id_column is None:
            return self.fits(cells) if self.separator == " " or self.width == 1 else parted
        return cells[0] == "1" or (
            parted and self.separator != " " and (self.has_id(cells) or self.fits(cells))
        )

    def is_named_by(self, header: list[str]) -> bool:
        names = [name.lower() for name in header]
        return self.fits(header) and ("head" not in names or names.index("head") == self.head_column)

    def id_in(self, cells: list[str]) -> str:
        column = self.id_column
        return cells[column] if column is not None and column < len(cells) else ""

    def repeats(self, above: list[str], cells: list[str]) -> bool:
        """Whether a row says something else about the same word as the row above it."""
        form = slice(self.form_column, self.form_column + 1)
        return cells != above and self.id_in(cells) == self.id_in(above) and cells[form] == above[form]

    def sentence_starts(self, rows: list[list[str]]) -> list[int]:
        """The rows at which further sentences start. A lone extra 1 is more likely a mistyped id."""
        column = self.id_column
        ids = [row[column] if len(row) > column else "" for row in rows] if column is not None else []
        if ids.count("1") < 2:
            return []
        ones = [index for index, name in enumerate(ids) if name == "1"]
        counted_on = [index for index in ones if ids[index + 1 : index + 2] == ["2"]]
        if len(counted_on) < 2:
            return []
        starts = []
        for index in ones[1:]:
            if not self.repeats(rows[index - 1], rows[index]):
                while ids[index - 1].startswith(("1-", "0.")):
                    index -= 1
                starts.append(index)
        return starts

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
