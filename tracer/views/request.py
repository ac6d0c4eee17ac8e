"""What a view is asked to draw, and how it answers."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace

from ..model.names import Variable
from ..model.problem import Problem
from ..replay.branch import Choice
from ..replay.history import History
from ..scene.shapes import Layers, Look, Looks, Scene, Shape, Size
from .roles import Snapshot

# Views are laid out with text of 12 pt, in their room divided by the first of these that suits.
ZOOMS = (1.45, 1.3, 1.15, 1.0)


@dataclass(frozen=True)
class Request:
    history: History
    room: Size
    focus: int | None = None  # the step, if only one is drawn
    mark_arcs: bool = False
    grain: str = "event"  # how much each frame tells of: one of `stops.GRAINS`
    states_the_problem: bool = False  # at step 0, in place of the tree
    may_wrap: bool = True  # or else a row of values stays on one line, even if it must shrink
    shown_with: Sequence[str] = ()  # the views drawn with it: what they show, it need not
    is_stacked: bool = False  # those go one under another

    @property
    def problem(self) -> Problem:
        return self.history.problem

    @property
    def lists_constraints(self) -> bool:
        return "constraints" in self.shown_with

    def within(self, width: float, height: float) -> "Request":
        return replace(self, room=Size(width, height))

    def frames(self, zooms: Sequence[float] = ZOOMS) -> Iterator[Size]:
        """The room as each zoom leaves it, smallest first."""
        return (Size(self.room.width / zoom, self.room.height / zoom) for zoom in zooms)

    def scene(
        self,
        shapes: list[Shape],
        looks: Callable[[Snapshot], Looks] | None = None,
        of_variable: Callable[[Snapshot, Variable], Looks] | None = None,
        of_path: Callable[[Snapshot], Looks] | None = None,
        of_value: Callable[[Snapshot, Choice, Look], Looks] | None = None,
    ) -> Scene:
        """Each function lists the shapes that are not at rest, and is asked only when they may
        have changed: `of_variable` and `of_value` for the own shapes of one, `of_path` for those
        that a mere rejection leaves alone, and `looks`, which has the last word, at every step."""

        def changes(steps: Sequence[int]) -> Iterator[Looks]:
            layers, now, roles = Layers(), None, dict[Choice, Look | None]()
            for state in self.history.states(steps):
                now = Snapshot(self.history, state, self.grain, now)
                parts: dict[Hashable, Looks] = {}
                if of_variable:
                    parts = {variable: of_variable(now, variable) for variable in now.touched}
                if of_value:
                    for choice, look in now.new_roles(roles).items():
                        roles[choice] = look
                        parts[choice] = of_value(now, choice, look) if look else {}
                if of_path and not now.is_quiet:
                    parts[None] = of_path(now)
                yield layers.changed(parts, looks(now) if looks else {})

        return Scene(shapes, changes)
