import random

import pytest
from support import follow

import tracer
from tracer import queens, trace
from tracer.replay.kinds.tree_search import in_same_order
from tracer.replay.lockstep import lockstep


@pytest.mark.parametrize("algorithm", ["bt", "fc+cbj", "pc", "learn+mrv"])
def test_any_state_is_reached_in_any_order(algorithm):
    run = trace(tracer.queens(6), algorithm, all_solutions=True)
    expected = list(enumerate(follow(run.problem, run.events), 1))
    for step, (_, assignment, domains) in random.Random(0).sample(expected, 150):
        state = run.state(step)
        assert (state.assignment, state.domains) == (assignment, domains)
        assert run.sentence(step).endswith(".")


def test_in_lockstep_both_make_each_assignment_together():
    runs = [trace(queens(6), name, all_solutions=True) for name in ("bt", "fc")]
    frames = lockstep([run._history for run in runs])
    assert frames[-1] == tuple(len(run.events) for run in runs)
    plain, ahead = ([None, *follow(run.problem, run.events)] for run in runs)
    for (_, before), (first, second) in zip(frames, frames[1:], strict=False):  # noqa: RUF007
        if second != before and ahead[second][0].kind in ("assign", "solution"):
            assert plain[first][:2] == ahead[second][:2]


def test_searches_in_different_orders_have_no_common_place():
    for other in ("fc+mrv", "lcv"):
        runs = [trace(queens(6), name, all_solutions=True) for name in ("bt", other)]
        assert not in_same_order([run._history for run in runs])
