"""Take off what a word processor, Markdown or LaTeX has put on. Each line stays a line."""

import re

from ...model.names import composed, label
from ...model.problem import Problem

_COMMANDS = {
    "gets": "=", "leftarrow": "=", "coloneqq": "=", "mapsto": "->", "to": "->", "rightarrow": "->",
    "Rightarrow": "=>", "implies": "=>", "neq": "≠", "ne": "≠", "in": "∈", "notin": "∉",
    "emptyset": "∅", "varnothing": "∅", "times": "✗", "bot": "✗", "checkmark": "✓",
    "setminus": "-=", "ldots": "..", "dots": "..",
}  # fmt: skip
_SIGNS = {
    "'": "‘’‚‛′", '"': "“”„«»", "-": "‐‑‒−", "->": "→⟶➔➜➝➞↦⇢\uf0e0", "=>": "⇒⟹\uf0e8",
    "=": "←⟵≔＝", "∅": "Ø⌀ϕφΦ", "✓": "✔☑✅√\uf0fc", "✗": "✘❌☒✕✖×⊥↯\uf0fb", "..": "…", "|": "│┃║",
    " ": "\u00a0\u2009\u202f\u3000•◦▪▫●○■□‣·∙►▶➢➤↳∴∎├└┌┬┴┼┐┘┤╰─━", "": "\u200b\ufeff\ufe0f",
    **{str(digit): "₀₁₂₃₄₅₆₇₈₉"[digit] for digit in range(10)},
}  # fmt: skip
_PLAIN = {ord(sign): plain for plain, signs in _SIGNS.items() for sign in signs}
_LATEX = [
    (r"\\(?:begin|end)\{\w+\*?\}(?:\{[^}]*\}|\[[^\]]*\])*|\\\\ *$|\\[(),;!\[\]]", " "),
    (r"\\(?:text\w*|math\w+|emph|\w*section\*?|operatorname)\{([^{}]*)\}", r"\1"),
    (r"_\{(\w+)\}", r"_\1"),
    (r"\\([{}_#])", r"\1"),
    (r"\$", ""),
]
_MARKUP = [
    (r"~~([^~\n]+)~~", ""),  # struck out, so gone
    (r"[^\W_][\u0335\u0336]", ""),
    (r"\*\*([^*\n]+)\*\*", r"\1"),
    (r"<br ?/?>", " ; "),
    (r"[\ue000-\uf8ff]", " "),  # bullets from a symbol font
    (r"\bA(?= (?:domain \w+ (?:empty|wiped)|dead end|conflict|solution))", "a"),
    (r"\b(\d+)x\b", r"\1 x"),
    (r"([ \t=_.*-])\1{80,}", r"\1" * 80),
    (r"-+>", "->"),
    (r"(?<=\d)–(?=\d)", ".."),
    (r"\b(?:\d+|n|four|five|six|eight)[- ]queens\b", ""),
]
_QUEENS = [
    (r"\bqueen *#?(\d+)", r"Q\1"),
    (r"\b(row|col)(?:umn)? *(\d+)[ ,:=>-]*(?!\1)(?:row|col)(?:umn)? *(?=\d)", r"Q\2="),
    (r"(^[^\w\n]*|\bback(?:track)?(?: up)? to )(?:row|col(?:umn)?) *(\d+)(?= *(?:[:=,.]"
    r"|$))", r"\1Q\2"),
    (r"\b[xrv]_?(\d+)(?= *[=∈:])", r"Q\1"),
]  # fmt: skip
_STATES = {
    "Western Australia": "WA", "Northern Territory": "NT", "South Australia": "SA",
    "New South Wales": "NSW", "Queensland": "Q", "Victoria": "V", "Tasmania": "T",
}  # fmt: skip


def plain_text(text: str, problem: Problem) -> str:
    """A name with such signs in it is left as it is."""
    things = {*problem.variables, *(x for values in problem.domains.values() for x in values)}
    odd = sorted((n for n in map(label, things) if _plain(n) != n), key=len, reverse=True)
    text = re.sub(r"\r\n?", "\n", composed(text))
    pieces = re.split(f"({'|'.join(map(re.escape, odd)) or '(?!)'})", text)
    text = "".join(piece if index % 2 else _plain(piece) for index, piece in enumerate(pieces))
    text = _without_constraints(text, problem)
    if set(_STATES.values()) == set(problem.variables):
        return _replaced(text, [(rf"\b{name}\b", short) for name, short in _STATES.items()])
    return _replaced(text, _QUEENS) if problem.has_queens else text


def _without_constraints(text: str, problem: Problem) -> str:
    """One that is quoted as a reason, such as C = F + 2, says nothing of domains."""
    for constraint in (c for c in problem.constraints[:200] if c.scope[1:] and "+" in c.name):
        signs = map(re.escape, re.findall(r"\w+|\S", constraint.name.replace("==", "=")))
        text = re.sub(rf"\b{' *'.join(signs)}\b", "it", text.replace(constraint.name, "it"))
    return text


def _plain(text: str) -> str:
    if "\\" in text or "$" in text:
        text = re.sub(r"(?m)^.*&.*\\\\ *$", lambda row: row[0].replace("&", "|"), text)
        text = _replaced(text, _LATEX)
        text = re.sub(r"\\([A-Za-z]{2,})", _command, text)
    return _replaced(text.translate(_PLAIN), _MARKUP)


def _command(match: re.Match[str]) -> str:
    is_layout = match[1] in ("item", "hline", "quad", "qquad", "toprule", "midrule", "bottomrule")
    return " " if is_layout else _COMMANDS.get(match[1], match[0])


def _replaced(text: str, rules: list[tuple[str, str]]) -> str:
    for old, new in rules:
        text = re.sub(old, new, text, flags=re.I | re.M)
    return text
