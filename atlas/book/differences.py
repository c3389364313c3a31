"""The booklet of a comparison: scores, and each sentence that differs."""

from collections.abc import Mapping, Sequence
from typing import Any

from atlas.analysis.checks.marks import mention
from atlas.analysis.comparison import Difference
from atlas.book.booklet import Booklet
from atlas.book.flow import Row
from atlas.book.items import SentenceToPrint
from atlas.book.tables import Column, Table, subheading
from atlas.book.typesetter import RIGHT, Typesetter
from atlas.book.volume import Part, trees_part
from atlas.layout.options import Emphasis


def comparison_booklet(
    typesetter: Typesetter, figures: Mapping[str, Any], differences: Sequence[Difference]
) -> Booklet:
    words, design = typesetter.words, typesetter.design
    scores = [(words[key], design.percent(figures[key], 100, 2), "") for key in ("uas", "las", "exact_match")]
    scores += [
        (words[key], design.whole_number(figures[key]), "") for key in ("sentences", "differing_sentences")
    ]
    keys = "gold", "other_side", "right", "precision", "recall", "f1"
    table = Table(
        typesetter, [Column(words["relation"], 0.22), *(Column(words[key], 0.13, RIGHT) for key in keys)]
    )
    rows = [table.head()]
    for relation, row in figures["relations"].items():
        counts = [design.whole_number(row[key]) for key in ("gold", "other", "right")]
        rows.append(table.row([relation, *counts, *(design.percent(row[key], 100) for key in keys[3:])]))
    for key in ("tokens", "sentence_breaks"):
        if any(counts["gold"] for kind, counts in figures[key].items() if kind != "identical"):
            rows += _correspondence_rows(typesetter, words[key], figures[key])
    return Booklet(
        "comparison",
        scores,
        [(Part(words["scores_by_relation"], resume=table.head), rows)],
        trees_part(typesetter, words["differing_sentences"]),
        (_item(typesetter, difference) for difference in differences),
    )


def _correspondence_rows(
    typesetter: Typesetter, title: str, kinds: Mapping[str, Mapping[str, int]]
) -> list[Row]:
    words = typesetter.words
    table = Table(
        typesetter,
        [Column("", 0.48), Column(words["gold"], 0.13, RIGHT), Column(words["other_side"], 0.13, RIGHT)],
    )
    rows = [
        table.row([words[kind], *map(typesetter.design.whole_number, counts.values())])
        for kind, counts in kinds.items()
    ]
    return [
        *subheading(typesetter, title),
        table.head(),
        *(row._replace(resume="", keep=row is not rows[-1]) for row in rows),
    ]


def _item(typesetter: Typesetter, difference: Difference) -> SentenceToPrint:
    sentence, words = difference.sentence, typesetter.words
    remarks = [f"{words['their_tokens']}: {' | '.join(difference.their_tokens)}"] * bool(
        difference.their_tokens
    )
    remarks += [
        f"{words['other_side']}: {mention(sentence, number)}, {relation}, "
        + (f"{words['head_elsewhere']} “{head}”" if head else words["unattached"])
        for number, relation, head in difference.elsewhere
    ]
    below = tuple((edge, "other") for edge in difference.instead)
    return SentenceToPrint(
        sentence, Emphasis(difference.unmatched, difference.wrong, below), remarks=tuple(remarks)
    )
