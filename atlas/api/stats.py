"""The verb `stats`."""

from typing import TYPE_CHECKING, Any, Unpack

from atlas.analysis.constituency import phrases_of
from atlas.analysis.projectivity import analyse
from atlas.analysis.selection import Selection
from atlas.analysis.statistics import Statistics
from atlas.api.options import Selecting, refuse_unknown
from atlas.corpus import Corpus, Inputs
from atlas.messages import warn

if TYPE_CHECKING:
    from atlas.analysis.ambiguity import Ambiguity


def stats(inputs: Inputs, **options: Unpack[Selecting]) -> dict[str, Any]:
    """The corpus's figures, under the keys of `atlas stats --json`."""
    refuse_unknown(options, Selecting)
    return gather(inputs, options)[0]


def gather(inputs: Inputs, options: Selecting) -> tuple[dict[str, Any], "Ambiguity | None"]:
    ignore_punct = bool(options.get("ignore_punct"))
    statistics, ambiguity = Statistics(ignore_punct), None
    for sentence in Selection(options).apply(Corpus(inputs, options)):
        phrases = phrases_of(sentence, ignore_punct)
        statistics.add(sentence, analyse(sentence, ignore_punct), phrases)
        if sentence.format == "depbank" and sentence.readable:
            from atlas.analysis.ambiguity import Ambiguity

            ambiguity = ambiguity or Ambiguity()
            ambiguity.add(sentence)
    report_missing_heads(statistics)
    return statistics.figures() | ({"ambiguity": ambiguity.figures()} if ambiguity else {}), ambiguity


def report_missing_heads(statistics: Statistics) -> None:
    totals = statistics.totals
    if totals["unattached_words"] == totals["words"] > totals["sentences"]:
        warn("no word has a head, so there are no trees; --grammar makes links from Constraint Grammar tags")
