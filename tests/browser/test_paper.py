"""A worksheet, printed by Chromium."""

import re
from itertools import pairwise

import pytest
from playwright.sync_api import sync_playwright

from epiteach.homework.setting.worksheet import write_worksheet
from tests.browser.lab import find_browser

pytestmark = pytest.mark.slow

# One problem whose line list is longer than a page, between two short ones.
PROBLEMS = ["job-stress", "solvent-line-list", "supplement-scores"]
PAGES = """() => [...document.querySelectorAll(".page")].map(page => ({
    footer: page.querySelector("footer").innerText,
    ids: [...page.querySelectorAll(".line-list table")].map(table => {
        const { top, left } = table.getBoundingClientRect()
        return [top, left, [...table.tBodies[0].rows].map(row => row.cells[0].innerText)]
    }),
}))"""


def worksheet_of(folder, problems, **options):
    text = "".join(f'[[problem]]\nname = "{name}"\n' for name in problems)
    (folder / "a.toml").write_text(text, encoding="utf-8")
    return write_worksheet(folder / "a.toml", folder, **options)


@pytest.fixture(scope="module")
def page(browser_or_skip):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_browser())
        yield browser.new_page()
        browser.close()


@pytest.mark.parametrize("problems", [PROBLEMS, ["supplement-scores"]])
def test_each_version_starts_a_sheet_and_every_page_is_named(page, tmp_path, problems):
    for path in worksheet_of(tmp_path, problems, versions=3):
        page.goto(path.as_uri())
        pattern = r"Version (\w) of set \w{4}\s+Page (\d+) of (\d+)"
        footers = [re.search(pattern, each["footer"]).groups() for each in page.evaluate(PAGES)]
        starts = [place for place, (_, number, _) in enumerate(footers) if number == "1"]
        assert [footers[place][0] for place in starts] == ["A", "B", "C"]
        for start, end in pairwise([*starts, len(footers)]):
            assert start % 2 == 0
            numbered = [(str(n + 1), str(end - start)) for n in range(end - start)]
            assert [footer[1:] for footer in footers[start:end]] == numbered
        for paper in ("A4", "Letter"):  # each of those pages is one side of the paper
            assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) == len(footers)


def test_a_line_list_reads_in_order_across_pages(page, tmp_path):
    path, _ = worksheet_of(tmp_path, PROBLEMS, versions=1)
    in_the_file = re.findall(r"<tr><td>(\d+)</td>", path.read_text(encoding="utf-8"))
    page.goto(path.as_uri())
    blocks = [sorted(each["ids"]) for each in page.evaluate(PAGES) if each["ids"]]
    assert len(blocks) > 1 and len(in_the_file) > 100
    assert [row for on_page in blocks for *_, rows in on_page for row in rows] == in_the_file


def test_a_line_list_of_dates_is_warned_of_but_not_on_the_students_paper(page, tmp_path):
    said = []
    problems = ["outbreak-file", "care-home-file", "solvent-line-list"]
    path, _ = worksheet_of(tmp_path, problems, versions=1, warn=said.append)
    assert [re.match(r"Problem (\d).*by hand.* \d+ (\w+)\.", each).groups() for each in said] == [
        ("2", "dates"),
        ("3", "rows"),
    ]
    page.goto(path.as_uri())
    assert said[0] in page.inner_text("body")
    page.emulate_media(media="print")
    assert "by hand" not in page.inner_text("body")
    page.emulate_media(media="null")
