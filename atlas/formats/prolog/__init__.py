"""Tomas By's Prolog format: facts for sentences, words, empty nodes and dependencies."""

from atlas.formats.prolog.reader import read, sniff
from atlas.formats.prolog.writer import write

__all__ = ["read", "sniff", "write"]
