"""An adjacency list: a vertex and its neighbours on each line."""

from .graph import Graph, from_neighbours
from .lines import Line


def read_neighbours(lines: list[Line]) -> Graph:
    return from_neighbours("an adjacency list", [line.names for line in lines])
