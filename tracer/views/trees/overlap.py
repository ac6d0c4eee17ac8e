"""Which parts of one search's tree another search visits too."""

from bisect import bisect_left
from typing import cast

from ...model.errors import TracerError
from ...model.events import Decision, Reject
from ...replay.branch import Choice, choice_of
from ...replay.history import History
from ...replay.tree import Node


class Overlap:
    def __init__(self, larger: History, other: History) -> None:
        pairs = [(larger.tree.root, other.tree.root)]
        self._shared_steps: dict[Node, list[int]] = {}  # under each node, as the larger one counts
        for mine, theirs in pairs:
            own, their_own = _tried_under(larger, mine), _tried_under(other, theirs)
            self._shared_steps[mine] = sorted(own[c] for c in own.keys() & their_own.keys())
            children = {child.decision: child for child in mine.children}
            for child in theirs.children:
                if child.decision in children:
                    pairs.append((children[child.decision], child))
                elif larger.complete:
                    raise TracerError(
                        f"no overlay: neither search stays inside the other's tree "
                        f"({larger.algorithm.title}; {other.algorithm.title}); use the view 'tree'"
                    )
        self._twins = dict(pairs)

    def skips(self, node: Node, first: int, end: float) -> bool:
        """Does the other search try none of what is tried under this node in these steps?"""
        shared = self._shared_steps.get(node, [])
        return bisect_left(shared, first) == bisect_left(shared, end)

    def only_the_other_empties(self, node: Node) -> bool:
        return node in self._twins and bool(self._twins[node].emptied_at) and not node.emptied_at


def _tried_under(history: History, node: Node) -> dict[Choice, int]:
    steps = [*node.rejects, *(child.start for child in node.children)]
    return {choice_of(cast(Decision | Reject, history.events[step - 1])): step for step in steps}
