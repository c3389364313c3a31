import random
import shutil
import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from atlas.model import Edge, MultiwordToken, Sentence, Word
from tests.formats.markup_samples import PROLOG
from tests.formats.markup_support import AWKWARD, content, graphs, kinds, links, losses_of, read, write


def test_word_5_with_a_shared_subject(tmp_path):
    sentence = read(tmp_path, PROLOG)[0]
    assert (sentence.number, sentence.id, sentence.line) == (7, "demo #7", 3)
    assert [word.head for word in sentence.words] == [2, 0, 4, 2, None]
    assert sentence.secondary == (Edge(4, 1, "subj"),)
    features = (("baseform", "try"), ("pers", "3"))
    assert sentence.words[1] == Word("tries", "try", "verb", features=features, head=0, line=5)


def test_word_4_with_an_empty_node_and_listed_order(tmp_path):
    sentence = read(tmp_path, PROLOG)[1]
    assert links(sentence) == [("go", 0, ""), ("home", 1, "obl"), ("pro", 1, "subj")]
    assert sentence.order() == [3, 1, 2]


def test_sentence_0_with_an_empty_node_between_head_and_dependent(tmp_path):
    facts = "sentence(0,s,[0,1,2],[0]). word(0,0,bis,'',[]). word(0,1,'2030','',[]). word(0,2,'',die,[])."
    facts += " node(0,0,pro,[]). dependency(0,n(0),obj,w(0)). dependency(0,w(1),number,n(0))."
    [sentence] = read(tmp_path, facts)
    assert links(sentence) == [("bis", 0, ""), ("2030", 4, "number"), ("", None, ""), ("pro", 1, "obj")]
    assert (sentence.number, sentence.order()) == (0, [1, 4, 2, 3])


def test_clauses_in_any_order(tmp_path):
    expected = {sentence.number: links(sentence) for sentence in read(tmp_path, PROLOG)}
    lines = PROLOG.replace(",\n ", ",").splitlines()
    for seed in range(5):
        random.Random(seed).shuffle(lines)
        assert {sentence.number: links(sentence) for sentence in read(tmp_path, "\n".join(lines))} == expected


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("'O''Hara'", "O'Hara"),
        (r"'a\'b\\c\"\`'", "a'b\\c\"`"),
        (r"'\xe5\\345\\u00e5\U000000e5'", "åååå"),
        (r"'\a\b\f\n\r\t\v\e\s\0\'", "\a\b\f\n\r\t\v\x1b \0"),
        ("'one\\\ntwo\\\n'", "onetwo"),
        ("'one\\c\n   two'", "onetwo"),
        ("'50% /* off. '", "50% /* off. "),
        ('"it\'\'s ""so"""', "it''s \"so\""),
        ("fu\u0308r", "fu\u0308r"),
        ("3.50", "3.50"),
        ("-4", "-4"),
        ("?", "?"),
        ("[]", "[]"),
        ("/* a\nword(1,1,b,[]). */ a % b\n", "a"),
    ],
)
def test_atoms(tmp_path, written, meant):
    [sentence] = read(tmp_path, f"sentence(1,s,[0],[]).\nword(1,0,{written},[]).")
    assert ([word.form for word in sentence.words], kinds(sentence)) == ([meant], [])


def test_attribute_shapes(tmp_path):
    [sentence] = read(
        tmp_path, "sentence(1,s,[0],[]).\nword(1,0,a,[a-(+), b- -1, c-+, d=e, f, g-h-i, j-[k,l]])."
    )
    assert dict(sentence.words[0].features) == {
        "a": "+", "b": "-1", "c": "+", "d": "e", "f": "", "g": "h-i", "j": "[k,l]"
    }  # fmt: skip


def test_directives_and_rules_are_passed_over(tmp_path, caplog):
    program = ":- initialization(halt).\n"
    program += "word(S,N,W,[]) :-\n  word(S,N,W,_,[]),\n  node(1,0,_,_).\nnote(a).\nnote(b).\n"
    assert [kinds(sentence) for sentence in read(tmp_path, PROLOG + program)] == [[], [], []]
    assert caplog.text.count("note/1") == 1


@pytest.mark.parametrize(
    ("clause", "cause"),
    [
        ("dependency(8,w(0),[obl],w(1))", "full stop"),
        ("dependency(8,w(0),'obl,w(1)).", "quote is not closed"),
        ("dependency(8,w(0),[obl,w(1)).", "do not match"),
        ("dependency(8,w(0),w(1)).", "3 arguments"),
        ("dependency(8,0,obl,w(1)).", "w(Number)"),
        ("dependency(8,w(0),Obl,w(1)).", "variable"),
        ("dependency(8,w(0),an obl,w(1)).", "an obl"),
        (r"dependency(8,w(0),'\q',w(1)).", "unknown escape"),
        (r"dependency(8,w(0),'\xd800\',w(1)).", "no character"),
        pytest.param("dependency(8,w(0)," + "[" * 20_000 + ".", "is missing", id="deep"),
    ],
)
def test_a_bad_clause_costs_only_its_sentence(tmp_path, clause, cause):
    sentences = read(tmp_path, PROLOG.replace("dependency(8,w(0),[obl],w(1)).", clause))
    assert [(sentence.number, sentence.readable) for sentence in sentences] == [
        (7, True),
        (8, False),
        (9, True),
    ]
    [problem] = sentences[1].problems
    assert problem.line == 18
    assert cause in problem.message


@pytest.mark.parametrize(
    ("addition", "kind"),
    [
        ("dependency(9,w(1),x,w(5)).", "head-out-of-range"),
        ("dependency(9,n(0),x,w(1)).", "head-out-of-range"),
        ("word(9,1,again,[]).", "duplicate-id"),
        ("word(9,2,loudly,[]).", "unlisted-word"),
        ("word(nine,2,loudly,[]).", "bad-clause"),
        ("/* never closed", "bad-clause"),
    ],
)
def test_faults_in_a_sentence_that_is_kept(tmp_path, addition, kind):
    sentence = read(tmp_path, PROLOG + addition)[2]
    assert links(sentence)[:2] == [("owls", 2, "subj"), ("hoot", 0, "")]
    assert [(problem.kind, problem.line) for problem in sentence.problems] == [(kind, 23)]


def test_a_listed_word_without_a_fact(tmp_path):
    assert kinds(read(tmp_path, "sentence(1,s,[0,1],[]).\nword(1,0,a,[]).")[0]) == ["missing-word"]


def test_banks_joined_end_to_end_stay_apart(tmp_path):
    sentences = read(tmp_path, PROLOG + PROLOG)
    assert list(map(links, sentences[:3])) == list(map(links, sentences[3:]))
    assert kinds(sentences[3]) == ["duplicate-sentence-number"]


def test_the_figure_in_bys_paper(tmp_path, shared_data):
    paper = (shared_data.parent / "papers" / "by-2007-parc-700.txt").read_text(encoding="utf-8")
    [sentence] = read(tmp_path, paper[paper.index("sentence(34,") :].partition("```")[0])
    assert [word.head for word in sentence.words] == [2, 4, 4, 0]


@settings(max_examples=60)
@given(graphs(misc=st.sampled_from([(), (("SpaceAfter", "No"),)])))
def test_round_trip(tmp_path, sentence):
    [back] = read(tmp_path, write([sentence], "prolog"))

    def without_baseform(nodes):
        return tuple(n._replace(features=tuple(f for f in n.features if f[0] != "baseform")) for n in nodes)

    back = back._replace(words=without_baseform(back.words), empty_nodes=without_baseform(back.empty_nodes))
    assert (content(back), back.id, back.problems) == (content(sentence), sentence.id, ())


def test_a_bank_in_bys_own_shape_gains_no_attributes(tmp_path):
    written = write(read(tmp_path, PROLOG), "prolog")
    assert "word(7,0,'Åsa',noun,[type-proper]).\nword(7,1,tries,verb,[baseform-try,pers-'3'])." in written
    assert "node(8,0,pro,[index-'2'])." in written


def test_numbers_are_the_banks_own_then_positions_and_never_repeat(tmp_path):
    one = Sentence((Word("a"),))
    given = [one._replace(number=0), one._replace(position=9), one, one._replace(number=9)]
    assert [sentence.number for sentence in read(tmp_path, write(given, "prolog"))] == [0, 9, 3, 10]


def test_losses_are_named(caplog):
    words = (Word("de", misc=(("fine_tag", "x"),)), Word("le"))
    sentence = Sentence(
        words, multiword_tokens=(MultiwordToken(1, 2, "du"),), enhanced=(Edge(1, 2),), comments=("hi",)
    )
    said = losses_of([sentence], "prolog", caplog)
    assert all(
        what in said for what in ("multiword tokens", "enhanced edges", "comments", "fine_tag_", "apart")
    )


@pytest.mark.skipif(not shutil.which("swipl"), reason="SWI-Prolog is not installed")
def test_swi_prolog_loads_the_same_text_without_a_warning(tmp_path):
    def swipl(goal, *files):
        done = subprocess.run(
            ["swipl", "-g", goal, "-t", "halt", *files], capture_output=True, text=True, check=True
        )
        assert done.stderr == ""
        return done.stdout.splitlines()

    forms = [*AWKWARD, "", "\0", "{}", "end_of_file", *swipl("forall(current_op(_,_,O),writeln(O))")]
    sentences = [
        Sentence((Word(form, features=((form, form),), head=0), Word("b", head=1, relation=form)))
        for form in forms
    ]
    path = tmp_path / "bank.pl"
    path.write_text(write(sentences, "prolog"), encoding="utf-8")
    codes = swipl(
        "forall((word(S,0,F,_,[F-F]),dependency(S,w(1),F,w(0))),(atom_codes(F,C),writeln(C)))", path
    )
    assert codes == [str([ord(c) for c in form]).replace(" ", "") for form in forms]
