"""A picture on a slide: under a title, and over its key and the step's sentence."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..model.mathematics import written
from ..scene.film import Film
from ..scene.shapes import GROUND, SLIDE, Bounds, Box, Size, Text
from ..scene.text import SMALL, fitted, text_height, text_width, widest
from ..views.key import LINE, key_for

MARGIN = 26
_TITLE_BAND, _CAPTION_BAND, _BARE_EDGE = 50, 58, 14
_COUNTS_LINE, _LOW_CAPTION = 16, 46  # under somebody else's title
_CAPTION_SIZES = [(18, 2), (16, 2), (14, 2), (14, 3), (SMALL, 3)]  # each with its lines
_CROP_MARGIN = 4
_LEAST_CROPPED_WIDTH = 380  # if there are words to fill it


@dataclass(frozen=True)
class Framing:
    """What goes round the picture. A title of None is the usual one; "" is none.

    With `free`, the slide is a template's or Beamer's, which sets the title and leaves us that.
    """

    title: str | None = None
    caption: bool = True
    crop: bool = False
    key: bool = True
    size: Size = SLIDE
    free: Bounds | None = None

    @property
    def has_title(self) -> bool:
        return not self.crop if self.title is None else bool(self.title)

    @property
    def area(self) -> Bounds:
        return self.free or Bounds(MARGIN, 0, self.size.width - MARGIN, self.size.height)

    @property
    def top(self) -> float:
        if self.free:
            return self.free.top + _COUNTS_LINE
        return _TITLE_BAND if self.has_title else _BARE_EDGE

    @property
    def caption_band(self) -> float:
        return _LOW_CAPTION if self.free else _CAPTION_BAND

    @property
    def room(self) -> Size:
        bare = 0 if self.free else _BARE_EDGE
        under = self.caption_band + 4 if self.caption else bare
        bottom = self.area.bottom - under - (LINE + 4 if self.key else 0)
        return Size(self.area.right - self.area.left, bottom - self.top)


class Picture(NamedTuple):
    """The views, and for each frame the words that go with them."""

    film: Film
    captions: Sequence[str]
    counts: Sequence[str] = ()


def framed(picture: Picture, framing: Framing, usual_title: str) -> Film:
    title = written(framing.title or usual_title) if framing.has_title else ""
    film = (_cropped if framing.crop else _on_a_slide)(picture, framing, title)
    film.captions = picture.captions
    film.title = title if framing.free else title or written(usual_title)
    return film


def _on_a_slide(picture: Picture, framing: Framing, title: str) -> Film:
    views, room, (left, _, right, bottom) = picture.film, framing.room, framing.area
    film = Film.blank(framing.size, len(views.frames))
    scale = min(room.width / views.size.width, room.height / views.size.height, 1)
    film.paste(views.centred(room, scale), left, framing.top)
    if framing.key:
        film.paste(key_for(views, room.width), left, framing.top + room.height + 5, group="key")
    _add_heading(film, picture, framing, title)
    if framing.caption:
        height, inset = framing.caption_band, 8 if framing.free else 0
        width, middle = room.width + (0 if inset else 2 * MARGIN), bottom - height / 2
        film.add(
            Box((left + right) / 2, middle, width, height, "band", layer=GROUND, group="caption")
        )
        sizes = [(size, lines) for size, lines in _CAPTION_SIZES if size * lines * 1.2 < height]
        texts, size = fitted(picture.captions, room.width - 2 * inset, [*sizes, (SMALL, 4)])
        film.add(Text(left + inset, middle, "", "text", size, "left", group="caption"), texts)
    return film


def _add_heading(film: Film, picture: Picture, framing: Framing, title: str) -> None:
    """The title, and the step with its counts."""
    left, top, right, _ = framing.area
    counts, y = picture.counts, top + _COUNTS_LINE / 2 - 1
    if title and not framing.free:
        y = _TITLE_BAND / 2 + 1
        if widest(counts, 13) + text_width(title, 18, bold=True) + 20 > right - left:
            counts = [text.replace(": ", "\n", 1) for text in counts]
        width = right - left - widest(counts, 13) - 20
        (text,), size = fitted([title], width, [(21, 1), (18, 1), (15, 2), (SMALL, 3)], bold=True)
        film.add(Text(left, y, text, "name", size, "left", group="title"))
    if counts:
        size = 13 if y > top + _COUNTS_LINE else SMALL
        film.add(Text(right, y + 1, "", "note", size, "right", group="counts"), counts)


def _cropped(picture: Picture, framing: Framing, title: str) -> Film:
    views, captions = picture.film.trimmed(), picture.captions if framing.caption else []
    words = max(widest(captions, 14), text_width(title, 18, bold=True))
    most = framing.size.width - 2 * _CROP_MARGIN
    width = max(views.size.width, min(words + 2, _LEAST_CROPPED_WIDTH if most > 700 else most))
    frames, parts = len(views.frames), dict[str, Film]()
    if title:
        parts["title"] = _words([title], width, "name", [(18, 1), (14, 1), (SMALL, 9)], frames)
    parts[""] = views
    if framing.key:
        parts["key"] = key_for(views, max(width, min(220, most)), lines=20)
    if captions:
        size = 14 if most > 700 else SMALL
        parts["caption"] = _words(captions, width, "text", [(size, 30)], frames)
    width = max(part.size.width for part in parts.values()) + 2 * _CROP_MARGIN
    height = sum(part.size.height + _CROP_MARGIN for part in parts.values()) + _CROP_MARGIN
    film, y = Film.blank(Size(width, height), frames), float(_CROP_MARGIN)
    for group, part in parts.items():
        film.paste(part, (width - part.size.width) / 2, y, group=group)
        y += part.size.height + _CROP_MARGIN
    return film


def _words(
    texts: Sequence[str], width: float, role: str, sizes: Sequence[tuple[float, int]], frames: int
) -> Film:
    lines, size = fitted(texts, width, sizes, bold=role == "name")
    film = Film.blank(Size(width, max(text_height(text, size) for text in lines) + 6), frames)
    film.add(Text(width / 2, film.size.height / 2, "", role, size), lines)
    return film
