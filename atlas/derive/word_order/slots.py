"""What a graph asks of the text: a slot for each word that should, or may, be there."""

from collections.abc import Callable
from enum import IntEnum
from typing import NamedTuple

from atlas.derive.word_order.search import FORBIDDEN

# What it costs for a word to stand before its head, and after it.
Sides = tuple[int, int]
ANYWHERE = (0, 0)
BEFORE = (0, FORBIDDEN)
SELDOM_AFTER = (0, 120)
MOSTLY_BEFORE = (0, 60)
MOSTLY_AFTER = (60, 0)
AFTER = (FORBIDDEN, 0)

MISFIT = 60  # the cost of a form that disagrees with one feature


class Need(IntEnum):
    """How much a slot wants a word. The value is the cost of going without."""

    SPARE = 0  # takes only what is left over when all others have chosen
    OPTIONAL = 70
    EXPECTED = 300  # may be shared with another slot, or be left out
    ATTRIBUTE = 600
    NODE = 20_000


def _fits(form: str) -> int:
    return 0


class Slot(NamedTuple):
    """A node's own word or, if it has a label, a word that the node governs through an attribute."""

    node: int
    lemmas: tuple[str, ...]
    need: Need
    label: str = ""
    sides: Sides = ANYWHERE
    misfit: Callable[[str], int] = _fits  # the cost of a form, which comes in lower case
    in_compound: bool = False  # may be a part of a written word
    exact: bool = False  # the lemmas are the very forms


def one_of(forms: str, cost: int = MISFIT) -> Callable[[str], int]:
    """A misfit that favours the forms listed."""
    favoured = frozenset(forms.split())
    return lambda form: 0 if form in favoured else cost
