"""A student tried one value where another was due. Which slip explains that?"""

from ...model.events import Assign, Backtrack, Reject
from ...model.names import label
from ...replay.branch import Choice
from ..turns import RightTrace
from .mistake import already_gone


def diagnose(right: RightTrace, node: int, tried: Choice) -> tuple[str, str]:
    """The cause, and the reason in words."""
    history, previous, step = right.history, right.turns[node - 1], right.turns[node].place
    state, due = history.state(step - 1), history.events[step - 1]
    assert isinstance(due, Assign | Reject)
    variable, value = tried

    # A value of the variable that is due, or of one that the search is just leaving.
    steps = [step] if variable == due.variable else []
    for _, at in previous.returns:
        event = history.events[at - 1]
        if isinstance(event, Backtrack) and event.variable == variable:
            steps.append(at)
    for at in steps:
        if tried in (earlier := history.state(at - 1)).removals:
            return "value-already-gone", f"That value {already_gone(earlier, tried)}."

    if variable != due.variable:
        path = history.state(previous.place).assignment
        goes_deeper = variable not in path and previous.tried and variable != previous.tried[0]
        if previous.emptied and goes_deeper:
            return "missed-empty-domain", right.told(*previous.emptied.values())
        if previous.rejected and goes_deeper:
            return "missed-conflict", right.told(previous.place)
        if previous.returns:
            return "wrong-backtrack", " ".join(right.told(at) for _, at in previous.returns)
        if variable not in state.assignment:
            return "wrong-variable", due.why or f"It is {label(due.variable)}'s turn."

    order = history.problem.domains[due.variable]
    passed_over = variable != due.variable or order.index(value) > order.index(due.value)
    if passed_over and (restore := right.restored_at((due.variable, due.value), node)):
        return "forgotten-restore", f"That value has come back. {right.told(restore)}"
    if variable != due.variable:
        return "wrong-backtrack", f"{label(due.variable)} still has a value to try."
    return "wrong-value", due.why or "Each value is tried once, in order, even one that then fails."
