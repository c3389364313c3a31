"""The language of `--where`: conditions on a word and its head."""

import re
import unicodedata
import warnings
from collections.abc import Callable, Iterable

from atlas.messages import AtlasError, unknown
from atlas.model import Sentence, Word

# Takes a word and its head, which is None for a root or an unattached word.
Condition = Callable[[Word, Word | None], bool]

_FIELDS: dict[str, Callable[[Word], Iterable[str]]] = {
    "form": lambda word: [word.form],
    "lemma": lambda word: [word.lemma],
    "tag": lambda word: [word.tag or word.fine_tag],
    "fine-tag": lambda word: [word.fine_tag],
    "relation": lambda word: [word.relation],
    "feature": lambda word: [f"{name}={value}" if value else name for name, value in word.features],
}
_ALIASES = {"upos": "tag", "xpos": "fine-tag", "deprel": "relation", "feat": "feature", "feats": "feature"}
_CONDITION = re.compile(r"""\s*([\w.\[\]-]+)\s*(!=|!~|==|=|~)\s*("(?:[^"]|"")*"|'(?:[^']|'')*'|[^\s()]+)""")
_DEEPEST = 50


def matching_words(sentence: Sentence, condition: Condition) -> list[int]:
    nodes = sentence.nodes
    return [
        k for k, word in enumerate(nodes, 1) if condition(word, nodes[word.head - 1] if word.head else None)
    ]


def parse_query(text: str) -> Condition:
    parser = _Parser(text)
    condition = parser.alternatives(0)
    if text[parser.at :].strip():
        raise parser.error("'and' or 'or'")
    return condition


class _Parser:
    def __init__(self, text: str) -> None:
        self._text, self.at = text, 0

    def error(self, expected: str) -> AtlasError:
        rest = self._text[self.at :].strip()
        return AtlasError(f"--where: expected {expected} at {repr(rest) if rest else 'the end'}")

    def _take(self, pattern: str) -> bool:
        match = re.compile(rf"\s*(?:{pattern})").match(self._text, self.at)
        self.at = match.end() if match else self.at
        return bool(match)

    def alternatives(self, depth: int) -> Condition:
        groups = [[self._operand(depth)]]
        while True:
            if self._take(r"or\b"):
                groups.append([])
            elif not self._take(r"and\b"):
                return lambda word, head: any(all(test(word, head) for test in group) for group in groups)
            groups[-1].append(self._operand(depth))

    def _operand(self, depth: int) -> Condition:
        if depth > _DEEPEST:
            raise AtlasError(f"--where: nested more than {_DEEPEST} deep")
        if self._take(r"not\b"):
            inner = self._operand(depth + 1)
            return lambda word, head: not inner(word, head)
        if self._take(r"\("):
            inner = self.alternatives(depth + 1)
            if not self._take(r"\)"):
                raise self.error("')'")
            return inner
        match = _CONDITION.match(self._text, self.at)
        if not match:
            raise self.error("a condition such as tag=NOUN or head.lemma~'un.*'")
        self.at = match.end()
        field, operator, value = match.groups()
        if len(value) > 1 and value[0] == value[-1] and value[0] in "'\"":
            value = value[1:-1].replace(value[0] * 2, value[0])
        return _comparison(field, operator, unicodedata.normalize("NFC", value))


def _comparison(field: str, operator: str, value: str) -> Condition:
    of_head = field.startswith("head.")
    values = _values_of(field.removeprefix("head."))
    try:
        pattern = regular_expression(value if "~" in operator else re.escape(value))
    except AtlasError as error:
        raise AtlasError(f"--where: {error}") from None

    def test(word: Word, head: Word | None) -> bool:
        subject = head if of_head else word
        found = subject and any(pattern.fullmatch(unicodedata.normalize("NFC", v)) for v in values(subject))
        return subject is not None and bool(found) != operator.startswith("!")

    return test


def regular_expression(text: str, flags: int = 0) -> re.Pattern[str]:
    if posix_class := re.search(r"(?<!\\)\[:[a-z]+:\]", text):
        raise AtlasError(
            rf"{text!r}: {posix_class[0]} is not known here; write \w, \d or a range such as [a-z]"
        )
    try:
        with warnings.catch_warnings(action="ignore"):  # of what such a pattern may mean in a later Python
            return re.compile(text, flags)
    except (re.error, OverflowError, RecursionError) as error:
        raise AtlasError(f"{text!r} is no regular expression: {error}") from None


def _values_of(field: str) -> Callable[[Word], Iterable[str]]:
    name, _, feature = field.partition(".")
    name = _ALIASES.get(name, name)
    if name == "feature" and feature:
        return lambda word: [
            one
            for key, value in word.features + word.misc
            if key == feature
            for one in {value, *value.split(",")}
        ]
    if name not in _FIELDS or feature:
        choices = [*_FIELDS, "feature.NAME", "or any of them after 'head.'"]
        raise AtlasError("--where: " + unknown("field", field, choices))
    return _FIELDS[name]
