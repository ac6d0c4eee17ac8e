"""A trace as one would write it by hand: a line for each value, indented by depth."""

from collections.abc import Iterator, Mapping

from ..model.events import (
    ArcEnds,
    Assign,
    Backtrack,
    Choose,
    Decision,
    EmptyDomain,
    Event,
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
from ..model.names import Assignment, Value, Variable, equations, label, labels
from .history import History
from .sentences import sentence
from .sentences.detail import silent_pass
from .state import State

_DEEPEST_INDENT = 40


def transcript(history: History) -> Iterator[str]:
    """Prunes, wipe-outs and restores join the line of what caused them."""
    if history.problem.given:
        yield f"# given: {', '.join(equations(history.problem.given))}"
    head, effects, joins = "", [], True
    for state in history.states(range(1, len(history) + 1)):
        event = state.event
        assert event is not None
        if joins and isinstance(event, Prune | EmptyDomain | Restore):
            effects.append(_written(event))
            if isinstance(event, Prune) and state.revision and state.revision.added:
                effects.append(f"add {{{', '.join(map(_arc, state.revision.added))}}}")
            continue
        yield from _line(head, effects)
        if unseen := silent_pass(history, state.step):
            yield f"# {unseen}"
        head, effects = _indent(_depth(state)) + _written(event), []
        head += f"   # {sentence(history, state)}" if state.step in history.flaws else ""
        joins = not isinstance(event, Solution)
    yield from _line(head, effects)


def _line(head: str, effects: list[str]) -> Iterator[str]:
    if head or effects:
        yield "   ".join(filter(None, [head, "; ".join(effects)]))


def _depth(state: State) -> int:
    """A backtrack is written at the depth of its dead end."""
    if not isinstance(state.event, Backtrack):
        return state.depth - isinstance(state.event, Decision)
    return state.depth + len(state.left_behind)


def explained(history: History) -> Iterator[str]:
    """Every step, numbered, in words."""
    width = len(str(len(history)))
    for state in history.states(range(bool(history.events), len(history) + 1)):
        yield f"{state.step:>{width}}  {_indent(_depth(state))}{sentence(history, state)}"


def _indent(depth: int) -> str:
    return "  " * min(depth, _DEEPEST_INDENT)


def _sets(values: Mapping[Variable, tuple[Value, ...]]) -> str:
    return ", ".join(f"{label(variable)} {{{labels(each)}}}" for variable, each in values.items())


def _arc(arc: ArcEnds) -> str:
    variable, against = arc
    return f"{label(variable)} -> {f'({labels(against)})' if against[1:] else labels(against)}"


def _combination(combination: Assignment) -> str:
    return "{" + ", ".join(equations(combination)) + "}"


def _written(event: Event) -> str:
    match event:
        case Assign(variable, value):
            return f"{label(variable)} = {label(value)}"
        case Reject(variable, value, because):
            return f"{label(variable)} = {label(value)}   rejected by {{{labels(because)}}}"
        case Prune(variable, values):
            return f"prune {_sets({variable: values})}"
        case EmptyDomain(variable):
            return f"empty-domain {label(variable)}"
        case Restore(_, returning, combinations):
            parts = [f"restore {_sets(returning)}"] if returning else []
            return "; ".join([*parts, *(f"allow {_combination(c)}" for c in combinations)])
        case Backtrack(variable, to, conflict_set):
            blame = "" if conflict_set is None else f", conflict set {{{labels(conflict_set)}}}"
            target = "the root" if to is None else label(to)
            return f"backtrack {label(variable)} to {target}{blame}"
        case Revise(variable, against):
            return f"revise {_arc((variable, against))}"
        case Choose(variable, by, scores):
            table = ", ".join(f"{label(key)}: {score}" for key, score in scores.items())
            return f"choose {label(variable)} by {label(by)} {{{table}}}"
        case Forbid(combination, _, learned):
            return f"{'learn' if learned else 'forbid'} {_combination(combination)}"
        case Split(variable, values):
            return f"{label(variable)} in {{{labels(values)}}}"
        case Start(assignment, broken):
            return f"start {', '.join(equations(assignment))}   {broken} broken"
        case Move(variable, value, before, broken):
            move = f"{label(variable)} = {label(value)}"
            return f"move {move} (was {label(before)})   {broken} broken"
        case Stuck(reason):
            return f"stuck: {label(reason)}"
    return f"solution {', '.join(equations(event.assignment))}".rstrip()
