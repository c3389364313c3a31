"""The lines of both CG notations, as one stream of cohorts and what stands between them."""

import html
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

_LINK = re.compile(r"(?<!\S)#(\d{1,9})(?:->|→)(\d{1,9})(?!\S)")
_BROKEN_LINK = re.compile(r"(?<!\S)#(?=[\d>→-])(\d{0,9})\S*")
_COHORT = re.compile(r' *"<(.*?)>"(?:\s+(.*))?')
_READING = re.compile(r'(\s*)"(.*?)"(?:\s+(.*))?')
_REMOVED = re.compile(r';\s+"')
_SENTENCE_TAG = re.compile(r'("?)<(/?)s(?:[ _-][^<>]*|\d+)?>\1', re.IGNORECASE)
_SENTENCE_ID = re.compile(r"""\bid=(?:"([^"]*)"|'([^']*)'|([^\s>"]+))|^<s[_-]?(\d+)>""")
_TERMINAL_CODE = re.compile(r"\x1b\[[\d;]*[mK]")  # CG tools colour their output
_MARKUP = re.compile(r"<[^<>]+>")
_LEMMA = re.compile(r"(?<!\S)\[(\S+?|[^\[\]\t]{1,200})\](?!\S)")
_FUNCTION = re.compile(r"\s@[-+#<>]*[A-Z]")
_MARKED_PUNCTUATION = re.compile(r"\\?\$\S+(?!\S)")


class CohortLink(NamedTuple):
    """As in #2->1."""

    number: int
    head: int


class Reading(NamedTuple):
    lemma: str
    tags: str
    link: CohortLink | None
    line: int
    fault: str = ""


@dataclass
class Cohort:
    form: str
    line: int
    tags: str = ""  # those on the line of the form
    readings: list[list[Reading]] = field(default_factory=list)  # each with its sub-readings
    spaced: bool = False  # a blank marker follows

    @property
    def number(self) -> int | None:
        return next((part.link.number for reading in self.readings for part in reading if part.link), None)


class MarkupLine(NamedTuple):
    kind: Literal["open", "close", "blank", "comment", "text", "removed", "broken"]
    line: int
    text: str = ""


def sniff(head: str) -> bool:
    lines = _content(head)
    cohorts = sum(1 for line in lines if _COHORT.fullmatch(line))
    readings = sum(1 for line in lines if line[0].isspace() and _READING.fullmatch(line))
    if cohorts and readings:
        return 3 * (cohorts + readings) >= len(lines)
    words = [line for line in lines if _is_word_line(line)]
    analysed = any(_LINK.search(line) or (_FUNCTION.search(line) and _LEMMA.search(line)) for line in words)
    return analysed and 2 * len(words) >= len(lines)


def _content(head: str) -> list[str]:
    lines = (_trimmed(line[:1000]) for line in head.split("\n"))
    return [line for line in lines if line and line[0] not in "#;:" and not _MARKUP.fullmatch(line)]


def _trimmed(line: str) -> str:
    return (_TERMINAL_CODE.sub("", line) if "\x1b" in line else line).rstrip("\0").rstrip()


def scan(lines: Iterable[str], head: str) -> Iterator[Cohort | MarkupLine]:
    """The file's items in order. `head`, its start, tells which notation it is in."""
    content = _content(head)
    cohorts = sum(1 for line in content if _COHORT.fullmatch(line))
    one_line = sum(1 for line in content if _is_word_line(line) and not _READING.fullmatch(line)) > cohorts
    numbered = enumerate(map(_trimmed, lines), 1)
    return _one_line_form(numbered) if one_line else _cohort_stream(numbered)


def _cohort_stream(lines: Iterable[tuple[int, str]]) -> Iterator[Cohort | MarkupLine]:
    cohort = None
    between: list[MarkupLine] = []  # held back, since more readings of the cohort may follow
    indent = 0
    for number, line in lines:
        if form := _COHORT.fullmatch(line):
            yield from _finished(cohort, between)
            cohort, between = Cohort(form[1], number, form[2] or ""), []
        elif line[:2] in (":", ": ", ":\\", ":\t"):
            if cohort:
                cohort.spaced = True
            if line[1:].replace("\\n", "").replace("\\t", "").strip():
                between.append(MarkupLine("text", number))
        elif (found := _READING.fullmatch(line)) and not line.startswith('"<'):
            reading = _reading(found[2], found[3] or "", number)
            if cohort is None or any(
                mark.kind not in ("blank", "removed", "comment") for mark in between[-3:]
            ):
                between.append(MarkupLine("broken", number, 'a reading that follows no "<word>" line'))
            else:
                between = [mark for mark in between if mark.kind != "blank"]
                width = len(found[1].expandtabs())
                if cohort.readings and width > indent:
                    cohort.readings[-1].append(reading)
                else:
                    cohort.readings.append([reading])
                    indent = width
        else:
            between.append(_other(line, number))
        if len(between) > 100:
            yield from _finished(cohort, between)
            cohort, between = None, []
    yield from _finished(cohort, between)


def _finished(cohort: Cohort | None, between: list[MarkupLine]) -> Iterator[Cohort | MarkupLine]:
    if cohort:
        marker = None if cohort.readings else _sentence_mark(f"<{cohort.form}>", cohort.line)
        yield marker or cohort
    yield from between


def _one_line_form(lines: Iterable[tuple[int, str]]) -> Iterator[Cohort | MarkupLine]:
    cohort = None
    for number, line in lines:
        form, readings = _split_line(line, number) if _is_word_line(line) else ("", [])
        if cohort and readings and not form:
            cohort.readings += readings
            continue
        if cohort:
            yield cohort
        cohort = Cohort(form, number, readings=readings) if form else None
        if not form:
            yield MarkupLine("broken", number, "a reading with no word") if readings else _other(line, number)
    if cohort:
        yield cohort


def _is_word_line(line: str) -> bool:
    line = line.lstrip()
    if line.startswith("#") and not _LEMMA.match(line.split(None, 1)[-1]):
        return False
    if _MARKED_PUNCTUATION.match(line) or _FUNCTION.search(line) or _LINK.search(line):
        return True
    lemma = _LEMMA.search(line)
    return lemma is not None and lemma.end() < len(line) and len(line[: lemma.start()].split()) <= 1


def _split_line(line: str, number: int) -> tuple[str, list[list[Reading]]]:
    """The form, which is empty on a line of further readings, and the readings."""
    # At the margin, the form itself may be in square brackets.
    first = "" if line[0].isspace() else line.split(None, 1)[0]
    before, *pieces = _LEMMA.split(line[len(first) :])
    if pieces:
        form = (first + before).strip()
    else:
        form = line.split(None, 1)[0]
        pieces = ["", line.lstrip()[len(form) :]]
    readings = [
        [_reading(lemma, tags, number)] for lemma, tags in zip(pieces[::2], pieces[1::2], strict=True)
    ]
    return form[1:] if form.startswith("\\$") else form, readings


def _reading(lemma: str, tags: str, line: int) -> Reading:
    link = _LINK.search(tags)
    if link:
        tags = tags[: link.start()] + tags[link.end() :].lstrip()
    broken = _BROKEN_LINK.search(tags)
    if broken and not set(broken[0]).isdisjoint("->→"):
        number = int(link[1] if link else broken[1] or 0)  # it still tells which sentence is hit
        cause = "is a second link on one reading" if link else "is no link of the form #2->1"
        return Reading(
            lemma, tags, CohortLink(number, number) if number else None, line, f"{broken[0][:40]} {cause}"
        )
    return Reading(lemma, tags.strip(), CohortLink(int(link[1]), int(link[2])) if link else None, line)


def _other(line: str, number: int) -> MarkupLine:
    bare = line.lstrip()
    if not bare:
        return MarkupLine("blank", number)
    if marker := _sentence_mark(bare, number):
        return marker
    if bare[0] == "#":
        return MarkupLine("comment", number, bare[1:])
    if _REMOVED.match(line):
        return MarkupLine("removed", number)
    if bare.startswith('"<'):
        return MarkupLine("broken", number, 'a word form that does not end in >"')
    if _LINK.search(line) or (line[0].isspace() and bare[0] == '"'):
        return MarkupLine("broken", number, 'a reading that does not start with a "lemma"')
    return (
        MarkupLine("comment", number, " " + bare) if _MARKUP.fullmatch(bare) else MarkupLine("text", number)
    )


def _sentence_mark(text: str, line: int) -> MarkupLine | None:
    tag = _SENTENCE_TAG.fullmatch(text)
    if not tag:
        return None
    name = _SENTENCE_ID.search(text)
    return MarkupLine(
        "close" if tag[2] else "open", line, html.unescape("".join(name.groups(""))) if name else ""
    )
