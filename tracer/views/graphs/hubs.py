"""Constraints that no single line can show: hubs for the wide ones, and small print."""

from itertools import count

from ...model.names import listed
from ...scene.shapes import Box, Look, Looks
from ...scene.text import text_width
from ..elements.notes import in_small_print, rule_in_small_print
from ..request import Request
from ..roles import Snapshot, scope_key
from .layout import Layout

_WIDEST_HUB = 105
_MOST_NOTES = 12


def hub_texts(layout: Layout) -> list[str]:
    """A short constraint is written in its hub. A long one gets a number, and small print."""
    texts, numbers = [], count(1)
    for rule in layout.hubs:
        if rule.constraints[1:] and all(len(c.scope) == 2 for c in rule.constraints):
            text = "all ≠" if rule.text.count(",") < len(rule.scope) else ""
        else:
            text = rule.text if text_width(rule.text) <= _WIDEST_HUB else ""
        texts.append(text or f"#{next(numbers)}")
    return texts


def hub_boxes(layout: Layout) -> list[Box]:
    keys = (scope_key(layout.problem, hub.scope) for hub in layout.hubs)
    return [
        Box(0, 0, text_width(text) + 10, 22, "hub", text, radius=2, key=key)
        for text, key in zip(hub_texts(layout), keys, strict=True)
    ]


def hub_looks(layout: Layout, boxes: list[Box], snapshot: Snapshot) -> Looks:
    if not boxes:
        return {}
    at_work = set(map(id, snapshot.at_work()))
    return {
        box: Look("active-hub", box.text)
        for rule, box in zip(layout.hubs, boxes, strict=True)
        if not at_work.isdisjoint(map(id, rule.constraints))
    }


def small_print(request: Request, layout: Layout) -> str:
    if rule := rule_in_small_print(request):
        return rule
    named = zip(hub_texts(layout), layout.hubs, strict=True)
    notes = [f"{name}: {rule.text}" for name, rule in named if name.startswith("#")]
    if layout.unary and not request.lists_constraints:
        notes.append(f"Also: {listed((rule.text for rule in layout.unary), ', ', _MOST_NOTES)}")
    return in_small_print(listed(notes, ";  ", _MOST_NOTES, ";  "), request.room.width / 1.3)
