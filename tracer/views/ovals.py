"""The geometry of a matching diagram: an oval of values for each variable."""

from dataclasses import dataclass
from math import atan2, cos, degrees, radians, sin, sqrt

import numpy as np

from ..model.names import Value
from ..scene.geometry import Array, clearance, outline, pill
from ..scene.shapes import GROUND, Box, Point, Size
from ..scene.text import widest
from .labels import name_of, value_names
from .layout import Layout, ring_corners
from .roles import click_key

TOKEN = 21.0
_PADDING = 5.0
_NAME_ROOM = Size(36, 19)


@dataclass
class Oval:
    outline: Box
    tokens: dict[Value, Box]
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


def arrange(layout: Layout, room: Size) -> Arrangement:
    """Fill the room, with values as large as leaves clear space. The frame may exceed the room."""
    if layout.count > 40:
        longest = max(map(len, layout.problem.domains.values()))
        side = sqrt(layout.count * 1.5) * (longest * (TOKEN + 3) + 70)
        return _arranged(layout, Size(side * 1.3, side))
    for zoom in (1.45, 1.3, 1.15, *(0.88**n for n in range(40))):
        result = _arranged(layout, Size(room.width / zoom, room.height / zoom))
        wanted = max(42 if zoom > 1 else 22, _name_width(layout) * 0.6)  # for the name between
        if _least_gap(result.bodies) >= (0 if layout.suits_a_ring and zoom <= 1 else wanted):
            break
    return result


def _arranged(layout: Layout, frame: Size) -> Arrangement:
    problem = layout.problem
    names = value_names(problem)
    inwards: list[Point | None] = [None] * layout.count
    if layout.suits_a_ring:
        margin = Size(_NAME_ROOM.width - 14, _NAME_ROOM.height + TOKEN / 2 + _PADDING + 5)
        sizes = [*map(len, problem.domains.values()), *[1] * len(layout.hubs)]
        area = _inner(frame, margin)
        # A flat ring would send lines along its ovals, so it is only as wide as it needs to be.
        width = min(
            area.width, max(1.35 * area.height, (sum(sizes) + len(sizes)) * 17 - area.height)
        )
        corners = ring_corners([size + 1.5 for size in sizes], Size(width, area.height))
        corners += ((area.width - width) / 2, 0)
        sides = np.roll(corners, -1, axis=0) - corners
        points = corners + sides / 2
        angles = [degrees(atan2(dy, dx)) for dx, dy in sides]
        inwards = [(-sin(radians(angle)), cos(radians(angle))) for angle in angles]
    else:
        half = max(map(len, problem.domains.values()), default=1) * (TOKEN + 3) / 2 + _PADDING
        widest_value = widest(names.values(), bold=True) / 2 + 12
        margin = Size(max(min(half, 50), widest_value) + _NAME_ROOM.width, half + 10)
        if _name_width(layout) > 80:  # a long name goes above or below
            margin = Size(max(margin.width, _name_width(layout) / 2), half + 26)
        points = layout.points(_inner(frame, margin))
        angles = [_open_angle(points[list(layout.graph[n])] - points[n]) for n in layout.graph]
    points = points + np.array(margin)

    ovals = []
    for node, (variable, values) in enumerate(problem.domains.items()):
        width = widest((names[value] for value in values), bold=True)
        x, y = map(float, points[node])
        if width > TOKEN - 3:  # words are stacked
            oval = _oval((x, y), values, width + 12, 90, None)
        else:
            oval = _oval((x, y), values, TOKEN, angles[node], inwards[node])
        oval.outline.key = click_key(problem, variable)
        for place, (value, token) in enumerate(oval.tokens.items()):
            token.text, token.key = names[value], f"{oval.outline.key}.{place}"
        ovals.append(oval)
    hubs = [Box(float(x), float(y), 28, 22, "hub", radius=2) for x, y in points[len(ovals) :]]
    return Arrangement(ovals, hubs, frame)


def _name_width(layout: Layout) -> float:
    return widest(map(name_of, layout.problem.variables), 14, bold=True) + 28


def _inner(frame: Size, margin: Size) -> Size:
    return Size(max(frame.width - 2 * margin.width, 9), max(frame.height - 2 * margin.height, 9))


def _oval(
    centre: Point, values: tuple[Value, ...], width: float, angle: float, inward: Point | None
) -> Oval:
    angle = (angle + 45) % 180 - 45  # values read rightwards or downwards
    pitch = TOKEN + (2 if inward else 4)
    dx, dy = pitch * cos(radians(angle)), pitch * sin(radians(angle))
    middle = max(len(values) - 1, 0) / 2
    tokens = {
        value: pill(
            centre[0] + (i - middle) * dx, centre[1] + (i - middle) * dy, width, TOKEN, "value"
        )
        for i, value in enumerate(values)
    }
    length, girth = 2 * middle * pitch + TOKEN + 2 * _PADDING, width + 2 * _PADDING
    body = Box(
        *centre, length, girth, "oval", radius=TOKEN / 2 + _PADDING, angle=angle, layer=GROUND
    )
    return Oval(body, tokens, inward)


def _open_angle(directions: Array) -> float:
    """The tilt at which the oval shows its side, and not its end, to its neighbours."""
    bearings = np.arctan2(directions[:, 1], directions[:, 0])

    def awkwardness(angle: int) -> float:
        crowding = (1 / (np.sin(bearings - radians(angle)) ** 2 + 0.08)).sum()
        return round(float(crowding) * (1.05 if angle % 90 else 1), 5)

    return min(range(0, 180, 15), key=awkwardness)


def _least_gap(boxes: list[Box]) -> float:
    gaps = (clearance(outline([box]), boxes[i + 1 :]).min() for i, box in enumerate(boxes[:-1]))
    return float(min(gaps, default=99))
