"""Immediate checks for the notebooks' exercises.

Each prints a verdict. Its hint is about the answer that was given, and never the whole solution.
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import wraps
from typing import Any

from .model.errors import TracerError
from .model.events import Backtrack, Choose, Event, Reject, Start
from .model.names import Value, Variable, counted, equations, label, labels, listed, plain
from .model.problem import Problem
from .replay.sentences import taker
from .results.run import Run, trace
from .teaching.marking.question import check

__all__ = [
    "best_value",
    "broken",
    "by_hand",
    "conflict_set",
    "cutset",
    "first_variable",
    "jump",
    "model",
    "nodes",
    "order",
    "solver",
    "values_left",
]
_BLANK = "Put your answer in place of ... and run this cell again."


def _exercise(hint_for: Callable[..., str | None]) -> Callable[..., None]:
    """From a function that gives a hint, or None for a right answer."""

    @wraps(hint_for)
    def mark(answer: object, *question: Any) -> None:
        if answer is ...:
            return print(_BLANK)
        try:
            hint = hint_for(answer, *question)
        except TracerError as error:
            return _tell("? That cannot be read", error)
        return print(f"✗ Not yet. {hint}" if hint else "✓ Right.")

    return mark


def _tell(lead: str, error: Exception) -> None:
    print(f"{lead}: {error}" + ("" if str(error).endswith((".", "?", "!")) else "."))


def _items(answer: object, options: Iterable[Any]) -> list[Any]:
    """From a list, one thing, or text such as "2, 5, 6", in any letter case."""
    spelled = {plain(option).casefold(): option for option in options}
    if isinstance(answer, str):
        answer = re.findall(r"[^\s,;'\"\[\](){}]+", re.sub(r"\band\b", ",", answer))
    given = answer if isinstance(answer, Iterable) else [answer]
    names = [re.sub(r"\.0?$", "", plain(item).strip().casefold()) for item in given]
    for name in names:
        if name not in spelled:
            raise TracerError(f"'{label(name)}' is none of {labels(spelled.values())}")
    return list(dict.fromkeys(spelled[name] for name in names))


def _one(answer: object, options: Iterable[Any]) -> Any:
    if len(items := _items(answer, options)) != 1:
        raise TracerError("give just one")
    return items[0]


def _number(answer: object) -> int:
    if not (found := re.fullmatch(r"\W*(\d{1,9})(\.0*)?\D*", plain(answer))):
        raise TracerError("give one whole number, such as 12")
    return int(found[1])


def _first(run: Run, kind: type[Event]) -> Any:
    return next(event for event in run.events if isinstance(event, kind))


@_exercise
def values_left(answer: object, run: Run, step: int, variable: Variable) -> str | None:
    """The domain of a variable after this step."""
    given, state = _items(answer, run.problem.domains[variable]), run.state(step)
    for value in given:
        if removal := state.removals.get((variable, value)):
            why = f"{taker(run.problem, removal)} takes it"
            return f"{label(value)} does not belong: {why}."
    if missing := [value for value in state.domain(variable) if value not in given]:
        return (
            f"{label(missing[0])} is missing. Check it against each constraint: nothing takes it."
        )
    return None


@_exercise
def nodes(answer: object, run: Run) -> str | None:
    given, stats = _number(answer), run.stats
    if given == stats.nodes:
        return None
    if given == stats.assignments:
        return "That counts the values that are taken. A rejected value is a node too."
    if given == stats.nodes + 1:
        return (
            "That is one too many. The root is no node, and the search stops at its first solution."
        )
    tree = run._history.tree
    if 0 < given < stats.nodes:
        last = run.sentence(tree.tried_at[given - 1])
        return f"That is too few. The search goes on after node {given}, which is: {last}"
    first = tree.root.children[0]
    return (
        f"That is too {'few' if given < stats.nodes else 'many'}. To begin with, the first value "
        f"of {label(first.variable)} and all below it make "
        f"{counted(tree.nodes_between(first.start, first.end), 'node')}."
    )


@_exercise
def first_variable(answer: object, run: Run) -> str | None:
    """Of a run with `detail`."""
    given, rounds = _one(answer, run.problem.variables), run.events[:2]
    for choice in (event for event in rounds if isinstance(event, Choose)):
        own, measure = choice.scores[given], run._history.algorithm.measures[choice.by]
        if own != choice.scores[choice.variable]:
            amount = counted(int(own), measure.of.removesuffix("s"))
            return f"{label(given)} has {amount}, and that is not the {measure.best}."
    is_right = given == _first(run, Choose).variable
    return None if is_right else f"{label(given)} is as good, but a tie goes to the first declared."


@_exercise
def conflict_set(answer: object, run: Run) -> str | None:
    """At the first dead end."""
    given, dead_end = _items(answer, run.problem.variables), _first(run, Backtrack)
    stuck = label(dead_end.variable)
    if innocent := [variable for variable in given if variable not in dead_end.conflict_set]:
        return f"{label(innocent[0])} does not belong: it ruled out no value of {stuck}."
    for event in run.events[: run.events.index(dead_end)]:
        if isinstance(event, Reject) and not {*given} >= {*event.because}:
            return f"One is missing. Who rules out {stuck} = {label(event.value)}?"
    return None


@_exercise
def jump(answer: object, run: Run) -> str | None:
    given, dead_end = _one(answer, run.problem.variables), _first(run, Backtrack)
    if given not in dead_end.conflict_set:
        return f"{label(given)} is not in the conflict set, so changing it would not help."
    return None if given == dead_end.to else f"{label(given)} is to blame, but so is a later one."


@_exercise
def broken(answer: object, run: Run) -> str | None:
    """How many constraints local search starts with."""
    given, start = _number(answer), _first(run, Start)
    if given == start.broken:
        return None
    is_too_many, values = given > start.broken, start.assignment
    example = [c for c in run.problem.constraints if c.holds(values) == is_too_many][-1:]
    pair = listed(equations({v: values[v] for c in example for v in c.scope}))
    if is_too_many:
        return f"That is too many. Count each pair once; {pair} do not conflict."
    return f"That is too few. Did you count {pair}?"


@_exercise
def best_value(answer: object, run: Run) -> str | None:
    """For the first variable that min-conflicts moves, in a run with `detail`."""
    scores = _first(run, Choose).scores
    given = _one(answer, scores)
    if scores[given] == min(scores.values()):
        return None
    amount = counted(scores[given], "constraint")
    return f"The value {label(given)} breaks {amount}, and another breaks fewer."


@_exercise
def cutset(answer: object, problem: Problem) -> str | None:
    """Of one variable."""
    given = _one(answer, problem.variables)
    try:
        trace(problem, "fc+cutset", cutset=[given], max_steps=0)
    except TracerError as cycle:
        return f"Without {label(given)}, {str(cycle).removeprefix('cutset: ').partition(';')[0]}."
    return None


@_exercise
def model(
    answer: Any, domains: Mapping[Any, Sequence[Value]], rows: list[Sequence[Value]]
) -> str | None:
    """The constraints must allow just these rows."""
    lines = re.split(r"[\n;]", answer) if isinstance(answer, str) else answer
    if not isinstance(lines, Iterable):
        raise TracerError('write a list of constraints, such as ["Ann < Ben", "Cho != 2"]')
    problem = Problem(domains, [line for line in lines if str(line).strip()])
    allowed = [dict(zip(domains, row, strict=True)) for row in rows]
    found = trace(problem, all_solutions=True).solutions
    for each in (each for each in allowed if each not in found):
        culprit = next(c for c in problem.constraints if not c.holds(each))
        return f"{culprit} forbids {', '.join(equations(each))}, which the rules allow."
    for each in (each for each in found if each not in allowed):
        return f"Yours allow {', '.join(equations(each))}. Which rule does that break?"
    return None


@_exercise
def order(answer: object, problem: Problem) -> str | None:
    """Under which forward checking meets no dead end."""
    run = trace(problem, order=_items(answer, problem.variables))
    steps = run._history.dead_ends
    return f"That order meets a dead end. {run.sentence(steps[0])}" if steps else None


def by_hand(answer: object, problem: Problem, algorithm: str) -> None:
    """A trace, typed as text or as a list of moves."""
    if answer is ...:
        return print(_BLANK)
    if isinstance(answer, list | tuple):
        answer = "\n".join(
            "=".join(map(plain, x)) if isinstance(x, tuple) else plain(x) for x in answer
        )
    return _verdict(problem, lambda: plain(answer), algorithm)


def solver(
    search: Callable[[], Iterable[Event]], problem: Problem, algorithm: str, part: Any
) -> None:
    """`part` is the student's own function. It is blank while it has a `...` in it."""
    if ... in part.__code__.co_consts:
        return print(_BLANK)
    return _verdict(problem, search, algorithm)


def _verdict(problem: Problem, answer: Callable[[], Any], algorithm: str) -> None:
    try:
        verdict = check(problem, answer(), algorithm)
    except TracerError as error:
        return _tell("? That cannot be read", error)
    except RecursionError:
        return print(
            "✗ Your search goes deeper for ever. Does it choose a variable that has a value "
            "already? Leave out those in `assignment`."
        )
    except Exception as error:
        return _tell(f"✗ Your code raised {type(error).__name__}", error)
    return print("✓" if verdict else "✗", repr(verdict))
