"""Size shows size."""

import networkx as nx
import pytest
from seeing import assert_projectable, having, slide, still, texts

import tracer
from tracer import compare, load, queens, trace

NODES = ("explored", "solved", "dead-end", "wiped-out")


def drawn(result, **options):
    return slide(result, key=False, **options)


def area(triangle):
    (_, top), (left, foot), (right, _) = triangle.points
    return (right - left) * (foot - top) / 2


@pytest.mark.parametrize("name", ["seven-regions", "australia", "queens:6", "queens:8", "zebra"])
@pytest.mark.parametrize("view", ["tree", "overlay"])
def test_comparisons(name, view):
    assert_projectable(slide(compare(load(name)), view=view))


def test_four_long_titles():
    names = ["cbj+learn+mrv", "fc+cbj+lcv", "mac+pre-pc", "bt"]
    assert_projectable(slide(compare(queens(6), names)))


def test_every_node_of_six_queens_is_drawn_at_one_scale_with_bars():
    shapes = drawn(compare(queens(6)))
    nodes = having(shapes, *NODES)
    assert (len(having(shapes, "leaf")), len(nodes)) == (171 - 31, 31 + 27)
    assert len({node.height for node, _ in nodes}) == 1 and len({node.y for node, _ in nodes}) == 6
    plain, ahead = ([bar.width for bar, _ in having(shapes, role)] for role in ("bar", "later-bar"))
    ratios = [a / b for a, b in zip(plain, ahead, strict=True)]
    assert ratios == pytest.approx([171 / 27, 31 / 27, 355 / 229], rel=0.01)


def test_a_folded_tree_accounts_for_every_node():
    shapes = still(trace(queens(8), "bt", all_solutions=True), "tree", -1)
    folded = sum(int(text.replace(",", "")) for text in texts(shapes, "count"))
    assert len(having(shapes, *NODES, "leaf")) + folded == 15_720


def test_a_triangles_area_grows_with_its_size_in_both_trees_alike():
    shapes = drawn(compare(queens(8)))
    sizes = [int(text) for text in texts(shapes, "count")]
    areas = [area(triangle) for triangle, _ in having(shapes, "fold")]
    (few, least), *others = sorted(zip(sizes, areas, strict=True))
    slopes = [(each - least) / (size - few) for size, each in others if size > few]
    assert len(slopes) > 4 and slopes == pytest.approx([slopes[0]] * len(slopes))


@pytest.mark.parametrize(
    "problem", [queens(12), load("zebra"), tracer.colouring(nx.path_graph(70), 2)]
)
def test_the_path_to_a_solution_is_never_folded_away(problem):
    assert len(having(drawn(trace(problem, "bt"), view="tree"), "solved")) == len(problem.variables)
    assert len(having(drawn(compare(problem)), "solved")) == 2 * len(problem.variables)


def test_the_overlay_is_pale_where_forward_checking_does_not_go():
    shapes = drawn(compare(queens(6)), view="overlay")
    assert (len(having(shapes, "skipped")), len(having(shapes, "skipped-leaf"))) == (31 - 27, 140)
    shapes = drawn(compare(queens(6), ["bt", "bj"]), view="overlay")
    assert len(having(shapes, "skipped", "skipped-leaf")) == 171 - 161
    with pytest.raises(tracer.TracerError, match="neither search stays inside"):
        compare(load("australia"), ["bt", "degree"]).figure("overlay")


def test_a_dynamic_order_is_not_given_away():
    assert "SA" not in texts(still(trace(load("australia"), "fc+mrv"), "tree", 0))


def test_a_wide_first_level_folds_too():
    problem = tracer.Problem({"A": range(200), "B": [0]}, ["A + B == 150"])
    assert_projectable(slide(trace(problem), view="tree"))


def test_a_triangle_counts_only_the_nodes_that_have_been_tried():
    run = tracer.trace(tracer.queens(8), "bt", all_solutions=True)
    shapes = still(run, "tree", 3_000)
    counted = sum(int(text.replace(",", "")) for text in texts(shapes, "count") if text)
    assert 2_000 < counted <= sum(e.kind in ("assign", "reject") for e in run.events[:3_000])
