from hypothesis import given, settings
from hypothesis import strategies as st

from atlas.formats import cg
from atlas.model import Edge, MultiwordToken, Phrase, Sentence, Word
from tests.formats.cg.reading import heads, read_text


class Notes(set):
    def note(self, what, sentence):
        self.add(what)


def written(*sentences):
    notes = Notes()
    return "".join(cg.write(sentences, notes)), notes


def test_the_cohort_stream():
    words = (
        Word("Owls", "owl", "NOUN", "NNS", (("Number", "Plur"),), 2, "nsubj"),
        Word("hoot", "hoot", "V", "", (("PR", ""),), 0, "FS-STA", (("<mv>", ""), ("SpaceAfter", "No"))),
        Word("."),
    )
    assert written(Sentence(words, id="s1")) == (
        '<s id="s1">\n"<Owls>"\n\t"owl" NOUN Number=Plur <XPOS=NNS> @nsubj #1->2\n'
        '"<hoot>"\n\t"hoot" <mv> V PR @FS-STA <SpaceAfter=No> #2->0\n"<.>"\n\t"" #3->3\n</s>\n\n',
        set(),
    )


def test_a_cg_file_is_written_as_it_was():
    text = (
        '<s>\n"<sunset>"\n\t"set" L0 S sg @SUBJ §AG #1->0\n\t\t"sun" N #1->0\n\t"sunset" V #1->0\n'
        '"<is it>"\n\t"be" V #2->1\n\t\t"it" P #3->2\n"<$.>"\n\t"$." PU #4->4\n</s>\n\n'
    )
    assert written(*read_text(text)) == (text, set())


def test_losses_are_named():
    sentence = Sentence(
        words=(Word("a\nb", head=3), Word("c", head=0)),
        empty_nodes=(Word("e", head=2, after=1),),
        phrases=(Phrase("X", ((1, ""),)),),
        secondary=(Edge(2, 1),),
        enhanced=(Edge(2, 1),),
    )
    text, notes = written(sentence)
    assert heads(read_text(text)[0]) == [2, 0]
    assert notes == {
        *("empty nodes", "phrases", "secondary edges", "enhanced edges"),
        *("links to empty nodes (moved up to the next word)", "line breaks inside a word or comment"),
    }


PIECES = [*'"<>&#_ @\\=$§:[]|.aNé', "L0", "#1->2", "<s>", "s", "XPOS", '" ']
TEXT = st.lists(st.sampled_from(PIECES), max_size=4).map("".join)
SOME_TEXT = TEXT.filter(bool)
ATTRIBUTES = st.lists(st.tuples(SOME_TEXT, TEXT), max_size=3).map(tuple)


@st.composite
def sentences(draw):
    count = draw(st.integers(1, 4))
    head = st.none() | st.integers(0, count)
    word = st.builds(
        Word, SOME_TEXT, TEXT, TEXT, TEXT, ATTRIBUTES, head, TEXT, ATTRIBUTES, st.just(0), st.none()
    )
    words = tuple(draw(word) for _ in range(count))
    fused = (
        (MultiwordToken(1, 2, draw(SOME_TEXT), misc=draw(ATTRIBUTES)),)
        if count > 2 and draw(st.booleans())
        else ()
    )
    return Sentence(
        words,
        multiword_tokens=fused,
        id=draw(TEXT),
        comments=tuple(draw(st.lists(TEXT.map(str.rstrip), max_size=2))),
    )


@settings(max_examples=80)
@given(st.lists(sentences(), min_size=1, max_size=2))
def test_all_comes_back_but_for_named_losses(originals):
    text, notes = written(*originals)
    copies = read_text(text)
    assert len(copies) == len(originals)
    assert notes <= {
        "a link from punctuation to itself, or to the root without a function",
        "multiword tokens whose words have no links",
    }
    for original, copy in zip(originals, copies, strict=True):
        assert (copy.id, copy.comments, copy.problems) == (original.id, original.comments, ())
        assert [word._replace(line=0, head=0) for word in copy.words] == [
            word._replace(head=0) for word in original.words
        ]
        if not notes:
            assert heads(copy) == heads(original)
            assert (
                tuple(token._replace(line=0) for token in copy.multiword_tokens) == original.multiword_tokens
            )
