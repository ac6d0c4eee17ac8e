"""Turn a syntax tree into a function. Only the forms named here exist; nothing is executed."""

import ast
import operator
from collections.abc import Callable, Mapping, Sequence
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


OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: arithmetic.subtract,
    ast.Mult: arithmetic.multiply,
    ast.Div: arithmetic.divide,
    ast.FloorDiv: arithmetic.floor_divide,
    ast.Mod: arithmetic.remainder,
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
    "len": len,
    "index": lambda value, order: order.index(value),
    "all_different": _all_different,
    "implies": lambda condition, consequence: not condition or bool(consequence),
    "iff": lambda left, right: bool(left) == bool(right),
}
_INSTEAD: dict[type, str] = {
    ast.BitXor: "write ** for a power, not ^; or 'and', if that is what it stands for",
    ast.BitAnd: "write 'and', not &",
    ast.Invert: "write 'not', not ~",
    ast.Is: "write ==, not 'is'",
    ast.IsNot: "write !=, not 'is not'",
}
_FORMS = "only comparisons, arithmetic, and, or, not, in, word[0] and " + ", ".join(FUNCTIONS)


def unchained(node: ast.expr) -> tuple[ast.expr, list[tuple[ast.operator, ast.expr]]]:
    """A + B - C as its first term and the steps from there: long sums are not deep."""
    steps = []
    while isinstance(node, ast.BinOp):
        steps.append((node.op, node.right))
        node = node.left
    return node, steps[::-1]


def evaluator(node: ast.expr, slots: Mapping[str, Evaluator], depth: int = 0) -> Evaluator:
    """A function of a row of values; `slots` has a function for each name."""
    if depth > limits.EXPRESSION_DEPTH:
        raise ProblemError(f"it is nested more than {limits.EXPRESSION_DEPTH} deep")

    def apply(function: Callable[..., Any], *operands: ast.expr) -> Evaluator:
        parts = [evaluator(operand, slots, depth + 1) for operand in operands]
        if all(isinstance(part, _Constant) for part in parts):
            return _Constant.of(function, parts)
        return lambda row: function(*[part(row) for part in parts])

    match node:
        case ast.Constant(int() | float() | str() as value):
            return _Constant(arithmetic.exact(value))
        case ast.Name(name) if name in slots:
            return slots[name]
        case ast.Tuple(items) | ast.List(items):
            return apply(lambda *values: values, *items)
        case ast.Set(items):
            return apply(lambda *values: frozenset(values), *items)
        case ast.UnaryOp(op, operand):
            return apply(_operator(op), operand)
        case ast.BinOp():
            first, steps = unchained(node)
            ops, rest = zip(*steps, strict=True)
            return apply(_in_turn([_operator(op) for op in ops]), first, *rest)
        case ast.Subscript(word, index):
            return apply(operator.getitem, word, index)
        case ast.Compare(left, tests, others):
            return _false_if_undefined(apply(_chain([*map(_operator, tests)]), left, *others))
        case ast.Call(ast.Name("implies"), [condition, consequence], []):
            either = ast.BoolOp(ast.Or(), [ast.UnaryOp(ast.Not(), condition), consequence])
            return evaluator(either, slots, depth)
        case ast.BoolOp(op, operands):
            combine = all if isinstance(op, ast.And) else any
            parts = [evaluator(operand, slots, depth + 1) for operand in operands]
            return lambda row: combine(part(row) for part in parts)
        case ast.Call(ast.Name(name), arguments, []) if arguments:
            if name not in FUNCTIONS:
                raise ProblemError(unknown("function", name, FUNCTIONS))
            if name != "len" and isinstance(only := arguments[0], ast.Set):  # every term counts
                arguments = [ast.List(only.elts), *arguments[1:]]
            call = apply(FUNCTIONS[name], *arguments)
            return _false_if_undefined(call) if name == "all_different" else call
    raise ProblemError(f"an expression may use {_FORMS}")


def _operator(op: ast.AST) -> Callable[..., Any]:
    if type(op) not in OPERATORS:
        raise ProblemError(_INSTEAD.get(type(op), f"an expression may use {_FORMS}"))
    return OPERATORS[type(op)]


def _in_turn(operations: Sequence[Callable[..., Any]]) -> Callable[..., Any]:
    def result(value: Any, *rest: Any) -> Any:
        for operation, operand in zip(operations, rest, strict=True):
            value = operation(value, operand)
        return value

    return result if operations[1:] else operations[0]


def _false_if_undefined(test: Evaluator) -> Evaluator:
    def holds(row: Sequence[Any]) -> Any:
        try:
            return test(row)
        except ZeroDivisionError:
            return False

    return test if isinstance(test, _Constant) else holds


def _chain(tests: Sequence[Callable[..., Any]]) -> Callable[..., Any]:
    if len(tests) == 1:
        return tests[0]
    return lambda *values: all(t(*pair) for t, pair in zip(tests, pairwise(values), strict=True))


class _Constant:
    """A part with no variable in it. It is worked out once, so its errors show on reading."""

    def __init__(self, value: Any) -> None:
        self.value = value

    def __call__(self, row: Sequence[Any]) -> Any:
        return self.value

    @classmethod
    def of(cls, function: Callable[..., Any], parts: Sequence[Evaluator]) -> "_Constant":
        try:
            return cls(function(*[part(()) for part in parts]))
        except ZeroDivisionError:
            raise ProblemError("it always divides by zero") from None
        except (ArithmeticError, AttributeError, TypeError, ValueError, IndexError) as error:
            raise ProblemError(str(error)) from None
