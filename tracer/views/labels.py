"""Variables and values, as pictures write them."""

from collections.abc import Sequence
from itertools import groupby

from ..model.colours import COLOUR_WORDS
from ..model.names import Value, label, shortened
from ..model.problem import Problem
from ..scene.text import text_width


def name_of(thing: object) -> str:
    return shortened(label(thing), 24)


def value_names(problem: Problem) -> dict[Value, str]:
    """Values as diagrams write them. Colours go by their initials, if those differ."""
    values = list(dict.fromkeys(value for domain in problem.domains.values() for value in domain))
    if all(v in COLOUR_WORDS for v in values) and len({v[0] for v in values}) == len(values):
        return {value: value[0] for value in values}
    return {value: name_of(value) for value in values}


def domain_text(names: Sequence[str], width: float) -> str:
    """The values in a row. If that is too wide: runs of numbers as 1–9, or else how many."""

    def fits(text: str) -> bool:
        return len(names) < 2 or (len(text) < width / 3 and text_width(text) <= width)

    text = (", " if any(" " in name for name in names) else " ").join(names)
    if not fits(text) and all(name.isdecimal() for name in names):
        groups = groupby(enumerate(names), key=lambda item: int(item[1]) - item[0])
        runs = [[name for _, name in group] for _, group in groups]
        text = " ".join(f"{run[0]}–{run[-1]}" if run[2:] else " ".join(run) for run in runs)
    return (text or "∅") if fits(text) else f"{len(names)} values"
