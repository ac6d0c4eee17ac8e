"""Propagation alone: arcs are revised until none waits, and nothing is ever decided."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from ...model.events import Event, Revise
from ...model.mathematics import formula
from ...model.names import label, labels, listed
from ...model.problem import Problem
from ..words import Words
from .base import Domains, Outcome, Place, RunKind, work_done

if TYPE_CHECKING:
    from ..history import History

_UNDECIDED = "search is still needed"


class Propagation(RunKind):
    made_of = frozenset([Revise])
    counters = ("revision", "check")

    def outcome(self, history: "History") -> Outcome:
        if not history.complete:
            return Outcome(self.result(0, complete=False))
        return _outcome(history.problem, history.state(len(history)).domains)

    def effort(self, history: "History") -> str:
        return f"makes {work_done(history, 'revision')}"

    def places(self, histories: Sequence["History"]) -> list[Iterable[Place]]:
        return [_revision_counts(history.events) for history in histories]

    def solutions(self, problem: Problem, domains: Domains, announced: int) -> int | None:
        outcome = _outcome(problem, domains)
        return None if outcome.details["needs_search"] else len(outcome.solutions)

    def result(self, solutions: int | None, complete: bool) -> str:
        return _UNDECIDED if solutions is None else super().result(solutions, complete)


PROPAGATION = Propagation()


def _outcome(problem: Problem, domains: Domains) -> Outcome:
    only = {variable: values[0] for variable, values in domains.items() if len(values) == 1}
    solution = None
    if not all(domains.values()):
        summary = "no solution, as a domain is empty"
        conclusion = "A domain is empty, so there is no solution."
    elif undecided := [variable for variable in domains if variable not in only]:
        names = listed(map(Words(problem).name, undecided), most=4)
        summary, verb = _UNDECIDED, "have" if undecided[1:] else "has"
        conclusion = f"The queue is empty. Search is still needed: {names} {verb} several values."
    elif broken := next((each for each in problem.constraints if not each.holds(only)), None):
        summary = "no solution, as every domain has one value, and those conflict"
        conclusion = (
            f"Every domain has one value, but they break {formula(broken)}, whose arcs "
            "were not in the queue. There is no solution."
        )
    else:
        summary, solution = "1 solution, as every domain has one value", only
        conclusion = "The queue is empty. Every domain has one value, so that is the solution."
    return Outcome(
        summary,
        [] if solution is None else [solution],
        conclusion,
        implied=solution or {},
        report=", ".join(f"{label(v)} = {{{labels(values)}}}" for v, values in domains.items()),
        details={"needs_search": summary == _UNDECIDED, "domains": domains},
    )


def _revision_counts(events: Iterable[Event]) -> Iterator[Place]:
    revisions = 0
    for event in events:
        revisions += isinstance(event, Revise)
        yield revisions, not isinstance(event, Revise)
