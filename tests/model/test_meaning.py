"""An expression means what its writer meant, or there is a word about it."""

import operator
import random
import re
from datetime import time
from fractions import Fraction
from itertools import product

import pytest
from support import brute_force

import tracer
from tracer import Problem, ProblemError, TracerWarning, trace
from tracer.model.mathematics import formula

COLOURS, DAYS = ["red", "green", "blue"], ["Mon", "Tue", "Wed", "Thu", "Fri"]


def over(values, *texts, names="ABC"):
    used = [name for name in names if any(re.search(rf"\b{name}", text) for text in texts)]
    return Problem(dict.fromkeys(used, values), texts)


@pytest.mark.parametrize(
    ("text", "values", "solutions"),
    [
        *((f"A == 1 {sign} B == 2", (1, 2, 3), 7) for sign in ("=>", "->", "implies", "→", "⇒")),
        ("if A == 1 then B == 2", (1, 2, 3), 7),
        ("A == 1 => B == 1 => C == 1", (1, 2), 7),
        ("A == 1 or B == 1 => C == 1 and A == 1", (1, 2), 4),
        ("A == 1 <=> B == 2", (1, 2, 3), 5),
        ("(A => B) <-> C", (0, 1), 4),
        ("A/10 + B/10 == C/10", range(1, 10), 36),
        ("A + B == 0.3", (0.1, 0.2, 0.3), 2),
        ("0.1 * A == 0.3", range(5), 1),
        ("A ** -1 + B ** -1 == 1/2", range(1, 7), 3),
        ("A ** (1/3) == 4", (63, 64), 1),
        ("A / B == 2", range(5), 2),
        ("A % B != 0", range(3), 1),
        ("sum([A, B]) == 3", (1, 2), 2),
        ("len(A) == 3", COLOURS, 1),
        ("len({A, B, C}) == 2", (1, 2), 6),
        ("{A, B} == {1, 2}", (1, 2), 2),
        ("|A - B| == 1", (1, 2, 3), 4),
        ("||A - 3| − B| == 1 || A == 3", (1, 2, 3), 6),
        ("(A + B) mod 2 == 0", (1, 2, 3), 5),
        ("A == 1 ∧ ¬(B == 1 ∨ B == 2)", (1, 2, 3), 1),
        ("A == 1 && !(B == 1)", (1, 2, 3), 2),
        ("A² + B² <> 2·5", (1, 3), 2),
        ("A ∈ {‘red’, ‘blue’}", COLOURS, 2),
        ("A == (B or C)", (0, 1), 4),
        ("(A == 1) + (B == 1) == 1", (1, 2, 3), 4),
        ("A < B", "abc", 3),
        *((f"A == B {sign} 1", (1, 2, 3), 4) for sign in ("±", "+-", "+/-")),
        ("A - B != ±1", (1, 2, 3), 5),
        ("-2<-A<0 and A<-1+3", (1, 2, 3), 1),
        ("A /= B", (1, 2, 3), 6),
        ("A =/= B", (1, 2, 3), 6),
        ("pow(A, 2) == B", (1, 2, 3), 1),
        ("count([A, B, C], 1) == 2", (1, 2, 3), 6),
        ("A in 2..3", (1, 2, 3), 2),
        ("A mod 2 == 0", range(-3, 4), 3),
        ("A < B", DAYS, 10),
        ("A + 2 == B", DAYS, 3),
        ("|A - B| == 1", DAYS, 8),
        ("max(A, B) == 'Tuesday'", DAYS, 3),
        ("A < 'Mon'", ["Sun", "Mon", "Tue"], 1),
        ("A > 'Mon'", ["Mon", "Tue", "Sun"], 2),
        ("A >= 'Mar'", ["January", "February", "March", "April"], 2),
        ("A + B == 'MayJun'", ["May", "Jun"], 1),
        ("len(A) == 4", ["9:00", "10:00"], 1),
        ("A < 10:30", ["9:00", "10:00", "1pm"], 2),
        ("A + 90 <= B", ["9am", "10:30am", "noon", "12:30 pm"], 5),
        ("B - A == 60", [time(9), time(10), time(11, 30)], 1),
        ("A >= '9:30' + 30", [time(9), time(10)], 1),
        ("A in ['13:00']", ["12am", "1pm"], 1),
    ],
)
def test_what_is_read(text, values, solutions):
    problem = over(list(values), text)
    assert len(trace(problem, "mac", all_solutions=True).solutions) == solutions
    assert not re.search(r"=>|->|&&|==|!|\*", formula(problem.constraints[0]))


@pytest.mark.parametrize("algorithm", ["bt", "fc", "mac", "pc"])
def test_a_guard_against_zero_holds_under_every_algorithm(algorithm):
    problem = over(range(4), "B != C", "A / (B - C) == 1")
    assert len(trace(problem, algorithm, all_solutions=True).solutions) == 6


@pytest.mark.parametrize(
    ("text", "hint"),
    [
        ("A != (B or C)", "write A != B and A != C"),
        ("A == (B or C)", "write A == B or A == C"),
        ("A != 1 or 2", "write A != 1 and A != 2"),
        ("A and B > 1", "write A > 1 and B > 1"),
        ("A == [1, 2]", "write A in [1, 2]"),
        ("A != (B, C)", "write A not in (B, C)"),
        ("(A, B) != 1", "write A != 1 and B != 1"),
        ("A in B", "needs a list"),
        ("[A, B] + 1 == 3", "sum([...])"),
        ("A => B", "'at least' is >="),
        ("A == 1 => B == 1 <=> C == 1", "brackets"),
        ("A + B mod 2 == 0", "(A + B) mod 2"),
        ("A == B (mod 2)", "A % 3 == B % 3"),
        ("A == 2C", "write 2*C"),
        ("A == 2(B + C)", "write * between"),
        ("AB == 12 + A + B", "(10*A + B), and for a product A*B"),
        ("A = B + 1 or A = C", '"A == B + 1 or A == C"'),
        ("A =< B AND B =< C", '"A <= B and B <= C"'),
        ("A < B & B < C", '"A < B and B < C"'),
        ("A^2 == B", '"A**2 == B"'),
        ("for all i: A != i", "write A != i for i in 1..3"),
        ("forall(i in 2..3)(A != i)", "write A != i for i in 2..3"),
        ("∀ i ∈ 1..2: A > i", "write A > i for i ∈ 1..2"),
        ("A < B ± 1", "± needs == or !="),
        ("count(A, B, 1) == 1", "count([A, B], 1)"),
        *((f"A {sign} B", '"A != B"') for sign in ("=!", "!==", "\\=", "~=", "=!=")),
        ("A === B", '"A == B"'),
        ("A in 1-2", "write 1..2"),
        ("A != B, B != C", 'of its own: "A != B", "B != C"'),
        ("count(1, [A, B]) == 1", "write count([A, B], 1)"),
        ("count('x', [A, B]) == 1", "write count([A, B], 'x')"),
        ("count([A, B], [1, 2]) == 1", "write count([A, B], 1) + count([A, B], 2)"),
        ("max(A) == 1", "two or more"),
        ("|A - B == 1", "not closed"),
    ],
)
def test_a_refusal_gives_the_spelling_that_was_meant(text, hint):
    with pytest.raises(ProblemError, match=re.escape(hint)):
        Problem(dict.fromkeys("ABC", (1, 2, 3)), [text])


@pytest.mark.parametrize(
    ("text", "values", "words"),
    [
        ("A + B == 3", ["1", "2"], "the values of A are text"),
        ("A < 2", ["1", "2"], "the values of A are text"),
        ("A == (B < C)", [1, 2], "true or false"),
        ("abs(A - B > 1) == 1", [1, 2], "check the brackets"),
        ("A in 'red, green'", COLOURS, "one piece of text"),
        ("max(A, B) == 'red'", COLOURS, "by the alphabet"),
        ("A mod 2 == -1", range(-3, 4), "MiniZinc and C round the other way"),
        ("(A - B) div 2 == -1", range(40), "MiniZinc and C round the other way"),
        ("A+-1 < B", [1, 2], 'read as a minus here: "A + -1 < B"'),
        ("A < B", ["11:00", "12:00", "1:00"], "1:00 counts as earlier than 12:00"),
        (
            "A == 1 -> B == 2 and B == 1 -> C == 2",
            [1, 2, 3],
            "A == 1 -> ((B == 2 and B == 1) -> C == 2); for two rules write two constraints, "
            '"A == 1 -> B == 2" and "B == 1 -> C == 2"',
        ),
        ("A < B", ["Nov", "Dec", "Jan"], "listed after it; compare index"),
        ("A == 1 <- B == 2", [1, 2], "<- is read as < and a minus"),
        ("A==1<-B==2", [1, 2], "<- is read as < and a minus"),
        ("A < B < C", [1, 2, 3], 'split it into "A < B", "B < C"'),
        ("A != B and B != C", [1, 2], 'split it into "A != B", "B != C"'),
    ],
)
def test_warnings(text, values, words):
    with pytest.warns(TracerWarning, match=re.escape(words)):
        assert list(map(str, over(values, text).constraints)) == [text]


@pytest.mark.parametrize(
    ("names", "text", "ending"),
    [
        ("A B", "A = Mon or B = Tue", """: "A == 'Mon' or B == 'Tue'\""""),
        ("A B", "A in Mon..Wed", "for the value write 'Mon'"),
        ("A B", "A ~ B", "not ~"),
        ("Q1 Q2 Q3", "all_different(Q)", ': "all_different(Q1..Q3)"'),
        ("Q1 R1 Q2", "all_different(Q)", ': "all_different(Q1, Q2)"'),
        ("Q1 Q2 Q3", "Q == 'Mon'", "for one write Q1, and for all Q1..Q3"),
    ],
)
def test_a_corrected_line_is_offered_only_if_it_reads(names, text, ending):
    with pytest.raises(ProblemError, match=re.escape(ending) + "$"):
        Problem(dict.fromkeys(names.split(), DAYS), [text])


def test_the_cure_for_the_alphabet_works():
    domains = {"A": ["green"], "B": COLOURS}
    with pytest.warns(TracerWarning, match="by the alphabet") as caught:
        Problem(domains, ["A < B"])
    cure = str(caught[0].message).partition(" write ")[2]
    assert brute_force(Problem(domains, [cure])) == [{"A": "green", "B": "blue"}]


def test_a_pasted_table_is_warned_of_once():
    with pytest.warns(TracerWarning, match="3 is not a value of B") as caught:
        problem = Problem(
            {"A": [1, 3], "B": [1, 2]}, [tracer.Table(["A", "B"], forbidden=[(1, 1), (3, 3)])]
        )
        assert len(trace(problem, order=["B", "A"], all_solutions=True).solutions) == 3
    assert len(caught) == 1


ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
ARITHMETIC |= {"%": operator.mod, "mod": operator.mod, "//": operator.floordiv}
TESTS = {"==": operator.eq, "!=": operator.ne, "<": operator.lt, "≥": operator.ge}
LOGIC = {"and": operator.and_, "∨": operator.or_, "=>": operator.le, "<=>": operator.eq}


def number(chance, depth):
    """Text, and its meaning in fractions."""
    if not depth or chance.random() < 0.2:
        text = chance.choice(["A", "B", "C", "A", "B", "2", "0.1", "1.5"])
        return text, lambda row: Fraction(str(row.get(text, text)))
    (left, f), (right, g) = number(chance, depth - 1), number(chance, depth - 1)
    if (sign := chance.choice([*ARITHMETIC, "bars", "sum"])) == "bars":
        return f"|{left} - {right}|", lambda row: abs(f(row) - g(row))
    if sign == "sum":
        return f"sum([{left}, {right}])", lambda row: f(row) + g(row)
    return f"({left} {sign} {right})", lambda row: Fraction(ARITHMETIC[sign](f(row), g(row)))


def truth(chance, depth):
    if depth:
        (left, f), (right, g) = truth(chance, depth - 1), truth(chance, depth - 1)
        sign = chance.choice(list(LOGIC))
        return f"¬({left} {sign} {right})", lambda row: not LOGIC[sign](f(row), g(row))
    (left, f), (right, g), sign = number(chance, 2), number(chance, 1), chance.choice(list(TESTS))

    def holds(row):
        try:
            return TESTS[sign](Fraction(str(row["C"])) + f(row), g(row))
        except ZeroDivisionError:
            return False

    return f"C + {left} {sign} {right}", holds


@pytest.mark.filterwarnings("ignore:.*a negative number is divided")
def test_random_expressions_agree_with_fractions():
    domains = {"A": [-2, 0, 3], "B": [0.1, 0.3, 2], "C": [0, 0.2, -1]}
    rows = [dict(zip(domains, row, strict=True)) for row in product(*domains.values())]
    compared = 0
    for seed in range(300):
        text, meaning = truth(random.Random(seed), seed % 3)
        try:
            problem = Problem(domains, [text])
        except ProblemError as error:
            assert "always divides by zero" in str(error), text
            continue
        assert brute_force(problem) == list(filter(meaning, rows)), text
        compared += 1
    assert compared > 280
