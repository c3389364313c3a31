"""Finding and opening data files: those that ship with the product, and users' copies of them."""

from os import PathLike
from pathlib import Path

from atlas import decoding, reading_record
from atlas.messages import AtlasError, located, unknown, warn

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


def read_text(path: Path, encoding: str | None = None) -> str:
    """The text of a list or a settings file, decoded as a treebank is.

    `encoding` is that of the treebank. It holds for this file too, unless this one is plainly Unicode.
    """
    reading_record.note(path)
    try:
        data = path.read_bytes()
    except OSError as error:
        raise AtlasError(f"{path}: {error.strerror}") from None
    found = decoding.from_whole(str(path), data, lambda: [data], None)
    if found.note and encoding and (given := decoding.codec_name(encoding)):
        found = decoding.from_whole(str(path), data, lambda: [data], given)
    if found.note:
        warn(located(str(path), found.line, f"{found.note}; if that is wrong, save the file as UTF-8"))
    return "".join(decoding.with_line_feeds(found.decode([data])))
