"""Every picture can be projected: its text is large enough, whole, and clear of other text."""

import warnings
from itertools import combinations

import matplotlib
import networkx as nx
import pytest
from exercises import EXERCISES
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from seeing import assert_projectable, having, slide, texts
from support import awkward_problem, random_problem

import tracer
from tracer import load, queens, trace
from tracer.exporting.choosing import default_views
from tracer.model.mathematics import written
from tracer.problems.catalogue import CATALOGUE
from tracer.replay.stops import dead_ends
from tracer.views.catalogue import DETAIL_VIEWS, VIEWS

OF_ANY_TRACE = [view for view in VIEWS if view not in ("board", *DETAIL_VIEWS)]
PROBLEMS = {
    "seven-regions": load("seven-regions"),
    "australia": load("australia"),
    "queens": queens(6),
    "myciel3": tracer.colouring(nx.mycielski_graph(4), 3),
}


def key_steps(run):
    return 0, *dead_ends(run.events)[:1], -1


def assert_legible(figure):
    """As matplotlib really draws it."""
    renderer = FigureCanvasAgg(figure).get_renderer()
    figure.draw(renderer)
    labels = [text for ax in figure.axes for text in ax.texts if text.get_visible()]
    boxes = [(text, text.get_window_extent(renderer)) for text in labels]
    assert boxes
    for text, box in boxes:
        assert text.get_fontsize() >= 11.95, text
        assert figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max), text
    for (one, first), (other, second) in combinations(boxes, 2):
        assert not first.padded(-0.5).overlaps(second.padded(-0.5)), (one, other)


@pytest.mark.parametrize("name", ["seven-regions", "queens:6", "magic-square"])
def test_matplotlib_keeps_to_the_layout(name):
    run = trace(load(name))
    assert_legible(run.figure(step=dead_ends(run.events)[0]))


@pytest.mark.parametrize("name", [*CATALOGUE, *EXERCISES])
def test_the_default_slide(name):
    problem = EXERCISES.get(name) or load(name)
    for algorithm in ("bt", "fc"):
        run = trace(problem, algorithm)
        for step in key_steps(run):
            shapes = slide(run, step)
            assert_projectable(shapes)
            words = " ".join(texts(shapes))
            assert problem.picture == "sudoku" or all(
                written(v) in words for v in problem.variables
            )


@pytest.mark.parametrize("name", PROBLEMS)
@pytest.mark.parametrize("view", OF_ANY_TRACE)
def test_every_view_at_the_start_a_dead_end_and_the_end(name, view):
    for algorithm in ("bt", "fc"):
        run = trace(PROBLEMS[name], algorithm)
        for step in key_steps(run):
            assert_projectable(slide(run, step, view=view))


@pytest.mark.parametrize("name", ["words", "long ranges", "long names", "tables"])
@pytest.mark.parametrize("view", ["domains", "graph", "values,constraints,code"])
def test_words_are_stacked_or_wrapped(name, view):
    run = trace(EXERCISES[name])
    shapes = slide(run, len(run.events) // 2, view=view)
    assert_projectable(shapes)
    assert not any(text.endswith(" values") and text[0].isdigit() for text in texts(shapes))


@pytest.mark.parametrize(
    ("name", "algorithm", "view"),
    [
        ("ordering-matters", "gbj", None),
        ("ordering-matters", "learn", "tree,no-goods"),
        ("queens:6", "cbj", None),
        ("queens:6", "fc+mrv+lcv", None),
        ("queens:6", "mac", "matching,tree"),
        ("queens:8", "bt", "board,tree,code"),
        ("zebra", "fc+mrv", "tree"),
        ("zebra", "cbj", "tree"),
        ("tree", "pre-dac", None),
    ],
)
def test_other_algorithms(name, algorithm, view):
    run = trace(load(name), algorithm)
    for step in (len(run.events) // 2, -1):
        assert_projectable(slide(run, step, view=view))


@pytest.mark.parametrize("seed", range(8))
def test_problems_lay_themselves_out(seed):
    run = trace(random_problem(seed), "fc+cbj", all_solutions=True)
    assert_projectable(slide(run, len(run.events) // 2))
    for view in ("matching", "graph"):
        assert_projectable(slide(run, len(run.events) // 2, view=view), least=9)


@pytest.mark.parametrize(
    ("problem", "views"),
    [
        (load("seven-regions"), "matching tree"),
        (load("australia"), "board tree"),
        (load("magic-square"), "board tree"),
        (load("zebra"), "values constraints"),
        (EXERCISES["words"], "values constraints tree"),
        (EXERCISES["subscripts"], "matching constraints tree"),
        (EXERCISES["long names"], "graph tree"),
        (tracer.problems.builders.sudoku([0] * 81), "board tree"),
    ],
)
def test_the_view_suits_the_problem(problem, views):
    assert default_views(problem) == views.split()


def test_one_layout_under_every_algorithm():
    def ovals(algorithm):
        shapes = slide(trace(load("ordering-matters"), algorithm), 0)
        return [(shape.x, shape.y) for shape, _ in having(shapes, "oval")]

    assert len(ovals("bt")) == 7
    assert ovals("bt") == ovals("mac") == ovals("fc+mrv")


def test_step_0_states_the_problem():
    problem = tracer.Problem({"B": [1, 2], "A": [1, 2]}, ["A != B"], description="Two seats.")
    words = texts(slide(trace(problem), 0, view="tree"))
    assert {"Two seats.", "B, A", "1, 2", "A ≠ B"} <= set(words)
    assert "B, A" not in texts(slide(trace(problem), 1, view="tree"))


def test_a_deck_states_it_on_its_first_slide_only(tmp_path):
    first, second = trace(queens(4)).export(tmp_path / "a.svg", steps="0,1")
    assert ["How the search goes" in file.read_text("utf-8") for file in (first, second)] == [1, 0]


def test_the_key_has_the_marks_in_use_on_one_line(cli, tmp_path):
    run = trace(load("seven-regions"))
    key = [(shape, look) for shape, look in slide(run, 10) if look.role == "note" and shape.y > 455]
    assert {"being tried", "pruned now", "conflict"} <= set(texts(key))
    assert len({shape.y for shape, _ in key}) == 1
    assert "pruned now" not in texts(slide(run, 1))
    cli("export", "seven-regions", "--step", 10, "--no-key", "-o", "a.svg")
    assert "pruned now" not in (tmp_path / "a.svg").read_text("utf-8")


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
    for view in (None, *OF_ANY_TRACE):
        assert_projectable(slide(run, view=view))
    with warnings.catch_warnings(action="ignore"):
        assert run.export(tmp_path / "page.html")
        assert_projectable(slide(tracer.compare(problem, max_steps=most)))
