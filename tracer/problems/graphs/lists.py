"""An edge list, and an adjacency list."""

from collections import Counter

from ...model.errors import ProblemError
from .graph import Graph, is_number
from .lines import TO_MEND, Line


def read_edges(lines: list[Line]) -> Graph | None:
    """An edge on each line, or a lone vertex. None if some line is neither."""
    if any(line.has_colon or len(line.names) > 2 for line in lines):
        return None
    return from_neighbours("an edge list", [line.names for line in lines])


def read_neighbours(lines: list[Line]) -> Graph:
    """A vertex and its neighbours on each line."""
    if not all(line.has_colon for line in lines if line.names[1:]):
        _require_plain_neighbours(lines)
    return from_neighbours("an adjacency list", [line.names for line in lines])


def from_neighbours(layout: str, rows: list[list[str]]) -> Graph:
    """Each row is a vertex and some of its neighbours."""
    heads, every = (dict.fromkeys(n for row in rows for n in row[:end]) for end in (1, None))
    edges = [(row[0], other) for row in rows for other in row[1:]]
    return Graph(layout, list(heads if len(heads) == len(every) else every), edges)


def require_vertex_names(lines: list[Line]) -> None:
    """Refuse prose, weights and stray headings, which either list would take for vertices."""
    if not any(line.names[1:] for line in lines):
        raise ProblemError("no edge found; write one on each line, as in A, B")
    uses = Counter(name for line in lines for name in line.names)
    if max(uses.values()) == 1 and any(" " in name for name in uses) and not lines[0].has_colon:
        raise lines[0].fault("does not look like a graph")
    are_numbers = sum(map(is_number, uses)) > len(uses) / 2
    for line in lines:
        if not line.has_colon and any(is_number(name) != are_numbers for name in line.names):
            raise line.fault(f"mixes words and numbers, as weights or a heading do; {TO_MEND}")


def _require_plain_neighbours(lines: list[Line]) -> None:
    """Without colons, lines of several names could be many other things."""
    near: dict[str, list[str]] = {}
    cure = "for a vertex and its neighbours write A: B, C"
    for line in lines:
        if line.names[0] in near or len(set(line.names)) < len(line.names):
            raise line.fault(f"repeats a name, as weighted edges do; {cure}")
        near[line.names[0]] = line.names[1:]
    is_mutual = all(head in near.get(other, ()) for head in near for other in near[head])
    if not is_mutual and all(len(line.names) == 3 and is_number(line.names[2]) for line in lines):
        raise lines[0].fault(f"may be an edge with a weight; leave weights out, or {cure}")
    names = {name for line in lines for name in line.names}
    is_prose = len(near) < len(names) / 2 and any(len(name) > 4 for name in names)
    if is_prose and not any("," in line.text or "\t" in line.text for line in lines):
        raise lines[0].fault(f"does not look like a graph; {cure}")
