"""An <s> element as nodes and edges, before it is known whether they mean phrases or dependencies."""

from dataclasses import dataclass, field
from typing import NamedTuple

from atlas.formats.xml_common import attributes as xml
from atlas.formats.xml_common.elements import Element
from atlas.model import Edge, Problem, Sentence, Word, unreadable

# Attributes for what the format has no place for.
EMPTY = "empty"  # "yes" on a terminal that is no word
ROOT_LABEL = "root_label"  # the relation of a node that hangs from no other
TOP = "top"  # "root" or "unattached", where the edges would suggest the other
STRUCTURE = "structure"  # "phrases" on a sentence whose phrases could pass for dependencies
RESERVED = ("id", "word", "lemma", "pos", "cat", "xpos", "msd", "morph", EMPTY, ROOT_LABEL, TOP)


class OutwardEdge(NamedTuple):
    """A secondary edge into another sentence."""

    holder: int
    link: str  # as label:idref
    line: int


@dataclass
class TigerGraph:
    """Numbered as in a Sentence: words, empty terminals, non-terminals."""

    sentence: Sentence  # with its terminals and nothing above them
    nonterminals: dict[int, Element]
    root: int | None
    stated_tops: dict[int, str]
    has_phrases: bool
    edges: list[Edge] = field(default_factory=list)
    secondary: list[Edge] = field(default_factory=list)  # from the element that holds each to its idref
    outward: list[OutwardEdge] = field(default_factory=list)


def value(attributes: dict[str, str], *names: str) -> str:
    """Take out the first of these attributes that has a value."""
    return next(
        (attributes.pop(name) for name in names if attributes.get(name, "") not in ("", xml.NO_VALUE)), ""
    )


def word_from(attributes: dict[str, str], line: int, after: int | None = None) -> Word:
    rest = {name: text for name, text in attributes.items() if name != "id"}
    form = rest.pop("word" if "word" in rest else "form", "")
    tag = value(rest, "pos", "postag", "cat", "tag", "upos")
    if rest.get("cat") == tag:
        del rest["cat"]
    return Word(
        form=form,
        lemma=value(rest, "lemma"),
        tag=tag,
        fine_tag=value(rest, "xpos", "msd"),
        features=xml.unpacked(value(rest, "morph")),
        relation=value(rest, ROOT_LABEL),
        misc=xml.misc_from(rest),
        line=line,
        after=after,
    )


def parse(elements: list[Element]) -> TigerGraph | Sentence:
    """The graph, or a placeholder."""
    top = elements[0]
    element_id = top.attributes.pop("id", "")
    sentence_id = top.attributes.pop("sent_id", element_id)
    words: dict[int, Word] = {}  # by the index of the element, like the next two
    empty_nodes: dict[int, Word] = {}
    stated: dict[int, str] = {}
    for index, element in enumerate(elements):
        attributes = element.attributes
        if element.name != "t":
            continue
        if "word" not in attributes and "form" not in attributes:
            return unreadable("a terminal <t> with no word", element.line, id=sentence_id)
        if attributes.get(TOP) in ("root", "unattached"):
            stated[index] = attributes.pop(TOP)
        if attributes.get(EMPTY) == "yes" or attributes.get("pos") == "-NONE-":
            attributes.pop(EMPTY, None)
            empty_nodes[index] = word_from(attributes, element.line, after=len(words))
        else:
            words[index] = word_from(attributes, element.line)
    if not words and not empty_nodes:
        return unreadable("a sentence with no terminal <t>", top.line, id=sentence_id)

    inner = [index for index, element in enumerate(elements) if element.name == "nt"]
    numbers = {index: k for k, index in enumerate([*words, *empty_nodes, *inner], 1)}
    problems: list[Problem] = []
    named = _named(elements, numbers, len(words), problems)
    has_phrases, text = top.attributes.pop(STRUCTURE, "") == "phrases", top.attributes.pop("text", "")
    root_name = next(
        (element.attributes.get("root", "") for element in elements if element.name == "graph"), ""
    )
    sentence = Sentence(
        tuple(words.values()),
        tuple(empty_nodes.values()),
        id=sentence_id,
        text=text.strip(),
        comments=xml.comments_from(top.attributes),
        line=top.line,
    )
    graph = TigerGraph(
        sentence,
        {numbers[index]: elements[index] for index in inner},
        named.get(root_name),
        {numbers[index]: wish for index, wish in stated.items()},
        has_phrases,
    )
    _add_edges(graph, elements, numbers, named, problems)
    graph.sentence = sentence._replace(problems=tuple(problems))
    return graph


def _named(
    elements: list[Element], numbers: dict[int, int], count: int, problems: list[Problem]
) -> dict[str, int]:
    named: dict[str, int] = {}
    for index, k in numbers.items():
        name = elements[index].attributes.get("id")
        if name and named.setdefault(name, k) != k:
            message = f"node id {name} is given twice"
            problems.append(Problem("duplicate-id", message, elements[index].line, k if k <= count else None))
    return named


def _add_edges(
    graph: TigerGraph,
    elements: list[Element],
    numbers: dict[int, int],
    named: dict[str, int],
    problems: list[Problem],
) -> None:
    for name, attributes, line, parent in elements:
        if name not in ("edge", "secedge"):
            continue
        idref, label = attributes.get("idref", ""), value(attributes, "label")
        holder, target = numbers.get(parent), named.get(idref) or named.get(idref.removeprefix("#"))
        if holder is None or (name == "edge" and holder not in graph.nonterminals):
            problems.append(
                Problem("misplaced-edge", f"the <{name}> to {idref} stands outside any <nt>", line)
            )
        elif target:
            (graph.edges if name == "edge" else graph.secondary).append(Edge(holder, target, label))
        elif name == "secedge":
            graph.outward.append(OutwardEdge(holder, f"{label}:{idref}", line))
        else:
            problems.append(
                Problem("missing-node", f"an edge leads to {idref!r}, which is no node here", line)
            )
