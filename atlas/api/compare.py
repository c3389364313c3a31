"""The verb `compare`."""

from typing import Any, Unpack

from atlas.analysis.comparison import Comparison
from atlas.api.options import (
    Drawing,
    Titling,
    design_for,
    edition_for,
    output_path,
    refuse_unknown,
    report_missing_glyphs,
)
from atlas.corpus import Corpus, FilePath, Inputs, Reading
from atlas.messages import AtlasError, warn
from atlas.model import Sentence


class CompareOptions(Reading, Drawing, Titling, total=False):
    subtypes: bool | None
    ignore_punct: bool | None


def compare(
    gold: Inputs, other: Inputs, output: FilePath | None = None, **options: Unpack[CompareOptions]
) -> dict[str, Any]:
    """Score `other` against `gold`. With `output`, the sentences that differ are drawn too."""
    refuse_unknown(options, CompareOptions)
    if gold == other == "-":
        raise AtlasError("standard input (-) can be only one side of a comparison")
    corpora = Corpus(gold, options), Corpus(other, options)
    design = design_for(options) if output else None
    ours, theirs = _readable_on_both_sides(*map(_parsed, corpora))
    comparison = Comparison(ours, theirs, bool(options.get("subtypes")), bool(options.get("ignore_punct")))
    figures = comparison.figures()
    if output and design:
        from atlas.book.booklet import write_booklet
        from atlas.book.differences import comparison_booklet
        from atlas.book.press import Press

        design = design._replace(parts=design.parts._replace(trees=True))
        editions = [edition_for(corpus, design, options) for corpus in corpora]
        sides = zip((design.words["gold"], design.words["other_side"]), editions, strict=True)
        source = "\n".join(f"{side}: {edition.source}" for side, edition in sides)
        press = Press(editions[0]._replace(source=source))
        write_booklet(
            press, comparison_booklet(press, figures, comparison.differences), output_path(output, *corpora)
        )
        report_missing_glyphs(press.shaper)
    return figures


def _parsed(corpus: Corpus) -> list[Sentence]:
    corpus.needs_heads = True
    sentences = list(corpus)
    if not any(sentence.has_dependencies for sentence in sentences):
        warn(f"{corpus.name}: no word has a head")
    return sentences


def _readable_on_both_sides(
    gold: list[Sentence], other: list[Sentence]
) -> tuple[list[Sentence], list[Sentence]]:
    """If the sides pair off, a sentence that is unreadable on one is left out of both."""
    if len(gold) == len(other):
        pairs = [pair for pair in zip(gold, other, strict=True) if pair[0].words and pair[1].words]
        gold, other = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
    gold, other = ([sentence for sentence in side if sentence.words] for side in (gold, other))
    if not gold or not other:
        raise AtlasError("no sentence is readable on both sides")
    return gold, other
