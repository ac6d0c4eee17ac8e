"""Why a pick in predict mode is wrong, or a missed one right.

A note serves many values: the page puts the pick's name in place of `PICK`, and its variable's in
place of `VARIABLE`. A note on a variable holds for those of its values that have none.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, product

from ..model.constraint import Constraint
from ..model.errors import ConstraintError
from ..model.events import Assign, Backtrack, EmptyDomain, Reject, Revise, Split
from ..model.mathematics import formula, written
from ..model.names import Assignment, Value, Variable, counted, listed
from ..model.problem import Problem
from ..model.rules import is_obvious
from ..replay.history import History
from ..replay.pruning import Removal
from ..replay.sentences import sentence, taker
from ..replay.state import State
from ..replay.words import Words, arc_text, set_text
from ..solvers.algorithms import algorithm_named
from ..solvers.ordering import least_constraining_value
from ..solvers.search import Search
from ..views.cache import cached
from ..views.roles import click_key

PICK, VARIABLE = "\1", "\2"  # no name holds these: `label` spells them out
Notes = dict[str, str]  # by click key; "" is for any other pick
_MOST_ROWS_TO_TRY = 300


def on_prunes(history: History, step: int, settled: int) -> Notes:
    problem, before, after = history.problem, history.state(step), history.state(settled)
    words, last = history.words, history.events[settled - 1]
    decision = before.branch.taken[-1].decision
    notes = {
        click_key(problem, v): f"{VARIABLE} has its value, and loses none."
        for v in before.assignment
    }
    for (variable, value), removal in after.removals.items():
        notes[click_key(problem, variable, value)] = _why_it_goes(words, value, removal, step)
    is_cut_short = isinstance(last, EmptyDomain) and history.algorithm.stops_at_empty
    is_plain = isinstance(decision, Assign) and not history.algorithm.revises_arcs
    if isinstance(last, EmptyDomain) and is_cut_short:
        notes[""] = f"{PICK} stays: pruning stops when {words.name(last.variable)} is empty."
    elif is_plain:
        notes[""] = (
            f"{PICK} stays: no constraint joins {VARIABLE} and {words.name(decision.variable)}."
        )
    else:
        notes[""] = f"{PICK} stays: each arc from {VARIABLE} that is revised finds it a support."
    for variable, joining in _joined_to(problem, decision.variable).items() if is_plain else ():
        if variable not in before.assignment:
            ready = [c for c in joining if {*c.scope} - before.assignment.keys() == {variable}]
            why = _why_it_stays(words, words.decision(decision), ready, joining)
            for value in after.domain(variable):
                if not is_cut_short or _allow(ready, {**before.assignment, variable: value}):
                    notes[click_key(problem, variable, value)] = why
    return notes


def _why_it_goes(words: Words, value: Value, removal: Removal, step: int) -> str:
    problem, constraint = words.problem, removal.prune.constraint
    if removal.is_split_off:
        return f"{PICK} is set aside by a split, which is no prune."
    if removal.step <= step:
        return f"{PICK} had gone already."
    if not removal.by_assignment:
        future = words.names(v for v in removal.prune.because if v not in removal.culprits)
        return f"{PICK} goes: nothing left in {future} supports it{words.rule(constraint)}."
    culprits = listed(words.equations(removal.culprits))
    if constraint and problem.has_queens and is_obvious(problem, constraint):
        line = _line(problem) if value in removal.culprits.values() else "diagonal"
        return f"{PICK} goes: it shares a {line} with {culprits}."
    rule = formula(constraint) if constraint else "a rule"
    return f"{PICK} goes: {f'with {culprits} ' if culprits else ''}it breaks {rule}."


def _why_it_stays(
    words: Words, decision: str, ready: list[Constraint], every: list[Constraint]
) -> str:
    if not ready:
        return f"{PICK} stays: {formula(every[0])} prunes only when one variable is left."
    if words.problem.has_queens and all(is_obvious(words.problem, c) for c in ready):
        return f"{PICK} stays: it shares no {_line(words.problem)} or diagonal with {decision}."
    return f"{PICK} stays: with {decision} it satisfies {listed(map(formula, ready), most=3)}."


def _line(problem: Problem) -> str:
    return "row" if problem.picture == "queens-by-column" else "column"


def _joined_to(problem: Problem, variable: Variable) -> dict[Variable, list[Constraint]]:
    def work_out() -> dict[Variable, list[Constraint]]:
        found: dict[Variable, list[Constraint]] = {}
        for constraint in (c for c in problem.constraints if variable in c.scope):
            for other in constraint.scope:
                found.setdefault(other, []).append(constraint)
        return found

    return cached(problem, ("joined to", variable), work_out)


def _allow(constraints: list[Constraint], trial: Assignment) -> bool:
    with suppress(ConstraintError):  # the search did not have to ask
        return all(constraint.holds(trial) for constraint in constraints)
    return False


def on_a_revision(history: History, step: int, then: int, revise: Revise) -> Notes:
    problem, after, variable = history.problem, history.state(then), revise.variable
    words, constraints = history.words, history.constraints_of(revise)
    arc = arc_text((variable, revise.against))
    notes = {"": f"{PICK} stays: revising {arc} removes values of {words.name(variable)} alone."}
    theirs = [
        [after.assignment[v]] if v in after.assignment else after.domain(v) for v in revise.against
    ]
    for value in problem.domains[variable]:
        if removal := after.removals.get((variable, value)):
            note = _why_it_goes(words, value, removal, step)
        else:
            tried = islice(product(*theirs), _MOST_ROWS_TO_TRY)
            rows = (dict(zip(revise.against, row, strict=True)) for row in tried)
            fitting = (row for row in rows if _allow(constraints, row | {variable: value}))
            support = listed(words.equations(next(fitting, {})))
            note = f"{PICK} stays: it has a support{f', {support}' if support else ''}."
        notes[click_key(problem, variable, value)] = note
    return notes


def _search_at(history: History, state: State) -> Search:
    """So that the algorithm's own heuristics can score it."""
    search: Search = cached(
        history.problem, "search to score", lambda: Search(history.problem, True)
    )
    search.assignment.clear()
    search.assignment.update(state.assignment)
    search.remaining |= {v: search.mask(v, state.domain(v)) for v in history.problem.variables}
    return search


def on_variables(history: History, step: int, chosen: Variable) -> tuple[Notes, list[str]]:
    """The notes, and the variables that were as good."""
    problem, state = history.problem, history.state(step)
    name = history.words.name(chosen)
    notes = {click_key(problem, v): f"{VARIABLE} has a value already." for v in state.assignment}
    notes[""] = f"{name} comes before {VARIABLE}{_in_the_forest(history, chosen)}."
    heuristics = algorithm_named(history.algorithm.name or "bt").of_kind("variable")
    tied, scored = [v for v in problem.variables if v not in state.assignment], Notes()
    for heuristic in heuristics:
        assert heuristic.function and heuristic.measure
        scores, best = heuristic.function(_search_at(history, state), tied)
        if scores[chosen] != best:  # no-goods had a say
            return notes, []
        noun = heuristic.measure.of.removesuffix("s")
        for variable in tied:
            note = f"{VARIABLE} has {counted(scores[variable], noun)}, and {name} has {best}."
            scored[click_key(problem, variable)] = note
        tied = [variable for variable in tied if scores[variable] == best]
    as_good = [click_key(problem, v) for v in tied if v != chosen and heuristics]
    tie = f"{VARIABLE} ties with {name}, which the search takes because it is declared first."
    return notes | scored | dict.fromkeys(as_good, tie), as_good


def _in_the_forest(history: History, chosen: Variable) -> str:
    if not (forest := history.algorithm.forest):
        return ""
    if chosen in forest.cutset:
        return f": the cutset, {set_text(forest.cutset)}, is assigned first and in that order"
    order = listed(map(history.words.name, forest.parents), most=12)
    return f": tree by tree and breadth first, the order is {order}"


def on_the_next_value(history: History, step: int, last: int) -> tuple[Notes, list[str]]:
    """The search goes from `step` to its next assignment, or its end, at `last`."""
    problem, move, state = history.problem, history.events[last - 1], history.state(last)
    words, notes, as_good = history.words, {"": "No value is assigned from here on."}, []
    if isinstance(move, Assign):
        name = words.name(move.variable)
        notes = {click_key(problem, v): f"{VARIABLE} keeps its value." for v in state.assignment}
        notes[""] = f"It is the turn of {name}, and not of {VARIABLE}."
        notes[click_key(problem, move.variable)] = (
            f"{PICK} must wait: {written(move.value)} comes first."
        )
        for value, cost, least in _costs(history, state, move):
            key, chosen = click_key(problem, move.variable, value), words.decision(move)
            notes[key] = (
                f"{PICK} rules out {counted(cost, 'value')}, and {chosen} rules out {least}."
            )
            if cost == least and (move.variable, value) not in state.finished:
                notes[key] = f"{PICK} ties with {chosen}, which is declared first."
                as_good.append(key)
        for choice in state.finished:
            notes[click_key(problem, *choice)] = f"{PICK} has been tried already."
        for value in problem.domains[move.variable]:
            if removal := state.removals.get((move.variable, value)):
                notes[click_key(problem, move.variable, value)] = (
                    f"{PICK} is gone: {taker(problem, removal)} took it."
                )
    for each in history.states(range(step + 1, last + 1)):
        if isinstance(event := each.event, Backtrack):
            notes[click_key(problem, event.variable)] = (
                f"{VARIABLE} has no value left to try, so the search goes back."
            )
        elif isinstance(event, Reject):
            notes[click_key(problem, event.variable, event.value)] = sentence(history, each)
    return notes, as_good


def _costs(history: History, state: State, move: Assign) -> Iterator[tuple[Value, int, int]]:
    """Under LCV: each other value, what it rules out, and what the chosen one does."""
    if history.algorithm.orders_values and move.why:
        search = _search_at(history, state)
        del search.assignment[move.variable]
        next(least_constraining_value(search, move.variable))
        costs, search.why = search.choices.pop()[1].scores, ""
        for value, cost in costs.items():
            if value != move.value:
                yield value, int(cost), int(costs[move.value])


def on_a_jump(history: History, jump: Backtrack) -> Notes:
    blamed, words = jump.conflict_set or (), history.words
    later = f"{VARIABLE} is in the conflict set, but {words.name(jump.to)} was assigned later."
    notes = {click_key(history.problem, variable): later for variable in blamed}
    return notes | {
        "": f"{VARIABLE} is not in {words.name(jump.variable)}'s conflict set, {set_text(blamed)}."
    }


def on_a_half(history: History, step: int, split: Split) -> Notes:
    problem, state = history.problem, history.state(step - 1)
    name = history.words.name(split.variable)
    notes = {"": f"The domain of {name} is cut before that of {VARIABLE}."}
    for variable, domain in state.domains.items():
        if len(domain) == 1:
            notes[click_key(problem, variable)] = f"{VARIABLE} has one value, and is not cut."
    for choice in state.removals:
        notes[click_key(problem, *choice)] = f"{PICK} is out of its domain."
    is_second = history.tree.node_at(step - 1).children[0].start < step
    order = "the half that is still to be searched" if is_second else "the first half, rounded down"
    for value in state.domain(split.variable):
        where = "in" if value in split.values else "outside"
        notes[click_key(problem, split.variable, value)] = f"{PICK} lies {where} {order}."
    return notes


def on_scores(history: History, state: State, what: str, verdict: str = "") -> Notes:
    """Of local search. `what` has a gap for a number of constraints."""
    problem, scores = history.problem, history.scores_at(state)
    fewest = min(scores.values(), default=0)
    notes = {
        click_key(problem, *choice): f"{PICK} holds already." for choice in state.assignment.items()
    }
    for choice, count in scores.items():
        best = "which is the fewest" if count == fewest else f"and the fewest is {fewest}"
        notes[click_key(problem, *choice)] = (
            f"{PICK} {what.format(counted(count, 'constraint'))}, {verdict or best}."
        )
    return notes | {"": f"{VARIABLE} does not move now."}
