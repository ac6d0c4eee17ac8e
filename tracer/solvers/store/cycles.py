"""Cutsets of a graph, and the forest that is left without one."""

from collections.abc import Iterable, Mapping, Sequence

from ...model import limits
from ...model.errors import TracerError
from ...model.names import Variable, label
from ...replay.algorithm_info import Forest

Graph = Mapping[Variable, Sequence[Variable]]  # the nodes, and their neighbours, in declared order


def forest_without(graph: Graph, cutset: Iterable[Variable]) -> Forest:
    cut, parents = dict.fromkeys(cutset), dict[Variable, Variable | None]()
    for root in graph:
        if root in cut or root in parents:
            continue
        parents[root] = None
        tree = [root]
        for node in tree:
            for child in graph[node]:
                if child in cut or child == parents[node]:
                    continue
                if child in parents:
                    raise TracerError(f"it leaves the cycle {_cycle(parents, node, child)}")
                parents[child] = node
                tree.append(child)
    return Forest(tuple(cut), parents)


def _cycle(parents: Mapping[Variable, Variable | None], one: Variable, other: Variable) -> str:
    """Two neighbours, each with its way up to where those ways meet."""
    up, down = [one], [other]
    while parents[up[-1]] is not None:
        up.append(parents[up[-1]])
    while down[-1] not in up:
        down.append(parents[down[-1]])
    return "–".join(map(label, [*reversed(up[: up.index(down[-1]) + 1]), *down]))


def smallest_cutset(graph: Graph) -> list[Variable]:
    """Of several, the earliest in declared order."""
    nodes = _on_or_between_cycles(graph)
    place = {node: n for n, node in enumerate(nodes)}
    near = [sum(1 << place[other] for other in graph[node] if other in place) for node in nodes]
    trials = 0
    for size in range(len(nodes) + 1):
        # Depth first: each node in turn is cut, or else joins the trees, which are bit masks.
        stack: list[tuple[int, tuple[int, ...], list[int]]] = [(0, (), [])]
        while stack:
            node, cut, trees = stack.pop()
            if node == len(nodes):
                return [nodes[each] for each in cut]
            if (trials := trials + 1 + len(trees) // 20) > limits.CUTSET_TRIALS:
                raise TracerError(
                    f"no smallest cutset was found in {limits.CUTSET_TRIALS:,} trials; name a "
                    "cutset of your own with --cutset"
                )
            touched = [tree for tree in trees if tree & near[node]]
            if all((tree & near[node]).bit_count() == 1 for tree in touched):
                others = [tree for tree in trees if not tree & near[node]]
                stack.append((node + 1, cut, [*others, sum(touched) | 1 << node]))
            if len(cut) < size:
                stack.append((node + 1, (*cut, node), trees))
    return nodes


def _on_or_between_cycles(graph: Graph) -> list[Variable]:
    """What is left once the leaves have gone, again and again."""
    degrees = {node: len(graph[node]) for node in graph}
    leaves = [node for node in graph if degrees[node] < 2]
    for leaf in leaves:
        for other in graph[leaf]:
            degrees[other] -= 1
            if degrees[other] == 1:
                leaves.append(other)
    gone = set(leaves)
    return [node for node in graph if node not in gone]
