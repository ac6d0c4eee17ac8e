"""Points in an area: on a ring or a grid, stretched to fill it, and clear of each other.

A point is the complex number x + yj.
"""

from bisect import bisect_right
from cmath import rect
from collections.abc import Iterator, Sequence
from itertools import accumulate, combinations, pairwise
from math import ceil, cos, inf, log, pi, sin, sqrt
from typing import TypeAlias

from ...scene.geometry import distance_to_segment, evenly_spaced, point_of
from ...scene.shapes import Size

Points: TypeAlias = list[complex]
Edge: TypeAlias = tuple[int, int]
_MOST_EDGES_TO_JUDGE = 120
_CIRCLE = [(sin(angle), -cos(angle)) for angle in evenly_spaced(0, 2 * pi, 721)]


def ring(count: int, area: Size) -> Points:
    """Points spaced evenly round an ellipse, clockwise from the top."""
    return _on_ellipse([n / count for n in range(count)], area)


def ring_corners(lengths: Sequence[float], area: Size) -> Points:
    """A convex polygon that fills the area, with sides in about these proportions. The first
    side is on top."""
    starts = accumulate(lengths[:-1], initial=-lengths[0] / 2)
    return stretched(_on_ellipse([start / sum(lengths) % 1 for start in starts], area), area)


def _on_ellipse(shares: list[float], area: Size) -> Points:
    curve = [complex(area.width * x, area.height * y) for x, y in _CIRCLE]
    travelled = [0, *accumulate(abs(after - before) for before, after in pairwise(curve))]
    points = []
    for distance in (share * travelled[-1] for share in shares):
        n = bisect_right(travelled, distance) - 1
        rest = (distance - travelled[n]) / (travelled[n + 1] - travelled[n])
        points.append(curve[n] + (curve[n + 1] - curve[n]) * rest)
    return points


def grid(count: int, area: Size, columns: int) -> Points:
    cells = [complex(cell % columns, cell // columns) for cell in range(count)]
    return stretched(cells, area, most_distortion=1e3)


def turns(points: Points) -> Iterator[Points]:
    """At six angles, and mirrored so that the first point is at top left."""
    for sixth in range(6):
        turned = [point * rect(1, sixth * pi / 6) for point in points]
        first = turned[0] - sum(turned) / len(turned)
        # A point in the middle is mirrored too, so that rounding errors decide nothing.
        across, down = (-1 if offset > -1e-9 else 1 for offset in point_of(first))
        yield [complex(point.real * across, point.imag * down) for point in turned]


def top_left(points: Points) -> complex:
    return complex(min(point.real for point in points), min(point.imag for point in points))


def extent(points: Points) -> Size:
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return Size(max(xs) - min(xs), max(ys) - min(ys))


def stretched(points: Points, area: Size, most_distortion: float = 4) -> Points:
    if not points:
        return points
    span = extent(points)
    scales = [side / max(own, 1e-9) for side, own in zip(area, span, strict=True)]
    across, down = (min(scale, min(scales) * most_distortion) for scale in scales)
    middle = top_left(points) + complex(*span) / 2
    offsets = (point - middle for point in points)
    return [complex(p.real * across, p.imag * down) + complex(*area) / 2 for p in offsets]


def snapped(points: Points, area: Size) -> Points:
    """Move each point to the nearest free cell of a grid, so that none crowds another."""
    columns = ceil(sqrt(1.2 * len(points) * area.width / area.height / 1.3))
    free = grid(columns * ceil(1.2 * len(points) / columns), area, columns)
    result, middle = list(points), sum(points) / len(points)
    for node, point in sorted(enumerate(points), key=lambda each: abs(each[1] - middle)):
        distances = [abs(cell - point) for cell in free]
        result[node] = free.pop(distances.index(min(distances)))
    return result


def overlaps(points: Points, sizes: Sequence[Size], gap: float) -> Iterator[tuple[int, int, Size]]:
    """The pairs of boxes with less than this gap, and how far apart their centres should be."""
    reach = max((size.width for size in sizes), default=0) + gap
    from_the_left = sorted((point.real, point.imag, node) for node, point in enumerate(points))
    for place, (x, y, a) in enumerate(from_the_left, 1):
        for other_x, other_y, b in from_the_left[place:]:
            if other_x - x >= reach:
                break
            height = (sizes[a].height + sizes[b].height) / 2 + gap
            if abs(other_y - y) < height:
                width = (sizes[a].width + sizes[b].width) / 2 + gap
                if other_x - x < width:
                    yield a, b, Size(width, height)


def eased_apart(points: Points, sizes: Sequence[Size], area: Size) -> Points:
    for _ in range(60):
        moved, worst = list(points), 0.0
        for a, b, (width, height) in overlaps(points, sizes, gap=30):
            offset = points[a] - points[b]
            # How far two boxes are from clearing each other, as a share of what they need.
            shortfall = 1 - max(abs(offset.real) / width, abs(offset.imag) / height)
            push = complex(offset.real * width, offset.imag * height)
            push *= shortfall / 4 / (abs(offset) + 1e-9)
            moved[a], moved[b], worst = moved[a] + push, moved[b] - push, max(worst, shortfall)
        if worst < 0.01:
            break
        points = [within(area, point) for point in moved]
    return points


def within(area: Size, point: complex) -> complex:
    return complex(min(max(point.real, 0), area.width), min(max(point.imag, 0), area.height))


def least_distance(points: Points) -> float:
    return min((abs(one - other) for one, other in combinations(points, 2)), default=1e9)


def tidiest(layouts: Sequence[Points], edges: Sequence[Edge]) -> Points:
    """The first with the least clutter: few crossings, room round every node, and short edges."""
    if not 0 < len(edges) <= _MOST_EDGES_TO_JUDGE:
        return max(layouts, key=lambda points: round(least_distance(points), 5))
    best, least = layouts[0], inf
    for points in layouts:
        room = least_distance(points)
        length = sum(abs(points[a] - points[b]) for a, b in edges) / len(edges)
        if _clutter(0, room, length) >= least:  # the rest is slow to measure, and only adds to it
            continue
        room = min(room, 1.5 * least_berth(points, edges))
        if _clutter(0, room, length) >= least:
            continue
        if (clutter := _clutter(crossings(points, edges), room, length)) < least:
            best, least = points, clutter
    return best


def _clutter(crossings: int, room: float, length: float) -> float:
    return round(0.5 * crossings - log(room + 1e-3) + 0.25 * log(length + 1), 5)


def least_berth(points: Points, edges: Sequence[Edge]) -> float:
    """How close an edge comes to a node that it passes."""
    passes = ((point, a, b) for a, b in edges for n, point in enumerate(points) if a != n != b)
    return min((distance_to_segment(p, points[a], points[b]) for p, a, b in passes), default=inf)


def grazes(points: Points, edges: Sequence[Edge], sizes: Sequence[Size]) -> int:
    """How often an edge runs through a box that it only passes."""
    count = 0
    for a, b in edges:
        along = points[b] - points[a] or 1e-9  # a cramped layout may put both ends in one place
        for node, (point, (width, height)) in enumerate(zip(points, sizes, strict=True)):
            share = (point - points[a]) / along
            reach = abs(along.imag) * width / 2 + abs(along.real) * height / 2
            if a != node != b and 0 < share.real < 1 and abs(share.imag) * abs(along) ** 2 < reach:
                count += 1
    return count


def crossings(points: Points, edges: Sequence[Edge]) -> int:
    sides = []  # of each edge, for each node: negative on its left, positive on its right
    for a, b in edges:
        back = (points[b] - points[a]).conjugate()
        sides.append([((point - points[a]) * back).imag for point in points])
    return sum(
        own[c] * own[d] < -1e-12 and other[a] * other[b] < -1e-12
        for ((a, b), own), ((c, d), other) in combinations(zip(edges, sides, strict=True), 2)
        if a != c != b and a != d != b
    )
