"""The booklet or the web page that `check` and `compare` can draw."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

from atlas.api.settings import design_for, edition_for, report_missing_glyphs
from atlas.api.watch import setter_for
from atlas.book.setter import Edition
from atlas.book.typesetter import Typesetter
from atlas.corpus import Corpus, FilePath
from atlas.model import Sentence
from atlas.output import Output, guards
from atlas.output.pages import PageOutput, is_web_page

if TYPE_CHECKING:
    from atlas.book.booklet import Booklet
    from atlas.web.assembly import PageFrame
    from atlas.web.cards import WebCard


class BookletOutput:
    """Make it before the work starts, so that bad settings or a bad target are refused at once."""

    def __init__(self, target: FilePath, kind: str, options: Mapping[str, Any], *corpora: Corpus) -> None:
        design = design_for(options)
        self.design = design._replace(parts=design.parts._replace(trees=True))
        self._options, self._corpora, self.is_web_page = options, corpora, is_web_page(target)
        name = f"{corpora[0].name}-{kind}.pdf"
        self._output = PageOutput(target) if self.is_web_page else Output(target, guards.PDF, name)

    def write(self, sample: Iterable[Sentence], booklet: "Callable[[Typesetter], Booklet]") -> None:
        from atlas.book.booklet import booklet_file
        from atlas.render.pdf import PdfBackEnd

        typesetter = setter_for(self._edition(sample), partial(Typesetter, back_end=PdfBackEnd()))
        with self._output:
            self._output.write([booklet_file(typesetter, booklet(typesetter))])
        report_missing_glyphs(typesetter.shaper.missing)

    def write_page(self, sample: Iterable[Sentence], cards: "Iterable[WebCard]", frame: "PageFrame") -> None:
        from atlas.api.web_pages import write_page

        assert isinstance(self._output, PageOutput)
        write_page(self._output, self._edition(sample), cards, lambda *_: frame)

    def _edition(self, sample: Iterable[Sentence]) -> Edition:
        words = self.design.words
        edition, *others = (
            edition_for(corpus, self.design, self._options, sample) for corpus in self._corpora
        )
        for other in others:
            sources = f"{words['gold']}: {edition.source}\n{words['other_side']}: {other.source}"
            edition = edition._replace(source=sources)
        return edition
