"""A slide of a deck tells of several events, and its marks and words agree with them all."""

import pytest
from seeing import assert_projectable, having, slide, still, texts

from tracer import Problem, load, trace
from tracer.exporting.filming import film_of
from tracer.exporting.options import Options
from tracer.replay.sentences import caption

RIM = "ABCDE"
SPOKES = [f"{v} != Hub" for v in RIM]
BORDERS = [f"{v} != {RIM[n - 1]}" for n, v in enumerate(RIM)]
# An odd wheel has no colouring with three colours.
WHEEL = Problem(dict.fromkeys([*RIM, "Hub"], ("red", "green", "blue")), BORDERS + SPOKES)


def idea(run, step):
    return caption(run._history, run.state(step), "idea")


def first(run, kind):
    return next(step for step, event in enumerate(run.events, 1) if event.kind == kind)


def test_an_assignment_is_not_blamed_for_what_arcs_take():
    problem = Problem(dict.fromkeys("ABC", (1, 2)), ["A != B", "B != C"])
    said = idea(trace(problem, "mac"), 3)
    assert said.endswith("Assign A = 1: B loses 1, and then for lack of support C loses 2.")
    said = idea(trace(Problem(dict.fromkeys("AB", (1, 2)), ["A < B"]), "fc+cutset"), 1)
    assert said == "In the pass from the leaves: A loses 2."


def test_every_culprit_of_a_wipe_out_has_a_line():
    run = trace(WHEEL, "mac")
    step = first(run, "empty-domain")
    emptied = run.events[step - 1].variable
    culprits = {e.because for e in run.events[:step] if e.kind == "prune" and e.variable == emptied}
    assert len(having(still(run, "graph", step), "clash")) == len(culprits) > 1


def test_every_rejection_of_a_slide_is_marked_and_blamed():
    problem = Problem({"A": [1], "B": [2], "C": [1, 2]}, ["A != C", "B != C"])
    shapes = slide(trace(problem, "bt"), 4, view="graph", every="idea")
    assert texts(shapes, "rejected") == ["1", "2"]
    assert len([line for line, _ in having(shapes, "clash") if line.group == "graph"]) == 2


def test_the_pass_from_the_leaves_does_not_begin_after_a_wipe_out():
    problem = Problem({"A": [1, 2], "B": [1], "C": [2, 3]}, ["all_different(A, B, C)"])
    run = trace(problem, "fc+cutset")
    stages = [texts(slide(run, step, view="forest"), "heading")[0] for step in range(1, 4)]
    assert [event.kind for event in run.events[:3]] == ["assign", "prune", "empty-domain"]
    assert stages == ["Assign the cutset"] * 3


@pytest.mark.parametrize(("name", "algorithm"), [("scheduling", "bt"), ("scheduling", "cbj")])
def test_a_deck_never_loses_the_current_node_in_a_large_tree(name, algorithm):
    run = trace(load(name), algorithm)
    steps = [step for step in run._runs().stops("idea") if run.events[step - 1].kind == "assign"]
    for shapes in film_of(run._runs(), steps[::7], Options(every="idea")).stills():
        assert len([s for s, _ in having(shapes, "current") if s.group == "tree"]) == 1
        assert_projectable(shapes)


def test_a_word_is_a_colour_only_among_colours():
    problem = Problem({"Wine": ["red", "rosé"], "Wall": ["green", "blue"]})
    painted = {look.text for _, look in slide(trace(problem), 0) if "--" in look.role}
    assert painted - {""} == {"green", "blue"}


def test_the_key_has_no_two_samples_alike_for_a_solved_map():
    run = trace(load("australia"))
    shapes = next(film_of(run._runs(), [3, 9, len(run.events)], Options()).stills())
    assert "assigned" in texts(shapes) and "solution" not in texts(shapes)


def test_the_head_of_a_queue_shows_however_long_its_names():
    names = [f"The_seminar_on_topic_{letter}" for letter in "abcd"]
    problem = Problem(dict.fromkeys(names, (1, 2, 3, 4)), [f"all_different({', '.join(names)})"])
    assert len(having(slide(trace(problem, "ac3"), 1), "waiting-chip")) > 2
