"""A graph as a file states it, whatever its format, and the colouring problem that it makes."""

import re
import unicodedata
from collections import Counter
from dataclasses import dataclass, field

from ..model import limits
from ..model.errors import ProblemError, tell, warn
from ..model.names import Value, Variable, counted, label, listed
from ..model.problem import Problem
from .builders import borders, palette_of
from .dimacs_reader import NEEDS_COLOURS


@dataclass
class Graph:
    form: str  # such as "an edge list"
    vertices: list[str]
    edges: list[tuple[str, str]]
    colours: int | list[Value] | None = None
    remarks: list[str] = field(default_factory=list)  # on lines that were not edges


def is_number(name: str) -> bool:
    return bool(re.fullmatch(r"0|[1-9][0-9]{0,8}", name))


def from_neighbours(form: str, rows: list[list[str]]) -> Graph:
    """Each row is a vertex and some of its neighbours."""
    heads, every = (dict.fromkeys(n for row in rows for n in row[:end]) for end in (1, None))
    edges = [(row[0], other) for row in rows for other in row[1:]]
    return Graph(form, list(heads if len(heads) == len(every) else every), edges)


def from_matrix(rows: list[list[str]], names: list[str], lines: list[str]) -> Graph:
    """`lines` says where each row is. Half a matrix will do."""
    size = len(rows)
    ones = {(i, j) for i in range(size) for j in range(size) if rows[i][j] != "0"}
    for i, j in sorted(ones):
        if rows[i][j] != "1":
            raise ProblemError(f"{lines[i]}: an adjacency matrix holds 0 and 1, not {rows[i][j]}")
        if (j, i) not in ones and {i < j for i, j in ones if i != j} == {True, False}:
            raise ProblemError(
                f"{lines[i]}: {names[i]} borders {names[j]}, but {lines[j]} says that it does not"
            )
    if len(set(names)) < size:
        raise ProblemError("two rows of the matrix have the same name")
    is_reflexive = all((i, i) in ones for i in range(size))
    edges = [(names[i], names[j]) for i, j in sorted(ones) if i != j or not is_reflexive]
    return Graph("an adjacency matrix", names, edges)


def _loosely(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold().strip(". ")


def colouring_of(graph: Graph, colours: int | None, name: str, title: str) -> Problem:
    """Its format was guessed, so this says what was read."""
    limits.at_most(limits.VARIABLES, len(graph.vertices), "vertices")
    palette = graph.colours
    if colours is not None and not (isinstance(palette, list) and len(palette) == colours):
        palette = colours
    if palette is None:
        raise ProblemError(f"it reads as {graph.form}, and {NEEDS_COLOURS}")
    values = palette if isinstance(palette, list) else palette_of(palette)
    names: dict[str, Variable] = {vertex: vertex for vertex in graph.vertices}
    if all(map(is_number, names)):
        names = {vertex: int(vertex) for vertex in sorted(names, key=int)}
    folded = Counter(map(_loosely, names))
    if alike := [f"'{label(vertex)}'" for vertex in names if folded[_loosely(vertex)] > 1]:
        warn(f"{listed(alike)} look alike, and are read as different vertices")
    constraints = borders((names[one], names[other]) for one, other in graph.edges)
    problem = Problem(
        dict.fromkeys(names.values(), values), constraints, title=title, picture="map"
    )
    vertices = f"{len(names):,} {'vertex' if len(names) == 1 else 'vertices'}"
    sizes = (
        f"{vertices} and {counted(len(constraints), 'edge')}, in {counted(len(values), 'colour')}"
    )
    tell("; ".join([f"read {label(name)} as {graph.form}: {sizes}", *graph.remarks]))
    return problem
