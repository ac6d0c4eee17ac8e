"""Each kind of search works wherever forward checking does."""

import json
from collections import Counter

import pytest
from exercises import EXERCISES
from seeing import assert_projectable, having, slide, texts

from tracer import compare, growth, load, queens, trace
from tracer.views.catalogue import VIEWS

ALGORITHMS = [
    "gt",
    "split",
    "fc+cutset",
    "min-conflicts",
    "min-conflicts+leftmost",
    "hill-climbing",
]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_commands(cli, algorithm):
    arguments = ["queens:4", "-a", algorithm, "--detail"]
    events = json.loads(cli("run", *arguments, "--json").stdout)["events"]
    assert len(cli("run", *arguments, "--explain").stdout.splitlines()) == len(events) + 2
    assert "no solution" not in cli("run", *arguments).stdout.lower()
    for suffix in ("pdf", "pptx", "tex", "svg", "gif"):
        cli("export", *arguments, "--steps", "0:3", "-o", f"a.{suffix}")
    cli("compare", "queens:4", "-a", "bt", "-a", algorithm, "-o", "both.html")
    assert algorithm in cli("growth", "queens", "-a", algorithm, "--at", "4:5").stdout


def test_the_flags(cli):
    assert "Q1 in {1, 3}" in cli("run", "queens:4", "-a", "split", "--split", "Q1=1,3").stdout
    assert (
        "start Q1 = 1, Q2 = 1"
        in cli("run", "queens:4", "-a", "hill-climbing", "--start", "Q1=1,Q2=1").stdout
    )
    lines = cli("run", "australia", "-a", "cutset", "--cutset", "NT,Q,V").stdout.splitlines()
    assert lines[1].startswith("NT = red")


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize(
    "problem", [queens(6), load("australia"), load("sudoku4"), EXERCISES["words"]]
)
def test_the_slides_can_be_projected(problem, algorithm):
    run = trace(problem, algorithm, max_steps=300)
    for step in (0, 2, -1):
        assert_projectable(slide(run, step))
    assert_projectable(slide(compare(problem, ["fc", algorithm], max_steps=300)))


@pytest.mark.parametrize("algorithm", ["split", "cutset", "hill-climbing"])
def test_every_view_draws_or_says_why_not(algorithm):
    run = trace(load("australia"), algorithm, detail=True)
    for view in VIEWS:
        try:
            assert slide(run, -2, view=view)
        except ValueError as error:
            assert type(error).__name__ == "TracerError" and ";" in str(error)


def test_the_board_has_the_table_of_neighbours():
    start = {f"Q{column}": int(row) for column, row in enumerate("56745676", 1)}
    shapes = slide(trace(queens(8, by="column"), "hill-climbing", start=start), 1)
    scores = [(s.y, s.x, look.text) for s, look in having(shapes, "score", "best-score") if s.key]
    assert " ".join(text for _, _, text in sorted(scores)[:8]) == "18 12 14 13 13 12 14 14"
    assert len([line for line, _ in having(shapes, "clash") if line.group == "board"]) == 17


def test_a_cutset_goes_through_its_stages():
    run = trace(load("australia"), "cutset")
    stages = [slide(run, step) for step in (0, 6, 7)]
    arrows = [
        [
            sum(s.group == "forest" for s, _ in having(each, r))
            for r in ("cutset", "upward", "downward")
        ]
        for each in stages
    ]
    assert arrows == [[1, 0, 0], [1, 4, 0], [1, 0, 4]]
    assert "Q1 ∈ {1, 2}" in texts(slide(trace(queens(4), "split")))


@pytest.mark.parametrize(
    ("algorithm", "asked", "picks"),
    [
        ("split", "Which half", ["0.0", "0.1"]),
        ("hill-climbing", "Which change", ["1.0"]),
        ("min-conflicts+leftmost", "Q1 is next", ["0.0"]),
    ],
)
def test_predict(page, tmp_path, algorithm, asked, picks):
    options = {} if algorithm == "split" else {"start": {"Q1": 3, "Q2": 3, "Q3": 4, "Q4": 2}}
    run = trace(queens(4), algorithm, **options)
    page.goto(run.export(tmp_path / "a.html")[0].as_uri())
    page.click("#predict")
    assert asked in page.inner_text("#question")
    for key in picks:
        page.locator(f'[data-view=board] [data-key="{key}"]').first.click(force=True)
    if algorithm != "hill-climbing":
        page.click("#answer")
    assert page.inner_text("#question").startswith("✓")


def test_the_plot_of_growth_has_the_share_solved():
    figure = growth("queens", ["fc", "min-conflicts"], at=[4, 5], samples=3).figure()
    assert [ax.get_title() for ax in figure.axes] == ["nodes or moves", "checks", "runs solved"]


@pytest.mark.parametrize("name", ["australia", "zebra", "scheduling", "send-more-money"])
def test_the_table_of_neighbours_has_the_best_and_counts_the_rest(name):
    problem = load(name)
    run = trace(problem, "hill-climbing")
    now, shapes = run.events[0].assignment, slide(run, 1)
    counts = sorted(
        sum(not c.holds({**now, variable: value}) for c in problem.constraints)
        for variable, domain in problem.domains.items()
        for value in domain
        if value != now[variable]
    )
    shown = sorted(int(text.split(": ")[-1]) for text in texts(shapes, "chip", "best-chip"))
    rest = sorted((Counter(counts) - Counter(shown)).elements())
    assert shown[0] == counts[0] and len(shown) + len(rest) == len(counts)
    notes = [text for text in texts(shapes, "note") if text.startswith("+")]
    assert notes == ([f"+{len(rest)} more, none below {rest[0]}"] if name == "zebra" else [])
