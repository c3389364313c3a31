from collections import Counter
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from atlas.analysis.constituency import analyse_phrases
from atlas.analysis.projectivity import analyse
from atlas.corpus.preparation import prepare
from atlas.layout.diagram import Circle, Line, Text, bounds
from atlas.model import Edge
from tests.layout.ink import (
    EDGE_ROLES,
    assert_clean,
    cross,
    crossing_in_sentence,
    crossings_on_paper,
    draw,
    pieces,
)
from tests.samples import graphs, phrase_trees, tree

widths = st.sampled_from([130.0, 227.0, 480.0, 9000.0])
examples = settings(max_examples=80)


def primary(sentence):
    return [edge if edge.head else edge._replace(label=edge.label or "root") for edge in sentence.edges]


def assert_labelled(diagram, edges):
    labels = Counter(text.key for text in pieces(diagram, Text) if text.role.endswith("-label"))
    assert all(labels[edge] == 1 for edge in edges if edge.label)


@examples
@given(graphs(), widths)
def test_arcs(sentence, width):
    diagram = draw(sentence, "arcs", width, enhanced=True, rows=("tag", "lemma", "number"))
    assert_clean(diagram, sentence)
    edges = primary(sentence)
    arrows = [line.key for line in pieces(diagram, Line) if line.arrow]
    assert Counter(arrows) == Counter([*edges, *sentence.secondary])
    assert_labelled(diagram, arrows)
    expected = crossing_in_sentence(sentence, edges)
    assert crossings_on_paper(diagram, EDGE_ROLES) == expected
    assert len(pieces(diagram, Circle, "crossing")) == expected.total() == analyse(sentence).crossings
    assert crossings_on_paper(diagram, ["secondary"]) == crossing_in_sentence(sentence, sentence.secondary)


@examples
@given(graphs(), widths)
def test_arrowheads_are_at_the_dependent_and_cuts_name_the_far_word(sentence, width):
    diagram, names = draw(sentence, "arcs", width), sentence.node_names()
    leaving = []
    for strip in diagram.strips:
        words = [p for p in strip.pieces if isinstance(p, Text) and p.y == 0 and p.role != "cut"]
        for line in (p for p in strip.pieces if isinstance(p, Line) and p.arrow):
            assert any(word.key == line.key.dependent for word in words)
        marks = sorted((p for p in strip.pieces if p.role == "cut"), key=lambda mark: mark.y)
        start = min(words, key=lambda word: word.x * (-1 if diagram.right_to_left else 1)).x
        arriving = [mark for mark in marks if (mark.x > start) == diagram.right_to_left]
        assert [mark.key for mark in arriving] == leaving
        leaving = [mark.key for mark in marks if mark not in arriving]
        assert all(mark.shaped.text in (names[mark.key.head], names[mark.key.dependent]) for mark in marks)
    assert not leaving


@examples
@given(graphs(), widths, st.sampled_from(["arcs", "tree"]))
def test_flags_are_on_just_the_non_projective_arcs_and_their_intruders(sentence, width, style):
    diagram, analysis = draw(sentence, style, width), analyse(sentence)
    in_cycles = {node for cycle in analysis.faults.cycles for node in cycle}
    assert {line.key.dependent for line in pieces(diagram, Line, "cycle")} == in_cycles
    flagged = {line.key.dependent for line in pieces(diagram, Line, "flagged")}
    assert flagged == set(analysis.non_projective) - in_cycles
    assert {line.key for line in pieces(diagram, Line, "intruder")} == set().union(
        *analysis.non_projective.values()
    )


@examples
@given(graphs(), widths)
def test_classic_trees(sentence, width):
    diagram, edges = draw(sentence, "tree", width), primary(sentence)
    assert_clean(diagram, sentence)
    assert {line.key for line in pieces(diagram, Line, *EDGE_ROLES, "secondary")} == {
        *edges,
        *sentence.secondary,
    }
    assert_labelled(diagram, [*edges, *sentence.secondary])
    on_paper = crossings_on_paper(diagram, EDGE_ROLES, keep=lambda line: line.points[0][1] < 0)
    assert set(on_paper.values()) <= {1}
    assert on_paper.total() == len(pieces(diagram, Circle, "crossing"))
    assert on_paper == crossings_on_paper(
        draw(sentence, "tree", 1e6), EDGE_ROLES, lambda line: line.points[0][1] < 0
    )
    through_projections = sum(
        cross(*branch.points, (dot.x, dot.y), (dot.x, 0))
        for strip in diagram.strips
        for dot in strip.pieces
        if dot.role == "dot"
        for branch in strip.pieces
        if branch.role in EDGE_ROLES and branch.points[0][1] < 0
    )
    assert through_projections == len(pieces(diagram, Circle, "projection-crossing"))
    assert not [line for line in pieces(diagram, Line, "projection") if line.key > len(sentence.words)]
    if not analyse(sentence).non_projective and not analyse(sentence).faults.cycles:
        assert not on_paper and not through_projections


@examples
@given(st.one_of(phrase_trees(), graphs()), widths)
def test_phrases(sentence, width):
    diagram, sentence = draw(sentence, "phrase", width), prepare(sentence, "phrase").sentence
    assert_clean(diagram, sentence)
    phrases = analyse_phrases(sentence)
    assert sorted(text.key for text in pieces(diagram, Text, "category", "flagged-category")) == sorted(
        phrases.bottom_up
    )
    assert {text.key for text in pieces(diagram, Text, "flagged-category")} == set(phrases.discontinuous())
    assert {line.key for line in pieces(diagram, Line, "stem")} == set(phrases.parents)
    assert sum(line.arrow for line in pieces(diagram, Line, "secondary")) == len(sentence.secondary)
    on_paper = crossings_on_paper(
        diagram, ("arc", "flagged", "stem"), keep=lambda line: line.points[0][1] < 0
    )
    assert on_paper.total() == len(pieces(diagram, Circle, "crossing"))
    assert phrases.discontinuous() or not on_paper


@pytest.mark.parametrize("style", ["arcs", "tree", "phrase"])
@settings(max_examples=25)
@given(graphs(most=45))
def test_slicing_for_short_pages_loses_and_cuts_no_text(style, sentence):
    whole, sliced = draw(sentence, style, 300.0), draw(sentence, style, 300.0, tallest_strip=120.0)
    assert all(strip.height <= 120.0 + 1e-6 for strip in sliced.strips)
    assert len(pieces(sliced, Text)) == len(pieces(whole, Text))
    assert sum(line.arrow for line in pieces(sliced, Line)) == sum(line.arrow for line in pieces(whole, Line))
    for strip in sliced.strips:
        _, top, _, bottom = bounds([piece for piece in strip.pieces if not isinstance(piece, Circle)])
        assert top >= strip.top - 1 and bottom <= strip.bottom + 1


def test_the_judge_sees_faults():
    sentence = tree(2, 0, 2)
    diagram = draw(sentence)
    word = pieces(diagram, Text, "word")[0]
    through = Line(((word.x - 1, -3.0), (word.x + 20, -3.0)), "arc", Edge(9, 9))
    for fault in (through, replace(word, role="tag"), replace(word, role="tag", x=-20.0)):
        spoilt = diagram.strips[0]._replace(pieces=[*diagram.strips[0].pieces, fault])
        with pytest.raises(AssertionError):
            assert_clean(diagram._replace(strips=[spoilt]), sentence)
