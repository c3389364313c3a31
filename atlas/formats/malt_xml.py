"""Malt-XML: a <sentence> of <word> elements, each with its head."""

import re
from collections.abc import Iterable, Iterator

from atlas.formats import perseus
from atlas.formats.losses import Losses
from atlas.formats.source import Source
from atlas.formats.xml_common import attributes as xml
from atlas.formats.xml_common.conjuncts import with_conjunct_labels
from atlas.formats.xml_common.elements import Element, looks_like_xml, sentence_elements
from atlas.formats.xml_common.surroundings import PREFIX
from atlas.model import ROOT, Problem, Sentence, Word, unreadable
from atlas.model.formats import traits
from atlas.model.walks import word_above

_WORD = re.compile(rf"""<{PREFIX}word\s[^<]*?\bform\s*=\s*["']""")
_HEADER = re.compile(r"""<attribute\s+name\s*=\s*["'](?:form|postag|deprel)["']""")
_SCHEMA = ("id", "form", "lemma", "postag", "head", "deprel")
_FIELDS = (*_SCHEMA, "xpos", "feats")
_OTHER_NAMES = {
    "head": re.compile(r"(?i)(head|parent|gov|governor|dephead)([-_]?id)?"),
    "deprel": re.compile(r"(?i)dep[-_]?rel|relation|rel|dep|afun|label"),
}
# Bick's export from CG keeps every tag, and so goes beyond the schema. So may a Malt-XML file.


def sniff(head: str) -> bool:
    return (
        looks_like_xml(head) and bool(_WORD.search(head) or _HEADER.search(head)) and not perseus.sniff(head)
    )


def read(source: Source) -> Iterator[Sentence]:
    for elements in sentence_elements(source, "sentence"):
        if isinstance(elements, Sentence):
            yield elements
        else:
            _rename_to_schema(elements, source)
            yield _sentence(elements)


def _rename_to_schema(elements: list[Element], source: Source) -> None:
    """Other tools write the same elements, with names of their own for the head and the relation."""
    words = [element.attributes for element in elements if element.name == "word"]
    for standard, others in _OTHER_NAMES.items():
        if any(standard in attributes for attributes in words):
            continue
        found = (name for attributes in words for name in attributes if others.fullmatch(name))
        if name := next(found, None):
            source.warn(f"words with no {standard} have the attribute {name}, which was taken for it")
            for attributes in words:
                attributes[standard] = attributes.pop(name, "")


def _sentence(elements: list[Element]) -> Sentence:
    top = elements[0]
    sentence_id, text = top.attributes.pop("id", ""), top.attributes.pop("text", "")
    rows = [element for element in elements if element.name == "word"]
    if not rows:
        return unreadable("a sentence with no <word>", top.line, id=sentence_id)
    numbers: dict[str, int] = {}
    problems = []
    for k, row in enumerate(rows, 1):
        if "form" not in row.attributes:
            return unreadable("a <word> with no form", row.line, id=sentence_id)
        name = row.attributes.pop("id", str(k)).strip()
        if numbers.setdefault(name, k) != k:
            problems.append(Problem("duplicate-id", f"word id {name} is given twice", row.line, k))
    numbers.setdefault("0", ROOT)
    words = []
    for k, row in enumerate(rows, 1):
        head = row.attributes.pop("head", "").strip()
        if head not in numbers and head not in ("", "_"):
            problems.append(Problem("head-out-of-range", f"head {head} is no word here", row.line, k))
        words.append(_word(row, numbers.get(head) if head else None))
    comments = xml.comments_from(top.attributes)
    return Sentence(
        tuple(words), id=sentence_id, text=text, comments=comments, problems=tuple(problems), line=top.line
    )


def _word(row: Element, head: int | None) -> Word:
    take = row.attributes.pop
    return Word(
        form=take("form"),
        lemma=take("lemma", ""),
        tag=take("postag", "") or take("pos", "") or take("cpostag", ""),
        fine_tag=take("xpos", ""),
        features=xml.unpacked(take("feats", "")),
        head=head,
        relation=take("deprel", ""),
        misc=xml.misc_from(row.attributes),
        line=row.line,
    )


def write(sentences: Iterable[Sentence], losses: Losses) -> Iterator[str]:
    # The header lists the tags in use, so the body has to wait for it.
    declared: dict[str, set[str]] = {"form": set()}
    body = []
    for count, given in enumerate(sentences, 1):
        sentence = with_conjunct_labels(given, losses)
        lines = [f"    <sentence{xml.spelled(_sentence_attributes(given, count, losses))}>\n"]
        for k, word in enumerate(sentence.words, 1):
            attributes = _word_attributes(word, given, losses)
            for name, value in attributes.items():
                declared.setdefault(name, set()).update([value] if name in ("postag", "deprel") else [])
            lines.append(f'      <word id="{k}"{xml.spelled(attributes)}/>\n')
        body.append(xml.legal("".join(lines), given, losses) + "    </sentence>\n")
    yield xml.DECLARATION + "<treebank>\n  <head>\n    <annotation>\n"
    for name, values in declared.items():
        listed = "".join(f'        <value name="{xml.escaped(value)}"/>\n' for value in sorted(values))
        content = f">\n{xml.legal(listed)}      </attribute>" if values else "/>"
        yield f'      <attribute name="{name}"{content}\n'
    yield "    </annotation>\n  </head>\n  <body>\n"
    yield from body
    yield "  </body>\n</treebank>\n"


def _sentence_attributes(sentence: Sentence, count: int, losses: Losses) -> dict[str, str]:
    keeps_id = traits(sentence.format).has_malt_ids or re.fullmatch("[0-9]+", sentence.id)
    spaced = " ".join(word.form for word in sentence.words)
    lost = {
        "sentence ids other than numbers": sentence.id and not keeps_id,
        "the sentence's text": sentence.text not in ("", spaced),
        "empty nodes, whose dependents move up": sentence.empty_nodes,
        "multiword tokens": sentence.multiword_tokens,
        "phrases": sentence.phrases,
        "secondary edges": sentence.secondary,
        "enhanced edges": sentence.enhanced,
    }
    for what, present in lost.items():
        if present:
            losses.note(what, sentence)
    number = (sentence.position or count) if sentence.number is None else abs(sentence.number)
    sentence_id = sentence.id if keeps_id and sentence.id else str(number)
    return {"id": sentence_id} | xml.comment_attributes(sentence, ("user", "date"), losses)


def _word_attributes(word: Word, sentence: Sentence, losses: Losses) -> dict[str, str]:
    head = word_above(word.head, sentence)
    values = {
        "lemma": word.lemma,
        "postag": word.tag or word.fine_tag,
        "head": "" if head is None else str(head),
        "deprel": word.relation,
    }
    if traits(sentence.format).fits_malt_xml:
        values |= {"xpos": word.fine_tag, "feats": xml.packed(word.features)}
        values |= xml.misc_attributes(word.misc, _FIELDS, apart=True)
    else:
        values["chunk"] = dict(word.misc).get("chunk", "")
        if word.fine_tag not in ("", values["postag"]):
            losses.note("a second word class", sentence)
        if word.features or any(name != "chunk" for name, _ in word.misc):
            losses.note("features and other attributes", sentence)
    return {"form": word.form} | {name: value for name, value in values.items() if value}
