"""Serve a built site under a sub-path, and visit it in Chromium with no other host in reach."""

import gzip
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import quote

from playwright.sync_api import expect

from tests.browser.lab import NOTEBOOK, PATIENCE, Lab, find_browser

SUB_PATH = "/some/where"


class Host(SimpleHTTPRequestHandler):
    """Like GitHub Pages: no special headers, and a file may be cached for ten minutes."""

    def translate_path(self, path):
        inside = path.startswith(f"{SUB_PATH}/")
        return super().translate_path(path.removeprefix(SUB_PATH) if inside else "/nothing")

    def send_head(self):
        if any(name in self.path for name in self.server.unreachable):
            self.close_connection = True  # with no reply, which a browser could cache
            return None
        return super().send_head()

    def end_headers(self):
        self.send_header("Cache-Control", "max-age=600")
        super().end_headers()

    def log_request(self, code="-", size="-"):
        if code == 200 and self.command == "GET":
            self.server.sent.append(Path(self.translate_path(self.path)))

    def log_message(self, *_):
        pass


@contextmanager
def hosted(folder):
    """The server has the site's `address`, each file it has `sent`, and `unreachable` names."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Host, directory=folder)) as server:
        server.sent, server.address = [], f"http://127.0.0.1:{server.server_port}{SUB_PATH}/"
        server.unreachable = []
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


def compressed_size(files):
    return sum(len(gzip.compress(file.read_bytes(), 6)) for file in files if file.is_file())


@contextmanager
def browser_with(playwright, profile, address):
    """A browser that keeps its cache and storage in `profile`. No other host can be found."""
    rules = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
    options = {"executable_path": find_browser(), "viewport": {"width": 1280, "height": 800}}
    with playwright.chromium.launch_persistent_context(profile, args=rules, **options) as browser:
        asked = []
        browser.on("request", lambda request: asked.append(request.url))
        yield browser
    origin = address.removesuffix(f"{SUB_PATH}/")
    assert [url for url in asked if url.startswith("http") and not url.startswith(origin)] == []


class Visitor(Lab):
    """One tab. Routing its requests, as Lab does, would turn the browser's cache off."""

    def __init__(self, browser, address):
        self.page, self.address = browser.new_page(), address
        self.page.set_default_timeout(PATIENCE)
        self.page.on("dialog", lambda dialog: dialog.accept())
        self.devtools = browser.new_cdp_session(self.page)

    @property
    def bar(self):
        return self.page.locator("#et-edition")

    def open(self, path):
        self.show(path)
        self.wait_until_idle()

    def show(self, path):
        """Follow a link to a notebook, and do not wait for Python."""
        self.page.goto(f"{self.address}lab/index.html?path={quote(path)}")
        self.page.wait_for_function(f"path => {_SHOWN}?.context?.path === path", arg=path)
        self.page.wait_for_function(f"{_SHOWN}.context.isReady")

    def slow_down(self, times):
        self.devtools.send("Emulation.setCPUThrottlingRate", {"rate": times})

    def stored(self, path):
        """The text of a file, as the browser's storage has it."""
        script = "path => jupyterapp.serviceManager.contents.get(path, {content: true})"
        return str(self.page.evaluate(script, path)["content"])

    def wait_until_idle(self):
        self.page.wait_for_function(f"{_SHOWN}?.sessionContext?.session?.kernel")
        self.page.wait_for_timeout(250)  # until the bar has looked at this kernel
        expect(self.bar).to_contain_text("Your work is saved", timeout=PATIENCE)
        super().wait_until_idle()

    def cells(self):
        return self.page.evaluate(f"{NOTEBOOK}.model.toJSON().cells")

    def python(self, code):
        """Run this in a new last cell, and return its outputs."""
        script = f"""source => {{
            const notebook = {NOTEBOOK}.content
            notebook.model.sharedModel.addCell({{cell_type: "code", source}})
            notebook.activeCellIndex = notebook.widgets.length - 1
        }}"""
        self.page.evaluate(script, code)
        # Awaiting the command itself would wait for ever on a kernel that hangs.
        self.page.evaluate(
            "() => { window.ran = false;"
            " jupyterapp.commands.execute('notebook:run-cell').then(() => window.ran = true) }"
        )
        self.page.wait_for_function("window.ran")
        return self.cells()[-1]["outputs"]

    def choose(self, menu, item):
        self.page.locator(".lm-MenuBar").get_by_text(menu, exact=True).click()
        self.page.locator(".lm-Menu").get_by_text(item, exact=True).click()

    def upload(self, file):
        self.command("filebrowser:activate")
        with self.page.expect_file_chooser() as choosing:
            self.page.get_by_role("button", name="Upload Files").click()
        choosing.value.set_files(file)
        expect(
            self.page.locator(".jp-DirListing").get_by_text(file.name, exact=True)
        ).to_be_visible()


def text_of(outputs):
    return "".join("".join(each.get("text") or each["data"]["text/plain"]) for each in outputs)


_SHOWN = "window.jupyterapp?.shell.currentWidget"
