"""The source of a user's own solver, and the line of it that yields each event."""

import gc
import inspect
import linecache
import re
import textwrap
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from types import CodeType, GeneratorType
from typing import Any

_OUR_FOLDER = str(Path(__file__).parent.parent / "_")[:-1]
Place = tuple[CodeType, int]


class SourceWatch:
    """Passes the events on, and notes where the generator stands after each."""

    def __init__(self, events: Iterable[Any]) -> None:
        self.events, self.places = events, list[Place | None]()

    def __iter__(self) -> Iterator[Any]:
        for event in (generator := iter(self.events)):
            self.places.append(_innermost(generator))
            yield event

    def listing(self) -> tuple[list[str], list[int]]:
        """The functions that yield, and for each event its line among them, or -1."""
        texts: list[str] = []
        numbers: dict[tuple[str, int], int] = {}
        functions = {place[0] for place in self.places if place}
        for code in sorted(functions, key=lambda code: (code.co_filename, code.co_firstlineno)):
            with suppress(OSError, TypeError, SyntaxError):  # there is no source to be had
                lines, first = inspect.getsourcelines(code)
                dedented = textwrap.dedent("".join(lines).expandtabs(4)).split("\n")
                for number, line in enumerate(dedented, first):
                    if line.strip() and (code.co_filename, number) not in numbers:
                        numbers[code.co_filename, number] = len(texts)
                        indent = len(line) - len(line.lstrip())
                        texts.append(" " * (indent // 2) + line.strip())
        keys = (place and (place[0].co_filename, place[1]) for place in self.places)
        return texts, [numbers.get(key, -1) if key else -1 for key in keys] if texts else []


def _innermost(generator: object) -> Place | None:
    """Through `yield from` and loops that do the same, as far as the user's own functions go."""
    place = None
    while isinstance(generator, GeneratorType) and generator.gi_frame:
        code, line = generator.gi_code, generator.gi_frame.f_lineno
        if not (code.co_filename.startswith(_OUR_FOLDER) or code.co_name == "<genexpr>"):
            place = code, line
        if not generator.gi_yieldfrom and _passes_on(code.co_filename, code.co_firstlineno, line):
            generator = gc.get_referents(generator)[-1]  # a loop's iterator has no name
        else:
            generator = generator.gi_yieldfrom
    return place


def _passes_on(file: str, first: int, line: int) -> bool:
    """Is this line the `yield event` of a `for event in ...`?"""
    lines = linecache.getlines(file)[first - 1 : line]
    name = re.search(r"\byield (\w+)\s*(#|$)", lines[-1]) if lines else None
    return bool(name and f"for {name[1]} in " in "".join(lines))
