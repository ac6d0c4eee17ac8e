"""Lists of values and of variables, where b may be either."""

import re
from itertools import chain

from ...model.errors import TracerError
from ...model.names import Value, Variable, label
from ...model.problem import Problem
from . import vocabulary as words
from .scanner import Names, Scanner

_AND = r"\s*(?:,\s*(?:and\b|or\b)?|and\b|or\b|&|/)"
_OPENS = rf"\s*(?:[{{:∈≠]|!=|-(?![\s>])|loses\b)|{words.IS}"  # after a variable
_PREDICATE = rf"{_OPENS}|{words.LINKS}{words.EMPTY}|{words.KEEPS}|\s*(?:is|are|gets|becomes)\b"
_DETERMINERS = r"\s*(?:(?:both|the|its|neighbou?rs?|domains?(?! of| for|\s*\())\b\s*)*"
_OF_A_DOMAIN = r"\s*(?:(?:the )?domains? (?:of|for) |dom(?:ain)?\s*[(\[_ ]|d\s*[(\[_])"
_RANGE = r"\s*(\d{1,4})(?:\s*,?\s*\.\.\.?,?\s*|-| to )(\d{1,4})(?!\w)"


class ListScanner(Scanner):
    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        every = dict.fromkeys(chain.from_iterable(problem.domains.values()))
        self.any_value = Names(every, short_forms=True)
        one = rf"(?>\s*{words.UNIT}{self.any_value.anonymous})"
        bare = rf"{one}(?>(?:{_AND})?{one}){{0,60}}"
        self.some_values = rf"(?:\s*[{{\[]{bare}\s*[}}\]]|{bare})"
        self._towards = re.compile(rf"(?P<values>{self.some_values}){words.TOWARDS}", re.I)
        self.is_strict_on_case = True  # the writer has kept to the names' own case so far
        self.capitalises_values = False
        self._ambiguous = {"a", "i", "x", *words.IDLE, *self.any_value.loose}

    def sees_a_name(self) -> bool:
        """A variable, but not the b that is a value, nor the a that is a word."""
        match = self.variables.pattern.match(self.rest)
        if not match or match[1] in self.variables.exact or not self.is_strict_on_case:
            return bool(match)
        is_ambiguous = match[1].lower() in self._ambiguous
        return not is_ambiguous or self.sees_variable(words.IS)

    def names_any(self, text: str, values: bool = True) -> bool:
        """Of the variables or values. A line that names none can hide no claim."""
        names = {*self.variables.exact, *(self.any_value.exact if values else ())}
        typed = set(re.findall(r"\w+", text))
        return any(name in typed if name.isalnum() else name in text for name in names)

    def subject(self) -> tuple[Variable, bool] | None:
        """F, or D(F); and whether it was the latter."""
        before = self.rest
        if self.take(_OF_A_DOMAIN) and self.sees_a_name():
            variable = self.variable()
            if re.search(r"[(\[]", self.taken_since(before)):
                self.take(r"\s*[)\]]")
            return variable, True
        self.rest = before
        if self.sees_a_name():
            return self.variable(), False
        if self.take(r"\s*d(?=\w)") and self.sees_variable(r"\s*[=:]\s*[{\[∅]"):
            return self.variable(), True
        self.rest = before
        return None

    def further_subjects(self) -> list[Variable]:
        """The rest of "F and E", up to one that begins a phrase of its own."""
        found: list[Variable] = []
        while True:
            before = self.rest
            subject = None
            if self.take(r"\s*(?:,|and\b|&|=(?!>))") and not self.sees_values_towards():
                self.take(r"\s*(?:from|to|in)\b")
                subject = self.subject()
            if not subject or subject[0] in found:
                self.rest = before
                return found
            found.append(subject[0])

    def objects(self) -> list[Variable]:
        """Such as those after "from"."""
        self.take(_DETERMINERS)
        if not (first := self.subject()):
            return []
        found = [first[0]]
        while True:
            before = self.rest
            self.take(r"(?:'s)?(?: domains?)?")
            self.take(rf"(?:{_AND})(?:\s*from\b)?")
            subject = None if self.sees_values_towards() else self.subject()
            if not subject or self._sees_own_phrase(subject[0]):
                self.rest = before
                return found
            found.append(subject[0])

    def _sees_own_phrase(self, variable: Variable) -> bool:
        has_a_value = self.sees_value(variable) and self._sees_a_value_in_its_case()
        return has_a_value or self.sees(_PREDICATE)

    def sees_values_towards(self) -> re.Match[str] | None:
        """Such as "b and r from", when a variable follows."""
        before = self.rest
        if match := self._towards.match(before):
            self.rest = before[match.end() :]
            self.take(_DETERMINERS)
            match = match if self.subject() else None
        self.rest = before
        return match

    def values_in(self, text: str, variable: Variable) -> list[Value]:
        after, self.rest = self.rest, text
        found = self.value_set(variable) or []
        while self.take(rf"(?:{_AND})?[\s{{\[]*{words.UNIT}") and self.rest.strip(" }]"):
            found += self._item(variable) or [self.value(variable)]
        self.rest = after
        return found

    def value_in(self, text: str, variable: Variable) -> Value:
        if not (found := self.values_in(text, variable)):
            raise TracerError(f"a value must follow {label(variable)}")
        return found[0]

    def value_set(self, variable: Variable, brackets: str = r"{\[") -> list[Value] | None:
        """In brackets, with nothing else in them."""
        before, found = self.rest, []
        if not self.sees_value(variable) and self.take(rf"\s*[{brackets}]"):
            while item := self._item(variable, may_run_together=True):
                found += item
                self.take(rf"{_AND}|\s*[;|]")
            if self.take(r"\s*[}\])]"):
                return found
            if found and before.lstrip()[0] != "(":
                self.value(variable)  # it says what is amiss
        self.rest = before
        return None

    def value_list(self, variable: Variable) -> list[Value]:
        return self.value_set(variable, r"{\[(") or self.value_run(variable)

    def value_run(self, variable: Variable, needs_commas: bool = False) -> list[Value]:
        """With no brackets, so it ends where a variable seems to begin."""
        found = self._item(variable, may_run_together=not needs_commas)
        while found:
            before, is_joined = self.rest, self.take(_AND)
            goes_on = (is_joined or not needs_commas) and not self._begins_a_phrase(is_joined)
            if not (goes_on and (item := self._item(variable))):
                self.rest = before
                break
            found += item
        return found

    def _begins_a_phrase(self, is_joined: bool) -> bool:
        if self.sees_values_towards() or self.sees(r"\s*\d+[.)]\s+\S+\s*="):
            return True
        if self.sees_variable(rf"{_OPENS}|->{self.any_value.anonymous}"):
            return True
        if not self.sees_a_name():
            return False
        if self.sees_variable(rf"{words.LINKS}{words.EMPTY}"):
            return True
        may_be_a_value = not is_joined and self._sees_a_value_in_its_case()
        return self.sees_variable_and_value() and not may_be_a_value

    def _sees_a_value_in_its_case(self) -> bool:
        match = self.any_value.pattern.match(self.rest)
        is_lax = self.capitalises_values or not self.is_strict_on_case
        return bool(match and (match[1] in self.any_value.exact or is_lax))

    def _item(self, variable: Variable, may_run_together: bool = False) -> list[Value]:
        """A value, a range, or letters run together as in "rgb"."""
        before, names = self.rest, self.values[variable]
        if not self.sees_value(variable):
            self.take(rf"\s*{words.UNIT}")
        ends = re.match(_RANGE, self.rest)
        run = [str(n) for n in range(int(ends[1]), int(ends[2]) + 1)] if ends else []
        if ends and run[1:] and all(name in names.exact for name in run):
            self.rest = self.rest[ends.end() :]
            return [names.exact[name] for name in run]
        if self.sees_value(variable) and not self.sees(rf"\s*\d+{words.COUNTED}"):
            typed = self.rest.lstrip()[:1]
            self.capitalises_values |= typed.isupper() and not self._sees_a_value_in_its_case()
            return [self.value(variable)]
        word = re.match(r"\s*(\w{2,9})(?!\w)", self.rest)
        letters = word[1].casefold() if word else ""
        are_values = len(letters) == len(set(letters) & names.loose.keys())
        if word and are_values and may_run_together and not self.sees_variable():
            self.rest = self.rest[word.end() :]
            return [names.loose[letter] for letter in letters]
        self.rest = before
        return []
