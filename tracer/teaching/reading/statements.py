"""Phrases that begin with a variable or with values: "F = r", "F loses w", "w from F"."""

import re

from ...model.errors import TracerError
from ...model.names import Value, Variable
from ...model.problem import Problem
from ...replay.branch import Choice
from ..marking.mistake import move_text
from ..turns import When
from . import vocabulary as words
from .lists import ListScanner
from .readings import Habit, Reading
from .written_trace import WrittenTrace

_VERBS = {"prune": words.LOSES, "restore": words.REGAINS, "left": words.KEEPS}


class Statements(ListScanner):
    """`verb` is the latest word that says what a list is: try, prune, restore, left or undo."""

    def __init__(
        self, problem: Problem, prunes: bool, trace: WrittenTrace, reading: Reading
    ) -> None:
        super().__init__(problem)
        self.prunes, self.trace, self.reading = prunes, trace, reading
        self.verb = self.usual_verb = ""  # the latter holds to the end of the line
        self.follows_the_verb = False  # directly, or as one of its list
        self.has_listed_loosely = False  # so in "prune C r, E=b", the second half is a move
        self.is_a_reason = False
        self.is_citing = False  # the latest VARIABLE=VALUE spoke of an earlier move
        self.phrases = 0  # so far on this line
        self.focus: Variable | None = None  # whose values these are, if they stand alone

    def sees_a_name(self) -> bool:
        """Until the first move, nothing shows whether the writer keeps to the names' case."""
        may_be_one = not self.trace.has_begun and self.sees_variable() and not super().sees_a_name()
        if may_be_one and self.reading.has(Habit.IGNORES_CASE):
            self.is_strict_on_case = False
        return super().sees_a_name()

    def about_a_variable(self) -> bool:
        before, name = self.rest, self.variables.pattern.match(self.rest)
        if not (subject := self.subject()):
            return False
        variable, is_a_domain = subject
        is_read = (
            self._about_several(variable, is_a_domain)
            or (not is_a_domain and self._opens_with_a_sign(variable))
            or self._about_its_domain(variable, is_a_domain)
            or self._paired(variable)
        )
        if is_read and name and not is_a_domain:
            self.is_strict_on_case &= name[1] in self.variables.exact
        self.rest = self.rest if is_read else before
        return is_read

    def _about_several(self, first: Variable, is_a_domain: bool) -> bool:
        """Such as "F and E lose w"."""
        before = self.rest
        if self.is_a_reason or self.sees(rf"{words.IS}{self.any_value.anonymous}"):
            return False
        others = self.further_subjects()
        shared = self.rest
        if not (others and self._about_its_domain(first, is_a_domain, is_one_of_several=True)):
            self.rest = before
            return False
        for other in others:
            self.rest = shared
            self._about_its_domain(other, is_a_domain, is_one_of_several=True)
        return True

    def _opens_with_a_sign(self, variable: Variable) -> bool:
        """At the start of a line, "G-w" and "G(w)" may be moves."""
        if self.phrases or self.verb or not self.sees(rf"\s*[-–(]{self.any_value.anonymous}"):
            return False
        if is_a_move := self.reading.has(Habit.FIRST_PAIR_IS_A_MOVE):
            self.take(r"\s*[-–(]")
            self.moves(variable, self.value_run(variable, True) or [self.value(variable)])
        return is_a_move

    def _about_its_domain(
        self, variable: Variable, is_a_domain: bool, is_one_of_several: bool = False
    ) -> bool:
        before = self.rest
        if self._is_empty(variable):
            return True
        for verb, joint in _VERBS.items():
            is_joined = not self.sees_value(variable) and self.take(joint)
            if is_joined and not self._sees_a_neighbour() and (values := self.value_list(variable)):
                if verb == "restore":
                    self.take(r"\s*back\b")
                self._record(variable, values, verb)
                return True
            if is_joined and self._sees_a_foreign_value():
                self.value(variable)  # it says what is amiss
            self.rest = before
        says_equals = self.take(words.COPULA) or self.take(r"\s*in\b(?=\s*[{\[])")
        self.take("" if says_equals else words.LOOSELY)
        found = self.value_set(variable, r"{\[(")
        if not found and (is_a_domain or (is_one_of_several and before.lstrip()[:1] == ":")):
            found = self.value_run(variable)
        if not found:
            self.rest = before
            return False
        self._record(variable, found, "left" if is_a_domain else self._implied_verb(says_equals))
        self.has_listed_loosely |= not says_equals
        return True

    def _is_empty(self, variable: Variable) -> bool:
        before = self.rest
        lists_nothing = self.verb in ("prune", "restore") and self.follows_the_verb
        has_lost = any(owner == variable for owner, _ in self.trace.turn.pruned)
        nothing = rf"{words.EMPTY_SET}|(?:none|nothing){words.END}"
        says_empty = self.take(rf"{words.LINKS}{words.EMPTY}")
        if says_empty and (not self.sees_a_name() or self.sees_variable(words.IS)):
            self.trace.domain(variable, [])
            return True
        self.rest = before
        if found := self.take(rf"{words.LINKS}(?:{nothing})"):
            says_none = not re.search(words.EMPTY_SET, self.taken_since(before))
            if has_lost or not (lists_nothing or (says_none and self.verb == "prune")):
                self.trace.domain(variable, [])
        return found

    def _sees_a_neighbour(self) -> bool:
        """D≠B is a constraint, though b is a value of D."""
        return self.sees_a_name() and not self._sees_a_value_in_its_case()

    def _sees_a_foreign_value(self) -> bool:
        is_counted = self.sees(rf"\s*\d+{words.COUNTED}")
        return self._sees_a_value_in_its_case() and not (is_counted or self.sees_a_name())

    def _implied_verb(self, says_equals: bool) -> str:
        """Of a list that does not say what it is."""
        if self.verb == "restore":
            is_whole = says_equals != self.reading.has(Habit.RESTORES_WHOLE_DOMAINS)
            return "whole" if is_whole else "restore"
        if self.verb == "prune" and self._is_listed(says_equals):
            return "left" if self.reading.has(Habit.LISTS_THE_OTHER_VALUES) else "prune"
        is_plain = says_equals or self.verb == "left"
        return "left" if is_plain or not self.reading.has(Habit.LISTS_THE_OTHER_VALUES) else "prune"

    def _is_listed(self, says_equals: bool) -> bool:
        return not says_equals or (self.follows_the_verb and not self.has_listed_loosely)

    def _record(self, variable: Variable, values: list[Value], verb: str) -> None:
        self.phrases += 1
        if self.take(rf"(?:{words.ARE_CUT}){words.END}"):
            verb = "prune"
        elif self.take(rf"{words.ARE_BACK}{words.END}"):
            verb = "whole" if self.reading.has(Habit.RESTORES_WHOLE_DOMAINS) else "restore"
        if verb == "prune":
            if self.prunes or not self._was_rejected(variable, values):
                self.trace.prune(variable, values)
        elif verb == "restore":
            self.trace.restore(variable, values)
        else:
            when: When = "now"
            if verb == "whole":
                when = "restored" if self.reading.has(Habit.RESTORES_WHOLE_DOMAINS) else "undone"
            self.trace.domain(variable, values, when)
            self.focus = variable if self.trace.is_due(variable) else self.focus
            self._changes_to(variable, verb)

    def _was_rejected(self, variable: Variable, values: list[Value]) -> bool:
        """With no look-ahead, "NT ≠ red" says that red was tried in vain."""
        if self.verb == "prune" or (self.phrases > 1 and variable != self.focus):
            return False
        if (variable, values[0]) not in (self.trace.next_move, self.trace.turn.tried):
            return False
        self.moves(variable, values)
        self.trace.fail(is_a_rejection=False)
        return True

    def _changes_to(self, variable: Variable, verb: str) -> None:
        """The second half of "F: {r, w} -> {r}"."""
        before = self.rest
        if self.take(r"\s*(?:->|=>|to\b|becomes\b)"):
            if self.take(rf"\s*(?:{words.EMPTY_SET}|empty\b)"):
                return self.trace.domain(variable, [])
            if not self.sees_variable(r"\s*[=:{]") and (values := self.value_list(variable)):
                return self._record(variable, values, verb)
        self.rest = before

    def _paired(self, variable: Variable) -> bool:
        """A variable and bare values, which may be a move."""
        before = self.rest
        is_spelled_out = self.take(words.TAKES)
        if self.verb == "left":
            self.take(r"\s*(?:to|with)\b")
        is_spelled_out |= self.verb == "try" and self.take(words.TAKES_AFTER_A_VERB)
        says_equals = not is_spelled_out and self.take(words.COPULA)
        is_loose = not (is_spelled_out or says_equals)
        if is_loose and not self.sees_value(variable):
            is_a_tuple = self.sees(rf"\s*,{self.any_value.anonymous}\s*[)>]")
            self.take(r"\s*[,;]" if is_a_tuple or self._sees_a_row() else words.LOOSELY)
            is_spelled_out = is_a_tuple and self.verb not in ("prune", "restore")
        if self._sees_another_phrase(is_loose, is_spelled_out, has_a_sign=self.rest != before):
            return False
        is_a_list = self.verb in ("prune", "restore")
        is_a_run = is_loose and (is_a_list or not self.reading.has(Habit.EVERY_PAIR_IS_A_MOVE))
        values = self.value_run(variable, needs_commas=not (is_a_run or self.verb == "left"))
        if not values:
            return self._has_no_value(variable, before)
        if is_spelled_out or self._is_a_move(variable, values, says_equals):
            self.moves(variable, values)
            return True
        is_listed = says_equals and self.follows_the_verb and is_a_list
        self._record(variable, values, self.verb if is_listed else self._implied_verb(says_equals))
        self.has_listed_loosely |= not says_equals
        return True

    def _sees_another_phrase(self, is_loose: bool, is_spelled_out: bool, has_a_sign: bool) -> bool:
        if is_spelled_out:  # "F takes r from C"
            return self.sees(rf"{self.some_values}\s*(?:from|off|out|back)\b")
        opens = self.sees_variable(rf"{words.IS}|\s*[{{∈]") or self.sees_values_towards()
        return bool(is_loose and opens) or (not has_a_sign and self._sees_a_neighbour())

    def _sees_a_row(self) -> bool:
        """The ",w" of "G,w"."""
        value = re.match(rf"[,;]({self.any_value.anonymous})\s*(?:[,;]|$)", self.rest)
        return not (self.phrases or self.verb) and bool(value)

    def _has_no_value(self, variable: Variable, phrase: str) -> bool:
        """After "F =" there must be one, unless this is a constraint or a count."""
        if not re.match(words.IS, phrase) or self._sees_a_neighbour():
            return False
        if values := self.value_run(variable):
            self._record(variable, values, "left")
        elif not self.take(r"\s*(?:[_?]+|-(?!\w))"):
            self.take(r"\s*[{\[]")
            self.value(variable)
        return True

    def _is_a_move(self, variable: Variable, values: list[Value], says_equals: bool) -> bool:
        if self.verb in ("prune", "restore") and self._is_listed(says_equals):
            return False
        if self.prunes and self.sees(rf"(?:{words.ARE_CUT}|{words.ARE_BACK}){words.END}"):
            return False
        if (self.verb in ("try", "undo") and self.follows_the_verb) or self.trace.claim is not None:
            return True
        if says_equals:
            if self.prunes and values[1:] and not self.sees(words.MARKED):
                return False
            if self.verb == "left" and self.follows_the_verb and not self.trace.is_due(variable):
                return False
            is_later = self.prunes and self.phrases
            return not (is_later and self.reading.has(Habit.LATER_EQUALS_IS_A_DOMAIN))
        is_first = not self.phrases
        if self.verb != "left" and (
            not self.prunes or (is_first and self.reading.has(Habit.FIRST_PAIR_IS_A_MOVE))
        ):
            return True
        return self.reading.has(Habit.EVERY_PAIR_IS_A_MOVE)

    def moves(self, variable: Variable, values: list[Value]) -> None:
        self.phrases += 1
        for value in values:
            if self._is_only_cited((variable, value)):
                self.is_citing = True
            elif self.trace.move(variable, value):
                self.focus, self.is_citing, self.is_a_reason = variable, False, False
            else:
                self.is_citing = self.trace.turn.tried != (variable, value)
                self.trace.blame(variable)
        if self.verb != "remark" and not (self.verb == "undo" and self.sees(r"\s*(?:,|and\b)")):
            self.verb = ""

    def _is_only_cited(self, choice: Choice) -> bool:
        """As in "undo F=r", "since B=b failed" or "F=w is already pruned"."""
        was_tried = choice in self.trace.tried
        if self.verb == "undo" and not was_tried:
            raise TracerError(f"{move_text(choice)} is undone, but was not tried")
        if self.verb in ("undo", "remark") or choice == self.trace.next_move:
            return self.verb in ("undo", "remark")
        is_past = self.sees(f"(?:{words.ARE_CUT})?(?:{words.WERE_CUT})")
        if was_tried and (is_past or self.is_a_reason or self.sees(r"\s*failed\b[^()]*\)")):
            return True
        is_passed_over = self.prunes and is_past and not self.sees(rf".{{0,40}}\b{words.MARK}")
        return is_passed_over or self.verb == "skip"

    def values_towards_variables(self) -> bool:
        """Such as "w from F and E", or "r for F"."""
        if not (match := self.sees_values_towards()):
            return False
        self.rest, how = self.rest[match.end() :], match["how"] or ""
        verb = self.verb
        if re.fullmatch(words.ARE_BACK, how, re.I):
            verb = "restore"
        elif re.search("left|remain", how, re.I):
            verb = "left"
        elif how or (match["away"] and verb != "restore"):
            verb = "prune"
        self.has_listed_loosely = True
        for variable in self.objects():
            values = self.values_in(match["values"], variable)
            if (self.is_a_reason and verb != "prune") or verb in ("skip", "remark"):
                continue
            if verb in ("prune", "restore", "left"):
                self._record(variable, values, verb)
            else:
                self.moves(variable, values)
        return True
