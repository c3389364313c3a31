"""Dividing the words of one phrase among its children, coordinations included."""

from itertools import groupby
from typing import NamedTuple

from atlas.formats.mamba.cards import BLANK, PUNCTUATION
from atlas.formats.mamba.splitting import Token

_PAUSE = ">>"
_MARK_FUNCTIONS = (PUNCTUATION - {"PU"}) | {"JC", "JG", "JR", "JT", "ST", _PAUSE}


class Group(NamedTuple):
    """Words that have the same function at the depth in hand."""

    function: str
    tokens: list[Token]
    role: str  # "conjunction", "mark" for other punctuation and pauses, or "content"


Coordination = list[Group]


def divide(tokens: list[Token], depth: int) -> tuple[list[Token], list[Group], list[Coordination]]:
    """The words that have no function left, the ordinary groups, and the coordinations."""
    chains = _chains(_runs(tokens, depth))
    coordinations = [chain for chain in chains if len(chain) > 1]
    heads: list[Token] = []
    groups: list[Group] = []
    # A function is one phrase however it is scattered. Where it is coordinated,
    # a distant part joins the conjunct before it, or else the first.
    homes = {run.function: run for chain in reversed(coordinations) for run in reversed(_homes(chain))}
    for chain in chains:
        if len(chain) > 1:
            homes |= {run.function: run for run in _homes(chain)}
            continue
        function, members, role = chain[0]
        heads += [token for token in members if len(token.functions) <= depth]
        members = [token for token in members if len(token.functions) > depth]
        if role == "content" and function in homes:
            homes[function].tokens.extend(members)
        elif members:
            groups.append(Group(function, members, role))
            if role == "content":
                homes[function] = groups[-1]
    for chain in coordinations:
        for run in chain:
            run.tokens.sort(key=lambda token: token.card.line)
    return heads, groups, coordinations


def _homes(coordination: Coordination) -> list[Group]:
    return [run for run in coordination if run.role == "content" and run.function != BLANK]


def _chains(runs: list[Group]) -> list[list[Group]]:
    """The runs in order: those of a coordination together, and each other one alone."""
    chains = []
    start = 0
    while start < len(runs):
        end = _end_of_coordination(runs, start)
        chains.append(runs[start:end])
        start = end
    return chains


def _runs(tokens: list[Token], depth: int) -> list[Group]:
    """Neighbours with the same function. Marks are never displaced, so each stays single."""
    runs = []
    for (function, role), members in groupby(tokens, lambda token: _function_and_role(token, depth)):
        if function in _MARK_FUNCTIONS and role != "content":
            runs += [Group(function, [token], role) for token in members]
        else:
            runs.append(Group(function, list(members), role))
    return runs


def _function_and_role(token: Token, depth: int) -> tuple[str, str]:
    function = token.functions[depth] if depth < len(token.functions) else BLANK
    if function == "++" or (function == "IK" and token.card.lexical.startswith("IK++")):
        return function, "conjunction"
    is_mark = function == _PAUSE or (function in _MARK_FUNCTIONS and token.card.tag in PUNCTUATION)
    return function, "mark" if is_mark else "content"


def _end_of_coordination(runs: list[Group], start: int) -> int:
    """Past the last conjunct that is chained to the run at `start`; `start + 1` if there is none.

    A conjunction with nothing before it, as at the start of a +F phrase, coordinates nothing.
    """
    end = start + 1
    if runs[start].role != "content":
        return end
    is_joined = False
    for position in range(start + 1, len(runs)):
        role = runs[position].role
        if role == "content":
            if not is_joined:
                break
            end, is_joined = position + 1, False
        elif role == "conjunction":
            is_joined = True
    return end
