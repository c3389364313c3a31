"""CoNLL-U."""

import re
from collections.abc import Iterator
from functools import lru_cache

from atlas.formats.source import Source
from atlas.model import Attributes, Edge, MultiwordToken, Problem, Sentence, Word, unreadable

_ROW = re.compile(r"^\d+(\t[^\t\n]*){9}$", re.MULTILINE)


def sniff(head: str) -> bool:
    return bool(_ROW.search(head))


def read(source: Source) -> Iterator[Sentence]:
    block: list[tuple[int, str]] = []
    for number, line in enumerate(source.lines(), 1):
        if line.strip():
            block.append((number, line))
        elif block:
            yield _sentence(block)
            block = []
    if block:
        yield _sentence(block)


@lru_cache(maxsize=1 << 15)
def _attributes(cell: str) -> Attributes:
    if cell == "_":
        return ()
    parts = [(item, *item.partition("=")) for item in cell.split("|")]
    return tuple((name, value) if value else (item, "") for item, name, _, value in parts)


def _sentence(block: list[tuple[int, str]]) -> Sentence:
    bare = Sentence(comments=tuple(line[1:] for _, line in block if line[0] == "#"))
    sentence_id = bare.comment("sent_id") or ""
    rows = [(number, line.split("\t")) for number, line in block if line[0] != "#"]
    for number, cells in rows:
        if len(cells) != 10:
            return unreadable(f"{len(cells)} columns where 10 are expected", number, id=sentence_id)
    node_rows = [row for row in rows if row[1][0].isdecimal()]
    count = len(node_rows)
    node_rows += [row for row in rows if "." in row[1][0]]
    numbers = {"0": 0} | {cells[0]: k for k, (_, cells) in enumerate(node_rows, 1)}
    nodes, enhanced, tokens, problems = [], [], [], []
    for k, (line, cells) in enumerate(node_rows, 1):
        lemma, tag, fine_tag, relation = ("" if cells[i] == "_" else cells[i] for i in (2, 3, 4, 7))
        head = numbers.get(cells[6])
        if head is None and cells[6] != "_":
            problems.append(Problem("head-out-of-range", f"head {cells[6]} is no word here", line, k))
        after = int(cells[0].partition(".")[0]) if k > count else None
        features, misc = _attributes(cells[5]), _attributes(cells[9])
        nodes.append(Word(cells[1], lemma, tag, fine_tag, features, head, relation, misc, line, after))
        for item in cells[8].split("|"):
            name, _, label = item.partition(":")
            if name in numbers:
                enhanced.append(Edge(numbers[name], k, label))
    for line, cells in rows:
        first, dash, last = cells[0].partition("-")
        if dash and 0 < numbers.get(first, 0) < numbers.get(last, 0):
            features, misc = _attributes(cells[5]), _attributes(cells[9])
            tokens.append(MultiwordToken(numbers[first], numbers[last], cells[1], features, misc, line))
        elif dash:
            problems.append(Problem("bad-range", f"range {cells[0]} spans no two words", line))
    return bare._replace(
        words=tuple(nodes[:count]),
        empty_nodes=tuple(nodes[count:]),
        multiword_tokens=tuple(tokens),
        enhanced=tuple(enhanced),
        id=sentence_id,
        text=bare.comment("text") or "",
        problems=tuple(problems),
        line=block[0][0],
    )
