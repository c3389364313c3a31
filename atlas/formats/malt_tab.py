"""Malt-TAB: form, tag, head and relation, and its variants with an id, a lemma or a second tag."""

from collections.abc import Iterator

from atlas.formats.columns.sentences import read_table
from atlas.formats.columns.shape import Shape, head_column, is_numbered, shape_of
from atlas.formats.columns.table import ColumnScheme
from atlas.formats.source import Source
from atlas.messages import AtlasError
from atlas.model import Sentence


def sniff(head: str) -> bool:
    return shape_of(head).format == "malt-tab"


def read(source: Source) -> Iterator[Sentence]:
    shape = shape_of(source.head())
    if not 2 <= shape.width <= 5:
        raise AtlasError(f"{source.name}: Malt-TAB has 2 to 5 columns; name another format with --from")
    return read_table(source, ColumnScheme(_columns(shape), shape.separator))


def _columns(shape: Shape) -> tuple[str, ...]:
    """The columns have no names, so they are told by what they hold, starting from the heads."""
    rows = shape.rows
    # Where no column looks like heads, the standard order holds.
    head = head_column(rows) or 2
    names = ["ID", "FORM"] if head > 1 and shape.width > 2 and is_numbered(rows) else ["FORM"]
    between = head - len(names)
    if between > 1 and _are_lemmas([(row[len(names) - 1], row[len(names)]) for row in rows]):
        names.append("LEMMA")
    names += ["UPOS", "XPOS", "FEATS"][: head - len(names)]
    names += ["HEAD", "DEPREL"]
    names += [f"Column{number}" for number in range(len(names) + 1, shape.width + 1)]
    return tuple(names[: shape.width])


def _are_lemmas(pairs: list[tuple[str, str]]) -> bool:
    alike = sum(other == "_" or form[:2].casefold() == other[:2].casefold() for form, other in pairs)
    return 2 * alike >= len(pairs)
