"""The XML of the Ancient Greek and Latin Dependency Treebanks, and of the editors Arethusa and Alpheios."""

import re
from collections.abc import Iterator

from atlas.formats.source import Source
from atlas.formats.xml_common import attributes as xml
from atlas.formats.xml_common.classical import ListedNode, linked, positional_features
from atlas.formats.xml_common.elements import Element, looks_like_xml, sentence_elements
from atlas.formats.xml_common.surroundings import PREFIX
from atlas.model import ROOT, Sentence, Word, unreadable
from atlas.model.punctuation import is_punctuation

_WORD = re.compile(rf"<{PREFIX}word\s[^<]*")
_RELATION = re.compile(r"\srelation\s*=")
_FEATURES = ("", "person", "number", "tense", "mood", "voice", "gender", "case", "degree")
_NOT_ANNOTATED = ("", "nil", "UNDEFINED", "---")


def sniff(head: str) -> bool:
    words = _WORD.findall(head) if looks_like_xml(head) else []
    return any(map(_RELATION.search, words)) and not any("deprel" in word for word in words[:1])


def read(source: Source) -> Iterator[Sentence]:
    for elements in sentence_elements(source, "sentence"):
        yield elements if isinstance(elements, Sentence) else _sentence(elements)


def _sentence(elements: list[Element]) -> Sentence:
    top = elements[0]
    sentence_id = top.attributes.pop("id", "")
    rows = [element for element in elements if element.name == "word"]
    listed = []
    for number, row in enumerate(rows, 1):
        is_empty = (
            row.attributes.get("artificial", "") not in ("", "false") or "insertion_id" in row.attributes
        )
        if "form" not in row.attributes and not is_empty:
            return unreadable("a <word> with no form", row.line, id=sentence_id)
        listed.append(_node(row, number, is_empty=is_empty))
    if all(node.is_empty for node in listed):
        return unreadable("a sentence with no <word>", top.line, id=sentence_id)
    bare = Sentence(id=sentence_id, comments=xml.comments_from(top.attributes), line=top.line)
    sentence, _ = linked(bare, listed)
    return _with_loose_punctuation(sentence)


def _node(row: Element, number: int, *, is_empty: bool) -> ListedNode:
    take = row.attributes.pop
    name, head = take("id", str(number)).strip(), take("head", "").strip()
    relation, tag = take("relation", "") or take("deprel", ""), take("postag", "")
    if relation in _NOT_ANNOTATED:
        relation, head = "", "" if head == "0" else head  # the editors start with every word on 0
    form, lemma = take("form", "") or "_", take("lemma", "")
    features, misc = positional_features(tag, _FEATURES), xml.misc_from(row.attributes)
    word = Word(form, lemma, tag, features=features, relation=relation, misc=misc, line=row.line)
    return ListedNode(name, head, word, is_empty)


def _with_loose_punctuation(sentence: Sentence) -> Sentence:
    """The final stop hangs from 0 by the guidelines, but is no root of anything."""
    governing = {node.head for node in sentence.nodes}
    loose = {
        number
        for number, word in enumerate(sentence.words, 1)
        if word.head == ROOT and number not in governing and (word.relation == "AuxK" or is_punctuation(word))
    }
    words = (word._replace(head=None) if k in loose else word for k, word in enumerate(sentence.words, 1))
    return sentence._replace(words=tuple(words))
