"""Released behaviour. These expectations, and no others, were recorded from our own code."""

import csv
import dataclasses
import json
import pickle
from pathlib import Path

import pytest
import released

import tracer
from tracer import Problem, load

RELEASED = released.recorded()
SAVED = Path(__file__).with_name("saved")


def test_a_released_call_still_works():
    now = released.signatures()
    for name, old in RELEASED["signatures"].items():
        assert all(parameter in now[name] for parameter in old), name
        by_place = [parameter for parameter in old if parameter[1].startswith("POSITIONAL")]
        assert now[name][: len(by_place)] == by_place, name
        added = [parameter for parameter in now[name] if parameter not in old]
        assert all(default != "required" for _, _, default in added), name


def test_a_released_flag_keeps_its_default():
    assert RELEASED["flags"].items() <= released.flags().items()


@pytest.mark.parametrize("problem", sorted({key.split()[0] for key in RELEASED["traces"]}))
def test_events_and_counts(problem):
    for key, digest in RELEASED["traces"].items():
        if key.split()[0] == problem:
            assert released.digest(*key.split()) == digest, key


def test_events_are_plain_frozen_dataclasses():
    run = tracer.trace(tracer.queens(4), "pc", all_solutions=True)
    for event in [*run.events, *tracer.solve(load("seven-regions"))]:
        fields = {field.name: getattr(event, field.name) for field in dataclasses.fields(event)}
        twin = type(event)(**fields)
        assert twin == event == dataclasses.replace(event)
        assert (hash(twin), repr(twin)) == (hash(event), repr(event))
    restore = next(e for e in tracer.solve(load("seven-regions")) if e.kind == "restore")
    assert pickle.loads(pickle.dumps(restore)) == tracer.Restore("F", {"C": ("r",)})
    assert json.dumps(restore.values) == '{"C": ["r"]}'


@pytest.mark.parametrize("command", ["run", "compare"])
def test_json_keeps_its_shape(cli, command):
    printed = cli(command, "seven-regions", "-a", "fc+learn", "--json").stdout
    assert json.loads(printed) == json.loads((SAVED / f"{command}.json").read_text())


def test_csv_keeps_its_columns(cli):
    assert cli("compare", "queens:4", "--csv").stdout == (SAVED / "compare.csv").read_text()


def test_a_problem_that_was_saved():
    assert load(SAVED / "saved.toml") == Problem(
        {2: range(1, 6), "A": ["r", "g"], "New York": [(1, 2), (2, 1)]},
        ["A != 'g' or `2` > 3", tracer.Table(["A", 2], forbidden=[["r", 1]], name="no red 1")],
        title="Größe",
        positions={"A": (1, 2)},
    )


def test_saved_variables_that_look_like_ranges_or_rules():
    with pytest.warns(tracer.TracerWarning, match="looks like a constraint"):
        problem = load(SAVED / "0.2/lookalikes.toml")
    assert problem.variables == ("A", "B", "distinct", "rule", "Q1..Q3", "wait..what", "x, y")


def test_a_problem_that_was_typed():
    problem = load(SAVED / "typed.toml")
    assert problem.variables == ("C", "A", "B", "description", "given")
    assert [str(constraint) for constraint in problem.constraints] == [
        *["abs(A - C) == 1", "A != B", "A != given", "B != given", "table(A, B)"],
        "C != description",
    ]
    assert (problem.title, problem.picture, problem.positions) == ("Typed", "map", {"A": (0, 1.5)})


def test_a_seed_invents_the_map_that_it_did(cli, tmp_path):
    cli("invent", "--seed", 7, "-o", "again.toml")
    assert load(tmp_path / "again.toml") == load(SAVED / "invented.toml")


def test_a_theme(cli, tmp_path):
    cli("export", "queens:4", "--step", 5, "--theme", SAVED / "theme.toml", "-o", "a.svg")
    drawn = (tmp_path / "a.svg").read_text("utf-8")
    assert all(setting in drawn for setting in ("#7a1f3d", "#101010", "DejaVu Serif"))


@pytest.mark.parametrize(
    ("answer", "algorithm", "status"),
    [("printed.txt", "fc+learn", 0), ("by-hand.txt", "fc", 0), ("wrong.txt", "fc", 1)],
)
def test_an_answer(cli, answer, algorithm, status):
    result = cli("check", "seven-regions", SAVED / answer, "-a", algorithm, "--json", status=status)
    verdict = json.loads(result.stdout)
    assert verdict.keys() >= {"correct", "message", "cause", "step", "node", "line"}
    assert not status or (verdict["cause"], verdict["line"]) == ("missed-prune", 3)


SECOND = SAVED / "0.2"


@pytest.mark.parametrize(
    ("file", "command"),
    [
        ("run-ac3.json", "run australia -a fc+ac3 --given WA=red,Q=green --json"),
        ("run-detail.json", "run queens:4 -a fc+mrv+lcv --detail --json"),
    ],
)
def test_json_with_revisions_and_scores(cli, file, command):
    assert json.loads(cli(*command.split()).stdout) == json.loads((SECOND / file).read_text())


@pytest.mark.parametrize(
    ("file", "command"),
    [
        ("compare.csv", ["compare", "australia", "-a", "ac3", "-a", "fc"]),
        ("growth.csv", ["growth", "queens", "--at", "4:5"]),
        ("marks.csv", ["check", "seven-regions", SECOND / "class"]),
    ],
)
def test_a_released_column_keeps_its_place_and_values(cli, file, command):
    def columns(text):
        return list(zip(*csv.reader(text.splitlines()), strict=True))

    old, now = columns((SECOND / file).read_text("utf-8")), columns(cli(*command, "--csv").stdout)
    for place, column in enumerate(old):
        is_wording = column[0] == "message"
        assert now[place][0] == "message" if is_wording else now[place] == column


@pytest.mark.parametrize(
    ("problem", "answer", "options"),
    [
        ("seven-regions", "sheet-bt-key.csv", "-a bt"),
        ("seven-regions", "sheet-fc-key.csv", "-a fc"),
        ("seven-regions", "sheet-ac3-key.csv", "-a ac3"),
        ("seven-regions", "printed-detail.txt", "-a mac --detail"),
        ("scheduling", "printed-ac3.txt", "-a ac3"),
    ],
)
def test_a_filled_worksheet_or_a_printed_trace_is_right(cli, problem, answer, options):
    assert cli("check", problem, SECOND / answer, *options.split()).stdout.startswith("Right")


def test_a_map_with_outlines_and_a_grid():
    lands, grid = load(SECOND / "outlines.toml"), load(SECOND / "grid.toml")
    assert (lands.description, lands.given, lands.picture) == ("Colour both.", {"A": "g"}, "map")
    assert lands.outlines["B"] == ((1, 0), (2, 0), (1, 1))
    assert (grid.picture, grid.positions) == ("grid", {"A": (0, 0), "B": (1, 0)})
