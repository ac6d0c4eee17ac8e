"""Two ways for a view to say what a step changes: by sprites, and in layers."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from .shapes import Changes, Looks, at_rest

PoseAndCause: TypeAlias = tuple[Hashable, int]
AT_REST: PoseAndCause = None, 0


@dataclass(eq=False)
class Sprite:
    """Shapes that change together, such as a value and its cross, and belong to nothing else.

    `draw` is given a pose and its cause, and lists those that are not at rest. It only hands the
    cause on, so a long run need not draw a pose that it has met before.
    """

    draw: Callable[[Any, int], Looks]

    def looks(self, pose: Hashable, cause: int) -> Looks:
        return {} if pose is None else self.draw(pose, cause)


def difference(before: Looks, after: Looks) -> Looks:
    """What takes a sprite from one drawing to another. A cause always counts as new."""
    changed = {shape: at_rest(shape) for shape in before if shape not in after}
    return changed | {s: look for s, look in after.items() if look.cause or look != before.get(s)}


def drawn_out(frames: Iterable[Changes]) -> Iterator[Looks]:
    """A scene's changes, with the looks of each sprite in place of its pose."""
    drawn: dict[Sprite, Looks] = {}
    for changes in frames:
        looks: Looks = {}
        for thing, change in changes.items():
            if isinstance(thing, Sprite):
                before, drawn[thing] = drawn.get(thing, {}), thing.looks(*change)
                looks |= difference(before, drawn[thing])
            else:
                looks[thing] = change
        yield looks


class Layers:
    """For views that list just the shapes that are not at rest: in parts, which have no shape in
    common and stay until they are replaced, and in a top layer that lasts one step."""

    def __init__(self) -> None:
        self.parts: dict[Hashable, Looks] = {}
        self.below: Looks = {}
        self.top: Looks = {}

    def changed(self, parts: Mapping[Hashable, Looks], top: Looks) -> Looks:
        """The looks that may differ from those of the step before."""
        below, changed = self.below, Looks()
        for key, looks in parts.items():
            for shape in self.parts.get(key, ()):
                if shape not in looks:
                    del below[shape]
                    changed[shape] = at_rest(shape)
            self.parts[key] = looks
            changed.update(looks)
            below.update(looks)
        for shape in self.top:
            changed[shape] = below.get(shape) or at_rest(shape)
        self.top = top
        changed.update(top)
        return changed
