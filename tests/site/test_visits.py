"""A student with a link and nothing installed."""

import json
import shutil
from pathlib import Path

import pandas as pd
import pytest
from playwright.sync_api import expect

import epiteach as et
from epiteach.course.student_copy import copy_course
from epiteach.discovery import lesson_titles, notebook_name
from tests.browser.lab import NOTEBOOK, violations
from tests.browser.widgets import crowd, form
from tests.homework.classroom import grade_files, numbers_in, set_seeded
from tests.site.visitor import Visitor, browser_with, compressed_size, hosted, text_of

pytestmark = pytest.mark.slow
ROOT = Path(__file__).parents[2]
FIRST, SECOND = (f"lessons/{notebook_name(lesson)}" for lesson in (0, 1))


@pytest.mark.parametrize("width", [390, 1280])
def test_the_front_page_moves_with_no_python(browser, host, width):
    page = browser.new_page()
    page.set_viewport_size({"width": width, "height": 800})
    page.goto(host.address)
    expect(page.locator(".et-explorer")).to_have_count(3)
    first = page.locator(".et-explorer").first
    first.scroll_into_view_if_needed()
    expect(first).to_contain_text("20-year risk is 86%")
    first.get_by_role("slider").fill("10")
    expect(first).to_contain_text("10-year risk is 63%")
    expect(page.locator("ol a")).to_have_count(len(lesson_titles()))
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    files = [file / "index.html" if file.is_dir() else file for file in host.sent]
    size = sum(file.stat().st_size for file in files)
    print(f"Fetched for the front page: {size / 1e3:.0f} kB")
    assert size < 500_000
    assert violations(page) == []


@pytest.mark.usefixtures("pyodide")
def test_from_the_link_to_a_marked_problem_that_survives_a_reload(browser, host):
    visitor = Visitor(browser, host.address)
    page = visitor.page
    page.goto(host.address)
    page.get_by_role("link", name="Start the course").click()
    expect(page.get_by_role("heading", name="Start here")).to_be_visible()
    expect(visitor.bar).to_contain_text("Python is loading")
    visitor.wait_until_idle()
    visitor.run_all()
    crowd(visitor).get_by_role("slider", name="Size of the town").press("End")
    expect(crowd(visitor)).to_contain_text("90 of 6,000")
    size = compressed_size(host.sent)
    print(f"Fetched for the first lesson, gzipped: {size / 1e6:.1f} MB")
    assert size < 35e6 and not [file for file in host.sent if file.name[:5] in ("scipy", "panda")]

    form(visitor).get_by_role("textbox").first.fill("19%")
    page.keyboard.press("Enter")
    expect(form(visitor)).to_contain_text("✓ Correct.")
    visitor.python("mine = 'an edit'")
    page.wait_for_function(f"!{NOTEBOOK}.model.dirty")  # nobody pressed Save
    page.reload()
    visitor.wait_until_idle()
    assert visitor.cells()[-1]["source"] == "mine = 'an edit'"
    expect(page.get_by_text("model not found").locator("visible=true")).to_have_count(0)
    visitor.run_all()
    expect(form(visitor)).to_contain_text("✓ Correct.")

    before = set(host.sent)
    host.sent.clear()
    visitor.open(SECOND)
    visitor.run_all()
    # The page itself is asked for under each lesson's own address.
    assert {file.name for file in before & set(host.sent)} <= {"index.html"}


@pytest.mark.usefixtures("pyodide")
def test_two_tabs_lose_nothing(browser, host):
    one, two = Visitor(browser, host.address), Visitor(browser, host.address)
    for visitor in (one, two):
        visitor.open(FIRST)
    checks = ['check("rate_ratio", 2.78)', 'check("rate_difference", -68.6)']
    for visitor, other, check in zip((one, two), (two, one), checks, strict=True):
        visitor.page.bring_to_front()
        visitor.python(f'et.problem("job-stress").{check}')
        visitor.page.wait_for_function(f"!{NOTEBOOK}.model.dirty")
        other.wait_for(lambda: one.cells() == two.cells())
    one.page.bring_to_front()
    one.wait_until_idle()
    assert (
        text_of(one.python("print(sorted(et.progress().mistakes))"))
        == "['groups-swapped', 'rr-for-irr']\n"
    )
    assert [cell["source"].partition(").")[2] for cell in one.cells()[-3:-1]] == checks
    expect(one.page.locator(".jp-Dialog")).to_have_count(0)


@pytest.mark.usefixtures("pyodide")
def test_work_survives_a_new_release_and_moves_to_the_installed_course(
    build, site, playwright, tmp_path, monkeypatch
):
    out = shutil.copytree(site, tmp_path / "site")
    with (
        hosted(out) as host,
        browser_with(playwright, tmp_path / "profile", host.address) as browser,
    ):
        visitor = Visitor(browser, host.address)
        visitor.open(SECOND)
        visitor.save()
        visitor.open(FIRST)
        visitor.python('et.problem("job-stress").check("rate_ratio", 2.78)')
        visitor.save()

        newer = tmp_path / "checkout"
        for folder in ("epiteach", "lessons", "exercises", "solutions"):
            shutil.copytree(ROOT / folder, newer / folder)
        for file in (newer / FIRST, newer / SECOND):
            file.write_bytes(file.read_bytes().replace(" · ".encode(), " · Newer ".encode(), 1))
        with (newer / "epiteach/__init__.py").open("a") as package:
            package.write("RELEASE = 2\n")
        earlier_wheels = list(out.glob("wheels/*/*.whl"))
        build(out, checkout=newer)
        assert all(wheel.exists() for wheel in earlier_wheels)  # an open tab still names them

        # The browser's cache still holds the first release, and may for ten minutes.
        visitor.open(SECOND)
        expect(visitor.page.get_by_role("heading", name="01 · Newer")).to_be_visible()
        visitor.open(FIRST)
        expect(visitor.bar).to_contain_text("Your edits are kept")
        assert "2.78" in visitor.cells()[-1]["source"]
        assert (
            text_of(visitor.python("print(et.RELEASE, *et.progress().mistakes)"))
            == "2 rr-for-irr\n"
        )
        visitor.save()
        visitor.bar.get_by_role("link", name="Download or load your work").click()
        expect(visitor.page.get_by_role("heading", name="Keep or move your work")).to_be_visible()
        visitor.wait_until_idle()
        visitor.run_all()
        with visitor.page.expect_download() as saving:
            visitor.page.get_by_role("link", name="Download epiteach-work.zip").click()
        saving.value.save_as(work := tmp_path / saving.value.suggested_filename)
        visitor.save()
        assert "base64" in visitor.stored("lessons/my-work.ipynb")
        visitor.open("lessons/my-work.ipynb")
        expect(visitor.page.get_by_role("link", name="Download epiteach-work")).to_have_count(0)

        with browser_with(playwright, tmp_path / "another", host.address) as elsewhere:
            visitor = Visitor(elsewhere, host.address)
            visitor.open("lessons/my-work.ipynb")
            visitor.upload(work)
            assert f"Loaded {FIRST}" in text_of(visitor.python("et.load_work()"))
            visitor.open(FIRST)
            assert text_of(visitor.python("print(*et.progress().mistakes)")) == "rr-for-irr\n"
            assert "2.78" in visitor.cells()[-3]["source"]

    copy_course(tmp_path / "installed")
    monkeypatch.chdir(tmp_path / "installed/lessons")
    assert f"Loaded {FIRST}" in et.load_work(work)
    assert et.progress().mistakes == {"rr-for-irr": 1}
    assert "2.78" in (tmp_path / "installed" / FIRST).read_text(encoding="utf-8")


@pytest.mark.usefixtures("pyodide")
def test_a_hand_out_and_the_students_own_files(browser, host, tmp_path):
    homework, visitor = set_seeded(tmp_path / "set"), Visitor(browser, host.address)
    people = pd.DataFrame({"café": ["ja", "ja", "nein"], "ill": [1, 0, 1], "days": [10, 30, 80]})
    people.to_excel(tmp_path / "mine.xlsx", index=False)
    people.to_csv(tmp_path / "mine.csv", index=False, sep=";", encoding="cp1252")
    many = pd.concat([people] * 50_000)  # so that it is uploaded in pieces
    many.to_csv(tmp_path / "many.csv", index=False)
    many.to_csv(tmp_path / "wide.txt", index=False, sep="\t", encoding="utf-16")
    visitor.open(FIRST)
    for file in (tmp_path / name for name in ("mine.xlsx", "mine.csv", "many.csv", "wide.txt")):
        visitor.upload(file)
        code = f'c = et.read_cohort("{file.name}", event="ill", exposure="café", time="days")\n'
        assert (
            text_of(visitor.python(code + "print(round(et.rate_ratio(c.rate(1), c.rate(0)), 6))"))
            == "2.0\n"
        )

    visitor.upload(homework.handout)
    visitor.open("lessons/hw1.ipynb")
    visitor.run_all()
    visitor.python('hw.student("00123")')
    passengers, sick = numbers_in(text_of(visitor.python("hw.question(3)")))[:2]
    assert "3a is recorded" in text_of(
        visitor.python(f'hw.answer("3a", {100 * sick / passengers:.1f}%)')
    )
    visitor.save()
    with visitor.page.expect_download() as saving:
        visitor.choose("File", "Download")
    graded = grade_files(homework, tmp_path, {"a.ipynb": Path(saving.value.path()).read_bytes()})
    assert (graded.totals, graded.causes) == ({"00123": 1}, {})


def test_the_default_build_takes_pyodide_from_its_official_home(build, tmp_path):
    """It is read, and never loaded."""
    out = build(tmp_path / "site", local=False)
    settings = json.loads((out / "jupyter-lite.json").read_bytes())["jupyter-config-data"]
    (kernel,) = settings["litePluginSettings"].values()
    assert kernel["pyodideUrl"] == "https://cdn.jsdelivr.net/pyodide/v0.27.7/full/pyodide.js"
    wheels = [each for each in kernel["loadPyodideOptions"]["packages"] if "/" in each]
    assert wheels and all((out / each.removeprefix("../../../../")).is_file() for each in wheels)
    assert not (out / "static/pyodide").exists()
