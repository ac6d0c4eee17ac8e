"""Graphs that are listed line by line: as edges, as neighbours, or as rosters."""

from itertools import combinations

from ...model import limits
from ...model.errors import warn
from .graph import Graph
from .lines import Line


def from_neighbours(layout: str, rows: list[list[str]]) -> Graph:
    """Each row is a vertex and some of its neighbours."""
    heads = dict.fromkeys(row[0] for row in rows)
    every = dict.fromkeys(name for row in rows for name in row)
    edges = [(row[0], other) for row in rows for other in row[1:]]
    return Graph(layout, list(heads if len(heads) == len(every) else every), edges)


def read_edges(lines: list[Line]) -> Graph:
    """An edge on each line, or a vertex alone. After an edge may come a weight or a label, which
    colouring does not need."""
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


def from_rosters(rows: list[list[str]]) -> Graph:
    """Each row is a course and its students, and a course may have several rows. Courses that
    share a student must differ."""
    courses = {course: None for course, *_ in rows}
    limits.at_most(limits.VARIABLES, len(courses), "courses")
    place = {course: n for n, course in enumerate(courses)}
    taken: dict[str, set[int]] = {}
    for course, *students in rows:
        for student in students:
            taken.setdefault(student, set()).add(place[course])
    pairs: set[tuple[int, int]] = set()
    for timetable in set(map(frozenset, taken.values())):
        limits.at_most(limits.CONSTRAINTS, len(timetable) * (len(timetable) - 1) // 2, "clashes")
        pairs.update(combinations(sorted(timetable), 2))
        limits.at_most(limits.CONSTRAINTS, len(pairs), "clashes")
    if courses and not pairs:
        warn("no two courses share a student; check that commas stand between the students")
    names = list(courses)
    return Graph("rosters", names, [(names[a], names[b]) for a, b in sorted(pairs)])
