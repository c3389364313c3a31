"""The right result for each file in users_files, and for two real ones."""

from pathlib import Path

import pytest

import atlas
from atlas import Edge
from atlas.analysis.constituency import phrases_of
from tests.formats.markup_support import bracketed, kinds, links
from tests.samples import page_texts

FILES = Path(__file__).parent / "users_files"
OTTER = [("Otter", 2, "nsubj"), ("paints", 0, "root"), ("boats", 2, "obj")]


def read(name):
    return atlas.read(FILES / name)


@pytest.mark.parametrize(
    ("name", "count", "fine_tag"),
    [
        ("header-other-order.tsv", 3, ""),
        ("six-named-columns.csv", 2, "NNS"),
        ("stanza-table.csv", 2, "NNS"),
        ("stanza-table-no-feats.csv", 3, "NNS"),
        ("pandas-index.csv", 2, "NNS"),
        ("r-data-frame.csv", 3, "NNS"),
        ("stanza.json", 2, ""),
    ],
)
def test_named_columns(name, count, fine_tag, caplog):
    [sentence] = read(name)
    owls, hunt, *_ = sentence.words
    assert (owls.form, owls.tag, owls.fine_tag, owls.head, owls.relation) == (
        "Owls",
        "NOUN",
        fine_tag,
        2,
        "nsubj",
    )
    assert (hunt.form, hunt.head, hunt.features, owls.misc) == ("hunt", 0, (), ())
    assert (len(sentence.words), sentence.problems, caplog.messages) == (count, (), [])


def test_document_and_sentence_columns():
    [sentence] = read("r-data-frame.csv")
    assert (sentence.id, sentence.text, sentence.enhanced) == ("doc1-1", "Owls hunt mice", ())


@pytest.mark.parametrize(
    ("name", "relations", "extra"),
    [
        ("nine-columns.conll", ["nsubj", "ROOT", "dobj"], []),
        ("twelve-columns.conllu", ["nsubj", "root", "obj"], ["O", "hunt.01"]),
        ("thirteen-columns.conll", ["", "", ""], ["1011", "101111", "10111100", "1"]),
    ],
)
def test_columns_told_by_content(name, relations, extra, caplog):
    [sentence] = read(name)
    assert links(sentence) == list(zip(["Owls", "hunt", "mice"], [2, 0, 2], relations, strict=True))
    assert [value for _, value in sentence.words[1].misc] == extra
    [note] = caplog.messages
    assert "the columns were taken as id,form,lemma,tag" in note
    assert ("no relation" in note) == (not any(relations))


def test_conll2008():
    [sentence] = read("conll2008.conll")
    assert links(sentence) == [("Owls", 2, "SBJ"), ("hunt", 0, "ROOT"), ("mice", 2, "OBJ")]
    assert sentence.secondary == (Edge(2, 1, "A0"), Edge(2, 3, "A1"))


def test_a_repeated_id():
    [sentence] = read("repeated-id.conll")
    assert [word.head for word in sentence.words] == [2, 0, 2]
    assert (sentence.secondary, sentence.problems) == ((Edge(3, 1, "Agt"),), ())


def test_a_token_that_is_a_line_break(tmp_path):
    first, second = read("newline-token.conllu")
    assert links(first)[2:] == [(".", 2, "punct"), ("\n", 3, "dep")]
    assert (first.problems, second.spelling()) == ((), "Mice hide")
    assert atlas.build([first, second], tmp_path / "a.pdf").sentences == 2


@pytest.mark.parametrize(
    ("name", "texts", "counts"),
    [("text-above.conll", ["猫睡觉了", "狗叫"], [3, 2]), ("text-echoed.conllu", ["猫が寝た。"] * 2, [4, 4])],
)
def test_text_above_each_sentence(name, texts, counts):
    sentences = read(name)
    assert [sentence.text for sentence in sentences] == texts
    assert [len(sentence.words) for sentence in sentences] == counts
    assert all(len(sentence.comments) == 1 for sentence in sentences)


def test_a_final_ctrl_z(caplog):
    [sentence] = read("ends-in-ctrl-z.conllu")
    assert (sentence.spelling(), sentence.problems, caplog.messages) == ("go --", (), [])


@pytest.mark.parametrize("name", ["typed-dependencies.txt", "typed-by-hand.txt"])
def test_typed_dependencies(name):
    assert list(map(links, read(name))) == [OTTER]


def test_trees_beside_dependencies():
    first, second = read("tree-and-dependencies.txt")
    assert (links(first), bracketed(first)) == (OTTER, "ROOT(S(NP(Otter) VP(paints NP(boats))))")
    assert links(second) == [("Owls", 2, "nsubj"), ("hunt", 0, "root")]
    assert bracketed(second) == "ROOT(S(NP(Owls) VP(hunt)))"


def test_perseus():
    first, second = read("perseus.xml")
    assert links(first) == [("puella", 2, "SBJ"), ("cantat", 0, "PRED"), (".", None, "AuxK")]
    assert links(second) == [("nox", 3, "SBJ"), ("longa", 3, "PNOM"), ("[0]", 0, "PRED")]
    assert (len(second.empty_nodes), first.words[0].attribute("case")) == (1, "n")
    assert atlas.check(FILES / "perseus.xml") == []


def test_penn_historical(tmp_path):
    [sentence] = read("penn-historical.psd")
    assert (sentence.spelling(), [node.form for node in sentence.empty_nodes]) == ("I know owls hunt", ["0"])
    assert "MAT" in page_texts(atlas.draw(sentence, tmp_path / "a.pdf"))[0]


def test_lemmas_in_words():
    [sentence] = read("lemmas-in-words.psd")
    assert [(word.form, word.lemma) for word in sentence.words] == [
        ("ugla", "ugla"),
        ("sefur", "sofa"),
        (".", "."),
    ]


def test_discontinuous_brackets():
    [sentence] = read("discontinuous.discbracket")
    assert (sentence.spelling(), bracketed(sentence)) == ("Wake the owl up", "S(VP(Wake up) NP(the owl))")
    [gappy] = phrases_of(sentence, False).discontinuous()
    assert sentence.phrases[gappy - 5].category == "VP"


@pytest.mark.parametrize(
    ("name", "trees"),
    [
        ("bracket-in-word.mrg", ["S(NP(We) VP(paint(ed) NP(boats)) .)"]),
        ("escaped-bracket.mrg", ["S(NP(We) VP(won) :))", "S(NP(We) VP(lost))"]),
        ("square-brackets.txt", ["S(NP(Otter) VP(V(paints) NP(boats)))"]),
    ],
)
def test_other_brackets(name, trees):
    assert list(map(bracketed, read(name))) == trees


@pytest.mark.parametrize(
    ("name", "word", "message"),
    [
        ("cut-short-tiger.xml", "Ja", ":3: the file ends early"),
        ("cut-short-malt.xml", "Nej", ":3: the file ends early"),
        ("two-formats.xml", "Nej", ":2: a part in another format"),
    ],
)
def test_xml_that_is_not_whole(cli, name, word, message):
    status, output, errors = cli("convert", FILES / name, "--to", "conllu", "-o", "-")
    assert (status, output.count("# text"), f"# text = {word}" in output) == (1, 1, True)
    assert message in " ".join(errors.split())


def test_a_transcription_is_no_translation():
    [sentence] = read("fieldwork.conllu")
    assert sentence.translation() == "The dog sleeps."


def test_reading_keeps_what_drawing_and_comparing_need():
    assert read("visual-style.conllu")[0].comments == (" visual-style 2 1 nsubj color:red",)
    assert [read(f"space-{name}.conllu")[0].words[0].form for name in ("gold", "as-underscore")] == [
        "12 500",
        "12_500",
    ]


@pytest.mark.parametrize("command", ["check", "stats", "index"])
def test_no_raw_escape_byte(cli, command):
    status, output, errors = cli(command, FILES / "terminal-escape.conllu")
    assert status < 2 and "\x1b" not in output + errors


def test_a_real_perseus_file(shared_data, tmp_path):
    path = shared_data / "users-files" / "real" / "perseus-lysias-23.xml"
    sentences, text = atlas.read(path), path.read_text(encoding="utf-8")
    assert sum(len(sentence.nodes) for sentence in sentences) == text.count("<word ")
    unlabelled = [edge for sentence in sentences for edge in sentence.edges if not edge.label]
    assert len(unlabelled) == text.count('relation=""') == 1
    assert atlas.compare(path, atlas.parse(text.replace('"ATR"', '"ADV"')))["las"] < 95


def test_a_real_proiel_file(shared_data, caplog):
    path = shared_data / "users-files" / "real" / "proiel-peregrinatio.xml"
    sentences, text = atlas.read(path), path.read_text(encoding="utf-8")
    assert (len(sentences), caplog.messages, any(map(kinds, sentences))) == (30, [], False)
    assert sum(len(sentence.empty_nodes) for sentence in sentences) == text.count("empty-token-sort=")
    assert sum(len(sentence.secondary) for sentence in sentences) == text.count("<slash ")
