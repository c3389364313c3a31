"""From a verb's options to the settings of a book or a figure."""

import os
from collections.abc import Iterable, Mapping
from itertools import islice
from pathlib import Path
from typing import Any

from atlas.analysis.selection import list_in
from atlas.api.option import declared
from atlas.api.options import BuildOptions
from atlas.book.design import Design
from atlas.book.layout_files import load_design
from atlas.book.setter import Edition
from atlas.corpus import Corpus
from atlas.corpus.naming import default_title
from atlas.messages import warn
from atlas.model import Sentence
from atlas.text.missing import missing_font_message
from atlas.text.scripts import language_as_written
from atlas.text.stack import FontChoice, FontStack

SAMPLE_SIZE = 60  # sentences, to tell the script by


def design_for(options: Mapping[str, Any]) -> Design:
    changes = {
        option.layout_key: options[name]
        for name, option in declared(BuildOptions).items()
        if option.layout_key and options.get(name) is not None
    }
    for key in ("diagram.rows", "diagram.hide"):
        if isinstance(changes.get(key), str):
            changes[key] = [
                name for name in map(str.strip, changes[key].split(",")) if name not in ("", "none")
            ]
    if stop_list := options.get("stop_list"):
        changes["concordance.stop_words"] = list_in(Path(stop_list), options.get("encoding"))
    design = load_design(options.get("layout"), changes)
    if options.get("translation") and "translation" not in design.diagram.rows:
        design = design._replace(diagram=design.diagram._replace(rows=(*design.diagram.rows, "translation")))
    fonts = options.get("fonts") or ()
    fonts = [fonts] if isinstance(fonts, str | os.PathLike) else fonts
    choice = design.fonts._replace(first=tuple(map(os.fspath, fonts)))
    if options.get("no_system_fonts"):
        choice = choice._replace(system=False)
    _check_fonts(choice)
    return design._replace(
        fonts=choice, indexing=design.indexing._replace(ignore_punct=bool(options.get("ignore_punct")))
    )


def _check_fonts(choice: FontChoice) -> None:
    if choice.first or choice.serif or choice.sans:
        for name, font in FontStack(choice).user_fonts.items():
            if any(face.forbids_embedding for face in font.faces):
                warn(f"{name}: its licence forbids embedding it in a document; ask its maker first")


def written_language(corpus: Corpus, sample: Iterable[Sentence]) -> str:
    """The corpus's language, in the script that these of its sentences have."""
    text = "".join([word.form for sentence in islice(sample, SAMPLE_SIZE) for word in sentence.words])
    return language_as_written(corpus.lang, text)


def edition_for(
    corpus: Corpus, design: Design, options: Mapping[str, Any], sample: Iterable[Sentence]
) -> Edition:
    names = [Path(file).name for file in corpus.files]
    return Edition(
        design,
        title=options.get("title") or default_title(corpus.name, corpus.files),
        author=options.get("author") or "",
        source=", ".join(names if len(names) <= 4 else [names[0], "…", names[-1]]),
        lang=written_language(corpus, sample),
        ignore_punct=design.indexing.ignore_punct,
    )


def report_missing_glyphs(missing: set[str]) -> None:
    if missing:
        warn(missing_font_message(missing))
