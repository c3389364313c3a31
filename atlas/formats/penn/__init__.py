"""Penn Treebank brackets, with or without word classes."""

from atlas.formats.penn.reader import read, sniff

__all__ = ["read", "sniff"]
