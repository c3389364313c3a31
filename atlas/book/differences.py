"""The booklet of a comparison: scores, and each sentence that differs."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any

from atlas.analysis.checks.marks import mention
from atlas.analysis.comparison import Difference
from atlas.analysis.official_scores import OF_ALL_WORDS, OF_CONTENT_WORDS
from atlas.book.booklet import Booklet
from atlas.book.flow import Row
from atlas.book.items import Remark, SentenceToPrint
from atlas.book.tables import Column, Table, subheading
from atlas.book.typesetter import RIGHT, Typesetter
from atlas.book.volume import Part, trees_part
from atlas.layout.options import Emphasis

_FURTHER_SCORES = {key: key for key in (*OF_ALL_WORDS, *OF_CONTENT_WORDS)} | {"lemmas": "lemmas_right"}


def comparison_booklet(
    typesetter: Typesetter, figures: Mapping[str, Any], differences: Sequence[Difference]
) -> Booklet:
    words, design = typesetter.words, typesetter.design
    scores = [(words[key], design.percent(figures[key], 100, 2), "") for key in ("uas", "las", "exact_match")]
    scores += [
        (words[key], design.whole_number(figures[key]), "") for key in ("sentences", "differing_sentences")
    ]
    if retagged := len(differences) - figures["differing_sentences"]:
        scores.append((words["tag_sentences"], design.whole_number(retagged), ""))
    keys = "gold", "other_side", "right", "precision", "recall", "f1"
    table = Table(
        typesetter, [Column(words["relation"], 0.22), *(Column(words[key], 0.13, RIGHT) for key in keys)]
    )
    rows = [table.head()]
    for relation, row in figures["relations"].items():
        counts = [design.whole_number(row[key]) for key in ("gold", "other", "right")]
        rows.append(table.row([relation, *counts, *(design.percent(row[key], 100) for key in keys[3:])]))
    rows += _small_table(
        typesetter,
        words["further_scores"],
        ["", words["f1"]],
        [
            [words[name], design.percent(figures[key], 100, 2)]
            for key, name in _FURTHER_SCORES.items()
            if figures[key] is not None
        ],
    )
    for kind, pairs in figures["confusions"].items():
        cells = [
            [f"{p['gold'] or '_'} › {p['other'] or '_'}", design.whole_number(p["count"])] for p in pairs
        ]
        heads = [f"{words['gold']} › {words['other_side']}", words["words"]]
        rows += _small_table(typesetter, words[f"confused_{kind}"], heads, cells)
    for key in ("tokens", "sentence_breaks"):
        if any(counts["gold"] for kind, counts in figures[key].items() if kind != "identical"):
            cells = [[words[kind], *map(design.whole_number, n.values())] for kind, n in figures[key].items()]
            rows += _small_table(typesetter, words[key], ["", words["gold"], words["other_side"]], cells)
    return Booklet(
        "comparison",
        scores,
        [(Part(words["scores_by_relation"], resume=table.head), rows)],
        [(trees_part(typesetter, words["differing_sentences"]), map(partial(_item, words), differences))],
    )


def _small_table(typesetter: Typesetter, title: str, heads: list[str], cells: list[list[str]]) -> list[Row]:
    """It stays on one page."""
    table = Table(typesetter, [Column(heads[0], 0.48), *(Column(head, 0.13, RIGHT) for head in heads[1:])])
    rows = [table.row(row)._replace(resume="", keep=row is not cells[-1]) for row in cells]
    return [*subheading(typesetter, title), table.head(), *rows] if rows else []


def difference_remarks(words: Mapping[str, str], difference: Difference) -> Iterator[str]:
    if difference.their_tokens:
        yield f"{words['their_tokens']}: {' | '.join(difference.their_tokens)}"
    for number, relation, head in difference.elsewhere:
        where = f"{words['head_elsewhere']} “{head}”" if head else words["unattached"]
        yield f"{words['other_side']}: {mention(difference.sentence, number)}, {relation}, {where}"


def difference_emphasis(difference: Difference) -> Emphasis:
    below = tuple((edge, "other") for edge in difference.instead)
    return Emphasis(difference.unmatched, difference.wrong, below, difference.tags)


def _item(words: Mapping[str, str], difference: Difference) -> SentenceToPrint:
    remarks = tuple(map(Remark, difference_remarks(words, difference)))
    return SentenceToPrint(difference.sentence, difference_emphasis(difference), remarks=remarks)
