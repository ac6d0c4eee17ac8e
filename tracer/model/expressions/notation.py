"""From an expression as people write it to a syntax tree, in which variable n is named _n."""

import ast
import keyword
import re
import warnings
from collections.abc import Iterator, Mapping, Sequence

from .. import limits
from ..constraint import quoted
from ..errors import ProblemError
from ..names import Value, Variable, composed, label, plain, unknown
from .evaluator import FUNCTIONS

_TEXT = r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*\""""
_TOKEN = re.compile(
    rf"(?P<text>{_TEXT})|[‘“](?P<curly>[^’”]*)[’”]|`(?P<quoted>(?:[^`]|``)*)`"
    r"|(?P<power>[⁰¹²³⁴⁵⁶⁷⁸⁹]+)|(?P<word>[^\W\d]\w*)(?P<call>(?=\s*\())?"
    r"|(?P<number>0[xXbBoO][0-9a-fA-F_]+\b|(?:\d[\d_]*\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)"
    r"|(?P<sign><=+>|<-+>|=+>|-+>|[<>=!]=|=<|<>|&&|/\\|\\/|\S)"
)
_PLACEHOLDER = re.compile(rf"{_TEXT}|\b_(\d+)\b")
# Python has nothing looser than "or" but "x if c else y", so that carries these two, by its c.
_IMPLIES, _IFF = " if ... else ", " if None else "
_SIGNS = {
    **{"≠": "!=", "<>": "!=", "≤": "<=", "⩽": "<=", "≥": ">=", "⩾": ">="},
    **{"∈": " in ", "∉": " not in "},
    **{"−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "÷": "/"},
    **dict.fromkeys(["∧", "&&", "/\\"], " and "),
    **dict.fromkeys(["∨", "\\/"], " or "),
    **dict.fromkeys(["¬", "!"], " not "),
    **dict.fromkeys(["=>", "==>", "->", "-->", "→", "⇒", "⟹"], _IMPLIES),
    **dict.fromkeys(["<=>", "<==>", "<->", "<-->", "↔", "⇔", "⟺"], _IFF),
}
_WORDS = {"implies": _IMPLIES, "then": _IMPLIES, "iff": _IFF, "mod": " @ ", "div": " // "}
_EITHER = "for 'one or the other, not both' write (A == 1) != (B == 1)"
_REFUSED = {
    "=": "write == to compare, not =",
    "=<": "write <=, not =<",
    "#": "# cannot stand inside an expression",
    "@": "@ cannot stand inside an expression",
    **dict.fromkeys(["≡", "mod"], "write a congruence with remainders, as in A % 3 == B % 3"),
    **dict.fromkeys(["⊕", "⊻", "xor"], _EITHER),
    **dict.fromkeys("∀∃∑Σ", "write it out: one constraint for each case, or sum([A, B, C])"),
}
_POWERS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")


class Notation:
    """Parses and prints the expressions of one problem, whose names it knows."""

    def __init__(self, domains: Mapping[Variable, Sequence[Value]]) -> None:
        self.domains, self.variables = domains, list(domains)
        self.spelled: dict[str, list[int]] = {}
        for index, variable in enumerate(domains):
            self.spelled.setdefault(composed(plain(variable)), []).append(index)

    def variable(self, placeholder: str) -> Variable:
        return self.variables[int(placeholder[1:])]

    def text(self, tree: ast.expr) -> str:
        """As a user would type it."""
        return _PLACEHOLDER.sub(
            lambda token: quoted(self.variable(token[0])) if token[1] else token[0],
            ast.unparse(tree),
        )

    def parse(self, text: str) -> ast.expr:
        source = "".join(self._python_for(composed(text))).strip()
        root = _parsed(source)
        nodes = list(ast.walk(root))
        for node in nodes:
            _refuse_ambiguity(node, source.encode())
        for node in reversed(nodes):  # children first
            for name, child in ast.iter_fields(node):
                is_list = isinstance(child, list)
                setattr(
                    node,
                    name,
                    [*map(self._normalised, child)] if is_list else self._normalised(child),
                )
        return root.body

    def _python_for(self, text: str) -> Iterator[str]:
        """Token by token. Placeholders keep Python's rules for names from applying."""
        bars, ifs, after_operand, end, last = 0, 0, False, 0, ""
        for token in _TOKEN.finditer(text):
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
            elif word and word not in self.spelled and after_operand and word in _WORDS:
                python = _WORDS[word]
            else:
                python = self._token(token, last if touches else "")
            yield python if touches else f" {python}"
            after_operand, last = _ends_an_operand(python.strip()), token["number"] or ""
        if bars:
            raise ProblemError("a | is not closed; write |A - B|, or abs(A - B)")

    def _token(self, token: re.Match[str], number_before: str) -> str:
        if token["word"]:
            return self._word(token, number_before)
        if token[0] in _REFUSED:
            raise ProblemError(_REFUSED[token[0]])
        if (power := re.search(r"([eE])[-+]", token["number"] or "")) and power[1] in self.spelled:
            raise ProblemError(f"write {token[0].replace(power[1], '*' + power[1])}, with a *")
        if token[0] == "(" and number_before:
            raise ProblemError(f"write * between {number_before} and the bracket")
        if token["power"]:
            return f"**{token['power'].translate(_POWERS)} "
        if token["curly"] is not None:
            return repr(token["curly"])
        if token["quoted"] is not None:
            return self._placeholder(token["quoted"].replace("``", "`"))
        return _SIGNS.get(token[0], token[0])

    def _word(self, token: re.Match[str], number_before: str) -> str:
        word = token[0]
        if word in _REFUSED and word not in self.spelled:
            raise ProblemError(_REFUSED[word])
        if keyword.iskeyword(word) or token.string[: token.start()].endswith("."):
            return word
        if number_before and word in self.spelled:
            raise ProblemError(f"write {number_before}*{word}, with a *")
        if token["call"] is not None and (word in FUNCTIONS or word not in self.spelled):
            return word
        is_congruence = re.match(r"\s*\(\s*mod\b", token.string[token.end() :])
        if token["call"] is not None and not is_congruence:
            raise ProblemError(f"write * between {word} and the bracket")
        if word in ("true", "false") and word not in self.spelled:
            return word.title()
        stem = word.rstrip("⁰¹²³⁴⁵⁶⁷⁸⁹")
        if word not in self.spelled and stem != word:
            return f"{self._placeholder(stem)}**{word[len(stem) :].translate(_POWERS)} "
        return self._placeholder(word)

    def _placeholder(self, name: str) -> str:
        indices = self.spelled.get(name, [])
        if len(indices) == 1:
            return f" _{indices[0]} "
        if indices:
            raise ProblemError(f"two variables are both written {label(name)}; rename one")
        if name.lower() in ("and", "or", "not", "in", *_WORDS) and not name.islower():
            raise ProblemError(f"write {name.lower()} in lower case")
        if any(name in domain for domain in self.domains.values()):
            raise ProblemError(f"{label(name)} is not a variable; for the value write {name!r}")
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
            case ast.MatMult():
                return ast.Mod()
            case ast.IfExp(ast.Constant(mark), left, right) if mark is None or mark is ...:
                call = ast.Call(ast.Name("iff" if mark is None else "implies"), [left, right], [])
                return ast.copy_location(call, node)
            case ast.Constant(str() as text) if not text.isascii():
                values = (x for domain in self.domains.values() for x in domain if type(x) is str)
                return ast.Constant(next((x for x in values if composed(x) == text), text))
        return node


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


def _parsed(source: str) -> ast.Expression:
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(source, mode="eval")
    except (RecursionError, MemoryError):
        raise ProblemError(f"it is nested more than {limits.EXPRESSION_DEPTH} deep") from None
    except (SyntaxError, ValueError) as error:
        if re.search(r"\d\s*\.\s*\.\s*-?\d", source):
            raise ProblemError("for a range write 1 <= A <= 3, or A in [1, 2, 3]") from None
        if re.search(r"[=<>+*/-]\s*not\b", source):
            raise ProblemError("put brackets round 'not' and what it applies to") from None
        cause = re.split(r"[.(;]\s|\s\(", getattr(error, "msg", str(error)))[0]
        raise ProblemError(
            f"{cause}; write it like A + 1 < B, with unusual names in backticks: `New York`"
        ) from None
