"""The command that marks answers: `check`."""

import json
import os
import sys
from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from functools import cache
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Context, Exit, Option

from ..model.errors import TracerError, located, warn
from ..model.names import label
from ..results.tables import as_csv as csv_text
from ..solvers.algorithms import algorithm_named
from ..teaching.gradebook import tables
from ..teaching.gradebook.marks import Assignment, Mark, better_algorithm, mark, marks_for
from ..teaching.gradebook.submissions import Answer, from_a_file, is_a_class, submissions_in
from ..teaching.marking.question import Question
from . import arguments as a
from .flags import READING, SEARCH, AlgorithmName, Csv, Json, takes
from .teaching import Problems, is_usual, name_of, set_flags, set_in


@takes(*SEARCH, *READING, but=("max_steps",))
def check(
    context: Context,
    problem: Problems,
    answer: Annotated[
        Path, Argument(help="A student's text, CSV or workbook; or a folder or zip of them.")
    ],
    algorithm: AlgorithmName = "fc",
    as_json: Json = False,
    as_csv: Csv = False,
    output: Annotated[
        Path | None, Option("--output", "-o", help="Write the marks to this .csv or .xlsx.")
    ] = None,
    feedback: Annotated[
        Path | None, Option(help="Write a page for each student into this folder.")
    ] = None,
    **flags: Any,
) -> None:
    """Mark hand traces. For one, the exit status is 0 if right, 1 if wrong, 2 if unreadable."""
    if as_json and as_csv:
        raise TracerError("choose --json or --csv, not both")
    if not os.path.lexists(answer := answer.expanduser()):
        raise TracerError(f"{label(answer)}: no such file or folder")
    if output:
        tables.require_replaceable(output)
    named = None if is_usual(context, "algorithm") else algorithm_named(algorithm).name
    assignment = _assignment(problem, named, flags)
    if is_a_class(answer):
        ours = {p.resolve() for p in (*assignment.problems, Path(problem), output, feedback) if p}
        with submissions_in(answer, ours - {answer.resolve()}) as handed_in:
            if not (handed_in or assignment.problems):
                raise TracerError(f"{label(answer)} has no answers in it")
            marks = marks_for(assignment, handed_in)
        if advice := better_algorithm(assignment, marks):
            print(f"{advice}\n", file=sys.stderr if as_json or as_csv else sys.stdout)
        _hand_over(marks, as_json, as_csv, output, feedback)
        return
    submission = from_a_file(answer, answer.name)
    if as_csv or output or feedback:
        _hand_over([own := mark(assignment, submission)], as_json, as_csv, output, feedback)
        raise Exit(["right", "wrong", "unreadable"].index(own.verdict))
    with located(label(answer)):
        work = assignment.work_in(submission)
        if mix_up := assignment.mix_up(work.answer):
            warn(mix_up)
        verdict = work.question.marked(work.answer.text)
    public = {key: value for key, value in vars(verdict).items() if not key.startswith("_")}
    score = "" if verdict.score == 1 else f" Score: {verdict.score:.2f}."
    print(json.dumps(public) if as_json else f"{verdict!r}{score}")
    if not verdict:
        raise Exit(1)


def _assignment(problem: str, algorithm: str | None, flags: Mapping[str, Any]) -> Assignment:
    files = set_in(problem)
    owners: Sequence[Path | None] = files
    problems = {file: a.loaded(file or problem, flags) for file in owners or [None]}

    @cache
    def question(file: Path | None, name: str, own_flags: str) -> Question:
        with located(label(file)) if file else nullcontext():
            options = a.search_options(problems[file], _checked(json.loads(own_flags)))
            return Question(problems[file], algorithm_named(name), options)

    assignment = Assignment(
        files, question, algorithm, set_flags(flags), "" if files else name_of(problem)
    )
    if algorithm or assignment.flags:  # a slip of the lecturer's own is no student's fault
        for file in problems:
            assignment.question_for(file, Answer(""))
    return assignment


def _checked(flags: dict[str, Any]) -> dict[str, Any]:
    """They may come from a student's workbook."""
    for name, value in flags.items():
        kind = SEARCH[name].type if name in SEARCH and name != "max_steps" else None
        is_a_list = kind == list[str] and type(value) is list and all(type(x) is str for x in value)
        if not (is_a_list or type(value) is kind):
            raise TracerError("the workbook's options have been changed")
    return flags


def _hand_over(
    marks: list[Mark], as_json: bool, as_csv: bool, output: Path | None, feedback: Path | None
) -> None:
    files = [output] if output else []
    if output and (earlier := tables.write(marks, output)):
        print(f"The earlier {label(output)} is kept as {label(earlier)}.", file=sys.stderr)
    if feedback:
        from ..teaching.gradebook.feedback import write_feedback

        files += [feedback] if write_feedback(marks, feedback) else []
    heading, *rows = tables.rows(marks)
    if as_json:
        print(json.dumps([dict(zip(heading, row, strict=True)) for row in rows]))
    elif as_csv:
        print(csv_text([heading, *rows]), end="")
    else:
        print("\n".join(tables.summary(marks) if output else tables.report(marks)))
        if files:
            a.report(files)
