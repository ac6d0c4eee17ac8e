"""Bars for the nodes, assignments and checks of several searches."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate, pairwise

from ...replay.history import History
from ...scene.changes import Layers
from ...scene.shapes import Box, Look, Looks, Scene, Shape, Text
from ...scene.text import balanced, text_height, text_width, widest

_ROW, _BAR = 17, 12
_BETWEEN_GROUPS = 14
_NAME_WIDTH = 250


def bars_height(histories: Sequence[History]) -> float:
    return _row_edges(_names(histories))[-1] + 4


def bars_view(histories: Sequence[History], frames: Sequence[Sequence[int]], width: float) -> Scene:
    """A row for each search and a column for each count. Nodes and assignments share a scale.
    The scene's steps are the numbers of the frames."""
    every = dict.fromkeys(c for history in histories for c in history.algorithm.kind.headline)
    counters = sorted(every, key=lambda counter: counter == "check")
    most = dict.fromkeys(["node", *counters], 1)
    for history in histories:
        for counter in most.keys() & history.algorithm.kind.counters:
            most[counter] = max(most[counter], history.count(counter, len(history)) or 0)
    most["assignment"] = most["node"]
    numbers = text_width(f"{max(most.values()):,}") + 8
    names = _names(histories)
    margin = widest(names) + _BETWEEN_GROUPS
    pitch = (width - 4 - margin) / len(counters)
    length = pitch - numbers - _BETWEEN_GROUPS
    xs = [margin + column * pitch for column in range(len(counters))]
    ys = [(top + bottom) / 2 for top, bottom in pairwise(_row_edges(names))]

    shapes: list[Shape] = []
    for x, counter in zip(xs, counters, strict=True):
        shapes.append(Text(x, _ROW / 2, f"{counter}s", "name", align="left"))
    shapes += [Text(0, y, name, align="left") for y, name in zip(ys, names, strict=True)]
    shapes.append(Box(width / 2 - 2, _ROW / 2, width - 4, _ROW))

    @cache
    def bar(search: int, column: int, share: float) -> tuple[Box, Text]:
        x, y, reach = xs[column], ys[search], max(share * length, 1)
        return Box(x + reach / 2, y, reach, _BAR), Text.blank(x + reach + 5, y)

    def looks(steps: Sequence[int]) -> Looks:
        result: Looks = {}
        for search, (history, step) in enumerate(zip(histories, steps, strict=True)):
            for column, counter in enumerate(counters):
                if counter not in history.algorithm.kind.counters:
                    result[bar(search, column, 0)[1]] = Look("text", "–")
                    continue
                amount = history.count(counter, step)
                box, number = bar(search, column, round((amount or 0) / most[counter], 3))
                result[box] = Look("later-bar" if search else "bar")
                result[number] = Look("text", "not counted" if amount is None else f"{amount:,}")
        return result

    def changes(numbers: Sequence[int]) -> Iterator[Looks]:
        layers = Layers()
        return (layers.changed({}, looks(frames[number])) for number in numbers)

    return Scene(shapes, changes)


def _row_edges(names: list[str]) -> list[float]:
    """From under the headings to under the last search."""
    return list(accumulate((max(_ROW, text_height(name)) for name in names), initial=_ROW))


def _names(histories: Sequence[History]) -> list[str]:
    return [balanced(history.algorithm.title, _NAME_WIDTH, bold=False) for history in histories]
