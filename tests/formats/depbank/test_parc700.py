"""The real PARC 700, against what By (2007) says of it."""

import re
from collections import Counter

import pytest

from atlas import formats
from atlas.analysis.projectivity import analyse
from atlas.formats.source import Source
from tests.depbank_examples import layout, read


@pytest.fixture(scope="module")
def folder(shared_data):
    return shared_data / "parc700"


@pytest.fixture(scope="module")
def bank(folder):
    return {sentence.number: sentence for sentence in formats.read(Source(str(folder / "parc700.fdsc")))}


def blocks(path):
    return ["sentence(\n" + text for text in path.read_text().split("sentence(\n")[1:]]


def having(bank, kind):
    return {number for number, each in bank.items() if any(problem.kind == kind for problem in each.problems)}


def indexes(sentence, form):
    return [word.attribute("index") for word in sentence.words if word.form.lower() == form]


def flagged(sentence):
    return [sentence.nodes[node - 1].form for node in analyse(sentence).non_projective]


def test_nothing_is_lost(bank, folder):
    assert list(bank) == list(range(1, 701))
    for sentence, text in zip(bank.values(), blocks(folder / "parc700.fdsc"), strict=True):
        assert sentence.spelling() == sentence.text
        index = [None, *(node.attribute("index") for node in sentence.nodes)]
        edges = [
            (label, index[head], index[node]) for head, node, label in (*sentence.edges, *sentence.secondary)
        ]
        assert {edge for edge in edges if all(edge)} == set(
            re.findall(r"(\w+)\([^~\n(]*(?:\\\([^~]*)?~(\d+), .*~(\d+)\)", text.partition("structure(")[2])
        )
        assert [node.head for node in sentence.nodes].count(0) == 1


def test_the_papers_examples(bank):
    assert re.findall(r"(?i)the>(\d+)", layout(bank[3])) == ["2", "8"]
    assert indexes(bank[16], "and") == ["7", "8"]
    assert [(word.head, word.relation) for word in bank[34].words[:3]] == [
        (2, "det_form"),
        (4, "subj"),
        (4, "passive"),
    ]
    assert indexes(bank[284], "crowded") == ["8", "13"]
    assert indexes(bank[580], "%") == ["1", "12", "2", "33", "3", "54", "4", "75", "5", "96", "6", "117"]
    assert [
        number for number in (3, 16, 34, 104, 284, 580) if flagged(bank[number]) or bank[number].problems
    ] == []
    assert flagged(bank[113]) == ["of"]
    assert 583 in having(bank, "order-tie")
    assert having(bank, "order-unproven") == set()


def test_the_error_that_this_edition_has_mended(folder, tmp_path):
    text = blocks(folder / "parc700.fdsc")[103].replace(
        "adjunct(percent~6, of~7)", "adjunct(percent~34, of~7)"
    )
    assert flagged(read(tmp_path, text)[0]) == ["of"]


def test_the_papers_tables_of_errors(bank):
    assert having(bank, "markup") >= {44, 198, 262, 263, 304, 410, 535, 539, 550, 627, 634, 684}
    assert having(bank, "unaccounted-word") >= {65, 116, 243, 270, 464, 488}
    assert having(bank, "missing-word") >= {249, 272, 333, 590}
    assert len(having(bank, "unaccounted-word") | having(bank, "missing-word")) < 20


def test_empty_nodes(bank):
    lemmas = Counter(node.lemma for each in bank.values() for node in each.empty_nodes)
    assert abs(lemmas["pro"] + lemmas["null"] + lemmas["null-be"] - 407) <= 10
    symbols = ("pro", "null", "null-be", "coord")
    others = {k for k, each in bank.items() if any(node.lemma not in symbols for node in each.empty_nodes)}
    assert others == {333, 590, 550, 627, 684}  # the last three have lost the end of their text


def test_articles_stand_before_their_nouns(bank):
    for sentence in bank.values():
        order = sentence.order()
        for head, node, label in sentence.edges:
            assert label != "det_form" or order.index(node) < order.index(head)


def test_the_rasp_blocks_change_nothing(bank, folder):
    def content(sentence):
        nodes = [node._replace(line=0) for node in sentence.nodes]
        return nodes, sentence.secondary, [problem.message for problem in sentence.problems]

    sentences = list(formats.read(Source(str(folder / "first200.rasp"))))
    assert [content(each) for each in sentences] == [content(bank[number]) for number in range(1, 201)]


def test_the_rasp_blocks_agree_on_articles_and_objects(bank, folder):
    """They link surface forms, so a word that went to the wrong place would mostly show."""
    agreed = Counter()
    for number, text in enumerate(blocks(folder / "first200.rasp"), 1):
        sentence = bank[number]
        forms = ["", *(node.form.lower() for node in sentence.nodes)]
        ours = {(forms[head], forms[node]) for head, node, _ in (*sentence.edges, *sentence.secondary)}
        for pair in re.findall(r"\((?:det|dobj) (\w+) (\w+)\)", text.lower()):
            if all(form in forms for form in pair):
                agreed[pair in ours] += 1
    assert agreed[True] > 700
    assert agreed[True] / agreed.total() > 0.9
