"""The table of styles."""

from typing import NamedTuple


class Style(NamedTuple):
    name: str
    draws_phrases: bool = False  # and otherwise dependencies


STYLES = {style.name: style for style in (Style("arcs"), Style("tree"), Style("phrase", draws_phrases=True))}
