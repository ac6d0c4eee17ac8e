"""The variables of a problem file and their domains: `grid`, `variables`, `values`, [domains]."""

import re
from collections.abc import Mapping
from contextlib import suppress
from difflib import get_close_matches
from typing import Any

from ..model import limits
from ..model.errors import ProblemError, located, warn
from ..model.names import Value, label, listed, plain, shortened
from .ranges import DOTS, cure_for, items_in, names_in, warn_of_a_list

Domain = range | list[Value]
_IN_A_GRID = "give each cell a name of its own, write . for no cell, and put clues under [given]"
_A_RULE = re.compile(r"[<>≠≤≥]|[=!]=|all_?diff|\w = \w")
_RULE_KEYS = re.compile(r"(?i)(all.?)?(diff(erent)?|distinct|unique)\d*|not.?equal|rules?|edges")


def declared_domains(data: Mapping[str, Any]) -> dict[str, Domain]:
    """By name, in search order."""
    shared = _listed_variables(data)
    keys: dict[str, list[str]] = {}
    every = set(shared)
    for key in data.get("domains", {}):
        with located(f"domain of {label(key)}"):
            keys[key] = [key] if _is_one_name(key, data) else list(names_in(key))
        every.update(keys[key])
        limits.at_most(limits.VARIABLES, len(every), "variables")
    own: dict[str, Domain] = {}
    for key, values in data.get("domains", {}).items():
        _refuse_a_rule(key, values, every, data)
        with located(f"domain of {label(key)}"):
            domain = domain_from(values, key)
            for name in keys[key]:
                if own.setdefault(name, domain) is not domain:
                    raise ProblemError(f"{label(name)} is given two domains")
    _warn_of_a_twin(shared, own)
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


def _warn_of_a_twin(shared: list[str], own: Mapping[str, Domain]) -> None:
    """A key that misspells a listed variable adds another, and leaves that one its `values`."""
    spellings = {name.casefold(): name for name in shared if name not in own}
    for name in sorted(own.keys() - shared)[:20]:
        for near in get_close_matches(name.casefold(), spellings, n=1, cutoff=0.8):
            if name.rstrip("0123456789") != spellings[near].rstrip("0123456789"):
                warn(
                    f"'{label(name)}' under [domains] adds a variable; did you mean "
                    f"'{label(spellings[near])}'? If not, list it under variables too"
                )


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
                raise ProblemError(f"grid: {label(name)} stands twice; {_IN_A_GRID}")
    has_words = any(map(str.isalpha, grid))
    for name in positions:
        if not any(map(str.isalpha if has_words else str.isdecimal, name)):
            raise ProblemError(f"grid: {label(name)} is no name; {_IN_A_GRID}")
    return positions


def _listed_variables(data: Mapping[str, Any]) -> list[str]:
    given, cells = data.get("variables", []), grid_positions(data)
    with located("variables"):
        if not isinstance(given, str | list):
            raise ProblemError('write them as "A, B, C", as "Q1..Q6", or as a list')
        if (
            isinstance(given, str)
            and " " in given.strip()
            and not re.search(r"[,\n…]|\.\.", given.strip())
        ):
            cure = cure_for(given, "variables") or cure_for(",".join(given.split()), "variables")
            raise ProblemError(f"put commas between the names; {cure}".removesuffix("; "))
        names: list[str] = []
        for item in [given] if isinstance(given, str) else given:
            is_several = item is given or re.fullmatch(rf"\w+{DOTS}\w+", str(item))
            names += items_in(item, "variables") if is_several else [plain(frozen(item))]
            limits.at_most(limits.VARIABLES, len(names), "variables")
        if len(set(names)) < len(names):
            twice = next(name for n, name in enumerate(names) if name in names[:n])
            raise ProblemError(f"{label(twice)} is listed twice")
        if names == given:
            warn_of_a_list(names, "variables")
    limits.at_most(limits.VARIABLES, len(cells), "variables")
    return list(dict.fromkeys([*names, *cells]))


def _is_one_name(key: str, data: Mapping[str, Any]) -> bool:
    """A key such as "Paris, Texas", which the rest of the file uses whole."""
    if not re.search(r",|\.\.|…", key) or _is_used(key, data):
        return True
    rest = repr([value for name, value in data.items() if name != "domains"])
    if not _may_be_saved(data) or re.search(r"\.\.|\bfor\b", rest):
        return False
    words = set(re.findall(r"\w+", key))
    with suppress(ProblemError):
        words.update(names_in(key))
    return words.isdisjoint(re.findall(r"\w+", rest))


def _may_be_saved(data: Mapping[str, Any]) -> bool:
    """`save` has always written these keys, and each variable by itself, whatever its name."""
    return {"format", "title", "constraints"} <= data.keys() and "values" not in data


def _is_used(name: str, data: Mapping[str, Any]) -> bool:
    pattern = re.compile(rf"`{re.escape(name.replace('`', '``'))}`|^{re.escape(name)}$")

    def names_it(item: object, depth: int = 0) -> bool:
        if isinstance(item, dict | list) and depth < 6:
            parts = [*item, *item.values()] if isinstance(item, dict) else item
            is_it = isinstance(item, list) and name.startswith("(") and _is_tuple(item, name)
            return is_it or any(names_it(part, depth + 1) for part in parts)
        return isinstance(item, str) and bool(pattern.search(item))

    uses = [x for key, x in data.items() if key not in ("domains", "title", "variables")]
    is_listed = isinstance(data.get("variables"), list) and name in data["variables"]
    return is_listed or names_it(uses)


def _is_tuple(item: list[Any], name: str) -> bool:
    try:
        return plain(frozen(item)) == name
    except ProblemError:
        return False


def _refuse_a_rule(key: str, values: object, names: set[str], data: Mapping[str, Any]) -> None:
    """Under [domains] it would become a variable that nothing constrains."""
    if isinstance(values, str):
        values = [*map(str.strip, re.split(r",(?![^(\[]*[)\]])", values))]
    items = values if isinstance(values, list) else []
    words = [x for item in items for x in (item if isinstance(item, list) else [item])]
    if not words or not all(isinstance(word, str) for word in words):
        return
    if all(_A_RULE.search(word) and names & {*re.findall(r"\w+", word)} for word in words):
        rules = words
    elif _RULE_KEYS.fullmatch(key) and names.issuperset(
        end for word in words for end in re.split(DOTS, word)
    ):
        groups = items if isinstance(items[0], list) else [items]
        rules = [f"all_different({', '.join(group)})" for group in groups]
    else:
        return
    constraints = repr([data.get(table) for table in ("constraints", "tables", "borders", "given")])
    if not re.search(rf"\b{re.escape(key)}\b(?!\()", constraints):
        line = shortened(label(", ".join(f'"{rule}"' for rule in rules)), 100)
        message = (
            f"'{label(key)}' stands under [domains], but looks like a constraint; "
            f"above [domains] write constraints = [{line}]"
        )
        if not _may_be_saved(data):
            raise ProblemError(message)
        warn(message)


def domain_from(values: object, key: str) -> Domain:
    if isinstance(values, dict):
        raise ProblemError('a name with a dot goes in quotes: "St.Louis" = [1, 2]')
    if isinstance(values, list):
        warn_of_a_list(values, _as_a_key(key))
        return [frozen(value) for value in values]
    text = str(values).strip()
    if bounds := re.fullmatch(rf"(-?[0-9]{{1,30}}){DOTS}(-?[0-9]{{1,30}})", text):
        low, high = int(bounds[1]), int(bounds[2])
        if low > high:
            raise ProblemError(
                f'the range runs backwards; write "{high}..{low}", or [] for no values'
            )
        limits.at_most(limits.DOMAIN_SIZE, high - low + 1, "values")
        return range(low, high + 1)
    is_a_list = isinstance(values, str) and re.search(r",|\.\.", text)
    if not is_a_list or re.search(r"[\[{('\"]", text):
        usual = 'write a list such as [1, 2, 3], or a range such as "1..3"'
        raise ProblemError(f"this is no list or range; {cure_for(text, _as_a_key(key)) or usual}")
    return [*map(_number_or_word, items_in(text, _as_a_key(key)))]


def _as_a_key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else f'"{label(name)}"'


def _number_or_word(text: str) -> Value:
    if re.fullmatch(r"-?(0|[1-9][0-9]{0,29})(\.[0-9]{1,30})?", text):
        return float(text) if "." in text else int(text)
    return text


def frozen(value: Any, depth: int = 0) -> Value:
    if isinstance(value, dict) or depth > 10:
        raise ProblemError("names and values are words, numbers, or short lists of them")
    return tuple(frozen(item, depth + 1) for item in value) if isinstance(value, list) else value
