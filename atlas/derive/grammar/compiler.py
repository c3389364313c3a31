"""From the text of a grammar to its rules."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from atlas.derive.grammar.patterns import SET_SIGN, PatternError, Patterns, outline, split
from atlas.derive.grammar.rules import Program, Rule
from atlas.messages import AtlasError, located, unknown

_SETTINGS = {"VERSION": ("1",), "COORDINATION": ("first", "chain")}
_DEFAULT_SETS = {
    "UNIQUE": "@<?(SUBJ|ACC|OBJ|DAT|SC|OC)>?, @P<, @AUX<",
    "COORDINATOR": "@CO, KC, <co-.*>",
}
_FLAGS = ("L", "R", "F", "D")
_CONDITIONS = (
    *("TRANS", "BARRIER", "HEADCHILD", "NOTHEADCHILD", "CHILD", "NOTCHILD"),
    *("NOTHEAD", "NOTTARGET", "PREVIOUS", "HEADPREVIOUS", "AGREE", "ADD"),
)
_ONLY_WITH_A_HEAD = {
    *_FLAGS,
    "TRANS",
    "BARRIER",
    "HEADCHILD",
    "NOTHEADCHILD",
    "NOTHEAD",
    "HEADPREVIOUS",
    "AGREE",
} - {"F"}

_COMMENT = re.compile(r"(?:^|(?<=\s))#.*")
_SIGN = re.compile(r"(?<![<\w])(?:[¤∅]|\\varnothing) *")
_LABEL = re.compile(r"\s*(?:- )?\(([a-z][\w-]*)\)\s+(?!->|→)")
_ARROW = re.compile(r"(?<![@\w-])<[^\s<>]*->|(->|→)")  # the first branch passes over tags such as <sam->
_SET = re.compile(rf"\s*{SET_SIGN}([\w<>-]+)\s*=")
_SETTING = re.compile(r"\s*([A-Za-z]+)(?:\s*[=:]\s*|\s+(?=\d))([\w.]+)\s*$")
_HEADS = re.compile(r"\s*(?:\((_*)\)|ROOT\b)\s*(?:[I|]F\b)?")
_CONDITION = re.compile(r"\s*(?:\((_*)\)|(\w+)\s*[:=]?\s*\((_*)\))")


class _Statement(NamedTuple):
    line: int
    label: str
    text: str  # with a line end for each of the file's, so that an offset gives a line


class _Fault(Exception):
    def __init__(self, message: str, offset: int = 0) -> None:
        super().__init__(message)
        self.offset = offset


def compile_rules(text: str, name: str) -> Program:
    compiler = _Compiler()
    for statement in _statements(text):
        try:
            compiler.add(statement)
        except (_Fault, PatternError) as error:
            offset = error.offset if isinstance(error, _Fault) else max(statement.text.find(error.text), 0)
            line = statement.line + statement.text.count("\n", 0, offset)
            raise AtlasError(located(name, line, str(error))) from None
    if not compiler.rules:
        raise AtlasError(located(name, 1, "the grammar has no rule, such as: @<ACC -> (<mv>) IF (L)"))
    return compiler.program()


def _statements(text: str) -> Iterator[_Statement]:
    """A statement runs on over the lines that start none."""
    start, label = 0, ""
    lines: list[str] = []
    for number, raw in enumerate(text.split("\n"), 1):
        line = _SIGN.sub(SET_SIGN, _COMMENT.sub("", raw)).rstrip()
        labelled = _LABEL.match(line)
        line = line[labelled.end() :] if labelled else line
        if line and (not lines or _arrow(line) or _SET.match(line) or _SETTING.match(line)):
            if lines:
                yield _Statement(start, label, "\n".join(lines).rstrip())
            start, label, lines = number, labelled[1] if labelled else "", [line]
        elif lines:
            lines.append(line)
    if lines:
        yield _Statement(start, label, "\n".join(lines).rstrip())


def _arrow(text: str) -> re.Match[str] | None:
    return next((found for found in _ARROW.finditer(text) if found[1]), None)


class _Compiler:
    def __init__(self) -> None:
        self.rules: list[tuple[int, Rule]] = []  # each with the pattern before its arrow
        self._patterns = Patterns()
        self._patterns.sets |= {name: self._patterns.compile(text) for name, text in _DEFAULT_SETS.items()}
        self._punctuation = self._patterns.compile(SET_SIGN + "PUNCTUATION")
        self._defined: dict[str, int] = {}
        self._members: dict[str, list[str]] = {}
        self._settings: dict[str, str] = {}

    def program(self) -> Program:
        batches = groupby(self.rules, key=lambda pair: pair[0])
        return Program(
            self._patterns,
            tuple(tuple(rule for _, rule in batch) for _, batch in batches),
            self._patterns.sets["UNIQUE"],
            self._patterns.sets["COORDINATOR"],
            self._punctuation,
            chained=self._settings.get("COORDINATION") == "chain",
        )

    def add(self, statement: _Statement) -> None:
        if definition := _SET.match(statement.text):
            self._define(definition[1], statement, definition.end())
        elif arrow := _arrow(statement.text):
            self._rule(statement, arrow)
        elif setting := _SETTING.match(statement.text.partition("\n")[0]):
            _expect_end(statement.text, setting.end())
            self._set(setting[1].upper(), setting[2])
        else:
            raise _Fault("neither a rule (@<ACC -> (<mv>) IF (L)) nor a set (¤NAME = N,PROP) nor a setting")

    def _set(self, name: str, value: str) -> None:
        if name not in _SETTINGS:
            raise _Fault(unknown("setting", name, _SETTINGS) + f", or write {SET_SIGN} before a set's name")
        if name == "VERSION" and value not in _SETTINGS[name]:
            raise _Fault(f"version {value} is not one that this release reads (up to 1); upgrade tree-atlas")
        if value not in _SETTINGS[name]:
            raise _Fault(unknown(f"{name} value", value, _SETTINGS[name]))
        self._settings[name] = value

    def _define(self, name: str, statement: _Statement, start: int) -> None:
        if name in self._defined:
            raise _Fault(f"{SET_SIGN}{name} is already defined on line {self._defined[name]}")
        members = statement.text[start:]
        if loose := re.search(r"[^\s,][^\S\n]*\n\s*(?=[^\s,])", members):
            raise _Fault(
                "a set goes on to a new line only after a comma; a rule needs ->", start + loose.end()
            )
        if not members.strip() and name not in _DEFAULT_SETS:
            raise _Fault(f"{SET_SIGN}{name} has no members")
        self._patterns.sets[name] = self._patterns.compile(members)
        self._defined[name] = statement.line
        self._members[SET_SIGN + name] = split(members, ",")

    def _rule(self, statement: _Statement, arrow: re.Match[str]) -> None:
        text = statement.text
        shape = " " * arrow.end() + outline(text[arrow.end() :])
        heads = _HEADS.match(shape, arrow.end())
        if not heads:
            raise _Fault("after -> come the heads between ( and ), or ROOT", arrow.end())
        flags, lists = _conditions(text, shape, heads.end())
        target = _unbracketed(text[: arrow.start()].strip())
        sought = None if heads[1] is None else text[heads.start(1) : heads.end(1)]
        if not target or (sought is not None and not sought.strip()):
            raise _Fault("a rule needs a pattern on each side of ->")
        if sought is None and (idle := sorted((flags | set(lists)) & _ONLY_WITH_A_HEAD)):
            raise _Fault(f"{idle[0]} has no meaning in a rule for ROOT")
        if sought is not None and not flags & {"L", "R"}:
            raise _Fault("the rule has no direction; add IF (L), IF (R) or IF (L,R)")
        bit = self._patterns.compile
        rule = Rule(
            name=statement.label or str(statement.line),
            target=self._patterns.without(bit(target), map(bit, lists["NOTTARGET"])),
            sought=None
            if sought is None
            else self._patterns.without(bit(sought), map(bit, lists["NOTHEAD"])),
            left="L" in flags,
            right="R" in flags,
            forced="F" in flags,
            inverted="D" in flags,
            trans=tuple(map(bit, lists["TRANS"])),
            barriers=tuple(map(bit, lists["BARRIER"])),
            target_children=self._children(lists["CHILD"], lists["NOTCHILD"]),
            sought_children=self._children(lists["HEADCHILD"], lists["NOTHEADCHILD"]),
            target_previous=tuple(map(bit, lists["PREVIOUS"])),
            sought_previous=tuple(map(bit, lists["HEADPREVIOUS"])),
            agreement=tuple(map(self._values, lists["AGREE"])),
            added=tuple(tag for tags in lists["ADD"] for tag in tags.replace(",", " ").split()),
        )
        self.rules.append((bit(target), rule))

    def _values(self, text: str) -> tuple[int, ...]:
        """A bit for each item of the list, and for each member of a set in it."""
        items = [member for item in split(text, ",") for member in self._members.get(item, [item])]
        return tuple(map(self._patterns.compile, items))

    def _children(self, wanted: list[str], unwanted: list[str]) -> tuple[tuple[int, bool], ...]:
        pairs = [(text, True) for text in wanted] + [(text, False) for text in unwanted]
        return tuple((self._patterns.compile(text), present) for text, present in pairs)


def _conditions(text: str, shape: str, position: int) -> tuple[set[str], defaultdict[str, list[str]]]:
    """The flags, such as L, and the lists given for each keyword."""
    flags: set[str] = set()
    lists = defaultdict(list)
    while found := _CONDITION.match(shape, position):
        position = found.end()
        group = 3 if found[2] else 1
        offset = found.start(group)
        keyword, content = found[2], text[offset : found.end(group)].strip()
        if not keyword and (inner := re.fullmatch(r"(\w+)\s*[:=]\s*(.*)", content, re.DOTALL)):
            keyword, content = inner[1], _unbracketed(inner[2])
        if not keyword:
            flags |= set(split(content, ","))
            if wrong := sorted(flags - set(_FLAGS)):
                raise _Fault(unknown("flag", wrong[0], _FLAGS), offset)
        elif keyword not in _CONDITIONS:
            raise _Fault(unknown("condition", keyword, _CONDITIONS), offset)
        elif not content:
            raise _Fault(f"{keyword} has an empty list", offset)
        else:
            lists[keyword].append(content)
    _expect_end(
        text, position, "a condition is (L) or KEYWORD:(list) with its brackets closed, and a rule needs ->"
    )
    return flags, lists


def _expect_end(text: str, position: int, remedy: str = "a rule needs ->") -> None:
    if rest := text[position:].lstrip():
        shown = rest.partition("\n")[0][:40]
        raise _Fault(f"cannot read {shown!r}: {remedy}", len(text) - len(rest))


def _unbracketed(text: str) -> str:
    """A list may stand in brackets."""
    wrapped = re.fullmatch(r"\(_*\)", outline(text))
    return text[1:-1] if wrapped and not text.startswith("(?") else text
