"""Edge lists, adjacency lists and adjacency matrices, as courses hand them out.

networkx's readers take any text for a graph, and do not say which line is in doubt.
"""

import re
from collections import Counter

from ..model import limits
from ..model.colours import colours_of
from ..model.errors import ProblemError
from .graph_lines import Line, split_graph
from .graphs import Graph, from_matrix, from_neighbours, is_number

_HEADING = re.compile(
    r"(?i)(?:source|target|from|to|src|dst|start|end|u|v|id|name|edges?|borders?|adjacent|"
    r"(?:node|vertex|region|state|country|neighbou?r)s?)[ _]?[12ab]?"
)
_TO_MEND = "put # before it if it is no part of the graph"


def read_graph(text: str) -> Graph:
    lines, settings = split_graph(text)
    lines = [line for line in lines if line.names]
    limits.at_most(2 * limits.CONSTRAINTS, len(lines), "lines")
    remarks: list[str] = []
    graph = _matrix(lines)
    if not graph:
        lines = _without_counts(_without_heading(lines, settings, remarks), settings, remarks)
        graph = _lists(lines)
    graph.remarks = remarks
    if line := settings.get("colours"):
        is_count = len(line.names) == 1 and is_number(line.names[0])
        graph.colours = int(line.names[0]) if is_count else list(line.names)
    if line := settings.get("vertices"):
        graph.vertices = _all_vertices(graph.vertices, line)
    if (line := settings.get("edges")) and line.names not in (
        [str(len(graph.edges))],
        [str(len(set(map(frozenset, graph.edges))))],
    ):
        raise line.fault(f"does not count the {len(graph.edges):,} edges; is the file cut short?")
    return graph


def _matrix(lines: list[Line]) -> Graph | None:
    """It may have a count above it, names above and beside it, and no spaces."""
    if lines[1:] and lines[0].names in ([str(len(lines) - 1)], [str(len(lines) - 1)] * 2):
        return _matrix(lines[1:]) if len(lines) > 3 or len(lines[0].names) == 1 else None
    if len(lines) < 2 or any(line.has_head for line in lines[:1] if line.names[1:2] != ["0"]):
        return None
    rows = [line.names for line in lines]
    if all(len(row) == 1 and re.fullmatch(f"[01]{{{len(rows)}}}", row[0]) for row in rows):
        rows = [list(row[0]) for row in rows]
    for top, side in ((0, 0), (1, 1), (1, 0), (0, 1)):
        body, size = [row[side:] for row in rows[top:]], len(rows) - top
        cells = {cell for row in body for cell in row}
        is_square = all(len(row) == size for row in body) and all(map(is_number, cells))
        is_weighted = is_square and size > 2 and body == [list(c) for c in zip(*body, strict=True)]
        if not (
            is_square
            and size > 1 + top + side - (top and side)
            and (cells <= {"0", "1"} or is_weighted)
        ):
            continue
        across, down = rows[0][-size:], [row[0] for row in rows[top:]]
        if len(set(across if top else down)) < size and (top or side):
            continue  # those are cells, and no names
        if top and side and across != down:
            raise lines[0].fault("must name the columns as the rows are named, in the same order")
        names = across if top else down if side else [str(n) for n in range(1, size + 1)]
        return from_matrix(body, names, [f"line {line.number}" for line in lines[top:]])
    if len(rows[-1]) > 2 and all(set(row) <= {"0", "1"} for row in rows[1:]):
        odd = next((line for line in lines if len(line.names) != len(rows[-1])), lines[0])
        raise odd.fault("does not fit an adjacency matrix, which is a square of 0 and 1")
    return None


def _is_apart(line: Line, uses: Counter[str]) -> bool:
    return all(uses[name] == line.names.count(name) for name in line.names)


def _without_heading(
    lines: list[Line], settings: dict[str, Line], remarks: list[str]
) -> list[Line]:
    """A first line whose names stand nowhere else may be colours, headings, or a title."""
    if len(lines) < 2 or all(map(is_number, lines[0].names)):
        return lines
    first, rest = lines[0], lines[1:]
    if not _is_apart(first, Counter(name for line in lines for name in line.names)):
        return lines
    others = {name for line in rest for name in line.names}
    if first.names[1:] and len(colours_of(first.names, on_a_map=True)) == len(first.names):
        if not first.has_head and not {_shape(n) for n in first.names} & set(map(_shape, others)):
            settings.setdefault("colours", first)
            remarks.append(f"line {first.number} names the colours")
            return _without_heading(rest, settings, remarks)
    elif all(map(_HEADING.fullmatch, first.names)) and not _is_like(first.names, others):
        return _without_heading(rest, settings, remarks)
    elif first.has_head or (len(first.names) <= 2 and _is_like(first.names, others)):
        return lines
    vertex = f"{first.names[0]}: {', '.join(first.names[1:])}".strip()
    raise first.fault(f"may be a heading or a vertex; {_TO_MEND}, or else write '{vertex[:40]}'")


def _shape(name: str) -> str:
    """Such as 9 for a number, A for WA, and Aa for Texas."""
    classes = ("9" if c.isdigit() else "A" if c.isupper() else "a" for c in name if c.isalnum())
    return "".join(dict.fromkeys(classes))


def _is_like(names: list[str], others: set[str]) -> bool:
    """Short codes of one kind."""
    shapes, longest = set(map(_shape, others)), min(max(map(len, others)), 4)
    return all(_shape(name) in shapes and len(name) <= longest for name in names)


def _without_counts(lines: list[Line], settings: dict[str, Line], remarks: list[str]) -> list[Line]:
    """The first line may count the vertices, and perhaps the edges too."""
    if len(lines) < 2 or lines[0].has_head or not all(map(is_number, lines[0].names)):
        return lines
    first, rest = lines[0], lines[1:]
    if len(first.names) == 1 and rest[1:] and rest[0].names == [str(len(rest) - 1)]:
        first, rest = first._replace(names=first.names + rest[0].names), rest[1:]
    names = {name for line in rest for name in line.names}
    pairs = {frozenset((line.names[0], other)) for line in rest for other in line.names[1:]}
    count, *more = map(int, first.names)
    fits = _numbering(list(names), count) is not None
    counts_edges = bool(more) and more[0] in (len(pairs), sum(len(each.names) - 1 for each in rest))
    are_vertices = names.issuperset(first.names)
    if not more:
        is_clear = fits and (count == len(names) or count != len(pairs))
        may_be_names = not fits and not are_vertices and all(map(is_number, names))
        may_be_names = may_be_names and any(len(line.names) != 2 for line in rest)
    else:
        changes_nothing = count == more[0] or frozenset(first.names) in pairs
        is_clear = (
            fits and counts_edges and len(more) == 1 and (changes_nothing or not are_vertices)
        )
        may_be_names = all(map(is_number, names)) and not (
            fits and (counts_edges or not are_vertices)
        )
        may_be_names |= len(more) > 1 and any(len(line.names) != 2 for line in rest)
    if is_clear:
        settings["vertices"] = first._replace(names=first.names[:1])
        remarks.append(f"line {first.number} counts them")
        return rest
    if may_be_names:
        return lines
    raise first.fault(
        f"may be a count or part of the graph; write 'vertices = {count}' for a count of the "
        "vertices, or else move it to the end"
    )


def _numbering(names: list[str], count: int) -> list[str] | None:
    """All of that many vertices, if these can be among them."""
    if not all(map(is_number, names)) or len(names) == count:
        return names if len(names) == count else None
    if count > limits.VARIABLES:
        return None
    every = [str(number + ("0" not in names)) for number in range(count)]
    return every if set(names) <= set(every) else None


def _all_vertices(names: list[str], line: Line) -> list[str]:
    if len(line.names) == 1 and is_number(line.names[0]):
        if every := _numbering(names, int(line.names[0])):
            return every
        raise line.fault(f"does not fit the {len(names):,} vertices that follow")
    if strays := [name for name in names if name not in line.names]:
        raise line.fault(f"leaves out {strays[0]}")
    return line.names


def _lists(lines: list[Line]) -> Graph:
    rows = [line.names for line in lines]
    if not any(row[1:] for row in rows):
        raise ProblemError("no edge found; write one on each line, as in A, B")
    uses = Counter(name for row in rows for name in row)
    if max(uses.values()) == 1 and any(" " in name for name in uses) and not lines[0].has_head:
        raise lines[0].fault("does not look like a graph")
    are_numbers = sum(map(is_number, uses)) > len(uses) / 2
    for line in lines:
        has_odd_names = any(is_number(name) != are_numbers for name in line.names)
        if has_odd_names and not line.has_head:
            raise line.fault(f"mixes words and numbers, as weights or a heading do; {_TO_MEND}")
    if max(map(len, rows)) == 2 and not any(line.has_head for line in lines):
        return from_neighbours("an edge list", rows)
    if not all(line.has_head for line in lines if line.names[1:]):
        _require_plain_neighbours(lines, uses)
    return from_neighbours("an adjacency list", rows)


def _require_plain_neighbours(lines: list[Line], uses: Counter[str]) -> None:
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
    is_prose = len(near) < len(uses) / 2 and any(len(name) > 4 for name in uses)
    if is_prose and not any("," in line.text or "\t" in line.text for line in lines):
        raise lines[0].fault(f"does not look like a graph; {cure}")
