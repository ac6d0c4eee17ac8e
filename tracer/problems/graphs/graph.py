"""A graph as a file states it, whatever its format, and the colouring problem that it makes."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field

from ...model import limits
from ...model.errors import ProblemError, tell, warn
from ...model.names import Value, Variable, counted, label, listed
from ...model.problem import Problem
from ..builders import borders, palette_of

NEEDS_COLOURS = "a graph needs a number of colours: add --colours 3 (colours=3 in Python)"


@dataclass
class Graph:
    layout: str  # such as "an edge list"
    vertices: list[str]
    edges: list[tuple[str, str]]
    colours: int | list[Value] | None = None
    remarks: list[str] = field(default_factory=list)  # on lines that were not edges


def is_number(name: str) -> bool:
    return bool(re.fullmatch(r"0|[1-9][0-9]{0,8}", name))


def numbered(count: int, among: Collection[str] = ()) -> list[str]:
    """Names for that many vertices: from 1, or from 0 if that is `among` those in use."""
    first = 0 if "0" in among else 1
    return [str(number) for number in range(first, first + count)]


def shapes_of(names: Iterable[str]) -> set[str]:
    return set(map(_shape_of, names))


def _shape_of(name: str) -> str:
    """Such as 9 for a number, A for WA and Aa for Texas, with the script if it is not Latin."""
    classes = ("9" if c.isdigit() else "A" if c.isupper() else "a" for c in name if c.isalnum())
    scripts = {unicodedata.name(c, "").partition(" ")[0] for c in name if c.isalpha()} - {"LATIN"}
    return "".join([*dict.fromkeys(classes), *sorted(scripts)])


def are_one_series(names: Collection[str]) -> bool:
    """Codes such as A, B, C; WA, NT, Q; or v1, v2, v3, which are nothing but vertices' names."""
    if all(map(is_number, names)):
        numbers = set(map(int, names))
        return max(numbers) - min(numbers) < 2 * len(numbers)
    stems = {re.sub(r"\d+$", "", name) for name in names}
    are_codes = all(name.isalpha() and name.isupper() and len(name) <= 3 for name in names)
    are_letters = all(len(name) == 1 for name in names) and len(shapes_of(names)) == 1
    return len(stems) == 1 or are_codes or are_letters


def _loosely(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold().strip(". ")


def colouring_of(graph: Graph, colours: int | None, name: str, title: str) -> Problem:
    """Its format was guessed, so this says what was read."""
    limits.at_most(limits.VARIABLES, len(graph.vertices), "vertices")
    palette = graph.colours
    if colours is not None and not (isinstance(palette, list) and len(palette) == colours):
        palette = colours
    if palette is None:
        raise ProblemError(f"it reads as {graph.layout}, and {NEEDS_COLOURS}")
    values = palette if isinstance(palette, list) else palette_of(palette)
    names: dict[str, Variable] = {vertex: vertex for vertex in graph.vertices}
    if all(map(is_number, names)):
        names = {vertex: int(vertex) for vertex in sorted(names, key=int)}
    folded = Counter(map(_loosely, names))
    if alike := [f"'{label(vertex)}'" for vertex in names if folded[_loosely(vertex)] > 1]:
        warn(f"{listed(alike)} look alike, and are read as different vertices")
    constraints = borders((names[one], names[other]) for one, other in graph.edges)
    domains = dict.fromkeys(names.values(), values)
    problem = Problem(domains, constraints, title=title, picture="map")
    vertices = f"{len(names):,} {'vertex' if len(names) == 1 else 'vertices'}"
    edges, palette_size = counted(len(constraints), "edge"), counted(len(values), "colour")
    summary = f"read {label(name)} as {graph.layout}: {vertices} and {edges}, in {palette_size}"
    tell("; ".join([summary, *graph.remarks]))
    return problem
