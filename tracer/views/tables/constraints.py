"""The list of constraints: the one at work is lit, and the satisfied ones are ticked."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil
from typing import NamedTuple

from ...model.errors import ConstraintError
from ...model.names import Assignment
from ...model.rules import Rule, as_written, rules_of
from ...scene.shapes import GROUND, HIDDEN, Box, Look, Looks, Scene, Shape, Size, Text
from ...scene.text import text_height, text_width, wrapped
from ..boards.board import rules_beside_the_board
from ..request import Request
from ..roles import Snapshot, scope_key

_TICK = 17  # room for it, in front of an entry
_AFTER = 9
_LEADING = 3
_HEADING = 18
_MOST_COLUMNS = 6
_SPANNING_COST = 9  # as much height as is worth paying for straight columns
_MOST_RULES = 2_000
_SHORT_RULE = 230  # wide


class Entry(NamedTuple):
    text: str
    left: float
    top: float

    @property
    def size(self) -> Size:
        return Size(_TICK + text_width(self.text) + _AFTER - 2, text_height(self.text) + _LEADING)


def flowed(texts: Sequence[str], width: float, height: float = 0) -> list[Entry]:
    """The texts in reading order, in the fewest columns that keep within the height, or else in
    those that make the list shortest. A long text spans several columns, or wraps."""
    lines = [wrapped(text, max(width - _TICK - _AFTER, 60)) for text in texts]
    needs = [_TICK + text_width(line) + _AFTER for line in lines]
    options = {n: _in_columns(lines, needs, width, n) for n in range(1, _MOST_COLUMNS + 1)}

    def untidiness(count: int) -> float:
        spanning = sum(need > width / count for need in needs) if count > 1 else 0
        return height_of(options[count]) + _SPANNING_COST * spanning

    fitting = (entries for entries in options.values() if height_of(entries) <= height)
    return next(fitting, options[min(options, key=untidiness)])


def _in_columns(texts: list[str], needs: list[float], width: float, count: int) -> list[Entry]:
    pitch = min(width / count, max(needs, default=0) + _AFTER)
    entries: list[Entry] = []
    column, top, bottom = 0, 0.0, 0.0
    for text, need in zip(texts, needs, strict=True):
        span = min(ceil(need / pitch), count)
        if column + span > count:
            column, top = 0, bottom
        entries.append(Entry(text, column * pitch, top))
        column, bottom = column + span, max(bottom, top + entries[-1].size.height)
    return entries


def height_of(entries: Sequence[Entry]) -> float:
    return max((entry.top + entry.size.height for entry in entries), default=0)


def _rules_to_list(request: Request) -> list[Rule]:
    beside = rules_beside_the_board(request.problem) if "board" in request.shown_with else []
    return as_written(beside or rules_of(request.problem))


def list_height(request: Request, width: float) -> float:
    """Of the whole view, when it is this wide."""
    texts = [rule.text for rule in _rules_to_list(request)[:_MOST_RULES]]
    return _HEADING + height_of(flowed(texts, width - 4)) + 4


def wraps_little(request: Request, width: float) -> bool:
    """When the view is this wide, do only long constraints wrap, and those not too often?"""
    room = width - _TICK - _AFTER
    needs = [text_width(rule.text) for rule in _rules_to_list(request)[:_MOST_RULES]]
    return all(need <= room or min(need, 1.3 * room) >= _SHORT_RULE for need in needs)


def constraints_view(request: Request) -> Scene:
    fitting = (f for f in request.frames() if list_height(request, f.width) <= f.height)
    return constraint_list(request, next(fitting, request.room))


def constraint_list(request: Request, frame: Size) -> Scene:
    """A list that is longer than the frame has pages, and turns to the constraint at work."""
    every = _rules_to_list(request)
    rules = every[:_MOST_RULES]
    page_height = frame.height - _HEADING - 4
    entries = flowed([rule.text for rule in rules], frame.width - 4, page_height)
    pages = _pages(entries, page_height)
    page_of = {number: page for page in pages for number in page}
    number_of = {id(c): n for n, rule in reversed(list(enumerate(rules))) for c in rule.constraints}

    heading = Text(0, -_HEADING / 2, _heading(pages[-1], len(every)), "heading", align="left")
    shapes: list[Shape] = [heading]
    parts = []
    for number, entry in enumerate(entries):
        width, height = entry.size
        y = entry.top - entries[page_of[number].start].top + height / 2
        light = Box(entry.left + width / 2, y, width, height, radius=4, layer=GROUND)
        light.key = scope_key(request.problem, rules[number].scope)
        tick = Text(entry.left + _TICK / 2, y, "✓", HIDDEN)
        parts.append((light, tick, Text(entry.left + _TICK, y, entry.text, HIDDEN, align="left")))
        shapes += parts[-1]

    def looks(snapshot: Snapshot) -> Looks:
        at_work = [number_of[id(c)] for c in snapshot.at_work() if id(c) in number_of]
        page = page_of[at_work[-1]] if at_work else pages[0]
        result: Looks = {heading: Look("heading", _heading(page, len(every)))}
        lit = "broken" if snapshot.broken else "at-work"
        for number in page:
            light, tick, text = parts[number]
            holds = is_satisfied(rules[number], snapshot.state.assignment)
            result[text] = Look("note" if holds else "text", text.text)
            if holds:
                result[tick] = Look("tick", "✓")
            result[light] = Look(lit if number in at_work else "text")
        return result

    return request.scene(shapes, looks)


def _pages(entries: Sequence[Entry], height: float) -> list[range]:
    starts = [0]
    for number, entry in enumerate(entries):
        first = entries[starts[-1]]
        if entry.top + entry.size.height - first.top > height + 0.01 and entry.top > first.top:
            same_row = (n for n in range(starts[-1], number + 1) if entries[n].top == entry.top)
            starts.append(next(same_row))
    return [range(*ends) for ends in pairwise([*starts, len(entries)])]


def _heading(page: range, count: int) -> str:
    if len(page) == count:
        return "Constraints" if count else "No constraints"
    return f"Constraints {page.start + 1:,} to {page.stop:,} of {count:,}"


def is_satisfied(rule: Rule, assignment: Assignment) -> bool:
    try:
        is_ready = all(variable in assignment for variable in rule.scope)
        return is_ready and all(constraint.holds(assignment) for constraint in rule.constraints)
    except ConstraintError:  # the search did not have to ask
        return False
