"""A diagram of arcs as source for the tikz-dependency package, for authors to edit.

Cells and heights follow the Diagram, so the source starts out as the same picture. What the
package has no command for (cut arcs, rings, marks) is plain TikZ in the same coordinates.
"""

import re
from itertools import pairwise

from atlas.layout.diagram import Area, Diagram, Line, Piece, Strip, Text, bounds, transformed
from atlas.layout.options import ROWS, is_row
from atlas.model import Edge
from atlas.render import tex
from atlas.render.pens import Colours
from atlas.render.tikz import COORDINATES, command

_WORD_ROLES = ("word", "unlinked-word", "empty-node")


def tikz_dependency(diagram: Diagram, colours: Colours) -> str:
    pieces = [piece for strip in diagram.strips for piece in strip.pieces]
    left = bounds(pieces)[0]
    lines = [
        r"\begingroup",
        *_styles(pieces),
        r"\leavevmode\vbox{\baselineskip=0pt \lineskip=" + f"{diagram.spacing:.1f}pt",
    ]
    for strip in diagram.strips:
        lines += [r"\hbox{%", *_Dependency(strip, left).source(), "}%"]
    return tex.document([*lines, r"}\endgroup"], "tikz-dependency", colours, pieces)


def _styles(pieces: list[Piece]) -> list[str]:
    """A style for each kind of arc, and a macro for each kind of text."""
    texts = {piece.role: piece for piece in reversed(pieces) if isinstance(piece, Text)}
    lines = [
        rf"\def{_macro(role)}#1{{\textcolor{{{tex.colour_of(role)}}}{{{tex.font_of(text)} #1}}}}%"
        for role, text in sorted(texts.items())
        if role in _WORD_ROLES or _is_row(role)
    ]
    for role in sorted({piece.role for piece in pieces if isinstance(piece, Line) and piece.arrow}):
        label = "anchor=base, inner sep=0pt, text height=4.5pt, text depth=1.8pt"
        if text := texts.get(role + "-label"):
            label += f", text={tex.colour_of(text.role)}, font={tex.font_of(text)}"
        edge = f"{tex.stroke_of(role)}, {tex.colour_of(role)}"
        lines.append(
            rf"\depstyle{{atlas {role}}}{{edge slant=0pt, edge horizontal padding=0pt,"
            f"\n  /tikz/rounded corners=3pt, edge style={{{edge}}},"
            f"\n  reserved/label style/.style={{{label}}}}}%"
        )
    return lines


def _macro(role: str) -> str:
    """Its name can have only letters, so anything else is spelt with them."""
    letters = re.sub(
        "[^A-Za-z]",
        lambda match: "".join(chr(97 + int(d)) for d in str(ord(match[0]))),
        role.replace("-", ""),
    )
    return r"\atlas" + (role.title().replace("-", "") if role in (*ROWS, *_WORD_ROLES) else "Row" + letters)


def _is_row(role: str) -> bool:
    return is_row(role) or role == "name"


class _Dependency:
    """One line of the sentence as one `dependency` environment."""

    def __init__(self, strip: Strip, left: float) -> None:
        texts = [piece for piece in strip.pieces if isinstance(piece, Text)]
        self._strip, self._left = strip, left
        self._words = sorted((text for text in texts if text.role in _WORD_ROLES), key=_centre)
        self._cells = self._words + [text for text in texts if _is_row(text.role) and self._words]
        self._labels = {(text.key, text.role): text for text in texts if text.role.endswith("-label")}
        self._baselines = sorted({round(text.y, 2) for text in self._cells})
        self._done = {id(text) for text in self._cells}

    def source(self) -> list[str]:
        edges = [
            line for piece in self._strip.pieces if isinstance(piece, Line) for line in self._edge(piece)
        ]
        origin = _centre(self._words[0]) if self._words else self._left
        rest = [piece for piece in self._strip.pieces if id(piece) not in self._done]
        rest = transformed(rest, dx=-origin)
        corners = f"({self._left - origin:.2f}, {self._strip.top:.2f}) (0, {self._strip.bottom:.2f})"
        shift = r", shift={(\wordref{1}{1}.base)}" if self._words else ""
        body = [
            *self._matrix(),
            *edges,
            rf"\begin{{scope}}[{COORDINATES}{shift}]",
            rf"  \path {corners};",
            *(
                rf"  \pgfonlayer{{depgroups}} {command(piece)} \endpgfonlayer"
                if isinstance(piece, Area)
                else "  " + command(piece)
                for piece in rest
            ),
            r"\end{scope}",
        ]
        return [r"\begin{dependency}", *("  " + line for line in body), r"\end{dependency}%"]

    def _column(self, x: float) -> int:
        return min(range(len(self._words)), key=lambda column: abs(_centre(self._words[column]) - x))

    def _column_of(self, node: int, x: float) -> int:
        columns = [column for column, word in enumerate(self._words) if word.key == node]
        return min(columns, key=lambda column: abs(_centre(self._words[column]) - x))

    def _matrix(self) -> list[str]:
        if not self._words:
            return []
        rows = [[""] * len(self._words) for _ in self._baselines]
        for text in self._cells:
            cell = f"{_macro(text.role)}{{{_coloured(text)}}}"
            rows[self._baselines.index(round(text.y, 2))][self._column(_centre(text))] = cell
        for column in range(1, len(self._words)):
            distance = _centre(self._words[column]) - _centre(self._words[column - 1])
            rows[0][column] = f"[{distance:.1f}pt] {rows[0][column]}"
        ends = [f"[{b - a:.1f}pt]" for a, b in pairwise(self._baselines)]
        return [
            r"\begin{deptext}[column sep={0pt, between origins}, row sep={0pt, between origins},",
            r"    nodes={inner sep=0pt, outer sep=0pt, text height=0pt, text depth=0pt}]",
            *(
                "  " + r" \& ".join(row).replace(r"\& [", r"\&[") + rf" \\{end}"
                for row, end in zip(rows, [*ends, ""], strict=True)
            ),
            r"\end{deptext}",
        ]

    def _edge(self, line: Line) -> list[str]:
        """The command for a whole arc or a root mark; none for any other line."""
        if not line.arrow or not isinstance(line.key, Edge):
            return []
        (start_x, top), (end_x, foot) = line.points[0], line.points[-1]
        is_root = len(line.points) == 2 and start_x == end_x and foot < 0
        if not is_root and len(line.points) != 4:
            return []
        label = self._labels.get((line.key, line.role + "-label"))
        self._done |= {id(line), id(label)}
        name = _coloured(label) if label else ""
        dependent = self._column_of(line.key.dependent, end_x)
        end_offset = end_x - _centre(self._words[dependent])
        options = f"atlas {line.role}, edge below" if foot > 0 else f"atlas {line.role}"
        if line.colour:
            colour, stroke = tex.colour_of(line.role, line.colour), tex.stroke_of(line.role, line.colour)
            options += f", edge style={{{colour}, {stroke}}}"
        options += f", edge vertical padding={foot - self._baselines[-1] if foot > 0 else -foot:.1f}pt"
        if is_root:
            root = rf"\deproot[{options}, edge height={2.0 - top:.1f}pt]{{{dependent + 1}}}{{{name}}}"
            moved = rf"\begin{{scope}}[transform canvas={{xshift={end_offset:.1f}pt}}] {root} \end{{scope}}"
            return [moved if abs(end_offset) > 0.05 else root]
        head, top = self._column_of(line.key.head, start_x), line.points[1][1]
        options += f", edge height={abs(top - foot):.1f}pt"
        options += _unless_zero(", edge start x offset", start_x - _centre(self._words[head]))
        options += _unless_zero(", edge end x offset", end_offset)
        if label:
            aside = _unless_zero(", xshift", _centre(label) - (start_x + end_x) / 2)
            options += f", label style={{yshift={top - label.y:.1f}pt{aside}}}"
        return [rf"\depedge[{options}]{{{head + 1}}}{{{dependent + 1}}}{{{name}}}"]


def _coloured(text: Text) -> str:
    return (
        rf"\textcolor{{{tex.colour_of(text.role, text.colour)}}}{{{tex.content(text)}}}"
        if text.colour
        else tex.content(text)
    )


def _unless_zero(key: str, length: float) -> str:
    return f"{key}={length:.1f}pt" if abs(length) > 0.05 else ""


def _centre(text: Text) -> float:
    return text.x + text.shaped.width * text.size / 2
