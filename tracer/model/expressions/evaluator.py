"""Turn a syntax tree into a function. Only the forms named here exist; nothing is executed."""

import ast
import operator
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from .. import limits
from ..errors import ProblemError
from ..names import unknown
from . import arithmetic

Evaluator = Callable[[Sequence[Any]], Any]


def _items(values: tuple[Any, ...]) -> Any:
    """f([A, B]) and f(A, B) are the same."""
    return values[0] if len(values) == 1 else values


def _all_different(*values: Any) -> bool:
    return len(set(_items(values))) == len(_items(values))


class TruncatedDiv(ast.operator):
    """As in C and MiniZinc. No expression has it; it shows where ours would surprise."""


class TruncatedMod(ast.operator):
    """What that division leaves."""


OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: arithmetic.subtract,
    ast.Mult: arithmetic.multiply,
    ast.Div: arithmetic.divide,
    ast.FloorDiv: arithmetic.floor_divide,
    ast.Mod: arithmetic.remainder,
    TruncatedDiv: lambda a, b: int(arithmetic.divide(a, b)),
    TruncatedMod: lambda a, b: a - b * int(arithmetic.divide(a, b)),
    ast.Pow: arithmetic.power,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
    ast.Not: operator.not_,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.In: lambda item, items: item in items,
    ast.NotIn: lambda item, items: item not in items,
}
FUNCTIONS: dict[str, Callable[..., Any]] = {
    "abs": abs,
    "min": min,
    "max": max,
    "sum": lambda *values: sum(_items(values)),
    "pow": arithmetic.power,
    "count": lambda values, value: values.count(value),
    "any": lambda *values: any(_items(values)),
    "all": lambda *values: all(_items(values)),
    "len": len,
    "index": lambda value, order: order.index(value),
    "all_different": _all_different,
    "implies": lambda condition, consequence: not condition or bool(consequence),
    "iff": lambda left, right: bool(left) == bool(right),
}
_INSTEAD: dict[type, str] = {
    ast.Is: "write ==, not 'is'",
    ast.IsNot: "write !=, not 'is not'",
}
_ONLY = "an expression may use only comparisons, arithmetic, and, or, not, in, word[0] and "
_ONLY += ", ".join(FUNCTIONS)


def unchained(node: ast.expr) -> tuple[list[ast.operator], list[ast.expr]]:
    """A + B - C as its operators and its terms, so that long sums are not deep."""
    ops, terms = [], []
    while isinstance(node, ast.BinOp):
        ops.append(node.op)
        terms.append(node.right)
        node = node.left
    return ops[::-1], [node, *terms[::-1]]


def evaluator(node: ast.expr, slots: Mapping[str, Evaluator], depth: int = 0) -> Evaluator:
    """A function of a row of values; `slots` has a function for each name."""
    if depth > limits.EXPRESSION_DEPTH:
        raise ProblemError(f"it is nested more than {limits.EXPRESSION_DEPTH} deep")

    match node:
        case ast.Constant(int() | float() | str() as value):
            return _Constant(getattr(node, "as_number", arithmetic.exact)(value))
        case ast.Name(name) if name in slots:
            slot, as_number = slots[name], getattr(node, "as_number", None)  # see times.py
            return (lambda row: as_number(slot(row))) if as_number else slot
        case ast.Call(ast.Name("implies"), [condition, consequence], []):
            either = ast.BoolOp(ast.Or(), [ast.UnaryOp(ast.Not(), condition), consequence])
            return evaluator(either, slots, depth)
        case ast.BoolOp(op, operands):  # it stops at the first operand that decides it
            combine = all if isinstance(op, ast.And) else any
            parts = [evaluator(operand, slots, depth + 1) for operand in operands]
            return lambda row: combine(part(row) for part in parts)
    function, operands = _operation(node)
    parts = [evaluator(operand, slots, depth + 1) for operand in operands]
    if all(isinstance(part, _Constant) for part in parts):
        return _folded(function, parts)
    if isinstance(node, ast.Compare) or function is _all_different:
        return _false_if_undefined(function, parts)
    return lambda row: function(*[part(row) for part in parts])


def _operation(node: ast.expr) -> tuple[Callable[..., Any], list[ast.expr]]:
    """The function that a node applies, and its operands."""
    match node:
        case ast.Tuple(items) | ast.List(items):
            return lambda *values: values, items
        case ast.Set(items):
            return lambda *values: frozenset(values), items
        case ast.UnaryOp(op, operand):
            return _operator(op), [operand]
        case ast.BinOp():
            ops, terms = unchained(node)
            return _in_turn([*map(_operator, ops)]), terms
        case ast.Subscript(word, index):
            return operator.getitem, [word, index]
        case ast.Compare(left, tests, others):
            return _chain([*map(_operator, tests)]), [left, *others]
        case ast.Call(ast.Name(name), [first, *others], []):
            if name not in FUNCTIONS:
                raise ProblemError(unknown("function", name, FUNCTIONS))
            if name != "len" and isinstance(first, ast.Set):  # every term counts
                first = ast.List(first.elts)
            return FUNCTIONS[name], [first, *others]
    raise ProblemError(_ONLY)


def _operator(op: ast.AST) -> Callable[..., Any]:
    if type(op) not in OPERATORS:
        raise ProblemError(_INSTEAD.get(type(op), _ONLY))
    return OPERATORS[type(op)]


def _in_turn(operations: Sequence[Callable[..., Any]]) -> Callable[..., Any]:
    def result(value: Any, *rest: Any) -> Any:
        for operation, operand in zip(operations, rest, strict=True):
            value = operation(value, operand)
        return value

    return result if operations[1:] else operations[0]


def _false_if_undefined(test: Callable[..., Any], parts: Sequence[Evaluator]) -> Evaluator:
    def holds(row: Sequence[Any]) -> Any:
        try:
            return test(*[part(row) for part in parts])
        except ZeroDivisionError:
            return False

    return holds


def _chain(tests: Sequence[Callable[..., Any]]) -> Callable[..., Any]:
    if len(tests) == 1:
        return tests[0]
    return lambda *values: all(t(*pair) for t, pair in zip(tests, pairwise(values), strict=True))


@dataclass
class _Constant:
    value: Any

    def __call__(self, row: Sequence[Any]) -> Any:
        return self.value


def _folded(function: Callable[..., Any], constants: Sequence[Evaluator]) -> _Constant:
    """A part with no variable in it is worked out once, so its errors show on reading."""
    try:
        return _Constant(function(*[constant(()) for constant in constants]))
    except ZeroDivisionError:
        raise ProblemError("it always divides by zero") from None
    except (ArithmeticError, AttributeError, TypeError, ValueError, IndexError) as error:
        raise ProblemError(str(error)) from None
