"""Constraint Grammar: the one-line form of Bick (2005) and the CG-3 cohort stream."""

from atlas.formats.cg.cohorts import sniff
from atlas.formats.cg.reader import read
from atlas.formats.cg.writer import write

__all__ = ["read", "sniff", "write"]
