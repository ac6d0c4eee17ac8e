"""The key: a sample and a few words for each mark that a picture uses."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..scene.film import Film
from ..scene.geometry import arrowhead, pill
from ..scene.shapes import (
    NEUTRAL,
    UNSEEN,
    Box,
    Line,
    Shape,
    Size,
    Text,
    at_rest,
    paint_of,
    painted,
    unpainted,
)
from ..scene.text import text_width
from .elements import marks

LINE = 20  # the height of a line of the key
_SAMPLE, _AFTER_SAMPLE, _BETWEEN = 20, 5, 16
Sample = Callable[[str], list[Shape]]  # from a role to shapes about the origin


def _token(role: str) -> list[Shape]:
    box = pill(0, 0, _SAMPLE, 13, role)
    signs = marks.looks_on(box, unpainted(role)).items()
    return [box, *(replace(line, role=look.role) for line, look in signs)]


def _band(role: str) -> list[Shape]:
    return [Box(0, 0, _SAMPLE, 13, role, radius=3)]


def _line(role: str) -> list[Shape]:
    return [Line([(-_SAMPLE / 2, 0), (_SAMPLE / 2, 0)], role)]


def _arrow(head: str) -> Sample:
    def sample(role: str) -> list[Shape]:
        tail, tip = (-_SAMPLE / 2, 0), (_SAMPLE / 2, 0)
        shaft = Line([tail, (_SAMPLE / 2 - 4, 0)], role)
        return [shaft, replace(arrowhead(Line([tail, tip])), role=head)]

    return sample


def _sign(mark: str = "cross") -> Sample:
    return lambda role: [replace(marks.sign(mark, 5, 0, 3.6), role=role)]


def _triangle(role: str) -> list[Shape]:
    return [Line([(2, -7), (-6, 6), (10, 6)], role, closed=True)]


def _glyph(text: str) -> Sample:
    return lambda role: [Text(5, 0, text, role)]


def _digit(mark: str = "") -> Sample:
    def sample(role: str) -> list[Shape]:
        box = pill(2, 0, 16, 16, role, "n")
        return [box, replace(marks.strike(box), role=mark)] if mark else [box]

    return sample


class Entry(NamedTuple):
    meaning: str
    sample: Sample
    need: int = 1  # where a line cannot hold them all, those with the least give way


# In the order in which they are shown. Of the roles with one meaning, the first in use is shown.
ENTRIES = {
    "current": Entry("being tried", _token, 3),
    "current-cell": Entry("being tried", _band, 3),
    "assigned": Entry("assigned", _token, 2),
    "half": Entry("half being searched", _token, 2),
    "given-value": Entry("given", _token, 3),
    "solved": Entry("solution", _token, 2),
    "false-value": Entry("false solution", _token, 6),
    "current-row": Entry("its turn", _band),
    "current-band": Entry("its turn", _band),
    "current-oval": Entry("its turn", _band),
    "conflicted": Entry("in a broken constraint", _token, 5),
    "conflicted-cell": Entry("in a broken constraint", _band, 5),
    "broken": Entry("broken", _band, 5),
    "moved-from": Entry("its value before", _token, 4),
    "move": Entry("the move", _arrow("move-head"), 4),
    "score": Entry("n broken with this value", _digit(), 6),
    "best-score": Entry("the fewest", _digit(), 5),
    "best-chip": Entry("the fewest", _token, 5),
    "set-aside": Entry("in the other half", _token, 6),
    "set-aside-square": Entry("in the other half", _band, 6),
    "cutset": Entry("the cutset", _band, 6),
    "place": Entry("its place in the order", _digit(), 5),
    "upward": Entry("the pass from the leaves", _arrow("upward-head"), 6),
    "downward": Entry("from parent to child", _arrow("downward-head"), 5),
    "withdrawn": Entry("just undone", _token, 2),
    "passed-over": Entry("not tried", _token, 0),
    "just-pruned": Entry("pruned now", _token, 4),
    "lost-candidate": Entry("pruned now", _digit("new-strike"), 4),
    "just-taken": Entry("pruned now by queen n", _digit(), 4),
    "lost-square": Entry("pruned now", _band, 4),
    "taken": Entry("pruned by queen n", _digit(), 4),
    "pruned": Entry("pruned", _token, 4),
    "strike": Entry("pruned", _line, 1),
    "spent-candidate": Entry("pruned", _glyph("·"), 4),
    "rejected": Entry("rejected now", _token, 4),
    "failed": Entry("failed", _token, 4),
    "square-cross": Entry("failed", _sign(), 4),
    "cross": Entry("failed", _sign(), 4),
    "jumped": Entry("jumped over", _token, 5),
    "square-hop": Entry("jumped over", _sign("hop"), 5),
    "succeeded": Entry("gave a solution", _token, 4),
    "square-check": Entry("gave a solution", _sign("check"), 4),
    "restored": Entry("restored", _token, 5),
    "leaf": Entry("rejected", _sign(), 4),
    "rejection": Entry("rejected", _glyph("×"), 4),
    "skipped-leaf": Entry("skipped", _sign(), 4),
    "skipped": Entry("skipped", _token, 5),
    "empty-row": Entry("no value left", _band, 2),
    "empty-band": Entry("no value left", _band, 2),
    "empty-oval": Entry("no value left", _band, 2),
    "dead-end": Entry("dead end below", _token, 1),
    "emptied": Entry("a domain emptied", _glyph("∅"), 3),
    "wiped-out": Entry("a domain emptied", _token, 3),
    "shrunk": Entry("has shrunk", _band, 3),
    "link": Entry("allowed pair", _line, 5),
    "step-link": Entry("allowed pair (only this step’s)", _line, 6),
    "lineless": Entry("has no line", _token, 6),
    "border": Entry("constraint", _line),
    "clash": Entry("conflict", _line, 3),
    "inconsistent": Entry("no support", _line, 5),
    "arc": Entry("lacks support in", _arrow("arrowhead"), 3),
    "support": Entry("support", _line, 6),
    "under-revision": Entry("revised", _band, 5),
    "supporter": Entry("revised against", _band, 5),
    "revised-arc": Entry("being revised", _arrow("revised-head"), 6),
    "revised-line": Entry("being revised", _line, 6),
    "revised-chip": Entry("being revised", _token, 6),
    "waiting-arc": Entry("waiting", _arrow("waiting-head"), 6),
    "waiting-chip": Entry("waiting", _token, 4),
    "consistent-arc": Entry("consistent", _arrow("consistent-head"), 6),
    "idle-arc": Entry("not queued", _arrow("idle-head"), 3),
    "added-chip": Entry("just added", _token, 6),
    "chosen-chip": Entry("chosen", _token, 2),
    "tied-chip": Entry("tied", _token, 6),
    "joined-chip": Entry("just blamed", _token, 5),
    "handed-chip": Entry("handed on", _token, 6),
    "target-chip": Entry("jumped to", _token, 6),
    "cut-link": Entry("forbidden pair", _line, 3),
    "at-work": Entry("at work", _band, 2),
    "clue-at-work": Entry("at work", _band, 2),
    "tick": Entry("satisfied", _glyph("✓")),
    "jump": Entry("jump, from a conflict set", _arrow("jump-head"), 4),
    "subtree": Entry("nodes below it", _triangle, 5),
    "solved-subtree": Entry("nodes below it, with a solution", _triangle, 5),
    "fold": Entry("folded nodes, by area", _triangle, 5),
    "open-fold": Entry("folded nodes, by area", _triangle, 5),
    "solved-fold": Entry("folded, with a solution", _triangle, 5),
}
# Where one of these is explained, the marks that go with it need no entry of their own.
_PART_OF = {
    "failed": ("cross", "leaf"),
    "square-cross": ("leaf",),
    "cross": ("leaf",),
    "taken": ("strike",),
    "just-taken": ("strike",),
    "revised-arc": ("current-oval",),
}


def key_for(picture: Film, width: float, lines: int = 1) -> Film:
    """The same in every frame if all its marks fit; else each frame has a key to its own."""
    by_frame = list(_roles_by_frame(picture))
    every = _explained(dict.fromkeys(role for roles in by_frame for role in roles))
    fits = len(_rows(every, width)) <= lines
    keys = [tuple(every) if fits else _cut_down(_explained(r), width, lines) for r in by_frame]
    layouts = {key: _rows(key, width) for key in dict.fromkeys(keys)}
    height = LINE * max(map(len, layouts.values()))
    used = max((_row_width(row) for rows in layouts.values() for row in rows), default=0)
    film = Film.blank(Size(used, height), len(keys))
    for key, rows in layouts.items():
        shapes = dict(enumerate(_shapes(rows), len(film.shapes)))
        film.shapes += shapes.values()
        for number, frame in enumerate(film.frames):
            is_shown = keys[number] == key
            if not number or is_shown != (keys[number - 1] == key):
                frame.update((i, at_rest(s) if is_shown else UNSEEN) for i, s in shapes.items())
    return film


def samples_for(roles: Iterable[str]) -> list[tuple[str, list[Shape]]]:
    """Each meaning, with shapes about the origin."""
    return [(_entry(role).meaning, _entry(role).sample(role)) for role in _explained(sorted(roles))]


def _entry(role: str) -> Entry:
    return ENTRIES[unpainted(role)]


def _roles_by_frame(picture: Film) -> Iterator[dict[str, None]]:
    now: dict[int, str] = {}
    for frame in picture.frames:
        now.update((index, look.role) for index, look in frame.items())
        yield dict.fromkeys(now.values())


def _explained(roles: Collection[str]) -> list[str]:
    """One role in use for each meaning. A role that comes in the values' colours is shown in a
    colour that no value has."""
    paints = {paint for role in roles if (paint := paint_of(role))}
    neutral = "white" if "grey" in paints else NEUTRAL
    shown = {role: role for role in roles}
    shown |= {unpainted(r): painted(unpainted(r), neutral) for r in roles if paint_of(r)}
    covered = {part for whole, parts in _PART_OF.items() if whole in shown for part in parts}
    if "assigned" in shown and paint_of(shown.get("solved", "")):  # a colour looks the same in both
        covered.add("solved")
    chosen: dict[str, str] = {}
    for state, entry in ENTRIES.items():
        if state in shown and state not in covered:
            chosen.setdefault(entry.meaning, shown[state])
    return list(chosen.values())


def _cut_down(roles: list[str], width: float, lines: int) -> tuple[str, ...]:
    while len(_rows(roles, width)) > lines:
        roles.remove(min(roles, key=lambda role: _entry(role).need))
    return tuple(roles)


def _width(role: str) -> float:
    return _SAMPLE + _AFTER_SAMPLE + text_width(_entry(role).meaning) + _BETWEEN


def _row_width(roles: list[str]) -> float:
    return sum(map(_width, roles)) - _BETWEEN


def _rows(roles: Sequence[str], width: float) -> list[list[str]]:
    rows: list[list[str]] = []
    for role in roles:
        if not rows or _row_width([*rows[-1], role]) > width:
            rows.append([])
        rows[-1].append(role)
    return rows


def _shapes(rows: list[list[str]]) -> Iterator[Shape]:
    for number, row in enumerate(rows):
        x, y = 0.0, (number + 0.5) * LINE
        for role in row:
            entry = _entry(role)
            yield from (shape.moved(x + _SAMPLE / 2, y, 1) for shape in entry.sample(role))
            yield Text(x + _SAMPLE + _AFTER_SAMPLE, y, entry.meaning, "note", align="left")
            x += _width(role)
