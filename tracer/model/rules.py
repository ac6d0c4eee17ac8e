"""A problem's constraints as its author stated them, and the problem in a sentence."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from .colours import colours_of
from .constraint import AllDifferent, Constraint, Expression, Family, Table, all_hold, different
from .mathematics import formula, is_named, rows_text, with_ranges, written
from .names import Variable, counted, label, listed
from .problem import Problem

_Whole = AllDifferent | Family
_MOST_ROWS = 48
_NO_ATTACK = re.compile(r"(\S+) != (\S+) and abs\(\1 - \2\) != \d+")


@dataclass(eq=False)
class Rule:
    """One constraint; or a whole `all_different`, which is searched as pairs; or a family."""

    stated: Constraint
    constraints: list[Constraint]

    @property
    def scope(self) -> tuple[Variable, ...]:
        return self.stated.scope

    @cached_property
    def name(self) -> str:
        text = formula(self.stated)
        terms = re.fullmatch(r"all-different\((.*)\)", text)
        is_one_call = terms and ") for " not in text and self.stated is not self.constraints[0]
        return f"All different: {terms[1].strip('{}')}" if terms and is_one_call else text

    @cached_property
    def text(self) -> str:
        """In full: a table's name does not say which values go together."""
        if not isinstance(self.stated, Table):
            return self.name
        rows = rows_text(self.stated, _MOST_ROWS)
        return f"{self.name}: {rows}" if is_named(self.stated) else rows


def rules_of(problem: Problem) -> list[Rule]:
    return _gathered([Rule(c, [c]) for c in problem.constraints], lambda r: _group_of(r.stated))


def as_written(rules: Sequence[Rule]) -> list[Rule]:
    """The same rules, with each family that they hold in full as one."""
    return _gathered(rules, _family_of)


def _gathered(rules: Sequence[Rule], whole_of: Callable[[Rule], _Whole | None]) -> list[Rule]:
    """One rule takes the place of the parts of each whole, if they are all there: Python code may
    have passed on only some of them."""
    present = {id(constraint) for rule in rules for constraint in rule.constraints}
    result: list[Rule] = []
    is_complete: dict[_Whole, bool] = {}
    for rule in rules:
        whole = whole_of(rule)
        if whole and whole not in is_complete:
            as_one = _rule_for(whole)
            is_complete[whole] = present.issuperset(map(id, as_one.constraints))
            if is_complete[whole]:
                result.append(as_one)
        if not (whole and is_complete[whole]):
            result.append(rule)
    return result


def _group_of(constraint: Constraint) -> AllDifferent | None:
    return constraint.group if isinstance(constraint, Expression) else None


def _family_of(rule: Rule) -> Family | None:
    for constraint in rule.constraints:
        group = _group_of(constraint)  # a pair that two `all_different` share belongs to the first
        if constraint is rule.stated or (group and group.stated is rule.stated):
            return getattr(constraint, "family", None)
    return None


def _rule_for(whole: _Whole) -> Rule:
    if isinstance(whole, AllDifferent):
        return Rule(whole.stated, list(whole.pairs))
    scope = tuple(dict.fromkeys(v for member in whole.members for v in member.scope))
    return Rule(Expression(scope, all_hold(whole.members, scope), whole.text), list(whole.members))


def is_difference(constraint: Constraint) -> bool:
    if not isinstance(constraint, Expression) or len(constraint.scope) != 2:
        return False
    plain = different(*constraint.scope).name
    return constraint.name.replace(" ", "").replace("≠", "!=") == plain.replace(" ", "")


def is_obvious(problem: Problem, constraint: Constraint) -> bool:
    """Does the problem's picture say it already?"""
    if problem.picture in ("map", "sudoku"):
        return is_difference(constraint)
    return problem.has_queens and bool(_NO_ATTACK.fullmatch(constraint.name))


def common_rule(problem: Problem) -> str:
    """One sentence that covers every constraint, if there is one."""
    if not problem.constraints or not all(is_obvious(problem, c) for c in problem.constraints):
        return ""
    if problem.has_queens:
        return "No two queens share a row, a column or a diagonal."
    if problem.picture == "sudoku":
        return "No digit stands twice in a row, a column or a box."
    return "Neighbours must differ."


def task(problem: Problem) -> str:
    """What is asked: the author's description, or else a sentence of our own."""
    if problem.description:
        return label(" ".join(problem.description.split()))
    count, rule = len(problem.variables), common_rule(problem)
    if not count:
        return "There is no variable to assign."
    if rule and problem.has_queens:
        line = "column" if problem.picture == "queens-by-column" else "row"
        return f"Place {counted(count, 'queen')}, one in each {line}. {rule}"
    if rule and problem.picture == "sudoku":
        return f"Fill each empty cell with a digit. {rule}"
    domains = set(problem.domains.values())
    values = next(iter(domains)) if len(domains) == 1 else ()
    choice = listed(with_ranges(values), " or ") if 0 < len(with_ranges(values)) <= 6 else ""
    every_value = {value for domain in domains for value in domain}
    if rule and colours_of(every_value, on_a_map=True):
        regions = counted(count, "region")
        return f"Colour each of the {regions} {choice or 'in one of its own colours'}. {rule}"
    names = listed(map(written, problem.variables))
    who = names if count <= 6 and len(names) < 28 else f"the {count:,} variables"
    if count > 1:
        who = f"each of {who}"
    if choice:
        is_a_range = " or " not in choice and values[1:]
        choice = f"a value from {choice}" if is_a_range else f"the value {choice}"
    opening = f"Give {who} {choice or 'one of its values'}"
    if rule or not problem.constraints:
        return f"{opening}. {rule}".strip()
    return f"{opening}, so that every constraint holds."
