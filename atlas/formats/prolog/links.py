"""From dependency facts to a tree. The writer runs this too, to learn what it must spell out."""

from collections.abc import Mapping, Sequence

from atlas.derive.primary import place_empty_nodes, split_edges
from atlas.model import ROOT, Edge, Sentence

# Attributes for what the format has no place for.
CATEGORY = "node_tag"  # the word class of an empty node
FINE_TAG = "fine_tag"
ROOT_LABEL = "root_label"  # the relation of a node that depends on no other
AFTER_WORD = "after_word"  # how many words stand before an empty node
PRIMARY_HEAD = "primary_head"  # "root", "none", or "first" for the node's first dependency fact


def is_reserved(name: str, value: str) -> bool:
    if name == PRIMARY_HEAD:
        return value in ("root", "none", "first")
    if name == AFTER_WORD:
        return value.isdecimal() and len(value) < 10
    return name in (CATEGORY, FINE_TAG, ROOT_LABEL)


def link(bare: Sentence, edges: Sequence[Edge], stated: Mapping[int, str]) -> Sentence:
    """The sentence with heads, secondary edges and places for its empty nodes."""
    candidates, set_aside = [], []
    dependents: set[int] = set()
    for edge in edges:
        wish = stated.get(edge.dependent)
        if wish is None or (wish == "first" and edge.dependent not in dependents):
            candidates.append(edge)
        else:
            set_aside.append(edge)
        dependents.add(edge.dependent)
    roots = {edge.head for edge in edges} - dependents - stated.keys()
    roots |= {node for node, wish in stated.items() if wish == "root"}
    candidates += [Edge(ROOT, k, node.relation) for k, node in enumerate(bare.nodes, 1) if k in roots]

    primary, secondary = split_edges(range(1, len(bare.words) + 1), candidates)
    sentence = _with_edges(bare, primary, secondary + set_aside)
    if secondary and bare.empty_nodes:  # now that the empty nodes have places, their arcs count too
        primary, secondary = split_edges(sentence.order(), candidates)
        sentence = _with_edges(bare, primary, secondary + set_aside)
    return sentence


def _with_edges(bare: Sentence, primary: list[Edge], secondary: list[Edge]) -> Sentence:
    nodes = list(bare.nodes)
    for head, dependent, label in primary:
        nodes[dependent - 1] = nodes[dependent - 1]._replace(head=head, relation=label)
    count = len(bare.words)
    return place_empty_nodes(
        bare._replace(
            words=tuple(nodes[:count]), empty_nodes=tuple(nodes[count:]), secondary=tuple(secondary)
        )
    )
