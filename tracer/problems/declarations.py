"""The variables of a problem file and their domains: `grid`, `variables`, `values`, [domains]."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from ..model import limits
from ..model.errors import ProblemError, located, warn
from ..model.expressions.times import MONTHS, WEEKDAYS, time_of
from ..model.names import Value, label, listed, plain, shortened

Domain = range | list[Value]
_DOTS = r"\s*(?:\.{2,3}|…)\s*"
_A_RANGE = re.compile(r"(-?\d+)\s*(?:-|–|—|to|\.{2,3}|…)\s*(-?\d+)")
_A_RULE = re.compile(r"[<>≠≤≥]|[=!]=|all_?diff|\w = \w")
_RULE_KEYS = re.compile(r"(?i)(all.?)?(diff(erent)?|distinct|unique)\d*|not.?equal|rules?|edges")


def declared_domains(data: Mapping[str, Any]) -> dict[str, Domain]:
    """By name, in search order."""
    shared = _listed_variables(data)
    own: dict[str, Domain] = {}
    for key, values in data.get("domains", {}).items():
        with located(f"domain of {label(key)}"):
            domain = domain_from(values, key)
            for name in [key] if _is_one_name(key, data) else names_in(key):
                if own.setdefault(name, domain) is not domain:
                    raise ProblemError(f"{label(name)} is given two domains")
        limits.at_most(limits.VARIABLES, len(own), "variables")
    for key, values in data.get("domains", {}).items():
        _refuse_a_rule(key, values, {*shared, *own}, data)
    lacking = [name for name in shared if name not in own]
    if lacking and "values" not in data:
        raise ProblemError(
            f'there are no values for {listed(lacking)}; add a line: values = "1..3"'
        )
    if "values" in data and not shared:
        raise ProblemError('values are for the variables of a line such as variables = "A, B, C"')
    with located("values"):
        common = domain_from(data.get("values", []), "values")
    return dict.fromkeys(shared, common) | own


def grid_positions(data: Mapping[str, Any]) -> dict[str, tuple[int, int]]:
    grid = data.get("grid", "")
    if isinstance(grid, list) and all(isinstance(row, list | str) for row in grid):
        grid = "\n".join(row if isinstance(row, str) else " ".join(map(plain, row)) for row in grid)
    if not isinstance(grid, str):
        raise ProblemError('write grid as lines of names between """ and """')
    rows = [row for line in grid.split("\n") if (row := re.findall(r"[^\s,|]+", line))]
    positions: dict[str, tuple[int, int]] = {}
    for y, row in enumerate(rows):
        if len(row) != len(rows[0]):
            raise ProblemError(
                f"grid: row {y + 1} has {len(row)} cells, and row 1 has {len(rows[0])}; "
                "write . for no cell"
            )
        for x, name in enumerate(row):
            if name != "." and positions.setdefault(name, (x, -y)) != (x, -y):
                raise ProblemError(
                    f"grid: {label(name)} stands twice; a grid holds the cells' names"
                )
    return positions


def _listed_variables(data: Mapping[str, Any]) -> list[str]:
    given, cells = data.get("variables", []), grid_positions(data)
    with located("variables"):
        if not isinstance(given, str | list):
            raise ProblemError('write them as "A, B, C", as "Q1..Q6", or as a list')
        names: list[str] = []
        for item in [given] if isinstance(given, str) else given:
            is_several = item is given or re.fullmatch(rf"\w+{_DOTS}\w+", str(item))
            names += names_in(item) if is_several else [plain(frozen(item))]
            limits.at_most(limits.VARIABLES, len(names), "variables")
        if len(set(names)) < len(names):
            twice = next(name for n, name in enumerate(names) if name in names[:n])
            raise ProblemError(f"{label(twice)} is listed twice")
        if isinstance(given, str) and len(names) == 1 and " " in names[0]:
            raise ProblemError(f'put commas between the names: "{", ".join(label(given).split())}"')
    limits.at_most(limits.VARIABLES, len(cells), "variables")
    return list(dict.fromkeys([*names, *cells]))


def names_in(text: str) -> Iterator[str]:
    """
    >>> list(names_in("A..C, x9..x11, Y"))
    ['A', 'B', 'C', 'x9', 'x10', 'x11', 'Y']
    """
    count = 0
    for item in filter(None, map(str.strip, re.split("[,\n]", re.sub(f",{_DOTS},", "..", text)))):
        ends = re.split(_DOTS, item)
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


def _is_one_name(key: str, data: Mapping[str, Any]) -> bool:
    """A key such as "Paris, Texas", which the rest of the file uses whole."""
    if not re.search(r",|\.\.|…", key) or _is_used(key, data):
        return True
    # `save` has always written a format, and each variable by itself.
    rest = repr([value for name, value in data.items() if name != "domains"])
    words = "|".join(re.escape(word) for word in re.findall(r"\w+", key))
    is_saved = {"format", "title", "constraints"} <= data.keys() and ".." not in key
    return is_saved and not re.search(rf"\b({words})\b|\.\.|\bfor\b", rest)


def _is_used(name: str, data: Mapping[str, Any]) -> bool:
    pattern = re.compile(rf"`{re.escape(name.replace('`', '``'))}`|^{re.escape(name)}$")

    def names_it(item: object, depth: int = 0) -> bool:
        if isinstance(item, dict | list) and depth < 6:
            parts = [*item, *item.values()] if isinstance(item, dict) else item
            is_it = isinstance(item, list) and name.startswith("(") and _is_tuple(item, name)
            return is_it or any(names_it(part, depth + 1) for part in parts)
        return isinstance(item, str) and bool(pattern.search(item))

    return names_it(
        [x for key, x in data.items() if key not in ("domains", "title", "variables")]
    ) or (isinstance(data.get("variables"), list) and name in data["variables"])


def _is_tuple(item: list[Any], name: str) -> bool:
    try:
        return plain(frozen(item)) == name
    except ProblemError:
        return False


def _refuse_a_rule(key: str, values: object, names: set[str], data: Mapping[str, Any]) -> None:
    """Under [domains] it would become a variable that nothing constrains."""
    items = values if isinstance(values, list) else []
    words = [x for item in items for x in (item if isinstance(item, list) else [item])]
    if not words or not all(isinstance(word, str) for word in words):
        return
    if all(_A_RULE.search(word) and names & {*re.findall(r"\w+", word)} for word in words):
        rules = words
    elif _RULE_KEYS.fullmatch(key) and names.issuperset(words):
        groups = items if isinstance(items[0], list) else [items]
        rules = [f"all_different({', '.join(group)})" for group in groups]
    else:
        return
    constraints = repr([data.get(table) for table in ("constraints", "tables", "borders", "given")])
    if not re.search(rf"\b{re.escape(key)}\b(?!\()", constraints):
        line = shortened(label(", ".join(f'"{rule}"' for rule in rules)), 100)
        raise ProblemError(
            f"'{label(key)}' stands under [domains], but looks like a constraint; "
            f"above [domains] write constraints = [{line}]"
        )


def domain_from(values: object, key: str) -> Domain:
    if isinstance(values, dict):
        raise ProblemError('a name with a dot goes in quotes: "St.Louis" = [1, 2]')
    if isinstance(values, list):
        _warn_of_a_range(values, label(key))
        return [frozen(value) for value in values]
    text = str(values).strip()
    if bounds := re.fullmatch(rf"(-?[0-9]{{1,30}}){_DOTS}(-?[0-9]{{1,30}})", text):
        low, high = int(bounds[1]), int(bounds[2])
        if low > high:
            raise ProblemError(
                f'the range runs backwards; write "{high}..{low}", or [] for no values'
            )
        limits.at_most(limits.DOMAIN_SIZE, high - low + 1, "values")
        return range(low, high + 1)
    if ends := _A_RANGE.fullmatch(text):
        raise ProblemError(f'a range has two dots: {label(key)} = "{ends[1]}..{ends[2]}"')
    if not (isinstance(values, str) and re.search(r",|\.\.", text)) or re.search(
        r"[\[{('\"]", text
    ):
        raise ProblemError('write a list such as [1, 2, 3], or a range such as "1..3"')
    return [*map(_number_or_word, names_in(text))]


def _number_or_word(text: str) -> Value:
    if re.fullmatch(r"-?(0|[1-9][0-9]{0,29})(\.[0-9]{1,30})?", text):
        return float(text) if "." in text else int(text)
    return text


def _warn_of_a_range(values: list[Any], key: str) -> None:
    words = [value.strip() for value in values if isinstance(value, str)]
    if values[2:] and (dots := [word for word in words if re.fullmatch(_DOTS, word)]):
        meant = f"{label(values[0])}..{label(values[-1])}"
        warn(f'{dots[0]!r} is one of the values; for a range write {key} = "{meant}"')
    elif len(words) == 1 and (ends := _A_RANGE.fullmatch(words[0])):
        items = (f"{ends[1]}..{ends[2]}" if isinstance(x, str) else label(x) for x in values)
        warn(f'{words[0]!r} is one value; for a range write {key} = "{", ".join(items)}"')
    elif len(values) == 1 and words and re.search(r",|\w\.\.\w", words[0]):
        warn(f'{words[0]!r} is one value; for several write {key} = "{label(words[0])}"')


def frozen(value: Any, depth: int = 0) -> Value:
    if isinstance(value, dict) or depth > 10:
        raise ProblemError("names and values are words, numbers, or short lists of them")
    return tuple(frozen(item, depth + 1) for item in value) if isinstance(value, list) else value
