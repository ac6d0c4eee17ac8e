"""Several views in one room. The problem's own views are laid out first, and by the problem alone,
so that they look the same under every algorithm. The tree takes what is left."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import product
from math import ceil
from typing import NamedTuple

from ..scene.film import Film
from ..scene.shapes import Scene, Size
from ..views.catalogue import STRIPS, VIEWS
from ..views.graphs.network import is_a_labelled_row
from ..views.request import ZOOMS, Request
from ..views.tables.constraints import constraint_list, list_height, wraps_little

GUTTER = 22
_ABOVE_THE_LIST = 10
_MOST_SLACK = 70
_MOST_IN_A_ROW = 3
# Beside a tree: the share of the width that the other views try, and the scale that settles it.
_SHARES = ((0.5, 1.15), (0.62, 1), (0.74, 1))
_SHARES_BESIDE_A_TABLE = ((0.5, 1), (0.6, 1))
_FILL_THEIR_ROOM = {"matching", "graph", "network", "forest"}
_GO_WITH_THE_LIST = ("values", "matching", "board", "graph", "forest", "network", "domains")
_TAKE_WHAT_IS_LEFT = ("tree", "progress", "revisions")
_SHARE_FOR_STRIPS, _SHARE_UNDER_A_PLOT, _BETWEEN_STRIPS = 0.42, 0.66, 8
_HEIGHTS = {"network": 125, "arc": 126, "queue": 62}  # the other strips share what they get
_VALUES_OVER_LIST = 1.25  # how much larger their text may be
_LIST_SHARES = (0.3, 0.4, 0.5)


Group = tuple[str, ...]  # views that share a column


class Placed(NamedTuple):
    view: str
    scene: Scene
    scale: float
    x: float = 0
    y: float = 0

    @property
    def size(self) -> Size:
        return Size(*(side * self.scale for side in self.scene.size))


class Column(list[Placed]):
    """A view, perhaps with the list of constraints or some strips."""

    @property
    def size(self) -> Size:
        return Size(
            max(each.x + each.size.width for each in self),
            max(each.y + each.size.height for each in self),
        )

    @property
    def scale(self) -> float:
        return min(each.scale for each in self)


def panes(request: Request, views: Sequence[str], steps: Sequence[int], spread: bool) -> Film:
    """The views in a row, or in two if they are more than three, or one under another."""
    request, groups, bottom = _planned(request, views)
    if not groups:
        return _row(request, [tuple(views)], steps, spread)
    per_row = len(groups) if len(groups) <= _MOST_IN_A_ROW else ceil(len(groups) / 2)
    lines = [groups[start : start + per_row] for start in range(0, len(groups), per_row)]
    room = request.within(request.room.width, (request.room.height + GUTTER) / len(lines) - GUTTER)
    if request.is_stacked:  # each has the whole room
        room, lines = request, [[group] for group in groups]
    rows = [_row(room, line, steps, spread) for line in lines]
    if bottom:
        rows.append(_film_of(bottom, steps))
    width = max(row.size.width for row in rows)
    film = Film.blank(Size(width, sum(r.size.height + GUTTER for r in rows) - GUTTER), len(steps))
    y = 0.0
    for row in rows:
        film.paste(row, (width - row.size.width) / 2, y)
        y += row.size.height + GUTTER
    return film


def fits(request: Request, views: Sequence[str]) -> bool:
    """Without shrinking. The tree, by itself, always does."""
    request, groups, bottom = _planned(request, views)
    columns = list(_without_the_tree(request, groups or [tuple(views)]).values())
    if (tall := _flexible(groups)) and tall not in (("tree",), ("progress",)):
        left_over = request.room.width - sum(column.size.width + GUTTER for column in columns)
        columns.append(_column(request.within(left_over, request.room.height), tall))
    return all(column.scale >= 0.999 for column in [*columns, bottom] if column)


def first_that_fits(request: Request, options: Iterable[list[str]]) -> list[str] | None:
    return next((views for views in options if views and fits(request, views)), None)


def scale_for(scene: Scene, room: Size) -> float:
    return min(room.width / scene.size.width, room.height / scene.size.height, ZOOMS[0])


def _placed(request: Request, view: str) -> Placed:
    scene = VIEWS[view](request)
    return Placed(view, scene, scale_for(scene, request.room))


def _planned(request: Request, views: Sequence[str]) -> tuple[Request, list[Group], Column]:
    """The groups, the room that they have, and any strips that go across beneath them all."""
    request, strips = replace(request, shown_with=views), tuple(v for v in views if v in STRIPS)
    tall = next((view for view in _TAKE_WHAT_IS_LEFT if view in views), None)
    partner = next((view for view in _GO_WITH_THE_LIST if view in views), None)
    joined = {tall: strips, partner: ("constraints",) if "constraints" in views else ()}
    groups = [(view, *joined.get(view, ())) for view in views if view not in strips]
    groups = [group for group in groups if group != ("constraints",) or not partner]
    if {*views} - {*strips} == {"network", "revisions"} and is_a_labelled_row(request.problem):
        return request, [("revisions", "network", *strips)], Column()
    if tall or not (strips and groups):
        return request, groups, Column()
    bottom = _stacked(request.within(request.room.width, request.room.height * 0.2), strips)
    left_over = request.room.height - bottom.size.height - GUTTER
    return request.within(request.room.width, left_over), groups, bottom


def _film_of(column: Column, steps: Sequence[int]) -> Film:
    film = Film.blank(column.size, len(steps))
    for each in column:
        film.paste(Film.of(each.scene, steps), each.x, each.y, each.scale, each.view)
    return film


def _flexible(groups: list[Group]) -> Group | None:
    return next((g for view in _TAKE_WHAT_IS_LEFT for g in groups if g[0] == view), None)


def _stacked(request: Request, group: Group) -> Column:
    """One under another. A tree or a table comes first in the group, and has what is left."""
    width, height = request.room
    placed: dict[str, Placed] = {}
    has_tall = group[0] in _TAKE_WHAT_IS_LEFT
    share = _SHARE_UNDER_A_PLOT if group[0] == "progress" else _SHARE_FOR_STRIPS
    low, for_strips = (group[1:], height * share) if has_tall else (group, height)
    sharing = [view for view in low if view not in _HEIGHTS]
    for view in low:
        free = for_strips - sum(placed[each].size.height for each in sharing if each in placed)
        room = Size(width, _HEIGHTS.get(view) or free / len({*sharing} - {*placed}))
        scene = VIEWS[view](request.within(*room))
        scale = scale_for(scene, Size(width, max(room.height, scene.size.height)))
        placed[view] = Placed(view, scene, scale)
    if has_tall:
        left_over = height - sum(each.size.height + _BETWEEN_STRIPS for each in placed.values())
        tall = {group[0]: _placed(request.within(width, left_over), group[0])}
        placed = placed | tall if group[0] == "revisions" else tall | placed
    column, top = Column(), 0.0
    for view, each in placed.items():
        left = (width - each.size.width) / 2 if view in ("tree", "progress", "network") else 0
        column.append(each._replace(x=left, y=top))
        top += each.size.height + _BETWEEN_STRIPS
    return column


def _row(request: Request, groups: list[Group], steps: Sequence[int], spread: bool) -> Film:
    room, columns = request.room, _without_the_tree(request, groups)
    widths = {group: column.size.width for group, column in columns.items()}
    if tall := _flexible(groups):
        left_over = room.width - sum(width + GUTTER for width in widths.values())
        columns[tall] = _column(request.within(left_over, room.height), tall)
        widths[tall] = left_over if spread else columns[tall].size.width
    spare = room.width + GUTTER - sum(width + GUTTER for width in widths.values())
    slack = min(spare / (len(groups) + 1), _MOST_SLACK) if spread else 0
    height = room.height if spread else max(column.size.height for column in columns.values())
    film, x = Film.blank(room, len(steps)), 0.0
    for group in groups:
        size = columns[group].size
        left, top = x + (widths[group] - size.width) / 2, (height - size.height) / 2
        film.paste(_film_of(columns[group], steps), left, top)
        x += widths[group] + GUTTER + slack
    film.size = Size(x - GUTTER - slack, height)
    return film


def _without_the_tree(request: Request, groups: list[Group]) -> dict[Group, Column]:
    tall = _flexible(groups)
    others = sorted((g for g in groups if g != tall), key=lambda g: list(VIEWS).index(g[0]))
    shares: Sequence[tuple[float, float]] = _SHARES if tall else [(1, 1)]
    if tall and tall[0] == "revisions":
        shares = _SHARES_BESIDE_A_TABLE
    elif tall and (others[1:] or _FILL_THEIR_ROOM & {group[0] for group in others}):
        shares = shares[1 + bool(others[1:]) :]
    wrapping = (False, True) if any(group[0] == "values" for group in others) else (True,)
    for may_wrap, (share, wanted) in product(wrapping, shares):
        width = request.room.width * share
        columns = _shared_out(replace(request, may_wrap=may_wrap), others, width)
        if all(column.scale >= wanted - 0.001 for column in columns.values()):
            break
    return columns


def _shared_out(request: Request, groups: list[Group], width: float) -> dict[Group, Column]:
    """What one view leaves of its share goes to the next."""
    left_over, height = width - GUTTER * (len(groups) - 1), request.room.height
    columns = {}
    for done, group in enumerate(groups):
        share = left_over / (len(groups) - done)
        column = _column(request.within(share, height), group)
        if column.scale < 1 and done < len(groups) - 1:  # rather take from the next than shrink
            column = _column(request.within(1.4 * share, height), group)
        left_over -= column.size.width
        columns[group] = column
    return columns


def _column(request: Request, group: Group) -> Column:
    if len(group) == 1:
        return Column([_placed(request, group[0])])
    if group[1] != "constraints":
        return _stacked(request, group)
    best = None
    for zoom in ZOOMS[1:] if group[0] == "values" else ZOOMS[2:]:
        for column in _with_the_list(request, group[0], zoom):
            if column.scale >= zoom - 0.001:
                return column
            best = column if not best or column.scale > best.scale else best
    return best or _beside(request, group[0], 1, _LIST_SHARES[1])


def _with_the_list(request: Request, view: str, zoom: float) -> Iterator[Column]:
    """The ways in which the whole list fits under the view, or beside it, at this zoom."""
    width, height = request.room
    needed = list_height(request, width / zoom) * zoom + _ABOVE_THE_LIST
    if needed < height * (0.7 if view == "values" else 0.34):
        above = _placed(request.within(width, height - needed), view)
        if view == "values":
            above = above._replace(scale=min(above.scale, zoom * _VALUES_OVER_LIST))
        left_over = (height - above.size.height - _ABOVE_THE_LIST) / zoom
        rules = constraint_list(request, Size(width / zoom, left_over + 0.01))
        below = Placed("constraints", rules, zoom)
        if view != "values":
            above = above._replace(x=max(below.size.width - above.size.width, 0) / 2)
            below = below._replace(x=max(above.size.width - below.size.width, 0) / 2)
        yield Column([above, below._replace(y=above.size.height + _ABOVE_THE_LIST)])
    for share in _LIST_SHARES:
        narrow = width * share / zoom
        if list_height(request, narrow) * zoom <= height and wraps_little(request, narrow):
            yield _beside(request, view, zoom, share)
            return


def _beside(request: Request, view: str, zoom: float, share: float) -> Column:
    width, height = request.room
    rules = constraint_list(request, Size(width * share / zoom, height / zoom))
    right = Placed("constraints", rules, zoom)
    left = _placed(request.within(width - right.size.width - GUTTER, height), view)
    tallest = max(left.size.height, right.size.height)
    left = left._replace(y=(tallest - left.size.height) / 2)
    right = right._replace(x=left.size.width + GUTTER, y=(tallest - right.size.height) / 2)
    return Column([left, right])
