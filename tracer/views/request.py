"""What a view is asked to draw, and how it answers."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from ..model.problem import Problem
from ..replay.history import History
from ..scene.shapes import Looks, Scene, Shape, Size, returning_to_rest
from .roles import Moment

# Views are laid out with text of 12 pt, in their room divided by the first of these that suits.
ZOOMS = (1.45, 1.3, 1.15, 1.0)


@dataclass(frozen=True)
class Request:
    history: History
    room: Size
    focus: int | None = None  # the step, if only one is drawn
    mark_arcs: bool = False
    whole_moves: bool = False
    states_the_problem: bool = False  # at step 0, in place of the tree
    may_wrap: bool = True  # or else a row of values stays on one line, even if it must shrink
    company: Sequence[str] = ()  # the views drawn with it: what they show, it need not

    @property
    def problem(self) -> Problem:
        return self.history.problem

    @property
    def lists_constraints(self) -> bool:
        return "constraints" in self.company

    def within(self, width: float, height: float) -> "Request":
        return replace(self, room=Size(width, height))

    def frames(self, zooms: Sequence[float] = ZOOMS) -> Iterator[Size]:
        """The room as each zoom leaves it, smallest first."""
        return (Size(self.room.width / zoom, self.room.height / zoom) for zoom in zooms)

    def scene(self, shapes: list[Shape], looks: Callable[[Moment], Looks]) -> Scene:
        """`looks` lists, for any moment, the shapes that are not at rest."""

        history = self.history

        def changes(steps: Sequence[int]) -> Iterator[Looks]:
            moments = (Moment(history, state, self.whole_moves) for state in history.states(steps))
            return returning_to_rest(map(looks, moments))

        return Scene(shapes, changes)
