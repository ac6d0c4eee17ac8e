"""Tell whether a text is an adjacency matrix, an edge list or an adjacency list, and read it.

networkx's readers take any text for a graph, and do not say which line is unclear.
"""

from ...model import limits
from .graph import Graph
from .lines import Line, split_graph
from .lists import read_edges, read_neighbours, require_vertex_names
from .matrix import read_matrix
from .preamble import all_vertices, take_counts, take_headings


def read_graph(text: str) -> Graph:
    file = split_graph(text)
    limits.at_most(2 * limits.CONSTRAINTS, len(file.lines), "lines")
    if not (graph := read_matrix(file.lines)):
        take_headings(file)
        take_counts(file)
        require_vertex_names(file.lines)
        graph = read_edges(file.lines) or read_neighbours(file.lines)
    graph.remarks = file.remarks
    _apply_settings(graph, file.settings)
    return graph


def _apply_settings(graph: Graph, settings: dict[str, Line]) -> None:
    if line := settings.get("colours"):
        graph.colours = list(line.names) if line.number_alone is None else line.number_alone
    if line := settings.get("vertices"):
        graph.vertices = all_vertices(graph.vertices, line)
    edge_counts = len(graph.edges), len(set(map(frozenset, graph.edges)))
    if (line := settings.get("edges")) and line.number_alone not in edge_counts:
        raise line.fault(f"does not count the {len(graph.edges):,} edges; is the file cut short?")
