"""Views side by side on a 16:9 frame, under a title and over the step's sentence."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import ceil
from typing import NamedTuple

from ..model.names import counted, label
from ..replay.history import History
from ..replay.state import State
from ..scene.film import Film
from ..scene.shapes import GROUND, SLIDE, Box, Scene, Size, Text
from ..scene.text import LINE_HEIGHT, SMALL, fitted, text_width, widest
from ..views.catalogue import VIEWS, Request

MARGIN, GUTTER = 26, 22
_TITLE_BAND, _CAPTION_BAND = 56, 66
_MOST_ZOOM = 1.45
_Placed = dict[str, tuple[Scene, float]]


@dataclass(frozen=True)
class Framing:
    """What goes round the picture. A title of None is the usual one; "" is none."""

    title: str | None = None
    caption: bool = True
    crop: bool = False

    @property
    def has_title(self) -> bool:
        return not self.crop if self.title is None else bool(self.title)

    @property
    def room(self) -> Size:
        top = _TITLE_BAND if self.has_title else 16
        bottom = _CAPTION_BAND + 6 if self.caption else 16
        return Size(SLIDE.width - 2 * MARGIN, SLIDE.height - top - bottom)


class Picture(NamedTuple):
    """The views, and for each frame the words that go with them."""

    film: Film
    captions: Sequence[str]
    counts: Sequence[str] = ()


def counts_text(history: History, state: State) -> str:
    counts = [counted(state.nodes, "node"), counted(state.assignments, "assignment")]
    if history.checks is not None:
        counts.append(counted(history.checks[state.step], "check"))
    return ", ".join(counts)


def panes(request: Request, views: Sequence[str], steps: Sequence[int], spread: bool) -> Film:
    """The views in a row, or in two if they are more than three."""
    per_row = len(views) if len(views) <= 3 else ceil(len(views) / 2)
    groups = [views[start : start + per_row] for start in range(0, len(views), per_row)]
    room = Size(request.room.width, (request.room.height + GUTTER) / len(groups) - GUTTER)
    rows = [_row(replace(request, room=room), group, steps, spread) for group in groups]
    width = max(row.size.width for row in rows)
    film = Film.blank(Size(width, sum(r.size.height + GUTTER for r in rows) - GUTTER), len(steps))
    y = 0.0
    for row in rows:
        film.paste(row, (width - row.size.width) / 2, y)
        y += row.size.height + GUTTER
    return film


def _shared_out(request: Request, views: Sequence[str], tree_share: float) -> _Placed:
    """Each view's scene and scale. What one leaves of its share goes to the next."""
    room = request.room
    left_over = room.width - GUTTER * (len(views) - 1)
    placed: _Placed = {}
    for name in (name for name in VIEWS if name in views):
        is_last = len(placed) == len(views) - 1
        share = left_over / (len(views) - len(placed))
        share *= tree_share if name == "tree" and not is_last else 1
        scene = VIEWS[name](replace(request, room=Size(share, room.height)))
        if not is_last:  # rather take from the next view than shrink
            share = max(share, min(scene.size.width, 1.4 * share))
        scale = min(share / scene.size.width, room.height / scene.size.height, _MOST_ZOOM)
        placed[name] = scene, scale
        left_over -= scene.size.width * scale
    return placed


def _least_scale(placed: _Placed) -> float:
    return min(scale for _, scale in placed.values())


def _row(request: Request, views: Sequence[str], steps: Sequence[int], spread: bool) -> Film:
    room, placed = request.room, _shared_out(request, views, 1)
    if _least_scale(placed) < 1 and "tree" in views and {"graph", "matching"} & {*views}:
        # A tree can fold, and the others cannot.
        narrower = _shared_out(request, views, 0.62)
        placed = narrower if _least_scale(narrower) >= 1 else placed
    left_over = room.width + GUTTER - sum(s.size.width * k + GUTTER for s, k in placed.values())
    slack = min(left_over / (len(views) + 1), 70) if spread else 0
    height = max(scene.size.height * scale for scene, scale in placed.values())
    film, x = Film.blank(room, len(steps)), 0.0
    for scene, scale in map(placed.__getitem__, views):
        film.paste(Film.of(scene, steps), x, (height - scene.size.height * scale) / 2, scale)
        x += scene.size.width * scale + GUTTER + slack
    film.size = Size(x - GUTTER - slack, height)
    return film


def framed(picture: Picture, framing: Framing, usual_title: str) -> Film:
    title = label(framing.title or usual_title) if framing.has_title else ""
    if framing.crop:
        film = _cropped(picture.film.trimmed(), title, picture.captions if framing.caption else [])
    else:
        film = _on_a_slide(picture.film, framing, title, picture.captions, picture.counts)
    film.captions = picture.captions
    return film


def _on_a_slide(
    picture: Film, framing: Framing, title: str, captions: Sequence[str], counts: Sequence[str]
) -> Film:
    film, room = Film.blank(SLIDE, len(picture.frames)), framing.room
    top = _TITLE_BAND if framing.has_title else 16
    scale = min(room.width / picture.size.width, room.height / picture.size.height, 1)
    x, y = (
        (SLIDE.width - picture.size.width * scale) / 2,
        (room.height - picture.size.height * scale) / 2,
    )
    film.paste(picture, x, top + y, scale)
    if title:
        width = room.width - widest(counts, 13) - 20
        (text,), size = fitted([title], width, [(21, 1), (18, 1), (15, 2)], bold=True)
        film.add(Text(MARGIN, 29, text, "name", size, "left"))
        if counts:
            film.add(Text(SLIDE.width - MARGIN, 30, "", "note", 13, "right"), counts)
    if framing.caption:
        middle = SLIDE.height - _CAPTION_BAND / 2
        film.add(Box(SLIDE.width / 2, middle, SLIDE.width, _CAPTION_BAND, "band", layer=GROUND))
        texts, size = fitted(captions, room.width, [(18, 2), (16, 2), (14, 3), (SMALL, 4)])
        film.add(Text(MARGIN, middle, "", "text", size, "left"), texts)
    return film


def _cropped(picture: Film, title: str, captions: Sequence[str]) -> Film:
    words = max(widest(captions, 14), text_width(title, 18, bold=True))
    width = max(picture.size.width, min(words + 2, 380))
    top = 34 if title else 0
    texts, size = fitted(captions, width, [(14, 6)])
    lines = max((text.count("\n") + 1 for text in texts), default=0)
    bottom = lines * size * LINE_HEIGHT + 10 if lines else 0
    film = Film.blank(Size(width + 8, top + picture.size.height + bottom + 8), len(picture.frames))
    film.paste(picture, (width - picture.size.width) / 2 + 4, top + 4)
    if title:
        (text,), title_size = fitted([title], width, [(18, 1), (14, 1), (SMALL, 2)], bold=True)
        film.add(Text(width / 2 + 4, 18, text, "name", title_size))
    if texts:
        film.add(Text(width / 2 + 4, film.size.height - bottom / 2, "", "text", size), texts)
    return film
