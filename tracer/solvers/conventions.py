"""Where courses differ. Each of these parts takes another part's function, and varies it."""

from collections.abc import Iterator
from functools import partial

from ..model.events import Event, Prune
from ..model.names import Variable
from .arc_consistency import ARC_CONSISTENCY, ac3
from .backtracking import Inference
from .look_ahead import FORWARD_CHECKING, MAINTAINING_ARC_CONSISTENCY, open_ends
from .parts import Part
from .propagation import AC3_ALONE
from .search import Search
from .store.arcs import Link
from .store.queues import EarliestFirst

ALL_NEIGHBOURS = Part(
    "all-neighbours",
    "all neighbours",
    "convention",
    lambda forward_check: partial(forward_check, stops=False),
    varies=(FORWARD_CHECKING,),
    code={"prune": "prune every neighbour, even past an empty one"},
    wording={
        "wipe-out": "Finish all the neighbours; if a domain is then empty, try the next value."
    },
)


def through_singletons(forward_check: Inference) -> Inference:
    """A future variable that is cut to one value prunes its neighbours, as if it were assigned."""

    def infer(search: Search, variable: Variable) -> Iterator[Event]:
        start: list[Link] = []
        for event in forward_check(search, variable):
            yield event
            if isinstance(event, Prune):
                start += _links_from_a_singleton(search, event)
        yield from ac3(search, start, requeue=_links_from_a_singleton)

    return infer


def _links_from_a_singleton(search: Search, cut: Link | Prune) -> list[Link]:
    if search.remaining[cut.variable].bit_count() != 1:
        return []
    links = search.network.links_from(cut.variable)
    return [link for link in links if open_ends(search, link) == [cut.variable]]


SINGLETONS = Part(
    "singletons",
    "through singletons",
    "convention",
    through_singletons,
    varies=(FORWARD_CHECKING,),
    code={"revise": "prune from each variable just cut to one value"},
    rule="A variable that has just been cut to one value then prunes its unassigned neighbours, "
    "first in first out. One that had one value already does not.",
)


def every_neighbour(search: Search, link: Link) -> list[Link]:
    return search.network.links_from(link.variable)


REQUEUE_ALL = Part(
    "requeue-all",
    "requeueing all arcs",
    "convention",
    lambda ac3: partial(ac3, requeue=every_neighbour),
    varies=(AC3_ALONE, MAINTAINING_ARC_CONSISTENCY, ARC_CONSISTENCY),
    rule="When X → Y removes a value, Y → X joins the queue too.",
    wording={"requeue": "neighbour"},
)
EARLIEST = Part(
    "earliest",
    "earliest arc first",
    "convention",
    lambda ac3: partial(ac3, kind_of_queue=EarliestFirst),
    varies=(AC3_ALONE,),
    rule="An arc that is added takes its place in the starting queue again. One that was not there "
    "comes after those that were, by X and then Y.",
    wording={"take": "the earliest arc"},
)
NO_FIRST_PASS = Part(
    "no-first-pass",
    "no first pass",
    "convention",
    varies=(MAINTAINING_ARC_CONSISTENCY,),
    drops=ARC_CONSISTENCY,
    wording={"when": "not before the search, but after"},
)
