"""The verb `flowable`."""

from functools import lru_cache
from typing import Unpack

from reportlab.platypus.flowables import Flowable

from atlas.analysis.selection import Selection
from atlas.api.draw import one_sentence
from atlas.api.figure import Figure
from atlas.api.options import DrawOptions
from atlas.api.settings import design_for
from atlas.api.verb import verb
from atlas.corpus import Corpus, Inputs
from atlas.layout.diagram import Diagram
from atlas.render.pdf.flowable import TreeFlowable


@verb(DrawOptions)
def flowable(sentence: Inputs, **options: Unpack[DrawOptions]) -> Flowable:
    """One sentence for a reportlab document. It breaks to its frame's width, and splits across pages."""
    design = design_for(options)
    corpus = Corpus(sentence, options, design.needs_heads)
    selection = Selection(options)
    figure = Figure(one_sentence(corpus, selection, options), corpus, design, selection, options)

    @lru_cache(maxsize=1)  # reportlab asks several times
    def diagram_for(room: float) -> Diagram:
        return figure.diagram(min(room, figure.given_width or room))

    return TreeFlowable(diagram_for, design.colours, figure.shaper.stack)
