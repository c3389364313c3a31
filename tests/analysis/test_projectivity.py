from itertools import combinations

import pytest
from hypothesis import given

from atlas.analysis.constituency import analyse_phrases
from atlas.analysis.projectivity import analyse
from atlas.model import Phrase, Sentence, Word
from tests.samples import graphs, tree


@pytest.mark.parametrize(
    ("heads", "flagged", "crossings", "gap", "edge", "well_nested"),
    [
        ((2, 0, 2), {}, 0, 0, 0, True),
        ((2, 0, 1), {3: [2]}, 0, 1, 1, True),
        ((0, 1, 2, 1, 4, 3), {6: [4, 5]}, 1, 1, 1, True),
        ((0, 1, 1, 2, 3, 4), {4: [3], 5: [4], 6: [5]}, 3, 2, 1, False),
        ((0, 1, 1, 1, 2), {5: [3, 4]}, 2, 1, 2, True),
        ((3, None, 0), {}, 0, 0, 0, True),
        ((4, None, 2, 0), {1: [2, 3]}, 0, 1, 1, True),
    ],
)
def test_measures(heads, flagged, crossings, gap, edge, well_nested):
    assert analyse(tree(*heads))[2:] == (flagged, crossings, gap, edge, well_nested)


@given(graphs())
def test_measures_follow_their_definitions(sentence):
    heads = [None, *(node.head for node in sentence.nodes)]
    linked = [node for node in sentence.order() if heads[node] is not None or node in heads]

    def dominates(upper, node):
        for _ in heads:
            if node in (upper, None):
                break
            node = heads[node]
        return node == upper

    def between(one, other):
        low, high = sorted((linked.index(one), linked.index(other)))
        return linked[low + 1 : high]

    intruders = {
        d: [k for k in between(d, heads[d]) if not dominates(heads[d], k)] for d in linked if heads[d]
    }
    analysis = analyse(sentence)
    assert dict(analysis.non_projective) == {node: found for node, found in intruders.items() if found}
    yields = [[dominates(node, other) for other in linked] for node in linked]
    blocks = ["".join("x" if inside else " " for inside in row).split() for row in yields]
    assert analysis.gap_degree == max((len(parts) - 1 for parts in blocks), default=0)
    if not analysis.faults.cycles:
        disjoint = [pair for pair in combinations(yields, 2) if not any(map(min, *pair))]
        patterns = [[int(b) for a, b in zip(*pair, strict=True) if a or b] for pair in disjoint]
        assert analysis.well_nested == all(sum(map(int.__ne__, p, p[1:])) < 3 for p in patterns)


def test_faults():
    assert analyse(tree(0, 4, 2, 3)).faults.cycles == ((2, 4, 3),)
    assert analyse(tree(2, 1)).faults.rootless
    assert analyse(tree(0, 0, 0)).faults.extra_roots == (2, 3)
    assert analyse(tree(0, None)).faults.unattached == (2,)
    assert not analyse(tree(2, 0, 2)).faults


def test_unlinked_punctuation_is_a_fault_only_in_conllu():
    words = Word("Go", head=0), Word("!", tag="PUNCT")
    assert not analyse(Sentence(words, format="prolog")).faults
    assert analyse(Sentence(words, format="conllu")).faults.unattached == (2,)


def test_ignoring_punctuation_lifts_what_hung_on_it():
    sentence = Sentence(
        (Word("a", head=3), Word(",", head=4), Word("b", head=4), Word("c", head=0), Word("d", head=2))
    )
    assert analyse(sentence).non_projective
    assert analyse(sentence, ignore_punct=True).heads == [None, 3, None, 4, 0, 4]
    assert not analyse(sentence, ignore_punct=True).non_projective


def test_a_word_outside_all_phrases_makes_no_gap():
    verb_phrase = Phrase("VP", ((1, "OA"), (3, "HD")))
    alone = Sentence(tuple(map(Word, "abc")), phrases=(verb_phrase,))
    assert analyse_phrases(alone).discontinuous() == []
    whole = analyse_phrases(alone._replace(phrases=(verb_phrase, Phrase("S", ((4, "OC"), (2, "HD"))))))
    assert (whole.discontinuous(), whole.intruders(4), whole.depth) == ([4], [2], 2)
