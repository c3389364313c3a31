"""The booklet of a comparison: scores, and each sentence that differs."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from atlas.analysis.checks.marks import mention
from atlas.analysis.comparison import Difference
from atlas.book.booklet import Booklet
from atlas.book.data_tables import DataTable, comparison_tables
from atlas.book.design import Design
from atlas.book.flow import Row
from atlas.book.items import Remark, SentenceToPrint
from atlas.book.setter import RIGHT
from atlas.book.tables import Column, Table, subheading
from atlas.book.title_page import Figure
from atlas.book.typesetter import Typesetter
from atlas.book.volume import Part, trees_part
from atlas.layout.options import Emphasis


def comparison_figures(design: Design, figures: Mapping[str, Any], differences: int) -> list[Figure]:
    words, count = design.words, design.whole_number
    shown = [(words[key], design.percent(figures[key], 100, 2), "") for key in ("uas", "las", "exact_match")]
    shown += [(words[key], count(figures[key]), "") for key in ("sentences", "differing_sentences")]
    if retagged := differences - figures["differing_sentences"]:
        shown.append((words["tag_sentences"], count(retagged), ""))
    return shown


def comparison_booklet(
    typesetter: Typesetter, figures: Mapping[str, Any], differences: Sequence[Difference]
) -> Booklet:
    words = typesetter.words
    relations, *others = comparison_tables(typesetter.design, figures)
    table = _table(typesetter, relations, 0.22)
    rows = [table.head(), *map(table.row, relations.rows)]
    for data in others:
        rows += _on_one_page(typesetter, data)
    items = (difference_item(words, difference) for difference in differences)
    return Booklet(
        "comparison",
        comparison_figures(typesetter.design, figures, len(differences)),
        [(Part(words[relations.name], resume=table.head), rows)],
        [(trees_part(typesetter, words["differing_sentences"]), items)],
    )


def _table(typesetter: Typesetter, data: DataTable, first_width: float) -> Table:
    name, *figures = data.heads
    return Table(typesetter, [Column(name, first_width), *(Column(head, 0.13, RIGHT) for head in figures)])


def _on_one_page(typesetter: Typesetter, data: DataTable) -> list[Row]:
    table = _table(typesetter, data, 0.48)
    rows = [table.row(cells)._replace(resume="", keep=cells is not data.rows[-1]) for cells in data.rows]
    return [*subheading(typesetter, typesetter.words[data.name]), table.head(), *rows]


def _remarks(words: Mapping[str, str], difference: Difference) -> Iterator[str]:
    if difference.their_tokens:
        yield f"{words['their_tokens']}: {' | '.join(difference.their_tokens)}"
    for number, relation, head in difference.elsewhere:
        where = f"{words['head_elsewhere']} “{head}”" if head else words["unattached"]
        yield f"{words['other_side']}: {mention(difference.sentence, number)}, {relation}, {where}"


def difference_item(words: Mapping[str, str], difference: Difference) -> SentenceToPrint:
    below = tuple((edge, "other") for edge in difference.instead)
    emphasis = Emphasis(difference.unmatched, difference.wrong, below, difference.tags)
    return SentenceToPrint(
        difference.sentence, emphasis, remarks=tuple(map(Remark, _remarks(words, difference)))
    )
