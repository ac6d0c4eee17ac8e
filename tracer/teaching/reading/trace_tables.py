"""A trace in a table: the worksheet's own, or one with other columns."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...model.errors import TracerError
from ...model.names import Variable, label, shortened
from . import vocabulary as words
from .lines import LineReader
from .readings import Habit

_KINDS = {  # the first that is found in a heading
    "number": r"^(?:|#|no\.?|nr|n|(?:step|node|line|iter\w*|depth|level|time)(?: ?#| no\.?"
    r"| number)?)$",
    "conflict set": words.BLAME,
    "no-good": words.NO_GOOD,
    "size": r"size|count|^mrv$",
    "degree": r"^deg",
    "prune": r"prun(?!ing$)|remov|delet|elimin|cross|lost|^pruning$",
    "restore": r"restor",
    "fine": r"consistent|^ok|valid|safe|legal\?",
    "left": r"remain|(?<!empty )domain(?! empt| wipe)|left|legal|available|^before$|^after$",
    "reason": r"reason|why|(?:clash|conflict)\w* with|by$",
    "variable": r"\bvar|region|queen|^row$|^col(?:umn)?$",
    "try": r"val|colou?r|position|square",
    "move": r"assign|tried|try|move|action|placed|decision|choice",
    "event": r"back|jump|dead|fail|empt|wipe|dwo|conflict|clash|reject",
    "note": r"then|note|result|comment|outcome|status|remark|effect|check|inference|fc",
}
_MOVES = ("number", "variable", "move", "try")
_YES, _NO = r"y|yes|true|✓", r"n|no|false"
_NOTHING_SAID = r"""[-–—_."'/〃]*|same|n/a|unchanged|assigned|✓"""
_SPREADSHEET_ERROR = r"#\w+[?!]|Err:\d+"  # what becomes of "= w"


class Column(NamedTuple):
    kind: str  # "domain" if it is a variable's
    heading: str
    variable: Variable = None


Cells = Sequence[tuple[Column | None, str]]


class TableReader:
    def __init__(self, reader: LineReader) -> None:
        self.reader, self.trace = reader, reader.trace

    def columns(self, headings: Sequence[str]) -> list[Column | None] | None:
        others = [each for each in headings if each not in self.reader.variables.exact]
        has_content = any(re.search(r"[=:{]|(?:\S+ ){5}", each) for each in others)
        if len(headings) < 2 or has_content or self._is_a_row(headings):
            return None
        columns = list(map(self._column, headings))
        kinds = [column.kind for column in columns if column and column.heading]
        domains = [column.variable for column in columns if column and column.kind == "domain"]
        has_moves = bool({"move", "variable", "try"} & set(kinds))
        if len(set(domains)) < len(domains) or len(kinds) < max(2, len(columns) / 2):
            return None
        if not (has_moves or domains[1:]) or self.reader.reading.has(Habit.HAS_NO_TABLE):
            return None
        owners = [n for n, column in enumerate(columns) if column and column.kind == "variable"]
        moves = [n for n, column in enumerate(columns) if column and column.kind == "move"]
        if owners:  # beside the variable's column, these hold its value, as in "queen, row"
            for place in owners[1:] + moves:
                columns[place] = Column("try", headings[place])
        return columns

    def _is_a_row(self, cells: Sequence[str]) -> bool:
        variables, values = self.reader.variables, self.reader.any_value
        others = [cell for cell in cells if cell not in variables.exact]
        names = [cell for cell in cells if variables.pattern.fullmatch(cell)]
        has_a_value = any(cell.isdecimal() or cell in values.exact for cell in others)
        has_all = {variables.thing(name) for name in names} >= set(self.reader.problem.to_assign)
        return not has_all and (
            has_a_value or bool(names and all(map(values.pattern.fullmatch, names)))
        )

    def _column(self, heading: str) -> Column | None:
        reader = self.reader
        reader.rest = heading = heading.strip("*_ ")
        subject = reader.subject()
        if subject and reader.sees(r"(?:'s)?\s*\(?[^\W\d]*\)?$"):
            return Column("domain", heading, subject[0])
        if reader.variables.pattern.fullmatch(heading) and heading.lower() not in ("n", "no"):
            return Column("domain", heading, reader.variables.thing(heading))
        if reader.any_value.pattern.search(heading) and reader.variables.pattern.match(heading):
            return None
        kinds = (kind for kind, found in _KINDS.items() if re.search(found, heading, re.I))
        return next((Column(kind, heading) for kind in kinds), None)

    def read(self, cells: Cells) -> None:
        """The move comes first and the notes last, wherever their columns stand."""
        reader, trace = self.reader, self.trace
        has_a_subject = any(column and column.kind in ("variable", "move") for column, _ in cells)

        def unheaded(text: str) -> Column:
            is_the_subject = not has_a_subject and text in reader.variables.exact
            return Column("variable" if is_the_subject else "note", "")

        by_kind = [(column or unheaded(text), text) for column, text in cells]
        moves = [cell for kind in _MOVES for cell in by_kind if cell[0].kind == kind]
        if all(column.kind == "number" for column, _ in moves):
            moves += [cell for cell in by_kind[:1] if cell[0].kind == "note"]
        others = [cell for cell in by_kind if cell not in moves]
        others.sort(key=lambda cell: cell[0].kind in ("note", "event", "fine", "reason"))
        domains = [cell for cell in others if cell[0].kind in ("domain", "left")]
        if domains and reader.prunes and reader.reading.has(Habit.DOMAINS_PRECEDE_THE_MOVE):
            moves, others = domains + moves, [cell for cell in others if cell not in domains]
        nodes = len(trace.turns)
        for column, text in moves:
            self._cell(column, text)
        if len(trace.turns) == nodes:
            self._moves_in(domains)
        if domains:  # they say what is meant of the row's variable
            trace.bare_mentions.pop(trace.line, None)
        for column, text in others:
            self._cell(column, text)

    def _moves_in(self, domains: Sequence[tuple[Column, str]]) -> None:
        """In a row that names no move, the cells that are marked as assigned."""
        reader = self.reader
        for column, text in (cell for cell in domains if cell[0].kind == "domain"):
            bare = _without_marks(text)
            if not reader.values[column.variable].pattern.fullmatch(bare):
                continue
            if text.startswith("=") or reader.reading.has(Habit.CELLS_ARE_MOVES):
                reader.moves(column.variable, reader.values_in(bare, column.variable))

    def _cell(self, column: Column, text: str) -> None:
        reader, kind, focus = self.reader, column.kind, self.reader.focus
        values = rf"{reader.some_values}|\d+-\d+"
        if kind == "domain":
            self._domain(column.variable, text)
        elif kind == "number":
            reader.read(re.sub(r"^[\d.]+[a-z]?\)?(?:\s+(?![=:])|$)", "", text))
        elif kind == "variable" and reader.problem.has_queens and text.isdecimal():
            reader.read(f"Q{text}")
        elif kind in ("fine", "event") and re.fullmatch(f"{_YES}|{_NO}", text, re.I):
            self._yes_or_no(column, is_yes=bool(re.fullmatch(_YES, text, re.I)))
        elif kind == "event" and reader.variables.pattern.fullmatch(text.removeprefix("to ")):
            reader.read(f"{column.heading.strip('?')} {text}")
        elif kind == "left" and focus is not None and re.fullmatch(values, text, re.I):
            self.trace.domain(focus, reader.values_in(text, focus))
        elif kind in ("conflict set", "no-good"):
            if not re.fullmatch(_NOTHING_SAID, text):
                reader.read(f"{kind} {text if '{' in text else f'{{{text}}}'}")
        elif kind in ("size", "degree", "left") and self._is_a_count(kind, text):
            tried = (self.trace.turn.tried or ())[:1]
            self.trace.aside("size" if kind == "left" else kind, int(text), tried)
        elif kind == "size":
            for name, size in re.findall(r"(\S+?)[\s:=(]*(\d+)(?=[\s,;)]|$)", text):
                reader.rest = name.strip(",;")
                self.trace.aside("size", int(size), [reader.variable()])
        elif kind in ("prune", "restore"):
            if not re.fullmatch(rf"{words.EMPTY_SET}|0", text):
                reader.read(text, kind)
        elif text:
            reader.read(text, kind if kind in ("left", "try", "reason") else "")

    def _is_a_count(self, kind: str, text: str) -> bool:
        is_a_value = kind == "left" and text in self.reader.any_value.exact
        return text.isdecimal() and not is_a_value and self.trace.turn.place == self.trace.line

    def _yes_or_no(self, column: Column, is_yes: bool) -> None:
        """Under a heading such as "Consistent?" or "Conflict?"."""
        if is_yes != (column.kind == "fine") and not re.search("back", column.heading, re.I):
            self.reader.read("fails")
        elif column.kind == "fine":
            self.reader.read("ok")
        elif not is_yes and re.search("wipe|empt|dwo", column.heading, re.I):
            self.trace.aside("no wipe-out", None)

    def _domain(self, variable: Variable, cell: str) -> None:
        reader, trace, text = self.reader, self.trace, _without_marks(cell)
        if re.fullmatch(_SPREADSHEET_ERROR, cell) and variable in trace.path:
            return
        if re.fullmatch(_NOTHING_SAID, text, re.I) or (cell == "?" and not reader.prunes):
            trace.turn.has_blank_cells = True
            return
        # A spreadsheet that saves in an old encoding turns ∅ into a question mark.
        if re.fullmatch(rf"{words.EMPTY_SET}|{words.EMPTY}|none|\?", cell, re.I) or (
            re.fullmatch("[x✗0]", text, re.I) and not reader.values[variable].pattern.match(text)
        ):
            return trace.domain(variable, [])
        reader.rest = text
        values = reader.value_set(variable) or []
        while not values or (reader.take(r"[\s,;/|]*") and reader.rest):
            if not (more := reader.value_run(variable)):
                break
            values += more
        is_all_read = not reader.rest or re.fullmatch(words.MARKED + r"\)?", reader.rest, re.I)
        if not (values and is_all_read):
            found = shortened(label(cell), 20)
            raise TracerError(f"'{found}' is not a list of values of {label(variable)}")
        trace.domain(variable, values)


def _without_marks(cell: str) -> str:
    return re.sub(r"^[=*(\[<\s]+|[*)\]>\s]+$", "", cell)
