"""Guards round a user's own heuristics and inference, so that a slip gets a clear message."""

from collections import Counter
from collections.abc import Iterator

from ..model.errors import TracerError
from ..model.events import EmptyDomain, Prune, listed_values, listed_variables
from ..model.names import Value, Variable, label
from .backtracking import Inference
from .branching import ValueOrder, VariableChoice
from .search import Search


def guarded_choice(choose: VariableChoice) -> VariableChoice:
    def choose_variable(search: Search) -> Variable:
        variable = choose(search)
        if variable not in search.unassigned():
            raise TracerError(f"choose_variable gave {label(variable)}, not an unassigned variable")
        return variable

    return choose_variable


def guarded_order(order: ValueOrder) -> ValueOrder:
    def order_values(search: Search, variable: Variable) -> list[Value]:
        values = list(order(search, variable) or ())
        if Counter(values) != Counter(search.values(variable)):
            raise TracerError(
                f"order_values must give each remaining value of {label(variable)} once"
            )
        return values

    return order_values


def guarded_inference(infer: Inference) -> Inference:
    """A user's inference only says what should go. This carries it out."""

    def inference(search: Search, variable: Variable) -> Iterator[Prune]:
        for prune in infer(search, variable) or ():
            if isinstance(prune, EmptyDomain):
                continue  # the loop reports these itself
            if not isinstance(prune, Prune) or prune.variable not in search.unassigned():
                raise TracerError(f"inference must yield prunes of future variables, not {prune!r}")
            doomed = set(listed_values(prune.values, search.problem.domains[prune.variable]))
            if values := [v for v in search.values(prune.variable) if v in doomed]:
                because = listed_variables(prune.because) or (variable,)
                yield search.prune_values(prune.variable, values, because, prune.constraint)
                if search.emptied is not None:
                    return

    return inference
