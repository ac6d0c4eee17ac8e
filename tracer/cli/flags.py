"""The flags that commands share. Each has the name of the option that it sets."""

import inspect
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Annotated, Any, NamedTuple, TypeVar

from typer import Argument, Option

from ..exporting.options import Options
from ..model import limits

Command = TypeVar("Command", bound=Callable[..., None])


class Flag(NamedTuple):
    type: Any
    help: str
    spellings: tuple[str, ...] = ()  # if its name does not give them
    default: object = None


def _switch(spelling: str, help: str) -> Flag:
    return Flag(bool, help, (spelling,), False)


# Those of `load`.
READING = {
    "colours": Flag(int, "How many colours a graph gets.", ("--colours", "--colors")),
    "puzzle": Flag(int, "Which Sudoku of several, from 1."),
    "layout": Flag(str, "How a graph is written: edges, neighbours, matrix or rosters."),
    "skip": Flag(int, "Pass over this many lines at the top of the file."),
}
SEARCH = {
    "all_solutions": _switch("--all", "Go on past the first solution."),
    "order": Flag(str, "The order of the variables: G,D,B."),
    "choices": Flag(
        str, "Dictate the first moves, WA=red,Q=green; or under ac3 the arcs, A:B,B:A."
    ),
    "given": Flag(str, "Values that are there from the start: WA=red,Q=green."),
    "arcs": Flag(str, "The starting queue of ac3: A:B,B:A."),
    "start": Flag(str, "The first assignment of local search: Q1=3,Q2=3."),
    "seed": Flag(int, "Another seed gives local search other draws.", default=0),
    "splits": Flag(list[str], "The first half that split takes: A=1,3. Repeat it.", ("--split",)),
    "cutset": Flag(str, "Your own cutset for fc+cutset: SA,NT."),
    "detail": _switch("--detail", "Show each revision, and the heuristics' scores."),
    "max_steps": Flag(int, "Stop after this many events.", default=limits.DEFAULT_STEPS),
}
PICTURE = {
    "view": Flag(
        str,
        "board, matching, values, constraints, graph, tree, domains, code, no-goods, network, "
        "queue, arc, revisions, scores, conflict-sets, forest, progress; or several: board,tree. "
        "A comparison takes one, or overlay.",
    ),
    "step": Flag(int, "One step: 0 is the start and -1 the end."),
    "steps": Flag(str, "A range, 3:20 (both included), or a list, 0,4,9."),
    "every": Flag(str, "A frame for every idea (as in a deck), value, event or dead-end."),
    "title": Flag(str, "Your own title; '' for none."),
    "caption": Flag(bool, "The sentence under the picture.", default=True),
    "key": Flag(bool, "The line that explains the marks.", default=True),
    "theme": Flag(str, "light, dark, print, or a theme file."),
    "mark_arcs": _switch("--mark-arcs", "Mark the arcs that are not consistent."),
    "template": Flag(Path, "A .pptx or .potx whose size, master and fonts to use."),
    "aspect": Flag(str, "The slide's shape, such as 4:3."),
    "width": Flag(str, "Lay a figure out for a column this wide, such as 11cm."),
    "sheet": _switch("--sheet", "Put the steps on printed pages."),
    "paper": Flag(str, "For --sheet: a4 or letter."),
    "crop": Flag(bool, "Crop tightly, rather than to 16:9.", ("--crop/--no-crop",)),
    "size": Flag(str, "In pixels: 1280 or 1280x720."),
    "dpi": Flag(float, "Pixels to the inch; a slide is 13⅓ inches wide."),
    "transparent": _switch("--transparent", "Leave out the background."),
    "standalone": _switch("--standalone", "Make .tex a whole document."),
    "seconds": Flag(float, "How long a .gif shows each frame."),
    "max_frames": Flag(int, "Refuse to draw more frames than this.", default=Options.max_frames),
}


def takes(*names: str, but: tuple[str, ...] = ()) -> Callable[[Command], Command]:
    """Give a command these flags. They reach it as its `**flags`."""

    def parameter(name: str) -> inspect.Parameter:
        kind, text, spellings, default = (READING | SEARCH | PICTURE)[name]
        panel = "Picture" if name in PICTURE else "Search"
        option = Option(*spellings, help=text, rich_help_panel=panel)
        annotation = Annotated[kind | None if default is None else kind, option]  # type: ignore[valid-type]
        return inspect.Parameter(
            name, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=annotation
        )

    def with_flags(command: Command) -> Command:
        *own, _ = inspect.signature(command).parameters.values()
        shared = [parameter(name) for name in names if name not in but]
        vars(command)["__signature__"] = inspect.Signature([*own, *shared])
        return command

    return with_flags


def among(table: Mapping[str, Flag], flags: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in flags.items() if name in table}


def _algorithm(text: str) -> Any:
    parts = "Parts joined by +, such as bt, fc, mac, ac3, split, min-conflicts or fc+cbj+mrv."
    return Option("--algorithm", "-a", help=parts + text, rich_help_panel="Search")


ProblemName = Annotated[str, Argument(help="A file, or a name that `tracer problems` lists.")]
AlgorithmName = Annotated[str, _algorithm("")]
AlgorithmNames = Annotated[list[str] | None, _algorithm(" Repeat it; bt and fc if not given.")]
Json = Annotated[bool, Option("--json", help="Print JSON.")]
Csv = Annotated[bool, Option("--csv", help="Print CSV.")]
Output = Annotated[
    Path, Option("--output", "-o", help="The file to write; its suffix picks the format.")
]
MaybeOutput = Annotated[Path | None, Option("--output", "-o", help="Also draw it, into this file.")]
