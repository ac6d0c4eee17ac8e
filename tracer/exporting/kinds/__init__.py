"""How each kind of run is shown: one module a kind."""

from collections.abc import Iterator
from typing import Protocol

from ...replay.history import History
from ...replay.kinds.base import RunKind
from ...replay.kinds.local_search import LOCAL_SEARCH
from ...replay.kinds.propagation import PROPAGATION
from ...replay.kinds.splitting import SPLITTING
from ...replay.kinds.tree_search import TREE_SEARCH
from ...views.request import Request
from ..predictions import Question
from . import local_search, propagation, splitting, tree_search


class Presentation(Protocol):
    MAIN_VIEW: str  # it shows the whole run, and stands for it in a comparison

    def slide_views(self, request: Request) -> list[str]: ...
    def stepper_views(self, request: Request) -> list[str]: ...
    def questions(self, history: History) -> Iterator[Question]: ...


_PRESENTATIONS: dict[RunKind, Presentation] = {
    TREE_SEARCH: tree_search,
    SPLITTING: splitting,
    PROPAGATION: propagation,
    LOCAL_SEARCH: local_search,
}


def presentation_of(history: History) -> Presentation:
    return _PRESENTATIONS[history.algorithm.kind]
