import pytest

from tests.depbank_examples import findings, layout, recover

CASES = {
    "inflection": (
        "Mice left bigger loaves.",
        "subj(leave~0, mouse~1) obj(leave~0, loaf~2) adjunct(loaf~2, big~3)",
        "Mice/1 left/0 bigger/3 loaves/2 .",
    ),
    "name of several words, and a genitive": (
        "Bank of New Haven Inc.'s fees rose.",
        "subj(rise~0, fee~1) poss(fee~1, Bank of New Haven Inc.~2)",
        "Bank of New Haven Inc./2 's>2 fees/1 rose/0 .",
    ),
    "hyphens, parted and kept": (
        "A New York-based, fourth-largest firm",
        "det_form(firm~0, a) adjunct(firm~0, base~1) mod(base~1, New York~2) adjunct(firm~0, fourth-large~3)",
        "A>0 New York/2 - based/1 , fourth-largest/3 firm/0",
    ),
    "numbers and symbols": (
        "$1,250.50 or 3% in 1940-1987",
        """conj(coord~0, $~1) conj(coord~0, percent~2) coord_form(coord~0, or) number($~1, 1250.5~3)
        number(percent~2, 3~4) adjunct(percent~2, in~5) obj(in~5, 1940~6) adjunct(1940~6, to~7)
        obj(to~7, 1987~8)""",
        "$/1 1,250.50/3 or/0 3/4 %/2 in/5 1940/6 -/7 1987/8",
    ),
    "ordinals": (
        "third Friday the 13th",
        "number(Friday~0, three~1) mod(Friday~0, 13~2) det_form(13~2, the)",
        "third/1 Friday/0 the>2 13th/2",
    ),
    "abbreviations": (
        "Troy, N.Y., Oct. 9, Calif.",
        "mod(Troy~0, New York~1) mod(Troy~0, 9~2) mod(9~2, October~3) mod(Troy~0, California~4)",
        "Troy/0 , N.Y./1 , Oct./3 9/2 , Calif./4",
    ),
    "verb group": (
        "It won't have been being picked up.",
        """subj(pick~0, pro~1) pron_form(pro~1, it) tense(pick~0, fut) perf(pick~0, +) prog(pick~0, +)
        passive(pick~0, +) prt_form(pick~0, up) adjunct(pick~0, not~2)""",
        "It/1 wo>0 n't/2 have>0 been>0 being>0 picked/0 up>0 .",
    ),
    "do and to, as auxiliaries and as words": (
        "We do not do it to go to bed",
        """subj(do~0, pro~1) pron_form(pro~1, we) tense(do~0, pres) adjunct(do~0, not~2) obj(do~0, pro~3)
        pron_form(pro~3, it) adjunct(do~0, go~4) subj(go~4, pro~1) obl(go~4, to~5) obj(to~5, bed~6)""",
        "We/1 do>0 not/2 do/0 it/3 to>4 go/4 to/5 bed/6",
    ),
    "pronouns by their role": (
        "Him he gave his hat",
        """subj(give~0, pro~1) obj(give~0, pro~2) obj_theta(give~0, hat~3) poss(hat~3, pro~4)
        pron_form(pro~1, he) pron_form(pro~2, he) pron_form(pro~4, he)""",
        "Him/2 he/1 gave/0 his/4 hat/3",
    ),
    "pro as a word and as an empty node": (
        "Used by a pro",
        "passive(use~0, +) subj(use~0, pro~1) obl_ag(use~0, pro~2) pcase(pro~2, by) det_form(pro~2, a)",
        "[pro/1] Used/0 by>2 a>2 pro/2",
    ),
    "auxiliary that conjuncts share": (
        "Both prices and fees will rise and fall",
        """conj(coord~0, rise~1) conj(coord~0, fall~2) coord_form(coord~0, and) tense(rise~1, fut)
        tense(fall~2, fut)
        subj(rise~1, coord~3) subj(fall~2, coord~3) coord_form(coord~3, and) precoord_form(coord~3, both)
        conj(coord~3, price~4) conj(coord~3, fee~5)""",
        "Both>3 prices/4 and/3 fees/5 will>1 rise/1 and/0 fall/2",
    ),
    "inverted auxiliary": (
        "Also named is Kim",
        "adjunct(name~0, also~1) passive(name~0, +) tense(name~0, pres) subj(name~0, Kim~2)",
        "Also/1 named/0 is>0 Kim/2",
    ),
    "contraction without its apostrophe": (
        "its a bone",
        "nsubj(bone~0, it~1) cop(bone~0, be~2) det(bone~0, a~3)",
        "it/1 s/2 a/3 bone/0",
    ),
    "the features of the full PARC 700": (
        "Kim herself wants to sing",
        """mood(want~0, indicative) vtype(want~0, main) tense(want~0, pres) subj(want~0, Kim~1) emph(Kim~1, +)
        pers(Kim~1, 3) proper(Kim~1, name) xcomp(want~0, sing~2) inf_form(sing~2, to) subj(sing~2, Kim~1)
        subord_form(sing~2, null) perf(sing~2, -)""",
        "Kim/1 herself>1 wants/0 to>2 sing/2",
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_each_node_finds_its_word(tmp_path, case):
    text, facts, expected = CASES[case]
    sentence = recover(tmp_path, text, facts)
    assert layout(sentence) == expected
    assert findings(sentence) == []


def test_a_word_has_its_lemma_and_attributes(tmp_path):
    sentence = recover(tmp_path, "These geese", "num(goose~0, pl) det_form(goose~0, this)")
    article, noun = sentence.words
    assert (noun.lemma, noun.features) == ("goose", (("index", "0"), ("num", "pl"), ("det_form", "this")))
    assert (article.lemma, article.features, article.head, article.relation) == ("this", (), 2, "det_form")


def test_an_article_never_follows_its_noun(tmp_path):
    sentence = recover(
        tmp_path, "Dogs chase the cats", "subj(chase~0, dog~1) obj(chase~0, cat~2) det_form(dog~1, the)"
    )
    assert layout(sentence) == "Dogs/1 chase/0 the cats/2"
    assert findings(sentence) == [("unaccounted-word", 3), ("missing-word", 1)]
    assert {problem.severity for problem in sentence.problems} == {"suspicion"}


def test_a_token_without_a_word_is_an_empty_node_and_a_suspicion(tmp_path):
    sentence = recover(tmp_path, "Kim sang", "subj(sing~0, Kim~1) adjunct(sing~0, well~2)")
    assert [node.form for node in sentence.empty_nodes] == ["well"]
    assert findings(sentence) == [("missing-word", 2)]
