"""CoNLL-U Plus: CoNLL-U with the columns that its first line names."""

from collections.abc import Iterator

from atlas.formats.columns.blocks import blocks
from atlas.formats.columns.sentences import build, misfit
from atlas.formats.columns.shape import declared_columns, shape_of
from atlas.formats.columns.table import ColumnScheme
from atlas.formats.source import Source
from atlas.messages import AtlasError, located
from atlas.model import Sentence

_OLDER_NAMES = {"UPOSTAG": "UPOS", "XPOSTAG": "XPOS"}


def sniff(head: str) -> bool:
    return shape_of(head).format == "conllu-plus"


def read(source: Source) -> Iterator[Sentence]:
    shape = shape_of(source.head())
    names = tuple(_OLDER_NAMES.get(name.upper(), name.upper()) for name in shape.declared)
    if "FORM" not in names or len(set(names)) < len(names):
        cause = "needs a line `# global.columns = ID FORM ...` that names FORM, and each column once"
        raise AtlasError(located(source.name, 1, cause))
    table = ColumnScheme(names, shape.separator)
    for block in blocks(source, table):
        declarations = list(map(declared_columns, block.comments))
        if any(declared and declared != shape.declared for declared in declarations):
            cause = "global.columns names other columns than at the top; make this part a file of its own"
            raise AtlasError(located(source.name, block.line, cause))
        block.comments = [comment for comment in block.comments if not declared_columns(comment)]
        yield misfit(block, table) or build(block, table)
