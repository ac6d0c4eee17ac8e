"""Supports in a long linear constraint, found by sets of partial sums and not row by row."""

import operator
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from math import gcd, lcm

from ...model.expressions.arithmetic import exact
from ...model.expressions.linear import Linear
from ...model.names import Value, Variable

_TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
Terms = list[set[int]]  # what each variable can add to the sum


class Sum:
    """One linear comparison, in whole numbers, with its largest terms first."""

    def __init__(self, linear: Linear, domains: Mapping[Variable, Sequence[Value]]) -> None:
        terms = {
            variable: {value: factor * Fraction(exact(value)) for value in domains[variable]}
            for variable, factor in linear.coefficients.items()
        }
        every = [linear.total, *(term for own in terms.values() for term in own.values())]
        scale = lcm(*(number.denominator for number in every))
        largest_first = sorted(terms, key=lambda v: -max(map(abs, terms[v].values()), default=0))
        self.terms = {v: {x: int(t * scale) for x, t in terms[v].items()} for v in largest_first}
        self.sign, self.total = linear.sign, int(linear.total * scale)
        self._latest: tuple[Terms, Terms] = [], []

    def unsupported(
        self, variable: Variable, live: Mapping[Variable, Iterable[Value]]
    ) -> set[Value]:
        if variable not in self.terms:
            return set()
        terms = [{own[value] for value in live[v]} for v, own in self.terms.items()]
        if terms != self._latest[0]:  # one pass answers for every variable
            supported = self._in_equation if self.sign == "==" else self._in_bounds
            self._latest = terms, supported(terms)
        kept = self._latest[1][list(self.terms).index(variable)]
        return {value for value in live[variable] if self.terms[variable][value] not in kept}

    def _in_equation(self, terms: Terms) -> Terms:
        """Forwards, the sums that can be reached. Backwards, those that lead to the total."""
        reached = [{0}]
        for own, (least, most) in zip(terms, self._windows(terms), strict=True):
            reached.append({s + t for s in reached[-1] for t in own if least <= s + t <= most})
        leading, kept = reached.pop(), []
        for own, before in zip(reversed(terms), reversed(reached), strict=True):
            steps = [(s, t) for s in before for t in own if s + t in leading]
            leading = {s for s, _ in steps}
            kept.append({t for _, t in steps})
        return kept[::-1]

    def _in_bounds(self, terms: Terms) -> Terms:
        """For any other sign, if anything is a support, the others' least or greatest sum is."""
        least, most = sum(map(min, terms)), sum(map(max, terms))
        holds = _TESTS.get(self.sign, operator.ne)
        kept = []
        for own in terms:
            rests = least - min(own), most - max(own)
            kept.append({t for t in own if any(holds(t + rest, self.total) for rest in rests)})
        return kept

    def _windows(self, terms: Terms) -> list[tuple[int, int]]:
        """After each term, the sums from which the rest can still make the total."""
        windows = [(self.total, self.total)]  # from the last term backwards
        for own in reversed(terms[1:]):
            least, most = windows[-1]
            windows.append((least - max(own), most - min(own)))
        return windows[::-1]

    def work(self) -> int:
        """At most how many sums one pass forms."""
        terms = [set(own.values()) or {0} for own in self.terms.values()]
        if self.sign != "==":
            return sum(map(len, terms))
        step = gcd(*(t - min(own) for own in terms for t in own)) or 1
        sums, span, total = 1, 0, 0
        for own, (least, most) in zip(terms, self._windows(terms), strict=True):
            total, span = total + sums * len(own), span + max(own) - min(own)
            sums = min(sums * len(own), min(span, most - least) // step + 1)
        return total
