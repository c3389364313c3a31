"""Dependencies dressed as phrases: each non-terminal stands for one terminal, its head word.

In the Nordic Treebank Network's convention every word has such a twin, joined to it by "--".
In Nivre's only heads have one, joined by "HD", with the word class for its category.
"""

from collections import defaultdict
from typing import NamedTuple

from atlas.derive.primary import place_empty_nodes, split_edges
from atlas.formats.tiger_xml.graph import TigerGraph, word_from
from atlas.model import ROOT, Edge, Problem, Sentence, Word

HEAD_LABELS = ("", "HD", "H", "HEAD")
_ROOT_CATEGORIES = ("ROOT", "VROOT", "TOP")


class Evidence(NamedTuple):
    """How the non-terminals of a graph relate to its terminals."""

    twins: dict[int, Edge]  # for a non-terminal, the edge to what would be its head word
    roots: set[int]  # non-terminals that stand for the root
    repeating: int  # how many repeat the word of their twin
    fitting: int  # how many have its word class for their category
    others: int


def evidence(graph: TigerGraph) -> Evidence:
    nodes = graph.sentence.nodes
    candidates: dict[int, list[Edge]] = defaultdict(list)
    for edge in graph.edges:
        if edge.dependent <= len(nodes) and edge.label.upper() in HEAD_LABELS:
            candidates[edge.head].append(edge)
    below = {edge.dependent for edge in graph.edges}
    twins, roots = {}, set()
    repeating = fitting = others = 0
    for number, element in graph.nonterminals.items():
        word, category = element.attributes.get("word"), element.attributes.get("cat", "")
        found = candidates[number]
        same_word = [edge for edge in found if nodes[edge.dependent - 1].form == word]
        tag = nodes[found[0].dependent - 1].tag if len(found) == 1 else None
        if same_word:
            repeating += 1
        elif tag and tag == category:
            fitting += 1
        elif word is None and number not in below and category.upper() in _ROOT_CATEGORIES:
            roots.add(number)
            continue
        else:
            others += 1
        if found:
            twins[number] = (same_word or found)[0]
    return Evidence(twins, roots, repeating, fitting, others)


def as_dependencies(graph: TigerGraph, found: Evidence) -> Sentence:
    sentence = graph.sentence
    nodes = list(sentence.nodes)
    merged = {k: k for k in range(1, len(nodes) + 1)} | dict.fromkeys(found.roots, ROOT)
    for number, element in graph.nonterminals.items():
        if twin := found.twins.get(number):
            merged[number] = twin.dependent
            nodes[twin.dependent - 1] = _completed(nodes[twin.dependent - 1], element.attributes)
        elif number not in found.roots:  # with no word of its own, it is an empty node
            node = word_from(element.attributes, element.line)
            nodes.append(node._replace(form=node.form or node.tag))
            merged[number] = len(nodes)
    for holder, link, _ in graph.outward:
        if k := merged[holder]:
            nodes[k - 1] = nodes[k - 1]._replace(misc=(*nodes[k - 1].misc, ("secedge", link)))

    edges = [
        Edge(merged[head], merged[child], "ROOT" if head in found.roots and label == "HD" else label)
        for head, child, label in graph.edges
        if found.twins.get(head) != (head, child, label) and merged[child]
    ]
    edges += [Edge(ROOT, k, nodes[k - 1].relation) for k in _roots(graph, edges, merged)]
    primary, extra = split_edges(sentence.order(), edges)
    for head, dependent, label in primary:
        nodes[dependent - 1] = nodes[dependent - 1]._replace(head=head, relation=label)
    further = [
        Edge(merged[head], merged[child], label) for head, child, label in graph.secondary if merged[child]
    ]
    count = len(sentence.words)
    return _placed(
        sentence._replace(
            words=tuple(nodes[:count]),
            empty_nodes=tuple(nodes[count:]),
            secondary=(*further, *extra),
            problems=sentence.problems + tuple(_second_head(nodes, edge.dependent) for edge in extra),
        )
    )


def _completed(word: Word, attributes: dict[str, str]) -> Word:
    """The terminal, with whatever only its non-terminal says."""
    twin = word_from(attributes, word.line)
    known = dict(word.misc).keys() | {"empty", "top"}
    return word._replace(
        lemma=word.lemma or twin.lemma,
        tag=word.tag or twin.tag,
        fine_tag=word.fine_tag or twin.fine_tag,
        features=word.features or twin.features,
        misc=word.misc + tuple((name, text) for name, text in twin.misc if name not in known),
    )


def _roots(graph: TigerGraph, edges: list[Edge], merged: dict[int, int]) -> list[int]:
    tops = {edge.head for edge in edges} | {merged.get(graph.root or 0, ROOT)} | graph.stated_tops.keys()
    tops -= {edge.dependent for edge in edges} | {ROOT}
    return sorted(k for k in tops if graph.stated_tops.get(k) != "unattached")


def _second_head(nodes: list[Word], number: int) -> Problem:
    node = nodes[number - 1]
    message = f"{node.form} has a second head, which is kept as a secondary edge"
    return Problem("several-parents", message, node.line, number, "suspicion")


def _placed(sentence: Sentence) -> Sentence:
    if all(node.after is not None for node in sentence.empty_nodes):
        return sentence
    pairs = zip(sentence.empty_nodes, place_empty_nodes(sentence).empty_nodes, strict=True)
    return sentence._replace(
        empty_nodes=tuple(placed if given.after is None else given for given, placed in pairs)
    )
