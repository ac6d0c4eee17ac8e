"""A cursor over a typed line, which knows the names of one problem."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from ...model.colours import COLOUR_NAMES
from ...model.errors import TracerError
from ...model.names import Value, Variable, label, shortened, unknown
from ...model.problem import Problem


@lru_cache(2000)
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.I)


class Names:
    """Finds one of some things by its name: exactly if it can, and else in any case."""

    def __init__(self, things: Iterable[Any], short_forms: bool = False) -> None:
        self.exact = {label(thing): thing for thing in things}
        firsts = {name[:1]: thing for name, thing in self.exact.items()}
        if short_forms and len(firsts) == len(self.exact) and all(map(str.isalpha, self.exact)):
            colours = {c: self.exact[c[0]] for c in (*COLOUR_NAMES, "white") if c[0] in self.exact}
            self.exact = firsts | colours | self.exact  # r for red, and red for r
        for name, thing in list(self.exact.items()):  # x_1 is also x1, and Q1 also Q_1
            if numbered := re.fullmatch(r"([^\W\d_]+)_?(\d+)", name):
                for gap in ("", "_"):
                    self.exact.setdefault(gap.join(numbered.groups()), thing)
        self.loose = {name.casefold(): thing for name, thing in reversed(self.exact.items())}
        longest_first = sorted(filter(None, self.exact), key=len, reverse=True)
        options = "|".join(re.escape(name).replace(r"\-", "[-−]") for name in longest_first)
        name, end = options or "(?!)", r"""(?!\w|\.\d|'(?!s\b)\w)(?:['"`](?!s\b))?"""
        self.pattern = re.compile(rf"""\s*['"`]?({name}){end}""", re.I)
        self.anonymous = rf"""\s*['"`]?(?:{name}){end}"""

    def thing(self, name: str) -> Any:
        if name in self.exact:
            return self.exact[name]
        return self.loose.get(name.replace("−", "-").casefold())


class Scanner:
    """`rest` is what is left of the line. Methods that return something found also pass it."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.variables = Names(problem.variables)
        self.values = {v: Names(domain, short_forms=True) for v, domain in problem.domains.items()}
        self.rest = ""

    def take(self, pattern: str) -> bool:
        if match := _compiled(pattern).match(self.rest):
            self.rest = self.rest[match.end() :]
        return bool(match)

    def taken_since(self, before: str) -> str:
        """`before` is what `rest` was then."""
        return before.removesuffix(self.rest)

    def reaches_the_end(self, gap: str = r"\s*") -> bool:
        """After a gap, which it passes. A comment ends a line too."""
        self.take(gap)
        return not self.rest or (self.rest.startswith(("#", "//")) and not self.sees_variable())

    def sees(self, pattern: str) -> bool:
        return bool(_compiled(pattern).match(self.rest))

    def sees_variable(self, then: str = "") -> bool:
        """Is a variable next, followed by this pattern?"""
        match = self.variables.pattern.match(self.rest)
        return bool(match and _compiled(then).match(self.rest, match.end()))

    def sees_variable_and_value(self) -> bool:
        match = self.variables.pattern.match(self.rest)
        values = self.values.get(self.variables.thing(match[1])) if match else None
        return bool(match and values and values.pattern.match(self.rest[match.end() :]))

    def sees_value(self, variable: Variable) -> bool:
        return bool(self.values[variable].pattern.match(self.rest))

    def variable(self) -> Variable:
        found: Variable = self._name(self.variables) if self.sees_variable() else None
        if found is None:
            raise TracerError(unknown("variable", self._next_word(), self.problem.variables))
        return found

    def value(self, variable: Variable) -> Value:
        if self.sees_value(variable):
            return self._name(self.values[variable])
        if not (found := self._next_word()):
            raise TracerError(f"a value must follow {label(variable)}")
        domain = self.problem.domains[variable]
        raise TracerError(unknown(f"value of {label(variable)}", found, domain))

    def _name(self, names: Names) -> Any:
        match = names.pattern.match(self.rest)
        assert match
        self.rest = self.rest[match.end() :]
        return names.thing(match[1])

    def _next_word(self) -> str:
        text = self.rest.strip()
        return shortened(re.split(r"[\s=,;:}]", text)[0] or text, 20)
