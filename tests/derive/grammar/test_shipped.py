import re

import pytest

from atlas import formats, resources
from atlas.derive.grammar import load_grammar
from atlas.formats.source import Source
from tests.formats.cg.reading import heads, read_text

DANISH = """\
Ræven [ræv] N UTR S DEF NOM @SUBJ> #1->6
$, #2->0
som [som] <rel> INDP nG nN @SUBJ> #3->4
sov [sove] <mv> V IMPF AKT @FS-N< #4->1
$, #5->0
har [have] <aux> V PR AKT @FS-STA #6->0
spist [spise] <mv> V PCP2 AKT @ICL-AUX< #7->6
æg [æg] N NEU P IDF NOM @<ACC #8->7
$, #9->0
bær [bær] N NEU P IDF NOM @<ACC #10->8
og [og] <co-acc> KC @CO #11->8
små [lille] ADJ nG P NOM @>N #12->13
mus [mus] N UTR P IDF NOM @<ACC #13->8
i [i] PRP @<ADVL #14->7
skoven [skov] N UTR S DEF NOM @P< #15->14
"""
ESTONIAN = """\
Vana [vana] A pos sg nom @AN> #1->2
rebane [rebane] S com sg nom @SUBJ #2->6
on [ole] V aux indic pres @FCV #3->6
maja [maja] S com sg gen @P> #4->5
taga [taga] K post @ADVL #5->6
maganud [maga] V main partic past @IMV #6->0
ja [ja] J crd @J #7->8
sööb [söö] V main indic pres @FMV #8->6
marju [mari] S com pl part @OBJ #9->8
"""


@pytest.mark.parametrize(("name", "text"), [("visl", DANISH), ("estonian", ESTONIAN)])
def test_an_example(name, text):
    gold = read_text(text)
    assert [heads(sentence) for sentence in load_grammar(name).apply(gold)] == [heads(gold[0])]


def test_visl_gives_every_link_of_the_papers_sentence(shared_data):
    paper = (shared_data.parent / "papers" / "bick-2005-cg-to-dependency.txt").read_text(encoding="utf-8")
    (gold,) = read_text("\n".join(re.findall(r"^.*#\d+->\d+$", paper, re.MULTILINE)))
    assert len(gold.words) == 20
    assert heads(next(load_grammar("visl").apply([gold]))) == heads(gold)


def test_estonian_gets_most_heads(shared_data):
    gold = list(formats.read(Source(str(shared_data / "cg3" / "est-ilu_indrikson.inforem"))))
    hits = [
        right.head == ours.head
        for sentence, derived in zip(gold, load_grammar("estonian").apply(gold), strict=True)
        for right, ours in zip(sentence.words, derived.words, strict=True)
        if right.tag != "Z"
    ]
    assert sum(hits) / len(hits) >= 0.9


@pytest.mark.parametrize("name", ["visl", "estonian"])
def test_no_word_is_named(name):
    assert '"' not in resources.read_text(resources.find("grammar", name, "rules/grammars", ".dep"))
