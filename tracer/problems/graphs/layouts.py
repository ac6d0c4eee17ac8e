"""Choose the reader for a graph in plain text: the one named, or else the only one that fits.

networkx's readers take any text for a graph, and do not say which line is unclear.
"""

import re
from collections import Counter

from ...model import limits
from ...model.errors import ProblemError, warn
from ...model.names import label
from .cells import open_cells
from .graph import Graph, are_one_series, is_number, shapes_of
from .headings import LABELS, take_headings, warn_of_later_headings
from .lines import TO_MEND, GraphFile, Line, require_names, split_graph
from .lists import from_neighbours, from_rosters, read_edges
from .matrix import read_matrix
from .preamble import all_vertices, take_counts

LAYOUTS = ("edges", "neighbours", "matrix", "rosters")
_NEIGHBOURS = "if each line is a vertex and its neighbours, add --layout neighbours"
_ROSTERS = "if each is a course and its students, add --layout rosters"


def read_graph(text: str, layout: str | None, skip: int | None) -> Graph:
    """`skip` says that the lines above the graph are gone already."""
    file = split_graph(text)
    limits.at_most(2 * limits.CONSTRAINTS, len(file.lines), "lines")
    open_cells(file, layout)
    if layout != "rosters":
        require_names(file.lines)
    graph = read_matrix(file) if layout in (None, "matrix") else None
    if not graph:
        if layout == "matrix":
            raise ProblemError("this is no adjacency matrix, which is a square of 0 and 1")
        graph = _read_list(file, layout, skip)
    graph.remarks[:0] = file.remarks
    _apply_settings(graph, file.settings)
    return graph


def _read_list(file: GraphFile, layout: str | None, skip: int | None) -> Graph:
    if skip != 0:
        take_headings(file, layout, is_sure=skip is not None)
        warn_of_later_headings(file.lines)
        if layout != "rosters":
            take_counts(file, is_sure=bool(layout or skip))
    rows = [line.names for line in file.lines]
    if not any(row[1:] for row in rows):
        raise ProblemError("no edge found; write one on each line, as in A, B")
    layout = layout or _headed_layout(file) or _only_layout(file.lines)
    if layout == "edges":
        return read_edges(file.lines)
    return from_rosters(rows) if layout == "rosters" else from_neighbours("an adjacency list", rows)


def _headed_layout(file: GraphFile) -> str | None:
    """What the columns' names say."""
    words = [name.lower().removesuffix("s") for name in file.heading.names] if file.heading else []
    if file.heading and "student" in words and {"course", "exam"} & {*words}:
        raise file.heading.fault(
            f"heads no graph; {_ROSTERS}; if each line is an edge, add --layout edges"
        )
    return "edges" if words[2:] and words[2] in LABELS else None


def _warn_of_odd_vertices(lines: list[Line]) -> None:
    """They are legal, but more often labels, or whole edges."""
    names = [name for line in lines for name in line.names]
    last = lines[0].names[-1]
    if lines[1:] and all(line.names[2:] == [last] and not line.has_colon for line in lines):
        warn(f"'{label(last)}' ends every line; if it is a label and no vertex, add --layout edges")
    if all(re.fullmatch(r"\w+-\w+", name) for name in names) and len({*names}) == len(names):
        warn(f"'{label(names[0])}' is read as a vertex; if it is an edge, give each edge a line")


def _only_layout(lines: list[Line]) -> str:
    heads = {line.names[0] for line in lines}
    others = Counter(name for line in lines for name in line.names[1:])
    are_edges = not any(line.has_colon or line.names[2:] for line in lines)
    is_two_sided = heads.isdisjoint(others) and not are_one_series([*heads, *others])
    are_unlike = shapes_of(heads).isdisjoint(shapes_of(others))
    is_shared = max(others.values()) > 1
    if is_two_sided and are_unlike and all(map(is_number, others)) and lines[0].has_colon:
        raise _two_sided()
    _require_vertex_names(lines, may_be_rosters=is_two_sided)
    _warn_of_odd_vertices(lines)
    if are_edges:
        if is_two_sided and is_shared and are_unlike:
            warn(f"each line is read as an edge, as --layout edges confirms; {_ROSTERS}")
        return "edges"
    if not all(line.has_colon for line in lines if line.names[1:]):
        _require_plain_neighbours(lines)
    if is_two_sided and is_shared and (are_unlike or all(line.names[1:] for line in lines)):
        raise _two_sided()
    return "neighbours"


def _two_sided() -> ProblemError:
    return ProblemError(
        "no neighbour is ever a line's own name, so this may be no list of neighbours; "
        f"{_ROSTERS}; {_NEIGHBOURS}; if each is a variable and its values, write a problem file"
    )


def _require_vertex_names(lines: list[Line], may_be_rosters: bool) -> None:
    """Refuse prose, weights and stray headings, which either list would take for vertices."""
    uses = Counter(name for line in lines for name in line.names)
    if max(uses.values()) == 1 and any(" " in name for name in uses) and not lines[0].has_colon:
        raise lines[0].fault(f"does not look like a graph; {_NEIGHBOURS}")
    are_numbers = sum(map(is_number, uses)) > len(uses) / 2
    for line in lines:
        if not line.has_colon and any(is_number(name) != are_numbers for name in line.names):
            cure = _ROSTERS if may_be_rosters else "for edges with weights add --layout edges"
            raise line.fault(
                f"mixes words and numbers, as weights or a heading do; {cure}; {TO_MEND}"
            )


def _require_plain_neighbours(lines: list[Line]) -> None:
    """Without colons, lines of several names could be many other things."""
    near: dict[str, list[str]] = {}
    cure = f"for edges with weights add --layout edges; {_NEIGHBOURS}"
    for line in lines:
        if line.names[0] in near or len(set(line.names)) < len(line.names):
            raise line.fault(f"repeats a name, as weighted edges do; {cure}")
        near[line.names[0]] = line.names[1:]
    is_mutual = all(head in near.get(other, ()) for head in near for other in near[head])
    if not is_mutual and all(len(line.names) == 3 and is_number(line.names[2]) for line in lines):
        raise lines[0].fault(f"may be an edge with a weight; {cure}")
    names = {name for line in lines for name in line.names}
    is_prose = len(near) < len(names) / 2 and any(len(name) > 4 for name in names)
    if is_prose and not any("," in line.text or "\t" in line.text for line in lines):
        raise lines[0].fault(f"does not look like a graph; {_NEIGHBOURS}; {_ROSTERS}")


def _apply_settings(graph: Graph, settings: dict[str, Line]) -> None:
    if line := settings.get("colours"):
        graph.colours = list(line.names) if line.number_alone is None else line.number_alone
    if line := settings.get("vertices"):
        graph.vertices = all_vertices(graph.vertices, line)
    edge_counts = len(graph.edges), len(set(map(frozenset, graph.edges)))
    if (line := settings.get("edges")) and line.number_alone not in edge_counts:
        raise line.fault(f"does not count the {len(graph.edges):,} edges; is the file cut short?")
