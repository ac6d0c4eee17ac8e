"""Variables, their domains, and the constraints between them."""

import copy
import math
import operator
from collections import Counter
from collections.abc import Iterable, Mapping, Sized
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from . import limits
from .constraint import Constraint, Expression, Table
from .errors import ProblemError, located, warn, without_warnings
from .expressions.reader import ExpressionReader
from .expressions.times import spelled_as_in
from .names import (
    Assignment,
    Value,
    Variable,
    counted,
    in_order,
    label,
    labels,
    listed,
    native,
    plain,
    unknown,
)

PICTURES = ("map", "grid", "queens", "queens-by-column", "sudoku")
Point = tuple[float, float]


@dataclass(init=False, repr=False)
class Problem:
    """A constraint satisfaction problem. Variables and values keep their declared order.

    `positions` places variables in diagrams (y upwards). `picture` says what the problem
    looks like: "map", "grid", "queens", "queens-by-column" or "sudoku". `outlines` gives a map
    a polygon for each region, and `description` says in words what is asked. `given` values are
    in the assignment from the start; a Sudoku's clues are, unless you say otherwise.

    >>> Problem({"A": [1, 2], "B": [1, 2]}, ["A < B"])
    <Problem: 2 variables, 1 constraint>
    """

    domains: Mapping[Variable, tuple[Value, ...]]
    variables: tuple[Variable, ...]
    constraints: tuple[Constraint, ...]
    title: str
    positions: Mapping[Variable, Point]
    picture: str | None
    given: Mapping[Variable, Value]
    outlines: Mapping[Variable, tuple[Point, ...]] = field(compare=False)
    description: str = field(compare=False)

    def __init__(
        self,
        domains: Mapping[Any, Iterable[Value]],
        constraints: Iterable[Constraint | str] = (),
        *,
        title: str = "",
        positions: Mapping[Any, Iterable[float]] | None = None,
        picture: str | None = None,
        outlines: Mapping[Any, Iterable[Iterable[float]]] | None = None,
        description: str = "",
        given: Mapping[Any, Value] | None = None,
    ) -> None:
        self.domains = _domains(domains)
        self.variables = tuple(self.domains)
        self.title = title
        with located("positions"):
            self.positions = {self._known(v): _point(v, p) for v, p in (positions or {}).items()}
        self.constraints = self._constraints(constraints)
        if picture not in (None, *PICTURES):
            raise ProblemError(unknown("picture", picture, PICTURES))
        with located("outlines"):
            self.outlines = {self._known(v): _polygon(v, p) for v, p in (outlines or {}).items()}
            if self.outlines:
                self._require_all(self.outlines, "give every region a polygon")
        self.picture = picture or ("map" if self.outlines else None)
        if picture == "grid":
            self._check_grid()
        if not isinstance(description, str):
            raise ProblemError("a description is text")
        self.description = description
        if given is None and picture == "sudoku":
            given = {cell: digits[0] for cell, digits in self.domains.items() if len(digits) == 1}
        self.given = checked_assignment(self, {} if given is None else given, "given")

    @property
    def has_queens(self) -> bool:
        return self.picture in ("queens", "queens-by-column")

    @property
    def to_assign(self) -> list[Variable]:
        """The variables that are not given."""
        return [variable for variable in self.variables if variable not in self.given]

    def neighbours(self, variable: Variable) -> list[Variable]:
        """The variables that share a constraint with this one, in declared order."""
        near = {v for c in self.constraints if variable in c.scope for v in c.scope}
        return [other for other in self.variables if other in near and other != variable]

    def reordered(self, order: Iterable[Variable]) -> "Problem":
        """The same problem with its variables declared in another order."""
        with located("order"):
            if isinstance(order, set | frozenset):
                raise ProblemError("a set has no order; give a list")
            order = [self._known(variable) for variable in order]
            _refuse_repeats(order, "variable")
            self._require_all(order, "list every variable once")
        return with_domains(self, {variable: self.domains[variable] for variable in order})

    def __repr__(self) -> str:
        sizes = counted(len(self.domains), "variable"), counted(len(self.constraints), "constraint")
        return f"<{label(self.title) or 'Problem'}: {', '.join(sizes)}>"

    def _known(self, variable: Variable) -> Variable:
        if variable not in self.domains:
            raise ProblemError(unknown("variable", variable, self.domains))
        return variable

    def _require_all(self, variables: Iterable[Variable], advice: str) -> None:
        if left_out := self.domains.keys() - variables:
            missing = listed(label(v) for v in self.variables if v in left_out)
            raise ProblemError(f"it leaves out {missing}; {advice}")

    def _check_grid(self) -> None:
        with located("positions"):
            self._require_all(self.positions, "a grid needs a [column, row] for every variable")
            _refuse_repeats(self.positions.values(), "cell")

    def _constraints(self, given: Iterable[Constraint | str]) -> tuple[Constraint, ...]:
        if isinstance(given, Sized):
            limits.at_most(limits.CONSTRAINTS, len(given), "constraints")
        reader = ExpressionReader(self.domains, _lines_of(self.positions))
        constraints: list[Constraint] = []
        if isinstance(given, set | frozenset):
            given = sorted(given, key=self._place_in_a_set)
        for item in [given] if isinstance(given, str | Constraint) else given:
            if isinstance(item, str):
                constraints += reader.read(item)
            elif isinstance(item, Constraint):
                item = self._checked(item)
                # A border between 1pm and 13:00 must mean what its name, A != B, would.
                is_a_border = isinstance(item, Expression) and item.test is operator.ne
                is_unclear = is_a_border and reader.calendar.has_two_spellings
                constraints += reader.read(item.name) if is_unclear else [item]
            else:
                raise ProblemError("a constraint is an expression or a Constraint(scope, test)")
            limits.at_most(limits.CONSTRAINTS, len(constraints), "constraints")
        return tuple(constraints)

    def _place_in_a_set(self, item: object) -> tuple[list[int], str, str]:
        """A set's own order changes from one process to the next."""
        places = {variable: place for place, variable in enumerate(self.variables)}
        scope = [places.get(variable, -1) for variable in getattr(item, "scope", ())]
        test = getattr(item, "test", None)
        code = getattr(test, "__code__", None)
        made = code and (code.co_firstlineno, code.co_code, getattr(test, "__defaults__", ()))
        return scope, str(item), plain(made) + plain(tuple(getattr(item, "rows", ())))

    def _checked(self, constraint: Constraint) -> Constraint:
        with located(f"constraint {constraint}"):
            for column, variable in enumerate(constraint.scope):
                self._known(variable)
                if isinstance(constraint, Table):
                    constraint = self._fitted(constraint, column)
        return constraint

    def _fitted(self, table: Table, column: int) -> Table:
        """With the times in that column spelled as its domain spells them."""
        domain = self.domains[table.scope[column]]
        strays = {row[column] for row in table.rows}.difference(domain)
        own = {x: spelled for x in strays if (spelled := spelled_as_in(domain, x)) != x}
        self._check_strays(table, table.scope[column], in_order(strays - own.keys()))
        if own:
            rows = (
                (*r[:column], own.get(r[column], r[column]), *r[column + 1 :]) for r in table.rows
            )
            kind = "allowed" if table.allows else "forbidden"
            return Table(table.scope, name=table.name, **{kind: rows})
        return table

    def _check_strays(self, table: Table, variable: Variable, strays: tuple[Value, ...]) -> None:
        """One table is often pasted across several pairs. But an allowed row with a value that
        no variable has is a slip, which would lose solutions."""
        for stray in strays if table.allows else ():
            if not any(stray in domain for domain in self.domains.values()):
                raise ProblemError(f"{stray!r} is not a value of {label(variable)}")
        if strays:
            fault = f"{strays[0]!r} is not a value of {label(variable)}"
            warn(f"constraint {table}: {fault}, so the rows that have it do nothing")


def with_domains(problem: Problem, domains: Mapping[Any, Iterable[Value]]) -> Problem:
    with without_warnings():  # they have been given once
        return Problem(
            domains,
            problem.constraints,
            title=problem.title,
            positions=problem.positions,
            picture=problem.picture,
            outlines=problem.outlines,
            description=problem.description,
            given=problem.given,
        )


def warn_of_slips(problem: Problem) -> None:
    """When a search begins. A slip in a loop is in many constraints, and the first tells it."""
    for constraint in problem.constraints:
        if slip := constraint._likely_slip(problem.domains):
            warn(f"constraint {constraint}: {slip}")
            return


def with_given(problem: Problem, given: Mapping[Variable, Value]) -> Problem:
    """The same problem, in which just these values are given."""
    twin = copy.copy(problem)
    twin.given = checked_assignment(problem, given, "given")
    return twin


def checked_assignment(problem: Problem, values: Assignment, name: str) -> Assignment:
    """`name` is that of the option which holds it."""
    domains = problem.domains
    with located(name):
        if not isinstance(values, Mapping):
            raise ProblemError("map each variable to its one value, as in {'WA': 'red'}")
        values = {v: spelled_as_in(domains[problem._known(v)], x) for v, x in values.items()}
        for variable, value in values.items():
            if value not in (domain := domains[variable]):
                if alike := [x for x in domain if label(x) == label(value)]:
                    raise ProblemError(f"write {alike[0]!r} for {label(variable)}")
                raise ProblemError(unknown(f"value of {label(variable)}", value, domain))
    return {v: d[d.index(values[v])] for v, d in domains.items() if v in values}


def _lines_of(positions: Mapping[Variable, Point]) -> dict[str, list[list[Variable]]]:
    """The rows from the top, and the columns from the left."""
    rows: dict[float, list[Variable]] = {}
    columns: dict[float, list[Variable]] = {}
    for variable, (x, y) in sorted(positions.items(), key=lambda item: (-item[1][1], item[1][0])):
        rows.setdefault(y, []).append(variable)
        columns.setdefault(x, []).append(variable)
    return {"rows": list(rows.values()), "columns": [columns[x] for x in sorted(columns)]}


def _domains(given: Mapping[Any, Iterable[Value]]) -> dict[Variable, tuple[Value, ...]]:
    if not isinstance(given, Mapping):
        raise ProblemError("domains map each variable to its values, as in {'A': [1, 2]}")
    limits.at_most(limits.VARIABLES, len(given), "variables")
    if None in given:
        raise ProblemError("None cannot name a variable: in events it stands for the root")
    domains, total = {}, 0
    for variable, values in given.items():
        with located(f"domain of {label(variable)}"):
            domains[native(variable)] = _domain(values)
        total += len(domains[variable])
        limits.at_most(limits.VALUES_IN_ALL, total, "values in all")
    return domains


def _domain(values: Iterable[Value]) -> tuple[Value, ...]:
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise ProblemError("give a list of values, such as [1, 2, 3]")
    if isinstance(values, range) or not isinstance(values, Sized):
        values = tuple(islice(values, limits.DOMAIN_SIZE + 1))  # it may never end
    limits.at_most(limits.DOMAIN_SIZE, len(values), "or more values")
    domain = tuple(map(native, in_order(values)))
    try:
        _refuse_repeats(domain, "value")
    except TypeError:
        raise ProblemError("values must be hashable: use tuples, not lists") from None
    if any(value != value for value in domain):
        raise ProblemError("nan cannot be a value: it does not equal itself")
    return domain


def _refuse_repeats(items: Iterable[Value], what: str) -> None:
    if repeats := [item for item, times in Counter(items).items() if times > 1]:
        raise ProblemError(f"the {what} {labels(repeats[:1])} is repeated; list it once")


def _point(variable: Variable, point: Iterable[float]) -> Point:
    try:
        x, y = map(float, point)
        if math.hypot(x, y) < 1e15 and not isinstance(point, str):
            return x, y
    except (TypeError, ValueError, OverflowError):
        pass
    raise ProblemError(f"{label(variable)} needs two numbers, such as [0, 1.5]")


def _polygon(variable: Variable, corners: Iterable[Iterable[float]]) -> tuple[Point, ...]:
    try:
        points = tuple(_point(variable, corner) for corner in corners)
    except (TypeError, ProblemError):
        points = ()
    edges = zip(points, points[1:] + points[:1], strict=True)
    if not sum(x * next_y - next_x * y for (x, y), (next_x, next_y) in edges):
        raise ProblemError(
            f"{label(variable)} needs corners round an area, such as [[0, 0], [2, 0], [1, 1]]"
        )
    return points
