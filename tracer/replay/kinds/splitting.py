"""Domain splitting: a tree search whose nodes are halves of domains. It assigns nothing."""

from typing import TYPE_CHECKING

from ...model.events import Solution, Split
from .base import work_done
from .tree_search import TreeSearch

if TYPE_CHECKING:
    from ..history import History


class Splitting(TreeSearch):
    made_of = frozenset([Split, Solution])
    counters = ("node", "check", "backtrack")
    exhausted, way_back = "Both halves of {} have been searched", "go back to the split before"

    def effort(self, history: "History") -> str:
        return f"tries {work_done(history, 'half-domain')}"


SPLITTING = Splitting()
