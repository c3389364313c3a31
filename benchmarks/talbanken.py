"""How well the label rules and the head rules repeat the released Talbanken05.

python benchmarks/talbanken.py FLAT.xml DEEP.xml DEPENDENCIES.conll [--errors]
"""

import argparse

from head_rules import Outcome, agreement, read, report

from atlas.derive.labels import load_label_rules
from atlas.model import Sentence


def restored_labels(sentences: list[Sentence], *, coordinations: bool) -> list[Outcome]:
    """Take the categories out and restore them. NAC is made by the reader, not by the tables."""
    rules = load_label_rules("talbanken")
    outcomes = []
    for sentence in sentences:
        bare = sentence._replace(phrases=tuple(phrase._replace(category="") for phrase in sentence.phrases))
        for gold, phrase in zip(sentence.phrases, rules.apply(bare).phrases, strict=True):
            if gold.category != "NAC" and gold.category.startswith("C") == coordinations:
                note = f"{sentence.id}: {phrase.category} for {gold.category}"
                outcomes.append((phrase.category == gold.category, note))
    return outcomes


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("flat", help="the flat phrase structure, in TIGER-XML")
    parser.add_argument("deep", help="the deepened phrase structure, in TIGER-XML")
    parser.add_argument("dependencies", help="the dependency version, in CoNLL-X")
    parser.add_argument("--errors", action="store_true", help="list each disagreement")
    options = parser.parse_args()
    flat, deep, gold = read(options.flat), read(options.deep), read(options.dependencies)
    report("Table 1, phrases", restored_labels(flat, coordinations=False), options.errors)
    report("Table 2, coordinations", restored_labels(flat, coordinations=True), options.errors)
    for name, trees in (("deepened", deep), ("flat", flat)):
        for table in ("talbanken", "talbanken05"):
            for measure, labelled in (("heads", False), ("heads and relations", True)):
                outcomes = agreement(table, trees, gold, labelled=labelled)
                report(f"{table} on {name} trees, {measure}", outcomes, options.errors)


if __name__ == "__main__":
    main()
