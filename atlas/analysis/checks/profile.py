"""Holding a corpus to its annotation scheme."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache

from atlas.analysis.checks.marks import Case, Mark, listed, mention
from atlas.analysis.checks.profile_files import Facts, LinkRule, Profile, WordPattern, load_profile
from atlas.memo import memo
from atlas.model import ROOT, Attributes, Severity, Word
from atlas.model.formats import traits

_MOST_UNKNOWN, _MOST_FOREIGN = 0.02, 0.003  # shares of the words

_Breach = tuple[str, str, Severity]


def fitting_profile(cases: Sequence[Case]) -> Profile | None:
    """`ud` for CoNLL-U whose relations are UD's, apart from a few slips."""
    conllu = [case.sentence for case in cases if traits(case.sentence.format).may_be_ud]
    counts = Counter(
        w.relation.partition(":")[0] for sentence in conllu for w in sentence.words if w.relation
    )
    if not counts or len(conllu) < len(cases):
        return None
    profile, total = load_profile("ud"), counts.total()
    unknown = sum(count for relation, count in counts.items() if relation not in profile.relations)
    foreign = sum(counts[relation] for relation in profile.foreign_relations)
    is_ud = unknown <= max(total * _MOST_UNKNOWN, 1 if total > 3 else 0) and foreign <= total * _MOST_FOREIGN
    return profile if is_ud else None


def profile_marks(cases: Sequence[Case], profile: Profile) -> Iterator[Mark]:
    scheme = _Scheme(profile)
    for case in cases:
        judge = _Judge(case, scheme)
        for node in range(1, len(case.sentence.nodes) + 1):
            kinds = set()
            # Two rules may object to one thing, and the first says it best.
            for kind, message, severity in (*judge.word_class(node), *judge.link(node)):
                if kind not in kinds:
                    kinds.add(kind)
                    yield Mark(case.sentence, node, kind, message, 0.0, severity)


class _Scheme:
    """A profile, with what it says of each kind of word remembered."""

    def __init__(self, profile: Profile) -> None:
        self.profile = profile
        self._patterns = set(profile.patterns())
        self._asked = {name for pattern in self._patterns for _, name, _ in pattern.conditions}
        asked = [values for p in self._patterns for _, name, values in p.conditions if name == "has"]
        self._has: Callable[[str], bool] = memo(
            lambda label: any(not v or v & {label, label.partition(":")[0]} for v in asked)
        )
        self._matching = cache(self._find_matching)
        self.rules_for = cache(self._find_rules)

    def base(self, word: Word) -> str:
        return word.relation.partition(":")[0] if self.profile.subtypes else word.relation

    def matching(self, word: Word, relations: list[str]) -> frozenset[str]:
        """The patterns that a word matches, given the relations of its dependents."""
        dependents = frozenset(filter(self._has, relations))
        features = tuple([pair for pair in word.features if pair[0] in self._asked])
        return self._matching(
            word.tag, word.relation, features, word.lemma * ("lemma" in self._asked), dependents
        )

    def _find_matching(
        self, tag: str, relation: str, features: Attributes, lemma: str, dependents: frozenset[str]
    ) -> frozenset[str]:
        links = [("relation", relation), *(("has", label) for label in dependents)]
        links += [(name, label.partition(":")[0]) for name, label in links]
        facts = Facts(tag, frozenset([*features, *links, ("lemma", lemma)]))
        return frozenset(pattern.text for pattern in self._patterns if pattern.matches(facts))

    def _find_rules(self, relation: str, matching: frozenset[str]) -> list[LinkRule]:
        rules = [rule for rule in self.profile.links if {relation, "*"} & set(rule.relations)]
        return [rule for rule in rules if not _among(rule.unless, matching)]


def _among(patterns: list[WordPattern], matching: frozenset[str]) -> str:
    """The first of the patterns that is among the matching ones."""
    for pattern in patterns:
        if pattern.text in matching:
            return pattern.text
    return ""


class _Judge:
    def __init__(self, case: Case, scheme: _Scheme) -> None:
        self._sentence, self._analysis = case
        self._scheme, self._profile = scheme, scheme.profile
        self._nodes = nodes = (Word(""), *case.sentence.nodes)
        self._place = {node: place for place, node in enumerate(case.sentence.order())}
        self._children: list[list[int]] = [[] for _ in nodes]
        for node in self._place:
            if (head := nodes[node].head) is not None:
                self._children[head].append(node)
        self._matching = [
            scheme.matching(word, [nodes[child].relation for child in children])
            for word, children in zip(nodes, self._children, strict=True)
        ]

    def _is(self, node: int, patterns: list[WordPattern]) -> str:
        return _among(patterns, self._matching[node])

    def _described(self, node: int) -> str:
        tag = self._nodes[node].tag
        return f"{'the ' + tag + ' ' if tag else ''}{mention(self._sentence, node)}"

    def word_class(self, node: int) -> Iterator[_Breach]:
        word, profile = self._nodes[node], self._profile
        if not profile.classes or not word.tag:
            return
        entry = next((entry for entry in profile.classes if self._is(node, entry.patterns)), None)
        if not entry:
            yield (
                "unknown-class",
                f"{mention(self._sentence, node)} is {word.tag}, which is no class in {profile.name}",
                "error",
            )
            return
        if entry.is_open and not entry.obligatory and not entry.optional:
            return
        faults = [
            f"lacks the attribute {name}" for name in entry.obligatory if name not in dict(word.features)
        ]
        for name, value in word.features:
            values = entry.obligatory.get(name, entry.optional.get(name))
            if values is None and not entry.is_open:
                faults.append(f"may not have the attribute {name}")
            elif values and value not in values:
                faults.append(f"has {name}={value}, where {listed(values, 'or')} is allowed")
        if faults:
            yield "wrong-attribute", f"{self._described(node)} {listed(faults)}", "error"

    def link(self, node: int) -> Iterator[_Breach]:
        word, profile = self._nodes[node], self._profile
        if word.head is None or not word.relation:
            return
        relation = self._scheme.base(word)
        if profile.relations and relation not in profile.relations and word.head != ROOT:
            message = f"{self._described(node)} has the relation {word.relation}, which {profile.name} lacks"
            yield "unknown-relation", message, "error"
        allowed = profile.non_projective
        if node in self._analysis.non_projective and (
            relation in profile.projective or (allowed is not None and relation not in allowed)
        ):
            arc = f"{word.relation} from {self._described(word.head)} to {self._described(node)}"
            yield (
                "forbidden-crossing",
                f"{arc} is non-projective, which {profile.name} does not allow for it",
                "error",
            )
        for rule in self._scheme.rules_for(relation, self._matching[node]):
            if broken := self._broken(node, word.head, rule):
                kind, wanted = broken
                where = (
                    f"{word.relation} of {self._described(word.head)}"
                    if word.head
                    else f"the root, as {word.relation}"
                )
                yield kind, f"{self._described(node)} is {where}, but {rule.reason or wanted}", rule.severity

    def _broken(self, node: int, head: int, rule: LinkRule) -> tuple[str, str] | None:
        relation = self._nodes[node].relation
        if rule.root is not None and rule.root != (head == ROOT):
            return "wrong-head", f"{relation} is {'only' if rule.root else 'not'} for the root"
        if head == ROOT:
            return None
        for end, side, allowed, forbidden in (
            (node, "dependent", rule.dependent, rule.not_dependent),
            (head, "head", rule.head, rule.not_head),
        ):
            # A word without a class, or of one that may stand anywhere, can still be forbidden outright.
            is_free = allowed and (not self._nodes[end].tag or self._is(end, self._profile.anywhere))
            if allowed and not is_free and not self._is(end, allowed):
                return (
                    f"wrong-{side}",
                    f"the {side} of {relation} must be {listed((p.text for p in allowed), 'or')}",
                )
            if forbidden and (name := self._is(end, forbidden)):
                return f"wrong-{side}", f"the {side} of {relation} may not be {name}"
        if rule.direction not in ("either", "before" if self._place[node] < self._place[head] else "after"):
            return "wrong-direction", f"{relation} must stand {rule.direction} its head"
        if rule.most:
            rivals = [
                child
                for child in self._children[head]
                if {self._scheme.base(self._nodes[child]), "*"} & set(rule.relations)
                and not self._is(child, rule.unless)
            ]
            if node in rivals[rule.most :]:
                others = listed(mention(self._sentence, rival) for rival in rivals[: rule.most])
                return "too-many-links", f"so is {others}, and a head may have only {rule.most}"
        return None
