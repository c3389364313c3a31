"""The booklet that `check` and `compare` can draw."""

from collections.abc import Mapping
from typing import Any

from atlas.api.settings import design_for, edition_for, report_missing_glyphs
from atlas.book.booklet import Booklet, booklet_file
from atlas.book.typesetter import Typesetter
from atlas.corpus import Corpus, FilePath
from atlas.output import Output, guards
from atlas.render.pdf import PdfBackEnd


class BookletOutput:
    """Make it before the work starts, so that bad settings or a bad target are refused at once."""

    def __init__(self, target: FilePath, kind: str, options: Mapping[str, Any], *corpora: Corpus) -> None:
        design = design_for(options)
        design = design._replace(parts=design.parts._replace(trees=True))
        edition, *others = (edition_for(corpus, design, options) for corpus in corpora)
        for other in others:
            sides = f"{design.words['gold']}: {edition.source}\n{design.words['other_side']}: {other.source}"
            edition = edition._replace(source=sides)
        self.typesetter = Typesetter(edition, PdfBackEnd())
        self._output = Output(target, guards.PDF, f"{corpora[0].name}-{kind}.pdf")

    def write(self, booklet: Booklet) -> None:
        with self._output:
            self._output.write([booklet_file(self.typesetter, booklet)])
        report_missing_glyphs(self.typesetter.shaper)
