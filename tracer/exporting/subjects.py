"""The things that can be drawn: one search, or several side by side."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Protocol

from ..model.errors import TracerError
from ..model.mathematics import written
from ..model.names import counted
from ..replay import stops
from ..replay.history import History, step_within
from ..replay.lockstep import lockstep
from ..replay.sentences import caption
from ..replay.words import Words
from ..replay.working import found
from ..scene.shapes import Size
from ..solvers.parts import Algorithm
from ..views.catalogue import VIEWS, view_names
from ..views.request import Request
from .choosing import views_for
from .options import Options
from .panes import panes
from .side_by_side import overlay, side_by_side
from .slide import Framing, Picture, counts_text


class Subject(Protocol):
    @property
    def searches(self) -> Sequence[tuple[History, Algorithm | None]]: ...
    @property
    def title(self) -> str: ...
    def step(self, number: int | None) -> int: ...
    def stops(self, grain: str) -> list[int]: ...
    def views(self, options: Options, room: Size | None = None) -> list[str]: ...
    def picture(
        self, steps: Sequence[int] | None, room: Size, options: Options, is_stacked: bool = False
    ) -> Picture:
        """The views at these steps; None is the end."""


@dataclass
class OneSearch:
    history: History
    algorithm: Algorithm | None

    @property
    def searches(self) -> Sequence[tuple[History, Algorithm | None]]:
        return [(self.history, self.algorithm)]

    @property
    def title(self) -> str:
        return self.history.title

    def step(self, number: int | None) -> int:
        return step_within(len(self.history), number)

    def stops(self, grain: str) -> list[int]:
        return stops.for_grain(self.history.events, grain)

    def views(self, options: Options, room: Size | None = None) -> list[str]:
        if options.view is None:
            beside = "tree" if self.history.method.searches else "revisions"
            usual = (
                ["matching", beside]
                if options.mark_arcs
                else views_for(self.history, room or Framing().room)
            )
            return usual[:1] if options.sheet else usual
        views = view_names(options.view)
        if options.mark_arcs and "matching" not in views:
            raise TracerError("--mark-arcs marks the matching diagram; add it to --view")
        return views

    def picture(
        self, steps: Sequence[int] | None, room: Size, options: Options, is_stacked: bool = False
    ) -> Picture:
        history = self.history
        steps = steps or [len(history)]
        whole_moves = len(steps) > 1 and options.every in (None, "value")
        focus = steps[0] if len(steps) == 1 else None
        request = Request(history, room, focus, options.mark_arcs, whole_moves, 0 in steps)
        request = replace(request, is_stacked=is_stacked)
        captions, counts = [], []
        for state in history.states(steps):
            captions.append(caption(history, state, whole_move=whole_moves))
            counts.append(f"Step {state.step:,}: {counts_text(history, state.step)}")
        return Picture(
            panes(request, self.views(options), steps, not options.crop), captions, counts
        )


@dataclass
class SeveralSearches:
    """Its steps are those of the lockstep, in which every search stands at the same place."""

    searches: Sequence[tuple[History, Algorithm | None]]

    @property
    def histories(self) -> list[History]:
        return [history for history, _ in self.searches]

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

    def views(self, options: Options, room: Size | None = None) -> list[str]:
        searching = [history.method.searches for history in self.histories]
        usual = "tree" if all(searching) else "values" if any(searching) else "revisions"
        views = view_names(options.view or usual, [*VIEWS, "overlay"])
        if len(views) > 1:
            raise TracerError("a comparison shows one view of each search; name just one")
        return views

    def picture(
        self, steps: Sequence[int] | None, room: Size, options: Options, is_stacked: bool = False
    ) -> Picture:
        histories, (view,) = self.histories, self.views(options)
        end = tuple(map(len, histories))
        frames = [self.frames[step] for step in steps] if steps else [end]
        if view == "overlay":
            film = overlay(histories, frames, room)
        else:
            film = side_by_side(
                Request(histories[0], room, None, options.mark_arcs), histories, frames, view
            )
        captions = [self._caption(step, options) for step in steps or ()] or [self._verdict()]
        if frames[-1] == end:
            captions[-1] = self._verdict()
        return Picture(film, captions, [f"Step {step:,}" for step in steps or ()])

    def _caption(self, step: int, options: Options) -> str:
        now, before = self.frames[step], self.frames[max(step - 1, 0)]
        mover = next((i for i in range(len(now)) if now[i] != before[i]), 0)
        history = self.histories[mover]
        text = caption(
            history, history.state(now[mover]), whole_move=options.every in (None, "value")
        )
        return f"{history.name}. {text}" if step else text

    def _verdict(self) -> str:
        sentences = []
        for history in self.histories:
            if not history.method.searches:
                made = counted(history.count("revision", len(history)) or 0, "revision")
                sentences.append(
                    f"{history.name} makes {'at least ' * (not history.complete)}{made}."
                )
                continue
            tried, kept = len(history.tree.tried_at), sum(1 for _ in history.tree.root.walk()) - 1
            amount = ("" if history.complete else "at least ") + counted(tried, "value")
            keeps = f" and rejects {tried - kept:,} of them at once" if kept != tried else ""
            sentences.append(f"{history.name} tries {amount}{keeps}.")
        searches = [history for history in self.histories if history.method.searches]
        if any(history.complete and not history.tree.solved_at for history in searches):
            sentences.append("There is no solution.")
        elif not searches and (finding := self.histories[0].finding):
            sentences.append(found(finding, Words(self.histories[0].problem)))
        return " ".join(sentences)
