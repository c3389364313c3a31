"""Non-projective arcs, weighed by how unusual they are for their relation in this corpus."""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import log

from atlas.analysis.checks.marks import Case, Mark, mention, mentions
from atlas.model import Edge

_PRIOR_ARCS = 5  # how far a rare relation is taken to be like the corpus as a whole
_USUAL = 0.1  # a relation that is non-projective this often gives no ground for suspicion
_RARE = 0.02  # below this, and with arcs enough to tell, another head is suggested


def crossing_marks(cases: Sequence[Case]) -> Iterator[Mark]:
    arcs = Counter(node.relation for sentence, _ in cases for node in sentence.nodes if node.head)
    flagged = Counter(s.nodes[node - 1].relation for s, analysis in cases for node in analysis.non_projective)
    overall = flagged.total() / max(arcs.total(), 1)
    for case in cases:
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
            lifted = _projective_ancestor(case, node)
            suggestion = (
                Edge(lifted, node, relation) if lifted and rate < _RARE and others * _RARE > 0.5 else None
            )
            yield Mark(sentence, node, "non-projective", message, log(_USUAL / rate), suggestion=suggestion)


def _projective_ancestor(case: Case, node: int) -> int | None:
    """The lowest of the head's own heads that dominates every intruder."""
    heads = case.analysis.heads
    if case.analysis.faults.cycles or len(heads) > 300:
        return None
    chain, at = [], heads[node]
    while at := heads[at or 0]:
        chain.append(at)
    highest = 0
    for intruder in case.analysis.non_projective[node]:
        at = intruder
        while at and at not in chain:
            at = heads[at]
        if not at:
            return None
        highest = max(highest, chain.index(at))
    return chain[highest]
