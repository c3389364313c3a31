"""Findings as a reader wants them: one entry for one fault."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from atlas.analysis.checks.marks import Example, Mark, Repair
from atlas.analysis.checks.ranking import Ranked, habit

_FEWEST_REPEATS, _MOST_EXAMPLES = 5, 3


class FaultEntry(NamedTuple):
    reasons: list[Ranked]  # all on one word, the errors first
    repeats: list[Ranked]  # the same fault elsewhere: one finding for each further place

    @property
    def mark(self) -> Mark:
        return self.reasons[0].mark

    @property
    def suggestion(self) -> Repair | None:
        return next((finding.suggestion for finding in self.reasons if finding.suggestion), None)

    @property
    def is_about_link(self) -> bool:
        if self.suggestion:
            return not self.suggestion.tag
        return any(finding.check not in ("tag", "tokenisation") for finding in self.reasons)

    def examples(self) -> list[Example]:
        found = {(e.sentence.position, e.node): e for finding in self.reasons for e in finding.mark.examples}
        return list(found.values())[:_MOST_EXAMPLES]

    def places(self, name_of: Callable[[str], str] = str) -> str:
        """Of the repeats, with each file named once."""
        lines: dict[str, list[int]] = {}
        for finding in self.repeats:
            lines.setdefault(name_of(finding.mark.sentence.file), []).append(finding.mark.place)
        return "; ".join(f"{file}:{', '.join(map(str, sorted(numbers)))}" for file, numbers in lines.items())

    def lines(self, with_examples: bool = True) -> list[str]:
        """The reasons in words. A suggestion that several share is said once, with its tag or else last."""
        suggesting = [finding for finding in reversed(self.reasons) if finding.suggestion]
        last = min(suggesting, key=lambda finding: finding.mark.kind != "tag", default=None)
        return [finding.worded(finding is last, with_examples) for finding in self.reasons]


def suspect_words(findings: Sequence[Ranked]) -> list[FaultEntry]:
    """An entry for each place, without repeats, in the order of their first findings."""
    by_word: dict[tuple[int, int | None], list[Ranked]] = {}
    for finding in findings:
        by_word.setdefault((finding.mark.sentence.position, finding.mark.node), []).append(finding)
    groups = by_word.values()
    return [FaultEntry(sorted(g, key=lambda finding: finding.mark.severity != "error"), []) for g in groups]


def same_faults(entries: Sequence[FaultEntry]) -> list[list[FaultEntry]]:
    """A group for each fault that repeats many times, and one for each other entry."""
    likenesses = [_likeness(entry.reasons) for entry in entries]
    sizes, groups = Counter(likenesses), dict[Hashable, list[FaultEntry]]()
    for index, (entry, likeness) in enumerate(zip(entries, likenesses, strict=True)):
        groups.setdefault(likeness if sizes[likeness] >= _FEWEST_REPEATS else index, []).append(entry)
    return list(groups.values())


def faults(findings: Sequence[Ranked]) -> list[FaultEntry]:
    groups = same_faults(suspect_words(findings))
    return [first._replace(repeats=[entry.reasons[0] for entry in others]) for first, *others in groups]


def by_sentence(entries: Sequence[FaultEntry]) -> list[list[FaultEntry]]:
    """In the order of each sentence's first fault."""
    groups: dict[int, list[FaultEntry]] = {}
    for fault in entries:
        groups.setdefault(fault.mark.sentence.position, []).append(fault)
    return list(groups.values())


def _likeness(reasons: list[Ranked]) -> Hashable:
    """By the errors if there are any, so that none is hidden among the repeats of another."""
    marks = [finding.mark for finding in reasons]
    marks = [mark for mark in marks if mark.severity == "error"] or marks
    return frozenset(
        (*habit(mark), mark.rule, mark.sentence.nodes[mark.node - 1].tag)
        if mark.node
        else (mark.kind, re.sub("[0-9]+", "", mark.message))
        for mark in marks
    )
