import pytest

from atlas.model import Edge, Word
from tests.formats.markup_samples import NEGRA
from tests.formats.markup_support import bracketed, content, kinds, read


def test_version_4(tmp_path):
    sentence = read(tmp_path, NEGRA)[0]
    assert bracketed(sentence) == ", S(HD:will SB:sie OC:VP(MO:Darüber HD:reden))"
    assert sentence.secondary == (Edge(6, 4, "SB"),)
    assert sentence.words[2] == Word("will", "wollen", "VMFIN", features=(("3.Sg", ""),), line=9)
    assert (sentence.id, sentence.comments, sentence.words[3].attribute("comment")) == (
        "1",
        (" checked",),
        "shared",
    )


def test_spaces_and_a_wrong_version_line_make_no_difference(tmp_path):
    expected = list(map(content, read(tmp_path, NEGRA)))
    for text in (
        NEGRA.replace("\t", "  "),
        NEGRA.replace("FORMAT 4", "FORMAT 3"),
        NEGRA.replace("\n", "\t\n \n"),
    ):
        assert list(map(content, read(tmp_path, text))) == expected


@pytest.mark.parametrize("form", ["New York", "#", "#1", "#777", "#500", "%%", "--", "#BOSS"])
def test_version_3_with_awkward_words(tmp_path, form):
    text = f"#BOS a/1\n{form}\tNE\t--\tSB\t500\nwins\tV\t--\tHD\t500\n#500\tS\t--\t--\t0\n#EOS a/1"
    [sentence] = read(tmp_path, text)
    assert (bracketed(sentence), sentence.words[0].tag, kinds(sentence)) == (
        f"S(SB:{form} HD:wins)",
        "NE",
        [],
    )


@pytest.mark.parametrize(
    ("old", "new"), [("Eule\tNN\t--\tSB\t500", "x"), ("Eule\t", ""), ("#EOS 2\n", ""), ("#BOS 2\n", "")]
)
def test_a_bad_sentence_costs_only_itself(tmp_path, old, new):
    sentences = read(tmp_path, NEGRA.replace(old, new))
    assert [(sentence.id, sentence.readable) for sentence in sentences] == [
        ("1", True),
        ("2", False),
        ("3", True),
    ]


def test_a_missing_parent_leaves_the_word_unattached(tmp_path):
    sentence = read(tmp_path, NEGRA.replace("NN\t--\tSB\t500", "NN\t--\tSB\t507"))[1]
    assert (bracketed(sentence), kinds(sentence)) == ("Eulen S(HD:rufen)", ["head-out-of-range"])
