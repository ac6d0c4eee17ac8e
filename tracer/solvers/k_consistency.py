"""Beyond arcs: rule out whole combinations of values that some other variable cannot extend."""

from collections.abc import Hashable, Iterator, Sequence
from functools import partial
from itertools import combinations
from weakref import WeakKeyDictionary

from ..model.errors import TracerError
from ..model.events import Event
from ..model.names import Assignment, Value, Variable
from . import costs
from .arc_consistency import ac3, fits, needs_a_fixed_order
from .look_ahead import FORWARD_CHECKING, MAINTAINING_ARC_CONSISTENCY, forward_check
from .parts import Part
from .search import Search
from .store.arcs import Arc
from .store.network import Network

Group = tuple[Variable, ...]
# For each variable and group in which nothing was found: how they stood, and the checks it took.
_CLEAN: WeakKeyDictionary[Search, dict[Group, tuple[Hashable, int]]] = WeakKeyDictionary()


def strong_k_consistency(search: Search, k: int) -> Iterator[Event]:
    """Make every consistent combination of fewer than k future variables extend to any other.

    Path consistency is k = 3. Only a variable's neighbours can leave it without a value, so
    only their combinations are tried.
    """
    changed = True
    while changed:
        yield from ac3(search)
        changed = False
        for size in range(1, min(k, len(search.unassigned()))):
            for event in _one_pass(search, size):
                changed = True
                yield event
            if changed:  # draw the cheap conclusions before trying larger groups
                break


def _one_pass(search: Search, size: int) -> Iterator[Event]:
    """Try each variable against each group of its neighbours. Where nothing has changed since
    the last pass, the outcome is known, and only its checks are counted again."""
    clean = _CLEAN.setdefault(search, {})
    standing = {variable: _standing(search, variable) for variable in search.unassigned()}
    for variable in standing:
        for group in combinations(search.future_neighbours(variable), size):
            if search.emptied is not None:
                return
            members = (variable, *group)
            now, checks = tuple(map(standing.__getitem__, members)), search.checks
            if (known := clean.get(members)) and known[0] == now:
                search.checks += known[1]
                continue
            found = False
            for event in rule_out_dead_ends(search, group, variable):
                found = True
                yield event
            if found:
                standing.update((member, _standing(search, member)) for member in group)
            else:
                clean[members] = now, search.checks - checks


def _standing(search: Search, variable: Variable) -> Hashable:
    """All that bears on a future variable: its values, its no-goods, and the assigned variables
    in its constraints on three or more."""
    wide = (arc for arc in search.network.arcs_to[variable] if len(arc.others) > 1)
    past = ((v, search.assignment[v]) for arc in wide for v in arc.others if v in search.assignment)
    return search.remaining[variable], search.network.edits[variable], *past


def rule_out_dead_ends(
    search: Search, group: Sequence[Variable], variable: Variable
) -> Iterator[Event]:
    """Rule out each consistent combination of the group that no value of `variable` fits."""
    trials = [dict(search.assignment)]
    for member in group:
        arcs = search.network.arcs_within(member, group[: group.index(member)])
        trials = [{**t, member: x} for t in trials for x in _fitting(search, member, arcs, t)]
    arcs, values = search.network.arcs_within(variable, group), search.values(variable)
    dead_ends = [
        {member: trial[member] for member in group}
        for trial in trials
        if not any(fits(search, arcs, trial, value) for value in values)
    ]
    if len(group) > 1:
        yield from (search.forbid(combination, variable) for combination in dead_ends)
    elif dead_ends:
        joining = (a for a in search.network.arcs_to[variable] if group[0] in a.others)
        values = [combination[group[0]] for combination in dead_ends]
        yield search.prune_values(group[0], values, (variable,), next(joining).constraint)


def _fitting(
    search: Search, variable: Variable, arcs: list[Arc], trial: Assignment
) -> tuple[Value, ...]:
    """The values that fit a trial assignment. Each is checked up to its first conflict."""
    values = search.remaining[variable]
    for arc in arcs:
        search.checks += values.bit_count()
        values ^= values & arc.conflicts(trial)
    return search.values_of[variable][values]


def _groups_of_neighbours(network: Network, k: int) -> int:
    total = 0
    for variable in network.problem.variables:
        neighbours = network.neighbours(variable)
        by_size = [1] + [0] * min(k - 1, len(neighbours), 30)
        for neighbour in neighbours:
            for size in range(len(by_size) - 1, 0, -1):
                by_size[size] += by_size[size - 1] * len(network.problem.domains[neighbour])
        total += sum(by_size)
    return max(total, costs.supports(network))


PATH_CONSISTENCY = Part(
    "pre-pc",
    "path consistency",
    "preparation",
    partial(strong_k_consistency, k=3),
    cost=partial(_groups_of_neighbours, k=3),
)


def maintaining(k: int, name: str = "", title: str = "") -> Part:
    """The part that keeps strong k-consistency, before the search and during it."""
    if k < 3:
        raise TracerError(f"k{k}: k starts at 3; arc consistency is called mac")
    level, enforce = f"strong {k}-consistency", partial(strong_k_consistency, k=k)

    def maintain(search: Search, variable: Variable) -> Iterator[Event]:
        yield from forward_check(search, variable)
        yield from enforce(search)

    return Part(
        name or f"k{k}",
        title or f"maintaining {level}",
        "inference",
        maintain,
        code=MAINTAINING_ARC_CONSISTENCY.code
        | {"forbid": f"forbid any {k - 1} or fewer values that cannot extend"},
        rule=f"{FORWARD_CHECKING.rule}\nKeep {level}, before the search and after each assignment.",
        wording=FORWARD_CHECKING.wording,
        first_pass=Part("", level, "preparation", enforce),
        cost=partial(_groups_of_neighbours, k=k),
    )


def adaptive_consistency(search: Search) -> Iterator[Event]:
    """From the last variable to the first, rule out what would leave it without a value.

    The new no-goods tie its earlier neighbours together, so they are dealt with in their turn.
    """
    rank = search.network.rank
    for variable in reversed(search.unassigned()):
        scopes = (arc.others - search.assignment.keys() for arc in search.network.arcs_to[variable])
        bucket = [scope for scope in scopes if all(rank[v] < rank[variable] for v in scope)]
        parents = search.network.in_order({other for scope in bucket for other in scope})
        if parents and search.emptied is None:
            yield from rule_out_dead_ends(search, parents, variable)


def _induced_parents(network: Network) -> int:
    rank = network.rank
    parents = {v: {n for n in network.neighbours(v) if rank[n] < rank[v]} for v in rank}
    total = 0
    for variable in reversed(network.problem.variables):
        if parents[variable]:
            total += costs.combinations_of(network, parents[variable])
            *earlier, latest = network.in_order(parents[variable])
            parents[latest].update(earlier)
    return total


ADAPTIVE_CONSISTENCY = Part(
    "pre-adaptive",
    "adaptive consistency",
    "preparation",
    adaptive_consistency,
    cost=_induced_parents,
    clash=needs_a_fixed_order,
)
