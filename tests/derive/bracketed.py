"""Phrase structure from one line of text, for tests of head and label rules."""

import re

from atlas.model import Phrase, Sentence, Word


def tree(text):
    """`[S SB:Er/PPER HD:geht/VVFIN] ./$.`: edge labels and tags may be left out, and `*` is an empty node."""
    leaves, phrases, open_phrases = [], [], [("", "", [])]
    for part in re.findall(r"[^\s\]]+|\]", text):
        label, item = re.fullmatch(r"(?:([^:]+):(?=.))?(.+)", part).groups("")
        if item == "]":
            label, category, children = open_phrases.pop()
            open_phrases[-1][2].append((("phrase", len(phrases)), label))
            phrases.append((category, children))
        elif item.startswith("["):
            open_phrases.append((label, item[1:], []))
        else:
            open_phrases[-1][2].append((("leaf", len(leaves)), label))
            leaves.append(item.partition("/")[::2])
    words, empty_nodes, numbers = [], [], {}
    overt = sum(form != "*" for form, _ in leaves)
    for index, (form, tag) in enumerate(leaves):
        if form == "*":
            empty_nodes.append(Word(form, tag=tag, after=len(words)))
        else:
            words.append(Word(form, tag=tag))
        numbers["leaf", index] = overt + len(empty_nodes) if form == "*" else len(words)
    numbers |= {("phrase", index): len(leaves) + 1 + index for index in range(len(phrases))}
    return Sentence(
        tuple(words),
        tuple(empty_nodes),
        phrases=tuple(
            Phrase(category, tuple((numbers[key], label) for key, label in children))
            for category, children in phrases
        ),
    )
