"""Diagrams and fonts for a web page."""
