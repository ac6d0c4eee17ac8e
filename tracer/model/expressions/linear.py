"""Recognise a linear equation or inequality, such as 2*A + B <= C + 4."""

import ast
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import NamedTuple

from ..names import Variable
from .arithmetic import exact
from .evaluator import unchained

_SIGNS = {ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}
Terms = dict[str | None, Fraction]  # by placeholder; None is the constant


class Linear(NamedTuple):
    """The sum of each coefficient times its variable stands to `total` as `sign` says."""

    coefficients: Mapping[Variable, Fraction]
    sign: str
    total: Fraction


class _NotLinear(Exception):
    pass


def linear_parts(links: list[ast.expr], variable: Callable[[str], Variable]) -> list[Linear]:
    """One for each comparison that must hold; none, unless they are all linear."""
    try:
        return [_linear(link, variable) for link in links]
    except _NotLinear:
        return []


def _linear(link: ast.expr, variable: Callable[[str], Variable]) -> Linear:
    match link:
        case ast.Compare(left, [op], [right]) if type(op) in _SIGNS:
            terms = _plus(_terms(left), _terms(right), -1)
            total = -terms.pop(None, Fraction(0))
            coefficients = {variable(name or ""): factor for name, factor in terms.items()}
            return Linear(coefficients, _SIGNS[type(op)], total)
    raise _NotLinear


def _terms(node: ast.expr) -> Terms:
    match node:
        case ast.Name(name):
            return {name: Fraction(1)}
        case ast.Constant(value) if isinstance(number := exact(value), int | Fraction):
            return {None: Fraction(number)}
        case ast.UnaryOp(ast.USub() | ast.UAdd() as sign, operand):
            return _plus({}, _terms(operand), -1 if isinstance(sign, ast.USub) else 1)
        case ast.Call(ast.Name("sum"), arguments):
            total: Terms = {}
            for term in getattr(arguments[0], "elts", arguments):
                _plus(total, _terms(term), 1)
            return total
        case ast.BinOp():
            ops, (first, *rest) = unchained(node)
            result = _terms(first)
            for op, operand in zip(ops, rest, strict=True):
                result = _combined(result, op, _terms(operand))
            return result
    raise _NotLinear


def _combined(left: Terms, op: ast.operator, right: Terms) -> Terms:
    if isinstance(op, ast.Add | ast.Sub):
        return _plus(left, right, 1 if isinstance(op, ast.Add) else -1)
    if isinstance(op, ast.Mult) and left.keys() == {None}:
        left, right = right, left
    if right.keys() == {None}:
        number = right[None]
        if isinstance(op, ast.Mult) or (isinstance(op, ast.Div) and number):
            return _plus({}, left, number if isinstance(op, ast.Mult) else 1 / number)
        if isinstance(op, ast.Pow) and left.keys() == {None} and number in range(100):
            return {None: left[None] ** int(number)}
    raise _NotLinear


def _plus(terms: Terms, more: Terms, times: Fraction | int) -> Terms:
    for name, factor in more.items():
        terms[name] = terms.get(name, 0) + factor * times
    return terms
