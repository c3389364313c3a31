"""Phrase categories from edge labels and word classes, by a file of label rules."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from atlas.derive.names import Names, names_in
from atlas.model import Phrase, Sentence
from atlas.model.walks import bottom_up
from atlas.resources import find
from atlas.settings import Settings, read_settings

VERSION = 1
_FILE_KEYS = (
    *("phrases", "default", "keep", "tag_length"),
    *("conjuncts", "coordinations", "mixed"),
)


class _PhraseRule(NamedTuple):
    child: Names | None
    parent: Names | None
    tag: Names | None
    label: str


class LabelRules:
    def __init__(self, path: Path) -> None:
        file = read_settings(path, VERSION, _FILE_KEYS)
        self._phrases = [
            _PhraseRule(
                _condition(rule, "child"),
                _condition(rule, "parent"),
                _condition(rule, "tag"),
                rule.label("label"),
            )
            for rule in file.rules("phrases", ("child", "parent", "tag", "label"))
        ]
        if not self._phrases:
            file.fail("phrases", 'no rules; add a list such as phrases = [{ child = "FV", label = "S" }]')
        self._coordinations = [
            (_condition(rule, "of"), rule.label("label"))
            for rule in file.rules("coordinations", ("of", "label"))
        ]
        self._conjuncts = names_in(file, "conjuncts") or Names()
        self._keep = names_in(file, "keep") or Names()
        self._default = file.label("default", "XP")
        self._mixed = file.label("mixed", "CONJP")
        self._tag_length = file.count("tag_length")

    def apply(self, sentence: Sentence) -> Sentence:
        """The sentence with a new category on each phrase, but for those that the rules keep."""
        categories = {number: node.tag[: self._tag_length] for number, node in enumerate(sentence.nodes, 1)}
        last_word = len(categories)
        edge_above = {node: label for phrase in sentence.phrases for node, label in phrase.children}
        for number, phrase in bottom_up(sentence):
            conjuncts = [categories[node] for node, label in phrase.children if self._conjuncts.has(label)]
            if self._keep.has(phrase.category):
                categories[number] = phrase.category
            elif conjuncts:
                categories[number] = self._coordination_label(conjuncts)
            else:
                tags = [categories[node] for node, _ in phrase.children if node <= last_word]
                categories[number] = self._phrase_label(phrase, edge_above.get(number, ""), tags)
        return sentence._replace(
            phrases=tuple(
                phrase._replace(category=categories[number])
                for number, phrase in enumerate(sentence.phrases, last_word + 1)
            )
        )

    def _phrase_label(self, phrase: Phrase, edge_above: str, tags: list[str]) -> str:
        edges = [label for _, label in phrase.children]
        for rule in self._phrases:
            if _holds(rule.child, edges) and _holds(rule.parent, [edge_above]) and _holds(rule.tag, tags):
                return rule.label
        return self._default

    def _coordination_label(self, conjuncts: list[str]) -> str:
        for names, label in self._coordinations:
            if names is None or all(map(names.has, conjuncts)):
                return label
        return self._mixed


def load_label_rules(name_or_path: str | PathLike[str]) -> LabelRules:
    """A shipped file by its name, or a user's by its path."""
    return LabelRules(find("label rules", name_or_path, "rules/labels"))


def _condition(rule: Settings, key: str) -> Names | None:
    """`*` is no condition at all: it holds even for a phrase that has no word as its child."""
    names = names_in(rule, key)
    return None if names is None or "*" in names.exact else names


def _holds(condition: Names | None, found: Iterable[str]) -> bool:
    return condition is None or any(map(condition.has, found))
