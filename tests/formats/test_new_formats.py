"""JSON, PROIEL, the dialects of brackets, XML that is not whole; and mutations of each newer format."""

import json
import random
from pathlib import Path

import pytest

import atlas
from atlas import AtlasError, Edge, Sentence
from atlas.corpus.hand_built import checked
from atlas.resources import read_text
from tests.formats.markup_samples import SAMPLES
from tests.formats.markup_support import bracketed, kinds, links
from tests.formats.test_markup_formats import assert_sound, mutated
from tests.samples import EXAMPLES

FILES = Path(__file__).parent / "users_files"
PROIEL = """<proiel schema-version="2.1"><source id="x" language="lat"><div>
<sentence id="7" status="reviewed">
  <token id="11" form="noctua" lemma="noctua" part-of-speech="Nb" morphology="-s---fn--i" head-id="14"
         relation="sub" presentation-after=", "/>
  <token id="12" form="uolans" head-id="14" relation="xadv" presentation-after=" ">
    <slash target-id="11" relation="xsub"/>
  </token>
  <token id="13" form="laeta" head-id="14" relation="xobj" presentation-after="."/>
  <token id="14" empty-token-sort="V" relation="pred"/>
</sentence>
<sentence id="8" status="unannotated"><token id="15" form="nox"/></sentence>
</div></source></proiel>
"""
SPACY = {
    "text": "Owls hunt. Go",
    "ents": [{"start": 0, "end": 4, "label": "BIRD"}],
    "sents": [{"start": 0, "end": 10}, {"start": 11, "end": 13}],
    "tokens": [
        {
            "id": 0,
            "start": 0,
            "end": 4,
            "tag": "NNS",
            "pos": "NOUN",
            "morph": "N=P",
            "dep": "nsubj",
            "head": 1,
        },
        {"id": 1, "start": 5, "end": 9, "dep": "ROOT", "head": 1},
        {"id": 2, "start": 9, "end": 10, "dep": "punct", "head": 1},
        {"id": 3, "start": 11, "end": 13, "dep": "ROOT", "head": 3},
    ],
}
STANZA = [
    {"id": [1, 2], "text": "zum"},
    {"id": 1, "text": "zu", "head": 2, "deprel": "case"},
    {"id": 2, "text": "dem", "head": 0, "deprel": "root", "start_char": 0, "end_char": 3},
    {"id": 3, "text": "!", "head": 2, "deprel": "punct", "start_char": 3, "end_char": 4},
]


def test_proiel():
    first, second = atlas.parse(PROIEL)
    assert links(first) == [
        ("noctua", 4, "sub"),
        ("uolans", 4, "xadv"),
        ("laeta", 4, "xobj"),
        ("[V]", 0, "pred"),
    ]
    assert (first.id, first.text, first.secondary) == ("7", "noctua, uolans laeta.", (Edge(2, 1, "xsub"),))
    assert (len(first.empty_nodes), first.words[0].attribute("gender")) == (1, "f")
    assert links(second) == [("nox", None, "")]


@pytest.mark.parametrize("text", ["Owls hunt.", "Barn owls hunt. Go", "Owls hunt. Go on"])
def test_spacy_offsets_that_no_longer_fit_the_text(text):
    edited, *_ = atlas.parse(json.dumps([SPACY | {"text": text}, SPACY]))
    assert not edited.readable and "do not fit the text" in edited.problems[0].message


@pytest.mark.parametrize("text", [json.dumps([SPACY] * 2, indent=1), f"{json.dumps(SPACY)}\n" * 2])
def test_the_json_of_spacy(text, caplog):
    first, second, *others = atlas.parse(text)
    assert links(first) == [("Owls", 2, "nsubj"), ("hunt", 0, "ROOT"), (".", 2, "punct")]
    assert (first.text, first.spelling(), links(second)) == ("Owls hunt.", "Owls hunt.", [("Go", 0, "ROOT")])
    owls = first.words[0]
    assert (owls.tag, owls.fine_tag, owls.features, owls.misc) == (
        "NOUN",
        "NNS",
        (("N", "P"),),
        (("entity", "B-BIRD"),),
    )
    assert (len(others), caplog.messages) == (2, [])


@pytest.mark.parametrize(
    "text",
    [
        json.dumps([STANZA] * 2, indent=2),
        json.dumps(STANZA * 2),
        f"{json.dumps(STANZA)}\n" * 2,
        json.dumps({"sentences": [{"tokens": STANZA}] * 2}),
    ],
)
def test_the_json_of_stanza(text):
    sentences = atlas.parse(text)
    assert list(map(links, sentences)) == [[("zu", 2, "case"), ("dem", 0, "root"), ("!", 2, "punct")]] * 2
    assert [(token.form, token.last) for token in sentences[1].multiword_tokens] == [("zum", 2)]


def test_json_that_is_cut_short_or_has_a_bad_line(caplog):
    assert list(map(kinds, atlas.parse(json.dumps([STANZA] * 2, indent=1)[:-30]))) == [[], ["unreadable"]]
    line = json.dumps(STANZA)
    assert list(map(kinds, atlas.parse(f"{line}\n{line[:40]}\n{line}"))) == [[], ["unreadable"], []]
    assert "not valid JSON" in caplog.text


@pytest.mark.parametrize(
    ("leaf", "word"),
    [
        *(("SYM :)", ":)"), ("SYM :-(", ":-("), ("SYM :\\(", ":("), ("-LRB- (", "("), ("-RRB- )", ")")),
        *(("PRP (s)he", "(s)he"), ("LS a)", "a)"), ("LS (a)", "(a)"), ("NN f()", "f()"), ("SYM \\", "\\")),
        *(("SYM \\)", ")"), ("$( -", "-")),
    ],
)
@pytest.mark.parametrize("line_end", [" ", "\n  "])
def test_brackets_in_a_word(leaf, word, line_end):
    tree = f"(S{line_end}(NP (N We) ({leaf})){line_end}(: :))\n"
    sentences = atlas.parse(tree * 2)
    assert list(map(bracketed, sentences)) == [f"S(NP(We {word}) :)"] * 2
    assert sentences[0].words[1].tag == leaf.split()[0]


@pytest.mark.parametrize(
    "text",
    [
        "(S (VP (V 0=Wake) (P 2=up)) (N 1=owls))",
        "(S (VP (V 1=Wake) (P 3=up)) (N 2=owls))",
        "(S (VP (V 0) (P 2)) (N 1))\tWake owls up",
        "[S [VP [V 0=Wake] [P 2=up]] [N 1=owls]]",
    ],
)
def test_discontinuous_brackets(text):
    assert [(s.spelling(), bracketed(s)) for s in atlas.parse(f"{text}\n{text}")] == [
        ("Wake owls up", "S(VP(Wake up) owls)")
    ] * 2


def test_a_place_given_twice_is_reported():
    assert list(map(kinds, atlas.parse("(S (A 0=a) (B 0=b))\n(S (A 0=a))"))) == [["unreadable"], []]


def test_the_square_brackets_of_latex():
    [sentence] = atlas.parse("\\Tree [.S [.NP (the) owl ]\n  [.VP hoots ] ]")
    assert bracketed(sentence) == "S(NP((the) owl) VP(hoots))"
    assert (
        bracketed(atlas.parse("[TP [DP Owls] [T' [T do] [VP hoot]]]")[0]) == "TP(DP(Owls) T'(T(do) VP(hoot)))"
    )


def test_the_historical_corpora():
    text = """/* made (up
    */
    ( (CODE <P_2>) (ID T.1))
    ( (IP-MAT (NP-SBJ (N owl-owl) (CP-REL (WNP-1 0) (C 0) (IP-SUB (NP-SBJ *T*-1) (VB *))))
              (CODE {COM:torn}) (NUM 0-0) (ADJ well-fed-well-fed) (. ---)) (ID T.2))"""
    [sentence] = atlas.parse(text)
    assert [(word.form, word.lemma) for word in sentence.words] == [
        *(("owl", "owl"), ("0", "0"), ("well-fed", "well-fed"), ("-", "-"))
    ]
    assert [node.form for node in sentence.empty_nodes] == ["0", "0", "*T*", "*"]
    assert (sentence.id, len(sentence.secondary), sentence.problems) == ("T.2", 1, ())
    assert sentence.comments == (" CODE = <P_2>", " CODE = {COM:torn}")


@pytest.mark.parametrize(
    "text", [SAMPLES["malt-xml"], SAMPLES["tiger-xml"], PROIEL], ids=["malt", "tiger", "proiel"]
)
def test_xml_cut_anywhere_is_reported(text, caplog):
    atlas.parse(text)
    assert "ERROR" not in caplog.text
    for end in range(text.index("</s") + 12, len(text.rstrip()), 7):
        caplog.clear()
        atlas.parse(text[:end])
        assert "ends early" in caplog.text, text[:end]


@pytest.mark.parametrize(
    "other", [SAMPLES["tiger-xml"], SAMPLES["penn"], "1\ta\t0\troot\n"], ids=["xml", "penn", "rows"]
)
def test_a_part_in_another_format(other, caplog):
    assert len(atlas.parse(PROIEL + other, format="proiel")) == 2
    assert "a part in another format" in caplog.text


def test_xml_with_other_names_for_head_and_label(caplog):
    [sentence] = atlas.parse('<sentence><word id="1" form="Go" parent="0" rel="root"/></sentence>')
    assert (links(sentence), len(caplog.messages)) == ([("Go", 0, "root")], 2)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
def test_lists_are_decoded_as_treebanks_are(tmp_path, encoding):
    (tmp_path / "list").write_bytes("owl\r\nö\r\n\x1a".encode(encoding))
    assert read_text(tmp_path / "list") == "owl\nö\n"
    assert [s.id for s in atlas.read(EXAMPLES / "forest.conllu", ids_file=tmp_path / "list")] == ["owl"]


@pytest.mark.parametrize("encoding", ["koi8-r", "utf-8"])
def test_a_list_may_share_the_encoding_of_the_treebank(tmp_path, encoding):
    (tmp_path / "list").write_bytes("сова".encode(encoding))
    assert read_text(tmp_path / "list", "koi8-r") == "сова"


@pytest.mark.parametrize(
    "name", ["text[phon]", "text[ipa]", "text_ipa", "text[orthographic]", "text[translit]"]
)
def test_a_transcription_is_never_the_translation(name):
    assert Sentence(comments=(f" {name} = a",)).translation() == ""
    assert Sentence(comments=(f" {name} = a", " text[Romanian] = b")).translation() == "b"


MUTATED = {
    path.name: path.read_text(encoding="utf-8") for path in FILES.iterdir() if path.suffix not in ("", ".md")
}
MUTATED |= {"proiel": PROIEL, "spacy": json.dumps(SPACY), "stanza": json.dumps([STANZA] * 2, indent=1)}


@pytest.mark.parametrize("name", sorted(MUTATED))
def test_mutations_give_sound_sentences_or_a_clear_error(name, caplog):
    chance = random.Random(name)
    format = atlas.parse(MUTATED[name])[0].format
    for _ in range(40):
        text = mutated(MUTATED[name], chance)
        try:
            sentences = atlas.parse(text, format=chance.choice([format, None]))
        except AtlasError as error:
            assert str(error).startswith("<text>")
            continue
        for sentence in sentences:
            assert_sound(sentence)
            assert checked(sentence) == sentence
        assert atlas.convert(sentences, "tiger-xml")
