"""Reading TIGER-XML, and telling which of its uses a file makes."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from atlas.formats.constituents import with_constituents
from atlas.formats.limits import MAX_WORDS, too_many_words
from atlas.formats.source import Source
from atlas.formats.tiger_xml.dependencies import Evidence, as_dependencies, evidence
from atlas.formats.tiger_xml.graph import TigerGraph, parse, value
from atlas.formats.xml_common.attributes import misc_from
from atlas.formats.xml_common.elements import Element, looks_like_xml, sentence_elements
from atlas.formats.xml_common.surroundings import PREFIX
from atlas.model import Edge, Phrase, Sentence

# A long header may fill all that is looked at, so its elements count too.
_SIGN = re.compile(rf"<{PREFIX}(?:terminals\s*>|edgelabel\s*>|feature\s[^<>]*\bdomain\s*=)")
_SAMPLE = 50  # sentences that settle whether a file holds dependencies


def sniff(head: str) -> bool:
    return looks_like_xml(head) and bool(_SIGN.search(head))


def read(source: Source) -> Iterator[Sentence]:
    graphs = _graphs(source)
    sample = list(islice(graphs, _SAMPLE))
    votes = [evidence(graph) for graph in sample if isinstance(graph, TigerGraph) and not graph.has_phrases]
    # One sentence is too little to go by: a category may be spelled like a word class by chance.
    balance = sum(vote.fitting - 2 * vote.others for vote in votes if not vote.repeating)
    for graph in chain(sample, graphs):
        if isinstance(graph, Sentence):
            yield graph
        elif not graph.has_phrases and _holds_dependencies(graph, found := evidence(graph), balance):
            yield as_dependencies(graph, found)
        else:
            yield _as_phrases(graph)


def _graphs(source: Source) -> Iterator[TigerGraph | Sentence]:
    warned = False
    for elements in sentence_elements(source, "s"):
        if not isinstance(elements, Sentence):
            _report_unread_links(elements, source)
        graph = elements if isinstance(elements, Sentence) else parse(elements)
        if isinstance(graph, TigerGraph):
            if len(graph.sentence.words) > MAX_WORDS:
                raise too_many_words(source.name, graph.sentence.line)
            if graph.outward and not warned:
                warned = True
                message = (
                    "a secondary edge that leads out of its sentence is kept only as the attribute secedge"
                )
                source.warn(message, graph.outward[0].line)
        yield graph


def _report_unread_links(elements: list[Element], source: Source) -> None:
    edges = [element.attributes for element in elements if element.name == "edge"]
    if edges and not any("label" in edge for edge in edges):
        if others := sorted({name for edge in edges for name in edge} - {"idref", "id"}):
            source.warn(
                f"edges have no label, and their attribute {others[0]} is not read; rename it to label"
            )
    elif not edges and any(element.name == "t" and "head" in element.attributes for element in elements):
        source.warn("terminals have the attribute head, but there is no <edge>, so they are left unattached")


def _holds_dependencies(graph: TigerGraph, found: Evidence, balance: int) -> bool:
    if found.repeating and found.repeating >= found.others:
        return True
    if found.fitting or found.others:
        return balance > 0 and found.fitting > 0
    # Only a root over the words: in Nivre's convention, a sentence of one word.
    has_head = any(edge.label == "HD" for edge in graph.edges)
    is_nivres = any(graph.nonterminals[root].attributes["cat"] == "root" for root in found.roots)
    return has_head and (balance > 0 or (balance == 0 and is_nivres))


def _as_phrases(graph: TigerGraph) -> Sentence:
    nodes = list(graph.sentence.nodes)
    phrases = {}
    for number, element in graph.nonterminals.items():
        rest = {name: text for name, text in element.attributes.items() if name != "id"}
        phrases[number] = Phrase(value(rest, "cat"), (), misc_from(rest), element.line)
    for holder, link, _ in graph.outward:
        if holder in phrases:
            phrases[holder] = phrases[holder]._replace(
                features=(*phrases[holder].features, ("secedge", link))
            )
        else:
            nodes[holder - 1] = nodes[holder - 1]._replace(misc=(*nodes[holder - 1].misc, ("secedge", link)))
    count = len(graph.sentence.words)
    sentence = graph.sentence._replace(words=tuple(nodes[:count]), empty_nodes=tuple(nodes[count:]))
    # Unlike <edge>, a <secedge> of the TIGER corpus stands in the child and names the parent.
    secondary = [Edge(parent, child, label) for child, parent, label in graph.secondary]
    return with_constituents(sentence, list(phrases.values()), graph.edges, secondary)
