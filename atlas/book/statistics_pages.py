"""The statistics appendix: tables with a bar for each line, and a histogram of sentence lengths."""

from collections import Counter
from collections.abc import Iterator
from math import log10

from atlas.analysis.statistics import Statistics
from atlas.book.flow import Row
from atlas.book.tables import Column, Table, subheading
from atlas.book.typesetter import CENTRE, RIGHT, Typesetter, hairline
from atlas.layout.diagram import Area, Piece, Strip, rectangle

_PLOT_HEIGHT, _MOST_BARS, _TABLE_LINES = 105.0, 80, 10


def statistics_rows(typesetter: Typesetter, statistics: Statistics) -> Iterator[Row]:
    words, tables = typesetter.words, statistics.tables
    if lengths := tables["length"]:
        yield from subheading(typesetter, words["lengths"])
        yield _histogram(typesetter, lengths)
        step = _round_step(max(lengths) / _TABLE_LINES)
        bins = _binned(lengths, step)
        spans = {
            str(k + 1) if step == 1 else f"{k * step + 1}–{(k + 1) * step}": n for k, n in enumerate(bins)
        }
        yield from _distribution(typesetter, words["length"], spans)
    if tables["non_projective"]:
        yield from subheading(typesetter, words["by_relation"])
        yield from _by_relation(typesetter, tables["non_projective"], tables["arcs"])
    degrees = [("gap_degrees", "gap_degree"), ("edge_degrees", "edge_degree")]
    for title, name in degrees if tables["arcs"] else [("gap_degrees", "phrase_gap_degree")]:
        if tables[name]:
            yield from subheading(typesetter, words[title])
            yield from _distribution(
                typesetter, words["degree"], {str(k): n for k, n in sorted(tables[name].items())}
            )


def _distribution(typesetter: Typesetter, title: str, counts: dict[str, int]) -> Iterator[Row]:
    words, design, total = typesetter.words, typesetter.design, sum(counts.values())
    columns = [
        Column(title, 0.2),
        Column(words["sentences"], 0.16, RIGHT),
        Column(words["share"], 0.14, RIGHT),
    ]
    table = Table(typesetter, [*columns, Column("", 0.5)])
    yield table.head()
    for index, (name, count) in enumerate(counts.items(), 1):
        bar = _bar(table, count / max(counts.values()), "bar")
        row = table.row([name, design.whole_number(count), design.percent(count, total)], bar)
        yield row._replace(keep=index < len(counts) <= 2 * _TABLE_LINES, resume="")


def _by_relation(typesetter: Typesetter, flagged: Counter[str], arcs: Counter[str]) -> Iterator[Row]:
    design, table = typesetter.design, relation_table(typesetter)
    highest = max(count / arcs[relation] for relation, count in flagged.items())
    yield table.head()
    for relation, count in sorted(flagged.items(), key=lambda item: (-item[1], item[0])):
        cells = [
            relation,
            design.whole_number(arcs[relation]),
            design.whole_number(count),
            design.percent(count, arcs[relation]),
        ]
        yield table.row(cells, _bar(table, count / arcs[relation] / highest, "flag"))


def relation_table(typesetter: Typesetter) -> Table:
    words = typesetter.words
    flagged = words["non_projective"][:1].upper() + words["non_projective"][1:]
    numbers = [
        Column(words["arcs"], 0.14, RIGHT),
        Column(flagged, 0.2, RIGHT),
        Column(words["share"], 0.12, RIGHT),
    ]
    return Table(typesetter, [Column(words["relation"], 0.2), *numbers, Column("", 0.34)])


def _bar(table: Table, share: float, role: str) -> Area:
    left, right = table.edges[-2:]
    return rectangle(
        (left, -table.type.size * 0.7, left + max((right - left) * share, 0.4 if share else 0.0), 0.0), role
    )


def _histogram(typesetter: Typesetter, lengths: Counter[int]) -> Row:
    step = _round_step(max(lengths) / _MOST_BARS)
    bins, note = _binned(lengths, step), typesetter.note
    grid = _round_step(max(bins) / 4)
    highest = -(-max(bins) // grid) * grid
    left, height = note.size * 5, min(_PLOT_HEIGHT, typesetter.design.height / 3)
    pitch = min((typesetter.width - left - note.size) / len(bins), 24.0)
    pieces: list[Piece] = []
    for count in range(0, highest + 1, grid):
        y = -height * count / highest
        pieces.append(hairline(left, left + pitch * len(bins), y, "hairline" if count else "bracket"))
        pieces.append(
            typesetter.text(
                typesetter.design.whole_number(count), note, left - 3, left, RIGHT, y + note.size * 0.35
            )
        )
    labelled = _round_step(note.size * 4 / pitch)
    for index, count in enumerate(bins):
        x = left + index * pitch
        pieces.append(rectangle((x + pitch * 0.1, -height * count / highest, x + pitch * 0.9, 0.0), "bar"))
        if (index + 1) % labelled == 0:
            pieces.append(
                typesetter.text(str((index + 1) * step), note, x + pitch / 2, 40.0, CENTRE, note.size * 1.4)
            )
    return Row(typesetter.paint(Strip(pieces, -height - note.size * 1.5, note.size * 3)))


def _binned(lengths: Counter[int], step: int) -> list[int]:
    bins = [0] * max(-(-max(lengths) // step), 1)
    for length, count in lengths.items():
        bins[max(length - 1, 0) // step] += count
    return bins


def _round_step(least: float) -> int:
    """The first of 1, 2, 5, 10, 20, … that is not under `least`."""
    power = 10 ** int(log10(max(least, 1)))
    return int(next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least))
