"""The review booklet: each suspect sentence drawn once, with its reasons, suggestions and evidence."""

from collections import Counter
from collections.abc import Iterator, Sequence

from atlas.analysis.checks.entries import FaultEntry, by_sentence, faults
from atlas.analysis.checks.marks import Example, example_name
from atlas.analysis.checks.ranking import Ranked
from atlas.book.booklet import Booklet
from atlas.book.captions import base_name
from atlas.book.flow import Row
from atlas.book.items import Remark, SentenceToPrint
from atlas.book.tables import Column, Table
from atlas.book.typesetter import RIGHT, Typesetter
from atlas.book.volume import Part, trees_part
from atlas.layout.options import Emphasis
from atlas.model import Edge

_AROUND = 2  # words that an example shows on either side of the link


def review_booklet(typesetter: Typesetter, findings: Sequence[Ranked], most: int) -> Booklet:
    words, count = typesetter.words, typesetter.design.whole_number
    shown = faults(findings)[:most]
    severities = Counter(finding.mark.severity for finding in findings)
    figures = [
        (words["errors"], count(severities["error"]), ""),
        (words["suspicions"], count(severities["suspicion"]), ""),
        (words["shown_words"], count(len(shown)), ""),
    ]
    examples = {_identity(e): e for fault in shown for e in fault.examples()}
    labels = {identity: f"{words['example_letter']}{k}" for k, identity in enumerate(examples, 1)}
    items = [_item(typesetter, rank, group, labels) for rank, group in enumerate(by_sentence(shown), 1)]
    parts = [(trees_part(typesetter, words["findings"], "finding", "findings"), items)]
    if examples:
        evidence = [_example(labels[identity], example) for identity, example in examples.items()]
        parts.append((trees_part(typesetter, words["evidence"], "witness", "witnesses"), evidence))
    return Booklet("review", figures, [_summary(typesetter, findings, shown)], parts)


def _summary(
    typesetter: Typesetter, findings: Sequence[Ranked], shown: list[FaultEntry]
) -> tuple[Part, list[Row]]:
    words, count = typesetter.words, typesetter.design.whole_number
    numbers = [Column(words[key], 0.18, RIGHT) for key in ("errors", "suspicions", "shown")]
    table = Table(typesetter, [Column(words["finding"], 0.36), *numbers])
    kinds = Counter((finding.mark.kind, finding.mark.severity) for finding in findings)
    drawn = Counter(finding.mark.kind for fault in shown for finding in (*fault.reasons, *fault.repeats))
    rows = [
        table.row([kind, count(kinds[kind, "error"]), count(kinds[kind, "suspicion"]), count(drawn[kind])])
        for kind, _ in Counter(finding.mark.kind for finding in findings).most_common()
    ]
    summary = [table.head(), *rows] if rows else typesetter.paragraph(words["none"], typesetter.body)
    return Part(words["by_kind"], resume=table.head), summary


def _identity(example: Example) -> tuple[int, int]:
    return example.sentence.position, example.node


def fault_emphasis(group: Sequence[FaultEntry]) -> Emphasis:
    """For the faults of one sentence."""
    suspects = [fault.mark.node for fault in group if fault.mark.node]
    repairs = [repair for fault in group if (repair := fault.suggestion)]
    ghosts = dict.fromkeys((edge, "ghost") for repair in repairs if not repair.tag for edge in repair.edges)
    tags: dict[int | Edge, str] = {
        repair.edges[0].dependent: f"{repair.tag}?" for repair in repairs if repair.tag
    }
    arcs = [fault.mark.node for fault in group if fault.mark.node and fault.is_about_link]
    return Emphasis(suspects, arcs, tuple(ghosts), tags)


def _item(
    typesetter: Typesetter, rank: int, group: list[FaultEntry], labels: dict[tuple[int, int], str]
) -> SentenceToPrint:
    sentence = group[0].mark.sentence
    place = f"{base_name(sentence.file)}:{group[0].mark.place}"
    names = f"{typesetter.words['sentence']} {sentence.number}", sentence.id, place
    return SentenceToPrint(
        sentence,
        fault_emphasis(group),
        label=str(rank),
        caption=" · ".join(filter(None, names)),
        remarks=tuple(remark for fault in group for remark in _remarks(typesetter, fault, labels)),
        target=f"f{rank}",
    )


def _remarks(
    typesetter: Typesetter, fault: FaultEntry, labels: dict[tuple[int, int], str]
) -> Iterator[Remark]:
    words = typesetter.words
    for finding, reason in zip(fault.reasons, fault.lines(with_examples=False), strict=True):
        yield Remark(f"{words[finding.mark.severity]}, {finding.mark.kind}: {reason}")
    if names := [labels[_identity(example)] for example in fault.examples()]:
        yield Remark(words["done_otherwise"], True, tuple((name, f"e{name}") for name in names))
    if fault.repeats:
        yield Remark(f"{words['same_fault']}: {fault.places(base_name)}", True)


def _example(label: str, example: Example) -> SentenceToPrint:
    sentence, node = example
    ends = node, min(sentence.nodes[node - 1].head or node, len(sentence.words))
    return SentenceToPrint(
        sentence,
        Emphasis([node], [node]),
        label=label,
        caption=example_name(example),
        target=f"e{label}",
        only_words={word for end in ends for word in range(end - _AROUND, end + _AROUND + 1)},
    )
