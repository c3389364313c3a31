"""Sentences to facts."""

from collections import Counter
from collections.abc import Iterable, Iterator

from atlas.formats.losses import Losses
from atlas.formats.prolog import links
from atlas.formats.prolog.syntax import atom
from atlas.model import NO_SPACE, ROOT, Edge, Sentence, Word

_PREAMBLE = ":- encoding(utf8).\n:- discontiguous sentence/4, word/5, node/4, dependency/4.\n"


def write(sentences: Iterable[Sentence], losses: Losses) -> Iterator[str]:
    yield _PREAMBLE
    used: set[int] = set()
    highest = 0
    for count, sentence in enumerate(sentences, 1):
        number = (sentence.position or count) if sentence.number is None else sentence.number
        if number in used:
            losses.note("a sentence number twice, so the second is renumbered", sentence)
            number = highest + 1
        used.add(number)
        highest = max(highest, number)
        _note_losses(sentence, losses)
        yield "\n" + "".join(f"{fact}.\n" for fact in _facts(sentence, number, losses))


def _note_losses(sentence: Sentence, losses: Losses) -> None:
    keys = (comment.partition("=")[0].strip() for comment in sentence.comments)
    lost = {
        "phrases": sentence.phrases,
        "multiword tokens": sentence.multiword_tokens,
        "enhanced edges": sentence.enhanced,
        "miscellaneous attributes apart from features": any(
            pair != NO_SPACE for node in sentence.nodes for pair in node.misc
        ),
        "comments": any(key not in ("sent_id", "text") for key in keys),
        "a text that the words do not spell": sentence.text not in ("", sentence.spelling()),
    }
    for what, present in lost.items():
        if present:
            losses.note(what, sentence)


def _facts(sentence: Sentence, number: int, losses: Losses) -> Iterator[str]:
    count, nodes = len(sentence.words), sentence.nodes
    secondary = [e for e in sentence.secondary if 0 < e.head <= len(nodes) and 0 < e.dependent <= len(nodes)]
    if len(secondary) < len(sentence.secondary):
        losses.note("secondary edges of phrases or of the root", sentence)
    edges = [edge for edge in sentence.edges if edge.head != ROOT] + secondary
    hints = _hints(sentence, edges)

    def name(node: int) -> str:
        return f"w({node - 1})" if node <= count else f"n({node - count - 1})"

    lists = (",".join(map(str, range(length))) for length in (count, len(nodes) - count))
    yield "sentence({},{},[{}],[{}])".format(number, atom(sentence.id), *lists)
    for k, node in enumerate(nodes, 1):
        pairs = _attributes(node, k > count, sentence, losses) + hints.get(k, [])
        attributes = ",".join(f"{atom(key)}-{atom(value)}" for key, value in pairs)
        if k <= count:
            yield f"word({number},{k - 1},{atom(node.form)},{atom(node.tag)},[{attributes}])"
        else:
            yield f"node({number},{k - count - 1},{atom(node.form)},[{attributes}])"
    for head, dependent, label in edges:
        yield f"dependency({number},{name(dependent)},{atom(label)},{name(head)})"


def _attributes(node: Word, is_empty: bool, sentence: Sentence, losses: Losses) -> list[tuple[str, str]]:
    pairs = [("baseform", node.lemma)] if node.lemma != (node.attribute("baseform") or "") else []
    for name, value in node.features + node.misc:
        if links.is_reserved(name, value):
            losses.note(f"an attribute named {name}, which becomes {name}_", sentence)
            name += "_"
        pairs.append((name, value))
    fields = {
        links.CATEGORY: node.tag if is_empty else "",
        links.FINE_TAG: node.fine_tag,
        links.ROOT_LABEL: "" if node.head else node.relation,
    }
    return pairs + [(name, value) for name, value in fields.items() if value]


def _hints(sentence: Sentence, edges: list[Edge]) -> dict[int, list[tuple[str, str]]]:
    """Attributes that state heads and places, in a sentence where a reader would work out others."""
    words, empty_nodes = (
        tuple(Word("", relation="" if node.head else node.relation) for node in nodes)
        for nodes in (sentence.words, sentence.empty_nodes)
    )
    bare = Sentence(words, empty_nodes)
    stated: dict[int, str] = {}
    read_back = links.link(bare, edges, stated)
    if read_back.edges != sentence.edges:
        stated = _stated_heads(sentence, edges)
        read_back = links.link(bare, edges, stated)
    hints = {k: [(links.PRIMARY_HEAD, wish)] for k, wish in stated.items()}
    pairs = zip(sentence.empty_nodes, read_back.empty_nodes, strict=True)
    for k, (node, placed) in enumerate(pairs, len(sentence.words) + 1):
        if node.after not in (None, placed.after):
            hints.setdefault(k, []).append((links.AFTER_WORD, str(node.after)))
    return hints


def _stated_heads(sentence: Sentence, edges: list[Edge]) -> dict[int, str]:
    head_counts = Counter(edge.dependent for edge in edges)
    governors = {edge.head for edge in edges}
    stated = {}
    for k, node in enumerate(sentence.nodes, 1):
        if node.head is None and (head_counts[k] or k in governors):
            stated[k] = "none"
        elif node.head == ROOT and (head_counts[k] or k not in governors):
            stated[k] = "root"
        elif head_counts[k] > 1:
            stated[k] = "first"
    return stated
