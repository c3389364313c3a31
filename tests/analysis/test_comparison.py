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


def test_confusions_and_differing_tags(tmp_path):
    gold = saved(tmp_path, conllu("a/NOUN/2/obl b/VERB/0/root", "c/NOUN/0/root"), "gold.conllu")
    other = saved(tmp_path, conllu("a/NOUN/2/obj b/VERB/0/root", "c/PROPN/0/root"), "other.conllu")
    figures = atlas.compare(gold, other, tmp_path / "differences.pdf")
    assert figures["confusions"] == {
        "relations": [{"gold": "obl", "other": "obj", "count": 1}],
        "tags": [{"gold": "NOUN", "other": "PROPN", "count": 1}],
    }
    assert (figures["differing_sentences"], figures["upos"]) == (1, 66.67)
    assert "PROPN" in page_texts(tmp_path / "differences.pdf")[-1]


def test_an_underscore_may_stand_for_a_space(tmp_path):
    text = conllu("12~500/NUM/2/nummod owls/NOUN/0/root _/SYM/2/dep a_b/X/2/dep")
    gold, other = (saved(tmp_path, text.replace("~", c), f"{k}.conllu") for k, c in enumerate(" _"))
    assert atlas.compare(gold, other)["las"] == atlas.compare(other, gold)["las"] == 100


def test_content_words_are_not_guessed_in_another_scheme(tmp_path):
    path = saved(tmp_path, conllu("a/N/2/SB b/V/0/ROOT"))
    assert atlas.compare(path, path)["clas"] is None


def test_only_the_chosen_sentences_are_scored(tmp_path):
    text = conllu("a/X/2/obl b/X/0/root", "c/X/2/obj d/X/0/root e/X/2/obl")
    gold, other = saved(tmp_path, text, "gold.conllu"), saved(tmp_path, text.replace("obj", "iobj"))
    assert atlas.compare(gold, other, max_length=2)["las"] == 100
    figures = atlas.compare(gold, other, where="relation=obj")
    assert (figures["las"], figures["sentences"], figures["other_words"]) == (66.67, 1, 3)
    assert figures["tokens"]["identical"] == {"gold": 3, "other": 3}
