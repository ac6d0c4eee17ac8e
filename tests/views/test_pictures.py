"""Pictures, judged by their geometry as matplotlib really draws it."""

import warnings
from itertools import combinations

import matplotlib
import networkx as nx
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from support import awkward_problem, first_step, random_problem

import tracer
from tracer import load, queens, trace
from tracer.exporting.options import Options
from tracer.replay.moments import dead_ends
from tracer.scene.film import Film
from tracer.scene.geometry import points_along
from tracer.scene.shapes import Line, Size
from tracer.views.catalogue import VIEWS, Request

PROBLEMS = {
    "seven-regions": load("seven-regions"),
    "australia": load("australia"),
    "queens": queens(6),
    "myciel3": tracer.colouring(nx.mycielski_graph(4), 3),
}


def labels_of(figure):
    return [text for ax in figure.axes for text in ax.texts if text.get_visible()]


def words_of(figure):
    return [text.get_text() for text in labels_of(figure)]


def assert_legible(figure, least=12):
    renderer = FigureCanvasAgg(figure).get_renderer()
    figure.draw(renderer)
    boxes = [(text, text.get_window_extent(renderer)) for text in labels_of(figure)]
    assert boxes
    for text, box in boxes:
        assert text.get_fontsize() >= least - 0.05, text
        assert figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max), text
    for (one, first), (other, second) in combinations(boxes, 2):
        assert not first.padded(-0.5).overlaps(second.padded(-0.5)), (one, other)


def still(run, view, step):
    scene = VIEWS[view](Request(run._history, Size(900, 400)))
    return next(Film.of(scene, [step]).stills())


@pytest.mark.parametrize("algorithm", ["bt", "fc"])
@pytest.mark.parametrize("name", PROBLEMS)
@pytest.mark.parametrize("view", [None, "matching", "tree", "domains", "graph"])
def test_every_view_at_the_start_a_dead_end_and_the_end(name, algorithm, view):
    run = trace(PROBLEMS[name], algorithm)
    for step in (0, *dead_ends(run.events)[:1], -1):
        assert_legible(run.figure(view, step))


@pytest.mark.parametrize(
    ("name", "algorithm", "view"),
    [
        ("ordering-matters", "gbj", None),
        ("ordering-matters", "learn", "tree,no-goods"),
        ("queens:6", "cbj", None),
        ("queens:6", "fc+mrv+lcv", None),
        ("queens:6", "mac", "matching,tree"),
        ("queens:8", "bt", None),
        ("sudoku4", "fc", None),
        ("zebra", "fc+mrv", None),
        ("zebra", "fc+mrv", "tree"),
        ("two-two-four", "fc", None),
        ("scheduling", "fc", None),
        ("tree", "pre-dac", None),
        ("random", "fc", None),
    ],
)
def test_the_catalogue(name, algorithm, view):
    run = trace(load(name), algorithm)
    for step in (len(run.events) // 2, -1):
        assert_legible(run.figure(view, step))


@pytest.mark.parametrize("seed", range(12))
def test_problems_lay_themselves_out(seed):
    run = trace(random_problem(seed), "fc+cbj", all_solutions=True)
    for view in ("matching", "graph", "tree"):
        with warnings.catch_warnings(action="ignore"):
            assert_legible(run.figure(view, len(run.events) // 2), least=9)


@pytest.mark.parametrize("name", PROBLEMS)
@pytest.mark.parametrize("view", ["tree", "overlay"])
def test_comparisons(name, view):
    assert_legible(tracer.compare(PROBLEMS[name]).figure(view))


def test_a_folded_tree_accounts_for_every_node():
    run = trace(queens(8), "bt", all_solutions=True)
    assert_legible(run.figure("tree"))
    shown = [look for _, look in still(run, "tree", len(run.events))]
    circles = sum(look.role in ("explored", "solved", "dead-end") for look in shown)
    numbers = [look.text for look in shown if look.role in ("count", "text")]
    assert circles + sum(int(text.strip("×").replace(",", "")) for text in numbers) == 15_720


@pytest.mark.parametrize("algorithm", ["fc", "cbj"])
def test_a_step_below_the_last_row_is_still_shown(algorithm):
    run = trace(load("zebra"), algorithm)
    figure = run.figure("tree", -3)
    assert_legible(figure)
    assert "Water" in words_of(figure) and "Norwegian" not in words_of(figure)


def test_a_dynamic_order_is_not_given_away():
    assert "SA" not in words_of(trace(load("australia"), "fc+mrv").figure("tree", 0))


def test_a_wide_first_level_folds_too():
    problem = tracer.Problem({"A": range(200), "B": [0]}, ["A + B == 150"])
    assert_legible(trace(problem).figure("tree"))


@pytest.mark.parametrize(("name", "lines"), [("queens", 340), ("australia", 54)])
def test_a_line_for_each_allowed_pair_and_none_under_a_value(name, lines):
    shapes = still(trace(PROBLEMS[name]), "matching", 0)
    links = [shape for shape, _ in shapes if isinstance(shape, Line)]
    assert len(links) == lines
    points = np.vstack([points_along(link) for link in links])
    for token in (shape for shape, look in shapes if look.role == "value"):
        assert np.hypot(*(points - (token.x, token.y)).T).min() > token.radius - 1


def test_the_board_names_the_queen_that_took_each_square():
    run = trace(queens(4))
    marks = [look.text for _, look in still(run, "board", 4) if "taken" in look.role]
    assert marks == ["1"] * 6  # a corner queen attacks two squares in each other row


def test_the_overlay_is_pale_where_forward_checking_does_not_go():
    film = (
        tracer.compare(queens(6))
        ._subject()
        .picture(None, Size(900, 400), Options(view="overlay"))
        .film
    )
    assert sum(look.role == "skipped" for _, look in next(film.stills())) == 31 - 27
    with pytest.raises(tracer.TracerError, match="neither search stays inside"):
        tracer.compare(load("australia"), ["bt", "degree"]).figure("overlay")


def test_what_forward_checking_misses_is_marked():
    figure = trace(load("seven-regions")).figure("matching", 7, mark_arcs=True)
    assert "Not arc consistent: F–C and A–C" in words_of(figure)


@pytest.mark.parametrize("view", ["matching", "graph"])
def test_a_constraint_on_three_variables_is_marked(view):
    problem = tracer.Problem(dict.fromkeys("ABC", range(3)), ["A + B == C", "A > 0"])
    assert {"#1", "#1: A + B == C", "Also: A > 0"} <= set(words_of(trace(problem).figure(view)))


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
    step = first_step(run, kind)
    assert role in {look.role for _, look in still(run, view, step)}
    assert role not in {look.role for _, look in still(run, view, 0)}


def test_given_positions_win():
    figure = trace(load("australia")).figure("graph", 0)
    at = {text.get_text(): text.get_position() for text in labels_of(figure)}
    assert at["WA"][0] < at["SA"][0] < at["NSW"][0] and at["NT"][1] < at["SA"][1] < at["T"][1]


def test_the_users_axes_and_settings_are_left_alone():
    figure = Figure(figsize=(12, 5))
    left, right = figure.subplots(1, 2)
    with matplotlib.rc_context({"font.size": 40, "text.usetex": True}):
        before = dict(dict.items(matplotlib.rcParams))
        assert trace(queens(6)).figure("tree", ax=right) is figure
        assert dict(dict.items(matplotlib.rcParams)) == before
    assert not left.texts
    assert_legible(figure)


@pytest.mark.parametrize(
    "problem", [tracer.Problem({}), tracer.Problem({"A": []}), awkward_problem()]
)
@pytest.mark.parametrize("most", [0, 3])
def test_odd_problems_and_partial_traces_draw(problem, most, tmp_path):
    run = trace(problem, max_steps=most)
    for view in ("matching", "tree", "domains", "graph", "no-goods"):
        assert_legible(run.figure(view))
    assert run.export(tmp_path / "page.html")
