"""The page on screens of every size, and for every reader, in a real Chromium."""

import pytest
from hosts import CONTROLS, out_of_sight, predicting

import tracer
from tracer import load, queens, trace

LEAST_TEXT = """() => Math.min(...[...document.querySelectorAll(".pane text")]
  .filter((text) => text.getBoundingClientRect().width)
  .map((text) => text.getAttribute("font-size") * text.getScreenCTM().a))"""


@pytest.mark.parametrize(
    "result",
    [trace(queens(6)), trace(load("australia"), "ac3"), tracer.compare(queens(4))],
    ids=["queens", "ac3", "comparison"],
)
def test_no_text_is_under_11_px_whatever_is_ticked(show, page, result):
    page.set_viewport_size({"width": 900, "height": 640})
    show(result, "#step=9")
    for box in page.get_by_role("checkbox").all()[:-1]:
        box.check()
        assert 11 <= page.evaluate(LEAST_TEXT) < 40
    page.get_by_role("tab").first.click()
    assert page.locator(".pane").first.is_visible()
    assert page.evaluate("document.documentElement.scrollWidth") == 900


def test_phone_width_dark_and_labels(show, page):
    page.set_viewport_size({"width": 375, "height": 667})
    page.emulate_media(color_scheme="dark")
    show(trace(queens(6)))
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    assert page.evaluate("getComputedStyle(document.body).color") == "rgb(233, 236, 242)"
    assert page.get_by_role("status").get_attribute("aria-live") == "polite"
    assert not page.locator("button:not([aria-label]):has(svg)").count()


@pytest.mark.parametrize(("width", "height"), [(1920, 1080), (1366, 650), (390, 664)])
def test_every_control_shows_without_scrolling(show, page, width, height):
    page.set_viewport_size({"width": width, "height": height})
    wanted = f"{CONTROLS}, .sentence, .tally > *, .counts div, h2"
    for result in (trace(queens(6)), trace(load("australia"), "mac"), tracer.compare(queens(6))):
        show(result)
        for step in ("0", "18"):
            page.fill("#slider", step)
            assert not out_of_sight(page, wanted)


def test_counts_of_five_digits_stay_on_the_page(show, page):
    page.set_viewport_size({"width": 1400, "height": 700})
    show(trace(queens(8), "bt", all_solutions=True), "#step=17000")
    tally, *counts = (each.bounding_box() for each in page.locator(".tally, .counts dd").all())
    assert max(box["x"] + box["width"] for box in counts) <= tally["x"] + tally["width"] + 1


def test_a_key_and_both_trees_show_on_a_phone(show, page):
    page.set_viewport_size({"width": 390, "height": 844})
    show(tracer.compare(queens(6)), "#step=25").click("#key")
    assert not out_of_sight(page, f"{CONTROLS}, .pane, #key-marks div:first-child")


def test_long_code_and_a_long_score_leave_the_rest_in_sight(show, page):
    page.set_viewport_size({"width": 1366, "height": 600})
    predicting(show, trace(load("australia"), "fc+cutset"))
    page.evaluate("quiz.questions.forEach((_, place) => quiz.results.set(place, 0))")
    page.keyboard.press("End")
    assert not out_of_sight(page, f"{CONTROLS}, #question, .counts div, .found")
    page.click("#predict")
    page.keyboard.press("End")
    assert not out_of_sight(page, ".code [aria-current]")


@pytest.mark.parametrize("width", [1366, 800])
def test_the_key_covers_nothing(show, page, width):
    page.set_viewport_size({"width": width, "height": 650})
    show(trace(queens(6)), "#step=60").keyboard.press("?")
    key, tree = (page.locator(each).bounding_box() for each in ("#key-panel", "[data-view=tree]"))
    assert key["x"] >= tree["x"] + tree["width"] or key["y"] >= tree["y"] + tree["height"]


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious(show, page, serious_faults, scheme):
    page.emulate_media(color_scheme=scheme)
    show(trace(queens(6)), "#step=18").keyboard.press("?")
    assert not serious_faults(page)
    page.get_by_role("switch").click()
    assert not serious_faults(page)
    assert not serious_faults(show(tracer.compare(load("australia"), ["mac", "cbj"]), "#step=9"))
