"""Telling a spreadsheet's quotes from quotation marks that are words."""

import re

_QUOTED = re.compile(r'"(?:[^"]|"")*+"')


def is_quoted(cell: str) -> bool:
    return bool(_QUOTED.fullmatch(cell))


def unquote(cell: str) -> str:
    return cell[1:-1].replace('""', '"').strip(" ") if is_quoted(cell) else cell


def all_text_is_quoted(cells: list[str]) -> bool:
    text = [cell for cell in cells if cell and not cell.isdecimal()]
    return len(text) > 1 and all(map(is_quoted, text))


def quoted_where_needed(rows: list[list[str]], form_column: int, text: str | None) -> bool:
    """Whether one sentence was saved with quotes around just the cells that hold a quote or a comma.

    Where the sentence has a `text`, a form that it spells is never taken for a quoted one.
    """
    marked = [(column, cell) for row in rows for column, cell in enumerate(row) if '"' in cell]
    if not all(is_quoted(cell) for _, cell in marked):
        return False
    needed = [(column, cell) for column, cell in marked if re.search('[",;]', cell[1:-1])]
    if text is None:
        return bool(needed)
    return any(
        cell not in text and unquote(cell) in text if column == form_column else _is_feature_list(cell)
        for column, cell in needed
    )


def _is_feature_list(cell: str) -> bool:
    return bool(re.match(r'"[A-Z][\w\[\]]*=\w', cell))
