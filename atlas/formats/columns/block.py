"""The lines of one sentence."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

_SENT_ID = re.compile(r"\s*sent_id(?:\s*=|\s)(.*)")
_TEXT = re.compile(r"\s*text\s*=(.*)")


class LooseLine(NamedTuple):
    """A line that is neither a row nor a comment."""

    text: str
    cells: list[str]
    number: int


@dataclass(slots=True)
class Block:
    """The lines of one sentence. A row may have the wrong number of cells."""

    line: int = 0
    comments: list[str] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)  # of the rows
    has_quotes: bool = False
    has_odd_row: bool = False  # one that took more than splitting at tabs
    is_padded: bool = False  # a row ends in blanks, so those after a comment mean nothing either
    has_altered_comments: bool = False
    is_standard: bool = True  # False if its rows come from a table that follows no standard
    above: list[LooseLine] = field(default_factory=list)

    @property
    def id(self) -> str:
        return self._value(_SENT_ID) or ""

    @property
    def text(self) -> str | None:
        return self._value(_TEXT)

    def _value(self, pattern: re.Pattern[str]) -> str | None:
        for comment in self.comments:
            if match := pattern.match(comment):
                return match[1].strip()
        return None
