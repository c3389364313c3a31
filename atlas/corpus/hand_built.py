"""Sentences that a program has built: lists and dicts become tuples, and mistakes are refused."""

import operator
from collections.abc import Iterable, Mapping
from typing import Any

from atlas.messages import AtlasError
from atlas.model import Attributes, Edge, MultiwordToken, Phrase, Problem, Sentence, Word
from atlas.model.walks import find_cycles


class _Mistake(Exception):
    """Its message starts with the field."""


def checked(sentence: Sentence, place: int = 0) -> Sentence:
    """`place` counts the sentence among those given."""
    try:
        return _sentence(sentence)
    except _Mistake as mistake:
        name = f" {sentence.id!r}" if sentence.id else f" {place}" if place else ""
        raise AtlasError(f"sentence{name}: {mistake}") from None


def _sentence(given: Sentence) -> Sentence:
    word_items, empty_items = _items(given.words, "words"), _items(given.empty_nodes, "empty_nodes")
    phrase_items = _items(given.phrases, "phrases")
    count = len(word_items)
    nodes = count + len(empty_items)
    total = nodes + len(phrase_items)
    phrases = tuple(_phrase(item, f"phrases[{index}]", total) for index, item in enumerate(phrase_items))
    _check_forest(phrases, nodes)
    tokens = enumerate(_items(given.multiword_tokens, "multiword_tokens"))
    problems = tuple(_record(Problem, item, "problems") for item in _items(given.problems, "problems"))
    if not nodes and not problems:
        problems = (Problem("unreadable", "a sentence with no words"),)
    return given._replace(
        words=tuple(_word(item, f"words[{index}]", count, nodes) for index, item in enumerate(word_items)),
        empty_nodes=tuple(
            _word(item, f"empty_nodes[{k}]", count, nodes) for k, item in enumerate(empty_items)
        ),
        multiword_tokens=tuple(_token(item, f"multiword_tokens[{index}]", count) for index, item in tokens),
        phrases=phrases,
        secondary=_edges(given.secondary, "secondary", total),
        enhanced=_edges(given.enhanced, "enhanced", total),
        id=str(given.id) if isinstance(given.id, int) else _text(given.id, "id"),
        text=_text(given.text, "text"),
        comments=_comments(given.comments),
        problems=problems,
        file=str(given.file or ""),
        line=_whole_number(given.line or 0, "line"),
        format=_text(given.format, "format"),
        position=_whole_number(given.position or 0, "position"),
        number=None if given.number is None else _whole_number(given.number, "number"),
    )


def _items(value: Any, field: str) -> tuple[Any, ...]:
    if value is None:
        return ()
    if (
        isinstance(value, str | bytes | Mapping)
        or hasattr(value, "_fields")
        or not isinstance(value, Iterable)
    ):
        raise _Mistake(f"{field} must be a list, not {_shown(value)}")
    return tuple(value)


def _shown(value: Any) -> str:
    return f"the {type(value).__name__} {value!r:.40}"


def _record(kind: Any, value: Any, field: str) -> Any:
    """One of our named tuples, from itself, a plain tuple or a dict."""
    if isinstance(value, kind):
        return value
    try:
        if isinstance(value, Mapping):
            return kind(**value)
        if isinstance(value, list | tuple) and not hasattr(value, "_fields"):
            return kind(*value)
    except TypeError:
        pass
    raise _Mistake(f"{field} must be a {kind.__name__}({', '.join(kind._fields)}), not {_shown(value)}")


def _text(value: Any, field: str) -> str:
    if value is None or isinstance(value, str):
        return str(value or "")
    raise _Mistake(f"{field} must be text, not {_shown(value)}")


def _whole_number(value: Any, field: str) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise _Mistake(f"{field} must be a whole number, not {_shown(value)}")
    return operator.index(value)


def _node(value: Any, field: str, least: int, most: int) -> int:
    number = _whole_number(value, field)
    if not least <= number <= most:
        raise _Mistake(f"{field} is {number}, which is out of range: it must be from {least} to {most}")
    return number


def _attributes(value: Any, field: str) -> Attributes:
    if type(value) is tuple and all(map(_is_pair_of_texts, value)):
        return value
    if isinstance(value, str):
        value = [] if value in ("", "_") else value.split("|")
    pairs = []
    for item in value.items() if isinstance(value, Mapping) else _items(value, field):
        if isinstance(item, str):
            name, _, content = item.partition("=")
        elif isinstance(item, list | tuple) and len(item) == 2:
            name, content = item
        else:
            raise _Mistake(f"{field} must hold pairs of a name and a value, not {_shown(item)}")
        if isinstance(content, list | tuple | set):
            content = ",".join(map(str, sorted(content, key=str) if isinstance(content, set) else content))
        text = str(content) if isinstance(content, int | float) else _text(content, f"{field}[{name!r}]")
        pairs.append((_text(name, f"a name in {field}"), text))
    return tuple(pairs)


def _is_pair_of_texts(item: Any) -> bool:
    return type(item) is tuple and list(map(type, item)) == [str, str]


def _word(value: Any, field: str, count: int, nodes: int) -> Word:
    word: Word = Word(value) if isinstance(value, str) else _record(Word, value, field)
    if word.form is None:
        raise _Mistake(f"{field}.form must be text, not None")
    return Word(
        form=_text(word.form, field + ".form"),
        lemma=_text(word.lemma, field + ".lemma"),
        tag=_text(word.tag, field + ".tag"),
        fine_tag=_text(word.fine_tag, field + ".fine_tag"),
        features=_attributes(word.features, field + ".features"),
        head=None if word.head is None else _node(word.head, field + ".head", 0, nodes),
        relation=_text(word.relation, field + ".relation"),
        misc=_attributes(word.misc, field + ".misc"),
        line=_whole_number(word.line or 0, field + ".line"),
        after=None if word.after is None else _node(word.after, field + ".after", 0, count),
    )


def _token(value: Any, field: str, count: int) -> MultiwordToken:
    token: MultiwordToken = _record(MultiwordToken, value, field)
    first = _node(token.first, field + ".first", 1, count)
    return token._replace(
        first=first,
        last=_node(token.last, field + ".last", first, count),
        form=_text(token.form, field + ".form"),
        features=_attributes(token.features, field + ".features"),
        misc=_attributes(token.misc, field + ".misc"),
    )


def _edges(value: Any, field: str, total: int) -> tuple[Edge, ...]:
    edges = []
    for index, item in enumerate(_items(value, field)):
        place = f"{field}[{index}]"
        head, dependent, label = _record(Edge, item, place)
        head, dependent = (
            _node(head, place + ".head", 0, total),
            _node(dependent, place + ".dependent", 1, total),
        )
        edges.append(Edge(head, dependent, _text(label, place + ".label")))
    return tuple(edges)


def _phrase(value: Any, field: str, total: int) -> Phrase:
    phrase: Phrase = _record(Phrase, value, field)
    given: Any = phrase.children
    children = []
    for index, item in enumerate(
        given.items() if isinstance(given, Mapping) else _items(given, field + ".children")
    ):
        place = f"{field}.children[{index}]"
        node, label = item if isinstance(item, list | tuple) and len(item) == 2 else (item, "")
        children.append((_node(node, place, 1, total), _text(label, place)))
    return phrase._replace(
        category=_text(phrase.category, field + ".category"),
        children=tuple(children),
        features=_attributes(phrase.features, field + ".features"),
    )


def _check_forest(phrases: tuple[Phrase, ...], nodes: int) -> None:
    parents: list[int | None] = [None] * (nodes + len(phrases) + 1)
    for index, phrase in enumerate(phrases):
        for child, _ in phrase.children:
            if parents[child]:
                cause = "which has a parent already; give a second one in secondary"
                raise _Mistake(f"phrases[{index}].children holds node {child}, {cause}")
            parents[child] = nodes + index + 1
    for lowest, *_ in find_cycles(parents) if phrases else ():
        raise _Mistake(f"phrases[{lowest - nodes - 1}].children leads back to the phrase itself")


def _comments(value: Any) -> tuple[str, ...]:
    if isinstance(value, str):
        return tuple(line.removeprefix("#") for line in value.splitlines())
    if isinstance(value, Mapping):
        return tuple(f" {key} = {content}" for key, content in value.items())
    return tuple(_text(item, f"comments[{index}]") for index, item in enumerate(_items(value, "comments")))
