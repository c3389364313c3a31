"""Telling a PDF from other files, and ours from other PDFs."""

from pathlib import Path

PRODUCER = "Tree Atlas"


def is_pdf(start: bytes) -> bool:
    return start.lstrip().startswith(b"%PDF-")


def title_if_ours(path: Path) -> str | None:
    import pypdfium2

    try:
        document = pypdfium2.PdfDocument(path)
    except (pypdfium2.PdfiumError, OSError):
        return None
    try:
        facts = document.get_metadata_dict()
    finally:
        document.close()
    return str(facts["Title"]) if facts["Producer"] == PRODUCER else None
