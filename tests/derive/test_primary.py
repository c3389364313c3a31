import random
from itertools import product

from atlas.derive.primary import place_empty_nodes, split_edges
from atlas.model import Edge, Sentence, Word


def ancestors(heads, node):
    found = []
    while node in heads and heads[node] not in found:
        node = heads[node]
        found.append(node)
    return found


def non_projective(order, edges):
    heads = {edge.dependent: edge.head for edge in edges}
    linked = [node for node in order if node in heads or node in heads.values()]
    count = 0
    for node, head in heads.items():
        if head:
            left, right = sorted((linked.index(node), linked.index(head)))
            count += any(head not in ancestors(heads, between) for between in linked[left + 1 : right])
    return count


def faults(order, edges):
    heads = {edge.dependent: edge.head for edge in edges}
    cut_off = sum(0 not in ancestors(heads, node) for node in heads)
    under_cycle = sum(all(up in heads for up in ancestors(heads, node)) for node in heads)
    cycles = {frozenset(ancestors(heads, node)) for node in heads if node in ancestors(heads, node)}
    return cut_off, under_cycle, len(cycles), non_projective(order, edges)


def sentence_of(word_heads, empty_heads, **rest):
    words = tuple(Word("w", head=head) for head in word_heads)
    return Sentence(words, tuple(Word("pro", head=head) for head in empty_heads), **rest)


def test_a_shared_subject_hangs_on_the_matrix_verb():
    # Kim tries to sleep
    edges = [Edge(4, 1, "subj"), Edge(2, 1, "subj"), Edge(0, 2), Edge(4, 3), Edge(2, 4)]
    assert split_edges([1, 2, 3, 4], edges) == (edges[1:], edges[:1])


def test_the_higher_head_wins_where_both_are_projective():
    # (dass) Kim schlafen will
    edges = [Edge(2, 1, "sb"), Edge(3, 1, "sb"), Edge(3, 2), Edge(0, 3)]
    assert split_edges([1, 2, 3], edges)[1] == [Edge(2, 1, "sb")]


def test_a_cycle_of_single_headed_words_stays():
    edges = [Edge(2, 1), Edge(1, 2), Edge(0, 3), Edge(1, 4), Edge(3, 4)]
    assert split_edges([1, 2, 3, 4], edges)[1] == [Edge(1, 4)]


def test_of_two_labels_on_one_arc_the_first_is_primary():
    assert split_edges([1, 2], [Edge(2, 1, "b"), Edge(2, 1, "a")]) == ([Edge(2, 1, "b")], [Edge(2, 1, "a")])


def test_small_graphs_get_the_best_choice():
    rng = random.Random(1)
    for _ in range(300):
        order = rng.sample(range(1, 7), 6)
        edges = [Edge(rng.randint(0, 6), rng.randint(1, 6), str(k)) for k in range(rng.randint(1, 10))]
        primary, secondary = split_edges(order, edges)
        assert sorted(primary + secondary) == sorted(edges)
        dependents = sorted({edge.dependent for edge in edges})
        assert sorted(edge.dependent for edge in primary) == dependents
        every = product(*([edge for edge in edges if edge.dependent == node] for node in dependents))
        assert faults(order, primary) == min(faults(order, choice) for choice in every)


def test_a_large_graph_still_gets_a_rooted_tree():
    rng = random.Random(2)
    edges = [Edge(rng.randint(1, 600), rng.randint(1, 600)) for _ in range(2000)]
    edges += [Edge(node - 1, node) for node in range(1, 601)]
    heads = {edge.dependent: edge.head for edge in split_edges(range(1, 601), edges)[0]}
    assert all(0 in ancestors(heads, node) for node in range(1, 601))


def test_an_empty_head_stands_between_its_dependents():
    assert place_empty_nodes(sentence_of([2, 5, 5, 3], [0])).empty_nodes[0].after == 2


def test_an_empty_node_with_only_a_secondary_edge_stands_by_its_head():
    sentence = sentence_of([0, 1, 1, 1], [None, None], secondary=(Edge(3, 5),))
    assert [node.after for node in place_empty_nodes(sentence).empty_nodes] == [2, 4]


def test_one_empty_node_gets_the_best_place():
    rng = random.Random(3)
    for _ in range(200):
        nodes = rng.sample(range(1, 9), 8)
        heads = {node: rng.choice(nodes[:k] or [0]) for k, node in enumerate(nodes)}
        sentence = sentence_of([heads[node] for node in range(1, 8)], [heads[8]])
        orders = ([*range(1, gap + 1), 8, *range(gap + 1, 8)] for gap in range(8))
        best = min(non_projective(order, sentence.edges) for order in orders)
        assert non_projective(place_empty_nodes(sentence).order(), sentence.edges) == best


def test_every_one_of_very_many_empty_nodes_gets_a_place():
    sentence = place_empty_nodes(sentence_of(range(1500), range(1, 1501)))
    assert all(abs(node.after - node.head) <= 1 for node in sentence.empty_nodes)
