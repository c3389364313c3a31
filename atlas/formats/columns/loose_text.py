"""The raw text that a parser prints above the rows of a sentence."""

from collections.abc import Callable, Sequence

from atlas.formats.columns.block import Block, LooseLine
from atlas.formats.columns.table import ColumnScheme

_MOST_LINES = 10  # of one text
_LONGEST_GAP = 40  # between one form and the next in the text, in characters


def settle_loose_lines(
    block: Block, table: ColumnScheme, note: Callable[[str, int], None], *, is_first: bool
) -> None:
    """Lines that the words spell are the text. Others are a title, comments, or rows too damaged to tell."""
    forms = [row[table.form_column] for row in block.rows if table.is_row(row)]
    if not table.is_row(block.rows[0]) and len(block.rows) > 1:
        text = (table.separator + " " if table.separator in ",;" else " ").join(block.rows[0])
        opens_again = table.id_column is None or table.id_in(block.rows[1]) in ("0", "1")
        if opens_again and is_spelled_by(forms, text):
            block.above.append(LooseLine(text, block.rows.pop(0), block.lines.pop(0)))
    others = block.above
    for count in range(1, min(len(others), _MOST_LINES) + 1):
        text = " ".join(line.text.strip() for line in others[-count:])
        if is_spelled_by(forms, text):
            if block.text is None:
                block.comments.append(f" text = {text}")
            elif block.text.split() != text.split():
                block.comments.append(f" {text}")
            block.line = min(block.line, others[-count].number)
            others = others[:-count]
            break
    if not others:
        return
    if is_first:
        note("the text above the first word was passed over as a title", others[0].number)
    elif table.id_column is not None and not table.id_in(block.rows[0]).startswith(("2", "3")):
        note("a line that is no row, and not the text under it, was kept as a comment", others[0].number)
        block.comments[:0] = [f" {line.text.strip()}" for line in others]
    else:
        block.rows[:0] = [line.cells for line in others]
        block.lines[:0] = [line.number for line in others]


def is_spelled_by(forms: Sequence[str], text: str) -> bool:
    """Whether the forms make up most of the text, and it most of them: a tokeniser changes a few."""
    letters = "".join(text.casefold().split())
    words = ["".join(form.casefold().split()) for form in forms]
    place = found = 0
    for word in words:
        start = letters.find(word, place, place + len(word) + _LONGEST_GAP)
        # A short form is found anywhere by chance, so it must not make us leap.
        if start >= 0 and start - place <= 4 * len(word):
            place, found = start + len(word), found + len(word)
    return found > 0.6 * len(letters) and found > 0.4 * sum(map(len, words))
