"""As much of Prolog's syntax as facts need. A term is just its tokens, so nothing is ever evaluated."""

import re
import sys
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

Term = list[str]

_SYMBOLS = "-+*/\\^<>=~:.?@#&$"
_QUOTES = "'\"`"
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_QUOTED_BODY = r"(?:[^Q\\]|QQ|\\(?:x[0-9a-fA-F]+|[0-7]+)\\?|\\.)*+"
_TOKEN = re.compile(
    r"(?P<comment>%.*|/\*.*?\*/)|(?P<open_comment>/\*.*)|(?P<end>\.(?=\s|%|/\*|$))"
    + "|(?:{})".format("|".join(f"Q{_QUOTED_BODY}Q".replace("Q", mark) for mark in _QUOTES))
    + r"|(?P<open_quote>['\"`].*)|0'(?:\\.|''|.)|\d+(?:\.\d+)?(?:[eE][-+]?\d+)?"
    + rf"|(?:\w|[^\x00-\x7f\s])++|(?:(?!/\*)[{re.escape(_SYMBOLS)}])++|\S"
)
_FACT_START = re.compile(r"\s*(?:sentence|word|node|dependency)\s*\(\s*\d")
_ESCAPE = re.compile(
    r"\\(?:x([0-9a-fA-F]+)\\?|([0-7]+)\\?|u([0-9a-fA-F]{4})|U([0-9a-fA-F]{8})|(c\s*|.))|''|\"\"|``", re.S
)
_ESCAPED = dict(zip("abfnrtves\\'\"`", "\a\b\f\n\r\t\v\x1b \\'\"`", strict=True)) | {"\n": ""}
_PLAIN_ATOM = re.compile(r"[a-z][a-zA-Z0-9_]*")
# Unquoted beside the "-" of a pair, these would be read as operators.
_OPERATORS = re.compile(
    "as|discontiguous|div|divmod|dynamic|initialization|is|meta_predicate|mod|module_transparent|multifile"
    "|public|rdiv|rem|table|tdiv|thread_initialization|thread_local|tnot|volatile|xor"
)


class BadClause(Exception):
    pass


class Clause(NamedTuple):
    tokens: Term  # without the full stop
    line: int
    fault: str = ""

    @property
    def is_program(self) -> bool:
        """Whether it is a directive or a rule."""
        return ":-" in self.tokens or "?-" in self.tokens or "-->" in self.tokens


def clauses(lines: Iterable[str]) -> Iterator[Clause]:
    """The clauses, broken ones too: a line that starts a fact ends any clause still open."""
    scanner = _ClauseScanner()
    for number, line in enumerate(lines, 1):
        yield from scanner.scan(line, number)
    if scanner.tokens:
        yield scanner.finish("the file ends inside this clause")
    if scanner.comment_line:
        yield Clause(
            [], scanner.comment_line, "this /* comment is never closed, and hides the rest of the file"
        )


class _ClauseScanner:
    def __init__(self) -> None:
        self.tokens: Term = []
        self.comment_line = 0  # where the comment that is still open began
        self._line = 0
        self._fault = ""
        self._in_program = False
        self._continued: list[str] = []  # the lines so far of a quoted atom

    def finish(self, fault: str = "") -> Clause:
        clause = Clause(self.tokens, self._line, self._fault or fault)
        self.tokens, self._fault, self._in_program = [], "", False
        return clause

    def scan(self, line: str, number: int) -> Iterator[Clause]:
        if self.comment_line:
            _, closed, line = line.partition("*/")
            if closed:
                self.comment_line = 0
        elif self._continued:
            line = self._continued[0][0] + line
        elif self.tokens and _FACT_START.match(line) and not self._awaits_goal():
            yield self.finish("the clause does not end in a full stop")
        for match in _TOKEN.finditer(line):
            kind, token = match.lastgroup, match[0]
            if not self.tokens:
                self._line = number
            if kind is None:
                if self._continued:
                    token, self._continued = "\n".join([*self._continued, token[1:]]), []
                self._in_program |= token == ":-"
                self.tokens.append(token)
            elif kind == "end":
                yield self.finish()
            elif kind == "open_comment":
                self.comment_line = number
            elif kind == "open_quote":
                self._open_quote(token)

    def _awaits_goal(self) -> bool:
        return self._in_program and self.tokens[-1] in (":-", ",", ";", "(", "->", "\\+")

    def _open_quote(self, token: str) -> None:
        if token.endswith(("\\", "\\c")):
            self._continued.append(token[1:] if self._continued else token)
        else:
            self._continued = []
            self._fault = "a quote is not closed"
            self.tokens.append(token)


def items(term: Term, opening: str) -> list[Term]:
    """What stands between the commas of a term in brackets."""
    if not term or term[0] != opening:
        raise BadClause(f"{shown(term)} where {opening}...{_CLOSING[opening]} is expected")
    found: list[Term] = [[]]
    expected = [_CLOSING[opening]]
    for token in term[1:]:
        if not expected:
            raise BadClause(
                f"{shown([token])} after the closing bracket; a comma or full stop may be missing"
            )
        if token in _CLOSING:
            expected.append(_CLOSING[token])
        elif token in (")", "]", "}") and token != expected.pop():
            raise BadClause("the brackets do not match")
        if token == "," and len(expected) == 1:
            found.append([])
        elif expected:
            found[-1].append(token)
    if expected:
        raise BadClause(f"a closing {expected[-1]} is missing")
    if found == [[]]:
        return []
    if not all(found):
        raise BadClause("a comma with nothing beside it; as a word it needs quotes")
    return found


def integer(term: Term) -> int:
    digits = "".join(term)
    most_tokens = 2 if term[0] == "-" else 1
    if len(term) > most_tokens or not re.fullmatch(r"-?[0-9]{1,18}", digits):
        raise BadClause(f"{shown(term)} where a whole number is expected")
    return int(digits)


def text(term: Term) -> str:
    """What an atom, string or number says. Any other term is spelled out."""
    if len(term) == 1:
        return _token_text(term[0])
    if len(term) == 3 and term[0] == "(":
        return _token_text(term[1])
    for left, right in pairwise(term):
        if left[0] not in _SYMBOLS + "([{,|" and right[0] not in _SYMBOLS + "()]},|":
            raise BadClause(f"a comma or quotes are missing in {shown([left, ' ', right])}")
    return "".join(map(_token_text, term))


@lru_cache(maxsize=1 << 14)
def _token_text(token: str) -> str:
    if token[0] in _QUOTES:
        return _ESCAPE.sub(lambda match: _unescape(match, token[0]), token[1:-1])
    if token[0].isupper() or token[0] == "_":
        raise BadClause(f"{shown([token])} is a variable; put it in quotes")
    return token


def _unescape(match: re.Match[str], quote: str) -> str:
    if match[0][0] != "\\":
        return quote if match[0][0] == quote else match[0]
    if letter := match[5]:
        if letter[0] != "c" and letter not in _ESCAPED:
            raise BadClause(f"unknown escape {shown([match[0]])}; write a backslash as \\\\")
        return _ESCAPED.get(letter, "")
    code = int(match[2], 8) if match[2] else int(match[1] or match[3] or match[4], 16)
    if code > sys.maxunicode or 0xD800 <= code <= 0xDFFF:
        raise BadClause(f"the escape {shown([match[0]])} is no character")
    return chr(code)


def shown(term: Term) -> str:
    """The start of a term, for a message."""
    spelled = " ".join("".join(term[:40]).split()) or "nothing"
    return spelled if len(spelled) <= 40 else spelled[:40] + "..."


@lru_cache(maxsize=1 << 14)
def atom(value: str) -> str:
    """The atom that stands for this text."""
    if _PLAIN_ATOM.fullmatch(value) and not _OPERATORS.fullmatch(value):
        return value
    escaped = value.replace("\\", "\\\\").replace("'", "\\'")
    return "'" + "".join(c if c.isprintable() else f"\\x{ord(c):x}\\" for c in escaped) + "'"
