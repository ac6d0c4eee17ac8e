"""Constraints written as text, such as "abs(A - B) == 1"."""

import ast
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import nullcontext, suppress
from decimal import Decimal
from itertools import combinations, pairwise
from math import comb
from operator import itemgetter

from .. import limits
from ..constraint import AllDifferent, Expression, Family, different
from ..errors import ProblemError, located, warn, without_warnings
from ..names import Value, Variable, composed, label, listed, shortened
from .arithmetic import exact
from .evaluator import Evaluator, evaluator
from .expansion import Expander, Lines, is_shorthand
from .linear import linear_parts
from .notation import Misspelled, Notation
from .readings import chained_implications, reversed_arrow, rounds_differently, whole_lines
from .spellings import respelled
from .times import Calendar
from .type_checker import TypeChecker

_MOST_DIVISIONS_TO_TRY = 200
_MOST_SLIPS_TO_MEND = 10
_ROUNDING = (
    "a negative number is divided, and here that rounds down: -3 div 2 is -2, and -3 mod 2 is 1; "
    "MiniZinc and C round the other way, to -1 and -1"
)


class ExpressionReader:
    """Reads the expressions of one problem."""

    def __init__(self, domains: Mapping[Variable, Sequence[Value]], lines: Lines) -> None:
        self.notation = Notation(domains)
        self.types, self.calendar = TypeChecker(self.notation), Calendar(self.notation)
        self.expander = Expander(self.notation, lines)
        self.different_pairs: dict[frozenset[Variable], Expression] = {}
        self.warned_at: dict[str, str] = {}  # each warning is given at its first constraint only
        self._is_inexact: dict[str, bool] = {}
        self._groups: set[frozenset[Variable]] = set()  # of each all_different so far
        self._divisions_tried = 0

    def read(self, text: str) -> list[Expression]:
        """One constraint; or one for each case of a `for`, and each pair of an `all_different`."""
        with located(place := f'constraint "{shortened(label(text), 60)}"'):
            limits.at_most(limits.EXPRESSION_LENGTH, len(text), "characters")
            try:
                constraints, warnings = self._read(text)
            except Misspelled as slip:
                raise ProblemError(slip.advice + self._corrected(text, slip)) from None
            if warnings and self.warned_at.setdefault(warnings[0], place) == place:
                warn(f"{place}: {warnings[0]}")
            return constraints

    def _read(self, text: str) -> tuple[list[Expression], list[str]]:
        tree = self.notation.parse(text)
        warnings = [*reversed_arrow(tree, text), *chained_implications(tree, self.notation)]
        warnings += whole_lines(tree, self.notation)
        read = self._family if is_shorthand(tree) else self._spelled_out
        return read(tree, text.strip(), warnings), warnings

    def _corrected(self, text: str, slip: Misspelled) -> str:
        """The line with its slips put right; or nothing, if it would still be refused."""
        with suppress(ProblemError), without_warnings():
            for _ in range(_MOST_SLIPS_TO_MEND):
                text = respelled(composed(text), slip.wrong, slip.right)
                try:
                    self._read(text)
                    return f': "{shortened(label(text), 120)}"'
                except Misspelled as another:
                    slip = another
        return ""

    def _family(self, tree: ast.expr, text: str, warnings: list[str]) -> list[Expression]:
        """Each case is read from its own text, which is then its name."""
        try:
            cases = [(case, self.notation.text(each)) for case, each in self.expander.cases(tree)]
        except RecursionError:
            raise ProblemError("it is nested too deeply; write a long sum as sum(...)") from None
        family, by_case = Family(text, [], self.notation.variables), {}
        for case, line in cases:
            with located(f"where {case}") if case else nullcontext():
                by_case[case] = self._spelled_out(self.notation.parse(line), line, warnings)
            family.members += by_case[case]
            limits.at_most(limits.CONSTRAINTS, len(family.members), "constraints")
        widest = max((len(member.scope) for member in family.members), default=0)
        for case, members in by_case.items():
            for member in members:
                member.family = family
                domain = self.notation.domains[member.scope[0]]
                if len(member.scope) == 1 < widest and not any(
                    member.holds({member.scope[0]: value}) for value in domain
                ):
                    fault = f"where {case} it is {member}, which never holds"
                    warnings.append(f"{fault}; leave such cases out, as with if i < j")
        return family.members

    def _spelled_out(self, tree: ast.expr, text: str, warnings: list[str]) -> list[Expression]:
        warnings += self.calendar.mark(tree)
        whole = self._constraint(tree, text)
        warnings += self.types.check(tree) + self._rounding(tree)
        parts = _conjuncts(tree)
        is_split = any(map(_all_different_terms, parts))
        warnings += filter(None, map(self._late_pruning, parts if is_split else [tree]))
        return [each for part in parts for each in self._split(part)] if is_split else [whole]

    def _rounding(self, tree: ast.expr) -> list[str]:
        divisions = (node for node in ast.walk(tree) if isinstance(node, ast.Mod | ast.FloorDiv))
        if not any(divisions) or self._divisions_tried > _MOST_DIVISIONS_TO_TRY:
            return []
        self._divisions_tried += 1
        names = _names_in(tree)
        with suppress(RecursionError):
            if rounds_differently(tree, self._slots(names), [*map(self.notation.domain, names)]):
                return [_ROUNDING]
        return []

    def _constraint(self, tree: ast.expr, text: str = "") -> Expression:
        names = _names_in(tree)
        evaluate = evaluator(tree, self._slots(names))
        if not names:
            raise ProblemError("it mentions no variable; quote names with backticks: `New York`")
        scope = map(self.notation.variable, names)
        constraint = Expression(scope, lambda *row: evaluate(row), text or self.notation.text(tree))
        if len(names) > 2:
            constraint.linear = linear_parts(_links(tree), self.notation.variable)
        return constraint

    def _slots(self, names: list[str]) -> dict[str, Evaluator]:
        return {name: self._getter(name, slot) for slot, name in enumerate(names)}

    def _getter(self, name: str, slot: int) -> Evaluator:
        if name not in self._is_inexact:
            domain = self.notation.domain(name)
            self._is_inexact[name] = any(isinstance(x, float | Decimal | tuple) for x in domain)
        return (lambda row: exact(row[slot])) if self._is_inexact[name] else itemgetter(slot)

    def _late_pruning(self, tree: ast.expr) -> str:
        """Forward checking waits until a constraint has only one variable left."""
        links, width = _links(tree), len(_names_in(tree))
        if width < 3 or all(len(_names_in(link)) in (0, width) for link in links):
            return ""
        pieces = listed((f'"{shortened(self._text(link), 40)}"' for link in links), ", ", most=6)
        return (
            f"this is one constraint on {width} variables, so it prunes and rejects late; "
            f"for the usual trace split it into {pieces}"
        )

    def _text(self, tree: ast.expr) -> str:
        return label(self.notation.text(tree)) if len(_names_in(tree)) < 30 else "a long sum"

    def _split(self, part: ast.expr) -> list[Expression]:
        if not (terms := _all_different_terms(part)):
            return [self._constraint(part)]
        if all(isinstance(term, ast.Name) for term in terms):
            variables = frozenset(self.notation.variable(getattr(t, "id", "")) for t in terms)
            if variables in self._groups and len(variables) == len(terms):
                return []
            self._groups.add(variables)
        pairs = list(self._pairs(terms))
        new = [pair for pair, is_new in pairs if is_new]
        if new and len(pairs) > 1:
            group = AllDifferent(self._constraint(part), [pair for pair, _ in pairs])
            for pair in new:
                pair.group = group
        return new

    def _pairs(self, terms: list[ast.expr]) -> Iterator[tuple[Expression, bool]]:
        """Each pair, and whether it is new: a row and a box may share one."""
        limits.at_most(limits.CONSTRAINTS, comb(len(terms), 2), "pairs")
        for left, right in combinations(terms, 2):
            if isinstance(left, ast.Name) and isinstance(right, ast.Name):
                ends = self.notation.variable(left.id), self.notation.variable(right.id)
                if is_new := (key := frozenset(ends)) not in self.different_pairs:
                    self.different_pairs[key] = (
                        self._constraint(ast.Compare(left, [ast.NotEq()], [right]))
                        if self.calendar.has_two_spellings
                        else different(*ends)
                    )
                yield self.different_pairs[key], is_new
            elif not (isinstance(left, ast.Constant) and isinstance(right, ast.Constant)):
                yield self._constraint(ast.Compare(left, [ast.NotEq()], [right])), True
            elif left.value == right.value:
                raise ProblemError(f"{left.value!r} is listed twice")


def _names_in(tree: ast.expr) -> list[str]:
    """The placeholders, as they are first written."""
    names = (n for n in ast.walk(tree) if isinstance(n, ast.Name) and re.fullmatch(r"_\d+", n.id))
    return list(dict.fromkeys(name.id for name in sorted(names, key=lambda n: n.col_offset)))


def _conjuncts(tree: ast.expr) -> list[ast.expr]:
    return tree.values if isinstance(tree, ast.BoolOp) and isinstance(tree.op, ast.And) else [tree]


def _links(tree: ast.expr) -> list[ast.expr]:
    """The conjuncts, with A < B < C as A < B and B < C."""
    links: list[ast.expr] = []
    for part in _conjuncts(tree):
        if isinstance(part, ast.Compare):
            sides = zip(part.ops, pairwise([part.left, *part.comparators]), strict=True)
            links += [ast.Compare(left, [op], [right]) for op, (left, right) in sides]
        else:
            links.append(part)
    return links


def _all_different_terms(node: ast.expr) -> list[ast.expr]:
    match node:
        case ast.Call(ast.Name("all_different"), [ast.List(terms) | ast.Tuple(terms)]):
            return terms
        case ast.Call(ast.Name("all_different"), terms) if len(terms) > 1:
            return terms
    return []
