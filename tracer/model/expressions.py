"""Constraints written as text, such as "abs(A - B) == 1"."""

import ast
import keyword
import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from math import comb

from . import limits
from .constraint import AllDifferent, Expression, different, quoted
from .errors import ProblemError, located, warn
from .evaluator import FUNCTIONS, evaluator
from .names import Value, Variable, label, listed, plain, shortened, unknown

_TEXT = r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*\""""
_TOKEN = re.compile(
    rf"(?P<text>{_TEXT})|`(?P<quoted>(?:[^`]|``)*)`|(?<![\w.])(?P<word>[^\W\d]\w*)(?P<call>\s*\()?"
    r"|(?P<sign>[<>=!]=|=[<>]|[=≠≤≥#]|\s+)"
)
_PLACEHOLDER = re.compile(rf"{_TEXT}|\b_(\d+)\b")
_SIGNS = {"≠": "!=", "≤": "<=", "≥": ">="}


class ExpressionReader:
    """Reads the expressions of one problem."""

    def __init__(self, domains: Mapping[Variable, Sequence[Value]]) -> None:
        self.domains = domains
        self.variables = list(domains)
        self.spelled: dict[str, list[int]] = {}
        for index, variable in enumerate(domains):
            self.spelled.setdefault(plain(variable), []).append(index)
        self.kept_apart: dict[frozenset[Variable], Expression] = {}

    def read(self, text: str) -> list[Expression]:
        """One constraint, or for `all_different` one for each pair."""
        with located(f'constraint "{shortened(label(text), 60)}"'):
            limits.at_most(limits.EXPRESSION_LENGTH, len(text), "characters")
            tree = _parse(_TOKEN.sub(self._python_for, text).strip())
            whole = self._constraint(tree, text.strip())
            parts = [tree]
            if isinstance(tree, ast.BoolOp) and isinstance(tree.op, ast.And):
                parts = tree.values
            if not any(map(_all_different_terms, parts)):
                return [whole]
            return [constraint for part in parts for constraint in self._split(part)]

    def _python_for(self, token: re.Match[str]) -> str:
        """Swap each variable for a placeholder, so that Python's rules for names do not apply."""
        word, call, sign = token["word"], token["call"], token["sign"]
        if sign == "=":
            raise ProblemError("write == to compare, not =")
        if sign in ("=<", "=>"):
            raise ProblemError(f"write {sign[::-1]}, not {sign}")
        if sign == "#":
            raise ProblemError("# cannot stand inside an expression")
        if sign:
            return " " if sign.isspace() else _SIGNS.get(sign, sign)
        if token["quoted"] is not None:
            return self._placeholder(token["quoted"].replace("``", "`"))
        if token["text"] or keyword.iskeyword(word) or (call and word not in self.spelled):
            return token[0]
        if call and word in FUNCTIONS:
            return token[0]
        if call:
            raise ProblemError(f"write * between {word} and the bracket")
        if word in ("true", "false") and word not in self.spelled:
            return word.title()
        return self._placeholder(word)

    def _placeholder(self, name: str) -> str:
        indices = self.spelled.get(name, [])
        if len(indices) == 1:
            return f" _{indices[0]} "
        if indices:
            raise ProblemError(f"two variables are both written {label(name)}; rename one")
        if name.lower() in ("and", "or", "not", "in"):
            raise ProblemError(f"write {name.lower()} in lower case")
        if any(name in domain for domain in self.domains.values()):
            raise ProblemError(f"{label(name)} is not a variable; for the value write {name!r}")
        raise ProblemError(unknown("variable", name, map(quoted, self.variables)))

    def _variable(self, placeholder: str) -> Variable:
        return self.variables[int(placeholder[1:])]

    def _constraint(self, tree: ast.expr, text: str = "") -> Expression:
        nodes = [node for node in ast.walk(tree) if isinstance(node, ast.Name)]
        called = {id(node.func) for node in ast.walk(tree) if isinstance(node, ast.Call)}
        nodes.sort(key=lambda node: node.col_offset)
        found = (n.id for n in nodes if id(n) not in called and re.fullmatch(r"_\d+", n.id))
        names = list(dict.fromkeys(found))
        evaluate = evaluator(tree, {name: slot for slot, name in enumerate(names)})
        if not names:
            raise ProblemError("it mentions no variable; quote names with backticks: `New York`")
        self._check_meaning(tree)
        text = text or _PLACEHOLDER.sub(
            lambda token: quoted(self._variable(token[0])) if token[1] else token[0],
            ast.unparse(tree),
        )
        return Expression(map(self._variable, names), lambda *row: evaluate(row), text)

    def _check_meaning(self, tree: ast.expr) -> None:
        """Refuse what Python would accept, but not as the writer means it."""
        match tree:
            case ast.BoolOp(_, operands):
                for operand in operands:
                    self._check_meaning(operand)
            case ast.UnaryOp(ast.Not(), operand):
                self._check_meaning(operand)
            case ast.Name(name) if set(self.domains[self._variable(name)]) <= {0, 1}:
                pass
            case ast.Compare(left, ops, rest):
                if len(ops) > 1 and all(isinstance(op, ast.NotEq) for op in ops):
                    raise ProblemError("a chain of != skips some pairs; write all_different(...)")
                for side, other in [(left, rest[0]), (rest[0], left)]:
                    self._check_constant(side, other, ops[0])
            case ast.Call(ast.Name("all_different"), [ast.Name()]):
                raise ProblemError("all_different needs two or more things to compare")
            case ast.Call(ast.Name("all_different")):
                pass
            case _:
                raise ProblemError("each part must be true or false, as in A == 1 or A == 2")

    def _check_constant(self, side: ast.expr, other: ast.expr, op: ast.cmpop) -> None:
        """A variable is compared with something that it can never be."""
        match side, other, op:
            case ast.Name(), ast.List(items) | ast.Tuple(items), ast.In() | ast.NotIn():
                for item in items:
                    self._check_constant(side, item, ast.Eq())
            case ast.Name(name), ast.Constant(value), ast.Eq() | ast.NotEq():
                variable = self._variable(name)
                domain, stray = (
                    self.domains[variable],
                    f"{value!r} is never {label(variable)}'s value",
                )
                if not domain or any(value in each for each in self.domains.values()):
                    return
                if isinstance(value, str) and value in self.spelled:
                    raise ProblemError(f"{stray}; for the variable write {label(quoted(value))}")
                if isinstance(value, str) or all(isinstance(each, str) for each in domain):
                    warn(f"{stray}; its values are {listed(map(repr, domain))}")

    def _split(self, part: ast.expr) -> list[Expression]:
        if not (terms := _all_different_terms(part)):
            return [self._constraint(part)]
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
                pair = different(self._variable(left.id), self._variable(right.id))
                first = self.kept_apart.setdefault(frozenset(pair.scope), pair)
                yield first, first is pair
            elif not (isinstance(left, ast.Constant) and isinstance(right, ast.Constant)):
                yield self._constraint(ast.Compare(left, [ast.NotEq()], [right])), True
            elif left.value == right.value:
                raise ProblemError(f"{left.value!r} is listed twice")


def _all_different_terms(node: ast.expr) -> list[ast.expr]:
    match node:
        case ast.Call(ast.Name("all_different"), [ast.List(terms) | ast.Tuple(terms)]):
            return terms
        case ast.Call(ast.Name("all_different"), terms) if len(terms) > 1:
            return terms
    return []


def _parse(source: str) -> ast.expr:
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(source, mode="eval").body
    except (RecursionError, MemoryError):
        raise ProblemError(f"it is nested more than {limits.EXPRESSION_DEPTH} deep") from None
    except (SyntaxError, ValueError) as error:
        cause = re.split(r"[.(;]\s|\s\(", getattr(error, "msg", str(error)))[0]
        raise ProblemError(
            f"{cause}; write it like A + 1 < B, with unusual names in backticks: `New York`"
        ) from None
