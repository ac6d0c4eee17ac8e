"""Slips in a constraint's Python function that would give a wrong answer and no error."""

import dis
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import islice, product
from types import CodeType, FunctionType, GeneratorType, ModuleType

from .names import Value

_MOST_ROWS_TO_TRY = 2_000
_LISTS = (
    "(variables|vars|vs|scope|names|self|) (values|vals|assignments?)|(variables|vars|scope) .*"
)


def free_values(test: Callable[..., object]) -> dict[str, object]:
    """What the names that a function reads from outside itself stand for just now."""
    if not isinstance(test, FunctionType):
        return {}
    read, written = _outside_names(test.__code__)
    values = {name: test.__globals__[name] for name in read if name in test.__globals__}
    for name, cell in zip(test.__code__.co_freevars, test.__closure__ or (), strict=True):
        with suppress(ValueError):  # it has no value yet
            values[name] = cell.cell_contents
    return {n: x for n, x in values.items() if n not in written and not isinstance(x, ModuleType)}


@lru_cache(1024)
def _outside_names(code: CodeType) -> tuple[list[str], set[str]]:
    """The globals that it reads; and the names that it sets itself, as a counter of calls does."""
    steps = list(_instructions(code))
    read = [step.argval for step in steps if step.opname == "LOAD_GLOBAL"]
    return read, {step.argval for step in steps if step.opname in ("STORE_GLOBAL", "STORE_DEREF")}


def _instructions(code: CodeType) -> Iterator[dis.Instruction]:
    yield from dis.get_instructions(code)
    for inner in code.co_consts:
        yield from _instructions(inner) if isinstance(inner, CodeType) else ()


def late_binding(test: Callable[..., object], then: Mapping[str, object]) -> str:
    now = free_values(test) if then else {}
    changed = [name for name in then if name in now and not _is_same(then[name], now[name])]
    if not changed:
        return ""
    cure = ", ".join(f"{name}={name}" for name in changed)
    return (
        f"`{changed[0]}` has changed since the constraint was made, and its test sees only the "
        f"latest value; in a loop, keep each value with a default, as in lambda x, {cure}: ..."
    )


def takes_lists(test: Callable[..., object]) -> str:
    """As tests do in some other libraries."""
    code = getattr(test, "__code__", None)
    names = [*code.co_varnames[: code.co_argcount]] if code else []
    if len(names) != 2 or not re.fullmatch(_LISTS, " ".join(names).replace("_", "").lower()):
        return ""
    return (
        f"its test takes `{names[0]}` and `{names[1]}`, but is given the values themselves, "
        "one for each variable; write lambda a, b: a != b"
    )


def _is_same(one: object, other: object) -> bool:
    with suppress(Exception):  # an array will not say
        return one is other or (type(one) is type(other) and bool(one == other))
    return False


def odd_result(test: Callable[..., object], domains: Sequence[Sequence[Value]]) -> str:
    """Try rows until the test accepts one, which is usually at once."""
    gave_none = False
    for row in islice(product(*domains), _MOST_ROWS_TO_TRY):
        try:
            result = test(*row)
            if isinstance(result, tuple | list | GeneratorType | FunctionType) and result:
                return f"its test returns a {type(result).__name__}, which always counts as true"
            if result:
                return ""
        except Exception:  # the search reports it, if it ever asks
            return ""
        gave_none |= result is None
    return "its test returns None and never True; is a `return True` missing?" if gave_none else ""
