"""Shapes that never move, and the looks they take from step to step.

Lengths are in points, and y runs downwards.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from math import cos, radians, sin
from typing import Any, NamedTuple, TypeAlias, TypeVar

from .text import SMALL, text_height, text_width

Point: TypeAlias = tuple[float, float]
HIDDEN = "hidden"
NEUTRAL = "any"  # a paint that stands for whichever colour a value has
BOLD_ROLES = ("name", "row-name", "heading", "alarm")
# Layers, from the back.
GROUND, LINES, ACCENTS, NODES, MARKS = range(5)


class Size(NamedTuple):
    width: float
    height: float


SLIDE = Size(960, 540)


class Bounds(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def size(self) -> Size:
        return Size(self.right - self.left, self.bottom - self.top)

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2


class Look(NamedTuple):
    """A shape at one step. The theme styles the `role`; `cause` is the step that explains it."""

    role: str
    text: str = ""
    cause: int = 0


UNSEEN = Look(HIDDEN)


@dataclass(eq=False, kw_only=True)
class _Named:
    """For formats in which a person goes on working."""

    group: str = ""  # its view; or "title", "counts", "caption" or "key"
    name: str = ""  # the variable that it stands for, or the step of its node in a tree


@dataclass(eq=False)
class Box(_Named):
    """A rectangle about (x, y), rounded perhaps as far as a circle, with its text in the middle."""

    x: float
    y: float
    width: float
    height: float
    role: str = HIDDEN
    text: str = ""
    radius: float = 0
    angle: float = 0
    size: float = SMALL
    layer: int = NODES
    key: str = ""  # what a click on it stands for

    def bounds(self) -> Bounds:
        along, across = abs(cos(radians(self.angle))), abs(sin(radians(self.angle)))
        w, h = self.width / 2 - self.radius, self.height / 2 - self.radius
        dx, dy = w * along + h * across + self.radius, w * across + h * along + self.radius
        return Bounds(self.x - dx, self.y - dy, self.x + dx, self.y + dy)

    def moved(self, dx: float, dy: float, scale: float) -> "Box":
        twin = _twin(self)
        twin.x, twin.y, twin.size = self.x * scale + dx, self.y * scale + dy, self.size * scale
        twin.width, twin.height = self.width * scale, self.height * scale
        twin.radius = self.radius * scale
        return twin

    @property
    def is_circle(self) -> bool:
        return self.width == self.height and self.radius >= self.width / 2 - 1e-6


@dataclass(eq=False)
class Line(_Named):
    """A line through points; with `curved`, the cubic Bézier curve of four."""

    points: Sequence[Point]
    role: str = HIDDEN
    curved: bool = False
    closed: bool = False
    layer: int = LINES
    key: str = ""  # what a click on it means

    def bounds(self) -> Bounds:
        xs, ys = zip(*self.points, strict=True)
        return Bounds(min(xs), min(ys), max(xs), max(ys))

    def moved(self, dx: float, dy: float, scale: float) -> "Line":
        twin = _twin(self)
        twin.points = [(x * scale + dx, y * scale + dy) for x, y in self.points]
        return twin


@dataclass(eq=False)
class Text(_Named):
    """Lines of text, centred vertically on y."""

    x: float
    y: float
    text: str = ""
    role: str = "text"
    size: float = SMALL
    align: str = "center"
    layer: int = MARKS

    @classmethod
    def blank(cls, x: float, y: float, align: str = "left") -> "Text":
        """A place that is empty until a look writes in it."""
        return cls(x, y, "", HIDDEN, align=align)

    def bounds(self) -> Bounds:
        width = text_width(self.text, self.size, bold=self.role in BOLD_ROLES)
        half = text_height(self.text, self.size) / 2
        left = self.x - width * {"left": 0, "center": 0.5, "right": 1}[self.align]
        return Bounds(left, self.y - half, left + width, self.y + half)

    def moved(self, dx: float, dy: float, scale: float) -> "Text":
        twin = _twin(self)
        twin.x, twin.y, twin.size = self.x * scale + dx, self.y * scale + dy, self.size * scale
        return twin


Shape: TypeAlias = Box | Line | Text
Looks: TypeAlias = dict[Shape, Look]
AnyShape = TypeVar("AnyShape", Box, Line, Text)
Changes: TypeAlias = dict[Any, Any]  # for a shape its Look, and for a sprite its PoseAndCause


def _twin(shape: AnyShape) -> AnyShape:
    """Several times as fast as `copy` or `replace`."""
    twin = object.__new__(type(shape))
    vars(twin).update(vars(shape))
    return twin


def painted(role: str, colour: str) -> str:
    """The role of something that stands for a colour."""
    return f"{role}--{colour}"


def unpainted(role: str) -> str:
    return role.partition("--")[0]


def paint_of(role: str) -> str:
    return role.partition("--")[2]


def at_rest(shape: Shape) -> Look:
    text = "" if isinstance(shape, Line) else shape.text
    return UNSEEN if shape.role == HIDDEN and not text else Look(shape.role, text)


def bounds_of(shapes: Iterable[Shape], margin: float = 0) -> Bounds:
    every = [shape.bounds() for shape in shapes] or [Bounds(0, 0, 1, 1)]
    left, top, right, bottom = zip(*every, strict=True)
    return Bounds(min(left) - margin, min(top) - margin, max(right) + margin, max(bottom) + margin)


@dataclass
class Scene:
    """What a view gives: its shapes, and for a rising series of steps the looks that may change.

    A look may name a shape that is not in `shapes`, if that lies inside them and rests hidden.
    """

    shapes: list[Shape]
    changes: Callable[[Sequence[int]], Iterable[Changes]]
    bounds: Bounds = field(init=False)

    def __post_init__(self) -> None:
        self.bounds = bounds_of(self.shapes, margin=2)

    @property
    def size(self) -> Size:
        return self.bounds.size
