"""Read a trace as a student types it, or as `tracer run` prints it."""

import re

from ..model.errors import TracerError, located
from ..model.names import Value, Variable
from ..model.problem import Problem
from .scanner import Scanner
from .turns import Choice, Turn

_WORDS = {
    "filler": r"assign(?:ed|s)?|try|tried|set|then|and|so|ok|go|start|done|none|nothing|✓"
    r"|no (?:prun\w+|changes?|values?(?: left)?)",
    "prune": r"prune[ds]?|remove[ds]?|delete[ds]?|takes?",
    "restore": r"restore[ds]?|put back|give back",
    "undo": r"undo|unassign",
    "empty": r"(?:is )?empty(?:[- ]domain)?|empties|wipe[d]?[- ]?out|dead[- ]end|∅",
    "back": r"back ?track(?:s|ed)?|back ?jump|jump(?: back)?|back",
    "reject": r"reject(?:ed)?|fail(?:s|ed)?|conflicts?(?! set)|[x×✗✘]",
    "aside": r"forbid|learn|allow|conflict set|add",
    "working": r"revise|choose",
    "unsolvable": r"no solutions?",
    "solution": r"solution|solved",
}
_WORD = re.compile("|".join(rf"(?P<{kind}>{words})(?!\w)" for kind, words in _WORDS.items()), re.I)
_IS = r"\s*(?::=|==?|<-|←)\s*"
_LOSES = r"\s*(?:!=|≠|<>|-=|\\|loses|-(?!>)|–)\s*"
_TO = r"\s*(?:to\b|->|→)"
_BRACES = r"\s*(?:\{(?:[^{}]|\{[^{}]*\})*\})"
_NUMBERING = r"\s*(?:step\s*\d+[.):]?|\d+[.)])\s+"


def read_answer(problem: Problem, text: str) -> list[Turn]:
    reader = _Reader(problem)
    for number, line in enumerate(text.split("\n"), 1):
        with located(f"line {number}"):
            reader.read(line, number)
    if reader.turns == [Turn()]:
        raise TracerError("no step found; write each value that you try, as VARIABLE=VALUE")
    return reader.turns


class _Reader(Scanner):
    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.turns = [Turn()]
        self.line = 0
        self.claim: dict[Variable, Value] | None = None  # a solution that is being spelled out

    def read(self, line: str, number: int) -> None:
        self.rest, self.line = line, number
        self.take(_NUMBERING)
        listing, begins = "", True  # `listing` is "prune" or "restore" while such a list goes on
        while True:
            begins |= self.take(r"\s*,")
            self.take(r"[\s,]*")
            if not self.rest or (self.rest.startswith(("#", "//")) and not self.sees_variable()):
                return
            if self.take(";"):
                listing, begins = "", True
                continue
            if self.sees_variable(_IS):
                listing = ""
                self._assignment()
            elif word := self._word():
                listing = word if word in ("prune", "restore") else ""
                self._after(word, begins)
            elif self.sees_variable() or not self.take(r"=>|[.:|/()\[\]{}•*>→\"'-]|\d+[.)]?\s"):
                self._about(self.variable(), listing)
            begins = False

    def _word(self) -> str:
        """One of our words, unless it is a variable's name and is used as one."""
        match = _WORD.match(self.rest)
        if not match:
            return ""
        name = self.variables.pattern.match(self.rest)
        could_be_variable = name and name.end() >= match.end()
        if could_be_variable and (
            self.sees_variable(rf"{_LOSES}|\s*\{{") or self.sees_variable_and_value()
        ):
            return ""
        self.rest = self.rest[match.end() :]
        return match.lastgroup or ""

    def _choice(self) -> Choice:
        variable = self.variable()
        self.take(_IS)
        return variable, self.value(variable)

    def _assignment(self) -> None:
        if self.sees_variable(rf"{_IS}(?:∅|\{{\s*\}})"):
            self.turns[-1].emptied[self.variable()] = self.line
            self.take(rf"{_IS}(?:∅|\{{\s*\}})")
            return
        variable, value = self._choice()
        if self.claim is not None and variable not in self.claim:
            self.claim[variable] = value
        else:
            self.claim = None
            self.turns.append(Turn((variable, value), self.line))

    def _about(self, variable: Variable, listing: str) -> None:
        has_value = self.sees_value(variable)
        if not has_value and self.take(rf"\s*:?\s*(?:{_WORDS['empty']})"):
            self.turns[-1].emptied[variable] = self.line
        elif (not has_value and self.take(_LOSES)) or listing:
            self._list(variable, listing or "prune")
        else:
            self.take(r"\s*(?::|->|→)")
            self.turns.append(Turn((variable, self.value(variable)), self.line))

    def _after(self, word: str, begins_a_step: bool) -> None:
        turn, is_heading = self.turns[-1], self.take(r"\s*:")
        if word in ("prune", "restore"):
            self._values_first(word)
            while self.sees_variable(_IS):  # "prune F=w, E=w"
                self._list(self.variable(), word)
                self.take(r"\s*,")
        elif word == "undo" and self.sees_variable(_IS):
            self._choice()
        elif word in ("empty", "undo") and self.sees_variable() and not self.sees_variable(_IS):
            variable = self.variable()
            turn.emptied.update({variable: self.line} if word == "empty" else {})
        elif word == "back":
            self._back()
        elif word == "reject":
            self._reject(begins_a_step)
        elif word == "aside":
            self.take(_BRACES)
        elif word == "working":  # what --detail prints, up to any prunes
            self.take(r".*?(?=\s{2,}\S|;|\s(?:prune|remove)|$)")
        elif word == "unsolvable":
            turn.claims.append((None, self.line))
        elif word == "solution":
            claim: dict[Variable, Value] = {}
            turn.claims.append((claim, self.line))
            self.take(r"[\s({\[]*")
            if is_heading or self.sees_variable(_IS):
                self.claim = claim
            else:
                self.rest = ""  # "solution found", "solution 2 4 1 3"

    def _reject(self, begins_a_step: bool) -> None:
        """Either "reject B=1", or "B=1 rejected by A=1"."""
        if begins_a_step and self.sees_variable(_IS):
            self.turns.append(Turn(self._choice(), self.line))
        turn = self.turns[-1]
        turn.rejected = None if turn.pruned else True  # "fail" may follow a wipe-out
        if self.take(r"\s*(?:by|with)\b") and not self.take(_BRACES):
            self.take(r"[^;,)]*")

    def _back(self) -> None:
        """Such as "backtrack F to B", "back to B=g", or just "backtrack"."""
        self.take(r"\s*from\b")
        if self.sees_variable() and not self.sees_variable(_IS):
            self.variable()  # the dead end; with no "to", it may as well be the target
        if not self.take(_TO):
            return
        if self.sees_variable() or not self.take(r"\s*(?:the )?(?:root|start|none)\b"):
            before, target = self.rest, self.variable()
            self.turns[-1].returns.append((target, self.line))
            self.rest = before if re.match(_IS, self.rest) else self.rest
        else:
            self.turns[-1].returns.append((None, self.line))

    def _record(self, listing: str, choices: list[Choice]) -> None:
        turn = self.turns[-1]
        record = turn.pruned if listing == "prune" else turn.restored
        record.update(dict.fromkeys(choices, self.line))

    def _values_first(self, listing: str) -> None:
        """Such as "prune g and r from B, F", or "give back g to B"."""
        match = re.match(r"([^;=]+?)\s+(?:from|to)\s", self.rest, re.I)
        if not match or self.sees_variable_and_value() or self.sees_variable(r"\s*[{:]"):
            return
        self.rest = self.rest[match.end() :]
        while True:
            variable = self.variable()
            after, self.rest = self.rest, match[1]
            self._list(variable, listing)
            self.rest = after
            self.take(r"\s*(?:,|and\b)")
            if not self.sees_variable(r"\s*(?:[,;.)]|and\b|$)"):
                return

    def _list(self, variable: Variable, listing: str) -> None:
        self.take(r"\s*[:=]?")
        closed = not self.sees_value(variable) and self.take(r"\s*[{\[]")
        choices = [(variable, self.value(variable))]
        while self._more_values(variable, closed):
            choices.append((variable, self.value(variable)))
        self.take(r"\s*[}\]]" if closed else "")
        self._record(listing, choices)

    def _more_values(self, variable: Variable, closed: bool) -> bool:
        """After "A b", a following b may be another value of A, or the variable B."""
        before = self.rest
        separated = self.take(r"\s*(?:,|and\b)")
        value = self.values[variable].pattern.match(self.rest)
        more = bool(value)
        if value and not closed and self.sees_variable():
            only_a_value = (
                value[1] in self.values[variable].exact and value[1] not in self.variables.exact
            )
            opens = self.sees_variable(rf"{_IS}|{_LOSES}|\s*[{{:]")
            more = not opens and not (
                self.sees_variable_and_value() and (separated or not only_a_value)
            )
        if not more:
            self.rest = before
        return more
