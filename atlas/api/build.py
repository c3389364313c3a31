"""The verb `build`."""

from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Unpack

from atlas.analysis.selection import Selection
from atlas.api.index import report_missing_lemmas
from atlas.api.options import (
    Binding,
    Drawing,
    Listing,
    Selecting,
    Titling,
    design_for,
    edition_for,
    output_path,
    refuse_unknown,
    report_missing_glyphs,
)
from atlas.api.stats import report_missing_heads
from atlas.book.binding import Binder, Plan
from atlas.book.design import Design
from atlas.book.press import Press
from atlas.book.trees import Item
from atlas.book.workers import Workers
from atlas.corpus import Corpus, FilePath, Inputs
from atlas.files import Staging
from atlas.layout.options import Emphasis
from atlas.messages import AtlasError, warn
from atlas.model import Sentence

VOLUME_SIZE = 25_000


class BuildOptions(Selecting, Drawing, Titling, Listing, Binding, total=False):
    pass


@dataclass(frozen=True)
class Book:
    """What `build` wrote."""

    path: Path  # the whole atlas, or of several volumes the one with the appendices
    files: tuple[Path, ...]
    pages: int
    sentences: int
    unreadable: int


def build(inputs: Inputs, output: FilePath | None = None, **options: Unpack[BuildOptions]) -> Book:
    """Print a treebank as a PDF book, by default to `output/<name>.pdf`."""
    refuse_unknown(options, BuildOptions)
    volume_size, jobs = options.get("volume_size"), options.get("jobs")
    if any(value is not None and value < 1 for value in (volume_size, jobs)):
        raise AtlasError("volume_size and jobs must be at least 1")
    design, selection, corpus = design_for(options), Selection(options), Corpus(inputs, options)
    corpus.needs_heads = design.style in ("arcs", "tree")
    path = output_path(output or Path("output", corpus.name + ".pdf"), corpus)
    edition = edition_for(corpus, design, options)
    press = Press(edition._replace(source=f"{edition.source} {selection.as_options()}".strip()))
    items = (_item(sentence, selection, design.diagram.enhanced) for sentence in selection.apply(corpus))
    first = next(items)  # an empty selection fails here, before anything is written
    plan = Plan(
        path,
        volume_size or VOLUME_SIZE,
        chapter_of=corpus.chapter_of,
        selected_from=lambda: selection.seen if selection.taken < selection.seen else 0,
        share_read=corpus.progress,
        progress=options.get("progress") or (lambda _: None),
    )
    with Staging(path) as staging, Workers(press, jobs or 1) as workers:
        binder = Binder(press, workers, staging, plan)
        binder.bind(chain([first], items))
    if design.parts.trees:
        _report_undrawn(binder, design, options)
    report_missing_heads(binder.statistics)
    report_missing_lemmas(binder.concordance)
    report_missing_glyphs(press.shaper)
    return Book(
        path, tuple(binder.files), binder.pages, binder.statistics.totals["sentences"], corpus.unreadable
    )


def _report_undrawn(binder: Binder, design: Design, options: BuildOptions) -> None:
    signs, secondary = binder.signs, binder.statistics.totals["secondary_edges"]
    if secondary and "arcs" in signs and not design.diagram.enhanced:
        warn(f"secondary edges are not drawn ({secondary:,}); --enhanced draws them")
    asked = [row for row in design.diagram.rows if options.get("rows") or row not in ("tag", "number")]
    if empty := [row for row in asked + ["rule"] * design.diagram.show_rules if row not in signs]:
        warn(f"these sentences have nothing to print as: {', '.join(empty)}")


def _item(sentence: Sentence, selection: Selection, enhanced: bool) -> Item:
    matches = selection.matches(sentence)
    # Edges that are not drawn need not travel to the workers.
    return Item(
        sentence if enhanced else sentence._replace(enhanced=()), Emphasis(matches) if matches else None
    )
