"""The verb `build`."""

from dataclasses import dataclass
from itertools import chain, islice
from math import ceil
from pathlib import Path
from typing import Unpack

from atlas.analysis.selection import Selection
from atlas.api.book_items import book_items
from atlas.api.index import report_missing_lemmas
from atlas.api.options import BuildOptions
from atlas.api.settings import SAMPLE_SIZE, design_for, edition_for, report_missing_glyphs
from atlas.api.stats import report_missing_heads
from atlas.api.verb import verb
from atlas.book.assembly import BookAssembler, Plan
from atlas.book.design import Design
from atlas.book.typesetter import Typesetter
from atlas.book.workers import Workers
from atlas.corpus import Corpus, FilePath, Inputs
from atlas.messages import AtlasError, silenced, warn
from atlas.output import Output, guards
from atlas.render.pdf import PdfBackEnd

VOLUME_SIZE = 25_000


@dataclass(frozen=True)
class Book:
    """What `build` wrote."""

    path: Path  # the whole atlas, or of several volumes the one with the appendices
    files: tuple[Path, ...]
    pages: int
    sentences: int
    unreadable: int


@verb(BuildOptions)
def build(inputs: Inputs, output: FilePath | None = None, **options: Unpack[BuildOptions]) -> Book:
    """Print a treebank as a PDF book, by default to `output/<name>.pdf`."""
    volume_size, jobs = options.get("volume_size"), options.get("jobs")
    if any(value is not None and value < 1 for value in (volume_size, jobs)):
        raise AtlasError("volume_size and jobs must be at least 1")
    design, selection = design_for(options), Selection(options)
    corpus = Corpus(inputs, options, design.needs_heads)
    target = Output(output or "output/", guards.PDF, corpus.name + ".pdf")
    size = volume_size or VOLUME_SIZE
    if design.parts.trees:
        target.check_volumes(lambda: _count_volumes(corpus, options, size))
    items = book_items(corpus, selection, options)
    if not design.diagram.enhanced:  # edges that are not drawn need not travel to the workers
        items = (item._replace(sentence=item.sentence._replace(enhanced=())) for item in items)
    opening = list(islice(items, SAMPLE_SIZE))  # an empty selection fails here, before anything is written
    edition = edition_for(corpus, design, options, (item.sentence for item in opening))
    typesetter = Typesetter(
        edition._replace(source=f"{edition.source} {selection.as_options()}".strip()), PdfBackEnd()
    )
    plan = Plan(
        size,
        selected_from=lambda: selection.seen if selection.taken < selection.seen else 0,
        share_read=corpus.progress,
        progress=options.get("progress") or (lambda _: None),
        is_grouped=bool(options.get("group_by")),
        save_volume=target.write_volume,
    )
    with target, Workers(typesetter, jobs or 1) as workers:
        assembler = BookAssembler(typesetter, workers, plan)
        target.write([assembler.assemble(chain(opening, items))])
    target.report_old_volumes()
    if design.parts.trees:
        _report_undrawn(assembler, design, options)
    report_missing_heads(assembler.statistics)
    report_missing_lemmas(assembler.concordance)
    report_missing_glyphs(typesetter.shaper.missing)
    return Book(
        target.path,
        (*assembler.volume_files, target.path),
        assembler.pages,
        assembler.statistics.totals["sentences"],
        corpus.unreadable,
    )


def _count_volumes(corpus: Corpus, options: BuildOptions, size: int) -> int:
    """How many there will be beside the main file."""
    with silenced():  # the build itself says it all
        count = sum(1 for _ in Selection(options).apply(corpus.all_sentences()))
    return ceil(count / size) if count > size else 0


def _report_undrawn(assembler: BookAssembler, design: Design, options: BuildOptions) -> None:
    signs, secondary = assembler.signs, assembler.statistics.totals["secondary_edges"]
    if secondary and "arcs" in signs and not design.diagram.enhanced:
        warn(f"secondary edges are not drawn ({secondary:,}); --enhanced draws them")
    asked = [row for row in design.diagram.rows if options.get("rows") or row not in ("tag", "number")]
    if design.diagram.show_rules:
        asked.append("rule")
    if empty := [row for row in asked if row not in signs]:
        warn(f"these sentences have nothing to print as: {', '.join(empty)}")
