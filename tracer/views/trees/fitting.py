"""Make trees fit their room. Detail gives way first, and only then do subtrees fold."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, islice

from ...model.mathematics import written
from ...replay.tree import Node
from ...scene.shapes import SLIDE, Size
from ...scene.text import balanced, widest
from .layout import LABEL, LEAF, MOST_ROWS, Folding, Plan, Scale, TreePlanner

AMPLE_ROW, MOST_ROW = 28.0, 62.0
_LEAST_LABELLED_ROW = 14.5
_ABOVE, _BELOW = 7, 26  # the root, and the labels under the last row
_MOST_OPENED = 4_000
_MOST_PATHS = 12
_MOST_LEAVES = 30_000
_SHARE_FOR_TRIANGLES = 0.12  # of the room
_SMALL_TREE = 170  # wide; beside a large one, it need not fold
_NAME_WIDTH = 100


def rows_of(*planners: TreePlanner) -> int:
    return max(min(max(len(each.tree.levels) for each in planners), MOST_ROWS + 1), 1)


def row_in(height: float, rows: int) -> float:
    return max(min((height - _ABOVE - _BELOW) / rows, MOST_ROW), 1)


def row_names(planner: TreePlanner, scale: Scale) -> list[str]:
    """The variable of each row, if that is fixed and there is room to write it."""
    if not (planner.fixed_order and scale.labelled and scale.named_rows):
        return []
    lines = max(int(scale.row / (LABEL - 0.5)), 1)

    def set_in_lines(name: str) -> str:
        texts = (balanced(name, _NAME_WIDTH * 1.25**n) for n in range(12))
        return next((text for text in texts if text.count("\n") < lines), name)

    return [set_in_lines(written(next(iter(level)))) for level in planner.tree.levels]


def full_width(planner: TreePlanner, plan: Plan) -> float:
    names = row_names(planner, plan.scale)
    return plan.width + (widest(names, bold=True) + 11 if names else 0) + 8


def scales(row: float, rows: int) -> list[Scale]:
    """From the most detailed to the least."""
    if row < _LEAST_LABELLED_ROW:
        return [Scale(row, rows, labelled=False)]
    plain = Scale(row, rows)
    named = replace(plain, named_wipe_outs=True)
    options = [named, plain, replace(plain, tiny_leaves=True)]
    return [replace(named, named_leaves=True), *options] if row >= AMPLE_ROW else options


def whole(
    planners: Sequence[TreePlanner], options: Sequence[Scale], width: float
) -> list[Plan] | None:
    """The trees with nothing folded, at the first scale at which their widths fit."""
    for scale in options:
        most = min(width * scale.rows / scale.leaf, _MOST_LEAVES)
        if any(len(planner.tree.tried_at) > most for planner in planners):
            continue
        plans = [planner.plan(scale) for planner in planners]
        if sum(map(full_width, planners, plans)) <= width:
            return plans
    return None


def folded(planner: TreePlanner, room: Size, rows: int, focus: int | None) -> Plan:
    """The paths to the `focus` step and to solutions stay open. Then as much opens as fits, in
    the order of the search."""
    (least,), scale = _least_folding([planner], focus, room, rows)
    tree = planner.tree
    solutions = (tree.node_at(step).path() for step in islice(tree.solved_at, _MOST_PATHS))
    rest = chain(*solutions, islice(tree.root.walk(), min(int(room.width / 2), _MOST_OPENED)))
    wanted = [node for node in dict.fromkeys(rest) if node not in least.opened]

    def plan(count: int) -> Plan:
        return planner.plan(scale, Folding({*least.opened, *wanted[:count]}, least.merges))

    def is_too_wide(count: int) -> bool:
        return full_width(planner, plan(count)) > room.width

    return plan(bisect_left(range(1, len(wanted) + 1), True, key=is_too_wide))


def folded_alike(planners: Sequence[TreePlanner], room: Size, rows: int) -> list[Plan]:
    """Side by side, with only the paths to their solutions open, so that area shows size."""
    foldings, scale = _least_folding(planners, None, room, rows)
    plans = [p.plan(scale, folding) for p, folding in zip(planners, foldings, strict=True)]
    for place, planner in enumerate(planners):
        widths = list(map(full_width, planners, plans))
        spare = room.width - sum(widths) + widths[place]
        if small := whole([planner], [scale], min(spare, _SMALL_TREE)):
            plans[place] = small[0]
    return plans


def _paths(planner: TreePlanner, focus: int | None, solutions: int) -> set[Node]:
    tree = planner.tree
    steps = [*tree.solved_at[:solutions], *([tree.latest_try(focus)] if focus else [])]
    return {tree.root, *(node for step in steps for node in tree.node_at(step).path())}


def _least_folding(
    planners: Sequence[TreePlanner], focus: int | None, room: Size, rows: int
) -> tuple[list[Folding], Scale]:
    """The paths that stay open, and the first scale at which they fit; siblings merge if they
    must. Where the solutions are too many for all their paths, the first keeps its."""
    row, nodes = row_in(room.height, rows), sum(len(each.tree.tried_at) for each in planners)
    area = min(room.width, SLIDE.width) * rows * row * _SHARE_FOR_TRIANGLES / (nodes or 1)
    plain = Scale(row, rows, area=min(area, LEAF * row))
    sparse, found = replace(plain, counts_all=False), max(len(p.tree.solved_at) for p in planners)
    nameless = replace(sparse, named_rows=False)
    ladder = [(plain, False), (plain, True), (sparse, True), (nameless, True)]
    attempts = [
        (solutions, replace(scale, area=scale.area * shrink), merges)
        for solutions in ([found, 1] if 1 < found <= _MOST_PATHS else [1])
        for scale, merges in (ladder if row >= _LEAST_LABELLED_ROW else [])
        for shrink in (1, 0.6, 0.35)
    ]
    dots = replace(sparse, labelled=False)
    attempts += [(1, replace(dots, area=dots.area * 0.6**n), True) for n in range(12)]
    for solutions, scale, merges in attempts:
        foldings = [Folding(_paths(planner, focus, solutions), merges) for planner in planners]
        plans = (p.plan(scale, folding) for p, folding in zip(planners, foldings, strict=True))
        if sum(map(full_width, planners, plans)) <= room.width:
            break
    return foldings, scale
