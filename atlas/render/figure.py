"""A cropped figure as a PDF of one page, or as a PNG of that page."""

from io import BytesIO

from atlas.layout.diagram import Strip
from atlas.messages import AtlasError
from atlas.render.pdf.document import Document, Placed
from atlas.render.pdf.painter import Painter
from atlas.render.pens import Colours
from atlas.text.shaping import Shaper

_MOST_PIXELS = 250_000_000


def pdf(figure: Strip, width: float, colours: Colours, title: str, shaper: Shaper) -> bytes:
    stream = BytesIO()
    document = Document(stream, shaper.stack, width, figure.height)
    document.add_page([Placed(0.0, 0.0, Painter(colours).paint(figure))])
    document.close({"Title": title}, shaper.lang)
    return stream.getvalue()


def png(page: bytes, dpi: int) -> bytes:
    import pypdfium2

    stream = BytesIO()
    document = pypdfium2.PdfDocument(page)
    try:
        width, height = document.get_page_size(0)
        if width * height * (dpi / 72) ** 2 > _MOST_PIXELS:
            raise AtlasError(
                f"the figure is too large for a PNG at {dpi} dpi; lower --dpi, or draw a PDF or SVG"
            )
        document[0].render(scale=dpi / 72).to_pil().save(stream, "PNG", dpi=(dpi, dpi))
    finally:
        document.close()
    return stream.getvalue()
