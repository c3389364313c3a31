"""A compiled grammar. Every list of patterns is a bit number in `Program.patterns`."""

from dataclasses import dataclass

from atlas.derive.grammar.patterns import Patterns


@dataclass(frozen=True, slots=True)
class Rule:
    name: str
    target: int  # NOTTARGET is part of it
    sought: int | None  # what stands after the arrow, less NOTHEAD; None for the root
    left: bool
    right: bool
    forced: bool
    inverted: bool
    trans: tuple[int, ...]
    barriers: tuple[int, ...]
    # Lists that a child must match (True), or that none may (False).
    target_children: tuple[tuple[int, bool], ...]
    sought_children: tuple[tuple[int, bool], ...]
    target_previous: tuple[int, ...]
    sought_previous: tuple[int, ...]
    agreement: tuple[tuple[int, ...], ...]
    added: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Program:
    patterns: Patterns
    batches: tuple[tuple[Rule, ...], ...]  # runs of rules with the same pattern before the arrow
    unique: int
    coordinator: int
    punctuation: int
    chained: bool  # each conjunct stays on the one before it
