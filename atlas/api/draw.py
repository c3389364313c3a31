"""The verb `draw`: one sentence as a tightly cropped figure."""

import re
from pathlib import Path
from typing import Unpack

from atlas.analysis.selection import Selection
from atlas.api.figure import Figure
from atlas.api.options import DrawOptions
from atlas.api.settings import design_for
from atlas.api.verb import verb
from atlas.corpus import Corpus, FilePath, Inputs
from atlas.messages import AtlasError, located, unknown, warn
from atlas.model import Sentence
from atlas.output import FileSet, Output, guards, is_folder, is_stream
from atlas.render.figure import FIGURE_FORMATS

_GUARDS = {"pdf": guards.PDF, "tex": guards.TEX_FIGURE}


@verb(DrawOptions)
def draw(inputs: Inputs, output: FilePath, **options: Unpack[DrawOptions]) -> Path:
    """Draw one sentence, chosen by `id` or `number`. The suffix of `output` gives the format.

    If neither is given and `output` is a folder, every selected sentence gets a figure there.
    """
    kind = _kind(output, options.get("to"))
    design = design_for(options)
    selection, corpus = Selection(options), Corpus(inputs, options, design.needs_heads)
    guard = _GUARDS.get(kind, guards.ANY)
    if is_folder(output) and options.get("id") is None and options.get("number") is None:
        with FileSet() as files:
            for sentence in selection.apply(corpus):
                if sentence.readable:
                    data = Figure(sentence, corpus, design, selection, options).as_bytes(kind)
                    files.write_file(Path(output, f"{corpus.name}-{sentence.number}.{kind}"), guard, [data])
        return Path(output)
    chosen = options.get("id") or options.get("number")
    name = corpus.name + "-" + re.sub(r"[^\w.-]", "_", str(chosen)) if chosen else corpus.name
    with Output(output, guard, f"{name}.{kind}") as target:
        figure = Figure(one_sentence(corpus, selection, options), corpus, design, selection, options)
        target.write([figure.as_bytes(kind)])
    return target.path


def _kind(output: FilePath, asked: str | None) -> str:
    suffix = "" if is_folder(output) else Path(output).suffix.lower()[1:]
    if asked and suffix in FIGURE_FORMATS and asked != suffix:
        raise AtlasError(f"{output}: the suffix disagrees with --to {asked}")
    kind = asked or suffix or ("pdf" if is_folder(output) or is_stream(output) else "")
    if kind not in FIGURE_FORMATS:
        raise AtlasError(
            f"{output}: " + unknown("suffix", "." + kind, ["." + name for name in FIGURE_FORMATS])
        )
    return kind


def one_sentence(corpus: Corpus, selection: Selection, options: DrawOptions) -> Sentence:
    name, number = options.get("id"), options.get("number")
    by_number = None
    if name is None and number is None:
        sentences = selection.apply(corpus.all_sentences())
        found: Sentence | None = next(sentences)
        if next(sentences, None):
            raise AtlasError(
                f"{corpus.name}: has several sentences; choose one with --id or --number, or name a folder"
            )
    else:
        for found in corpus.all_sentences():
            if found.id == name or (name is None and found.number == number):
                break
            by_number = found if str(found.number) == name else by_number
        else:
            found = by_number
    if found is None:
        wanted = f"the number {number}" if name is None else f"the id or number {name!r}"
        raise AtlasError(f"{corpus.place}: no sentence has {wanted}")
    for problem in found.problems:
        message = located(found.file, problem.line or found.line, problem.message)
        if not found.readable:
            raise AtlasError(message)
        warn(message)
    return found
