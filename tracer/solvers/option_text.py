"""Search options as text, such as WA=red,Q=green. Flags and links both hold them so."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from typing import Any, TypeVar

from ..model.errors import TracerError, located
from ..model.names import Value, Variable, composed, label, plain, unknown
from ..model.problem import Problem
from .options import SearchOptions

Item = TypeVar("Item")
_MOST_COMMAS_IN_A_NAME = 6
_ARROW = ":|->|→"  # the ways to write one, as a pattern


def options_from(problem: Problem, flags: Mapping[str, Any]) -> SearchOptions:
    options, reader = dict(flags), _Reader(problem)
    items: dict[str, Callable[[str], Any]] = {
        "order": reader.variable,
        "cutset": reader.variable,
        "given": reader.move,
        "start": reader.move,
        "choices": reader.move_or_arc,
        "arcs": reader.arc,
    }
    for name, read in items.items():
        if (text := options.get(name)) is not None:
            with located(f"--{name}"):
                found = list(_each(text, read))
                options[name] = _assignment(found) if read == reader.move else found
    with located("--split"):
        options["splits"] = [*map(reader.half, options.get("splits") or ())] or None
    return SearchOptions(**options)


def moves_text(moves: Iterable[tuple[Variable, Value]]) -> str:
    return ",".join(f"{plain(variable)}={plain(value)}" for variable, value in moves)


def arcs_text(arcs: Iterable[tuple[Variable, Iterable[Variable]]]) -> str:
    return ",".join(":".join(map(plain, [variable, *against])) for variable, against in arcs)


def half_text(variable: Variable, values: Iterable[Value]) -> str:
    return f"{plain(variable)}={','.join(map(plain, values))}"


def _each(text: str, read: Callable[[str], Item]) -> Iterator[Item]:
    """A comma ends an item, unless the item is a name that has one."""
    pieces, start = text.split(","), 0
    while start < len(pieces):
        if not pieces[start].strip():
            start += 1
            continue
        errors = []
        for end in range(start + 1, min(start + _MOST_COMMAS_IN_A_NAME, len(pieces)) + 1):
            try:
                yield read(",".join(pieces[start:end]))
                break
            except TracerError as error:
                errors.append(error)
        else:
            raise errors[0]
        start = end


def _assignment(moves: list[tuple[Variable, Value]]) -> dict[Variable, Value]:
    values: dict[Variable, Value] = {}
    for variable, value in moves:
        if values.setdefault(variable, value) != value:
            raise TracerError(f"{label(variable)} is given two values")
    return values


class _Reader:
    def __init__(self, problem: Problem) -> None:
        self.domains, self.variables = problem.domains, _by_spelling(problem.variables)

    def variable(self, name: str) -> Variable:
        variable: Variable = _named("variable", name, self.variables)
        return variable

    def value(self, variable: Variable, name: str) -> Value:
        return _named(f"value of {label(variable)}", name, _by_spelling(self.domains[variable]))

    def move(self, text: str) -> tuple[Variable, Value]:
        variable, rest = self._subject(text, "=", "write each as VARIABLE=VALUE")
        return variable, self.value(variable, rest)

    def half(self, text: str) -> tuple[Variable, list[Value]]:
        variable, rest = self._subject(text, "=", "write it as VARIABLE=VALUE,VALUE")
        return variable, [*_each(rest.strip().strip("{}"), lambda x: self.value(variable, x))]

    def arc(self, text: str) -> tuple[Variable, Any]:
        form = "write each arc as X:Y, or for a wider constraint as X:Y:Z"
        variable, rest = self._subject(text, _ARROW, form)
        if composed(rest.strip()) in self.variables or not re.search(_ARROW, rest):
            return variable, self.variable(rest)
        return variable, tuple(map(self.variable, re.split(_ARROW, rest)))

    def move_or_arc(self, text: str) -> tuple[Variable, Any]:
        if not re.search(_ARROW, text):
            return self.move(text)
        with suppress(TracerError):  # a name may hold either sign
            return self.arc(text)
        return self.move(text) if "=" in text else self.arc(text)

    def _subject(self, text: str, sign: str, form: str) -> tuple[Variable, str]:
        """The variable before the sign, which a name may hold too, and the text after it."""
        cuts = [(text[: found.start()], text[found.end() :]) for found in re.finditer(sign, text)]
        if not cuts:
            raise TracerError(form)
        known = (cut for cut in reversed(cuts) if composed(cut[0].strip()) in self.variables)
        name, rest = next(known, cuts[0])
        return self.variable(name), rest


def _by_spelling(things: Iterable[Any]) -> dict[str, Any]:
    return {composed(plain(thing)).strip(): thing for thing in things}


def _named(what: str, name: str, spelled: Mapping[str, Any]) -> Any:
    if (name := composed(name.strip())) not in spelled:
        raise TracerError(unknown(what, name, spelled))
    return spelled[name]
