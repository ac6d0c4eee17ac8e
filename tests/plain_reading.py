"""What a list of events means, by definitions that use none of `tracer.replay`."""

from itertools import count
from typing import NamedTuple

TRIES = ("assign", "reject")


class Try(NamedTuple):
    step: int
    choice: tuple
    under: tuple  # the steps of the assignments above it


class Reading:
    """After all these events. Each answer is worked out from the start."""

    def __init__(self, problem, events):
        self.problem, self.events, self.step = problem, events, len(events)
        self.event = events[-1] if events else None
        self.path, self.tries, self.ended, self.way = [], [], {}, ()
        for step, event in enumerate(events, 1):
            if event.kind == "backtrack":
                self.way = tuple(t.step for t in self.path if t.choice[0] != event.variable)
            depth = self._depth_after_withdrawing(event)
            self.ended |= {each.step: step for each in self.path[depth:]}
            del self.path[depth:]
            if event.kind in TRIES:
                self.way = tuple(each.step for each in self.path)
                self.tries.append(Try(step, (event.variable, event.value), self.way))
            if event.kind == "assign":
                self.path.append(self.tries[-1])

    def _depth_after_withdrawing(self, event):
        if event.kind == "backtrack" and event.to is None:
            return 0
        named = [event.variable] if event.kind in (*TRIES, "restore", "backtrack") else []
        named += [event.to] if event.kind == "backtrack" else []
        depths = (n for n, each in enumerate(self.path) if each.choice[0] in named)
        return next(depths, len(self.path))

    def of_kind(self, *kinds):
        return [(step, e) for step, e in zip(count(1), self.events) if e.kind in kinds]

    @property
    def assignment(self):
        return {**self.problem.given, **dict(each.choice for each in self.path)}

    @property
    def pruned(self):
        """Each value that is out, with the step that took it."""
        out = {}
        for step, event in self.of_kind("prune", "restore"):
            if event.kind == "prune":
                out |= {(event.variable, value): step for value in event.values}
            else:
                out = {(v, x): at for (v, x), at in out.items() if x not in event.values.get(v, ())}
        return out

    @property
    def forbidden(self):
        out = {}
        for step, event in self.of_kind("forbid", "restore"):
            if event.kind == "forbid":
                out[frozenset(event.combination.items())] = step
            else:
                out = {
                    pairs: at for pairs, at in out.items() if dict(pairs) not in event.combinations
                }
        return out

    @property
    def finished(self):
        """The tries that are over, and lie on or beside the way to the latest try or dead end."""
        near = (each for each in self.tries if each.under == self.way[: len(each.under)])
        return [each for each in near if each not in self.path]

    def fate(self, tried):
        """Of a try that is over."""
        end = self.ended.get(tried.step, tried.step)
        if any(tried.step < step < end for step, _ in self.of_kind("solution")):
            return "succeeded"
        event = self.events[end - 1]
        is_passed = event.kind == "backtrack" and tried.choice[0] not in (event.to, event.variable)
        return "jumped" if is_passed else "failed"


def readings(run):
    return (Reading(run.problem, run.events[:step]) for step in range(len(run.events) + 1))
