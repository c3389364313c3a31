"""PDF's strings."""


def text_string(text: str) -> str:
    """In hexadecimal nothing can be taken for syntax."""
    return f"<feff{text.encode('utf-16-be', 'replace').hex()}>"
