"""The marks of a whole class. No answer, however bad, stops the others."""

import json
import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import Any

from ...model.errors import TracerError, without_warnings
from ...model.names import label
from ...progress import with_progress
from ...solvers.algorithms import PARTS, other_conventions
from ..marking.question import Question
from ..marking.verdicts import Verdict
from .folders import ProblemSet
from .submissions import OUTPUTS, Answer, Submission

_USUAL = [
    *(part.name for part in PARTS if part.kind in ("inference", "look-back", "alone")),
    *("fc+mrv", "fc+mrv+degree", "fc+mrv+degree+lcv", "fc+mrv+lcv", "fc+lcv"),
    *("bt+mrv", "mac+mrv", "fc+cbj"),
]
_OWN_OUTPUT = "this is what `check` wrote, and no answer"
_SAMPLE = 8  # of the answers, on which each other algorithm is tried first


@dataclass
class Mark:
    answer: str
    verdict: str  # right, wrong, unreadable or missing
    nodes_right: int | None = None  # before the first mistake; None if nobody knows yet
    nodes: int | None = None
    line: int | None = None
    cause: str | None = None
    message: str = ""
    student: str = ""
    number: str = ""
    review: str = ""  # why a person must look at it
    score: float | None = None
    work: "Work | None" = field(default=None, repr=False)


@dataclass
class Work:
    """An answer as it was read and judged."""

    problem: Path | None
    answer: Answer
    question: Question
    verdict: Verdict | None = None


@dataclass
class Assignment:
    """What was set. With no `problems` of their own, all answer one question."""

    problems: Sequence[Path]
    question: Callable[[Path | None, str, str], Question]  # by file, algorithm, and flags in JSON
    algorithm: str | None  # None leaves it to each workbook
    flags: Mapping[str, Any]
    name: str = ""  # of the one problem, as its workbooks have it

    def __post_init__(self) -> None:
        self.set = ProblemSet(self.problems)

    def work_in(self, submission: Submission) -> Work:
        answer = submission.read()
        if answer.text.startswith(OUTPUTS):
            raise TracerError(_OWN_OUTPUT)
        problem = self.problem_of(submission, answer)
        if self.problems and not problem:
            raise TracerError("No one problem has this file's name.")
        return Work(problem, answer, self.question_for(problem, answer))

    def mix_up(self, answer: Answer) -> str:
        """A sentence, if this is the workbook of another problem than the one that all have."""
        named = answer.setting.problem if answer.setting else ""
        is_other = self.name and named and named.casefold() != self.name.casefold()
        return f"Its workbook is for {label(named)}, not {label(self.name)}." if is_other else ""

    def problem_of(self, submission: Submission, answer: Answer | None = None) -> Path | None:
        named = self.set.named(answer.setting.problem) if answer and answer.setting else None
        paths = submission.sender[2], PurePosixPath(submission.name)
        return named or next(filter(None, map(self.set.problem_for, paths)), None)

    def question_for(self, problem: Path | None, answer: Answer, algorithm: str = "") -> Question:
        own = answer.setting
        name = algorithm or self.algorithm or (own.algorithm if own else "fc")
        takes_its_flags = own and not self.flags and name == own.algorithm
        flags = own.flags if own and takes_its_flags else self.flags
        return self.question(problem, name, json.dumps(flags, sort_keys=True))


def marks_for(assignment: Assignment, submissions: Sequence[Submission]) -> list[Mark]:
    """In the order of the problems."""
    by_problem: dict[Path | None, list[Mark]] = {each: [] for each in [*assignment.problems, None]}
    for submission in with_progress(submissions, "Marking", len(submissions)):
        own = mark(assignment, submission)
        if own.number or own.message != _OWN_OUTPUT:
            problem = own.work.problem if own.work else assignment.problem_of(submission)
            by_problem[problem].append(own)
    marks = [each for own in by_problem.values() for each in own]
    _note_strangers(marks)
    _note_second_submissions(marks)
    usual = _note_odd_settings(marks)
    for problem in (each for each in assignment.problems if not by_problem[each]):
        nodes = assignment.question_for(problem, usual).nodes
        message = "No answer has this problem's name."
        by_problem[problem] = [
            Mark(label(problem.stem), "missing", 0, nodes, message=message, score=0)
        ]
    return [each for own in by_problem.values() for each in own]


def mark(assignment: Assignment, submission: Submission) -> Mark:
    student, number, _ = submission.sender
    result = Mark(label(submission.name), "unreadable", student=student, number=number)
    try:
        with without_warnings():
            work = result.work = assignment.work_in(submission)
            result.nodes = work.question.nodes
            verdict = work.verdict = work.question.marked(work.answer.text)
    except TracerError as error:
        result.message = str(error)
        if line := re.match(r"line (\d+): ", result.message):
            result.line, result.message = int(line[1]), result.message[line.end() :]
        result.review = f"It could not be read: {result.message.partition(';')[0].rstrip('.')}."
        if result.work:
            result.score = result.work.question.score_of_the_unreadable(result.work.answer.text)
            _note(result, assignment.mix_up(result.work.answer))
        elif (problem := assignment.problem_of(submission)) or not assignment.problems:
            result.nodes = assignment.question_for(problem, Answer("")).nodes
        return result
    result.verdict = "right" if verdict else "wrong"
    result.nodes_right = work.question.nodes_right(verdict)
    result.line, result.cause = verdict.line, verdict.cause
    result.message, result.score = verdict.message, verdict.score
    result.review = "" if verdict else assignment.mix_up(work.answer)
    return result


def _note(each: Mark, text: str) -> None:
    each.review = f"{each.review} {text}".strip()


def _note_strangers(marks: Sequence[Mark]) -> None:
    nameless = [each for each in marks if not each.number]
    for each in nameless if 2 * len(nameless) < len(marks) else ():
        _note(each, "Its name does not say whose it is.")


def _note_second_submissions(marks: Sequence[Mark]) -> None:
    by_sender: dict[str, list[Mark]] = {}
    for each in (each for each in marks if each.number):
        by_sender.setdefault(each.number, []).append(each)
    for own in by_sender.values():
        problems = [each.work and each.work.problem for each in own]
        for each, problem in zip(own, problems, strict=True):
            if own[1:] and (None in problems or problems.count(problem) > 1):
                _note(each, f"One of {len(own)} submissions by this student; each is marked.")


def _note_odd_settings(marks: Sequence[Mark]) -> Answer:
    """A student can edit what a workbook says of itself. Returns one with the usual setting."""
    books = [
        (each, each.work.answer.setting) for each in marks if each.work and each.work.answer.setting
    ]
    counts = Counter(repr(setting[1:]) for _, setting in books)
    usual = max((setting for _, setting in books), key=lambda s: counts[repr(s[1:])], default=None)
    for each, setting in books:
        if usual and setting[1:] != usual[1:]:
            _note(each, "Its workbook names another algorithm, or other options, than most do.")
    return Answer("", usual)


def better_algorithm(assignment: Assignment, marks: Sequence[Mark]) -> str:
    """A sentence, if most of the class has traced another algorithm than the one named."""
    works = [each.work for each in marks if each.work]
    failed = [work for work in works if not work.verdict]
    if 2 * len(failed) <= len(works):
        return ""

    def right_under(name: str, some: Sequence[Work]) -> int:
        count = 0
        for work in some:
            with suppress(TracerError), without_warnings():
                question = assignment.question_for(work.problem, work.answer, name)
                count += question.marked(work.answer.text).correct
        return count

    used, sample = failed[0].question.algorithm, failed[:: -(-len(failed) // _SAMPLE)]
    named = [work.answer.setting.algorithm for work in sample if work.answer.setting]
    conventions = [other.name for other in other_conventions(used)]
    for name in dict.fromkeys([*named, *conventions, *_USUAL]):
        is_likely = 3 * right_under(name, sample) >= len(sample)
        if is_likely and 2 * (count := right_under(name, failed)) > len(works):
            return (
                f"{count} of the {len(works)} answers are not right under {used.name}, but are "
                f"right under {name}. Did you mean -a {name}?"
            )
    return ""
