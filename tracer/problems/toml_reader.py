"""Our own problem file."""

import re
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from ..files import parse_toml
from ..model import limits
from ..model.constraint import Constraint, Table
from ..model.errors import ProblemError, located
from ..model.names import Variable, composed, label, plain, unknown
from ..model.problem import Problem
from .builders import borders
from .declarations import Domain, declared_domains, frozen, grid_positions
from .ranges import names_in

FORMAT = 1
TOP_KEYS = ("format", "title", "picture", "order", "constraints", "borders")
_SHORTHAND = ("variables", "values", "grid")
_KEYS = (
    *TOP_KEYS,
    *_SHORTHAND,
    "domains",
    "tables",
    "positions",
    "outlines",
    "description",
    "given",
)
_TABLE_KEYS = ("variables", "allowed", "forbidden", "name")
_EXAMPLES: dict[type, str] = {str: '"text"', list: "[a list]", dict: "a [table] of its own"}
Kind = TypeVar("Kind")


def read_toml(text: str) -> Problem:
    data = parse_toml(text)
    if data.get("format", FORMAT) != FORMAT:
        raise ProblemError(f"this release reads format {FORMAT} only; upgrade csp-tracer")
    if not data.keys() & {"domains", "variables", "grid"}:
        raise ProblemError(
            'there are no variables; write variables = "A, B, C" and values = "1..3", '
            "or a [domains] table with a line such as A = [1, 2] for each"
        )
    _check_keys(data, _KEYS)
    _refuse_misplaced_keys(data)

    limits.at_most(limits.VARIABLES, len(_get(data, "domains", dict)), "variables")
    declared = declared_domains(data)
    data = _spelled_as_declared(data, declared) if not text.isascii() else data
    if isinstance(data.get("order"), str):
        data["order"] = list(names_in(data["order"]))
    order = [frozen(name) for name in _get(data, "order", list)]
    # A key is always text. A name that `order` gives as a number is that number.
    names: dict[str, Variable] = {key: key for key in declared} | {plain(n): n for n in order}

    def variable(name: object) -> Variable:
        if plain(name := frozen(name)) not in declared:
            raise ProblemError(unknown("variable", name, declared))
        return names[plain(name)]

    domains = {names[key]: domain for key, domain in declared.items()}
    limits.at_most(limits.VALUES_IN_ALL, sum(map(len, domains.values())), "values in all")
    constraints: list[Constraint | str] = []
    for number, item in enumerate(_get(data, "constraints", list) + _get(data, "tables", list), 1):
        if isinstance(item, str):
            constraints.append(item)
            continue
        with located(f"constraint {number}"):
            constraints.append(_table(item, variable))
    with located("borders"):
        pairs = [(variable(a), variable(b)) for a, b in _borders(data.get("borders", []))]
        for first, second in pairs:
            if first == second:
                raise ProblemError(f"{label(first)} cannot border itself")
    with located("positions"):
        placed = grid_positions(data) | _get(data, "positions", dict)
        positions = {variable(key): at for key, at in placed.items()}
    with located("outlines"):
        outlines = {variable(key): at for key, at in _get(data, "outlines", dict).items()}
    with located("given"):
        given = {variable(key): frozen(x) for key, x in _get(data, "given", dict).items()}

    implied = "map" if pairs else None
    if "grid" in data and positions.keys() == domains.keys():
        implied = "grid"
    problem = Problem(
        domains,
        [*constraints, *borders(pairs)],
        title=_get(data, "title", str),
        positions=positions,
        picture=_get(data, "picture", str) or implied,
        outlines=outlines,
        description=_get(data, "description", str),
        given=given if "given" in data else None,
    )
    return problem.reordered(order) if order else problem


def _spelled_as_declared(data: dict[str, Any], domains: dict[str, Domain]) -> dict[str, Any]:
    """An accent may be typed in two ways, which look the same. [domains] has the last word."""
    lists = (values for values in domains.values() if isinstance(values, list))
    words = [*domains, *(x for values in lists for x in values if isinstance(x, str))]
    declared, exactly = {composed(word): word for word in words}, set(words)

    def respelled(item: Any, depth: int) -> Any:
        if isinstance(item, str):
            return item if item in exactly else declared.get(composed(item), item)
        if isinstance(item, dict) and depth < 12:
            return {respelled(key, 0): respelled(each, depth + 1) for key, each in item.items()}
        is_list = isinstance(item, list) and depth < 12
        return [respelled(each, depth + 1) for each in item] if is_list else item

    return {key: respelled(item, 0) for key, item in data.items()}


def _refuse_misplaced_keys(data: dict[str, Any]) -> None:
    """In TOML a key below a [table] belongs to that table, so it would become a variable."""
    for table in ("domains", "positions", "borders", "outlines", "given"):
        for key, value in data[table].items() if isinstance(data.get(table), dict) else ():
            meant = "constraints" if re.fullmatch(r"(?i)cons?trai?nt?s?", key) else key
            # A variable may be called "description", but its values are no sentence.
            is_text = key == "description" and isinstance(value, str) and ".." not in value
            is_given = key == "given" and isinstance(value, dict)
            is_text |= key == "grid" and isinstance(value, str) and "\n" in value
            is_text |= key == "variables" and "values" in data[table] and "variables" not in data
            if table == "given" and key in _get(data, "domains", dict):
                continue
            if (meant in TOP_KEYS or is_text or is_given) and meant not in data:
                raise ProblemError(
                    f"'{key}' stands inside [{table}]; move it above the first table, as {meant}"
                )


def _check_keys(table: dict[str, Any], known: tuple[str, ...]) -> None:
    for key in table:
        if key in (*TOP_KEYS, "description") and key not in known:
            raise ProblemError(f"'{key}' stands inside a table; move it above the first table")
        if key not in known:
            raise ProblemError(unknown("key", key, known))


def _get(table: dict[str, Any], key: str, kind: type[Kind]) -> Kind:
    value = table.get(key, kind())
    if not isinstance(value, kind):
        raise ProblemError(f"write {key} as {_EXAMPLES[kind]}")
    return value


def _table(item: object, variable: Callable[[object], Variable]) -> Table:
    if not isinstance(item, dict):
        raise ProblemError('write an "expression", or a table with variables and allowed rows')
    _check_keys(item, _TABLE_KEYS)
    scope = [variable(name) for name in _get(item, "variables", list)]
    rows = {key: frozen(_get(item, key, list)) for key in ("allowed", "forbidden") if key in item}
    return Table(scope, name=_get(item, "name", str), **rows)


def _borders(given: object) -> Iterator[tuple[object, object]]:
    """Either a table of each region's neighbours, or a list of pairs."""
    if isinstance(given, dict):
        for region in given:
            yield from ((region, neighbour) for neighbour in _get(given, region, list))
        return
    for pair in given if isinstance(given, list) else [given]:
        if not isinstance(pair, list) or len(pair) != 2:
            raise ProblemError('write pairs such as [["A", "B"], ["B", "C"]]')
        yield pair[0], pair[1]
