"""Giving words and edges the colours that an author or a layout asks for."""

from collections.abc import Mapping

from atlas.layout.cut_ends import Trunk
from atlas.layout.diagram import Area, Line, Piece, Text
from atlas.layout.options import Emphasis
from atlas.model import Edge

_PLAIN_ROLES = ("arc", "root", "secondary", "arc-label", "root-label", "secondary-label")
_WORD_ROLES = ("word", "unlinked-word", "empty-node")


def colour(pieces: list[Piece], emphasis: Emphasis, by_relation: Mapping[str, str]) -> None:
    """A layout's colours leave flagged and matched arcs as they are. An author's hold for those too."""

    def of_edge(edge: Edge, role: str) -> str:
        usual = by_relation.get(edge.label) or by_relation.get(edge.label.partition(":")[0], "")
        return emphasis.colours.get(edge) or (usual if role in _PLAIN_ROLES else "")

    for piece in pieces:
        if isinstance(piece, Area) and isinstance(piece.key, int):
            piece.colour = emphasis.tints.get(piece.key, "")
        elif isinstance(piece, Text) and isinstance(piece.key, int) and piece.role in _WORD_ROLES:
            piece.colour = emphasis.colours.get(piece.key, "")
        elif isinstance(piece, Line) or (isinstance(piece, Text) and piece.role.endswith("-label")):
            edges = piece.key if isinstance(piece.key, Trunk) else [piece.key]
            shared = {of_edge(edge, piece.role) for edge in edges if isinstance(edge, Edge)}
            piece.colour = shared.pop() if len(shared) == 1 else ""
