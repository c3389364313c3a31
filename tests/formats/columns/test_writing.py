import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from atlas.model import Edge, MultiwordToken, Phrase, Sentence, Word
from tests.formats.columns.support import CONLLU, SAMPLES, content, read, tabbed, written

ALPHABET = "\"'<>&#_=:,;\\.-1aå字\u2028\xa0"
bare = st.text(ALPHABET.replace("\u2028", "").replace("\xa0", ""), min_size=1, max_size=3).filter(
    lambda t: t != "_"
)
spaced = st.lists(st.text(ALPHABET, min_size=1, max_size=3), min_size=1, max_size=2).map(" ".join)
optional = st.just("") | bare
attributes = st.lists(st.tuples(st.sampled_from(["A", "b[c]", "#"]), optional), max_size=2).map(tuple)


@st.composite
def sentences(draw):
    count = draw(st.integers(1, 4))
    heads = st.none() | st.integers(0, count)
    lemmas = spaced.filter(lambda text: text != "_")
    word = st.builds(
        Word,
        spaced,
        lemmas,
        optional,
        optional,
        attributes,
        heads,
        optional,
        attributes,
        st.just(0),
        st.none(),
    )
    places = sorted(draw(st.lists(st.integers(0, count), max_size=2)))
    nodes = range(1, count + len(places) + 1)
    edges = [Edge(draw(st.integers(0, node - 1)), node, draw(bare)) for node in nodes if draw(st.booleans())]
    sentence = Sentence(
        words=tuple(draw(word) for _ in range(count)),
        empty_nodes=tuple(Word(draw(spaced), after=place) for place in places),
        multiword_tokens=(MultiwordToken(2, count, draw(spaced)),) if count > 2 else (),
        enhanced=tuple(edges),
        id="s",
        format="conllu",
    )
    text = sentence.spelling()
    return sentence._replace(text=text.strip(), comments=(" sent_id = s", f" text = {text}", draw(spaced)))


@settings(max_examples=60)
@given(sentences())
def test_conllu_keeps_everything(sentence):
    text = written([sentence] * 2, "conllu")
    assert content(read(text)) == [sentence] * 2
    assert written(read(text), "conllu") == text


@settings(max_examples=60)
@given(sentences())
def test_conllx_keeps_the_words_and_the_tree(sentence):
    [back] = content(read(written([sentence], "conllx"), "conllx"))
    assert back.words == tuple(word._replace(misc=()) for word in sentence.words)


def test_conllx_names_what_it_loses(caplog):
    written(read(CONLLU), "conllx")
    for loss in (
        "sentence ids",
        "the text and comments",
        "multiword tokens",
        "enhanced edges",
        "miscellaneous",
    ):
        assert f":1: conllx cannot hold {loss}" in caplog.text
    assert ":13: conllx cannot hold empty nodes (1 sentence)" in caplog.text


def test_conllx_repeats_an_only_tag():
    assert written([Sentence((Word("a", tag="N"),))], "conllx") == tabbed("1 a _ N N _ _ _ _ _")


def test_other_formats_get_an_id_a_text_and_a_whole_graph_in_deps(caplog):
    words = (Word("Go", head=0, relation="root"), Word("!", head=1, relation="punct"))
    sentence = Sentence(words, secondary=(Edge(0, 2, "x"),), text="Go!", position=7)
    assert written([sentence], "conllu") == tabbed("""
        # sent_id = 7
        # text = Go!
        1 Go _ _ _ _ 0 root 0:root SpaceAfter=No
        2 ! _ _ _ _ 1 punct 0:x|1:punct _
    """)
    assert not caplog.messages


def test_a_text_that_the_tokens_do_not_spell_is_kept_apart():
    [back] = read(written([Sentence((Word("-LRB-"),), text="(")], "conllu"))
    assert (back.text, back.comment("original_text")) == ("-LRB-", "(")


def test_a_multiword_token_with_a_space_gives_way_to_its_words(caplog):
    sentence = Sentence((Word("a"), Word("b")), multiword_tokens=(MultiwordToken(1, 2, "a b"),))
    [back] = read(written([sentence], "conllu"))
    assert (back.text, back.multiword_tokens) == ("a b", ())
    assert "cannot hold multiword tokens with a space" in caplog.text


def test_ids_are_made_distinct(caplog):
    same = [Sentence((Word("a"),), id=id) for id in ("s 1", "s_1-2", "s/1")]
    assert [s.id for s in read(written(same, "conllu"))] == ["s_1", "s_1-2", "s_1-3"]
    assert "the same id for two sentences" in caplog.text


UNDER_EMPTY_NODES = Sentence(
    (Word("a", head=0, relation="root"), Word("b", head=4, relation="obj")),
    (Word("e", head=1, relation="conj", after=1), Word("f", head=3, relation="xcomp", after=1)),
)
CYCLIC = Sentence(tuple(Word("w", head=head, relation="dep") for head in (2, 1, 3)))
UNRULY = Sentence(
    (Word(" a\tb\n", "_", "N  S", features=(("k", "x|y"),), head=0), Word("", head=1)),
    phrases=(Phrase("NP", ((1, ""),)),),
    secondary=(Edge(3, 2),),
    id="text/4",
    comments=("one\ntwo",),
)


def test_an_edge_from_an_empty_node_moves_to_deps(caplog):
    [back] = read(written([UNDER_EMPTY_NODES], "conllu"))
    assert [word.head for word in back.words] == [0, 1]
    assert list(back.enhanced) == UNDER_EMPTY_NODES.edges
    assert "cannot hold an empty node as HEAD" in caplog.text


def test_cycles_from_other_formats_are_opened(caplog):
    [back] = read(written([CYCLIC], "conllu"))
    assert [word.head for word in back.words] == [None, 1, None]
    assert Edge(2, 1, "dep") in back.enhanced
    assert "cannot hold cycles" in caplog.text


def test_text_that_would_break_the_columns_is_altered_and_named(caplog):
    [back] = read(written([UNRULY], "conllu"))
    assert back.words[0][:5] == ("a b", "", "N_S", "", (("k", "x\\py"),))
    assert (back.text, back.comments[2:], back.problems) == ("a b _", ("one", "two"), ())
    for loss in (
        "tabs",
        "the value _",
        "spaces in tags",
        "| within",
        "words with no",
        "phrases",
        "secondary",
    ):
        assert f"cannot hold {loss}" in caplog.text


def test_udapi_loads_the_output():
    udapi = pytest.importorskip("udapi")
    given = [UNDER_EMPTY_NODES, CYCLIC, UNRULY, *(s for text in SAMPLES.values() for s in read(text))]
    document = udapi.Document()
    document.from_conllu_string(written(given, "conllu"))
    assert [len(tree.descendants) for tree in document.trees] == [len(s.words) for s in given]
