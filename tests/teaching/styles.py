"""Traces as students type them, from a plain search that shares no code with the product."""

import csv
import io
from dataclasses import dataclass, field, replace


@dataclass
class Node:
    variable: str
    value: str
    path: dict  # with this value
    left: dict  # the unassigned variables' domains afterwards
    lost: dict = field(default_factory=dict)
    clash: str | None = None
    empty: str | None = None
    back: str | None = None
    restored: dict = field(default_factory=dict)

    @property
    def move(self):
        return f"{self.variable}={self.value}"

    @property
    def fails(self):
        return bool(self.clash or self.empty)


def search(problem, prunes):
    """Of a map, to its first solution."""
    order, nodes = list(problem.variables), []
    borders = {frozenset(constraint.scope) for constraint in problem.constraints}

    def extend(path, domains):
        if len(path) == len(order):
            return True
        variable = order[len(path)]
        for value in domains[variable]:
            left = {other: domains[other] for other in order[len(path) + 1 :]}
            nodes.append(node := Node(variable, value, {**path, variable: value}, left))
            near = [other for other in order if {variable, other} in borders]
            node.clash = next((other for other in near if path.get(other) == value), None)
            for other in near if prunes else ():
                if value in left.get(other, ()) and not node.empty:
                    node.lost[other], left[other] = [value], [x for x in left[other] if x != value]
                    node.empty = None if left[other] else other
            if not node.fails and extend(node.path, dict(left)):
                return True
            for other in node.lost:
                nodes[-1].restored.setdefault(other, []).append(value)
            nodes[-1].back = None if node is nodes[-1] else variable
        return False

    assert extend({}, dict(problem.domains))
    return nodes


def each(pattern, sets, gap=", ", within=", "):
    return gap.join(pattern.format(v, within.join(values)) for v, values in sets.items())


def changed(node):
    return {variable: node.left[variable] for variable in node.lost}


def lines(write, before=""):
    return lambda nodes: before + "\n".join(map(write, nodes))


def ending(node):
    notes = [node.empty and f"{node.empty} empty", node.clash and "rejected"]
    return ", ".join(filter(None, [*notes, node.back and f"back to {node.back}"]))


def sheet(separator):
    def write(nodes):
        variables, text = [*nodes[0].path, *nodes[0].left], io.StringIO()
        rows = csv.writer(text, delimiter=separator)
        rows.writerow(["tried", *variables, "then"])
        for n in nodes:
            cells = [n.path.get(v) or " ".join(n.left.get(v, "")) or "∅" for v in variables]
            rows.writerow([n.move, *cells, ending(n)])
        return text.getvalue()

    return write


def prose(n):
    text = f"Next I try {n.value} for {n.variable}"
    text += f", which removes {each('{1} from {0}', n.lost, ' and ')}" * bool(n.lost)
    text += f", but that clashes with {n.clash}" * bool(n.clash)
    text += f". Now {n.empty} has no values left" * bool(n.empty)
    return text + f", so I go back to {n.back}" * bool(n.back) + "."


# Each with what it shows besides the moves.
STYLES = {
    "bare": ("", lines(lambda n: n.move, "Name: student 17\nQuestion 2, a map\n\n")),
    "quotes": ("", lines(lambda n: f"•\t{n.variable} = ‘{n.value}’" + " ✗" * n.fails)),
    "whole": ("", lines(lambda n: "{" + each("{}={}", n.path) + "}" + " fail" * n.fails)),
    "tree": ("", lines(lambda n: "│  " * len(n.path) + f"└─ {n.variable}: {n.value}")),
    "reasons": ("", lines(lambda n: n.move + f" fails ({n.clash}={n.value})" * bool(n.clash))),
    "endings": ("back empty", lines(lambda n: f"{n.move} {ending(n)}")),
    "signs": ("lost", lines(lambda n: f"{n.move}  ({each('{} ≠ {}', n.lost)})")),
    "prose": ("lost back empty", lines(prose)),
    "restores": (
        "lost restored",
        lines(
            lambda n: (
                f"{n.move}  prune {each('{} {}', n.lost) or 'none'}"
                + f"; restore {each('{} {{{}}}', n.restored)}" * bool(n.restored)
            )
        ),
    ),
    "markdown": (
        "lost back",
        lines(
            lambda n: f"| {n.move} | {each('{}-{}', n.lost)} | {ending(n)} |",
            "| Assignment | Pruned | Result |\n|---|---|---|\n",
        ),
    ),
    "named domains": ("left", lines(lambda n: f"{n.move}  {each('D({}) = {{{}}}', changed(n))}")),
    "colons": (
        "left",
        lines(
            lambda n: (
                f"{n.move}   "
                + each("{}: {}", {v: xs or ["empty"] for v, xs in changed(n).items()}, "   ", " ")
            )
        ),
    ),
    "all domains": ("left", lines(lambda n: f"{n.move}\nLeft: {each('{} {{{}}}', n.left)}\n")),
    "latex": (
        "left",
        lines(
            lambda n: (
                rf"\item ${n.variable} \gets {n.value}$: " + each(r"$D_{} = \{{{}\}}$", changed(n))
            )
        ),
    ),
    "csv": ("left back", sheet(",")),
    "tabs": ("left back", sheet("\t")),
}


def mistakes(problem, nodes, shown):
    """Each kind that this style can show, at each node: its name, its node, and the wrong trace."""
    for place, node in enumerate(nodes):
        held = nodes[place - 1].path.get(node.variable) if place else None
        for kind, wrong in slips(problem, node, held, shown.split()):
            yield kind, place + 1, [*nodes[:place], *wrong, *nodes[place + 1 :]]
        if place and node.variable != nodes[place - 1].variable and place + 1 < len(nodes):
            yield "stops", place + 1, nodes[:place]


def slips(problem, node, held, shown):
    if node.fails:
        yield "skips a value", []
    for value in sorted(set(problem.domains[node.variable]) - {node.value, held}):
        path = {**node.path, node.variable: value}
        yield "other value", [replace(node, value=value, path=path, clash=None)]
    if "back" in shown and node.back:
        for other in [
            v for v in node.path if list(node.path).index(v) < list(node.path).index(node.back)
        ]:
            yield "goes back too far", [replace(node, back=other)]
    if "restored" in shown and node.back and node.restored:
        *kept, (variable, values) = node.restored.items()
        rest = dict([*kept, *[(variable, values[:-1])] * (len(values) > 1)])
        yield from [("forgets a restore", [replace(node, restored=rest)])] * bool(rest)
    if node.fails:
        return
    if "empty" in shown:
        for other in node.left:
            yield "false wipe-out", [replace(node, empty=other)]
    if not {"lost", "left"} & set(shown):
        return
    for other, values in node.lost.items():
        lost = {v: xs for v, xs in node.lost.items() if v != other}
        yield (
            "misses a prune",
            [replace(node, lost=lost, left={**node.left, other: node.left[other] + values})],
        )
    for other, values in node.left.items():
        if other not in node.lost and values[1:]:
            left = {**node.left, other: values[1:]}
            yield (
                "prunes too much",
                [replace(node, lost={**node.lost, other: values[:1]}, left=left)],
            )
