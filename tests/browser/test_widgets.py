"""Explorers and forms under a student's hands, on links that fail and screens of all sizes."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.lab import NOTEBOOK, PATIENCE, running_lab, violations
from tests.browser.proxy import proxy_to
from tests.browser.widgets import CELLS, assert_keys_stay_inside, crowd, form, in_kernel

pytestmark = pytest.mark.slow
expect.set_options(timeout=PATIENCE // 3)


@pytest.fixture(scope="module")
def server(browser_or_skip):
    with running_lab(width=1366, height=680) as lab:
        lab.write("lessons/widgets.ipynb", *CELLS)
        lab.run_all()
        yield lab
        assert lab.outside_requests == []


@pytest.fixture
def lab(server):
    """One notebook serves the tests that need no more than its explorer reset."""
    server.page.set_viewport_size({"width": 1366, "height": 680})
    crowd(server).get_by_role("button", name="Reset").click()
    expect(crowd(server)).to_contain_text("5-year risk is 39%")
    return server


def recorded(lab, seed):
    lines = Path(lab.environment["EPITEACH_HOME"], "progress.jsonl").read_text().split("\n")
    return [
        event["answer"] for event in map(json.loads, filter(None, lines)) if event["seed"] == seed
    ]


def test_a_screen_reader_gets_names_values_groups_and_results(lab):
    slider = crowd(lab).get_by_role("slider", name="Rate", exact=True)
    slider.press("ArrowRight")
    expect(slider).to_have_attribute("aria-valuetext", "11 per 100 person-years")
    expect(crowd(lab).get_by_role("status").last).to_contain_text("5-year risk is 42%")
    expect(crowd(lab).get_by_role("img", name="100 people, with those who")).to_be_visible()
    expect(form(lab).get_by_role("heading", name="Flu in two schools")).to_be_attached()
    expect(form(lab).get_by_role("radiogroup", name="(c)").get_by_role("radio")).to_have_count(3)


def test_a_mark_is_dragged_past_a_pinned_guess_and_leaves_its_ghost(lab):
    explorer, mouse = crowd(lab), lab.page.mouse
    expect(explorer.locator(".et-ghost")).to_be_hidden()
    veil = explorer.locator(".et-veil").bounding_box()
    mouse.click(veil["x"] + veil["width"] / 2, veil["y"] + veil["height"] * (1 - 60 / 103))
    expect(explorer.locator(".et-pin")).to_have_text("Your guess: 60%")
    explorer.locator(".et-handle").hover()
    mouse.down()
    mouse.move(veil["x"] + veil["width"] / 3, veil["y"], steps=10)
    expect(explorer).to_contain_text("10-year risk is 63%")  # the button is still down
    mouse.move(veil["x"] + veil["width"] + 30, veil["y"], steps=30)
    mouse.up()
    expect(explorer).to_contain_text("20-year risk is 86%")
    expect(explorer.get_by_role("slider").first).to_have_attribute("aria-valuetext", "20 years")
    expect(explorer.locator(".et-ghost")).to_be_visible()
    expect(explorer.locator(".et-pin")).to_have_text("Your guess: 60%")
    for _ in range(2):
        explorer.get_by_role("button", name="Pin a guess").press("ArrowUp")
    expect(explorer.locator(".et-pin")).to_have_text("Your guess: 65%")
    explorer.get_by_role("button", name="Reset").click()
    expect(explorer.locator(".et-pin")).to_be_empty()


def test_python_and_the_sliders_follow_each_other(lab):
    in_kernel(lab, "crowd.set(years=12)")
    expect(crowd(lab)).to_contain_text("12-year risk is 70%")
    crowd(lab).get_by_role("slider").first.press("ArrowLeft")
    lab.wait_for(lambda: in_kernel(lab, "print(crowd.values['years'])") == "11")


@pytest.mark.parametrize(("motion", "stops"), [("no-preference", 5), ("reduce", 1)])
def test_play_runs_to_the_end_and_in_leaps_for_reduced_motion(lab, motion, stops):
    lab.page.emulate_media(reduced_motion=motion)
    explorer = crowd(lab)
    explorer.get_by_role("slider").first.fill("15")
    explorer.get_by_role("slider").first.evaluate(
        """e => { window.seen = new Set(); window.spy?.disconnect()
            window.spy = new MutationObserver(() => seen.add(e.ariaValueText))
            spy.observe(e, {attributeFilter: ["aria-valuetext"]}) }"""
    )
    explorer.get_by_role("button", name="Play Follow-up").click()
    expect(explorer).to_contain_text("20-year risk")
    expect(explorer.get_by_role("button", name="Play Follow-up")).to_be_visible()
    assert lab.page.evaluate("seen.size") == stops


def test_present_fills_the_screen_with_the_explorer_alone(lab):
    explorer = crowd(lab)
    explorer.get_by_role("button", name="Present").click()
    expect(lab.page.locator(".et-explorer:fullscreen")).to_be_visible()
    screen = lab.page.evaluate("[innerWidth, innerHeight]")
    assert [explorer.bounding_box()[side] for side in ("width", "height")] == screen
    assert explorer.get_by_role("img").bounding_box()["height"] > screen[1] / 2
    explorer.get_by_role("button", name="Leave").click()
    expect(lab.page.locator(":fullscreen")).to_have_count(0)


CUT_OFF = """root => [...root.querySelectorAll("select, .et-above")].filter(e => {
    const whole = e.cloneNode(true)
    whole.style.cssText = "position: absolute; width: auto; max-width: none"
    if (e.matches("select")) e.after(whole)
    const needed = whole.offsetWidth
    whole.remove()
    return needed > e.offsetWidth + 1 || e.scrollHeight > e.clientHeight + 1
}).map(e => e.textContent)"""


@pytest.mark.parametrize(("width", "height"), [(1280, 720), (1920, 1080)])
def test_the_presented_calculator_is_whole_and_large(lab, width, height):
    lab.page.set_viewport_size({"width": width, "height": height})
    calculator = lab.page.locator(".et-calculator")
    calculator.get_by_role("button", name="Present").click()
    try:
        calculator.get_by_label("Exposed: cases", exact=True).fill("0")
        calculator.get_by_label("Divide cases by").select_option(label="Person-months (rates)")
        expect(calculator).to_contain_text("(0 cases in 200 person-months)")
        for _ in ("shut", "open"):
            for part in ("table", ".et-note"):
                expect(calculator.locator(f".et-above {part}")).to_be_in_viewport(ratio=0.99)
            assert calculator.evaluate(CUT_OFF) == []
            unit = calculator.locator("small").first
            assert unit.evaluate("e => parseFloat(getComputedStyle(e).fontSize)") > height / 45
            calculator.locator("summary").click()
    finally:
        calculator.get_by_role("button", name="Reset").click()
        calculator.get_by_role("button", name="Leave").click()


@pytest.mark.parametrize(("widget", "role"), [(form, "textbox"), (crowd, "slider")])
def test_the_save_key_saves_the_notebook_from_inside_a_widget(lab, widget, role):
    lab.page.evaluate(
        f"""role => {{
            {NOTEBOOK}.model.setMetadata("mark", role)
            const note = event => event.key == "s" && (window.lastKey ??= event)
            addEventListener("keydown", note, true)
            window.lastKey = null
        }}""",
        f"saved from a {role}",
    )
    control = widget(lab).get_by_role(role).first
    control.press("ControlOrMeta+s")
    assert lab.page.evaluate("lastKey.isTrusted && lastKey.defaultPrevented")  # no Save Page
    stored = lab.folder / "lessons/widgets.ipynb"
    lab.wait_for(lambda: f"saved from a {role}".encode() in stored.read_bytes())
    expect(control).to_be_focused()


def test_a_widget_that_loaded_too_slowly_says_what_to_do(server):
    slow = (
        "from epiteach.frontend import bridge, sources\n"
        "wait = 'await new Promise(done => setTimeout(done, 2500));'\n"
        "bridge.module_text = lambda name: wait + sources.module_text(name)"
    )
    with server.another_page() as lab:
        lab.write("lessons/slow.ipynb", *CELLS[:2])
        in_kernel(lab, slow)
        lab.command("notebook:run-all-cells")
        advice = lab.page.get_by_text("run this cell again").locator("visible=true")
        expect(advice).to_have_count(2)
        in_kernel(lab, "bridge.module_text = sources.module_text")
        lab.run_all()
        expect(crowd(lab).get_by_role("slider").first).to_be_visible()
        expect(advice).to_have_count(0)
        lab.stop_kernel()


def test_keys_stay_in_the_control(lab):
    assert_keys_stay_inside(lab)


def test_what_is_typed_stays_text_and_stays_put(lab):
    calculator, hostile = lab.page.locator(".et-calculator"), "<img src=x>"
    cases = calculator.get_by_label("Exposed: cases", exact=True)
    cases.fill(hostile)
    expect(calculator).to_contain_text(f"not “{hostile}”")
    expect(calculator.locator("img, table")).to_have_count(0)
    cases.fill("")
    cases.press_sequentially("250")
    expect(calculator).to_contain_text("more cases (250) than people (200)")
    expect(cases).to_have_value("250")
    calculator.get_by_label("Exposed: people", exact=True).fill("1,000")
    expect(calculator).to_contain_text("The risk ratio was 2 (95% CI")
    calculator.get_by_label("Divide cases by").select_option(label="Person-months (rates)")
    calculator.get_by_label("Method for the ratio").select_option(label="Mid-P")
    expect(calculator).to_contain_text("250 cases in 1,000 person-months")
    expect(calculator.get_by_label("Exposed: person-months", exact=True)).to_have_value("1,000")


def test_a_move_while_a_cell_runs_shows_a_picture_or_a_cue(lab, tmp_path):
    held = tmp_path / "held"
    in_kernel(lab, "from epiteach.plots.style import DRAWING\nimport pathlib, time")
    code = (  # as a front end with one thread would have it
        f"with DRAWING:\n held = pathlib.Path({str(held)!r}); held.touch()\n"
        " while held.exists(): time.sleep(0.05)"
    )
    lab.page.evaluate(
        f"code => {{ {NOTEBOOK}.sessionContext.session.kernel.requestExecute({{code}}) }}", code
    )
    lab.wait_for(held.exists)
    try:
        crowd(lab).get_by_role("slider").first.fill("3")
        crowd(lab).get_by_role("slider").last.fill("18")
        expect(crowd(lab)).to_contain_text("Waiting for Python")
    finally:
        held.unlink()
    expect(crowd(lab)).to_contain_text("3-year risk is 43%")
    expect(crowd(lab)).not_to_contain_text("Waiting for Python")


@pytest.mark.parametrize(
    ("width", "height"),
    [(390, 844), (683, 480), (1920, 1080)],
    ids=["phone", "zoomed", "projector"],
)
def test_it_fills_the_room_and_stays_legible(lab, width, height):
    lab.page.set_viewport_size({"width": width, "height": height})
    if lab.page.locator(".jp-FileBrowser").is_visible():
        lab.command("application:toggle-left-area")
    points = {390: 266.4, 683: 504, 1920: 720}[width]
    picture = crowd(lab).get_by_role("img")
    lab.page.wait_for_function(
        "([e, points]) => e.viewBox.baseVal.width.toFixed(1) == points",
        arg=[picture.element_handle(), points],
    )
    drawn = crowd(lab).locator(".et-fixed").bounding_box()
    assert drawn["width"] > 0.6 * width
    assert 10 * drawn["width"] / points >= 9.5  # pixels for a label
    for widget in lab.page.locator(".et-live").all():
        assert widget.evaluate("e => e.scrollWidth <= e.clientWidth + 1")
    controls = crowd(lab).locator(".et-controls").bounding_box()
    assert drawn["y"] + drawn["height"] - controls["y"] <= lab.notebook.evaluate(
        "e => e.parentElement.parentElement.clientHeight"
    )


def test_the_dark_theme_recolours_the_picture_and_passes_axe(lab):
    form(lab).get_by_role("button", name="Hint (a)").click()
    form(lab).get_by_role("button", name="Solution").click()
    form(lab).get_by_role("button", name="Check (b)").click()
    expect(form(lab)).to_contain_text("Not answered yet")
    lab.theme("Dark")
    try:
        expect(crowd(lab).locator(".et-fixed text").first).to_have_css("fill", "rgb(232, 232, 232)")
        assert violations(lab.page, ".et-live") == []
    finally:
        lab.theme("Light")


def test_a_dropped_link_loses_no_answer_and_freezes_no_slider(server):
    with proxy_to(server.address) as link, server.another_page(link.address) as lab:
        lab.write(
            "dropped.ipynb", "et.explore.hundred_people()", 'et.problem("job-stress", seed=11)'
        )
        lab.run_all()
        box, slider = (
            form(lab).get_by_label("high-stress group?"),
            crowd(lab).get_by_role("slider").last,
        )
        box.fill("1")
        box.press("Tab")  # leaving a box is no answer
        box.fill("2")
        link.cut = True
        box.press("Enter")
        slider.fill("19")
        expect(form(lab)).to_contain_text("Waiting for Python")
        box.fill("3")
        box.press("Enter")
        link.mend()
        expect(form(lab)).to_contain_text("Read as 3 per")
        expect(crowd(lab)).to_contain_text("5-year risk is 63%")
        box.fill("4")
        expect(form(lab)).not_to_contain_text("Read as")
        box.press("Enter")
        expect(form(lab)).to_contain_text("Read as 4 per")
        expect(lab.page.get_by_text("Waiting for Python")).to_have_count(0)
        assert recorded(server, 11) == ["3", "4"]
        lab.stop_kernel()


def test_the_first_cell_run_works_is_in_view_and_comes_back_after_a_restart(server):
    with server.another_page(viewport={"width": 1366, "height": 680}) as lab:
        cells = [
            'et.problem("salon-eczema", seed=3)',
            'et.problem("job-stress", seed=3)',
            "made_above",
            "et.progress()",
        ]
        lab.write("lessons/first.ipynb", *cells)

        def run(place):
            lab.notebook.locator(".cm-content").nth(place).click()
            lab.page.keyboard.press("Shift+Enter")

        run(1)  # with no import
        heading = form(lab).get_by_role("heading")
        expect(heading).to_be_attached()
        lab.page.wait_for_timeout(500)
        expect(heading).to_be_in_viewport()
        form(lab).get_by_role("button", name="New numbers").click()
        expect(heading).not_to_contain_text("(variant 3)")
        expect(heading).to_be_in_viewport()
        title, box = heading.inner_text(), form(lab).get_by_label("What is the rate ratio")
        box.fill("99")
        form(lab).get_by_label("rate difference").fill("half typed")
        box.press("Enter")
        expect(form(lab)).to_contain_text("✗ Not right yet")
        run(2)
        expect(lab.notebook).to_contain_text("Run All Above Selected Cell")

        lab.page.evaluate(f"async () => {{ await {NOTEBOOK}.sessionContext.restartKernel() }}")
        lab.wait_until_idle()
        run(1)
        expect(heading).to_have_text(title)
        expect(form(lab)).to_contain_text("✗ Not right yet")
        expect(form(lab).get_by_label("rate difference")).to_have_value("half typed")

        run(3)
        link = lab.page.get_by_role("link", name="A wedding buffet")
        expect(link).to_be_attached()
        assert violations(lab.page, ".et-progress") == []
        lab.stop_kernel()
        link.click()
        expect(lab.page.get_by_role("heading", name="Exercises 01")).to_be_attached()
        lab.wait_until_idle()
        lab.stop_kernel()


def test_reruns_leave_no_widgets_behind(lab):
    count = "import ipywidgets; print(len(ipywidgets.widgets.widget._instances))"
    before = in_kernel(lab, count)
    for _ in range(2):
        lab.run_all()
    assert in_kernel(lab, count) == before
    expect(lab.page.locator(".et-live")).to_have_count(3)


def test_notebook_7(server):
    with server.another_page() as lab:
        copy = server.folder / "lessons/seven.ipynb"
        copy.write_bytes((server.folder / "lessons/widgets.ipynb").read_bytes())
        lab.page.goto(f"{lab.address}/notebooks/lessons/seven.ipynb?token={lab.token}")
        lab.wait_until_idle()
        lab.command("notebook:run-all-cells")
        expect(lab.page.locator(".et-live")).to_have_count(3)
        expect(lab.page.locator(".et-still:visible")).to_have_count(0)
        assert_keys_stay_inside(lab)
        form(lab).get_by_role("textbox").first.fill("19%")
        lab.page.keyboard.press("Enter")
        expect(form(lab)).to_contain_text("✓ Correct.")
        lab.stop_kernel()


def test_nbclassic_shows_one_copy(server):
    server.save()
    with server.another_page() as lab:
        page, copy, heard = lab.page, server.folder / "lessons/classic.ipynb", []
        copy.write_bytes((server.folder / "lessons/widgets.ipynb").read_bytes())
        page.on("websocket", lambda link: link.on("framereceived", lambda sent: heard.append(sent)))
        page.goto(f"{lab.address}/nbclassic/notebooks/lessons/classic.ipynb?token={lab.token}")
        # On this reply nbclassic redraws every cell, and loses any widget that is already there.
        lab.wait_for(lambda: "comm_info_reply" in str(heard))
        page.evaluate("Jupyter.notebook.execute_all_cells()")
        expect(page.locator(".et-live:visible")).to_have_count(3)
        expect(page.locator(".et-still:visible")).to_have_count(0)
        crowd(lab).get_by_role("slider").first.press("End")
        expect(crowd(lab)).to_contain_text("20-year risk is 86%")
        page.evaluate("new Promise(done => Jupyter.notebook.session.delete(done))")
