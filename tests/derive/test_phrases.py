import pytest
from hypothesis import given
from hypothesis import strategies as st

from atlas.derive.phrases import with_phrases
from atlas.model import Edge, Phrase, Sentence, Word


def sentence(*rows):
    return Sentence(tuple(Word(form, tag=tag, head=head, relation=label) for form, tag, head, label in rows))


def of_heads(heads):
    return sentence(*((f"w{k}", "NOUN", head, "dep") for k, head in enumerate(heads, 1)))


def brackets(tree, node=None):
    node = node or len(tree.nodes) + len(tree.phrases)
    if node <= len(tree.nodes):
        return tree.nodes[node - 1].form
    phrase = tree.phrases[node - len(tree.nodes) - 1]
    return f"({phrase.category} {' '.join(f'{label}:{brackets(tree, k)}' for k, label in phrase.children)})"


def words_under(tree, node):
    if node <= len(tree.nodes):
        return [node]
    children = tree.phrases[node - len(tree.nodes) - 1].children
    return sorted(word for child, _ in children for word in words_under(tree, child))


def test_a_head_and_its_dependents_make_a_phrase():
    plain = sentence(
        ("old", "ADJ", 2, "amod"),
        ("owls", "NOUN", 3, "nsubj"),
        ("hoot", "VERB", 0, "root"),
        (".", "", None, ""),
    )
    tree = with_phrases(plain)
    assert brackets(tree) == "(ROOT root:(S nsubj:(NP amod:old H:owls) H:hoot))"
    assert tree._replace(phrases=()) == plain


@pytest.mark.parametrize(
    ("tag", "label", "category"),
    [
        ("VERB", "obj", "VP"),
        ("VBZ", "SBJ", "S"),
        ("ADJ", "nsubj:pass", "S"),
        ("vb.prs", "SUB", "S"),
        ("PRP", "P<", "PP"),
        ("PRP", "NMOD", "NP"),
        ("nn.utr.sin", "DT", "NP"),
        ("S", "AN>", "NP"),
        ("s", "sn", "PP"),
        ("Po", ">P", "PP"),
        ("PO", "ET", "NP"),
        ("Odd", "x", "Odd"),
        ("", "x", "XP"),
    ],
)
def test_category(tag, label, category):
    assert with_phrases(sentence(("a", tag, 0, ""), ("b", "", 1, label))).phrases[0].category == category


def test_a_subordinator_is_no_subject():
    assert with_phrases(sentence(("if", "KS", 2, "SUB"), ("asked", "V", 0, ""))).phrases[0].category == "VP"


def test_a_non_projective_arc_gives_a_discontinuous_phrase():
    assert words_under(with_phrases(of_heads([2, 0, 1])), 4) == [1, 3]


def test_several_roots_share_the_top():
    assert brackets(with_phrases(of_heads([0, 0]))) == "(ROOT dep:w1 dep:w2)"


def test_an_empty_node_heads_a_phrase_in_its_place():
    gapped = sentence(("she", "PRON", 3, "nsubj"), ("tea", "NOUN", 3, "obj"))
    gapped = gapped._replace(empty_nodes=(Word("e", tag="VERB", head=0, relation="root", after=1),))
    assert brackets(with_phrases(gapped)) == "(ROOT root:(S nsubj:she H:e obj:tea))"


def test_the_link_that_closes_a_cycle_becomes_secondary():
    tree = with_phrases(of_heads([2, 1]))
    assert [phrase.children for phrase in tree.phrases] == [((1, "H"), (2, "dep"))]
    assert tree.secondary == (Edge(2, 3, "dep"),)
    assert with_phrases(of_heads([1])).secondary == (Edge(2, 1, "dep"),)


def test_nothing_to_derive():
    phrased = of_heads([0])._replace(phrases=(Phrase("X", ((1, ""),)),))
    for given_sentence in (phrased, of_heads([None]), Sentence()):
        assert with_phrases(given_sentence) is given_sentence


def test_a_deep_chain():
    assert len(with_phrases(of_heads(range(2000))).phrases) == 2000


@given(st.integers(1, 9).flatmap(lambda n: st.lists(st.none() | st.integers(0, n), min_size=n, max_size=n)))
def test_any_graph_gives_a_forest_with_every_link(heads):
    tree = with_phrases(of_heads(heads))
    children = [child for phrase in tree.phrases for child in phrase.children]
    assert len({node for node, _ in children}) == len(children)
    assert sum(label == "dep" for _, label in children) + len(tree.secondary) == len(tree.edges)
    assert all(words_under(tree, len(heads) + k) for k in range(1, len(tree.phrases) + 1))
