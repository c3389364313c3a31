"""A file of head rules as data. docs/head-rules.md describes its keys."""

from pathlib import Path
from typing import NamedTuple

from atlas.derive.names import Names, names_in
from atlas.settings import Settings, read_settings

VERSION = 1
_FILE_KEYS = (
    *("heads", "attach", "relations", "separate", "dissolve"),
    *("punctuation", "root", "default", "signs"),
)
_CHILD_KEYS = ("edge", "category", "form", "kind")


class Child(NamedTuple):
    """A child of a phrase, as the rules see it."""

    edge: str  # "--" where the edge has no label
    category: str  # of a phrase, or the tag of a word
    form: str  # of its head word, in lower case
    kind: str  # "word", "punctuation" or "phrase"
    word: int  # the node number of its head word
    start: int  # the place in the sentence of its first word
    overt: bool  # false if it holds only empty nodes


class ChildPattern(NamedTuple):
    """Conditions on a child, all of which must hold."""

    edge: Names | None
    category: Names | None
    form: Names | None
    kind: str

    def matches(self, child: Child) -> bool:
        edge, category, form, kind = self
        return (
            (edge is None or edge.has(child.edge))
            and (category is None or category.has(child.category))
            and (form is None or form.has(child.form))
            and (not kind or kind == child.kind)
        )


class HeadRule(NamedTuple):
    child: ChildPattern
    from_right: bool
    others: bool  # takes the children that no other rule names


class AttachRule(NamedTuple):
    child: ChildPattern
    to: ChildPattern
    look: str  # "left" or "right"


class RelationRule(NamedTuple):
    child: ChildPattern
    head: ChildPattern
    beside: ChildPattern | None  # some child of the phrase
    side: str  # "left" or "right" of its head, or "" for either
    name: str


class PhraseRules(NamedTuple):
    """The rules that hold inside phrases of one category."""

    heads: list[HeadRule]
    attach: list[AttachRule]
    relations: list[RelationRule]
    separate: list[ChildPattern]


class HeadTable:
    def __init__(self, path: Path) -> None:
        file = read_settings(path, VERSION, _FILE_KEYS)
        self._heads = [
            (names_in(rule, "in"), _head_rule(rule))
            for rule in file.rules("heads", ("in", *_CHILD_KEYS, "from", "others"))
        ]
        if not self._heads:
            file.fail("heads", 'no head rules; add a list such as heads = [{ edge = "HD" }]')
        self._attach = [
            (names_in(rule, "in"), _attach_rule(rule))
            for rule in file.rules("attach", ("in", *_CHILD_KEYS, "to", "look"))
        ]
        self._relations = [
            (names_in(rule, "in"), _relation_rule(rule))
            for rule in file.rules("relations", ("in", *_CHILD_KEYS, "head", "with", "side", "name"))
        ]
        self._separate = [
            (names_in(rule, "in"), _pattern(rule)) for rule in file.rules("separate", ("in", *_CHILD_KEYS))
        ]
        self.dissolve = names_in(file, "dissolve") or Names()
        self.punctuation = names_in(file, "punctuation") or Names()
        self.root = file.label("root", "root")
        self.default = file.label("default", "dep")
        signs = file.table("signs", ("edge", "category"))
        self.edge_signs = names_in(signs, "edge") or Names()
        self.category_signs = names_in(signs, "category") or Names()
        self._by_category: dict[str, PhraseRules] = {}

    def inside(self, category: str) -> PhraseRules:
        if category not in self._by_category:

            def holds(scope: Names | None) -> bool:
                return scope is None or scope.has(category)

            self._by_category[category] = PhraseRules(
                [rule for scope, rule in self._heads if holds(scope)],
                [rule for scope, rule in self._attach if holds(scope)],
                [rule for scope, rule in self._relations if holds(scope)],
                [rule for scope, rule in self._separate if holds(scope)],
            )
        return self._by_category[category]


def _pattern(rule: Settings) -> ChildPattern:
    kind = rule.choice("kind", ("word", "punctuation", "phrase"))
    return ChildPattern(
        names_in(rule, "edge"), names_in(rule, "category"), names_in(rule, "form", lower=True), kind
    )


def _head_rule(rule: Settings) -> HeadRule:
    from_right = rule.choice("from", ("left", "right")) == "right"
    return HeadRule(_pattern(rule), from_right, rule.flag("others"))


def _attach_rule(rule: Settings) -> AttachRule:
    if "to" not in rule:
        rule.fail("to", '"to" is missing; name the sibling, as in to = { edge = "HD" }')
    sibling = _pattern(rule.table("to", _CHILD_KEYS))
    return AttachRule(_pattern(rule), sibling, rule.choice("look", ("left", "right"), "right"))


def _relation_rule(rule: Settings) -> RelationRule:
    child = _pattern(rule)
    if child.edge is None:  # the treebank's own label is replaced only by a rule that names it
        child = child._replace(edge=Names(frozenset({"--"})))
    head = _pattern(rule.table("head", _CHILD_KEYS))
    beside = _pattern(rule.table("with", _CHILD_KEYS)) if "with" in rule else None
    return RelationRule(child, head, beside, rule.choice("side", ("left", "right")), rule.label("name"))
