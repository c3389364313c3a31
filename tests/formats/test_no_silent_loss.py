"""Damage to one line of a file never costs the words of another line without a message."""

import json
import random

import pytest

import atlas
from tests.formats.test_markup_formats import mutated

PAIRS = [("Owls", "hunt"), ("Mice", "hide"), ("Elks", "roam"), ("Bats", "flit")]
ROUNDS = 60


def bank(sentence, opening="", closing=""):
    filled = (sentence.replace("NOUN_", noun).replace("VERB_", verb) for noun, verb in PAIRS)
    return opening + "".join(filled) + closing


WORDS = [
    {"id": 1, "text": "NOUN_", "head": 2, "deprel": "a"},
    {"id": 2, "text": "VERB_", "head": 0, "deprel": "b"},
]
BANKS = {
    "header": bank("1,NOUN_,N,2,nsubj\n2,VERB_,V,0,root\n", "id,form,pos,head,deprel\n"),
    "no header": bank("1\tNOUN_\t_\tN\tN\t2\tnsubj\t_\t_\n2\tVERB_\t_\tV\tV\t0\troot\t_\t_\n\n"),
    "from 0": bank("0\tNOUN_\tN\t1\tnsubj\n1\tVERB_\tV\t1\tROOT\n\n"),
    "conll2008": bank("1 NOUN_ _ N N NOUN_ _ N 2 SBJ _ A0\n2 VERB_ _ V V VERB_ _ V 0 ROOT v.01 _\n\n"),
    "json": bank(json.dumps(WORDS) + ",\n", "[\n", "[]]"),
    "json lines": bank(json.dumps({"tokens": WORDS}) + "\n"),
    "stanford": bank("nsubj(VERB_-2, NOUN_-1)\nroot(ROOT-0, VERB_-2)\n\n"),
    "typed by hand": bank("NOUN_ VERB_\nnsubj(VERB_, NOUN_)\n\n"),
    "with trees": bank("(S (N NOUN_)\n  (V VERB_))\n\nnsubj(VERB_-2, NOUN_-1)\n\n"),
    "discontinuous": bank("(S (V 1=VERB_) (N 0=NOUN_))\n"),
    "square": bank("[S [N NOUN_]\n  [V VERB_]]\n"),
    "historical": bank("( (IP-MAT (N NOUN_) (C 0)\n  (V VERB_))\n  (ID a))\n"),
    "perseus": bank(
        '<sentence>\n<word id="1" form="NOUN_" relation="SBJ" head="2"/>\n'
        '<word id="2" form="VERB_" relation="PRED" head="0"/>\n</sentence>\n',
        "<treebank>\n",
        "</treebank>",
    ),
    "proiel": bank(
        '<sentence>\n<token id="1" form="NOUN_" relation="sub" head-id="2"/>\n'
        '<token id="2" form="VERB_" relation="pred"/>\n</sentence>\n',
        "<proiel>\n",
        "</proiel>",
    ),
}


@pytest.mark.parametrize("name", BANKS)
def test_words_are_kept_or_a_message_is_given(name, caplog):
    chance = random.Random(name)
    lines = BANKS[name].split("\n")
    assert [tuple(word.form for word in s.words) for s in atlas.parse(BANKS[name])] == PAIRS
    usual = list(caplog.messages)
    for _ in range(ROUNDS):
        place = chance.randrange(len(lines))
        text = "\n".join([*lines[:place], mutated(lines[place] + " ", chance), *lines[place + 1 :]])
        caplog.clear()
        try:
            sentences = atlas.parse(text)
        except atlas.AtlasError:
            continue
        untouched = {word for pair in PAIRS for word in pair if word not in lines[place]}
        found = {word.form for sentence in sentences for word in sentence.words}
        assert untouched <= found or caplog.messages != usual, text
