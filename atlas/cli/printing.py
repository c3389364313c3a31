"""Results as text for a terminal, and as JSON."""

import sys
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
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
    from atlas.concordance.entries import run_text, runs

    for entry in entries:
        references = ", ".join(run_text(*run) for run in runs(entry["sentences"]))
        yield f"{entry['token']}\t{entry['count']}\t{references}"
        for context in entry.get("contexts", ()):
            yield f"{context['sentence']:>8}  {context['left'][-40:]:>40}  {context['keyword']}  {context['right'][:40]}"
