"""Check that the events of someone's own solver speak of the problem at hand."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ..model.errors import TracerError, located
from ..model.events import (
    ArcEnds,
    Assign,
    Backtrack,
    Choose,
    Event,
    Forbid,
    Prune,
    Reject,
    Restore,
    Revise,
    Solution,
    listed_values,
    listed_variables,
)
from ..model.names import Value, Variable, label, shortened, unknown
from ..model.problem import Problem


def validated(problem: Problem, events: Iterable[Event]) -> Iterator[Event]:
    """The same events, with their own copies of any lists and dicts that the solver may reuse."""
    if not isinstance(events, Iterable):
        hint = "; call your generator, as in my_solver(problem)" if callable(events) else ""
        hint = "; for a run, give run.events" if hasattr(events, "events") else hint
        raise TracerError(f"expected an algorithm's name or some events{hint}")
    for step, event in enumerate(events, 1):
        with located(f"event {step}"):
            try:
                checked = _checked(problem, event)
            except (TypeError, AttributeError):
                raise TracerError(
                    f"{shortened(label(event), 80)} has a field of the wrong type"
                ) from None
        yield checked


def _checked(problem: Problem, event: Event) -> Event:
    def known(variable: Variable, values: Iterable[Value] = ()) -> tuple[Value, ...]:
        if variable not in problem.domains:
            raise TracerError(unknown("variable", variable, problem.domains))
        given = listed_values(values, problem.domains[variable])
        for value in given:
            if value not in problem.domains[variable]:
                raise TracerError(f"{value!r} is not a value of {label(variable)}")
        return tuple(value for value in problem.domains[variable] if value in given)

    def blamed(because: Iterable[Variable]) -> tuple[Variable, ...]:
        variables = listed_variables(because)
        for variable in variables:
            known(variable)
        return variables

    def arc(ends: tuple[Variable, Any]) -> ArcEnds:
        if len(ends) != 2:
            raise TracerError("an arc is a pair, such as ('A', 'B') or ('A', ('B', 'C'))")
        variable, against = ends
        known(variable)
        return variable, blamed([against] if against in problem.variables else against)

    def copied(assignment: Mapping[Variable, Value]) -> dict[Variable, Value]:
        return {variable: known(variable, [value])[0] for variable, value in assignment.items()}

    match event:
        case Assign(variable, value, why):
            return Assign(variable, known(variable, [value])[0], why)
        case Reject(variable, value, because, constraint, why):
            return Reject(variable, known(variable, [value])[0], blamed(because), constraint, why)
        case Prune(variable, values, because, constraint):
            if not (values := known(variable, values)):
                raise TracerError("a prune takes at least one value; yield none if nothing goes")
            return Prune(variable, values, blamed(because), constraint)
        case Restore(variable, returning, combinations):
            known(variable)
            back = {v: values for v in returning if (values := known(v, returning[v]))}
            return Restore(variable, back, tuple(map(copied, combinations)))
        case Backtrack(variable, to, conflict_set):
            blamed([variable, *([] if to is None else [to]), *(conflict_set or ())])
        case Forbid(combination, because, learned):
            return Forbid(copied(combination), blamed(because), learned)
        case Revise(variable, against, queue, added):
            return Revise(*arc((variable, against)), tuple(map(arc, queue)), tuple(map(arc, added)))
        case Choose(variable, by, scores):
            known(variable, [] if all(v in problem.domains for v in scores) else [*scores])
            return Choose(variable, str(by), {key: 0 + score for key, score in scores.items()})
        case Solution(assignment):
            return Solution(copied(assignment))
        case _:
            if isinstance(event, str):
                raise TracerError("name an algorithm in one piece of text, such as 'fc+mrv'")
            if not isinstance(event, Event):
                raise TracerError(
                    f"{shortened(repr(event), 60)} is not an event, such as Assign('A', 1)"
                )
            known(event.variable)
    return event
