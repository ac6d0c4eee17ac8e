"""Phrases that say how a value fares: it fails, the search goes back, or there is a solution."""

import re

from . import vocabulary as words
from .readings import Habit
from .statements import Statements

_TUPLE = r"\s*[(\[]([^()\[\]=]{1,200})[)\]]"
_IN_ANY_BRACKETS = r"\s*[{\[(<]([^{}\[\]()<>]*)[}\])>]"
_PROSE = 4  # words on a line, beyond which a mark may speak of anything
_TO = r"(?:\s*(?:again|further|up|back|all the way|\w+ levels?)\b)*\s*(?:to\b|->)(?: variable\b)?"
_OWN_PHRASE = (  # after a variable
    rf"{words.IS}(?!{words.EMPTY_SET})|\s*:|{words.KEEPS}|{words.LOSES}|\s+(?:is|has|was)\b"
)


class Outcomes(Statements):
    idle_words = 0  # so far on this line
    depth = depth_of_reason = 0  # in brackets

    def failure(self, kind: str, text: str) -> None:
        """`kind` is "reject", "clash" or "fail"."""
        is_a_command = text.lower() == "reject" and not self.sees(r"\s*by")
        if (is_a_command or not (self.phrases or self.idle_words)) and self.sees_variable(words.IS):
            self.about_a_variable()  # "reject B=1"
        turn = self.trace.turn
        speaks_of_pruning = self.prunes and kind == "clash" and not self.sees(words.END)
        if not (speaks_of_pruning or self.is_citing or (self.is_a_reason and kind == "fail")):
            self._mark(is_a_rejection=kind != "fail" and not (turn.pruned or turn.stated))
        self.verb = ""
        if kind != "fail" or self.sees(r"\s*(?:\(|with\b|on\b|against\b)"):
            self.is_a_reason, self.depth_of_reason = True, self.depth + self.sees(r"\s*\(")
            self.take(r"\s*(?:by|with)\b")

    def _mark(self, is_a_rejection: bool = False) -> None:
        trace = self.trace
        if trace.is_finished and trace.line > trace.turn.place:
            return
        trace.fail(is_a_rejection)
        if self.idle_words >= _PROSE:
            trace.note_unclear("it is not clear which value fails")

    def asides(self) -> bool:
        """Such as "conf(C) = {B, F}", "learn {B=b, F=r}", or any set of variables."""
        before, names = self.rest, self.variables.exact
        is_a_no_good = self.take(rf"(?:{words.NO_GOOD}[\s:=]*(?:the |is )?)+")
        is_named = self.take(rf"{words.BLAME}(?:\s*(?:[(\[_]|of\b|for\b|at\b))?")
        is_a_list = self.sees_variable(r"\s*,")
        owners = [self.variable()] if is_named and self.sees_variable() and not is_a_list else []
        self.take(r"[)\]]?(?:\s*(?:[:=]|is\b|now\b|becomes\b))*" if is_named else "")
        has_a_sign = self.taken_since(before).strip().endswith((":", "="))
        forms = _IN_ANY_BRACKETS if is_named or is_a_no_good else r"\{([^{}=]+)\}"
        if is_a_no_good or (is_named and (has_a_sign or is_a_list)):  # then it needs no brackets
            one = rf"{self.variables.anonymous}(?:\s*=\s*[\w.-]*\w)?"
            forms += rf"|((?:{one}\s*,)*{one})"
        found = re.match(forms, self.rest)
        items = re.split("[,;]", found[found.lastindex or 1]) if found else []
        pairs = [item.split("=") for item in items if item.strip()]
        said = {name.strip(): values for name, *values in pairs}
        are_values = not (is_named or is_a_no_good) and said.keys() <= self.any_value.exact.keys()
        if not found or not said.keys() <= names.keys() or are_values:
            self.rest = before
            return False
        self.rest, self.phrases = self.rest[found.end() :], self.phrases + 1
        if is_a_no_good and all(said.values()):
            no_good = {names[v]: self.value_in(x[0], names[v]) for v, x in said.items()}
            self.trace.aside("no-good", no_good)
        elif self.trace.has_begun:
            is_a_sum = self.sees(r"\s*[∪U+\\-]\s*\{")
            owners = owners or [*names.values()] if is_named and not is_a_sum else []
            self.trace.aside("conflict set", {*map(names.get, said)}, owners)
        return True

    def approval(self) -> None:
        turn = self.trace.turn
        is_of_the_move = turn.place == self.trace.line and not (self.is_citing or self.is_a_reason)
        if is_of_the_move and self.sees(words.END) and not turn.failed:
            turn.rejected = False

    def dead_end(self, kind: str) -> None:
        """`kind` is "empty", "exhausted" (no values left) or "dead"."""
        prunes_nothing = self.verb == "prune" and self.follows_the_verb and kind != "empty"
        self.verb, before = "", self.rest
        if prunes_nothing:
            return
        self.take(r"(?:\s*(?:[:(]|(?:on|at|in|for|of|the|to try|to assign)\b))*")
        self.depth += "(" in self.taken_since(before)
        named, found = self.rest, self.objects()
        if found and self.sees(_OWN_PHRASE):
            found, self.rest = [], named
        for variable in found:
            if not (kind == "dead" and variable in self.trace.path):
                self.trace.domain(variable, [])
        if not (found or self.is_citing or self.is_a_reason):
            self._mark()

    def back(self) -> None:
        """Such as "backtrack F to B", "back to B=g", or just "backtrack"."""
        self.trace.is_undoing, self.verb, self.focus = True, "", None
        self.is_a_reason = self.is_citing = False
        goes_on = rf"{words.IS}|\s*[:{{]"
        self.take(r"\s*(?:from|on)\b")
        if self.sees_a_name() and not self.sees_variable(f"{goes_on}|{words.LINKS}{words.EMPTY}"):
            self.variable()  # the dead end; with no "to", it may as well be the target
        if not self.take(_TO):
            return
        if self.sees_a_name():
            before, self.focus = self.rest, self.variable()
            self.trace.go_back(self.focus)
            self.rest = before if self.sees(goes_on) else self.rest
        elif self.take(r"\s*(?:the )?(?:root|start|none)\b"):
            self.trace.go_back(None)

    def solution(self, is_explicit: bool) -> None:
        """Words such as "result" and "final" announce one only at the end."""
        trace, values = self.trace, self.any_value.anonymous
        self.take(r"(?:\s*(?:solution|found|is|assignment|answer|reached)\b)*")
        is_a_heading = self.take(r"\s*[:=]")
        is_spelled_out = self.sees(rf"[\s({{\[]*(?:{self.variables.anonymous}\s*[:=]|{values})")
        if trace.has_begun:
            is_meant = is_explicit or trace.is_finished
        else:
            is_meant = is_spelled_out and not self.reading.has(Habit.SOLUTION_IS_A_HEADING)
        if not is_meant:
            return
        claim = trace.announce() if is_explicit or is_spelled_out or is_a_heading else None
        trace.claim = claim if is_a_heading or is_spelled_out else None
        self.verb = self.usual_verb = ""
        self.is_a_reason = False
        row = None if self.sees_variable() else re.match(self.some_values, self.rest, re.I)
        if row and self._as_an_assignment(row[0].strip(" {}[]"), is_whole=True):
            self.rest = self.rest[row.end() :]

    def values_by_place(self) -> bool:
        """As in [2, 4, _, _]; or a square, as in (1, 2)."""
        match = re.match(_TUPLE, self.rest)
        if not match or self.is_a_reason or not self.any_value.pattern.match(match[1]):
            return False
        trace, items = self.trace, match[1].replace(",", " ").split()
        is_whole = trace.claim is not None or (trace.is_finished and self.verb != "try")
        may_be_a_square = not is_whole and self.problem.has_queens and len(items) == 2
        if may_be_a_square and self.reading.has(Habit.TUPLES_ARE_SQUARES):
            self.rest = "Q{}={} ".format(*items) + self.rest[match.end() :]
            return True
        is_meant = is_whole or self.reading.has(Habit.TUPLES_ARE_ASSIGNMENTS)
        if is_read := is_meant and self._as_an_assignment(match[1], is_whole):
            self.rest = self.rest[match.end() :]
        return is_read

    def _as_an_assignment(self, text: str, is_whole: bool) -> bool:
        items, variables = text.replace(",", " ").split(), self.problem.to_assign
        pairs = [(v, x) for v, x in zip(variables, items, strict=False) if x.strip("_-?.*")]
        fits = len(items) == len(variables) if is_whole else len(items) <= len(variables)
        if not fits or not all(self.values[v].pattern.fullmatch(x) for v, x in pairs):
            return False
        if is_whole and self.trace.claim is None:
            self.trace.claim = self.trace.announce()
        for variable, item in pairs:
            self.trace.move(variable, self.value_in(item, variable))
        self.phrases += 1
        return True
