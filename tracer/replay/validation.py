"""Check that the events of someone's own solver speak of the problem at hand."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from ..model.errors import TracerError, located
from ..model.events import (
    ArcEnds,
    Assign,
    Backtrack,
    Choose,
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
    listed_values,
    listed_variables,
)
from ..model.names import Assignment, Value, Variable, label, shortened, unknown
from ..model.problem import Problem


def validated(problem: Problem, events: Iterable[Event]) -> Iterator[Event]:
    """The same events, with their own copies of any lists and dicts that the solver may reuse."""
    if not isinstance(events, Iterable):
        hint = "; call your generator, as in my_solver(problem)" if callable(events) else ""
        hint = "; for a run, give run.events" if hasattr(events, "events") else hint
        raise TracerError(f"expected an algorithm's name or some events{hint}")
    is_local = False
    for step, event in enumerate(events, 1):
        with located(f"event {step}"):
            if isinstance(event, str):
                raise TracerError("name an algorithm in one piece of text, such as 'fc+mrv'")
            if not isinstance(event, Event):
                text = shortened(repr(event), 60)
                raise TracerError(f"{text} is not an event, such as Assign('A', 1)")
            try:
                checked = _Checker(problem).event(event)
            except (TypeError, AttributeError):
                text = shortened(label(event), 80)
                raise TracerError(f"{text} has a field of the wrong type") from None
            is_local = is_local or (step == 1 and isinstance(checked, Start))
            _require_in_place(problem, checked, is_local, step)
        yield checked


def _require_in_place(problem: Problem, event: Event, is_local: bool, step: int) -> None:
    """The events of local search do not mix with those of a tree search."""
    if isinstance(event, Start) and step == 1:
        if missing := [label(v) for v in problem.to_assign if v not in event.assignment]:
            raise TracerError(f"a Start gives every variable a value, but {missing[0]} has none")
    elif not isinstance(event, Choose | Solution) and (
        isinstance(event, Start) or isinstance(event, Move | Stuck) != is_local
    ):
        raise TracerError("local search yields one Start, and then Move, Stuck or Solution")


class _Checker:
    """Each method returns its own copy of what it has checked."""

    def __init__(self, problem: Problem) -> None:
        self.domains = problem.domains

    def event(self, event: Event) -> Event:
        match event:
            case Assign(variable, value) | Reject(variable, value) | Move(variable, value):
                event = replace(event, value=self.value(variable, value))
            case Prune(variable, values) | Split(variable, values):
                event = replace(event, values=self.values(variable, values))
                if not event.values:
                    raise TracerError(f"a {event.kind} takes at least one value; else yield none")
            case Restore(variable, returning, combinations):
                back = {v: values for v in returning if (values := self.values(v, returning[v]))}
                event = Restore(variable, back, tuple(map(self.assignment, combinations)))
            case Backtrack(_, to, conflict_set):
                self.variables([*([] if to is None else [to]), *(conflict_set or ())])
            case Forbid(combination):
                event = replace(event, combination=self.assignment(combination))
            case Revise(variable, against, queue, added):
                waiting, joining = tuple(map(self.arc, queue)), tuple(map(self.arc, added))
                event = Revise(*self.arc((variable, against)), waiting, joining)
            case Choose(variable, by, scores):
                values_scored = [key for key in scores if not self.is_a_variable_or_move(key)]
                self.values(variable, values_scored)
                event = Choose(variable, str(by), {key: 0 + score for key, score in scores.items()})
            case Solution(assignment) | Start(assignment):
                event = replace(event, assignment=self.assignment(assignment))
        self.variables([event.variable] if hasattr(event, "variable") else [])
        if isinstance(event, Reject | Prune | Forbid):
            return replace(event, because=self.variables(event.because))
        return event

    def is_a_variable_or_move(self, key: object) -> bool:
        return key in self.domains or (type(key) is tuple and key[:1] in zip(self.domains))

    def variables(self, given: Iterable[Variable]) -> tuple[Variable, ...]:
        variables = listed_variables(given)
        for variable in variables:
            if variable not in self.domains:
                raise TracerError(unknown("variable", variable, self.domains))
        return variables

    def values(self, variable: Variable, given: Iterable[Value]) -> tuple[Value, ...]:
        domain = self.domains[self.variables([variable])[0]]
        for value in (values := listed_values(given, domain)):
            if value not in domain:
                raise TracerError(f"{value!r} is not a value of {label(variable)}")
        return tuple(value for value in domain if value in values)

    def value(self, variable: Variable, given: Value) -> Value:
        return self.values(variable, [given])[0]

    def assignment(self, given: Assignment) -> Assignment:
        return {variable: self.value(variable, value) for variable, value in given.items()}

    def arc(self, ends: tuple[Variable, Any]) -> ArcEnds:
        if len(ends) != 2:
            raise TracerError("an arc is a pair, such as ('A', 'B') or ('A', ('B', 'C'))")
        variable, against = ends
        self.variables([variable])
        return variable, self.variables([against] if against in list(self.domains) else against)
