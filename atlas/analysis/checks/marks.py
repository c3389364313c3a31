"""What a check leaves on a sentence, and the words that checks share."""

from collections.abc import Iterable, Sequence
from pathlib import PurePath
from typing import NamedTuple

from atlas.analysis.projectivity import Analysis
from atlas.messages import counted, plural
from atlas.model import Edge, Sentence, Severity

_MOST_NAMED = 5


class Case(NamedTuple):
    """A sentence under examination. One that only teaches has a negative position."""

    sentence: Sentence
    analysis: Analysis


class Repair(NamedTuple):
    edges: tuple[Edge, ...]  # the word's own first; they replace those of their dependents
    tag: str = ""  # the word's new one

    def applied_to(self, sentence: Sentence) -> Sentence:
        nodes, count = list(sentence.nodes), len(sentence.words)
        for head, dependent, label in self.edges:
            nodes[dependent - 1] = nodes[dependent - 1]._replace(head=head, relation=label)
        if self.tag:
            own = self.edges[0].dependent - 1
            nodes[own] = nodes[own]._replace(tag=self.tag)
        return sentence._replace(words=tuple(nodes[:count]), empty_nodes=tuple(nodes[count:]))


class Example(NamedTuple):
    """A word that the corpus treats otherwise."""

    sentence: Sentence
    node: int


class Mark(NamedTuple):
    sentence: Sentence
    node: int | None  # None for the whole sentence
    kind: str
    message: str  # none if it is too weak to report, but adds to what other checks find there
    # For a suspicion, how strongly it speaks against the annotation, as the log of a ratio of odds.
    evidence: float = 0.0
    severity: Severity = "suspicion"
    repairs: tuple[tuple[Repair, float], ...] = ()  # each with the log of its odds against the annotation
    examples: tuple[Example, ...] = ()
    line: int = 0  # if it is not the node's or the sentence's own
    identity: str = ""  # what makes it the same finding in a later run, if that is not its sentence
    rule: str = ""  # what tells it from other faults of its kind

    @property
    def place(self) -> int:
        """The line to go to."""
        return self.line or (self.node and self.sentence.nodes[self.node - 1].line) or self.sentence.line


def suggestion_text(sentence: Sentence, repair: Repair) -> str:
    (head, node, relation), *others = repair.edges
    word = sentence.nodes[node - 1]
    if repair.tag:
        return f"perhaps the tag should be {repair.tag}"
    if others:
        return f"perhaps {mention(sentence, word.head)} should depend on it instead, as {others[0].label}"
    if head == word.head:
        return f"perhaps the relation should be {relation}"
    text = f"perhaps the head should be {mention(sentence, head)}"
    return text if relation == word.relation else f"{text}, as {relation}"


def example_name(example: Example) -> str:
    """A sentence of the reference has no number that the reader could look up."""
    sentence = example.sentence
    if sentence.position > 0:
        return f"sentence {sentence.number}"
    return f"{PurePath(sentence.file).name or 'reference'}:{sentence.nodes[example.node - 1].line}"


def example_names(examples: Sequence[Example]) -> str:
    numbers = sorted({e.sentence.number or 0 for e in examples if e.sentence.position > 0})
    own = [f"{plural('sentence', len(numbers))} {listed(numbers)}"] if numbers else []
    return listed([*own, *dict.fromkeys(example_name(e) for e in examples if e.sentence.position < 0)])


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
    sentences = list(sentences)
    numbers = sorted({sentence.number or 0 for sentence in sentences if sentence.position > 0})
    places = [f"in {plural('sentence', len(numbers))} {listed(numbers)}"] if numbers else []
    if taught := sum(1 for sentence in sentences if sentence.position < 0):
        places.append(f"{counted(taught, 'time')} in the reference")
    return " and ".join(places)
