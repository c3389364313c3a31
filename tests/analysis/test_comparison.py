import pytest

import atlas
from tests.samples import conllu, page_texts, saved

GOLD = (
    "old/ADJ/2/amod oaks/NOUN/3/nsubj:pass fell/VERB/0/root ./PUNCT/3/punct",
    "we/PRON/2/nsubj ran/VERB/0/root",
)


@pytest.fixture
def compare(tmp_path):
    def run(*other, gold=GOLD, **options):
        texts = [text if "\t" in text else conllu(text) for text in other]
        return atlas.compare(
            saved(tmp_path, conllu(*gold)), saved(tmp_path, "".join(texts), "other.conllu"), **options
        )

    return run


def test_scores(compare):
    other = "old/ADJ/3/amod oaks/NOUN/3/nsubj fell/VERB/0/root ./PUNCT/3/dep", GOLD[1]
    figures = compare(*other)
    assert (figures["uas"], figures["las"], figures["exact_match"]) == (83.33, 66.67, 50.0)
    assert figures["relations"]["nsubj"] == {
        "gold": 2,
        "other": 2,
        "right": 2,
        "precision": 100,
        "recall": 100,
        "f1": 100,
    }
    assert compare(*other, subtypes=True)["las"] == 50.0
    assert compare(*other, ignore_punct=True)["las"] == 80.0


def test_other_tokens_and_sentence_breaks_are_aligned_by_characters(compare, tmp_path):
    other = "old/ADJ/2/amod oak/X/4/nsubj s/X/2/dep fell/VERB/0/root ./PUNCT/4/punct"
    other += " we/PRON/7/nsubj ran/VERB/4/conj"
    figures = compare(other, output=tmp_path / "c.pdf")
    assert figures["uas"] == round(100 * 2 * 3 / (6 + 7), 2)
    assert figures["tokens"]["split"] == {"gold": 1, "other": 2}
    assert figures["sentence_breaks"]["merged"] == {"gold": 2, "other": 1}
    last = page_texts(tmp_path / "c.pdf")[-1]
    assert "oak | s" in last and "“ran” (2), conj, head “fell”" in last


def test_words_of_a_multiword_token_are_matched_by_form(compare):
    fused = conllu("we/PRON/2/nsubj ran/VERB/0/root").replace("1\twe", "1-2\tweran" + "\t_" * 8 + "\n1\twe")
    assert compare(GOLD[0], fused)["las"] == 100.0


def test_only_sentences_that_differ_are_drawn(compare, tmp_path):
    compare(GOLD[0], "we/PRON/2/vocative ran/VERB/0/root", output=tmp_path / "c.pdf")
    last = page_texts(tmp_path / "c.pdf")[-1]
    assert "vocative" in last and "nsubj" in last and "oaks" not in last


def test_different_texts_show_where_they_part(compare):
    with pytest.raises(atlas.AtlasError, match=r"bank.conllu:9: .*we » ran.*other.conllu:9 has .*we » rode"):
        compare(GOLD[0], "we/PRON/2/nsubj rode/VERB/0/root")
    with pytest.raises(atlas.AtlasError, match=r"other.conllu:5 ends after"):
        compare(GOLD[0])
