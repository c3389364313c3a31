"""Adding what the files leave out, by the rules that the user names."""

from collections.abc import Iterator, Mapping
from functools import cache
from itertools import chain, islice
from os import PathLike
from typing import TYPE_CHECKING, Any

from atlas.messages import warn
from atlas.model import Sentence

if TYPE_CHECKING:
    from atlas.derive.grammar import Grammar
    from atlas.derive.heads import HeadRules
    from atlas.derive.labels import LabelRules

SAMPLE_SENTENCES = 200


class Derivation:
    """Rules are loaded once, before any sentence is read. Their modules are imported only if needed."""

    def __init__(self, options: Mapping[str, Any], needs_heads: bool) -> None:
        self._needs_heads = needs_heads
        self._grammar: Grammar | None = None
        self._labels: LabelRules | None = None
        self._load_heads = cache(_head_rules)
        self._heads = self._load_heads(name) if (name := options.get("heads")) else None
        if name := options.get("grammar"):
            from atlas.derive.grammar import load_grammar

            self._grammar = load_grammar(name)
        if name := options.get("labels"):
            from atlas.derive.labels import load_label_rules

            self._labels = load_label_rules(name)

    def apply(self, sentences: Iterator[Sentence], file: str) -> Iterator[Sentence]:
        if self._grammar:
            sentences = self._grammar.apply(sentences)
        if self._labels:
            sentences = map(self._labels.apply, sentences)
        heads = self._heads
        if self._needs_heads and not heads:
            sample = list(islice(sentences, SAMPLE_SENTENCES))
            sentences = chain(sample, sentences)
            if any(s.phrases for s in sample) and not any(s.has_dependencies for s in sample):
                from atlas.derive.heads import fitting_rules

                name = fitting_rules(sample)
                heads = self._load_heads(name)
                warn(f"{file}: has only phrases; using the head rules {name!r} (--heads chooses others)")
        return map(heads.apply, sentences) if heads else sentences


def _head_rules(name: str | PathLike[str]) -> "HeadRules":
    from atlas.derive.heads import load_head_rules

    return load_head_rules(name)
