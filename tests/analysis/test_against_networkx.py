"""networkx as the oracle for dominance and cycles, and as a way out."""

import subprocess
import sys

import networkx as nx
from hypothesis import given

import atlas
from atlas.analysis.projectivity import analyse
from atlas.derive.primary import split_edges
from tests.samples import EXAMPLES, graphs

FOREST = EXAMPLES / "forest.conllu"


def primary_graph(sentence):
    graph = nx.DiGraph(atlas.to_networkx(sentence._replace(secondary=())))
    graph.remove_nodes_from([0, *nx.isolates(graph.copy())])
    return graph


@given(graphs())
def test_cycles(sentence):
    expected = nx.simple_cycles(primary_graph(sentence))
    assert sorted(map(sorted, analyse(sentence).faults.cycles)) == sorted(map(sorted, expected))


@given(graphs())
def test_dominance(sentence):
    graph = primary_graph(sentence)
    order = [node for node in sentence.order() if node in graph]
    expected = {}
    for head, dependent in graph.edges:
        left, right = sorted((order.index(head), order.index(dependent)))
        dominated = nx.descendants(graph, head)
        if intruders := [node for node in order[left + 1 : right] if node not in dominated]:
            expected[dependent] = intruders
    assert dict(analyse(sentence).non_projective) == expected


@given(graphs(12))
def test_the_primary_edges_reach_all_that_the_graph_reaches(sentence):
    edges = [*sentence.edges, *sentence.secondary]
    primary, _ = split_edges(sentence.order(), edges)

    def reached(some):
        return nx.descendants(nx.DiGraph([(0, 0), *((edge.head, edge.dependent) for edge in some)]), 0)

    assert reached(primary) == reached(edges)
    assert sorted(edge.dependent for edge in primary) == sorted({edge.dependent for edge in edges})


def test_to_networkx():
    sentence = atlas.Sentence(
        (atlas.Word("Oaks", "oak", "NOUN", features=(("Number", "Plur"),), head=2, relation="nsubj"),
         atlas.Word("grow", head=0, relation="root")),
        enhanced=(atlas.Edge(2, 1, "nsubj"), atlas.Edge(2, 1, "agent")),
    )  # fmt: skip
    graph = atlas.to_networkx(sentence)
    assert isinstance(graph, nx.MultiDiGraph) and list(graph) == [0, 1, 2]
    assert sorted(graph.edges(data="relation")) == [(0, 2, "root"), (2, 1, "nsubj")]
    assert (graph.nodes[1]["lemma"], graph.nodes[1]["features"]) == ("oak", {"Number": "Plur"})
    enhanced = atlas.to_networkx(sentence, enhanced=True)
    assert list(enhanced.edges(data="relation")) == [(2, 1, "nsubj"), (2, 1, "agent")]


def test_trees_do_not_wait_for_it(tmp_path):
    program = "import atlas, sys; atlas.build(*sys.argv[1:]); print('networkx' in sys.modules)"
    assert (
        subprocess.check_output([sys.executable, "-c", program, FOREST, tmp_path / "b.pdf"]).strip()
        == b"False"
    )
