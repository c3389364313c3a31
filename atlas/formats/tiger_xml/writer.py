"""Writing TIGER-XML: phrases as they are, dependencies in the Nordic Treebank Network's convention."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from atlas.formats.constituents import is_virtual_root
from atlas.formats.losses import Losses
from atlas.formats.tiger_xml.graph import EMPTY, RESERVED, ROOT_LABEL, STRUCTURE, TOP
from atlas.formats.xml_common import attributes as xml
from atlas.formats.xml_common.conjuncts import with_conjunct_labels
from atlas.model import ROOT, Sentence, Word
from atlas.model.formats import traits

_NODE_ID = re.compile(r"[wp]\d+_\d+")


class _WrittenNode(NamedTuple):
    attributes: dict[str, str]
    links: list[tuple[str, str, str]]  # element name, label, idref


class _WrittenGraph(NamedTuple):
    terminals: dict[str, _WrittenNode]  # by id
    nonterminals: dict[str, _WrittenNode]
    root: str


class _Header:
    """What is in use. TIGERSearch wants it all declared, and every feature on every node."""

    def __init__(self) -> None:
        self.features: dict[str, dict[str, str]] = {"t": {"word": xml.NO_VALUE}, "nt": {}}
        self._labels: dict[str, set[str]] = {"edge": set(), "secedge": set()}

    def add(self, graph: _WrittenGraph) -> None:
        for element, nodes in (("t", graph.terminals), ("nt", graph.nonterminals)):
            for node in nodes.values():
                self.features[element].update(dict.fromkeys(node.attributes, xml.NO_VALUE))
                for kind, label, _ in node.links:
                    self._labels[kind].add(label or xml.NO_VALUE)

    def lines(self) -> Iterator[str]:
        yield "  <head>\n    <annotation>\n"
        for name in self.features["t"] | self.features["nt"]:
            domains = [element.upper() for element, names in self.features.items() if name in names]
            yield f'      <feature name="{name}" domain="{"FREC" if domains[1:] else domains[0]}"/>\n'
        for kind, labels in self._labels.items():
            if labels:
                values = "".join(
                    f'        <value name="{xml.escaped(label)}"/>\n' for label in sorted(labels)
                )
                yield f"      <{kind}label>\n{xml.legal(values)}      </{kind}label>\n"
        yield "    </annotation>\n  </head>\n"


def write(sentences: Iterable[Sentence], losses: Losses) -> Iterator[str]:
    # The header needs a pass of its own. Building each graph twice takes less memory than keeping it.
    kept = list(sentences)
    header = _Header()
    for count, sentence in enumerate(kept, 1):
        header.add(_graph(sentence, count, Losses("")))
    yield xml.DECLARATION + '<corpus id="treebank">\n'
    yield from header.lines()
    yield "  <body>\n"
    used = {"treebank"}
    for count, sentence in enumerate(kept, 1):
        _note_losses(sentence, losses)
        attributes = _sentence_attributes(sentence, count, used, losses)
        lines = _sentence_lines(attributes, _graph(sentence, count, losses), header)
        yield xml.legal("".join(lines), sentence, losses)
    yield "  </body>\n</corpus>\n"


def _note_losses(sentence: Sentence, losses: Losses) -> None:
    values = [
        text for node in sentence.nodes for text in (node.lemma, node.tag, node.fine_tag, node.relation)
    ]
    values += [edge.label for edge in sentence.secondary]
    for phrase in sentence.phrases:
        values += [phrase.category, *(label for _, label in phrase.children)]
    lost = {
        "multiword tokens": sentence.multiword_tokens,
        "enhanced edges": sentence.enhanced,
        "dependencies beside phrases": sentence.phrases and sentence.has_dependencies,
        "secondary edges from the root": any(edge.head == ROOT for edge in sentence.secondary),
        'a lemma, tag or label "--", which there means none': xml.NO_VALUE in values,
    }
    for what, present in lost.items():
        if present:
            losses.note(what, sentence)


def _sentence_attributes(sentence: Sentence, count: int, used: set[str], losses: Losses) -> dict[str, str]:
    """The id must be an XML name and unique in the file. One that is not goes into sent_id."""
    name = sentence.id
    if not xml.is_name(name) or _NODE_ID.fullmatch(name) or name in used:
        name = f"s{count if sentence.number is None else sentence.number}"
        while name in used:
            name += f"_{count}"
    used.add(name)
    tags = {node.tag for node in sentence.nodes}
    deceptive = any(
        phrase.category in tags or (phrase.category.upper() in ("ROOT", "TOP") and len(sentence.phrases) == 1)
        for phrase in sentence.phrases
    )
    attributes = {
        "id": name,
        "sent_id": "" if name == sentence.id else sentence.id,
        "text": sentence.text,
        STRUCTURE: "phrases" if deceptive else "",
    }
    return {key: text for key, text in attributes.items() if text} | xml.comment_attributes(
        sentence, None, losses
    )


def _sentence_lines(attributes: dict[str, str], graph: _WrittenGraph, header: _Header) -> Iterator[str]:
    yield f'    <s{xml.spelled(attributes)}>\n      <graph root="{graph.root}">\n'
    for group, element, nodes in (
        ("terminals", "t", graph.terminals),
        ("nonterminals", "nt", graph.nonterminals),
    ):
        yield f"        <{group}>\n"
        for name, node in nodes.items():
            lacking = {
                key: text for key, text in header.features[element].items() if key not in node.attributes
            }
            yield f'          <{element} id="{name}"{xml.spelled(node.attributes | lacking)}'
            yield ">\n" if node.links else "/>\n"
            for kind, label, idref in node.links:
                yield f'            <{kind} label="{xml.escaped(label or xml.NO_VALUE)}" idref="{idref}"/>\n'
            if node.links:
                yield f"          </{element}>\n"
        yield f"        </{group}>\n"
    yield "      </graph>\n    </s>\n"


def _graph(sentence: Sentence, count: int, losses: Losses) -> _WrittenGraph:
    if sentence.phrases or not sentence.has_dependencies:
        return _phrase_graph(sentence, count)
    return _dependency_graph(with_conjunct_labels(sentence, losses), count)


def _word_attributes(node: Word, is_empty: bool, sentence: Sentence) -> dict[str, str]:
    values = {
        "lemma": node.lemma,
        "pos": node.tag,
        "xpos": node.fine_tag,
        "morph": xml.packed(node.features),
        ROOT_LABEL: "" if node.head else node.relation,
        EMPTY: "yes" if is_empty else "",
    }
    misc = xml.misc_attributes(node.misc, RESERVED, apart=traits(sentence.format).has_named_attributes)
    return {"word": node.form} | {name: text for name, text in values.items() if text} | misc


def _phrase_graph(sentence: Sentence, count: int) -> _WrittenGraph:
    nodes = sentence.nodes
    every = range(1, len(nodes) + len(sentence.phrases) + 1)
    names = {k: f"{'w' if k <= len(nodes) else 'p'}{count}_{k}" for k in every}
    secondary = defaultdict(list)
    for head, dependent, label in sentence.secondary:
        if head != ROOT:
            secondary[dependent].append(("secedge", label, names[head]))
    terminals = {
        names[k]: _WrittenNode(
            _word_attributes(nodes[k - 1], k > len(sentence.words), sentence), secondary[k]
        )
        for k in sentence.order()
    }
    nonterminals = {}
    for k, phrase in enumerate(sentence.phrases, len(nodes) + 1):
        features = xml.misc_attributes(phrase.features, ("id", "cat", "word"), apart=True)
        edges = [("edge", label, names[child]) for child, label in phrase.children]
        nonterminals[names[k]] = _WrittenNode(
            {"cat": phrase.category or xml.NO_VALUE} | features, edges + secondary[k]
        )
    below = {child for phrase in sentence.phrases for child, _ in phrase.children}
    tops = [k for k in every if k not in below]
    if len(tops) == 1 and not _passes_for_virtual(sentence, tops[0]):
        return _WrittenGraph(terminals, nonterminals, names[tops[0]])
    nonterminals[f"p{count}_0"] = _WrittenNode({"cat": "VROOT"}, [("edge", "", names[k]) for k in tops])
    return _WrittenGraph(terminals, nonterminals, f"p{count}_0")


def _passes_for_virtual(sentence: Sentence, top: int) -> bool:
    count = len(sentence.nodes)
    if top <= count:
        return False
    phrase = sentence.phrases[top - count - 1]
    mixed = len({child > count for child, _ in phrase.children}) == 2
    return is_virtual_root(phrase.category, (label for _, label in phrase.children), mixed)


def _dependency_graph(sentence: Sentence, count: int) -> _WrittenGraph:
    nodes, order = sentence.nodes, sentence.order()
    links = {k: [("edge", "", f"w{count}_{k}")] for k in order}
    governors = {node.head for node in nodes}
    for kind, edges in (("edge", sentence.edges), ("secedge", sentence.secondary)):
        for head, dependent, label in edges:
            if head != ROOT:
                links[head].append((kind, label, f"p{count}_{dependent}"))
    root = min(order, key=lambda k: (nodes[k - 1].head != ROOT, k not in governors))
    terminals, nonterminals = {}, {}
    for k in order:
        node = nodes[k - 1]
        attributes = _word_attributes(node, k > len(sentence.words), sentence)
        if node.tag:
            attributes["cat"] = node.tag
        looks_like_root = k in governors or k == root
        if not node.head and looks_like_root != (node.head == ROOT):
            attributes[TOP] = "unattached" if looks_like_root else "root"
        terminals[f"w{count}_{k}"] = _WrittenNode(attributes, [])
        nonterminals[f"p{count}_{k}"] = _WrittenNode(attributes, links[k])
    return _WrittenGraph(terminals, nonterminals, f"p{count}_{root}")
