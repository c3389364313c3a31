"""A sentence as rows of the book: its number and flags, its text, and its diagram."""

import re
from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

from atlas.analysis.analysed import AnalysedSentence
from atlas.analysis.constituency import phrases_of
from atlas.analysis.statistics import Statistics
from atlas.book.flags import Flagged, flag_words, flagged_entries
from atlas.book.flow import Row
from atlas.book.templates import Comments
from atlas.book.typesetter import LEFT, RIGHT, TextStyle, Typesetter, diamond, hairline, sentence_target
from atlas.corpus.preparation import prepare
from atlas.layout.compose import lay_out
from atlas.layout.diagram import Piece
from atlas.layout.options import Emphasis
from atlas.messages import located
from atlas.model import Sentence
from atlas.text.scripts import in_quotes, may_be_right_to_left

_OPENING_CHARACTERS = 90
_ROLE = attrgetter("role")
_BATCH_WORDS = 1000


class SentenceToPrint(NamedTuple):
    """A sentence to print. A booklet may print one several times, each under its own heading."""

    sentence: Sentence
    emphasis: Emphasis | None = None
    label: str = ""  # instead of its number
    caption: str = ""  # instead of the layout's
    remarks: tuple[str, ...] = ()
    target: str = ""


class PrintedSentence(NamedTuple):
    """What the contents and bookmarks need to know of a printed sentence."""

    number: int
    label: str
    id: str
    opening: str
    file: str
    target: str


class TypesetBatch(NamedTuple):
    """A batch of sentences, ready to flow onto pages."""

    sentences: list[tuple[PrintedSentence, list[Row]]]
    statistics: Statistics
    flagged: list[Flagged]
    signs: set[str]  # what the legend has to explain


def batches(items: Iterable[SentenceToPrint], volume_size: int = 0) -> Iterator[list[SentenceToPrint]]:
    """Batches of about equal work, none of which straddles two volumes."""
    batch: list[SentenceToPrint] = []
    work = 0
    for count, item in enumerate(items, 1):
        batch.append(item)
        work += len(item.sentence.words) + 4
        if work >= _BATCH_WORDS or (volume_size and count % volume_size == 0):
            yield batch
            batch, work = [], 0
    if batch:
        yield batch


def typeset(typesetter: Typesetter, items: Sequence[SentenceToPrint]) -> TypesetBatch:
    design, ignore_punct = typesetter.design, typesetter.edition.ignore_punct
    batch = TypesetBatch([], Statistics(ignore_punct), [], set())
    for item in items:
        sentence, number = item.sentence, item.sentence.number or 0
        analysed = prepare(sentence, design.as_phrases, ignore_punct)
        phrases = analysed.phrases or phrases_of(sentence, ignore_punct)
        batch.statistics.add(sentence, analysed.analysis, phrases)
        batch.flagged.extend(flagged_entries(analysed, typesetter.words))
        text = sentence.text or sentence.spelling()
        label, target = item.label or typesetter.label(number), item.target or sentence_target(number)
        entry = PrintedSentence(number, label, sentence.id, text[:_OPENING_CHARACTERS], sentence.file, target)
        rows = _rows(typesetter, item, analysed, entry, text, batch.signs) if design.parts.trees else []
        batch.sentences.append((entry, rows))
    return batch


def _rows(
    typesetter: Typesetter,
    item: SentenceToPrint,
    analysed: AnalysedSentence,
    entry: PrintedSentence,
    text: str,
    signs: set[str],
) -> list[Row]:
    design, sentence = typesetter.design, item.sentence
    rows = _caption(typesetter, item, analysed, entry, text)
    caption_rows = len(rows)
    if "translation" in design.diagram.rows and sentence.translation(design.diagram.translation):
        signs.add("translation")
    if sentence.readable:
        diagram = lay_out(analysed, typesetter.shaper, typesetter.diagram_options, item.emphasis)
        signs.add(typesetter.diagram_options.style_for(analysed).name)
        for index, strip in enumerate(diagram.strips):
            signs.update(map(_ROLE, strip.pieces), map(_ROLE, strip.rows))
            rows.append(Row(typesetter.paint(strip), diagram.spacing if index else 3.0))
    # A sentence splits across pages only if it is taller than one.
    if sum([row.painted.height + row.space for row in rows]) <= design.height:
        rows = [Row(typesetter.stacked(rows), guide=entry.label)]
    else:
        kept = caption_rows if caption_rows < 8 else 2
        rows = [
            Row(row.painted, row.space, k < kept, entry.label, "", entry.label) for k, row in enumerate(rows)
        ]
    rows[0] = Row(
        rows[0].painted, typesetter.sizes.text * 1.5, rows[0].keep, entry.label, entry.target, stretch=True
    )
    return rows


def _caption(
    typesetter: Typesetter,
    item: SentenceToPrint,
    analysed: AnalysedSentence,
    entry: PrintedSentence,
    text: str,
) -> list[Row]:
    sentence, drawing = item.sentence, typesetter.design.diagram
    values = typesetter.values | {
        "number": entry.label,
        "id": sentence.id,
        "text": text,
        "file": file_name(sentence),
        "line": sentence.line,
        "length": len(sentence.words),
        "comments": _comments(sentence) if typesetter.templates.use_jinja else None,
    }
    caption = item.caption or typesetter.templates.render("caption", values)
    caption = "" if caption == entry.label else caption
    hidden = (
        bool(sentence.secondary)
        and typesetter.diagram_options.style_for(analysed).draws_arcs
        and not drawing.enhanced
    )
    aside = typesetter.words["secondary_hidden"] if hidden else ""
    rows = headline(
        typesetter, entry.label, caption, " · ".join(flag_words(analysed, typesetter.words)), aside
    )
    if sentence.readable:
        rows += typesetter.paragraph(typesetter.templates.render("text", values), typesetter.body)
    if "translation" in drawing.rows and (translation := sentence.translation(drawing.translation)):
        rows += typesetter.paragraph(
            in_quotes(translation),
            TextStyle("serif-italic", typesetter.sizes.text * 0.94, "muted"),
            align=LEFT,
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
        rows += typesetter.paragraph(
            remark, TextStyle("sans", typesetter.sizes.note * 1.1, "accent"), 1.0, LEFT
        )
    return rows


def headline(typesetter: Typesetter, label: str, caption: str, flags: str = "", aside: str = "") -> list[Row]:
    """The number, the caption and the flags, joined by a rule. What does not fit goes under them."""
    width, gap, note = typesetter.width, 5.0, typesetter.note
    number = typesetter.text(label, TextStyle("sans-bold", typesetter.sizes.text * 0.94), 0.0, width / 2)
    pieces: list[Piece] = [number]
    left, right = number.right + gap, width
    below: list[Row] = []
    for words, type in ((flags, note._replace(role="accent")), (aside, note)):
        if words and typesetter.shaper.shape(words, type.face).width * type.size > (right - left) * 0.7:
            below += typesetter.paragraph(words, type, align=LEFT)
        elif words:
            text = typesetter.text(words, type, right, width, RIGHT)
            pieces.append(text)
            right = text.x - gap
    if (
        caption
        and "\n" not in caption
        and typesetter.shaper.shape(caption, "sans").width * note.size <= right - left
    ):
        text = typesetter.text(caption, note, left, width)
        pieces.insert(1, text)
        left = text.right + gap
    else:
        below[:0] = typesetter.paragraph(caption, note, align=LEFT)
    if right - left > gap:
        pieces.append(hairline(left, right, -note.size * 0.3))
    if flags:
        margins = typesetter.design.margins
        pieces.append(diamond(-min(9.0, min(margins.inner, margins.outer) / 2), -number.size * 0.36))
    return [Row(typesetter.text_line(pieces)), *below]


def file_name(sentence: Sentence) -> str:
    """Without its folder, so that the book is the same wherever it is built."""
    return sentence.file.rpartition("/")[2].rpartition("\\")[2]


def _comments(sentence: Sentence) -> Comments:
    pairs = (comment.partition("=") for comment in sentence.comments)
    return Comments({name.strip(): value.strip() for name, equals, value in pairs if equals})
