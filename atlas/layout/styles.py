"""The table of styles."""

from typing import NamedTuple


class Style(NamedTuple):
    """Its code is the module of the same name in `atlas.layout`, which has `layer_over_words`."""

    name: str
    draws_phrases: bool = False  # and otherwise dependencies
    # Any graph can be drawn as arcs. Other styles put what closes a cycle, and second heads, under the words.
    draws_arcs: bool = False


ARCS = Style("arcs", draws_arcs=True)
PHRASE = Style("phrase", draws_phrases=True)
STYLES = {style.name: style for style in (ARCS, Style("tree"), PHRASE)}
