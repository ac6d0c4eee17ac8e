"""A student's own generator: its source, and the backtracks that it does not mention."""

import pytest
from support import random_problem

from tracer import Assign, Prune, Reject, Solution, TracerError, queens, trace


def backtrack(problem, assignment, says_rejects=True):
    if len(assignment) == len(problem.variables):
        yield Solution(assignment)
        return
    x = problem.variables[len(assignment)]
    for value in problem.domains[x]:
        trial = {**assignment, x: value}
        if all(c.holds(trial) for c in problem.constraints if set(c.scope) <= set(trial)):
            yield Assign(x, value)
            yield from backtrack(problem, trial, says_rejects)
        elif says_rejects:
            yield from reject(x, value)


def reject(x, value):
    yield Reject(x, value)


@pytest.mark.parametrize("every", [False, True])
@pytest.mark.parametrize("says_rejects", [True, False])
def test_its_backtracks_are_those_of_bt(every, says_rejects):
    for seed in range(40):
        problem = random_problem(seed, arities=(2, 2, 3))
        ours = trace(problem, "bt", all_solutions=every)
        own = trace(problem, backtrack(problem, {}, says_rejects), all_solutions=every)
        history = own._history
        assert own.stats.backtracks == 0
        if own.events and not (every and own.events[-1].kind == "solution"):
            assert history.count("backtrack", len(history)) == ours.stats.backtracks
            if says_rejects:
                theirs = [ours.events[step - 1] for step in ours._history.dead_ends]
                assert [history.events[step - 1] for step in history.dead_ends] == theirs


def passed_on(problem, assignment):
    for event in backtrack(problem, assignment):
        yield event  # one by one
        assert event


def test_a_loop_over_a_generator_of_values_passes_nothing_on():
    def values():
        yield 1

    def solver():
        for value in values():
            event = Assign("Q1", value)
            yield event

    history = trace(queens(4), solver())._history
    assert (
        history.algorithm.code[history.line_of_code(history.state(1))][1].strip() == "yield event"
    )


@pytest.mark.parametrize("solver", [backtrack, passed_on])
def test_the_line_that_yields_is_lit_through_yield_from_and_loops(solver):
    run = trace(queens(4), solver(queens(4), {}))
    history = run._history
    for state in history.states(range(1, len(history) + 1)):
        _, line = history.algorithm.code[history.line_of_code(state)]
        assert line.strip().startswith(f"yield {type(state.event).__name__}(")
    assert "4 backtracks" in repr(run) and "attacked by Q1 = 1" in run.sentence(2)
    assert run.events[1] == Reject("Q2", 1)


def test_without_source_there_is_no_code():
    run = trace(queens(4), [Assign("Q1", 1), Prune("Q2", [1, 2, 3, 4]), Assign("Q1", 2)])
    assert run._history.dead_ends == [2] and '"code":[]' in run._repr_html_()
    with pytest.raises(TracerError, match="no source"):
        run.figure("code")
