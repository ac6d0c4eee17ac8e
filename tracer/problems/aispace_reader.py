"""The XML files of the AIspace consistency applet."""

import re
from itertools import compress, product
from math import prod
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from ..model.constraint import Constraint, Table, quoted
from ..model.errors import ProblemError, located
from ..model.names import Value, label, listed, unknown
from ..model.problem import Problem

# For each type: how many numbers its ARGS hold, its expression, and that of its complement.
_TYPES = {
    "Equals": (0, "{a} == {b}", "{a} != {b}"),
    "LessThan": (0, "{a} < {b}", "{a} >= {b}"),
    "GreaterThan": (0, "{a} > {b}", "{a} <= {b}"),
    "Queens": (1, "{a} != {b} and abs({a} - {b}) != {0}", "{a} == {b} or abs({a} - {b}) == {0}"),
    "Crossword": (2, "{a}[{0}] == {b}[{1}]", "{a}[{0}] != {b}[{1}]"),
}
_NUMBER = r"\s*(-?\d+(?:\.\d*)?(?:[eE]-?\d+)?)\s*"


def read_aispace(text: str) -> Problem:
    if "<!ENTITY" in text:
        raise ProblemError("XML entities are not read; remove the <!ENTITY> declarations")
    try:
        root = ElementTree.fromstring(text.strip())
    except ElementTree.ParseError as error:
        raise ProblemError(f"broken XML: {error}") from None
    if root.tag != "CSPIF" or [child.tag for child in root] != ["CSP"]:
        raise ProblemError("an AIspace file holds one <CSP> inside <CSPIF>, and nothing beside it")
    csp = root[0]
    for child in csp:
        if child.tag not in (tags := ("NAME", "DESCRIPTION", "VARIABLE", "CONSTRAINT", "PROPERTY")):
            raise ProblemError(unknown("element", child.tag, tags))

    domains: dict[str, list[Value]] = {}
    positions = {}
    for number, element in enumerate(csp.findall("VARIABLE"), 1):
        with located(f"VARIABLE {number}"):
            name = element.findtext("NAME", "").strip()
            if not name or name in domains:
                raise ProblemError("each variable needs a NAME of its own")
            domains[name] = [_value(element.get("TYPE"), v) for v in _texts(element, "VALUE")]
        properties = " ".join(_texts(element, "PROPERTY"))
        if place := re.search(rf"position\s*=\s*\({_NUMBER},{_NUMBER}\)", properties):
            positions[name] = (float(place[1]), -float(place[2]))

    constraints = []
    for number, element in enumerate(csp.findall("CONSTRAINT"), 1):
        with located(f"CONSTRAINT {number}"):
            constraints.append(_constraint(element, domains))
    title = csp.findtext("NAME", "").strip()
    return Problem(domains, constraints, title=title, positions=positions)


def _texts(element: Element, tag: str) -> list[str]:
    return [(child.text or "").strip() for child in element.findall(tag)]


def _value(kind: str | None, text: str) -> Value:
    if kind not in (kinds := ("Integer", "String", "Boolean")):
        raise ProblemError(unknown("TYPE", kind, kinds))
    if kind == "String":
        return text
    if kind == "Integer" and re.fullmatch(r"[-+]?[0-9]{1,18}", text):
        return int(text)
    if kind == "Boolean" and text.lower() in ("true", "false", "t", "f"):
        return text.lower().startswith("t")
    raise ProblemError(f"'{label(text)}' is not a value of TYPE {kind}")


def _constraint(element: Element, domains: dict[str, list[Value]]) -> Constraint | str:
    kind, scope = element.get("TYPE", ""), _texts(element, "GIVEN")
    if kind != "Custom" and kind not in _TYPES:
        known = listed([*_TYPES, "Custom"])
        raise ProblemError(f"the TYPE '{label(kind)}' is not read; only {known} are")
    for name in scope:
        if name not in domains:
            raise ProblemError(unknown("variable", name, domains))
    words = " ".join(_texts(element, "ARGS")).split()
    arguments = [word for word in words if word != "complement"]
    negated = len(arguments) < len(words)
    count, *forms = _TYPES.get(kind, (0, "", ""))
    numbers = [int(word) for word in arguments if re.fullmatch(r"[1-9][0-9]{0,5}", word)]
    if not count == len(arguments) == len(numbers):
        raise ProblemError(f"the ARGS '{label(' '.join(words))}' mean nothing known for {kind}")

    if kind == "Custom":
        return _table(element.findtext("TABLE", ""), scope, domains, negated)
    if len(scope) != 2:
        raise ProblemError(f"{kind} needs two GIVEN variables, not {len(scope)}")
    if kind == "Crossword":
        numbers = [position - 1 for position in numbers]
    return forms[negated].format(*numbers, a=quoted(scope[0]), b=quoted(scope[1]))


def _table(text: str, scope: list[str], domains: dict[str, list[Value]], negated: bool) -> Table:
    marks, own = "".join(text.upper().split()), [domains[name] for name in scope]
    if len(marks) != prod(map(len, own)) or set(marks) - {"T", "F"}:
        raise ProblemError("its TABLE needs one T or F for each combination of values")
    rows = compress(product(*own), ((mark == "T") != negated for mark in marks))
    # A variable that is GIVEN twice has one value, so only some rows can apply.
    once = dict.fromkeys(scope)
    merged = (dict.fromkeys(zip(scope, row, strict=True)) for row in rows)
    return Table(once, allowed=[[x for _, x in row] for row in merged if len(row) == len(once)])
