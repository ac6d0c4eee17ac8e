"""The pictures of revisions, scores and conflict sets."""

import pytest
from exercises import BERKELEY, EXERCISES, TWO_EQUATIONS
from seeing import assert_projectable, having, slide, still, texts

import tracer
from tracer import load, queens, trace


def test_the_third_revision_of_two_equations():
    shapes = slide(trace(TWO_EQUATIONS, "ac3"), 6)
    roles = ("revised", "waiting", "consistent")
    assert [
        len(having(still(trace(TWO_EQUATIONS, "ac3"), "network", 6), f"{r}-arc")) for r in roles
    ] == [1, 2, 1]
    chips = [texts(shapes, f"{role}-chip") for role in ("revised", "waiting", "added")]
    assert chips == [["B → C"], ["C → B"], ["A → B"]]
    assert {"A = B + 1", "1, 3", "B = {0, 2}", "C → B, A → B", "A = {1, 2, 3, 4}"} <= set(
        texts(shapes)
    )


def test_a_revision_keeps_its_outcome_for_the_next_step():
    shapes = slide(trace(TWO_EQUATIONS, "ac3"), 5)
    assert "B = {0, 2}" not in texts(shapes) and not texts(shapes, "added-chip")


def test_the_queue_is_shown_in_the_order_in_which_it_will_be_taken():
    queue = still(trace(TWO_EQUATIONS, "ac3+earliest"), "queue", 6)
    in_order = sorted(having(queue, "waiting-chip", "added-chip"), key=lambda each: each[0].x)
    assert texts(in_order) == ["A → B", "C → B"]


def test_only_the_revised_pair_has_lines():
    shapes = still(trace(TWO_EQUATIONS, "ac3"), "matching", 5)
    assert len(having(shapes, "support")) == 2  # B = 0 and B = 2
    assert not having(shapes, "link")


def test_scores_and_their_line_of_code():
    run = trace(load("heuristics"), "fc+mrv+degree+lcv", detail=True)
    assert texts(slide(run, 1), "tied-chip") == ["A: 2", "B: 2", "E: 2", "F: 2"]
    assert texts(slide(run, 3), "chosen-chip") == ["F: 4", "b: 3"]
    lines = [run._history.line_of_code(run.state(step)) for step in (1, 2, 3)]
    lit = [run._history.algorithm.code[line][1] for line in lines]
    assert "fewest legal" in lit[0] and "most unassigned" in lit[1] and "least constr" in lit[2]


def test_a_conflict_set_grows_and_is_handed_on():
    moves = [("Q", "red"), ("NSW", "green"), ("V", "blue"), ("T", "red")]
    run = trace(
        load("australia"), "cbj", order=["Q", "NSW", "V", "T", "SA", "WA", "NT"], choices=moves
    )
    grown = [texts(still(run, "conflict-sets", step), "chip", "joined-chip") for step in (5, 6, 7)]
    assert grown == [["Q"], ["Q", "NSW"], ["Q", "NSW", "V"]]
    jump = slide(run, 8)
    assert texts(jump, "handed-chip") == ["Q", "NSW"] * 2 and texts(jump, "target-chip") == ["V"]
    assert any("It hands {Q, NSW} to V." in text for text in texts(jump))


@pytest.mark.parametrize(
    ("problem", "algorithm", "options"),
    [
        (load("australia"), "fc+ac3+requeue-all", BERKELEY),
        (load("two-two-four"), "ac3", {}),
        (load("sudoku4"), "ac3", {}),
        (queens(4, by="column"), "ac3+earliest", {"given": {"Q1": 1}}),
        (EXERCISES["words"], "mac+mrv+lcv", {"detail": True}),
        (EXERCISES["long ranges"], "ac3", {}),
        (EXERCISES["long names"], "ac3", {"given": {"A": "red"}}),
    ],
)
def test_the_working_can_be_projected(problem, algorithm, options):
    run = trace(problem, algorithm, **options)
    for step in (0, len(run.events) // 2, -1):
        assert_projectable(slide(run, step))


def test_a_view_with_nothing_to_show_says_what_would():
    for view, advice in [("queue", "ac3"), ("scores", "--detail"), ("conflict-sets", "cbj")]:
        with pytest.raises(tracer.TracerError, match=advice):
            slide(trace(queens(4)), view=view)


def test_two_orders_side_by_side():
    words = " ".join(texts(slide(tracer.compare(TWO_EQUATIONS, ["ac3", "ac3+requeue-all"]))))
    assert "AC-3 makes 5 revisions" in words and "Search is still needed" in words


def test_the_revision_at_work_joins_each_value_to_its_first_support():
    run = trace(TWO_EQUATIONS, "ac3")  # B = 2·C, when B has lost 4
    shapes = still(run, "arc", 5)
    at = {round(box.x): look.text for box, look in having(shapes, "value") if box.y < 40}
    below = {round(box.x): look.text for box, look in having(shapes, "value") if box.y > 40}
    lines = [[round(x) for x, _ in line.points] for line, _ in having(shapes, "support")]
    assert [(at[top], below[bottom]) for top, bottom in lines] == [("0", "0"), ("2", "1")]
    assert texts(shapes, "lineless") == texts(still(run, "arc", 6), "just-pruned") == ["1", "3"]


def test_a_long_run_shows_the_head_of_its_queue_and_the_rows_that_remove_something():
    guests = ["Host_one", "Poet_two", "Judge_three", "Pilot_four", "Baker_five", "Nurse_six"]
    constraints = [f"all_different({', '.join(guests)})", "Host_one == 1"]
    run = trace(tracer.Problem(dict.fromkeys(guests, range(1, 7)), constraints), "ac3")
    shapes = slide(run, [n for n, e in enumerate(run.events, 1) if e.kind == "revise"][12])
    assert_projectable(shapes)
    assert 1 <= len(texts(shapes, "waiting-chip")) <= 6 and having(shapes, "support")
    table = [look.text for shape, look in shapes if shape.group == "revisions"]
    assert [text for text in table if "→" in text] == [
        "Poet_two → Host_one",
        "Judge_three → Host_one",
        "Judge_three → Pilot_four",
    ]
