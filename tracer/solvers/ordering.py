"""Which variable next, and which value. Every tie goes to the one declared first."""

from collections import deque
from collections.abc import Iterable, Iterator
from itertools import filterfalse
from typing import NamedTuple

from ..model.errors import TracerError
from ..model.events import Event
from ..model.mathematics import written
from ..model.names import Value, Variable, counted, label, listed
from ..replay.algorithm_info import Measure
from . import costs
from .branching import ValueOrder, VariableChoice
from .parts import Part
from .search import Search


def first_unassigned(search: Search) -> Variable:
    return next(filterfalse(search.assignment.__contains__, search.problem.variables))


def in_declared_order(search: Search, variable: Variable) -> Iterable[Value]:
    return search.values_of[variable][search.remaining[variable]]


class Ranking(NamedTuple):
    """What a heuristic makes of some variables."""

    scores: dict[Variable, int]
    best: int


def minimum_remaining_values(search: Search, candidates: list[Variable]) -> Ranking:
    legal = {variable: len(search.legal_values(variable)) for variable in candidates}
    return Ranking(legal, best=min(legal.values()))


MINIMUM_REMAINING_VALUES = Part(
    "mrv",
    "MRV",
    "variable",
    minimum_remaining_values,
    measure=Measure("fewest", "legal values", "variables"),
    rule="Take next the variable with the fewest legal values.",
    wording={"which": "smallest"},
)


def highest_degree(search: Search, candidates: list[Variable]) -> Ranking:
    degree = {variable: len(search.future_neighbours(variable)) for variable in candidates}
    return Ranking(degree, best=max(degree.values()))


DEGREE = Part(
    "degree",
    "degree",
    "variable",
    highest_degree,
    measure=Measure("most", "unassigned neighbours", "variables"),
    rule="Of the candidates, take the variable with the most unassigned neighbours.",
)


def best_variable(search: Search, heuristics: list[Part]) -> Variable:
    """Each heuristic in turn narrows the candidates, for as long as there is a tie."""
    tied = search.unassigned()
    rounds: list[tuple[Part, dict[Variable, int]]] = []
    for heuristic in heuristics:
        if heuristic.function and (len(tied) > 1 or not rounds):
            scores, best = heuristic.function(search, tied)
            tied = [variable for variable in tied if scores[variable] == best]
            rounds.append((heuristic, scores))
    for heuristic, scores in rounds:
        search.show_scores(tied[0], heuristic.name, scores)
    search.explain(_reason_for(tied[0], rounds))
    return tied[0]


def _reason_for(chosen: Variable, rounds: list[tuple[Part, dict[Variable, int]]]) -> str:
    if len(rounds[0][1]) == 1:
        return f"{written(chosen)} is the last variable."
    reasons = []
    for heuristic, scores in rounds:
        rivals = [written(v) for v in scores if v != chosen and scores[v] == scores[chosen]]
        verb = f"ties with {listed(rivals, most=3)} for" if rivals else "has"
        reasons.append(f"{verb} the {heuristic.measure} ({scores[chosen]})")
    tie_break = ", and is declared first" if rivals else ""
    return f"{written(chosen)} {' and, of those, '.join(reasons)}{tie_break}."


def least_constraining_value(search: Search, variable: Variable) -> Iterator[Value]:
    """First the value that rules out the fewest remaining values of unassigned neighbours."""
    neighbours = search.future_neighbours(variable)

    def options() -> int:
        return sum(len(search.legal_values(neighbour)) for neighbour in neighbours)

    before, cost = options(), {}
    for value in search.values(variable):
        search.assignment[variable] = value
        cost[value] = before - options()
        del search.assignment[variable]
    search.show_scores(variable, LEAST_CONSTRAINING_VALUE.name, cost)
    untried = sorted(cost, key=cost.__getitem__)
    while untried:
        value = untried.pop(0)
        search.explain(_reason_for_value(value, untried, cost))
        yield value


def _reason_for_value(value: Value, others: list[Value], cost: dict[Value, int]) -> str:
    if not others:
        return f"Its only untried value is {written(value)}."
    fewest = f"the fewest ({counted(cost[value], 'value')})"
    if rivals := [written(other) for other in others if cost[other] == cost[value]]:
        tie = f"ties with {listed(rivals, most=3)} in ruling out {fewest}"
        return f"Of its untried values, {written(value)} {tie}, and is declared first."
    return f"Of its untried values, {written(value)} rules out {fewest}."


LEAST_CONSTRAINING_VALUE = Part(
    "lcv",
    "LCV",
    "value",
    least_constraining_value,
    measure=Measure("fewest", "values ruled out", "values"),
    rule="Try first the value that rules out the fewest legal values of unassigned neighbours.",
    cost=costs.neighbouring_pairs,
)


def with_choices(search: Search, events: Iterator[Event]) -> Iterator[Event]:
    """A heuristic returns its choice, and cannot yield. Its event goes in before the next."""

    def merged() -> Iterator[Event]:
        for event in events:
            checks = search.checks
            while search.choices:
                search.checks, choice = search.choices.pop(0)  # the count as it stood then
                yield choice
            search.checks = checks
            yield event

    return merged() if search.detail else events


class Dictation:
    """Makes a lecturer's moves first, then hands over to the usual ordering."""

    def __init__(
        self,
        moves: Iterable[tuple[Variable, Value]],
        choose_variable: VariableChoice,
        order_values: ValueOrder,
    ) -> None:
        self.moves = deque(moves)
        self.usual_variable = choose_variable
        self.usual_values = order_values

    def choose_variable(self, search: Search) -> Variable:
        if not self.moves:
            return self.usual_variable(search)
        variable, _ = self.moves[0]
        if variable in search.assignment:
            raise TracerError(f"choices: {label(variable)} already has a value when its turn comes")
        return variable

    def order_values(self, search: Search, variable: Variable) -> Iterator[Value]:
        tried = []
        while self.moves and self.moves[0][0] == variable:
            _, value = self.moves.popleft()
            if value in tried or value not in search.values(variable):
                raise TracerError(
                    f"choices: {label(variable)} = {label(value)} cannot be tried, "
                    "because that value is already gone"
                )
            tried.append(value)
            yield value
        for value in self.usual_values(search, variable):
            if value in tried:
                search.why = ""  # the reason was for a value that is not tried again
            else:
                yield value
