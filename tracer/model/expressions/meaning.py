"""Refuse, or warn of, what Python would work out but not as its writer means it."""

import ast
from collections.abc import Iterable, Sequence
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


class Part(NamedTuple):
    node: ast.expr
    kind: Kind
    values: Sequence[Value] = ()  # that it can have, if it is a variable or a constant
    items: Sequence["Part"] = ()  # of a list that is written out


def _kind_of(values: Sequence[Value]) -> Kind:
    if not values:
        return "any"
    if all(isinstance(value, Number) for value in values):
        return "bit" if set(values) <= {0, 1} else "number"
    kinds: dict[type, Kind] = {str: "text", tuple: "list", frozenset: "set"}
    return next((k for t, k in kinds.items() if all(isinstance(x, t) for x in values)), "any")


class Meaning:
    """Works out what kind of thing each part of an expression is."""

    def __init__(self, notation: Notation) -> None:
        self.notation = notation
        self.doubts: list[str] = []
        self._kinds: dict[str, Kind] = {}

    def doubts_about(self, tree: ast.expr) -> list[str]:
        self.doubts = []
        self._require_truth(self._part(tree))
        return list(dict.fromkeys(self.doubts))

    def _text(self, part: Part | ast.expr) -> str:
        try:
            node = part.node if isinstance(part, Part) else part
            return shortened(label(self.notation.text(node)), 90)
        except RecursionError:
            return "the sum"

    def _part(self, node: ast.expr) -> Part:
        match node:
            case ast.Constant(value):
                return Part(node, _kind_of([value]), [value])
            case ast.Name(name):
                domain = self.notation.domains[self.notation.variable(name)]
                if name not in self._kinds:
                    self._kinds[name] = _kind_of(domain)
                return Part(node, self._kinds[name], domain)
            case ast.List(items) | ast.Tuple(items) | ast.Set(items):
                kind: Kind = "set" if isinstance(node, ast.Set) else "list"
                return Part(node, kind, items=[*map(self._part, items)])
            case ast.BoolOp():
                self._logic(node)
            case ast.UnaryOp(ast.Not(), operand):
                self._require_truth(self._part(operand))
            case ast.Compare():
                self._comparison(node)
            case ast.UnaryOp(_, operand):
                return self._arithmetic(node, [self._part(operand)])
            case ast.BinOp():
                first, steps = unchained(node)
                terms = [self._part(term) for term in (first, *(term for _, term in steps))]
                joins = all(isinstance(op, ast.Add) for op, _ in steps)
                if joins and {term.kind for term in terms} in ({"text"}, {"list"}):
                    return Part(node, terms[0].kind, items=terms * (terms[0].kind == "text"))
                return self._arithmetic(node, terms)
            case ast.Subscript(word, place):
                whole = self._part(word)
                self._arithmetic(node, [self._part(place)])
                if whole.kind in (*_NUMERIC, "set"):
                    raise ProblemError(f"{self._text(whole)} is no word, so [...] picks nothing")
                return Part(node, "text" if whole.kind == "text" else "any")
            case ast.Call(ast.Name(name), arguments):
                return self._call(node, name, [*map(self._part, arguments)])
        return Part(node, "truth")

    def _require_truth(self, part: Part, hint: str = "") -> None:
        is_constant = isinstance(part.node, ast.Constant) and not isinstance(part.node.value, bool)
        if part.kind not in _LOGICAL or is_constant:
            if isinstance(part.node, ast.Name) and not part.values:
                return
            hint = hint or ", as in A == 1 or A == 2"
            raise ProblemError(
                f"each part must be true or false, and {self._text(part)} is not{hint}"
            )

    def _logic(self, node: ast.BoolOp) -> None:
        """In "A == 1 or 2" and in "A and B != 1", the comparison is meant for each."""
        for part in map(self._part, node.values):
            if part.kind == "truth":
                continue
            meant = _said_in_full(node)
            self._require_truth(part, f"; write {self._text(meant)}" if meant else "")

    def _arithmetic(self, node: ast.expr, terms: Iterable[Part]) -> Part:
        kinds = set()
        for term in terms:
            kinds.add(term.kind)
            if term.kind in _MANY and not isinstance(term.node, ast.Name):
                raise ProblemError(f"{self._text(term)} is a list; to add it up write sum([...])")
            if term.kind in ("text", *_MANY):
                self._doubt_the_values_of(term)
        return Part(node, "any" if "any" in kinds else "number")

    def _doubt_the_values_of(self, part: Part) -> None:
        for each in part.items or [part]:
            if not isinstance(each.node, ast.Name):
                self.doubts.append(f"{self._text(each)} is text, not a number")
                continue
            what = "text" if each.kind == "text" else "lists"
            self.doubts.append(
                f"the values of {self._text(each)} are {what}, such as {each.values[0]!r}, and not "
                f"numbers{'; write numbers without quotes' * (what == 'text')}"
            )

    def _call(self, node: ast.expr, name: str, parts: list[Part]) -> Part:
        needed = {"abs": 1, "len": 1, "index": 2, "implies": 2, "iff": 2}.get(name, len(parts))
        if len(parts) != needed:
            raise ProblemError(f"{name} takes {['one thing', 'two things'][needed - 1]}")
        if name in ("implies", "iff"):
            hint = "; => means 'implies', and 'at least' is >=" * (name == "implies")
            for part in parts:
                self._require_truth(part, hint)
            return Part(node, "truth")
        if name == "index":
            order = [
                item.values[0] for item in parts[1].items if isinstance(item.node, ast.Constant)
            ]
            strays = [value for value in parts[0].values if value not in order]
            if strays or parts[1].kind != "list":
                lacking = f", and this one lacks {strays[0]!r}" if strays else ""
                raise ProblemError(f"index(A, [...]) needs a list of all A's values{lacking}")
            return Part(node, "number")
        if name == "len":
            if parts[0].kind in _NUMERIC:
                raise ProblemError(f"len counts letters, and {self._text(parts[0])} is a number")
            return Part(node, "number")
        if name == "abs":
            self._doubt_truth(parts, "abs")
            return self._arithmetic(node, parts)
        return self._of_several(node, name, parts)

    def _of_several(self, node: ast.expr, name: str, parts: list[Part]) -> Part:
        """sum, min, max and all_different."""
        is_alone = parts[0].kind in _NUMERIC or (
            name == "all_different" and isinstance(parts[0].node, ast.Name)
        )
        if len(parts) == 1 and is_alone:
            raise ProblemError(f"{name} needs two or more things")
        terms = (parts[0].items if len(parts) == 1 else parts) or [Part(node, "any")]
        if name == "sum":
            return self._arithmetic(node, terms)
        if len({term.kind in _MANY for term in terms if term.kind != "any"}) > 1:
            raise ProblemError(f"give {name} one list, or its terms one by one")
        for one, other in pairwise(terms):
            self._doubt_the_pair(one, other)
        if name == "all_different":
            return Part(node, "truth")
        self._doubt_the_alphabet(terms)
        kinds = {term.kind for term in terms}
        return Part(
            node, kinds.pop() if len(kinds) == 1 else "number" if kinds <= {*_NUMERIC} else "any"
        )

    def _comparison(self, node: ast.Compare) -> None:
        if len(node.ops) > 1 and all(isinstance(op, ast.NotEq) for op in node.ops):
            raise ProblemError("a chain of != skips some pairs; write all_different(...)")
        parts = []
        for side in (node.left, *node.comparators):
            try:
                parts.append(self._part(side))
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
                self._doubt_the_alphabet([left, right], node)

    def _membership(self, node: ast.Compare, item: Part, whole: Part) -> None:
        if whole.kind in _NUMERIC:
            raise ProblemError(f"'in' needs a list, such as [{self._text(whole)}]")
        is_a_word = whole.kind == "text" and isinstance(whole.node, ast.Constant)
        if is_a_word and (item.kind in _NUMERIC or any(len(str(x)) > 1 for x in item.values)):
            self.doubts.append(f"{self._text(whole)} is one piece of text; for a list write [...]")
        for member in whole.items if whole.kind in _MANY else ():
            match member.node:
                case ast.BinOp(ast.Constant(low), ast.Sub(), ast.Constant(high)):
                    self.doubts.append(f"- subtracts; a range is {low!r} <= A <= {high!r}")
            self._require_alike(node, item, ast.Eq(), member)

    def _require_alike(self, node: ast.Compare, left: Part, op: ast.cmpop, right: Part) -> None:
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
            self._doubt_the_pair(left, right)

    def _one_against_many(self, node: ast.Compare, one: Part, op: ast.cmpop, many: Part) -> str:
        opening = f"{self._text(one)} is one value and {self._text(many)} a list"
        if op not in node.ops or not isinstance(op, ast.Eq | ast.NotEq):
            return f"{opening}; compare it with each item by itself"
        test = ast.In() if isinstance(op, ast.Eq) else ast.NotIn()
        if isinstance(one.node, ast.Constant):
            return f"{opening}; write {self._text(_joined(ast.And(), many.items, op, one.node))}"
        return f"{opening}; write {self._text(ast.Compare(one.node, [test], [many.node]))}"

    def _is_never_its_value(self, variable: Part, constant: Part) -> bool:
        if not (isinstance(variable.node, ast.Name) and isinstance(constant.node, ast.Constant)):
            return False
        value, domain = constant.values[0], variable.values
        if not domain or value in domain or not (isinstance(value, str) or variable.kind == "text"):
            return False
        if any(value in each for each in self.notation.domains.values()):
            return False  # one rule is often pasted across several variables
        stray = f"{value!r} is never {label(self.notation.variable(variable.node.id))}'s value"
        if value in self.notation.spelled:
            name = self._text(ast.Name(f"_{self.notation.spelled[value][0]}"))
            raise ProblemError(f"{stray}; for the variable write {name}")
        self.doubts.append(f"{stray}; its values are {listed(map(repr, domain))}")
        return True

    def _doubt_the_pair(self, left: Part, right: Part) -> None:
        for one, other in ((left, right), (right, left)):
            if one.kind in ("text", *_MANY) and other.kind in _NUMERIC and other.kind != "truth":
                self._doubt_the_values_of(one)
            if one.kind == "truth" and other.kind in ("number", "text"):
                self._doubt_truth([one], f"the comparison with {self._text(other)}")

    def _doubt_truth(self, parts: Iterable[Part], user: str) -> None:
        self.doubts += [
            f"({self._text(part)}) is true or false, so {user} takes it as 1 or 0; "
            "check the brackets"
            for part in parts
            if part.kind == "truth"
        ]

    def _doubt_the_alphabet(self, parts: Sequence[Part], node: ast.Compare | None = None) -> None:
        if any(part.kind != "text" or not part.values for part in parts):
            return
        words = {word for part in parts for word in part.values}
        whole = [part.values for part in parts if words <= set(part.values)]
        are_sorted = all(list(part.values) == sorted(part.values) for part in parts)
        if are_sorted and (whole or max(map(len, words)) == 1):
            return
        cure = "number them, or compare index(A, [...]) with a list of them in the order you mean"
        if whole and node and len(node.ops) == 1:
            one, other = (f"index({self._text(part)}, {list(whole[0])!r})" for part in parts)
            sign = ast.unparse(ast.Compare(ast.Name(""), node.ops, [ast.Name("")]))
            cure = (
                f"for their declared order write {one}{sign}{other}" if len(words) <= 12 else cure
            )
        self.doubts.append(f"words go by the alphabet here; {cure}")


def _joined(op: ast.boolop, items: Iterable[Part], test: ast.cmpop, other: ast.expr) -> ast.expr:
    return ast.BoolOp(op, [ast.Compare(item.node, [test], [other]) for item in items])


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
