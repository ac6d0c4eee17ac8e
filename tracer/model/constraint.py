"""A constraint is a scope, a test and a printable name."""

import keyword
import operator
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from .errors import ConstraintError, ProblemError
from .expressions.linear import Linear
from .function_slips import free_values, late_binding, odd_result, takes_lists
from .names import Assignment, Value, Variable, equations, in_order, label, labels, native, plain

Row = tuple[Value, ...]


@dataclass(frozen=True, init=False, repr=False)
class Constraint:
    """`test` takes one value for each variable of `scope`, and says if they may go together.

    >>> Constraint(("A", "B"), lambda a, b: a < b).holds({"A": 1, "B": 2})
    True
    """

    scope: tuple[Variable, ...]
    test: Callable[..., object]
    name: str

    def __init__(
        self, scope: Iterable[Variable], test: Callable[..., object], name: str = ""
    ) -> None:
        if isinstance(scope, str | set | frozenset) or not isinstance(scope, Iterable):
            raise ProblemError("a constraint's scope is a tuple of variables, such as ('A', 'B')")
        scope = native(tuple(scope))
        if not callable(test):
            raise ProblemError(f"the test of the constraint on {labels(scope)} is not a function")
        name = name or default_name(test, scope)
        if not scope:
            raise ProblemError(f"the constraint {label(name)} mentions no variable")
        if len(set(scope)) < len(scope):
            raise ProblemError(f"the constraint {label(name)} has a variable twice in its scope")
        vars(self).update(scope=scope, test=test, name=name)
        if type(self) is Constraint:
            vars(self)["_made_with"] = free_values(test)

    def _likely_slip(self, domains: Mapping[Variable, Sequence[Value]]) -> str:
        """A likely slip in a test that is a user's function, or nothing."""
        if (made_with := vars(self).get("_made_with")) is None:
            return ""
        own = [domains[variable] for variable in self.scope]
        test = self.test
        return late_binding(test, made_with) or takes_lists(test) or odd_result(test, own)

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "_made_with"}

    def holds(self, assignment: Assignment) -> bool:
        """Test the values that `assignment` gives to the scope."""
        values = [*map(assignment.__getitem__, self.scope)]
        try:
            return bool(self.test(*values))
        except Exception as error:
            given = ", ".join(equations(dict(zip(self.scope, values, strict=True))))
            cause = label(f"{type(error).__name__}: {error}")
            raise ConstraintError(f"the constraint {self} failed on {given} ({cause})") from error

    def __str__(self) -> str:
        return label(self.name)

    def __repr__(self) -> str:
        return f"<{self}>"


class Expression(Constraint):
    """A constraint whose name is its own definition, so it can be saved and compared."""

    group: "AllDifferent | None" = None  # what it is one pair of
    family: "Family | None" = None  # the shorthand that it was spelled out from
    linear: "Sequence[Linear]" = ()  # its comparisons, if it is wide and they are all linear

    def __eq__(self, other: object) -> bool:
        return type(other) is Expression and (self.scope, self.name) == (other.scope, other.name)

    def __hash__(self) -> int:
        return hash(self.name)


@dataclass(eq=False)
class AllDifferent:
    """An `all_different` as it was stated, and the pairs that it is searched as."""

    stated: Expression
    pairs: list[Expression]


@dataclass(eq=False)
class Family:
    """A constraint in shorthand, and those that it stands for. Its ranges go by `declared`."""

    text: str
    members: list[Expression]
    declared: Sequence[Variable]


class Conjunction(Constraint):
    """Several constraints on the same variables, which must all hold."""

    def __init__(self, parts: Sequence[Constraint]) -> None:
        scope = parts[0].scope
        super().__init__(scope, all_hold(parts, scope), " and ".join(part.name for part in parts))
        self.parts = parts

    def __eq__(self, other: object) -> bool:
        return type(other) is Conjunction and list(self.parts) == list(other.parts)

    def __hash__(self) -> int:
        return hash(self.name)


class Table(Constraint):
    """A constraint that lists its `allowed` rows of values, or its `forbidden` ones."""

    def __init__(
        self,
        scope: Iterable[Variable],
        *,
        allowed: Iterable[Iterable[Value]] | None = None,
        forbidden: Iterable[Iterable[Value]] | None = None,
        name: str = "",
    ) -> None:
        given = forbidden if allowed is None else allowed
        if given is None or not (allowed is None or forbidden is None):
            raise ProblemError("a table takes either allowed or forbidden rows")

        def table(*values: Value) -> bool:
            return (values in self.rows) == self.allows

        super().__init__(scope, table, name)
        self.allows = allowed is not None
        self.rows = dict.fromkeys(map(self._row, in_order(given)))

    def _row(self, row: Iterable[Value]) -> Row:
        row = native(tuple(row) if isinstance(row, list | tuple) else row)
        values = row if isinstance(row, tuple) else (row,)
        if len(values) != len(self.scope):
            raise ProblemError(f"the row {label(values)} of {self} needs {len(self.scope)} values")
        return values

    def __eq__(self, other: object) -> bool:
        parts = operator.attrgetter("scope", "name", "allows", "rows")
        return type(other) is Table and parts(self) == parts(other)

    def __hash__(self) -> int:
        return hash(self.scope)


class NoGoods(Table):
    """The combinations over one scope that a search has ruled out so far."""

    def __init__(self, scope: Iterable[Variable]) -> None:
        super().__init__(scope, forbidden=(), name="no-good")

    def __eq__(self, other: object) -> bool:
        return type(other) is NoGoods and self.scope == other.scope

    __hash__ = Table.__hash__


def all_hold(parts: Sequence[Constraint], scope: Sequence[Variable]) -> Callable[..., bool]:
    """One test for several constraints, whose variables are all in `scope`."""
    return lambda *row: all(part.holds(dict(zip(scope, row, strict=True))) for part in parts)


def default_name(test: object, scope: Iterable[Variable]) -> str:
    function = getattr(test, "__name__", "")
    return f"{function if function.isidentifier() else 'constraint'}({labels(scope)})"


def quoted(variable: Variable) -> str:
    """A variable as it is written in an expression."""
    text = plain(variable)
    if text.isidentifier() and not keyword.iskeyword(text):
        return text
    return "`" + text.replace("`", "``") + "`"


def different(first: Variable, second: Variable) -> Expression:
    return Expression((first, second), operator.ne, f"{quoted(first)} != {quoted(second)}")
