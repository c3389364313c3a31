"""Where the sentences of a CG file end: at markers, where the numbering restarts, or at delimiters."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain

from atlas.formats.cg.cohorts import Cohort, MarkupLine
from atlas.formats.limits import MAX_WORDS

_DELIMITER = re.compile(r"\$?[.!?…。！？؟।¶]+")
_CLOSER = re.compile(r"\$?[)\]}”’]")
_QUOTES = ('"', "'", "«", "»", "“", "„")


@dataclass
class Segment:
    """What the file has for one sentence."""

    id: str = ""
    line: int = 0
    marked: bool = False  # opened by <s>
    comments: list[str] = field(default_factory=list)
    cohorts: list[Cohort] = field(default_factory=list)
    fault: MarkupLine | None = None
    last_number: int = 0
    furthest_head: int = 0
    has_root: bool = False
    in_quote: bool = False
    delimited: bool = False  # the last word is a delimiter, or closes a quote or bracket after one

    def add(self, cohort: Cohort) -> None:
        self.line = self.line or cohort.line
        if len(self.cohorts) <= MAX_WORDS:  # one more than that is enough to be refused
            self.cohorts.append(cohort)
        self.delimited = bool(_DELIMITER.fullmatch(cohort.form)) or (self.delimited and self.trails(cohort))
        self.in_quote ^= cohort.form.lstrip("$") in (*_QUOTES, "”")
        for part in chain.from_iterable(cohort.readings):
            if part.fault and not self.fault:
                self.fault = MarkupLine("broken", part.line, part.fault)
            if part.link:
                self.furthest_head = max(self.furthest_head, part.link.head)
                self.has_root |= part.link.head == 0
        self.last_number = cohort.number or self.last_number

    def trails(self, cohort: Cohort) -> bool:
        closes_quote = self.in_quote and cohort.form.lstrip("$") in _QUOTES
        return bool(closes_quote or _CLOSER.fullmatch(cohort.form) or _DELIMITER.fullmatch(cohort.form))

    def ends_before(self, cohort: Cohort, after_gap: bool, closing_markers: bool) -> bool:
        number = cohort.number
        if number is not None and self.last_number:
            if number == 1 or (after_gap and number <= self.last_number):
                return True
            # Numbers may run on through a file.
            whole = self.has_root and self.furthest_head < number
            return after_gap and self.delimited and whole and not self.marked
        if self.marked:
            return False
        if after_gap:
            return self.delimited or not self.last_number
        if self.furthest_head > self.last_number:
            return False
        return self.delimited and not closing_markers and not self.trails(cohort)


def segments(items: Iterable[Cohort | MarkupLine], head: str) -> Iterator[Segment]:
    closing_markers = "</s>" in head
    double_spaced = not re.search(r"\S[^\S\n]*\n[^\S\n]*\S", head.strip())
    current, blanks = Segment(), 0
    comments: list[str] = []  # they belong to the sentence of the next word
    stray: MarkupLine | None = None  # a fault after what may be a sentence's end
    for item in items:
        if isinstance(item, Cohort):
            gap = blanks > double_spaced or stray is not None
            if current.cohorts and current.ends_before(item, gap, closing_markers):
                yield current
                current = Segment()
            current.fault = current.fault or stray
            current.comments += comments
            current.add(item)
            comments, blanks, stray = [], 0, None
        elif item.kind in ("open", "close"):
            current.fault = current.fault or stray
            if current.cohorts or current.fault:
                if item.kind == "close":
                    current.comments += comments
                    comments = []
                yield current
            opened = item.kind == "open"
            current = Segment(item.text, item.line, marked=True) if opened else Segment()
            blanks, stray = 0, None
        elif item.kind == "blank":
            blanks += 1
        elif item.kind == "comment":
            comments.append(item.text)
        elif item.kind == "broken":
            if blanks > double_spaced or (current.delimited and current.furthest_head <= current.last_number):
                stray = stray or item
            else:
                current.fault = current.fault or item
    if stray and current.cohorts:
        yield current
        current = Segment()
    current.fault = current.fault or stray
    current.comments += comments
    if current.cohorts or current.fault:
        yield current
