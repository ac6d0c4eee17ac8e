"""A local search's plot: the broken constraints against the moves."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import count, pairwise

from ...model.errors import TracerError
from ...model.events import Move, Start
from ...replay.stops import steps_of
from ...scene.geometry import pill
from ...scene.shapes import GROUND, MARKS, UNSEEN, Box, Line, Look, Looks, Scene, Shape, Text
from ...scene.text import text_width
from ..request import Request
from ..trees.statement import stated_first, statement_view

_ZOOM = 1.15
_MOST_WIDTH, _MOST_HEIGHT = 520, 270
_LEAST_FOR_DOTS = 9  # between two moves


def progress_view(request: Request) -> Scene:
    history = request.history
    if Start not in history.event_types:
        raise TracerError("only local search has a plot of its progress; try the view 'tree'")
    if request.states_the_problem and request.focus == 0:
        return statement_view(request)
    steps = steps_of(history.events, (Start, Move))
    counts = [len(history.broken_at(step)) for step in steps]
    moves, most = _ticks(len(steps) - 1), _ticks(max(counts, default=0))
    zoom = _ZOOM if request.room.width > 300 else 1
    width = min(request.room.width / zoom, _MOST_WIDTH) - text_width(f"{most[-1]:,}") - 52
    height = max(min(request.room.height / zoom, _MOST_HEIGHT) - 78, 30)
    points = [
        (width * n / moves[-1], -height * broken / most[-1]) for n, broken in enumerate(counts)
    ]

    shapes: list[Shape] = [Line([(0, -height), (0, 0), (width, 0)], "ruled")]
    shapes += [Text(width * n / moves[-1], 20, f"{n:,}", "note") for n in moves]
    for n in most:
        y = -height * n / most[-1]
        shapes.append(Text(-17, y, f"{n:,}", "note", align="right"))
        shapes.append(Line([(0, y), (width, y)], "guide", layer=GROUND))
    shapes.append(Text(width / 2, 36, "moves", "heading"))
    shapes.append(Text(-17, -height - 22, "constraints broken", "heading", align="left"))
    shapes.append(Box(width, 0, 36, 1))  # room for the last point

    segments = [Line([]), *(Line(list(ends)) for ends in pairwise(points))]
    dots = [pill(*point, 6, 6) for point in points]
    widths = [13 + 8 * len(str(n)) for n in counts]
    heads = [pill(*p, w, 21, layer=MARKS) for p, w in zip(points, widths, strict=True)]
    has_dots = width / moves[-1] >= _LEAST_FOR_DOTS

    def changes(wanted: Sequence[int]) -> Iterator[Looks]:
        drawn = 0
        for step in wanted:
            reached, looks = bisect_right(steps, step), Looks()
            for n in range(drawn, reached):
                looks |= {segments[n]: Look("path")} if n else {}
                looks |= {dots[n]: Look("point", "", steps[n])} if has_dots else {}
            if drawn < reached:
                looks |= {heads[drawn - 1]: UNSEEN} if drawn else {}
                role = "latest-count" if counts[reached - 1] else "solved"
                looks[heads[reached - 1]] = Look(role, str(counts[reached - 1]), steps[reached - 1])
            drawn = reached
            yield looks

    scene = Scene(shapes, changes)
    return stated_first(scene, request) if request.states_the_problem else scene


def _ticks(most: int) -> range:
    """From 0, in round steps, to at least 1."""
    strides = (factor * 10**power for power in count() for factor in (1, 2, 5))
    stride = next(each for each in strides if most <= 5 * each)
    return range(0, max(most, 1) + stride, stride)
