"""Which existing files may be replaced."""

import os
import re
import stat
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from atlas import reading_record
from atlas.messages import AtlasError
from atlas.render.pdf.recognition import is_pdf, title_if_ours

_WEB_PAGE_START = re.compile(
    rb"(?is)(\xef\xbb\xbf)?(\s|<!--.*?-->|<\?xml.*?>)*+<(!doctype\s+html|html|head|body)\b"
)
_LATEX_DOCUMENT = re.compile(rb"\\(documentclass|chapter|section)\b")
_SAMPLE_BYTES = 1 << 16
WEB_PART_OPENING = "/* A part of a Tree Atlas page. */\n"


class FileKind(NamedTuple):
    may_replace: Callable[[Path], bool]
    objection: str = ""  # what is said of a file that it may not replace


def _start(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(_SAMPLE_BYTES)


def is_volume(path: Path) -> bool:
    return path.is_file() and bool(re.search(", .* [IVXLCDM]+$", title_if_ours(path) or ""))


def _is_no_latex_document(path: Path) -> bool:
    return rb"\atlasend" in (start := _start(path)) or not _LATEX_DOCUMENT.search(start)


ANY = FileKind(lambda _: True)
PDF = FileKind(lambda path: is_pdf(_start(path)), "is no PDF")
VOLUME = FileKind(
    lambda path: title_if_ours(path) is not None,
    "is in the way of a volume, and Tree Atlas did not write it",
)
WEB_PAGE = FileKind(lambda path: bool(_WEB_PAGE_START.match(_start(path))), "is no web page")
WEB_PART = FileKind(
    lambda path: _start(path).startswith(WEB_PART_OPENING.encode()),
    "is in the way of a part of the page, and Tree Atlas did not write it",
)
TEX_FIGURE = FileKind(_is_no_latex_document, "is a LaTeX document, not a figure")


def check_target(path: Path, kind: FileKind) -> None:
    try:
        _check_existing(path, kind, path.stat())
    except FileNotFoundError:
        nearest = next(folder for folder in Path(os.path.realpath(path)).parents if folder.exists())
        if not os.access(nearest, os.W_OK):
            raise AtlasError(f"{path}: cannot write: the folder is read-only") from None
    except (OSError, ValueError) as error:
        raise cannot_write(path, error) from None


def _check_existing(path: Path, kind: FileKind, status: os.stat_result) -> None:
    check_not_read(path, status)
    if not stat.S_ISREG(status.st_mode):
        objection = "is a folder" if stat.S_ISDIR(status.st_mode) else "is no ordinary file"
    elif not status.st_mode & 0o222 or not os.access(path, os.W_OK):  # the superuser has access to all
        objection = "is read-only"
    elif status.st_size and not kind.may_replace(path):
        objection = kind.objection
    else:
        return
    raise AtlasError(f"{path}: {objection}, so it is not replaced; move it away, or name another output")


def check_not_read(path: Path, status: os.stat_result | None) -> None:
    if status and reading_record.includes(status):
        raise AtlasError(f"{shown(path)}: is an input too; name another file to write")


def cannot_write(path: Path, error: Exception) -> AtlasError:
    return AtlasError(f"{shown(path)}: cannot write: {getattr(error, 'strerror', None) or error}")


def shown(path: Path) -> str:
    return "standard output" if str(path) == "-" else str(path)
