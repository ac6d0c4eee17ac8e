"""Save a problem in the form that `toml_reader` reads."""

import datetime
import json
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from numbers import Real
from pathlib import Path

from ..files import PathName, write_text
from ..model import limits
from ..model.constraint import Constraint, Expression, Table
from ..model.errors import ProblemError, located, without_warnings
from ..model.names import Value, label, plain
from ..model.problem import Problem
from ..model.rules import Rule, as_written, rules_of
from .toml_reader import FORMAT, read_toml


def save(problem: Problem, path: PathName) -> None:
    """Write a problem made of expressions and tables as TOML. It loads back equal."""
    target = Path(path).expanduser()
    with located(f"cannot save {label(path)}"):
        if target.suffix.lower() != ".toml":
            raise ProblemError("a problem file's name ends in .toml")
        text = toml_text(problem)
    write_text(target, text)


def toml_text(problem: Problem) -> str:
    # Families, and two all_different that share a pair, may not read back as the same pairs.
    rules = rules_of(problem)
    for each in (as_written(rules), rules, [Rule(c, [c]) for c in problem.constraints]):
        text = "\n".join(_lines(problem, each)) + "\n"
        limits.at_most(limits.FILE_BYTES, len(text.encode(errors="replace")), "bytes")
        with without_warnings(), suppress(ProblemError):
            if read_toml(text) == problem:
                return text
    raise ProblemError("its names or values would not load back the same")


def _lines(problem: Problem, rules: Sequence[Rule]) -> Iterator[str]:
    # A range such as A..D goes by the order that it was written under.
    families = (c.family for c in problem.constraints if isinstance(c, Expression))
    orders = (tuple(family.declared) for family in families if family)
    declared = next((o for o in orders if {*o} == {*problem.variables}), problem.variables)
    yield f"format = {FORMAT}"
    yield f"title = {_toml(problem.title)}"
    if problem.description:
        yield f"description = {_toml(problem.description)}"
    if problem.picture or "picture" in problem.domains:
        yield f"picture = {_toml(problem.picture or '')}"
    odd = (not isinstance(n, str) or re.search(r"^order$|,|\.\.|…", n) for n in declared)
    if declared != problem.variables or any(odd):
        yield f"order = {_toml(problem.variables)}"
    if "borders" in problem.domains:
        yield "borders = []"
    yield "constraints = ["
    yield from (f"    {_constraint(rule.stated)}," for rule in rules)
    yield "]\n\n[domains]"
    yield from (f"{_key(name)} = {_domain(problem.domains[name])}" for name in declared)
    if problem.given or problem.picture == "sudoku":
        yield "\n[given]"
        yield from (f"{_key(name)} = {_toml(value)}" for name, value in problem.given.items())
    for table, places in (("positions", problem.positions), ("outlines", problem.outlines)):
        if places:
            yield f"\n[{table}]"
            yield from (f"{_key(name)} = {_toml(place)}" for name, place in places.items())


def _constraint(constraint: Constraint) -> str:
    if isinstance(constraint, Expression):
        return _toml(constraint.name)
    if not isinstance(constraint, Table):
        raise ProblemError(f"{constraint} is a Python function; write it as an expression or table")
    kind = "allowed" if constraint.allows else "forbidden"
    fields = {"name": constraint.name, "variables": constraint.scope, kind: tuple(constraint.rows)}
    return "{ " + ", ".join(f"{key} = {_toml(value)}" for key, value in fields.items()) + " }"


def _domain(values: tuple[Value, ...]) -> str:
    whole_numbers = len(values) > 4 and all(type(value) is int for value in values)
    if whole_numbers and values == tuple(range(values[0], values[0] + len(values))):
        return f'"{values[0]}..{values[-1]}"'
    return _toml(values)


def _key(name: object) -> str:
    text = plain(name)
    return text if re.fullmatch(r"[A-Za-z0-9_-]+", text) else _toml(text)


def _toml(value: object) -> str:
    match value:
        case str():
            return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
        case Real():
            return str(value).lower()
        case datetime.date() | datetime.time():
            return value.isoformat()
        case tuple():
            return "[" + ", ".join(map(_toml, value)) + "]"
    raise ProblemError(f"TOML cannot hold {label(value)}; use words and numbers")
