"""The menus that put an algorithm together. Python says what clashes, so the page need not know."""

from functools import lru_cache
from typing import Any

from ..model.errors import TracerError
from ..solvers.algorithms import PARTS, algorithm_named
from ..solvers.parts import Algorithm, Kind

# For each of the smaller menus: its name, the kinds of part in it, and what stands for none.
_MENUS: list[tuple[str, tuple[Kind, ...], str]] = [
    ("Variables", ("variable", "structure"), "in order"),
    ("Values", ("value",), "in order"),
    ("Look-back", ("look-back", "learning"), "one step"),
    ("First pass", ("preparation",), "none"),
    ("Convention", ("convention",), "usual"),
]
_PAIRS = {"variable": ["mrv+degree"], "look-back": ["cbj+learn"]}
_MAIN = [part.name for part in PARTS if part.kind in ("inference", "alone")]


@lru_cache(64)
def menus_for(name: str) -> dict[str, Any]:
    """A menu is its name, what is chosen, and its options. An option is its value, its text, and
    the algorithm that it would give, or nothing if it clashes."""
    algorithm = algorithm_named(name)
    typed = [part for part in algorithm.parts if part.name in algorithm.name.split("+")]
    own = ["+".join(p.name for p in typed if p.kind in kinds) for _, kinds, _ in _MENUS]
    main = "+".join(p.name for p in typed if p.name in _MAIN) or algorithm.inference.name
    options = [
        (each, _title(each), _with_what_fits(each, own)) for each in dict.fromkeys([*_MAIN, main])
    ]
    menus = [("Algorithm", main, options)]
    for place, (title, kinds, nothing) in enumerate(_MENUS):
        names = [part.name for part in PARTS if part.kind in kinds] + _PAIRS.get(kinds[0], [])
        options = [
            (each, _words(each) or nothing, _joined(main, *own[:place], each, *own[place + 1 :]))
            for each in dict.fromkeys(["", *names, own[place]])
        ]
        menus.append((title, own[place], options))
    return {"parts": menus, "rivals": [(each, _title(each)) for each in _rivals(algorithm)]}


def _joined(*names: str) -> str:
    try:
        return algorithm_named("+".join(filter(None, names))).name
    except TracerError:
        return ""


def _with_what_fits(main: str, others: list[str]) -> str:
    for other in others:
        main = _joined(main, other) or main
    return main


def _title(name: str) -> str:
    return algorithm_named(name).title


def _words(name: str) -> str:
    titles = {part.name: part.title for part in PARTS}
    return ", then ".join(titles[each] for each in name.split("+") if each)


def _rivals(algorithm: Algorithm) -> list[str]:
    jumps = [part.name for part in PARTS if part.kind == "look-back"]
    usual = [*_MAIN, *jumps, "fc+cbj", "fc+mrv", "fc+mrv+degree", "fc+lcv", "mac+mrv"]
    return [name for name in usual if name != algorithm.name]
