"""Glosses as the Leipzig rules set them: grammatical labels in small capitals."""

import re

from atlas.text.scripts import may_be_right_to_left
from atlas.text.shaping import Shaped, Shaper, join

# Capitals, perhaps with a person's number, between a gloss's separators. "I" alone is the English word.
_LABEL = re.compile(r"(?<![^\W_])(?!I(?![\w.:=-]))([0-9]*[A-Z][A-Z0-9]*)(?![^\W_])")


def gloss_parts(text: str) -> list[tuple[str, bool]]:
    """Each stretch, with whether it is a grammatical label."""
    return [(part, index % 2 == 1) for index, part in enumerate(_LABEL.split(text)) if part]


def gloss(shaper: Shaper, text: str) -> Shaped:
    parts = gloss_parts(text)
    if not any(is_label for _, is_label in parts) or may_be_right_to_left(text):
        return shaper.shape(text, "serif")
    return join(
        [shaper.small_capitals(part) if is_label else shaper.shape(part, "serif") for part, is_label in parts]
    )
