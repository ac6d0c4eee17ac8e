"""A token for each value, with its marks. Several views arrange these in their own way."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import groupby
from typing import NamedTuple

from ...model.mathematics import runs
from ...model.names import Value, Variable
from ...model.problem import Problem
from ...replay.branch import Choice
from ...scene.geometry import pill
from ...scene.shapes import Box, Look, Looks, Point, Size
from ...scene.text import balanced, text_height, text_width
from ..cues import ValuePose
from ..roles import OPEN, Snapshot, Standing, click_key
from . import marks
from .labels import Labels

TOKEN = 19.0  # its height, and the width of one that holds a single letter
GAP = 3.0
_WIDEST_LINE = 190
_LEAST_TO_CLOSE_UP = 11
_RANGE_SLOTS = 7  # enough for a run in each state


class Block(NamedTuple):
    """Where a variable's tokens go, from the block's top left corner."""

    size: Size
    places: list[tuple[Point, Size]]
    as_ranges: bool


class Tokens:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.labels = problem, Labels(problem)
        self.boxes: dict[Choice, Box] = {}
        self._slots: dict[Variable, list[Box]] = {}  # for domains that are shown as ranges
        self._marks = cache(marks.looks_on)

    def text(self, value: Value) -> str:
        name = self.labels.names[value]
        return name if len(name) < 12 else balanced(name, _WIDEST_LINE)

    def block(self, variable: Variable, width: float, may_close_up: bool) -> Block:
        """The tokens in rows of at most this width, as even as may be."""
        domain = self.problem.domains[variable]
        as_ranges = may_close_up and can_close_up(domain)
        if as_ranges:
            sizes = _range_sizes(domain)
        else:
            sizes = [size_for(self.text(value)) for value in domain]
        rows = len(_rows(sizes, width))
        even = sum(size.width + GAP for size in sizes) / max(rows, 1)
        widths = (even * (1 + slack / 10) for slack in range(10))
        if rows > 1:
            width = next((w for w in widths if w < width and len(_rows(sizes, w)) == rows), width)
        places, y, right = [], 0.0, TOKEN
        for row in _rows(sizes, width):
            x, height = 0.0, max(size.height for size in row)
            for size in row:
                places.append(((x + size.width / 2, y + height / 2), size))
                x += size.width + GAP
            y, right = y + height + GAP, max(right, x - GAP)
        return Block(Size(right, max(y - GAP, TOKEN)), places, as_ranges)

    def add_block(self, variable: Variable, block: Block, left: float, top: float) -> list[Box]:
        boxes = [pill(left + x, top + y, *size) for (x, y), size in block.places]
        for box in boxes:
            box.radius = min(box.radius, TOKEN / 2)
        if block.as_ranges:
            self._slots[variable] = boxes
        else:
            self.add(variable, boxes)
        return boxes

    def add(self, variable: Variable, boxes: Sequence[Box]) -> None:
        """Make these boxes the variable's tokens, in the order of its values."""
        key, domain = click_key(self.problem, variable), self.problem.domains[variable]
        for place, (value, box) in enumerate(zip(domain, boxes, strict=True)):
            box.role, box.text = self.labels.role("value", value), self.text(value)
            box.key = f"{key}.{place}"
            self.boxes[variable, value] = box

    def looks(self, snapshot: Snapshot, variable: Variable) -> Looks:
        domain, roles = self.problem.domains[variable], snapshot.roles_of(variable)
        looks: Looks = {}
        if slots := self._slots.get(variable):
            for box, look in zip(slots, _ranges(domain, roles, len(slots)), strict=False):
                looks[box] = look
                looks.update(self._marks(box, look.role))
            return looks
        for value, (role, cause) in roles.items():
            looks.update(self.token_looks((variable, value), (role, None), cause))
        return looks

    def token_looks(self, choice: Choice, pose: ValuePose, cause: int) -> Looks:
        box, role = self.boxes[choice], pose[0]
        look = Look(self.labels.role(role, choice[1]), box.text, cause)
        return {box: look, **self._marks(box, role)}


@lru_cache(4096)
def size_for(text: str) -> Size:
    width = text_width(text, bold=True)
    return Size(max(TOKEN, width + (4 if len(text) < 3 else 11)), max(TOKEN, text_height(text) + 4))


def widest_token(texts: Iterable[str]) -> float:
    return max((size_for(text).width for text in texts), default=TOKEN)


def can_close_up(domain: tuple[Value, ...]) -> bool:
    is_long = len(domain) >= _LEAST_TO_CLOSE_UP and type(domain[0]) is int
    return is_long and bool(_range_sizes(domain))


@lru_cache(64)
def _range_sizes(domain: tuple[Value, ...]) -> list[Size]:
    """Of the slots for its ranges; none unless it is a few runs of whole numbers."""
    if any(type(value) is not int for value in domain) or (count := len([*runs(domain)])) > 3:
        return []
    ends = max(str(min(domain)), str(max(domain)), key=len)
    return [size_for(f"{ends}–{ends}")] * (_RANGE_SLOTS + count - 1)


def _rows(sizes: Sequence[Size], width: float) -> list[list[Size]]:
    rows: list[list[Size]] = []
    used = 0.0
    for size in sizes:
        if not rows or used + size.width > width:
            rows.append([])
            used = 0
        rows[-1].append(size)
        used += size.width + GAP
    return rows


def _ranges(domain: Sequence[int], roles: dict[Value, Standing], most: int) -> Iterator[Look]:
    """Runs of values in one state. If they are too many, the pruned ones are left out first."""
    found = [
        (role, run)
        for role, alike in groupby(domain, lambda value: roles.get(value, OPEN)[0])
        for run in runs(alike, 2)
    ]
    for spared in ("pruned", "set-aside", "failed", "passed-over", "just-pruned"):
        if len(found) > most:
            found = [(role, run) for role, run in found if role != spared]
    for role, run in found[: most - (len(found) > most)]:
        text = f"{run[0]}–{run[-1]}" if run[1:] else str(run[0])
        yield Look(role, text, roles.get(run[0], OPEN)[1])
    if len(found) > most:
        yield Look("note", f"+{sum(len(run) for _, run in found[most - 1 :])}")
