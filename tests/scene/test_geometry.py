from math import dist
from random import Random

import pytest
from matplotlib.path import Path

from tracer.scene.geometry import (
    clearance,
    connect,
    depth_inside,
    gauge,
    outline,
    pill,
    points_along,
    rim,
    spot_beside,
)
from tracer.scene.shapes import Bounds, Box, Size


def test_clearance_is_the_distance_to_a_turned_and_rounded_box():
    box = Box(100, 50, 40, 20, radius=5, angle=90)  # so it is 20 wide and 40 high
    points = [
        (100, 50),
        (117, 50),
        (100, 72),
        (111, 73),
    ]  # the last is (6, 8) from a corner's centre
    assert [gauge(box)(*point) for point in points] == pytest.approx([-10, 7, 2, 5])
    assert clearance(points[1:], box, enough=6) == pytest.approx(2)
    assert clearance(points[1:], box, enough=1) == 1


def test_depth_inside_a_polygon_with_a_notch():
    corners = [(0, 0), (10, 0), (10, 0), (10, 10), (5, 3), (0, 10), (0, 0)]
    polygon, draw = [complex(*corner) for corner in corners], Random(1).uniform
    edge = Path(corners).interpolated(200).vertices.tolist()
    for point in ((draw(-3, 13), draw(-3, 13)) for _ in range(100)):
        depth = depth_inside(complex(*point), polygon)
        assert (depth > 0) == Path(corners).contains_point(point)
        assert abs(depth) == pytest.approx(min(dist(point, each) for each in edge), abs=0.03)


def test_a_ray_leaves_a_box_at_its_rim():
    assert rim(Box(0, 0, 40, 20), (100, 0), gap=2) == pytest.approx((22, 0), abs=0.2)
    assert rim(pill(0, 0, 10, 10, "value"), (30, 40)) == pytest.approx((3, 4))


@pytest.mark.parametrize("end", [(200, 0), (0, -200), (-120, 160)])
def test_a_line_bends_only_to_go_round_something(end):
    first, last = pill(0, 0, 20, 20, "value"), pill(*end, 20, 20, "value")
    between, aside = pill(end[0] / 2, end[1] / 2, 20, 20, "value"), pill(90, 90, 20, 20, "value")
    assert not connect(first, last, [first, last, aside]).curved
    points = points_along(connect(first, last, [aside, between]))
    assert len(points) == 48
    assert 12.5 < min(dist(point, (between.x, between.y)) for point in points) < 30


def test_a_label_goes_outwards_unless_something_is_there():
    box, frame = pill(0, 0, 30, 30, "oval"), Bounds(-200, -200, 200, 200)
    spot = spot_beside(box, Size(20, 20), [], frame, away_from=(0, 100))
    assert spot.x == pytest.approx(0)
    assert -22 < spot.bounds().bottom <= -18
    taken = outline(Box(0, -30, 120, 30))
    assert spot_beside(box, Size(20, 20), taken, frame, away_from=(0, 100)).y > 0
