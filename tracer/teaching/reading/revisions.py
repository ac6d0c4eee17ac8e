"""Read a table of revisions as a student types it, or as `tracer run` prints it."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from ...model.errors import TracerError
from ...model.events import ArcEnds, EmptyDomain, Event, Prune, Revise, Solution
from ...model.names import Value, Variable
from ...model.problem import Problem
from ..turns import Choice
from .scanner import Scanner
from .tables import rows_of
from .typography import plain_text
from .vocabulary import HEADING

_HEADINGS = {
    "number": r"|#|no\.?|n|step|revision|iteration",
    "arc": r"(?:current |revised? )?(?:arcs?|edge)(?: revised| taken)?|revise[d]?",
    "removed": r"(?:values? )?(?:removed?|pruned?|deleted?)(?: values?)?",
    "left": r"left|remaining(?: values)?|(?:new |reduced |remaining )?domains?(?: after\w*| left)?",
    "added": r"(?:arcs? )?(?:added|requeued)(?: arcs?| to (?:the )?queue)?",
    "queue": r"(?:new )?(?:queue|agenda)(?: after\w*)?",
}
_WORDS = {
    "open": r"search is (?:still )?needed|needs? (?:a |more )?search|must (?:still )?search",
    "unsolvable": r"no solutions?|unsolvable|unsatisfiable|failure",
    "solved": r"(?:unique )?solution|solved|every domain has one value",
    "nothing": r"no(?:thing|ne| changes?| values?)?|unchanged|consistent|ok|✓",
    "added": r"add(?:s|ed)?|(?:re-?|en)queue[sd]?|push(?:es|ed)?|appends?|inserts?",
    "queue": r"(?:(?:starting|initial|start) )?(?:queue|agenda)(?: afterwards)?",
    "removed": r"remov(?:e[sd]?|ing)|prune[sd]?|delete[sd]?|drops?|loses|eliminates?",
    "left": r"left|leaves|leaving|remain(?:s|ing)?|now|gives|domains?",
    "empty": r"empty(?:-domain)?|empties|wipe[d]?[- ]?out|∅",
    "arc": r"revis(?:e|ing|ion)|arc|take|pop|dequeue|check",
    "filler": r"and|from|so|then|to|the|is|are|of|in|final|result|done|stop|values?|arcs|step",
}
_WORD = re.compile("|".join(rf"(?P<{kind}>{words})(?!\w)" for kind, words in _WORDS.items()), re.I)
_ARROW = r"\s*(?:-+>|=>|→|–|-|:)\s*"
EXAMPLE = "write a line for each revision, as in: A -> B removes 0, 2; add C -> A"


@dataclass
class WrittenRevision:
    """One row. The first of an answer has no arc, and holds what comes before any."""

    arc: ArcEnds | None = None
    place: int = 0  # a line of a typed answer, or a step of a solver
    removed: list[Choice] | None = None  # None where the writer does not say
    domains: dict[Variable, list[Value]] = field(default_factory=dict)
    added: list[ArcEnds] | None = None
    queue: list[ArcEnds] | None = None
    conclusions: list[str] = field(default_factory=list)  # "open", "unsolvable" or "solved"


def revisions_of(events: Iterable[Event]) -> list[WrittenRevision]:
    rows = [WrittenRevision()]
    for step, event in enumerate(events, 1):
        row = rows[-1]
        match event:
            case Revise(variable, against, _, added):
                rows.append(WrittenRevision((variable, against), step, [], added=[*added] or None))
            case Prune(variable, values):
                row.removed = [*(row.removed or ()), *((variable, value) for value in values)]
            case EmptyDomain(variable):
                row.domains[variable] = []
            case Solution(assignment):
                row.domains.update((variable, [value]) for variable, value in assignment.items())
    return rows


def read_revisions(problem: Problem, text: str) -> list[WrittenRevision]:
    reader, opening = _Reader(problem), WrittenRevision()
    for row in rows_of(plain_text(text, problem), _columns):
        try:
            for mode, cell in row.cells or [("", row.text)]:
                if mode != "number":
                    reader.read(cell, row.line, mode or "", is_a_cell=row.cells is not None)
        except TracerError as error:
            if reader.rows[1:] or ("->" in row.text and not HEADING.match(row.text)):
                raise TracerError(f"line {row.line}: {error}; {EXAMPLE}") from None
            reader.rows = [replace(opening)]  # it was a heading
        opening = replace(reader.rows[0], domains=dict(reader.rows[0].domains))
    if reader.rows == [WrittenRevision()]:
        raise TracerError(f"no revision found; {EXAMPLE}")
    return reader.rows


def _columns(headings: Sequence[str]) -> list[str | None] | None:
    def kind(heading: str) -> str | None:
        text = heading.strip("*_ ")
        return next((k for k, words in _HEADINGS.items() if re.fullmatch(words, text, re.I)), None)

    columns = list(map(kind, headings))
    return columns if "arc" in columns and len(set(columns) - {None, "number"}) > 1 else None


class _Reader(Scanner):
    """`mode` says what the values or arcs that come next are."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.rows = [WrittenRevision()]
        self.mode, self.line = "", 0
        self.owner: Variable | None = None  # of the values that come next

    def read(self, text: str, line: int, mode: str, is_a_cell: bool) -> None:
        self.rest, self.line, self.mode = text, line, mode
        row = self.rows[-1]
        self.owner = row.arc[0] if row.arc else None
        if is_a_cell and mode == "removed" and row.place == line and row.removed is None:
            row.removed = []
        if not is_a_cell and not self._sees_arc():
            self.take(r"\s*(?:step\s*|revision\s*)?\d+[.):]?\s+")
        while self.take(r"[\s,]*") and self.rest and not self._sees_a_comment():
            self._next(is_a_cell)

    def _sees_a_comment(self) -> bool:
        return self.rest.startswith(("#", "//")) and not self.sees_variable()

    def _next(self, is_a_cell: bool) -> None:
        lists_values = self.owner is not None and self.mode in ("removed", "left", "values")
        if arc := self._arc(bare=is_a_cell and self.mode == "arc"):
            self._note_arc(arc)
        elif self._domain():
            pass
        elif lists_values and self.sees_value(self.owner) and not self.sees_variable(r"\s*[{=:]"):
            self._note_value(self.value(self.owner))
        elif not self.sees_variable(r"\s*[{=:]") and (word := _WORD.match(self.rest)):
            self.rest = self.rest[word.end() :]
            self._note_word(word.lastgroup or "")
        elif self.sees_variable():
            self.owner = self.variable()
        elif self.take(";"):
            self.mode = self.mode if is_a_cell else ""
        elif self.take(r"[{\[]\s*[}\]]|[–-](?!\d)(?!>)"):
            self._note_word("empty" if self.mode == "left" else "nothing")
        elif not self.take(r"=>|->|[.:=|(){}\[\]<>→•*]"):
            if lists_values:
                self.value(self.owner)
            self.variable()

    def _sees_arc(self) -> bool:
        before = self.rest
        found, self.rest = self._arc(bare=False), before
        return bool(found)

    def _arc(self, bare: bool) -> ArcEnds | None:
        """Such as A -> B, (A, B) or A -> (B, C); in a cell of its own also A,B and AB."""
        before = self.rest
        if bare and len(letters := self.rest.strip()) == 2 and not self.sees_variable():
            self.rest = ",".join(letters)
        opens = not self.sees_variable() and self.take(r"\s*[(<⟨]")
        joint = rf"{_ARROW}|\s*," if opens or bare else _ARROW
        if self.sees_variable(joint):
            variable = self.variable()
            has_no_arrow = not re.match(r"\s*(?:-+>|=>|→)", self.rest)
            self.take(joint)
            is_value = has_no_arrow and not (opens or bare) and self.sees_value(variable)
            several = not self.sees_variable() and self.take(r"\s*[({\[]")
            if self.sees_variable() and not is_value:
                against = [self.variable()]
                while (several or opens) and self.take(r"\s*,"):
                    against.append(self.variable())
                is_closed = not several or self.take(r"\s*[)}\]]")
                if opens and is_closed:
                    self.take(r"\s*[)>⟩]")
                return variable, tuple(against)
        self.rest = before
        return None

    def _domain(self) -> bool:
        """Such as A = {1, 3} or D(A) = {}. After "remove", those are the values that go."""
        before = self.rest
        is_named = self.take(r"(?:dom(?:ain)?|d)\s*[(\[_]")
        if not self.sees_variable(r"[)\]]?\s*(?:=|:|∈)"):
            self.rest = before
            return False
        self.owner = self.variable()
        self.take(r"[)\]]?\s*(?:=|:|∈)")
        has_listed = bool(self.rows[-1].removed) and self.rest.lstrip().startswith(("{", "[", "∅"))
        if self.mode != "removed" or is_named or has_listed:
            self.mode = "left"
            self.rows[-1].domains[self.owner] = []
        return True

    def _note_arc(self, arc: ArcEnds) -> None:
        row = self.rows[-1]
        if self.mode in ("added", "queue"):
            setattr(row, self.mode, [*(getattr(row, self.mode) or ()), arc])
        else:
            self.rows.append(WrittenRevision(arc, self.line))
            self.mode, self.owner = "values", arc[0]

    def _note_value(self, value: Value) -> None:
        row = self.rows[-1]
        if self.mode == "left":
            row.domains.setdefault(self.owner, []).append(value)
        else:
            row.removed = [*(row.removed or ()), (self.owner, value)]

    def _note_word(self, word: str) -> None:
        row = self.rows[-1]
        if word in ("open", "unsolvable", "solved"):
            row.conclusions.append(word)
        elif word in ("nothing", "empty") and self.mode in ("added", "queue"):
            setattr(row, self.mode, getattr(row, self.mode) or [])
        elif word == "nothing":
            row.removed, self.mode = row.removed or [], "values"
        elif word == "empty":
            owner = self.variable() if self.sees_variable(r"\s*(?:$|[;,.])") else self.owner
            if owner is None:
                raise TracerError("say whose domain is empty")
            row.domains[owner] = []
        elif word != "filler" and not (word == "queue" and self.mode == "added"):
            self.mode = word
