"""Making the plan by which a table is read: from the user's list, its header, or its content."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise

from atlas.formats.columns.quoting import is_quoted
from atlas.formats.columns.table import ALIGNING_TABS, trimmed, whole_lines
from atlas.formats.table.contents import filled, integer, is_numeric, share
from atlas.formats.table.counting import GOOD_FIT
from atlas.formats.table.guessing import Roles, fit_of, guessed_roles, relation_column
from atlas.formats.table.headers import (
    ROLES,
    SKIPPED,
    is_known,
    names_columns,
    roles_of,
    spoken,
    with_other_names,
)
from atlas.formats.table.sampling import ColumnPlan, Dialect, TableSample, sample_of
from atlas.messages import AtlasError

_SEPARATORS = ("\t", ALIGNING_TABS, ",", ";", " ")
_LONGEST_PREAMBLE = 30
_LINES_COMPARED = 200
_REMEDY = "name the columns with --columns, as in id,form,tag,head,relation"


def plan_by_header(head: str) -> ColumnPlan | None:
    lines = whole_lines(head)
    for index, line in enumerate(lines[:_LONGEST_PREAMBLE]):
        for separator in _SEPARATORS:
            first_cell = line.strip().partition(separator[0])[0]
            dialect = Dialect(separator, is_quoted(first_cell))
            header = dialect.split(line)
            if names_columns(header) and (plan := _under(header, line, lines[index + 1 :], dialect)):
                return plan
    return None


def _under(header: list[str], line: str, lines: list[str], dialect: Dialect) -> ColumnPlan | None:
    sample = sample_of(lines, dialect)
    if sample is None:
        return None
    header = header[: max(sample.width, len(trimmed(header)))]
    if sample.width == len(header) - 1 and header[0] == "#":
        header = header[1:]
    elif sample.width == len(header) + 1 and is_numeric(sample.columns[0]):
        # R and pandas print no name over the index, but a name may as well be missing at the end.
        header = max(["", *header], [*header, ""], key=partial(_fit_of_names, sample))
    elif sample.width > len(header) and sample.open_ended:
        header += [""] * (sample.width - len(header))
    elif sample.width < len(header) and dialect.separator != " ":  # the last columns are empty
        blanks = [""] * (len(header) - sample.width)
        groups = [[row + blanks for row in group] for group in sample.groups]
        sample = sample if sample.open_ended else sample._replace(width=len(header), groups=groups)
        header = header[: sample.width]
    is_prose = dialect.separator == " " and 2 * len(list(filter(is_known, header))) <= len(header)
    if sample.width != len(header) or is_prose:
        return None
    columns = sample.columns
    names = roles_of(header, columns)
    roles = {place: name for place, name in enumerate(names) if name in ROLES}
    guessed = _unnamed_roles(sample, roles)
    roles |= guessed
    if "HEAD" not in roles.values() and not {"ID", "UPOS"} <= set(roles.values()):
        return None  # some other list of words
    if not any(filled(columns[place]) for place, role in roles.items() if role == "FORM"):
        return None
    taken = [f"the column {header[place]!r} was taken for the {spoken(guessed[place])}" for place in guessed]
    return plan_with(sample, with_other_names(roles, header), " and ".join(taken))._replace(header=line)


def _fit_of_names(sample: TableSample, header: list[str]) -> float:
    roles = dict(enumerate(roles_of(header, sample.columns)))
    return fit_of(sample, roles) if "HEAD" in roles.values() else 0


def _unnamed_roles(sample: TableSample, roles: Roles) -> Roles:
    """The heads and the relations, if their columns have names that we do not know."""
    found: Roles = {}
    columns = sample.columns
    if "HEAD" not in roles.values():
        free = [place for place, column in enumerate(columns) if place not in roles and is_numeric(column)]
        fits = {place: fit_of(sample, roles | {place: "HEAD"}) for place in free}
        if not fits or max(fits.values()) < GOOD_FIT:
            return found
        found[max(fits, key=fits.__getitem__)] = "HEAD"
    if "DEPREL" not in roles.values() and (place := relation_column(columns, roles | found)) is not None:
        found[place] = "DEPREL"
    return found


def plan_by_content(head: str, *, is_aligned: bool = False) -> ColumnPlan | None:
    for sample in _samples(head, is_aligned=is_aligned):
        sample, header, line = _without_strange_header(sample, head)
        if roles := guessed_roles(sample):
            names = with_other_names(roles, header)
            taken = ",".join(map(spoken, names))
            lack = (
                ""
                if "DEPREL" in names and _is_filled(sample, names.index("DEPREL"))
                else ", with no relation"
            )
            note = f"the columns were taken as {taken}{lack}; if that is wrong, name them with --columns"
            return plan_with(sample, names, note)._replace(header=line)
    return None


def _is_filled(sample: TableSample, place: int) -> bool:
    return bool(filled(sample.columns[place]))


def _samples(head: str, *, is_aligned: bool = False) -> Iterator[TableSample]:
    lines = whole_lines(head)
    for separator in _SEPARATORS:
        sample = sample_of(lines, Dialect(separator))
        if separator == "\t" and "\t\t" in head and (aligned := sample_of(lines, Dialect(ALIGNING_TABS))):
            # Two tabs in a row may hold an empty cell, or just line up the columns.
            is_doubled = is_aligned or (sample and not any(map(any, sample.columns[1::2])))
            if not sample or is_doubled or _regular_rows(aligned, lines) > _regular_rows(sample, lines):
                sample = aligned
        if sample and separator != ALIGNING_TABS:
            yield sample


def _regular_rows(sample: TableSample, lines: list[str]) -> int:
    widths = Counter(len(sample.dialect.split(line)) for line in lines[:_LINES_COMPARED] if "\t" in line)
    return max(widths.values(), default=0)


def _without_strange_header(sample: TableSample, head: str) -> tuple[TableSample, list[str], str]:
    """A first row with words where all others have numbers names the columns, in whatever language."""
    first, *rest = sample.groups[0]
    body = sample._replace(groups=[group for group in (rest, *sample.groups[1:]) if group])
    numeric = [place for place, column in enumerate(body.columns) if is_numeric(column)]
    if numeric and all(any(map(str.isalpha, first[place])) or not first[place] for place in numeric):
        lines = (line for line in whole_lines(head) if sample.dialect.split(line)[: sample.width] == first)
        if len(set(first)) == len(first) and (line := next(lines, "")):
            return body, first, line
    return sample, [""] * sample.width, ""


def plan_by_user(head: str, listed: Sequence[str], file: str) -> ColumnPlan:
    named = plan_by_header(head)
    lines = [line for line in whole_lines(head) if not named or line != named.header]
    dialects = [named.dialect] if named else map(Dialect, _SEPARATORS)
    samples = list(filter(None, (sample_of(lines, dialect) for dialect in dialects)))
    wide_enough = [sample for sample in samples if sample.width >= len(listed)]
    if named and samples and len(named.roles) == len(listed):
        return plan_with(samples[0], roles_of(listed))._replace(header=named.header)
    if not wide_enough:
        found = f"has {samples[0].width} columns" if samples else "has no regular columns"
        raise AtlasError(f"{file}: {found}, but --columns names {len(listed)}")
    sample = next((sample for sample in wide_enough if sample.width == len(listed)), wide_enough[0])
    sample, _, line = (sample, [], named.header) if named else _without_strange_header(sample, head)
    roles = roles_of([*listed, *[""] * (sample.width - len(listed))])
    if has_no_heads_where_named(sample, roles):
        place = roles.index("HEAD")
        example = filled(sample.columns[place])[0][:20]
        raise AtlasError(
            f"{file}: column {place + 1} holds {example!r} and the like, not heads as --columns says"
        )
    others = [role for role in roles if role not in ROLES]
    note = f"these columns are kept as attributes: {', '.join(others)}" if others else ""
    return plan_with(sample, roles, note)._replace(header=line)


def has_no_heads_where_named(sample: TableSample, roles: Sequence[str]) -> bool:
    """Whether what is called the heads holds neither numbers nor words of the text."""
    columns = dict(zip(roles, sample.columns, strict=False))
    heads, forms = filled(columns.get("HEAD", ())), set(columns.get("FORM", ()))
    has_numbers = any(integer(cell) is not None for cell in heads) and len(heads) < 10
    return (
        bool(heads) and not has_numbers and not is_numeric(heads) and share(heads, forms.__contains__) < 0.5
    )


def listed_columns(given: str | Sequence[str] | None) -> tuple[str, ...]:
    """The names in the option `columns`, checked."""
    joined = given if isinstance(given, str) else ",".join(map(str, given or ()))
    names = [name.strip() for name in joined.split(",")] if "," in joined else joined.split()
    names = [SKIPPED if name in ("", "_") else name for name in names]
    if "FORM" not in roles_of(names):
        raise AtlasError(f"--columns must name the form, as in id,form,tag,head,relation; not {joined!r}")
    for name in names:
        if name != SKIPPED and names.count(name) > 1 and name != "tag":
            raise AtlasError(f"--columns names {name!r} twice; write - for a column to skip")
    return tuple(names)


def plan_with(sample: TableSample, roles: Sequence[str], note: str = "") -> ColumnPlan:
    ids_run_on = False
    if "ID" in roles and len(sample.rows) > len(sample.groups) > 1:
        place = roles.index("ID")
        ends = [(integer(last[-1][place]), integer(this[0][place])) for last, this in pairwise(sample.groups)]
        ids_run_on = all(last is not None and this == last + 1 for last, this in ends)
        if ids_run_on and "HEAD" in roles:  # or is it a stray blank line within a sentence?
            head = roles.index("HEAD")
            ids_run_on = len(ends) > 2 or all(
                {row[head] for row in group} <= {"0", "-1", *(row[place] for row in group)}
                for group in sample.groups
            )
    return ColumnPlan(tuple(roles), sample.dialect, "", sample.open_ended, ids_run_on, note)


def why_no_plan(head: str) -> str:
    """For a text that is a table at all."""
    for sample in _samples(head):
        if len(sample.rows) == 1 and names_columns(sample.rows[0]):
            return "it has a header, but no rows"
        if sample.dialect.separator != " " or any(map(is_numeric, sample.columns)):
            cause = (
                "none holds words"
                if all(map(is_numeric, sample.columns))
                else "none holds heads that make trees"
            )
            return f"it has {sample.width} columns, but {cause}; {_REMEDY}"
    return ""
