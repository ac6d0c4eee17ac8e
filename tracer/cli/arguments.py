"""How the text of a flag becomes Python values, and what commands say when they end."""

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from ..model.errors import TracerError, located, warn
from ..model.names import Value, Variable, composed, label, plain, unknown
from ..model.problem import Problem
from ..problems.loading import load
from ..results.advice import cut_short
from ..solvers.options import SearchOptions
from .flags import READING, SEARCH, among


def loaded(source: str | Path, flags: Mapping[str, Any]) -> Problem:
    return load(source, **among(READING, flags))


def search_options(problem: Problem, flags: Mapping[str, Any]) -> SearchOptions:
    readers = {"order": _variables, "choices": _moves, "given": _given, "arcs": _arcs}
    readers |= {"start": _given, "cutset": _variables}
    options = among(SEARCH, flags)
    for name, read in readers.items():
        if (text := options.get(name)) is not None:
            with located(f"--{name}"):
                options[name] = read(problem, _items(text))
    with located("--split"):
        options["splits"] = [_half(problem, text) for text in options.get("splits") or ()] or None
    return SearchOptions(**options)


def _half(problem: Problem, text: str) -> tuple[Variable, list[Value]]:
    name, equals, values = text.rpartition("=")
    if not equals:
        raise TracerError("write it as VARIABLE=VALUE,VALUE")
    moves = _moves(problem, [f"{name}={value}" for value in _items(values.strip().strip("{}"))])
    return _variables(problem, [name])[0], [value for _, value in moves]


def _variables(problem: Problem, names: Iterable[str]) -> list[Variable]:
    return [_named("variable", name.strip(), problem.variables) for name in names]


def _moves(problem: Problem, items: Iterable[str]) -> list[tuple[Variable, Value]]:
    moves = []
    for name, equals, value in (item.rpartition("=") for item in items):
        if not equals:
            raise TracerError("write each as VARIABLE=VALUE")
        (variable,) = _variables(problem, [name])
        what = f"value of {label(variable)}"
        moves.append((variable, _named(what, value.strip(), problem.domains[variable])))
    return moves


def _given(problem: Problem, items: Iterable[str]) -> dict[Variable, Value]:
    given: dict[Variable, Value] = {}
    for variable, value in _moves(problem, items):
        if given.setdefault(variable, value) != value:
            raise TracerError(f"{label(variable)} is given two values")
    return given


def _arcs(problem: Problem, items: Iterable[str]) -> list[tuple[Variable, Any]]:
    arcs: list[tuple[Variable, Any]] = []
    for item in items:
        variable, *against = _variables(problem, re.split(":|->|→", item))
        if not against:
            raise TracerError("write each arc as X:Y, or for a wider constraint as X:Y:Z")
        arcs.append((variable, tuple(against) if against[1:] else against[0]))
    return arcs


def span(option: str, text: str) -> range:
    """ "5:7" or "6", with both ends included."""
    if not (ends := re.fullmatch(r"(\d{1,4})(?::(\d{1,4}))?", text.strip())):
        raise TracerError(f"{option} takes a number or a range, such as 5:7, not '{label(text)}'")
    return range(int(ends[1]), int(ends[2] or ends[1]) + 1)


def warn_incomplete(problem: Problem, used: Sequence[str], options: SearchOptions) -> None:
    go_on = f"go on with --max-steps {(options.max_steps or 1) * 10}"
    warn(cut_short(problem, used, options, go_on))


def report(files: list[Path]) -> None:
    many = f"{len(files)} files, {label(files[0])} to {label(files[-1])}"
    print("Wrote", many if len(files) > 2 else " and ".join(map(label, files)))


def _items(text: str) -> list[str]:
    return [item.strip() for item in re.split(r",(?![^(]*\))", text) if item.strip()]


def _named(what: str, name: str, things: Iterable[Any]) -> Any:
    spelled, name = {composed(plain(thing)): thing for thing in things}, composed(name)
    if name not in spelled:
        raise TracerError(unknown(what, name, spelled))
    return spelled[name]
