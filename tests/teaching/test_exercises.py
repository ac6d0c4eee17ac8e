from itertools import combinations

import pytest
from matplotlib.path import Path
from support import brute_force

from tracer import load, trace
from tracer.teaching.invention import invent


@pytest.mark.parametrize("seed", range(30))
def test_an_invented_map_is_worth_tracing(seed):
    problem = invent(seed)
    run = trace(problem)
    assert 5 <= len(problem.variables) <= 7 and brute_force(problem)
    assert 8 <= run.stats.nodes <= 15 and run.stats.nodes < trace(problem, "bt").stats.nodes
    assert {"empty-domain", "backtrack"} <= {event.kind for event in run.events}
    for one, other in combinations((c.scope for c in problem.constraints), 2):
        first, second = (Path([problem.positions[v] for v in ends]) for ends in (one, other))
        assert set(one) & set(other) or not first.intersects_path(second, filled=False)


def test_each_seed_has_its_own_map():
    maps = [invent(seed) for seed in range(40)]
    assert len({(str(each.domains), each.constraints) for each in maps}) == 40
    assert invent(3) == maps[3]


def test_invent_does_not_overwrite_another_problem(cli, tmp_path):
    cli("invent", "--seed", 7, "-o", "week.toml")
    assert "--force" in cli("invent", "--seed", 8, "-o", "week.toml", status=2).stderr
    assert load(tmp_path / "week.toml") == invent(7)


@pytest.mark.parametrize(("paper", "size"), [("a4", "(A4)"), ("letter", "(letter)")])
def test_a_worksheet_has_the_rules_and_only_its_key_has_the_answer(cli, tool, paper, size):
    cli("worksheet", "seven-regions", "-o", "sheet.pdf", "--paper", paper)
    assert size in tool("pdfinfo", "sheet.pdf")
    sheet, key = (
        " ".join(tool("pdftotext", "-raw", f"{n}.pdf", "-").split()) for n in ("sheet", "sheet-key")
    )
    assert "G, D, B, F, E, A, C" in sheet and "is a node" in sheet and "G–E" in sheet
    assert "F = r" not in sheet
    assert "C empty, back to B" in key and "10 nodes" in key


def test_a_long_search_is_no_worksheet(cli):
    assert "by hand" in cli("worksheet", "queens:8", "-a", "bt", "-o", "a.pdf", status=2).stderr
