"""Sentences as the page shows them, a chunk at a time. Workers can make these."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from atlas.analysis.analysed import AnalysedSentence
from atlas.book.captions import caption_of
from atlas.book.items import SentenceToPrint
from atlas.book.setter import Setter
from atlas.book.tally import Tally
from atlas.book.typesetter import sentence_target
from atlas.formats import conllu
from atlas.formats.losses import Losses
from atlas.layout.compose import lay_out
from atlas.render.web.drawing import DrawingEncoder, Json
from atlas.web.packing import packed, to_json

_LONGEST_ROW = 400  # words; spacing one row takes quadratic time
_NO_LIMIT = 1e6
_PLAIN = re.compile("[\x00-\x7f]+")


class CardFault(NamedTuple):
    description: Json
    examples: Sequence[SentenceToPrint] = ()


class WebCard(NamedTuple):
    item: SentenceToPrint
    facets: Mapping[str, Sequence[str]] = {}  # what it can be filtered by, under the key of the filter's name
    faults: Sequence[CardFault] = ()


class CardChunk(NamedTuple):
    piece: str
    tally: Tally
    is_flagged: list[bool]
    font_keys: set[str]
    characters: set[str]  # beyond ASCII


def make_chunk(setter: Setter, cards: Sequence[WebCard]) -> CardChunk:
    tally, encoder, shown = Tally(setter.edition.ignore_punct), DrawingEncoder(), []
    for card in cards:
        sentence = card.item.sentence
        faults = [
            description | {"examples": [_sentence(setter, each, tally, encoder) for each in examples]}
            for description, examples in card.faults
        ]
        source = "".join(conllu.write([sentence], Losses("CoNLL-U")))
        shown.append(_sentence(setter, card.item, tally, encoder) | {"conllu": source, "faults": faults})
    text = to_json(shown)
    return CardChunk(
        packed(text), tally, [bool(s["flags"]) for s in shown], encoder.font_keys(), characters_in(text)
    )


def characters_in(text: str) -> set[str]:
    return set(_PLAIN.sub("", text))


def _sentence(setter: Setter, given: SentenceToPrint, tally: Tally, encoder: DrawingEncoder) -> Json:
    item, analysed = tally.take(setter, given)
    label, diagram = item.label or setter.label(item.sentence.number), tally.diagram(setter, item, analysed)
    caption = caption_of(setter, item, analysed, label)
    is_broken = len(diagram.strips) > 1 and len(analysed.sentence.nodes) <= _LONGEST_ROW
    return caption._asdict() | {
        "remarks": [remark.text for remark in caption.remarks],
        "target": item.target or sentence_target(item.sentence.number),
        "label": label,
        "chapter": item.chapter,
        "rightToLeft": diagram.right_to_left,
        "rows": encoder.diagram(diagram),
        "oneRow": _one_row(setter, item, analysed, tally, encoder) if is_broken else None,
    }


def _one_row(
    setter: Setter, item: SentenceToPrint, analysed: AnalysedSentence, tally: Tally, encoder: DrawingEncoder
) -> Json:
    options = replace(setter.diagram_options, width=_NO_LIMIT)
    diagram = setter.remembered(
        item, lambda: lay_out(analysed, setter.shaper, options, item.emphasis), "one row"
    )
    tally.note_roles(diagram)
    return encoder.diagram(diagram)
