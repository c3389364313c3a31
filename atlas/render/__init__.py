"""Diagrams and pages to bytes. Nothing here knows any linguistics."""
