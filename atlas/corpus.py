"""The user's inputs as one stream of numbered sentences, with any derived structure added."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, TypedDict

from atlas import formats
from atlas.formats.inputs import sources
from atlas.formats.source import Source
from atlas.messages import AtlasError, located, warn
from atlas.model import Sentence

if TYPE_CHECKING:
    from atlas.derive.grammar import Grammar
    from atlas.derive.heads import HeadRules
    from atlas.derive.labels import LabelRules

FilePath = str | os.PathLike[str]
Inputs = FilePath | Sentence | Iterable[FilePath] | Iterable[Sentence]

UD_FILE_NAME = re.compile(r"(?P<lang>[a-z]{2,3})_(?P<treebank>[a-z0-9]+)-s?ud-(?P<part>[\w-]+)")
_LANGUAGE_TAG = re.compile(r"[A-Za-z]{2,3}([-_][A-Za-z0-9]{1,8})*")
_SAMPLE_SENTENCES = 200


class Reading(TypedDict, total=False):
    """How to read the input. Every verb takes these."""

    format: str | None
    encoding: str | None
    lang: str | None
    heads: FilePath | None
    labels: FilePath | None
    grammar: FilePath | None


class Corpus:
    """Iterating reads the files, and says what is wrong in them on the way."""

    def __init__(self, inputs: Inputs, options: Reading) -> None:
        items = [inputs] if isinstance(inputs, str | os.PathLike | Sentence) else list(inputs)
        if not items:
            raise AtlasError("no input was given")
        self._options = options
        self._given = [item for item in items if isinstance(item, Sentence)]
        names = [os.fspath(item) for item in items if not isinstance(item, Sentence)]
        self._sources = sources(names, options.get("encoding"), options.get("format")) if names else []
        self.files = [source.name for source in self._sources]
        self.name = _common_name(names or [self._given[0].file or "atlas"])
        self.lang = _language(options.get("lang"), self.files or [self._given[0].file])
        self.has_chapters = len(self._sources) > 1
        self._chapters: dict[str, str] = {}
        self._head_rules: dict[FilePath, HeadRules] = {}
        self.needs_heads = False  # set it to have phrase input turned into dependencies
        self.unreadable = 0

    def chapter_of(self, file: str) -> str:
        """Each of several files is a chapter, named by as much of its path as tells it from the others."""
        if not self.has_chapters:
            return ""
        if not self._chapters:
            folder = os.path.dirname(os.path.commonprefix([os.path.abspath(name) for name in self.files]))
            self._chapters = {
                name: os.path.abspath(name)[len(folder) :].lstrip(os.sep) for name in self.files
            }
        return self._chapters.get(file, file)

    def progress(self) -> float:
        """The share of the input that has been read."""
        size = sum(source.size for source in self._sources)
        return min(sum(source.consumed for source in self._sources) / size, 1.0) if size else 0.0

    def __iter__(self) -> Iterator[Sentence]:
        readable = 0
        for sentence in self.all_sentences():
            readable += sentence.readable
            self.unreadable += not sentence.readable
            for problem in sentence.problems:
                if problem.severity == "error":
                    warn(
                        located(sentence.file, problem.line or sentence.line, problem.message),
                        not sentence.readable,
                    )
            yield sentence
        if not readable:
            raise AtlasError(
                f"{self.files[0] if len(self.files) == 1 else self.name}: no sentence could be read"
            )

    def all_sentences(self) -> Iterator[Sentence]:
        """The numbered sentences, with nothing said of their problems."""
        if self._given and len({sentence.number for sentence in self._given} - {None}) == len(self._given):
            yield from self._derive(iter(self._given), self.name)  # from an earlier read: keep the numbers
            return
        stream = chain(self._derive(iter(self._given), self.name), *map(self._read, self._sources))
        opening = list(islice(stream, _SAMPLE_SENTENCES))
        own: list[int | None] = []
        if any(sentence.number is not None for sentence in opening):
            opening += stream  # whether the numbers are distinct shows only at the end
            own = _own_numbers(opening)
            if max(Counter(sentence.file for sentence in opening).values()) == 1:
                self.has_chapters = False  # a bank that keeps each sentence in a file
        for position, sentence in enumerate(chain(opening, stream), 1):
            yield sentence._replace(position=position, number=own[position - 1] if own else position)

    def _read(self, source: Source) -> Iterator[Sentence]:
        source.lang = self.lang
        yield from self._derive(formats.read(source, self._options.get("format")), source.name)

    @cached_property
    def _grammar(self) -> "Grammar | None":
        if not (name := self._options.get("grammar")):
            return None
        from atlas.derive.grammar import load_grammar

        return load_grammar(name)

    @cached_property
    def _label_rules(self) -> "LabelRules | None":
        if not (name := self._options.get("labels")):
            return None
        from atlas.derive.labels import load_label_rules

        return load_label_rules(name)

    def _derive(self, sentences: Iterator[Sentence], name: str) -> Iterator[Sentence]:
        """Rules are loaded once, however many files there are."""
        if self._grammar:
            sentences = self._grammar.apply(sentences)
        if self._label_rules:
            sentences = map(self._label_rules.apply, sentences)
        heads = self._options.get("heads")
        if self.needs_heads and not heads:
            sample = list(islice(sentences, _SAMPLE_SENTENCES))
            sentences = chain(sample, sentences)
            if any(s.phrases for s in sample) and not any(s.has_dependencies for s in sample):
                from atlas.derive.heads import fitting_rules

                heads = fitting_rules(sample)
                warn(f"{name}: has only phrases; using the head rules {heads!r} (--heads chooses others)")
        if heads:
            from atlas.derive.heads import load_head_rules

            if heads not in self._head_rules:
                self._head_rules[heads] = load_head_rules(heads)
            sentences = map(self._head_rules[heads].apply, sentences)
        return sentences


def _own_numbers(sentences: list[Sentence]) -> list[int | None]:
    """The bank's numbers if they are distinct, and otherwise none."""
    numbers = [sentence.number for sentence in sentences]
    known = [number for number in numbers if number is not None]
    if len(set(known)) < len(known) or any(s.number is None and s.readable for s in sentences):
        return []
    # A sentence too damaged to show its number takes a free one, so that the others keep theirs.
    taken = set(known)
    for index, number in enumerate(numbers):
        if number is None:
            free = (numbers[index - 1] or 0) + 1 if index else 1
            numbers[index] = free = max(taken) + 1 if free in taken else free
            taken.add(free)
    return numbers


def _common_name(names: list[str]) -> str:
    stems = []
    for name in names:
        path = Path(re.sub(r"\.(gz|bz2|xz)$", "", name))
        stems.append("stdin" if name == "-" else path.resolve().name if path.is_dir() else path.stem)
    if len(set(stems)) == 1:
        return stems[0] or "atlas"
    shared = re.sub(r"[^-_. ]*$", "", os.path.commonprefix(stems)).strip("-_. ")
    folders = {Path(name).resolve().parent.name for name in names}
    return shared or (len(folders) == 1 and folders.pop()) or "atlas"


def _language(given: str | None, files: list[str]) -> str:
    if given:
        if not _LANGUAGE_TAG.fullmatch(given):
            raise AtlasError(f"--lang takes a language code such as en, sv or zh-Hant, not {given!r}")
        return given.replace("_", "-")
    found = {match["lang"] for file in files if (match := UD_FILE_NAME.match(Path(file).name))}
    return found.pop() if len(found) == 1 else ""
