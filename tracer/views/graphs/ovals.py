"""The geometry of a matching diagram: an oval of values for each variable, and its name."""

from cmath import phase
from dataclasses import dataclass
from itertools import chain, pairwise
from math import cos, degrees, radians, sin, sqrt

from ...model.mathematics import written
from ...scene.geometry import clearance, outline, pill, point_of, points_along, spot_beside
from ...scene.shapes import GROUND, Bounds, Box, Line, Point, Size
from ...scene.text import balanced, widest
from ..elements.tokens import Tokens
from ..request import ZOOMS, Request
from .hubs import hub_boxes
from .layout import Layout
from .placing import Points, ring_corners

TOKEN = 21.0
NAME_SIZE = 14
_PADDING = 5.0
_NAME_ROOM = Size(36, 19)
_NAME_WIDTH = 100  # beyond which it wraps
_LONGEST_NAME_BESIDE = 80
MOST_NODES_TO_FIT = 40
# Between two ovals: where the picture is to be enlarged, and at the least.
_AMPLE_GAP, _LEAST_GAP = 42, 22


@dataclass
class Oval:
    outline: Box
    tokens: list[Box]
    inward: Point | None  # on a ring, the side from which its lines leave


@dataclass
class Arrangement:
    ovals: list[Oval]
    hubs: list[Box]
    frame: Size

    @property
    def bodies(self) -> list[Box]:
        """One box for each node of the layout."""
        return [*(oval.outline for oval in self.ovals), *self.hubs]


def oval_name(variable: object) -> str:
    return balanced(written(variable), _NAME_WIDTH)


def arrange(request: Request, layout: Layout, tokens: Tokens, below: float) -> Arrangement:
    """Fill the room, with values as large as leaves clear space. The frame may exceed the room."""
    if layout.count > MOST_NODES_TO_FIT:
        longest = max(map(len, layout.problem.domains.values()))
        side = sqrt(layout.count * 1.5) * (longest * (TOKEN + 3) + 70)
        return _arranged(layout, tokens, Size(side * 1.3, side))
    for frame in request.frames([*ZOOMS, *(0.88**n for n in range(1, 40))]):
        result = _arranged(layout, tokens, Size(frame.width - 4, frame.height - below - 4))
        is_enlarged = frame.width < request.room.width
        wanted = max(_AMPLE_GAP if is_enlarged else _LEAST_GAP, _name_width(layout) * 0.6)
        if layout.suits_a_ring:  # its lines do not run between the ovals
            wanted = 8 if is_enlarged else 0
        if _are_apart(result.bodies, wanted):
            break
    return result


def name_spots(bodies: list[Box], sizes: list[Size], lines: list[Line], frame: Size) -> list[Box]:
    """A clear place beside each oval, for a name of its size."""
    ovals = list(zip(bodies, sizes, strict=False))  # hubs have no name
    if len(bodies) > MOST_NODES_TO_FIT:
        return [Box(oval.x, oval.bounds().top - size.height / 2 - 3, *size) for oval, size in ovals]
    busy = [point for line in lines for point in points_along(line)]
    taken, middle = [outline(body) for body in bodies], (frame.width / 2, frame.height / 2)
    spots = []
    for node, (oval, size) in enumerate(ovals):
        avoid = list(chain(busy, *taken[:node], *taken[node + 1 :]))
        spots.append(spot_beside(oval, size, avoid, Bounds(0, 0, *frame), middle))
        taken.append(outline(spots[-1]))
    return spots


def _arranged(layout: Layout, tokens: Tokens, frame: Size) -> Arrangement:
    if layout.suits_a_ring:
        sides = _sides_of_a_ring(layout, frame)
        points, angles = [(a + b) / 2 for a, b in sides], [degrees(phase(b - a)) for a, b in sides]
    else:
        points, angles = _as_a_graph(layout, tokens, frame)
    ovals = []
    for node, values in enumerate(layout.problem.domains.values()):
        width = widest(map(tokens.text, values), bold=True)
        centre, angle = point_of(points[node]), angles[node]
        if width > TOKEN - 3:  # words are stacked
            ovals.append(_oval(centre, len(values), width + 12, 90, None, TOKEN + 4))
        elif layout.suits_a_ring:  # the values spread along their side
            start, end = sides[node]
            even = (abs(end - start) - 2.6 * TOKEN) / (len(values) or 1)
            pitch = min(max(even, TOKEN + 2), 2 * TOKEN)
            inward = -sin(radians(angle)), cos(radians(angle))
            ovals.append(_oval(centre, len(values), TOKEN, angle, inward, pitch))
        else:
            ovals.append(_oval(centre, len(values), TOKEN, angle, None, TOKEN + 4))
    hubs = hub_boxes(layout)
    for hub, point in zip(hubs, points[len(ovals) :], strict=True):
        hub.x, hub.y = point_of(point)
    return Arrangement(ovals, hubs, frame)


def _sides_of_a_ring(layout: Layout, frame: Size) -> list[tuple[complex, complex]]:
    """The ovals lie along the sides of a polygon."""
    margin = Size(_NAME_ROOM.width - 6, _NAME_ROOM.height + TOKEN / 2 + 2 * _PADDING)
    sizes = [*map(len, layout.problem.domains.values()), *[1] * len(layout.hubs)]
    area = _inner(frame, margin)
    area = area._replace(width=min(area.width, area.height * len(sizes) / 2))
    corners = ring_corners([size + 1.5 for size in sizes], area)
    shift = complex(frame.width - area.width, frame.height - area.height) / 2
    return [*pairwise(corner + shift for corner in [*corners, corners[0]])]


def _as_a_graph(layout: Layout, tokens: Tokens, frame: Size) -> tuple[Points, list[float]]:
    """The centres and tilts of ovals that stand where the constraint graph's nodes do."""
    longest = max(map(len, layout.problem.domains.values()), default=1)
    half_length = longest * (TOKEN + 3) / 2 + _PADDING
    half_width = widest(map(tokens.text, tokens.labels.names), bold=True) / 2 + 12
    margin = Size(max(min(half_length, 50), half_width) + _NAME_ROOM.width, half_length + 10)
    if _name_width(layout) > _LONGEST_NAME_BESIDE:  # it goes above or below
        margin = Size(max(margin.width, _name_width(layout) / 2), half_length + 26)
    side = min(2 * half_length, 70)
    points = layout.points(_inner(frame, margin), [Size(side, side)] * layout.count)
    angles = [
        _open_angle([phase(points[other] - point) for other in others])
        for point, others in zip(points, layout.neighbours, strict=True)
    ]
    return [point + complex(*margin) for point in points], angles


def _name_width(layout: Layout) -> float:
    """With room for its place in the order."""
    return widest(map(oval_name, layout.problem.variables), NAME_SIZE, bold=True) + 28


def _inner(frame: Size, margin: Size) -> Size:
    return Size(max(frame.width - 2 * margin.width, 9), max(frame.height - 2 * margin.height, 9))


def _oval(
    centre: Point, count: int, width: float, angle: float, inward: Point | None, pitch: float
) -> Oval:
    angle = (angle + 45) % 180 - 45  # values read rightwards or downwards
    dx, dy = pitch * cos(radians(angle)), pitch * sin(radians(angle))
    middle = max(count - 1, 0) / 2
    tokens = [
        pill(centre[0] + (i - middle) * dx, centre[1] + (i - middle) * dy, width, TOKEN)
        for i in range(count)
    ]
    length, girth = 2 * middle * pitch + TOKEN + 2 * _PADDING, width + 2 * _PADDING
    radius = TOKEN / 2 + _PADDING
    body = Box(*centre, length, girth, "oval", radius=radius, angle=angle, layer=GROUND)
    return Oval(body, tokens, inward)


def _open_angle(bearings: list[float]) -> float:
    """The tilt at which the oval shows its side, and not its end, to its neighbours."""

    def awkwardness(angle: int) -> float:
        crowding = sum(1 / (sin(bearing - radians(angle)) ** 2 + 0.08) for bearing in bearings)
        return round(crowding * (1.05 if angle % 90 else 1), 5)

    return min(range(0, 180, 15), key=awkwardness)


def _are_apart(boxes: list[Box], gap: float) -> bool:
    return all(
        clearance(points, other, enough=gap) == gap
        for place, points in enumerate(map(outline, boxes), 1)
        for other in boxes[place:]
    )
