"""The sentence elements of an XML file, each parsed by itself.

So an ill-formed sentence costs no other. And since the parser never sees the DOCTYPE,
there is no entity that it could expand or fetch.
"""

import re
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from atlas.formats.limits import MAX_LINE_CHARACTERS, too_many_words
from atlas.formats.source import Source
from atlas.formats.xml_common.surroundings import PREFIX, Surroundings
from atlas.model import Sentence, unreadable

if TYPE_CHECKING:
    from lxml.etree import _Element

_HIDING = re.compile(r"""<(?<!=["']<)(?:!--|!\[CDATA\[)""")
_CLOSERS = {"<!--": "-->", "<![CDATA[": "]]>"}
_ID = re.compile(r"""\sid\s*=\s*["']([^"'<>]*)""")


class Element(NamedTuple):
    """An element, free of namespaces."""

    name: str
    attributes: dict[str, str]
    line: int
    parent: int  # its index among the sentence's elements


class _ElementText(NamedTuple):
    text: str
    line: int


def looks_like_xml(head: str) -> bool:
    """Whether markup starts within the first few lines, and not in a cell or comment of another format."""
    return any(line.lstrip().startswith("<") for line in head.lstrip().split("\n", 20)[:20])


def sentence_elements(source: Source, name: str) -> Iterator[list[Element] | Sentence]:
    """For each `name` element, itself and all within it in document order; or else a placeholder."""
    surroundings = Surroundings(source, name)
    for chunk in _chunks(source, name, surroundings):
        if chunk.text:
            yield _parsed(chunk, surroundings.prefixes - {"xml", "xmlns"})
        else:
            yield unreadable(f"</{name}> ends a sentence whose start tag is missing", chunk.line)


def _chunks(source: Source, name: str, outside: Surroundings) -> Iterator[_ElementText]:
    # A tag that fills an attribute, as in word="<s>", is a fault of that one sentence.
    boundary = re.compile(
        rf"""<(?<!=["']<)(?:(?P<start>{PREFIX}{name})(?=[\s/>]|$)|(?P<end>/{PREFIX}{name})\s*(?:>|$)"""
        rf"|/{PREFIX}(?:body|corpus|subcorpus|treebank)\s*>)"
    )
    pieces: list[str] = []
    first_line = size = number = 0  # first_line is 0 between sentences
    for number, line in enumerate(_without_comments(source.lines()), 1):
        done = 0
        for match in boundary.finditer(line):
            before = line[done : match.start()]
            if first_line:
                end_tag = f"<{match['end']}>" if match["end"] else ""
                yield _ElementText("\n".join([*pieces, before + end_tag]), first_line)
            else:
                outside.see(before, number)
                if match["start"] or match["end"]:
                    outside.at_sentence(lacks_start=bool(match["end"]))
                if match["end"]:
                    yield _ElementText("", number)
            if not match["start"] and not match["end"]:
                outside.see(match[0], number)
            pieces, size = [], 0
            first_line, done = (number, match.start()) if match["start"] else (0, match.end())
        if first_line:
            pieces.append(line[done:])
            size += len(line) - done + 1
            if size > MAX_LINE_CHARACTERS:
                raise too_many_words(source.name, first_line)
        else:
            outside.see(line[done:], number)
    if first_line:
        yield _ElementText("\n".join(pieces), first_line)
    outside.at_end(number)


def _without_comments(lines: Iterable[str]) -> Iterator[str]:
    """As many lines, less comments and CDATA. One that is never closed is left for the parser to report."""
    rest = iter(lines)
    never_closed: set[str] = set()
    while (line := next(rest, None)) is not None:
        kept, done = [], 0
        while match := _HIDING.search(line, done):
            closer = _CLOSERS[match[0]]
            kept.append(line[done : match.start()])
            ahead: list[str] = []
            end = -1 if closer in never_closed else line.find(closer, match.end())
            while end < 0 and closer not in never_closed and (following := next(rest, None)) is not None:
                ahead.append(following)
                end = following.find(closer)
            if end < 0:
                if closer not in never_closed:
                    never_closed.add(closer)
                    rest = iter(ahead)
                kept.append(match[0])
                done = match.end()
                continue
            if ahead:
                yield "".join(kept)
                yield from [""] * (len(ahead) - 1)
                kept, line = [], ahead[-1]
            done = end + len(closer)
        yield "".join(kept) + line[done:]


def _parsed(chunk: _ElementText, prefixes: set[str]) -> list[Element] | Sentence:
    from lxml import etree  # late, so that recognising another format does not pay for it

    declarations = "".join(f' xmlns:{prefix}="urn:{prefix}"' for prefix in sorted(prefixes))
    document = f"<file{declarations}>{chunk.text.rstrip()}</file>".encode(errors="replace")
    parser = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False, encoding="utf-8")
    try:
        return _flattened(etree.fromstring(document, parser)[0], chunk.line - 1)
    except etree.XMLSyntaxError as error:
        found = _ID.search(chunk.text.partition(">")[0])
        line = chunk.line + max(error.lineno or 1, 1) - 1
        return unreadable(_cause(error.msg or ""), line, id=found[1] if found else "")


def _cause(message: str) -> str:
    message = " ".join(re.sub(r",? (?:line|column) \d+", "", message).split())[:120]
    if entity := re.match(r"Entity '(.*)' not defined", message):
        return f"the entity &{entity[1]}; is never expanded; write its text instead"
    if unclosed := re.match(r"Opening and ending tag mismatch: (\S+) and file$", message):
        return f"ill-formed XML: <{unclosed[1]}> is not closed"
    if "EntityRef" in message:
        return "ill-formed XML: write & as &amp;"
    return f"ill-formed XML: {message}"


def _local(name: str) -> str:
    """The name without its namespace."""
    return name[name.rfind("}") + 1 :]


def _flattened(top: "_Element", offset: int) -> list[Element]:
    indexes: dict[_Element | None, int] = {}
    found: list[Element] = []
    for node in top.iter("*"):
        indexes[node] = len(found)
        attributes = {_local(str(key)): str(value) for key, value in node.items()}
        line = offset + (node.sourceline or 1)  # type: ignore[operator]
        found.append(Element(_local(node.tag), attributes, line, indexes.get(node.getparent(), 0)))
    return found
