"""The lines above an edge list or an adjacency list that count its vertices and edges."""

from ...model import limits
from .graph import is_number, numbered
from .lines import GraphFile, Line


def take_counts(file: GraphFile, is_sure: bool) -> None:
    """The first line may count the vertices, and perhaps the edges too. With `is_sure`, a line
    that could be either is part of the graph."""
    lines = file.lines
    if len(lines) < 2 or lines[0].has_colon or not all(map(is_number, lines[0].names)):
        return
    first, *rest = lines
    if len(first.names) == 1 and rest[1:] and rest[0].number_alone == len(rest) - 1:
        first = first._replace(names=first.names + rest.pop(0).names)
    size = first.number_alone or 0
    is_listed = size and rest[size + 1 :] and all(not line.names[1:] for line in rest[: size + 1])
    if is_listed and rest[size].number_alone == len(rest) - size - 1:
        del rest[size]  # after the vertices, it counts the edges
    if _is_a_count(first, rest, is_sure):
        file.settings["vertices"] = first._replace(names=first.names[:1])
        file.remarks.append(f"line {first.number} counts them")
        file.lines = rest


def _is_a_count(first: Line, rest: list[Line], is_sure: bool) -> bool:
    names = {name for line in rest for name in line.names}
    edges = [frozenset((line.names[0], other)) for line in rest for other in line.names[1:]]
    count, *more = map(int, first.names)
    fits = _numbering(list(names), count) is not None
    are_numbers, are_vertices = all(map(is_number, names)), names.issuperset(first.names)
    is_ragged = any(len(line.names) != 2 for line in rest)
    if more:
        counts_edges = more[0] in (len(edges), len(set(edges)))
        adds_an_edge = are_vertices and count != more[0] and frozenset(first.names) not in edges
        is_count = fits and counts_edges and len(more) == 1 and not adds_an_edge
        may_be_a_count = fits and (counts_edges or not are_vertices)
        is_graph = (are_numbers and not may_be_a_count) or (len(more) > 1 and is_ragged)
    else:
        is_count = fits and (count == len(names) or count != len(set(edges)))
        is_graph = are_numbers and is_ragged and not (fits or are_vertices)
    if not (is_count or is_graph or is_sure):
        raise first.fault(
            f"may be a count or part of the graph; write 'vertices = {count}' for a count of the "
            f"vertices, or add --skip {first.number} to pass over it, "
            "or --layout edges to read it as an edge"
        )
    return is_count


def _numbering(names: list[str], count: int) -> list[str] | None:
    """All of that many vertices, if these can be among them."""
    if not all(map(is_number, names)) or len(names) == count:
        return names if len(names) == count else None
    if count > limits.VARIABLES:
        return None
    every = numbered(count, among=names)
    return every if set(names) <= set(every) else None


def all_vertices(names: list[str], line: Line) -> list[str]:
    """Those that a line counts or lists, of which the edges mention `names`."""
    if line.number_alone is not None:
        if every := _numbering(names, line.number_alone):
            return every
        raise line.fault(f"does not fit the {len(names):,} vertices that follow")
    if strays := [name for name in names if name not in line.names]:
        raise line.fault(f"leaves out {strays[0]}")
    return line.names
