"""The PARC 700 and TiGer dependency banks, which list relations between lemmas in no order."""

import re
from collections.abc import Iterator
from itertools import islice
from pathlib import PurePath

from atlas.formats.depbank.syntax import Record, excerpt, records, unescape
from atlas.formats.limits import MAX_WORDS
from atlas.formats.source import Source
from atlas.messages import AtlasError
from atlas.model import Sentence, unreadable

# Directions are learnt from this many sentences before the first of them is put in order.
_BATCH = 5_000
_SIGNATURE = re.compile(r"(?:^|[()])[ \t]*+(?:sentence_form\(|structure\(\s*+\w++\([^\n~]{1,200}~\d)", re.M)
_OPENING = re.compile(r"^[ \t]*+sentence\s*+\(\s*+[a-z_]++[ \t]*+\(", re.M)
_NAME_THEN_INITIAL = re.compile(r"[a-z]{2}\.? +[A-Z]\.")
_TIGER_FILE = re.compile(r"tiger-db-(\d{1,9})\b")


def sniff(head: str) -> bool:
    return bool(_OPENING.search(head) and _SIGNATURE.search(head))


def read(source: Source) -> Iterator[Sentence]:
    # Late, so that recognising other formats does not pay for these.
    from atlas.derive.word_order import WordOrder
    from atlas.formats.depbank.markup import graph

    remaining = records(source)
    order = None
    while batch := list(islice(remaining, _BATCH)):
        graphs = [None if _why_unreadable(record) else graph(record) for record in batch]
        readable = [each for each in graphs if each]
        order = order or WordOrder(readable, getattr(source, "lang", None), source.warn)
        sentences = order.recover(readable)
        for record, each in zip(batch, graphs, strict=True):
            id, number = _identity(record, source.name if len(batch) == 1 else "")
            if each is None:
                yield unreadable(_why_unreadable(record), record.line, id=id, number=number)
            else:
                yield _with_header(next(sentences), record)._replace(id=id, number=number)
    if order is None:
        raise AtlasError(f"{source.name}: no 'sentence(' block; is it in the depbank format?")


def _why_unreadable(record: Record) -> str:
    text = record.fields.get("sentence_form")
    if text is None or not unescape(text.body):
        return "the sentence has no sentence_form, so its words are unknown"
    if len(text.body.split()) > MAX_WORDS or len(text.body) > 20 * MAX_WORDS:
        return f"the sentence_form has more than {MAX_WORDS:,} words or {20 * MAX_WORDS:,} characters"
    if len(record.facts) > 10 * MAX_WORDS:
        return f"the structure has more than {10 * MAX_WORDS:,} facts"
    return ""


def _ids(record: Record) -> list[str]:
    """The sentence's names. PARC gives the one in the Penn Treebank first, and then its own."""
    return unescape(record.fields["id"].body).replace(",", " ").split() if "id" in record.fields else []


def _identity(record: Record, own_file: str) -> tuple[str, int | None]:
    names = _ids(record)
    if not names:
        return "", None
    field = record.fields["id"]
    if len(names) > field.body.count(",") + 1:
        record.fault(f"missing comma in the id {excerpt(field.body)}", field.line)
    digits = re.search(r"(?<!\d)\d{1,9}$", names[-1])
    number = int(digits[0]) if digits else None
    # Where TiGer's file names and ids disagree, the file name is nearly always right (By 2009).
    named = _TIGER_FILE.match(PurePath(own_file).name)
    if named and int(named[1]) != number:
        number = int(named[1])
        record.fault(f"the id is {excerpt(names[-1])}, but the file is named for {number}", field.line)
    return names[-1], number


def _with_header(sentence: Sentence, record: Record) -> Sentence:
    comments = [f" source_id = {name}" for name in _ids(record)[:-1]]
    for name in ("date", "validators"):
        if field := record.fields.get(name):
            comments.append(f" {name} = {unescape(field.body)}")
            if name == "validators" and _NAME_THEN_INITIAL.search(field.body):
                record.fault(f"missing comma in the validators {excerpt(field.body)}", field.line)
    problems = sorted([*record.problems, *sentence.problems], key=lambda problem: problem.line)
    return sentence._replace(comments=tuple(comments), problems=tuple(problems), line=record.line)
