"""Telling the columns of a table by what they hold. The head column is the one that makes trees."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from atlas.formats.columns.table import CONLLU_COLUMNS
from atlas.formats.table.contents import (
    Column,
    counts_up,
    filled,
    integer,
    is_numeric,
    is_wordy,
    known_relations,
    names_a_root,
    resembles,
    share,
)
from atlas.formats.table.counting import GOOD_FIT, HeadColumns, best_counting, is_root_row
from atlas.formats.table.sampling import Row, TableSample
from atlas.model.punctuation import UNIVERSAL_TAGS

Roles = dict[int, str]  # by the place of the column

_ENTITY = re.compile(r"O|[BIESLU]-\w+")
_PAIRS = re.compile(r"[^=|]+=.*")
_LINKS = re.compile(r"[0-9.]+:.+")
_MOST_TRIED = 12  # columns of numbers


class _HeadChoice(NamedTuple):
    fit: float
    head: int
    id: int | None


def head_columns(sentences: Sequence[list[Row]], roles: Roles) -> list[HeadColumns]:
    """Of the words alone, without ranges and empty nodes."""
    places = {role: place for place, role in roles.items()}
    places.setdefault("ID", places.get("INDEX", -1))
    result = []
    for rows in sentences:
        words = [row for row in rows if places["ID"] < 0 or integer(row[places["ID"]]) is not None]
        if len(words) > 1 and places["ID"] >= 0:
            first = words[0]
            if any(is_root_row(first[places["ID"]], cell, first[places["HEAD"]]) for cell in first[:3]):
                del words[0]
        ids, forms, heads, relations = (
            [row[places[role]] for row in words] if places.get(role, -1) >= 0 else []
            for role in ("ID", "FORM", "HEAD", "DEPREL")
        )
        if words:
            result.append(HeadColumns(heads, ids, forms, relations))
    return result


def fit_of(sample: TableSample, roles: Roles) -> float:
    sentences = sample.sentences([roles.get(place, "") for place in range(sample.width)])
    return best_counting(head_columns(sentences, roles))[1]


def guessed_roles(sample: TableSample) -> Roles | None:
    """None if no column makes trees, or none holds words."""
    columns = sample.columns
    choice = _head_choice(sample)
    if choice is None:
        return None
    roles = {choice.head: "HEAD"}
    if choice.id is not None:
        roles |= {choice.id: "ID"} | _before_the_ids(sample, choice.id, choice.head)
    free = [place for place in range(sample.width) if place not in roles]
    wordy = [place for place in free if is_wordy(columns[place])]
    # A relation may stand first, as in typed dependencies. A form rarely looks like one.
    form = next((place for place in wordy if known_relations(columns[place]) < 0.5), None)
    if form is None:
        return None
    roles[form] = "FORM"
    if (relation := relation_column(columns, roles, by_place=True)) is not None:
        roles[relation] = "DEPREL"
    if [roles.get(place) for place in (0, 1, 6)] == ["ID", "FORM", "HEAD"] and relation in (7, None):
        has_lemmas = resembles(columns[2], columns[form]) or share(columns[2], str.isupper) < 0.8
        has_features = not is_numeric(columns[5]) and share(columns[5], _ENTITY.fullmatch) < 0.5
        if has_lemmas and has_features:
            roles |= dict(enumerate(CONLLU_COLUMNS[:7]))
    return roles | _lexical_roles(columns, roles, form, choice.head)


def _head_choice(sample: TableSample) -> _HeadChoice | None:
    columns = sample.columns
    numeric = [place for place, column in enumerate(columns) if is_numeric(column)][:_MOST_TRIED]
    counters = [place for place in numeric if counts_up(columns[place])]
    first_word = next((place for place, column in enumerate(columns) if is_wordy(column)), 0)
    choices = []
    for head in numeric:
        if head in counters and head < first_word:
            continue
        # Of two counters, the first is likely to number the rows of the whole table.
        for id in [*reversed([place for place in counters if place < head][:3]), None]:
            fit = fit_of(sample, {head: "HEAD"} | ({} if id is None else {id: "ID"}))
            is_chain = head in counters and len(sample.rows) > 3  # any count is a tree of a kind
            choices.append(_HeadChoice(fit - 0.8 if is_chain else fit, head, id))

    def merit(choice: _HeadChoice) -> float:
        """Other numbers may make a tree by chance. Heads have a root, and labels beside them."""
        beside = columns[max(choice.head - 1, 0) : choice.head + 2]
        has_labels = any(known_relations(column) > 0.3 or names_a_root(column) for column in beside)
        has_root = not {"0", "-1"}.isdisjoint(columns[choice.head])
        return choice.fit + (0.2 if has_labels else 0) + (0.15 if has_root else 0)

    good = [choice for choice in choices if choice.fit >= GOOD_FIT]
    best = max(map(merit, good), default=0)
    return next((choice for choice in good if merit(choice) >= best - 0.1), None)


def _before_the_ids(sample: TableSample, id: int, head: int) -> Roles:
    """Columns that stay the same through each sentence name it, or its document."""
    sentences = sample.sentences(["ID" if place == id else "" for place in range(sample.width)])
    columns = sample.columns
    constant = [
        place
        for place in range(id)
        if place != head and all(len({row[place] for row in rows}) == 1 for rows in sentences)
    ]
    roles = {place: "INDEX" for place in range(id)[:1] if place != head and counts_up(columns[place])}
    if any(len(rows) > 1 for rows in sentences):
        roles |= dict(zip(constant[:1], ["DOCUMENT"], strict=False))
        for place in constant[-1:]:
            if len({rows[0][place] for rows in sentences}) == len(sentences):
                roles[place] = "SENTENCE"
    return roles


def relation_column(columns: Sequence[Column], roles: Roles, *, by_place: bool = False) -> int | None:
    """The free column that has the usual names of relations; or, `by_place`, one beside the heads."""
    head = next(place for place, role in roles.items() if role == "HEAD")
    free = [place for place, column in enumerate(columns) if place not in roles and _holds_labels(column)]
    after = next((place for place in range(head + 1, len(columns)) if not is_numeric(columns[place])), None)
    known = {place: known_relations(columns[place]) for place in free}
    for place in (head - 1, after):
        if place in known and place is not None and names_a_root(columns[place]):
            known[place] += 0.3
    best = max(free, key=lambda place: known[place] + (0.2 if place == after else 0), default=None)
    if best is not None and known[best] >= 0.3:
        return best
    if by_place and after in free and share(columns[after], UNIVERSAL_TAGS.__contains__) < 0.8:
        return after
    return None


def _holds_labels(column: Column) -> bool:
    is_other = any(share(column, pattern.fullmatch) > 0.6 for pattern in (_ENTITY, _PAIRS, _LINKS))
    return is_wordy(column) and not is_other and 2 * len(filled(column)) >= len(column)


def _lexical_roles(columns: Sequence[Column], given: Roles, form: int, head: int) -> Roles:
    roles = dict(given)

    def take(role: str, place: int) -> None:
        if role not in roles.values() and place not in roles:
            roles[place] = role

    tags = []
    for place, column in enumerate(columns):
        if place in roles:
            continue
        is_before_heads = place < head or head < form
        if not filled(column):
            if place == form + 1:
                take("LEMMA", place)
            elif head == 6 and place in (7, 8, 9):
                take(CONLLU_COLUMNS[place], place)
        elif share(column, _LINKS.fullmatch) > 0.8 and not is_before_heads:
            take("DEPS", place)
        elif share(column, _PAIRS.fullmatch) > 0.5 or share(column, lambda cell: "|" in cell) > 0.3:
            is_misc = not is_before_heads and not any("Number=" in cell for cell in column)
            take("MISC" if is_misc else "FEATS", place)
            take("MISC", place)
        elif resembles(column, columns[form]):
            take("LEMMA", place)
        elif is_wordy(column) and share(column, _ENTITY.fullmatch) < 0.5:
            is_universal = share(column, UNIVERSAL_TAGS.__contains__) > 0.9
            if is_universal or is_before_heads or head == form + 1:
                tags.append((not is_universal, place))
    for role, (_, place) in zip(("UPOS", "XPOS", "FEATS"), sorted(tags), strict=False):
        take(role, place)
    return roles
