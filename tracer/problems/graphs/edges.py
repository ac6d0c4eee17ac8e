"""An edge list: an edge on each line, or a vertex alone."""

from .graph import Graph, from_neighbours
from .lines import Line


def read_edges(lines: list[Line]) -> Graph:
    """Numbers after an edge are its weights, which colouring does not need."""
    for line in lines:
        if not all(cell.lstrip("-").replace(".", "", 1).isdecimal() for cell in line.names[2:]):
            raise line.fault(
                "is not one edge; for a vertex and its neighbours use --layout neighbours"
            )
    graph = from_neighbours("an edge list", [line.names[:2] for line in lines])
    if any(line.names[2:] for line in lines):
        graph.remarks.append("the weights are passed over")
    return graph
