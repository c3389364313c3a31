"""Attachment grammars: rules that turn Constraint Grammar function tags into dependencies (Bick 2005)."""

from collections.abc import Iterable, Iterator
from os import PathLike

from atlas import resources
from atlas.derive.grammar.attachment import attach
from atlas.derive.grammar.compiler import compile_rules
from atlas.messages import located, warn
from atlas.model import Sentence

__all__ = ["Grammar", "load_grammar"]


class Grammar:
    """A compiled grammar. `name` is what its errors call it."""

    def __init__(self, text: str, name: str = "grammar") -> None:
        self.name = name
        self._program = compile_rules(text, name)

    def apply(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        """The sentences with the grammar's links in place of their own, each with its rule in "Rule"."""
        tagged: dict[str, bool] = {}
        for sentence in sentences:
            if sentence.readable:
                tagged[sentence.file] = tagged.get(sentence.file) or any(w.relation for w in sentence.words)
                yield attach(self._program, sentence)
            else:
                yield sentence
        for file in (file for file, has_tags in tagged.items() if not has_tags):
            warn(located(file or self.name, 0, "no word has a function tag, such as @SUBJ>, for the grammar"))


def load_grammar(name_or_path: str | PathLike[str]) -> Grammar:
    """A shipped grammar by its name, or the user's by its path."""
    path = resources.find("grammar", name_or_path, "rules/grammars", ".dep")
    return Grammar(resources.read_text(path), str(path))
