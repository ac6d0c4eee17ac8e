"""The command line. Results go to standard output; progress and warnings to standard error."""

import io
import os
import sys
import warnings
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup

from .. import __version__
from ..model.errors import TracerError, TracerWarning
from ..model.names import label
from . import checking, drawing, playground, searching, teaching


class _Command(TyperCommand):
    def get_params(self, ctx: Any) -> Any:
        return _with_bare_flags(super().get_params(ctx))


class _Commands(TyperGroup):
    """Whatever goes wrong, a command ends with one line and a fitting exit status."""

    def get_params(self, ctx: Any) -> Any:
        return _with_bare_flags(super().get_params(ctx))

    def invoke(self, ctx: Any) -> Any:
        with warnings.catch_warnings():
            warnings.simplefilter("default", TracerWarning)
            warnings.showwarning = lambda message, *_, **__: _tell("warning", message)
            try:
                try:
                    super().invoke(ctx)
                finally:
                    sys.stdout.flush()
            except TracerError as error:
                _tell("error", error)
                raise typer.Exit(2) from None
            except KeyboardInterrupt:
                _tell("stopped", "interrupted")
                raise typer.Exit(130) from None
            except BrokenPipeError:  # the reader has seen enough
                _drop_the_output()
            except MemoryError:
                _tell("error", "out of memory; try a smaller problem, or a lower --max-steps")
                raise typer.Exit(2) from None


def _drop_the_output() -> None:
    """Or Python's last flush would fail again, and say so at length."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _with_bare_flags(parameters: list[Any]) -> list[Any]:
    """The help would show <bool> beside a flag, as if it took a value."""
    for parameter in parameters:
        if getattr(parameter, "is_flag", False):
            parameter.metavar = ""
    return parameters


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"csp-tracer {__version__}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    """Backtracking search, one step at a time, drawn like a textbook."""


def _tell(kind: str, message: object) -> None:
    print(f"{kind}: {label(message)}", file=sys.stderr)


app = typer.Typer(
    cls=_Commands,
    callback=_options,
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for command in (
    drawing.demo,
    searching.run,
    drawing.export,
    drawing.compare,
    drawing.growth,
    playground.playground,
    searching.problems,
    teaching.invent,
    teaching.worksheet,
    checking.check,
):
    app.command(cls=_Command)(command)


def main() -> None:
    if sys.stdout is None:
        _tell("error", "cannot write the output: it is closed")
        sys.exit(2)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a console may lack a name's characters
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    try:
        try:
            app(prog_name="tracer")
        finally:
            sys.stdout.flush()
    except OSError as error:
        _drop_the_output()
        _tell("error", f"cannot write the output: {error.strerror or error}")
        sys.exit(2)
