"""A tree search as an exercise: a row for each value that is tried."""

import re
from collections.abc import Hashable, Iterable, Iterator, Sequence

from ...model.events import Backtrack, EmptyDomain, Event, Reject, Solution
from ...model.mathematics import written
from ...model.problem import Problem
from ...replay.history import History
from ...replay.words import set_text
from ...results.recording import record
from ...solvers.algorithms import algorithm_named
from ...solvers.assembly import start
from ...solvers.options import SearchOptions
from ...solvers.parts import Algorithm
from ..marking.attempts import Attempt, keeping, misjudging
from ..marking.fixed_table import SOLVED
from ..marking.scoring import Facts, Rubric, Scored, Texts, domain_column, domain_facts
from ..marking.search_answers import marked_solver, marked_text
from ..marking.task import Task
from ..marking.verdicts import Verdict
from ..sheets.cells import folded, move_in
from ..sheets.rows import Cells, SheetTable
from ..sheets.wording import first_passes
from ..turns import RightTrace, Turn

TAKES_CHOICES = True
_FAILS = r"(?i)reject|empt|fail|dead|conflict|clash|wipe|[✗✘∅]|^x$|^no$"
_GOES_BACK = r"(?i)(?:back\w*|jump\w*|return)(?: back)? to (.+)|the end|no sol"


def usual_size(algorithm: Algorithm) -> range:
    return range(8, 12) if algorithm.prunes else range(12, 16)


def domain_sizes(algorithm: Algorithm) -> list[int]:
    """A strong search meets a dead end only where colours are few."""
    return [2, 2, 2, 3] if algorithm.is_strong else [2, 2, 3]


def is_instructive(history: History, algorithm: Algorithm) -> bool:
    types = set(map(type, history.events))
    if not {EmptyDomain if algorithm.prunes else Reject, Backtrack, Solution} <= types:
        return False
    if algorithm.name != "fc":
        return True
    plain = record(history.problem, algorithm_named("bt"), SearchOptions(max_steps=10_000))
    return plain.work > history.work


def _shows_domains(algorithm: Algorithm) -> bool:
    return algorithm.prunes or bool(algorithm.first_passes)


def rules(problem: Problem, algorithm: Algorithm, options: SearchOptions) -> Iterator[str]:
    arities = {len(constraint.scope) for constraint in problem.constraints}
    ordering = [part.rule for part in algorithm.of_kind("variable", "value")]
    prunes = algorithm.prunes
    where = "in the table's first row" if _shows_domains(algorithm) else "as listed above"
    forest = start(problem, algorithm, options)[0].forest
    if forest:
        yield f"The cutset is {set_text(forest.cutset, 12)}."
    variables = forest.order if forest else problem.to_assign
    yield (
        f"The order of the variables is {', '.join(map(written, variables))}, and that "
        f"of the values is {where}. "
        f"{'Ties go to the first' if ordering else 'Keep to both'}."
    )
    yield from ordering
    yield from first_passes(problem, algorithm)
    first, *further = algorithm.rules("inference", "convention", "structure")
    yield first
    if prunes and max(arities, default=0) > 2:
        yield "A constraint on three or more variables prunes once only one of them is unassigned."
    yield from further
    yield from (part.rule for part in algorithm.of_kind("learning"))
    undoing = " Undoing an assignment puts the values that it pruned back in their old places."
    yield algorithm.rule_for_dead_ends + (undoing if prunes else "")
    fails = "empties a domain; a pruned value is not tried" if prunes else "is rejected"
    goal = "Find all solutions" if options.all_solutions else "Stop at the first solution"
    yield f"Every value tried is a node and gets a row, even one that {fails}. {goal}."


def table(history: History, algorithm: Algorithm, cells: Cells) -> SheetTable:
    variables = history.problem.to_assign if _shows_domains(algorithm) else []
    right, rows = RightTrace(history), []
    for node, turn in enumerate(right.turns):
        if turn.tried or (turn.pruned and variables):
            state = right.pruned_by(node)
            tried = cells.equation(*turn.tried) if turn.tried else "before"
            row = [tried, *(cells.domain(state, v) for v in variables), _then(turn, cells)]
            rows.append(row if variables else [str(node), *row])
    failure = "an empty domain" if algorithm.prunes else "a rejection"
    instructions = (
        f"In each row, write the value tried{' and the domains after it' if variables else ''}. "
        f"Under “then”, note {failure}, a backtrack or a solution. The last rows may stay empty."
    )
    if not variables:
        return SheetTable([["#", "tried", "then"]], rows, instructions)
    start = ["start", *(cells.values(history.problem.domains[v]) for v in variables), ""]
    heading = ["tried", *map(cells.name, variables), "then"]
    return SheetTable([heading, start], rows, instructions, has_domains=True)


def _then(turn: Turn, cells: Cells) -> str:
    notes = ["rejected"] if turn.rejected else ["solution"] if turn.solution else []
    notes += [f"{cells.name(variable)} empty" for variable in turn.emptied]
    for to, _ in turn.returns[-1:]:
        notes.append("the end" if to is None else f"back to {cells.name(to)}")
    return ", ".join(notes)


def rubric(problem: Problem, algorithm: Algorithm) -> Rubric:
    def then(text: str, _: Texts) -> Facts:
        facts: set[Hashable] = {"fails"} if re.search(_FAILS, text) else set()
        if re.search(SOLVED, text, re.IGNORECASE):
            facts.add("solution")
        if back := re.search(_GOES_BACK, text):
            facts.add(("back to", folded(back[1] or "")))
        return frozenset(facts)

    tried = Scored(lambda text, _: frozenset([("tried", move_in(text, problem))]))
    if not _shows_domains(algorithm):
        return Rubric([None, tried, Scored(then)], lambda row: move_in(row[1], problem))
    domains = [domain_column(problem, variable) for variable in problem.to_assign]
    return Rubric([tried, *domains, Scored(then)], lambda row: move_in(row[0], problem))


def granting(
    attempt: Attempt, history: History, key: Sequence[Texts], row: Texts
) -> Attempt | None:
    turn = RightTrace(history).turns[len(key) - (key[0][0] == "before")]
    node, problem = history.state(turn.place).assignment, history.problem
    if turn.tried and not attempt.algorithm.prunes:
        is_misjudged = bool(re.search(_FAILS, row[-1])) != turn.rejected
        return misjudging(attempt, node | dict([turn.tried])) if is_misjudged else None
    cells = zip(problem.to_assign, row[1:-1], strict=True)
    kept = {fact for variable, text in cells for fact in domain_facts(problem, variable, text)}
    return keeping(attempt, node, kept) if row[:-1] != key[-1][:-1] else None


def mark(task: Task, answer: Iterable[Event] | str) -> Verdict:
    if isinstance(answer, str):
        return marked_text(task, answer)
    return marked_solver(task, answer)
