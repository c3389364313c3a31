"""PDF's strings."""

import re

_PLAIN = re.compile(r"[ -'*-\[\]-~]*")  # printable ASCII, without round brackets and the backslash


def text_string(text: str) -> str:
    """In hexadecimal nothing can be taken for syntax."""
    return f"({text})" if _PLAIN.fullmatch(text) else f"<feff{text.encode('utf-16-be', 'replace').hex()}>"
