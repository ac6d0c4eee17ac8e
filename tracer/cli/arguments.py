"""The arguments that commands share, and how their text becomes Python values."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Annotated, Any, cast

from typer import Argument, Context, Option

from ..model.errors import TracerError, located, warn
from ..model.names import Value, Variable, composed, label, plain, unknown
from ..model.problem import Problem
from ..results.advice import cut_short
from ..solvers.options import SearchOptions
from ..solvers.parts import Algorithm


def _search(text: str, *names: str, **more: Any) -> Any:
    return Option(*names, help=text, rich_help_panel="Search", **more)


def _picture(text: str, *names: str, **more: Any) -> Any:
    return Option(*names, help=text, rich_help_panel="Picture", **more)


_NAMES = "Parts joined by +, such as bt, fc, mac, ac3 or fc+cbj+mrv."
ProblemName = Annotated[str, Argument(help="A file, or a name that `tracer problems` lists.")]
AlgorithmName = Annotated[str, _search(_NAMES, "--algorithm", "-a")]
AlgorithmNames = Annotated[
    list[str] | None, _search(f"{_NAMES} Repeat it; bt and fc if not given.", "--algorithm", "-a")
]
All = Annotated[bool, _search("Go on past the first solution.", "--all")]
Order = Annotated[str | None, _search("The order of the variables: G,D,B.")]
Choices = Annotated[str | None, _search("Dictate the first moves: WA=red,Q=green.")]
Given = Annotated[str | None, _search("Values that are there from the start: WA=red,Q=green.")]
Arcs = Annotated[str | None, _search("The starting queue of ac3: A:B,B:A.")]
Detail = Annotated[bool, _search("Show each revision, and the heuristics' scores.", "--detail")]
Colours = Annotated[int | None, _search("How many colours a graph gets.", "--colours", "--colors")]
Puzzle = Annotated[int | None, _search("Which Sudoku of several, from 1.")]
MaxSteps = Annotated[int, _search("Stop after this many events.")]
Json = Annotated[bool, Option("--json", help="Print JSON.")]
Csv = Annotated[bool, Option("--csv", help="Print CSV.")]
Output = Annotated[
    Path, Option("--output", "-o", help="The file to write; its suffix picks the format.")
]
MaybeOutput = Annotated[Path | None, Option("--output", "-o", help="Also draw it, into this file.")]

View = Annotated[
    str | None,
    _picture(
        "board, matching, values, constraints, graph, tree, domains, code, no-goods, network, "
        "queue, revisions, scores, conflict-sets; or several: board,tree."
    ),
]
ComparedView = Annotated[str | None, _picture("tree, overlay, or another view of each search.")]
Step = Annotated[int | None, _picture("One step: 0 is the start and -1 the end.")]
Steps = Annotated[str | None, _picture("A range, 3:20 (both included), or a list, 0,4,9.")]
Every = Annotated[str | None, _picture("A frame for every event, value (the default) or dead-end.")]
Title = Annotated[str | None, _picture("Your own title; '' for none.")]
Caption = Annotated[bool, _picture("The sentence under the picture.")]
Key = Annotated[bool, _picture("The line that explains the marks.")]
ThemeName = Annotated[str | None, _picture("light, dark, print, or a theme file.")]
MarkArcs = Annotated[bool, _picture("Mark the arcs that are not consistent.", "--mark-arcs")]
Sheet = Annotated[bool, _picture("Put the steps on printed pages.", "--sheet")]
Crop = Annotated[bool | None, _picture("Crop tightly, rather than to 16:9.", "--crop/--no-crop")]
PixelSize = Annotated[str | None, _picture("In pixels: 1280 or 1280x720.")]
Dpi = Annotated[float | None, _picture("Pixels to the inch; a slide is 13⅓ inches wide.")]
Transparent = Annotated[bool, _picture("Leave out the background.", "--transparent")]
Standalone = Annotated[bool, _picture("Make .tex a whole document.", "--standalone")]
Seconds = Annotated[float | None, _picture("How long a .gif shows each frame.")]
TemplateFile = Annotated[
    Path | None, _picture("A .pptx or .potx whose size, master and fonts to use.")
]
Aspect = Annotated[str | None, _picture("The slide's shape, such as 4:3.")]
Width = Annotated[str | None, _picture("Lay a figure out for a column this wide, such as 11cm.")]
Paper = Annotated[str | None, _picture("For --sheet: a4 or letter.")]
MaxFrames = Annotated[int, _picture("Refuse to draw more frames than this.")]


def search_options(problem: Problem, context: Context) -> SearchOptions:
    """Each search flag has the name of the option that it sets."""
    readers = {"order": _variables, "choices": _moves, "given": _given, "arcs": _arcs}
    options: dict[str, Any] = {"detail": True} if context.params.get("detail") else {}
    for name, read in readers.items():
        if (text := context.params.get(name)) is not None:
            with located(f"--{name}"):
                options[name] = read(problem, _items(text))
    return cast(SearchOptions, options)


def _variables(problem: Problem, names: Iterable[str]) -> list[Variable]:
    return [_named("variable", name.strip(), problem.variables) for name in names]


def _moves(problem: Problem, items: Iterable[str]) -> list[tuple[Variable, Value]]:
    moves = []
    for name, equals, value in (item.rpartition("=") for item in items):
        if not equals:
            raise TracerError("write each as VARIABLE=VALUE")
        (variable,) = _variables(problem, [name])
        what = f"value of {label(variable)}"
        moves.append((variable, _named(what, value.strip(), problem.domains[variable])))
    return moves


def _given(problem: Problem, items: Iterable[str]) -> dict[Variable, Value]:
    given: dict[Variable, Value] = {}
    for variable, value in _moves(problem, items):
        if given.setdefault(variable, value) != value:
            raise TracerError(f"{label(variable)} is given two values")
    return given


def _arcs(problem: Problem, items: Iterable[str]) -> list[tuple[Variable, Any]]:
    arcs: list[tuple[Variable, Any]] = []
    for item in items:
        variable, *against = _variables(problem, re.split(":|->|→", item))
        if not against:
            raise TracerError("write each arc as X:Y, or for a wider constraint as X:Y:Z")
        arcs.append((variable, tuple(against) if against[1:] else against[0]))
    return arcs


def span(option: str, text: str) -> range:
    """ "5:7" or "6", with both ends included."""
    if not (ends := re.fullmatch(r"(\d{1,4})(?::(\d{1,4}))?", text.strip())):
        raise TracerError(f"{option} takes a number or a range, such as 5:7, not '{label(text)}'")
    return range(int(ends[1]), int(ends[2] or ends[1]) + 1)


def warn_incomplete(
    max_steps: int, problem: Problem, used: Sequence[Algorithm] = (), all_solutions: bool = False
) -> None:
    go_on = f"go on with --max-steps {max(max_steps, 1) * 10}"
    warn(cut_short(problem, used, all_solutions, max_steps, go_on))


def report(files: list[Path]) -> None:
    many = f"{len(files)} files, {label(files[0])} to {label(files[-1])}"
    print("Wrote", many if len(files) > 2 else " and ".join(map(label, files)))


def _items(text: str) -> list[str]:
    return [item.strip() for item in re.split(r",(?![^(]*\))", text) if item.strip()]


def _named(what: str, name: str, things: Iterable[Any]) -> Any:
    spelled, name = {composed(plain(thing)): thing for thing in things}, composed(name)
    if name not in spelled:
        raise TracerError(unknown(what, name, spelled))
    return spelled[name]
