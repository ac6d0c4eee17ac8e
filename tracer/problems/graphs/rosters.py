"""Rosters: a course and its students on each line. Courses that share a student must differ."""

from itertools import combinations

from ...model import limits
from ...model.errors import warn
from .graph import Graph
from .lines import Line


def read_rosters(lines: list[Line]) -> Graph:
    return from_rosters([line.names for line in lines])


def from_rosters(rows: list[list[str]]) -> Graph:
    """A course may have several rows."""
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
