"""`for` clauses, from the ways that people write them to Python's."""

import re

from ..errors import ProblemError
from ..names import label, shortened
from .spellings import TOKEN

_NAMES = r"\(?\s*[^\W\d]\w*(?:\s*,\s*[^\W\d]\w*)*\s*\)?"
_CLAUSE = re.compile(rf"\s*({_NAMES})\s*(?:(?<!\w)in\b|∈)")
_IN_FRONT = re.compile(
    r"(?is)\s*(?:for\s*(?:all|each|every)\b|for\b|∀)\s*"
    r"(?:\((?P<inside>[^()]*)\)\s*[:,]?|(?P<bare>[^:]+):|(?P<short>\w+)\s*[,.])\s*(?P<body>.+)"
)


def with_python_loops(text: str) -> tuple[str, list[str]]:
    """The text with `for` before each clause, and the names that the clauses bind."""
    _refuse_a_loop_in_front(text)
    if "for" not in text:
        return text, []
    names: list[str] = []
    pieces, end, is_a_family = [], 0, False
    latest = [""]  # inside each open bracket: "for" or "if", whichever came last
    for token in TOKEN.finditer(text):
        word = token[0]
        if token.start() < end:
            continue
        if word in ("(", "[", "{"):
            latest.append("")
        elif word in (")", "]", "}") and latest[1:]:
            latest.pop()
        elif word in ("if", "where") and latest[-1]:
            pieces += [text[end : token.start()], " if "]
            end, latest[-1] = token.end(), "if"
        elif word == "for" or (word == "," and latest[-1]) or (word, latest[-1]) == ("and", "for"):
            start = re.compile(r"(\s+(all|each|every)\s(?!\s*in\b))?").match(text, token.end())
            if clause := _CLAUSE.match(text, start.end() if start else 0):
                names += re.findall(r"\w+", clause[1])
                pieces += [text[end : token.start()], f" for {clause[1]} in "]
                end, latest[-1] = clause.end(), "for"
                is_a_family |= len(latest) == 1
            elif word == "for":
                raise ProblemError("say what 'for' goes over, as in A != i for i in 1..3")
    whole = "".join([*pieces, text[end:]])
    return f"[{whole}]" if is_a_family else whole, names


def _refuse_a_loop_in_front(text: str) -> None:
    if not (found := _IN_FRONT.fullmatch(text)):
        return
    clause = (found["inside"] or found["bare"] or found["short"]).strip()
    if not _CLAUSE.match(clause):
        clause = re.sub(f"^{_NAMES}", lambda names: f"{names[0].strip()} in 1..3 ", clause).strip()
    body = found["body"].strip()
    if found["inside"] and body.startswith("(") and body.endswith(")"):
        body = body[1:-1]
    raise ProblemError(f"'for' comes last; write {shortened(label(f'{body} for {clause}'), 120)}")
