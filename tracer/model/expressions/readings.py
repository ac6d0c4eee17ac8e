"""Expressions that are valid, but that their writer may have meant in another way."""

import ast
import copy
import random
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import product
from math import prod

from ..names import Value, label, shortened
from .evaluator import Evaluator, TruncatedDiv, TruncatedMod, evaluator
from .notation import Notation
from .spellings import TEXT

_ROWS_TO_TRY = 300


def chained_implications(tree: ast.expr, notation: Notation) -> Iterator[str]:
    """A -> B and C -> D is A -> ((B and C) -> D)."""

    def text(node: ast.expr) -> str:
        return shortened(label(notation.text(node)), 60)

    for node in ast.walk(tree):
        match node:
            case ast.Call(ast.Name(name), [first, ast.Call(_, [middle, last]) as rest]):
                if not getattr(rest, "is_chained", False):
                    continue
                sign = "->" if name == "implies" else "<->"
                taken = (
                    f"this is read as {text(first)} {sign} (({text(middle)}) {sign} {text(last)})"
                )
                if isinstance(middle, ast.BoolOp) and isinstance(middle.op, ast.And):
                    *then, condition = middle.values
                    one = f"{text(first)} {sign} {' and '.join(map(text, then))}"
                    other = f"{text(condition)} {sign} {text(last)}"
                    yield f'{taken}; for two rules write two constraints, "{one}" and "{other}"'


def reversed_arrow(tree: ast.expr, text: str) -> Iterator[str]:
    """A <-1 is an ordinary comparison, unlike A <- B and A == 1<-B == 2."""
    if arrow := re.search(r"<-(?![->])(\s?)", re.sub(TEXT, "", text)):
        chains = (
            {*map(type, node.ops)} for node in ast.walk(tree) if isinstance(node, ast.Compare)
        )
        if arrow[1] or any(ast.Lt in signs and signs - {ast.Lt, ast.LtE} for signs in chains):
            yield "<- is read as < and a minus; for 'if', swap its sides and write ->"


def whole_lines(tree: ast.expr, notation: Notation) -> Iterator[str]:
    """all_different(rows) says that no two rows are the same."""
    for node in ast.walk(tree):
        match node:
            case ast.Call(ast.Name("all_different"), [ast.Name(name)]) if name.startswith("_k"):
                lines = notation.local(name)
                if lines in ("rows", "columns"):
                    meant = f"all_different({lines[:-1]}) for {lines[:-1]} in {lines}"
                    yield f'this compares whole {lines}; for the cells of each write "{meant}"'


def rounds_differently(
    tree: ast.expr, slots: Mapping[str, Evaluator], domains: Sequence[Sequence[Value]]
) -> bool:
    """Would it allow other rows if division rounded towards zero?"""
    twin = copy.deepcopy(tree)
    for node in ast.walk(twin):
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mod | ast.FloorDiv):
            node.op = TruncatedMod() if isinstance(node.op, ast.Mod) else TruncatedDiv()
    ours, theirs = evaluator(tree, slots), evaluator(twin, slots)
    chance = random.Random(0)
    drawn = (tuple(map(chance.choice, domains)) for _ in range(_ROWS_TO_TRY))
    rows = drawn if prod(map(len, domains)) > _ROWS_TO_TRY else product(*domains)
    with suppress(ArithmeticError, TypeError, ValueError, IndexError):  # the search reports it
        return any(bool(ours(row)) != bool(theirs(row)) for row in rows)
    return False
