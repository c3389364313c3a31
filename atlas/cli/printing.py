"""Results as text for a terminal, and as JSON."""

import sys
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from atlas.api.check import Finding
    from atlas.api.index import IndexEntry


def lines(texts: Iterable[str]) -> None:
    sys.stdout.writelines(text + "\n" for text in texts)


def json(value: object) -> None:
    """A list has one item on each line, which suits grep and diff."""
    from json import dumps

    if isinstance(value, list) and value:
        lines(["[", ",\n".join(dumps(item, ensure_ascii=False) for item in value), "]"])
    else:
        lines([dumps(value, ensure_ascii=False, indent=2)])


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def figure_lines(figures: Mapping[str, Any]) -> list[str]:
    result = []
    for key, value in figures.items():
        name = key.replace("non_", "non-").replace("well_", "well-").replace("_", " ")
        if isinstance(value, int):
            result.append(f"{name:<28}{value:>10,}")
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
    from atlas.analysis.checks import CHECKS

    for name, (description, kinds) in CHECKS.items():
        yield f"{name:<16}{description}"
        yield from textwrap.wrap(
            ", ".join(kinds), 96, initial_indent=" " * 18, subsequent_indent=" " * 18, break_on_hyphens=False
        )


def finding_lines(findings: Sequence["Finding"], top: int | None) -> Iterator[str]:
    for finding in findings[:top]:
        yield "{file}:{line}: {severity}: {message} [{kind}]".format_map(finding)
    if findings:
        yield ""
    for kind, count in Counter(finding["kind"] for finding in findings).most_common():
        yield f"{count:>8,}  {kind}"
    errors = sum(finding["severity"] == "error" for finding in findings)
    yield f"{counted(errors, 'error')} and {counted(len(findings) - errors, 'suspicion')}"


def comparison_lines(figures: Mapping[str, Any]) -> Iterator[str]:
    for name, key in (("UAS", "uas"), ("LAS", "las"), ("sentences wholly right", "exact_match")):
        yield f"{name:<24}{figures[key]:>8.2f}%"
    yield f"{'sentences that differ':<24}{figures['differing_sentences']:>8,} of {figures['sentences']:,}"
    yield f"\n{'relation':<22}" + "".join(
        f"{key:>10}" for key in ("gold", "other", "right", "precision", "recall", "F1")
    )
    for name, row in figures["relations"].items():
        yield f"{name:<22}" + "".join(
            f"{n:>10,}" if isinstance(n, int) else f"{n:>10.2f}" for n in row.values()
        )
    for name, key in (("tokens", "tokens"), ("sentences", "sentence_breaks")):
        yield f"\n{name:<22}{'gold':>10}{'other':>10}"
        yield from (
            f"  {kind:<20}{row['gold']:>10,}{row['other']:>10,}" for kind, row in figures[key].items()
        )
