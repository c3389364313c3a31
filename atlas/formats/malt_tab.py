"""Malt-TAB: form, tag, head and relation, and its variants with an id, a lemma or a second tag."""

from collections.abc import Iterator

from atlas.formats.columns.sentences import read_table
from atlas.formats.columns.shape import is_numbered, shape_of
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
    if shape.plan:
        from atlas.formats.table.rows import read_by_plan

        return read_by_plan(source, shape.plan)
    names: tuple[str, ...] = ("FORM", "UPOS", "HEAD", "DEPREL", "Column5")
    if shape.width > 2 and is_numbered(shape.rows):
        names = ("ID", *names)
    return read_table(source, ColumnScheme(names[: shape.width], shape.separator))
