"""Gathering the text, the tree and the relations that belong to each sentence."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from atlas.formats import limits
from atlas.formats.columns.block import Block
from atlas.formats.penn.brackets import NumberedLine
from atlas.formats.penn.notation import unescaped
from atlas.formats.penn.reader import sentences_in
from atlas.formats.source import Source
from atlas.formats.stanford.graph import names_in, with_relations
from atlas.formats.stanford.lines import TypedRelation, WordName, looks_like_relation, relations_in
from atlas.formats.stanford.words import agree, coverage, words_of_text
from atlas.model import Sentence, Word, unreadable

_TREE_START = re.compile(r"\(\s*(?:[^\s()]+\s*)?\([^\s()]|\((?:ROOT|TOP|S)?$")
# Fences of Markdown, and the headings of CoreNLP's text output.
_FURNITURE = re.compile(
    r"(?:```|~~~).*|(?:Sentence #\d+|Document:|Dependency Parse|Constituency parse|Tokens:|\[Text=).*"
)
_MOST_TEXTS = 10  # lines above the relations that may be their text


@dataclass
class _TypedSentence:
    line: int = 0
    comments: list[str] = field(default_factory=list)
    texts: list[NumberedLine] = field(default_factory=list)
    tree: list[NumberedLine] = field(default_factory=list)
    depth: int = 0  # of the tree's open brackets
    relations: list[TypedRelation] = field(default_factory=list)
    forms: dict[int, str] = field(default_factory=dict)  # by their places
    dependents: set[WordName] = field(default_factory=set)
    broken_line: int = 0
    has_root: bool = False
    after_gap: bool = False

    @property
    def has_relations(self) -> bool:
        return bool(self.relations or self.broken_line)

    def is_over_at(self, relation: TypedRelation) -> bool:
        """Without a blank line, a place that now has another word shows that the next sentence has begun."""
        if self.after_gap and self.has_relations and not self._goes_on_with(relation):
            return True
        return any(self.forms.get(name.place or 0, name.form) != name.form for name in names_in([relation]))

    def _goes_on_with(self, relation: TypedRelation) -> bool:
        """A blank line may stand inside a sentence, if the relation after it fills a gap in that one."""
        names = names_in([relation])
        is_second_root = relation.head.is_root and self.has_root
        if self.broken_line or is_second_root or relation.dependent in self.dependents:
            return False
        if all(name.place for name in names):
            return any(name.place in self.forms for name in names)
        return any(_coverage(line, names) == 1 for line in self.texts[-1:])

    def add(self, relation: TypedRelation) -> None:
        self.relations.append(relation)
        self.has_root |= relation.head.is_root
        self.dependents.add(relation.dependent)
        self.forms |= {name.place: name.form for name in names_in([relation]) if name.place}


def read(source: Source) -> Iterator[Sentence]:
    for entry in _entries(source):
        for sentence in _sentences(entry, source):
            for problem in sentence.problems:
                if problem.kind == "ambiguous-link":
                    source.warn(problem.message, problem.line)
            yield sentence


def _entries(source: Source) -> Iterator[_TypedSentence]:
    entry = _TypedSentence()
    tree_comes_first = None
    for number, line in enumerate(source.lines(), 1):
        text = line.strip()
        if not text or _FURNITURE.fullmatch(text):
            entry.after_gap, entry.depth = True, 0
            continue
        relations = relations_in(text, number)
        starts_tree = entry.depth <= 0 and bool(_TREE_START.match(text))
        is_broken = not starts_tree and text[0] not in "#(" and not relations and looks_like_relation(text)
        if tree_comes_first is None and (relations or starts_tree):
            tree_comes_first = starts_tree
        if relations:
            is_over = entry.is_over_at(relations[0]) or (
                len(relations) > 1 and text[0] == "[" and entry.has_relations
            )
        elif starts_tree:
            is_over = bool(entry.tree) or (entry.has_relations and bool(tree_comes_first))
        elif is_broken or text[0] == "#":
            is_over = entry.has_relations and entry.after_gap
        else:
            is_over = entry.depth <= 0 and (entry.has_relations or (bool(entry.tree) and text[0] not in "()"))
        if is_over:
            yield entry
            entry = _TypedSentence()
        entry.line, entry.after_gap = entry.line or number, False
        if relations:
            entry.depth = 0
            for relation in relations:
                entry.add(relation)
        elif starts_tree or entry.depth > 0 or (entry.tree and text[0] in "()"):
            entry.tree.append((number, line))
            entry.depth += text.count("(") - text.count(")")
        elif is_broken:
            entry.broken_line = entry.broken_line or number
        elif text[0] == "#":
            entry.comments.append(text[1:])
        else:
            entry.texts.append((number, text))
        if len(entry.relations) > 3 * limits.MAX_WORDS:
            raise limits.too_many_words(source.name, entry.line)
    if entry.line:
        yield entry


def _sentences(entry: _TypedSentence, source: Source) -> Iterator[Sentence]:
    comments = Block(comments=entry.comments)
    trees = list(sentences_in(entry.tree, source))
    names = names_in(entry.relations) or [WordName(word.form) for tree in trees for word in tree.words]
    text_line, text = _text(entry, names, source)
    bare = Sentence(
        id=comments.id, text=comments.text or text, comments=tuple(entry.comments), line=entry.line
    )
    if entry.broken_line:
        yield unreadable("not a relation of the form nsubj(paints-2, Otter-1)", entry.broken_line, id=bare.id)
        return
    if trees and trees[-1].readable:
        trees[-1] = trees[-1]._replace(id=bare.id or trees[-1].id, text=bare.text, comments=bare.comments)
    if not entry.relations:
        if entry.comments and not trees:
            source.warn("comments with no sentence under them were passed over", entry.line)
        yield from trees
    elif trees and trees[-1].readable and agree(trees[-1].words, names):
        yield from trees[:-1]
        yield with_relations(trees[-1], entry.relations)
    else:
        if trees:
            source.warn(
                "the tree and the relations beside it have other words, and were kept apart", entry.line
            )
        yield from trees
        yield _from_relations(bare, entry, text_line or entry.line, source)


def _text(entry: _TypedSentence, names: list[WordName], source: Source) -> NumberedLine:
    """The line that has most of the words. Others are titles or remarks."""
    best = max(reversed(entry.texts[-_MOST_TEXTS:]), key=lambda item: _coverage(item, names), default=(0, ""))
    if _coverage(best, names) < 0.5:
        best = (0, "")
    for number, _ in [item for item in entry.texts if item != best][:1]:
        source.warn("passed over text that belongs to no relations", number)
    return best


def _coverage(line: NumberedLine, names: list[WordName]) -> float:
    _, text = line
    return coverage(text, names)


def _from_relations(bare: Sentence, entry: _TypedSentence, line: int, source: Source) -> Sentence:
    names = names_in(entry.relations)
    words = words_of_text(bare.text, names, line)
    if len(words) > limits.MAX_WORDS:
        raise limits.too_many_words(source.name, line)
    is_numbered = bool(names) and all(name.place for name in names)
    if words and (agree(words, names) or not is_numbered):
        sentence = bare._replace(words=tuple(words))
        is_tagged = any(word.tag for word in words)
        return with_relations(
            sentence._replace(text=sentence.spelling() if is_tagged else bare.text), entry.relations
        )
    if not is_numbered:
        message = "the order of the words is unknown; write the sentence above the relations, or number them"
        return unreadable(message, entry.line, id=bare.id)
    places = sorted(entry.forms)
    if places[-1] > len(places):
        source.warn(
            "words that no relation names are left out; a line of text above the relations supplies them"
        )
    lines = {
        name.place: relation.line
        for relation in entry.relations
        for name in (relation.head, relation.dependent)
    }
    words = [Word(unescaped(entry.forms[place]), line=lines[place]) for place in places]
    numbers = {place: number for number, place in enumerate(places, 1)}
    return with_relations(bare._replace(words=tuple(words)), entry.relations, numbers)
