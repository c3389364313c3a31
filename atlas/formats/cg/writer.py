"""Sentences to the CG-3 cohort stream."""

import html
import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial

from atlas.derive.cg_functions import is_punctuation
from atlas.formats.cg.reader import FORM, MARKED_PUNCTUATION, PUNCTUATION_MARK, means_unattached
from atlas.formats.cg.tags import Tags, parse_tags, spell_tags
from atlas.formats.losses import Losses
from atlas.model import Attributes, MultiwordToken, Sentence, Word
from atlas.model.walks import word_above

_LINE_BREAK = re.compile(r"[\n\r]")
_FURTHER_READING = re.compile(r"Reading(?!1$)\d+(\.\d{1,2})?")
_VERBATIM = re.compile(r'"(?!<).*?"(\s(?!.*#\d).*)?')

_Note = Callable[[str], None]


def write(sentences: Iterable[Sentence], losses: Losses) -> Iterator[str]:
    for sentence in sentences:
        note = partial(losses.note, sentence=sentence)
        lines = list(_lines(sentence, note))
        if any(map(_LINE_BREAK.search, lines)):
            note("line breaks inside a word or comment")
            lines = [_LINE_BREAK.sub(" ", line) for line in lines]
        yield "\n".join(lines) + "\n\n"


def _lines(sentence: Sentence, note: _Note) -> Iterator[str]:
    for what, present in (
        ("empty nodes", sentence.empty_nodes),
        ("phrases", sentence.phrases),
        ("secondary edges", sentence.secondary),
        ("enhanced edges", sentence.enhanced),
    ):
        if present:
            note(what)
    name = sentence.id or ("" if sentence.number in (None, sentence.position) else str(sentence.number))
    yield f'<s id="{html.escape(name)}">' if name else "<s>"
    yield from ("#" + comment for comment in sentence.comments)
    if sentence.text and sentence.comment("text") is None:
        yield f"# text = {sentence.text}"
    links = _links(sentence, note)
    for first, token in sentence.tokens():
        if isinstance(token, Word):
            yield from _cohort(token, links[first - 1], note)
        else:
            span = slice(first - 1, token.last)
            yield from _fused(token, sentence.words[span], links[span], note)
    yield "</s>"


def _links(sentence: Sentence, note: _Note) -> list[str]:
    """Each word's #n->m. Unattached punctuation links to itself, and any other unattached word has none."""
    heads = [_surface_head(word, sentence, note) for word in sentence.words]
    governing = {head for number, head in enumerate(heads, 1) if head != number}
    linked = any(head is not None for head in heads)
    links = []
    for number, (word, head) in enumerate(zip(sentence.words, heads, strict=True), 1):
        if means_unattached(word, number, head, governing):
            note("a link from punctuation to itself, or to the root without a function")
        if head is None and linked and is_punctuation(word):
            head = number
        links.append("" if head is None else f"#{number}->{head}")
    return links


def _surface_head(word: Word, sentence: Sentence, note: _Note) -> int | None:
    """The nearest head that is no empty node."""
    if word.head and word.head > len(sentence.words):
        note("links to empty nodes (moved up to the next word)")
    return word_above(word.head, sentence)


def _cohort(word: Word, link: str, note: _Note) -> Iterator[str]:
    form = word.form
    if MARKED_PUNCTUATION.fullmatch("$" + form) and PUNCTUATION_MARK in word.misc:
        form = "$" + form
        word = word._replace(misc=tuple(pair for pair in word.misc if pair != PUNCTUATION_MARK))
    elif MARKED_PUNCTUATION.fullmatch(form):
        form = "$" + form
    if not form:
        note("an empty word form")
    yield f'"<{_quoted(form)}>"'
    further = [
        (name, text)
        for name, text in word.misc
        if _FURTHER_READING.fullmatch(name) and _VERBATIM.fullmatch(text)
    ]
    yield _reading(
        word._replace(misc=tuple(pair for pair in word.misc if pair not in further)), 0, link, note
    )
    for name, text in further:
        depth = int(name.partition(".")[2] or 0)
        yield "\t" * (depth + 1) + f"{text} {link}".rstrip()


def _fused(token: MultiwordToken, words: tuple[Word, ...], links: list[str], note: _Note) -> Iterator[str]:
    """A multiword token: its later words are sub-readings, which only their numbers mark as words."""
    if len(words) < 2 or not all(links[1:]):
        note("multiword tokens whose words have no links")
        for word, link in zip(words, links, strict=True):
            yield from _cohort(word, link, note)
        return
    yield f'"<{_quoted(token.form)}>" {_tags(Tags("", "", token.features, "", token.misc), note)}'.rstrip(" ")
    for depth, (word, link) in enumerate(zip(words, links, strict=True)):
        form: Attributes = () if word.form == (word.lemma if depth else token.form) else ((FORM, word.form),)
        yield _reading(word._replace(misc=word.misc + form), depth, link, note)


def _reading(word: Word, depth: int, link: str, note: _Note) -> str:
    tags = _tags(Tags(word.tag, word.fine_tag, word.features, word.relation, word.misc), note)
    return "\t" * (depth + 1) + " ".join(filter(None, (f'"{_quoted(word.lemma)}"', tags, link)))


def _tags(tags: Tags, note: _Note) -> str:
    text = spell_tags(tags)
    if parse_tags(text) != tags:
        note("some attributes as they are")
    return text


def _quoted(text: str) -> str:
    return re.sub(r'"(\\*\s)', r'"\\\1', text) if '"' in text else text
