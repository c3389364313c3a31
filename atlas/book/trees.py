"""A sentence as rows of the book: its number and flags, its text, and its diagram."""

import re
from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

from atlas.analysis.constituency import phrases_of
from atlas.analysis.statistics import Statistics
from atlas.book.flags import Flagged, flag_words, flagged_entries
from atlas.book.flow import Row
from atlas.book.press import LEFT, RIGHT, Press, Type, diamond, hairline, sentence_target
from atlas.book.templates import Comments
from atlas.layout.compose import lay_out
from atlas.layout.diagram import Piece
from atlas.layout.options import Emphasis
from atlas.layout.subject import Subject, prepare
from atlas.messages import located
from atlas.model import Sentence
from atlas.render.pdf.painter import stacked
from atlas.text.scripts import in_quotes, may_be_right_to_left

_OPENING_CHARACTERS = 90
_ROLE = attrgetter("role")
_BATCH_WORDS = 1000


class Item(NamedTuple):
    """A sentence to print. A booklet may print one several times, each under its own heading."""

    sentence: Sentence
    emphasis: Emphasis | None = None
    label: str = ""  # instead of its number
    caption: str = ""  # instead of the layout's
    remarks: tuple[str, ...] = ()
    target: str = ""


class Entry(NamedTuple):
    """What the contents and bookmarks need to know of a printed sentence."""

    number: int
    label: str
    id: str
    opening: str
    file: str
    target: str


class Typeset(NamedTuple):
    """A batch of sentences, ready to flow onto pages."""

    sentences: list[tuple[Entry, list[Row]]]
    statistics: Statistics
    flagged: list[Flagged]
    signs: set[str]  # what the legend has to explain


def batches(items: Iterable[Item], volume_size: int = 0) -> Iterator[list[Item]]:
    """Batches of about equal work, none of which straddles two volumes."""
    batch: list[Item] = []
    work = 0
    for count, item in enumerate(items, 1):
        batch.append(item)
        work += len(item.sentence.words) + 4
        if work >= _BATCH_WORDS or (volume_size and count % volume_size == 0):
            yield batch
            batch, work = [], 0
    if batch:
        yield batch


def typeset(press: Press, items: Sequence[Item]) -> Typeset:
    design, ignore_punct = press.design, press.edition.ignore_punct
    batch = Typeset([], Statistics(ignore_punct), [], set())
    for item in items:
        sentence, number = item.sentence, item.sentence.number or 0
        subject = prepare(sentence, design.style, ignore_punct)
        phrases = subject.phrases or phrases_of(sentence, ignore_punct)
        batch.statistics.add(sentence, subject.analysis, phrases)
        batch.flagged.extend(flagged_entries(subject, press.words))
        text = sentence.text or sentence.spelling()
        label, target = item.label or press.label(number), item.target or sentence_target(number)
        entry = Entry(number, label, sentence.id, text[:_OPENING_CHARACTERS], sentence.file, target)
        rows = _rows(press, item, subject, entry, text, batch.signs) if design.parts.trees else []
        batch.sentences.append((entry, rows))
    return batch


def _rows(press: Press, item: Item, subject: Subject, entry: Entry, text: str, signs: set[str]) -> list[Row]:
    design, sentence = press.design, item.sentence
    rows = _caption(press, item, subject, entry, text)
    caption_rows = len(rows)
    if "translation" in design.diagram.rows and sentence.translation(design.diagram.translation):
        signs.add("translation")
    if sentence.readable:
        diagram = lay_out(subject, press.shaper, press.diagram_options, item.emphasis)
        signs.add(subject.style)
        for index, strip in enumerate(diagram.strips):
            signs.update(map(_ROLE, strip.pieces), map(_ROLE, strip.rows))
            rows.append(Row(press.paint(strip), diagram.spacing if index else 3.0))
    # A sentence splits across pages only if it is taller than one.
    if sum([row.ink.height + row.space for row in rows]) <= design.height:
        rows = [Row(stacked([(row.space, row.ink) for row in rows]), guide=entry.label)]
    else:
        kept = caption_rows if caption_rows < 8 else 2
        rows = [Row(row.ink, row.space, k < kept, entry.label, "", entry.label) for k, row in enumerate(rows)]
    rows[0] = Row(rows[0].ink, press.sizes.text * 1.5, rows[0].keep, entry.label, entry.target, stretch=True)
    return rows


def _caption(press: Press, item: Item, subject: Subject, entry: Entry, text: str) -> list[Row]:
    sentence, drawing = item.sentence, press.design.diagram
    values = press.values | {
        "number": entry.label,
        "id": sentence.id,
        "text": text,
        "file": file_name(sentence),
        "line": sentence.line,
        "length": len(sentence.words),
        "comments": _comments(sentence) if press.templates.use_jinja else None,
    }
    caption = item.caption or press.templates.render("caption", values)
    caption = "" if caption == entry.label else caption
    hidden = bool(sentence.secondary) and subject.style == "arcs" and not drawing.enhanced
    aside = press.words["secondary_hidden"] if hidden else ""
    rows = headline(press, entry.label, caption, " · ".join(flag_words(subject, press.words)), aside)
    if sentence.readable:
        rows += press.paragraph(press.templates.render("text", values), press.body)
    if "translation" in drawing.rows and (translation := sentence.translation(drawing.translation)):
        rows += press.paragraph(
            in_quotes(translation), Type("serif-italic", press.sizes.text * 0.94, "muted"), align=LEFT
        )
    remarks = item.remarks or [
        located(file_name(sentence), problem.line or sentence.line, problem.message)
        if problem.severity == "error"
        else problem.message
        for problem in sentence.problems
    ]
    for remark in remarks:
        if may_be_right_to_left(remark):  # the marks keep English around quoted words in its order
            remark = "\u200e" + re.sub("([”'|])", "\\1\u200e", remark)
        rows += press.paragraph(remark, Type("sans", press.sizes.note * 1.1, "accent"), 1.0, LEFT)
    return rows


def headline(press: Press, label: str, caption: str, flags: str = "", aside: str = "") -> list[Row]:
    """The number, the caption and the flags, joined by a rule. What does not fit goes under them."""
    width, gap, note = press.width, 5.0, press.note
    number = press.text(label, Type("sans-bold", press.sizes.text * 0.94), 0.0, width / 2)
    pieces: list[Piece] = [number]
    left, right = number.box[2] + gap, width
    below: list[Row] = []
    for words, type in ((flags, note._replace(role="accent")), (aside, note)):
        if words and press.shaper.shape(words, type.face).width * type.size > (right - left) * 0.7:
            below += press.paragraph(words, type, align=LEFT)
        elif words:
            text = press.text(words, type, right, width, RIGHT)
            pieces.append(text)
            right = text.x - gap
    if (
        caption
        and "\n" not in caption
        and press.shaper.shape(caption, "sans").width * note.size <= right - left
    ):
        text = press.text(caption, note, left, width)
        pieces.insert(1, text)
        left = text.box[2] + gap
    else:
        below[:0] = press.paragraph(caption, note, align=LEFT)
    if right - left > gap:
        pieces.append(hairline(left, right, -note.size * 0.3))
    if flags:
        pieces.append(diamond(-min(9.0, min(press.design.margins[2:]) / 2), -number.size * 0.36))
    return [Row(press.ink(pieces)), *below]


def file_name(sentence: Sentence) -> str:
    """Without its folder, so that the book is the same wherever it is built."""
    return sentence.file.rpartition("/")[2].rpartition("\\")[2]


def _comments(sentence: Sentence) -> Comments:
    pairs = (comment.partition("=") for comment in sentence.comments)
    return Comments({name.strip(): value.strip() for name, equals, value in pairs if equals})
