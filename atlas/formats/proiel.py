"""PROIEL XML, the format of the PROIEL, TOROT and ISWOC treebanks of old Indo-European languages."""

import re
from collections.abc import Iterator
from itertools import pairwise

from atlas.formats.source import Source
from atlas.formats.xml_common import attributes as xml
from atlas.formats.xml_common.classical import ListedNode, linked, positional_features
from atlas.formats.xml_common.elements import Element, looks_like_xml, sentence_elements
from atlas.formats.xml_common.surroundings import PREFIX
from atlas.model import NO_SPACE, Edge, Problem, Sentence, Word, unreadable

_SIGN = re.compile(rf"<{PREFIX}proiel[\s>]|<{PREFIX}token\s[^<]*?\b(?:head-id|part-of-speech)\s*=")
_FEATURES = (
    *("person", "number", "tense", "mood", "voice"),
    *("gender", "case", "degree", "strength", "inflection"),
)
_BEFORE, _AFTER = "presentation-before", "presentation-after"


def sniff(head: str) -> bool:
    return looks_like_xml(head) and bool(_SIGN.search(head))


def read(source: Source) -> Iterator[Sentence]:
    for elements in sentence_elements(source, "sentence"):
        yield elements if isinstance(elements, Sentence) else _sentence(elements)


def _sentence(elements: list[Element]) -> Sentence:
    top = elements[0]
    sentence_id = top.attributes.pop("id", "")
    tokens = {index: element for index, element in enumerate(elements) if element.name == "token"}
    for token in tokens.values():
        if not token.attributes.get("form") and not token.attributes.get("empty-token-sort"):
            return unreadable("a <token> with no form", token.line, id=sentence_id)
    written = [token for token in tokens.values() if not token.attributes.get("empty-token-sort")]
    if not written:
        return unreadable("a sentence with no <token>", top.line, id=sentence_id)
    # Punctuation is no token: it stands in the attributes that present the words.
    pieces = [token.attributes.get(name, "") for token in written for name in (_BEFORE, "form", _AFTER)]
    text = "".join([top.attributes.pop(_BEFORE, ""), *pieces, top.attributes.pop(_AFTER, "")])
    is_spaced = any(_AFTER in token.attributes for token in written)
    joined = {
        id(token)
        for token, following in pairwise(written)
        if is_spaced and not token.attributes.get(_AFTER) and not following.attributes.get(_BEFORE)
    }
    listed = {index: _node(token, index, is_joined=id(token) in joined) for index, token in tokens.items()}
    comments = xml.comments_from(top.attributes)
    bare = Sentence(id=sentence_id, text=" ".join(text.split()) if is_spaced else "", comments=comments)
    sentence, numbers = linked(bare._replace(line=top.line), list(listed.values()))
    return _with_slashes(sentence, elements, {index: node.id for index, node in listed.items()}, numbers)


def _node(token: Element, index: int, *, is_joined: bool) -> ListedNode:
    rest = {name: value for name, value in token.attributes.items() if name not in (_BEFORE, _AFTER)}
    take = rest.pop
    name, relation, sort = take("id", f"#{index}"), take("relation", ""), rest.get("empty-token-sort")
    head = take("head-id", "") or ("0" if relation else "")
    form, lemma, tag = take("form", "") or f"[{sort}]", take("lemma", ""), take("part-of-speech", "")
    morphology = take("morphology", "")
    misc = xml.misc_from(rest) + ((NO_SPACE,) if is_joined else ())
    features = positional_features(morphology, _FEATURES)
    word = Word(form, lemma, tag, morphology, features, relation=relation, misc=misc, line=token.line)
    return ListedNode(name, head, word, bool(sort))


def _with_slashes(
    sentence: Sentence, elements: list[Element], ids: dict[int, str], numbers: dict[str, int]
) -> Sentence:
    """A slash stands in the token that shares an argument, and names that argument."""
    edges, problems = [], list(sentence.problems)
    for slash in (element for element in elements if element.name == "slash"):
        target = slash.attributes.get("target-id", "")
        if slash.parent not in ids:
            problems.append(
                Problem("misplaced-edge", f"the <slash> to {target} stands in no <token>", slash.line)
            )
        elif numbers.get(target):
            edges.append(
                Edge(numbers[ids[slash.parent]], numbers[target], slash.attributes.get("relation", ""))
            )
        else:
            problems.append(
                Problem("missing-node", f"a slash leads to {target!r}, which is no token here", slash.line)
            )
    return sentence._replace(secondary=tuple(edges), problems=tuple(problems))
