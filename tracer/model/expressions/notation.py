"""From an expression as people write it to a syntax tree, in which variable n is named _n.

The names of shorthand, such as the Q and the i of Q[i], are _k0, _k1 and so on.
"""

import ast
import copy
import keyword
import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from .. import limits
from ..constraint import quoted
from ..errors import ProblemError, warn
from ..names import Value, Variable, composed, label, plain, shortened, unknown
from .evaluator import FUNCTIONS
from .loops import with_python_loops
from .spellings import MISSPELLED, RANGE, REFUSED, SIGNS, TEXT, TOKEN, WORDS, respelled

_PLACEHOLDER = re.compile(rf"{TEXT}|\b_(k?)(\d+)\b")
_POWERS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")


class Misspelled(Exception):
    """One token stands for another. The reader shows the line with it put right."""

    def __init__(self, wrong: str, right: str, advice: str) -> None:
        self.wrong, self.right, self.advice = wrong, right, advice


class _UnclearSign(Exception):
    """A ± that is not just two cases of one equation."""


class Notation:
    """Parses and prints the expressions of one problem, whose names it knows."""

    def __init__(self, domains: Mapping[Variable, Sequence[Value]]) -> None:
        self.domains, self.variables = domains, list(domains)
        self._locals: list[str] = []
        self._bound: list[str] = []  # by the loops of the expression that is being parsed
        self.spelled: dict[str, list[int]] = {}
        for index, variable in enumerate(domains):
            self.spelled.setdefault(composed(plain(variable)), []).append(index)

    def variable(self, placeholder: str) -> Variable:
        return self.variables[int(placeholder[1:])]

    def domain(self, placeholder: str) -> Sequence[Value]:
        return self.domains[self.variable(placeholder)]

    def local(self, placeholder: str) -> str:
        return self._locals[int(placeholder[2:])]

    def text(self, tree: ast.expr) -> str:
        """As a user would type it."""

        def name(token: re.Match[str]) -> str:
            if not token[2]:
                return token[0]
            return self.local(token[0]) if token[1] else quoted(self.variable(token[0]))

        return _PLACEHOLDER.sub(name, ast.unparse(tree))

    def parse(self, text: str) -> ast.expr:
        try:
            return self._tree(text)
        except _UnclearSign:
            if (line := respelled(text, "+-", " + -")) == " ".join(text.split()):
                raise ProblemError(
                    "± needs == or !=, as in A == B ± 1, and may stand once"
                ) from None
            warn(f'+- is read as a minus here: "{shortened(label(line), 120)}"')
            return self.parse(line)

    def _tree(self, text: str) -> ast.expr:
        text, self._bound = with_python_loops(composed(text))
        source = "".join(self._python_for(text)).strip()
        root = _parsed(source)
        nodes = list(ast.walk(root))
        for node in nodes:
            _refuse_ambiguity(node, source.encode())
        for node in reversed(nodes):  # children first
            for name, child in ast.iter_fields(node):
                setattr(node, name, self._normalised(child))
        if any(isinstance(node, ast.Invert) for node in ast.walk(root)):
            raise _UnclearSign
        return root.body

    def _python_for(self, text: str) -> Iterator[str]:
        """Token by token. Placeholders keep Python's rules for names from applying."""
        bars, ifs, after_operand, end, last = 0, 0, False, 0, ""
        for token in TOKEN.finditer(text):
            sign, word, touches = token["sign"], token["word"], token.start() == end
            if token.start() < end:
                continue
            end = token.end()
            if sign == "|" and after_operand and not bars:
                if not text.startswith("|", end):
                    raise ProblemError("write 'or', not |; or, to multiply, put * before |x|")
                python, end = " or ", end + 1
            elif sign == "|":
                python, bars = (")", bars - 1) if after_operand else (" abs(", bars + 1)
            elif word == "if" and not after_operand and re.search(r"\bthen\b", text[end:]):
                python, ifs = " ", ifs + 1
            elif word == "then" and after_operand and not ifs:
                raise ProblemError("'then' needs an 'if' before it")
            elif word and word not in self.spelled and after_operand and word in WORDS:
                python = WORDS[word]
            else:
                python = self._token(token, last if touches else "")
            yield python if touches else f" {python}"
            after_operand, last = _ends_an_operand(python.strip()), token["number"] or ""
        if bars:
            raise ProblemError("a | is not closed; write |A - B|, or abs(A - B)")

    def _token(self, token: re.Match[str], number_before: str) -> str:
        if token["word"]:
            return self._word(token, number_before)
        if token[0] in MISSPELLED:
            raise Misspelled(token[0], *MISSPELLED[token[0]])
        if token["dots"] or token["time"]:
            return RANGE if token["dots"] else repr(token[0])
        if token[0] in REFUSED:
            raise ProblemError(REFUSED[token[0]])
        if (power := re.search(r"([eE])[-+]", token["number"] or "")) and power[1] in self.spelled:
            raise ProblemError(f"write {token[0].replace(power[1], '*' + power[1])}, with a *")
        if token[0] == "(" and number_before:
            raise ProblemError(f"write * between {number_before} and the bracket")
        if token["power"]:
            return f"**{token['power'].translate(_POWERS)} "
        if token["curly"] is not None:
            return repr(token["curly"])
        if token["quoted"] is not None:
            return self.placeholder(token["quoted"].replace("``", "`"))
        return SIGNS.get(token[0], token[0])

    def _word(self, token: re.Match[str], number_before: str) -> str:
        word, rest = token[0], token.string[token.end() : token.end() + 20].lstrip()
        is_a_stem = rest.startswith("[") and not keyword.iskeyword(word)
        is_shorthand = word not in self.spelled and (is_a_stem or word in ("rows", "columns"))
        if is_shorthand or word in self._bound:
            if word not in self._locals:
                self._locals.append(word)
            if number_before:
                raise ProblemError(f"write {number_before}*{word}, with a *")
            return f" _k{self._locals.index(word)} "
        if word in REFUSED and word not in self.spelled:
            raise ProblemError(REFUSED[word])
        if keyword.iskeyword(word) or re.search(r"(?<!\.)\.$", token.string[: token.start()][-2:]):
            return word
        if number_before and word in self.spelled:
            raise ProblemError(f"write {number_before}*{word}, with a *")
        if token["call"] is not None:
            if word.startswith("_k") and word not in self.spelled:  # it would pass for shorthand
                raise ProblemError(unknown("function", word, FUNCTIONS))
            if word in FUNCTIONS or word not in self.spelled:
                return word
            is_congruence = re.match(r"\s*\(\s*mod\b", token.string[token.end() :])
            if not is_congruence:
                raise ProblemError(f"write * between {word} and the bracket")
        if word in ("true", "false") and word not in self.spelled:
            return word.title()
        stem = word.rstrip("⁰¹²³⁴⁵⁶⁷⁸⁹")
        if word not in self.spelled and stem != word:
            return f"{self.placeholder(stem)}**{word[len(stem) :].translate(_POWERS)} "
        return self.placeholder(word)

    def placeholder(self, name: str) -> str:
        indices = self.spelled.get(name, [])
        if len(indices) == 1:
            return f" _{indices[0]} "
        if indices:
            raise ProblemError(f"two variables are both written {label(name)}; rename one")
        if name.lower() in ("and", "or", "not", "in", *WORDS) and not name.islower():
            raise Misspelled(name, name.lower(), f"write {name.lower()} in lower case")
        for index in self._bound:
            stem = name.removesuffix(index).removesuffix("_") if name.endswith(index) else ""
            if stem and any(spelled.startswith(stem) for spelled in self.spelled):
                raise Misspelled(name, f"{stem}[{index}]", "an index goes in brackets")
        if any(name in domain for domain in self.domains.values()):
            advice = f"{label(name)} is not a variable; for the value write {name!r}"
            raise Misspelled(name, repr(name), advice)
        numbered = [x for x in self.spelled if x != name == x.rstrip("0123456789_")]
        if numbered[1:]:
            is_a_run = "\n".join(numbered) in "\n".join(self.spelled)
            every = f"{numbered[0]}..{numbered[-1]}" if is_a_run else ", ".join(numbered)
            advice = f"for one write {numbered[0]}, and for all {shortened(every, 60)}"
            raise Misspelled(name, every, label(f"{name} is not a variable; {advice}"))
        if 1 < len(name) <= 12 and all(letter in self.spelled for letter in name):
            places = (f"{10**n}*{letter}" for n, letter in reversed([*enumerate(name[::-1])]))
            raise ProblemError(
                f"{name} is not a variable; for its digits write "
                f"({' + '.join(places).replace(' 1*', ' ')}), and for a product {'*'.join(name)}"
            )
        raise ProblemError(unknown("variable", name, map(quoted, self.variables)))

    def _normalised(self, node: object) -> object:
        """Put right what stood in for something else, and spell text as the domains do."""
        match node:
            case list():
                return [*map(self._normalised, node)]
            case ast.MatMult():
                return ast.Mod()
            case ast.IfExp(ast.Constant(mark), left, right) if mark is None or mark is ...:
                call = ast.Call(ast.Name("iff" if mark is None else "implies"), [left, right], [])
                vars(call)["is_chained"] = hasattr(node, "is_chained")
                return ast.copy_location(call, node)
            case ast.Compare(_, [ast.Eq() | ast.NotEq()]):
                return _both_signs(node)
            case ast.Constant(str() as text) if not text.isascii():
                values = (x for domain in self.domains.values() for x in domain if type(x) is str)
                return ast.Constant(next((x for x in values if composed(x) == text), text))
        return node


def _both_signs(comparison: ast.Compare) -> ast.expr:
    """A == B ± 1 is A == B + 1 or A == B - 1, and A != B ± 1 is neither."""
    if sum(isinstance(node, ast.Invert) for node in ast.walk(comparison)) != 1:
        return comparison
    cases: list[Any] = [copy.deepcopy(comparison), comparison]
    for case, sign in zip(cases, (ast.UAdd(), ast.USub()), strict=True):
        for node in ast.walk(case):
            match node:
                case ast.BinOp(_, ast.Add(), ast.UnaryOp(ast.Invert(), term)):
                    node.op, node.right = ast.Sub() if case is comparison else ast.Add(), term
        for node in ast.walk(case):
            if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Invert):
                node.op = sign
    is_equation = isinstance(comparison.ops[0], ast.Eq)
    return ast.copy_location(ast.BoolOp(ast.Or() if is_equation else ast.And(), cases), comparison)


def _ends_an_operand(python: str) -> bool:
    is_keyword = keyword.iskeyword(python) and python not in ("True", "False")
    is_operator = is_keyword or python == "not in" or python.startswith("if ")
    return not is_operator and bool(re.search(r"[\w)\]}'\"]$", python))


def _refuse_ambiguity(node: ast.AST, source: bytes) -> None:
    def bare(part: ast.expr) -> bool:
        before, after = source[: part.col_offset].rstrip(), source[part.end_col_offset :].lstrip()
        return not (before.endswith(b"(") and after.startswith(b")"))

    match node:
        case ast.BinOp(_, ast.Add() | ast.Sub(), ast.BinOp(_, ast.MatMult()) as mod) if bare(mod):
            raise ProblemError("show with brackets what mod takes: (A + B) mod 2, or A + (B mod 2)")
        case ast.IfExp(ast.Constant(one), _, ast.IfExp(ast.Constant(other)) as part):
            if one is not other and bare(part):
                raise ProblemError("put brackets round one side of => or <=>")
            if bare(part):
                vars(part)["is_chained"] = True
        case ast.BinOp(ast.UnaryOp(ast.Invert()), ast.Mod() | ast.MatMult() | ast.FloorDiv()):
            raise _UnclearSign


def _parsed(source: str) -> ast.Expression:
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(source, mode="eval")
    except (RecursionError, MemoryError):
        raise ProblemError(f"it is nested more than {limits.EXPRESSION_DEPTH} deep") from None
    except (SyntaxError, ValueError) as error:
        if re.search(r"[=<>+*/-]\s*not\b", source):
            raise ProblemError("put brackets round 'not' and what it applies to") from None
        cause = re.split(r"[.(;]\s|\s\(", getattr(error, "msg", str(error)))[0]
        raise ProblemError(
            f"{cause}; write it like A + 1 < B, with unusual names in backticks: `New York`"
        ) from None
