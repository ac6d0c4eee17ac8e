"""Sentences about revisions, a heuristic's scores and conflict sets."""

from ...model.constraint import Conjunction
from ...model.events import Assign, Backtrack, Choose, EmptyDomain, Prune, Reject, Revise
from ...model.mathematics import written
from ...model.names import counted, listed
from ..algorithm_info import Measure
from ..history import History
from ..state import State
from ..words import Words, arc_text, set_text

_MOST_SCORES = 9


def revising(history: History, state: State, words: Words, event: Revise) -> str:
    joining = history.constraints_of(event)
    rule = words.rule(Conjunction(joining) if joining[1:] else next(iter(joining), None))
    opening = f"Revise {arc_text((event.variable, event.against))}{rule}"
    own, theirs = words.name(event.variable), words.names(event.against)
    then = history.following(state)
    is_known = then is not None or history.complete
    if is_known and not (isinstance(then, Prune) and then.variable == event.variable):
        return f"{opening}: every value of {own} has a support in {theirs}, so nothing goes."
    return f"{opening}: look in {theirs} for a support for each value of {own}."


def joining(state: State, words: Words) -> str:
    """After the prune of a revision."""
    if not (revise := state.revision) or not revise.added:
        return ""
    arcs, verb = (
        listed(map(arc_text, revise.added), most=5),
        "join" if revise.added[1:] else "joins",
    )
    return f"As {words.name(revise.variable)} has shrunk, {arcs} {verb} the queue."


def measure_of(history: History, event: Choose) -> Measure:
    """A heuristic of the user's own is known only by its name."""
    ranks_values = event.variable not in event.scores
    return history.algorithm.measures.get(event.by, Measure("", f"{event.by} scores", ranks_values))


def best_of(history: History, event: Choose) -> list[object]:
    """The candidates that share the best score."""
    measure, scores = measure_of(history, event), event.scores
    if not measure.ranks_values:
        return [key for key in scores if scores[key] == scores.get(event.variable)]
    return [key for key in scores if measure.best and scores[key] == min(scores.values())]


def choosing(history: History, words: Words, event: Choose) -> str:
    measure, best, scores = measure_of(history, event), best_of(history, event), event.scores
    name = written if measure.ranks_values else words.name
    shown = (
        sorted(scores, key=lambda key: key not in best) if len(scores) > _MOST_SCORES else scores
    )
    table = listed((f"{name(key)}: {scores[key]:g}" for key in shown), ", ", _MOST_SCORES)
    whose = f" by each value of {words.name(event.variable)}" if measure.ranks_values else ""
    opening = f"{measure.of[0].upper()}{measure.of[1:]}{whose} ({table})."
    if len(scores) == 1:
        return f"{opening} There is no choice."
    if not (best and measure.best):
        return opening
    names = listed(map(name, best), most=4)
    if best[1:]:
        return f"{opening} It is a tie: {names} have the {measure.best}."
    return f"{opening} So {names} comes {'first' if measure.ranks_values else 'next'}."


def silent_pass(history: History, step: int) -> str:
    """A first pass that removes nothing has no event, yet its checks are counted at the next."""
    if not (history.algorithm.first_pass and history.checks and 0 < step <= len(history)):
        return ""
    if not isinstance(history.events[step - 1], Assign | Reject | Choose):
        return ""
    given = history.problem.given
    for place in range(step - 1):
        event = history.events[place]
        if not isinstance(event, Prune) or any(v not in given for v in event.because):
            return ""
    checks, title = counted(history.checks[step], "check"), history.algorithm.first_pass
    return f"Before the search, {title} removes nothing ({checks} so far)."


def blame(state: State) -> str:
    """How this step has changed a conflict set."""
    event = state.event
    if not state.blame:
        return ""
    if isinstance(event, Backtrack) and event.to is not None and (event.conflict_set or ())[:-1]:
        if state.conflict_set(event.to) is None:
            return ""
        return f"It hands {set_text((event.conflict_set or ())[:-1])} to {written(event.to)}."
    owner = event.variable if isinstance(event, Reject | Prune) else None
    if isinstance(event, EmptyDomain) and state.depth:
        owner = state.path[-1]
    culprits = (state.conflict_set(owner) if owner is not None else None) or {}
    if state.step not in culprits.values():
        return ""
    return f"The conflict set of {written(owner)} is now {set_text(culprits)}."
