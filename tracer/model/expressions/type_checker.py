"""Refuse, or warn of, what Python would work out but not as its writer means it."""

import ast
from collections.abc import Sequence
from itertools import pairwise
from numbers import Number
from typing import Literal, NamedTuple

from ..errors import ProblemError
from ..names import Value, label, listed, shortened
from .evaluator import unchained
from .notation import Notation

# A bit is a variable of 0 and 1, or one of those numbers: a number and a truth value alike.
Kind = Literal["truth", "bit", "number", "text", "list", "set", "any"]
_NUMERIC, _LOGICAL, _MANY = ("truth", "bit", "number"), ("truth", "bit"), ("list", "set")
_ORDERINGS = (ast.Lt, ast.LtE, ast.Gt, ast.GtE)

_ARITIES = {"abs": 1, "len": 1, "index": 2, "pow": 2, "implies": 2, "iff": 2}


class Term(NamedTuple):
    node: ast.expr
    kind: Kind
    values: Sequence[Value] = ()  # that it can have, if it is a variable or a constant
    items: Sequence["Term"] = ()  # of a list that is written out


def _kind_of(values: Sequence[Value]) -> Kind:
    if not values:
        return "any"
    if all(isinstance(value, Number) for value in values):
        return "bit" if set(values) <= {0, 1} else "number"
    kinds: dict[type, Kind] = {str: "text", tuple: "list", frozenset: "set"}
    return next((k for t, k in kinds.items() if all(isinstance(x, t) for x in values)), "any")


class TypeChecker:
    """Works out what kind of thing each part of an expression is."""

    def __init__(self, notation: Notation) -> None:
        self.notation = notation
        self.warnings: list[str] = []
        self._kinds: dict[str, Kind] = {}

    def check(self, tree: ast.expr) -> list[str]:
        """Raise the first error; or else return the warnings."""
        self.warnings = []
        whole = self._term(tree)
        if whole.items[1:] and all(item.kind == "truth" for item in whole.items):
            each = listed((f'"{self._text(item)}"' for item in whole.items), ", ")
            raise ProblemError(f"write each as a constraint of its own: {each}")
        self._require_truth(whole)
        return self.warnings

    def _text(self, part: Term | ast.expr) -> str:
        try:
            node = part.node if isinstance(part, Term) else part
            return shortened(label(self.notation.text(node)), 90)
        except RecursionError:
            return "the sum"

    def _term(self, node: ast.expr) -> Term:
        if hasattr(node, "as_number"):  # a time
            return Term(node, "number")
        match node:
            case ast.Constant(value):
                return Term(node, _kind_of([value]), [value])
            case ast.Name(name):
                domain = self.notation.domain(name)
                if name not in self._kinds:
                    self._kinds[name] = _kind_of(domain)
                return Term(node, self._kinds[name], domain)
            case ast.List(items) | ast.Tuple(items) | ast.Set(items):
                kind: Kind = "set" if isinstance(node, ast.Set) else "list"
                return Term(node, kind, items=[*map(self._term, items)])
            case ast.BoolOp():
                self._logic(node)
            case ast.UnaryOp(ast.Not(), operand):
                self._require_truth(self._term(operand))
            case ast.Compare():
                self._comparison(node)
            case ast.UnaryOp(_, operand):
                return self._arithmetic(node, [self._term(operand)])
            case ast.BinOp():
                return self._sum_or_product(node)
            case ast.Subscript(word, place):
                return self._letter(node, self._term(word), self._term(place))
            case ast.Call(ast.Name(name), arguments):
                return self._call(node, name, [*map(self._term, arguments)])
        return Term(node, "truth")

    def _sum_or_product(self, node: ast.BinOp) -> Term:
        ops, operands = unchained(node)
        terms = [*map(self._term, operands)]
        kinds, only_adds = {term.kind for term in terms}, all(isinstance(op, ast.Add) for op in ops)
        if only_adds and kinds == {"text"}:
            return Term(node, "text", items=terms)
        if only_adds and kinds == {"list"}:
            return Term(node, "list")
        return self._arithmetic(node, terms)

    def _letter(self, node: ast.expr, word: Term, place: Term) -> Term:
        self._arithmetic(node, [place])
        if word.kind in (*_NUMERIC, "set"):
            raise ProblemError(f"{self._text(word)} is no word, so [...] picks nothing")
        return Term(node, "text" if word.kind == "text" else "any")

    def _require_truth(self, part: Term, hint: str = "") -> None:
        is_constant = isinstance(part.node, ast.Constant) and not isinstance(part.node.value, bool)
        has_empty_domain = isinstance(part.node, ast.Name) and not part.values
        if (part.kind not in _LOGICAL or is_constant) and not has_empty_domain:
            fault = f"each part must be true or false, and {self._text(part)} is not"
            raise ProblemError(fault + (hint or ", as in A == 1 or A == 2"))

    def _logic(self, node: ast.BoolOp) -> None:
        """In "A == 1 or 2" and in "A and B != 1", the comparison is meant for each."""
        for part in map(self._term, node.values):
            if part.kind != "truth":
                meant = _said_in_full(node)
                self._require_truth(part, f"; write {self._text(meant)}" if meant else "")

    def _arithmetic(self, node: ast.expr, terms: Sequence[Term]) -> Term:
        for term in terms:
            if term.kind in _MANY and not isinstance(term.node, ast.Name):
                raise ProblemError(f"{self._text(term)} is a list; to add it up write sum([...])")
            if term.kind in ("text", *_MANY):
                self._warn_not_numbers(term)
        return Term(node, "any" if any(term.kind == "any" for term in terms) else "number")

    def _warn_not_numbers(self, part: Term) -> None:
        for each in part.items or [part]:
            if isinstance(each.node, ast.Name):
                what = "text" if each.kind == "text" else "lists"
                cure = "; write numbers without quotes" if each.kind == "text" else ""
                fault = f"are {what}, such as {each.values[0]!r}, and not numbers{cure}"
                self.warnings.append(f"the values of {self._text(each)} {fault}")
            else:
                self.warnings.append(f"{self._text(each)} is text, not a number")

    def _call(self, node: ast.expr, name: str, parts: list[Term]) -> Term:
        if name == "count":
            return self._count(node, parts)
        needed = _ARITIES.get(name, len(parts))
        if len(parts) != needed:
            raise ProblemError(f"{name} takes {['one thing', 'two things'][needed - 1]}")
        if name in ("implies", "iff"):
            hint = "; => means 'implies', and 'at least' is >=" if name == "implies" else ""
            for part in parts:
                self._require_truth(part, hint)
            return Term(node, "truth")
        if name == "index":
            order = [x.values[0] for x in parts[1].items if isinstance(x.node, ast.Constant)]
            strays = [value for value in parts[0].values if value not in order]
            if strays or parts[1].kind != "list":
                lacking = f", and this one lacks {strays[0]!r}" if strays else ""
                raise ProblemError(f"index(A, [...]) needs a list of all A's values{lacking}")
            return Term(node, "number")
        if name == "len":
            if parts[0].kind in _NUMERIC:
                raise ProblemError(f"len counts letters, and {self._text(parts[0])} is a number")
            return Term(node, "number")
        if name in ("any", "all"):
            for part in parts if parts[1:] else parts[0].items or parts:
                self._require_truth(part)
            return Term(node, "truth")
        if name in ("abs", "pow"):
            self._warn_if_truth(parts[0], name)
            return self._arithmetic(node, parts)
        return self._of_several(node, name, parts)

    def _count(self, node: ast.expr, parts: list[Term]) -> Term:
        is_swapped = (
            len(parts) == 2 and parts[1].kind in _MANY and parts[0].kind not in (*_MANY, "any")
        )
        if len(parts) != 2 or parts[0].kind in _NUMERIC or is_swapped:
            meant = ast.List([part.node for part in parts[:-1]]), parts[-1].node
            pair = (parts[1], parts[0]) if is_swapped else meant
            example = ", ".join(map(self._text, pair)) if parts[1:] else "[A, B, C], 1"
            raise ProblemError(f"count takes a list and a value; write count({example})")
        kinds = {item.kind for item in parts[0].items}
        if parts[1].kind in _MANY and parts[1].items and kinds and kinds <= {*_NUMERIC, "text"}:
            counts = (f"count({self._text(parts[0])}, {self._text(x)})" for x in parts[1].items)
            raise ProblemError(f"count takes a list and one value; write {' + '.join(counts)}")
        for item in parts[0].items:
            if not self._is_never_its_value(item, parts[1]):
                self._warn_if_unlike(item, parts[1])
        return Term(node, "number")

    def _of_several(self, node: ast.expr, name: str, parts: list[Term]) -> Term:
        """sum, min, max and all_different."""
        is_one_variable = name == "all_different" and isinstance(parts[0].node, ast.Name)
        if len(parts) == 1 and (parts[0].kind in _NUMERIC or is_one_variable):
            raise ProblemError(f"{name} needs two or more things")
        terms = (parts[0].items if len(parts) == 1 else parts) or [Term(node, "any")]
        if name == "sum":
            return self._arithmetic(node, terms)
        if len({term.kind in _MANY for term in terms if term.kind != "any"}) > 1:
            raise ProblemError(f"give {name} one list, or its terms one by one")
        for one, other in pairwise(terms):
            self._warn_if_unlike(one, other)
        if name == "all_different":
            return Term(node, "truth")
        self._warn_if_alphabetical(terms)
        kinds = {term.kind for term in terms}
        mixed: Kind = "number" if kinds <= {*_NUMERIC} else "any"
        return Term(node, kinds.pop() if len(kinds) == 1 else mixed)

    def _comparison(self, node: ast.Compare) -> None:
        if len(node.ops) > 1 and all(isinstance(op, ast.NotEq) for op in node.ops):
            raise ProblemError("a chain of != skips some pairs; write all_different(...)")
        parts = []
        for side in (node.left, *node.comparators):
            try:
                parts.append(self._term(side))
            except ProblemError:
                if not (meant := _for_each(node, side)):
                    raise
                raise ProblemError(
                    f"({self._text(side)}) is true or false, not a value; write {self._text(meant)}"
                ) from None
        for op, (left, right) in zip(node.ops, pairwise(parts), strict=True):
            if isinstance(op, ast.In | ast.NotIn):
                self._membership(node, left, right)
                continue
            self._require_alike(node, left, op, right)
            if isinstance(op, _ORDERINGS):
                self._warn_if_alphabetical([left, right], node)

    def _membership(self, node: ast.Compare, item: Term, whole: Term) -> None:
        match whole.node:
            case ast.BinOp(ast.Constant(int() as first), ast.Sub(), ast.Constant(int() as last)):
                raise ProblemError(f"- subtracts; for a range write {first}..{last}")
        if whole.kind in _NUMERIC:
            raise ProblemError(f"'in' needs a list, such as [{self._text(whole)}]")
        is_a_word = whole.kind == "text" and isinstance(whole.node, ast.Constant)
        if is_a_word and (item.kind in _NUMERIC or any(len(str(x)) > 1 for x in item.values)):
            self.warnings.append(
                f"{self._text(whole)} is one piece of text; for a list write [...]"
            )
        for member in whole.items if whole.kind in _MANY else ():
            match member.node:
                case ast.BinOp(ast.Constant(low), ast.Sub(), ast.Constant(high)):
                    self.warnings.append(f"- subtracts; a range is {low!r} <= A <= {high!r}")
            self._require_alike(node, item, ast.Eq(), member)

    def _require_alike(self, node: ast.Compare, left: Term, op: ast.cmpop, right: Term) -> None:
        for one, other in ((left, right), (right, left)):
            if other.kind in _MANY and one.kind not in (*_MANY, "any") and other.items:
                raise ProblemError(self._one_against_many(node, one, op, other))
            if isinstance(op, ast.Eq | ast.NotEq) and self._is_never_its_value(one, other):
                return
        if {left.kind, right.kind} == set(_MANY):
            raise ProblemError("a {set} never equals a list; write both sides alike")
        if left.kind == right.kind == "list" and left.items and right.items:
            if len(left.items) != len(right.items):
                raise ProblemError(f"{self._text(left)} and {self._text(right)} differ in length")
            for one, other in zip(left.items, right.items, strict=True):
                self._require_alike(node, one, op, other)
        # Things of two kinds differ, as was asked; unless the text is of digits.
        values = [*left.values, *right.values]
        are_words = values and not any(isinstance(x, str) and x.isdecimal() for x in values)
        if not (isinstance(op, ast.NotEq) and are_words and "truth" not in (left.kind, right.kind)):
            self._warn_if_unlike(left, right)

    def _one_against_many(self, node: ast.Compare, one: Term, op: ast.cmpop, many: Term) -> str:
        opening = f"{self._text(one)} is one value and {self._text(many)} a list"
        if op not in node.ops or not isinstance(op, ast.Eq | ast.NotEq):
            return f"{opening}; compare it with each item by itself"
        test = ast.In() if isinstance(op, ast.Eq) else ast.NotIn()
        if isinstance(one.node, ast.Constant):
            tests = (ast.Compare(item.node, [op], [one.node]) for item in many.items)
            return f"{opening}; write {self._text(ast.BoolOp(ast.And(), [*tests]))}"
        return f"{opening}; write {self._text(ast.Compare(one.node, [test], [many.node]))}"

    def _is_never_its_value(self, variable: Term, constant: Term) -> bool:
        if not (isinstance(variable.node, ast.Name) and isinstance(constant.node, ast.Constant)):
            return False
        value, domain = constant.node.value, variable.values
        if not domain or value in domain or not (isinstance(value, str) or variable.kind == "text"):
            return False
        if any(value in each for each in self.notation.domains.values()):
            return False  # one rule is often pasted across several variables
        stray = f"{value!r} is never {label(self.notation.variable(variable.node.id))}'s value"
        if value in self.notation.spelled:
            name = self._text(ast.Name(f"_{self.notation.spelled[value][0]}"))
            raise ProblemError(f"{stray}; for the variable write {name}")
        self.warnings.append(f"{stray}; its values are {listed(map(repr, domain))}")
        return True

    def _warn_if_unlike(self, left: Term, right: Term) -> None:
        for one, other in ((left, right), (right, left)):
            if one.kind in ("text", *_MANY) and other.kind in ("bit", "number"):
                self._warn_not_numbers(one)
            if one.kind == "truth" and other.kind in ("number", "text"):
                self._warn_if_truth(one, f"the comparison with {self._text(other)}")

    def _warn_if_truth(self, part: Term, user: str) -> None:
        if part.kind == "truth":
            fault = f"({self._text(part)}) is true or false, so {user} takes it as 1 or 0"
            self.warnings.append(f"{fault}; check the brackets")

    def _warn_if_alphabetical(self, parts: Sequence[Term], node: ast.Compare | None = None) -> None:
        if any(part.kind != "text" or not part.values for part in parts):
            return
        words = {word for part in parts for word in part.values}
        whole = [part.values for part in parts if words <= set(part.values)]
        are_sorted = all(list(part.values) == sorted(part.values) for part in parts)
        if are_sorted and (whole or max(map(len, words)) == 1):
            return
        cure = "number them, or compare index(A, [...]) with a list of them in the order you mean"
        if whole and node and len(node.ops) == 1 and len(words) <= 12:
            one, other = (f"index({self._text(part)}, {list(whole[0])!r})" for part in parts)
            sign = ast.unparse(ast.Compare(ast.Name(""), node.ops, [ast.Name("")]))
            cure = f"for their declared order write {one}{sign}{other}"
        self.warnings.append(f"words go by the alphabet here; {cure}")


def _for_each(node: ast.Compare, side: ast.expr) -> ast.expr | None:
    """ "A != (B or C)", said of each. In English that is neither, so it takes 'and'."""
    if not isinstance(side, ast.BoolOp) or len(node.ops) > 1:
        return None
    if any(isinstance(value, ast.Compare | ast.BoolOp) for value in side.values):
        return None
    left, (right,) = node.left, node.comparators
    pairs = [(value, right) if side is left else (left, value) for value in side.values]
    op = ast.And() if isinstance(node.ops[0], ast.NotEq | ast.NotIn) and side is right else side.op
    return ast.BoolOp(op, [ast.Compare(one, node.ops, [other]) for one, other in pairs])


def _said_in_full(node: ast.BoolOp) -> ast.expr | None:
    comparisons = [value for value in node.values if isinstance(value, ast.Compare)]
    if len(comparisons) != 1 or len((only := comparisons[0]).ops) > 1:
        return None
    if only is node.values[0]:
        side = ast.BoolOp(node.op, [*only.comparators, *node.values[1:]])
        return _for_each(ast.Compare(only.left, only.ops, [side]), side)
    side = ast.BoolOp(node.op, [*node.values[:-1], only.left])
    is_last = only is node.values[-1]
    return _for_each(ast.Compare(side, only.ops, only.comparators), side) if is_last else None
