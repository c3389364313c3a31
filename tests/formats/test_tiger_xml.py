from hypothesis import given, settings
from lxml import etree

from atlas.model import Edge, Phrase, Sentence, Word
from tests.formats.markup_samples import TIGER_XML
from tests.formats.markup_support import (
    bracketed,
    content,
    forests,
    graphs,
    kinds,
    links,
    losses_of,
    read,
    write,
)


def graph(terminals, nonterminals, root=""):
    """An <s> from "word/POS ..." and {id: (attributes, "label:idref ...")}. A terminal's id is its word."""
    pairs = (item.split("/") for item in terminals.split())
    lines = [f'<t id="{word}" word="{word}" pos="{tag}"/>' for word, tag in pairs] + [
        "</terminals><nonterminals>"
    ]
    for name, (attributes, edges) in nonterminals.items():
        lines.append(f'<nt id="{name}" {attributes}>')
        for label, idref in (edge.split(":") for edge in edges.split()):
            lines.append(f'<{"secedge" if label[0] == "~" else "edge"} label="{label}" idref="{idref}"/>')
        lines.append("</nt>")
    return f'<s id="s"><graph root="{root}"><terminals>{"".join(lines)}</nonterminals></graph></s>\n'


def test_crossing_branches_a_secondary_edge_and_a_virtual_root(tmp_path):
    first, _, third = read(tmp_path, TIGER_XML)
    assert bracketed(first) == ", S(OC:VP(MO:Darüber HD:reden) HD:will SB:sie)"
    assert first.secondary == (Edge(6, 4, "SB"),)
    assert first.words[0] == Word("Darüber", tag="PROAV", line=7)
    assert first.words[2] == Word(
        "will", "wollen", "VMFIN", "", (("3.Sg", ""),), misc=(("tense", "Pres"),), line=9
    )
    assert (first.id, first.text, first.comment("source")) == ("s1", "Darüber, ja, reden wir", "demo")
    assert bracketed(third) == "Ja"


def test_the_nordic_convention(tmp_path, caplog):
    nonterminals = {
        "1": ('word="we" gloss="vi"', "--:we ~ref:elsewhere"),
        "2": ('word="can"', "--:can subj:1 vobj:3"),
        "3": ('word="go"', "--:go ~subj:1"),
        "4": ('word="."', "--:."),
    }
    [sentence] = read(tmp_path, graph("we/P can/V go/V ./X", nonterminals, root="2"))
    assert links(sentence) == [("we", 2, "subj"), ("can", 0, ""), ("go", 2, "vobj"), (".", None, "")]
    assert (sentence.phrases, sentence.secondary) == ((), (Edge(3, 1, "~subj"),))
    assert sentence.words[0].misc == (("gloss", "vi"), ("secedge", "~ref:elsewhere"))
    assert "leads out of its sentence" in caplog.text


def test_a_nonterminal_without_a_word_is_an_empty_node(tmp_path):
    nonterminals = {"1": ('word="go"', "--:go subj:2"), "2": ('word="pro"', "")}
    [sentence] = read(tmp_path, graph("go/V", nonterminals))
    assert (links(sentence), sentence.order()) == ([("go", 0, ""), ("pro", 1, "subj")], [2, 1])


def test_nivres_convention(tmp_path):
    nonterminals = {
        "1": ('cat="nn"', "HD:owls DET:the"),
        "2": ('cat="vb"', "HD:hoot SUB:1"),
        "3": ('cat="root"', "HD:2"),
    }
    text = graph("Yes/in", {"1": ('cat="root"', "HD:Yes")}) + graph("the/dt owls/nn hoot/vb", nonterminals)
    short, long = read(tmp_path, text)
    assert links(short) == [("Yes", 0, "ROOT")]
    assert links(long) == [("the", 2, "DET"), ("owls", 3, "SUB"), ("hoot", 0, "ROOT")]
    assert short.phrases == long.phrases == ()


def test_phrases_that_all_have_heads_stay_phrases(tmp_path):
    nonterminals = {"1": ('cat="NP"', "HD:owls DT:the"), "2": ('cat="S"', "HD:hoot SB:1")}
    by_chance = graph("Paris/NP", {"1": ('cat="NP"', "HD:Paris")})
    sentences = read(tmp_path, by_chance + graph("the/D owls/N hoot/V", nonterminals))
    assert list(map(bracketed, sentences)) == ["NP(HD:Paris)", "S(HD:hoot SB:NP(HD:owls DT:the))"]


def test_a_graph_that_is_no_tree_is_made_one(tmp_path):
    nonterminals = {"1": ('cat="A"', "x:a x:2 x:lost"), "2": ('cat="B"', "x:1 x:b y:a"), "3": ('cat="C"', "")}
    [sentence] = read(tmp_path, graph("a/X b/X", nonterminals))
    assert sorted(kinds(sentence)) == ["empty-phrase", "missing-node", "phrase-cycle", "several-parents"]
    assert bracketed(sentence) == "A(x:a x:B(x:b))"
    assert sorted(sentence.secondary) == [Edge(4, 1, "y"), Edge(4, 3, "x")]


def test_an_ill_formed_sentence_costs_only_itself(tmp_path):
    sentences = read(tmp_path, TIGER_XML.replace('"Eulen"', '"<s>"'))
    assert [sentence.readable for sentence in sentences] == [True, False, True]
    assert (sentences[1].id, sentences[1].problems[0].line) == ("s2", 24)


@settings(max_examples=80)
@given(graphs() | forests())
def test_round_trip(tmp_path, sentence):
    written = write([sentence, sentence], "tiger-xml")
    ids = etree.fromstring(written.encode()).xpath("//@id")
    assert len(ids) == len(set(ids))
    for back in read(tmp_path, written):
        assert (content(back), back.id, back.problems) == (content(sentence), sentence.id, ())


def test_dependencies_are_written_in_the_nordic_convention():
    words = (Word("owls", "owl", "N", head=2, relation="subj"), Word("hoot", tag="V", head=0))
    corpus = etree.fromstring(write([Sentence(words)], "tiger-xml").encode())
    declared = {"id", *corpus.xpath("//feature/@name")}
    for terminal, twin in zip(corpus.iter("t"), corpus.iter("nt"), strict=True):
        assert dict(terminal.attrib) == dict(twin.attrib) | {"id": terminal.get("id")}
        assert set(terminal.attrib) == declared
        assert dict(twin[0].attrib) == {"label": "--", "idref": terminal.get("id")}
    assert corpus.xpath("//nt[@id=//graph/@root]/edge[@label='subj']/@idref") == corpus.xpath(
        "//nt[@cat='N']/@id"
    )


def test_losses_are_named(caplog):
    sentence = Sentence(
        (Word("a", "--", head=0),), phrases=(Phrase("X", ((1, ""),)),), enhanced=(Edge(0, 1),)
    )
    said = losses_of([sentence], "tiger-xml", caplog)
    assert all(what in said for what in ("enhanced edges", "dependencies beside phrases", '"--"'))
