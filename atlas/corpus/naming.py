"""What a corpus is called, and which language it is in."""

import os
import re
from pathlib import Path

from atlas.messages import AtlasError

_UD_FILE_NAME = re.compile(r"(?P<lang>[a-z]{2,3})_(?P<treebank>[a-z0-9]+)-s?ud-(?P<part>[\w-]+)")
_LANGUAGE_TAG = re.compile(r"[A-Za-z]{2,3}([-_][A-Za-z0-9]{1,8})*")


def common_name(names: list[str]) -> str:
    stems = []
    for name in names:
        path = Path(re.sub(r"\.(gz|bz2|xz)$", "", name))
        stems.append("stdin" if name == "-" else path.resolve().name if path.is_dir() else path.stem)
    if len(set(stems)) == 1:
        return stems[0] or "atlas"
    shared = re.sub(r"[^-_. ]*$", "", os.path.commonprefix(stems)).strip("-_. ")
    folders = {Path(name).resolve().parent.name for name in names}
    return shared or (len(folders) == 1 and folders.pop()) or "atlas"


def language(given: str | None, files: list[str]) -> str:
    if given:
        if not _LANGUAGE_TAG.fullmatch(given):
            raise AtlasError(f"--lang takes a language code such as en, sv or zh-Hant, not {given!r}")
        return given.replace("_", "-")
    found = {match["lang"] for file in files if (match := _UD_FILE_NAME.match(Path(file).name))}
    return found.pop() if len(found) == 1 else ""


def default_title(name: str) -> str:
    """Such as "English EWT, dev" for a file that is named in UD's way."""
    from atlas.text.collation import language_name

    match = _UD_FILE_NAME.fullmatch(name)
    if not match or not (language := language_name(match["lang"])):
        return name
    treebank = match["treebank"]
    return f"{language} {treebank.upper() if len(treebank) <= 4 else treebank.title()}, {match['part']}"
