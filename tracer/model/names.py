"""Variables and values may be any hashable things. This is how they become text."""

import difflib
import re
import unicodedata
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, TypeAlias

from .errors import TracerError

Variable: TypeAlias = Hashable
Value: TypeAlias = Any
Assignment: TypeAlias = Mapping[Variable, Value]

_INVISIBLE = {"Cc", "Cf", "Cs", "Cn", "Zl", "Zp"}


def plain(thing: object) -> str:
    """Like `str`, but the same under every hash seed."""
    if isinstance(thing, frozenset):
        return "{" + ", ".join(map(plain, in_order(thing))) + "}"
    if type(thing) is tuple:
        return "(" + ", ".join(map(plain, thing)) + ")"
    return str(thing)


def label(thing: object) -> str:
    """Text that is safe to show: control characters are spelled out."""
    text = plain(thing)
    if text.isprintable():
        return text
    return "".join(ascii(c)[1:-1] if unicodedata.category(c) in _INVISIBLE else c for c in text)


def composed(text: str) -> str:
    """é may be one character or two, and looks the same."""
    return unicodedata.normalize("NFC", text)


def native(thing: Any) -> Any:
    """Python's own numbers for numpy's, whose sums overflow and whose True + True is True."""
    if type(thing) is tuple:
        return tuple(map(native, thing))
    if type(thing).__module__ != "numpy" or getattr(thing, "dtype", None) is None:
        return thing
    if thing.ndim:
        return tuple(map(native, thing))
    if thing.dtype.kind == "f":
        return float(str(thing))  # a float32's 0.1 is meant as 0.1
    return thing.item() if thing.dtype.kind in "biuU" else thing


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def labels(things: Iterable[object]) -> str:
    return ", ".join(map(label, things))


def equations(assignment: Assignment) -> list[str]:
    return [f"{label(variable)} = {label(value)}" for variable, value in assignment.items()]


def listed(phrases: Iterable[str], last: str = " and ", most: int = 8, between: str = ", ") -> str:
    """'a, b and c'; a long list ends in a count."""
    items = list(phrases)
    if len(items) > most:
        items[most - 1 :] = [f"{len(items) - most + 1} more"]
    return last.join(filter(None, [between.join(items[:-1]), *items[-1:]]))


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def in_order(things: Iterable[Any]) -> tuple[Any, ...]:
    """Keep the given order. A set has none, so it is sorted, numbers first."""
    if not isinstance(things, set | frozenset):
        return tuple(things)
    numbers = {thing for thing in things if isinstance(thing, int | float)}
    return (*sorted(numbers), *sorted(things - numbers, key=lambda t: (plain(t), str(type(t)))))


def in_natural_order(things: Iterable[Any]) -> list[Any]:
    """By name, with Q2 before Q10."""

    def pieces(thing: object) -> list[Any]:
        parts = re.split(r"([0-9]{1,9})", label(thing))
        return [int(part) if place % 2 else part for place, part in enumerate(parts)]

    return sorted(things, key=pieces)


def unknown(what: str, name: object, known: Iterable[object]) -> str:
    """The message for a mistyped name, with the nearest real one."""
    spellings = {label(option).casefold(): label(option) for option in known}
    nearest = difflib.get_close_matches(label(name).casefold(), spellings, n=1, cutoff=0.5)
    message = f"unknown {what} '{shortened(label(name), 60)}'"
    if nearest:
        return f"{message}; did you mean '{spellings[nearest[0]]}'?"
    if not spellings:
        return message
    return f"{message}; choose from {listed(spellings.values(), ' or ', most=24)}"


def require_known(what: str, name: object, known: Iterable[object]) -> None:
    options = list(known)
    if name not in options:
        raise TracerError(unknown(what, name, options))
