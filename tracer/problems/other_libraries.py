"""Problems of aima-python, AIPython and python-constraint, known by their attributes alone."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import product
from typing import Any

from ..model import limits
from ..model.colours import are_map_colours
from ..model.constraint import Constraint, Table, default_name, different, quoted
from ..model.errors import ProblemError
from ..model.expressions.reader import ExpressionReader
from ..model.names import Value, Variable, in_natural_order, in_order, label, labels, shortened
from ..model.problem import Problem

Domains = Mapping[Variable, Sequence[Value]]
_MOST_ROWS_TO_TRY = 400
_SIGNS = {"Exact": "==", "Min": ">=", "Max": "<="}


def from_another_library(source: Any) -> Problem:
    def has(*names: str) -> bool:
        return all(hasattr(source, name) for name in names)

    if has("_variables", "_constraints"):
        return _python_constraint(source)
    if has("variables", "domains", "neighbors", "constraints") and callable(source.constraints):
        return _aima(source)
    constraints = getattr(source, "constraints", None)
    if isinstance(constraints, list | tuple | set) and all(
        hasattr(each, "scope") and hasattr(each, "condition") for each in constraints
    ):
        if isinstance(getattr(source, "domains", None), Mapping):
            return _with_scopes(source, source.domains, lambda variable: variable)
        if has("variables") and all(hasattr(each, "domain") for each in source.variables):
            return _aipython(source)
    raise ProblemError(
        "load takes a catalogue name or a path, or a problem of aima-python, AIPython or "
        f"python-constraint, not {shortened(label(repr(source)), 60)}"
    )


def _aima(csp: Any) -> Problem:
    """One function tests every pair of neighbours, in each direction in which it is listed."""
    variables = in_order(csp.variables)
    limits.at_most(limits.VARIABLES, len(variables), "variables")
    domains = {variable: in_order(csp.domains[variable]) for variable in variables}
    rank = {variable: place for place, variable in enumerate(variables)}
    ways: dict[tuple[int, ...], list[bool]] = {}  # whether forwards, for each pair
    for one in variables:
        with suppress(KeyError):
            for other in (v for v in csp.neighbors[one] if v != one and v in rank):
                ends = rank[one], rank[other]
                ways.setdefault(tuple(sorted(ends)), []).append(ends[0] < ends[1])
        limits.at_most(limits.CONSTRAINTS, len(ways), "constraints")

    def between(first: Variable, second: Variable, forwards: set[bool]) -> Constraint:
        def test(a: Value, b: Value) -> bool:
            calls = ((first, a, second, b) if way else (second, b, first, a) for way in forwards)
            return all(csp.constraints(*arguments) for arguments in calls)

        scope = first, second
        return _constraint(domains, scope, test, default_name(csp.constraints, scope))

    pairs = sorted(ways.items())
    return _problem(domains, [between(variables[a], variables[b], {*on}) for (a, b), on in pairs])


def _aipython(csp: Any) -> Problem:
    """Its variables are objects, often in a set, which has no order."""
    by_name = {variable.name: variable for variable in csp.variables}
    if len(by_name) < len(csp.variables):
        raise ProblemError("two of its variables have the same name")
    names = in_natural_order(by_name) if isinstance(csp.variables, set | frozenset) else by_name
    return _with_scopes(csp, {name: by_name[name].domain for name in names}, lambda v: v.name)


def _with_scopes(csp: Any, given: Mapping[Any, Any], name_of: Callable[[Any], Variable]) -> Problem:
    domains = {variable: in_order(values) for variable, values in given.items()}
    constraints: list[Constraint | str] = []
    for each in in_order(csp.constraints):
        scope = [name_of(variable) for variable in in_order(each.scope)]
        if getattr(each.condition, "__name__", "") == "all_diff_constraint":
            constraints.append(_all_different(scope))
        else:
            name = getattr(each, "string", None) or ""
            constraints.append(_constraint(domains, scope, each.condition, str(name)))
    return _problem(domains, constraints, str(getattr(csp, "title", "")))


def _python_constraint(problem: Any) -> Problem:
    # Its solvers hide values, and may leave them hidden.
    domains = {v: (*d, *getattr(d, "_hidden", ())) for v, d in problem._variables.items()}
    constraints: list[Constraint | str] = []
    for constraint, scope in problem._constraints:
        constraints += _built_in(domains, constraint, in_order(scope or domains))
    texts = getattr(problem, "_str_constraints", ())
    return _problem(domains, [*constraints, *texts], has_texts=bool(texts))


def _built_in(domains: Domains, each: Any, scope: Sequence[Variable]) -> Iterator[Constraint | str]:
    """What can be an expression or a table is one, so that pictures can state it."""
    kind = type(each).__name__.removesuffix("Constraint")
    is_stock = type(each).__module__.partition(".")[0] == "constraint"
    if is_stock and kind == "AllDifferent":
        yield from [_all_different(scope)] if scope[1:] else []
    elif is_stock and kind in ("InSet", "NotInSet"):
        for variable in scope:
            rows = [(value,) for value in domains[variable] if value in each._set]
            yield (
                Table([variable], allowed=rows)
                if kind == "InSet"
                else Table([variable], forbidden=rows)
            )
    elif is_stock and kind.endswith(("Sum", "Prod")):
        yield _arithmetic(each, kind, scope)
    elif is_stock and kind == "Function":
        yield _constraint(domains, scope, each._func)
    else:

        def test(*row: Value) -> object:
            return each(scope, domains, dict(zip(scope, row, strict=True)))

        yield _constraint(domains, scope, test, f"{kind}({labels(scope)})")


def _arithmetic(each: Any, kind: str, scope: Sequence[Variable]) -> str:
    """From a kind such as MaxSum or VariableExactProd."""
    is_a_sum, plain_kind = kind.endswith("Sum"), kind.removeprefix("Variable")
    if plain_kind == kind:
        total = str(getattr(each, f"_{kind.lower()}"))
    else:
        total, scope = quoted(each.target_var), each.sum_vars if is_a_sum else each.product_vars
    factors = getattr(each, "_multipliers", None) or [1] * len(scope)
    terms = [
        quoted(v) if n == 1 else f"{n}*{quoted(v)}" for v, n in zip(scope, factors, strict=False)
    ]
    sign = _SIGNS[plain_kind.removesuffix("Sum").removesuffix("Prod")]
    return f"{(' + ' if is_a_sum else ' * ').join(terms)} {sign} {total}"


def _all_different(scope: Iterable[Variable]) -> str:
    return f"all_different([{', '.join(map(quoted, scope))}])"


def _constraint(
    domains: Domains, scope: Sequence[Variable], test: Callable[..., object], name: str = ""
) -> Constraint:
    """Their scopes may name a variable twice. A test that is just != is shown as that."""
    once = tuple(dict.fromkeys(scope))
    name = name or default_name(test, once)
    if len(once) < len(scope):
        places = [once.index(variable) for variable in scope]
        return Constraint(once, lambda *row: test(*(row[place] for place in places)), name)
    if len(scope) == 2 and _is_difference(test, *(domains.get(v, ()) for v in scope)):
        return different(*scope)
    return Constraint(scope, test, name)


def _is_difference(test: Callable[..., object], *domains: Sequence[Value]) -> bool:
    if 1 < len(domains[0]) * len(domains[1]) <= _MOST_ROWS_TO_TRY:
        with suppress(Exception):  # the search reports it, if it ever asks
            verdicts = {(bool(test(a, b)), bool(a != b)) for a, b in product(*domains)}
            return verdicts == {(True, True), (False, False)}
    return False


def _problem(
    domains: Domains,
    constraints: Sequence[Constraint | str],
    title: str = "",
    has_texts: bool = False,
) -> Problem:
    reader = ExpressionReader(domains, {})
    if reader.calendar.times and (has_texts or reader.calendar.has_two_spellings):
        # To Python "Mon" != "Monday" and "Fri" < "Mon", which no expression of ours would say.
        reader.calendar.times = {}
        read = (c for x in constraints for c in (reader.read(x) if isinstance(x, str) else [x]))
        constraints = [Constraint(c.scope, c.test, c.name) for c in read]
    values = {value for domain in domains.values() for value in domain if isinstance(value, str)}
    is_a_map = values and are_map_colours(values)
    return Problem(domains, constraints, title=title, picture="map" if is_a_map else None)
