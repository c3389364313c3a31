"""Strings that are one token in some sentences and several in others, by a hyphen or a space."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import log
from typing import NamedTuple

from atlas.analysis.checks.marks import Mark, in_sentences
from atlas.model import Sentence

_SEPARATORS = re.compile(r"[\s\-‐‑]+")

_Place = tuple[Sentence, int, int]  # with the first and the last word


class JoinedToken(NamedTuple):
    token: str
    whole: list[_Place]
    split: list[_Place]


def joined_tokens(sentences: Sequence[Sentence]) -> list[JoinedToken]:
    """Every token with a hyphen or space inside it, and where the same string is several tokens."""
    whole: defaultdict[tuple[str, ...], list[_Place]] = defaultdict(list)
    pieces = [[_parts(word.form) for word in sentence.words] for sentence in sentences]
    for sentence, parts_of_words in zip(sentences, pieces, strict=True):
        for node, parts in enumerate(parts_of_words, 1):
            if len(parts) > 1:
                whole[parts].append((sentence, node, node))
    beginnings = {parts[:length] for parts in whole for length in range(1, min(len(parts), 20))}
    split: defaultdict[tuple[str, ...], list[_Place]] = defaultdict(list)
    for sentence, parts_of_words in zip(sentences, pieces, strict=True):
        for first, parts in enumerate(parts_of_words):
            last = first
            while parts in beginnings and last + 1 < len(parts_of_words):
                last += 1
                parts += parts_of_words[last]
                if parts_of_words[last] and parts in whole:
                    split[parts].append((sentence, first + 1, last + 1))
    return [JoinedToken(_written(places[0]), places, split[parts]) for parts, places in whole.items()]


def tokenisation_marks(sentences: Sequence[Sentence]) -> Iterator[Mark]:
    for token, whole, split in joined_tokens(sentences):
        if split:
            fewer, more = sorted((whole, split), key=len)
            message = (
                f"“{token}” is one token {in_sentences(place[0] for place in whole)}, "
                f"but “{_written(split[0])}” is several {in_sentences(place[0] for place in split)}"
            )
            sentence, node, _ = fewer[0]
            identity = " ".join(_parts(token))
            yield Mark(
                sentence, node, "tokenisation", message, log(len(more) / len(fewer)), identity=identity
            )


def _parts(form: str) -> tuple[str, ...]:
    """A hyphen that is a token of its own has no parts, so it does not come between two words."""
    return (form.casefold(),) if form.isalnum() else tuple(filter(None, _SEPARATORS.split(form.casefold())))


def _written(place: _Place) -> str:
    sentence, first, last = place
    return " ".join(word.form for word in sentence.words[first - 1 : last])
