"""From lines to bracketed trees, finding the next tree after one whose brackets do not balance."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from atlas.formats.limits import MAX_NESTING, MAX_WORDS, too_many_words
from atlas.formats.source import Source
from atlas.messages import AtlasError, located
from atlas.model import Sentence, unreadable

_TOKEN = re.compile(r"[()]|[^() \t\f\v]+")
_COMMENTS = ("*x*", "#", "%", ";", "//", "<")
_NESTED = re.compile(r"\([^\s()]*\s*\(|\)\s*\)")
_WRAPPERS = ("(", "ROOT", "TOP", "VROOT")
_DEPTH_CHANGE = {"(": 1, ")": -1}
_MAX_TOKENS = 30 * MAX_WORDS


@dataclass(eq=False)
class Bracket:
    """A labelled bracket, or a word, which has None for children."""

    label: str
    line: int
    children: "list[Bracket] | None" = None


@dataclass
class _Chunk:
    """The tokens of what should be one tree."""

    indent: int
    tokens: list[tuple[str, int]] = field(default_factory=list)  # each with its line
    flush: list[int] = field(default_factory=list)  # brackets that start a line no further in than the first
    depth: int = 0
    label: str | None = None  # the token after its first opening bracket
    is_indented: bool = False

    def add(self, token: str, line: int) -> None:
        if self.label is None and self.tokens and self.tokens[-1][0] == "(":
            self.label = token
        self.tokens.append((token, line))
        self.depth += _DEPTH_CHANGE.get(token, 0)

    def ends_before(self, label: str, indent: int | None) -> bool:
        """Whether a bracket with this label starts the next tree. `indent` is None inside a line."""
        if self.label is None:
            return False
        is_flush = indent is not None and indent <= self.indent
        if self.depth <= 0:
            return is_flush or label == self.label or label in _WRAPPERS
        is_like_first = label == self.label and self.tokens[-1][0] == ")"
        return is_flush and (self.is_indented or label in _WRAPPERS or is_like_first)


def trees(source: Source) -> Iterator[tuple[str, Bracket] | Sentence]:
    """Each tree with the name that stands before it, if any; or else a placeholder."""
    for chunk in _chunks(source):
        pieces = [chunk.tokens]
        if chunk.depth > 0 and chunk.flush:
            # Perhaps a tree a line, of which only the first is broken.
            lines = [chunk.tokens[start:end] for start, end in pairwise([0, *chunk.flush, len(chunk.tokens)])]
            if not any(map(_imbalance, lines[1:])):
                pieces = lines
        for tokens in pieces:
            if fault := _imbalance(tokens):
                yield unreadable(*fault)
            else:
                yield from _nested(tokens, source)


def _chunks(source: Source) -> Iterator[_Chunk]:
    chunk = _Chunk(0)
    warned = False
    for number, line in enumerate(source.lines(), 1):
        text = line.lstrip(" \t\f\v")
        indent = len(line) - len(text)
        if not text.strip():
            continue
        if chunk.depth <= 0 and text[0] not in "()":
            if text.startswith(_COMMENTS):
                continue
            if not _NESTED.search(text) and text.count("(") == text.count(")"):
                if not warned:
                    source.warn("passed over text that stands outside any tree", number)
                warned = True
                continue
            if chunk.tokens and indent <= chunk.indent:
                yield chunk
                chunk = _Chunk(indent)
        tokens = _TOKEN.findall(text)
        for index, token in enumerate(tokens):
            if token == "(" and (index == 0 or chunk.depth <= 0):
                label = tokens[index + 1] if index + 1 < len(tokens) else "("
                if chunk.ends_before(label, None if index else indent):
                    yield chunk
                    chunk = _Chunk(indent)
                elif index == 0 and chunk.tokens and indent <= chunk.indent:
                    chunk.flush.append(len(chunk.tokens))
            if not chunk.tokens:
                chunk.indent = indent
            chunk.add(token, number)
            if len(chunk.tokens) > _MAX_TOKENS:
                _refuse_deep_nesting(chunk.tokens, source)
                raise too_many_words(source.name, chunk.tokens[0][1])
        chunk.is_indented |= indent > chunk.indent
    if chunk.tokens:
        yield chunk


def _refuse_deep_nesting(tokens: list[tuple[str, int]], source: Source) -> None:
    depth = 0
    for token, line in tokens:
        depth += _DEPTH_CHANGE.get(token, 0)
        if depth > MAX_NESTING:
            cause = f"brackets nested more than {MAX_NESTING:,} deep; check that each tree is closed"
            raise AtlasError(located(source.name, line, cause))


def _imbalance(tokens: list[tuple[str, int]]) -> tuple[str, int] | None:
    depth = 0
    for token, line in tokens:
        depth += _DEPTH_CHANGE.get(token, 0)
        if depth < 0:
            return "a closing bracket too many, here or earlier in the tree", line
    if depth:
        return f"the tree that starts here lacks {depth} closing bracket{'s' * (depth > 1)}", tokens[0][1]
    return None


def _nested(tokens: list[tuple[str, int]], source: Source) -> Iterator[tuple[str, Bracket]]:
    outside: list[Bracket] = []
    stack = [outside]
    previous = ""
    for token, line in tokens:
        if token == "(":
            children: list[Bracket] = []
            stack[-1].append(Bracket("", line, children))
            stack.append(children)
            if len(stack) > MAX_NESTING + 1:
                _refuse_deep_nesting(tokens, source)
        elif token == ")":
            stack.pop()
        elif previous == "(":
            stack[-2][-1].label = token
        else:
            stack[-1].append(Bracket(token, line))
        previous = token
    name: list[str] = []
    for item in outside:
        if item.children is None:
            name.append(item.label)
        else:
            yield " ".join(name), item
            name = []
    if name and not name[0].startswith(_COMMENTS):
        source.warn(f"passed over {' '.join(name)[:40]!r}, which stands after a tree", outside[-1].line)
