"""The verb `check`."""

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NotRequired, TypedDict, Unpack

from atlas.analysis.checks.baseline import accepted_findings, without_accepted
from atlas.analysis.checks.check import Examination
from atlas.analysis.checks.marks import Case
from atlas.analysis.checks.profile import fitting_profile
from atlas.analysis.checks.profile_files import load_profile
from atlas.analysis.checks.ranking import Choice, Ranked, ranked_findings
from atlas.analysis.checks.tokenisation import joined_tokens
from atlas.analysis.projectivity import analyse
from atlas.analysis.selection import Selection
from atlas.api.options import CheckOptions
from atlas.api.verb import verb
from atlas.corpus import Corpus, FilePath, Inputs
from atlas.messages import warn
from atlas.model import Severity

BOOKLET_FINDINGS = 100


class Suggestion(TypedDict):
    head: int
    relation: str
    tag: NotRequired[str]  # only if that is what should change


class Finding(TypedDict):
    position: int
    id: str
    word: int | None
    kind: str
    severity: Severity
    score: float
    message: str
    file: str
    line: int
    check: str
    suggestion: Suggestion | None
    key: str


@verb(CheckOptions)
def check(inputs: Inputs, output: FilePath | None = None, **options: Unpack[CheckOptions]) -> list[Finding]:
    """Likely errors, the likeliest first. With `output`, the `top` ones are drawn in a booklet too."""
    return list(map(as_finding, examine(inputs, output, **options)))


@verb(CheckOptions)
def examine(inputs: Inputs, output: FilePath | None = None, **options: Unpack[CheckOptions]) -> list[Ranked]:
    name, baseline = options.get("profile"), options.get("baseline")
    profile = load_profile(name) if name and name != "none" else None
    accepted = accepted_findings(Path(baseline)) if baseline else []
    choice = Choice(_names(options.get("checks")), _names(options.get("skip")))
    corpus, selection, booklet = Corpus(inputs, options), Selection(options), None
    reference = Corpus(taught, options) if (taught := options.get("reference")) else None
    if output:
        from atlas.api.booklets import BookletOutput

        booklet = BookletOutput(output, "review", options, corpus)
    ignore_punct = bool(options.get("ignore_punct"))
    cases = [Case(sentence, analyse(sentence, ignore_punct)) for sentence in corpus.all_sentences()]
    if any(s.phrases for s, _ in cases) and not any(s.has_dependencies for s, _ in cases):
        warn(f"{corpus.name}: has only phrases, and most checks need dependencies; derive them with --heads")
    trusted = [
        Case(sentence._replace(position=-count), analyse(sentence, ignore_punct))
        for count, sentence in enumerate(reference or (), 1)
    ]
    examination = Examination(cases, trusted, profile if name else fitting_profile([*cases, *trusted]))
    findings = ranked_findings(examination, choice, ignore_punct)
    # All sentences are learnt from, and only the chosen ones reported.
    chosen = {sentence.position for sentence in selection.apply(sentence for sentence, _ in cases)}
    findings = [finding for finding in findings if finding.mark.sentence.position in chosen]
    if accepted:
        findings = without_accepted(findings, accepted)
    sample = (case.sentence for case in cases)
    if booklet and booklet.is_web_page:
        from atlas.web.review import review_page

        booklet.write_page(
            sample, *review_page(booklet.design, findings, options.get("top"), as_finding, accepted)
        )
    elif booklet:
        from atlas.book.review import review_booklet

        most = options.get("top") or BOOKLET_FINDINGS
        booklet.write(sample, partial(review_booklet, findings=findings, most=most))
    return findings


def tokens_with_separators(inputs: Inputs, options: Mapping[str, Any]) -> list[dict[str, object]]:
    """The tokens that hold a hyphen or a space, with the sentences where each is one token or several."""
    return [
        {
            "token": token,
            "count": len(whole),
            "sentences": sorted({place.sentence.number or 0 for place in whole}),
            "split": sorted({place.sentence.number or 0 for place in split}),
        }
        for token, whole, split in sorted(
            joined_tokens(list(Selection(options).apply(Corpus(inputs, options)))),
            key=lambda t: t.token.casefold(),
        )
    ]


def _names(names: str | Sequence[str] | None) -> list[str]:
    joined = names if isinstance(names, str) else ",".join(names or ())
    return joined.replace("tokenization", "tokenisation").replace(",", " ").split()


def as_finding(ranked: Ranked) -> Finding:
    mark, sentence = ranked.mark, ranked.mark.sentence
    suggestion = None
    if repair := ranked.suggestion:
        own, *_ = repair.edges
        suggestion = Suggestion(head=own.head, relation=own.label)
        if repair.tag:
            suggestion["tag"] = repair.tag
    return Finding(
        position=sentence.position,
        id=sentence.id,
        word=mark.node if mark.node and mark.node <= len(sentence.words) else None,
        kind=mark.kind,
        severity=mark.severity,
        score=ranked.score,
        message=ranked.message,
        file=sentence.file,
        line=mark.place,
        check=ranked.check,
        suggestion=suggestion,
        key=ranked.key,
    )
