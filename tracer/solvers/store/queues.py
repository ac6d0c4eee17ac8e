"""The arcs that wait to be revised."""

from collections.abc import Iterable, Sequence

from ...model.deferred import deferred, filled_in
from ...model.errors import TracerError
from ...model.events import ArcEnds, Revise
from ...model.names import label, labels
from .arcs import Link
from .network import Network


class Queue:
    """First in, first out. No arc waits in it twice."""

    def __init__(self, network: Network, start: Iterable[Link]) -> None:
        # The list only grows, so an event can keep a stretch of it in place of a copy.
        self.links, self.taken = list(start), 0
        self.waiting = set(self.links)

    def __bool__(self) -> bool:
        return self.taken < len(self.links)

    def take(self) -> Link:
        link, self.taken = self.links[self.taken], self.taken + 1
        self.waiting.discard(link)
        return link

    def put_first(self, link: Link) -> None:
        if link not in self.waiting:
            arc = f"{label(link.variable)} → {labels(link.others)}"
            raise TracerError(f"choices: {arc} is not in the queue when its turn comes")
        others = (each for each in self.links[self.taken :] if each != link)
        self.links, self.taken = [link, *others], 0

    def add(self, links: Sequence[Link]) -> None:
        self.links += links
        self.waiting.update(links)

    def revision(self, link: Link, joining: Sequence[Link]) -> Revise:
        """The event for the link just taken, before the others join."""
        added = tuple((each.variable, each.others) for each in joining)
        stretch = slice(self.taken, len(self.links))
        event = deferred(Revise, (_fields, link, self.links, stretch, added))
        return filled_in(event, variable=link.variable, against=link.others, added=added)


def _fields(
    link: Link, links: list[Link], stretch: slice, added: tuple[ArcEnds, ...]
) -> tuple[object, ...]:
    waiting = tuple((each.variable, each.others) for each in links[stretch])
    return link.variable, link.others, waiting, added


class EarliestFirst(Queue):
    """An arc returns to its place in the starting queue. Others come after, in declared order."""

    def __init__(self, network: Network, start: Iterable[Link]) -> None:
        super().__init__(network, start)
        every = (link for v in network.problem.variables for link in network.links_to(v))
        self.place = {link: n for n, link in enumerate(dict.fromkeys([*self.links, *every]))}

    def add(self, links: Sequence[Link]) -> None:
        self.waiting.update(links)
        self.links, self.taken = sorted(self.waiting, key=self.place.__getitem__), 0
