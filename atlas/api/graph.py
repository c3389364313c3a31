"""A sentence as a graph of networkx."""

from typing import TYPE_CHECKING

from atlas.corpus.hand_built import checked
from atlas.messages import AtlasError
from atlas.model import ROOT, Sentence

if TYPE_CHECKING:
    import networkx


def to_networkx(sentence: Sentence, enhanced: bool = False) -> "networkx.MultiDiGraph[int]":
    """The dependencies as a graph whose edges run from head to dependent. Node 0 is the root.

    A node has the fields of its `Word`, with `features` and `misc` as dicts. An edge has its `relation`, and
    its `kind`: "primary" or "secondary". With `enhanced`, the edges are those of the enhanced graph
    instead, of the kind "enhanced", if the sentence has one. Every verb takes the graph as input.
    """
    import networkx

    from atlas.derive.heads import without_phrases

    if not isinstance(sentence, Sentence):
        raise AtlasError(f"to_networkx takes one Sentence, not {type(sentence).__name__}; see atlas.read")
    sentence = without_phrases(checked(sentence))
    graph: networkx.MultiDiGraph[int] = networkx.MultiDiGraph(id=sentence.id, text=sentence.text)
    if sentence.comments:
        graph.graph["comments"] = list(sentence.comments)
    if sentence.multiword_tokens:
        graph.graph["multiword_tokens"] = list(sentence.multiword_tokens)
    graph.add_node(ROOT)
    for number, word in enumerate(sentence.nodes, 1):
        graph.add_node(number, **word._asdict() | {"features": dict(word.features), "misc": dict(word.misc)})
    if enhanced and sentence.enhanced:
        kinds = {"enhanced": sentence.enhanced}
    else:
        kinds = {"primary": tuple(sentence.edges), "secondary": sentence.secondary}
    for kind, edges in kinds.items():
        for edge in edges:
            graph.add_edge(edge.head, edge.dependent, relation=edge.label, kind=kind)
    return graph
