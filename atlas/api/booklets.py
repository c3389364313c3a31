"""The booklet that `check` and `compare` can draw."""

from collections.abc import Mapping
from typing import Any

from atlas.api.settings import design_for, edition_for, report_missing_glyphs
from atlas.book.booklet import Booklet, bind_booklet
from atlas.book.press import Press
from atlas.corpus import Corpus, FilePath
from atlas.output import Output, guards


class BookletOutput:
    """Make it before the work starts, so that bad settings or a bad target are refused at once."""

    def __init__(self, target: FilePath, kind: str, options: Mapping[str, Any], *corpora: Corpus) -> None:
        design = design_for(options)
        design = design._replace(parts=design.parts._replace(trees=True))
        edition, *others = (edition_for(corpus, design, options) for corpus in corpora)
        for other in others:
            sides = f"{design.words['gold']}: {edition.source}\n{design.words['other_side']}: {other.source}"
            edition = edition._replace(source=sides)
        self.press = Press(edition)
        self._output = Output(target, guards.PDF, f"{corpora[0].name}-{kind}.pdf")

    def write(self, booklet: Booklet) -> None:
        with self._output:
            self._output.write([bind_booklet(self.press, booklet)])
        report_missing_glyphs(self.press.shaper)
