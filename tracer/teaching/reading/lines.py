"""One line of an answer, or one cell: its words and signs, and the phrases between them."""

import re

from ...model.errors import TracerError
from ...model.names import Variable, label, shortened, unknown
from ...model.rules import is_difference
from . import vocabulary as words
from .outcomes import Outcomes
from .readings import Habit

_WITHIN_A_LIST = {"and", "from", "the", "of", "in", "value", "values"}
_ALL_FAIL = rf"[\s:,]*(?:has |all of |its )?all(?: \w+){{0,2}}?(?={words.MARKED})"
_REVISION = r"\s*\([^()]*\)|.*?(?=\s{2,}\S|[;:]|\s(?:prune|remove)|$)"  # up to any prunes


class LineReader(Outcomes):
    heading_verb = ""  # "Removed:" holds for the lines under it

    def begin(self, line: int) -> None:
        self.trace.line, self.phrases, self.idle_words = line, 0, 0
        self.is_citing, self.heading_verb, self.has_listed_loosely = False, "", False

    def read(self, text: str, verb: str = "") -> None:
        """`verb` holds unless a word says otherwise, as under a table's heading."""
        if self.trace.is_finished and not self.phrases and words.SUMMARY.search(text):
            verb = "remark"
        self.rest, self.verb, self.usual_verb, self.follows_the_verb = text, verb, verb, bool(verb)
        self.is_a_reason, self.depth_of_reason, self.depth = verb == "reason", 0, 0
        while not self.reaches_the_end():
            self._next()

    def _next(self) -> None:
        word, name = words.WORD.match(self.rest), self.variables.pattern.match(self.rest)
        may_be_a_name = not word or word.lastgroup == "left" or (name and name.end() >= word.end())
        if self.asides() or (not self.sees_variable(words.IS) and self.values_towards_variables()):
            return
        if may_be_a_name and self.about_a_variable():
            return
        if word and not self._is_rather_a_value(word):
            self.rest = self.rest[word.end() :]
            self._word(self._kind_of(word), word[0])
        elif self.sees_a_name() and not self._sees_the_value_to_try():
            self._mention(self.variable())
        elif not (self.values_by_place() or self._lone_values()):
            self._anything_else()

    def _is_rather_a_value(self, word: re.Match[str]) -> bool:
        is_essential = word.lastgroup in ("fail", "prune", "restore", "back", "solution")
        return word[0] in self.any_value.exact and not is_essential

    def _sees_the_value_to_try(self) -> bool:
        is_awaited = self.verb == "try" and self.trace.is_due(self.focus)
        return is_awaited and not self.is_strict_on_case and self.sees_value(self.focus)

    def _mention(self, variable: Variable) -> None:
        trace, values = self.trace, list(self.problem.domains[variable])
        trace.blame(variable)
        if not self.prunes and self.take(_ALL_FAIL):
            tried = values.index(trace.path[variable]) + 1 if variable in trace.path else 0
            self.moves(variable, values[tried:])
        elif self.verb == "left" and (size := re.match(r"[ :=(]+(\d{1,4})\b", self.rest)):
            trace.aside("size", int(size[1]), [variable])
            self.rest = self.rest[size.end() :]
        elif self.sees(words.WERE_CUT):
            self.verb = "remark" if self.depth else self.verb
        elif self.verb == "prune" and self.follows_the_verb and trace.turn.tried:
            # On a map, "prunes F, E" can mean only one value.
            if trace.turn.tried[1] in values and all(map(is_difference, self.problem.constraints)):
                trace.prune(variable, [trace.turn.tried[1]])
        elif not self.is_a_reason:
            self.focus = variable
            if variable not in trace.path and not trace.is_due(variable):
                why = f"it is not clear what is said of {label(variable)}"
                trace.bare_mentions[trace.line] = why

    def _lone_values(self) -> bool:
        """Such as the 2 in "Q3 = 1 fails, try 2"."""
        if not (match := re.match(self.some_values, self.rest, re.I)):
            return False
        text, after, owner = match[0].strip(), self.rest[match.end() :], self._owner()
        is_old = re.match(f"{words.WERE_CUT}|{words.ARE_CUT}|{words.ARE_BACK}", after, re.I)
        may_be_tried = owner is not None and not is_old and text[0] not in "{["
        if may_be_tried and self._are_tried(owner, after) and (run := self.value_run(owner, True)):
            self.moves(owner, run)
            return True
        latest = self.trace.turn.tried
        is_harmless = (
            self.is_a_reason
            or self.verb in ("restore", "undo", "skip", "remark")
            or (latest and self.any_value.thing(text.strip("'\"`")) == latest[1])
        )
        if not (is_harmless or is_old or self.trace.is_finished):
            raise TracerError(f"it is not clear what is meant by '{shortened(label(text), 20)}'")
        self.rest = after
        return True

    def _are_tried(self, owner: Variable, after: str) -> bool:
        if self.verb == "remark":
            return False
        if re.match(words.MARKED, after, re.I):
            return not self.is_a_reason or self.trace.is_due(owner)
        follows_a_failure = bool(self.trace.turn.failed) and not self.verb
        return not self.is_a_reason and (self.verb == "try" or follows_a_failure)

    def _owner(self) -> Variable | None:
        """After a bare "backtrack", the variable that is due is meant."""
        due = self.trace.next_move
        is_implied = self.focus is None and self.trace.is_undoing
        return due[0] if due and is_implied and due[0] in self.trace.path else self.focus

    def _anything_else(self) -> None:
        match = re.match(r"[^\W\d_][\w']*|\d+|=>|->|\S", self.rest)
        assert match
        token, self.rest = match[0], self.rest[match.end() :]
        if token[0].isalpha():
            self._unknown(token)
        elif token in self.any_value.exact and self.sees(r"\w"):
            self.trace.note_unclear(f"it is not clear what is meant by '{token}'")
        elif token in "([":
            self.depth += 1
            self.is_a_reason |= self.is_citing
        elif token in ")]":
            self.depth -= 1
            self._end_clause(self.depth < self.depth_of_reason or not self.depth)
        elif token == ",":
            self.is_a_reason &= bool(self.depth_of_reason) or self.usual_verb == "reason"
            if self.verb in ("undo", "skip") and not self._sees_a_held_value():
                self.verb = ""
        elif token in (";", ".", "!", "|", "->", "=>"):
            is_listing = token == ";" and self.usual_verb in ("prune", "restore")
            if is_listing and self.reading.has(Habit.EVERY_PAIR_IS_A_MOVE):
                self.usual_verb = ""  # "prune: F w; D g"
            self._end_clause(not self.depth_of_reason)

    def _sees_a_held_value(self) -> bool:
        before, is_held = self.rest, False
        if self.sees_variable(words.IS):
            variable = self.variable()
            self.take(words.IS)
            is_held = any(self.trace.holds(variable, x) for x in self.value_run(variable, True))
        self.rest = before
        return is_held

    def _end_clause(self, ends_a_reason: bool) -> None:
        self.verb, self.follows_the_verb = self.usual_verb, bool(self.usual_verb)
        if ends_a_reason:
            self.is_a_reason, self.depth_of_reason = self.usual_verb == "reason", 0
            self.is_citing = False

    def _unknown(self, word: str) -> None:
        self.idle_words += 1
        self.follows_the_verb &= word.lower() in _WITHIN_A_LIST
        if word.lower() in words.IDLE or self._comes_apart(word):
            return
        is_closing = self.trace.is_finished and (
            self.idle_words > 1 or self.sees(rf"{words.IS}[\[(]")
        )
        if self.sees(rf"{words.IS}[{{\[]?{self.any_value.anonymous}") and not is_closing:
            raise TracerError(unknown("variable", word, self.problem.variables))
        if word[1:]:
            self.trace.note_unclear(f"the word '{shortened(label(word), 20)}' is not understood")

    def _comes_apart(self, word: str) -> bool:
        """Gw is G and w."""
        for name, variable in self.variables.exact.items():
            if word.startswith(name) and word[len(name) :] in self.values[variable].exact:
                self.rest = f"{name} {word[len(name) :]}{self.rest}"
                return True
        return False

    def _kind_of(self, word: re.Match[str]) -> str:
        """Two other kinds may speak of pruning: "attacks Q2=1", and "wipes out r from C"."""
        kind = word.lastgroup or ""
        attacks = kind == "clash" and re.match("attack|threat", word[0], re.I) and self.prunes
        if attacks and not self.sees(rf"\s*by|{words.END}"):
            return "prune"
        return "prune" if kind == "empty" and self.sees_values_towards() else kind

    def _word(self, kind: str, text: str) -> None:
        match kind:
            case "solution" | "answer":
                self.solution(is_explicit=kind == "solution")
            case _ if self.verb == "remark" or kind in ("idle", "count"):
                pass
            case "try" | "prune" | "restore" | "left" | "undo":
                self._verb(kind)
            case "reject" | "clash" | "fail":
                self.failure(kind, text)
            case "empty" | "exhausted" | "dead":
                self.trace.turn.is_printed |= text == "empty-domain"
                self.dead_end(kind)
            case "back":
                self.back()
            case "fine":
                self.approval()
            case "reason":
                self.is_a_reason, self.depth_of_reason = True, self.depth
                self.verb = "skip" if re.match("skip|can|instead|rather", text, re.I) else ""
            case "aside" | "revise":
                self.take(words.BRACES if kind == "aside" else _REVISION)
            case "unsolvable":
                self.trace.turn.claims.append((None, self.trace.line))
            case "so" | "nothing":
                self.is_a_reason = self.is_citing = False
                self.verb = self.verb if kind == "so" and self.verb in ("try", "left") else ""

    def _verb(self, verb: str) -> None:
        if self.take(rf"\s+\S+ by \S+{words.BRACES}"):  # choose F by mrv {...}
            return
        is_an_object = verb == "left" and self.sees(r"\s*(?:of\b|[:,]|$)")
        if is_an_object and self.verb in ("prune", "restore"):  # "restore the domains of"
            verb = self.verb
        self.trace.is_undoing |= verb in ("restore", "undo")
        self.is_a_reason &= verb in ("left", "prune")
        self.verb, self.follows_the_verb, self.has_listed_loosely = verb, True, False
        if self.take(r"\s*:") and verb in ("prune", "restore", "left"):
            self.usual_verb, self.heading_verb = verb, "" if self.rest.strip() else verb
        elif self.sees(r"\s*,"):
            self.verb = ""
