"""The verb `stats`."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Unpack

from atlas.analysis.constituency import phrases_of
from atlas.analysis.projectivity import analyse
from atlas.analysis.selection import Selection
from atlas.analysis.statistics import Statistics
from atlas.api.options import InputOptions
from atlas.api.verb import verb
from atlas.corpus import Corpus, Inputs
from atlas.messages import warn
from atlas.model.formats import traits

if TYPE_CHECKING:
    from atlas.analysis.ambiguity import Ambiguity


@verb(InputOptions)
def stats(inputs: Inputs, **options: Unpack[InputOptions]) -> dict[str, Any]:
    """The corpus's figures, under the keys of `atlas stats --json`."""
    return gather(inputs, options)[0]


def gather(inputs: Inputs, options: Mapping[str, Any]) -> tuple[dict[str, Any], "Ambiguity | None"]:
    ignore_punct = bool(options.get("ignore_punct"))
    statistics, ambiguity = Statistics(ignore_punct), None
    for sentence in Selection(options).apply(Corpus(inputs, options)):
        phrases = phrases_of(sentence, ignore_punct)
        statistics.add(sentence, analyse(sentence, ignore_punct), phrases)
        if traits(sentence.format).lacks_word_order and sentence.readable:
            from atlas.analysis.ambiguity import Ambiguity

            ambiguity = ambiguity or Ambiguity()
            ambiguity.add(sentence)
    report_missing_heads(statistics)
    return statistics.figures() | ({"ambiguity": ambiguity.figures()} if ambiguity else {}), ambiguity


def report_missing_heads(statistics: Statistics) -> None:
    totals = statistics.totals
    if totals["unattached_words"] == totals["words"] > totals["sentences"]:
        warn("no word has a head, so there are no trees; --grammar makes links from Constraint Grammar tags")
