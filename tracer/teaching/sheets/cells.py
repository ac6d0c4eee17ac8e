"""The cells of a table with fixed headings. Each holds one kind of thing, so nothing is guessed."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from ...model.errors import TracerError
from ...model.events import ArcEnds
from ...model.mathematics import written
from ...model.names import Value, Variable, composed, label, listed, unknown
from ...model.problem import Problem
from ..tables import rows_of

_NOTHING = re.compile(r"(?:∅|ø|empty|none|\{\s*\}|[-–—])\.?", re.IGNORECASE)
_RANGE = re.compile(r"(-?\d{1,6}) ?(?:[-–]|\.\.+|to) ?(-?\d{1,6})(?![^\s,;])")
_BETWEEN = " ,;"


def folded(text: object) -> str:
    return " ".join(composed(label(text)).casefold().split())


def fixed_rows(
    text: str, headings: Sequence[str], only_rows: bool = True
) -> Iterator[tuple[int, list[str]]]:
    """Each row that is not blank, with its line. Columns may be added or moved, and the last
    left out. With `only_rows`, any other line below the headings is refused."""
    wanted, is_found = [folded(heading).removeprefix("'") for heading in headings], False

    def columns(cells: Sequence[str]) -> list[int | None] | None:
        nonlocal is_found
        names = [*map(folded, cells)]
        places: list[int | None] = [wanted.index(n) if n in wanted else None for n in names]
        if names[: len(wanted)] == wanted:
            places = [*range(len(wanted))]
        is_heading = {*places} >= {*range(len(wanted) - 1)}
        is_found |= is_heading
        return places if is_heading else None

    for row in rows_of(text, columns):
        if only_rows and row.cells is None and is_found and row.text.strip("` "):
            raise TracerError(f"line {row.line}: this is no row of the table")
        cells = dict(row.cells or ())
        if any(texts := [cells.get(n, "").strip() for n in range(len(wanted))]):
            yield row.line, texts
    if not is_found:
        raise TracerError(
            f"this algorithm is marked by a table with the headings {listed(headings, most=20)}; "
            "`tracer worksheet` writes a blank one"
        )


def one_of(what: str, text: str, things: Sequence[Any]) -> Any:
    """A variable or a value, in any letter case that leaves no doubt."""
    for form in (composed, folded):
        found = [each for each in things if form(text) in (form(label(each)), form(written(each)))]
        if len(found) == 1:
            return found[0]
    words = (each for each in things if isinstance(each, str))
    initials = [word for word in words if folded(word)[:1] == folded(text)]
    if len(initials) == 1:  # as the pictures write colours
        return initials[0]
    raise TracerError(unknown(what, text, things))


def several_of(what: str, text: str, values: Sequence[Any]) -> frozenset[Any]:
    """Such as "1 3", "{1, 3}", "1-3", "Great Hall, Annexe" or "∅"."""
    if _NOTHING.fullmatch(text) and text not in map(label, values):
        return frozenset()
    is_bracketed = text[:1] + text[-1:] in ("{}", "[]") and text not in map(label, values)
    rest, found = text[1:-1] if is_bracketed else text, set()
    longest_first = sorted({name for x in values for name in (label(x), written(x))}, key=len)[::-1]
    while rest := rest.lstrip(_BETWEEN):
        name = next(_names_in_front(rest, longest_first), None)
        if (span := _RANGE.match(rest)) and span.end() > len(name or ""):
            inside = range(int(span[1]), int(span[2]) + 1)
            found |= {one_of(what, span[1], values), one_of(what, span[2], values)}
            found |= {value for value in values if type(value) is int and value in inside}
            rest = rest[span.end() :]
        else:
            name = name or re.split(f"[{_BETWEEN}]", rest)[0]
            found.add(one_of(what, name, values))
            rest = rest[len(name) :]
    return frozenset(found)


def _names_in_front(text: str, names: Iterable[str]) -> Iterator[str]:
    for name in filter(None, names):
        if folded(text[: len(name)]) == folded(name) and text[len(name) :][:1] in _BETWEEN:
            yield text[: len(name)]


def whole_number(text: str) -> int:
    if not (number := re.fullmatch(r"(\d{1,9})(?:[.,]0+)?", text)):
        raise TracerError(f"'{label(text)}': write a whole number")
    return int(number[1])


def move_in(text: str, problem: Problem) -> tuple[Variable, Value]:
    """Such as "G = w". A name may hold the sign too."""
    for sign in re.finditer(r":?=|:|←", text):
        with suppress(TracerError):
            variable = one_of("variable", text[: sign.start()].strip(), problem.variables)
            return variable, one_of("value", text[sign.end() :].strip(), problem.domains[variable])
    raise TracerError(f"'{label(text)}' is no move")


def arcs_in(text: str, problem: Problem) -> list[ArcEnds]:
    """Such as "A → B, C → (A, B)"."""
    if _NOTHING.fullmatch(text):
        return []
    arcs = []
    for item in re.split(r"[,;](?![^(]*\))", text):
        first, *others = re.split(r"→|-+>|,", re.sub(r"[(){}\[\]]", "", item))
        variable, *against = (
            one_of("variable", n.strip(), problem.variables) for n in [first, *others]
        )
        arcs.append((variable, tuple(sorted(against, key=problem.variables.index))))
    return arcs
