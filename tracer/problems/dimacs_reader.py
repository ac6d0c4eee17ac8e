"""DIMACS .col: a graph to colour."""

import re

from ..model import limits
from ..model.errors import ProblemError, located, warn
from ..model.names import counted, label, listed, shortened
from ..model.problem import Problem
from .builders import borders, palette_of

NEEDS_COLOURS = "a graph needs a number of colours: add --colours 3 (colours=3 in Python)"


def read_dimacs(text: str, colours: int | None, title: str) -> Problem:
    vertices: int | None = None
    promised = 0
    edges: list[list[int]] = []
    passed_over: dict[str, None] = {}
    allowed: dict[int, set[int]] = {}
    for number, line in enumerate(text.split("\n"), 1):
        kind, *fields = line.lower().split() or ["c"]
        if kind[0] in "c#%":
            continue
        with located(f"line {number}"):
            if kind == "p" and vertices is None:
                vertices, promised = _header(fields)
            elif vertices is None:
                raise ProblemError("a line such as 'p edge 11 20' must come first")
            elif kind == "e" and len(fields) == 2:
                edges.append([_vertex(field, vertices) for field in fields])
                limits.at_most(2 * limits.CONSTRAINTS, len(edges), "edge lines")
            elif kind in ("n", "v", "d", "x"):  # weights, and how the graph was made
                passed_over[kind] = None
            elif kind == "f" and fields:
                vertex = _vertex(fields[0], vertices)
                if vertex in allowed:
                    raise ProblemError(
                        f"vertex {vertex} has a second f line; list its colours once"
                    )
                allowed[vertex] = set(map(_number, fields[1:]))
                if 0 in allowed[vertex]:
                    raise ProblemError("colours are numbered from 1")
            else:
                found = shortened(label(line.strip()), 40)
                raise ProblemError(f"expected 'e FROM TO' or 'f VERTEX COLOUR...', not '{found}'")
    if vertices is None:
        raise ProblemError("there is no line such as 'p edge 11 20'")
    # Some files count each edge in both directions, and some list it in both.
    distinct = len(set(map(frozenset, edges)))
    if len(edges) < promised != 2 * len(edges):
        raise ProblemError(
            f"the p line promises {counted(promised, 'edge')} but there are {len(edges):,}; "
            "the file may be cut short, or else correct the p line"
        )
    limits.at_most(limits.CONSTRAINTS, distinct, "edges")
    if not distinct <= promised <= len(edges):
        warn(f"the p line promises {counted(promised, 'edge')}; there are {distinct:,}")
    if colours is None:
        raise ProblemError(NEEDS_COLOURS)
    if passed_over:
        warn(f"the {listed(passed_over)} lines are passed over: each vertex gets one colour")
    palette = palette_of(colours, numbered=bool(allowed))
    limits.at_most(limits.VALUES_IN_ALL, vertices * colours, "values in all")
    domains = {
        vertex: [c for c in palette if c in allowed[vertex]] if vertex in allowed else palette
        for vertex in range(1, vertices + 1)
    }
    return Problem(domains, borders(edges), title=title, picture="map")


def _header(fields: list[str]) -> tuple[int, int]:
    if len(fields) != 3 or fields[0] not in ("edge", "edges", "col"):
        raise ProblemError("expected 'p edge VERTICES EDGES'")
    vertices, edges = map(_number, fields[1:])
    limits.at_most(limits.VARIABLES, vertices, "vertices")
    limits.at_most(2 * limits.CONSTRAINTS, edges, "edge lines")
    return vertices, edges


def _vertex(field: str, vertices: int) -> int:
    if not 1 <= (vertex := _number(field)) <= vertices:
        raise ProblemError(f"there is no vertex {vertex}; they are numbered 1 to {vertices}")
    return vertex


def _number(field: str) -> int:
    if not re.fullmatch(r"[0-9]{1,25}", field):
        raise ProblemError(f"expected a whole number, not '{shortened(label(field), 20)}'")
    return int(field)
