"""Python in the browser starts, or the bar says that it did not and what to do."""

import pytest
from playwright.sync_api import expect

from epiteach.discovery import notebook_name
from tests.browser.lab import NOTEBOOK
from tests.site.visitor import Visitor, text_of

pytestmark = pytest.mark.slow
THIRD, FOURTH = (f"lessons/{notebook_name(lesson)}" for lesson in (3, 4))
START = f"""code => {{
    const future = {NOTEBOOK}.sessionContext.session.kernel.requestExecute({{code}})
    window.said ??= []
    future.onIOPub = ({{content}}) => (content.text ?? content.evalue)?.trim()
        && said.push(content.text ?? content.evalue)
}}"""
# Each Python waits for the other, and then both use the drive at once.
READ_OFTEN = """
from pathlib import Path
from time import sleep
Path("{mine}.txt").write_text("{mine}")
while not Path("{other}.txt").exists():
    sleep(0.2)
print(str({{Path("{mine}.txt").read_text() for _ in range(10)}}))
"""


@pytest.mark.usefixtures("pyodide")
def test_two_notebooks_in_one_tab_both_work(browser, host):
    visitor = Visitor(browser, host.address)
    page = visitor.page
    visitor.show(THIRD)
    for path, mine, other in [(FOURTH, "four", "three"), (THIRD, "three", "four")]:
        visitor.command("docmanager:open", {"path": path})
        page.wait_for_function(f"path => {NOTEBOOK}.context.path === path", arg=path)
        visitor.wait_until_idle()
        page.evaluate(START, READ_OFTEN.format(mine=mine, other=other))
    visitor.slow_down(4)
    page.wait_for_function("said.length === 2")
    assert sorted(page.evaluate("said")) == ["{'four'}", "{'three'}"]

    visitor.slow_down(1)
    page.evaluate(START, "print(input('Name?'))")
    page.evaluate(f"""() => {{
        const {{kernel}} = {NOTEBOOK}.sessionContext.session
        kernel.anyMessage.connect((_, {{msg}}) => msg.header.msg_type === "input_request"
            && kernel.sendInputReply({{status: "ok", value: "Ana"}}, msg.header))
    }}""")
    page.wait_for_function("said.includes('Ana')")


@pytest.mark.usefixtures("pyodide")
def test_a_dead_python_is_reported_and_can_be_started_again(browser, host):
    visitor = Visitor(browser, host.address)
    visitor.open("lessons/my-work.ipynb")
    for death in ("import os; os.abort()", "import js; js.close()"):
        visitor.page.evaluate(START, death)
        expect(visitor.bar).to_contain_text("Python has stopped. Reload the page")
        visitor.page.evaluate(f"() => {{ {NOTEBOOK}.sessionContext.restartKernel() }}")
        visitor.wait_until_idle()
        assert text_of(visitor.python("print(et.risk(cases=1, people=4).value)")) == "0.25\n"


@pytest.mark.usefixtures("pyodide")
def test_a_python_that_lacks_a_part_is_never_called_ready(browser, host):
    visitor = Visitor(browser, host.address)
    for part in ("pyodide.asm.wasm", "epiteach-0-", "/anywidget-"):
        host.unreachable[:] = [part]
        visitor.devtools.send("Network.clearBrowserCache")
        visitor.show("lessons/my-work.ipynb")
        expect(visitor.bar).not_to_contain_text("Python is loading")
        assert "Python could not start. Check your connection" in visitor.bar.inner_text(), part


@pytest.mark.usefixtures("without_python")
def test_with_no_python_a_lesson_can_be_read_on_a_phone_and_downloaded(browser, host):
    visitor = Visitor(browser, host.address)
    page = visitor.page
    page.set_viewport_size({"width": 390, "height": 800})
    visitor.slow_down(2)
    visitor.show(THIRD)
    expect(visitor.bar).to_contain_text("Python could not start")
    expect(page.locator(".jp-BreadCrumbs").first).to_contain_text("lessons")
    assert visitor.notebook.bounding_box()["width"] > 300

    visitor.command("filebrowser:activate")
    page.locator(".jp-DirListing-item", has_text="04-").dblclick()
    expect(page.locator(".jp-DirListing").first).to_be_hidden()
    page.set_viewport_size({"width": 1280, "height": 800})
    with page.expect_download() as saving:
        visitor.choose("File", "Download")
    assert saving.value.suggested_filename.endswith(notebook_name(4))
