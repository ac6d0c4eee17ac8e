"""Read a trace as a student types it, or as `tracer run` prints it."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ...model.errors import TracerError
from ...model.problem import Problem
from ...replay.branch import Choice
from ..tables import Row, rows_of
from . import vocabulary as words
from .lines import LineReader
from .readings import Habit, readings
from .trace_tables import Column, TableReader
from .typography import plain_text
from .written_trace import WrittenTrace

_PROSE = 3  # idle words on a line
_TRIES = "(?:nodes?(?= count)|nodes|values (?:were )?tried|tries)"
_NODES = rf"(?<![=\w])(\d{{1,9}}) {_TRIES}\b|\b{_TRIES}[a-z ]{{0,20}}[:=] ?(\d{{1,9}})\W*$"
_SUPPOSED = r"\b(?:would|could|might|if)\b"
_PRUNES_NOTHING = (
    r"(?:nothing (?:is )?(?:pruned|removed)|(?:prunes|removes) nothing|no prun(?:es|ing))\W*$"
)
_LONGEST_BY_HAND = 15_000  # characters; what is longer was printed, and is read one way


class Answer(NamedTuple):
    """One reading of a text."""

    trace: WrittenTrace
    unreadable_at: tuple[int, str] | None = None  # the line that could not be read, and why
    ignores_headings: bool = False  # it takes a table's rows for plain lines


def answers_in(
    problem: Problem, text: str, prunes: bool, due: Sequence[Choice]
) -> Iterator[Answer]:
    """Each reasonable reading, the plainest first."""
    struck_out = re.sub(r"~~([^~\n]+=[^~\n]+)~~", r"\1 ✗", text)  # a move that fails, or a slip
    for each in dict.fromkeys(plain_text(each, problem) for each in (text, struck_out)):
        for reading in islice(readings(), None if len(text) < _LONGEST_BY_HAND else 1):
            yield _read(LineReader(problem, prunes, WrittenTrace(due), reading), each)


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
            trace.skipped += [row.line] if reader.names_any(row.text, values=False) else []
        _look_over(row, reader, len(trace.turns) - nodes)
    if trace.has_begun or trace.turn.pruned or trace.turn.emptied or trace.turn.claims:
        return Answer(trace, ignores_headings=Habit.HAS_NO_TABLE in reader.reading.habits)
    faults = ((at, why) for at, why in trace.unclear.items() if why.startswith("unknown"))
    first = next((row for row, line in enumerate(text.split("\n"), 1) if line.strip()), 0)
    return Answer(trace, next(faults, (first, "no step found" if first else "the answer is empty")))


def _look_over(row: Row[Column], reader: LineReader, moves: int) -> None:
    line, trace = row.text, reader.trace
    if re.fullmatch(r"\s*\|.*\|.*\|\s*", line) and row.cells is None:
        trace.note_unclear("the headings of this table are not understood")
    if moves > 1 and reader.idle_words > (0 if ". " in line[4:] else _PROSE):
        trace.note_unclear("a paragraph with several moves can be read in many ways")
    if moves and re.search(_SUPPOSED + (r"|\bnot\b" if reader.prunes else ""), line, re.I):
        trace.note_unclear("it is not clear whether this value is tried")
    turn, is_of_arcs = trace.turn, bool(re.search(r"\b(?:ac|arc)\b", line, re.I))
    is_of_the_turn = turn.place == row.line and not is_of_arcs if trace.has_begun else is_of_arcs
    shows_changes = turn.pruned or turn.stated
    if is_of_the_turn and not shows_changes and re.search(_PRUNES_NOTHING, line, re.I):
        trace.aside("no prunes", None)
    has_earlier_domains = any(stated.line != row.line for stated in turn.stated)
    if is_of_arcs and not has_earlier_domains and re.match(r"\W*after", line, re.I):
        turn.is_after_the_pass = True
    if trace.is_finished and (count := re.search(_NODES, line, re.I)):
        trace.aside("nodes", int(count[1] or count[2]))
        if reader.idle_words <= _PROSE:
            trace.unclear.pop(trace.line, None)
    if not (trace.has_begun or reader.names_any(line, values=False)):
        trace.unclear.pop(trace.line, None)
    elif trace.has_begun and not reader.phrases and reader.names_any(line):
        trace.passed_over.add(trace.line)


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
