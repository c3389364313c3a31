"""What a target format could not hold."""

from collections import Counter

from atlas.messages import located, warn
from atlas.model import Sentence


class Losses:
    """Collects losses while a writer runs, so that each kind is said once."""

    def __init__(self, target: str) -> None:
        self._target = target
        self._counts: Counter[str] = Counter()
        self._first: dict[str, Sentence] = {}
        self._last: dict[str, Sentence] = {}

    def note(self, what: str, sentence: Sentence) -> None:
        """Record that `what`, such as "enhanced edges", was lost or changed in this sentence."""
        if self._last.get(what) is not sentence:
            self._last[what] = sentence
            self._first.setdefault(what, sentence)
            self._counts[what] += 1

    def report(self) -> None:
        for what, count in self._counts.items():
            first = self._first[what]
            extent = "1 sentence" if count == 1 else f"{count} sentences, the first here"
            warn(located(first.file, first.line, f"{self._target} cannot hold {what} ({extent})"))
