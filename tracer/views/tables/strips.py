"""Low strips beside a step: the queue of arcs, a heuristic's scores, and the conflict sets."""

from collections.abc import Mapping
from functools import partial

from ...model.errors import TracerError
from ...model.events import Choose, Revise, Start
from ...model.mathematics import written
from ...model.names import Value
from ...replay.revisions import waiting_at
from ...replay.sentences.detail import best_of, measure_of
from ...replay.words import arc_text
from ...scene.shapes import Look, Scene
from ..elements.labels import Labels
from ..request import Request
from ..roles import Snapshot
from .chips import Strip, chips_view
from .neighbours import neighbours_view


def require_revisions(request: Request) -> None:
    if Revise not in request.history.event_types:
        raise TracerError("this trace has no revisions to show; use ac3, or mac with --detail")


def queue_view(request: Request) -> Scene:
    require_revisions(request)

    def strips(snapshot: Snapshot) -> list[Strip]:
        revise, chips = snapshot.state.revision, []
        added = revise.added if revise and snapshot.state.event is not revise else ()
        if revise:
            chips.append(Look("revised-chip", arc_text((revise.variable, revise.against))))
        chips += [
            Look("added-chip" if arc in added else "waiting-chip", arc_text(arc))
            for arc in waiting_at(snapshot.history, snapshot.state)
        ]
        return [Strip("Queue", [[chip] for chip in chips or [Look("note", "empty")]])]

    return chips_view(request, strips)


def scores_view(request: Request) -> Scene:
    history, names = request.history, Labels(request.problem).names
    if history.algorithm.scores_every_move:
        return neighbours_view(request)
    if Start in history.event_types:
        return chips_view(request, partial(_conflicts, names))
    if Choose not in history.event_types:
        raise TracerError("this trace has no scores to show; use mrv, degree or lcv with --detail")

    def strip(choice: Choose, is_settled: bool, value: object) -> Strip:
        measure, best = measure_of(history, choice), best_of(history, choice)
        heading, winner = measure.of[0].upper() + measure.of[1:], choice.variable
        if measure.ranks == "values":
            heading, winner = f"{heading} by {written(choice.variable)}", value
        chips = []
        for key in sorted(choice.scores, key=lambda k: len(choice.scores) > 12 and k not in best):
            role = "tied-chip" if key in best and best[1:] else "chip"
            if key == winner and (is_settled or best == [key]):
                role = "chosen-chip"
            name = names[key] if measure.ranks == "values" else written(key)
            chips.append([Look(role, f"{name}: {choice.scores[key]:g}")])
        return Strip(heading, chips)

    def strips(snapshot: Snapshot) -> list[Strip]:
        state, variable = snapshot.state, snapshot.current
        choices, is_choosing = state.scores.get(variable, ()), isinstance(state.event, Choose)
        value = state.assignment.get(variable, getattr(state.event, "value", None))
        if is_choosing and measure_of(history, choices[-1]).ranks == "values":
            value = next(iter(best_of(history, choices[-1])), None)
        return [strip(each, not is_choosing, value) for each in choices]

    return chips_view(request, strips)


def _conflicts(names: Mapping[Value, str], snapshot: Snapshot) -> list[Strip]:
    """Of each value of the variable at hand."""
    chips = [
        [Look("best-chip" if look.role == "best-score" else "chip", f"{names[value]}: {look.text}")]
        for (_, value), look in snapshot.scores().items()
    ]
    return [Strip(f"Conflicts of {written(snapshot.current)}", chips)] if chips else []


def conflict_set_view(request: Request) -> Scene:
    if not request.history.algorithm.jump_rule:
        raise TracerError("only a search that jumps has conflict sets; use bj, gbj or cbj")

    def strips(snapshot: Snapshot) -> list[Strip]:
        state, jump = snapshot.state, snapshot.backtrack
        pruned = (v for v in state.problem.to_assign if state.blame and state.blame.pruners(v))
        owners = dict.fromkeys([*state.path, snapshot.current, *pruned])
        groups = []
        for owner in (v for v in owners if v is not None and not (jump and v == jump.variable)):
            chips = []
            for culprit, step in (state.conflict_set(owner) or {}).items():
                role = "joined-chip" if step == state.step else "chip"
                if jump and owner == jump.to and culprit in (jump.conflict_set or ()):
                    role = "handed-chip"
                chips.append(Look(role, written(culprit), step))
            if chips:
                groups.append([Look("name", f"{written(owner)}:"), *chips])
        if jump and jump.conflict_set:
            roles = ["handed-chip"] * (len(jump.conflict_set) - 1) + ["target-chip"]
            members = map(Look, roles, map(written, jump.conflict_set))
            groups.insert(0, [Look("alarm", f"{written(jump.variable)}:"), *members])
        return [Strip("Conflict sets", groups or [[Look("note", "none")]])]

    return chips_view(request, strips)
