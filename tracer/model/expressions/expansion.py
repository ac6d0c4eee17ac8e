"""Spell out shorthand: `for` clauses, ranges such as Q1..Q6, and names such as Q[i]."""

import ast
import copy
import re
from collections.abc import Iterator, Mapping, Sequence
from operator import itemgetter
from typing import Any

from .. import limits
from ..errors import ProblemError, located, warn
from ..names import Variable, label, listed, plain
from .evaluator import evaluator
from .notation import Notation

Bindings = Mapping[str, ast.expr]  # what each loop's name stands for
Lines = Mapping[str, Sequence[Sequence[Variable]]]  # a grid's "rows" and "columns"
_COMPREHENSIONS = (ast.ListComp, ast.GeneratorExp, ast.SetComp)
_OF_ANY_NUMBER = ("sum", "min", "max", "all_different")


def is_shorthand(tree: ast.expr) -> bool:
    return any(
        isinstance(node, ast.BitOr | ast.comprehension)
        or (isinstance(node, ast.Name) and node.id.startswith("_k"))
        for node in ast.walk(tree)
    )


class Expander:
    """Expands the shorthand of one problem, which has one budget for all of it."""

    def __init__(self, notation: Notation, lines: Lines) -> None:
        self.notation, self.lines, self.terms = notation, lines, 0
        self.place = {variable: n for n, variable in enumerate(notation.variables)}

    def cases(self, tree: ast.expr) -> list[tuple[str, ast.expr]]:
        """Each constraint that the tree stands for, after its case, such as "i = 1, j = 2"."""
        if not isinstance(tree, _COMPREHENSIONS):
            return [("", self._expanded(tree, {}))]
        every = list(self._bindings(tree.generators, {}))
        limits.at_most(limits.CONSTRAINTS, len(every), "cases")
        if not every:
            raise ProblemError("its 'for' has no case; check the ranges, which count upwards")
        self._spend(len(every) * _size(tree.elt))
        cases = []
        for bound in every:
            case = ", ".join(
                f"{self._text(ast.Name(k))} = {self._text(x)}" for k, x in bound.items()
            )
            with located(f"where {case}"):
                cases.append((case, self._expanded(tree.elt, bound)))
        return cases

    def _bindings(
        self, clauses: Sequence[ast.comprehension], bound: Bindings, outer: int = 1
    ) -> Iterator[Bindings]:
        """`outer` is how often the loops around this one run."""
        if not clauses:
            yield bound
            return
        clause, *inner = clauses
        items = self._items(clause.iter, bound)
        limits.at_most(limits.CASES, outer * len(items), "cases")
        names = [name.id for name in ast.walk(clause.target) if isinstance(name, ast.Name)]
        if names[1:] and not all(isinstance(item, ast.List | ast.Tuple) for item in items):
            # for i, j in 1..6: each goes over the whole range.
            first = ast.comprehension(ast.Name(names[0]), clause.iter, [], 0)
            rest = ast.Tuple([*map(ast.Name, names[1:])])
            second = ast.comprehension(rest, clause.iter, clause.ifs, 0)
            yield from self._bindings([first, second, *inner], bound, outer)
            return
        self._spend(len(items) * sum(map(_size, clause.ifs)))
        for item in items:
            values = getattr(item, "elts", []) if names[1:] else [item]
            if len(values) != len(names):
                raise ProblemError(f"{self._text(item)} does not have {len(names)} items")
            now = {**bound, **dict(zip(names, values, strict=True))}
            if all(self._holds(condition, now) for condition in clause.ifs):
                yield from self._bindings(inner, now, outer * len(items))

    def _items(self, node: ast.expr, bound: Bindings) -> list[ast.expr]:
        found = self._expanded(node, bound)
        if not isinstance(found, ast.List | ast.Tuple | ast.Set):
            raise ProblemError("'for' goes over a range such as 1..6, a list, rows or columns")
        return found.elts

    def _holds(self, condition: ast.expr, bound: Bindings) -> bool:
        """Here a variable stands for its place in the order, so that `if x < y` picks pairs."""
        tree = self._expanded(condition, bound)
        names = [n.id for n in ast.walk(tree) if isinstance(n, ast.Name) and n.id[0] == "_"]
        if names and not _compares_only_names(tree):
            raise ProblemError(
                "'if' picks cases before the search, so it cannot test a variable's value; "
                "for that write A == 1 -> B == 2"
            )
        test = evaluator(tree, {name: itemgetter(n) for n, name in enumerate(names)})
        return bool(test([int(name[1:]) for name in names]))

    def _expanded(self, node: Any, bound: Bindings) -> Any:
        match node:
            case ast.Name(name) if name in bound:
                self._spend(len(getattr(bound[name], "elts", ())))
                return bound[name]
            case ast.Name(name) if name.startswith("_k"):
                return self._lines(self.notation.local(name))
            case ast.BinOp(first, ast.BitOr(), last):
                return self._range(self._expanded(first, bound), self._expanded(last, bound))
            case ast.Subscript():
                return self._indexed(node, bound)
            case ast.ListComp(body, clauses) | ast.GeneratorExp(body, clauses):
                return ast.List(self._each(body, clauses, bound))
            case ast.SetComp(body, clauses):
                return ast.Set(self._each(body, clauses, bound))
            case ast.List(items) | ast.Tuple(items) | ast.Set(items):
                return type(node)(self._spliced(items, bound))
            case ast.Call(ast.Name(name), [_, _, *_] as items, []) if name in _OF_ANY_NUMBER:
                return ast.Call(node.func, self._spliced(items, bound), [])
            case ast.AST() if node._fields:
                twin = copy.copy(node)
                for field, child in ast.iter_fields(node):
                    setattr(twin, field, self._expanded(child, bound))
                return _folded(twin)
        return [self._expanded(each, bound) for each in node] if isinstance(node, list) else node

    def _each(self, body: ast.expr, clauses: list[ast.comprehension], bound: Bindings) -> list[Any]:
        every = list(self._bindings(clauses, bound))
        self._spend(len(every) * _size(body))
        return [self._expanded(body, each) for each in every]

    def _spliced(self, items: list[ast.expr], bound: Bindings) -> list[ast.expr]:
        """A range among other items adds its own to them."""
        result: list[ast.expr] = []
        for item in items:
            is_a_range = isinstance(item, ast.BinOp) and isinstance(item.op, ast.BitOr)
            result += self._items(item, bound) if is_a_range else [self._expanded(item, bound)]
        return result

    def _range(self, first: ast.expr, last: ast.expr) -> ast.List:
        if isinstance(first, ast.Name) and isinstance(last, ast.Name):
            places = range(int(first.id[1:]), int(last.id[1:]) + 1)
            self._check_run(self._text(first), self._text(last), places)
            self._spend(len(places))
            return ast.List([ast.Name(f"_{place}") for place in places])
        low, high = _whole_number(first), _whole_number(last)
        if low is None or high is None:
            raise ProblemError(
                "a range joins two whole numbers, as 1..6, or two variables, as A..D; "
                "for other ends compare, as in 'Mon' <= A <= 'Wed'"
            )
        limits.at_most(limits.CASES, high - low + 1, "cases")
        self._spend(max(high - low + 1, 0))
        return ast.List([_number(n) for n in range(low, high + 1)])

    def _check_run(self, first: str, last: str, places: range) -> None:
        if not places:
            raise ProblemError(f"{last} is declared before {first}; write {last}..{first}")
        stem, other = (re.sub(r"\d+$", "", name) for name in (first, last))
        names = (self._text(ast.Name(f"_{place}")) for place in places)
        if first != stem == other and (strays := [n for n in names if not n.startswith(stem)]):
            warn(f"{first}..{last} goes by the declared order, so it takes in {listed(strays)}")

    def _indexed(self, node: ast.Subscript, bound: Bindings) -> ast.expr:
        """Q[2] is the variable Q2, X[1, 2] or X[1][2] is X12 or X1_2, and row[0] an item."""
        base: ast.expr = node
        indices: list[ast.expr] = []
        while isinstance(base, ast.Subscript):
            index = self._expanded(base.slice, bound)
            base, indices = base.value, [*getattr(index, "elts", [index]), *indices]
        name = getattr(base, "id", "")
        is_free = name.startswith("_k") and name not in bound
        if is_free and (stem := self.notation.local(name)) not in self.lines:
            return self._named(stem, [self._index_text(index) for index in indices])
        found: ast.expr = self._expanded(base, bound)
        for index in indices:
            items, place = getattr(found, "elts", None), _whole_number(index)
            if items is None or place is None:
                found = ast.Subscript(found, index)
            elif not -len(items) <= place < len(items):
                raise ProblemError(f"{self._text(found)} has no item {place}; the first is item 0")
            else:
                found = items[place]
        return found

    def _index_text(self, index: ast.expr) -> str:
        if isinstance(index, ast.Constant) or _whole_number(index) is not None:
            return plain(ast.literal_eval(index))
        raise ProblemError(
            f"what stands in [...] must be known before the search, unlike {self._text(index)}"
        )

    def _named(self, stem: str, indices: list[str]) -> ast.Name:
        spellings = dict.fromkeys(
            stem + before + between.join(indices) for before in ("", "_") for between in ("", "_")
        )
        found = [name for name in spellings if name in self.notation.spelled]
        if len(found) != 1:
            raise ProblemError(
                f"{label(stem)}[{label(', '.join(indices))}] could be {listed(found, ' or ')}"
                if found
                else f"there is no variable {label(next(iter(spellings)))}"
            )
        return ast.Name(self.notation.placeholder(found[0]).strip())

    def _lines(self, name: str) -> ast.List:
        if not self.lines.get(name):
            raise ProblemError(
                f"'{label(name)}' stands for nothing here; rows and columns need a grid"
            )
        self._spend(len(self.place))
        lines = [[ast.Name(f"_{self.place[v]}") for v in line] for line in self.lines[name]]
        return ast.List([ast.List([*line]) for line in lines])

    def _spend(self, terms: int) -> None:
        self.terms += terms
        limits.at_most(limits.EXPANDED_TERMS, self.terms, "terms of expanded shorthand")

    def _text(self, node: ast.expr) -> str:
        items = getattr(node, "elts", [])
        return f"[{self._text(items[0])}, …]" if items[4:] else label(self.notation.text(node))


def _size(tree: ast.expr) -> int:
    return sum(isinstance(node, ast.Name | ast.Constant) for node in ast.walk(tree))


def _number(n: int) -> ast.expr:
    return ast.UnaryOp(ast.USub(), ast.Constant(-n)) if n < 0 else ast.Constant(n)


def _whole_number(node: ast.expr) -> int | None:
    match node:
        case ast.Constant(int() as n):
            return n
        case ast.UnaryOp(ast.USub(), ast.Constant(int() as n)):
            return -n
    return None


def _folded(node: ast.AST) -> ast.AST:
    """j - i becomes its value, as a student would write it."""
    match node:
        case ast.BinOp(left, _, right):
            operands = [left, right]
        case ast.Call(ast.Name("abs" | "min" | "max" | "pow"), operands):
            pass
        case _:
            return node
    is_constant = operands and all(_whole_number(each) is not None for each in operands)
    value = evaluator(node, {})(()) if is_constant else None
    return _number(value) if type(value) is int else node


def _compares_only_names(tree: ast.expr) -> bool:
    match tree:
        case ast.BoolOp(_, parts):
            return all(map(_compares_only_names, parts))
        case ast.Compare(left, _, others) if isinstance(left, ast.Name):
            return all(isinstance(side, ast.Name) for side in others)
    return not any(isinstance(n, ast.Name) and n.id[0] == "_" for n in ast.walk(tree))
