"""Several searches of one problem: their trees at one scale, or one tree with what is skipped."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from ..model.errors import TracerError
from ..replay.history import History
from ..scene.film import Film
from ..scene.shapes import Scene, Size, Text
from ..scene.text import LINE_HEIGHT, SMALL, fitted
from ..views.catalogue import VIEWS, Request
from ..views.notes import print_height, small_print
from ..views.tree import TreeOptions, tree_view
from .slide import GUTTER, counts_text

_LEAST_COLUMN = 150


def side_by_side(
    request: Request, histories: Sequence[History], frames: Sequence[Sequence[int]], view: str
) -> Film:
    """A column for each search. `frames` gives, frame by frame, the step of each."""
    room = request.room

    def scene_of(history: History, size: Size, stretch: float = 1) -> Scene:
        if view != "tree":
            return VIEWS[view](replace(request, history=history, room=size))
        rows = max(len(each.tree.levels) for each in histories)
        return tree_view(
            history, size, TreeOptions(rows=rows or 1, stretch=stretch, explained=False)
        )

    widths = _widths(histories, room, scene_of if view == "tree" else None)
    narrowest = min(widths)
    titles, title_size = fitted(
        [history.name for history in histories],
        narrowest,
        [(16, 1), (14, 1), (SMALL, 3)],
        bold=True,
    )
    steps = list(zip(*frames, strict=True))
    counts = [
        fitted([counts_text(h, state) for state in h.states(own)], width, [(SMALL, 3)])[0]
        for h, own, width in zip(histories, steps, widths, strict=True)
    ]
    title_height = _lines(titles) * title_size * LINE_HEIGHT + 3
    count_height = max(map(_lines, counts)) * SMALL * LINE_HEIGHT + 6
    top = title_height + count_height
    height = room.height - top - (print_height("one line") if view == "tree" else 0)
    scenes = [scene_of(h, Size(w, height)) for h, w in zip(histories, widths, strict=True)]
    spare = min(width / scene.size.width for scene, width in zip(scenes, widths, strict=True))
    if view == "tree" and spare > 1.2:
        sizes = (Size(width, height) for width in widths)
        scenes = [
            scene_of(*pair, min(spare / 1.1, 1.8)) for pair in zip(histories, sizes, strict=True)
        ]
    scale = min(
        min(width / scene.size.width, height / scene.size.height, 1.2)
        for scene, width in zip(scenes, widths, strict=True)
    )
    key = small_print([_key(scenes)], room.width) if view == "tree" else ""
    bottom = top + max(scene.size.height for scene in scenes) * scale
    film, x = Film.blank(Size(room.width, bottom + print_height(key)), len(frames)), 0.0
    for scene, width, title, texts, own in zip(scenes, widths, titles, counts, steps, strict=True):
        film.add(Text(x + width / 2, title_height / 2, title, "name", title_size))
        film.add(Text(x + width / 2, title_height + count_height / 2 - 2, "", "note"), texts)
        film.paste(Film.of(scene, own), x + (width - scene.size.width * scale) / 2, top, scale)
        x += width + GUTTER / 2
    if key:
        film.add(Text(room.width / 2, bottom + print_height(key) / 2 + 2, key, "note"))
    return film


def overlay(histories: Sequence[History], frames: Sequence[Sequence[int]], room: Size) -> Film:
    if len(histories) != 2:
        raise TracerError("an overlay compares two algorithms; name exactly two")
    larger = max((0, 1), key=lambda index: len(histories[index].tree.tried_at))
    base, other = histories[larger], histories[1 - larger]
    meaning = f"solid: both;  pale: {base.name.lower()} only;  ×n: n values that it rejects below"
    if any(node.emptied_at for node in other.tree.root.walk()):
        meaning += ";  ∅: a future domain empties"
    key = small_print([meaning], room.width)
    options = TreeOptions(skipping=other, explained=False, leaves=False)
    scene = tree_view(base, Size(room.width, room.height - print_height(key)), options)
    scale = min(
        room.width / scene.size.width, (room.height - print_height(key)) / scene.size.height, 1.4
    )
    film = Film.blank(Size(room.width, scene.size.height * scale + print_height(key)), len(frames))
    steps = [frame[larger] for frame in frames]
    film.paste(Film.of(scene, steps), (room.width - scene.size.width * scale) / 2, 0, scale)
    film.add(Text(room.width / 2, film.size.height - print_height(key) / 2 + 2, key, "note"))
    return film


def _widths(
    histories: Sequence[History], room: Size, tree_of: Callable[[History, Size], Scene] | None
) -> list[float]:
    """Equal shares, except that what a small tree does not need goes to the larger ones."""
    left_over = room.width - GUTTER / 2 * (len(histories) - 1)
    widths = [left_over / len(histories)] * len(histories)
    if tree_of:
        order = sorted(range(len(histories)), key=lambda i: len(histories[i].tree.tried_at))
        for done, index in enumerate(order):
            share = left_over / (len(order) - done)
            used = tree_of(histories[index], Size(share, room.height)).size.width
            widths[index] = max(min(used + 6, share), min(_LEAST_COLUMN, share))
            left_over -= widths[index]
        widths = [width + left_over / len(widths) for width in widths]
    return widths


def _key(scenes: Sequence[Scene]) -> str:
    return ";  ".join(dict.fromkeys(meaning for scene in scenes for meaning in scene.marks))


def _lines(texts: Sequence[str]) -> int:
    return max(text.count("\n") + 1 for text in texts)
