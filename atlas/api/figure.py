"""One sentence as a figure, for `draw`, `flowable` and notebooks."""

from functools import lru_cache

from atlas.analysis.excerpts import Excerpt, subtree
from atlas.analysis.selection import Selection
from atlas.api.emphasis import Marking, numbers_in
from atlas.api.options import DrawOptions
from atlas.api.settings import design_for, report_missing_glyphs, written_language
from atlas.book.design import Design
from atlas.book.layout_files import length
from atlas.corpus import Corpus
from atlas.corpus.hand_built import checked
from atlas.corpus.preparation import prepare
from atlas.layout.compose import lay_out
from atlas.layout.diagram import Diagram, Text
from atlas.layout.options import Emphasis
from atlas.layout.translation import translation_strip
from atlas.messages import AtlasError, warn
from atlas.model import Sentence
from atlas.render.figure import BORDER, FIGURE_FORMATS, LARGEST, FigureJob
from atlas.text.shaping import Shaper

_NARROWEST_EMS = 11
_NOTEBOOK_WIDTH = 620
_shared_shaper = lru_cache(maxsize=8)(Shaper)  # a document may hold hundreds of trees


class Figure:
    def __init__(
        self, sentence: Sentence, corpus: Corpus, design: Design, selection: Selection, options: DrawOptions
    ) -> None:
        self._sentence, self._design, self._options = sentence, design, options
        self.shaper = _shared_shaper(design.fonts, written_language(corpus, [sentence]))
        self.given_width = None if (given := options.get("width")) is None else length(given)
        self._analysed = prepare(sentence, design.as_phrases, bool(options.get("ignore_punct")))
        self._style = design.diagram_options(design.width).style_for(self._analysed)
        marking = Marking(sentence)
        marking.add_style_comments()
        marking.add_found(selection)
        marking.add_marks(options)
        self._emphasis = marking.emphasis() or Emphasis()
        if words := _excerpt_words(sentence, options):
            excerpt = Excerpt(self._analysed, words)
            self._analysed, self._emphasis = excerpt.analysed, self._emphasis.within(excerpt)
        if sentence.secondary and self._style.draws_arcs and not design.diagram.enhanced:
            warn("the sentence has secondary edges, which --enhanced draws")

    def diagram(self, width: float) -> Diagram:
        design, least = self._design, _NARROWEST_EMS * self._design.sizes.word
        if not least <= width <= LARGEST:
            bounds = f"from {least * 2.54 / 72 + 0.05:.1f}cm to 200in"
            raise AtlasError(f"a figure's width must be {bounds}, not {width * 2.54 / 72:.1f}cm")
        options = design.diagram_options(width - 2 * BORDER)
        diagram = lay_out(self._analysed, self.shaper, options, self._emphasis)
        text = self._sentence.translation(design.diagram.translation)
        if text and "translation" in design.diagram.rows:
            diagram.strips.append(translation_strip(diagram, text, self.shaper, design.sizes.text))
        texts = (piece for strip in diagram.strips for piece in strip.pieces if isinstance(piece, Text))
        boxed = (text.shaped for text in texts if self.shaper.stack.boxes in text.shaped.fonts)
        report_missing_glyphs(
            {c.text for shaped in boxed for c in shaped.clusters() if c.font is self.shaper.stack.boxes}
        )
        return diagram

    def as_bytes(self, kind: str) -> bytes:
        job = FigureJob(
            diagram=self.diagram(self._design.width if self.given_width is None else self.given_width),
            colours=self._design.colours,
            title=self._sentence.text or self._sentence.spelling(),
            shaper=self.shaper,
            is_arcs=self._style.draws_arcs,
            dpi=self._options.get("dpi") or 300,
            svg_text=bool(self._options.get("svg_text")),
        )
        return FIGURE_FORMATS[kind](job)


def _excerpt_words(sentence: Sentence, options: DrawOptions) -> set[int]:
    words = set(numbers_in(str(options.get("words") or ""), sentence, "--words"))
    if (top := options.get("subtree")) is not None:
        if not sentence.has_dependencies:
            raise AtlasError("--subtree needs dependencies; derive them with --heads, or use --words")
        words |= subtree(sentence, *numbers_in(str(top), sentence, "--subtree"))
    return words


def notebook_svg(sentence: Sentence) -> str | None:
    sentence = checked(sentence)
    if not sentence.readable:
        return None
    return (
        Figure(sentence, Corpus(sentence, {}), design_for({}), Selection({}), {"width": _NOTEBOOK_WIDTH})
        .as_bytes("svg")
        .decode()
    )
