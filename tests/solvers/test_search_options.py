import os
import subprocess
import sys
from dataclasses import FrozenInstanceError
from itertools import islice
from pathlib import Path

import pytest
from support import brute_force, first_step, follow, random_problem, tried

import tracer
from tracer import Problem, TracerError, load, queens, trace
from tracer.solvers.algorithms import PARTS


def test_solve_is_lazy_and_events_are_immutable():
    (event,) = islice(tracer.solve(queens(60), "bt"), 1)
    assert event == tracer.Assign("Q1", 1)
    with pytest.raises(FrozenInstanceError):
        event.value = 2


@pytest.mark.parametrize(("most", "complete"), [(0, False), (23, False), (24, True), (None, True)])
def test_a_limit_cuts_a_run_short(most, complete):
    run = trace(load("seven-regions"), max_steps=most)
    assert run.complete is complete
    assert len(run.events) == (24 if most is None else most)
    assert "no solution" not in repr(run).lower()


def test_a_search_that_would_not_end_stops_and_says_how_to_go_on():
    with pytest.warns(tracer.TracerWarning, match="1,000,000 steps; raise max_steps"):
        assert not trace(queens(30), "bt").complete


def test_own_heuristics_and_inference():
    def no_repeats(search, variable):
        for other in search.future_neighbours(variable):
            yield tracer.Prune(other, [search.assignment[variable]])

    run = trace(
        queens(4),
        "bt",
        all_solutions=True,
        choose_variable=lambda search: search.unassigned()[-1],
        order_values=lambda search, variable: reversed(search.values(variable)),
        inference=no_repeats,
    )
    assert run.events[:2] == [tracer.Assign("Q4", 4), tracer.Prune("Q1", (4,), ("Q4",))]
    assert run.solutions == brute_force(queens(4))


def test_choices_may_dictate_a_value_that_fails():
    run = trace(queens(4), "bt", choices=[("Q1", 2), ("Q2", 3), ("Q2", 4)])
    assert tried(run)[:3] == [("Q1", 2), ("Q2", 3), ("Q2", 4)]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"algorithm": "fc+mvr"}, "did you mean 'mrv'"),
        ({"algorithm": "fc+mac"}, "choose one"),
        ({"algorithm": "mac+cbj"}, "past ones to blame"),
        ({"algorithm": "k2"}, "called mac"),
        ({"order": ["Q1", "Q2", "Q3"]}, "leaves out Q4"),
        ({"order": ["Q1", "Q1"]}, "Q1 is repeated"),
        ({"choices": [("Q1", 9)]}, "unknown value of Q1"),
        ({"choices": [("Q1", 1), ("Q2", 1)]}, "already gone"),
        ({"ordre": []}, "did you mean 'order'"),
        ({"max_steps": -1}, "0 or more"),
        ({"choose_variable": lambda search: "Q1"}, "not an unassigned variable"),
        ({"order_values": lambda search, variable: [1]}, "each remaining value"),
        ({"algorithm": [tracer.Assign("Q9", 1)]}, "event 1: unknown variable 'Q9'"),
        ({"algorithm": [("Q1", 1)]}, "is not an event"),
    ],
)
def test_bad_options_are_refused(options, message):
    with pytest.raises(TracerError, match=message):
        trace(queens(4), **options)


@pytest.mark.parametrize("algorithm", ["k5", "pre-adaptive"])
def test_work_that_would_explode_is_refused_with_its_size(algorithm, tmp_path):
    (tmp_path / "blank.sdk").write_text("." * 81)
    with pytest.raises(TracerError, match=r"would examine about [\d,^]+ combinations"):
        tracer.solve(load(tmp_path / "blank.sdk"), algorithm)


def test_a_learned_no_good_is_shown_when_it_is_used_again():
    run = trace(queens(6), "learn", all_solutions=True)
    told = [run.sentence(step) for step in range(len(run.events))]
    use = next(sentence for sentence in told if "completes the no-good" in sentence)
    no_good = use[use.index("{") : -1]
    assert any(s.startswith(f"Learn the no-good {no_good}") for s in told[: told.index(use)])


def test_a_constraint_is_not_blamed_for_values_that_it_was_never_asked_about():
    problem = Problem({"A": [4], "B": [0, 2]}, ["B != 0", "A % B == 0"])
    for algorithm in ("bt", "fc", "mac"):
        assert trace(problem, algorithm).solutions == [{"A": 4, "B": 2}]


def test_a_constraint_that_raises_is_named_with_its_values():
    ratio = tracer.Constraint(("A", "B"), lambda a, b: a / b > 1, "ratio")
    with pytest.raises(tracer.ConstraintError, match=r"ratio failed on A = 1, B = 0 \(ZeroDiv"):
        trace(Problem({"A": [1], "B": [0]}, [ratio]))


def test_empty_things():
    run = trace(Problem({"A": [1], "B": []}))
    assert run.complete and not run.solutions and first_step(run, "empty-domain") == 1
    assert trace(Problem({})).solutions == [{}]


def test_nothing_depends_on_the_hash_seed(tmp_path):
    program = """if True:
        import sys, tracer
        apart = tracer.Constraint(("x", 100), lambda a, b: a != b)
        colours = {"red", "green", 7, frozenset("abc")}
        problem = tracer.Problem({"x": colours, 100: colours, (1, 2): {None, "a"}}, [apart])
        print(tracer.trace(problem, "fc+mrv+lcv", all_solutions=True).sentence(9))
        run = tracer.trace(tracer.load("ordering-matters"), "pc+degree")
        for suffix in (".svg", ".tex", ".png", ".html"):
            (file,) = run.export(sys.argv[1] + suffix, step=12, view="matching,tree")
            print(file.read_bytes())
    """
    outputs = {
        subprocess.run(
            [sys.executable, "-c", program, tmp_path / seed],
            env=os.environ | {"PYTHONHASHSEED": seed},
            capture_output=True,
            check=True,
        ).stdout
        for seed in "12"
    }
    assert len(outputs) == 1


def test_each_part_is_spelled_in_one_source_file():
    sources = [path.read_text("utf-8") for path in Path(tracer.__file__).parent.rglob("*.py")]
    defaults, plain_words = ("bt", "fc"), ("learn", "split", "cutset", "degree")
    for part in PARTS:
        if part.name not in defaults + plain_words:
            assert sum(f'"{part.name}"' in source for source in sources) <= 1, part.name


def test_no_assignment_completes_a_learned_no_good():
    for seed in range(40):
        run = trace(random_problem(seed), "learn", all_solutions=True)
        learned = []
        for event, assignment, _ in follow(run.problem, run.events):
            learned += [event.combination] if event.kind == "forbid" else []
            if event.kind == "assign":
                assert not any(each.items() <= assignment.items() for each in learned)


@pytest.mark.parametrize(
    ("algorithm", "options", "message"),
    [
        ("fc", {"choices": 3}, "choices: give pairs"),
        ("min-conflicts", {"choices": 3}, "choices: give pairs"),
        ("split", {"splits": 3}, "splits: give pairs"),
        ("split", {"splits": {("WA", ("red",)), ("T", ("blue",))}}, "a set has no order"),
    ],
)
def test_moves_and_splits_are_pairs_in_an_order(algorithm, options, message):
    with pytest.raises(TracerError, match=message):
        trace(load("australia"), algorithm, **options)
