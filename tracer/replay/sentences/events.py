"""What each event does, and why."""

from collections.abc import Iterable
from math import isqrt

from ...model.constraint import NoGoods
from ...model.events import (
    Assign,
    Backtrack,
    Choose,
    EmptyDomain,
    Forbid,
    Prune,
    Reject,
    Restore,
    Revise,
    Solution,
)
from ...model.mathematics import formula, written
from ...model.names import Assignment, Value, Variable, counted, in_natural_order, listed
from ...model.problem import Problem
from ...model.rules import task
from ..flaws import Flaw
from ..history import History
from ..pruning import Removal
from ..state import State
from ..words import Words, braces, set_text, values_text
from . import detail


def capitalised(text: str) -> str:
    is_our_word = text.startswith(("vertex ", "variable "))
    return text[0].upper() + text[1:] if is_our_word else text


def told(history: History, state: State, words: Words) -> str:
    match event := state.event:
        case Assign():
            return f"{event.why} Assign {words.decision(event)}.".lstrip()
        case Reject():
            return f"{event.why} {rejection(state, words, event)}".lstrip()
        case Prune():
            return f"{_pruning(state, words, event)} {detail.joining(state, words)}".rstrip()
        case Revise():
            return detail.revising(history, state, words, event)
        case Choose():
            return detail.choosing(history, words, event)
        case EmptyDomain(variable):
            return wipe_out(state, words, variable)
        case Restore():
            return undoing(state, words, [event.variable], [event])
        case Backtrack():
            return going_back(state, words, event)
        case Forbid():
            return _forbidding(words, event)
        case Solution():
            return _solving(history, state.step, words, event.assignment)
    given = words.equations(state.problem.given) if state.problem.picture != "sudoku" else []
    return f"{task(state.problem)} Given: {listed(given)}." if given else task(state.problem)


def _forbidding(words: Words, event: Forbid) -> str:
    combination, victim = braces(event.combination), words.names(event.because) or "some variable"
    if event.learned:
        return f"Learn the no-good {combination}: with it, {victim} is a dead end."
    return f"Forbid {combination}: no value of {victim} goes with it."


def _solving(history: History, step: int, words: Words, claim: Assignment) -> str:
    if flaw := history.flaws.get(step):
        return f"A false solution: {falsehood(flaw, claim, words)}."
    number = history.tree.solutions_between(0, step + 1)
    return f"{f'Solution {number:,}' if number > 1 else 'A solution'}: {_solution(words, claim)}."


def falsehood(flaw: Flaw, claim: Assignment, words: Words) -> str:
    if flaw.broken:
        whole = {**words.problem.given, **claim}
        culprits = words.equations({variable: whole[variable] for variable in flaw.broken.scope})
        return f"{listed(culprits)} {'break' if culprits[1:] else 'breaks'} {formula(flaw.broken)}"
    if flaw.missing:
        return f"it has no value for {words.names(flaw.missing)}"
    return f"it changes what is given for {words.names(flaw.changed)}"


def _solution(words: Words, assignment: Assignment) -> str:
    """The values in order; or, where that is long and few values recur, value by value."""
    plain = ", ".join(words.equations(assignment))
    if len(plain) <= 150:
        return plain or "nothing to assign"
    if words.problem.picture == "sudoku":
        digits = [written(assignment[cell]) for cell in in_natural_order(assignment)]
        size = isqrt(len(digits))
        return (
            ", ".join("".join(digits[n : n + size]) for n in range(0, len(digits), size))
            + ", row by row"
        )
    owners: dict[Value, list[str]] = {}
    for variable, value in assignment.items():
        owners.setdefault(value, []).append(written(variable))
    grouped = "; ".join(f"{written(x)} for {', '.join(names)}" for x, names in owners.items())
    shorter = min(plain, grouped, key=len)
    return shorter if len(shorter) <= 260 else f"all {len(assignment):,} variables have values"


def rejection(state: State, words: Words, event: Reject) -> str:
    tried = f"Reject {words.name(event.variable)} = {written(event.value)}"
    culprits = state.culprits(event.because)
    if isinstance(event.constraint, NoGoods):
        no_good = braces({**culprits, event.variable: event.value})
        return f"{tried}: it completes the no-good {no_good}."
    rule = words.rule(event.constraint)
    if not culprits:  # only a user's solver does this
        broken = event.constraint and formula(event.constraint)
        return (
            f"{tried}: it breaks {broken}." if broken else f"{tried}, though nothing rules it out."
        )
    verb = "is attacked by" if state.problem.has_queens and not rule else "conflicts with"
    return f"{tried}: it {verb} {listed(words.equations(culprits))}{rule}."


def _pruning(state: State, words: Words, event: Prune) -> str:
    variable, values = words.name(event.variable), values_text(event.values)
    culprits = state.culprits(event.because)
    future = [v for v in event.because if v not in culprits]
    rule = words.rule(event.constraint)
    if future:
        them = "it" if len(event.values) == 1 else "them"
        reason = f"nothing left in {words.names(future)} supports {them}"
        return f"{variable} loses {values}, as {reason}{rule}."
    if not culprits:
        reason = f", by the constraint {formula(event.constraint)}" if event.constraint else ""
        return f"{variable} loses {values}{reason}."
    if isinstance(event.constraint, NoGoods):
        rule = f", by the no-good {braces({**culprits, event.variable: event.values[0]})}"
        rule += " and its like" if len(event.values) > 1 else ""
    verb = "takes" if len(culprits) == 1 else "take"
    return f"{listed(words.equations(culprits))} {verb} {values} from {variable}{rule}."


def taker(problem: Problem, removal: Removal) -> str:
    """Who took a value, as the subject of a sentence."""
    prune, words = removal.prune, Words(problem)
    if prune.constraint and prune.because[1:] and not isinstance(prune.constraint, NoGoods):
        return formula(prune.constraint)
    if not removal.by_assignment:
        return f"the arc to {words.names(v for v in prune.because if v not in removal.culprits)}"
    if removal.culprits:
        return listed(words.equations(removal.culprits))
    return formula(prune.constraint) if prune.constraint else "inference"


def wipe_out(state: State, words: Words, variable: Variable) -> str:
    takings: dict[str, list[Value]] = {}
    gone = [(r, value) for (owner, value), r in state.removals.items() if owner == variable]
    for removal, value in gone:
        takings.setdefault(taker(state.problem, removal), []).append(value)
    if not takings:
        return f"{words.name(variable)} has no values at all."
    place = state.problem.domains[variable].index
    causes = [f"{who} took {values_text(sorted(xs, key=place))}" for who, xs in takings.items()]
    between = "; " if causes[2:] and any(", " in cause for cause in causes) else ", "
    reasons = listed(causes, f"{between}and ", between=between)
    return f"{words.name(variable)} has no value left: {reasons}."


def undoing(state: State, words: Words, undone: Iterable[Variable], restores: list[Restore]) -> str:
    """The decisions on these variables are withdrawn."""
    withdrawn = state.tried.withdrawn
    names = [words.decision(withdrawn[v]) if v in withdrawn else words.name(v) for v in undone]
    back = [(v, x) for each in restores for v, values in each.values.items() for x in values]
    effects = [words.changes(back, "regain")] if back else []
    if lifted := sum(len(each.combinations) for each in restores):
        effects.append(f"allow {counted(lifted, 'combination')} again")
    return f"Undo {listed(names, most=4)}{': ' if effects else ''}{'; '.join(effects)}."


def going_back(state: State, words: Words, event: Backtrack) -> str:
    stuck = f"{words.name(event.variable)} has no value left to try"
    if event.conflict_set is not None:
        stuck += f", and its conflict set is {set_text(event.conflict_set)}"
    if event.to is None:
        return f"{stuck}: the search is over."
    if skipped := [variable for variable in state.left_behind if variable != event.to]:
        return f"{stuck}: jump over {words.names(skipped)} to {words.name(event.to)}."
    return f"{stuck}: go back to {words.name(event.to)}."
