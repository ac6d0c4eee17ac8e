"""Families of problems: queens, maps, Sudoku and random ones."""

import random
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations, product
from math import isqrt
from typing import TYPE_CHECKING, Any

from ..model import limits
from ..model.colours import COLOUR_NAMES
from ..model.constraint import AllDifferent, Constraint, Expression, Table, different
from ..model.errors import ProblemError, warn
from ..model.expressions.evaluator import FUNCTIONS
from ..model.names import Value, Variable, in_order, label, native, require_known
from ..model.problem import Problem

if TYPE_CHECKING:
    import networkx as nx


def queens(n: int, *, by: str = "row") -> Problem:
    """Place n queens so that none attacks another. Qi is the column of the queen in row i; or,
    `by` "column", the row of the queen in column i."""
    require_known("line to place queens by", by, ("row", "column"))
    n = _count(n, "queens", limits.QUEENS)

    def no_attack(upper: int, lower: int) -> Expression:
        first, second, gap = f"Q{upper}", f"Q{lower}", lower - upper
        return Expression(
            (first, second),
            lambda a, b: a != b and abs(a - b) != gap,
            f"{first} != {second} and abs({first} - {second}) != {gap}",
        )

    rows = range(1, n + 1)
    return Problem(
        {f"Q{row}": rows for row in rows},
        [no_attack(*pair) for pair in combinations(rows, 2)],
        title=f"{n}-queens",
        picture="queens" if by == "row" else "queens-by-column",
    )


def colouring(
    graph: "nx.Graph[Any] | Mapping[Any, Iterable[Any]]", colours: Iterable[Value] | int
) -> Problem:
    """Colour a networkx graph, or a dict of each region's neighbours, so that neighbours differ.
    A `pos` on the nodes places them."""
    if not (hasattr(graph, "edges") or isinstance(graph, Mapping)):
        raise ProblemError("colouring takes a networkx graph, or a dict such as {'A': ['B', 'C']}")
    if isinstance(colours, str):
        raise ProblemError("give the colours as a list, such as ['red', 'green'], or as a number")
    palette = in_order(colours) if isinstance(colours, Iterable) else palette_of(colours)
    if isinstance(graph, Mapping):
        pairs = [(region, other) for region in graph for other in _neighbours(graph, region)]
        regions = [*graph, *(other for _, other in pairs)]
        return Problem(dict.fromkeys(regions, palette), borders(pairs), picture="map")
    return Problem(
        dict.fromkeys(graph.nodes, palette),
        borders(graph.edges()),
        title=str(graph.name),
        positions={node: data["pos"] for node, data in graph.nodes(data=True) if "pos" in data},
        picture="map",
    )


def _neighbours(graph: Mapping[Any, Iterable[Any]], region: Variable) -> tuple[Variable, ...]:
    near = graph[region]
    if isinstance(near, str) or not isinstance(near, Iterable):
        raise ProblemError(f"give the neighbours of {label(region)} as a list, such as [{near!r}]")
    return in_order(near)


def palette_of(count: int, *, numbered: bool = False) -> tuple[Value, ...]:
    """Colours by name while the names last, and otherwise 1, 2, 3..."""
    count = _count(count, "colours", limits.DOMAIN_SIZE)
    if numbered or count > len(COLOUR_NAMES):
        return tuple(range(1, count + 1))
    return COLOUR_NAMES[:count]


def borders(pairs: Iterable[Sequence[Variable]]) -> list[Constraint]:
    """One != for each pair of regions, however often and whichever way round it is listed."""
    constraints: dict[frozenset[Variable], Constraint] = {}
    for first, second in pairs:
        if len(pair := frozenset((first, second))) == 1:
            warn(f"dropped the edge from {label(first)} to itself")
        elif pair not in constraints:
            constraints[pair] = different(first, second)
            limits.at_most(limits.CONSTRAINTS, len(constraints), "borders")
    return list(constraints.values())


def sudoku(cells: Sequence[int], title: str = "Sudoku") -> Problem:
    """A Sudoku from its cells, row by row, with 0 for a blank. r2c3 is row 2, column 3."""
    size = isqrt(len(cells))
    digits = range(1, size + 1)
    units = {f"r{r}c{c}": _units(r, c, isqrt(size)) for r, c in product(digits, digits)}
    given = dict(zip(units, cells, strict=True))
    constraints, groups = [], _sudoku_groups(units)
    for first, second in combinations(units, 2):
        if not (shared := [unit for unit in units[first] if unit in units[second]]):
            continue
        constraints.append(pair := different(first, second))
        pair.group = groups[shared[0]]
        for unit in shared:
            groups[unit].pairs.append(pair)
        if given[first] and given[first] == given[second]:
            warn(f"{label(title)} has no solution: there are two {given[first]}s in {shared[0]}")
    domains = {cell: [digit] if digit else digits for cell, digit in given.items()}
    return Problem(domains, constraints, title=title, picture="sudoku")


def _units(row: int, column: int, box: int) -> tuple[str, str, str]:
    corner = f"r{row - (row - 1) % box}c{column - (column - 1) % box}"
    return f"row {row}", f"column {column}", f"the box of {corner}"


def _sudoku_groups(units: Mapping[str, Iterable[str]]) -> dict[str, AllDifferent]:
    members: dict[str, list[str]] = {}
    for cell in units:
        for unit in units[cell]:
            members.setdefault(unit, []).append(cell)
    groups = {}
    for unit, scope in members.items():
        name = f"all_different({', '.join(scope)})"
        groups[unit] = AllDifferent(Expression(scope, FUNCTIONS["all_different"], name), [])
    return groups


def random_binary(
    variables: int = 8, values: int = 4, density: float = 0.5, tightness: float = 0.3, seed: int = 0
) -> Problem:
    """Constrain a share `density` of the pairs; each forbids a share `tightness` of its rows."""
    variables = _count(variables, "variables", limits.RANDOM_SIZE)
    values = _count(values, "values", limits.RANDOM_SIZE)
    if not (0 <= density <= 1 and 0 <= tightness <= 1):
        raise ProblemError("density and tightness lie between 0 and 1")
    domains: Mapping[str, range] = {f"x{i + 1}": range(1, values + 1) for i in range(variables)}
    pairs = list(combinations(domains, 2))
    rows = list(product(range(1, values + 1), repeat=2))
    pair_count, row_count = round(density * len(pairs)), round(tightness * len(rows))
    limits.at_most(limits.VALUES_IN_ALL, pair_count * row_count, "forbidden rows")
    chance = random.Random(native(seed))
    tables = [
        Table(pairs[index], forbidden=sorted(chance.sample(rows, row_count)))
        for index in sorted(chance.sample(range(len(pairs)), pair_count))
    ]
    return Problem(domains, tables, title=f"Random problem {seed}")


def _count(number: object, what: str, limit: int) -> int:
    count = native(number)
    if not isinstance(count, int) or count < 1:
        raise ProblemError(f"the number of {what} must be a whole number, 1 or more, not {count!r}")
    limits.at_most(limit, count, what)
    return count
