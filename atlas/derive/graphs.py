"""Graphs that are not trees, by networkx. It is slow to load, so it is imported when one turns up."""

from collections.abc import Iterable


def source_components(nodes: Iterable[int], edges: Iterable[tuple[int, int]]) -> list[set[int]]:
    """The headless nodes, and the knots of cycles that nothing else leads into."""
    import networkx

    graph: networkx.DiGraph[int] = networkx.DiGraph()
    graph.add_nodes_from(nodes)
    graph.add_edges_from(edges)
    condensed = networkx.condensation(graph)
    return [condensed.nodes[knot]["members"] for knot, heads in condensed.in_degree if not heads]


def cycles_among(edges: Iterable[tuple[int, int]]) -> list[list[int]]:
    import networkx

    return list(networkx.simple_cycles(networkx.DiGraph(list(edges))))
