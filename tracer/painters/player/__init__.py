"""Scenes as one self-contained web page. The scripts beside this file play them."""

import json
import re
from collections.abc import Hashable, Iterable, Iterator
from functools import cache
from html import escape
from pathlib import Path
from typing import Any, TypeVar

from ...scene.shapes import HIDDEN, UNSEEN, Box, Line, Look, Scene, Shape, Text, at_rest
from ..svg import ANCHORS, font_stack, geometry, lettering, paint
from ..theme import Theme
from ..typesetting import alignment

Item = TypeVar("Item", bound=Hashable)
_SCRIPTS = (
    "camera",
    "pane",
    "layout",
    "key",
    "snapshot",
    "picking",
    "quiz",
    "frame",
    "track",
    "player",
)
_LIVE_SCRIPTS = ("editor", "steering", "live")
_HUNDREDTHS = re.compile(r"(?<=\.\d)\d")
_FOLLOWED = ("current", "withdrawn", "new-cross", "new-rejection", "open-fold", "conflict-set")
# Digits that need no escape in JSON or HTML. Those of the second half say that more follow.
_DIGITS = [chr(code) for code in range(35, 127) if chr(code) not in "&'<\\"]
_BASE, _ZERO = len(_DIGITS) // 2, _DIGITS[0]


def source(name: str) -> str:
    return (Path(__file__).parent / name).read_text("utf-8")


def with_style(data: dict[str, Any], light: Theme, dark: Theme) -> dict[str, Any]:
    """The data, with the style sheet for the roles that its panes use."""
    panes = [pane for track in data["tracks"] for pane in track["panes"].values()]
    roles = {role for pane in panes for role in pane["roles"]}
    roles |= {role for pane in panes for _, shapes in pane["key"] for role, _, _ in shapes}
    style = "\n".join([*_rules(light, ".light", roles), *_rules(dark, ".dark", roles)])
    return data | {"style": style, "digits": "".join(_DIGITS)}


def page(data: dict[str, Any], host: str = "") -> str:
    """`host` is a script that connects the page to Python; with one, it has the live controls."""
    text = json.dumps(data, separators=(",", ":"), ensure_ascii=False)
    sheets = ["player", "live"] if host else ["player"]
    scripts = [*_SCRIPTS, *(_LIVE_SCRIPTS if host else ())]
    parts = {
        "title": escape(data["title"]),
        "style": "\n".join(source(f"{name}.css") for name in sheets),
        "live": source("live.html") if host else "",
        "data": text.replace("<", "\\u003c"),  # without a "<", no name can end the script element
        "script": "\n".join([*(source(f"{name}.js") for name in scripts), host]),
    }
    return re.sub(r"\{\{(\w+)\}\}", lambda match: parts[match[1]], source("page.html"))


def packed(numbers: Iterable[int]) -> str:
    """Whole numbers from 0, in a character or two each. `unpacked` in pane.js reads them."""
    return "".join(map(_digits_of, numbers))


@cache
def _digits_of(number: int) -> str:
    rest, digit = divmod(number, _BASE)
    return _DIGITS[_BASE + digit] + _digits_of(rest) if rest else _DIGITS[digit]


def pooled(items: Iterable[Item]) -> tuple[list[Item], list[int]]:
    """The distinct items once each, and for every item its place among them."""
    places: dict[Item, int] = {}
    picks = [places.setdefault(item, len(places)) for item in items]
    return list(places), picks


def packed_scene(scene: Scene, last_step: int, follows: bool) -> dict[str, Any]:
    """A pane that `follows` keeps in sight the shape that each step is about."""
    ids: dict[Shape, str] = {}
    places = {(HIDDEN, ""): _ZERO}
    frames = "".join(_packed_frames(scene, last_step, ids, places))
    left, top = scene.bounds[:2]
    rank = {shape: place for place, shape in enumerate(scene.shapes)}
    from_the_back = sorted(ids, key=lambda shape: (shape.layer, rank.get(shape, len(rank))))
    roles, picks = pooled(role for role, _ in places)
    return {
        "size": [round(side, 1) for side in scene.size],
        "shapes": [_packed_shape(shape.moved(-left, -top, 1)) for shape in ids],
        "order": "".join(map(ids.__getitem__, from_the_back)),
        "roles": roles,
        "looks": [packed(picks), "\t".join(text for _, text in places)],
        "frames": frames,
        "followed": _FOLLOWED if follows else None,
    }


def _packed_frames(
    scene: Scene, last_step: int, ids: dict[Shape, str], places: dict[tuple[str, str], str]
) -> Iterator[str]:
    """As they come, since a film of them all would be large. A frame is its number of changes,
    and for each a shape, a look, and how far back its cause lies. It numbers what it meets."""
    now: dict[Shape, Look] = {}
    for step, looks in enumerate(scene.changes(range(last_step + 1))):
        if not step:
            looks = {shape: at_rest(shape) for shape in scene.shapes} | dict(looks)
        changes = []
        for shape, look in looks.items():
            if now.get(shape, UNSEEN) != look:
                now[shape], style, cause = look, look[:2], look[2]
                index = ids.get(shape) or ids.setdefault(shape, _digits_of(len(ids)))
                place = places.get(style) or places.setdefault(style, _digits_of(len(places)))
                changes.append(index + place + (_digits_of(step - cause + 1) if cause else _ZERO))
        yield _digits_of(len(changes)) + "".join(changes)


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


def _rules(theme: Theme, scope: str, roles: set[str]) -> Iterator[str]:
    def declarations(properties: dict[str, str]) -> str:
        return "{" + ";".join(f"{name}:{value}" for name, value in properties.items()) + "}"

    names = ("paper", "ink", "muted", "assigned", "current", "danger", "solved")
    colours = {f"--{name}": getattr(theme, name) for name in names}
    yield scope + declarations(colours | {"--font": font_stack(theme)})
    for role, style in ((r, style) for r, style in theme.styles.items() if r in roles):
        yield f"{scope} g.{role}{declarations(paint(style))}"
        yield f"{scope} g.{role} text{declarations(lettering(style))}"
