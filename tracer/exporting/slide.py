"""A picture on a 16:9 frame: under a title, and over its key and the step's sentence."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..model.mathematics import written
from ..model.names import counted
from ..replay.history import History
from ..replay.state import State
from ..scene.film import Film
from ..scene.shapes import GROUND, SLIDE, Box, Size, Text
from ..scene.text import SMALL, fitted, text_height, text_width, widest
from ..views.key import LINE, key_for

MARGIN = 26
_TITLE_BAND, _CAPTION_BAND, _BARE_EDGE = 50, 58, 14
_CROP_MARGIN = 4
_LEAST_CROPPED_WIDTH = 380  # if there are words to fill it


@dataclass(frozen=True)
class Framing:
    """What goes round the picture. A title of None is the usual one; "" is none."""

    title: str | None = None
    caption: bool = True
    crop: bool = False
    key: bool = True

    @property
    def has_title(self) -> bool:
        return not self.crop if self.title is None else bool(self.title)

    @property
    def top(self) -> float:
        return _TITLE_BAND if self.has_title else _BARE_EDGE

    @property
    def room(self) -> Size:
        bottom = (_CAPTION_BAND + 4 if self.caption else _BARE_EDGE) + (LINE + 4) * self.key
        return Size(SLIDE.width - 2 * MARGIN, SLIDE.height - self.top - bottom)


class Picture(NamedTuple):
    """The views, and for each frame the words that go with them."""

    film: Film
    captions: Sequence[str]
    counts: Sequence[str] = ()


def counts_text(history: History, state: State) -> str:
    counts = [counted(state.nodes, "node"), counted(state.assignments, "assignment")]
    if not history.method.searches:
        counts = [counted(state.revisions, "revision")]
    if history.checks is not None:
        counts.append(counted(history.checks[state.step], "check"))
    return ", ".join(counts)


def framed(picture: Picture, framing: Framing, usual_title: str) -> Film:
    title = written(framing.title or usual_title) if framing.has_title else ""
    film = (_cropped if framing.crop else _on_a_slide)(picture, framing, title)
    film.captions = picture.captions
    return film


def _on_a_slide(picture: Picture, framing: Framing, title: str) -> Film:
    views, room = picture.film, framing.room
    film = Film.blank(SLIDE, len(views.frames))
    scale = min(room.width / views.size.width, room.height / views.size.height, 1)
    x, y = (
        (SLIDE.width - views.size.width * scale) / 2,
        (room.height - views.size.height * scale) / 2,
    )
    film.paste(views, x, framing.top + y, scale)
    if framing.key:
        film.paste(key_for(views, room.width), MARGIN, framing.top + room.height + 5)
    if title:
        width = room.width - widest(picture.counts, 13) - 20
        (text,), size = fitted([title], width, [(21, 1), (18, 1), (15, 2), (SMALL, 3)], bold=True)
        film.add(Text(MARGIN, _TITLE_BAND / 2 + 1, text, "name", size, "left"))
        if picture.counts:
            counts = Text(SLIDE.width - MARGIN, _TITLE_BAND / 2 + 2, "", "note", 13, "right")
            film.add(counts, picture.counts)
    if framing.caption:
        middle = SLIDE.height - _CAPTION_BAND / 2
        film.add(Box(SLIDE.width / 2, middle, SLIDE.width, _CAPTION_BAND, "band", layer=GROUND))
        sizes = [(18, 2), (16, 2), (14, 3), (SMALL, 4)]
        texts, size = fitted(picture.captions, room.width, sizes)
        film.add(Text(MARGIN, middle, "", "text", size, "left"), texts)
    return film


def _cropped(picture: Picture, framing: Framing, title: str) -> Film:
    views, captions = picture.film.trimmed(), picture.captions if framing.caption else []
    words = max(widest(captions, 14), text_width(title, 18, bold=True))
    width = max(views.size.width, min(words + 2, _LEAST_CROPPED_WIDTH))
    parts = [views]
    if framing.key:
        parts.append(key_for(views, max(width, 220), lines=9))
    if title:
        parts.insert(
            0, _words([title], width, "name", [(18, 1), (14, 1), (SMALL, 9)], len(views.frames))
        )
    if captions:
        parts.append(_words(captions, width, "text", [(14, 30)], len(views.frames)))
    width = max(part.size.width for part in parts) + 2 * _CROP_MARGIN
    height = sum(part.size.height + _CROP_MARGIN for part in parts) + _CROP_MARGIN
    film, y = Film.blank(Size(width, height), len(views.frames)), float(_CROP_MARGIN)
    for part in parts:
        film.paste(part, (width - part.size.width) / 2, y)
        y += part.size.height + _CROP_MARGIN
    return film


def _words(
    texts: Sequence[str], width: float, role: str, sizes: Sequence[tuple[float, int]], frames: int
) -> Film:
    lines, size = fitted(texts, width, sizes, bold=role == "name")
    film = Film.blank(Size(width, max(text_height(text, size) for text in lines) + 6), frames)
    film.add(Text(width / 2, film.size.height / 2, "", role, size), lines)
    return film
