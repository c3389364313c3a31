"""The booklet that `check` and `compare` can draw."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from atlas.api.settings import design_for, edition_for, report_missing_glyphs
from atlas.book.booklet import Booklet, booklet_file
from atlas.book.typesetter import Typesetter
from atlas.corpus import Corpus, FilePath
from atlas.model import Sentence
from atlas.output import Output, guards
from atlas.render.pdf import PdfBackEnd


class BookletOutput:
    """Make it before the work starts, so that bad settings or a bad target are refused at once."""

    def __init__(self, target: FilePath, kind: str, options: Mapping[str, Any], *corpora: Corpus) -> None:
        design = design_for(options)
        self._design = design._replace(parts=design.parts._replace(trees=True))
        self._options, self._corpora = options, corpora
        self._output = Output(target, guards.PDF, f"{corpora[0].name}-{kind}.pdf")

    def write(self, sample: Iterable[Sentence], booklet: Callable[[Typesetter], Booklet]) -> None:
        words = self._design.words
        edition, *others = (
            edition_for(corpus, self._design, self._options, sample) for corpus in self._corpora
        )
        for other in others:
            edition = edition._replace(
                source=f"{words['gold']}: {edition.source}\n{words['other_side']}: {other.source}"
            )
        typesetter = Typesetter(edition, PdfBackEnd())
        with self._output:
            self._output.write([booklet_file(typesetter, booklet(typesetter))])
        report_missing_glyphs(typesetter.shaper.missing)
