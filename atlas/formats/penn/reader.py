"""What the brackets mean: words, traces, function tags and co-indexation."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain, islice

from atlas.formats.constituents import with_constituents
from atlas.formats.penn.brackets import Bracket, trees
from atlas.formats.source import Source
from atlas.model import ROOT, Edge, Phrase, Problem, Sentence, Word, unreadable

_LABEL = r"[^\W\d][^\s()]{0,60}+"
_TREE = re.compile(
    rf"""^(?:[^\s()]++\t)?[ \t]*+                          # a name, perhaps
    \(\s*+(?:{_LABEL}\s*+(?:[^\s()]++\s++){{0,8}})?        # the top bracket, with any bare words
    \([ ]*+(?:{_LABEL}|[^\s\w()|]{{1,3}}|-[A-Z]+-)         # a labelled bracket within it
    (?:\s*+\(|\s++(?:[^\s()]++[ \n]*+){{1,12}}\s*+[()])""",
    re.MULTILINE | re.VERBOSE,
)
_SAMPLE = 50  # trees that settle whether a file has word classes
_PHRASE_LABEL = re.compile(r"(?:S|SBARQ?|SINV|SQ|FRAG|(?:WH)?(?:NP|PP|ADJP|ADVP)|VP|QP|PRT)(?:[-=].*)?")
_TRACE = re.compile(r"\*(?:[A-Za-z?]+\*)?(?:-[0-9]+)?")
_INDEXED = re.compile(r"(.+)-([0-9]+)")
_ESCAPES = {
    "-LRB-": "(",
    "-RRB-": ")",
    "-LSB-": "[",
    "-RSB-": "]",
    "-LCB-": "{",
    "-RCB-": "}",
    "\\/": "/",
    "\\*": "*",
}
_ESCAPE = re.compile("|".join(map(re.escape, _ESCAPES)))


def sniff(head: str) -> bool:
    """A tree starts among the first lines that are no comments."""
    lines = [
        line for line in head.split("\n") if line.strip() and not line.startswith(("*x*", "#", "%", ";"))
    ]
    match = _TREE.search("\n".join(lines[:60]))
    if not match:
        return False
    before = match.string[: match.start()]
    return before.lstrip().startswith("(") or (before.count("\n") <= 8 and "sentence(" not in before)


def read(source: Source) -> Iterator[Sentence]:
    found = trees(source)
    sample = list(islice(found, _SAMPLE))
    is_tagged = _have_word_classes(item[1] for item in sample if not isinstance(item, Sentence))
    for item in chain(sample, found):
        yield item if isinstance(item, Sentence) else _sentence(*item, is_tagged)


def _walk(top: Bracket) -> Iterator[tuple[Bracket, Bracket | None]]:
    """Each bracket and word with its parent, from left to right."""
    stack: list[tuple[Bracket, Bracket | None]] = [(top, None)]
    while stack:
        item, parent = stack.pop()
        yield item, parent
        stack += [(child, item) for child in reversed(item.children or ())]


def _only_word(bracket: Bracket) -> Bracket | None:
    children = bracket.children or []
    return children[0] if len(children) == 1 and children[0].children is None else None


def _have_word_classes(tops: Iterable[Bracket]) -> bool:
    """(NN asbestos) and (NP asbestos) have one shape, so the words of many trees must decide."""
    bare = [
        not _only_word(parent) or bool(_PHRASE_LABEL.fullmatch(parent.label))
        for top in tops
        for item, parent in _walk(top)
        if parent and item.children is None
    ]
    return 2 * sum(bare) <= len(bare)


@lru_cache(maxsize=4096)
def _parts(label: str) -> tuple[str, str, str, str]:
    """NP-SBJ-1=2 as category, function tags, index, and the index of its parallel in gapping."""
    category, *pieces = re.split(r"(?<=[^-=])(?=[-=][^-=])", label)
    if label.startswith("-"):
        return label, "", "", ""
    functions = [piece[1:] for piece in pieces if not piece[1:].isdecimal()]
    indexes = {piece[0]: piece[1:] for piece in pieces if piece[1:].isdecimal()}
    return category, "-".join(functions), indexes.get("-", ""), indexes.get("=", "")


def _is_trace(form: str, parent: Bracket, is_tagged: bool) -> bool:
    if is_tagged and _only_word(parent):
        # The historical corpora write (NP *T*-1), with no -NONE-. But (SYM *) is a word.
        is_sure = _PHRASE_LABEL.fullmatch(parent.label) or _INDEXED.fullmatch(form)
        return bool(is_sure and _TRACE.fullmatch(form))
    if form == "0":  # the missing "that" or "which"
        return parent.label.startswith("SBAR") or (parent.label.startswith("WH") and bool(_only_word(parent)))
    return bool(_TRACE.fullmatch(form))


@dataclass
class _TreeNodes:
    """The nodes of a tree, each under the bracket that it comes from."""

    words: dict[Bracket, Word] = field(default_factory=dict)
    traces: dict[Bracket, Word] = field(default_factory=dict)
    phrases: dict[Bracket, Phrase] = field(default_factory=dict)
    parents: dict[Bracket, Bracket | None] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)


def _gather(top: Bracket, is_tagged: bool) -> _TreeNodes:
    tree = _TreeNodes()
    classes: dict[Bracket, Bracket | None] = {}  # each word-class bracket, with its parent
    for item, parent in _walk(top):
        if item.children is not None:
            word = _only_word(item)
            if word and (item.label == "-NONE-" or (is_tagged and not _is_trace(word.label, item, True))):
                classes[item] = parent
            elif item.label or parent:
                category, _, index, _ = _parts(item.label)
                tree.phrases[item] = Phrase(category, (), (("index", index),) if index else (), item.line)
                tree.parents[item] = parent
        elif parent:
            tag = parent.label if parent in classes else ""
            tree.parents[item] = classes.get(parent, parent)
            if tag == "-NONE-" or _is_trace(item.label, parent, is_tagged):
                tree.traces[item] = Word(item.label, tag=tag, line=item.line, after=len(tree.words))
                continue
            form = _ESCAPE.sub(lambda match: _ESCAPES[match[0]], item.label)
            tree.words[item] = Word(form, tag=tag, line=item.line)
            if is_tagged and not tag:
                message = f"{form} has no word class of its own"
                tree.problems.append(
                    Problem("no-word-class", message, item.line, len(tree.words), "suspicion")
                )
    return tree


def _sentence(name: str, top: Bracket, is_tagged: bool) -> Sentence:
    if (
        not top.label
        and top.children
        and top.children[-1].label == "ID"
        and (own := _only_word(top.children[-1]))
    ):
        name, top.children = own.label, top.children[:-1]
    tree = _gather(top, is_tagged)
    if not tree.words and not tree.traces:
        return unreadable("a tree with no words", top.line, id=name)
    numbers = {item: k for k, item in enumerate([*tree.words, *tree.traces, *tree.phrases], 1)}
    edges = [
        Edge(
            numbers.get(parent, ROOT) if parent else ROOT,
            numbers[item],
            _parts(item.label)[1] if item in tree.phrases else "",
        )
        for item, parent in tree.parents.items()
    ]
    secondary = _coindexed(tree, numbers)
    words, traces = tuple(tree.words.values()), tuple(tree.traces.values())
    sentence = Sentence(words, traces, id=name, problems=tuple(tree.problems), line=top.line)
    return with_constituents(sentence, list(tree.phrases.values()), edges, secondary)


def _coindexed(tree: _TreeNodes, numbers: dict[Bracket, int]) -> list[Edge]:
    """Edges from each indexed phrase to its traces and parallels. A trace that has one loses its index."""
    antecedents: dict[str, int] = {}
    edges = []
    for item in tree.phrases:
        index = _parts(item.label)[2]
        if index and antecedents.setdefault(index, numbers[item]) != numbers[item]:
            edges.append(Edge(antecedents[index], numbers[item], f"-{index}"))
    references = [(item, "=", index) for item in tree.phrases if (index := _parts(item.label)[3])]
    references += [
        (item, match[1], match[2]) for item in tree.traces if (match := _INDEXED.fullmatch(item.label))
    ]
    for item, label, index in references:
        if item in tree.phrases:
            # Gapping may mark both parallels with "=": the first is then the model.
            antecedents.setdefault(index, numbers[item])
        if index not in antecedents:
            message = f"no phrase has the index of {item.label}"
            tree.problems.append(Problem("no-antecedent", message, item.line, numbers[item], "suspicion"))
        elif antecedents[index] != numbers[item]:
            edges.append(Edge(antecedents[index], numbers[item], label))
            if item in tree.traces:
                tree.traces[item] = tree.traces[item]._replace(form=label)
    return edges
