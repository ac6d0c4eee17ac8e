"""Clock times, weekdays and months compare as times do, however they are spelled."""

import ast
import datetime
import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

from ..errors import ProblemError
from ..names import Value, Variable, label
from .notation import Notation

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
MONTHS = (
    *("January", "February", "March", "April", "May", "June", "July"),
    *("August", "September", "October", "November", "December"),
)
_CLOCK = re.compile(r"(\d\d?)(?:[:.](\d\d)(?::(\d\d))?)? ?(?:([ap])\.?m\.?)?")
_UNORDERED = (ast.Eq, ast.NotEq, ast.In, ast.NotIn)
_EXAMPLES = {"time": "'9:00'", "weekday": "'Mon'", "month": "'May'", "date": "another date"}


class Time(NamedTuple):
    scale: str  # "time", "weekday", "month" or "date"
    number: int | Fraction  # of minutes, days or months


@lru_cache(4096, typed=True)
def time_of(value: Value) -> Time | None:
    if isinstance(value, datetime.time):
        return Time("time", value.hour * 60 + value.minute + Fraction(value.second, 60))
    if type(value) is datetime.date:
        return Time("date", value.toordinal())
    if not isinstance(value, str) or len(word := value.strip().lower()) < 3:
        return None
    for scale, names in (("weekday", WEEKDAYS), ("month", MONTHS)):
        for number, name in enumerate(names):
            is_usual = len(word) in (3, len(name)) or word in ("tues", "thur", "thurs", "sept")
            if is_usual and name.lower().startswith(word):
                return Time(scale, number)
    return _clock_time({"noon": "12pm", "midday": "12pm"}.get(word, word))


def _clock_time(word: str) -> Time | None:
    if not (found := _CLOCK.fullmatch(word)) or not (found[4] or ":" in word):
        return None
    hour, minute, second = (int(part or 0) for part in found.groups()[:3])
    if hour > (12 if found[4] else 24) or minute > 59:
        return None
    if found[4]:
        hour = hour % 12 + (12 if found[4] == "p" else 0)
    return Time("time", hour * 60 + minute + Fraction(second, 60))


def spelled_as_in(domain: Sequence[Value], value: Value) -> Value:
    """The domain's own spelling of a time, such as "9:00" for "9am". Other values stay."""
    if not isinstance(value, str | datetime.time) or not (time := time_of(value)):
        return value
    same = [each for each in domain if time_of(each) == time]
    return same[0] if len(same) == 1 else value


class Calendar:
    """Marks the names and constants that are compared or added as times, with an attribute
    `as_number`. Elsewhere, as in len(A), they stay the text that they are."""

    def __init__(self, notation: Notation) -> None:
        self.notation = notation
        self._needs_the_order: list[str] = []

    @cached_property
    def times(self) -> Mapping[Variable, Sequence[Time]]:
        """Of each variable whose values are all on one scale."""
        found = {}
        for variable, domain in self.notation.domains.items():
            if domain and (first := time_of(domain[0])):
                times = [t for t in map(time_of, domain) if t and t.scale == first.scale]
                if len(times) == len(domain):
                    found[variable] = times
        return found

    @cached_property
    def has_two_spellings(self) -> bool:
        """Of one time, such as 1pm and 13:00."""
        values = {x for variable in self.times for x in self.notation.domains[variable]}
        return len(set(map(time_of, values))) < len(values)

    @cached_property
    def _sunday_is_first(self) -> bool:
        weeks = [times for times in self.times.values() if Time("weekday", 6) in times[1:]]
        return not weeks and any(t[1:] and t[0] == ("weekday", 6) for t in self.times.values())

    def number(self, value: Value) -> int | Fraction:
        scale, number = time_of(value) or Time("", 0)
        return -1 if (scale, number) == ("weekday", 6) and self._sunday_is_first else number

    def mark(self, tree: ast.expr) -> list[str]:
        """Return the warnings."""
        self._needs_the_order = []
        for node in ast.walk(tree) if self.times else ():
            match node:
                case ast.Compare(left, ops, others):
                    is_ordered = not all(isinstance(op, _UNORDERED) for op in ops)
                    self._compare([left, *others], is_ordered)
                case ast.Call(ast.Name("all_different" | "count"), sides):
                    self._compare(sides, False)
                case ast.BinOp() if self._sum(node) is not None:
                    self._as_numbers(node, True)
        return [*filter(None, map(self._wraps_round, dict.fromkeys(self._needs_the_order)))]

    def _compare(self, sides: list[ast.expr], is_ordered: bool) -> None:
        items = [item for side in sides for item in getattr(side, "elts", [side])]
        scales = [self._scale(item) for item in items]
        if scales and all(scales) and len(set(scales)) == 1:
            for item in items:
                self._as_numbers(item, is_ordered)
            return
        for item, scale in zip(items, scales, strict=True):
            is_worked_out = isinstance(item, ast.BinOp)
            if scale and not isinstance(item, ast.Constant):
                other = next(x for x, its in zip(items, scales, strict=True) if its != scale)
                is_a_number = isinstance(other, ast.Constant) and not isinstance(other.value, str)
                if is_worked_out or (is_ordered and is_a_number):
                    raise ProblemError(
                        f"{self._text(item)} is a {scale} and {self._text(other)} is not; "
                        f"compare it with a {scale}, such as {_EXAMPLES[scale]}"
                    )

    def _scale(self, node: ast.expr) -> str:
        match node:
            case ast.Name(name) if times := self.times.get(self.notation.variable(name)):
                return times[0].scale
            case ast.Constant(value) if time := time_of(value):
                return time.scale
            case ast.Call(ast.Name("min" | "max"), [first, *others]):
                scales = {*map(self._scale, [*getattr(first, "elts", [first]), *others])}
                return scales.pop() if len(scales) == 1 else ""
            case ast.BinOp():
                return self._sum(node) or ""
        return ""

    def _sum(self, node: ast.BinOp) -> str | None:
        """A time plus a number is a time, and one less another is a number: "". None if the node
        is no sum of times."""
        terms = _signed_terms(node)
        timed = [
            (sign, scale) for sign, term in terms if terms[1:] and (scale := self._scale(term))
        ]
        if not timed or all(sign > 0 and self._is_text(term) for sign, term in terms):
            return None
        weight = sum(sign for sign, _ in timed)
        if weight not in (0, 1) or len({scale for _, scale in timed}) > 1:
            raise ProblemError("add a number to a time, or take one time from another of its kind")
        return timed[0][1] if weight else ""

    def _is_text(self, node: ast.expr) -> bool:
        """Words are joined by +."""
        if isinstance(node, ast.Name):
            return all(isinstance(value, str) for value in self.notation.domain(node.id))
        return isinstance(node, ast.Constant) and isinstance(node.value, str)

    def _as_numbers(self, node: ast.expr, is_ordered: bool) -> None:
        if isinstance(node, ast.BinOp):
            parts = [term for _, term in _signed_terms(node) if self._scale(term)]
        else:
            parts = getattr(node, "args", None) or getattr(node, "elts", [])
        for part in parts:
            self._as_numbers(part, True)
        if isinstance(node, ast.Name | ast.Constant):
            vars(node)["as_number"] = self.number
        if isinstance(node, ast.Name) and is_ordered:
            self._needs_the_order.append(node.id)

    def _wraps_round(self, name: str) -> str:
        """11:00, 12:00, 1:00; or Nov, Dec, Jan."""
        domain = self.notation.domain(name)
        falls = [(a, b) for a, b in pairwise(domain) if self.number(a) > self.number(b)]
        if len(domain) < 3 or len(falls) != 1 or self.number(domain[-1]) > self.number(domain[0]):
            return ""
        late, early = map(label, falls[0])
        is_a_clock = self.times[self.notation.variable(name)][0].scale == "time"
        cure = "write pm for the afternoon, or compare" if is_a_clock else "compare"
        return (
            f"{early} counts as earlier than {late}, though it is listed after it; "
            f"{cure} index(A, [...]) for an order of your own"
        )

    def _text(self, node: ast.expr) -> str:
        return label(self.notation.text(node))


def _signed_terms(node: ast.BinOp) -> list[tuple[int, ast.expr]]:
    """Of a sum. A product is one term."""
    terms: list[tuple[int, ast.expr]] = []
    rest: ast.expr = node
    while isinstance(rest, ast.BinOp) and isinstance(rest.op, ast.Add | ast.Sub):
        terms.append((1 if isinstance(rest.op, ast.Add) else -1, rest.right))
        rest = rest.left
    return [(1, rest), *reversed(terms)]
