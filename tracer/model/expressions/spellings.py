"""The tokens of an expression, and the Python that each is parsed as."""

import re

TEXT = r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*\""""
TOKEN = re.compile(
    rf"(?P<text>{TEXT})|[‘“](?P<curly>[^’”]*)[’”]|`(?P<quoted>(?:[^`]|``)*)`"
    r"|(?P<time>\d\d?:\d\d(?: ?[ap]m\b)?|\d\d? ?[ap]m\b)"
    r"|(?P<power>[⁰¹²³⁴⁵⁶⁷⁸⁹]+)|(?P<word>[^\W\d]\w*)(?P<call>(?=\s*\())?"
    r"|(?P<dots>,\s*(?:\.{2,3}|…)\s*,|\.{2,3}|…)"
    r"|(?P<number>0[xXbBoO][0-9a-fA-F_]+\b|(?:\d[\d_]*(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][-+]?\d+)?)"
    r"|(?P<sign>=/=|<=+>|<-+>|=+>|-+>|[=!]==|=!=?|[\\~]=|[<>=!/]=|=<|<>|&&|/\\|\\/|\+/?-|\S)"
)

# What Python lacks is carried by an operator that binds alike, and that users cannot type.
IMPLIES, IFF = " if ... else ", " if None else "
RANGE, PLUS_OR_MINUS, MOD = " | ", " + ~", " @ "

SIGNS = {
    **dict.fromkeys(["≠", "<>", "/=", "=/="], "!="),
    **{"≤": "<=", "⩽": "<=", "≥": ">=", "⩾": ">=", "∈": " in ", "∉": " not in "},
    **{"−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "÷": "/"},
    **dict.fromkeys(["±", "+-", "+/-"], PLUS_OR_MINUS),
    **dict.fromkeys(["∧", "&&", "/\\"], " and "),
    **dict.fromkeys(["∨", "\\/"], " or "),
    **dict.fromkeys(["¬", "!"], " not "),
    **dict.fromkeys(["=>", "==>", "->", "-->", "→", "⇒", "⟹"], IMPLIES),
    **dict.fromkeys(["<=>", "<==>", "<->", "<-->", "↔", "⇔", "⟺"], IFF),
}
WORDS = {"implies": IMPLIES, "then": IMPLIES, "iff": IFF, "mod": MOD, "div": " // "}

# What is probably meant, and how to say so.
MISSPELLED = {
    "=": ("==", "write == to compare, not ="),
    "===": ("==", "write == to compare"),
    **{sign: ("!=", f"write !=, not {sign}") for sign in ("=!", "=!=", "!==", "\\=", "~=")},
    "=<": ("<=", "write <=, not =<"),
    "&": (" and ", "write 'and', not &"),
    "~": (" not ", "write 'not', not ~"),
    "^": ("**", "write ** for a power, not ^ (or 'and', if that is what it stands for)"),
}
REFUSED = {
    "#": "# cannot stand inside an expression",
    "@": "@ cannot stand inside an expression",
    **dict.fromkeys(["≡", "mod"], "write a congruence with remainders, as in A % 3 == B % 3"),
    **dict.fromkeys(
        ["⊕", "⊻", "xor"], "for 'one or the other, not both' write (A == 1) != (B == 1)"
    ),
    "∃": "write any(Q[i] == 1 for i in 1..3)",
    **dict.fromkeys("∑Σ", "write sum(A, B, C), or sum(Q[i] for i in 1..3)"),
}


def respelled(text: str, wrong: str, right: str) -> str:
    """The user's own line, with one token corrected wherever it stands."""
    return " ".join(TOKEN.sub(lambda t: right if t[0] == wrong else t[0], text).split())
