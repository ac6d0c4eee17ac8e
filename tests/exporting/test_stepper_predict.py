"""Predict mode, in a real Chromium."""

import pytest
from hosts import pick, predicting, step_of

from tracer import load, trace
from tracer.exporting import stepper


def test_predict_lets_one_look_around_and_gives_partial_credit(show):
    page = predicting(show, trace(load("seven-regions")))  # G = w takes w from F and E
    pick(page, "F = w")
    page.click("#play")
    page.click("#forward")
    page.get_by_role("checkbox", name="Domains").check()
    assert step_of(page) == 1 and page.locator("[data-verdict=picked]").count() == 1
    pick(page, "Check")
    assert page.inner_text("#question").startswith("◐ Partly right: 1 of 2.")
    pick(page, "Continue", "D = g", "Continue", "Skip")
    assert page.inner_text("#score") == "1.5 of 2 right"
    assert page.inner_text("#question") == "Skipped. Every remaining value still fits."


def test_picks_by_arrow_keys_in_the_values(show):
    page = predicting(show, trace(load("seven-regions")), view="values")
    for key in [
        "ArrowRight",
        *["ArrowDown"] * 3,
        "ArrowRight",
        "Enter",
        "ArrowDown",
        "ArrowLeft",
        " ",
        "c",
    ]:
        page.keyboard.press(key)
    assert page.inner_text("#question").startswith("✓ Right. G = w takes w from F.")


@pytest.mark.parametrize(
    ("problem", "algorithm", "step", "asked", "picks"),
    [
        ("heuristics", "fc+mrv+degree", 0, "Which variable", ["F = b"]),
        ("scheduling", "ac3", 0, "Paint → Floor. Which values", ["None go"]),
        ("ordering-matters", "cbj", 11, "Where does the search jump", ["x3 = red"]),
    ],
)
def test_predict_asks_what_the_algorithm_is_about(show, problem, algorithm, step, asked, picks):
    page = predicting(show, trace(load(problem), algorithm), step)
    assert asked in page.inner_text("#question")
    pick(page, *picks)
    assert page.inner_text("#question").startswith("✓ Right.")


def test_predict_asks_about_an_arc_before_it_is_taken():
    run = trace(load("scheduling"), "ac3")
    asked = [question.step for question in stepper._questions(run._history)]
    assert asked == [step for step, event in enumerate(run.events) if event.kind == "revise"]


def test_predict_answers_the_students_own_pick_and_lists_the_misses(show):
    page = predicting(show, trace(load("australia"), "fc+mrv"), view="values")
    pick(page, "SA = red")
    assert page.inner_text("#question").startswith("✓ As good. SA ties with WA")
    pick(page, "Continue", "T = red", "NT = red", "Check")
    said = page.inner_text("#question")
    assert "T = red stays: no constraint joins T and WA. SA = red goes: with WA = red" in said
    pick(page, "Continue", "V = red")
    assert "V has 3 legal values, and NT has 2." in page.inner_text("#question")
    pick(page, "T = red")
    assert page.inner_text("#question") == "T has 3 legal values, and NT has 2."
    pick(page, "NT = green")
    assert "fewest" in page.inner_text("#question")
    page.keyboard.press("End")
    assert page.inner_text("#question").endswith("Prunes: step 1. Next variable: step 3.")
    page.get_by_role("link", name="step 3").click()
    assert step_of(page) == 3 and "Which variable" in page.inner_text("#question")
