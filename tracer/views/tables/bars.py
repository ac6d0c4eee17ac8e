"""Bars for the nodes, assignments and checks of several searches."""

from collections.abc import Iterator, Sequence
from functools import cache

from ...replay.history import History
from ...replay.state import State
from ...scene.shapes import HIDDEN, Box, Layers, Look, Looks, Scene, Shape, Text
from ...scene.text import balanced, text_height, text_width, widest

_ROW, _BAR = 17, 12
_BETWEEN_GROUPS = 14
_NAME_WIDTH = 250


def bars_height(histories: Sequence[History]) -> float:
    return _ROW + sum(max(_ROW, text_height(name)) for name in _names(histories)) + 4


def bars_view(histories: Sequence[History], frames: Sequence[Sequence[int]], width: float) -> Scene:
    """A row for each search and a column for each count. Nodes and assignments share a scale.
    The scene's steps are the numbers of the frames."""
    totals = [_counts(history, history.state(len(history))) for history in histories]
    kinds = ["nodes", "assignments"] * any(history.method.searches for history in histories)
    kinds += ["revisions"] * (not kinds) + ["checks"]
    most = {kind: max(total[kind] for total in totals) or 1 for kind in totals[0]}
    most["assignments"] = most["nodes"]
    numbers = text_width(f"{max(most.values()):,}") + 8
    shapes, starts, length = _table(_names(histories), kinds, width - 4, numbers)
    shapes.append(Box(width / 2 - 2, _ROW / 2, width - 4, _ROW))

    @cache
    def bar(search: int, count: int, share: float) -> tuple[Box, Text]:
        (x, y), reach = starts[search, count], max(share * length, 1)
        return Box(x + reach / 2, y, reach, _BAR), Text(x + reach + 5, y, role=HIDDEN, align="left")

    def looks(states: Sequence[State]) -> Looks:
        result: Looks = {}
        for search, (history, state) in enumerate(zip(histories, states, strict=True)):
            for count, kind in enumerate(kinds):
                amount = _counts(history, state)[kind]
                is_known = kind != "checks" or history.checks is not None
                box, number = bar(search, count, round(amount / most[kind], 3))
                result[box] = Look("later-bar" if search else "bar")
                result[number] = Look("text", f"{amount:,}" if is_known else "not counted")
        return result

    def changes(numbers: Sequence[int]) -> Iterator[Looks]:
        steps = zip(*map(frames.__getitem__, numbers), strict=True)
        each = map(History.states, histories, steps)
        layers = Layers()
        return (layers.changed({}, looks(states)) for states in zip(*each, strict=True))

    return Scene(shapes, changes)


Starts = dict[tuple[int, int], tuple[float, float]]  # of each search's bar for each count


def _table(
    names: list[str], kinds: list[str], width: float, numbers: float
) -> tuple[list[Shape], Starts, float]:
    margin = widest(names) + _BETWEEN_GROUPS
    pitch = (width - margin) / len(kinds)
    shapes: list[Shape] = [
        Text(margin + n * pitch, _ROW / 2, count, "name", align="left")
        for n, count in enumerate(kinds)
    ]
    starts: Starts = {}
    top = float(_ROW)
    for search, name in enumerate(names):
        height = max(_ROW, text_height(name))
        shapes.append(Text(0, top + height / 2, name, align="left"))
        starts |= {(search, n): (margin + n * pitch, top + height / 2) for n in range(len(kinds))}
        top += height
    return shapes, starts, pitch - numbers - _BETWEEN_GROUPS


def _names(histories: Sequence[History]) -> list[str]:
    return [balanced(history.name, _NAME_WIDTH, bold=False) for history in histories]


def _counts(history: History, state: State) -> dict[str, int]:
    counts = {kind: getattr(state, kind) for kind in ("nodes", "assignments", "revisions")}
    return counts | {"checks": history.checks[state.step] if history.checks else 0}
