"""Read a table of revisions as a student types it, or as `tracer run` prints it."""

import re
from collections.abc import Sequence

from ...model.errors import TracerError
from ...model.events import ArcEnds
from ...model.names import Variable, label, shortened
from ...model.problem import Problem
from ..tables import rows_of
from ..turns import WrittenRevision
from .lists import ListScanner
from .typography import plain_text
from .vocabulary import COUNTED, HEADING, IDLE

_HEADINGS = {  # the first that is found in a heading
    "number": r"^(?:|#|no\.?|n|step|revision|iter\w*)$",
    "added": r"add|re-?queue|enqueue|push|back|new arcs",
    "queue": r"queue|agenda",
    "removed": r"remov|prun|delet|lost|elimin",
    "before": r"before|old",
    "left": r"left|remain|domain|after",
    "arc": r"arc|edge|^(?:revis[a-z]+|x_?[ij]?|y|from|to)$",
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
_BECOMES = r"\s*(?:->|=>|to\b|becomes\b)"
EXAMPLE = "write a line for each revision, as in: A -> B removes 0, 2; add C -> A"


def read_revisions(
    problem: Problem, text: str, bare: str
) -> tuple[list[WrittenRevision], dict[int, str]]:
    """The rows, and by line what was not understood. `bare` says what values after an arc are."""
    reader = _Reader(problem, bare)
    for row in rows_of(plain_text(text, problem), _columns):
        cells = row.cells or [("", row.text)]
        if len(ends := [cell for mode, cell in cells if mode == "arc"]) == 2:
            cells = [("arc", ",".join(ends)), *(cell for cell in cells if cell[0] != "arc")]
        try:
            for mode, cell in sorted(cells, key=lambda cell: cell[0] != "arc"):
                if mode != "number" and (reader.rows[1:] or not HEADING.match(cell)):
                    reader.read(cell, row.line, mode or "", is_a_cell=row.cells is not None)
        except TracerError as error:
            if reader.rows[1:] or "->" in row.text:
                raise TracerError(f"line {row.line}: {error}; {EXAMPLE}") from None
    if reader.rows == [WrittenRevision()] or (reader.unclear and not reader.rows[1:]):
        raise TracerError(f"no revision found; {EXAMPLE}")
    return reader.rows, reader.unclear


def _columns(headings: Sequence[str]) -> list[str | None] | None:
    def kind(heading: str) -> str | None:
        text = heading.strip("*_ ")
        return next((k for k, words in _HEADINGS.items() if re.search(words, text, re.I)), None)

    columns = [None if re.search(r"->|[={]|(\S+ ){5}", each) else kind(each) for each in headings]
    return columns if "arc" in columns and len(set(columns) - {None}) > 1 else None


class _Reader(ListScanner):
    """`mode` says what the values or arcs that come next are."""

    def __init__(self, problem: Problem, bare: str) -> None:
        super().__init__(problem)
        self.rows, self.unclear = [WrittenRevision()], dict[int, str]()
        self.mode, self.line, self.bare, self.names_something = "", 0, bare, False
        self.owner: Variable | None = None  # of the values that come next

    def read(self, text: str, line: int, mode: str, is_a_cell: bool) -> None:
        self.rest, self.line, self.mode = text, line, mode
        row, self.names_something = self.rows[-1], is_a_cell or self.names_any(text, values=False)
        self.owner = row.arc[0] if row.arc else None
        if is_a_cell and mode == "removed" and row.place == line and row.removed is None:
            row.removed = []
        if not (is_a_cell or self.sees_variable(_ARROW)):
            self.take(r"\s*(?:step\s*|revision\s*)?\d+[.):]?\s+")
        while not self.reaches_the_end(gap=r"[\s,]*"):
            self._next(is_a_cell)

    def _next(self, is_a_cell: bool) -> None:
        before, is_a_subject = self.rest, self.sees_variable(r"\s*[{=:∈]")
        if arc := self._arc(bare=is_a_cell and self.mode == "arc"):
            return self._note_arc(arc)
        if not is_a_subject and self.mode not in ("added", "queue") and self._values():
            return None
        if not is_a_subject and (word := _WORD.match(self.rest)) and not self.sees(r"domain\s*\("):
            self.rest = self.rest[word.end() :]
            return self._note_word(word.lastgroup or "")
        if subject := self.subject():
            self.owner, is_a_domain = subject
            has_listed = bool(self.rows[-1].removed) and self.sees(r"\s*[=:∈]\s*[{\[∅]")
            if self.take(r"\s*[=:∈]") and (self.mode != "removed" or is_a_domain or has_listed):
                self.mode = "left"
        elif self.take(";"):
            self.mode = self.mode if is_a_cell else ""
        elif self.take(r"[{\[]\s*[}\]]|[–-](?!\d)(?!>)"):
            self._note_word("empty" if self.mode == "left" else "nothing")
        elif not self.take(rf"=>|->|\d+{COUNTED}|[^\w\s]") and self.take(r"[\w']+"):
            token = self.taken_since(before)
            if token in self.any_value.exact and self.rows[1:]:
                raise TracerError(f"it is not clear what is meant by '{label(token)}'")
            if token.lower() not in IDLE and (self.names_something or self.rows[1:]):
                why = f"the word '{shortened(label(token), 20)}' is not understood"
                self.unclear.setdefault(self.line, why)
        return None

    def _arc(self, bare: bool) -> ArcEnds | None:
        """Such as A -> B, (A, B), AB or A -> (B, C); in a cell of its own also A,B."""
        before, names = self.rest, self.variables.exact
        letters = re.match(r"(\w)(\w)\b(?!-\d)", self.rest)  # AC-3 is no arc
        if letters and names.keys() >= {*letters.groups()} and not self.sees_variable():
            self.rest = self.rest[2:]
            return names[letters[1]], (names[letters[2]],)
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
                if (not several or self.take(r"\s*[)}\]]")) and opens:
                    self.take(r"\s*[)>⟩]")
                return variable, tuple(against)
        self.rest = before
        return None

    def _values(self) -> bool:
        """Of the owner, or of the variable after "from"; or a domain before and after."""
        row, is_a_word = self.rows[-1], self.sees(r"a\s+[a-z]{3}")
        if towards := self.sees_values_towards():
            self.rest = self.rest[towards.end() :]
            self.owner = self.objects()[0]
            values = self.values_in(towards["values"], self.owner)
        elif self.owner is None or is_a_word or not (values := self.value_list(self.owner)):
            return False
        is_followed_by_another = self.mode != "removed" and self.sees(rf"{_BECOMES}\s*[{{\[∅]")
        if self.mode == "before" or is_followed_by_another:
            row.before[self.owner] = values
            self.mode = "left" if self.take(_BECOMES) else self.mode
        elif self.mode == "left" or (self.mode != "removed" and self.bare == "left"):
            row.domains[self.owner], row.domains_at = values, self.line
        else:
            row.removed = [*(row.removed or ()), *((self.owner, value) for value in values)]
        return True

    def _note_arc(self, arc: ArcEnds) -> None:
        row = self.rows[-1]
        if self.mode in ("added", "queue"):
            setattr(row, self.mode, [*(getattr(row, self.mode) or ()), arc])
        else:
            self.rows.append(WrittenRevision(arc, self.line))
            self.mode, self.owner = "values", arc[0]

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
        elif word != "filler" and (self.mode, word) not in (("added", "queue"), ("queue", "left")):
            self.mode = word
