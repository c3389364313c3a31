"""Results as text for a terminal, and as JSON."""

import io
import re
import sys
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext, redirect_stdout
from typing import TYPE_CHECKING, Any

from atlas.messages import AtlasError, counted, printable

if TYPE_CHECKING:
    from atlas.analysis.checks.ranking import Ranked
    from atlas.api.index import IndexEntry


def lines(texts: Iterable[str]) -> None:
    if sys.stdout is None:
        raise AtlasError("standard output: cannot write: it is closed")
    sys.stdout.writelines(printable(text) + "\n" for text in texts)


def json(value: object) -> None:
    """A list has one item on each line, which suits grep and diff."""
    from json import dumps

    if isinstance(value, list) and value:
        text = "[\n" + ",\n".join(dumps(item, ensure_ascii=False) for item in value) + "\n]"
    else:
        text = dumps(value, ensure_ascii=False, indent=2)
    # The control codes that `dumps` leaves as they are.
    lines([re.sub("[\x7f-\x9f]", lambda match: f"\\u{ord(match[0]):04x}", text)])


def aside_from(output: str | None) -> AbstractContextManager[object]:
    """Text goes to standard error while standard output is taken by a file."""
    from atlas.output import is_standard_output

    return (
        redirect_stdout(sys.stderr or io.StringIO())
        if output and is_standard_output(output)
        else nullcontext()
    )


def figure_lines(figures: Mapping[str, Any]) -> list[str]:
    result = []
    for key, value in figures.items():
        name = key.replace("non_", "non-").replace("well_", "well-").replace("_", " ")
        if isinstance(value, int):
            result.append(f"{name:<28}{value:>10,}")
        elif key == "groups":
            result += ["", f"{'':<28}{'matches':>10}{'sentences':>11}"]
            result += ["{value:<28}{matches:>10,}{sentences:>11,}".format_map(group) for group in value]
        elif key != "ambiguity":
            result += [
                f"{f'sentences of {name} {degree}':<28}{count:>10,}" for degree, count in value.items()
            ]
    return result


def index_lines(entries: Iterable["IndexEntry"]) -> Iterator[str]:
    for entry in entries:
        yield f"{entry['token']}\t{entry['count']}\t{_references(entry['sentences'])}"
        for context in entry.get("contexts", ()):
            left, right = context["left"][-40:], context["right"][:40]
            yield f"{context['sentence']:>8}  {left:>40}  {context['keyword']}  {right}"


def _references(numbers: Iterable[int]) -> str:
    from atlas.concordance.entries import run_text, runs

    return ", ".join(run_text(*run) for run in runs(numbers))


def token_lines(tokens: Iterable[Mapping[str, Any]]) -> Iterator[str]:
    for entry in tokens:
        split = f"\tsplit in {_references(entry['split'])}" if entry["split"] else ""
        yield f"{entry['token']}\t{entry['count']}\t{_references(entry['sentences'])}{split}"


def check_list() -> Iterator[str]:
    from atlas.analysis.checks.ranking import CHECKS

    for check in CHECKS:
        yield f"{check.name:<16}{check.description}"
        yield from _indented(", ".join(check.kinds), 18)


def _indented(text: str, indent: int) -> list[str]:
    margin = " " * indent
    return textwrap.wrap(
        text,
        96,
        initial_indent=margin,
        subsequent_indent=margin,
        break_on_hyphens=False,
        break_long_words=False,
    )


def finding_lines(findings: Sequence["Ranked"], top: int | None) -> Iterator[str]:
    from atlas.analysis.checks.entries import faults

    for fault in faults(findings)[:top]:
        for index, (finding, message) in enumerate(zip(fault.reasons, fault.lines(), strict=True)):
            mark = finding.mark
            opening = "    " if index else f"{mark.sentence.file}:{mark.place}: "
            yield f"{opening}{mark.severity}: {message} [{mark.kind}]"
        if fault.repeats:
            yield from _indented(
                f"the same in {counted(len(fault.repeats), 'more place')}: {fault.places()}", 4
            )
    if findings:
        yield ""
    for kind, count in Counter(finding.mark.kind for finding in findings).most_common():
        yield f"{count:>8,}  {kind}"
    errors = sum(finding.mark.severity == "error" for finding in findings)
    yield f"{counted(errors, 'error')} and {counted(len(findings) - errors, 'suspicion')}"


def comparison_lines(figures: Mapping[str, Any]) -> Iterator[str]:
    scores = "UAS", "LAS", "CLAS", "MLAS", "BLEX", "UPOS", "XPOS", "UFeats", "Lemmas"
    for name, key in (*((name, name.lower()) for name in scores), ("sentences wholly right", "exact_match")):
        if figures[key] is not None:
            yield f"{name:<24}{figures[key]:>8.2f}%"
    yield f"{'sentences that differ':<24}{figures['differing_sentences']:>8,} of {figures['sentences']:,}"
    yield f"\n{'relation':<22}" + "".join(
        f"{key:>10}" for key in ("gold", "other", "right", "precision", "recall", "F1")
    )
    for name, row in figures["relations"].items():
        yield f"{name:<22}" + "".join(
            f"{n:>10,}" if isinstance(n, int) else f"{n:>10.2f}" for n in row.values()
        )
    for kind, pairs in figures["confusions"].items():
        if pairs:
            yield f"\n{'confused ' + kind:<22}{'gold':>10}{'other':>10}{'words':>10}"
            yield from (f"{p['gold'] or '_':>32} {p['other'] or '_':>9}{p['count']:>10,}" for p in pairs)
    for name, key in (("tokens", "tokens"), ("sentences", "sentence_breaks")):
        yield f"\n{name:<22}{'gold':>10}{'other':>10}"
        yield from (
            f"  {kind:<20}{row['gold']:>10,}{row['other']:>10,}" for kind, row in figures[key].items()
        )
