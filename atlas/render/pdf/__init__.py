"""PDF. `painter` turns strips into operators in any process, and `document` gives them to reportlab."""

from atlas.render.pages import Document
from atlas.render.pdf.painter import PdfPainter
from atlas.render.pens import Colours
from atlas.text.stack import FontStack


class PdfBackEnd:
    def painter(self, colours: Colours) -> PdfPainter:
        return PdfPainter(colours)

    def document(self, fonts: FontStack, width: float, height: float) -> Document:
        from atlas.render.pdf.document import PdfDocument  # reportlab is slow to load, and workers need none

        return PdfDocument(fonts, width, height)
