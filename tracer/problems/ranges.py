"""Names or values written as text, such as "A..C, Y", and the slips that people make in it."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice

from ..model import limits
from ..model.errors import ProblemError, warn
from ..model.expressions.times import MONTHS, WEEKDAYS, time_of
from ..model.names import label

DOTS = r"\s*(?:\.{2,3}|…)\s*"
_A_RANGE = re.compile(rf"(-?\w+)(?:\s*[-–—:]\s*|\s+to\s+|{DOTS})(-?\w+)")
_BETWEEN = re.compile(r"\s*[,;]\s*(?:(?:and|or)\s+)?|\s+(?:and|or|&)\s+")


def names_in(text: str) -> Iterator[str]:
    """
    >>> list(names_in("A..C, x9..x11, Y"))
    ['A', 'B', 'C', 'x9', 'x10', 'x11', 'Y']
    """
    count = 0
    for item in filter(None, map(str.strip, re.split("[,\n]", re.sub(f",{DOTS},", "..", text)))):
        ends = re.split(DOTS, item)
        names = _run(*ends) if len(ends) == 2 else [item]
        limits.at_most(limits.DOMAIN_SIZE, count := count + len(names), "names or values")
        yield from names


def _run(first: str, last: str) -> list[str]:
    """Two names that differ in one number or one letter; or two weekdays or months."""
    start, end = time_of(first), time_of(last)
    if start and end and start.scale == end.scale and start.scale in ("weekday", "month"):
        every = WEEKDAYS if start.scale == "weekday" else MONTHS
        length = None if max(len(first), len(last)) > 4 else 3
        count = int(end.number - start.number) % len(every) + 1
        names = [name[:length] for name in (2 * every)[int(start.number) :][:count]]
        return [name.lower() if first.islower() else name for name in names]
    if start and end and start.scale == end.scale == "time":
        raise ProblemError('a range of times has no step; list them, as in "9:00, 9:30, 10:00"')
    ours, theirs = (
        re.findall(r"-?[0-9]{1,30}|." if first[:1] == "-" else r"[0-9]{1,30}|.", name)
        for name in (first, last)
    )
    differ = [n for n, pair in enumerate(zip(ours, theirs, strict=False)) if pair[0] != pair[1]]
    if len(ours) != len(theirs) or len(differ) > 1 or not first or (start and end):
        raise ProblemError(
            f"{label(first)}..{label(last)} is no range; its ends must differ in one number or "
            "letter, as in Q1..Q6 or A..D"
        )
    place = differ[0] if differ else 0
    parts = _steps(ours[place], theirs[place]) if differ else ours[:1]
    if not parts:
        raise ProblemError(f'the range runs backwards; write "{label(last)}..{label(first)}"')
    return ["".join([*ours[:place], part, *ours[place + 1 :]]) for part in parts]


def _steps(low: str, high: str) -> list[str]:
    if low.lstrip("-").isdecimal() and high.isdecimal():
        limits.at_most(limits.DOMAIN_SIZE, int(high) - int(low) + 1, "names or values")
        width = len(low) if low.startswith("0") else 0
        return [str(number).zfill(width) for number in range(int(low), int(high) + 1)]
    if not (low.isalpha() and high.isalpha() and low.isupper() == high.isupper()):
        raise ProblemError(f"there is no run from {label(low)} to {label(high)}")
    limits.at_most(limits.DOMAIN_SIZE, ord(high) - ord(low) + 1, "names or values")
    return [*map(chr, range(ord(low), ord(high) + 1))]


def items_in(text: str, key: str) -> list[str]:
    """What the line `key = text` lists."""
    if _has_a_step(text):
        raise ProblemError("a range goes in steps of 1; for other steps list every item")
    items = list(names_in(text))
    ranges = list(islice((item for item in items if _as_a_range(item) != item), 2))
    if len(ranges) == 1:  # several, such as 9-10 and 10-11, are meant as they stand
        _warn_of_several(ranges[0], key, text)
    elif items and (";" in text or _BETWEEN.search(f" {items[-1]}")):
        _warn_of_several(next((item for item in items if ";" in item), items[-1]), key, text)
    if square := re.search(rf"\b([^\W\d]+)([01])\2{DOTS}\1([2-9])([2-9])\b", text):
        stem, low, height, width = square.groups()
        rows = (f"{stem}{n}{low}..{stem}{n}{width}" for n in range(int(low), int(height) + 1))
        meant = label(text.replace(square[0], ", ".join(rows)))
        warn(f'{square[0]} takes in {stem}{low}9; for rows and columns write {key} = "{meant}"')
    return items


def _has_a_step(text: str) -> bool:
    """Such as 0..10..2, or 0, 2, ..., 10."""
    lead = re.search(rf"(-?\d{{1,30}}),\s*(-?\d{{1,30}}),{DOTS},", text)
    return bool((lead and int(lead[2]) - int(lead[1]) != 1) or re.search(r"\w\.\.-?\w+\.\.", text))


def warn_of_a_list(items: Sequence[object], key: str) -> None:
    """In a list each item is taken whole."""
    words = [item.strip() for item in items if isinstance(item, str)]
    text = ", ".join(map(label, items))
    if items[2:] and (dots := [word for word in words if re.fullmatch(DOTS, word)]):
        _warn_of_several(dots[0], key, text)
    elif len(words) == 1:
        is_a_list = len(items) == 1 and re.search(r"[,;]|\w\.\.\w", words[0])
        if is_a_list or _as_a_range(words[0]) != words[0]:
            _warn_of_several(words[0], key, text)


def _warn_of_several(item: str, key: str, text: str) -> None:
    what, cure = "name" if key == "variables" else "value", cure_for(text, key)
    warn(f"{item!r} is one {what}; for several {cure or 'list them one by one'}")


def cure_for(text: str, key: str) -> str:
    """The line with commas and ranges put right, if it then lists several things."""
    if len(text) > 200 or _has_a_step(text) or re.search(r"[\[{('\"]", text):
        return ""
    meant = ", ".join(map(_as_a_range, _BETWEEN.split(re.sub(f",{DOTS},\\s*", "..", text.strip()))))
    with suppress(ProblemError):
        if list(names_in(meant))[1:]:
            return f'write {key} = "{label(meant)}"'
    return ""


def _as_a_range(item: str) -> str:
    """Q1..Q4 for Q1-Q4. What could be no range stays."""
    if (ends := _A_RANGE.fullmatch(item)) and not time_of(item):
        with suppress(ProblemError):
            if (ends[1] + ends[2]).isdecimal() or _run(ends[1], ends[2])[1:]:
                return f"{ends[1]}..{ends[2]}"
    return item
