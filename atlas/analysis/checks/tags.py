"""Word classes, lemmas and features that the rest of the corpus speaks against."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from math import log

import numpy as np

from atlas.analysis.checks.check import Check, Examination
from atlas.analysis.checks.choice_model import Ints, cell, how_many, log_probabilities, option_cells
from atlas.analysis.checks.expectation import Verdicts, expand, verdicts
from atlas.analysis.checks.marks import Example, Mark, Repair, mention
from atlas.analysis.checks.word_table import WordTable, numbered
from atlas.model import Edge, Word

_LEAST_ODDS = 3.0  # the log of those on another tag, for a word to be reported
_RAREST = 0.06  # a reader must be given one count that speaks against the tag at least as clearly
_MOST_TAGS = 40  # that are offered as alternatives; a set of hundreds has its commonest tried
_FEWEST_ALIKE = 10  # other uses of a form that all agree, for one that differs to stand out


def tag_marks(examination: Examination) -> Iterator[Mark]:
    for table in examination.tables:
        yield from _class_marks(table)
    yield from _lone_differences(examination)


def _class_marks(t: WordTable) -> Iterator[Mark]:
    rows = np.flatnonzero([bool(word.tag) for word in t.words])
    if len(set(t.tag[rows].tolist())) < 2:
        return
    # What the word itself says, apart from its tag.
    signs = {
        "this form": t.form,
        "this lemma": t.lemma,
        "a word with this fine tag": numbered(word.fine_tag for word in t.words),
        "a word with these features": numbered(word.features for word in t.words),
        "a word in this relation": t.relation,
    }
    likely = _tag_verdicts(t, rows, list(signs.values()))
    counts = {name: (how_many(cell(sign, t.tag)) - 1, how_many(sign) - 1) for name, sign in signs.items()}
    for row in np.flatnonzero(t.is_reported & (likely.best > 0)).tolist():
        (sentence, _), node = t.places[row]
        word, odds = t.words[row], float(likely.best[row])
        own = Edge(word.head or 0, node, word.relation)
        repairs = tuple(
            (Repair((own,), t.tag_names[tag]), chance)
            for tag, chance in likely.of(row)
            if word.head is not None
        )
        message, examples = "", tuple[Example, ...]()
        has = word.form, word.lemma, word.fine_tag, word.features, True
        rate, name = min(
            ((alike[row] + 0.5) / (total[row] + 1), name)
            for (name, (alike, total)), value in zip(counts.items(), has, strict=True)
            if value
        )
        if odds > _LEAST_ODDS and rate < _RAREST:
            alike, total = counts[name]
            share = f"only {alike[row]:,}" if alike[row] else "none"
            cases = f"{share} of {total[row]:,} other cases"
            message = f"{mention(sentence, node)} is {word.tag}, but {name} is so in {cases}"
            other = t.tag == likely.alternatives[0, row]
            same_form = other & (t.form == t.form[row])
            examples = t.examples(
                row, same_form & (t.base == t.base[row]), same_form, other & (signs[name] == signs[name][row])
            )
        yield Mark(sentence, node, "tag", message, 3 * log(1 + odds), repairs=repairs, examples=examples)


def _tag_verdicts(t: WordTable, rows: Ints, signs: list[Ints]) -> Verdicts:
    sizes = np.bincount(t.tag[rows])
    offered = np.argsort(-sizes, kind="stable")[: min(_MOST_TAGS, np.count_nonzero(sizes))]
    rows = rows[np.isin(t.tag[rows], offered)]
    word, step = expand(rows, np.full(len(rows), len(offered)))
    tag = offered[step]
    form, lemma, fine, features, relation = signs
    every = np.arange(len(t.head))
    names = numbered(tuple(name for name, _ in w.features) for w in t.words)
    ending = numbered((w.form[-3:], w.form[:1].isupper()) for w in t.words)
    side = np.sign(every - t.head)
    contexts = (
        (relation,),
        (form,),
        (form, t.base),
        (lemma,),
        (lemma, fine, features),
        (fine,),
        (fine, t.base),
        (features,),
        (names, t.base),
        (ending, names),
        (t.base, t.tag[t.head], side),
        (t.base, t.frame),
        (t.tag[t.beside(every, -1)], t.tag[t.beside(every, 1)]),
    )
    taken = tag == t.tag[word]
    logs = log_probabilities(word, taken, (option_cells(context, word, tag) for context in contexts))
    return verdicts(t, word, tag, taken, logs, ~taken)


def _lone_differences(examination: Examination) -> Iterator[Mark]:
    """One use of a form whose lemma, or one of whose features, is not that of all its other uses."""
    uses: defaultdict[tuple[str, str, str], list[tuple[Word, Example]]] = defaultdict(list)
    for sentence, _ in examination.all_cases:
        for node, word in enumerate(sentence.words, 1):
            uses[word.form, word.tag, word.fine_tag].append((word, Example(sentence, node)))
    for (form, _, _), group in uses.items():
        if len(group) <= _FEWEST_ALIKE or form == "_" or len({(w.lemma, w.features) for w, _ in group}) == 1:
            continue
        described = [{"lemma": word.lemma} | dict(word.features) for word, _ in group]
        said: set[tuple[int, bool]] = set()
        for name in dict.fromkeys(name for facts in described for name in facts):
            values = [facts.get(name, "") for facts in described]
            (usual, count), *_ = Counter(values).most_common(1)
            if count == len(group) - 1:
                odd = next(index for index, value in enumerate(values) if value != usual)
                if (odd, name == "lemma") not in said and "Typo" not in described[odd]:
                    said.add((odd, name == "lemma"))
                    others = [example for _, example in group]
                    mark = _difference(others.pop(odd), name, values[odd], usual, count)
                    yield mark._replace(examples=tuple(others[:3]))


def _difference(at: Example, name: str, value: str, usual: str, count: int) -> Mark:
    def worded(value: str) -> str:
        if not value:
            return f"no {name}"
        return f"the lemma “{value}”" if name == "lemma" else f"{name}={value}"

    message = f"{mention(*at)} has {worded(value)}, but {worded(usual)} in all its {count:,} other uses"
    kind = "lemma" if name == "lemma" else "feature"
    return Mark(at.sentence, at.node, kind, message, log(count / _FEWEST_ALIKE))


CHECK = Check(
    "tag",
    "word classes, lemmas and features that the rest of the corpus speaks against",
    ("lemma", "feature"),
    tag_marks,
    weight=1.0,
)
