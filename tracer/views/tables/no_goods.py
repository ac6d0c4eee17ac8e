"""The list of forbidden combinations, with the one in use brought forward."""

from itertools import islice

from ...model.constraint import NoGoods
from ...model.events import Forbid, Prune, Reject
from ...replay.state import State
from ...replay.words import braces
from ...scene.shapes import Box, Look, Looks, Scene, Text
from ...scene.text import SMALL, widest, wrapped
from ..request import Request
from ..roles import Snapshot

_ROW = 22


def no_good_view(request: Request) -> Scene:
    history, room = request.history, request.room
    written = {s: e for s, e in enumerate(history.events, 1) if isinstance(e, Forbid)}
    texts = [braces(event.combination) for event in islice(written.values(), 2000)]
    width = min(max(widest(texts, bold=True) + 12, 150), room.width - 4)
    count = max(min(len(written), int(room.height / _ROW) - 2), 1)
    heading = Text(width / 2, 0, "No-goods: 0", "name")
    rows = [Box(width / 2, (row + 1) * _ROW, width, _ROW - 3, radius=4) for row in range(count)]

    def looks(snapshot: Snapshot) -> Looks:
        state = snapshot.state
        active = _in_use(state)
        shown = sorted(islice(reversed(state.pruning.forbidden.values()), count))
        if active and active not in shown:
            shown[0] = active
        result: Looks = {heading: Look("name", f"No-goods: {len(state.pruning.forbidden):,}")}
        for row, step in zip(rows, shown, strict=False):
            text = wrapped(braces(written[step].combination), width - 8, SMALL, 1, bold=True)
            result[row] = Look("suspect" if step == active else "text", text, step)
        return result

    return request.scene([heading, *rows], looks)


def _in_use(state: State) -> int | None:
    """The step that recorded the no-good which this step records or applies."""
    event = state.event
    if isinstance(event, Forbid):
        return state.step
    if not (isinstance(event, Prune | Reject) and isinstance(event.constraint, NoGoods)):
        return None
    value = event.value if isinstance(event, Reject) else event.values[0]
    past = ((variable, state.assignment.get(variable)) for variable in event.because)
    return state.pruning.forbidden.get(frozenset([*past, (event.variable, value)]))
