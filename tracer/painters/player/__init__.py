"""Films as one self-contained web page. The scripts beside this file play them."""

import json
import re
from collections.abc import Hashable, Iterable, Iterator
from html import escape
from pathlib import Path
from typing import Any

from ...scene.film import Film
from ...scene.shapes import Box, Line, Shape, Text, unpainted
from ..svg import ANCHORS, font_stack, geometry, lettering, paint
from ..theme import Theme
from ..typesetting import alignment

_SCRIPTS = ("camera.js", "pane.js", "snapshot.js", "quiz.js", "host.js", "player.js")
_FOLLOWED = ("current", "withdrawn", "new-cross", "open-fold", "conflict-set")


def page(title: str, data: dict[str, Any], roles: set[str], light: Theme, dark: Theme) -> str:
    def source(name: str) -> str:
        return (Path(__file__).parent / name).read_text("utf-8")

    parts = {
        "title": escape(title),
        "style": "\n".join(
            [source("player.css"), *_rules(light, ".light", roles), *_rules(dark, ".dark", roles)]
        ),
        # Without a "<", no name can end the script element.
        "data": json.dumps(data, separators=(",", ":")).replace("<", "\\u003c"),
        "script": "\n".join(map(source, _SCRIPTS)),
    }
    return re.sub(r"\{\{(\w+)\}\}", lambda match: parts[match[1]], source("page.html"))


def pooled(items: Iterable[Hashable]) -> dict[str, list[Any]]:
    """The distinct items once each, and for every item its place among them."""
    places: dict[Hashable, int] = {}
    picks = [places.setdefault(item, len(places)) for item in items]
    return {"pool": list(places), "picks": picks}


def packed_film(film: Film, follows: bool) -> dict[str, Any]:
    """Each frame is a flat list of pairs: a shape's id, and its look's place in `looks`."""
    looks = pooled(look for frame in film.frames for look in frame.values())
    picks = iter(looks["picks"])
    focus = [
        next(
            (index for index, look in reversed(frame.items()) if unpainted(look.role) in _FOLLOWED),
            -1,
        )
        for frame in film.frames
    ]
    return {
        "size": [round(side, 1) for side in film.size],
        "shapes": [_packed_shape(shape) for shape in film.shapes],
        "looks": looks["pool"],
        "frames": [[n for index in frame for n in (index, next(picks))] for frame in film.frames],
        "focus": focus if follows else None,
    }


def _packed_shape(shape: Shape) -> list[Any]:
    """Its outline, its left and right edges, and for text: x, y, size, anchor and click key."""
    bounds = shape.bounds()
    outline = "" if isinstance(shape, Text) else geometry(shape).replace('"', "'")
    packed: list[Any] = [outline, round(bounds.left), round(bounds.right)]
    if isinstance(shape, Line):
        return [*packed, *(round(side) for side in shape.points[0])]
    packed += [
        round(shape.x, 1),
        round(shape.y, 1),
        round(shape.size, 1),
        ANCHORS[alignment(shape)],
    ]
    return [*packed, shape.key] if isinstance(shape, Box) and shape.key else packed


def _rules(theme: Theme, scope: str, roles: set[str]) -> Iterator[str]:
    def declarations(properties: dict[str, str]) -> str:
        return "{" + ";".join(f"{name}:{value}" for name, value in properties.items()) + "}"

    names = ("paper", "ink", "muted", "assigned", "current", "danger", "solved")
    colours = {f"--{name}": getattr(theme, name) for name in names}
    yield scope + declarations(colours | {"--font": font_stack(theme)})
    for role, style in ((r, style) for r, style in theme.styles.items() if r in roles):
        yield f"{scope} g.{role}{declarations(paint(style))}"
        yield f"{scope} g.{role} text{declarations(lettering(style))}"
