"""Tags, references, suggestions and entries."""

import random

import pytest

import atlas
from tests.analysis.test_checks import regular
from tests.samples import conllu, page_texts, saved

WRONG_TAG = "the/DET/2/det owl/NOUN/3/nsubj sees/VERB/0/root a/DET/5/det fox/PROPN/3/obj"
WRONG_RELATION = "the/DET/2/det lynx/NOUN/3/nsubj sees/VERB/0/root a/DET/5/amod mole/NOUN/3/obj"
NAMES = ["Ada/PROPN/2/nsubj sees/VERB/0/root Bo/PROPN/2/obj"] * 8


@pytest.fixture
def bank(tmp_path):
    return lambda *sentences, name="bank.conllu": saved(tmp_path, conllu(*sentences), name)


def test_a_wrong_tag_is_named_as_such(bank):
    first, *others = atlas.check(bank(*regular(), *NAMES, WRONG_TAG))
    assert (first["position"], first["word"], first["check"]) == (69, 5, "tag")
    assert first["suggestion"] == {"head": 3, "relation": "obj", "tag": "NOUN"}
    assert "perhaps the tag should be NOUN; compare sentence" in first["message"]
    assert not any(finding["suggestion"] for finding in others)


@pytest.mark.parametrize(
    ("odd", "kind", "words"),
    [
        ("owls/NOUN/0/root/own/Number=Plur", "lemma", "the lemma “own”, but the lemma “owl” in all its 12"),
        ("owls/NOUN/0/root/owl/Number=Sing", "feature", "Number=Sing, but Number=Plur in all its 12"),
    ],
)
def test_one_use_differs_from_all_others(bank, odd, kind, words):
    usual = ["owls/NOUN/0/root/owl/Number=Plur"] * 12
    (finding,) = atlas.check(bank(*usual, odd), checks="tag")
    assert (finding["position"], finding["kind"]) == (13, kind) and words in finding["message"]
    assert atlas.check(bank(*usual, odd, odd), checks="tag") == []


def test_a_reference_teaches_and_is_not_reported(bank):
    batch, reference = bank(WRONG_RELATION), bank(*regular(), "a/NOUN/0/nsubj", name="trusted.conllu")
    assert atlas.check(batch) == []
    (finding,) = atlas.check(batch, reference=reference)
    assert (finding["file"], finding["suggestion"]) == (str(batch), {"head": 5, "relation": "det"})
    assert "compare trusted.conllu:" in finding["message"]


def test_several_references_may_follow_one_flag(bank, cli):
    batch, one = bank(WRONG_RELATION), bank("a/NOUN/0/nsubj", name="one.conllu")
    two = bank(*regular(), name="two.conllu")
    after = cli("check", batch, "--reference", one, two)[1]
    assert after.endswith("0 errors and 1 suspicion\n")
    assert after == cli("check", "--reference", one, "--reference", two, batch)[1]


def test_a_swapped_pair_is_one_fault(bank):
    swapped = "the/DET/2/det owl/NOUN/3/nsubj sees/VERB/0/root a/DET/3/obj fox/NOUN/4/det"
    findings = atlas.check(bank(*regular(200), swapped), profile="none")
    assert {f["word"] for f in findings if f["suggestion"]} == {5} and findings[0]["kind"] == "swapped"
    assert "perhaps “a” (4) should depend on it instead, as det" in findings[0]["message"]


def test_a_relation_that_is_rare_by_nature_is_no_finding(bank):
    interjected = [f"{word}/INTJ/2/discourse go/VERB/0/root" for word in ("oh", "ah", "well", "hey")]
    assert atlas.check(bank(*regular(200), *["go/VERB/0/root"] * 5, *interjected)) == []


def test_no_suggestion_breaks_a_rule_or_adds_a_crossing(bank):
    dice, sentences = random.Random(4), atlas.read(bank(*regular(300)))
    for index in range(0, 300, 6):
        words, place = list(sentences[index].words), dice.choice([0, 1, 3, 4])
        change = dice.choice(
            [{"head": dice.choice([2, 3, 5])}, {"relation": dice.choice(["det", "obj", "aux"])}]
        )
        words[place] = words[place]._replace(**change)
        sentences[index] = sentences[index]._replace(words=tuple(words))

    def faults(sentence):
        return {(f["word"], f["kind"]) for f in atlas.check([sentence], profile="ud", skip="rare,tag")}

    suggested = [f for f in atlas.check(sentences) if f["suggestion"] and f["kind"] != "swapped"]
    assert len(suggested) > 15
    for finding in suggested:
        sentence = sentences[finding["position"] - 1]
        words = list(sentence.words)
        words[finding["word"] - 1] = words[finding["word"] - 1]._replace(**finding["suggestion"])
        assert faults(sentence._replace(words=tuple(words))) <= faults(sentence)


def test_a_repeated_fault_is_one_entry_with_its_places(bank, cli, tmp_path):
    path = bank(*[f"will/VERB/2/aux {verb}/VERB/0/root" for verb in "abcdef"])
    text = cli("check", path, "-o", "review.pdf")[1]
    assert text.count("error: ") == 1 and "the same in 5 more places" in text
    _, *repeats = atlas.check(path)
    lines = ", ".join(str(finding["line"]) for finding in repeats)
    booklet = " ".join(" ".join(page_texts(tmp_path / "review.pdf")).split())
    assert booklet.count("but aux is for") == 1 and f"also at: bank.conllu:{lines}" in booklet


def test_a_sentence_is_drawn_once_with_all_its_findings(bank, tmp_path):
    atlas.check(bank("may/VERB/3/aux so/VERB/3/cc go/VERB/0/root"), tmp_path / "review.pdf")
    last = page_texts(tmp_path / "review.pdf")[-1]
    assert last.count("Sentence 1") == 1 and last.count("error, wrong-dependent") == 2
