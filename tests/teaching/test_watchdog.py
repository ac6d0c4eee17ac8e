"""The watchdog stops an endless loop, and a student's debugger and coverage go on working."""

import bdb
import inspect
import json
import subprocess
import sys

import pytest

from tracer.teaching.marking import watchdog
from tracer.teaching.marking.watchdog import Watched


@pytest.fixture(autouse=True)
def short_patience(monkeypatch):
    monkeypatch.setattr(watchdog, "MOST_INSTRUCTIONS", 20_000)
    before = sys.gettrace()
    yield
    sys.settrace(before)
    bdb.Breakpoint.clearBreakpoints()


def double(number):
    twice = 2 * number
    return twice


def student(endless=False, pause=lambda: None):
    for number in range(3):
        twice = double(number)
        yield twice
    pause()
    double(10)
    while endless: pass  # fmt: skip # noqa: E701


def line_of(function, words):
    lines, first = inspect.getsourcelines(function)
    return first + next(n for n, line in enumerate(lines) if words in line)


class Debugger(bdb.Bdb):
    """Notes where it stops, and gives these commands in turn; after them, `continue`."""

    def __init__(self, *commands):
        super().__init__()
        self.commands, self.stops = iter(commands), []

    def user_line(self, frame):
        if frame.f_code.co_name not in ("student", "double"):
            return self.set_continue() if self.breaks and not self.stops else self.set_step()
        self.stops.append((frame.f_lineno, frame.f_locals["number"]))
        command = next(self.commands, "continue")
        if command == "clear":
            self.clear_all_breaks()
            command = "continue"
        return self.set_next(frame) if command == "next" else getattr(self, f"set_{command}")()

    def user_return(self, frame, value):
        self.set_step()

    def read(self, items, breakpoint_at):
        self.set_break(self.canonic(__file__), breakpoint_at)
        return self.runcall(lambda: list(items))


@pytest.mark.parametrize("endless", [False, True])
def test_a_breakpoint_is_met_each_time(endless):
    debugger, watched, line = Debugger(), Watched(student(endless)), line_of(double, "2 *")
    assert debugger.read(watched, line) == [0, 2, 4] and watched.stuck == endless
    assert debugger.stops == [(line, number) for number in (0, 1, 2, 10)]


@pytest.mark.parametrize("commands", ["step step", "next next next", "step step step step quit"])
@pytest.mark.parametrize("place", [(double, "2 *"), (student, "double(number)")])
def test_stepping_goes_as_it_does_unwatched(commands, place):
    plain, watched = Debugger(*commands.split()), Debugger(*commands.split())
    assert plain.read(student(), line_of(*place)) == watched.read(
        Watched(student()), line_of(*place)
    )
    assert watched.stops == plain.stops and len(plain.stops) >= 5


def test_a_loop_is_stopped_after_the_debugger_has_let_go():
    debugger, watched = Debugger(*["continue"] * 3, "clear"), Watched(student(endless=True))
    assert debugger.read(watched, line_of(double, "2 *")) == [0, 2, 4]
    assert watched.stuck and len(debugger.stops) == 4


def test_a_debugger_can_start_inside_the_generator():
    debugger = Debugger("step", "step")
    watched = Watched(student(endless=True, pause=debugger.set_trace))
    assert list(watched) == [0, 2, 4] and watched.stuck and sys.gettrace() is None
    assert (line_of(double, "2 *"), 10) in debugger.stops


def test_the_count_starts_again_at_each_item():
    watched = Watched(double(number) for number in range(10_000))
    assert len(list(watched)) == 10_000 and not watched.stuck


SCRIPT = """\
from tracer.teaching.marking import watchdog
watchdog.MOST_INSTRUCTIONS = 20_000
def spin():
    while True: pass
def student():
    yield 1
    yield 2
    spin()
    yield "never"
watched = watchdog.Watched(student())
assert list(watched) == [1, 2]
assert watched.stuck
"""
CORES = ["ctrace", "pytrace", "sysmon"] if hasattr(sys, "monitoring") else ["ctrace", "pytrace"]


@pytest.mark.parametrize("core", CORES)
def test_coverage_sees_the_lines_that_ran(core, tmp_path, monkeypatch):
    pytest.importorskip("coverage", reason="needs the dev extra: make lint")
    monkeypatch.setenv("COVERAGE_CORE", core)
    (tmp_path / "mine.py").write_text(SCRIPT)
    for command in ("run --include mine.py mine.py", "json --quiet"):
        coverage = [sys.executable, "-m", "coverage", *command.split()]
        assert subprocess.run(coverage, cwd=tmp_path, capture_output=True).stderr == b""
    report = json.loads((tmp_path / "coverage.json").read_text())["files"]["mine.py"]
    assert report["executed_lines"] == [1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 12]
