"""How many of the top findings in an old release of a treebank were corrected in a newer one.

    python benchmarks/findings.py OLD.conllu NEW.conllu [OLD.conllu NEW.conllu ...]

Findings on tags and on punctuation, and sentences whose words changed, are left out.
`check` never sees the newer release.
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
    findings = [finding for finding in atlas.check(old) if finding["check"] != "tag"]
    seconds = time.perf_counter() - start
    later = {forms(sentence): sentence.words for sentence in atlas.read(new)}
    sentences, corrected, followed = atlas.read(old), [], []
    suggestions = {(f["position"], f["word"]): f["suggestion"] for f in findings if f["suggestion"]}
    for position, number in dict.fromkeys((finding["position"], finding["word"]) for finding in findings):
        sentence = sentences[position - 1]
        if not number or forms(sentence) not in later:
            continue
        before, after = sentence.words[number - 1], later[forms(sentence)][number - 1]
        if before.relation != "punct":
            corrected.append(arc(before) != arc(after))
        if change := suggestions.get((position, number)):
            proposed = before._replace(head=change["head"], relation=change["relation"])
            followed.append(arc(proposed) == arc(after) and change.get("tag", after.tag) == after.tag)
    words = sum(len(sentence.words) for sentence in sentences)
    print(f"{old}: {sum(corrected[:TOP])} of the top {TOP}; {words:,} words in {seconds:.1f} s")
    print(f"  {sum(followed)} of {len(followed)} suggestions are what the newer release has")
    return sum(corrected[:TOP])


if __name__ == "__main__":
    paths = sys.argv[1:]
    if not paths or len(paths) % 2:
        sys.exit(__doc__)
    print(f"mean: {statistics.mean(map(hits, paths[::2], paths[1::2])):.1f}")
