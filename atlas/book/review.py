"""The review booklet: each suspect word drawn in its sentence, with the reasons and a suggestion."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby, islice

from atlas.analysis.checks.marks import worded
from atlas.analysis.checks.ranking import Ranked
from atlas.book.booklet import Booklet
from atlas.book.captions import file_name
from atlas.book.items import SentenceToPrint
from atlas.book.tables import Column, Table
from atlas.book.typesetter import RIGHT, Typesetter
from atlas.book.volume import Part, trees_part
from atlas.layout.options import Emphasis


def review_booklet(typesetter: Typesetter, findings: Sequence[Ranked], most: int) -> Booklet:
    words, count = typesetter.words, typesetter.design.whole_number
    by_word = groupby(findings, key=lambda finding: (finding.mark.sentence.position, finding.mark.node))
    groups = [list(group) for _, group in islice(by_word, most)]
    severities = Counter(finding.mark.severity for finding in findings)
    figures = [
        (words["errors"], count(severities["error"]), ""),
        (words["suspicions"], count(severities["suspicion"]), ""),
        (words["shown_words"], count(len(groups)), ""),
    ]
    numbers = [Column(words[key], 0.18, RIGHT) for key in ("errors", "suspicions", "shown")]
    table = Table(typesetter, [Column(words["finding"], 0.36), *numbers])
    kinds = Counter((finding.mark.kind, finding.mark.severity) for finding in findings)
    shown = Counter(finding.mark.kind for group in groups for finding in group)
    rows = [
        table.row([kind, count(kinds[kind, "error"]), count(kinds[kind, "suspicion"]), count(shown[kind])])
        for kind, _ in Counter(finding.mark.kind for finding in findings).most_common()
    ]
    summary = [table.head(), *rows] if rows else typesetter.paragraph(words["none"], typesetter.body)
    return Booklet(
        "review",
        figures,
        [(Part(words["by_kind"], resume=table.head), summary)],
        trees_part(typesetter, words["findings"], "finding", "findings"),
        [_item(typesetter, rank, group) for rank, group in enumerate(groups, 1)],
    )


def _item(typesetter: Typesetter, rank: int, group: list[Ranked]) -> SentenceToPrint:
    marks = [finding.mark for finding in group]
    sentence, node = marks[0][:2]
    suspects = [node] if node else []
    suggestion = next((mark.suggestion for mark in marks if mark.suggestion), None)
    place = f"{file_name(sentence)}:{marks[0].place}"
    # A suggestion that several marks share is said once, after the last.
    reasons = [
        worded(mark) if all(later.suggestion != mark.suggestion for later in marks[index:]) else mark.message
        for index, mark in enumerate(marks, 1)
    ]
    return SentenceToPrint(
        sentence,
        Emphasis(suspects, suspects, ((suggestion, "ghost"),) if suggestion else ()),
        label=str(rank),
        caption=" · ".join(
            filter(None, (f"{typesetter.words['sentence']} {sentence.number}", sentence.id, place))
        ),
        remarks=tuple(
            f"{typesetter.words[m.severity]}, {m.kind}: {why}" for m, why in zip(marks, reasons, strict=True)
        ),
        target=f"f{rank}",
    )
