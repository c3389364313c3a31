"""For each relation, the pairs of word classes that it joins."""

from dataclasses import dataclass, field

from atlas.analysis.projectivity import Analysis
from atlas.model import Sentence

RARE = 10  # a pair that is in no more sentences than this lists them all
USUAL_EXAMPLES = 4


@dataclass
class Construction:
    count: int = 0
    head_first: int = 0
    non_projective: int = 0
    sentences: dict[int, None] = field(
        default_factory=dict
    )  # the first few, and one more than RARE if there are

    @property
    def is_rare(self) -> bool:
        return len(self.sentences) <= RARE

    def examples(self) -> list[int]:
        return sorted(self.sentences)[: RARE if self.is_rare else USUAL_EXAMPLES]


class Constructions:
    def __init__(self) -> None:
        self._found: dict[tuple[str, str, str], Construction] = {}

    def add(self, sentence: Sentence, analysis: Analysis) -> None:
        nodes, place = sentence.nodes, {node: place for place, node in enumerate(sentence.order())}
        for number, word in enumerate(nodes, 1):
            if (head := analysis.heads[number]) is None:
                continue
            head_tag = (nodes[head - 1].tag or nodes[head - 1].fine_tag or "_") if head else ""
            found = self._found.setdefault(
                (word.relation, head_tag, word.tag or word.fine_tag or "_"), Construction()
            )
            found.count += 1
            if head and place[head] < place[number]:
                found.head_first += 1
            if number in analysis.non_projective:
                found.non_projective += 1
            if found.is_rare:
                found.sentences[sentence.number or 0] = None

    def merge(self, other: "Constructions") -> None:
        for key, theirs in other._found.items():
            ours = self._found.setdefault(key, Construction())
            ours.count += theirs.count
            ours.head_first += theirs.head_first
            ours.non_projective += theirs.non_projective
            if ours.is_rare:
                ours.sentences |= theirs.sentences

    def by_relation(self) -> dict[str, list[tuple[str, str, Construction]]]:
        """Relations in alphabetical order, each with its head's and dependent's tags, the commonest first.

        The root's tag is "".
        """
        table: dict[str, list[tuple[str, str, Construction]]] = {}
        for key in sorted(self._found, key=lambda key: (-self._found[key].count, key)):
            relation, head, dependent = key
            table.setdefault(relation, []).append((head, dependent, self._found[key]))
        return dict(sorted(table.items()))
