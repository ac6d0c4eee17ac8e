"""Lines that keep clear of things, and labels that keep clear of lines."""

from collections.abc import Iterable, Sequence
from itertools import product
from math import cos, hypot, pi, sin

import numpy as np
from numpy.typing import NDArray

from .shapes import ACCENTS, Bounds, Box, Line, Point, Size

Array = NDArray[np.float64]
_T = np.linspace(0, 1, 48)[:, None]
_BEZIER = np.hstack([(1 - _T) ** 3, 3 * _T * (1 - _T) ** 2, 3 * _T**2 * (1 - _T), _T**3])
_BENDS = sorted(
    product((0, 18, -18, 36, -36, 60, -60, 95, -95), repeat=2),
    key=lambda bend: abs(bend[0]) + abs(bend[1]) + abs(bend[0] - bend[1]) / 4,
)


def pill(x: float, y: float, width: float, height: float, role: str, text: str = "") -> Box:
    return Box(x, y, width, height, role, text, radius=min(width, height) / 2)


def clearance(points: Array, boxes: Sequence[Box]) -> Array:
    """The distance from each point (row) to each box (column); negative inside it."""
    table = np.array([(b.x, b.y, b.width, b.height, b.radius, b.angle) for b in boxes])
    x, y, width, height, radius, angle = table.reshape(-1, 6).T
    dx, dy, turn = points[:, :1] - x, points[:, 1:] - y, np.radians(angle)
    along = np.abs(dx * np.cos(turn) + dy * np.sin(turn)) - width / 2 + radius
    across = np.abs(dy * np.cos(turn) - dx * np.sin(turn)) - height / 2 + radius
    outside = np.hypot(np.maximum(along, 0), np.maximum(across, 0))
    result: Array = outside + np.minimum(np.maximum(along, across), 0) - radius
    return result


def depth_inside(points: Array, polygon: Array) -> Array:
    """The distance from each point to the polygon's edge; negative outside it."""
    start, span = polygon, np.roll(polygon, -1, axis=0) - polygon
    offset = points[:, None] - start
    along = np.clip((offset * span).sum(2) / ((span**2).sum(1) + 1e-12), 0, 1)
    distance = np.linalg.norm(offset - along[..., None] * span, axis=2).min(axis=1)
    # A ray to the right crosses the edge an odd number of times from inside.
    straddles = (offset[..., 1] < 0) != (offset[..., 1] < span[:, 1])
    rises = np.where(span[:, 1], span[:, 1], 1)
    crossings = (straddles & (offset[..., 0] < span[:, 0] * offset[..., 1] / rises)).sum(axis=1)
    depth: Array = np.where(crossings % 2, distance, -distance)
    return depth


def rim(box: Box, toward: Point, gap: float = 0) -> Point:
    """Where the ray from the box's centre toward a point leaves it."""
    dx, dy = toward[0] - box.x, toward[1] - box.y
    length = hypot(dx, dy) or 1
    reach = box.radius + gap
    if not box.is_circle:
        steps = np.linspace(0, hypot(box.width, box.height) / 2 + gap + 1, 160)
        ray = np.outer(steps, (dx / length, dy / length)) + np.array([box.x, box.y])
        reach = float(steps[np.argmax(clearance(ray, [box])[:, 0] >= gap)])
    return box.x + dx / length * reach, box.y + dy / length * reach


def points_along(line: Line) -> Array:
    points = np.array(line.points, dtype=float)
    along: Array = _BEZIER @ points if line.curved else points[0] + _T * (points[-1] - points[0])
    return along


def connect(start: Box, end: Box, obstacles: Sequence[Box] = (), gap: float = 0) -> Line:
    """A line from rim to rim, bent as little as will take it round the obstacles."""
    others = [box for box in obstacles if box is not start and box is not end]
    a, b = np.array([start.x, start.y]), np.array([end.x, end.y])
    length = hypot(*(b - a)) or 1
    ahead = (b - a) * min(1 / 3, 55 / length)
    aside = np.array([a[1] - b[1], b[0] - a[0]]) / length
    best, least = (np.array([a, b, a, b]), False), np.inf
    for first, second in _BENDS if others else ():
        controls = np.array([a, a + ahead + first * aside, b - ahead + second * aside, b])
        intrusion = np.maximum(3 - clearance(_BEZIER @ controls, others), 0).sum()
        if intrusion < least * 0.8:
            best, least = (controls, bool(first or second)), intrusion
        if not intrusion:
            break
    controls, curved = best
    near, far = ((float(x), float(y)) for x, y in controls[1:3])
    if curved:
        return Line([rim(start, near, gap), near, far, rim(end, far, gap)], curved=True)
    return Line([rim(start, (end.x, end.y), gap), rim(end, (start.x, start.y), gap)])


def arrowhead(line: Line) -> Line:
    (x0, y0), (x, y) = line.points[-2:]
    length = hypot(x - x0, y - y0) or 1
    dx, dy = (x - x0) / length, (y - y0) / length
    wings = [(x - 9 * dx + side * dy, y - 9 * dy - side * dx) for side in (4.5, -4.5)]
    return Line([(x, y), *wings], closed=True, layer=ACCENTS)


def outline(boxes: Iterable[Box]) -> Array:
    """Points round and inside each box, to measure against."""
    points = []
    for box in boxes:
        c, s = cos(box.angle * pi / 180), sin(box.angle * pi / 180)
        w, h = box.width / 2 - box.radius * 0.15, box.height / 2 - box.radius * 0.15
        for u, v in product(np.linspace(-w, w, 3 + int(w / 8)), np.linspace(-h, h, 3 + int(h / 8))):
            points.append((box.x + u * c - v * s, box.y + u * s + v * c))
    return np.array(points).reshape(-1, 2)


def spot_beside(box: Box, size: Size, avoid: Array, frame: Bounds, away_from: Point) -> Box:
    """The clearest place next to the box for a label of this size; outwards, given a choice."""
    reach = hypot(box.width, box.height) + size.width + 40
    avoid = avoid[np.hypot(avoid[:, 0] - box.x, avoid[:, 1] - box.y) < reach]
    own = outline([Box(0, 0, *size)])
    outward = np.arctan2(box.y - away_from[1], box.x - away_from[0])
    best, least = box, np.inf
    for turn in np.arange(24) * pi / 12:
        dx, dy = cos(turn), sin(turn)
        x, y = rim(box, (box.x + dx, box.y + dy), gap=4)
        spot = Box(x, y, *size)
        while clearance(own + np.array([spot.x, spot.y]), [box]).min() < 3:
            spot.x, spot.y = spot.x + 3 * dx, spot.y + 3 * dy
        room = clearance(avoid, [spot]).min(initial=99)
        edges = spot.bounds()
        spill = max(0, frame.left - edges.left, edges.right - frame.right)
        spill += max(0, frame.top - edges.top, edges.bottom - frame.bottom)
        cost = 40 * max(0, 6 - room) + max(0, 24 - room) / 2 + 8 * spill - 4 * cos(turn - outward)
        cost += hypot(spot.x - box.x, spot.y - box.y) / 10
        if cost < least:
            best, least = spot, cost
    return best
