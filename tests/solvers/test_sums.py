"""Long linear constraints."""

import random

import pytest
from support import brute_force

import tracer
from tracer import Problem, load, trace
from tracer.model import limits


def test_send_more_money():
    run = trace(load("send-more-money"), "mac", all_solutions=True)
    assert run.solutions == [dict(zip("SENDMORY", [9, 5, 6, 7, 1, 0, 8, 2], strict=True))]
    assert run.stats.checks is None
    assert tracer.compare(run.problem, "ac3").to_csv().splitlines()[1].startswith("ac3,0,0,,0,")


def test_a_flat_sum_of_120():
    names = [f"x{n}" for n in range(120)]
    problem = Problem(dict.fromkeys(names, (0, 1)), [" + ".join(names) + " == 119"])
    assert sum(trace(problem, "mac").solutions[0].values()) == 119


@pytest.mark.parametrize("seed", range(40))
def test_partial_sums_prune_what_trying_every_row_does(seed, monkeypatch):
    chance = random.Random(seed)
    domains = {name: chance.sample([-2, 0, 0.5, 1, 2, 3, 7], 4) for name in "ABCDE"}

    def comparison():
        left = " + ".join(f"{chance.choice([-3, 1, 2, 10, 0])}*{name}" for name in "ABCD")
        return (
            f"{left} {chance.choice(['==', '==', '<', '>=', '!='])} (E - {chance.randrange(5)})/2"
        )

    texts = [comparison() for _ in range(1 + seed % 2)]
    problem, by_rows = Problem(domains, texts), trace(Problem(domains, texts), "mac")
    monkeypatch.setattr(limits, "COMBINATIONS", 1_000)
    by_sums = trace(problem, "mac", all_solutions=True)
    assert by_sums.stats.checks is None and by_sums.solutions == brute_force(problem)
    assert texts[1:] or by_sums.events[: len(by_rows.events)] == by_rows.events


def test_advice_is_what_would_help(cli, monkeypatch):
    monkeypatch.setattr(limits, "DEFAULT_STEPS", 1_000)
    advice = cli(
        "run", "send-more-money", "--order", "S,E,N,D,M,O,R,Y", "--max-steps", 1_000
    ).stderr
    assert "try mac, which finishes" in advice and "--max-steps" not in advice
    product = Problem(dict.fromkeys("ABCDEFG", range(10)), ["A*B*C*D*E*F*G == 7"])
    with pytest.raises(tracer.TracerError, match=r"split A\*B"):
        trace(product, "mac")
