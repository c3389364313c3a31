"""Running the chosen checks, and putting all their marks in one order."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from math import log
from typing import NamedTuple

from atlas.analysis.checks import CHECKS
from atlas.analysis.checks.crossings import crossing_marks
from atlas.analysis.checks.marks import Case, Mark
from atlas.analysis.checks.profile import profile_marks
from atlas.analysis.checks.profile_files import Profile
from atlas.analysis.checks.rare import BACKGROUND, rarity_marks
from atlas.analysis.checks.structure import structure_marks
from atlas.analysis.checks.tokenisation import tokenisation_marks
from atlas.analysis.checks.variation import variation_marks
from atlas.messages import AtlasError, unknown
from atlas.model.punctuation import is_punctuation

# What a mark is worth: a start for errors and one for suspicions, and so much for each unit of evidence.
_POINTS = {
    "structure": (30.0, 3.0, 0.0),
    "profile": (6.0, 1.5, 0.0),
    "non-projective": (0.0, 0.5, 0.5),
    "rare": (0.0, -BACKGROUND, 1.0),
    "inconsistent": (0.0, 1.5, 1.5),
    "tokenisation": (0.0, 1.5, 0.5),
}
_PUNCTUATION_SHARE = 0.6  # where a comma hangs matters less to those who use a treebank


class Ranked(NamedTuple):
    mark: Mark
    check: str
    score: float
    key: str


class Choice:
    """Which checks and kinds of finding are wanted."""

    def __init__(self, chosen: Sequence[str], skipped: Sequence[str]) -> None:
        names = [*CHECKS, *(kind for _, kinds in CHECKS.values() for kind in kinds)]
        for name in (*chosen, *skipped):
            if name not in names:
                raise AtlasError(unknown("check", name, names))
        self._chosen, self._skipped = set(chosen), set(skipped)

    def runs(self, check: str) -> bool:
        own = {check, *CHECKS[check][1]}
        return (not self._chosen or bool(self._chosen & own)) and check not in self._skipped

    def shows(self, check: str, kind: str) -> bool:
        return kind not in self._skipped and (not self._chosen or bool(self._chosen & {check, kind}))


def ranked_findings(
    cases: Sequence[Case], profile: Profile | None, choice: Choice, ignore_punct: bool
) -> list[Ranked]:
    """Likeliest error first. The marks on one word add up, and share their score."""
    found = [
        (check, mark)
        for check, marks in _all_marks(cases, profile).items()
        if choice.runs(check)
        for mark in marks
        if not (ignore_punct and check != "structure" and _on_punctuation(mark))
    ]
    repeats = Counter(_habit(mark) for check, mark in found if check == "profile")
    points: defaultdict[tuple[int, int | None], dict[str, float]] = defaultdict(dict)
    suggested = {}
    for check, mark in found:
        for_error, for_suspicion, weight = _POINTS[check]
        value = (for_error if mark.severity == "error" else for_suspicion) + weight * mark.evidence
        if check == "profile":
            value -= log(
                repeats[_habit(mark)]
            )  # the same breach many times over is a convention, or a tag's fault
        if check != "structure" and _on_punctuation(mark):
            value *= _PUNCTUATION_SHARE
        place = mark.sentence.position, mark.node
        points[place][check] = max(value, points[place].get(check, 0.0))
        if mark.suggestion:
            suggested[place] = mark.suggestion
    ranked = []
    for check, mark in found:
        if mark.message and choice.shows(check, mark.kind):
            place = mark.sentence.position, mark.node
            if check in ("profile", "non-projective", "rare"):
                mark = mark._replace(suggestion=suggested.get(place))
            ranked.append(Ranked(mark, check, round(sum(points[place].values()), 2), _key(mark)))
    return sorted(ranked, key=lambda r: (-r.score, r.mark.sentence.position, r.mark.node or 0))


def _all_marks(cases: Sequence[Case], profile: Profile | None) -> dict[str, Iterator[Mark]]:
    """Generators, so a check that is not wanted costs nothing. Later ones' suggestions are the better."""
    return {
        "structure": structure_marks(cases),
        "profile": profile_marks(cases, profile) if profile else iter(()),
        "non-projective": crossing_marks(cases),
        "rare": rarity_marks(cases),
        "inconsistent": variation_marks(cases),
        "tokenisation": tokenisation_marks([case.sentence for case in cases]),
    }


def _on_punctuation(mark: Mark) -> bool:
    return bool(mark.node) and is_punctuation(mark.sentence.nodes[(mark.node or 0) - 1])


def _habit(mark: Mark) -> tuple[str, str, str]:
    word = mark.sentence.nodes[(mark.node or 1) - 1]
    return mark.kind, word.lemma or word.form, word.relation


def _key(mark: Mark) -> str:
    """The same wherever the sentence moves. Baselines store it, so its recipe must not change."""
    parts = [mark.kind, mark.identity]
    if not mark.identity:
        parts += [word.form for word in mark.sentence.words]
        if mark.node:
            word = mark.sentence.nodes[mark.node - 1]
            parts += [str(mark.node), str(word.head), word.relation]
    return hashlib.blake2s("\t".join(parts).encode("utf-8", "replace"), digest_size=8).hexdigest()
