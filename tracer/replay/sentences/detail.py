"""Sentences about revisions, a heuristic's scores and conflict sets."""

from functools import partial
from typing import Any

from ...model.constraint import Conjunction
from ...model.events import (
    Assign,
    Backtrack,
    Choose,
    Decision,
    EmptyDomain,
    Move,
    Prune,
    Reject,
    Restore,
    Revise,
)
from ...model.mathematics import written
from ...model.names import counted, listed
from ..algorithm_info import Measure
from ..history import History
from ..state import State
from ..words import Words, arc_text, set_text

_MOST_SCORES = 9


def revising(history: History, state: State, event: Revise) -> str:
    words, joining = history.words, history.constraints_of(event)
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
    arcs = listed(map(arc_text, revise.added), most=5)
    verb = "join" if revise.added[1:] else "joins"
    return f"As {words.name(revise.variable)} has shrunk, {arcs} {verb} the queue."


def measure_of(history: History, event: Choose) -> Measure:
    """A heuristic of the user's own is known only by its name."""
    ranks_variables = event.variable in event.scores
    own = Measure("", f"{event.by} scores", "variables" if ranks_variables else "values")
    return history.algorithm.measures.get(event.by, own)


def best_of(history: History, event: Choose) -> list[object]:
    """The candidates that share the best score."""
    measure, scores = measure_of(history, event), event.scores
    if measure.ranks == "variables":
        return [key for key in scores if scores[key] == scores.get(event.variable)]
    return [key for key in scores if measure.best and scores[key] == min(scores.values())]


def choosing(history: History, event: Choose) -> str:
    measure, best, scores = measure_of(history, event), best_of(history, event), event.scores
    name = partial(_candidate, history.words, measure)
    shown = list(scores)
    if len(shown) > _MOST_SCORES:
        shown.sort(key=lambda key: key not in best)
    table = listed((f"{name(key)}: {scores[key]:g}" for key in shown), ", ", _MOST_SCORES)
    of_values = f" by each value of {history.words.name(event.variable)}"
    whose = {"values": of_values, "moves": " after each change"}.get(measure.ranks, "")
    opening = f"{measure.of[0].upper()}{measure.of[1:]}{whose} ({table})."
    if len(scores) == 1:
        return f"{opening} There is no choice."
    if not (best and measure.best):
        return opening
    names = listed(map(name, best), most=4)
    if best[1:]:
        return f"{opening} It is a tie: {names} have the {measure.best}."
    if Move in history.event_types:  # it may be dictated to go elsewhere
        return f"{opening} The best is {names}."
    return f"{opening} So {names} comes {'first' if measure.ranks == 'values' else 'next'}."


def _candidate(words: Words, measure: Measure, key: Any) -> str:
    if measure.ranks == "moves":
        return words.equations(dict([key]))[0]
    return words.name(key) if measure.ranks == "variables" else written(key)


def silent_pass(history: History, step: int) -> str:
    """A first pass that removes nothing has no event, yet its checks are counted at the next."""
    if not (history.algorithm.first_pass and history.checks and 0 < step <= len(history)):
        return ""
    if not isinstance(history.events[step - 1], Decision | Reject | Choose):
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
    if isinstance(event, Backtrack):
        handed = (event.conflict_set or ())[:-1]
        if event.to is None or not handed or state.conflict_set(event.to) is None:
            return ""
        return f"It hands {set_text(handed)} to {written(event.to)}."
    owner = event.variable if isinstance(event, Reject | Prune) else None
    if isinstance(event, EmptyDomain) and state.depth:
        owner = state.path[-1]
    culprits = (state.conflict_set(owner) if owner is not None else None) or {}
    if state.step not in culprits.values():
        return ""
    return f"The conflict set of {written(owner)} is now {set_text(culprits)}."


def about_the_forest(history: History, state: State) -> str:
    """The plan, at the start."""
    if state.step or not (forest := history.algorithm.forest):
        return ""
    roots = [variable for variable, parent in forest.parents.items() if parent is None]
    trees = "a tree" if len(roots) == 1 else f"{len(roots):,} trees"
    if not forest.cutset:
        return f"The graph is {trees}, so the cutset is empty."
    return f"Without the cutset {set_text(forest.cutset)}, the graph is {trees}."


def pass_from_the_leaves(history: History, step: int) -> str:
    """Like a first pass, one that removes nothing is told at the next value."""
    forest, event = history.algorithm.forest, history.events[step - 1] if step else None
    if not (forest and isinstance(event, Assign) and forest.arcs_from_the_leaves):
        return ""
    since = history.events[history.tree.latest_try(step - 1) : step - 1]
    is_seen = any(isinstance(e, Revise | Restore | Backtrack) for e in since) or any(
        isinstance(e, Prune) and forest.parents.keys() & e.because for e in since
    )
    is_first_root = event.variable == next(iter(forest.parents))
    return "The pass from the leaves has removed nothing." if is_first_root and not is_seen else ""


def unsaid_return(history: History, step: int) -> str:
    """Where a user's solver goes back to after this step, though no event says so."""
    now = history.unsaid_at.get(step)
    if not now:
        return ""
    name = history.words.name
    names = ["the next variable" if v is None else name(v) for _, _, v in now]
    target = now[-1].node.variable
    where = "the search is over" if target is None else f"the search goes back to {name(target)}"
    return f"Nothing is left to try for {listed(names, ' or ')}, so {where}."
