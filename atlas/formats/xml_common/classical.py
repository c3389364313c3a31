"""What the treebanks of Perseus and PROIEL have in common."""

from collections.abc import Sequence
from typing import NamedTuple

from atlas.derive.primary import place_empty_nodes
from atlas.model import ROOT, Attributes, Problem, Sentence, Word


class ListedNode(NamedTuple):
    """A word or an empty node, whose head is still the id that the file gives."""

    id: str
    head: str  # none if it is unattached
    word: Word
    is_empty: bool


def positional_features(code: str, names: Sequence[str]) -> Attributes:
    """A code such as "3sp--" has a place for each feature. Its letters are kept as they are."""
    if len(code) != len(names):
        return ()
    return tuple(
        (name, letter) for name, letter in zip(names, code, strict=True) if name and letter not in "-_"
    )


def linked(sentence: Sentence, listed: Sequence[ListedNode]) -> tuple[Sentence, dict[str, int]]:
    """The sentence with these nodes, and the number of each id."""
    words = [node for node in listed if not node.is_empty]
    ordered = words + [node for node in listed if node.is_empty]
    numbers: dict[str, int] = {}
    problems = []
    for number, node in enumerate(ordered, 1):
        if numbers.setdefault(node.id, number) != number:
            problems.append(Problem("duplicate-id", f"word id {node.id} is given twice", node.word.line))
    numbers.setdefault("0", ROOT)
    nodes = []
    for number, node in enumerate(ordered, 1):
        if node.head and node.head not in numbers:
            word = None if node.is_empty else number
            problems.append(
                Problem("head-out-of-range", f"head {node.head} is no word here", node.word.line, word)
            )
        nodes.append(node.word._replace(head=numbers.get(node.head) if node.head else None))
    count = len(words)
    sentence = sentence._replace(
        words=tuple(nodes[:count]), empty_nodes=tuple(nodes[count:]), problems=tuple(problems)
    )
    # The files list empty nodes last or anywhere, which would make arcs cross that do not.
    return place_empty_nodes(sentence), numbers
