"""Take the word order out of a UD treebank, and see how much of it the depbank reader recovers.

    python benchmarks/word_order.py TREEBANK.conllu [--lang CODE] [--errors]

The reader gets only the text, and the relations between lemmas under shuffled indexes, in shuffled
lines. A word is repeated if its sentence has its lemma twice; punctuation is linked but not scored.
"""

import argparse
import random
import re
import tempfile
import time
from collections import Counter
from pathlib import Path

from atlas import formats
from atlas.formats.source import Source


def escaped(text):
    return re.sub(r"([\\(),])", r"\\\1", text)


def lemma(word):
    return word.lemma if word.lemma not in ("", "_") else word.form


def scrambled(sentence, number, chance, punctuation):
    """The sentence in the DepBank format, and the index that each word has there."""
    indexes = list(range(1, len(sentence.words) + 1))
    chance.shuffle(indexes)
    indexes = [0 if word.head == 0 else index for word, index in zip(sentence.words, indexes, strict=True)]
    tokens = [f"{escaped(lemma(word))}~{index}" for word, index in zip(sentence.words, indexes, strict=True)]
    facts = [
        f"{word.relation}({tokens[word.head - 1]}, {token})" if word.head else f"top({token}, +)"
        for word, token in zip(sentence.words, tokens, strict=True)
        if punctuation or word.tag != "PUNCT" or not word.head
    ]
    chance.shuffle(facts)
    text = escaped(sentence.text or sentence.spelling())
    body = "\n  ".join(facts)
    return f"sentence(\n id(s{number})\n sentence_form({text})\n structure(\n  {body}))\n\n", indexes


def places(sentence):
    """For each word, the characters of the spaceless text that it covers, or that its fused token does."""
    spans, start = [], 0
    for number, token in sentence.tokens():
        parts = sentence.words[number - 1 : getattr(token, "last", number)]
        form = "".join(token.form.split())
        spelt = "".join(part.form for part in parts) == form
        at = start
        for part in parts:
            spans.append(range(at, at + len(part.form)) if spelt else range(start, start + len(form)))
            at += len(part.form)
        start += len(form)
    return spans


def outcomes(gold, indexes, recovered):
    """For each word but punctuation: its number, whether it is repeated, and whether it is in its place."""
    found = {
        word.attribute("index"): span for word, span in zip(recovered.words, places(recovered), strict=True)
    }
    counts = Counter(lemma(word).lower() for word in gold.words)
    for number, (word, index, span) in enumerate(zip(gold.words, indexes, places(gold), strict=True), 1):
        if word.tag != "PUNCT":
            yield number, counts[lemma(word).lower()] > 1, not set(span).isdisjoint(found.get(str(index), ()))


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("treebank")
    parser.add_argument("--lang", help="the language, if it is neither English nor German")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--no-punctuation", action="store_true", help="give punctuation no nodes")
    parser.add_argument("--errors", action="store_true", help="list the repeated words that went astray")
    options = parser.parse_args()

    chance = random.Random(options.seed)
    gold = [sentence for sentence in formats.read(Source(options.treebank)) if sentence.readable]
    bank = [scrambled(sentence, k, chance, not options.no_punctuation) for k, sentence in enumerate(gold, 1)]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "bank.fdsc")
        path.write_text("".join(text for text, _ in bank), encoding="utf-8")
        source = Source(str(path))
        source.lang = options.lang
        start = time.process_time()
        recovered = list(formats.read(source, "depbank"))
        seconds = time.process_time() - start

    tally = Counter()
    for sentence, (_, indexes), result in zip(gold, bank, recovered, strict=True):
        marked = {problem.word for problem in result.problems if problem.kind.startswith("order-")}
        doubted = {result.words[word - 1].attribute("index") for word in marked}
        astray = []
        for number, repeated, right in outcomes(sentence, indexes, result):
            tally[repeated, right] += 1
            if repeated and not right:
                astray.append(number)
                tally["marked"] += str(indexes[number - 1]) in doubted
        tally["unproven"] += any(problem.kind == "order-unproven" for problem in result.problems)
        if options.errors and astray:
            words = enumerate(sentence.words, 1)
            print(" ".join(f"[{w.form}:{w.relation}]" if k in astray else w.form for k, w in words))
    for name, repeated in (("repeated", True), ("other", False)):
        right, total = tally[repeated, True], tally[repeated, True] + tally[repeated, False]
        print(f"{name} words in place: {right:,} of {total:,} ({right / max(total, 1):.2%})")
    print(f"repeated words astray, but marked as tied or unproven: {tally['marked']}")
    print(f"{len(gold):,} sentences in {seconds:.1f} s of CPU; {tally['unproven']} with an unproven choice")


if __name__ == "__main__":
    main()
