import pytest

from atlas import formats
from atlas.messages import AtlasError
from atlas.model import Edge, Word
from tests.formats.columns.support import (
    CONLL2009,
    CONLLU,
    CONLLU_PLUS,
    CONLLX,
    problems,
    read,
    tabbed,
    written,
)


def test_further_columns_of_conllu_plus_become_attributes():
    first, _ = read(CONLLU_PLUS)
    assert first.words[1] == Word("gave", "", "VERB", "", (), 0, "root", (("PARSEME:MWE", "1:VPC"),), 4)
    assert first.comments == (" sent_id = p1",)


def test_conllu_plus_in_any_order_and_without_ids():
    [sentence] = read(tabbed("# global.columns = HEAD FORM\n2 a\n0 b"))
    assert [(word.form, word.head) for word in sentence.words] == [("a", 2), ("b", 0)]


def test_declaring_the_usual_columns_is_plain_conllu():
    text = "# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC\n" + CONLLU
    assert written(read(text), "conllu") == text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CONLLX, ":1: needs a line `# global.columns"),
        (CONLLU_PLUS + tabbed("# global.columns = ID FORM\n1 a"), ":10: global.columns names other columns"),
    ],
)
def test_conllu_plus_needs_one_list_of_columns(text, message):
    with pytest.raises(AtlasError, match=message):
        read(text, "conllu-plus")


def test_conllx_keeps_projective_heads():
    sentences = read(CONLLX)
    misc = (("PHEAD", "2"), ("PDEPREL", "SS"))
    assert sentences[0].words[0] == Word("Åsa", "Åsa", "N", "PM", (("nom", ""), ("sg", "")), 2, "SS", misc, 1)
    assert written(sentences, "conllx") == CONLLX


@pytest.mark.parametrize(
    ("columns", "heads"),
    [
        (range(8), [2, 0, 2]),
        (range(6), [None] * 3),
        ((0, 1, 2, 3, 5, 6, 7), [2, 0, 2]),
        ((0, 1, 2, 3, 6, 7), [2, 0, 2]),
    ],
)
def test_conllx_with_fewer_columns(columns, heads):
    rows = [line.split("\t") for line in CONLLX.split("\n")[:3]]
    [sentence] = read("".join("\t".join(row[column] for column in columns) + "\n" for row in rows))
    assert (sentence.format, sentence.problems) == ("conllx", ())
    assert [(word.tag, word.head) for word in sentence.words] == list(zip("NVP", heads, strict=True))


def test_conllu_that_shows_itself_late_loses_nothing():
    last = read(tabbed("1 a _ N N _ 0 ROOT _ _") * 300 + CONLLU)[-1]
    assert (last.id, len(last.enhanced), len(last.empty_nodes)) == ("a2", 3, 1)


def test_semantic_roles_are_secondary_edges():
    first, second = read(CONLL2009)
    assert first.secondary == (Edge(2, 1, "A0"), Edge(3, 1, "A0"), Edge(3, 1, "A1"), Edge(2, 3, "A1"))
    misc = (("PLEMMA", "nada"), ("PPOS", "n"), ("PHEAD", "1"), ("PRED", "nadar.01"))
    assert first.words[2] == Word("nadar", "nadar", "v", "", (), 2, "cd", misc, 3)
    assert not second.secondary


def test_predictions_stand_in_for_missing_gold():
    [sentence] = read(tabbed("1 Sí _ sí _ r _ _ _ 0 _ top _ _"))
    assert sentence.words == (Word("Sí", "sí", "r", head=0, relation="top", line=1),)


def test_roles_that_fit_no_predicate_are_reported():
    sentences = read(CONLL2009.replace("Y\tnadar.01", "_\t_"))
    assert problems(sentences) == [(1, "bad-field")]
    assert (len(sentences[0].words), sentences[0].secondary) == (3, ())


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("Dogs NNS 2\nbark VB 0", Word("Dogs", tag="NNS", head=2)),
        ("Dogs 2 SBJ\nbark 0 ROOT", Word("Dogs", head=2, relation="SBJ")),
        ("Dogs NNS 2 SBJ\nbark VB 0 ROOT", Word("Dogs", tag="NNS", head=2, relation="SBJ")),
        ("1 Dogs 2 SBJ\n2 bark 0 ROOT", Word("Dogs", head=2, relation="SBJ")),
        ("1 Dogs NNS 2 SBJ\n2 bark VB 0 ROOT", Word("Dogs", tag="NNS", head=2, relation="SBJ")),
        ("Dogs dog NNS 2 SBJ\nbark bark VB 0 ROOT", Word("Dogs", "dog", "NNS", head=2, relation="SBJ")),
        ("Dogs N NNS 2 SBJ\nbark V VB 0 ROOT", Word("Dogs", "", "N", "NNS", head=2, relation="SBJ")),
        ("Dogs N 2 SBJ x\nbark V 0 ROOT y", Word("Dogs", "", "N", "", (), 2, "SBJ", (("Column5", "x"),))),
    ],
)
def test_the_columns_of_malt_tab_are_told_by_what_they_hold(text, word):
    [sentence] = read(tabbed(text))
    assert (sentence.format, sentence.words[0]) == ("malt-tab", word._replace(line=1))


def test_malt_tab_without_heads_is_read_when_named():
    [sentence] = read("Dogs\tNNS\nbark\tVB\n", "malt-tab")
    assert [(word.form, word.tag, word.head) for word in sentence.words] == [
        ("Dogs", "NNS", None),
        ("bark", "VB", None),
    ]


def test_a_broken_first_row_of_malt_tab_is_no_title():
    sentences = read(tabbed("Dogs NNS\nbark VB 0 ROOT\n\nCats NNS 2 SBJ\npurr VB 0 ROOT"))
    assert problems(sentences) == [(1, "unreadable")]


@pytest.mark.parametrize(
    "text",
    [
        "It was a dark night.\nNobody came, and we left.\n",
        "1 Take the flour and sieve\n2 Add two eggs and stir\n",
        "1,2,3,4,5,6,0,8,9,10\n2,3,4,5,6,7,0,9,10,11\n",
        "the\tDT\t5120\nof\tIN\t3301\nzygote\tNN\t0\n",
        "name,age,city\nAda,36,London\nBo,41,Lund\n",
    ],
)
def test_other_text_is_in_no_known_format(text):
    assert formats.sniff(text) is None
    with pytest.raises(AtlasError, match="in no known format; name one with --from"):
        read(text)
