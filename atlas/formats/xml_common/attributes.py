"""Text and attribute lists as XML attributes, and back."""

import re
from collections.abc import Collection, Mapping
from functools import lru_cache
from itertools import chain

from atlas.formats.losses import Losses
from atlas.model import Attributes, Sentence

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
NO_VALUE = "--"  # TIGER-XML's way to leave a value out

_NAME = re.compile(r"(?!(?i:xml))[A-Za-z_][A-Za-z0-9_.-]*")
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ENTITIES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\t": "&#9;", "\n": "&#10;", "\r": "&#13;"}
)
_PACKED_PIECE = re.compile(r"\\([\\|=-])|([|=])|([^\\|=]+|\\)")


def is_name(name: str) -> bool:
    return bool(_NAME.fullmatch(name))


@lru_cache(maxsize=1 << 14)
def escaped(text: str) -> str:
    return text.translate(_ENTITIES)


def spelled(attributes: Mapping[str, str]) -> str:
    return "".join(f' {name}="{escaped(value)}"' for name, value in attributes.items())


def legal(xml: str, sentence: Sentence | None = None, losses: Losses | None = None) -> str:
    """The text without the characters that XML cannot hold even as references."""
    xml, count = _FORBIDDEN.subn("\ufffd", xml)
    if count and sentence and losses:
        losses.note("control characters, which become U+FFFD", sentence)
    return xml


@lru_cache(maxsize=1 << 14)
def packed(attributes: Attributes) -> str:
    """A list as one value, such as Case=Nom|Sg. A backslash guards what would be misread."""
    items = []
    for name, value in attributes:
        name, value = re.sub(r"[\\|=]", r"\\\g<0>", name), re.sub(r"[\\|]", r"\\\g<0>", value)
        items.append(f"{name}={value}" if value or not name else name)
    text = "|".join(items)
    return "\\" + text if text == NO_VALUE else text


@lru_cache(maxsize=1 << 14)
def unpacked(text: str) -> Attributes:
    if text in ("", NO_VALUE):
        return ()
    items: list[list[list[str]]] = [[[]]]  # each has the pieces of its name, then those of its value
    for guarded, mark, plain in _PACKED_PIECE.findall(text):
        if mark == "|":
            items.append([[]])
        elif mark and len(items[-1]) == 1:
            items[-1].append([])
        else:
            items[-1][-1].append(guarded or mark or plain)
    return tuple(("".join(name), "".join(chain(*value))) for name, *value in items)


def misc_attributes(misc: Attributes, taken: Collection[str], apart: bool) -> dict[str, str]:
    """With `apart`, an XML attribute for each pair if all can be one; else the one attribute `misc`."""
    own = dict(misc)
    fit = (is_name(name) and name not in taken and value not in ("", NO_VALUE) for name, value in misc)
    if not misc or (apart and "misc" not in own and len(own) == len(misc) and all(fit)):
        return own
    return {"misc": packed(misc)}


def misc_from(attributes: Mapping[str, str]) -> Attributes:
    misc: list[tuple[str, str]] = []
    for name, value in attributes.items():
        if value not in ("", NO_VALUE):
            misc += unpacked(value) if name == "misc" else [(name, value)]
    return tuple(misc)


def comments_from(attributes: Mapping[str, str]) -> tuple[str, ...]:
    """A sentence's further attributes as `key = value` comments, each on one line."""
    return tuple(f" {name} = {' '.join(value.splitlines())}" for name, value in attributes.items() if value)


def comment_attributes(sentence: Sentence, allowed: Collection[str] | None, losses: Losses) -> dict[str, str]:
    """The comments that can be attributes of the sentence. None allows any name."""
    found: dict[str, str] = {}
    for comment in sentence.comments:
        name, _, value = (part.strip() for part in comment.partition("="))
        if (name, value) in (("sent_id", sentence.id), ("text", sentence.text.strip())):
            continue
        free = is_name(name) and name not in found and name not in ("id", "sent_id", "text", "structure")
        if value and free and (allowed is None or name in allowed):
            found[name] = value
        else:
            losses.note("comments" if allowed else "comments other than name = value", sentence)
    return found
