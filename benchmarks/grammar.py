"""Accuracy and speed of an attachment grammar on CG files that have links.

python benchmarks/grammar.py GRAMMAR FILE... [--held-out-from N] [--errors]
"""

import argparse
import time
from collections import Counter

from atlas import formats
from atlas.derive.cg_functions import is_punctuation
from atlas.derive.grammar import load_grammar
from atlas.formats.source import Source

TIMED_WORDS = 100_000


def judged(gold, derived):
    """Each word that is no punctuation, as the file has it and as the grammar left it."""
    for right, ours in zip(gold, derived, strict=True):
        yield from (pair for pair in zip(right.words, ours.words, strict=True) if not is_punctuation(pair[0]))


def report(name, gold, derived):
    hits = [right.head == ours.head for right, ours in judged(gold, derived)]
    print(f"{name}: {sum(hits)} of {len(hits)} heads, {sum(hits) / len(hits):.1%}, in {len(gold)} sentences")


def words_per_second(grammar_name, sentences):
    """Each round starts with a new grammar, so that no round gains from the caches of the one before."""
    words = seconds = 0
    while words < TIMED_WORDS:
        grammar = load_grammar(grammar_name)
        start = time.process_time()
        words += sum(len(sentence.words) for sentence in grammar.apply(sentences))
        seconds += time.process_time() - start
        if seconds > 5:
            break
    return words / seconds


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("grammar")
    parser.add_argument("files", nargs="+")
    parser.add_argument("--held-out-from", type=int, help="the first sentence of the held-out part")
    parser.add_argument("--errors", action="store_true", help="count the wrong heads by rule")
    options = parser.parse_args()
    gold = [sentence for path in options.files for sentence in formats.read(Source(path), "cg")]
    derived = list(load_grammar(options.grammar).apply(gold))
    if options.held_out_from:
        cut = options.held_out_from - 1
        report("development", gold[:cut], derived[:cut])
        report("held out", gold[cut:], derived[cut:])
    report("all", gold, derived)
    if options.errors:
        wrong = Counter(
            ours.attribute("Rule") for right, ours in judged(gold, derived) if right.head != ours.head
        )
        for rule, count in wrong.most_common():
            print(f"  rule {rule}: {count} wrong")
    print(f"{words_per_second(options.grammar, gold):,.0f} words a second of CPU time")


if __name__ == "__main__":
    main()
