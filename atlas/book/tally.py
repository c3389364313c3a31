"""What the title page and the appendices need to know of the sentences that were drawn."""

from operator import attrgetter

from atlas.analysis.analysed import AnalysedSentence
from atlas.analysis.constituency import phrases_of
from atlas.analysis.constructions import Constructions
from atlas.analysis.excerpts import Excerpt
from atlas.analysis.statistics import Statistics
from atlas.book.flags import Flagged, flagged_entries
from atlas.book.items import SentenceToPrint
from atlas.book.setter import Setter
from atlas.corpus.preparation import prepare
from atlas.layout.compose import lay_out
from atlas.layout.diagram import Diagram

_ROLE = attrgetter("role")


class Tally:
    def __init__(self, ignore_punct: bool = False) -> None:
        self.statistics, self.constructions = Statistics(ignore_punct), Constructions()
        self.flagged: list[Flagged] = []
        self.signs: set[str] = set()  # the styles and roles of all that was drawn, for the legend

    def take(self, setter: Setter, item: SentenceToPrint) -> tuple[SentenceToPrint, AnalysedSentence]:
        """Count a sentence, and return it as it is to be drawn."""
        design, ignore_punct, sentence = setter.design, setter.edition.ignore_punct, item.sentence
        analysed = prepare(sentence, design.as_phrases, ignore_punct)
        if item.only_words:
            excerpt = Excerpt(analysed, item.only_words)
            return item._replace(emphasis=item.emphasis and item.emphasis.within(excerpt)), excerpt.analysed
        if not item.is_repeat:
            self.statistics.add(
                sentence, analysed.analysis, analysed.phrases or phrases_of(sentence, ignore_punct)
            )
            self.flagged.extend(flagged_entries(analysed, setter.words))
            if design.parts.constructions:
                self.constructions.add(sentence, analysed.analysis)
        return item, analysed

    def diagram(self, setter: Setter, item: SentenceToPrint, analysed: AnalysedSentence) -> Diagram:
        """Without strips if the sentence is unreadable."""
        drawing, options = setter.design.diagram, setter.diagram_options
        if "translation" in drawing.rows and item.sentence.translation(drawing.translation):
            self.signs.add("translation")
        if not item.sentence.readable:
            return Diagram([], options.width, 0.0)
        diagram = setter.remembered(item, lambda: lay_out(analysed, setter.shaper, options, item.emphasis))
        self.signs.add(options.style_for(analysed).name)
        self.note_roles(diagram)
        return diagram

    def note_roles(self, diagram: Diagram) -> None:
        for strip in diagram.strips:
            self.signs.update(map(_ROLE, strip.pieces), map(_ROLE, strip.rows))

    def merge(self, other: "Tally") -> None:
        self.statistics.merge(other.statistics)
        self.constructions.merge(other.constructions)
        self.flagged += other.flagged
        self.signs |= other.signs
