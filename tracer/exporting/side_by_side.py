"""Several searches of one problem: their trees at one scale, or one tree with what is skipped."""

from collections.abc import Sequence
from dataclasses import replace

from ..model.errors import TracerError
from ..model.events import Start
from ..replay.history import History
from ..scene.film import Film
from ..scene.shapes import Scene, Size, Text
from ..scene.text import SMALL, fitted, text_height, text_width, wrapped
from ..views.catalogue import VIEWS
from ..views.request import Request
from ..views.tables.bars import bars_height, bars_view
from ..views.trees.fitting import folded, folded_alike, full_width, row_in, rows_of, scales, whole
from ..views.trees.layout import Plan, Scale, TreePlanner
from ..views.trees.overlap import Overlap
from ..views.trees.tree import drawn
from .panes import GUTTER, scale_for

Frames = Sequence[Sequence[int]]  # frame by frame, the step of each search
_TITLE_SIZES = [(15, 1), (13, 1), (SMALL, 4)]
_TITLE_ROOM = 20
_ABOVE_THE_BARS = 8
_WIDEST_TITLE = 260
_MOST_STRETCH = 1.5
_WIPE_OUT_SIGN = 11


def side_by_side(
    request: Request, histories: Sequence[History], frames: Frames, views: Sequence[str]
) -> Film:
    """`views` has one for each search."""
    room = request.room
    if set(views) == {"tree"}:
        return _trees(histories, frames, room)
    widths = [(room.width + GUTTER) / len(histories) - GUTTER] * len(histories)
    height = _height_over_the_bars(histories, room) - _titles(histories, widths)[2]
    scenes = [
        VIEWS[view](replace(request, history=history, room=Size(widths[0], height)))
        for history, view in zip(histories, views, strict=True)
    ]
    scale = min(scale_for(scene, Size(widths[0], height)) for scene in scenes)
    return _in_columns(histories, frames, room, scenes, widths, scale, views)


def _trees(histories: Sequence[History], frames: Frames, room: Size) -> Film:
    """Whole, if they fit; else as dots; or else folded."""
    planners = [TreePlanner(history) for history in histories]
    rows, width = rows_of(*planners), room.width - GUTTER * (len(histories) - 1)
    height = _height_over_the_bars(histories, room) - _TITLE_ROOM
    for _ in range(2):  # titles may wrap in the columns that the trees leave them
        row = row_in(height, rows)
        unfolded = whole(planners, [*scales(row, rows), Scale(row, rows, labelled=False)], width)
        plans = unfolded or folded_alike(planners, Size(width, height), rows)
        needs = list(map(full_width, planners, plans))
        widths = _column_widths(histories, needs, width)
        under_the_titles = _height_over_the_bars(histories, room) - _titles(histories, widths)[2]
        if under_the_titles >= height:
            break
        height = under_the_titles
    stretch = min(_MOST_STRETCH, *(width / need for width, need in zip(widths, needs, strict=True)))
    scenes = [
        drawn(planner, plan, need * stretch)
        for planner, plan, need in zip(planners, plans, needs, strict=True)
    ]
    return _in_columns(histories, frames, room, scenes, widths, 1, ["tree"] * len(histories))


def _column_widths(histories: Sequence[History], needs: list[float], width: float) -> list[float]:
    """What the trees leave goes first to titles that are wider, and then to all in proportion."""
    titles = [
        min(text_width(history.algorithm.title, 13, bold=True), _WIDEST_TITLE)
        for history in histories
    ]
    short = [max(title - need, 0) for title, need in zip(titles, needs, strict=True)]
    granted = min(max(width - sum(needs), 0) / (sum(short) or 1), 1)
    widths = [need + lack * granted for need, lack in zip(needs, short, strict=True)]
    return [each * max(width / sum(widths), 1) for each in widths]


def _in_columns(
    histories: Sequence[History],
    frames: Frames,
    room: Size,
    scenes: Sequence[Scene],
    widths: Sequence[float],
    scale: float,
    views: Sequence[str],
) -> Film:
    titles, size, top = _titles(histories, widths)
    bottom = top + max(scene.size.height for scene in scenes) * scale
    film, x = Film.blank(Size(room.width, bottom), len(frames)), 0.0
    for index, (scene, width, title) in enumerate(zip(scenes, widths, titles, strict=True)):
        group = f"{views[index]} {index + 1}"
        film.add(Text(x + width / 2, top / 2 - 1, title, "name", size, group=group))
        own = Film.of(scene, [frame[index] for frame in frames])
        film.paste(own, x + (width - scene.size.width * scale) / 2, top, scale, group)
        x += width + GUTTER
    return _with_bars(film, histories, frames)


def overlay(histories: Sequence[History], frames: Frames, room: Size) -> Film:
    if len(histories) != 2:
        raise TracerError("an overlay compares two algorithms; name exactly two")
    if any(Start in history.event_types for history in histories):
        raise TracerError("an overlay compares two trees, and local search grows none")
    larger = max((0, 1), key=lambda index: len(histories[index].tree.tried_at))
    base, other = histories[larger], histories[1 - larger]
    overlap = Overlap(base, other)
    names = [_in_a_sentence(history.algorithm.title) for history in (base, other)]
    title = wrapped("The tree of {}. What {} skips is pale.".format(*names), room.width, 13)
    top = text_height(title, 13) + 4
    space = Size(room.width, _height_over_the_bars(histories, room) - top)
    scene = drawn(*_overlay_plan(base, other, space), space.width, overlap)
    film = Film.blank(Size(room.width, top + scene.size.height), len(frames))
    film.add(Text(0, top / 2 - 1, title, "text", 13, "left", group="overlay"))
    own = Film.of(scene, [frame[larger] for frame in frames])
    film.paste(own, (room.width - scene.size.width) / 2, top, group="overlay")
    return _with_bars(film, histories, frames)


def _overlay_plan(base: History, other: History, room: Size) -> tuple[TreePlanner, Plan]:
    has_wipe_outs = any(node.emptied_at for node in other.tree.root.walk())
    planner = TreePlanner(base, left_label=_WIPE_OUT_SIGN if has_wipe_outs else 0)
    rows = rows_of(planner)
    plans = whole([planner], scales(row_in(room.height, rows), rows), room.width)
    return planner, plans[0] if plans else folded(planner, room, rows, None)


def _in_a_sentence(name: str) -> str:
    return name if "'s " in name.split(" with ")[0] else name[:1].lower() + name[1:]


def _height_over_the_bars(histories: Sequence[History], room: Size) -> float:
    return room.height - bars_height(histories) - _ABOVE_THE_BARS


def _with_bars(picture: Film, histories: Sequence[History], frames: Frames) -> Film:
    width, top = picture.size.width, picture.size.height + _ABOVE_THE_BARS
    bars = bars_view(histories, frames, width)
    picture.paste(Film.of(bars, range(len(frames))), 0, top, group="bars")
    picture.size = Size(width, top + bars.size.height)
    return picture


def _titles(
    histories: Sequence[History], widths: Sequence[float]
) -> tuple[list[str], float, float]:
    """The texts, their size, and the height that they take."""
    names = [history.algorithm.title for history in histories]
    columns = list(zip(names, widths, strict=True))
    size = min(fitted([name], width, _TITLE_SIZES, bold=True)[1] for name, width in columns)
    texts = [wrapped(name, max(width, 100), size, bold=True) for name, width in columns]
    return texts, size, max(_TITLE_ROOM, *(text_height(text, size) + 2 for text in texts))
