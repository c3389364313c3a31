"""The keyword options that verbs share, and how they become settings. None means the default."""

import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypedDict

from atlas.analysis.selection import Choosing, list_in
from atlas.corpus import UD_FILE_NAME, Corpus, FilePath, Reading
from atlas.messages import AtlasError, warn

if TYPE_CHECKING:
    from atlas.book.design import Design
    from atlas.book.press import Edition
    from atlas.text.shaping import Shaper


class Selecting(Reading, Choosing, total=False):
    pass


class Drawing(TypedDict, total=False):
    layout: FilePath | None
    style: str | None
    rows: str | Sequence[str] | None
    translation: str | None
    enhanced: bool | None
    show_rules: bool | None
    fonts: Sequence[FilePath] | None


class Titling(TypedDict, total=False):
    title: str | None
    author: str | None


class Listing(TypedDict, total=False):
    """How the concordance is made."""

    by: str | None
    fold_case: bool | None
    min_count: int | None
    stop_list: FilePath | None
    kwic: bool | None


class Binding(TypedDict, total=False):
    first_page: int | None
    page_prefix: str | None
    number_prefix: str | None
    statistics: bool | None
    volume_size: int | None
    jobs: int | None
    progress: Callable[[float], None] | None


def refuse_unknown(options: Mapping[str, object], known: Any) -> None:
    for name in sorted(options.keys() - known.__optional_keys__):
        raise TypeError(f"unknown option {name!r}; choose from {', '.join(sorted(known.__optional_keys__))}")


def design_for(options: Mapping[str, Any]) -> "Design":
    from atlas.book.layout_files import load_design

    def given(*names: str) -> dict[str, Any]:
        return {name: options.get(name) for name in names}

    rows = options.get("rows")
    if isinstance(rows, str):
        rows = [row.strip() for row in rows.split(",") if row.strip() not in ("", "none")]
    stop_list = options.get("stop_list")
    changes = {
        "page": given("first_page", "page_prefix", "number_prefix"),
        "parts": given("statistics"),
        "diagram": given("style", "translation", "enhanced", "show_rules") | {"rows": rows},
        "concordance": given("by", "fold_case", "min_count", "kwic")
        | {"stop_words": list_in(Path(stop_list)) if stop_list else None},
    }
    design = load_design(options.get("layout"), changes)
    if options.get("translation") and "translation" not in design.diagram.rows:
        design = design._replace(diagram=design.diagram._replace(rows=(*design.diagram.rows, "translation")))
    fonts = options.get("fonts") or ()
    fonts = [fonts] if isinstance(fonts, str | os.PathLike) else fonts
    return design._replace(
        fonts=design.fonts._replace(first=tuple(map(os.fspath, fonts))),
        indexing=design.indexing._replace(ignore_punct=bool(options.get("ignore_punct"))),
    )


def edition_for(corpus: Corpus, design: "Design", options: Mapping[str, Any]) -> "Edition":
    from atlas.book.press import Edition

    names = [Path(file).name for file in corpus.files]
    source = ", ".join(names if len(names) <= 4 else [names[0], "…", names[-1]])
    title = options.get("title") or _title(corpus)
    return Edition(
        design, title, options.get("author") or "", source, corpus.lang, design.indexing.ignore_punct
    )


def _title(corpus: Corpus) -> str:
    """Such as "English EWT, dev" for a file that is named in UD's way."""
    from atlas.text.collation import language_name

    match = UD_FILE_NAME.fullmatch(corpus.name)
    if not match or not (language := language_name(match["lang"])):
        return corpus.name
    name = match["treebank"]
    return f"{language} {name.upper() if len(name) <= 4 else name.title()}, {match['part']}"


def output_path(output: FilePath, *corpora: Corpus) -> Path:
    path = Path(output)
    if path.exists() and any(
        os.path.exists(f) and path.samefile(f) for corpus in corpora for f in corpus.files
    ):
        raise AtlasError(f"{path}: is an input too; name another file to write")
    return path


def report_missing_glyphs(shaper: "Shaper") -> None:
    from atlas.text.shaping import missing_font_message

    if shaper.missing:
        warn(missing_font_message(shaper.missing))
