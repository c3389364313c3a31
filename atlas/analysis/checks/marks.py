"""What a check leaves on a sentence, and the words that checks share."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from atlas.analysis.projectivity import Analysis
from atlas.model import Edge, Sentence, Severity

_MOST_NAMED = 5


class Case(NamedTuple):
    """A sentence under examination."""

    sentence: Sentence
    analysis: Analysis


class Mark(NamedTuple):
    sentence: Sentence
    node: int | None  # None for the whole sentence
    kind: str
    message: str
    # For a suspicion, how strongly it speaks against the annotation, as the log of a ratio of odds.
    evidence: float = 0.0
    severity: Severity = "suspicion"
    suggestion: Edge | None = None
    line: int = 0  # if it is not the node's or the sentence's own
    identity: str = ""  # what makes it the same finding in a later run, if that is not its sentence

    @property
    def place(self) -> int:
        """The line to go to."""
        return self.line or (self.node and self.sentence.nodes[self.node - 1].line) or self.sentence.line


def worded(mark: Mark) -> str:
    """The message, with the suggestion."""
    if not mark.suggestion:
        return mark.message
    head, node, relation = mark.suggestion
    if head == mark.sentence.nodes[node - 1].head:
        return f"{mark.message}; the likelier relation is {relation}"
    is_same = relation == mark.sentence.nodes[node - 1].relation
    return f"{mark.message}; the likelier head is {mention(mark.sentence, head)}" + f", as {relation}" * (
        not is_same
    )


def mention(sentence: Sentence, node: int | None) -> str:
    if not node:
        return "the root"
    name = node if node <= len(sentence.words) else sentence.node_names()[node]
    return f"“{sentence.nodes[node - 1].form}” ({name})"


def listed(names: Iterable[object], conjunction: str = "and") -> str:
    items = [str(name) for name in names]
    if len(items) > _MOST_NAMED + 1:
        items[_MOST_NAMED:] = [f"{len(items) - _MOST_NAMED} more"]
    return f"{', '.join(items[:-1])} {conjunction} {items[-1]}" if len(items) > 1 else "".join(items)


def mentions(sentence: Sentence, nodes: Sequence[int]) -> str:
    if len(nodes) <= _MOST_NAMED + 1:
        return listed(mention(sentence, node) for node in nodes)
    return listed(
        [*(mention(sentence, node) for node in nodes[:_MOST_NAMED]), f"{len(nodes) - _MOST_NAMED} more"]
    )


def in_sentences(sentences: Iterable[Sentence]) -> str:
    numbers = sorted({sentence.number or 0 for sentence in sentences})
    return f"in sentence{'s' * (len(numbers) > 1)} {listed(numbers)}"
