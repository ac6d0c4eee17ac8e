"""A map looks like a map."""

import random
from itertools import combinations

import networkx as nx
import pytest
from matplotlib.path import Path
from seeing import assert_projectable, having, slide

from tracer import colouring, trace


def random_map(regions, seed):
    """Two towns are joined unless a third lies in the circle between them: a Gabriel graph."""
    chance = random.Random(seed)
    towns = [complex(chance.random(), chance.random()) for _ in range(regions)]
    return nx.Graph(
        (a, b)
        for (a, one), (b, other) in combinations(enumerate(towns), 2)
        if all(abs(town - (one + other) / 2) > abs(one - other) / 2 - 1e-9 for town in towns)
    )


GRAPHS = {
    "K4": nx.complete_graph(4),
    "octahedron": nx.octahedral_graph(),
    "dodecahedron": nx.dodecahedral_graph(),
    "islands": nx.disjoint_union(nx.balanced_tree(2, 3), nx.wheel_graph(6)),
    "two wheels on one hub": nx.windmill_graph(2, 4),
    **{f"{regions} regions": random_map(regions, regions) for regions in (9, 14, 19, 22)},
}


@pytest.mark.parametrize("name", GRAPHS)
def test_a_planar_graph_has_no_crossing_and_no_line_under_a_region(name):
    shapes = slide(trace(colouring(GRAPHS[name], 4)), 0, view="graph")
    assert_projectable(shapes)
    lines = [Path(line.points) for line, _ in having(shapes, "border") if line.group == "graph"]
    assert len(lines) == len(GRAPHS[name].edges)
    assert not any(
        one.intersects_path(other, filled=False) for one, other in combinations(lines, 2)
    )
    regions = [box for box, _ in having(shapes, "region")]
    for box in regions:
        left, top, right, bottom = box.bounds()
        inside = Path(
            [
                (left + 5, top + 5),
                (right - 5, bottom - 5),
                (left + 5, bottom - 5),
                (right - 5, top + 5),
            ]
        )
        assert not any(line.intersects_path(inside, filled=False) for line in lines)
    assert max(box.x for box in regions) - min(box.x for box in regions) > 500
