"""How well a table of head rules agrees with a dependency version of the same sentences.

python benchmarks/head_rules.py NAME|FILE PHRASES DEPENDENCIES [--errors]
"""

import argparse

from atlas import formats
from atlas.derive.heads import load_head_rules
from atlas.formats.source import Source
from atlas.model import Sentence

Outcome = tuple[bool, str]  # whether it is right, and what to print if not


def read(path: str) -> list[Sentence]:
    return list(formats.read(Source(path)))


def agreement(table: str, trees: list[Sentence], gold: list[Sentence], *, labelled: bool) -> list[Outcome]:
    """Every word, punctuation too, of the sentences that have the same words in both files."""
    rules = load_head_rules(table)
    by_forms = {tuple(word.form for word in sentence.words): sentence for sentence in gold}
    outcomes = []
    for tree in trees:
        if other := by_forms.get(tuple(word.form for word in tree.words)):
            for word, right in zip(rules.apply(tree).words, other.words, strict=True):
                agrees = word.head == right.head and (not labelled or word.relation == right.relation)
                note = f"{tree.id} {word.form}: {word.relation} {word.head} for {right.relation} {right.head}"
                outcomes.append((agrees, note))
    return outcomes


def report(title: str, outcomes: list[Outcome], errors: bool) -> None:
    wrong = [note for agrees, note in outcomes if not agrees]
    right = len(outcomes) - len(wrong)
    print(f"{title}: {right} of {len(outcomes)} ({right / max(len(outcomes), 1):.1%})")
    for note in wrong if errors else ():
        print("   ", note)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", help="the head rules, by name or path")
    parser.add_argument("phrases", help="the phrase structure")
    parser.add_argument("dependencies", help="the dependencies to agree with")
    parser.add_argument("--errors", action="store_true", help="list each disagreement")
    options = parser.parse_args()
    outcomes = agreement(options.table, read(options.phrases), read(options.dependencies), labelled=False)
    report(f"{options.table}, heads", outcomes, options.errors)


if __name__ == "__main__":
    main()
