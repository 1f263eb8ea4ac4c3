"""A hand-out in real JupyterLab: fill it in, save it, hand it in, and grade it."""

import io
import random
import subprocess
import sys
import zipfile

import nbformat
import pytest
from PIL import Image
from playwright.sync_api import expect, sync_playwright

from epiteach.homework.setting.worksheet import write_worksheet
from tests.browser.lab import NOTEBOOK, PATIENCE, find_browser, running_lab, violations
from tests.browser.web_page import fill_in
from tests.homework.classroom import (
    BOOK,
    WITH_WRITING,
    grade_files,
    numbers_in,
    results,
    rows,
    set_seeded,
    solved,
    with_mistakes,
    worked_out,
    zipped,
)

pytestmark = pytest.mark.slow

expect.set_options(timeout=PATIENCE // 3)
POLICY = "version = 2\nvariants = 3\npartial_credit = true\n"
JANE, ZED = "doejane_4821_1_my homework (1).ipynb", "rayzed_LATE_4822_2_hw1-00124.html"
ERRORS = '[data-mime-type$="jupyter.stderr"], [data-mime-type$="jupyter.error"]'


def go_to(lab, call):
    """Bring the code cell that holds `call` into view, and return it."""
    lab.page.evaluate(
        f"""async call => {{
            const notebook = {NOTEBOOK}.content
            notebook.activeCellIndex = notebook.widgets.findIndex(
                cell => cell.model.sharedModel.getSource().includes(call))
            await notebook.scrollToItem(notebook.activeCellIndex, "center")
        }}""",
        call,
    )
    return lab.notebook.locator(".jp-Cell.jp-mod-active")


def output(lab, call):
    return go_to(lab, call).locator(".jp-OutputArea")


def story(lab, number):
    shown = output(lab, f"hw.question({number})")
    expect(shown).to_contain_text(f"{number}a.", use_inner_text=True)
    return shown.inner_text()


def type_in(lab, call, code, *, run=True):
    go_to(lab, call).locator(".cm-content").click()
    lab.page.keyboard.press("ControlOrMeta+a")
    lab.page.keyboard.insert_text(code)
    if run:
        lab.command("notebook:run-cell")
    return output(lab, call)


def answer(lab, label, code, **options):
    return type_in(lab, f'hw.answer("{label}"', f'hw.answer("{label}", {code})', **options)


def test_one_student_by_notebook_and_one_by_web_page_through_to_their_feedback(tmp_path):
    homework = set_seeded(tmp_path, POLICY + WITH_WRITING, charts=True)
    with running_lab(width=1024, height=900) as lab:
        saved = lab.folder / "my homework (1).ipynb"
        saved.write_bytes(homework.handout.read_bytes())
        lab.open(saved.name)
        expect(lab.notebook.locator(".jp-InputPlaceholder")).to_contain_text("holds the questions")
        lab.run_all()
        expect(output(lab, "hw.summary(")).to_contain_text("Type your student ID")
        expect(lab.notebook.locator(ERRORS)).to_have_count(0)

        type_in(lab, "hw.student(", 'hw.student(" 00123 ")', run=False)
        lab.run_all()
        stories = [story(lab, number) for number in (1, 2, 3)]
        expect(lab.notebook.get_by_alt_text("The number sick rises")).to_be_visible()
        right = worked_out([numbers_in(story) for story in stories], stories[2])

        type_in(lab, "hw.data(", "data4 = hw.data(4)", run=True)
        right |= {"4b": "Some of the pupils <b>fell</b> ill after the lunch."}
        expect(answer(lab, "4a", '(data4["ill"] == "yes").mean()')).to_contain_text(
            "recorded as 0."
        )
        for typed, read in [("0,33", "0.33"), ("34%", "0.34"), ("2^(-2)", "0.25")]:
            expect(answer(lab, "2b", typed)).to_contain_text(f"2b is recorded as {read}")
        expect(lab.notebook.locator(ERRORS)).to_have_count(0)
        expect(answer(lab, "2b", "mine")).to_contain_text("run the cell that sets it")
        expect(type_in(lab, "hw.summary(", "hw.summary()")).to_contain_text("answered 1 of 14")
        for label, value in (right | {"1d": 1 / right["1d"]}).items():
            expect(answer(lab, label, repr(value))).to_contain_text(f"{label} is recorded as")
        lab.save()
        lab.stop_kernel()

        lab.open(saved.name)
        expect(output(lab, 'hw.answer("1b"')).to_contain_text("1b is recorded as")
        lab.run_all()
        expect(output(lab, "hw.summary(")).to_contain_text("00123 has answered 14 of 14 parts")
        answer(lab, "3a", 0.99, run=False)
        lab.save()
        files = {JANE: saved.read_bytes()}
        assert lab.outside_requests == []

        with lab.page.context.browser.new_context() as context:
            page = context.new_page()
            files[ZED] = fill_in(
                page, homework.page, " 00124", "A <i>quarter</i> fell ill in a week."
            )
            book, out = tmp_path / "canvas.csv", tmp_path / "out"
            book.write_text(BOOK, encoding="utf-8")
            archive = zipped(tmp_path / "submissions.zip", files)
            command = [sys.executable, "-m", "epiteach", "homework", "grade", homework.key, archive]
            command += [
                "--out",
                out,
                "--gradebook",
                book,
                "--late-penalty",
                "10%",
                "--out-of",
                "50",
            ]
            assert "STILL TO MARK: 2" in subprocess.check_output(command, text=True)
            assert (out / "gradebook-filled.csv").read_text(encoding="utf-8") == BOOK
            mark_by_keyboard(page, out)

    subprocess.run(command, check=True)
    # Of 25, Jane loses 3 for 1d, 1 for 3a and 2 for her words. Zed loses a tenth for lateness.
    assert [row["Homework 1 (88)"] for row in rows(out / "canvas-upload.csv")] == ["38", "45"]
    assert results(out).causes == {"": "In the gradebook, but given no mark."}
    assert "groups-swapped" in (out / "answers.csv").read_text(encoding="utf-8")
    with zipfile.ZipFile(out / "feedback.zip") as back:
        assert back.namelist() == [JANE, ZED]
        assert "Say when." in nbformat.reads(back.read(JANE).decode(), 4).cells[0].source
        assert b"that is 45 out of 50" in back.read(ZED)


def mark_by_keyboard(page, out):
    page.goto((out / "mark-4b.html").as_uri())
    expect(page.locator("#words")).to_have_text(
        "Some of the pupils <b>fell</b> ill after the lunch."
    )
    expect(page.locator("#others")).to_contain_text("✓")
    page.keyboard.press("Enter")
    expect(page.get_by_role("status")).to_contain_text("Press 0 if it meets none")
    page.keyboard.type("1cSay when.\n")
    expect(page.locator("#count")).to_have_text("1 of 2 marked")
    page.on("dialog", lambda dialog: dialog.accept())
    page.reload()
    expect(page.locator("#whose")).to_contain_text("00124: not marked yet")
    with page.expect_download() as saving:
        page.keyboard.type("a\ns")
    saving.value.save_as(out / saving.value.suggested_filename)


def test_the_pages_that_homework_writes_pass_axe_and_fit_a_phone(tmp_path):
    homework, chance = set_seeded(tmp_path, POLICY + WITH_WRITING), random.Random(3)
    files = {
        f"a_LATE_{n}_{n}_hw.ipynb": with_mistakes(homework, f"s{n}", chance)[0] for n in range(6)
    }
    files["a_0_0_hw.ipynb"] = solved(homework, "s", _4b="It is a sentence, at any rate.")
    out = grade_files(homework, tmp_path, files | {"b.pdf": b"%PDF", ".DS_Store": b""}).out
    pages = [out / "report.html", out / "mark-4b.html", *sorted(out.glob("feedback/*"))[:2]]
    pages += write_worksheet(tmp_path / "hw1.toml", tmp_path, versions=1)
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=find_browser()).new_page(bypass_csp=True)
        for path in pages:
            page.goto(path.as_uri())
            page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
            assert violations(page) == [], path.name
        page.set_viewport_size({"width": 360, "height": 740})
        for path in pages[:4]:
            page.goto(path.as_uri())
            page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
            assert page.evaluate("document.documentElement.scrollWidth") <= 360, path.name
        page.goto((out / "mark-4b.html").as_uri())
        expect(page.locator("#count")).to_have_text("0 of 1 marked")
        assert middle_of_the_bar(page) == (255, 255, 255)
        page.keyboard.type("a\n")
        expect(page.locator("#count")).to_have_text("1 of 1 marked")
        assert middle_of_the_bar(page) == (0, 158, 115)


def middle_of_the_bar(page):
    picture = Image.open(io.BytesIO(page.locator("#progress").screenshot())).convert("RGB")
    return picture.getpixel((picture.width // 2, picture.height // 2))
