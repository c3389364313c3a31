"""Phrase structure from nodes and edges as TIGER-XML and NEGRA list them, which may be no tree at all."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from atlas.derive.primary import split_edges
from atlas.model import ROOT, Edge, Phrase, Problem, Sentence

FUNCTION = "function"  # the feature that keeps the edge label of a phrase with no parent


def is_virtual_root(category: str, labels: Iterable[str], over_words_and_phrases: bool) -> bool:
    """Whether a top node only gathers what the annotation leaves unattached."""
    name = category.upper()
    return name == "VROOT" or (name in ("ROOT", "TOP") and over_words_and_phrases and not any(labels))


def with_constituents(
    sentence: Sentence, phrases: Sequence[Phrase], edges: Sequence[Edge], secondary: Sequence[Edge]
) -> Sentence:
    """The sentence with these still childless phrases joined into a forest. ROOT may be a parent.

    A virtual root is left out: punctuation that hangs from it would tear every phrase around it.
    """
    count = len(sentence.nodes)
    by_number = dict(enumerate(phrases, count + 1))
    problems = list(sentence.problems)
    tree, extra = _forest(edges, by_number, sentence, problems)
    children: dict[int, list[Edge]] = defaultdict(list)
    for edge in tree:
        children[edge.head].append(edge)
    covering = _above_words(tree, count)
    problems += [
        Problem("empty-phrase", f"the phrase {phrase.category} holds no word and is left out", phrase.line)
        for number, phrase in by_number.items()
        if number not in covering and phrase.category.upper() != "VROOT"
    ]
    linked = {edge.dependent for edge in tree if edge.head != ROOT}
    linked.update(node for edge in (*secondary, *extra) for node in (edge.head, edge.dependent))
    for top in sorted(covering - linked - {ROOT}):
        mixed = len({edge.dependent > count for edge in children[top]}) == 2
        if is_virtual_root(by_number[top].category, (edge.label for edge in children[top]), mixed):
            covering.remove(top)
            children[ROOT] += children.pop(top)

    kept = [number for number in by_number if number in covering]
    new = {old: number for number, old in enumerate([*range(1, count + 1), *kept], 1)}
    top_labels = {edge.dependent: edge.label for edge in children[ROOT] if edge.label}
    nodes = tuple(
        node._replace(relation=top_labels[k]) if k in top_labels else node
        for k, node in enumerate(sentence.nodes, 1)
    )

    def joined(old: int) -> Phrase:
        phrase = by_number[old]
        below = tuple((new[child], label) for _, child, label in children[old] if child in new)
        function = ((FUNCTION, top_labels[old]),) if old in top_labels else ()
        return phrase._replace(children=below, features=phrase.features + function)

    return sentence._replace(
        words=nodes[: len(sentence.words)],
        empty_nodes=nodes[len(sentence.words) :],
        phrases=tuple(map(joined, kept)),
        secondary=tuple(
            Edge(new[head], new[dependent], label)
            for head, dependent, label in (*secondary, *extra)
            if head in new and dependent in new
        ),
        problems=tuple(problems),
    )


def _forest(
    edges: Sequence[Edge], phrases: dict[int, Phrase], sentence: Sentence, problems: list[Problem]
) -> tuple[list[Edge], list[Edge]]:
    """The edges that make a forest, and those that would add a second parent or close a cycle."""
    nodes = sentence.nodes
    tree, extra = split_edges((), edges)
    for edge in extra:
        word = edge.dependent if edge.dependent <= len(nodes) else None
        node = nodes[word - 1] if word else phrases[edge.dependent]
        name = node.category if isinstance(node, Phrase) else node.form
        message = f"{name} has a second parent, which is kept as a secondary edge"
        problems.append(Problem("several-parents", message, node.line, word))
    above = {edge.dependent: edge for edge in tree}
    reached_from: dict[int, int] = {}
    for start in phrases:
        number = start
        while number in above and number not in reached_from:
            reached_from[number] = start
            number = above[number].head
        if reached_from.get(number) == start:
            extra.append(above.pop(number))
            message = f"the phrase {phrases[number].category} contains itself; one edge is made secondary"
            problems.append(Problem("phrase-cycle", message, phrases[number].line))
    return list(above.values()), extra


def _above_words(tree: list[Edge], count: int) -> set[int]:
    parents = {edge.dependent: edge.head for edge in tree}
    found: set[int] = set()
    for node in range(1, count + 1):
        while node in parents and parents[node] not in found:
            node = parents[node]
            found.add(node)
    return found
