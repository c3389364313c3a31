"""The verb `draw`: one sentence as a tightly cropped figure."""

import re
from pathlib import Path
from typing import Unpack

from atlas.analysis.selection import Selection
from atlas.api.options import DrawOptions
from atlas.api.settings import design_for, report_missing_glyphs
from atlas.api.verb import verb
from atlas.book.design import Design
from atlas.book.layout_files import length
from atlas.corpus import Corpus, FilePath, Inputs
from atlas.layout.compose import lay_out
from atlas.layout.diagram import Diagram, Strip, Text, bounds, transformed
from atlas.layout.options import Emphasis
from atlas.layout.subject import prepare
from atlas.messages import AtlasError, located, unknown, warn
from atlas.model import Sentence
from atlas.output import Output, guards, is_folder, is_stream
from atlas.text.scripts import in_quotes
from atlas.text.shaping import Shaper
from atlas.text.wrapping import wrap

FIGURE_FORMATS = ("pdf", "svg", "png", "tex")
_GUARDS = {"pdf": guards.PDF, "tex": guards.TEX_FIGURE}
_BORDER = 1.0  # for the width of the outermost strokes
_NARROWEST_EMS, _LARGEST = 11, 14_400.0


@verb(DrawOptions)
def draw(inputs: Inputs, output: FilePath, **options: Unpack[DrawOptions]) -> Path:
    """Draw one sentence, chosen by `id` or `number`. The suffix of `output` gives the format."""
    kind = _kind(output, options.get("to"))
    design = design_for(options)
    selection, corpus = Selection(options), Corpus(inputs, options, design.needs_heads)
    shaper = Shaper(design.fonts, corpus.lang)
    chosen = options.get("id") or options.get("number")
    name = corpus.name + "-" + re.sub(r"[^\w.-]", "_", str(chosen)) if chosen else corpus.name
    with Output(output, _GUARDS.get(kind, guards.ANY), f"{name}.{kind}") as target:
        figure = _Figure(_one_sentence(corpus, selection, options), design, shaper, options)
        target.write([figure.as_bytes(kind, options.get("dpi") or 300)])
    return target.path


def _kind(output: FilePath, asked: str | None) -> str:
    suffix = "" if is_folder(output) else Path(output).suffix.lower()[1:]
    if asked and suffix in FIGURE_FORMATS and asked != suffix:
        raise AtlasError(f"{output}: the suffix disagrees with --to {asked}")
    kind = asked or suffix or ("pdf" if is_folder(output) or is_stream(output) else "")
    if kind not in FIGURE_FORMATS:
        raise AtlasError(
            f"{output}: " + unknown("suffix", "." + kind, ["." + name for name in FIGURE_FORMATS])
        )
    return kind


def notebook_svg(sentence: Sentence) -> str | None:
    if not sentence.readable:
        return None
    design = design_for({})
    shaper = Shaper(design.fonts, Corpus(sentence, {}).lang)
    return _Figure(sentence, design, shaper, {"width": 620}).as_bytes("svg").decode()


def _one_sentence(corpus: Corpus, selection: Selection, options: DrawOptions) -> Sentence:
    name, number = options.get("id"), options.get("number")
    by_number = None
    if name is None and number is None:
        sentences = selection.apply(corpus.all_sentences())
        found: Sentence | None = next(sentences)
        if next(sentences, None):
            raise AtlasError(f"{corpus.name}: has several sentences; choose one with --id or --number")
    else:
        for found in corpus.all_sentences():
            if found.id == name or (name is None and found.number == number):
                break
            by_number = found if str(found.number) == name else by_number
        else:
            found = by_number
    if found is None:
        wanted = f"the number {number}" if name is None else f"the id or number {name!r}"
        raise AtlasError(f"{corpus.place}: no sentence has {wanted}")
    for problem in found.problems:
        message = located(found.file, problem.line or found.line, problem.message)
        if not found.readable:
            raise AtlasError(message)
        warn(message)
    return found


class _Figure:
    def __init__(self, sentence: Sentence, design: Design, shaper: Shaper, options: DrawOptions) -> None:
        self._design, self._shaper = design, shaper
        self._title = sentence.text or sentence.spelling()
        given = options.get("width")
        width = design.width if given is None else length(given)
        if not _NARROWEST_EMS * design.sizes.word <= width <= _LARGEST:
            least = _NARROWEST_EMS * design.sizes.word * 2.54 / 72
            raise AtlasError(f"a figure's width must be from {least + 0.05:.1f}cm to 200in, not {given}")
        subject = prepare(sentence, design.style, bool(options.get("ignore_punct")))
        self._style = subject.style
        if sentence.secondary and subject.style == "arcs" and not design.diagram.enhanced:
            warn("the sentence has secondary edges, which --enhanced draws")
        emphasis = Emphasis(Selection({"where": options.get("where")}).matches(sentence))
        self._diagram = lay_out(subject, self._shaper, design.diagram_options(width - 2 * _BORDER), emphasis)
        if "translation" in design.diagram.rows and (
            text := sentence.translation(design.diagram.translation)
        ):
            self._diagram.strips.append(self._translation(self._diagram, text))
        report_missing_glyphs(self._shaper)

    def _translation(self, diagram: Diagram, text: str) -> Strip:
        size = self._design.sizes.text
        left, _, right, _ = bounds(piece for strip in diagram.strips for piece in strip.pieces)
        room = right if diagram.right_to_left else diagram.width - left
        lines = wrap(self._shaper, in_quotes(text), "serif-italic", room / size)
        texts = [
            Text(
                right - line.width * size if diagram.right_to_left else left,
                row * size * 1.3,
                line,
                size,
                "text",
            )
            for row, line in enumerate(lines)
        ]
        return Strip(list(texts), texts[0].box[1], texts[-1].box[3])

    def as_bytes(self, kind: str, dpi: int = 300) -> bytes:
        colours = self._design.colours
        if kind == "tex" and self._style == "arcs":
            from atlas.render.tikz_dependency import tikz_dependency

            return tikz_dependency(self._diagram, colours).encode()
        pieces = self._diagram.as_one_strip().pieces
        left, top, right, bottom = bounds(pieces)
        border = 2 * _BORDER if right - left + 4 * _BORDER <= self._diagram.width else _BORDER
        figure = Strip(transformed(pieces, border - left, _BORDER - top), 0.0, bottom - top + 2 * _BORDER)
        width = right - left + 2 * border
        if kind == "tex":
            from atlas.render.tikz import tikz

            return tikz(figure, colours).encode()
        if kind == "svg":
            from atlas.render.svg import svg

            return svg(figure, width, colours, self._title).encode()
        from atlas.render import figure as pages

        if figure.height > _LARGEST:
            raise AtlasError(
                "the figure is taller than a PDF page can be; give a larger --width, or use build"
            )
        page = pages.pdf(figure, width, colours, self._title, self._shaper)
        return pages.png(page, dpi) if kind == "png" else page
