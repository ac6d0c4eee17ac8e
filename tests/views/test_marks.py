"""What each view shows, and that a mark means one thing."""

import numpy as np
import pytest
from exercises import EXERCISES
from matplotlib.path import Path
from seeing import assert_projectable, having, slide, still, texts
from support import first_step, follow

from tracer import Problem, load, queens, trace
from tracer.painters.theme import THEMES
from tracer.scene.changes import drawn_out
from tracer.scene.geometry import points_along
from tracer.scene.shapes import Size, at_rest
from tracer.views.catalogue import VIEWS, available_views
from tracer.views.request import Request
from tracer.views.trees.path import path_view


def place(shapes, text):
    return next(np.array((shape.x, shape.y)) for shape, look in shapes if look.text == text)


@pytest.mark.parametrize("algorithm", ["bt", "fc", "cbj", "mac"])
def test_the_values_agree_with_the_events_at_every_step(algorithm):
    run = trace(EXERCISES["words"], algorithm, all_solutions=True)
    variables = run.problem.variables
    for step, (_, assignment, domains) in enumerate(follow(run.problem, run.events), 1):
        shapes = still(run, "values", step)

        def marked(*roles, shapes=shapes):
            return {(variables[int(s.key[0])], look.text) for s, look in having(shapes, *roles)}

        assert marked("assigned", "current", "solved") == set(assignment.items())
        gone = {(v, x) for v, d in run.problem.domains.items() for x in d if x not in domains[v]}
        assert marked("pruned", "just-pruned") == gone
        assert len(having(shapes, "strike", "new-strike")) == len(gone)


def test_long_runs_close_up():
    run = trace(Problem(dict.fromkeys("AB", range(1, 1001)), ["A + 10 <= B"]))
    shapes = still(run, "values", 2)
    assert texts(shapes, "current", "passed-over") == ["1", "2–1000"]
    assert (texts(shapes, "just-pruned"), texts(shapes, "value")) == (["1–10"], ["11–1000"])
    assert run.sentence(2) == "A = 1 takes 1 to 10 from B (A + 10 ≤ B)."


def test_the_constraint_at_work_is_lit_and_satisfied_ones_are_ticked():
    run = trace(EXERCISES["words"])
    step = next(
        n for n, e in enumerate(run.events, 1) if e.kind == "prune" and e.variable == "History"
    )
    shapes = still(run, "constraints", step)
    ((light, _),), ((tick, _),) = having(shapes, "at-work"), having(shapes, "tick")
    assert light.y == place(shapes, "All different: Biology, History, Logic")[1]
    assert tick.y == place(shapes, "Algebra ≠ Biology")[1]


def test_a_long_list_turns_to_the_constraint_at_work():
    run = trace(queens(20), max_steps=400)
    step = max(n for n, event in enumerate(run.events, 1) if event.kind == "prune")
    shapes, (first, second) = still(run, "constraints", step), run.events[step - 1].constraint.scope
    ((light, _),) = having(shapes, "at-work")
    assert any(
        look.text.startswith(f"{first} ≠ {second} ") and s.y == light.y for s, look in shapes
    )
    assert texts(shapes, "heading")[0].endswith(" of 190")


def test_all_different_is_one_hub():
    shapes = still(trace(load("magic-square")), "graph", 0)
    assert texts(shapes, "hub").count("all ≠") == 1 and not having(shapes, "border")
    assert len(having(shapes, "spoke")) == 9 + 8 * 3


@pytest.mark.parametrize("view", ["matching", "graph"])
def test_a_constraint_on_three_variables_is_marked(view):
    problem = Problem(dict.fromkeys("ABC", range(3)), ["A + B == C", "A > 0"])
    assert {"A + B = C", "Also: A > 0"} <= set(texts(still(trace(problem), view, 0)))


# Q1 and Q2 have 36 pairs, less 6 in one column and 10 on a diagonal.
@pytest.mark.parametrize(
    ("problem", "role", "lines"), [(queens(6), "step-link", 20), (load("australia"), "link", 54)]
)
def test_a_line_for_each_allowed_pair_or_in_fog_the_first_arcs(problem, role, lines):
    shapes = still(trace(problem), "matching", 0)
    links = [shape for shape, _ in having(shapes, "link", "step-link")]
    assert len(links) == len(having(shapes, role)) == lines
    points = np.vstack([points_along(link) for link in links])
    for token, _ in having(shapes, "value"):
        assert np.hypot(*(points - (token.x, token.y)).T).min() > token.radius - 1


def test_in_fog_an_assignment_shows_its_own_partners():
    run = trace(queens(6))
    assert len(having(still(run, "matching", 1), "step-link")) == 4 * 5
    assert "allowed pair (only this step’s)" in texts(slide(run, 1, view="matching"))


def test_places_in_the_order_are_printed_only_where_they_say_something():
    def has_places(problem, algorithm):
        return "3rd" in texts(still(trace(problem, algorithm), "matching", -1))

    assert has_places(load("seven-regions"), "fc")
    assert not has_places(load("seven-regions"), "fc+mrv") and not has_places(queens(4), "fc")


def test_what_forward_checking_misses_is_marked_between_the_values_at_fault():
    shapes = still(trace(load("seven-regions")), "matching", 7, mark_arcs=True)
    assert "Not arc consistent: F–C and A–C" in texts(shapes)
    tokens = [shape for shape, _ in shapes if "." in getattr(shape, "key", "")]

    def token_at(point):
        return min(tokens, key=lambda token: np.hypot(token.x - point[0], token.y - point[1])).key

    joined = {
        frozenset(map(token_at, (line.points[0], line.points[-1])))
        for line, _ in having(shapes, "inconsistent")
    }
    assert joined == {frozenset(["3.0", "6.1"]), frozenset(["5.1", "6.1"])}  # the r of F, A and C


@pytest.mark.parametrize("view", ["board", "matching", "values", "graph", "tree", "domains"])
def test_a_colour_is_drawn_in_that_colour(view):
    styles = THEMES["light"].styles
    solved = having(still(trace(load("australia")), view, -1), "solved")
    assert len(solved) == 7
    for _, look in solved:
        channels = list(bytes.fromhex(styles[look.role].fill[1:]))
        assert "rgb"[channels.index(max(channels))] == look.text


@pytest.mark.parametrize("algorithm", ["bt", "fc", "cbj"])
def test_gold_is_on_one_variable_in_every_view(algorithm):
    run = trace(queens(4), algorithm, all_solutions=True)
    for step in range(1, len(run.events) + 1):
        board, tree = still(run, "board", step), still(run, "tree", step)
        for node, _ in having(tree, "current", "withdrawn"):
            ((band, _),) = having(board, "current-row")
            (name,) = [look.text for s, look in having(tree, "row-name") if s.y == node.y]
            assert place(board, name)[1] == pytest.approx(band.y)
    assert having(still(run, "tree", first_step(run, "backtrack")), "withdrawn")


def test_values_that_failed_look_so_until_the_search_leaves_them():
    run = trace(queens(4), "bt")
    step = first_step(run, "backtrack")  # Q2 has failed with 1, 2 and 3, and Q3 with all four
    assert len(having(still(run, "board", step), "square-cross")) == 3 + 4
    assert len(having(still(run, "board", step + 1), "square-cross")) == 3


def test_only_this_steps_loss_looks_new():
    run = trace(queens(6), "mac")
    for step, event in enumerate(run.events[:14], 1):
        if event.kind == "prune":
            assert texts(still(run, "values", step), "just-pruned") == list(map(str, event.values))
    style = THEMES["light"].styles["just-pruned"]
    assert not style.bold and not style.stroke


def test_the_board_names_the_queen_that_took_each_square():
    marks = texts(still(trace(queens(4)), "board", 4), "taken", "just-taken")
    assert marks == ["1"] * 6  # a corner queen attacks two squares in each other row


def test_a_queen_in_each_column():
    shapes = still(trace(load("queens-by-column:4")), "board", -1)
    queens_at = sorted(
        np.mean(crown.points, axis=0).tolist() for crown, _ in having(shapes, "solved")
    )
    assert list(np.argsort(np.argsort([y for _, y in queens_at])) + 1) == [2, 4, 1, 3]
    assert place(shapes, "Q1")[1] == place(shapes, "Q4")[1] < queens_at[2][1]


def test_a_grid_follows_its_positions():
    shapes = still(trace(load("magic-square")), "board", -1)
    cells = sorted(having(shapes, "solved-cell"), key=lambda each: (each[0].y, each[0].x))
    assert "".join(texts(cells)) == "276951438"
    assert len(having(still(trace(load("magic-square")), "board", 0), "candidate")) == 81


def test_a_futoshikis_sign_points_at_the_smaller_cell():
    shapes = still(trace(EXERCISES["futoshiki"]), "board", 0)
    across, down = (sign.points for sign, _ in having(shapes, "frame"))
    assert across[1][0] > across[0][0] and down[1][1] < down[0][1]


def test_a_maps_names_stand_in_their_regions():
    problem = load("australia")
    shapes = still(trace(problem), "board", 0)
    for variable, (region, _) in zip(problem.variables, having(shapes, "land"), strict=True):
        assert Path(region.points).contains_point(place(shapes, variable)), variable
    assert not having(shapes, "border")


def test_regions_that_must_differ_and_do_not_touch_are_joined():
    islands = {
        name: [(x, 0), (x + 1, 0), (x + 1, 1), (x, 1)] for name, x in zip("AB", (0, 2), strict=True)
    }
    problem = Problem(dict.fromkeys("AB", ("red", "blue")), ["A != B"], outlines=islands)
    assert len(having(still(trace(problem), "board", 0), "border")) == 1


def test_given_positions_win():
    shapes = still(trace(load("australia")), "graph", 0)
    at = {name: place(shapes, name) for name in load("australia").variables}
    assert at["WA"][0] < at["SA"][0] < at["NSW"][0] and at["NT"][1] < at["SA"][1] < at["T"][1]


def test_the_code_is_lit_at_the_line_of_the_event():
    run = trace(load("seven-regions"))
    shapes = still(run, "code", first_step(run, "empty-domain"))
    assert having(shapes, "lit-line")[0][0].y == place(shapes, "if a domain is empty: skip v")[1]


@pytest.mark.parametrize(
    ("algorithm", "kind", "view", "role"),
    [
        ("cbj", "backtrack", "tree", "jump"),
        ("mac", "empty-domain", "matching", "arc"),
        ("pc", "forbid", "matching", "cut"),
        ("learn", "forbid", "no-goods", "suspect"),
    ],
)
def test_each_algorithm_shows_its_own_move(algorithm, kind, view, role):
    run = trace(load("seven-regions" if algorithm == "pc" else "ordering-matters"), algorithm)
    assert having(still(run, view, first_step(run, kind)), role)
    assert not having(still(run, view, 0), role)


@pytest.mark.parametrize(
    ("name", "algorithm"),
    [
        ("queens:4", "bt"),
        ("queens:6", "fc+all-neighbours"),
        ("sudoku4", "bt"),
        ("australia", "mac+mrv"),
        ("ordering-matters", "learn"),
        ("two-two-four", "fc"),
    ],
)
def test_going_step_by_step_gives_what_drawing_each_step_afresh_does(name, algorithm):
    run = trace(load(name), algorithm, all_solutions=True, max_steps=70, detail=True)
    request = Request(run._history, Size(420, 345))
    scenes = [VIEWS[view](request) for view in available_views(run._history)]
    for scene in [*scenes, path_view(request)]:
        now = {}
        for step, changes in enumerate(drawn_out(scene.changes(range(len(run.events) + 1)))):
            now.update(changes)
            (afresh,) = drawn_out(scene.changes([step]))
            for shape in {*now, *afresh}:
                assert now.get(shape, at_rest(shape)) == afresh.get(shape, at_rest(shape)), step


@pytest.mark.parametrize("theme", THEMES.values())
def test_the_gold_outline_has_a_contrast_of_3(theme):
    def luminance(colour):
        parts = [int(colour[n : n + 2], 16) / 255 for n in (1, 3, 5)]
        light = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in parts]
        return 0.2126 * light[0] + 0.7152 * light[1] + 0.0722 * light[2] + 0.05

    both = sorted(map(luminance, [theme.paper, theme.styles["current-row"].stroke]))
    assert both[1] / both[0] >= 3


def test_each_row_of_the_domain_table_is_as_it_stood_then():
    moves = [("WA", "red"), ("Q", "green"), ("V", "blue")]
    shapes = still(trace(load("australia"), choices=moves), "domains", 11)
    column = [
        (s.y, look.text) for s, look in shapes if getattr(s, "x", 0) == place(shapes, "SA")[0]
    ]
    assert [text for _, text in sorted(column)] == ["SA", "r g b", "g b", "b", "∅"]


def grid_of(rows, *constraints):
    cells = {
        name: (x, -y) for y, row in enumerate(rows) for x, name in enumerate(row) if name != "."
    }
    return Problem(dict.fromkeys(cells, range(1, 5)), constraints, positions=cells, picture="grid")


def test_a_kakuros_sums_stand_in_front_of_their_runs():
    sums = ["A + B == 4", "sum([C, D, E]) == 9", "6 == A + C", "B + D == 4"]
    run = trace(
        grid_of(["AB.", "CDE"], *sums, "A != B", "all_different(C, D, E)", "A != C", "B != D")
    )
    shapes = slide(run, 0)
    assert_projectable(shapes)
    assert "Constraints" not in texts(shapes) and "twice in a run" in " ".join(texts(shapes))
    (_, top), (left, _) = place(shapes, "6↓"), place(shapes, "9→")
    cells = {box.name: box for box, _ in having(shapes, "cell")}
    assert place(shapes, "6↓")[0] == cells["A"].x and top < cells["A"].bounds().top
    assert place(shapes, "9→")[1] == cells["C"].y and left < cells["C"].bounds().left
    assert texts(still(run, "board", 2), "clue-at-work") == ["4→"]


def test_a_cage_is_known_by_what_it_allows_and_the_rest_is_listed():
    cages = ["A * B * D == 12", "C == 2 * F or F == 2 * C", "abs(G - H) == 1", "E + 1 == I"]
    shapes = slide(trace(grid_of(["ABC", "DEF", "GHI"], *cages)), 0)
    listed = [look.text for shape, look in shapes if shape.group == "constraints" and look.text]
    assert listed == ["Constraints", "E + 1 = I"]
    assert {"12×", "2÷", "1−"} <= set(texts(shapes))
    assert len(having(shapes, "cage")) == 8 + 6 + 6


def test_a_named_table_shows_its_rows():
    listed = texts(slide(trace(EXERCISES["tables"]), 0))
    assert "the fuse holds: (B, C, D) ∈ {(off, on, off)}" in listed


@pytest.mark.parametrize("name", ["queens:6", "australia", "scheduling"])
def test_step_0_states_the_problem_once(name):
    words = " ".join(texts(slide(trace(load(name)), 0)))
    assert "Values" not in words and "prune the values that conflict" in words
    assert words.count("must differ") + words.count("No two queens") == (name != "scheduling")


def test_each_line_ends_on_its_value_and_passes_no_other():
    shapes = slide(trace(queens(6)), 7, view="matching")  # Q1 = 1, and now Q2 = 3
    tokens = {shape.key: shape for shape, _ in shapes if "." in getattr(shape, "key", "")}
    reached = set()
    for line in (each for each, _ in having(shapes, "step-link") if each.group != "key"):
        gaps = {
            key: np.hypot(*(np.array(points_along(line)) - (box.x, box.y)).T).min() - box.radius
            for key, box in tokens.items()
        }
        start, end = sorted(key for key in gaps if gaps[key] < 8)
        assert start == "1.2" and abs(gaps[start]) < 0.5 and abs(gaps[end]) < 0.5
        reached.add(end)
    assert reached == {"2.4", "2.5", "3.1", "3.5", "4.1", "4.3", "5.1", "5.3", "5.4"}
    lineless = {box.key for box, _ in having(shapes, "lineless") if box.key}
    assert lineless == {"2.1", "2.3", "3.2", "3.4", "4.2", "4.5", "5.2"}
    assert max(box.x for box in tokens.values()) - min(box.x for box in tokens.values()) > 700
