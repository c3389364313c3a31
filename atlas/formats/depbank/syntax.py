"""The bracketed text of a dependency bank, cut into fields and facts.

Real files have unescaped and unbalanced brackets, so nothing here relies on counting them:
a sentence runs to the next `sentence(`, and a fact to the bracket that ends its line.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from atlas.formats.source import Source
from atlas.model import Problem

_FIELDS = r"(?:id|date|validators|sentence_form|structure)[ \t]*\("
_NAME = r"[^\W\d][\w:.-]{0,80}+"
_START = re.compile(rf"^\s*+sentence\s*+\(|(?<=\))\s*+sentence\s*+\((?=\s*(?:$|{_FIELDS}))")
_OPENING = re.compile(rf"({_NAME})[ \t]*\(")
_FILLER = re.compile(r"(?:[\s,.;]|(?<!\S)[%#][^\n]*)*+")
_NEXT_FIELD = re.compile(rf"(?:^|(?<=\)))[ \t]*+(?={_FIELDS})", re.MULTILINE)
_END_OF_FIELD = re.compile(rf"[ \t,]*+(?:\n\s*+{_NAME}\(|{_FIELDS})|[\s)]{{0,200}}+\Z")
_BODY = (
    rf"(?:\\.|,[ \t]*+\n\s*+(?!{_NAME}\([^\n]{{0,200}}~\d+,)|[^\\\n]){{0,2000}}?"  # may wrap after its comma
)
_FACT = re.compile(rf"({_BODY})\)(?=[) \t,.]{{0,200}}+(?:\n|\Z|{_NAME}\(|[%#] ))")
_BRACKET = re.compile(r"\\.|[()]")
_DEPTH = {"(": 1, ")": -1}
_INDEXED = re.compile(r"~\d")
_UTF8_AS_LATIN1 = re.compile("[ÂÃ][\x80-\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]")


class Fact(NamedTuple):
    """`name(body)`, with the escapes still in the body."""

    name: str
    body: str
    line: int


@dataclass
class Record:
    """One `sentence(...)` block."""

    line: int
    fields: dict[str, Fact] = field(default_factory=dict)
    facts: list[Fact] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    def fault(self, message: str, line: int) -> None:
        self.problems.append(Problem("markup", message, line))


def unescape(text: str) -> str:
    """The text without its backslashes, and with one space for each run of white space."""
    return " ".join(re.sub(r"\\(\W)", r"\1", text).split())


def excerpt(text: str) -> str:
    text = " ".join(text[:200].split())
    return repr(text if len(text) <= 60 else text[:57] + "...")


def records(source: Source) -> Iterator[Record]:
    start, lines = 0, list[str]()
    for number, line in enumerate(source.lines(), 1):
        before, *pieces = _START.split(line) if "sentence" in line else [line]
        if not start and not pieces and re.match(rf"\s*{_FIELDS}", line):
            start = number  # the opening line is lost
        if start:
            lines.append(before)
        elif before.strip() and not before.lstrip().startswith(("%", "#")):
            source.warn(f"passed over {excerpt(before)}, which stands before the first sentence", number)
        for piece in pieces:
            if start:
                yield from _RecordScanner("\n".join(lines), start).scan()
            start, lines = number, [piece]
    if start:
        yield from _RecordScanner("\n".join(lines), start).scan()


class _RecordScanner:
    def __init__(self, text: str, first_line: int) -> None:
        self.record = Record(first_line)
        self.first_line = first_line
        self.text = text
        self.at = 0
        self.depth = 1
        self.breaks = [match.start() for match in re.finditer("\n", text)]
        self.field_starts = [match.end() for match in _NEXT_FIELD.finditer(text)] + [len(text)]

    def scan(self) -> Iterator[Record]:
        while self._skip_filler():
            opening = _OPENING.match(self.text, self.at)
            if opening and opening[1] in ("id", "sentence_form") and opening[1] in self.record.fields:
                yield self.record
                self.record, self.depth = Record(self.line), 1
                self.record.fault("'sentence(' is missing before this line", self.line)
            if opening:
                self._item(opening)
            elif self.text[self.at] == ")":
                self.depth -= 1
                self.at += 1
            else:
                self.record.fault(f"cannot read {excerpt(self._rest_of_line())}", self.line)
        if self.depth and not self.record.problems:
            lack = "is not closed" if self.depth > 0 else "has a ')' too many"
            self.record.fault(f"the sentence {lack}", self.record.line)
        yield self.record

    @property
    def line(self) -> int:
        return self.first_line + bisect_left(self.breaks, self.at)

    def _skip_filler(self) -> bool:
        filler = _FILLER.match(self.text, self.at)
        self.at = filler.end() if filler else self.at
        return self.at < len(self.text)

    def _line_end(self) -> int:
        following = bisect_left(self.breaks, self.at)
        return self.breaks[following] if following < len(self.breaks) else len(self.text)

    def _rest_of_line(self) -> str:
        start, self.at = self.at, self._line_end()
        return self.text[start : self.at]

    def _next_field(self) -> int:
        return self.field_starts[bisect_left(self.field_starts, self.at)]

    def _item(self, opening: re.Match[str]) -> None:
        name, line = opening[1], self.line
        self.at = opening.end()
        begun = "structure" in self.record.fields
        ahead = self.text[self.at : min(self._line_end(), self.at + 2000)]
        # A stray ")" must not hide the facts after it, nor a lost one turn a block into facts.
        names_node = bool(_INDEXED.search(ahead)) and not _OPENING.match(ahead.lstrip())
        if name == "structure":
            self.record.fields[name] = Fact(name, "", line)
            self.depth += 1
        elif name in ("id", "sentence_form") or (name in ("date", "validators") and not names_node):
            self.record.fields[name] = Fact(name, self._field(name, line), line)
        elif (begun and self.depth > 1 and ahead.strip()) or (names_node and (begun or "," in ahead)):
            self._fact(name, line)
        else:
            self._skip_block()

    def _field(self, name: str, line: int) -> str:
        start, limit, depth = self.at, self._next_field(), 1
        ends = []
        for bracket in _BRACKET.finditer(self.text, start, limit):
            depth += _DEPTH.get(bracket[0], 0)
            if bracket[0] == ")" and _END_OF_FIELD.match(self.text, bracket.end(), limit):
                ends.append(bracket.start())
                if depth <= 0 or self.text[bracket.end() : bracket.end() + 1] != ")":
                    break
        if ends:
            self.at = ends[-1] + 1
            return self._decoded(self.text[start : ends[-1]], line)
        self.record.fault(f"the {name} field has no closing bracket", line)
        return self._decoded(self._rest_of_line(), line)

    def _fact(self, name: str, line: int) -> None:
        if match := _FACT.match(self.text, self.at):
            body, self.at = match[1], match.end()
        else:
            body = self._rest_of_line()[:2000]
            self.record.fault(f"{excerpt(f'{name}({body}')} has no closing bracket", line)
        self.record.facts.append(Fact(name, self._decoded(body, line), line))

    def _skip_block(self) -> None:
        """Pass over a block of an unknown kind, to the next field or the end of the sentence at most."""
        limit, depth = self._next_field(), 1
        for bracket in _BRACKET.finditer(self.text, self.at, limit):
            depth += _DEPTH.get(bracket[0], 0)
            if not depth:
                self.at = bracket.end()
                break
        else:
            self.at = limit
        # Its brackets are its own affair: if they do not balance, skip the rest and blame nobody.
        rest = self.text[self.at : min(limit, self.at + 200)].lstrip(") \t\n")
        if depth or rest[:1] in ("(", ""):
            self.at = limit
            self.depth = self.depth if limit < len(self.text) else 0

    def _decoded(self, body: str, line: int) -> str:
        mended = _UTF8_AS_LATIN1.sub(_as_utf8, body)
        if mended != body:
            self.record.fault(f"{excerpt(mended)} is in UTF-8, unlike the rest of the file", line)
        return mended


def _as_utf8(pair: re.Match[str]) -> str:
    return b"".join(c.encode("latin-1" if c < "\u0100" else "cp1252") for c in pair[0]).decode()
