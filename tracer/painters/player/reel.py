"""A scene and its steps, as `Pane` in pane.js reads them."""

import re
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cache, partial
from typing import Any

from ...scene.changes import Sprite, difference
from ...scene.shapes import HIDDEN, UNSEEN, Box, Line, Look, Looks, Scene, Shape, Text, at_rest
from ..svg import ANCHORS, geometry
from ..typesetting import alignment
from .digits import digits_of, packed, pooled

_HUNDREDTHS = re.compile(r"(?<=\.\d)\d")
_FOLLOWED = ("current", "withdrawn", "new-cross", "new-rejection", "open-fold", "conflict-set")
_ZERO = digits_of(0)


def packed_scene(scene: Scene, last_step: int, follows: bool) -> dict[str, Any]:
    """A pane that `follows` keeps in sight the shape that each step is about."""
    reel = _Reel()
    frames = "".join(reel.frames(scene, last_step))
    left, top = scene.bounds[:2]
    rank = {shape: place for place, shape in enumerate(scene.shapes)}
    from_the_back = sorted(reel.ids, key=lambda shape: (shape.layer, rank.get(shape, len(rank))))
    roles, picks = pooled(role for role, _ in reel.styles)
    return {
        "size": [round(side, 1) for side in scene.size],
        "shapes": [_packed_shape(shape.moved(-left, -top, 1)) for shape in reel.ids],
        "order": "".join(map(reel.ids.__getitem__, from_the_back)),
        "roles": roles,
        "looks": [packed(picks), "\t".join(text for _, text in reel.styles)],
        "frames": frames,
        "followed": _FOLLOWED if follows else None,
    }


class _Reel:
    """Packs frames as they come, since a film of them all would be large. Shapes and looks are
    numbered as they are met."""

    def __init__(self) -> None:
        self.ids: dict[Shape, str] = {}
        self.styles = {(HIDDEN, ""): _ZERO}

    def frames(self, scene: Scene, last_step: int) -> Iterator[str]:
        """Each is its number of changes, and for each a shape, a look, and how far back its cause
        lies."""
        now: dict[Shape, Look] = {}
        poses: dict[Sprite, Hashable] = {}
        gesture = cache(partial(self._gesture, cache(Sprite.looks)))
        for step, changes in enumerate(scene.changes(range(last_step + 1))):
            if not step:
                changes = {shape: at_rest(shape) for shape in scene.shapes} | changes
            count, text = 0, ""
            for thing, new in changes.items():
                back = digits_of(step - cause + 1) if (cause := new[-1]) else _ZERO
                if type(thing) is Sprite:
                    shapes, pieces = gesture(thing, poses.get(thing), new[0])
                    poses[thing] = new[0]
                    count += shapes
                    text += back.join(pieces)
                elif new != now.get(thing, UNSEEN):
                    now[thing] = new
                    count += 1
                    text += self._code(thing, new) + back
            yield digits_of(count) + text

    def _gesture(
        self, draw: Callable[..., Looks], sprite: Sprite, before: Hashable, after: Hashable
    ) -> tuple[int, tuple[str, ...]]:
        """How many shapes change between these poses; and their code, cut where the cause goes."""
        any_cause = 1  # it only shows which looks take one
        looks = difference(draw(sprite, before, any_cause), draw(sprite, after, any_cause))
        codes = [self._code(s, look) + (" " if look.cause else _ZERO) for s, look in looks.items()]
        return len(looks), tuple("".join(codes).split(" "))

    def _code(self, shape: Shape, look: Look) -> str:
        ids, styles, style = self.ids, self.styles, look[:2]
        index = ids.get(shape) or ids.setdefault(shape, digits_of(len(ids)))
        return index + (styles.get(style) or styles.setdefault(style, digits_of(len(styles))))


def packed_samples(samples: Iterable[tuple[str, list[Shape]]]) -> list[Any]:
    return [
        [meaning, [[*at_rest(shape)[:2], _packed_shape(shape)] for shape in shapes]]
        for meaning, shapes in samples
    ]


def _packed_shape(shape: Shape) -> list[Any]:
    """Its outline and a point on it; and for text: the size, the anchor and a click key."""
    outline = (
        "" if isinstance(shape, Text) else _HUNDREDTHS.sub("", geometry(shape)).replace('"', "`")
    )
    if isinstance(shape, Line):
        return [outline, *map(round, shape.points[0]), *([0, "", shape.key] if shape.key else [])]
    place = [round(length, 1) for length in (shape.x, shape.y, shape.size)]
    key = [shape.key] if isinstance(shape, Box) and shape.key else []
    return [outline, *place, ANCHORS[alignment(shape)], *key]
