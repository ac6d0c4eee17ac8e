"""What each event does, and why."""

from collections.abc import Iterable
from math import isqrt

from ...model.constraint import Constraint, NoGoods
from ...model.events import (
    Assign,
    Backtrack,
    Choose,
    Decision,
    EmptyDomain,
    Forbid,
    Move,
    Prune,
    Reject,
    Restore,
    Revise,
    Solution,
    Split,
    Start,
    Stuck,
)
from ...model.mathematics import formula, written
from ...model.names import Assignment, Value, Variable, counted, in_natural_order, listed
from ...model.problem import Problem
from ...model.rules import task
from ..flaws import Flaw
from ..history import History
from ..pruning import Removal
from ..state import State
from ..words import Words, braces, half_text, set_text, values_text
from . import detail
from .moves import told_locally


def capitalised(text: str) -> str:
    is_our_word = text.startswith(("vertex ", "variable "))
    return text[0].upper() + text[1:] if is_our_word else text


def told(history: History, state: State) -> str:
    words = history.words
    match event := state.event:
        case Reject():
            return f"{event.why} {rejection(state, words, event)}".lstrip()
        case Assign() | Split():
            return f"{getattr(event, 'why', '')} {deciding(state, words, event)}.".lstrip()
        case Start() | Move() | Stuck():
            return told_locally(history, state, event)
        case Prune():
            return f"{_pruning(state, words, event)} {detail.joining(state, words)}".rstrip()
        case Revise():
            return detail.revising(history, state, event)
        case Choose():
            return detail.choosing(history, event)
        case EmptyDomain(variable):
            return wipe_out(state, words, variable)
        case Restore():
            return undoing(words, [undone_by(state, words, event.variable)], [event])
        case Backtrack():
            return going_back(history, state, event)
        case Forbid():
            return _forbidding(words, event)
        case Solution():
            return _solving(history, state.step, event.assignment)
    given = words.equations(state.problem.given) if state.problem.picture != "sudoku" else []
    return f"{task(state.problem)} Given: {listed(given)}." if given else task(state.problem)


def deciding(state: State, words: Words, decision: Decision) -> str:
    if not isinstance(decision, Split):
        return f"Assign {words.decision(decision)}"
    aside = (r.prune for r in reversed(state.removals.values()) if r.is_split_off)
    rest = half_text(next((prune.values for prune in aside), ()))
    return f"Take the half {words.decision(decision)}, and set {rest} aside"


def _forbidding(words: Words, event: Forbid) -> str:
    combination, victim = braces(event.combination), words.names(event.because) or "some variable"
    if event.learned:
        return f"Learn the no-good {combination}: with it, {victim} is a dead end."
    return f"Forbid {combination}: no value of {victim} goes with it."


def _solving(history: History, step: int, claim: Assignment) -> str:
    if flaw := history.flaws.get(step):
        return f"A false solution: {falsehood(flaw, claim, history.words)}."
    number = history.tree.solutions_up_to(step)
    opening = f"Solution {number:,}" if number > 1 else "A solution"
    return f"{opening}: {_solution(history.words, claim)}."


def falsehood(flaw: Flaw, claim: Assignment, words: Words) -> str:
    if flaw.broken:
        whole = {**words.problem.given, **claim}
        return _breaking(words, {v: whole[v] for v in flaw.broken.scope}, flaw.broken)
    if flaw.missing:
        return f"it has no value for {words.names(flaw.missing)}"
    return f"it changes what is given for {words.names(flaw.changed)}"


def _breaking(words: Words, values: Assignment, constraint: Constraint) -> str:
    culprits = words.equations(values)
    if words.problem.has_queens and not words.rule(constraint):
        return f"{listed(culprits)} attack each other"
    return f"{listed(culprits)} {'break' if culprits[1:] else 'breaks'} {formula(constraint)}"


def _solution(words: Words, assignment: Assignment) -> str:
    """The values in order; or, where that is long and few values recur, value by value."""
    plain = ", ".join(words.equations(assignment))
    if len(plain) <= 150:
        return plain or "nothing to assign"
    if words.problem.picture == "sudoku":
        digits = [written(assignment[cell]) for cell in in_natural_order(assignment)]
        size = isqrt(len(digits))
        rows = ("".join(digits[n : n + size]) for n in range(0, len(digits), size))
        return f"{', '.join(rows)}, row by row"
    owners: dict[Value, list[str]] = {}
    for variable, value in assignment.items():
        owners.setdefault(value, []).append(written(variable))
    grouped = "; ".join(f"{written(x)} for {', '.join(names)}" for x, names in owners.items())
    shorter = min(plain, grouped, key=len)
    return shorter if len(shorter) <= 260 else f"all {len(assignment):,} variables have values"


def rejection(state: State, words: Words, event: Reject) -> str:
    culprits = state.culprits(event.because)
    key = event.variable, event.value, id(event.constraint), *culprits.items()
    return words.said.get(key) or words.said.setdefault(key, _rejection(words, event, culprits))


def _rejection(words: Words, event: Reject, culprits: Assignment) -> str:
    tried = f"Reject {words.name(event.variable)} = {written(event.value)}"
    if isinstance(event.constraint, NoGoods):
        no_good = braces({**culprits, event.variable: event.value})
        return f"{tried}: it completes the no-good {no_good}."
    if event.constraint and event.variable not in event.constraint.scope:  # it was tested late
        return f"{tried}: {_breaking(words, culprits, event.constraint)}."
    rule = words.rule(event.constraint)
    if not culprits:  # only a user's solver does this
        if event.constraint:
            return f"{tried}: it breaks {formula(event.constraint)}."
        return f"{tried}, though nothing rules it out."
    verb = "is attacked by" if words.problem.has_queens and not rule else "conflicts with"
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
    if removal.is_split_off:
        return "a split"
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


def undone_by(state: State, words: Words, variable: Variable) -> str:
    """The decision on this variable that has just been withdrawn."""
    decision = state.tried.withdrawn.get(variable)
    return words.decision(decision) if decision else words.name(variable)


def undoing(words: Words, names: Iterable[str], restores: list[Restore]) -> str:
    back = [(v, x) for each in restores for v, values in each.values.items() for x in values]
    effects = [words.changes(back, "regain")] if back else []
    if lifted := sum(len(each.combinations) for each in restores):
        effects.append(f"allow {counted(lifted, 'combination')} again")
    return f"Undo {listed(names, most=4)}{': ' if effects else ''}{'; '.join(effects)}."


def going_back(history: History, state: State, event: Backtrack) -> str:
    words, kind = history.words, history.algorithm.kind
    stuck = kind.exhausted.format(words.name(event.variable))
    if event.conflict_set is not None:
        stuck += f", and its conflict set is {set_text(event.conflict_set)}"
    if event.to is None:
        return f"{stuck}: the search is over."
    if skipped := [variable for variable in state.left_behind if variable != event.to]:
        return f"{stuck}: jump over {words.names(skipped)} to {words.name(event.to)}."
    return f"{stuck}: {kind.way_back.format(words.name(event.to))}."
