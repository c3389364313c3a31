"""How many of the top findings in an old release of a treebank were corrected in a newer one.

    python benchmarks/findings.py OLD.conllu NEW.conllu [OLD.conllu NEW.conllu ...]

Punctuation, and sentences whose words changed, are left out. `check` never sees the newer release.
"""

import statistics
import sys
import time

import atlas

TOP = 100


def arc(word: atlas.Word) -> tuple[int | None, str]:
    return word.head, word.relation.partition(":")[0]


def forms(sentence: atlas.Sentence) -> tuple[str, ...]:
    return tuple(word.form for word in sentence.words)


def hits(old: str, new: str) -> int:
    start = time.perf_counter()
    findings = atlas.check(old)
    seconds = time.perf_counter() - start
    later = {forms(sentence): sentence.words for sentence in atlas.read(new)}
    sentences, corrected = atlas.read(old), []
    for position, number in dict.fromkeys((finding["position"], finding["word"]) for finding in findings):
        sentence = sentences[position - 1]
        if number and forms(sentence) in later and sentence.words[number - 1].relation != "punct":
            corrected.append(arc(sentence.words[number - 1]) != arc(later[forms(sentence)][number - 1]))
    words = sum(len(sentence.words) for sentence in sentences)
    print(f"{old}: {sum(corrected[:TOP])} of the top {TOP}; {words:,} words in {seconds:.1f} s")
    return sum(corrected[:TOP])


if __name__ == "__main__":
    paths = sys.argv[1:]
    if not paths or len(paths) % 2:
        sys.exit(__doc__)
    print(f"mean: {statistics.mean(map(hits, paths[::2], paths[1::2])):.1f}")
