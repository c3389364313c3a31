"""Cohorts to sentences."""

import re
from collections import Counter
from collections.abc import Container, Iterable, Iterator

from atlas.derive.cg_functions import is_punctuation
from atlas.formats.cg.cohorts import Cohort, CohortLink, MarkupLine, Reading, scan
from atlas.formats.cg.segments import Segment, segments
from atlas.formats.cg.tags import parse_tags
from atlas.formats.source import Source
from atlas.messages import AtlasError
from atlas.model import NO_SPACE, ROOT, Attributes, Edge, MultiwordToken, Problem, Sentence, Word, unreadable

# VISL writes $ before punctuation.
MARKED_PUNCTUATION = re.compile(r"\$[\W_]+")
PUNCTUATION_MARK = ("Prefix", "$")
# The form of a word inside a multiword token, where it is not the one that a reader would take.
FORM = "WordForm"

_PASSED_OVER = {
    "text": "passed over text that belongs to no word",
    "removed": "passed over readings that a grammar had removed",
}
_Link = CohortLink | None


def read(source: Source) -> Iterator[Sentence]:
    head = source.head()
    blank_markers = found = False
    for segment in segments(_reporting(scan(source.lines(), head), source), head):
        found = True
        blank_markers = blank_markers or any(cohort.spaced for cohort in segment.cohorts)
        yield _sentence(segment, blank_markers)
    if not found and head.strip():
        raise AtlasError(
            f'{source.name}:1: no Constraint Grammar here: expected "<word>" lines with readings, '
            "or lines such as: word [lemma] N @SUBJ> #1->2"
        )


def _reporting(items: Iterable[Cohort | MarkupLine], source: Source) -> Iterator[Cohort | MarkupLine]:
    counts: Counter[str] = Counter()
    first: dict[str, int] = {}
    for item in items:
        if isinstance(item, MarkupLine) and item.kind in _PASSED_OVER:
            counts[item.kind] += 1
            first.setdefault(item.kind, item.line)
        else:
            yield item
    for kind, count in counts.items():
        extent = f" ({count} lines, the first here)" if count > 1 else ""
        source.warn(_PASSED_OVER[kind] + extent, first[kind])


def _sentence(segment: Segment, blank_markers: bool) -> Sentence:
    bare = Sentence(comments=tuple(segment.comments), line=segment.line)
    name = segment.id or bare.comment("sent_id") or ""
    if segment.fault:
        return unreadable(segment.fault.text, segment.fault.line, id=name)
    words: list[Word] = []
    links: list[_Link] = []
    tokens, problems, rivals = [], [], []
    for cohort in segment.cohorts:
        first = len(words) + 1
        joined = blank_markers and not cohort.spaced and cohort is not segment.cohorts[-1]
        own_words, own_links = _words(cohort, (NO_SPACE,) if joined else ())
        words += own_words
        links += own_links
        if len(own_words) > 1:
            tags = parse_tags(cohort.tags)
            misc = tags.misc + ((NO_SPACE,) if joined else ())
            tokens.append(
                MultiwordToken(first, len(words), _unquoted(cohort.form), tags.features, misc, cohort.line)
            )
        if len(cohort.readings) > 1:
            message = f"{cohort.form!r} has {len(cohort.readings)} readings; the first is shown"
            problems.append(Problem("ambiguous-reading", message, cohort.line, first, "suspicion"))
            rivals += [(first, reading[0]) for reading in cohort.readings[1:]]
    positions = _positions(links, words, problems)
    _attach(words, links, positions, problems)
    secondary = _rival_edges(rivals, links, positions, problems)
    return bare._replace(
        words=tuple(words),
        multiword_tokens=tuple(tokens),
        secondary=secondary,
        id=name,
        text=bare.comment("text") or "",
        problems=tuple(problems),
    )


def _words(cohort: Cohort, spacing: Attributes) -> tuple[list[Word], list[_Link]]:
    """The cohort's word, and one more for each sub-reading that has a number of its own."""
    main, *subreadings = cohort.readings[0] if cohort.readings else [Reading("", "", None, cohort.line)]
    link = main.link or next((reading[0].link for reading in cohort.readings if reading[0].link), None)
    separate, kept = [], []
    taken = {link.number if link else None}
    for depth, part in enumerate(subreadings, 1):
        if part.link and part.link.number not in taken:
            separate.append(part)
            taken.add(part.link.number)
        else:
            kept.append((f"Reading1.{depth}", _verbatim(part)))
    for count, reading in enumerate(cohort.readings[1:], 2):
        kept += [
            (f"Reading{count}" + (f".{k}" if k else ""), _verbatim(part)) for k, part in enumerate(reading)
        ]
    if separate:
        parts = [(main, cohort.form, tuple(kept)), *((part, "", ()) for part in separate)]
        words = [_renamed(_word(part, form, part.line, misc)) for part, form, misc in parts]
        return words, [link, *(part.link for part in separate)]
    if cohort.tags:
        main = main._replace(tags=f"{main.tags} {cohort.tags}")
    if MARKED_PUNCTUATION.fullmatch(cohort.form):
        if not MARKED_PUNCTUATION.fullmatch(cohort.form[1:]):  # else the $ only guards another
            kept.insert(0, PUNCTUATION_MARK)
        return [_word(main, cohort.form[1:], cohort.line, (*kept, *spacing))], [link]
    return [_word(main, cohort.form, cohort.line, (*kept, *spacing))], [link]


def _word(reading: Reading, form: str, line: int, misc: Attributes) -> Word:
    tags = parse_tags(reading.tags)
    lemma = _unquoted(reading.lemma)
    form = _unquoted(form) or lemma or "_"
    return Word(
        form, lemma, tags.tag, tags.fine_tag, tags.features, None, tags.relation, tags.misc + misc, line
    )


def _renamed(word: Word) -> Word:
    form = dict(word.misc).get(FORM)
    return (
        word._replace(form=form, misc=tuple((key, value) for key, value in word.misc if key != FORM))
        if form
        else word
    )


def _unquoted(text: str) -> str:
    """Inside a form or lemma, a backslash keeps a quote before a space from ending it."""
    return re.sub(r'"\\(\\*\s)', r'"\1', text) if "\\" in text else text


def _verbatim(reading: Reading) -> str:
    return f'"{reading.lemma}" {reading.tags}'.rstrip()


def _positions(links: list[_Link], words: list[Word], problems: list[Problem]) -> dict[int, int]:
    """From the file's numbers to ours. A word with no link counts on from the one before."""
    positions = {ROOT: ROOT}
    claimed = {link.number for link in links if link}
    last = None
    for position, link in enumerate(links, 1):
        if link is None:
            if (last or 0) + 1 not in claimed:
                last = (last or 0) + 1
                positions.setdefault(last, position)
            continue
        number = link.number
        if number in positions or (last is not None and number - 1 not in claimed and number != last + 1):
            cause = "is used twice" if number and number in positions else f"follows #{last or 0}"
            problems.append(
                Problem("bad-numbering", f"#{number} {cause}", words[position - 1].line, position)
            )
        positions.setdefault(number, position)
        last = number
    return positions


def _attach(
    words: list[Word], links: list[_Link], positions: dict[int, int], problems: list[Problem]
) -> None:
    governing = {link.head for link in links if link and link.number != link.head}
    for position, (word, link) in enumerate(zip(words, links, strict=True), 1):
        if link is None:
            continue
        number, head = link
        if means_unattached(word, number, head, governing):
            continue
        if head in positions:
            words[position - 1] = word._replace(head=positions[head])
        else:
            problems.append(Problem("head-out-of-range", f"head {head} is no word here", word.line, position))


def means_unattached(word: Word, number: int, head: int | None, governing: Container[int | None]) -> bool:
    """CG-3 links loose punctuation to itself, and VISL to the root."""
    parked = head == ROOT and word.relation in ("", "PU") and number not in governing
    return (parked or head == number) and is_punctuation(word)


def _rival_edges(
    rivals: list[tuple[int, Reading]], links: list[_Link], positions: dict[int, int], problems: list[Problem]
) -> tuple[Edge, ...]:
    """The links of further readings, where they differ from the first one's."""
    edges = []
    for position, reading in rivals:
        if reading.link and reading.link != links[position - 1]:
            head = reading.link.head
            message = f"another reading has the head {head}"
            problems.append(Problem("ambiguous-link", message, reading.line, position, "suspicion"))
            if head in positions:
                edges.append(Edge(positions[head], position, parse_tags(reading.tags).relation))
    return tuple(dict.fromkeys(edges))
