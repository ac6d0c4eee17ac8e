"""The constraints of a search, indexed by variable. Whatever is asked often is remembered here."""

from bisect import insort
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from ...model.constraint import NoGoods
from ...model.names import Assignment, Value, Variable
from ...model.problem import Problem
from .arcs import Arc, Conflicts, Link, NoGoodArc
from .memo import Memo


class Network:
    """The arcs of a problem. It reads the search's `assignment`, and no-goods come and go."""

    def __init__(self, problem: Problem, assignment: Mapping[Variable, Value]) -> None:
        self.problem, self.assignment = problem, assignment
        self.rank = {variable: place for place, variable in enumerate(problem.variables)}
        self.arcs_to: dict[Variable, list[Arc]] = {v: [] for v in problem.variables}
        self.arcs_from: dict[Variable, list[Arc]] = {v: [] for v in problem.variables}
        self.edits = Counter[Variable]()  # how often a variable's no-goods have changed
        self._no_goods: dict[tuple[Variable, ...], tuple[NoGoods, list[NoGoodArc]]] = {}
        self._behind, self._ahead = Memo(self._find_behind), Memo(self._find_ahead)
        self._links_to, self._links_from = Memo(self._find_links_to), Memo(self._find_links_from)
        self._by_other = Memo(self._find_by_other)
        for constraint in problem.constraints:
            if len(constraint.scope) > 1:
                self._add(Arc(problem, constraint, variable) for variable in constraint.scope)

    def neighbours(self, variable: Variable) -> list[Variable]:
        return list(dict.fromkeys(arc.variable for arc in self.arcs_from[variable]))

    def in_order(self, variables: Iterable[Variable]) -> tuple[Variable, ...]:
        return tuple(sorted(variables, key=self.rank.__getitem__))

    def ruled_out_by(self, variable: Variable) -> list[tuple[Variable, Conflicts, Arc]]:
        """Each future neighbour, in order, with its values that this assignment rules out."""
        return self._ahead[variable, self.assignment[variable], *self.assignment]

    def ruled_out_for(self, variable: Variable) -> list[tuple[Conflicts, Arc]]:
        """The values of this variable that each past assignment rules out, earliest first."""
        past = self.assignment
        return [(arc.conflicts(past), arc) for arc in self._behind[variable, *past]]

    def links_to(self, variable: Variable) -> list[Link]:
        """The links that judge this variable."""
        return self._links_to[variable]

    def links_from(self, variable: Variable) -> list[Link]:
        """The links that judge this variable's future neighbours by it."""
        return [link for link in self._links_from[variable] if link.variable not in self.assignment]

    def arcs_within(self, variable: Variable, group: Sequence[Variable]) -> list[Arc]:
        """The arcs that judge a variable by some of the group, and otherwise only by the past."""
        by_other, past = self._by_other[variable], self.assignment
        found = {place: arc for member in group for place, arc in by_other.get(member, ())}
        return [
            arc
            for _, arc in sorted(found.items())
            if len(arc.others) == 1 or all(v in group or v in past for v in arc.others)
        ]

    def forbid(self, combination: Assignment) -> None:
        scope = self.in_order(combination)
        if scope not in self._no_goods:
            no_goods = NoGoods(scope)
            arcs = [NoGoodArc(self.problem, no_goods, variable) for variable in scope]
            self._no_goods[scope] = no_goods, arcs
            self._add(arcs)
            self._forget()
        no_goods, arcs = self._no_goods[scope]
        if (row := tuple(combination[v] for v in scope)) not in no_goods.rows:
            no_goods.rows[row] = None
            self._toggle(arcs, combination)

    def allow(self, combination: Assignment) -> None:
        scope = self.in_order(combination)
        no_goods, arcs = self._no_goods[scope]
        del no_goods.rows[tuple(combination[v] for v in scope)]
        self._toggle(arcs, combination)
        if not no_goods.rows:
            del self._no_goods[scope]
            for listed in (index[v] for v in scope for index in (self.arcs_to, self.arcs_from)):
                listed[:] = [arc for arc in listed if arc.constraint is not no_goods]
            self._forget()

    def _toggle(self, arcs: list[NoGoodArc], combination: Assignment) -> None:
        for arc in arcs:
            arc.toggle(combination)
            self.edits[arc.variable] += 1

    def _find_ahead(self, key: tuple[Variable, ...]) -> list[tuple[Variable, Conflicts, Arc]]:
        past = self.assignment
        return [
            (arc.variable, arc.conflicts(past), arc)
            for arc in self.arcs_from[key[0]]
            if arc.variable not in past and all(other in past for other in arc.others)
        ]

    def _find_behind(self, key: tuple[Variable, ...]) -> list[Arc]:
        depth = {other: place for place, other in enumerate(self.assignment)}
        arcs = [arc for arc in self.arcs_to[key[0]] if all(v in depth for v in arc.others)]
        return sorted(arcs, key=lambda arc: max((depth[v] for v in arc.others), default=-1))

    def _find_by_other(self, variable: Variable) -> dict[Variable, list[tuple[int, Arc]]]:
        found: dict[Variable, list[tuple[int, Arc]]] = {}
        for place, arc in enumerate(self.arcs_to[variable]):
            for other in arc.others:
                found.setdefault(other, []).append((place, arc))
        return found

    def _find_links_to(self, variable: Variable) -> list[Link]:
        return self._links(self.arcs_to[variable])

    def _find_links_from(self, variable: Variable) -> list[Link]:
        return self._links(self.arcs_from[variable])

    def _links(self, arcs: Iterable[Arc]) -> list[Link]:
        groups: dict[tuple[int, ...], list[Arc]] = {}
        for arc in arcs:
            key = (self.rank[arc.variable], *sorted(self.rank[other] for other in arc.others))
            groups.setdefault(key, []).append(arc)
        return [Link(g[0].variable, g[0].others, tuple(g)) for _, g in sorted(groups.items())]

    def _add(self, arcs: Iterable[Arc]) -> None:
        for arc in arcs:
            self.arcs_to[arc.variable].append(arc)
            for other in arc.others:
                insort(self.arcs_from[other], arc, key=lambda a: self.rank[a.variable])

    def _forget(self) -> None:
        for memo in (self._behind, self._ahead, self._by_other, self._links_to, self._links_from):
            memo.clear()
