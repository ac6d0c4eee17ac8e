"""A problem typed as it stands on the exercise sheet. Counts are the known ones, or by hand."""

import re

import pytest
from seeing import slide, texts
from support import brute_force

import tracer
from tracer import Constraint, Problem, ProblemError, Table, TracerWarning, load, trace
from tracer.model.rules import as_written, rules_of

GRID = 'grid = """\na b c\nd e f\ng h i\n"""\nvalues = "1..3"\n'
LATIN = '"all_different(row) for row in rows", "all_different(c) for c in columns"'
QUEENS = 'variables = "Q1..Q6"\nvalues = "1..6"\n'
ABC = 'variables = "A, B, C"\nvalues = "1..3"\n'


@pytest.fixture
def read(tmp_path):
    def write_and_load(text):
        (tmp_path / "a.toml").write_text(text, "utf-8")
        return load(tmp_path / "a.toml")

    return write_and_load


def rules(*texts):
    return f"constraints = {list(texts)!r}\n"


def stated(problem):
    return [rule.text for rule in as_written(rules_of(problem))]


@pytest.mark.parametrize(
    ("text", "solutions"),
    [
        *(
            (QUEENS + rules("all_different(Q1..Q6)", f"abs(Q[i] - Q[j]) != j - i {loops}"), 4)
            for loops in (
                "for i in 1..6, j in 1..6 if i < j",
                "for i in 1..5 for j in i+1..6",
                "for all i, j in 1..6 where i < j",
            )
        ),
        (QUEENS + rules(*(f"all_different(Q[i] + {n}*i for i in 1..6)" for n in (0, 1, -1))), 4),
        (QUEENS + rules("Q[i] < Q[i + 1] for i in 1..5"), 1),
        (QUEENS + 'order = "Q6, Q1..Q5"\n' + rules("sum(Q1, ..., Q5) == 5", "Q[6] < 3"), 2),
        (f"{GRID}constraints = [{LATIN}]", 12),
        (f'{GRID}constraints = [{LATIN}, "a + b == 3", "c * f == 6", "d - g == 1"]', 1),
        (GRID + rules("sum(row) == 3 for row in rows"), 1),
        (
            'grid = """\n. a\nb c\n"""\nvalues = [1, 2]\n'
            + rules("all_different(r) for r in rows"),
            4,
        ),
        (ABC + rules("x != y for x in A..C, y in A..C if x < y"), 6),
        (ABC + rules("x < y for x, y in [(A, B), (B, C)]"), 1),
        (ABC + rules("count(A..C, v) <= 1 for v in 1..3"), 6),
        (ABC + rules("any(x == 1 for x in A..C)"), 19),
        (ABC + rules("A < B") + "[domains]\nC = [7]\nD = [1, 2]", 6),
        (rules("all_different(A..C)") + '[domains]\n"A, B, C" = [1, 2, 3]', 6),
        (rules("`Paris, Texas` != B") + '[domains]\n"Paris, Texas" = [1, 2]\nB = [1]', 1),
        ('format = 1\ntitle = ""\nconstraints = []\n[domains]\n"Paris, Texas" = [1, 2]', 2),
        ('variables = "x1_1..x1_2, x2_1"\nvalues = "a..c"\n' + rules("x[1, 2] < x[2][1]"), 9),
        (
            'variables = ["Gym", "Art class"]\nvalues = "Mon..Fri"\n' + rules("Gym > `Art class`"),
            10,
        ),
        (
            "[domains]\nA = [09:00:00, 13:00:00]\nB = ['1pm']".join(
                [rules("all_different(A, B)"), ""]
            ),
            1,
        ),
    ],
)
def test_shorthand_is_read_and_saved(read, tmp_path, text, solutions):
    problem = read(text)
    assert len(trace(problem, "fc", all_solutions=True).solutions) == solutions
    tracer.save(problem, tmp_path / "saved.toml")
    again = load(tmp_path / "saved.toml")
    assert again == problem and stated(again) == stated(problem)


def test_a_family_is_stated_once_and_blamed_by_its_case(read):
    family = "abs(Q[i] - Q[j]) != j - i for i in 1..6, j in 1..6 if i < j"
    problem = read(QUEENS + rules("all_different(Q1..Q6)", family))
    written = ["All different: Q1…Q6", "|Q[i] − Q[j]| ≠ j − i for i ∈ 1…6, j ∈ 1…6 if i < j"]
    assert stated(problem) == written
    shown = " ".join(texts(slide(trace(problem), view="constraints", step=0))).replace("\n", " ")
    assert all(shown.count(each) == 1 for each in written)
    assert "|Q1 − Q2| ≠ 1" in trace(problem, "bt").sentence(3)
    some = Problem(problem.domains, problem.constraints[:-1])
    assert len(stated(some)) == 1 + 14


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (ABC + rules("A != i for i in 1..1000000000"), "too many"),
        (ABC + rules("A != i for i in 1..999, j in 1..999, k in 1..999 if i < 0"), "too many"),
        (ABC + rules("A in 1..1000000000"), "too many"),
        ('variables = "Q1..Q1000000000"\nvalues = [1]', "too many"),
        (ABC + rules("A != i for i in 3..1"), "has no case"),
        (ABC + rules("__import__('os').system('x') for i in 1..2"), "may use only"),
        (ABC + rules("A != i for i in 1..3 if B == 2"), "cannot test a variable's value"),
        (ABC + rules("all_different(C..A)"), "write A..C"),
        (ABC + rules("all_different(row) for row in rows"), "need a grid"),
        (QUEENS + rules("Q[i] < Q[i + 1] for i in 1..6"), "where i = 6: there is no variable Q7"),
        (QUEENS + rules("Qi != i for i in 1..6"), '"Q[i] != i for i in 1..6"'),
        ('variables = "A, B"', "no values for A and B"),
        ('variables = "A B"\nvalues = [1]', '"A, B"'),
        ('variables = "A; B; C"\nvalues = [1]', 'write variables = "A, B, C"'),
        ('variables = "Q1 to Q3"\nvalues = [1]', 'write variables = "Q1..Q3"'),
        ('variables = "A"\nvalues = "Mon-Fri"', 'write values = "Mon..Fri"'),
        ('variables = "A"\nvalues = "0..10..2"', "steps of 1"),
        ('variables = "A"\nvalues = "0, 2, ..., 10"', "steps of 1"),
        ('variables = "A"\nvalues = "9:00..12:00"', "a range of times has no step"),
        ('grid = "a 3"\nvalues = [1]', "put clues under [given]"),
        *((f'grid = "a {sign}"\nvalues = [1]', "write . for no cell") for sign in "_#-■"),
        ('[domains]\n"A, B" = [1]\nall_different = "A, B"', '["all_different(A, B)"]'),
        ('[domains]\n"A..C" = [1]\ndistinct = "A..C"', '["all_different(A..C)"]'),
        ('[domains]\nrule = "A != B"\n"A, B" = [1]', 'constraints = ["A != B"]'),
        ('variables = "A..Q3"\nvalues = [1]', "is no range"),
        ('grid = """\na b\nc\n"""\nvalues = [1]', "row 2 has 1 cells"),
        ('[domains]\n"A, B" = [1]\nB = [2]', "B is given two domains"),
        ('variables = "A"\nvalues = "1-4"', 'values = "1..4"'),
        ('[domains]\nA = [1]\nB = [1]\nrules = ["A != B"]', 'constraints = ["A != B"]'),
        ('[domains]\nA = [1]\nB = [1]\nall_different = ["A", "B"]', '["all_different(A, B)"]'),
        ("[domains]\nA = [red, green]", 'write A = ["red", "green"]'),
        ("[domains]\nA = {1, 2}", "write A = [1, 2]"),
        ("variables = Q1..Q6\n", 'write variables = "Q1..Q6"'),
        ("constraints = [\n  A < B,\n]", 'write "A < B",'),
        ('variables = "A"\nvalues = ["9:00"]\n' + rules("A < 12"), "such as '9:00'"),
    ],
)
def test_refusals(read, text, message):
    with pytest.raises(ProblemError, match=re.escape(message)):
        read(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[domains]\nA = ["1-4"]', 'A = "1..4"'),
        ('[domains]\nA = [1, 2, "...", 5]', 'A = "1, 2..5"'),
        ('[domains]\nA = ["9:00..11:00"]', "list them one by one"),
        ('[domains]\nA = [0, 2, "...", 8]', "list them one by one"),
        ('variables = "Maths, Art"\nvalues = [1]\n[domains]\nmaths = [2]', "mean 'Maths'?"),
        ('variables = "Maths, Art"\nvalues = [1]\n[domains]\nMath = [2]', "mean 'Maths'?"),
        (GRID + rules("all_different(rows)"), '"all_different(row) for row in rows"'),
        (GRID + rules("all_different(columns)"), '"all_different(column) for column in columns"'),
        ('[domains]\nA = [0, "2 to 4"]', 'A = "0, 2..4"'),
        (QUEENS + rules("Q[i] != Q[j] for i in 1..6, j in 1..6"), "Q1 != Q1, which never holds"),
        ('variables = "A1, B1, A2"\nvalues = [1]\n' + rules("sum(A1..A2) == 2"), "takes in B1"),
    ],
)
def test_warnings(read, text, message):
    with pytest.warns(TracerWarning, match=re.escape(message)):
        read(text)


def test_a_test_that_expects_lists_is_warned_of():
    test = Constraint(("A", "B"), lambda variables, values: values[0] != values[1])
    with pytest.warns(TracerWarning, match="the values themselves"):
        trace(Problem(dict.fromkeys("AB", ("red", "green")), [test]))


def test_a_repeated_all_different_is_not_expanded_again(monkeypatch):
    from tracer.model.expressions.reader import ExpressionReader

    calls, pairs = [], ExpressionReader._pairs
    monkeypatch.setattr(ExpressionReader, "_pairs", lambda *a: calls.append(1) or pairs(*a))
    problem = Problem(
        dict.fromkeys("ABC", (1, 2)), ["all_different(A, B, C)", "all_different(C, A, B)"]
    )
    assert (len(calls), len(problem.constraints)) == (1, 3)


def test_a_wide_table_is_revised_by_its_rows():
    rows = [(1, 1, 1, 1, 1, 1, 2, 3), (2, 7, 1, 8, 2, 8, 1, 8), (9, 8, 7, 6, 5, 4, 3, 2)]
    domains = dict.fromkeys("ABCDEFGH", range(1, 10))
    allowed = Table(["A", "B", "C", "D", "E", "F", "G", "H"], allowed=rows)
    run = trace(Problem(domains, [allowed]), "mac", all_solutions=True)
    assert [tuple(s.values()) for s in run.solutions] == rows
    but_one = Table(allowed.scope[::-1], forbidden=[rows[1][::-1]])
    assert (
        len(trace(Problem(domains, [allowed, but_one]), "mac", all_solutions=True).solutions) == 2
    )


@pytest.mark.parametrize("algorithm", ["mac", "ac3", "split"])
def test_a_table_counts_as_the_same_function_does(algorithm):
    rows = [(3, 1, 2), (1, 3, 3), (1, 2, 1), (2, 2, 3)]
    domains = {"A": [3, 1, 2], "B": [1, 2, 3], "C": [2, 3, 1]}
    scope = ("C", "A", "B")
    table, function = Table(scope, allowed=rows), Constraint(scope, lambda *row: row in rows)
    runs = [trace(Problem(domains, [c, "A != B"]), algorithm) for c in (table, function)]
    assert runs[0].stats == runs[1].stats
    assert all(s in brute_force(runs[0].problem) for s in runs[0].solutions)


TIMES = '[domains]\nA = ["13:00", "9:00"]\nB = ["1pm", "2pm"]\n'
ROW = '[[tables]]\nvariables = ["A", "B"]\n{} = [["9am", 14:00:00]]'


@pytest.mark.parametrize(
    ("text", "hours"),
    [
        (rules("A != B") + TIMES, {(13, 14), (9, 13), (9, 14)}),
        (TIMES + '[borders]\nA = ["B"]', {(13, 14), (9, 13), (9, 14)}),
        (TIMES + ROW.format("allowed"), {(9, 14)}),
        (TIMES + ROW.format("forbidden"), {(13, 13), (13, 14), (9, 13)}),
        (TIMES + '[given]\nA = 09:00:00\nB = "13:00"', {(9, 13)}),
    ],
)
def test_a_time_is_the_same_however_it_is_spelled(read, tmp_path, text, hours):
    hour = {"9:00": 9, "13:00": 13, "1pm": 13, "2pm": 14}
    tracer.save(read(text), tmp_path / "saved.toml")
    for problem in (read(text), load(tmp_path / "saved.toml")):
        found = trace(problem, all_solutions=True).solutions
        assert {(hour[each["A"]], hour[each["B"]]) for each in found} == hours


@pytest.mark.parametrize(
    ("key", "typed", "meant"),
    [
        ("variables", '"Q1-Q4"', "Q1 Q2 Q3 Q4"),
        ("variables", '"A-C, X"', "A B C X"),
        ("variables", '["A, B, C"]', "A B C"),
        ("variables", '"A;B;C"', "A B C"),
        ("variables", '"A, B and C"', "A B C"),
        ("variables", '"X11..X23"', "X11 X12 X13 X21 X22 X23"),
        ("values", '"red, green, and blue"', "red green blue"),
        ("values", '["Mon-Wed"]', "Mon Tue Wed"),
        ("values", '["1:3"]', "1 2 3"),
        ("values", '[1, 2, "…", 4]', "1 2 3 4"),
    ],
)
def test_the_corrected_line_lists_what_was_meant(read, key, typed, meant):
    other = 'variables = "A"\n' if key == "values" else "values = [1]\n"
    with pytest.warns(TracerWarning) as caught:
        read(f"{other}{key} = {typed}")
    problem = read(other + str(caught[0].message).partition(" write ")[2])
    found = problem.domains["A"] if key == "values" else problem.variables
    assert [*map(str, found)] == meant.split()


@pytest.mark.parametrize(
    "text",
    [
        'variables = "A-B, B-C"\nvalues = "9-10, 10-11"',
        'variables = ["Maths", "Art and Design"]\nvalues = ["10:30"]',
        'variables = "Task1..Task9"\nvalues = ["well-done"]\n[domains]\nTask10 = [1]',
        'grid = "1 2 ."\nvalues = [1]',
    ],
)
def test_what_only_looks_like_a_slip_is_read_in_silence(read, text, recwarn):
    assert read(text) and not recwarn
