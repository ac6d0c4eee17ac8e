"""The part that a node of the tree plays at a step."""

from typing import cast

from ...model.events import Backtrack, Restore, Solution
from ...replay.history import History
from ...replay.tree import Node


def node_role(history: History, node: Node, step: int) -> str:
    event = history.events[step - 1]
    if 0 < node.solved_at <= step and (isinstance(event, Solution) or step >= node.end):
        return "solved"
    if 0 < node.false_at <= step:
        return "false-value"
    latest, is_going_back = history.tree.latest_try(step), isinstance(event, Backtrack | Restore)
    if step < node.end:
        return "current" if latest == node.start and not is_going_back else "assigned"
    if is_going_back and latest < node.end:
        turn = event.to if isinstance(event, Backtrack) else cast(Restore, event).variable
        if turn == node.variable and not node.is_jumped_over:
            return "withdrawn"
    if node.is_jumped_over:
        return "jumped"
    if node.emptied_at:
        return "wiped-out"
    return "dead-end" if node.dead_end_at and not (node.children or node.rejects) else "explored"
