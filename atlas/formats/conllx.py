"""CoNLL-X, the format of the shared tasks of 2006 and 2007."""

from collections.abc import Iterable, Iterator

from atlas.formats.columns.blocks import blocks
from atlas.formats.columns.sentences import build, misfit, noting_second_heads
from atlas.formats.columns.shape import head_column, shape_of
from atlas.formats.columns.table import CONLLU_COLUMNS, DEPS_CELL, HEAD_CELL, ColumnScheme
from atlas.formats.columns.writing import CellWriter, heads_among_words, number_cell
from atlas.formats.losses import Losses
from atlas.formats.source import Source
from atlas.model import Sentence
from atlas.model.formats import traits

_PROJECTIVE = ("PHEAD", "PDEPREL")  # kept among a word's miscellaneous attributes
_COLUMNS = (*CONLLU_COLUMNS[:8], *_PROJECTIVE)


def sniff(head: str) -> bool:
    return shape_of(head).format == "conllx"


def read(source: Source) -> Iterator[Sentence]:
    shape = shape_of(source.head())
    if shape.plan and shape.format == "conllx":
        from atlas.formats.table.rows import read_by_plan

        yield from read_by_plan(source, shape.plan)
        return
    if shape.width == HEAD_CELL and (column := head_column(shape.rows)):
        source.warn(
            f"column {column + 1} looks like heads but makes no trees; if it is, say so with --columns"
        )
    table = ColumnScheme(_COLUMNS[: shape.width] if 6 <= shape.width < 10 else _COLUMNS, shape.separator)
    universal = ColumnScheme(CONLLU_COLUMNS, shape.separator)
    for block in blocks(source, table):
        # A file may turn out to be CoNLL-U only after the part that it was recognised by.
        ninth = (row[DEPS_CELL] for row in block.rows if len(row) > DEPS_CELL)
        scheme = table if table.width < 10 or any(map(str.isdecimal, ninth)) else universal
        yield noting_second_heads(misfit(block, table) or build(block, scheme), source.warn)


def write(sentences: Iterable[Sentence], losses: Losses) -> Iterator[str]:
    for sentence in sentences:
        cells = CellWriter(sentence, losses, strict=False)
        for what in _beyond_the_format(sentence):
            cells.note(what)
        if sentence.words:
            yield "".join(_rows(sentence, cells)) + "\n"


def _beyond_the_format(sentence: Sentence) -> list[str]:
    present = {
        "sentence ids": sentence.id or sentence.number not in (None, sentence.position),
        "the text and comments of a sentence": sentence.text or sentence.comments,
        "multiword tokens": sentence.multiword_tokens,
        "empty nodes": sentence.empty_nodes,
        "enhanced edges": sentence.enhanced,
        "secondary edges": sentence.secondary,
        "phrases": sentence.phrases,
        "miscellaneous attributes, such as SpaceAfter": any(
            name not in _PROJECTIVE for word in sentence.words for name, _ in word.misc
        ),
    }
    return [what for what, value in present.items() if value]


def _rows(sentence: Sentence, cells: CellWriter) -> Iterator[str]:
    # Parsers read POSTAG, which by the format's rule repeats the coarse tag where there is only one.
    one_tag = not traits(sentence.format).has_two_tags
    for number, (word, head) in enumerate(zip(sentence.words, heads_among_words(sentence), strict=True), 1):
        lexical = cells.lexical(word._replace(fine_tag=word.tag) if one_tag and not word.fine_tag else word)
        projective = [cells.text(dict(word.misc).get(name, "")) for name in _PROJECTIVE]
        yield (
            "\t".join([str(number), *lexical, number_cell(head), cells.tag(word.relation), *projective])
            + "\n"
        )
