"""Replay against a plain reading of the same events."""

from collections import Counter

import pytest
from plain_reading import TRIES, Reading, readings
from support import random_problem

import tracer
from tracer import Problem, trace
from tracer.replay import revisions, stops
from tracer.replay.history import step_within
from tracer.replay.sentences import caption

ALGORITHMS = ["bt", "fc", "fc+cbj", "gbj", "cbj+learn", "fc+learn", "mac", "pc", "fc+mrv+lcv"]


def some_run(seed, algorithm, **options):
    problem = random_problem(seed)
    given = {"v1": problem.domains["v1"][0]} if seed % 4 == 3 else {}
    options = {"all_solutions": seed % 2 == 0, "max_steps": 120, "given": given} | options
    return trace(problem, algorithm, **options)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("seed", range(8))
def test_each_state(seed, algorithm):
    run = some_run(seed, algorithm, detail=seed % 3 == 0)
    for read in readings(run):
        state = run.state(read.step)
        assert state.assignment == read.assignment
        assert state.path == [each.choice[0] for each in read.path]
        assert [state.assigned_at[v] for v in state.path] == [each.step for each in read.path]
        assert {choice: each.step for choice, each in state.removals.items()} == read.pruned
        assert state.pruning.forbidden == read.forbidden
        assert state.finished == {t.choice: (read.fate(t), t.step) for t in read.finished}
        for removal in state.removals.values():
            then = Reading(run.problem, run.events[: removal.step])
            past = {v: x for v, x in then.assignment.items() if v in then.event.because}
            assert (removal.depth, removal.culprits) == (len(then.path), past)


def test_a_restore_lifts_the_pairs_that_its_assignment_forbade():
    run = trace(tracer.queens(7), "pc", all_solutions=True, max_steps=700)
    lifting = [n for n, e in enumerate(run.events, 1) if e.kind == "restore" and e.combinations]
    assert lifting
    for step in lifting:
        expected = Reading(run.problem, run.events[:step]).forbidden
        assert (
            run.state(step).pruning.forbidden == expected != run.state(step - 1).pruning.forbidden
        )


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("seed", range(8))
def test_the_tree_and_the_counts(seed, algorithm):
    run = some_run(seed, algorithm)
    history, whole = run._history, Reading(run.problem, run.events)
    nodes = {node.start: node for node in history.tree.root.walk()}
    for tried in whole.tries:
        parent = nodes[tried.under[-1] if tried.under else 0]
        if run.events[tried.step - 1].kind == "reject":
            assert tried.step in parent.rejects
            continue
        node, end = nodes[tried.step], whole.ended.get(tried.step, float("inf"))
        assert (node.parent, node.depth, node.end) == (parent, len(tried.under) + 1, end)
        solved = [step for step, _ in whole.of_kind("solution") if tried.step < step < end]
        assert node.solved_at == min(solved, default=0)
        below = sum(tried.step in each.under for each in whole.tries)
        assert history.tree.nodes_between(tried.step + 1, end) == below
    for read in readings(run):
        node, kinds = history.tree.node_at(read.step), Counter(e.kind for e in read.events)
        assert node.start == (read.path[-1].step if read.path else 0)
        assert history.count("node", read.step) == kinds["assign"] + kinds["reject"]
        assert history.count("backtrack", read.step) == kinds["backtrack"]
        if kinds and read.event.kind == "empty-domain":
            assert node.emptied_at == read.step


@pytest.mark.parametrize("algorithm", ["bt", "fc", "cbj+learn", "fc+learn"])
@pytest.mark.parametrize("seed", range(8))
def test_a_dead_end_is_an_empty_domain_or_the_rejection_of_a_last_value(seed, algorithm):
    run = some_run(seed, algorithm, max_steps=None)
    expected = []
    for step, event in enumerate(run.events, 1):
        later = (e for e in run.events[step:] if e.kind in (*TRIES, "backtrack"))
        is_last = event.kind == "reject" and next(later).kind == "backtrack"
        if is_last or event.kind == "empty-domain":
            expected.append(step)
    assert stops.dead_ends(run.events) == expected


def prosser(problem):
    """The jumps of conflict-directed backjumping to a first solution, by recursion."""
    order, assignment, jumps = list(problem.variables), {}, []

    def search(depth):
        if depth == len(order):
            return None
        variable, blamed = order[depth], set()
        ready = [c for c in problem.constraints if max(map(order.index, c.scope)) == depth]
        ready.sort(key=lambda c: sorted(map(order.index, c.scope))[-2])
        for value in problem.domains[variable]:
            assignment[variable] = value
            if broken := next((c for c in ready if not c.holds(assignment)), None):
                blamed |= set(broken.scope) - {variable}
            elif (handed := search(depth + 1)) is None or variable not in handed:
                return handed
            else:
                blamed |= handed - {variable}
        jumps.append((variable, sorted(blamed, key=order.index)))
        return blamed

    search(0)
    return jumps


@pytest.mark.parametrize("seed", range(40))
def test_conflict_sets_are_prossers(seed):
    run = trace(problem := random_problem(seed, arities=(2, 2, 2, 3)), "cbj")
    jumps = [(n, e) for n, e in enumerate(run.events) if e.kind == "backtrack"]
    assert [(e.variable, list(e.conflict_set)) for _, e in jumps] == prosser(problem)
    replayed = [(e.variable, list(run.state(n).conflict_set(e.variable))) for n, e in jumps]
    assert replayed == prosser(problem)


@pytest.mark.parametrize("algorithm", ["ac3", "ac3+requeue-all", "ac3+earliest"])
@pytest.mark.parametrize("seed", range(10))
def test_the_table_of_revisions_and_the_queue(seed, algorithm):
    run = trace(random_problem(seed, arities=(2,)), algorithm)
    history, every = run._history, Reading(run.problem, run.events).of_kind("revise")
    rows = revisions.revisions(history)
    assert [(row.number, row.step) for row in rows] == [(n, s) for n, (s, _) in enumerate(every, 1)]
    for row, (_, following) in zip(rows, [*every[1:], (0, None)], strict=True):
        variable, after = row.event.variable, min(row.step + 1, len(run.events))
        gone = Reading(run.problem, run.events[:after]).pruned
        assert row.left == tuple(
            x for x in run.problem.domains[variable] if (variable, x) not in gone
        )
        if following:
            waiting = ((following.variable, following.against), *following.queue)
            assert revisions.queue_after(history, row.step) == waiting


@pytest.mark.parametrize("seed", range(15))
def test_an_arc_is_called_consistent_only_if_it_is(seed):
    run = trace(problem := random_problem(seed, arities=(2,)), "mac", detail=True, max_steps=150)
    for read in readings(run):
        state = run.state(read.step)
        live = state.domains | {v: [x] for v, x in read.assignment.items()}
        for variable, (other,) in revisions.consistent_arcs(state):
            at_work = state.revision and state.revision.variable == variable
            joining = [c for c in problem.constraints if set(c.scope) == {variable, other}]
            for value in live[variable] if live[other] and not at_work else ():
                trials = ({variable: value, other: theirs} for theirs in live[other])
                assert any(all(c.holds(trial) for c in joining) for trial in trials)


def test_steps_count_from_either_end():
    assert [step_within(9, n) for n in (None, 0, 9, -1, -10)] == [9, 0, 9, 9, 0]
    for outside in (10, -11):
        with pytest.raises(tracer.TracerError, match="the steps are 0 to 9"):
            step_within(9, outside)


@pytest.mark.parametrize(
    ("event", "message"),
    [
        (tracer.Assign("Z", 1), "unknown variable 'Z'"),
        (tracer.Assign("A", 3), "3 is not a value of A"),
        (tracer.Reject("A", 1, ("Z",)), "unknown variable 'Z'"),
        (tracer.Prune("A", ()), "at least one value"),
        (tracer.Prune("A", 1), "give a list of values"),
        (tracer.EmptyDomain("Z"), "unknown variable 'Z'"),
        (tracer.Restore("A", {"B": (3,)}), "3 is not a value of B"),
        (tracer.Restore("A", None), "a field of the wrong type"),
        (tracer.Backtrack("A", "Z"), "unknown variable 'Z'"),
        (tracer.Forbid({"A": 3}), "3 is not a value of A"),
        (tracer.Revise("A", ("B",), (("A",),)), "an arc is a pair"),
        (tracer.Choose("A", "mine", {3: 1}), "3 is not a value of A"),
        (tracer.Solution({"A": 3}), "3 is not a value of A"),
        (7, "7 is not an event"),
    ],
)
def test_a_users_event_must_speak_of_the_problem(event, message):
    with pytest.raises(tracer.TracerError, match=f"event 2: .*{message}"):
        trace(Problem({"A": [1, 2], "B": [1, 2]}), [tracer.Assign("B", 1), event])


def test_an_arc_revised_under_a_withdrawn_value_is_no_longer_consistent():
    problem = Problem({"A": [1, 2], "B": [1, 2], "C": [1, 2]}, ["B != C"])
    events = [tracer.Assign("A", 1), tracer.Revise("B", ("C",)), tracer.Assign("A", 2)]
    run = trace(problem, events)
    assert [*revisions.consistent_arcs(run.state(2))] == [("B", ("C",))]
    assert not [*revisions.consistent_arcs(run.state(3))]


def test_a_solution_that_changes_a_given_value_is_false():
    problem = Problem({"A": [1, 2], "B": [1, 2]}, ["A != B"], given={"A": 1})
    with pytest.warns(tracer.TracerWarning, match="changes what is given for A"):
        assert not trace(problem, [tracer.Solution({"A": 2, "B": 1})]).solutions


def test_a_caption_tells_of_a_conflict_set_only_when_it_grows():
    run = trace(tracer.queens(4), "cbj")  # Q1 = 1 attacks both Q2 = 1 and Q2 = 2
    first, second = (caption(run._history, run.state(step)) for step in (2, 3))
    assert first.endswith("The conflict set of Q2 is now {Q1}.") and "conflict set" not in second
