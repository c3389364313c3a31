"""What a request can ask of its nodes and edges: the terms of comparisons, and the keys of `--group-by`."""

import operator
from collections.abc import Callable, Collection
from typing import NamedTuple

from atlas.analysis.grew.graph import HostGraph, label_features
from atlas.analysis.grew.request import Binding, Request, Test
from atlas.analysis.grew.scanner import FEATURE, NAME, Scanner

TERM_START = rf"(?:length|delta)\s*\(|{NAME}\.[\w]"
ORDERINGS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


class Term(NamedTuple):
    names: frozenset[str]
    value: Callable[[HostGraph, Binding], str | None]


def term(scanner: Scanner) -> Term:
    """Such as X.lemma, e.label, e.length, meta.sent_id or delta(X,Y)."""
    if distance := scanner.take(rf"(length|delta)\s*\(\s*({NAME})\s*,\s*({NAME})\s*\)"):
        kind, one, other = distance.groups()
        return Term(
            frozenset({one, other}), lambda graph, bound: _distance(kind, graph, bound[one], bound[other])
        )
    name, feature = scanner.expect(
        rf"({NAME})\.({FEATURE})", "a term such as X.lemma or length(X,Y)"
    ).groups()
    if name == "meta":
        return Term(frozenset(), lambda graph, _: graph.metadata(feature))

    def value(graph: HostGraph, bound: Binding) -> str | None:
        element = bound[name]
        if type(element) is int:
            return graph.feature(element, feature)
        if feature in ("length", "delta"):
            return _distance(feature, graph, element.edge.head, element.edge.dependent)
        return label_features(element.label).get(feature)

    return Term(frozenset({name}), value)


def _distance(kind: str, graph: HostGraph, one: int, other: int) -> str:
    delta = graph.place[other] - graph.place[one]
    return str(abs(delta) if kind == "length" else delta)


def group_key(text: str, request: Request) -> Term:
    scanner = Scanner(text, "--group-by")
    key = term(scanner)
    if scanner.skip() < len(scanner.text):
        scanner.fail("expected one key, such as X.lemma")
    known: Collection[str] = [*request.pattern.nodes, *request.pattern.edge_names()]
    for name in sorted(key.names - set(known)):
        scanner.fail(
            f"the request's pattern has no {name}; it has {', '.join(n for n in known if n[0] != ' ')}", 0
        )
    if "(" in text and not key.names <= request.pattern.nodes.keys():
        scanner.fail("length and delta take two nodes", 0)
    return key


def compares(left: str | None, sign: str, right: str | None) -> bool:
    if left is None or right is None:
        return False
    if sign not in ORDERINGS:
        return (left == right) == (sign == "=")
    try:
        return bool(ORDERINGS[sign](float(left), float(right)))
    except ValueError:
        return False


def placing(sign: str, first: str, second: str) -> Test:
    """How two nodes, two edges, or a node and an edge lie."""

    def holds(graph: HostGraph, bound: Binding) -> bool:
        one, other = bound[first], bound[second]
        if sign == "->>":
            return other in graph.descendants(one)
        if type(other) is int:
            distance = graph.place[other] - graph.place[one]
            return distance == 1 if sign == "<" else distance > 0
        c, d = graph.span(other)
        if type(one) is int:
            return c < graph.place[one] < d
        a, b = graph.span(one)
        if sign == "><":
            return a < c < b < d or c < a < d < b
        return (c <= a and b <= d and (a, b) != (c, d)) if sign == "<<" else b <= c or d <= a

    return holds
