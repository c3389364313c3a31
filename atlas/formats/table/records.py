"""Sentences from dicts and lists, as JSON holds them and as libraries hand them over."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any, TypeGuard

from atlas.formats.table.assembly import NamedRows
from atlas.formats.table.cutting import sentence_starts
from atlas.formats.table.headers import SKIPPED, roles_of
from atlas.model import Sentence, unreadable

Record = Mapping[Any, Any]

_PARTS = ("documents", "docs", "paragraphs", "sentences", "sents", "tokens", "words")
_ID_KEYS = ("sent_id", "sentence_id", "id", "idx")
_SPACY_NAMES = {"pos": "upos", "tag": "xpos"}
_SURROGATE = re.compile("[\ud800-\udfff]")
_ROWS_SAMPLED = 200
_MOST_KEYS = 200
_DEEPEST = 8


def cell(value: Any) -> str:
    """A value as a table would spell it."""
    if isinstance(value, str):
        return value if value.isascii() else _SURROGATE.sub("\ufffd", value)
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return ""
    if isinstance(value, float):
        return "" if value != value else str(int(value)) if value.is_integer() else str(value)
    if isinstance(value, Mapping):
        return "|".join(
            f"{key}={text}" if (text := _flat(item)) else _flat(key) for key, item in value.items()
        )
    if isinstance(value, list | tuple):
        if len(value) in (2, 3) and all(isinstance(value[end], int) for end in (0, -1)):
            return repr(tuple(value))  # the id of a range or an empty node
        return "|".join(map(_flat, value))
    return cell(str(value))


def _flat(value: Any) -> str:
    return cell(str(value) if isinstance(value, Mapping | list | tuple) else value)


def is_whole_text(record: Record) -> bool:
    """Whether a dict stands for a sentence or a document, and not for one word."""
    if any(isinstance(record.get(key), list | tuple) and record[key] for key in _PARTS):
        return True
    return any(
        isinstance(record.get(key), list | tuple) for key in ("tokens", "sentences", "form", "text", "word")
    )


def from_tokens(
    tokens: Sequence[Record], lines: Sequence[int], comments: Sequence[str] = (), *, is_one: bool = False
) -> Iterator[NamedRows | Sentence]:
    """A dict for each word. Unless they are known to be one sentence, their ids show where each ends."""
    keys = list({key: None for token in tokens for key in token})
    if len(keys) > _MOST_KEYS:
        yield unreadable(f"the words have more than {_MOST_KEYS} different keys", lines[0])
        return
    rows = [[cell(token.get(key)) for key in keys] for token in tokens]
    roles = roles_of(list(map(cell, keys)), list(zip(*rows[:_ROWS_SAMPLED], strict=True)))
    if "FORM" not in roles:
        found = ", ".join(map(cell, keys[:12])) or "none"
        yield unreadable(f"the words have no form, text or word; their keys are {found}", lines[0])
        return
    yield from from_rows(rows, roles, lines, comments, is_one=is_one)


def from_rows(
    rows: list[list[str]],
    roles: list[str],
    lines: Sequence[int],
    comments: Sequence[str] = (),
    *,
    is_one: bool = False,
) -> Iterator[NamedRows]:
    if "ID" not in roles and "INDEX" not in roles:  # heads may name the rows by their places
        roles, rows = [*roles, "INDEX"], [[*row, str(place)] for place, row in enumerate(rows)]
    starts = [] if is_one else sentence_starts(rows, roles)
    for start, end in pairwise([0, *starts, len(rows)]):
        named = [
            {role: text for role, text in zip(roles, row, strict=True) if role != SKIPPED}
            for row in rows[start:end]
        ]
        yield NamedRows(named, list(lines[start:end]), [] if starts else list(comments), lines[start])


def from_whole_text(record: Record, line: int, depth: int = 0) -> Iterator[NamedRows | Sentence]:
    tokens = record.get("tokens")
    if isinstance(record.get("text"), str) and _are_dicts(tokens) and _has_only_offsets(tokens[0]):
        yield from from_spacy_json(record, line)
        return
    comments = _comments(record)
    for key in _PARTS:
        parts = record.get(key)
        if not isinstance(parts, list | tuple) or not parts or depth > _DEEPEST:
            continue
        if _are_dicts(parts) and not is_whole_text(parts[0]):
            yield from from_tokens(parts, [line] * len(parts), comments)
            return
        if all(isinstance(part, Mapping | list | tuple) for part in parts):
            for part in parts:
                yield from from_whole_text(
                    part if isinstance(part, Mapping) else {"tokens": part}, line, depth + 1
                )
            return
    # A list for each column.
    columns = {key: value for key, value in record.items() if isinstance(value, list | tuple)}
    form = next((key for key in ("tokens", "words", "form", "word", "text") if key in columns), None)
    count = len(columns[form]) if form else 0
    if not count:
        yield unreadable("a sentence with no words", line)
        return
    for key, column in columns.items():
        if len(column) != count and roles_of([cell(key)]) != [cell(key)]:
            yield unreadable(f"{key} has {len(column)} values for {count} words", line)
            return
    whole = {key: column for key, column in columns.items() if len(column) == count}
    words = [dict(zip(whole, values, strict=True)) for values in zip(*whole.values(), strict=True)]
    yield from from_tokens(words, [line] * count, comments)


def _are_dicts(items: Any) -> TypeGuard[Sequence[Record]]:
    return (
        isinstance(items, list | tuple) and bool(items) and all(isinstance(item, Mapping) for item in items)
    )


def _has_only_offsets(token: Record) -> bool:
    return "start" in token and "end" in token and not {"text", "form", "word"} & token.keys()


def _comments(record: Record) -> list[str]:
    name = next((record[key] for key in _ID_KEYS if isinstance(record.get(key), str | int)), None)
    others = {key: value for key, value in record.items() if isinstance(value, str) and key not in _ID_KEYS}
    return comments_of({"sent_id": name, **others})


def comments_of(values: Mapping[Any, Any]) -> list[str]:
    return [
        f" {cell(key)} = {text}" for key, value in values.items() if (text := " ".join(cell(value).split()))
    ]


def from_spacy_json(document: Record, line: int) -> Iterator[NamedRows | Sentence]:
    """spaCy's `Doc.to_json`: the tokens are offsets into the text, and are numbered through it from 0."""
    text, tokens = document["text"], document["tokens"]
    if not all(isinstance(token.get(key), int) for token in tokens for key in ("start", "end")):
        yield unreadable("a token lacks its start or end in the text", line)
        return
    bounds = [0, *(token[key] for token in tokens for key in ("start", "end")), len(text)]
    if bounds != sorted(bounds) or any(
        text[a:b].strip() for a, b in zip(bounds[::2], bounds[1::2], strict=True)
    ):
        yield unreadable("the tokens' starts and ends do not fit the text; was the text edited?", line)
        return
    entity_at = _entities(document.get("ents"))
    sentences = document.get("sents")
    beginnings = (
        {sentence.get("start") for sentence in sentences if isinstance(sentence.get("start"), int)}
        if _are_dicts(sentences)
        else set()
    )
    starts = [place for place, token in enumerate(tokens) if place and token["start"] in beginnings]
    for start, end in pairwise([0, *starts, len(tokens)]):
        part = tokens[start:end]
        numbers = {cell(token.get("id", start + place)): place + 1 for place, token in enumerate(part)}
        words = []
        for number, token in enumerate(part, 1):
            head = cell(token.get("head"))
            place = numbers.get(head, f"{head} in the text") if head else None
            is_last = start + number == len(tokens)
            is_joined = not is_last and tokens[start + number]["start"] == token["end"]
            rest = {_SPACY_NAMES.get(key, key): token[key] for key in token if key not in ("start", "end")}
            words.append(
                rest
                | {
                    "id": number,
                    "form": text[token["start"] : token["end"]],
                    "head": 0 if place == number else place,
                }
                | {"misc": "SpaceAfter=No" if is_joined else None, "entity": entity_at(token["start"])}
            )
        comments = comments_of({"text": text[part[0]["start"] : part[-1]["end"]]})
        yield from from_tokens(words, [line] * len(words), comments, is_one=True)


def _entities(entities: Any) -> Callable[[int], str]:
    """The entity at an offset, as B-PERSON or I-PERSON."""
    given: Iterable[Record] = entities if _are_dicts(entities) else ()
    spans = sorted(
        (entity["start"], entity["end"], cell(entity.get("label")))
        for entity in given
        if isinstance(entity.get("start"), int) and isinstance(entity.get("end"), int)
    )
    starts = [start for start, _, _ in spans]

    def entity_at(offset: int) -> str:
        before = bisect_right(starts, offset)
        start, end, label = spans[before - 1] if before else (0, 0, "")
        return "" if offset >= end else f"B-{label}" if offset == start else f"I-{label}"

    return entity_at
