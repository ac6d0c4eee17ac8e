"""Domain splitting is shown as any tree search is, and asks about halves and their prunes."""

from collections.abc import Iterator

from ...model.events import Revise, Split
from ...replay import stops
from ...replay.history import History
from ...replay.sentences import sentence
from ...solvers.algorithms import algorithm_named
from ...views.roles import click_key
from ..predictions import Question, about_arcs, about_prunes, last_dictated
from ..wrong_picks import on_a_half
from .tree_search import MAIN_VIEW, slide_views, stepper_views

__all__ = ["MAIN_VIEW", "questions", "slide_views", "stepper_views"]


def questions(history: History) -> Iterator[Question]:
    dictated = last_dictated(history, history.tree.first_children())
    for step, split in ((n, e) for n, e in enumerate(history.events, 1) if isinstance(e, Split)):
        if step > dictated:
            yield _about_the_half(history, step, split)
        settled = stops.settled_after(history.events, step)
        if Revise in history.event_types:
            yield from about_arcs(history, step, settled)
        else:
            yield about_prunes(history, step, settled)


def _about_the_half(history: History, step: int, split: Split) -> Question:
    has_mrv = algorithm_named(history.algorithm.name or "split").of_kind("variable")
    which = "smallest" if has_mrv else "first"
    return Question(
        "Halves",
        step - 1,
        step,
        f"Which half is searched next? Pick each of its values. The {which} domain of several "
        "values is cut into its first half, rounded down, and then the rest.",
        "",
        sentence(history, history.state(step)),
        [click_key(history.problem, split.variable, value) for value in split.values],
        many=True,
        notes=on_a_half(history, step, split),
    )
