"""Choosing sentences. Every criterion that is given must hold, but ids and numbers add up."""

import heapq
import random
import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from atlas import resources
from atlas.analysis.constituency import analyse_phrases, has_only_phrases
from atlas.analysis.projectivity import analyse
from atlas.analysis.query import matching_words, parse_query
from atlas.analysis.statistics import is_broken
from atlas.messages import AtlasError, unknown, warn
from atlas.model import Sentence

if TYPE_CHECKING:
    from atlas.analysis.grew.matching import Matcher

KINDS = ("non-projective", "broken")
_OPEN_END = 1 << 62


class Selection:
    def __init__(self, options: Mapping[str, Any]) -> None:
        self._options = options
        ids = options.get("ids") or []
        self._ids = dict.fromkeys([ids] if isinstance(ids, str) else ids)
        if path := options.get("ids_file"):
            self._ids |= dict.fromkeys(list_in(Path(path), options.get("encoding")))
        self._ranges = number_ranges(_as_typed(options.get("numbers")))
        self._is_named = bool(self._ids or self._ranges or path)
        self._where = parse_query(where) if (where := options.get("where")) else None
        if options.get("only") not in (None, *KINDS):
            raise AtlasError(unknown("--only", options.get("only"), KINDS))
        self.matcher: Matcher | None = None
        if request := options.get("match"):
            from atlas.analysis.grew import matcher_for

            self.matcher = matcher_for(request)
        self.finds_words = bool(self._where or self.matcher)
        self.seen = self.taken = 0

    def apply(self, sentences: Iterable[Sentence], may_be_empty: bool = False) -> Iterator[Sentence]:
        found: set[str] = set()
        chosen: Iterable[Sentence] = (s for s in sentences if self._takes(s, found))
        if (size := self._options.get("sample")) is not None:
            draw = random.Random(self._options.get("seed") or 0).random
            chosen = sorted(heapq.nsmallest(size, chosen, key=lambda _: draw()), key=lambda s: s.position)
        for sentence in chosen:
            self.taken += 1
            yield sentence
        missing = [name for name in self._ids if name not in found]
        absent = f"no sentence has the id {', '.join(missing[:5])}"
        if len(missing) > 5:
            absent += f" or {len(missing) - 5} more"
        if not self.taken and not may_be_empty:
            cause = absent if missing and not found else f"none of the {self.seen} sentences matches"
            raise AtlasError(f"the selection is empty: {cause}; nothing was written")
        if missing:
            warn(absent)

    def selected_from(self) -> int:
        """How many sentences it has seen, or 0 if it took them all."""
        return self.seen if self.taken < self.seen else 0

    def as_options(self) -> str:
        """The criteria that a reader cannot see from the sentences' numbers, as they would be typed."""
        names = "only", "min_length", "max_length", "where", "sample", "seed"
        given = {name.replace("_", "-"): self._options.get(name) for name in names}
        if self.matcher:
            given["match"] = " ".join(self.matcher.request.text.split())
        return " ".join(f"--{name} {value}" for name, value in given.items() if value is not None)

    def words_found(self, sentence: Sentence) -> list[int]:
        """The words that `where` finds."""
        return matching_words(sentence, self._where) if self._where else []

    def _takes(self, sentence: Sentence, found: set[str]) -> bool:
        self.seen += 1
        options = self._options
        if self._is_named:
            # A sentence that has no id goes by its number.
            name = sentence.id or str(sentence.number)
            if name in self._ids:
                found.add(name)
            elif not any(low <= (sentence.number or 0) <= high for low, high in self._ranges):
                return False
        longest = options.get("max_length")
        if (
            not (options.get("min_length") or 0)
            <= len(sentence.words)
            <= (_OPEN_END if longest is None else longest)
        ):
            return False
        if self._where and not self.words_found(sentence):
            return False
        if self.matcher and not self.matcher.matches(sentence, first_only=True).bindings:
            return False
        return not options.get("only") or self._is_of_kind(sentence)

    def _is_of_kind(self, sentence: Sentence) -> bool:
        ignore_punct = bool(self._options.get("ignore_punct"))
        if self._options.get("only") == "broken":
            return is_broken(sentence, analyse(sentence))
        if has_only_phrases(sentence):
            return bool(analyse_phrases(sentence, ignore_punct).discontinuous())
        return bool(analyse(sentence, ignore_punct).non_projective)


def list_in(path: Path, encoding: str | None = None) -> list[str]:
    """The items of a file that has one on each line."""
    return [item for line in resources.read_text(path, encoding).split("\n") if (item := line.strip())]


def _as_typed(numbers: str | int | Iterable[int] | None) -> str:
    if isinstance(numbers, str | None):
        return numbers or ""
    listed = [numbers] if isinstance(numbers, int) else list(numbers)
    if not listed:
        raise AtlasError("the selection is empty: the list of numbers has none")
    return ",".join(map(str, listed))


def number_ranges(text: str, option: str = "--numbers") -> list[tuple[int, int]]:
    ranges = []
    for part in filter(None, re.split(r"[,\s]+", re.sub(r"\s*[-–]\s*", "-", text))):
        match = re.fullmatch(r"([0-9]{0,18})(-?)([0-9]{0,18})", part)
        if not match or part == "-":
            raise AtlasError(f"{option} takes numbers and ranges such as 3,10-20,500-, not {part!r}")
        low = int(match[1] or 0)
        high = int(match[3] or _OPEN_END) if match[2] else low
        if high < low:
            raise AtlasError(f"{option}: the range {part} runs backwards")
        ranges.append((low, high))
    return ranges
