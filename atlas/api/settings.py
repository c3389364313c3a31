"""From a verb's options to the settings of a book or a figure."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from atlas.analysis.selection import list_in
from atlas.api.option import declared
from atlas.api.options import BuildOptions
from atlas.book.design import Design
from atlas.book.layout_files import load_design
from atlas.book.typesetter import Edition
from atlas.corpus import Corpus
from atlas.corpus.naming import default_title
from atlas.messages import warn
from atlas.text.shaping import Shaper, missing_font_message


def design_for(options: Mapping[str, Any]) -> Design:
    changes = {
        option.layout_key: options[name]
        for name, option in declared(BuildOptions).items()
        if option.layout_key and options.get(name) is not None
    }
    if isinstance(rows := options.get("rows"), str):
        changes["diagram.rows"] = [row.strip() for row in rows.split(",") if row.strip() not in ("", "none")]
    if stop_list := options.get("stop_list"):
        changes["concordance.stop_words"] = list_in(Path(stop_list))
    design = load_design(options.get("layout"), changes)
    if options.get("translation") and "translation" not in design.diagram.rows:
        design = design._replace(diagram=design.diagram._replace(rows=(*design.diagram.rows, "translation")))
    fonts = options.get("fonts") or ()
    fonts = [fonts] if isinstance(fonts, str | os.PathLike) else fonts
    return design._replace(
        fonts=design.fonts._replace(first=tuple(map(os.fspath, fonts))),
        indexing=design.indexing._replace(ignore_punct=bool(options.get("ignore_punct"))),
    )


def edition_for(corpus: Corpus, design: Design, options: Mapping[str, Any]) -> Edition:
    names = [Path(file).name for file in corpus.files]
    source = ", ".join(names if len(names) <= 4 else [names[0], "…", names[-1]])
    title = options.get("title") or default_title(corpus.name)
    return Edition(
        design, title, options.get("author") or "", source, corpus.lang, design.indexing.ignore_punct
    )


def report_missing_glyphs(shaper: Shaper) -> None:
    if shaper.missing:
        warn(missing_font_message(shaper.missing))
        shaper.missing.clear()
