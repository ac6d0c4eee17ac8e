"""Any text, as TeX that prints it: with the fonts that every pdflatex has, where it can be."""

import unicodedata

_SPECIAL = {
    **{character: "\\" + character for character in "%&#"},
    **{character: rf"{{\ttfamily\char{ord(character)}}}" for character in '\\{}~^_"'},
    "`": r"\`{}",
    "$": r"{\char36}",
    "-": "{-}",
    "[": "{[}",
    "*": "{*}",
    "–": "--",
    "—": "---",
    "…": r"\dots{}",
    "’": "'",
    "“": "{``}",
    "”": r"{\textquotedblright}",
    "\u2009": r"\,",
    "\u00a0": "~",
    **{
        character: f"${command}$"
        for character, command in {
            "<": "<", ">": ">", "|": "|", "×": r"\times", "∅": r"\emptyset", "✓": r"\surd",
            "·": r"\cdot", "≠": r"\neq", "≤": r"\leq", "≥": r"\geq", "→": r"\rightarrow",
            "−": "-", "∈": r"\in", "∉": r"\notin", "÷": r"\div", "¬": r"\neg", "∧": r"\wedge",
            "∨": r"\vee", "⇒": r"\Rightarrow", "⇔": r"\Leftrightarrow", "←": r"\leftarrow",
            "↑": r"\uparrow", "↓": r"\downarrow", "↘": r"\searrow", "↙": r"\swarrow",
            "↖": r"\nwarrow", "↗": r"\nearrow",
            **{digit: f"_{n}" for n, digit in enumerate("₀₁₂₃₄₅₆₇₈₉")},
            **{digit: f"^{n}" for n, digit in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
            "α": r"\alpha", "β": r"\beta", "γ": r"\gamma", "δ": r"\delta", "λ": r"\lambda",
            "μ": r"\mu", "π": r"\pi", "σ": r"\sigma", "Δ": r"\Delta", "Ω": r"\Omega",
        }.items()
    },
    **{
        character: rf"{{\{command}}}"
        for character, command in {
            "ß": "ss", "æ": "ae", "Æ": "AE", "ø": "o", "Ø": "O", "œ": "oe", "Œ": "OE",
            "ł": "l", "Ł": "L", "ı": "i",
        }.items()
    },
}  # fmt: skip
_ACCENTS = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u",
    "\u0307": ".", "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0327": "c",
}  # fmt: skip


def tex_character(character: str) -> str | None:
    """None if pdflatex cannot write it."""
    if character in _SPECIAL:
        return _SPECIAL[character]
    if character.isascii():
        return character
    base, *marks = list(unicodedata.normalize("NFD", character))
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        letter = r"\i" if base == "i" else base
        return rf"\{_ACCENTS[marks[0]]}{{{letter}}}"
    return None


def tex_text(text: str) -> str:
    """What pdflatex cannot write stays as it is, for an engine that can; and so does the rest of
    that script."""
    text = unicodedata.normalize("NFC", text)
    is_foreign = any(tex_character(character) is None for character in text)
    tex = "".join(c if is_foreign and c.isalpha() else tex_character(c) or c for c in text)
    return tex.replace("''", "'{}'")
