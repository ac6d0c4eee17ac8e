"""The exported page, in a real Chromium."""

import random
from xml.etree import ElementTree

import pytest
from hosts import CONTROLS, out_of_sight
from support import first_step

import tracer
from tracer import load, queens, trace
from tracer.exporting import stepper

READ_VALUES = """() => {
  const roles = {};
  for (const shape of document.querySelectorAll('[data-view=matching] [data-key*="."]')) {
    roles[shape.dataset.key] = shape.classList[0];
  }
  const count = (selector) => document.querySelectorAll(selector).length;
  return [roles, document.querySelector(".sentence").textContent,
          count("[data-view=board] :is(.taken, .just-taken)"),
          count("[data-view=tree] :is(.assigned, .current, .solved)")];
}"""


@pytest.fixture
def show(page, tmp_path):
    problems = []
    page.on("pageerror", lambda error: problems.append(error))
    page.on("request", lambda r: r.url.startswith(("file:", "blob:")) or problems.append(r.url))

    def open_page(result, link="", **options):
        page.goto(result.export(tmp_path / "page.html", **options)[0].as_uri() + link)
        return page

    yield open_page
    assert not problems


def step_of(page):
    return int(page.input_value("#slider"))


def test_the_page_agrees_with_the_state_at_every_step(show):
    run = trace(queens(6))
    page = show(run, view="board,matching,tree,domains")

    def agrees(step):
        roles, sentence, taken, path = page.evaluate(READ_VALUES)
        state = run.state(step)

        def having(variable, *wanted):
            row = int(variable[1]) - 1
            return [n + 1 for n in range(6) if roles[f"{row}.{n}"] in wanted]

        for variable, domain in state.domains.items():
            assert sorted([*domain, *having(variable, "pruned", "just-pruned")]) == [
                1,
                2,
                3,
                4,
                5,
                6,
            ]
            chosen = [state.assignment[variable]] if variable in state.assignment else []
            assert having(variable, "assigned", "current", "solved") == chosen
        assert taken == 36 - sum(map(len, state.domains.values()))
        assert (sentence, path) == (run.sentence(step), len(state.assignment))

    steps = range(len(run.events) + 1)
    for key, order in (("ArrowRight", steps), ("PageUp", steps[:-30:-1])):
        for step in order:
            agrees(step)
            page.keyboard.press(key)
    for step in random.Random(0).sample(steps, 30):
        page.fill("#slider", str(step))
        agrees(step)


def test_jumps_links_and_play(show):
    page = show(trace(load("seven-regions")), "#step=2")
    for name, step in (("Next assignment", 4), ("Next dead end", 10), ("Next solution", 24)):
        page.get_by_label(name).click()
        assert step_of(page) == step
    page.wait_for_url(lambda url: url.endswith("#step=24"))
    assert page.inner_text(".code [aria-current]") == "if all have values: a solution"
    assert page.locator(".counts dd").all_inner_texts() == ["10", "10", "22", "1"]
    page.keyboard.press("Home")
    page.select_option("#speed", "60")
    page.click("h1")
    page.keyboard.press("Space")
    page.wait_for_function("document.getElementById('slider').value == 24")
    page.keyboard.press("f")
    page.wait_for_function("document.fullscreenElement !== null")


def test_clicking_goes_to_the_cause(show):
    page = show(trace(load("seven-regions")), "#step=24")
    pruned = page.locator('[data-view=matching] [data-key="4.0"]')
    pruned.hover()
    assert page.inner_text("#tip") == "Step 3: G = w takes w from E."
    page.locator("[data-view=tree] .wiped-out").first.click()
    assert step_of(page) == 8
    pruned.click()
    assert step_of(page) == 3


def test_the_reader_picks_panes_and_saves_the_frame(show):
    page = show(trace(queens(6)), "#step=18")
    page.get_by_role("checkbox", name="Board").uncheck()
    page.get_by_role("checkbox", name="Domains").check()
    panes = page.locator(".pane").evaluate_all("panes => panes.map(pane => pane.dataset.view)")
    assert panes == ["tree", "domains"]
    with page.expect_download() as download:
        page.get_by_label("Save this frame as SVG").click()
    words = " ".join(ElementTree.parse(download.value.path()).getroot().itertext())
    assert "Q6=∅" in words and "Q6 has no value left" in words and "Q5=∅" not in words


@pytest.mark.parametrize(
    ("run", "steps"),
    [
        (trace(queens(6), "bt", all_solutions=True), (40, 700, -1)),
        (trace(queens(6), "bt"), (20, 120, -1)),
        (trace(load("two-two-four")), (35, 500, -1)),
    ],
)
def test_a_large_tree_keeps_the_path_in_sight(show, page, run, steps):
    page.set_viewport_size({"width": 900, "height": 640})
    tree = show(run).locator("[data-view=tree]")
    for step in steps:
        page.fill("#slider", str(step % (len(run.events) + 1)))
        path = tree.locator(":is(.root, .assigned, .current, .solved):not(:has(path))")
        assert path.count() > len(run.state(step).assignment)
        room = tree.bounding_box()
        for box in path.evaluate_all("all => all.map(each => each.getBoundingClientRect())"):
            assert room["x"] <= box["left"] < box["right"] <= room["x"] + room["width"]


def test_a_pane_zooms_pans_and_is_enlarged(show):
    page = show(trace(queens(6)), "#step=60")
    tree = page.locator("[data-view=tree]")

    def sight():
        return [float(n) for n in tree.locator("> svg").get_attribute("viewBox").split()]

    whole, room = sight(), tree.bounding_box()
    tree.hover()
    tree.get_by_label("Zoom in").click()
    before = sight()
    page.mouse.move(room["x"] + 99, room["y"] + 99)
    page.mouse.down()
    page.mouse.move(room["x"] + 139, room["y"] + 99)
    page.mouse.up()
    assert before[2] < whole[2] and sight()[0] < before[0] and step_of(page) == 60
    tree.get_by_label("Enlarge").click()
    assert (
        tree.bounding_box()["width"] > 1200 and not page.locator("[data-view=board]").is_visible()
    )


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


def test_the_key_and_pointing(show):
    problem = tracer.Problem(dict.fromkeys("ABC", (1, 2, 3)), ["A < B", "B != C"])
    page = show(trace(problem), "#step=2", view="matching,constraints")
    page.keyboard.press("?")
    assert all(words in page.inner_text("#key-panel") for words in ("pruned now", "checks", "Esc"))
    assert "dead end below" not in page.inner_text("#key-marks")  # the tree does not show
    page.keyboard.press("Escape")

    def lit():
        return page.locator("[data-lit][data-key]").evaluate_all(
            "all => all.map(a => a.dataset.key)"
        )

    page.locator('[data-view=matching] [data-key="1.1"]').hover()
    assert sorted(lit()) == ["0.0", "1.1", "2.0", "2.2"]
    page.locator("[data-scope]").last.hover()
    assert sorted(lit()) == ["1", "2"]


def test_solutions_are_counted_and_one_can_go_back(show):
    run = trace(queens(4), all_solutions=True)
    page = show(run, f"#step={len(run.events)}")
    assert page.inner_text(".found strong") == "2"
    page.get_by_label("Previous solution").click()
    page.keyboard.press("Shift+S")
    assert step_of(page) == first_step(run, "solution")
    said = page.get_attribute("[data-view=board] > svg", "aria-label")
    assert "Q1 in column 2, Queen Q2 in column 4" in said


def test_a_comparison_in_lockstep(show):
    page = show(tracer.compare(queens(6)))
    for _ in range(2):
        page.get_by_label("Next dead end").click()
    plain, ahead = page.locator(".sentence").all_inner_texts()
    assert plain.startswith("Reject Q6 = 6") and ahead.startswith("Waiting. Q6 has no value left")
    page.keyboard.press("End")
    assert page.locator(".counts div:first-child dd").all_inner_texts() == ["171", "27"]


def test_markup_in_a_name_is_text(show):
    name = "</script><b>"
    page = show(trace(tracer.Problem({name: ["{{data}}"]}, title=name)), "#step=1")
    assert page.inner_text(".sentence") == f"Assign {name} = {{{{data}}}}."
    assert name in page.inner_text("h1") and name in page.text_content("[data-view=matching]")
    assert not page.locator("b").count()


def test_phone_width_dark_and_labels(show, page):
    page.set_viewport_size({"width": 375, "height": 667})
    page.emulate_media(color_scheme="dark")
    show(trace(queens(6)))
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    assert page.evaluate("getComputedStyle(document.body).color") == "rgb(233, 236, 242)"
    assert page.get_by_role("status").get_attribute("aria-live") == "polite"
    assert not page.locator("button:not([aria-label]):has(svg)").count()


def test_a_long_trace_shows_its_first_part_and_says_so(show, monkeypatch):
    monkeypatch.setattr(stepper, "MOST_STEPS", 50)
    with pytest.warns(tracer.TracerWarning, match="first 50 of 133"):
        page = show(trace(queens(6)))
    assert "first 50 of 133" in page.inner_text("#notice")
    assert "would fit" in page.inner_text("#notice")
    assert page.get_attribute("#slider", "max") == "50"


def predicting(show, run, step=0, **options):
    page = show(run, f"#step={step}", **options)
    page.get_by_role("switch").click()
    return page


def pick(page, *names):
    for name in names:
        page.get_by_role("button", name=name, exact=True).click()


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


def test_who_has_the_keys(page, tmp_path):
    html = trace(queens(4))._repr_html_()
    (tmp_path / "host.html").write_text(
        f'<meta charset="utf-8"><div style="width:690px">{html}</div>', "utf-8"
    )
    page.goto((tmp_path / "host.html").as_uri())
    stepper = page.frame_locator("iframe")
    assert stepper.locator("#focus").inner_text() == "Click to use the keys"
    stepper.locator("h1").click()
    page.keyboard.press("PageDown")
    assert (
        stepper.locator("html.has-keys").count() and "Esc" in stepper.locator("#focus").inner_text()
    )
    page.keyboard.press("Escape")
    page.keyboard.press("PageDown")
    assert stepper.locator("#position").inner_text().startswith("Step 1 ")
    assert not stepper.locator("html.has-keys").count()
    assert page.locator("iframe").bounding_box()["height"] < 640
    assert "solution" not in page.get_attribute("img", "alt") and not page.is_visible("img")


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


def test_a_first_pass_takes_one_press(show):
    page = show(trace(load("sudoku4")))
    pick(page, "Skip the first pass ›")
    assert step_of(page) == 24
    assert page.inner_text(".sentence").startswith("Before the search, the clues took 24 values")
    pick(page, "‹ Open the first pass")
    assert step_of(page) == 1


@pytest.mark.parametrize(("width", "height"), [(1920, 1080), (1366, 650), (390, 664)])
def test_every_control_shows_without_scrolling(show, page, width, height):
    page.set_viewport_size({"width": width, "height": height})
    wanted = f"{CONTROLS}, .sentence, .tally > *, .counts div, h2"
    for result in (trace(queens(6)), trace(load("australia"), "mac"), tracer.compare(queens(6))):
        show(result)
        for step in ("0", "18"):
            page.fill("#slider", step)
            assert not out_of_sight(page, wanted)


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
