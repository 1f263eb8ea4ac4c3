"""The hand-out that needs only a browser."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from epiteach.homework import records
from epiteach.homework.setting.key import read_key
from tests.browser.lab import find_browser, violations
from tests.browser.web_page import download, fill_in, part, sign_in
from tests.homework.classroom import WITH_WRITING, numbers_in, set_seeded

pytestmark = pytest.mark.slow
WORDS = 'It was "a quarter" </td></script> & more,\nin a week.'


@pytest.fixture(scope="module")
def homework(tmp_path_factory):
    return set_seeded(tmp_path_factory.mktemp("page"), f"variants = 12\n{WITH_WRITING}")


@pytest.fixture(scope="module")
def chromium(browser_or_skip):
    with sync_playwright() as playwright:
        yield playwright.chromium


@pytest.fixture
def page(chromium, homework):
    browser, trouble = chromium.launch(executable_path=find_browser()), []
    page = browser.new_page(bypass_csp=True)  # so that only the page itself holds requests back
    page.on("pageerror", lambda error: trouble.append(error))
    page.on("request", lambda sent: sent.url.startswith("http") and trouble.append(sent.url))
    page.goto(homework.page.as_uri())
    yield page
    browser.close()
    assert trouble == []


def test_every_spelling_of_an_id_gets_the_notebooks_numbers(page, homework):
    key = read_key(homework.key)
    for typed in [
        "00123",
        " #Ab 12",
        "１２３",
        "Straße",
        "ẞıİΣς",
        "a\u200bb\u00a0c",
        "<b>",
        "王😀",
    ]:
        sign_in(page, typed)
        student = records.clean_id(typed)
        expect(page.locator("#notice")).to_contain_text(f"numbers for {student}.")
        for story, problem in zip(page.locator(".et-story").all(), key.problems[:3], strict=False):
            question = key.variant(problem, student)
            assert numbers_in(story.inner_text()) == numbers_in(question.story + question.credit)


def test_work_survives_closing_and_moves_to_another_computer(chromium, page, homework, tmp_path):
    def at_home():
        return chromium.launch_persistent_context(tmp_path, executable_path=find_browser())

    with at_home() as first_day:
        handed_in = fill_in(first_day.new_page(), homework.page, "00124", WORDS)
    with at_home() as next_day:
        home = next_day.new_page()
        home.goto(homework.page.as_uri())
        expect(part(home, "4b").get_by_role("textbox")).to_have_value(WORDS)
        sign_in(home, "00125")
        expect(home.locator("#summary")).to_contain_text("00125 has answered 0 of 14")
        sign_in(home, "00124")
        expect(home.locator("#summary")).to_contain_text("00124 has answered 14 of 14")

    def load(content):
        file = {"name": "mine.html", "mimeType": "text/html", "buffer": content}
        page.locator("#file").set_input_files(file)

    load(b"<p>Not ours")
    expect(page.locator("#notice")).to_contain_text("was not made by")
    load(handed_in.replace(b'data-assignment="', b'data-assignment="x'))
    expect(page.locator("#notice")).to_contain_text("another homework")
    load(handed_in)
    expect(page.locator("#summary")).to_have_text("00124 has answered 14 of 14 parts.")
    assert download(page) == handed_in and len(handed_in) < 4000
    assert violations(page) == []

    part(page, "1d").get_by_role("textbox").fill("9.99")
    asked = []
    page.on("dialog", lambda dialog: (asked.append(dialog.message), dialog.dismiss()))
    with page.expect_event("dialog"):
        load(handed_in)
    expect(part(page, "1d").get_by_role("textbox")).to_have_value("9.99")
    assert "for 1d." in asked[0]


def test_a_doubt_shows_when_the_box_is_left_and_in_the_summary(page):
    sign_in(page, "s")
    for label, text in {"1b": "105 years", "1d": "2.87 (95% CI 2.2 to 3.7)", "2b": "25"}.items():
        part(page, label).get_by_role("textbox").fill(text)
    page.keyboard.press("Tab")
    expect(part(page, "2b")).to_contain_text("Check this. That is over 100%")
    expect(part(page, "1b")).to_contain_text("Write it per 10,000 person-years.")
    expect(page.locator("#summary")).to_contain_text("Worth another look: 1b, 2b.")


def test_a_long_written_answer_is_kept_whole_and_warned_of_at_once(page):
    sign_in(page, "s")
    box, words = part(page, "4b").get_by_role("textbox"), "word " * 450 + "end"
    box.focus()
    page.keyboard.insert_text(words)
    expect(box).to_have_value(words)
    expect(part(page, "4b")).to_contain_text("2,253 characters, and only the first 2,000")
    box.fill(words[:2000])
    expect(part(page, "4b")).not_to_contain_text("Check this")


REFUSE_TO_STORE = "() => { Storage.prototype.setItem = () => { throw new Error('full') } }"


@pytest.mark.parametrize("stores", [True, False])
def test_correcting_an_id_says_where_the_work_is_and_can_go_back(page, stores):
    if not stores:
        page.evaluate(REFUSE_TO_STORE)
    sign_in(page, "00132")
    part(page, "1d").get_by_role("textbox").fill("2.87")
    sign_in(page, "00123")
    expect(page.locator("#notice")).to_contain_text("Your work under 00132 (1 answer) is kept")
    expect(part(page, "1d").get_by_role("textbox")).to_have_value("")
    page.get_by_role("button", name="Go back to 00132").click()
    expect(part(page, "1d").get_by_role("textbox")).to_have_value("2.87")
    expect(page.get_by_text("Your work is saved")).to_be_visible(visible=stores)
    expect(page.get_by_text("not saving your work")).to_be_visible(visible=not stores)


def test_removing_work_asks_about_every_other_id(page):
    for student in ("classmate", "00132", "00123"):
        sign_in(page, student)
        expect(page.locator("#summary")).to_contain_text(f"{student} has answered 0")
        part(page, "1d").get_by_role("textbox").fill("2.87")
    page.on("dialog", lambda ask: ask.dismiss() if "classmate" in ask.message else ask.accept())
    with page.expect_event("load"):
        page.get_by_role("button", name="Remove my work").click()
    expect(page.get_by_label("Your student ID")).to_have_value("")
    kept = page.evaluate("Object.keys(localStorage)")
    assert [key.rpartition("/")[2] for key in kept] == ["classmate"]


def test_work_that_an_earlier_release_kept_in_the_browser_opens(page, homework):
    last_id = f"epiteach/homework/{read_key(homework.key).id}"
    work = {"version": 1, "answers": {"1d": ["2.87"], "3c": ["B"], "2a": ["1", "2", "3", "4"]}}
    stored = {last_id: '"00123"', f"{last_id}/00123": json.dumps(work)}
    page.evaluate("stored => Object.assign(localStorage, stored)", stored)
    page.reload()
    expect(page.locator("#summary")).to_contain_text("00123 has answered 3 of 14")
    expect(part(page, "1d").get_by_role("textbox")).to_have_value("2.87")


@pytest.mark.parametrize("name", ["hw1", "hw2", "hw3", "hw4", "hw5"])
def test_no_table_hides_a_column_on_a_phone(page, tmp_path, name):
    shipped = Path(__file__).parents[2] / f"exercises/homework/{name}.toml"
    homework = set_seeded(tmp_path, "variants = 1\n" + shipped.read_text(encoding="utf-8"))
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto(homework.page.as_uri())
    sign_in(page, "s")
    too_wide = """() => [...document.querySelectorAll("html, table, .et-story div")]
        .filter(each => each.scrollWidth > each.clientWidth + 1).map(each => each.innerText)"""
    assert page.evaluate(too_wide) == []
