import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from atlas.derive.grammar import Grammar
from atlas.formats.cg.tags import parse_tags
from atlas.model import Edge, Problem, Sentence, Word, unreadable
from tests.formats.cg.reading import heads


def sentence(text):
    """Words apart by semicolons, each as its tags or a punctuation mark."""
    words = []
    for item in map(str.strip, text.split(";")):
        tags = parse_tags(item)
        word = Word("w", "lemma", tags.tag, "", tags.features, None, tags.relation, tags.misc)
        words.append(Word(item) if len(item) == 1 and not item.isalpha() else word)
    return Sentence(tuple(words))


def parsed(rules, text):
    return next(Grammar(rules).apply([sentence(text)]))


OBJECT = "@<ACC -> (V) IF (L)\n"
SUBJECT = "@SUBJ> -> (V) IF (R)\n"
CASES = {
    "nearest on the left": (OBJECT, "V; V; N @<ACC; V", [0, 0, 2, 0]),
    "nearest on the right": (SUBJECT, "V; N @SUBJ>; V; V", [0, 3, 0, 0]),
    "nearest on either side": ("N -> (V) IF (L,R)", "V; A; N; V; N; V", [0, 0, 4, 0, 4, 0]),
    "sets within sets": ("¤A = PR\n∅B = ¤A,\n IMPF\nN -> (¤B PAS) IF (R)", "N; V PR; V IMPF PAS", [3, 0, 0]),
    "whole tags": ("N -> (PR) IF (R)", "N; PRP; V PR", [3, 0, 0]),
    "two tags": ("<H.*> @SUBJ> -> (V) IF (R)", "<A> N @SUBJ>; <Hprof> N S @SUBJ>; V", [0, 3, 0]),
    "tags across a gap": ("A -> (N.*@N<) IF (L)", "N S @N<; NUM @N<; A", [0, 0, 1]),
    "a gap inside a tag": ("@.*SUBJ> -> (V) IF (R)", "N @F-SUBJ>; V", [2, 0]),
    "a negated tag": ("N -> (V !INF) IF (R)", "N; V INF; V", [3, 0, 0]),
    "a lemma": ('N "lem.*" -> ("<w>") IF (R)', "N; V", [2, 0]),
    "tags that look like syntax": ("<sam-> @+X -> (<-sam>) IF (R) # note", "<sam-> P @+X; <-sam> D", [2, 0]),
    "a clause has its function": (
        OBJECT + "@FS-@N< -> (N) IF (L)",
        "V; V @FS-<ACC; N; V @FS-N<",
        [0, 1, 0, 3],
    ),
    "TRANS left": ("V -> (N) IF (L) TRANS:(@SUBJ>)", "N @SUBJ>; N @SUBJ>; N; V", [0, 0, 0, 1]),
    "TRANS right": ("V -> (N) IF (R) TRANS:(A)", "V; N; A; N; V; N", [4, 0, 0, 0, 0, 0]),
    "BARRIER right": ("A -> (V) IF (R) BARRIER (N)", "A; N; A; V", [0, 0, 4, 0]),
    "BARRIER left": ("A -> (V) IF (L) BARRIER:(N, V)", "V; A; N; A", [0, 1, 0, 0]),
    "delimiters": (
        "¤DELIMITER = \\$. , \\$,\nV -> (N) IF (L) BARRIER:(¤DELIMITER)",
        "N; -; V; .; V; N; ,; V",
        [0, None, 1, None, 0, 0, None, 0],
    ),
    "NOTHEAD": ("A -> (N) IF (L) NOTHEAD=(<clb>)", "N; <clb> N; A", [0, 0, 1]),
    "NOTTARGET": ("@N< -> (N) IF (L) NOTTARGET=(@FS-@N<)", "N; A @N<; V @FS-N<", [0, 1, 0]),
    "HEADCHILD in the second pass": (
        "P -> (DET) IF (L) HEADCHILD=(@>N)\n@>N -> (DET) IF (R)",
        "A @>N; DET; DET; P",
        [2, 0, 0, 2],
    ),
    "NOTHEADCHILD": ("A -> (N) IF (R) NOTHEADCHILD=(A)", "A; A; N; N", [3, 4, 0, 0]),
    "CHILD": ("A -> (N) IF (R)\nN -> (V) IF (L) CHILD=(A)", "V; A; N; N", [0, 3, 1, 0]),
    "NOTCHILD": ("A -> (N) IF (R)\nN -> (V) IF (L) NOTCHILD=(A)", "V; A; N; N", [0, 3, 0, 1]),
    "AGREE": ("¤C = gen, nom\nA -> (N) IF (R) AGREE:(¤C)", "A nom; N gen; N nom", [3, 0, 0]),
    "neighbours": ("A -> (N) IF (R) PREVIOUS:(D) HEADPREVIOUS:(N)", "A; D; A; N; N", [0, 0, 5, 0, 0]),
    "a root stays one": ("V -> ROOT\nV -> (N) IF (L)", "N; V", [0, 0]),
    "batches go before word order": ("B -> (A) IF (L)\nA -> (B) IF (R)", "A; B", [0, 1]),
    "a batch goes word by word": ("A -> (<x>) IF (L)\nA -> (A) IF (R)", "<x> A; A", [2, 0]),
    "a cycle is passed over": ("B -> (A) IF (L)\nA -> (B) IF (R)", "A; B; B @X", [0, 1, 1]),
    "the search goes on past a cycle": ("@X -> (A) IF (L)\nA -> (B) IF (R)", "A; B @X; B", [3, 1, 0]),
    "forced wins a cycle": ("B -> (A, C) IF (L)\nA -> (B) IF (R) (F)", "C; A; B", [0, 3, 1]),
    "forced replaces a link": ("A -> (B) IF (R)\nA -> (C) IF (R) (F)", "A; B; C", [3, 0, 0]),
    "forced is final": ("B -> (A) IF (L) (F)\nA -> (B) IF (R) (F)\nB -> ROOT IF (F)", "A; B", [0, 1]),
    "inverted takes one free word": (
        "@X -> (A) IF (L)\nV -> (N) IF (L) (D)",
        "N; N; A; N @X; V",
        [0, 5, 0, 3, 0],
    ),
    "a saturated verb is passed over": (
        "@FS-@N< -> (@SUBJ>) IF (L) (D)\n" + SUBJECT,
        "N @SUBJ>; P @SUBJ>; V @FS-N<; V",
        [4, 3, 0, 0],
    ),
    "one subject on both sides": (SUBJECT + "@<SUBJ -> (V) IF (L)", "V; N @SUBJ>; V; N @<SUBJ", [0, 3, 0, 1]),
    "objects become conjuncts": (OBJECT, "V; N @<ACC; N @<ACC; N @<ACC", [0, 1, 2, 2]),
    "subjects become conjuncts": (SUBJECT, "N @SUBJ>; N @SUBJ>; V", [3, 1, 0]),
    "the leftmost gets the head": ("P -> (V) IF (L)\n" + OBJECT, "V; N @<ACC; P @<ACC", [0, 1, 2]),
    "adverbials repeat": ("@<ADVL -> (V) IF (L)", "V; A @<ADVL; A @<ADVL", [0, 1, 1]),
    "UNIQUE can be emptied": ("¤UNIQUE =\n" + OBJECT, "V; N @<ACC; N @<ACC", [0, 1, 1]),
    "the coordinator ends on the first conjunct": (
        "<co-acc> -> (@ACC>,@<ACC) IF (R)\n" + OBJECT,
        "V; N @<ACC; N @<ACC; <co-acc> KC @CO; N @<ACC",
        [0, 1, 2, 2, 2],
    ),
    "chained conjuncts": (
        "COORDINATION = chain\n<co-acc> -> (@<ACC) IF (R)\n" + OBJECT,
        "V; N @<ACC; N @<ACC; <co-acc> KC @CO; N @<ACC",
        [0, 1, 2, 5, 3],
    ),
    "a coordinator turns a conjunct leftwards": (
        "@CO -> (V) IF (R)\n<cjt>.* @FS-ADVL> -> (@FS-@ADVL>) IF (L)\n@ADVL> -> (@STA) IF (R)",
        "V @FS-ADVL>; KC @CO; V @FS-ADVL>; V @FS-STA",
        [4, 1, 1, 0],
    ),
    "ADD feeds other rules": ("A -> (<x>) IF (R)\nN -> (V) IF (L) (ADD:<x>)", "V; A; N", [0, 3, 1]),
}


@pytest.mark.parametrize(("rules", "text", "expected"), CASES.values(), ids=CASES)
def test_rules(rules, text, expected):
    assert heads(parsed(rules, text)) == expected


def test_links_record_their_rule_and_conjuncts_their_tag():
    result = parsed("# subjects\n(a2) " + SUBJECT + OBJECT, "N @SUBJ>; V; N @<ACC; N @<ACC; .")
    assert [word.attribute("Rule") for word in result.words] == ["a2", "none", "3", "3+cjt", None]
    assert [("<cjt>", "") in word.misc for word in result.words] == [False, False, True, True, False]


def test_extra_roots_are_doubtful():
    assert [(problem.kind, problem.word) for problem in parsed("V -> ROOT", "V; N @X").problems] == [
        ("no-rule", 2)
    ]


def test_old_links_are_ignored():
    plain = sentence("V; N @<ACC")._replace(file="f", format="cg", line=3)
    linked = plain._replace(
        words=tuple(word._replace(head=2, misc=(("Rule", "old"),)) for word in plain.words),
        secondary=(Edge(2, 1),),
        problems=(Problem("head-out-of-range", "head 9 is no word here"),),
    )
    placeholder = unreadable("broken", 9)
    first, second, third = Grammar(OBJECT).apply([plain, linked, placeholder])
    assert (second, third) == (first, placeholder)
    assert (first.file, first.format, first.line) == ("f", "cg", 3)


def test_input_without_functions_is_said(caplog):
    list(Grammar(OBJECT).apply([sentence("V; N")._replace(file="f")]))
    assert caplog.messages == ["f: no word has a function tag, such as @SUBJ>, for the grammar"]


def test_a_long_chain():
    assert heads(parsed("A -> (A) IF (L)\nA -> (A) IF (R)", "; ".join("A" * 2000)))[:3] == [2, 3, 4]


FUNCTIONS = ["@SUBJ>", "@<SUBJ", "@<ACC", "@CO", "@X"]
PATTERN = st.sampled_from([*FUNCTIONS, "A", "B", ".*", ".*", "<cjt>"])
CONDITION = st.sampled_from(["(F)", "(D)", "(ADD:<cjt>)"]) | st.builds(
    "{}:({})".format, st.sampled_from(["TRANS", "BARRIER", "HEADCHILD", "NOTHEAD", "NOTCHILD"]), PATTERN
)
RULE = st.builds(
    "{} -> ({}) IF ({}) {}".format,
    PATTERN,
    PATTERN,
    st.sampled_from(["L", "R", "L,R"]),
    st.lists(CONDITION, max_size=3).map(" ".join),
)
WORD = st.builds("{} {}".format, st.sampled_from("AB"), st.sampled_from(FUNCTIONS))


@settings(max_examples=300)
@given(st.lists(RULE, min_size=2, max_size=8), st.lists(WORD, min_size=3, max_size=12))
def test_no_grammar_makes_a_cycle(rules, words):
    found = heads(parsed("\n".join(rules), ";".join(words)))
    for node in range(1, len(found) + 1):
        for _ in found:
            node = node and found[node - 1]
        assert node == 0
