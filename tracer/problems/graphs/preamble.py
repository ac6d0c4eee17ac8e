"""The lines above an edge list or an adjacency list: headings, colours and counts."""

import re

from ...model import limits
from ...model.colours import colours_of
from ...model.errors import ProblemError
from .graph import is_number
from .lines import TO_MEND, GraphFile, Line

_HEADING = re.compile(
    r"(?i)(?:source|target|from|to|src|dst|start|end|u|v|id|name|edges?|borders?|adjacent|"
    r"(?:node|vertex|region|state|country|neighbou?r)s?)[ _]?[12ab]?"
)


def take_headings(file: GraphFile) -> None:
    """A first line whose names stand nowhere else may be colours, headings, or a title."""
    while file.lines[1:]:
        first, *rest = file.lines
        others = {name for line in rest for name in line.names}
        if all(map(is_number, first.names)) or others.intersection(first.names):
            return
        if first.names[1:] and len(colours_of(first.names, on_a_map=True)) == len(first.names):
            if first.has_colon or set(map(_shape, first.names)) & set(map(_shape, others)):
                raise _heading_or_vertex(first)
            file.settings.setdefault("colours", first)
            file.remarks.append(f"line {first.number} names the colours")
        elif not all(map(_HEADING.fullmatch, first.names)) or _is_like(first.names, others):
            if first.has_colon or (len(first.names) <= 2 and _is_like(first.names, others)):
                return
            raise _heading_or_vertex(first)
        file.lines = rest


def _heading_or_vertex(line: Line) -> ProblemError:
    vertex = f"{line.names[0]}: {', '.join(line.names[1:])}".strip()
    return line.fault(f"may be a heading or a vertex; {TO_MEND}, or else write '{vertex[:40]}'")


def _shape(name: str) -> str:
    """Such as 9 for a number, A for WA, and Aa for Texas."""
    classes = ("9" if c.isdigit() else "A" if c.isupper() else "a" for c in name if c.isalnum())
    return "".join(dict.fromkeys(classes))


def _is_like(names: list[str], others: set[str]) -> bool:
    """Short codes of one kind."""
    shapes, longest = set(map(_shape, others)), min(max(map(len, others)), 4)
    return all(_shape(name) in shapes and len(name) <= longest for name in names)


def take_counts(file: GraphFile) -> None:
    """The first line may count the vertices, and perhaps the edges too."""
    lines = file.lines
    if len(lines) < 2 or lines[0].has_colon or not all(map(is_number, lines[0].names)):
        return
    first, *rest = lines
    if len(first.names) == 1 and rest[1:] and rest[0].number_alone == len(rest) - 1:
        first = first._replace(names=first.names + rest.pop(0).names)
    if _is_a_count(first, rest):
        file.settings["vertices"] = first._replace(names=first.names[:1])
        file.remarks.append(f"line {first.number} counts them")
        file.lines = rest


def _is_a_count(first: Line, rest: list[Line]) -> bool:
    """Or else it is part of the graph. A line that could be either is refused."""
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
    if not (is_count or is_graph):
        raise first.fault(
            f"may be a count or part of the graph; write 'vertices = {count}' for a count of the "
            "vertices, or else move it to the end"
        )
    return is_count


def _numbering(names: list[str], count: int) -> list[str] | None:
    """All of that many vertices, if these can be among them."""
    if not all(map(is_number, names)) or len(names) == count:
        return names if len(names) == count else None
    if count > limits.VARIABLES:
        return None
    every = [str(number + ("0" not in names)) for number in range(count)]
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
