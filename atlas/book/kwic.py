"""One occurrence of a token as a line of keyword in context."""

from atlas.book.press import RIGHT, Press, Type
from atlas.book.references import Place
from atlas.concordance.entries import Context
from atlas.layout.diagram import Piece, Text
from atlas.text.scripts import graphemes, runs_right_to_left
from atlas.text.shaping import Shaped


def context_line(press: Press, context: Context, place: Place) -> list[Piece]:
    size, width = press.sizes.concordance, press.width
    gutter, gap = 6.5 * size, 0.45 * size
    number_type = Type("sans", max(size * 0.88, 5.0), "muted")
    label = place.naming(press.label(context.sentence))
    number = press.text(label, number_type, gutter - size, gutter - size, RIGHT)
    backwards = runs_right_to_left(" ".join(context[1:]).split(), press.edition.lang)
    middle = gutter + (width - gutter) * (0.55 if backwards else 0.45)
    keyword = press.text(context.keyword, Type("serif-bold", size), middle, width * 0.25, float(backwards))
    pieces: list[Piece] = [keyword, number, *place.links(number.box, context.sentence)]
    for text, is_before in ((context.left, True), (context.right, False)):
        on_left = is_before != backwards
        x = keyword.x - gap if on_left else keyword.box[2] + gap
        shaped = _trimmed(press, text, (x - gutter if on_left else width - x) / size, is_before, backwards)
        piece = Text(x - shaped.width * size * on_left, 0.0, shaped, size, "text")
        pieces.insert(0 if on_left else len(pieces), piece)
    return pieces


def _trimmed(press: Press, text: str, room: float, keep_end: bool, backwards: bool) -> Shaped:
    """The context, less the words furthest from the keyword that find no room."""
    shape = press.shaper.face("serif")
    separator = " " if text.strip("… ").count(" ") * 12 > len(text) else ""
    units = text.split(" ") if separator else graphemes(text)
    widths = [shape(unit).width + shape(separator).width for unit in units]
    kept = len(units)
    while kept and sum(widths[-kept:] if keep_end else widths[:kept]) > room - (kept < len(units)) * 1.2:
        kept -= 1
    if kept < len(units):
        units = ["…", *units[len(units) - kept :]] if keep_end else [*units[:kept], "…"]
    lines = press.lines(separator.join(units), Type("serif", 1.0), 1e6, backwards)
    return lines[0] if lines else shape("")
