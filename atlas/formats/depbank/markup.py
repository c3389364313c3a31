"""A record's facts as a graph, with the errors in their markup."""

import re
from collections import Counter
from difflib import SequenceMatcher
from typing import NamedTuple

from atlas.derive.word_order.directions import BANK_RELATIONS
from atlas.derive.word_order.graph import CONJUNCT, Attribute, BankLink, Graph, Node
from atlas.formats.depbank.syntax import Fact, Record, excerpt, unescape

_ARGUMENTS = re.compile(r"(.*?~\d+)\s*,(.*)", re.DOTALL)
_WITHOUT_COMMA = re.compile(r"(.*?~\d+)\s+(\S.*)", re.DOTALL)
_WITHOUT_INDEX = re.compile(r"((?:\\.|[^\\,])+),(.*)", re.DOTALL)
_TOKEN = re.compile(r"(.*\S)\s*~(\d{1,18})", re.DOTALL)
_SIGNS = ("+", "-")
_VALUES = {
    "case": ("nom", "acc", "dat", "gen", "obl", "voc", "loc", "ins", "abl"),
    "fut": _SIGNS,
    "passive": _SIGNS,
    "perf": _SIGNS,
    "prog": _SIGNS,
}


class _Mention(NamedTuple):
    """A token as one fact writes it, with the digits of its index if it has one."""

    lemma: str
    digits: str


class _ParsedFact(NamedTuple):
    fact: Fact
    subject: _Mention
    value: _Mention


def graph(record: Record) -> Graph:
    """The record's graph. Its errors are added to the record's problems."""
    text = record.fields["sentence_form"]
    result = Graph(unescape(text.body), text.line)
    statements = [statement for fact in record.facts if (statement := _statement(fact, record))]
    numbers = _declare_nodes(statements, result, record)
    by_lemma = {node.lemma: number for number, node in reversed(list(enumerate(result.nodes)))}

    def number_of(mention: _Mention, line: int) -> int:
        if mention.digits:
            return numbers[mention]
        record.fault(f"the token {excerpt(mention.lemma)} has no index", line)
        if mention.lemma not in by_lemma:
            by_lemma[mention.lemma] = len(result.nodes)
            result.nodes.append(Node(mention.lemma, "", line))
        return by_lemma[mention.lemma]

    links: dict[BankLink, int] = {}
    for fact, subject, value in statements:
        head = number_of(subject, fact.line)
        if value.digits or (fact.name in BANK_RELATIONS and value.lemma in by_lemma):
            link = BankLink(head, number_of(value, fact.line), fact.name)
            if links.setdefault(link, fact.line) != fact.line:
                record.fault(f"the link {fact.name}({unescape(fact.body)}) is given twice", fact.line)
        else:
            _add_attribute(result.nodes[head], fact, value.lemma, record)
    result.connect(links)
    _check_structure(result, record)
    _check_nodes(result, record)
    return result


def _statement(fact: Fact, record: Record) -> _ParsedFact | None:
    shown = excerpt(f"{fact.name}({fact.body})")
    body = fact.body.strip()
    if _TOKEN.fullmatch(body) and body.count("~") == 1 and "," not in body.replace("\\,", ""):
        record.fault(f"{shown} has one argument; it needs two", fact.line)
        return _ParsedFact(fact, _mention(body), _Mention("", ""))
    arguments = _ARGUMENTS.fullmatch(body)
    if not arguments and (arguments := _WITHOUT_COMMA.fullmatch(body)):
        record.fault(f"missing comma in {shown}", fact.line)
    arguments = arguments or _WITHOUT_INDEX.fullmatch(body)
    if not arguments or not unescape(arguments[1]):
        record.fault(f"cannot read {shown}; a fact has two arguments", fact.line)
        return None
    if not arguments[2].strip():
        record.fault(f"{shown} has no value", fact.line)
    return _ParsedFact(fact, _mention(arguments[1]), _mention(arguments[2]))


def _mention(argument: str) -> _Mention:
    token = _TOKEN.fullmatch(argument.strip())
    if token and (lemma := unescape(token[1])):
        return _Mention(lemma, token[2])
    return _Mention(unescape(argument), "")


def _declare_nodes(statements: list[_ParsedFact], result: Graph, record: Record) -> dict[_Mention, int]:
    """A node for each index. Tokens that share one are a single node only if they look alike."""
    counts = Counter[_Mention]()
    lines: dict[_Mention, int] = {}
    for fact, *mentions in statements:
        for mention in mentions:
            if mention.digits:
                counts[mention] += 1
                lines.setdefault(mention, fact.line)
    usual = {mention.digits: mention for mention, _ in reversed(counts.most_common())}
    nodes: dict[_Mention, int] = {}
    numbers = {}
    for mention, line in lines.items():
        name = usual[mention.digits]
        if name != mention:
            both = f"{excerpt(name.lemma)} and {excerpt(mention.lemma)}"
            record.fault(f"the index {mention.digits} is given to both {both}", line)
            if SequenceMatcher(None, name.lemma[:40].lower(), mention.lemma[:40].lower()).ratio() < 0.6:
                name = mention
        if name not in nodes:
            nodes[name] = len(result.nodes)
            result.nodes.append(Node(name.lemma, name.digits, line))
        numbers[mention] = nodes[name]
    return numbers


def _add_attribute(node: Node, fact: Fact, value: str, record: Record) -> None:
    name = fact.name
    if name in node.values:
        both = f"{excerpt(node.values[name])} and {excerpt(value)}"
        record.fault(f"{node} has the attribute {name} twice: {both}", fact.line)
    if " " in value or (value in _SIGNS and fact.body != fact.body.rstrip()):
        record.fault(f"the value {excerpt(value)} of {name} holds a space", fact.line)
    elif value and name in _VALUES and value.lower() not in _VALUES[name]:
        choices = ", ".join(_VALUES[name])
        record.fault(f"{excerpt(value)} is not a value of {name}; those are {choices}", fact.line)
    node.values.setdefault(name, value)
    node.attributes.append(Attribute(name, value, fact.line))


def _check_structure(result: Graph, record: Record) -> None:
    line = record.fields["structure"].line if "structure" in record.fields else record.line
    if not result.nodes:
        record.fault("the sentence has no structure", line)
        return
    if all(node.index != "0" for node in result.nodes):
        record.fault("no token has the index 0, which marks the root", line)
    for root in result.roots[1:]:
        node = result.nodes[root]
        record.fault(f"incomplete structure: nothing links {node} to the root", node.line)
    if result.text.count("(") > result.text.count(")") and result.text[-1] not in ".!?\"'":
        result.cut_short = True


def _check_nodes(result: Graph, record: Record) -> None:
    for number, node in enumerate(result.nodes):
        conjuncts = sum(link.label in CONJUNCT for link in result.below[number])
        if node.lemma == "coord" and conjuncts == 1:
            record.fault(f"the coordination {node} has only one conjunct", node.line)
        if node.lemma != "coord" and "coord_form" in node.values and not conjuncts:
            record.fault(f"{node} has a coord_form but is no coordination", node.line_of("coord_form"))
        parts = node.lemma.split("#")
        if len(parts) > 2 and parts[0] and parts[0] == parts[1]:
            record.fault(f"the token {node} has its particle twice", node.line)
        nouns = [link.head for link in result.above[number] if link.label == "det"]
        if len(nouns) > 1 and not all(result.has_role(noun, *CONJUNCT) for noun in nouns):
            both = f"{result.nodes[nouns[0]]} and {result.nodes[nouns[1]]}"
            record.fault(f"the one determiner {node} is linked to both {both}", node.line)
