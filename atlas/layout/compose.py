"""One sentence to one Diagram: its words, a style over them, further edges under them."""

from dataclasses import replace

from atlas.layout.arc_order import RINGED_PORT_PITCH, copies_needed
from atlas.layout.arcs import ABOVE, BELOW, NO_HEAD, ArcLayer
from atlas.layout.breaking import System, break_into_lines, space_out
from atlas.layout.curves import with_curve
from atlas.layout.diagram import Diagram, Piece, Strip, Text, TextRow, tint_behind, transformed
from atlas.layout.edges import between_words, enhanced_edges, primary_edges
from atlas.layout.layer import Layer
from atlas.layout.options import SMALLEST_TEXT, SMALLEST_WORD, Emphasis, Options
from atlas.layout.phrase import PhraseLayer, PhraseStretch
from atlas.layout.slicing import sliced
from atlas.layout.staff import Staff, usable_width
from atlas.layout.subject import Subject
from atlas.layout.tree import TreeLayer
from atlas.model import Edge
from atlas.text.shaping import Shaper

_MOST_SHRINK = 0.89
_MOST_CURVES = 24
_PORTS_SHARE = 0.45  # of a line, for one word


def lay_out(subject: Subject, shaper: Shaper, options: Options, emphasis: Emphasis | None = None) -> Diagram:
    emphasis = emphasis or Emphasis()
    below = list(emphasis.below) + (enhanced_edges(subject) if options.enhanced else [])
    secondary = list(subject.sentence.secondary) if options.enhanced or subject.style != "arcs" else []
    curved = secondary if subject.phrases and len(secondary) <= _MOST_CURVES else []
    while True:
        straight = [(between_words(edge, subject), "secondary") for edge in secondary if edge not in curved]
        staff, layers = _staff_and_layers(subject, shaper, options, emphasis, below + straight)
        systems, scale = _systems(staff, layers)
        if len(systems) > 1 and "number" not in options.rows:  # cut lines name their words by number
            options = replace(options, rows=(*options.rows, "number"))
            continue
        strips = [_draw(staff, system) for system in systems]
        # What finds no room as a curve goes under the words, and that moves everything.
        drawn = [edge for edge in curved if _add_curve(edge, staff, systems, strips)]
        if drawn == curved:
            break
        curved = drawn
    if scale < 1 or staff.right_to_left:
        dx = options.width if staff.right_to_left else 0.0
        strips = [
            Strip(transformed(pieces, dx, 0.0, scale, staff.right_to_left), top * scale, bottom * scale)
            for pieces, top, bottom, _ in map(Strip.expanded, strips)
        ]
    strips = [band for strip in strips for band in sliced(strip, options.tallest_strip)]
    return Diagram(strips, options.width, options.sizes.word * 1.05, staff.right_to_left)


def _staff_and_layers(
    subject: Subject, shaper: Shaper, options: Options, emphasis: Emphasis, below: list[tuple[Edge, str]]
) -> tuple[Staff, list[Layer]]:
    above = [] if subject.phrases else primary_edges(subject, options, emphasis)
    unrooted: set[int] = set()
    if subject.style != "arcs":
        # No tree can hold the edge that closes a cycle, or a relation without a head.
        unrooted = {cycle[0] for cycle in subject.analysis.faults.cycles}
        every = above or (primary_edges(subject, options, emphasis) if unrooted else [])
        apart = [item for item in every if item[0].dependent in unrooted or item[1] == NO_HEAD]
        above = [item for item in above if item[0].dependent not in unrooted and item[1] != NO_HEAD]
        below = apart + below
    copies = _copies([above if subject.style == "arcs" else [], below], options)
    staff = Staff(subject, shaper, options, emphasis, copies)
    layers: list[Layer]
    if subject.phrases:
        layers = [PhraseLayer(staff, subject.phrases)]
    elif subject.style == "tree":
        layers = [TreeLayer(staff, above, unrooted)]
    else:
        layers = [ArcLayer(staff, above, ABOVE, copies)]
    if below:
        layers.append(ArcLayer(staff, below, BELOW, copies))
    return staff, layers


def _copies(sides: list[list[tuple[Edge, str]]], options: Options) -> dict[int, int]:
    most_ports = max(int(usable_width(options) * _PORTS_SHARE / RINGED_PORT_PITCH), 2)
    copies: dict[int, int] = {}
    for side in sides:
        if len(side) > most_ports:
            for node, count in copies_needed((edge for edge, _ in side), most_ports).items():
                copies[node] = max(count, copies.get(node, 0))
    return copies


def _systems(staff: Staff, layers: list[Layer]) -> tuple[list[System], float]:
    """The lines of the sentence, and the scale that saves it from breaking at all."""
    width, sizes = staff.options.width, staff.options.sizes
    whole = space_out(staff, layers, 0, len(staff.nodes) - 1)
    smallest = min(sizes.label, sizes.tag, sizes.row, staff.number_size)
    scale = min(width / whole.width, 1.0)
    if scale >= min(max(_MOST_SHRINK, SMALLEST_WORD / sizes.word, SMALLEST_TEXT / smallest), 1.0):
        return [whole], scale
    return break_into_lines(staff, layers, whole, width), 1.0


def _draw(staff: Staff, system: System) -> Strip:
    xs = system.places()
    pieces: list[Piece] = []
    rows: list[TextRow] = []
    bottom = staff.draw(system.first, xs[1:-1], pieces, rows)
    top = system.stretches[0].draw(xs, staff.top, pieces)
    for stretch in system.stretches[1:]:
        bottom = stretch.draw(xs, bottom, pieces)
    if staff.emphasis.arcs:  # the tint tells even where the arc has the look of a flagged one
        labels = [p for p in pieces if type(p) is Text and p.y < 0 and p.role.endswith("-label")]
        chosen = [
            label for label in labels if isinstance(label.key, Edge) and label.key[1] in staff.emphasis.arcs
        ]
        pieces += [tint_behind(label, "suspect-tint") for label in chosen]
    return Strip(pieces, top, bottom, rows)


def _add_curve(edge: Edge, staff: Staff, systems: list[System], strips: list[Strip]) -> bool:
    for index, system in enumerate(systems):
        stretch = system.stretches[0]
        if isinstance(stretch, PhraseStretch) and (
            strip := with_curve(strips[index].expanded(), edge, stretch.anchors, staff)
        ):
            strips[index] = strip
            return True
    return False
