"""The things that can be drawn: one run, or several side by side."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Protocol

from ..model.errors import TracerError
from ..model.mathematics import written
from ..model.rules import common_rule
from ..replay import stops
from ..replay.history import History, step_within
from ..replay.kinds.base import caveat_on
from ..replay.lockstep import lockstep
from ..replay.sentences import caption
from ..scene.shapes import Size
from ..views.catalogue import VIEWS, view_names
from ..views.request import Request
from .choosing import USUAL_ROOM
from .kinds import presentation_of
from .options import Options
from .panes import panes
from .side_by_side import overlay, side_by_side
from .slide import Picture


class Runs(Protocol):
    @property
    def histories(self) -> Sequence[History]: ...
    @property
    def title(self) -> str: ...
    def step(self, number: int | None) -> int: ...
    def stops(self, grain: str) -> list[int]: ...
    def views(self, options: Options, room: Size = USUAL_ROOM) -> list[str]: ...
    def picture(
        self, steps: Sequence[int] | None, room: Size, options: Options, is_stacked: bool = False
    ) -> Picture:
        """The views at these steps; None is the end."""


@dataclass
class OneRun:
    history: History

    @property
    def histories(self) -> Sequence[History]:
        return [self.history]

    @property
    def title(self) -> str:
        return self.history.title

    def step(self, number: int | None) -> int:
        return step_within(len(self.history), number)

    def stops(self, grain: str) -> list[int]:
        found = stops.for_grain(self.history.events, grain)
        return sorted({*found, *self.history.dead_ends}) if grain == "dead-end" else found

    def views(self, options: Options, room: Size = USUAL_ROOM) -> list[str]:
        presentation = presentation_of(self.history)
        if options.view is None:
            usual = ["matching", presentation.MAIN_VIEW]
            if not options.mark_arcs:
                usual = presentation.slide_views(Request(self.history, room))
            return usual[:1] if options.sheet else usual
        views = view_names(options.view)
        if presentation.MAIN_VIEW == "progress":  # it stands in place of the tree
            views = view_names("progress" if view == "tree" else view for view in views)
        if options.mark_arcs and "matching" not in views:
            raise TracerError("--mark-arcs marks the matching diagram; add it to --view")
        return views

    def picture(
        self, steps: Sequence[int] | None, room: Size, options: Options, is_stacked: bool = False
    ) -> Picture:
        history = self.history
        steps = steps or [len(history)]
        grain = options.every or "event"
        focus = steps[0] if len(steps) == 1 else None
        request = Request(history, room, focus, options.mark_arcs, grain, 0 in steps)
        request = replace(request, is_stacked=is_stacked)
        captions, counts = [], []
        for state in history.states(steps):
            captions.append(caption(history, state, grain))
            counts.append(f"Step {state.step:,}: {history.counts_text(state.step)}")
        film = panes(request, self.views(options), steps, not options.crop)
        texts = {" ".join(look.text.split()) for look in film.frames[0].values()}
        if (rule := common_rule(history.problem)) and rule in texts:  # it need not stand twice
            captions[0] = captions[0].replace(f" {rule}", "")
        return Picture(film, captions, counts)


@dataclass
class ComparedRuns:
    """Its steps are those of the lockstep, in which every search stands at the same place."""

    histories: Sequence[History]

    @property
    def title(self) -> str:
        return f"{written(self.histories[0].problem.title) or 'One problem'}: the searches compared"

    @cached_property
    def frames(self) -> list[tuple[int, ...]]:
        return lockstep(self.histories)

    def step(self, number: int | None) -> int:
        return step_within(len(self.frames) - 1, number)

    def stops(self, grain: str) -> list[int]:
        chosen = {0, len(self.frames) - 1} if grain != "dead-end" else set()
        own = [set(stops.for_grain(history.events, grain)) for history in self.histories]
        for number, frame in enumerate(self.frames[1:], 1):
            moved = [i for i, step in enumerate(frame) if step != self.frames[number - 1][i]]
            arrived = [frame[i] in own[i] for i in moved]
            if any(arrived) if grain == "dead-end" else all(arrived):
                chosen.add(number)
        return sorted(chosen)

    def views(self, options: Options, room: Size = USUAL_ROOM) -> list[str]:
        """One for each run: the one that is named, or else its own."""
        own = [presentation_of(history).MAIN_VIEW for history in self.histories]
        if options.view is None or options.view == own:
            return own
        view, *others = view_names(options.view, [*VIEWS, "overlay"])
        if others:
            raise TracerError("a comparison shows one view of each search; name just one")
        return own if view in ("tree", "progress") and "progress" in own else [view] * len(own)

    def picture(
        self, steps: Sequence[int] | None, room: Size, options: Options, is_stacked: bool = False
    ) -> Picture:
        histories, views = self.histories, self.views(options)
        end = tuple(map(len, histories))
        frames = [self.frames[step] for step in steps] if steps else [end]
        if "overlay" in views:
            film = overlay(histories, frames, room)
        else:
            request = Request(histories[0], room, None, options.mark_arcs)
            film = side_by_side(request, histories, frames, views)
        captions = [self._caption(step, options) for step in steps or ()] or [self._verdict()]
        if frames[-1] == end:
            captions[-1] = self._verdict()
        return Picture(film, captions, [f"Step {step:,}" for step in steps or ()])

    def _caption(self, step: int, options: Options) -> str:
        now, before = self.frames[step], self.frames[max(step - 1, 0)]
        mover = next((i for i in range(len(now)) if now[i] != before[i]), 0)
        history = self.histories[mover]
        text = caption(history, history.state(now[mover]), options.every or "value")
        return f"{history.algorithm.title}. {text}" if step else text

    def _verdict(self) -> str:
        efforts = [f"{h.algorithm.title} {h.algorithm.kind.effort(h)}." for h in self.histories]
        outcomes = [history.outcome for history in self.histories]
        ending = next((outcome.remark for outcome in outcomes if outcome.remark), "")
        if all(outcome.conclusion for outcome in outcomes):
            ending = outcomes[0].conclusion
        caveat = caveat_on(history.algorithm.kind for history in self.histories)
        return " ".join(filter(None, [*efforts, ending, caveat]))
