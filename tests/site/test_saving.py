"""What a student types is stored, and the bar says "saved" of nothing else."""

import json
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.lab import NOTEBOOK
from tests.browser.widgets import form
from tests.site.visitor import Visitor, text_of

pytestmark = pytest.mark.slow
LESSON = "exercises/12-prevalence-and-mortality.ipynb"
RELEASED = Path(__file__).parents[1] / "released/2754f1c/browser-storage.json"
ADD = f"source => {{ {NOTEBOOK}.model.sharedModel.addCell({{cell_type: 'code', source}}) }}"
# A write now waits until the test calls `release`, as it might on a slow phone.
HOLD_WRITES = """() => {
    const files = jupyterapp.serviceManager.contents, save = files.save.bind(files)
    const released = new Promise(resolve => window.release = resolve)
    files.save = async (...all) => {
        const saved = await save(...all)
        window.isHeld = true
        await released
        return saved
    }
}"""
FILL_STORAGE = """() => {
    const put = IDBObjectStore.prototype.put
    window.makeRoom = () => { IDBObjectStore.prototype.put = put }
    IDBObjectStore.prototype.put = () => { throw new DOMException("Full", "QuotaExceededError") }
}"""
LOAD_STORAGE = """({database, version, stores}) => new Promise(resolve => {
    const opening = indexedDB.open(database, version)
    opening.onupgradeneeded = () => {
        for (const [name, items] of Object.entries(stores)) {
            const store = opening.result.createObjectStore(name)
            for (const [key, value] of Object.entries(items)) store.put(value, key)
        }
    }
    opening.onsuccess = () => resolve(opening.result.close())
})"""


def wait_until_stored(visitor, words):
    visitor.wait_for(lambda: words in visitor.stored(LESSON))


def dialogs(visitor):
    return visitor.page.locator(".jp-Dialog")


@pytest.mark.usefixtures("without_python")
def test_slow_saves_that_overlap_ask_nothing_and_lose_nothing(browser, host):
    visitor = Visitor(browser, host.address)
    page = visitor.page
    visitor.show(LESSON)
    visitor.slow_down(4)
    page.evaluate(HOLD_WRITES)
    page.evaluate(ADD, "before_the_save")
    page.wait_for_function("window.isHeld")
    page.evaluate("dispatchEvent(new Event('blur'))")  # which asks for a second save
    page.evaluate("release()")
    page.wait_for_function(f"!{NOTEBOOK}.model.dirty")

    page.evaluate("window.isHeld = false")
    page.evaluate(HOLD_WRITES)
    page.evaluate(ADD, "before_the_next")
    page.wait_for_function("window.isHeld")
    page.evaluate(ADD, "during_the_save")
    page.evaluate("release()")
    wait_until_stored(visitor, "during_the_save")

    page.wait_for_function(f"!{NOTEBOOK}.model.dirty")
    page.evaluate("() => { window.plainFetch = fetch; window.fetch = () => new Promise(() => {}) }")
    page.evaluate(ADD, "with_a_stalled_network")
    page.wait_for_function(f"!{NOTEBOOK}.model.dirty")
    page.evaluate("() => { window.fetch = plainFetch }")
    assert "with_a_stalled_network" in visitor.stored(LESSON)

    page.evaluate(f"{NOTEBOOK}.context._contentsModel.last_modified = '2020-01-01T00:00:00Z'")
    page.evaluate(ADD, "with_a_stale_time")
    wait_until_stored(visitor, "with_a_stale_time")

    visitor.command("docmanager:open", {"path": "lessons/glossary.md", "factory": "Editor"})
    page.locator(".jp-FileEditor .cm-line").first.click()
    page.keyboard.type("mine")
    visitor.wait_for(lambda: "mine" in visitor.stored("lessons/glossary.md")[:40])
    expect(dialogs(visitor)).to_have_count(0)


@pytest.mark.usefixtures("without_python")
def test_a_real_change_from_elsewhere_is_never_overwritten_unasked(browser, host):
    visitor = Visitor(browser, host.address)
    visitor.show(LESSON)
    visitor.save()
    script = """async path => {
        const files = jupyterapp.serviceManager.contents
        const file = structuredClone(await files.get(path, {content: true}))
        file.content.cells[0].source = "from_elsewhere"
        const last_modified = new Date(Date.now() + 1).toISOString()
        await (await files._defaultDrive.storage).setItem(path, {...file, last_modified})
    }"""
    visitor.page.wait_for_function(f"!{NOTEBOOK}.model.dirty")
    visitor.page.evaluate(script, LESSON)
    visitor.page.evaluate(ADD, "from_here")
    dialogs(visitor).get_by_role("button", name="Cancel").click()
    expect(visitor.bar).to_contain_text("NOT saved")
    assert "from_elsewhere" in visitor.stored(LESSON)
    visitor.choose("File", "Save Notebook")
    dialogs(visitor).get_by_role("button", name="Overwrite").click()
    wait_until_stored(visitor, "from_here")
    expect(visitor.bar).not_to_contain_text("NOT saved")


@pytest.mark.usefixtures("pyodide")
def test_the_bar_says_saved_only_of_what_is_stored(browser, host):
    visitor = Visitor(browser, host.address)
    page = visitor.page
    page.add_init_script("navigator.storage.persist = async () => false")
    visitor.open(LESSON)
    expect(visitor.bar).to_contain_text("may erase it")
    visitor.slow_down(4)
    for number in range(2):
        page.evaluate(ADD, f"edit_{number}")
        assert "is saved" not in visitor.bar.inner_text() or f"edit_{number}" in visitor.stored(
            LESSON
        )
        expect(visitor.bar).to_contain_text("Your work is saved")
        assert f"edit_{number}" in visitor.stored(LESSON)
    visitor.slow_down(1)

    page.evaluate(FILL_STORAGE)
    assert "OSError" in visitor.python('open("notes.txt", "w")')[0]["ename"]
    expect(visitor.bar).to_contain_text("NOT saved")
    page.evaluate("makeRoom()")
    dialogs(visitor).get_by_role("button").last.click()
    visitor.save()
    assert "notes.txt" in visitor.stored(LESSON)
    expect(visitor.bar).to_contain_text("could not store your progress")


def with_released_storage(browser, host):
    visitor, sample = Visitor(browser, host.address), json.loads(RELEASED.read_bytes())
    visitor.page.goto(f"{host.address}package.json")
    visitor.page.evaluate(LOAD_STORAGE, sample)
    return visitor, sample


@pytest.mark.usefixtures("without_python")
def test_a_notebook_that_the_second_release_stored_opens_whole(browser, host):
    visitor, sample = with_released_storage(browser, host)
    visitor.show(name := "exercises/01-risk-and-rate.ipynb")
    cells = sample["stores"]["files"][name]["content"]["cells"]
    assert [cell["source"] for cell in visitor.cells()] == [cell["source"] for cell in cells]
    settings = json.loads(visitor.page.locator("#jupyter-config-data").text_content())
    assert settings["contentsStorageName"] == sample["database"]


@pytest.mark.usefixtures("pyodide")
def test_progress_and_a_form_that_the_second_release_stored_are_whole(browser, host):
    visitor, _ = with_released_storage(browser, host)
    visitor.open("exercises/01-risk-and-rate.ipynb")
    assert text_of(visitor.python("print(et.progress().mistakes['rr-for-irr'])")) == "1\n"
    visitor.python('et.problem("two-schools")')
    expect(form(visitor)).to_contain_text("✓ Correct.")
    expect(form(visitor).get_by_role("textbox").nth(1)).to_have_value("about 12")


@pytest.mark.usefixtures("pyodide")
def test_awkward_files_load_into_the_browser_with_their_bytes(browser, host, tmp_path):
    files = {
        "Week 1: notes.txt": b"notes",
        "100% sure.txt": b"sure",
        "v1.2/excel.csv": b"\xef\xbb\xbfa,b",
        "latin.csv": b"caf\xe9",
        "empty.json": b"",
    }
    with zipfile.ZipFile(tmp_path / "epiteach-work.zip", "w") as archive:
        archive.writestr("epiteach.json", '{"version": 1}')
        for name, content in files.items():
            archive.writestr(f"files/{name}", content)
    visitor = Visitor(browser, host.address)
    visitor.page.add_init_script("navigator.storage.persist = async () => true")
    visitor.open("lessons/my-work.ipynb")
    assert "may erase it" not in visitor.bar.inner_text()
    visitor.upload(tmp_path / "epiteach-work.zip")
    said = text_of(visitor.python("et.load_work()"))
    assert "NOT" not in said and "loaded as 100_ sure.txt" in said
    names = ["Week 1: notes.txt", "100_ sure.txt", "v1_2/excel.csv", "latin.csv", "empty.json"]
    code = f"from pathlib import Path\nprint([Path('..', x).read_bytes() for x in {names}])"
    assert text_of(visitor.python(code)) == f"{list(files.values())}\n"
    assert "6 files of your own" in text_of(visitor.python("et.save_work()"))  # with this notebook

    visitor.page.evaluate("jupyterapp.serviceManager.contents.delete('lessons/epiteach-work.zip')")
    assert "There is no epiteach-work.zip" in text_of(visitor.python("et.load_work()"))
