"""Node and arc consistency: a value stays only while something supports it."""

from collections.abc import Callable, Iterable, Iterator
from itertools import product
from math import prod
from operator import itemgetter

from ..model import limits
from ..model.constraint import Table
from ..model.events import Event, Prune
from ..model.names import Assignment, Value
from . import costs
from .parts import Algorithm, Part
from .search import Search
from .store.arcs import Arc, Link
from .store.queues import Queue
from .store.table_rows import live_rows, table_of

Requeue = Callable[[Search, Link], Iterable[Link]]  # what to look at again, once a link has pruned


def node_consistency(search: Search) -> Iterator[Prune]:
    """Apply the constraints on one variable."""
    unary = [c for c in search.problem.constraints if len(c.scope) == 1]
    unary = [c for c in unary if c.scope[0] not in search.assignment]
    for constraint in sorted(unary, key=lambda c: search.network.rank[c.scope[0]]):
        (variable,) = constraint.scope
        values = search.values(variable)
        search.checks += len(values)
        if doomed := [value for value in values if not constraint.holds({variable: value})]:
            yield search.prune_values(variable, doomed, (), constraint)
            if search.emptied is not None:
                return


def unsupported(search: Search, link: Link) -> list[Value]:
    """The values of the link's variable that nothing across the link supports."""
    if _goes_by_sums(search, link):
        live = {v: search.values(v) for v in (link.variable, *link.others)}
        sums = (each for arc in link.arcs for each in search.sums[arc.constraint])
        doomed = {value for each in sums for value in each.unsupported(link.variable, live)}
        return [value for value in live[link.variable] if value in doomed]
    if table := table_of(link):
        is_huge = costs.combinations_of(search.network, table.scope) > limits.COMBINATIONS
        if is_huge or len(link.arcs) == 1:
            return _in_no_row(search, link, table, is_huge)
    theirs = [search.values(other) for other in link.others]

    def supported(value: Value) -> bool:
        trials = (dict(zip(link.others, row, strict=True)) for row in product(*theirs))
        return any(fits(search, link.arcs, trial, value) for trial in trials)

    return [value for value in search.values(link.variable) if not supported(value)]


def _in_no_row(search: Search, link: Link, table: Table, is_huge: bool) -> list[Value]:
    """Checks are counted as if combinations were tried in turn, unless those are too many."""
    live = {variable: search.values(variable) for variable in table.scope}
    first: dict[Value, int] = {}  # the place of each value's first support
    for place, row in sorted(live_rows(table, link, live), key=itemgetter(0)):
        value = row[link.variable]
        if value not in first and (not is_huge or fits(search, link.arcs, row, value)):
            first[value] = place
    if not is_huge:
        last = prod(len(live[other]) for other in link.others) - 1
        search.checks += sum(first.get(value, last) + 1 for value in live[link.variable])
    return [value for value in live[link.variable] if value not in first]


def _goes_by_sums(search: Search, link: Link) -> bool:
    return bool(search.sums) and all(arc.constraint in search.sums for arc in link.arcs)


def fits(search: Search, arcs: Iterable[Arc], trial: Assignment, value: Value) -> bool:
    """Check a value against a trial assignment, up to the first conflict."""
    for arc in arcs:
        search.checks += 1
        if (1 << search.place[arc.variable][value]) & arc.conflicts(trial):
            return False
    return True


def other_neighbours(search: Search, link: Link) -> Iterator[Link]:
    """The lost values supported nothing across this link, so it need not come back."""
    ends = {link.variable, *link.others}
    affected = search.network.links_from(link.variable)
    if _goes_by_sums(search, link) and sum(len(search.sums[a.constraint]) for a in link.arcs) > 1:
        return iter(affected)  # those are revised one by one, so a value may have supported one
    return (each for each in affected if {each.variable, *each.others} != ends)


def ac3(
    search: Search,
    start: Iterable[Link] | None = None,
    requeue: Requeue = other_neighbours,
    kind_of_queue: type[Queue] = Queue,
    dictated: Iterable[Link] = (),
) -> Iterator[Event]:
    """Revise arcs until none waits, or a domain is empty. Start from these, or else from all."""
    queue = kind_of_queue(search.network, every_link(search) if start is None else start)
    picks = iter(dictated)
    while queue and search.emptied is None:
        if pick := next(picks, None):
            queue.put_first(pick)
        link = queue.take()
        doomed, prune, added = unsupported(search, link), None, []
        if doomed:
            prune = search.prune_values(link.variable, doomed, link.others, link.constraint)
        if doomed and search.emptied is None:
            added = [each for each in requeue(search, link) if each not in queue.waiting]
        if search.detail:
            yield queue.revision(link, added)
        if prune:
            queue.add(added)
            yield prune


def every_link(search: Search) -> Iterator[Link]:
    """By variable, and then by the others. Forward checking from given values settles theirs."""
    links = (link for v in search.unassigned() for link in search.network.links_to(v))
    return (link for link in links if not search.checked_from.issuperset(link.others))


def revise_each(search: Search, links: Iterable[Link]) -> Iterator[Event]:
    """One pass, in which no link comes back."""
    return ac3(search, links, requeue=lambda search, link: ())


ARC_CONSISTENCY = Part("pre-ac", "arc consistency", "preparation", ac3, cost=costs.supports_or_sums)


def directional_arc_consistency(search: Search) -> Iterator[Event]:
    """From the last variable to the first, make each earlier neighbour consistent with it."""
    network, backwards = search.network, reversed(search.unassigned())
    links = (
        link
        for later in backwards
        for link in network.links_from(later)
        if network.rank[link.variable] < network.rank[later]
    )
    return revise_each(search, links)


def needs_a_fixed_order(algorithm: Algorithm) -> str | None:
    if choosers := [part.name for part in algorithm.of_kind("variable")]:
        return f"it prepares for one fixed order; drop {' and '.join(choosers)}"
    return None


DIRECTIONAL_ARC_CONSISTENCY = Part(
    "pre-dac",
    "directional arc consistency",
    "preparation",
    directional_arc_consistency,
    cost=costs.supports_or_sums,
    clash=needs_a_fixed_order,
)
