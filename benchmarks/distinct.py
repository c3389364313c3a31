"""Make a large corpus in which no sentence repeats, since repeats flatter every cache.

    python benchmarks/distinct.py en_ewt-ud-dev.conllu 200000 > large.conllu

Each sentence keeps a real tree, and gets other words of the same classes. The vocabulary grows with
the corpus, as a real one does, through made-up endings.
"""

import random
import sys
from collections.abc import Iterator

import atlas

OPEN_CLASSES = {"NOUN", "PROPN", "VERB", "ADJ", "NUM"}
NEW_WORDS = 0.15  # the share of open-class words that get an ending


def sentences(models: list[atlas.Sentence], count: int) -> Iterator[atlas.Sentence]:
    dice, by_tag, seen = random.Random(1), dict[str, list[atlas.Word]](), set[int]()
    for word in (word for sentence in models for word in sentence.words):
        by_tag.setdefault(word.tag, []).append(word)

    def another(word: atlas.Word) -> atlas.Word:
        other, ending = dice.choice(by_tag[word.tag]), ""
        if word.tag in OPEN_CLASSES and dice.random() < NEW_WORDS:
            ending = "".join(dice.choices("aeinorst", k=dice.randint(1, 3)))
        return word._replace(form=other.form + ending, lemma=other.lemma + ending, features=other.features)

    while len(seen) < count:
        model = dice.choice(models)
        made = model._replace(words=tuple(map(another, model.words)), multiword_tokens=())
        if hash(text := made.spelling()) not in seen:
            seen.add(hash(text))
            yield made._replace(id=f"d{len(seen)}", comments=(f" sent_id = d{len(seen)}", f" text = {text}"))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    atlas.convert(sentences(atlas.read(sys.argv[1]), int(sys.argv[2])), "conllu", "-")
