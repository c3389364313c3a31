"""Facts to sentences. Facts may come in any order, so the whole file is gathered first."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from atlas.formats.limits import MAX_WORDS, too_many_words
from atlas.formats.prolog import links
from atlas.formats.prolog.syntax import BadClause, Clause, Term, clauses, integer, items, shown, text
from atlas.formats.source import Source
from atlas.model import NO_SPACE, Edge, Problem, ProblemKind, Sentence, Word, unreadable

_ARITIES = {"sentence": (4,), "word": (4, 5), "node": (4,), "dependency": (4,)}
_FACT = re.compile(r"^(?::-[^\n]{0,200}\.)?[ \t]*(?:sentence|word|node|dependency)\(\s*\d+\s*,", re.MULTILINE)
_COMMENT = re.compile(r"^[ \t]*(?:%[^\n]*|/\*.*?(?:\*/|\Z))", re.MULTILINE | re.DOTALL)
_PROSE_LINE = re.compile(r"^(?!:-|\?-|[a-z]\w*(?:\(|\s*:-))\S", re.MULTILINE)


class _NodeName(NamedTuple):
    """As w(3)."""

    kind: str
    number: int


@dataclass
class _SentenceFacts:
    """All that the file says about one sentence."""

    number: int
    line: int
    id: str = ""
    listed: list[_NodeName] | None = None  # None until its sentence fact is met
    nodes: dict[_NodeName, list[Word]] = field(default_factory=dict)
    dependencies: list[tuple[_NodeName, str, _NodeName, int]] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    fault: tuple[str, int] | None = None


def sniff(head: str) -> bool:
    """A fact of the format comes before any more prose than a title."""
    code = _COMMENT.sub("", head)
    fact = _FACT.search(code)
    return fact is not None and len(_PROSE_LINE.findall(code, 0, fact.start())) <= 5


def read(source: Source) -> Iterator[Sentence]:
    bank = _Bank(source)
    for clause in clauses(source.lines()):
        bank.add(clause)
    for facts in sorted(bank.sentences, key=lambda facts: facts.line):
        if sum(map(len, facts.nodes.values())) > 2 * MAX_WORDS:
            raise too_many_words(source.name, facts.line)
        yield _sentence(facts)


class _Bank:
    def __init__(self, source: Source) -> None:
        self.sentences: list[_SentenceFacts] = []
        self._source = source
        self._by_number: dict[int, _SentenceFacts] = {}
        self._latest: _SentenceFacts | None = None
        self._warned: set[str] = set()

    def add(self, clause: Clause) -> None:
        name = clause.tokens[0].strip("'") if clause.tokens else ""
        if (
            clause.is_program
            and not clause.fault
            and not re.fullmatch(r"\w+\(\d+", "".join(clause.tokens[:3]))
        ):
            return
        facts = None
        try:
            if name in _ARITIES and len(clause.tokens) > 2:
                facts = self._latest = self._facts_of(name, clause)
            if clause.fault:
                raise BadClause(clause.fault)
            arguments = items(clause.tokens[1:], "(")
            if facts:
                _record(facts, name, arguments, clause.line)
            else:
                predicate = f"{shown([name])}/{len(arguments)}"
                self._warn(f"{predicate} is no part of the format; its facts are passed over", clause.line)
        except BadClause as error:
            if facts:
                facts.fault = facts.fault or (f"bad {name} clause: {error}", clause.line)
            else:
                self._stray(clause, str(error))

    def _facts_of(self, name: str, clause: Clause) -> _SentenceFacts:
        number = integer(clause.tokens[2 : 4 if clause.tokens[2] == "-" else 3])
        facts = self._by_number.get(number)
        repeated = facts is not None and name == "sentence" and facts.listed is not None
        if facts is None or repeated:
            facts = self._by_number[number] = _SentenceFacts(number, clause.line)
            self.sentences.append(facts)
        if repeated:
            message = f"an earlier sentence has the number {number} too"
            facts.problems.append(Problem("duplicate-sentence-number", message, clause.line))
        if name == "sentence":
            facts.line, facts.listed = clause.line, []
        return facts

    def _warn(self, message: str, line: int) -> None:
        if message not in self._warned and len(self._warned) < 20:
            self._warned.add(message)
            self._source.warn(message, line)

    def _stray(self, clause: Clause, cause: str) -> None:
        """A bad clause that names no sentence is reported with the one before it."""
        if self._latest:
            message = f"passed over a clause that names no sentence: {cause}" if clause.tokens else cause
            self._latest.problems.append(Problem("bad-clause", message, clause.line))
        else:
            self._warn("passed over text that is no Prolog fact" if clause.tokens else cause, clause.line)


def _record(facts: _SentenceFacts, name: str, arguments: list[Term], line: int) -> None:
    if len(arguments) not in _ARITIES[name]:
        expected = " or ".join(map(str, _ARITIES[name]))
        raise BadClause(f"{len(arguments)} arguments where {expected} are expected")
    integer(arguments[0])
    if name == "sentence":
        facts.id = text(arguments[1])
        lists = zip("wn", arguments[2:], strict=True)
        facts.listed = [
            _NodeName(kind, integer(item)) for kind, numbers in lists for item in items(numbers, "[")
        ]
    elif name == "dependency":
        _, dependent, label, head = arguments
        labels = items(label, "[") if label[0] == "[" else [label]
        facts.dependencies.append((_name(dependent), ",".join(map(text, labels)), _name(head), line))
    else:
        tag = text(arguments[3]) if len(arguments) == 5 else ""
        features = tuple(map(_attribute, items(arguments[-1], "[")))
        word = Word(text(arguments[2]), tag=tag, features=features, line=line)
        facts.nodes.setdefault(_NodeName(name[0], integer(arguments[1])), []).append(word)


def _name(term: Term) -> _NodeName:
    if len(term) < 4 or term[0] not in ("w", "n") or term[1] != "(" or term[-1] != ")":
        raise BadClause(f"{shown(term)} where w(Number) or n(Number) is expected")
    return _NodeName(term[0], integer(term[2:-1]))


def _attribute(term: Term) -> tuple[str, str]:
    if len(term) > 2 and term[1] in ("-", "=", ":"):
        return text(term[:1]), text(term[2:])
    if len(term) == 2 and term[1][0] == "-" and len(term[1]) > 1:  # passive-+ is two tokens
        return text(term[:1]), term[1][1:]
    if len(term) > 4 and term[0] == "(" and term[2:4] == [")", "-"]:
        return text(term[:3]), text(term[4:])
    return text(term), ""


def _sentence(facts: _SentenceFacts) -> Sentence:
    if facts.fault:
        return unreadable(*facts.fault, id=facts.id, number=facts.number)
    if facts.listed is None or not facts.nodes:
        missing = "sentence/4 fact to give its word order" if facts.listed is None else "words"
        return unreadable(
            f"sentence {facts.number} has no {missing}", facts.line, id=facts.id, number=facts.number
        )
    numbers, nodes = _number_nodes(facts, facts.listed)
    count = sum(len(words) for (kind, _), words in facts.nodes.items() if kind == "w")
    edges = _edges(facts, numbers)
    unpacked = [_unpack(node) for node in nodes]
    nodes = [node for node, _ in unpacked]
    bare = Sentence(
        tuple(nodes[:count]), tuple(nodes[count:]), id=facts.id, line=facts.line, number=facts.number
    )
    stated = {
        k: extra[links.PRIMARY_HEAD]
        for k, (_, extra) in enumerate(unpacked, 1)
        if links.PRIMARY_HEAD in extra
    }
    sentence = links.link(bare, edges, stated)
    empty_nodes = (
        node._replace(after=min(count, int(extra[links.AFTER_WORD]))) if links.AFTER_WORD in extra else node
        for node, (_, extra) in zip(sentence.empty_nodes, unpacked[count:], strict=True)
    )
    return sentence._replace(empty_nodes=tuple(empty_nodes), problems=tuple(facts.problems))


def _number_nodes(facts: _SentenceFacts, listed: list[_NodeName]) -> tuple[dict[_NodeName, int], list[Word]]:
    """Words in the listed order, then empty nodes. Whatever the lists and the facts disagree on is kept."""
    numbers: dict[_NodeName, int] = {}
    nodes: list[Word] = []
    unlisted = facts.nodes.keys() - set(listed)

    def report(kind: ProblemKind, name: _NodeName, fault: str, line: int) -> None:
        message = f"{'word' if name.kind == 'w' else 'node'} {name.number} {fault}"
        facts.problems.append(Problem(kind, message, line, numbers.get(name)))

    for name in sorted(listed + sorted(unlisted), key=lambda name: name.kind != "w"):
        if name in numbers:
            report("duplicate-id", name, "is listed twice", facts.line)
        elif name not in facts.nodes:
            report("missing-word", name, "is listed but has no fact", facts.line)
        else:
            numbers[name] = len(nodes) + 1
            first, *others = facts.nodes[name]
            nodes += [first, *others]
            for other in others:
                report("duplicate-id", name, "is given twice", other.line)
            if name in unlisted:
                report("unlisted-word", name, "is not in the list of its sentence", first.line)
    return numbers, nodes


def _edges(facts: _SentenceFacts, numbers: dict[_NodeName, int]) -> list[Edge]:
    edges = []
    for dependent, label, head, line in facts.dependencies:
        if dependent in numbers and head in numbers:
            edges.append(Edge(numbers[head], numbers[dependent], label))
        else:
            kind, number = head if dependent in numbers else dependent
            message = f"a dependency names {kind}({number}), which is not in the sentence"
            facts.problems.append(Problem("head-out-of-range", message, line, numbers.get(dependent)))
    return edges


def _unpack(node: Word) -> tuple[Word, dict[str, str]]:
    """Move the attributes that stand for fields to their places. Those about the tree come back apart."""
    features, extra = [], {}
    for name, value in node.features:
        if name not in extra and links.is_reserved(name, value):
            extra[name] = value
        elif (name, value) != NO_SPACE:
            features.append((name, value))
    return node._replace(
        lemma=node.attribute("baseform") or "",
        tag=extra.get(links.CATEGORY, node.tag),
        fine_tag=extra.get(links.FINE_TAG, ""),
        relation=extra.get(links.ROOT_LABEL, ""),
        features=tuple(features),
        misc=(NO_SPACE,) if NO_SPACE in node.features else (),
    ), extra
