"""The tags of one reading, to the fields of a Word and back.

The word class is `tag`, the other plain tags are `features`, and the first function tag is `relation`.
All else is `misc`. What CG has no notation for travels as a secondary tag, `<Name=Value>`.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from atlas.model import Attributes

_FINE_TAG = "XPOS"
_NO_CLASS = "_"
# A secondary tag may hold spaces: <poss 3S>.
_TOKEN = re.compile(r"<[^<>\s\\]+(?: [^<>\s\\@#]+){1,3}>(?!\S)|(?:\\.|\S)+")
_PAIR = re.compile(r"((?:\\.|[^=\\])+)=(.*)")
_SECONDARY = re.compile(r"<.+>")
# Further functions, semantic roles, and CG-3's ids, relations and traces.
_TRAILING = re.compile(r"[@§£¤%&].|(ID|R|ADD|MAP|SELECT|REMOVE|SUBSTITUTE|SETPARENT|SETCHILD):.")
# Estonian endings and Giella's derivation and error tags stand before the word class.
_LEADING = re.compile(r"L(0|[a-zõäöüšž]+)|(Ex|Err|Der|Use|Gram|Sem|OLang)/.+|v\d|Hom\d|[AVN]\*|\$\W+")
_CLASS_AFTER_LEADING = re.compile(r"[A-Z]|Adv|Pron|Num|Po|Pr|Pcle|Interj|CC|CS|CLB|PUNCT|PU")


class Tags(NamedTuple):
    tag: str
    fine_tag: str
    features: Attributes
    relation: str
    misc: Attributes


@lru_cache(maxsize=1 << 15)
def parse_tags(text: str) -> Tags:
    tokens = _TOKEN.findall(text)
    class_at = _class_position(tokens)
    tag = fine_tag = relation = ""
    features, misc = [], []
    for position, token in enumerate(tokens):
        if position == class_at:
            tag = "" if token == _NO_CLASS else _unescaped(token)
        elif token[0] == "@" and token != "@" and not relation:
            relation = _unescaped(token[1:])
        elif _is_plain(token) and (position > class_at or "=" in token):
            features.append(_attribute(token))
        elif _SECONDARY.fullmatch(token) and _PAIR.fullmatch(token[1:-1]):
            name, value = _attribute(token[1:-1])
            if token.startswith(f"<{_FINE_TAG}=") and value and not fine_tag:
                fine_tag = value
            else:
                misc.append((name, value))
        else:
            misc.append((token, ""))
    return Tags(tag, fine_tag, tuple(features), relation, tuple(misc))


def _is_plain(token: str) -> bool:
    return not (_SECONDARY.fullmatch(token) or _TRAILING.match(token))


def _class_position(tokens: list[str]) -> int:
    plain = [k for k, token in enumerate(tokens) if _is_plain(token) and not _PAIR.fullmatch(token)]
    if plain and _LEADING.fullmatch(tokens[plain[0]]):
        return next((k for k in plain if _CLASS_AFTER_LEADING.fullmatch(tokens[k])), plain[0])
    return plain[0] if plain else -1


def _attribute(token: str) -> tuple[str, str]:
    pair = _PAIR.fullmatch(token)
    return (_unescaped(pair[1]), _unescaped(pair[2])) if pair else (_unescaped(token), "")


def _unescaped(text: str) -> str:
    if "\\" not in text:
        return text
    return re.sub(r"\\(?:u([0-3][0-9a-f]{3})|(.))", lambda found: found[2] or chr(int(found[1], 16)), text)


@lru_cache(maxsize=1 << 15)
def spell_tags(tags: Tags) -> str:
    """The text that `parse_tags` turns into these tags, in the notation of CG where that reads back."""
    native = _spelled(tags, native=True)
    return native if parse_tags(native) == tags else _spelled(tags, native=False)


def _spelled(tags: Tags, native: bool) -> str:
    misc = [
        name if native and not value and _is_native(name) else _secondary(name, value)
        for name, value in tags.misc
    ]
    early = next(
        (k for k, (name, value) in enumerate(tags.misc) if value or _TRAILING.match(name)), len(misc)
    )
    word_class = _plain(tags.tag) if tags.tag else _NO_CLASS if tags.features else ""
    if not native and _LEADING.fullmatch(word_class):
        word_class = "\\" + word_class
    tokens = [
        *misc[:early],
        word_class,
        *(_plain(name) + (f"={_escaped(value)}" if value else "") for name, value in tags.features),
        f"<{_FINE_TAG}={_escaped(tags.fine_tag)}>" if tags.fine_tag else "",
        f"@{_escaped(tags.relation)}" if tags.relation else "",
        *misc[early:],
    ]
    return " ".join(filter(None, tokens))


def _is_native(name: str) -> bool:
    return "#" not in name[:1] and " #" not in name


def _secondary(name: str, value: str) -> str:
    guard = "\\" if name == _FINE_TAG else ""
    return f"<{guard}{_escaped(name)}={_escaped(value)}>"


def _escaped(text: str) -> str:
    text = re.sub(r"[\s\\=]|(?<=\s)#", r"\\\g<0>", text)
    # A final space would be trimmed at the end of a line.
    return f"{text[:-1]}u{ord(text[-1]):04x}" if text[-1:].isspace() else text


def _plain(text: str) -> str:
    """A plain tag, marked where it would pass for another kind."""
    text = _escaped(text)
    misleading = text == _NO_CLASS or text[:1] == "<" or re.match(r"#.", text) or _TRAILING.match(text + "=")
    return "\\" + text if misleading else text
