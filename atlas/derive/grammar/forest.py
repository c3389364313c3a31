"""The links of one sentence while they are being made. Words count from 1, and sets of them are bit masks."""

from collections.abc import Iterator


class Forest:
    def __init__(self, count: int) -> None:
        self.heads: list[int | None] = [None] * (count + 1)
        self.children: list[list[int]] = [[] for _ in self.heads]
        self.rules = [""] * (count + 1)
        self.free = (1 << count + 1) - 2  # the words with no head
        self.forced = 0  # the words whose link cannot be undone

    def link(self, dependent: int, head: int, rule: str) -> None:
        """The caller has made sure that `head` is not under `dependent`."""
        self.cut(dependent)
        self.heads[dependent] = head
        self.children[head].append(dependent)
        self.rules[dependent] = rule
        self.free ^= 1 << dependent

    def cut(self, word: int) -> None:
        if (head := self.heads[word]) is not None:
            self.children[head].remove(word)
            self.heads[word] = None
            self.free |= 1 << word

    def is_forced(self, word: int) -> bool:
        return bool(self.forced >> word & 1)

    def path(self, word: int, ancestor: int) -> list[int]:
        """The words from `word` up to `ancestor`, which is left out. Empty if it is no ancestor."""
        if not self.children[ancestor]:
            return []
        path = []
        node: int | None = word
        while node and node != ancestor:
            path.append(node)
            node = self.heads[node]
        return path if node == ancestor else []

    def below(self, word: int) -> int:
        words = [word]
        for node in words:
            words += self.children[node]
        return sum(1 << node for node in words)


def members(words: int) -> Iterator[int]:
    """The words of a mask, from the left."""
    while words:
        lowest = words & -words
        yield lowest.bit_length() - 1
        words ^= lowest
