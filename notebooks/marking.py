"""Immediate checks for the exercises. None of them prints the answer."""

import tracer

BLANK = ...


def _say(answer, is_right, hint):
    if answer is BLANK:
        print("Put your answer in place of ... and run this cell again.")
    else:
        print("✓ Right." if is_right() else f"✗ Not yet. {hint}")


def same(answer, right, hint):
    """For a number or a name; or for a list, whose order does not matter."""
    if isinstance(right, tuple | list | set):
        _say(answer, lambda: isinstance(answer, tuple | list | set) and {*answer} == {*right}, hint)
    else:
        _say(answer, lambda: answer == right, hint)


def by_hand(answer, problem, algorithm, **options):
    """For a trace, typed as text or yielded by a solver."""
    if answer is BLANK:
        return _say(answer, None, "")
    verdict = tracer.check(problem, answer, algorithm, **options)
    print("✓" if verdict else "✗", repr(verdict))


def seating(constraints, seats):
    """The solutions must be just the seatings that the rules allow."""
    if constraints is BLANK:
        return _say(constraints, None, "")
    allowed = [
        dict(zip(seats, row, strict=True)) for row in [(1, 2, 3, 4), (2, 1, 3, 4), (4, 3, 2, 1)]
    ]
    found = tracer.trace(tracer.Problem(seats, constraints), all_solutions=True).solutions
    faults = [f"Yours allow {each}." for each in found if each not in allowed]
    faults += [f"Yours forbid {each}." for each in allowed if each not in found]
    _say(constraints, lambda: not faults, "".join(faults[:1]))


def no_dead_end(order, problem):
    def is_right():
        return tracer.trace(problem, order=order).stats.nodes == len(problem.variables)

    _say(order, is_right, "Which talk is sure to be right with its first value?")
