"""The verb `compare`."""

from functools import partial
from typing import Any, Unpack

from atlas.analysis.comparison import Comparison
from atlas.analysis.selection import Selection
from atlas.api.options import CompareOptions
from atlas.api.verb import verb
from atlas.corpus import Corpus, FilePath, Inputs
from atlas.messages import AtlasError, warn
from atlas.model import Sentence


@verb(CompareOptions)
def compare(
    gold: Inputs, other: Inputs, output: FilePath | None = None, **options: Unpack[CompareOptions]
) -> dict[str, Any]:
    """Score `other` against `gold`. With `output`, the sentences that differ are drawn too."""
    if all(isinstance(side, str) and side == "-" for side in (gold, other)):
        raise AtlasError("standard input (-) can be only one side of a comparison")
    corpora, booklet = [Corpus(side, options, needs_heads=True) for side in (gold, other)], None
    selection = Selection(options)
    if output:
        from atlas.api.booklets import BookletOutput

        booklet = BookletOutput(output, "comparison", options, *corpora)
    ours, theirs = _readable_on_both_sides(*map(_parsed, corpora))
    comparison = Comparison(
        ours,
        theirs,
        list(selection.apply(ours)),
        subtypes=bool(options.get("subtypes")),
        ignore_punct=bool(options.get("ignore_punct")),
    )
    figures = comparison.figures()
    if booklet and booklet.is_web_page:
        from atlas.web.comparison import comparison_page

        booklet.write_page(ours, *comparison_page(booklet.design, figures, comparison.differences))
    elif booklet:
        from atlas.book.differences import comparison_booklet

        booklet.write(ours, partial(comparison_booklet, figures=figures, differences=comparison.differences))
    return figures


def _parsed(corpus: Corpus) -> list[Sentence]:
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
