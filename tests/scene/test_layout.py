from itertools import combinations
from random import Random

import networkx as nx

import tracer
from tracer.scene.shapes import Size
from tracer.views.graphs import placing
from tracer.views.graphs.layout import Layout
from tracer.views.graphs.springs import spring_layout


def layout_for(graph):
    return Layout(tracer.colouring(nx.relabel_nodes(graph, "v{}".format), 3), as_pairs=False)


def test_springs_put_neighbours_closer_than_others_and_leave_pinned_nodes():
    ring, pinned = nx.cycle_graph(6), {0: 0j, 3: 1 + 0.5j}
    points = spring_layout(6, dict.fromkeys(ring.edges, 1), 3, pinned)
    assert (points[0], points[3]) == (pinned[0], pinned[3])
    lengths = [abs(points[a] - points[b]) for a, b in ring.edges]
    assert max(lengths) < abs(points[0] - points[3]) and max(lengths) < 2 * min(lengths)


def test_rings_and_rows_are_recognised_in_every_graph_of_up_to_six_nodes():
    for graph in (each for each in nx.graph_atlas_g() if 3 <= len(each) <= 6):
        layout, count = layout_for(graph), len(graph)
        is_tangled = nx.density(graph) > 0.8 + 1e-9 or not nx.is_planar(graph)
        assert layout.suits_a_ring == (count > 3 and is_tangled)
        assert layout.is_a_row == (count < 5 and nx.is_isomorphic(graph, nx.path_graph(count)))


def test_a_complete_graph_on_a_ring_has_a_crossing_for_every_four_nodes():
    edges = list(combinations(range(6), 2))
    assert placing.crossings(placing.ring(6, Size(300, 200)), edges) == 15


def test_the_tidiest_layout_has_no_needless_crossing():
    square, bow_tie = [0j, 100 + 0j, 100 + 100j, 100j], [0j, 100 + 100j, 100 + 0j, 100j]
    assert placing.tidiest([bow_tie, square], [(0, 1), (1, 2), (2, 3), (3, 0)]) is square


def test_the_sweep_finds_every_overlap():
    draw = Random(0).uniform
    points = [complex(draw(0, 400), draw(0, 300)) for _ in range(40)]
    sizes = [Size(draw(10, 90), draw(10, 40)) for _ in points]
    wanted = {
        (a, b)
        for a, b in combinations(range(40), 2)
        if abs((points[a] - points[b]).real) < (sizes[a].width + sizes[b].width) / 2 + 5
        and abs((points[a] - points[b]).imag) < (sizes[a].height + sizes[b].height) / 2 + 5
    }
    assert len(wanted) > 10
    assert {(min(a, b), max(a, b)) for a, b, _ in placing.overlaps(points, sizes, 5)} == wanted
