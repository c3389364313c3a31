import re

import pytest

from tests.depbank_examples import block, findings, layout, read, recover

CASES = {
    "compound with a link and a plural": (
        "Bundestagsbücher fehlen.",
        """sb(fehlen~0, Buch~1) cmpd_lemma(Buch~1, Bundestagsbuch) mod(Buch~1, Tag~1002)
        mod(Tag~1002, Bund~1001)""",
        "Bundes/1001 tags/1002 bücher/1 fehlen/0 .",
    ),
    "compound beside its own head word": (
        "Die Schule ist eine Sprachschule.",
        """sb(sein~0, Schule~2) det(Schule~2, die~1) pd(sein~0, Schule~5) det(Schule~5, eine~4)
        mod(Schule~5, Sprache~5001)""",
        "Die/1 Schule/2 ist/0 eine/4 Sprach/5001 schule/5 .",
    ),
    "particle apart": (
        "Sie nimmt auf Reisen Lieder auf.",
        """sb(auf#nehmen~0, pro~1) pron_type(pro~1, pers) mo(auf#nehmen~0, auf~3) obj(auf~3, Reise~4)
        oa(auf#nehmen~0, Lied~5)""",
        "Sie/1 nimmt/0 auf/3 Reisen/4 Lieder/5 auf>0 .",
    ),
    "particle that the lemma does not mark": (
        "Der Zug kam gestern an.",
        "sb(ankommen~0, Zug~2) det(Zug~2, die~1) mo(ankommen~0, gestern~4)",
        "Der/1 Zug/2 kam/0 gestern/4 an>0 .",
    ),
    "particle joined, and auxiliaries": (
        "Das Lied ist aufgenommen worden.",
        """sb(auf#nehmen~0, Lied~2) det(Lied~2, die~1) perf(auf#nehmen~0, +) pass_asp(auf#nehmen~0, dynamic)
        tense(auf#nehmen~0, pres)""",
        "Das/1 Lied/2 ist>0 aufgenommen/0 worden>0 .",
    ),
    "complementiser, reflexive and infinitive marker": (
        "Er weiß, daß man sich zu erholen versucht.",
        """sb(wissen~0, pro~1) pron_type(pro~1, pers) oc_fin(wissen~0, versuchen~9)
        comp_form(versuchen~9, daß)
        tense(versuchen~9, pres) sb(versuchen~9, man~5) oc_inf(versuchen~9, erholen~8)
        oa(erholen~8, inh-refl~6)""",
        "Er/1 weiß/0 , daß>9 man/5 sich/6 zu>8 erholen/8 versucht/9 .",
    ),
    "pronouns by their features": (
        "Ihn sah sie.",
        """sb(sehen~0, pro~7) pron_type(pro~7, pers) gend(pro~7, fem) oa(sehen~0, pro~8)
        pron_type(pro~8, pers)
        case(pro~8, acc) gend(pro~8, masc)""",
        "Ihn/8 sah/0 sie/7 .",
    ),
    "article and relative pronoun": (
        "der Frau, der der Mann half",
        """det(Frau~0, die~9) case(Frau~0, dat) rc(Frau~0, helfen~3) da(helfen~3, pro~8) pron_type(pro~8, rel)
        topic_rel(helfen~3, pro~8) sb(helfen~3, Mann~2) det(Mann~2, die~7)""",
        "der/9 Frau/0 , der/8 der/7 Mann/2 half/3",
    ),
    "participles as adjectives": (
        "bekannte, vergangene Zeiten",
        "mo(Zeit~0, bekennen~1) mo(Zeit~0, vergehen~3)",
        "bekannte/1 , vergangene/3 Zeiten/0",
    ),
    "numbers": (
        "2,5 Prozent von 100 000",
        "number(Prozent~0, 2.5~1) mo(Prozent~0, von~3) obj(von~3, 100000~4)",
        "2,5/1 Prozent/0 von/3 100 000/4",
    ),
    "pro as a preposition": (
        "Mark pro Jahr",
        "mo(Mark~0, pro~2) obj(pro~2, Jahr~3)",
        "Mark/0 pro/2 Jahr/3",
    ),
    "fused word that is one token": (
        "Sie singt am besten im Haus",
        "sb(singen~0, sie~1) mo(singen~0, am besten~3) mo(singen~0, in~5) obj(in~5, Haus~6)",
        "Sie/1 singt/0 am besten/3 im/5 Haus/6",
    ),
    "the two da": (
        "Da sind auch Filetstücke dabei, weiß ein Experte.",
        """oc_fin(wissen~0, sein~3) sb(wissen~0, Experte~11) det(Experte~11, eine~10) mo(sein~3, da~2)
        mo(sein~3, auch~4) sb(sein~3, Stück~5) mod(Stück~5, Filet~5001) pd(sein~3, bei~6)
        obj(bei~6, pro~1013136) pron_type(pro~1013136, demon)""",
        "Da/2 sind/3 auch/4 Filet/5001 stücke/5 da/1013136 bei/6 , weiß/0 ein/10 Experte/11 .",
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_each_node_finds_its_word(tmp_path, case):
    text, facts, expected = CASES[case]
    sentence = recover(tmp_path, text, facts)
    assert layout(sentence) == expected
    assert findings(sentence) == []


def test_fused_and_compound_words_are_multiword_tokens(tmp_path):
    facts = "obj(zu~0, Tür~2) det(Tür~2, die~1001) mod(Tür~2, Haus~2001)"
    sentence = recover(tmp_path, "Zur Haustür!", facts)
    assert layout(sentence) == "Zu/0 der/1001 Haus/2001 tür/2 !"
    assert [token[:3] for token in sentence.multiword_tokens] == [(1, 2, "Zur"), (3, 4, "Haustür")]


def test_an_elided_verb_is_an_empty_node(tmp_path):
    facts = """cj(coord~0, kaufen~2) cj(coord~0, kaufen~22) coord_form(coord~0, und) sb(kaufen~2, Kim~1)
    oa(kaufen~2, Brot~3) sb(kaufen~22, Jo~5) oa(kaufen~22, Wein~6)"""
    sentence = recover(tmp_path, "Kim kauft Brot und Jo Wein", facts)
    assert layout(sentence) == "Kim/1 kauft/2 Brot/3 und/0 [kaufen/22] Jo/5 Wein/6"


def test_indexes_that_follow_the_text_settle_what_length_cannot(tmp_path):
    facts = """sb(singen~0, Kind~2) det(Kind~2, die~1) mo(singen~0, heute~4) mo(singen~0, hier~5)
    mo(singen~0, laut~{}) mo(singen~0, oft~7) mo(singen~0, laut~{}) oa(singen~0, Lied~9)
    degree(laut~6, pos)"""
    sentence = recover(tmp_path, "Die Kinder singen heute hier laut oft laut Lieder", facts.format(8, 6))
    assert "laut/6 oft/7 laut/8" in layout(sentence)
    assert findings(sentence) == []


def test_figure_6_of_the_tiger_paper(tmp_path, shared_data):
    paper = (shared_data.parent / "papers" / "by-2009-tiger-depbank.txt").read_text(encoding="utf-8")
    figure = re.search(r"^sentence\(\n.*?\) \) \)", paper, re.DOTALL | re.MULTILINE)[0]
    (sentence,) = read(tmp_path, figure)
    assert layout(sentence) == '" Für/2 [pro/500] 1996/3 steht/0 es/5 zu/6 der/1012539 Hälfte/7 . "'
    assert (sentence.number, sentence.problems) == (9435, ())


def test_the_language_can_be_named(tmp_path):
    content = block("Barnen sprang", "x(springa~0, barn~1)")
    assert layout(read(tmp_path, content, lang="sv")[0]) == "Barnen/1 sprang/0"
    assert read(tmp_path, content, lang="sv")[0].problems == ()


def test_a_language_without_a_lemmatiser_is_matched_by_spelling(tmp_path, caplog):
    assert layout(recover(tmp_path, "abc defgs", "x(defg~0, abc~1)", lang="zzz")) == "abc/1 defgs/0"
    assert "no lemmatiser for the language 'zzz'" in caplog.text
