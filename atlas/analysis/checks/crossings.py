"""Non-projective arcs, weighed by how unusual they are for their relation in this corpus."""

from collections import Counter
from collections.abc import Iterator
from math import log

from atlas.analysis.checks.check import Check, Examination
from atlas.analysis.checks.marks import Mark, mention, mentions

_PRIOR_ARCS = 5  # how far a rare relation is taken to be like the corpus as a whole
_USUAL = 0.1  # a relation that is non-projective this often gives no ground for suspicion


def crossing_marks(examination: Examination) -> Iterator[Mark]:
    cases = examination.all_cases
    arcs = Counter(node.relation for sentence, _ in cases for node in sentence.nodes if node.head)
    flagged = Counter(s.nodes[node - 1].relation for s, analysis in cases for node in analysis.non_projective)
    overall = flagged.total() / max(arcs.total(), 1)
    for case in examination.cases:
        sentence = case.sentence
        for node, intruders in case.analysis.non_projective.items():
            head, relation = case.analysis.heads[node], sentence.nodes[node - 1].relation
            rate = (flagged[relation] - 1 + _PRIOR_ARCS * overall) / (arcs[relation] - 1 + _PRIOR_ARCS)
            words = mentions(sentence, intruders)
            others, alike = arcs[relation] - 1, flagged[relation] - 1
            arc = f"{relation or 'the arc'} from {mention(sentence, head)} to {mention(sentence, node)}"
            message = f"{arc} is non-projective, over {words}"
            if others > 1:
                share = f"are {alike:,}" if alike > 1 else "is one" if alike else "is none"
                message += f", as {share} of {others:,} other such arcs"
            yield Mark(sentence, node, "non-projective", message, log(_USUAL / rate))


CHECK = Check(
    "non-projective",
    "non-projective arcs, by how unusual they are for their relation",
    (),
    crossing_marks,
    for_suspicion=0.5,
    weight=0.5,
    is_about_links=True,
)
