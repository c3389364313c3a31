"""TIGER-XML: phrase structure, or dependencies in one of two conventions."""

from atlas.formats.tiger_xml.reader import read, sniff
from atlas.formats.tiger_xml.writer import write

__all__ = ["read", "sniff", "write"]
