"""Choosing what to suggest for a word, if anything."""

from collections.abc import Iterable

from atlas.analysis.checks.marks import Case, Repair
from atlas.analysis.checks.profile import breaches_in, errors_in
from atlas.analysis.checks.profile_files import Profile
from atlas.analysis.checks.scheme import Scheme
from atlas.analysis.projectivity import analyse

# Logs of odds: a repair's against the annotation, and against the next best repair.
_LEAST_ODDS, _LEAST_LEAD = 3.0, 0.7
_LONGEST = 400  # words; judging each repair takes a pass over the sentence


class Referee:
    def __init__(self, profile: Profile | None, ignore_punct: bool) -> None:
        self._scheme, self._ignore_punct = Scheme(profile) if profile else None, ignore_punct

    def best(
        self, case: Case, repairs: Iterable[tuple[Repair, float]], is_wrong: bool = False
    ) -> Repair | None:
        """The allowed repair that is clearly better than the annotation, and than every other."""
        odds: dict[Repair, float] = {}
        for repair, chance in repairs:  # two checks that agree make it surer
            odds[repair] = max(odds[repair], 0.0) + chance if repair in odds else chance
        best, least = None, 0.0 if is_wrong else _LEAST_ODDS  # what breaks a rule is no rival
        for repair in (
            sorted(odds, key=odds.__getitem__, reverse=True) if len(case.sentence.words) <= _LONGEST else ()
        ):
            if odds[repair] < least:
                break
            if not (best and _alike(repair, best)) and self._allows(case, repair):
                if best:
                    return None
                best, least = repair, odds[repair] - _LEAST_LEAD
        return best

    def mends(self, case: Case, repair: Repair) -> set[tuple[int | None, str]]:
        """The words, each with a kind of finding, that the repair would clear."""
        sentence = repair.applied_to(case.sentence)
        after = Case(sentence, analyse(sentence, self._ignore_punct))
        return self._faults(case) - self._faults(after)

    def _faults(self, case: Case) -> set[tuple[int | None, str]]:
        breaches = (
            {(mark.node, mark.kind) for mark in breaches_in(self._scheme, case)} if self._scheme else set()
        )
        return breaches | {(node, "non-projective") for node in case.analysis.non_projective}

    def _allows(self, case: Case, repair: Repair) -> bool:
        sentence = repair.applied_to(case.sentence)
        before, after = case.analysis, analyse(sentence, self._ignore_punct)
        if after.faults.cycles or len(after.faults.extra_roots) > len(before.faults.extra_roots):
            return False
        if (
            after.crossings > before.crossings
            or not after.non_projective.keys() <= before.non_projective.keys()
        ):
            return False
        if not self._scheme:
            return True
        errors = errors_in(self._scheme, Case(sentence, after))
        changed = {edge.dependent for edge in repair.edges}
        return not errors or (
            not any(node in changed for node, _ in errors) and errors <= errors_in(self._scheme, case)
        )


def _alike(one: Repair, other: Repair) -> bool:
    """Two subtypes of one relation are no rivals."""

    def outline(repair: Repair) -> object:
        return repair.tag, [(edge.head, edge.label.partition(":")[0]) for edge in repair.edges]

    return outline(one) == outline(other)
