"""Whether a file has the columns of the standard that it looks like, and if not, the plan to read it by."""

from typing import TYPE_CHECKING

from atlas.formats.columns.table import ALIGNING_TABS, CONLLU_COLUMNS, HEAD_CELL, RELATION_CELL, whole_lines
from atlas.formats.table.contents import (
    NO_VALUES,
    filled,
    integer,
    is_numeric,
    is_wordy,
    known_relations,
    names_a_root,
    resembles,
)
from atlas.formats.table.counting import GOOD_FIT, best_counting, remark_on
from atlas.formats.table.guessing import fit_of, head_columns, relation_column
from atlas.formats.table.sampling import ColumnPlan, Dialect, TableSample, sample_of
from atlas.formats.table.survey import has_no_heads_where_named, plan_by_content, plan_by_header, plan_with

if TYPE_CHECKING:
    from atlas.formats.columns.shape import Shape

Verdict = tuple[str | None, ColumnPlan | None]

_NAMES_OF_SHARED_TASKS = {"PLEMMA", "FILLPRED", "SPLIT_FORM", "PPOSS"}
_HEAD_OF_SHARED_TASKS = 8  # its place in CoNLL-2008 and 2009


def verdict(head: str, shape: "Shape") -> Verdict:
    if not shape.format and "\n#BOS" in "\n" + head:
        return None, None  # NEGRA's export, whose parents are phrases
    named = plan_by_header(head)
    if named and _NAMES_OF_SHARED_TASKS.isdisjoint(map(str.upper, named.roles)):
        lines = [line for line in whole_lines(head) if line != named.header]
        sample = sample_of(lines, named.dialect)
        if sample and shape.format in ("conllu", "conllx") and _repeats_the_standard(named, sample, shape):
            return shape.format, None
        if not (shape.format and sample and has_no_heads_where_named(sample, named.roles)):
            return "table", named
        head = "\n".join(lines)
    if shape.format in ("conllu", "conllx") and shape.width <= len(CONLLU_COLUMNS) and shape.width != 9:
        return _of_numbered_rows(head, shape)
    plan = plan_by_content(head, is_aligned=shape.separator == ALIGNING_TABS)
    if shape.format == "malt-tab":
        return _of_malt_tab(head, plan)
    if _has_columns_of_2008(shape) and (not plan or plan.roles.index("HEAD") == _HEAD_OF_SHARED_TASKS):
        return "conll2008", None
    if shape.format == "conll2009" and (not plan or _has_columns_of_2009(shape, plan)):
        return shape.format, None
    if shape.format == "conllu" and plan and _is_faulty_conllu(plan, shape):
        return shape.format, None
    return ("table", plan) if plan else (shape.format, None)


def _is_faulty_conllu(plan: ColumnPlan, shape: "Shape") -> bool:
    """Tabs that line up the columns, or a stray tab in a row or two, make no other format."""
    return plan.roles == CONLLU_COLUMNS or (shape.is_marked and len(shape.rows) < 2)


def _repeats_the_standard(named: ColumnPlan, sample: TableSample, shape: "Shape") -> bool:
    roles = tuple(role.upper() for role in named.roles)
    if roles not in (CONLLU_COLUMNS, (*CONLLU_COLUMNS[:8], "PHEAD", "PDEPREL")) or sample.width != len(roles):
        return False
    has_other_blanks = any(not cell or cell in NO_VALUES for row in sample.rows for cell in row[3:])
    return not has_other_blanks and _counts_as_usual(sample, CONLLU_COLUMNS, is_marked=shape.is_marked)


def _counts_as_usual(sample: TableSample, roles: tuple[str, ...], *, is_marked: bool = False) -> bool:
    words = head_columns(sample.sentences(roles), dict(enumerate(roles)))
    first_ids = [integer(rows[0][0]) for rows in sample.sentences(roles) if "ID" in roles]
    if 2 * first_ids.count(0) > len(first_ids) or (len(words) > 2 and plan_with(sample, roles).ids_run_on):
        return False
    counting, fit = best_counting(words)
    # In a few sentences of CoNLL-U, a word that is its own head is more likely a slip than a convention.
    is_slip = is_marked and len(words) < 3 and counting.root_is_own_head
    has_root = any("0" in sentence.heads for sentence in words) and counting.heads_are == "ids"
    return is_slip or fit < GOOD_FIT or has_root or not remark_on(counting, words)


def _of_numbered_rows(head: str, shape: "Shape") -> Verdict:
    """Ten columns, or the first six to eight of them."""
    as_standard = shape.format, None
    other_name = "conllx" if shape.width < len(CONLLU_COLUMNS) else "table"
    sample = sample_of(whole_lines(head), Dialect(shape.separator))
    if sample and sample.open_ended and not shape.is_regular and sample.width >= len(CONLLU_COLUMNS):
        plan = plan_by_content(head)
        return ("table", plan) if plan and not _is_faulty_conllu(plan, shape) else as_standard
    if not sample or sample.width != shape.width:
        return as_standard
    roles = CONLLU_COLUMNS[: shape.width]
    if "HEAD" in roles and fit_of(sample, dict(enumerate(roles))) >= GOOD_FIT:
        if _has_relations_elsewhere(sample) and (plan := plan_by_content(head)):
            return other_name, plan
        if _counts_as_usual(sample, roles, is_marked=shape.is_marked) and not _has_other_header(sample):
            return as_standard
        plan = plan_by_content(head)
        if plan and (plan.header or plan.roles[: HEAD_CELL + 1] == roles[: HEAD_CELL + 1]):
            return "table", plan if plan.header else plan._replace(note="")
        return "table", plan_with(sample, roles)
    heads = filled(sample.columns[HEAD_CELL]) if "HEAD" in roles else []
    plan = plan_by_content(head)
    # A column of heads with faults in it is no reason to take another.
    if plan and plan.roles.index("HEAD") != HEAD_CELL and not (shape.is_marked and is_numeric(heads)):
        # CoNLL-U that is only tagged has no heads, but its forms or tags may be numbers that happen to fit.
        is_weak = not _has_known_relations(sample, plan) if shape.is_marked else "DEPREL" not in plan.roles
        is_chance = not heads and "HEAD" in roles and is_weak and (shape.is_marked or len(sample.rows) < 10)
        if not is_chance:
            return other_name, plan
    is_senseless = heads and not shape.is_marked and len(heads) > 1 and not any(map(str.isdecimal, heads))
    return (None, None) if is_senseless else as_standard


def _has_known_relations(sample: TableSample, plan: ColumnPlan) -> bool:
    return any(
        known_relations(column)
        for column, role in zip(sample.columns, plan.roles, strict=False)
        if role == "DEPREL"
    )


def _has_other_header(sample: TableSample) -> bool:
    first = sample.rows[0]
    return all(integer(cell) is None for cell in first) and all(map(is_wordy, zip(first[1:], strict=True)))


def _has_relations_elsewhere(sample: TableSample) -> bool:
    columns = sample.columns
    place = relation_column(columns, {0: "ID", 1: "FORM", 2: "LEMMA", HEAD_CELL: "HEAD"})
    if place is None or place == RELATION_CELL:
        return False
    is_blank = sample.width <= RELATION_CELL or not is_wordy(columns[RELATION_CELL])
    return (is_blank and place > RELATION_CELL) or (
        names_a_root(columns[place]) and (is_blank or not known_relations(columns[RELATION_CELL]))
    )


def _of_malt_tab(head: str, plan: ColumnPlan | None) -> Verdict:
    standard = ("FORM", "UPOS", "HEAD", "DEPREL")
    sample = sample_of(whole_lines(head), plan.dialect) if plan else None
    if plan and sample:
        is_standard = plan.roles in (standard, standard[:3]) and not plan.header
        return "malt-tab", None if is_standard and _counts_as_usual(sample, plan.roles) else plan
    for separator in "\t ":  # the trees are faulty, but the columns may still be the standard ones
        sample = sample_of(whole_lines(head), Dialect(separator))
        if (
            sample
            and sample.width == len(standard)
            and list(map(is_numeric, sample.columns[:3])) == [False, False, True]
        ):
            return "malt-tab", None
    return None, None


def _has_columns_of_2008(shape: "Shape") -> bool:
    if shape.width <= len(CONLLU_COLUMNS) or not shape.rows:
        return False
    _, forms, _, _, _, split_forms, _, _, heads, relations, *_ = zip(*shape.rows, strict=True)
    return is_numeric(heads) and is_wordy(relations) and resembles(split_forms, forms)


def _has_columns_of_2009(shape: "Shape", plan: ColumnPlan) -> bool:
    places = (_HEAD_OF_SHARED_TASKS, _HEAD_OF_SHARED_TASKS + 1)  # gold and predicted
    heads = [[row[place] for row in shape.rows if len(row) > place] for place in places]
    if "DEPREL" in plan.roles and plan.roles.index("DEPREL") - 2 not in places:
        return False
    has_root = all("0" in column or not filled(column) for column in heads) and all(
        row[0] != "0" for row in shape.rows
    )
    return plan.roles.index("HEAD") in places and not any(map(is_wordy, heads)) and has_root
