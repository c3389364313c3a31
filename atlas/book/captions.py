"""What stands over a sentence's diagram: its number and flags, its text, and any remarks."""

import re
from string import digits
from typing import NamedTuple

from atlas.analysis.analysed import AnalysedSentence
from atlas.book.flags import flag_words
from atlas.book.flow import Row
from atlas.book.items import Remark, SentenceToPrint
from atlas.book.setter import LEFT, RIGHT, Setter, TextStyle
from atlas.book.templates import Comments
from atlas.book.typesetter import Typesetter, diamond, hairline
from atlas.layout.diagram import Link, Piece, Text
from atlas.messages import located
from atlas.model import Sentence
from atlas.text.scripts import in_quotes, may_be_right_to_left, runs_right_to_left
from atlas.text.shaping import Shaped, join


class Caption(NamedTuple):
    name: str
    flags: str
    aside: str
    text: str
    translation: str
    remarks: tuple[Remark, ...]


def caption_of(setter: Setter, item: SentenceToPrint, analysed: AnalysedSentence, label: str) -> Caption:
    sentence, drawing = item.sentence, setter.design.diagram
    values = setter.values | {
        "number": label,
        "id": sentence.id,
        "text": sentence.text or sentence.spelling(),
        "file": file_name(sentence),
        "line": sentence.line,
        "length": len(sentence.words),
        "comments": _comments(sentence) if setter.templates.use_jinja else None,
    }
    name = item.caption or setter.templates.render("caption", values)
    hides_edges = (
        sentence.secondary and setter.diagram_options.style_for(analysed).draws_arcs and not drawing.enhanced
    )
    translation = sentence.translation(drawing.translation) if "translation" in drawing.rows else ""
    return Caption(
        "" if name == label else name,
        " · ".join(flag_words(analysed, setter.words)),
        setter.words["secondary_hidden"] if hides_edges else "",
        setter.templates.render("text", values) if sentence.readable and not item.only_words else "",
        translation and in_quotes(translation),
        item.remarks or tuple(map(Remark, _problems(sentence))),
    )


def caption_rows(
    typesetter: Typesetter, item: SentenceToPrint, analysed: AnalysedSentence, label: str, width: float
) -> list[Row]:
    caption = caption_of(typesetter, item, analysed, label)
    rows = headline(typesetter, width, label, caption.name, caption.flags, caption.aside)
    rows += typesetter.paragraph(caption.text, typesetter.body, width=width)
    if caption.translation:
        is_mirrored = runs_right_to_left([word.form for word in item.sentence.words], typesetter.edition.lang)
        style = TextStyle("serif-italic", typesetter.sizes.text * 0.94, "muted")
        rows += typesetter.paragraph(
            caption.translation, style, align=RIGHT if is_mirrored else LEFT, width=width
        )
    for remark in caption.remarks:
        rows += _remark_rows(typesetter, remark, width)
    return rows


def _remark_rows(typesetter: Typesetter, remark: Remark, width: float) -> list[Row]:
    text = remark.text
    style = TextStyle("sans", typesetter.sizes.note * 1.1, "muted" if remark.is_aside else "accent")
    if may_be_right_to_left(text):  # the marks keep English around quoted words in its order
        text = "\u200e" + re.sub("([”'|])", "\\1\u200e", text)
    if not remark.links:
        return typesetter.paragraph(text, style, 1.0, LEFT, width=width)
    last = typesetter.text(text, style, 0.0, width / 2)
    pieces: list[Piece] = [last]
    for label, target in remark.links:
        last = typesetter.text(label, style._replace(face="sans-bold"), last.right + style.size / 2, width)
        pieces += last, Link(last.box, target, "")
    return [Row(typesetter.text_line(pieces), 1.0)]


def _problems(sentence: Sentence) -> list[str]:
    return [
        located(file_name(sentence), problem.line or sentence.line, problem.message)
        if problem.severity == "error"
        else problem.message
        for problem in sentence.problems
    ]


def headline(
    typesetter: Typesetter, width: float, label: str, caption: str, flags: str = "", aside: str = ""
) -> list[Row]:
    """The number, the caption and the flags, joined by a rule. What does not fit goes under them."""
    gap, note = 5.0, typesetter.note
    number = typesetter.text(label, TextStyle("sans-bold", typesetter.sizes.text * 0.94), 0.0, width / 2)
    pieces: list[Piece] = [number]
    left, right = number.right + gap, width
    below: list[Row] = []
    for words, type in ((flags, note._replace(role="accent")), (aside, note)):
        if words and typesetter.shaper.shape(words, type.face).width * type.size > (right - left) * 0.7:
            below += typesetter.paragraph(words, type, align=LEFT, width=width)
        elif words:
            text = typesetter.text(words, type, right, width, RIGHT)
            pieces.append(text)
            right = text.x - gap
    name = _shaped_name(typesetter, caption)
    if caption and "\n" not in caption and name.width * note.size <= right - left:
        pieces.insert(1, text := Text(left, 0.0, name, note.size, note.role))
        left = text.right + gap
    elif caption:
        below[:0] = typesetter.paragraph(caption, note, align=LEFT, width=width)
    if right - left > gap:
        pieces.append(hairline(left, right, -note.size * 0.3))
    if flags:
        margins = typesetter.design.margins
        pieces.append(diamond(-min(9.0, min(margins.inner, margins.outer) / 2), -number.size * 0.36))
    return [Row(typesetter.text_line(pieces)), *below]


def _shaped_name(setter: Setter, caption: str) -> Shaped:
    """Ids are long and differ only in their last digits, so the rest is shaped only once."""
    shape, stem = setter.shaper.face("sans"), caption.rstrip(digits)
    return join([shape(stem), shape(caption[len(stem) :])]) if caption.isascii() and stem else shape(caption)


def file_name(sentence: Sentence) -> str:
    return base_name(sentence.file)


def base_name(file: str) -> str:
    """Without its folder, so that the book is the same wherever it is built."""
    return file.rpartition("/")[2].rpartition("\\")[2]


def _comments(sentence: Sentence) -> Comments:
    pairs = (comment.partition("=") for comment in sentence.comments)
    return Comments({name.strip(): value.strip() for name, equals, value in pairs if equals})
