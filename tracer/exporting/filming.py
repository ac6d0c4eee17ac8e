"""From runs and options to the film that a painter is given."""

from dataclasses import replace

from ..scene.film import Film
from ..scene.shapes import SLIDE, Bounds, Size
from ..scene.text import SMALL
from .contact_sheet import contact_sheet
from .legibility import LEAST_IN_PRINT
from .options import Options
from .runs import Runs
from .slide import Framing, framed

_SIZES_IN_PRINT = (10, 9, LEAST_IN_PRINT + 0.05)
_LEAST_ROOM_FOR_A_ROW, _LEAST_ROOM, _MOST_HEIGHT = 450, 170, 760


def film_of(
    runs: Runs,
    steps: list[int] | None,
    options: Options,
    host: tuple[Size, Bounds] | None = None,
) -> Film:
    """`host` is the size of somebody else's slide, and what it leaves free."""
    if options.sheet and steps:
        return contact_sheet(runs, steps, options)
    framing = Framing(options.title, options.caption, bool(options.crop), options.key)
    if width := options.points_wide():
        return _for_a_column(runs, steps, options, replace(framing, crop=True), width)
    size, free = host or (options.slide(), None)
    framing = replace(framing, size=size, free=free)
    options = replace(options, view=runs.views(options, framing.room))
    return framed(runs.picture(steps, framing.room, options), framing, runs.title)


def _for_a_column(
    runs: Runs, steps: list[int] | None, options: Options, framing: Framing, width: float
) -> Film:
    """Side by side if that leaves text large enough, and else one view under another."""
    rooms = [max(width * SMALL / size, _LEAST_ROOM) for size in _SIZES_IN_PRINT]
    tries = [(room, 0.75, False) for room in rooms if room >= _LEAST_ROOM_FOR_A_ROW]
    tries += [*((room, 0.75, True) for room in rooms), (rooms[-1], 1.1, True), (rooms[-1], 2, True)]
    films = []
    for whole, tallness, is_stacked in tries:
        height = min(max(tallness * whole, 240), 400 if tallness < 1 else _MOST_HEIGHT)
        room = Size(min(whole, SLIDE.width) - 10, height)
        picture = runs.picture(steps, room, replace(options, crop=True), is_stacked)
        film = framed(picture, replace(framing, size=Size(whole, 0)), runs.title)
        scale = width / max(film.size.width, min(whole, SLIDE.width))
        films.append(film.centred(Size(width, film.size.height * scale), scale))
        if films[-1].smallest_text() >= scale * SMALL - 0.01 and scale * SMALL >= LEAST_IN_PRINT:
            return films[-1]
    return max(films, key=Film.smallest_text)
