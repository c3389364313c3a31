"""Finding and opening data files: those that ship with the product, and users' copies of them."""

import codecs
from os import PathLike
from pathlib import Path

from atlas import reading_record
from atlas.messages import AtlasError, unknown

_PACKAGE = Path(__file__).parent


def folder(name: str) -> Path:
    """A data folder: inside the package once installed, beside it in a checkout."""
    installed = _PACKAGE / "data" / name
    return installed if installed.is_dir() else _PACKAGE.parent / name


def shipped(folder_name: str, suffix: str = ".toml") -> list[str]:
    return sorted(path.stem for path in folder(folder_name).glob("*" + suffix))


def find(what: str, name: str | PathLike[str], folder_name: str, suffix: str = ".toml") -> Path:
    """The shipped file of that name, or else the user's file at that path."""
    names = shipped(folder_name, suffix)
    if name in names:
        return folder(folder_name) / f"{name}{suffix}"
    if Path(name).is_file():
        return Path(name)
    raise AtlasError(unknown(what, str(name), names) + ", or give the path of a file")


def read_text(path: Path) -> str:
    """A settings file's text, in UTF-8 or in what its byte-order mark says."""
    reading_record.note(path)
    try:
        data = path.read_bytes()
    except OSError as error:
        raise AtlasError(f"{path}: {error.strerror}") from None
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = data.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise AtlasError(f"{path}:{line}: not UTF-8; save the file as UTF-8") from None
    return text.replace("\r\n", "\n").replace("\r", "\n")
