"""Dependencies from phrase structure, by a table of head rules."""

from collections import Counter
from collections.abc import Sequence
from os import PathLike

from atlas.derive.head_table import AttachRule, Child, HeadRule, HeadTable, PhraseRules, RelationRule
from atlas.model import ROOT, Edge, Sentence, Word
from atlas.model.punctuation import is_punctuation
from atlas.model.walks import bottom_up
from atlas.resources import find, shipped

_FOLDER = "rules/heads"
_NO_LABEL = "--"


class HeadRules:
    def __init__(self, table: HeadTable) -> None:
        self._table = table

    def apply(self, sentence: Sentence) -> Sentence:
        """The sentence with a head and a relation on its words and empty nodes. The phrases stay."""
        if not sentence.phrases:
            return sentence
        links = _Conversion(self._table, sentence).links()
        nodes = tuple(
            node._replace(head=head, relation=relation)
            for number, node in enumerate(sentence.nodes, 1)
            for head, relation in [links.get(number, (None, ""))]
        )
        count = len(sentence.words)
        return sentence._replace(words=nodes[:count], empty_nodes=nodes[count:])


def load_head_rules(name_or_path: str | PathLike[str]) -> HeadRules:
    """A shipped table by its name, or a user's by its path."""
    return HeadRules(HeadTable(find("head rules", name_or_path, _FOLDER)))


def fitting_rules(sentences: Sequence[Sentence]) -> str:
    """The shipped table that knows most of the sample's labels, categories and tags.

    A tie goes to the first by name, so an unknown scheme gets `negra`, which has general rules too.
    """
    edges: Counter[str] = Counter()
    categories: Counter[str] = Counter()
    for sentence in sentences:
        for phrase in sentence.phrases:
            categories[phrase.category] += 1
            edges.update(label for _, label in phrase.children)
        if sentence.phrases:
            categories.update(node.tag for node in sentence.nodes)

    def fit(name: str) -> int:
        table = HeadTable(find("head rules", name, _FOLDER))
        return sum(count for edge, count in edges.items() if table.edge_signs.has(edge)) + sum(
            count for category, count in categories.items() if table.category_signs.has(category)
        )

    return max(shipped(_FOLDER), key=fit)


def without_phrases(sentence: Sentence) -> Sentence:
    """The dependencies alone. An edge that began or ended at a phrase moves to its head word.

    Such an edge is dropped if both its ends come to the same word, or if it repeats another.
    """
    if not sentence.phrases:
        return sentence
    if not sentence.secondary and not sentence.enhanced:
        return sentence._replace(phrases=())
    word_of = _head_words(sentence)

    def moved(edges: tuple[Edge, ...]) -> tuple[Edge, ...]:
        return tuple(
            dict.fromkeys(
                Edge(word_of[head], word_of[dependent], label)
                for head, dependent, label in edges
                if head in word_of and dependent in word_of
                if word_of[head] != word_of[dependent] or head == dependent
            )
        )

    return sentence._replace(
        phrases=(), secondary=moved(sentence.secondary), enhanced=moved(sentence.enhanced)
    )


def _head_words(sentence: Sentence) -> dict[int, int]:
    """For each node, the word under it that stands highest in the dependency tree."""
    nodes = sentence.nodes
    dependents: dict[int, list[int]] = {}
    for head, dependent, _ in sentence.edges:
        dependents.setdefault(head, []).append(dependent)
    depths = {ROOT: 0}
    reached = [ROOT]
    for head in reached:  # grows as it is read
        for dependent in dependents.get(head, ()):
            depths[dependent] = depths[head] + 1
            reached.append(dependent)

    def rank(word: int) -> tuple[bool, int, int]:
        return word > len(sentence.words), depths.get(word, len(nodes) + 1), word

    word_of = {number: number for number in range(len(nodes) + 1)}
    for number, phrase in bottom_up(sentence):
        if words := [word_of[node] for node, _ in phrase.children if node in word_of]:
            word_of[number] = min(words, key=rank)
    return word_of


class _Conversion:
    """One sentence on its way up from the words."""

    def __init__(self, table: HeadTable, sentence: Sentence) -> None:
        self._table, self._sentence = table, sentence
        self._places = {number: place for place, number in enumerate(sentence.order())}
        self._links: dict[int, tuple[int | None, str]] = {}
        # What each node brings to its parent, until the parent takes it: itself or, dissolved, its children.
        self._waiting = {number: [self._leaf(number, node)] for number, node in enumerate(sentence.nodes, 1)}

    def links(self) -> dict[int, tuple[int | None, str]]:
        """The head and relation of each attached node."""
        with_parent = {node for phrase in self._sentence.phrases for node, _ in phrase.children}
        dissolved = set()
        for number, phrase in bottom_up(self._sentence):
            children = []
            for node, label in phrase.children:
                brought = self._waiting.pop(node, [])
                edge = label if label.strip("-") else _NO_LABEL
                children += brought if node in dissolved else [Child(edge, *child[1:]) for child in brought]
            if number in with_parent and self._table.dissolve.has(phrase.category):
                dissolved.add(number)
                self._waiting[number] = children
            elif children:
                self._waiting[number] = [self._join(phrase.category, children)]
        for (top,) in self._waiting.values():
            self._stand_alone(top)
        return self._links

    def _leaf(self, number: int, node: Word) -> Child:
        overt = number <= len(self._sentence.words)
        is_mark = overt and (self._table.punctuation.has(node.tag) or is_punctuation(node))
        kind = "punctuation" if is_mark else "word"
        return Child(_NO_LABEL, node.tag, node.form.lower(), kind, number, self._places[number], overt)

    def _stand_alone(self, child: Child) -> None:
        if child.kind != "punctuation":
            self._links[child.word] = (ROOT, self._table.root)

    def _join(self, category: str, children: list[Child]) -> Child:
        """Link the children of a phrase, and give the phrase as its parent sees it."""
        children.sort(key=lambda child: child.start)
        head = children[0]
        if len(children) > 1:
            rules = self._table.inside(category)
            head = _choose_head([child for child in children if child.overt] or children, rules.heads)
            self._link(children, head, rules)
        return Child(_NO_LABEL, category, head.form, "phrase", head.word, children[0].start, head.overt)

    def _link(self, children: list[Child], head: Child, rules: PhraseRules) -> None:
        siblings = _attach_to_siblings(children, head, rules.attach) if rules.attach else {}
        relations = [
            rule for rule in rules.relations if not rule.beside or any(map(rule.beside.matches, children))
        ]
        for child in children:
            if child is head:
                continue
            if any(pattern.matches(child) for pattern in rules.separate):
                self._stand_alone(child)
            else:
                governor = siblings.get(child.word, head)
                self._links[child.word] = (governor.word, self._relation(child, governor, relations))

    def _relation(self, child: Child, governor: Child, rules: list[RelationRule]) -> str:
        side = "left" if self._places[child.word] < self._places[governor.word] else "right"
        for rule in rules:
            if rule.side in ("", side) and rule.child.matches(child) and rule.head.matches(governor):
                return rule.name
        return self._table.default if child.edge == _NO_LABEL else child.edge


def _choose_head(children: list[Child], rules: list[HeadRule]) -> Child:
    """The child that the earliest rule names. A last rule is understood: the first that is no mark."""
    for rule in rules:
        for child in reversed(children) if rule.from_right else children:
            if rule.child.matches(child) and not (rule.others and _is_named(child, rules)):
                return child
    return min(children, key=lambda child: child.kind == "punctuation")


def _is_named(child: Child, rules: list[HeadRule]) -> bool:
    return any(not rule.others and rule.child.matches(child) for rule in rules)


def _attach_to_siblings(children: list[Child], head: Child, rules: list[AttachRule]) -> dict[int, Child]:
    """The sibling that governs a child in the head's place, by the child's head word."""
    governors: dict[int, Child] = {}
    above: dict[int, int] = {}  # some word that is higher in the chain of governors, to refuse cycles

    def top(word: int) -> int:
        while word in above:
            above[word] = above.get(above[word], above[word])
            word = above[word]
        return word

    for rule in rules:
        nearest = None
        for child in reversed(children) if rule.look == "right" else children:
            is_free = child is not head and child.word not in governors
            if nearest and is_free and rule.child.matches(child) and top(nearest.word) != child.word:
                governors[child.word] = nearest
                above[child.word] = nearest.word
            if child.overt and rule.to.matches(child):
                nearest = child
    return governors
