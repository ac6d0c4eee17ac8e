"""Lines that keep clear of things, and labels that keep clear of lines."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import pairwise, product, starmap
from math import atan2, cos, dist, hypot, inf, pi, radians, sin

from .shapes import ACCENTS, HIDDEN, NODES, Bounds, Box, Line, Point, Size


def evenly_spaced(first: float, last: float, count: int) -> list[float]:
    step = (last - first) / (count - 1)
    return [first + n * step for n in range(count - 1)] + [last]


_SHARES = evenly_spaced(0, 1, 48)  # of the way along a line
_BEZIER = [((1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3) for t in _SHARES]
_BENDS = sorted(
    product((0, 18, -18, 36, -36, 60, -60, 95, -95), repeat=2),
    key=lambda bend: abs(bend[0]) + abs(bend[1]) + abs(bend[0] - bend[1]) / 4,
)
_BERTH = 3  # between a box and a line or label that passes it


def pill(
    x: float,
    y: float,
    width: float,
    height: float,
    role: str = HIDDEN,
    text: str = "",
    layer: int = NODES,
) -> Box:
    return Box(x, y, width, height, role, text, radius=min(width, height) / 2, layer=layer)


def gauge(box: Box) -> Callable[[float, float], float]:
    """A function that gives a point's distance from the box; negative inside it."""
    c, s, radius = cos(radians(box.angle)), sin(radians(box.angle)), box.radius
    half_width, half_height = box.width / 2, box.height / 2

    def gap_to(x: float, y: float) -> float:
        dx, dy = x - box.x, y - box.y
        along = abs(dx * c + dy * s) - half_width + radius
        across = abs(dy * c - dx * s) - half_height + radius
        if along > 0 and across > 0:  # off a corner
            return hypot(along, across) - radius
        return (along if along > across else across) - radius

    return gap_to


def clearance(points: Iterable[Point], box: Box, enough: float) -> float:
    """The distance from the box to the nearest point, or `enough` if that is less."""
    return min([enough, *starmap(gauge(box), _near(points, box, enough))])


def _near(points: Iterable[Point], box: Box, reach: float) -> list[Point]:
    left, top, right, bottom = box.bounds()
    left, top, right, bottom = left - reach, top - reach, right + reach, bottom + reach
    return [(x, y) for x, y in points if left <= x <= right and top <= y <= bottom]


def distance_to_segment(point: complex, start: complex, end: complex) -> float:
    if start == end:
        return abs(point - start)
    along = ((point - start) / (end - start)).real
    nearest = start if along < 0 else end if along > 1 else start + along * (end - start)
    return abs(point - nearest)


def depth_inside(point: complex, polygon: Sequence[complex]) -> float:
    """The distance from the point to the polygon's edge; negative outside it."""
    distance, is_inside, y = inf, False, point.imag
    for start, end in pairwise([*polygon, polygon[0]]):
        if (own := distance_to_segment(point, start, end)) < distance:
            distance = own
        # A ray to the right crosses the edge an odd number of times from inside.
        if (y < start.imag) != (y < end.imag):
            crossing = start + (end - start) * (y - start.imag) / (end.imag - start.imag)
            is_inside ^= point.real < crossing.real
    return distance if is_inside else -distance


def rim(box: Box, toward: Point, gap: float = 0) -> Point:
    """Where the ray from the box's centre toward a point leaves it."""
    dx, dy = toward[0] - box.x, toward[1] - box.y
    length = hypot(dx, dy) or 1
    stride = (hypot(box.width, box.height) / 2 + gap + 1) / 159

    def at(reach: float) -> Point:
        return box.x + dx / length * reach, box.y + dy / length * reach

    if box.is_circle:
        return at(box.radius + gap)
    gap_to = gauge(box)
    strides = bisect_left(range(160), gap, key=lambda n: gap_to(*at(n * stride)))
    return at(strides * stride)


def points_along(line: Line) -> list[Point]:
    (x0, y0), (x3, y3) = line.points[0], line.points[-1]
    if not line.curved:
        return [(x0 + t * (x3 - x0), y0 + t * (y3 - y0)) for t in _SHARES]
    (x1, y1), (x2, y2) = line.points[1:3]
    return [
        (a * x0 + b * x1 + c * x2 + d * x3, a * y0 + b * y1 + c * y2 + d * y3)
        for a, b, c, d in _BEZIER
    ]


def connect(start: Box, end: Box, obstacles: Sequence[Box] = (), gap: float = 0) -> Line:
    """A line from rim to rim, bent as little as will take it round the obstacles."""
    a, b = complex(start.x, start.y), complex(end.x, end.y)
    others = [box for box in obstacles if box is not start and box is not end]
    if not (others and a != b and (controls := _detour(a, b, others))):
        return Line([rim(start, (end.x, end.y), gap), rim(end, (start.x, start.y), gap)])
    near, far = controls
    return Line([rim(start, near, gap), near, far, rim(end, far, gap)], curved=True)


def curve_between(start: Box, leaving: Point, end: Box, arriving: Point) -> Line:
    """A curve that meets each box nearly square on, from the side that faces in the given
    direction. So it is plain which of a row of boxes it ends at."""
    a, b = complex(start.x, start.y), complex(end.x, end.y)
    reach, ends = min(18 + abs(b - a) * 0.3, 110), []
    for box, centre, other, side in ((start, a, b, leaving), (end, b, a, arriving)):
        way = complex(*side) + (other - centre) / abs(b - a) * 0.45
        control = point_of(centre + way / abs(way) * reach)
        ends.append([rim(box, control), control])
    return Line([*ends[0], *reversed(ends[1])], curved=True)


def curve_past(start: Point, end: Point, passed: Iterable[Box], side: int) -> Line:
    """A curve that bows just enough to clear the boxes between its ends: on their right if
    `side` is 1, and on their left if it is -1."""
    (x0, y0), (x3, y3) = start, end
    needs = [x0 + side * 14, x3 + side * 14]
    for box in passed:
        t = min(max((box.y - y0) / (y3 - y0 or 1), 0.15), 0.85)  # y goes evenly with t
        ends = (1 - t) ** 3 * x0 + t**3 * x3
        needs.append((box.x + side * (box.width / 2 + 9) - ends) / (3 * t * (1 - t)))
    out = max(needs, key=lambda x: side * x)
    controls = [(out, y0 + (y3 - y0) * share) for share in (1 / 3, 2 / 3)]
    return Line([start, *controls, end], curved=True, layer=ACCENTS)


def _detour(start: complex, end: complex, obstacles: list[Box]) -> list[Point]:
    """The inner control points of the curve that intrudes least, or none for a straight line."""
    length = abs(end - start)
    heading, lead = (end - start) / length, min(length / 3, 55)
    # A bend moves the curve's points sideways only, so each box is level with the same few.
    alongs = [b * lead + c * (length - lead) + d * length for _, b, c, d in _BEZIER]
    passes = []
    for box in obstacles:
        centre = (complex(box.x, box.y) - start) / heading
        reach = hypot(box.width / 2 - box.radius, box.height / 2 - box.radius) + box.radius + _BERTH
        level = range(*(bisect_left(alongs, centre.real + side) for side in (-reach, reach)))
        if level:
            passes.append((gauge(box), centre.imag - reach, centre.imag + reach, level))
    passes.sort(key=lambda each: abs(each[1] + each[2]))  # the likeliest to be in the way first

    def intrusion(first: float, second: float, too_much: float) -> float:
        total, asides = 0.0, [b * first + c * second for _, b, c, _ in _BEZIER]
        for gap_to, low, high, level in passes:
            if close := [complex(alongs[n], asides[n]) for n in level if low < asides[n] < high]:
                gaps = (gap_to(*point_of(start + heading * each)) for each in close)
                total += sum(_BERTH - gap for gap in gaps if gap < _BERTH)
                if total >= too_much:
                    break
        return total

    best, to_beat = (0, 0), inf
    for first, second in _BENDS:
        if (amount := intrusion(first, second, to_beat)) < to_beat:
            best, to_beat = (first, second), amount * 0.8
        if not amount:
            break
    controls = complex(lead, best[0]), complex(length - lead, best[1])
    return [point_of(start + heading * control) for control in controls] if any(best) else []


def point_of(number: complex) -> Point:
    """Where points are added, scaled or turned, they are complex numbers: x + yj."""
    return number.real, number.imag


def arrowhead(line: Line) -> Line:
    (x0, y0), (x, y) = line.points[-2:]
    length = hypot(x - x0, y - y0) or 1
    dx, dy = (x - x0) / length, (y - y0) / length
    wings = [(x - 9 * dx + side * dy, y - 9 * dy - side * dx) for side in (4.5, -4.5)]
    return Line([(x, y), *wings], closed=True, layer=ACCENTS)


def with_head(line: Line) -> tuple[Line, Line]:
    """An arrow that lies over the plain lines."""
    return replace(line, layer=ACCENTS), arrowhead(line)


def to_the_left(start: Point, end: Point, distance: float) -> Point:
    """A step sideways from the way between two points."""
    reach = distance / (dist(start, end) or 1)
    return (end[1] - start[1]) * reach, (start[0] - end[0]) * reach


def outline(box: Box) -> list[Point]:
    """Points round and inside the box, to measure against."""
    c, s = cos(radians(box.angle)), sin(radians(box.angle))
    halves = (side / 2 - box.radius * 0.15 for side in (box.width, box.height))
    grid = product(*(evenly_spaced(-half, half, 3 + int(half / 8)) for half in halves))
    return [(box.x + u * c - v * s, box.y + u * s + v * c) for u, v in grid]


def spot_beside(box: Box, size: Size, avoid: list[Point], frame: Bounds, away_from: Point) -> Box:
    """The clearest place next to the box for a label of this size; outwards, given a choice."""
    avoid = _near(avoid, box, max(size) + 40)
    own = outline(Box(0, 0, *size))
    outward = atan2(box.y - away_from[1], box.x - away_from[0])
    options = []
    for turn in (n * pi / 12 for n in range(24)):
        spot = _just_clear(box, own, size, cos(turn), sin(turn))
        edges = spot.bounds()
        spill = max(0, frame.left - edges.left, edges.right - frame.right)
        spill += max(0, frame.top - edges.top, edges.bottom - frame.bottom)
        distance = hypot(spot.x - box.x, spot.y - box.y)
        options.append((8 * spill - 4 * cos(turn - outward) + distance / 10, spot))
    best, least = box, inf
    for cost, spot in sorted(options, key=lambda option: round(option[0], 6)):
        if cost < least:  # crowding is slow to measure, and only adds to the cost
            room = clearance(avoid, spot, enough=24)
            if (cost := round(cost + 40 * max(0, 6 - room) + (24 - room) / 2, 6)) < least:
                best, least = spot, cost
    return best


def _just_clear(box: Box, own: list[Point], size: Size, dx: float, dy: float) -> Box:
    """A label with this outline, moved off the box in this direction."""
    (x, y), gap_to = rim(box, (box.x + dx, box.y + dy), gap=4), gauge(box)
    for u, v in sorted(own, key=lambda point: point[0] * dx + point[1] * dy):  # the hindmost first
        while gap_to(x + u, y + v) < _BERTH:
            x, y = x + 3 * dx, y + 3 * dy
    return Box(x, y, *size)
