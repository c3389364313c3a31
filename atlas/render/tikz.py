"""Any figure as a plain TikZ picture."""

from atlas.layout.diagram import Area, Circle, Line, Piece, Point, Strip, Text
from atlas.render import tex
from atlas.render.pens import RING_STROKE, Colours, circle_kind

COORDINATES = "x=1pt, y=-1pt, >=stealth, every node/.style={anchor=base, inner sep=0pt}"


def tikz(figure: Strip, colours: Colours) -> str:
    behind_first = sorted(figure.pieces, key=lambda piece: not isinstance(piece, Area))
    picture = [
        rf"\begin{{tikzpicture}}[{COORDINATES}]",
        *("  " + command(piece) for piece in behind_first),
        r"\end{tikzpicture}%",
    ]
    return tex.document(picture, "tikz", colours, figure.pieces)


def command(piece: Piece) -> str:
    if isinstance(piece, Text):
        centre = _point((piece.x + piece.shaped.width * piece.size / 2, piece.y))
        style = f"text={tex.colour_of(piece.role, piece.colour)}, font={tex.font_of(piece)}"
        return rf"\node[{style}] at {centre} {{{tex.content(piece)}}};"
    if isinstance(piece, Line):
        style = tex.stroke_of(piece.role, piece.colour)
        if piece.arrow:
            style += ", ->"
        if piece.radius:
            style += f", rounded corners={piece.radius}pt"
        return rf"\draw[{style}] {' -- '.join(map(_point, piece.points))};"
    if isinstance(piece, Area):
        outline = " -- ".join(map(_point, piece.points))
        return rf"\fill[{tex.colour_of(piece.role, piece.colour)}] {outline} -- cycle;"
    if isinstance(piece, Circle):
        colour = tex.colour_of(piece.role)
        ring = f"draw={colour}, line width={piece.radius * RING_STROKE:.2f}pt"
        style = {"Dot": f"fill={colour}", "Ring": ring, "Hollow": ring + ", fill=white"}[
            circle_kind(piece.role)
        ]
        return rf"\path[{style}] {_point((piece.x, piece.y))} circle[radius={piece.radius:.2f}pt];"
    return ""


def _point(point: Point) -> str:
    return f"({point[0]:.2f}, {point[1]:.2f})"
