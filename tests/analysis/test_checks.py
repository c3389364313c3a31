import json
import random

import pytest

import atlas
from tests.samples import DATA, conllu, page_texts, saved

NOUNS, VERBS = ["owl", "fox", "jay", "elk", "hare", "wolf"], ["sees", "hears", "fears", "meets"]


def regular(count=60):
    rng = random.Random(1)
    return [
        f"the/DET/2/det {rng.choice(NOUNS)}/NOUN/3/nsubj {rng.choice(VERBS)}/VERB/0/root "
        f"a/DET/5/det {rng.choice(NOUNS)}/NOUN/3/obj"
        for _ in range(count)
    ]


@pytest.fixture
def check(tmp_path):
    return lambda *sentences, **options: atlas.check(saved(tmp_path, conllu(*sentences)), **options)


def kinds(findings):
    return [finding["kind"] for finding in findings]


def test_a_regular_corpus_has_no_findings(check):
    assert check(*regular()) == []


def test_structure_is_reported_at_its_line():
    findings = atlas.check(DATA / "broken.conllu", checks="structure")
    assert {(f["id"], f["kind"], f["word"], f["line"]) for f in findings} == {
        ("no-head", "unattached", 3, 10),
        ("two-roots", "several-roots", 3, 16),
        ("self-loop", "cycle", 3, 22),
        ("cycle", "cycle", 2, 27),
        ("no-root", "cycle", 1, 33),
        ("no-root", "no-root", None, 31),
        ("head-out-of-range", "head-out-of-range", 2, 39),
        ("head-is-a-range", "head-out-of-range", 3, 45),
        ("one-word-range", "bad-range", None, 49),
        ("short-row", "unreadable", None, 56),
    }
    assert {finding["severity"] for finding in findings} == {"error"}


def test_repeats_and_misspelt_text(tmp_path):
    text = conllu("a/X/0/root/a/Case=Nom|Case=Acc", "a/X/0/root b/X/1/dep").replace("s2", "s1\n# text = a c")
    found = {(f["kind"], f["line"]) for f in atlas.check(saved(tmp_path, text))}
    assert found == {("duplicate-attribute", 2), ("duplicate-id", 4), ("text-mismatch", 7)}


def test_a_rare_relation_comes_first_with_the_likely_one(check):
    odd = "the/DET/2/det lynx/NOUN/3/nsubj sees/VERB/0/root a/DET/5/amod mole/NOUN/3/obj"
    first = check(*regular(), odd)[0]
    assert (first["position"], first["word"], first["kind"], first["severity"]) == (
        61,
        4,
        "rare",
        "suspicion",
    )
    assert first["suggestion"] == {"head": 5, "relation": "det"}
    assert "none of 121 other cases; perhaps the relation should be det" in first["message"]


def test_a_rare_head_is_found_in_any_scheme(check):
    odd = "the/DET/2/det lynx/NOUN/3/nsubj sees/VERB/0/root a/DET/3/det mole/NOUN/3/obj"
    first = check(*(s.replace("det", "NK").replace("nsubj", "SB") for s in [*regular(), odd]))[0]
    assert (first["position"], first["word"], first["suggestion"]) == (61, 4, {"head": 5, "relation": "NK"})


def test_a_crossing_weighs_more_where_its_relation_rarely_crosses(check):
    usual = "a/X/2/nsubj b/X/0/root c/X/1/acl"
    unusual = "d/X/2/nsubj e/X/0/root f/X/1/det"
    findings = check(*regular(), *[usual] * 8, unusual, checks="non-projective")
    assert len(findings) == 9 and findings[0]["position"] == 69
    assert findings[0]["score"] > findings[1]["score"]


def test_inconsistency_names_both_sides(check):
    usual, odd = "an/X/3/det old/X/3/amod oak/X/0/root", "an/X/3/det old/X/3/nmod oak/X/0/root"
    (finding,) = check(usual, odd, usual, checks="inconsistent")
    assert "nmod of “oak” (3) in sentence 2, but amod of “oak” in sentences 1 and 3" in finding["message"]
    assert finding["suggestion"] == {"head": 3, "relation": "amod"}
    assert check(usual, odd.replace("an/", "the/"), checks="inconsistent") == []


@pytest.mark.parametrize("split", ["Long/X/0/root -/X/1/dep term/X/1/dep", "long/X/0/root term/X/1/dep"])
@pytest.mark.parametrize("separator", "- ")
def test_tokenisation(tmp_path, split, separator):
    text = conllu("long~term/X/0/root", "long~term/X/0/root", split).replace("~", separator)
    (finding,) = atlas.check(saved(tmp_path, text), checks="tokenisation")
    assert finding["position"] == 3 and "one token in sentences 1 and 2" in finding["message"]


@pytest.mark.parametrize(
    ("sentence", "kind"),
    [
        ("a/NOUN/2/conj b/NOUN/0/root", "wrong-direction"),
        ("a/NOUN/3/nsubj b/NOUN/3/csubj c/VERB/0/root", "too-many-links"),
        ("a/VERB/2/aux b/VERB/0/root", "wrong-dependent"),
        ("a/NOUN/2/nsubj b/AUX/3/aux c/VERB/0/root", "wrong-head"),
        ("a/NOUN/0/nsubj", "wrong-head"),
        ("a/NOUN/2/nsubj b/VERB/0/root ,/PUNCT/1/punct", "forbidden-crossing"),
        ("a/NOUN/2/nsbj b/VERB/0/root c/X/2/dep d/X/2/dep", "unknown-relation"),
        ("a/Noun/0/root", "unknown-class"),
    ],
)
def test_ud_applies_by_itself(check, sentence, kind):
    assert [(f["kind"], f["severity"]) for f in check(sentence, checks="profile")] == [(kind, "error")]
    assert check(sentence, checks="profile", profile="none") == []


@pytest.mark.parametrize(
    "sentence",
    [
        "a/NOUN/3/nsubj:outer b/NOUN/3/nsubj c/VERB/0/root",
        "a/ADP/3/advmod/a/ExtPos=ADV b/NOUN/1/fixed c/VERB/0/root",
    ],
)
def test_ud_knows_its_exceptions(check, sentence):
    assert check(sentence, checks="profile") == []


def test_ud_leaves_sud_alone(check):
    sud = "a/NOUN/2/subj b/AUX/0/root c/VERB/2/comp:aux d/NOUN/5/conj e/NOUN/3/mod"
    assert check(sud, checks="profile") == []
    assert "unknown-relation" in kinds(check(sud, checks="profile", profile="ud"))


PROLOG = """
sentence(1,a,[0,1,2,3],[]).
word(1,0,owls,noun,[baseform-owl,num-pl]). word(1,1,and,conj,[]). word(1,2,'Jay',name,[]).
word(1,3,sleep,verb,[baseform-sleep,form-present]).
dependency(1,w(0),conjunct,w(1)). dependency(1,w(2),conjunct,w(1)). dependency(1,w(1),subject,w(3)).
"""


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("", "", []),
        ("num-pl", "num-dual", ["wrong-attribute"]),
        (",form-present", "", ["wrong-attribute"]),
        ("name,[]", "name,[pers-3]", ["wrong-attribute"]),
        ("w(2),conjunct", "w(2),premod", ["wrong-direction", "wrong-head"]),
        ("subject", "dirobj", ["wrong-direction"]),
    ],
)
def test_kalashnikov(tmp_path, old, new, expected):
    path = saved(tmp_path, PROLOG.replace(old, new), "bank.pl")
    assert kinds(atlas.check(path, profile="kalashnikov", checks="profile")) == expected


def test_a_users_profile(check, tmp_path):
    text = 'version = 1\n[[links]]\nrelation = "dep"\nhead = "V[!Mood]"\ndirection = "before"\n'
    (finding,) = check("a/V/0/root b/N/1/dep", profile=saved(tmp_path, text, "mine.toml"))
    assert finding["message"] == "the N “b” (2) is dep of the V “a” (1), but dep must stand before its head"
    for old, new, message in [
        ("before", "left", "choose from either, before, after"),
        ("head", "governor", "mine.toml:4: rule 1 of links: unknown key 'governor'; choose from relation"),
        ("[!Mood]", "[", "is no pattern"),
        ("= 1", "= 2", "version 2 is not one that this release reads"),
    ]:
        with pytest.raises(atlas.AtlasError, match=message):
            check("a/V/0/root", profile=saved(tmp_path, text.replace(old, new), "mine.toml"))


def test_a_baseline_still_hides_findings_after_sentences_move(check, tmp_path):
    old = [
        *regular(),
        "a/X/0/root b/X/0/root",
        "the/DET/2/det elk/NOUN/3/nsubj sees/VERB/0/root a/DET/5/amod b/NOUN/3/obj",
    ]
    accepted = check(*old)
    assert {"several-roots", "rare"} <= set(kinds(accepted))
    baseline = saved(tmp_path, json.dumps(accepted), "accepted.json")
    assert check(*reversed(old), baseline=baseline) == []
    assert kinds(check("a/X/0/root b/X/0/root", *old, baseline=baseline, checks="structure")) == [
        "several-roots"
    ]


def test_a_stored_key_stays_valid(check):
    assert check("a/X/0/root b/X/0/root")[0]["key"] == "5a8d8031d3217d58"


def test_choosing_and_skipping(check):
    sentence = "a/NOUN/2/conj b/NOUN/0/root c/X/0/root"
    assert kinds(check(sentence)) == ["several-roots", "wrong-direction"]
    assert (
        kinds(check(sentence, skip="structure"))
        == kinds(check(sentence, checks=["wrong-direction"]))
        == ["wrong-direction"]
    )
    with pytest.raises(atlas.AtlasError, match="unknown check 'cycles'; choose from structure"):
        check(sentence, skip="cycles")


def test_the_booklet_draws_the_top_findings(check, tmp_path):
    odd = "the/DET/2/det lynx/NOUN/3/nsubj sees/VERB/0/root a/DET/5/amod mole/NOUN/3/obj"
    check(
        *regular(),
        odd,
        odd.replace("lynx", "stoat").replace("amod", "nmod"),
        output=tmp_path / "r.pdf",
        top=1,
    )
    *_, last, evidence = page_texts(tmp_path / "r.pdf")
    assert "does otherwise in E1 E2 E3" in " ".join(last.split()) and "E3 sentence" in evidence
    assert "Sentence 6" in last and ("lynx" in last) != ("stoat" in last)
    # The first word's, and the ghost's.
    assert last.split("should be det")[1].count("det") == 2


def test_a_selection_is_judged_by_the_whole_corpus(check):
    odd = "the/DET/2/det lynx/NOUN/3/nsubj sees/VERB/0/root a/DET/5/amod mole/NOUN/3/obj"
    assert [f["position"] for f in check(*regular(), odd, "a/X/0/root b/X/0/root", ids="s61")] == [61]


def test_a_scheme_may_leave_punctuation_out_of_its_tokens():
    words = atlas.Word("New_York", head=2), atlas.Word("sleeps", head=0)
    assert atlas.check(atlas.Sentence(words, text="New York sleeps.")) == []
    assert kinds(atlas.check(atlas.Sentence(words, text="New York slept."))) == ["text-mismatch"]
