"""Plant each kind of mistake in a correct trace, and expect its step and cause."""

import json
from dataclasses import replace
from itertools import chain, repeat

import networkx as nx
import pytest
from support import awkward_problem, first_step, follow, random_problem, tried

import tracer
from tracer import Assign, Prune, check, load, queens, trace
from tracer.replay.transcript import transcript
from tracer.teaching.invention import invent

RIGHT = "G=w D=g B=b F=r B=g F=r E=b A=b A=r C=b"


@pytest.fixture(scope="module", params=[2, 3, 5, 6, 10, 14])
def run(request):
    return trace(invent(request.param))


def typed(moves):
    return "\n".join(f"{variable}={value}" for variable, value in moves)


def printed(run):
    return "\n".join(transcript(run._history))


def verdicts(run, events):
    """For the events themselves, and for the same trace written out."""
    return check(run.problem, events), check(run.problem, printed(trace(run.problem, events)))


@pytest.mark.parametrize("algorithm", ["bt", "fc", "mac", "pc", "gbj", "fc+learn+mrv+lcv"])
def test_correct_traces_always_pass(algorithm):
    numbered = tracer.colouring(nx.wheel_graph(5), [1, 2, 3])
    words = tracer.colouring(nx.cycle_graph(["prune", "back", "empty", "solution", "x"]), [-1, 1])
    named = [
        words,
        load("seven-regions"),
        load("australia"),
        queens(4),
        awkward_problem(),
        numbered,
    ]
    for problem in [*named, *map(random_problem, range(12))]:
        assert check(problem, tracer.solve(problem, algorithm), algorithm)
        for everything in (False, True):
            run = trace(problem, algorithm, all_solutions=everything)
            assert check(problem, run.events, algorithm, all_solutions=everything)
            assert check(problem, printed(run), algorithm), printed(run)
            assert not run.stats.nodes or check(problem, typed(tried(run)), algorithm)


def test_a_missed_prune(run):
    for step, event in enumerate(run.events, 1):
        if event.kind == "prune":
            for verdict in verdicts(run, run.events[: step - 1] + run.events[step:]):
                assert (verdict.cause, verdict.step) == ("missed-prune", step)


def test_a_value_that_was_already_gone(run):
    planted = 0
    for step, (event, _, domains) in enumerate(follow(run.problem, run.events), 1):
        if event.kind != "assign":
            continue
        for gone in set(run.problem.domains[event.variable]) - set(domains[event.variable]):
            planted += 1
            for verdict in verdicts(run, [*run.events[: step - 1], Assign(event.variable, gone)]):
                assert (verdict.cause, verdict.step) == ("value-already-gone", step)
    assert planted


def test_a_forgotten_restore(run):
    steps = [step for step, event in enumerate(run.events, 1) if event.kind == "restore"]
    for step in steps:
        from_solver, by_hand = verdicts(run, run.events[: step - 1] + run.events[step:])
        for verdict in (from_solver, by_hand):  # with none at all, it may work on copies
            assert len(steps) == 1 or (verdict.cause, verdict.step) == ("forgotten-restore", step)


def test_a_wrong_place_to_go_back_to(run):
    step = first_step(run, "backtrack")
    events = list(run.events)
    events[step - 1] = replace(events[step - 1], to=None)
    for verdict in verdicts(run, events):
        assert (verdict.cause, verdict.step) == ("wrong-backtrack", step)


@pytest.mark.parametrize(
    ("answer", "cause", "node"),
    [
        ("G=w D=g B=b F=w", "value-already-gone", 4),
        ("G=w D=g B=b F=r E=b", "missed-empty-domain", 5),
        ("G=w D=g B=b F=r D=b", "wrong-backtrack", 5),
        ("G=w D=g B=b F=r B=g F=r E=b A=r", "forgotten-restore", 8),
        ("G=w B=b", "wrong-variable", 2),
        ("G=r", "wrong-value", 1),
        ("G=w prune F w, E w, D g", "wrong-prune", 1),
        ("G=w empty F", "wrong-empty-domain", 1),
        ("G=w rejected", "wrong-reject", 1),
        ("G=w D=g", "unfinished", 3),
        ("G=w D=g solution", "wrong-solution", 2),
        (f"{RIGHT} solution G=r", "wrong-solution", 10),
        (f"{RIGHT}\nno solution", "wrong-solution", 10),
    ],
)
def test_slips_in_a_short_answer(answer, cause, node):
    verdict = check(load("seven-regions"), answer)
    assert (verdict.cause, verdict.node) == (cause, node)


def test_a_missed_conflict_under_backtracking():
    assert check(queens(4), "Q1=1 Q2=1 Q3=1", "bt").cause == "missed-conflict"


@pytest.mark.parametrize(
    "answer",
    [
        f"{RIGHT}\nSolution:\nG=w, D=green, B=g",
        "1 G=w takes w from F and E\n2 D=g no prunes 3. B=b remove b from A, C\n"
        "F=r prune C r, undo F=r\nback to B=g F=r C-r E=b prune none A=b C-b A=r C=b",
        "g=w,d=g;b=b f=r->b=g|F = R, e:b\na := b\n9. A=r\nStep 10: c=b  # done",
        "assign G=w prune F w prune E w\nassign D=g\nassign B=b prune A b prune C b\n"
        "assign F=r prune C r empty-domain C restore C r\nbacktrack F to B restore A b, C b\n"
        "assign B=g\nassign F=r prune C r\nassign E=b\n"
        "assign A=b prune C b empty-domain C restore C b\nassign A=r\nassign C=b solution",
        "G=w: F≠w, E != w\nD=g\nB=b (prune A=b, C=b)\nF=r prune C r -> C empty\nback to B\n"
        "B=g\nF=r, C-r\nE=b\nA=b; C loses b; C = {} x\nA=r\nC=b",
    ],
)
def test_ways_of_typing_the_right_answer(answer):
    assert check(load("seven-regions"), answer)


@pytest.mark.parametrize(
    ("answer", "algorithm"),
    [
        ("A=1, B=1 rejected by A=1, B=2", "bt"),
        ("A=1, B=1 (conflicts with A), B=2", "bt"),
        ("A=1; reject B=1; B=2", "bt"),
        ("A=1 B=1 x B=2", "bt"),
        ("A=1 B-1 B=2", "fc"),
    ],
)
def test_several_steps_on_a_line(answer, algorithm):
    assert check(tracer.Problem({"A": [1, 2], "B": [1, 2]}, ["A != B"]), answer, algorithm)


def test_no_solution_may_be_the_whole_answer():
    assert check(queens(3), "no solution", "mac")


def test_prunes_may_come_in_any_order():
    def backwards(search, variable):
        for other in reversed(search.future_neighbours(variable)):
            legal = search.legal_values(other)
            yield from (Prune(other, [x]) for x in search.values(other) if x not in legal)

    events = trace(queens(6), "bt", inference=backwards).events
    assert events != trace(queens(6)).events
    assert check(queens(6), events, "fc")


def test_a_generator_that_never_ends_is_stopped():
    def stuck():
        yield Assign("Q1", 1)
        while True: pass  # fmt: skip # noqa: E701

    for events in (stuck(), chain([Assign("Q1", 1)], repeat(Prune("Q2", (1,))))):
        verdict = check(queens(4), events)
        assert not verdict and "was stopped" in verdict.message


def test_exit_status_and_json(cli, tmp_path):
    answer = tmp_path / "answer.txt"
    answer.write_text(cli("run", "seven-regions").stdout, encoding="utf-16")
    assert json.loads(cli("check", "seven-regions", answer, "--json").stdout)["correct"]
    answer.write_text("G=w\nD=b")
    verdict = json.loads(cli("check", "seven-regions", answer, "--json", status=1).stdout)
    assert [verdict[key] for key in ("correct", "step", "node", "line")] == [False, 4, 2, 2]
    answer.write_text("G=w\nZ=b")
    assert "line 2: unknown variable 'Z'" in cli("check", "seven-regions", answer, status=2).stderr


def keeping_other_books(problem, copies=False, shrinks=False):
    """Forward checking, with the same search and other events."""
    own = {}
    for event, _, domains in follow(problem, tracer.solve(problem, "fc")):
        if event.kind == "restore" and shrinks:
            event = replace(event, values={**event.values, event.variable: own[event.variable]})
        if not (copies and event.kind == "restore"):
            yield event
        if event.kind == "assign" and shrinks:
            own[event.variable] = tuple(x for x in domains[event.variable] if x != event.value)
            yield from [Prune(event.variable, own[event.variable])] * bool(own[event.variable])


@pytest.mark.parametrize(
    ("books", "note"),
    [({"copies": True}, "copies of the domains"), ({"shrinks": True}, "assigned variables")],
)
def test_a_solver_that_keeps_other_books_is_right_with_a_note(run, books, note):
    events = list(keeping_other_books(run.problem, **books))
    verdict = check(run.problem, events)
    assert verdict and note in verdict.message and "never backtracks" not in verdict.message
    lazy = [e for e in events if e != run.events[first_step(run, "prune") - 1]]
    assert check(run.problem, lazy).cause == "missed-prune"


def test_a_search_that_never_backtracks_proves_little():
    problem = load("australia")
    verdict = check(problem, tracer.solve(problem, "fc"))
    assert verdict and "never backtracks" in verdict.message
