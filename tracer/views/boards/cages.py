"""What a grid can say for itself: its cages and their clues, its signs, and what may not repeat."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import combinations, pairwise, product
from math import isqrt, prod
from typing import Any, NamedTuple

from ...model.constraint import Constraint, Expression
from ...model.errors import ConstraintError
from ...model.names import Variable, listed
from ...model.problem import Problem
from ...model.rules import Rule, is_difference, rules_of

Cell = tuple[int, int]  # its column and its row, from the top left
_MOST_ROWS_TO_TRY = 20_000
_OPERATIONS: dict[str, Callable[[Sequence[Any]], object]] = {
    "+": sum,
    "×": prod,
    "−": lambda values: max(values) - min(values) if len(values) == 2 else None,
    "÷": lambda values: Fraction(max(values), min(values)) if len(values) == 2 else None,
}


class Cage(NamedTuple):
    """Its cells' values give `target` by `sign`. A run is a straight one, with its clue in front
    of its first cell; `heading` leads from there to the next."""

    rule: Rule
    cells: list[Cell]
    target: int
    sign: str
    heading: Cell | None = None


class GridRules:
    def __init__(self, problem: Problem, places: Mapping[Variable, Cell]) -> None:
        self.problem, self.places = problem, places
        rules = rules_of(problem)
        self.signs = {rule: pair for rule in rules if (pair := self._inequality(rule.stated))}
        self.cages = self._drawable([cage for rule in rules if (cage := self._cage(rule))])
        differences = {r: self._pairs(r) for r in rules if all(map(is_difference, r.constraints))}
        self.groups, covered = self._groups_without_repeats(set().union(*differences.values()))
        shown = {*self.signs, *(cage.rule for cage in self.cages)}
        shown |= {rule for rule, pairs in differences.items() if pairs <= covered}
        self.others = [rule for rule in rules if rule not in shown]

    @property
    def has_runs(self) -> bool:
        return any(cage.heading for cage in self.cages)

    @property
    def sentence(self) -> str:
        parts = [f"No value stands twice in {listed(self.groups, ' or ')}."] if self.groups else []
        if self.has_runs:
            parts.append("An arrow gives its run’s sum.")
        elif any(cage.cells[1:] for cage in self.cages):
            parts.append("A cage’s values give its number, by its sign.")
        return " ".join(parts)

    def _inequality(self, constraint: Constraint) -> tuple[Variable, ...]:
        """The smaller and the larger of two cells that touch, as in a Futoshiki."""
        plain = re.fullmatch(r"(?:\w+|`[^`]*`)\s*([<>])\s*(?:\w+|`[^`]*`)", constraint.name)
        if not (plain and isinstance(constraint, Expression) and len(constraint.scope) == 2):
            return ()
        pair = constraint.scope[:: 1 if plain[1] == "<" else -1]
        return pair if _is_connected([self.places[variable] for variable in pair]) else ()

    def _cage(self, rule: Rule) -> Cage | None:
        """By what the constraint allows, however it is written."""
        constraint = rule.stated
        domains = [self.problem.domains[variable] for variable in rule.scope]
        if rule.constraints[1:] or not all(type(x) is int for domain in domains for x in domain):
            return None
        cells = sorted((self.places[variable] for variable in rule.scope), key=lambda c: c[::-1])
        match getattr(constraint, "linear", ()):
            case [(factors, "==", total)] if {*factors.values()} in ({1}, {-1}):
                total *= next(iter(factors.values()))
                return Cage(rule, cells, int(total), "+") if total % 1 == 0 else None
        if prod(map(len, domains)) > _MOST_ROWS_TO_TRY:
            return None
        targets = map(int, re.findall(r"\b\d{1,9}\b", constraint.name))
        signs = sorted(_OPERATIONS, key=lambda sign: sign == "+" and "*" in constraint.name)
        for target, sign in product(targets, signs):
            with suppress(ConstraintError, ZeroDivisionError):
                if _is_just(constraint, domains, _OPERATIONS[sign], target):
                    return Cage(rule, cells, target, sign if cells[1:] else "")
        return None

    def _drawable(self, cages: list[Cage]) -> list[Cage]:
        """Outlines if they share no cell, as in a KenKen; or else runs, as in a kakuro."""
        cells = [cell for cage in cages for cell in cage.cells]
        if len(cells) == len(set(cells)):
            return [cage for cage in cages if _is_connected(cage.cells)]
        taken, runs = set(self.places.values()), dict[tuple[Cell, Cell], Cage]()
        for cage in (each for each in cages if each.sign == "+"):
            for way in (cage.cells, cage.cells[::-1]):
                (dx, dy), *others = {(x - a, y - b) for (a, b), (x, y) in pairwise(way)}
                front = way[0][0] - dx, way[0][1] - dy
                if not others and max(abs(dx), abs(dy)) == 1 and front not in taken:
                    runs.setdefault((front, (dx, dy)), cage._replace(cells=way, heading=(dx, dy)))
                    break
        return list(runs.values())

    def _pairs(self, rule: Rule) -> set[frozenset[Cell]]:
        return {frozenset(map(self.places.__getitem__, c.scope)) for c in rule.constraints}

    def _groups_without_repeats(
        self, different: set[frozenset[Cell]]
    ) -> tuple[list[str], set[frozenset[Cell]]]:
        names, covered = [], set[frozenset[Cell]]()
        for name, groups in self._kinds_of_group():
            pairs = {frozenset(pair) for group in groups for pair in combinations(group, 2)}
            if pairs <= different and not pairs <= covered:
                names.append(name)
                covered |= pairs
        return names, covered

    def _kinds_of_group(self) -> Iterator[tuple[str, list[list[Cell]]]]:
        def by(key: Callable[[Cell], object]) -> list[list[Cell]]:
            cells = self.places.values()
            return [[cell for cell in cells if key(cell) == k] for k in set(map(key, cells))]

        cages, side = [cage.cells for cage in self.cages], isqrt(isqrt(len(self.places)))
        yield "the grid", by(lambda cell: 0)
        yield "a run", cages if self.has_runs else []
        yield "a row", by(lambda cell: cell[1])
        yield "a column", by(lambda cell: cell[0])
        if self.problem.picture == "sudoku":
            yield "a box", by(lambda cell: (cell[0] // side, cell[1] // side))
        yield "a cage", cages


def _is_just(
    constraint: Constraint,
    domains: Sequence[Sequence[int]],
    operation: Callable[[Sequence[int]], object],
    target: int,
) -> bool:
    """Does it allow just the rows, and some, that give this target?"""
    has_a_row = False
    for row in product(*domains):
        holds = constraint.holds(dict(zip(constraint.scope, row, strict=True)))
        if holds != (operation(row) == target):
            return False
        has_a_row |= holds
    return has_a_row


def _is_connected(cells: Sequence[Cell]) -> bool:
    reached = [cells[0]]
    for x, y in reached:
        reached += [c for c in cells if abs(c[0] - x) + abs(c[1] - y) == 1 and c not in reached]
    return len(reached) == len(cells)
