import csv
import io
import tracemalloc

import pytest

import tracer
from tracer import compare, growth, progress, queens, trace


def test_counts_agree_with_traces():
    for result in compare(queens(6), ["bt", "cbj", "mac"], order=iter(queens(6).variables)).results:
        assert result.stats == trace(queens(6), result.algorithm).stats


def test_a_cut_comparison_says_at_least():
    text = repr(compare(queens(8), max_steps=20))
    assert "at least" in text and "no solution" not in text
    assert "no solution" in repr(compare(queens(3)))


def test_counting_keeps_no_events():
    def peak(steps):
        tracemalloc.start()
        compare(queens(9), ["fc"], all_solutions=True, max_steps=steps)
        size = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return size

    assert peak(32_000) < 1.5 * peak(8_000)


def test_long_work_shows_a_progress_bar(monkeypatch, capsys):
    monkeypatch.setattr(progress, "PATIENCE_SECONDS", -1)
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    assert compare(queens(8), ["bt"], all_solutions=True).results[0].stats.nodes == 15_720
    printed = capsys.readouterr()
    assert "Counting bt" in printed.err and not printed.out


def test_a_formula_stays_text_in_csv():
    problem = tracer.Problem({"A": [1]}, title="=1+1")
    assert next(csv.DictReader(io.StringIO(compare(problem).to_csv())))["problem"] == "'=1+1"


def test_growth_of_queens(tmp_path):
    result = growth("queens", at=[4, 6], all_solutions=True)
    rows = list(csv.DictReader(result.export(tmp_path / "a.csv")[0].read_text().splitlines()))
    assert [row["nodes"] for row in rows] == ["60", "16", "894", "130"]
    axes = result.figure().axes
    assert [ax.get_yscale() for ax in axes] == ["log"] * 3
    assert list(axes[2].lines[1].get_ydata()) == [76, 964]
    with pytest.raises(tracer.TracerError, match="must end in"):
        result.export(tmp_path / "a.gif")


def test_random_problems_are_hardest_in_the_middle():
    loose, middle, tight = growth("random", ["fc"], at=[0.1, 0.45, 0.85], samples=5).points
    assert middle.stats.checks > 5 * max(loose.stats.checks, tight.stats.checks)
    assert (loose.solved, tight.solved) == (1, 0)


def test_another_seed_gives_other_random_problems():
    def points(seed):
        return tracer.growth("random", ["fc"], at=[0.3], samples=3, seed=seed).points

    assert points(1) == points(1) != points(0)


@pytest.mark.parametrize("sign", "=+-@")
def test_no_cell_starts_as_a_formula_does(sign):
    table = tracer.compare(tracer.Problem({"A": [1]}, title=f"{sign}A1"), ["bt"]).to_csv()
    assert table.endswith(f",'{sign}A1\n")
