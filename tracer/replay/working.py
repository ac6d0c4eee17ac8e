"""Sentences about the working: revisions, scores and conflict sets."""

from ..model.constraint import Conjunction
from ..model.events import Assign, Backtrack, Choose, EmptyDomain, Prune, Reject, Revise
from ..model.mathematics import formula, written
from ..model.names import counted, listed
from .findings import Finding
from .history import History
from .method import Measure
from .state import State
from .words import Words, arc_text, set_text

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


def found(finding: Finding, words: Words) -> str:
    if finding.empty:
        return "A domain is empty, so there is no solution."
    if finding.undecided:
        names = listed(map(words.name, finding.undecided), most=4)
        verb = "have" if finding.undecided[1:] else "has"
        return f"The queue is empty. Search is still needed: {names} {verb} several values."
    if finding.broken:
        return (
            f"Every domain has one value, but they break {formula(finding.broken)}, whose arcs "
            "were not in the queue. There is no solution."
        )
    return "The queue is empty. Every domain has one value, so that is the solution."


def measure_of(history: History, event: Choose) -> Measure:
    """A heuristic of the user's own is known only by its name."""
    ranks_values = event.variable not in event.scores
    return history.method.measures.get(event.by, Measure("", f"{event.by} scores", ranks_values))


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
    whose = f" by each value of {words.name(event.variable)}" * measure.ranks_values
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
    if not (history.method.first_pass and history.checks and 0 < step <= len(history)):
        return ""
    if not isinstance(history.events[step - 1], Assign | Reject | Choose):
        return ""
    given = history.problem.given
    for place in range(step - 1):
        event = history.events[place]
        if not isinstance(event, Prune) or any(v not in given for v in event.because):
            return ""
    checks, title = counted(history.checks[step], "check"), history.method.first_pass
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
