import pytest

from atlas import formats
from atlas.formats.source import Source
from atlas.messages import AtlasError
from atlas.model import Edge, Word
from tests.formats.markup_samples import PENN
from tests.formats.markup_support import bracketed, content, kinds, read


def test_traces_function_tags_and_escapes(tmp_path):
    first, _, third = read(tmp_path, PENN)
    assert bracketed(first) == "S(SBJ:NP(Åsa) VP(tried S(SBJ:NP(*) VP(to VP(sleep)))) .)"
    assert first.empty_nodes == (Word("*", tag="-NONE-", line=4, after=2),)
    assert first.secondary == (Edge(8, 6, "*"),)
    assert [(word.form, word.tag) for word in third.words] == [("(", "-LRB-"), ("1/2", "CD"), (")", "-RRB-")]


def test_gapping_and_a_trace_without_antecedent(tmp_path):
    [sentence] = read(
        tmp_path, "(S (PP-LOC-CLR-1 (IN in)) (ADVP|PRT=1 (RB out)) (NP (-NONE- *T*-4)) (SYM *))"
    )
    assert bracketed(sentence) == "S(LOC-CLR:PP(in) ADVP|PRT(out) NP(*T*-4) *)"
    assert (sentence.secondary, kinds(sentence)) == ((Edge(6, 7, "="),), ["no-antecedent"])


def test_a_file_without_word_classes(tmp_path):
    text = (
        "( (S (NP-SBJ The owl) (VP said (SBAR 0 (S (NP *) (VP won (NP 0))))) .))\n( (S (NP It) (VP rains)))"
    )
    first, second = read(tmp_path, text)
    assert (first.spelling(), [node.form for node in first.empty_nodes]) == (
        "The owl said won 0 .",
        ["0", "*"],
    )
    assert bracketed(second) == "S(NP(It) VP(rains))"
    assert not any(word.tag for word in first.words + second.words)


def test_names_of_trees(tmp_path):
    text = "a1\t(S (NP (N Owls)) (V hoot))\n( (IP (NP-SBJ *con*) (VB went)) (ID tale,1.2))"
    assert [(tree.id, tree.spelling()) for tree in read(tmp_path, text)] == [
        ("a1", "Owls hoot"),
        ("tale,1.2", "went"),
    ]


LAYOUTS = {
    "indented": PENN,
    "shifted": "".join(f"  {line}\n" for line in PENN.splitlines()),
    "flush": "\n".join(line.strip() for line in PENN.splitlines()),
    "a tree a line": PENN.replace("\n ", " "),
    "no wrapper": PENN.replace("\n ", " ").replace("( (", "(").replace(")\n", "\n"),
    "with a header": "*x* Demo (made up *x*\nSome trees (2026)\n" + PENN,
}


@pytest.mark.parametrize("text", [*LAYOUTS.values(), PENN.replace("\n", " ")], ids=[*LAYOUTS, "one line"])
def test_layout_makes_no_difference(tmp_path, text):
    assert list(map(content, read(tmp_path, text))) == list(map(content, read(tmp_path, PENN)))


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("broken", ["(NNS Owls", "(NNS Owls))", "((NNS Owls)"])
def test_unbalanced_brackets_cost_only_their_tree(tmp_path, layout, broken):
    sentences = read(tmp_path, LAYOUTS[layout].replace("(NNS Owls)", broken))
    assert [sentence.spelling() for sentence in sentences] == ["Åsa tried to sleep .", "", "( 1/2 )"]
    assert "closing bracket" in sentences[1].problems[0].message


def test_nesting_up_to_the_limit_and_past_it(tmp_path):
    assert len(read(tmp_path, "(S " * 999 + "(N a)" + ")" * 999)[0].phrases) == 999
    with pytest.raises(AtlasError, match=r"bank.txt:1: brackets nested more than 1,000"):
        read(tmp_path, "(S " * 1000 + "(N a)" + ")" * 1000)


def test_a_real_file_has_the_same_trees_with_and_without_word_classes(shared_data):
    tagged, bare = (
        formats.read(Source(str(shared_data / "ptb" / f"wsj_0003.{end}"))) for end in ("mrg", "prd")
    )
    assert [(bracketed(tree), tree.secondary) for tree in tagged] == [
        (bracketed(tree), tree.secondary) for tree in bare
    ]
