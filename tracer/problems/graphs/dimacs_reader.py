"""DIMACS .col: a graph to colour."""

import re

from ...model import limits
from ...model.errors import ProblemError, located, warn
from ...model.names import counted, label, listed, shortened
from ...model.problem import Problem
from ..builders import borders, palette_of
from .graph import NEEDS_COLOURS


def read_dimacs(text: str, colours: int | None, title: str) -> Problem:
    numbered = enumerate(map(str.strip, text.split("\n")), 1)
    lines = [(f"line {n}", line) for n, line in numbered if line and line[0] not in "cC#%"]
    if not lines:
        raise ProblemError("there is no line such as 'p edge 11 20'")
    with located(lines[0][0]):
        vertices, promised = _header(*lines[0][1].lower().split())
    edges: list[list[int]] = []
    passed_over: dict[str, None] = {}
    allowed: dict[int, set[int]] = {}
    for place, line in lines[1:]:
        with located(place):
            match line.lower().split():
                case ["e", one, other]:
                    edges.append([_vertex(one, vertices), _vertex(other, vertices)])
                    limits.at_most(2 * limits.CONSTRAINTS, len(edges), "edge lines")
                case ["n" | "v" | "d" | "x" as kind, *_]:  # weights, and how the graph was made
                    passed_over[kind] = None
                case ["f", vertex, *own]:
                    _allow(allowed, _vertex(vertex, vertices), own)
                case _:
                    found = shortened(label(line), 40)
                    raise ProblemError(
                        f"expected 'e FROM TO' or 'f VERTEX COLOUR...', not '{found}'"
                    )
    _check_edge_count(edges, promised)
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


def _header(kind: str, *fields: str) -> tuple[int, int]:
    if kind != "p":
        raise ProblemError("a line such as 'p edge 11 20' must come first")
    if len(fields) != 3 or fields[0] not in ("edge", "edges", "col"):
        raise ProblemError("expected 'p edge VERTICES EDGES'")
    vertices, edges = map(_number, fields[1:])
    limits.at_most(limits.VARIABLES, vertices, "vertices")
    limits.at_most(2 * limits.CONSTRAINTS, edges, "edge lines")
    return vertices, edges


def _allow(allowed: dict[int, set[int]], vertex: int, colours: list[str]) -> None:
    if vertex in allowed:
        raise ProblemError(f"vertex {vertex} has a second f line; list its colours once")
    allowed[vertex] = set(map(_number, colours))
    if 0 in allowed[vertex]:
        raise ProblemError("colours are numbered from 1")


def _check_edge_count(edges: list[list[int]], promised: int) -> None:
    """Some files count each edge in both directions, and some list it in both."""
    promise = f"the p line promises {counted(promised, 'edge')}"
    if len(edges) < promised != 2 * len(edges):
        advice = "the file may be cut short, or else correct the p line"
        raise ProblemError(f"{promise} but there are {len(edges):,}; {advice}")
    distinct = len(set(map(frozenset, edges)))
    limits.at_most(limits.CONSTRAINTS, distinct, "edges")
    if not distinct <= promised <= len(edges):
        warn(f"{promise}; there are {distinct:,}")


def _vertex(field: str, vertices: int) -> int:
    if not 1 <= (vertex := _number(field)) <= vertices:
        raise ProblemError(f"there is no vertex {vertex}; they are numbered 1 to {vertices}")
    return vertex


def _number(field: str) -> int:
    if not re.fullmatch(r"[0-9]{1,25}", field):
        raise ProblemError(f"expected a whole number, not '{shortened(label(field), 20)}'")
    return int(field)
