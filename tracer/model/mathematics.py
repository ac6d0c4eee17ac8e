"""Names and constraints as a textbook sets them: x₁, ≠, |A − B|."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby

from .constraint import Conjunction, Constraint, Expression, Table
from .expressions.spellings import IFF, IMPLIES, PLUS_OR_MINUS, SIGNS, TEXT
from .names import Value, composed, label, listed

_SUBSCRIPTS = str.maketrans("0123456789_", "₀₁₂₃₄₅₆₇₈₉\u2009")
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_TOKEN = re.compile(
    rf"(?P<text>{TEXT})"
    r"|(?:not\s+)?in\b"
    r"|(?P<name>`(?:[^`]|``)*`|[^\W\d]\w*)(?:\s*\[\s*(?P<index>-1|[0-9]{1,4})\s*\])?"
    r"|\*\*\s*(?P<power>[0-9]+)(?![\d.]|\s*\*\*)"
    r"|\d\d?:\d\d(?: ?[ap]m\b)?|\d\d? ?[ap]m\b|\.{2,3}|=/=|/=|\+/?-"
    r"|(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][-+]?\d+)?|<=+>|<-+>|=+>|-+>|[<>=!]=|<>|&&|\|\|(?=\s)|/\\|\\/|\*\*|//|\S"
)
_HOWEVER_SPELLED = {"!=": " ≠ ", IMPLIES: " ⇒ ", IFF: " ⇔ ", PLUS_OR_MINUS: " ± "}
_BETWEEN = {
    **{sign: _HOWEVER_SPELLED[means] for sign, means in SIGNS.items() if means in _HOWEVER_SPELLED},
    **{sign: f" {sign} " for sign in ("<", ">", "≤", "≥", "+", "−", "∈", "∉", "∧", "∨")},
    **{word: f" {word} " for word in ("and", "or", "mod", "div", "then", "for", "where")},
    **{"==": " = ", "!=": " ≠ ", "<=": " ≤ ", ">=": " ≥ ", "-": " − ", "%": " mod ", "//": " div "},
    **{"*": "·", "·": "·", "×": "·", "**": "^", "/": "/", "in": " ∈ ", "not in": " ∉ "},
    **{"&&": " and ", "/\\": " and ", "||": " or ", "\\/": " or ", "implies": " ⇒ ", "iff": " ⇔ "},
    **{"not": "not ", "!": "not ", "¬": "¬", "if": "if "},
    **{",": ", ", "..": "…", "...": "…", "…": "…"},
}
_MOST_ROWS = 12


def written(thing: object) -> str:
    """A name or a value.

    >>> written("x_12")
    'x₁₂'
    """
    text = label(thing)
    if "_" not in text:
        return text
    return re.sub(r"(?<=[^\W_])_([0-9]+(?:_[0-9]+)*)", lambda m: m[1].translate(_SUBSCRIPTS), text)


def runs(values: Iterable[Value], shortest: int = 4) -> Iterator[Sequence[Value]]:
    """The values in groups: consecutive whole numbers together if they are many, others alone."""

    def run_of(item: tuple[int, Value]) -> object:
        place, value = item
        return value - place if type(value) is int else (place,)

    for _, group in groupby(enumerate(values), run_of):
        run = [value for _, value in group]
        yield from [run] if len(run) >= shortest else ([value] for value in run)


def with_ranges(values: Iterable[Value], to: str = " to ", shortest: int = 4) -> list[str]:
    """
    >>> with_ranges([1, 2, 3, 4, 7, 8])
    ['1 to 4', '7', '8']
    """
    groups = runs(values, shortest)
    return [f"{run[0]}{to}{run[-1]}" if run[1:] else written(run[0]) for run in groups]


def is_named(constraint: Constraint) -> bool:
    """By its author, and not by us."""
    return not re.fullmatch(r"(table|constraint)\(.*\)", constraint.name, re.DOTALL)


def formula(constraint: Constraint) -> str:
    scope = [written(variable) for variable in constraint.scope]
    if isinstance(constraint, Expression):
        return _typeset(constraint.name, frozenset(scope))
    if isinstance(constraint, Conjunction):
        return ", and ".join(map(formula, constraint.parts))
    if is_named(constraint):
        return written(constraint.name)
    if not isinstance(constraint, Table):
        return f"the test on {listed(scope)}"
    return rows_text(constraint, _MOST_ROWS)


def rows_text(constraint: Table, most: int) -> str:
    scope = [written(variable) for variable in constraint.scope]
    if len(constraint.rows) > most:
        kind = "allowed" if constraint.allows else "forbidden"
        return f"{listed(scope)}: a table of {len(constraint.rows):,} {kind} rows"
    texts = [list(map(written, row)) for row in constraint.rows]
    comma = ", " if any(len(text) > 2 for row in texts for text in row) else ","
    rows = ", ".join(_tuple(row, comma) for row in texts)
    return f"{_tuple(scope, ', ')} {'∈' if constraint.allows else '∉'} {{{rows}}}"


def _tuple(items: Sequence[str], comma: str) -> str:
    return f"({comma.join(items)})" if items[1:] else items[0]


@lru_cache(4096)
def _typeset(source: str, variables: frozenset[str]) -> str:
    parts: list[str] = []
    closers: list[str] = []
    after_operand = False
    for token in _TOKEN.finditer(composed(source)):
        text = " ".join(token[0].split())
        is_prefix = text in ("not", "!", "¬", "if")
        is_sign = text in _BETWEEN and (after_operand or is_prefix)
        if is_sign:
            parts.append(" if " if text == "if" and after_operand else _BETWEEN[text])
        elif text in ("all", "each", "every") and parts[-1:] == [" for "]:
            continue
        elif text == "|":
            parts.append(text)
            continue  # an opening bar leaves an operand to come, and a closing one ends one
        elif text in ("(", "[", "{"):
            pair = _brackets(text, parts, after_operand)
            parts.append(pair[0])
            closers.append(pair[1])
        elif text in (")", "]", "}"):
            parts.append(closers.pop() if closers else text)
        else:
            parts.append(_operand(token, variables))
        after_operand = not is_sign and text not in ("(", "[", "{", "+", "-", "−")
    return "".join(parts)


def _brackets(opener: str, parts: list[str], after_operand: bool) -> str:
    """The pair to write. For `abs`, bars take the place of its name in `parts`."""
    if opener == "(" and parts[-1:] == ["abs"]:
        parts.pop()
        return "||"
    if opener == "[" and after_operand:
        return "[]"
    return "{}" if opener != "(" or parts[-1:] in ([" ∈ "], [" ∉ "]) else "()"


def _operand(token: re.Match[str], variables: frozenset[str]) -> str:
    if token["power"]:
        return token["power"].translate(_SUPERSCRIPTS)
    if token["text"]:
        text = written(token["text"][1:-1])
        return text if text.strip() and text not in variables else f"“{text}”"
    if not (name := token["name"]):
        return token[0].replace("-", "−")
    name = written(name[1:-1].replace("``", "`") if name[0] == "`" else name)
    if token["index"] and name not in variables:
        return f"{name}[{token['index']}]"
    if token["index"]:
        place = int(token["index"])
        return f"{'the last letter' if place < 0 else f'letter {place + 1}'} of {name}"
    return name if name in variables else name.replace("all_different", "all-different")
