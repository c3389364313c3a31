"""Python's objects as input. The libraries are the real ones, with no model loaded."""

import gzip
import io
import json
import subprocess
import sys
import tracemalloc

import networkx
import pytest

import atlas
from atlas import AtlasError, Edge, Phrase, Sentence, Word
from tests.formats.columns.support import CONLLU, content
from tests.formats.markup_support import bracketed, links
from tests.samples import EXAMPLES, saved

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore::UserWarning")

OWLS = [("Owls", 2, "nsubj"), ("hunt", 0, "root"), ("mice", 2, "obj")]
DICTS = [{"form": form, "head": head, "deprel": relation} for form, head, relation in OWLS]
FOREST = EXAMPLES / "forest.conllu"


def spacy_doc():
    vocab = pytest.importorskip("spacy").blank("en").vocab
    from spacy.tokens import Doc

    words, spaces = ["Owls", "hunt", "mice", "Go", "!"], [True, True, True, False, False]
    return Doc(vocab, words, spaces, heads=[1, 1, 1, 3, 3], deps=["nsubj", "root", "obj", "ROOT", "punct"])


def stanza_document():
    words = [{"id": k, "text": w, "head": head, "deprel": rel} for k, (w, head, rel) in enumerate(OWLS, 1)]
    return pytest.importorskip("stanza").Document([words])


def udapi_document(text):
    document = pytest.importorskip("udapi").Document()
    document.from_conllu_string(text)
    return document


def nltk_graph():
    return pytest.importorskip("nltk").DependencyGraph(
        "Owls N 2 nsubj\nhunt V 0 root\nmice N 2 obj", top_relation_label="root"
    )


def named_graph():
    graph = networkx.DiGraph()
    graph.add_nodes_from(["Owls", "hunt", "mice"])
    graph.add_edges_from([("hunt", "Owls", {"label": "nsubj"}), ("hunt", "mice", {"label": "obj"})])
    return graph


OBJECTS = {
    "spaCy Span": lambda: spacy_doc()[:3],
    "spaCy Doc": lambda: spacy_doc()[:3].as_doc(),
    "spaCy JSON": lambda: spacy_doc()[:3].as_doc().to_json(),
    "Stanza Document": stanza_document,
    "Stanza Sentence": lambda: stanza_document().sentences[0],
    "Stanza lists": lambda: stanza_document().to_dict(),
    "TokenList": lambda: pytest.importorskip("conllu").parse(atlas.convert(DICTS, "conllu"))[0],
    "udapi Document": lambda: udapi_document(atlas.convert(DICTS, "conllu")),
    "udapi tree": lambda: next(udapi_document(atlas.convert(DICTS, "conllu")).trees),
    "DependencyGraph": nltk_graph,
    "graph": named_graph,
    "DataFrame": lambda: pytest.importorskip("pandas").DataFrame(DICTS),
    "DataFrame without names": lambda: pytest.importorskip("pandas").DataFrame(OWLS),
    "dicts": lambda: DICTS,
    "dicts one by one": lambda: iter(DICTS),
    "lists by column": lambda: {
        "tokens": ["Owls", "hunt", "mice"],
        "head": [2, 0, 2],
        "deprel": ["nsubj", "root", "obj"],
    },
    "text file": lambda: io.StringIO(atlas.convert(DICTS, "conllu")),
    "binary file": lambda: io.BytesIO(gzip.compress(json.dumps(DICTS).encode("utf-16"))),
}


@pytest.mark.parametrize("name", OBJECTS)
def test_every_verb_takes_it(name, tmp_path):
    make = OBJECTS[name]
    assert list(map(links, atlas.read(make()))) == list(map(links, atlas.iterate([make()]))) == [OWLS]
    assert atlas.stats([make(), FOREST])["sentences"] == 9
    assert atlas.compare(atlas.read(DICTS), (make(),))["las"] == 100
    assert (atlas.check(make(), checks="structure"), "Owls" in atlas.convert(make(), "malt-xml")) == (
        [],
        True,
    )
    assert atlas.index(make()) and atlas.flowable(make())
    assert atlas.draw(make(), tmp_path / "a.svg").stat().st_size
    assert atlas.build(make(), f"{tmp_path}/").path.name == "atlas.pdf"


def test_spacy_sentences_spans_and_json():
    doc = spacy_doc()
    first, second = atlas.read(doc)
    assert (links(first), second.text, second.spelling()) == (OWLS, "Go!", "Go!")
    assert [s.words for s in atlas.read(doc.sents)] == [first.words, second.words]
    assert [s.words for s in atlas.read(doc.to_json())] == [first.words, second.words]
    assert list(map(links, atlas.read(doc[2:3]))) == [[("mice", 0, "obj")]]


def test_an_unparsed_doc_says_so(caplog):
    [sentence] = atlas.read(pytest.importorskip("spacy").blank("en")("Owls hunt"))
    assert (sentence.has_dependencies, "no heads were found" in caplog.text) == (False, True)


@pytest.mark.parametrize("text", [CONLLU, FOREST.read_text("utf-8")], ids=["sample", "forest"])
@pytest.mark.parametrize("library", ["conllu", "udapi"])
def test_all_of_conllu_comes_through(library, text):
    given = udapi_document(text) if library == "udapi" else pytest.importorskip("conllu").parse(text)
    assert content(atlas.read(given)) == content(atlas.parse(text))


def test_stanza_keeps_tokens_empty_nodes_and_phrases():
    pytest.importorskip("stanza")
    from stanza.models.constituency.tree_reader import read_trees
    from stanza.utils.conll import CoNLL

    for ours, theirs in zip(
        atlas.parse(CONLLU), atlas.read(CoNLL.conll2doc(input_str=CONLLU, ignore_gapping=False)), strict=True
    ):
        assert (links(ours), ours.id, ours.text, ours.enhanced) == (
            links(theirs),
            theirs.id,
            theirs.text,
            theirs.enhanced,
        )
        assert ours.spelling() == theirs.spelling()
    document = stanza_document()
    document.sentences[0].constituency = read_trees("(ROOT (S (NP (N Owls)) (VP (V hunt) (N mice))))")[0]
    [sentence] = atlas.read(document)
    assert (links(sentence), bracketed(sentence)) == (OWLS, "ROOT(S(NP(Owls) VP(hunt mice)))")


def test_nltk_trees_and_graphs():
    nltk = pytest.importorskip("nltk")
    trees = [
        nltk.Tree.fromstring("(S (NP-SBJ (N Owls)) (V hoot))"),
        nltk.Tree("S", [nltk.Tree("NP", [(":)", "SYM")])]),
    ]
    assert list(map(bracketed, atlas.read(trees))) == ["S(SBJ:NP(Owls) hoot)", "S(NP(:)))"]
    assert atlas.read(nltk_graph().nx_graph())[0].edges == atlas.read(DICTS)[0].edges


@pytest.mark.parametrize("enhanced", [False, True])
def test_our_own_graphs_read_back(enhanced):
    plain = Sentence((Word("a", head=2), Word("b", head=0), Word(".")), secondary=(Edge(1, 2, "x"),))
    for sentence in [*atlas.parse(CONLLU), *atlas.read([FOREST, plain])]:
        [back] = atlas.read(atlas.to_networkx(sentence, enhanced))
        for field in ("words", "empty_nodes", "multiword_tokens", "secondary", "id", "text", "comments"):
            assert getattr(back, field) == getattr(sentence, field)
        assert sorted(back.enhanced) == sorted(sentence.enhanced if enhanced else ())


def test_data_frames(caplog):
    pandas = pytest.importorskip("pandas")
    frame = pandas.read_csv(EXAMPLES.parent / "tests/formats/users_files/r-data-frame.csv")
    twice = (
        pandas.concat([frame, frame.assign(sentence_id=2)])
        .convert_dtypes()
        .set_index(["doc_id", "sentence_id"])
    )
    assert [(s.id, links(s), s.words[1].features) for s in atlas.read(twice)] == [
        ("doc1-1", OWLS, ()),
        ("doc1-2", OWLS, ()),
    ]
    rows = [{"text": token.text, "dep": token.dep_, "head": token.head.i} for token in spacy_doc()]
    assert [len(s.words) for s in atlas.read(pandas.DataFrame(rows))] == [3, 2]
    assert list(map(links, atlas.read(pandas.DataFrame(OWLS), columns="form,head,relation"))) == [OWLS]


def test_no_library_is_imported():
    script = (
        "import sys, atlas; atlas.read([{'form': 'a', 'head': 0, 'deprel': 'root'}]);"
        "print(*{'pandas', 'spacy', 'stanza', 'nltk', 'conllu', 'udapi', 'networkx'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "\n"


def test_an_open_or_iterated_file_is_never_written_over(tmp_path):
    path = saved(tmp_path, CONLLU)
    with path.open(encoding="utf-8") as file, pytest.raises(AtlasError, match="input"):
        atlas.convert(file, "conllx", path)
    with pytest.raises(AtlasError, match="input"):
        atlas.convert(atlas.iterate(path), "conllx", path)
    assert path.read_text("utf-8") == CONLLU


def test_iterating_does_not_hold_the_file(tmp_path):
    peaks = []
    for copies in (2_000, 6_000):
        path = saved(tmp_path, CONLLU * copies)
        tracemalloc.start()
        assert sum(1 for _ in atlas.iterate(path)) == 2 * copies
        _, peak = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        peaks.append(peak)
    assert peaks[1] < 1.5 * peaks[0]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (7, "cannot read an object of the type int"),
        ([Word("a")], "put words in a Sentence"),
        (CONLLU, "use atlas.parse"),
        ([{"a": 1}], "no sentence could be read"),
        (networkx.path_graph(2), "has no direction"),
        (io.TextIOWrapper(io.BytesIO(b"\xe5"), "utf-8"), "not valid utf-8"),
    ],
)
def test_what_cannot_be_read(given, message):
    with pytest.raises(AtlasError, match=message):
        atlas.read(given)


def test_lists_and_dicts_in_a_sentence_built_by_hand():
    words = [
        Word("a", features={"Nr": "Sg"}, head=2, misc="X=y|Z"),
        {"form": "b", "head": 0, "features": [["P", 3]]},
    ]
    given = Sentence(
        words, secondary=[(1, 2, "x")], phrases=[Phrase("S", [1, (2, "HD")])], comments="hello", id=4
    )
    [sentence] = atlas.read(given)
    assert [word.features for word in sentence.words] == [(("Nr", "Sg"),), (("P", "3"),)]
    assert (sentence.words[0].misc, sentence.comments, sentence.id) == (
        (("X", "y"), ("Z", "")),
        ("hello",),
        "4",
    )
    assert (sentence.secondary, bracketed(sentence)) == ((Edge(1, 2, "x"),), "S(a HD:b)")
    assert "\tNr=Sg\t" in atlas.convert(given, "conllu")
    assert atlas.read(given._replace(comments={"text_en": "x"}))[0].translation() == "x"


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"words": [Word("a", head=2)]}, r"words\[0\].head is 2, which is out of range"),
        ({"words": [Word("a", head=-1)]}, r"words\[0\].head is -1"),
        ({"words": [Word("a", head="0")]}, r"words\[0\].head must be a whole number"),
        ({"words": [Word("a", 2, "nsubj")]}, r"words\[0\].lemma must be text"),
        ({"words": "a b"}, "words must be a list"),
        ({"words": [Word("a", features=[1])]}, r"words\[0\].features must hold pairs"),
        ({"empty_nodes": [Word("e", after=5)]}, r"empty_nodes\[0\].after is 5"),
        ({"secondary": [Edge(1, 0)]}, r"secondary\[0\].dependent is 0"),
        ({"multiword_tokens": [(1, 2, "ab")]}, r"multiword_tokens\[0\].last is 2"),
        ({"phrases": [Phrase("S", [1, 2])]}, r"phrases\[0\].children leads back"),
        ({"phrases": [Phrase("S", [1]), Phrase("T", [1])]}, r"phrases\[1\].children holds node 1"),
    ],
)
def test_a_mistake_names_the_sentence_and_the_field(fields, message):
    good = Sentence([Word("a", head=0)])
    with pytest.raises(AtlasError, match="^sentence 2: " + message):
        atlas.stats([good, good._replace(**fields)])
    with pytest.raises(AtlasError, match="^sentence 'x': " + message):
        atlas.to_networkx(good._replace(id="x", **fields))
