"""An edge list: an edge on each line, or a vertex alone."""

from .graph import Graph, from_neighbours
from .lines import Line


def read_edges(lines: list[Line]) -> Graph:
    """After an edge may come a weight or a label, which colouring does not need."""
    ends = {name for line in lines for name in line.names[:2]}
    are_labels = len(lines) > 1 and all(
        line.names[2:] and not line.has_colon and ends.isdisjoint(line.names[2:]) for line in lines
    )
    for line in () if are_labels else lines:
        if not all(cell.lstrip("-").replace(".", "", 1).isdecimal() for cell in line.names[2:]):
            raise line.fault(
                "is not one edge; for a vertex and its neighbours use --layout neighbours"
            )
    graph = from_neighbours("an edge list", [line.names[:2] for line in lines])
    if any(line.names[2:] for line in lines):
        graph.remarks.append("weights and labels are passed over")
    return graph
