"""Tables of words that follow no standard: a header, the user or the content says what each column is.

survey.py makes the plan of a file, from its header (headers.py) or its content (guessing.py).
rows.py reads the file by that plan, and records.py does the same for JSON and Python's objects.
Both hand their rows to assembly.py, which finds how heads are counted (counting.py).
"""

from collections.abc import Iterator

from atlas.formats.columns.shape import shape_of
from atlas.formats.source import Source
from atlas.messages import AtlasError
from atlas.model import Sentence


def sniff(head: str) -> bool:
    return shape_of(head).format == "table"


def read(source: Source) -> Iterator[Sentence]:
    from atlas.formats.table.rows import read_by_plan
    from atlas.formats.table.survey import plan_by_content, plan_by_header, plan_by_user, why_no_plan

    head = source.head()
    if source.columns:
        return read_by_plan(source, plan_by_user(head, source.columns, source.name))
    plan = shape_of(head).plan or plan_by_header(head) or plan_by_content(head)
    if plan is None:
        raise AtlasError(f"{source.name}: {why_no_plan(head) or 'holds no table of words'}")
    return read_by_plan(source, plan)
