"""What a view is asked to draw, and how it answers."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import repeat

from ..model.names import Variable
from ..model.problem import Problem
from ..replay.history import History
from ..scene.changes import Layers, PoseAndCause, Sprite
from ..scene.shapes import Looks, Scene, Shape, Size
from .cues import CueSheet
from .roles import Snapshot

# Views are laid out with text of 12 pt, in their room divided by the first of these that suits.
ZOOMS = (1.45, 1.3, 1.15, 1.0)
TABLE_ZOOMS = ZOOMS[1:]  # for the tables and strips that go beside a picture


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
    # Copies of a request share these, so that the panes of a page work them out once.
    cue_sheets: dict[Hashable, CueSheet] = field(default_factory=dict, compare=False)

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
        sprites: Mapping[Hashable, Sprite] = {},
    ) -> Scene:
        """Each function lists the shapes that are not at rest: `of_variable` the own shapes of one
        that may have changed, and `looks`, which has the last word, any. `sprites` follow the cues
        that they stand under; a view that has only those does not replay the run at all."""

        def sprite_changes(steps: Sequence[int]) -> Iterator[dict[Sprite, PoseAndCause]]:
            if not sprites:
                return repeat({}, len(steps))
            if (key := (self.history, tuple(steps), self.grain)) not in self.cue_sheets:
                self.cue_sheets[key] = CueSheet(*key)
            return self.cue_sheets[key].poses(sprites)

        def changes(steps: Sequence[int]) -> Iterator[Looks]:
            layers, now = Layers(), None
            for state, poses in zip(self.history.states(steps), sprite_changes(steps), strict=True):
                now = Snapshot(self.history, state, self.grain, now)
                parts: dict[Hashable, Looks] = {s: s.looks(*pose) for s, pose in poses.items()}
                if of_variable:
                    parts |= {variable: of_variable(now, variable) for variable in now.touched}
                yield layers.changed(parts, looks(now) if looks else {})

        return Scene(shapes, changes if looks or of_variable else sprite_changes)
