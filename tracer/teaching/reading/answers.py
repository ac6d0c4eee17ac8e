"""Read a trace as a student types it, or as `tracer run` prints it."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ...model.errors import TracerError
from ...model.names import equations, label
from ...model.problem import Problem
from ..turns import Choice, Turn
from . import vocabulary as words
from .lines import LineReader
from .readings import Habit, readings
from .tables import Row, rows_of
from .trace_tables import Column, TableReader
from .typography import plain_text
from .written_trace import WrittenTrace

_FAR_DOWN = 10**9
_LONGEST_BY_HAND = 15_000  # characters; what is longer was printed, and is read one way


class Answer(NamedTuple):
    """One reading of a text."""

    trace: WrittenTrace
    unreadable_at: tuple[int, str] | None = None  # the line that could not be read, and why

    def unclear_near(
        self, turns: list[Turn], node: int, cause: str, line: int
    ) -> tuple[int, str] | None:
        """A line that was not understood where a mistake seems to be, so that it may be none."""
        unclear, near = self.trace.unclear, range(line, line + 1)
        if cause in ("missed-prune", "forgotten-restore"):
            unclear = self.trace.bare_mentions | unclear
        if cause in ("missed-prune", "forgotten-restore", "unfinished"):
            starts = [*(turn.place for turn in turns), _FAR_DOWN, _FAR_DOWN]
            near = range(min(line, starts[node]), max(line + 1, starts[node + 1]))
        for at, why in sorted(unclear.items()):
            if at in near or (node <= 1 and at < line and why.startswith("unknown")):
                return at, why
        return None


def answers_in(
    problem: Problem, text: str, prunes: bool, due: Sequence[Choice]
) -> Iterator[Answer]:
    """Each reasonable reading, the plainest first."""
    text = plain_text(text, problem)
    for reading in islice(readings(), None if len(text) < _LONGEST_BY_HAND else 1):
        yield _read(LineReader(problem, prunes, WrittenTrace(due), reading), text)


def unreadable(problem: Problem, line: int, why: str) -> TracerError:
    """The example has the last variable and value, so that it gives nothing away."""
    variables = [variable for variable in problem.to_assign if problem.domains[variable]]
    example = "VARIABLE = VALUE"
    if variables:
        example = equations({variables[-1]: problem.domains[variables[-1]][-1]})[0]
    if variables[1:]:
        other = variables[0]
        example += f", or {example}  prune {label(other)} {{{label(problem.domains[other][-1])}}}"
    where = f"line {line}: " if line else ""
    return TracerError(f"{where}{why}; write a line for each value that you try, as in {example}")


def _read(reader: LineReader, text: str) -> Answer:
    trace, table, verb = reader.trace, TableReader(reader), ""
    for row in rows_of(text, table.columns):
        reader.begin(row.line)
        nodes = len(trace.turns)
        try:
            if row.cells is not None:
                table.read(row.cells)
            elif trace.has_begun or not _is_a_heading(row.text, reader):
                reader.read(_without_numbering(row, reader), verb)
                verb = reader.heading_verb or (verb if len(trace.turns) == nodes else "")
        except TracerError as error:
            if trace.has_begun or reader.phrases or str(error).startswith("unknown value"):
                return Answer(trace, (row.line, str(error)))
            trace.unclear[row.line] = str(error)  # it may be a heading
    if trace.has_begun or trace.turn.pruned or trace.turn.emptied or trace.turn.claims:
        return Answer(trace)
    faults = ((at, why) for at, why in trace.unclear.items() if why.startswith("unknown"))
    first = next((row for row, line in enumerate(text.split("\n"), 1) if line.strip()), 0)
    return Answer(trace, next(faults, (first, "no step found" if first else "the answer is empty")))


def _is_a_heading(line: str, reader: LineReader) -> bool:
    move = rf"{reader.variables.anonymous}{words.IS}{reader.any_value.anonymous}"
    has_a_move = re.search(rf"(?<!\w){move}", line, re.I)
    return bool(words.LEGEND.search(line) or (words.HEADING.match(line) and not has_a_move))


def _without_numbering(row: Row[Column], reader: LineReader) -> str:
    reader.rest = row.text
    if reader.sees_variable(rf"{words.IS}|\s*\{{") or reader.take(words.NUMBERING):
        return reader.rest
    is_named = reader.sees_variable()
    may_be_a_value = reader.sees(rf"\s*\d+(?:{words.MARKED}|[\s,]+\d|\s+(?:from|is|and)\b)")
    if not (is_named or (may_be_a_value and reader.reading.has(Habit.NUMBERS_ARE_VALUES))):
        reader.take(r"\s*\d+(?::\s*|\s+|\s*[|,;]\s*)")
    if not reader.sees_variable_and_value():
        reader.take(r"\s*o\s+(?![=:])")  # a word processor's bullet
    return reader.rest
