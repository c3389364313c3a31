"""The user's inputs as one stream of numbered sentences, with any derived structure added."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, groupby, islice
from typing import Any

from atlas import formats
from atlas.corpus.derivation import SAMPLE_SENTENCES, Derivation
from atlas.corpus.naming import common_name, language
from atlas.corpus.numbering import own_numbers
from atlas.formats.inputs import sources, would_be_read
from atlas.formats.source import Source
from atlas.messages import AtlasError, located, warn
from atlas.model import Sentence

FilePath = str | os.PathLike[str]
Inputs = FilePath | Sentence | Iterable[FilePath | Sentence]


class Corpus:
    """Iterating reads the files, and says what is wrong in them on the way."""

    def __init__(self, inputs: Inputs, options: Mapping[str, Any], needs_heads: bool = False) -> None:
        """With `needs_heads`, input that has only phrases is turned into dependencies."""
        items = [inputs] if isinstance(inputs, str | os.PathLike | Sentence) else list(inputs)
        if not items:
            raise AtlasError("no input was given")
        self._format: str | None = options.get("format")
        names = [os.fspath(item) for item in items if not isinstance(item, Sentence)]
        if names.count("-") > 1:
            raise AtlasError("standard input (-) can be named only once")
        self._folders = [name for name in names if name != "-" and os.path.isdir(name)]
        self._parts: list[Source | list[Sentence]] = []  # in the order given
        for are_sentences, group in groupby(items, key=lambda item: isinstance(item, Sentence)):
            members: list[Any] = list(group)
            if are_sentences:
                self._parts.append(members)
            else:
                self._parts += sources(list(map(os.fspath, members)), options.get("encoding"), self._format)
        self._sources = [part for part in self._parts if isinstance(part, Source)]
        self._derivation = Derivation(options, needs_heads)
        self.files = [source.name for source in self._sources]
        origins = [item.file for item in items[:1] if isinstance(item, Sentence)]
        self.name = common_name(names or [origins[0] or "atlas"])
        self.lang = language(options.get("lang"), self.files or origins)
        self.has_chapters = len(self._sources) > 1
        self._chapters: dict[str, str] = {}
        self.unreadable = 0

    @property
    def place(self) -> str:
        """What a message about the whole input starts with."""
        return self.files[0] if len(self.files) == 1 else self.name

    def folder_that_would_read(self, path: FilePath) -> str | None:
        return next((folder for folder in self._folders if would_be_read(os.fspath(path), folder)), None)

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
        any_readable = False
        for sentence in self.all_sentences():
            if sentence.readable:
                any_readable = True
            else:
                self.unreadable += 1
            for problem in sentence.problems:
                if problem.severity == "error":
                    message = located(sentence.file, problem.line or sentence.line, problem.message)
                    warn(message, unreadable=not sentence.readable)
            yield sentence
        if not any_readable:
            raise AtlasError(f"{self.place}: no sentence could be read")

    def all_sentences(self) -> Iterator[Sentence]:
        """The numbered sentences, with nothing said of their problems."""
        stream = chain.from_iterable(map(self._read, self._parts))
        opening = list(islice(stream, SAMPLE_SENTENCES))
        own: list[int | None] = []
        if any(sentence.number is not None for sentence in opening):
            opening += stream  # whether the numbers are distinct shows only at the end
            own = own_numbers(opening)
            if max(Counter(sentence.file for sentence in opening).values()) == 1:
                self.has_chapters = False  # a bank that keeps each sentence in a file
        if own and len({sentence.position for sentence in opening} - {0}) == len(opening):
            yield from opening  # they come from an earlier reading, and keep their places
            return
        for position, sentence in enumerate(chain(opening, stream), 1):
            yield sentence._replace(position=position, number=own[position - 1] if own else position)

    def _read(self, part: Source | list[Sentence]) -> Iterator[Sentence]:
        if isinstance(part, list):
            return self._derivation.apply(iter(part), self.name)
        part.lang = self.lang
        return self._derivation.apply(formats.read(part, self._format), part.name)
