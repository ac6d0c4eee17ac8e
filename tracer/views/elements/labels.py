"""Variables and values, as pictures write and colour them."""

from collections.abc import Iterable, Sequence
from itertools import chain

from ...model.colours import COLOUR_WORDS, colours_of
from ...model.events import Decision, Reject, Split
from ...model.mathematics import runs, written
from ...model.names import Value, listed
from ...model.problem import Problem
from ...scene.shapes import painted
from ...scene.text import text_width, wrapped
from ..cache import cached


class Labels:
    """`names` has each value's text. Colours go by their initials, if those differ."""

    def __init__(self, problem: Problem) -> None:
        self.colours, self.names = cached(problem, "labels", lambda: _labels(problem))

    def role(self, state: str, value: Value) -> str:
        """A value that is a colour keeps that colour in every state."""
        return painted(state, self.colours[value]) if value in self.colours else state

    def decided(self, tried: Decision | Reject, with_variable: bool = False) -> str:
        """What a node of the tree says."""
        if isinstance(tried, Split):
            texts = self._with_ranges(tried.values, 4)
            return f"{written(tried.variable)} ∈ {{{listed(texts, ', ', most=6)}}}"
        name = self.names[tried.value]
        return f"{written(tried.variable)}={name}" if with_variable else name

    def role_of_node(self, state: str, decision: Decision) -> str:
        if isinstance(decision, Split):
            return "half" if state == "assigned" else state
        return self.role(state, decision.value)

    def link(self, role: str) -> str:
        """A solved map must not look green."""
        return "inked-link" if self.colours and role.startswith("solved") else role

    def domain_text(self, values: Sequence[Value], width: float) -> str:
        """The values in a row. If that is too wide, runs close up as 1–9, and then it wraps."""
        names = [self.names[value] for value in values]
        gap = ", " if any(len(name) > 2 and not name.isdecimal() for name in names) else " "
        if len(names) < width / 6 and text_width(text := gap.join(names)) <= width:
            return text or "∅"
        items = self._with_ranges(values, 3)
        unbroken = gap.join(item.replace(" ", "\u00a0") for item in items)
        longest = max(text_width(item + gap.strip()) for item in items)
        return wrapped(unbroken, max(width, longest + 1)).replace("\u00a0", " ")

    def _with_ranges(self, values: Iterable[Value], shortest: int) -> list[str]:
        groups = runs(values, shortest)
        return [f"{run[0]}–{run[-1]}" if run[1:] else self.names[run[0]] for run in groups]


def _labels(problem: Problem) -> tuple[dict[Value, str], dict[Value, str]]:
    values = list(dict.fromkeys(chain.from_iterable(problem.domains.values())))
    colours = colours_of(values, on_a_map=problem.picture == "map")
    if problem.picture != "map":  # among red, white and rosé, red is no colour
        palettes = [d for d in problem.domains.values() if colours.keys() >= {*d}]
        colours = {value: colours[value] for domain in palettes for value in domain}
    if all(x in COLOUR_WORDS for x in values) and len({x[0] for x in values}) == len(values):
        return colours, {value: value[0] for value in values}
    return colours, {value: written(value) for value in values}
