"""A diagram among the paragraphs of a user's own reportlab document."""

from collections.abc import Callable
from weakref import WeakKeyDictionary

from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus.flowables import Flowable

from atlas.layout.diagram import Diagram
from atlas.layout.slicing import sliced
from atlas.render.pdf.canvas import Objects
from atlas.render.pdf.fonts import DocumentFonts
from atlas.render.pdf.painter import PdfPainter, operators_at
from atlas.render.pens import Colours
from atlas.text.stack import FontStack

_FONTS_OF: WeakKeyDictionary[Canvas, DocumentFonts] = WeakKeyDictionary()
_SPACE_AROUND = 6.0


class TreeFlowable(Flowable):
    def __init__(self, diagram_for: Callable[[float], Diagram], colours: Colours, fonts: FontStack) -> None:
        """`diagram_for` lays the sentence out in a given width."""
        super().__init__()
        self._diagram_for, self._colours, self._fonts = diagram_for, colours, fonts
        self.spaceBefore = self.spaceAfter = _SPACE_AROUND

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        diagram = self._diagram_for(aW)
        self._strip = diagram.as_one_strip()
        self.width, self.height = diagram.width, self._strip.height
        self.hAlign = "RIGHT" if diagram.right_to_left else "LEFT"
        return self.width, self.height

    def split(self, aW: float, aH: float) -> list[Flowable]:
        """Between the lines of the sentence. A line is cut only if not even an empty frame holds it."""
        diagram = self._diagram_for(aW)
        strips = diagram.strips
        if strips[0].height > aH and getattr(getattr(self, "_frame", None), "_atTop", False):
            strips = [*sliced(strips[0], aH), *strips[1:]]
        fitting, room = 0, aH + diagram.spacing
        while fitting < len(strips) and (room := room - strips[fitting].height - diagram.spacing) >= 0:
            fitting += 1
        if not fitting:
            return []
        parts = (strips[:fitting], strips[fitting:])
        return [self._fixed(diagram._replace(strips=part)) for part in parts if part]

    def _fixed(self, diagram: Diagram) -> "TreeFlowable":
        """A part keeps its lines, and shrinks if it comes to a narrower frame."""
        return TreeFlowable(diagram.shrunk_to, self._colours, self._fonts)

    def draw(self) -> None:
        if self.canv not in _FONTS_OF:
            _FONTS_OF[self.canv] = DocumentFonts(Objects(self.canv))
        fonts, operators = _FONTS_OF[self.canv], PdfPainter(self._colours).paint(self._strip).content
        fonts.use(operators.fonts, self._fonts)
        # The user's own spacing of letters and words would else hold for ours too.
        self.canv.addLiteral(
            "0 Tc 0 Tw 100 Tz 0 Ts 0 Tr " + fonts.resolve(operators_at(operators, 0.0, self.height))
        )
