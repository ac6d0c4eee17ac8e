"""The playground, offline, in a real Chromium. Python is slow to load, so one page does all."""

from pathlib import Path
from urllib.parse import quote

from hosts import CONTROLS, out_of_sight, served

from tracer import load, queens, trace

MARKUP = "<img src=x onerror=alert(1)>"
FILE = f"""title = "{MARKUP}"
variables = "A, B"
values = "Mon..Wed"
constraints = ["A + i < B for i in 1..1"]
"""
ENDLESS = 'variables = "A..F"\nvalues = "1..11"\nconstraints = ["A*B*C*D*E*F == 13"]'
SENTENCES = "() => tracks[0].steps.map((step) => tracks[0].sentenceAt(step))"


def test_a_students_visit(cli, tmp_path, page, node_modules, serious_faults):
    cli("playground", "queens:6", "-o", "site", "--pyodide", node_modules / "pyodide")
    site, trouble = tmp_path / "site", []
    page.set_default_timeout(90_000)
    page.on("pageerror", lambda error: trouble.append(error))
    page.goto((site / "index.html").as_uri())
    assert "python3 -m http.server" in page.inner_text("#remark")

    with served(site) as (home, asked):
        page.context.on("request", lambda r: home in r.url or trouble.append(r.url))
        page.goto(f"{home}index.html#problem=queens:6&algorithm=fc&choices=Q1=2&step=4")
        assert page.is_visible("[data-view=board]") and page.is_visible("progress")
        assert settled(page).input_value("#slider") == "4"
        assert sum((site / name).stat().st_size for name in asked) < 10_000_000
        for part in (steer, change_the_algorithm, type_a_problem, take_it_away, stop_a_search):
            part(page)
        follow_a_link_while_steering(page)
        see_a_rejected_move_marked_in_a_large_tree(page)
        for scheme in ("dark", "light"):
            page.emulate_media(color_scheme=scheme)
            page.locator(f"html.{scheme}").wait_for()
            assert not serious_faults(page)
        use_small_screens(page)
    assert not trouble


def settled(page):
    page.wait_for_function("!live.pending && !live.progress")
    return page


def shows(page, run):
    ours = settled(page).evaluate(SENTENCES)
    steps = range(len(run.events) + 1)
    return len(ours) == len(steps) and all(ours[n].startswith(run.sentence(n)) for n in steps)


def steer(page):
    page.get_by_role("switch", name="Steer").click()
    page.get_by_role("button", name="Q2 = 2").click()
    assert "Q1 = 2 takes 1, 2 and 3 from Q2" in settled(page).inner_text("#hint")
    page.get_by_role("button", name="Q3 = 1").focus()
    for key in ("ArrowDown", "Enter"):
        page.keyboard.press(key)
    both = trace(queens(6), "fc", choices=[("Q1", 2), ("Q4", 1)])
    assert shows(page, both) and page.locator("[data-view=tree] .own").count() == 2
    assert page.evaluate("document.activeElement.ariaLabel") == "Q4 = 1"
    page.get_by_role("checkbox", name="Matching").check()
    settled(page).locator("[data-view=matching]").wait_for(state="attached")
    page.get_by_role("checkbox", name="Matching").uncheck()
    page.keyboard.press("u")
    assert shows(page, trace(queens(6), "fc", choices=[("Q1", 2)]))
    page.go_back()
    page.wait_for_function("data.own.length == 2")
    assert shows(page, both) and page.input_value("#slider") == "10"
    page.go_forward()
    page.wait_for_function("data.own.length == 1")


def change_the_algorithm(page):
    algorithm = page.get_by_role("combobox", name="Algorithm")
    algorithm.select_option("bt")
    algorithm.select_option("mac")  # before the first answer has come
    settled(page).get_by_label("Variables").select_option("mrv")
    assert shows(page, trace(queens(6), "mac+mrv"))
    values = page.get_by_label("Values", exact=True).and_(page.locator("select"))
    values.focus()
    for key in ("ArrowDown", "ArrowUp"):
        page.keyboard.press(key)
        assert settled(page).evaluate("document.activeElement.ariaLabel") == "Values"
    values.dispatch_event("pointerdown")
    values.select_option("")
    settled(page).keyboard.press("End")
    assert shows(page, trace(queens(6), "mac+mrv")) and page.evaluate("frame == lastFrame")
    assert page.get_by_label("Variables").locator("[value=cutset]").is_disabled()
    page.get_by_label("Compare with").select_option("bt")
    assert settled(page).locator(".track").count() == 2
    page.get_by_label("Compare with").select_option("")
    page.get_by_label("Example").select_option("zebra")  # its graph needs networkx
    assert shows(page, trace(load("zebra"), "mac+mrv"))
    page.get_by_label("Example").select_option("scheduling")
    algorithm.select_option("ac3")
    settled(page).get_by_role("switch", name="Steer").click()
    page.get_by_role("button", name="Wire → Plaster").click()
    assert shows(page, trace(load("scheduling"), "ac3", choices=[("Wire", "Plaster")]))


def type_a_problem(page):
    box, wrong = page.get_by_role("textbox", name="Problem"), FILE.replace("< B", "= B")
    box.fill(wrong)
    page.keyboard.press("Control+Enter")
    assert "write ==" in settled(page).inner_text("#mistake") and page.is_visible("#faulty-line")
    assert box.input_value() == wrong and "Decorating" in page.inner_text("h1")
    page.evaluate("(link) => { location.hash = link; }", f"problem={quote(FILE)}&algorithm=fc")
    page.get_by_role("heading", name=MARKUP).wait_for()
    assert box.input_value() == FILE and not page.locator("img").count()
    page.evaluate("location.hash = 'problem=queens:6&stop=3'")
    page.get_by_text("this link is broken").wait_for()
    page.go_back()
    page.get_by_text("this link is broken").wait_for(state="hidden")


def take_it_away(page):
    page.get_by_role("button", name="Copy command").click()
    assert "tracer export problem.toml -a fc" in page.inner_text("#copied")
    with page.expect_download() as download:
        page.get_by_role("button", name="Save problem").click()
    assert Path(download.value.path()).read_text("utf-8") == FILE


def stop_a_search(page):
    page.get_by_role("combobox", name="Algorithm").select_option("mac")
    settled(page).get_by_role("textbox", name="Problem").fill(ENDLESS)
    page.keyboard.press("Control+Enter")
    page.get_by_label("Step forward").click()
    assert page.input_value("#slider") == "1"
    page.get_by_role("button", name="Stop").click()  # so Python loads again
    page.evaluate("location.hash = 'problem=australia&algorithm=mac&step=5'")
    page.wait_for_function("live.pending")
    page.get_by_role("combobox", name="Algorithm").select_option("bt")
    page.get_by_role("checkbox", name="Domains").click()
    assert shows(page, trace(load("australia"), "bt"))


def follow_a_link_while_steering(page):
    page.get_by_role("switch", name="Steer").set_checked(True)
    # The page may come to write its step into the address before it hears of the link.
    settled(page).evaluate(
        "location.hash = 'problem=ordering-matters&algorithm=learn'; keepAddress()"
    )
    page.get_by_role("button", name="x1 = red").wait_for()


def see_a_rejected_move_marked_in_a_large_tree(page):
    link = "problem=magic-square&algorithm=bt&choices=g=3,h=1,d=3&max-steps=900&step=3"
    page.evaluate("(link) => { location.hash = link; }", link)
    page.locator("[data-view=tree] .new-rejection").wait_for()
    assert page.locator("[data-view=tree] .own").count() == 3


def use_small_screens(page):
    every = f"{CONTROLS}, #live :is(button, select, input)"
    page.set_viewport_size({"width": 1366, "height": 650})
    page.evaluate("location.hash = 'problem=scheduling&algorithm=ac3&step=2'")
    page.get_by_role("button", name="Lights → Paint").wait_for()
    assert not out_of_sight(page, every)
    page.set_viewport_size({"width": 390, "height": 844})
    page.locator("[data-view=queue].larger").wait_for()
    assert not out_of_sight(page, every)
    queue, zoom = (page.locator(f"[data-view=queue] > {x}").bounding_box() for x in ("svg", "div"))
    assert zoom["y"] >= queue["y"] + queue["height"]
    page.get_by_role("button", name="Change or save this search").click()
    page.get_by_role("combobox", name="Algorithm").select_option("hill-climbing")
    assert settled(page).get_by_label("All solutions").is_disabled()
    page.get_by_role("combobox", name="Algorithm").select_option("fc")
    page.get_by_label("Compare with").select_option("bt")
    assert not out_of_sight(settled(page), f"{every}, .pane")
