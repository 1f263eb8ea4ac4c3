"""These tests need the extra epiteach[site]. Those that run Python in the browser also need a
folder of Pyodide in EPITEACH_PYODIDE."""

import os
import subprocess
import sys
import warnings
from importlib.util import find_spec

import pytest
from playwright.sync_api import expect, sync_playwright

from epiteach.course.site_python import OFFICIAL
from tests.browser.lab import PATIENCE, find_browser
from tests.site.visitor import browser_with, hosted

PYODIDE = os.environ.get("EPITEACH_PYODIDE")
expect.set_options(timeout=PATIENCE // 2)


def skip_loudly(reason):
    """pytest shows a warning at the end of every run, and a skip's reason only when asked."""
    warnings.warn(reason, stacklevel=1)
    pytest.skip(reason)


@pytest.fixture(scope="session")
def pyodide():
    if not PYODIDE:
        skip_loudly(
            "PYTHON IN THE BROWSER WAS NOT TESTED: EPITEACH_PYODIDE names no folder of Pyodide. "
            ".ci/site fetches one."
        )


@pytest.fixture(scope="session")
def build():
    if not find_spec("jupyterlite_core"):
        skip_loudly('THE SITE WAS NOT TESTED: it needs pip install ".[site]"')

    def build(out, *, local=bool(PYODIDE), checkout=None):
        command = [sys.executable, "-m", "epiteach", "site", "--out", out]
        subprocess.run(command + ["--pyodide", PYODIDE] * local, cwd=checkout, check=True)
        return out

    return build


@pytest.fixture(scope="session")
def site(build, tmp_path_factory):
    """With no Pyodide, it looks for one on its own host and finds none."""
    settings = build(tmp_path_factory.mktemp("site")) / "jupyter-lite.json"
    settings.write_bytes(settings.read_bytes().replace(OFFICIAL.encode(), b"./static/pyodide/"))
    return settings.parent


@pytest.fixture
def host(site):
    with hosted(site) as server:
        yield server


@pytest.fixture
def playwright():
    if not find_browser():
        skip_loudly("THE SITE WAS NOT TESTED: there is no Chromium")
    with sync_playwright() as playwright:
        yield playwright


@pytest.fixture
def browser(playwright, host, tmp_path):
    with browser_with(playwright, tmp_path / "profile", host.address) as browser:
        yield browser


@pytest.fixture
def without_python(host):
    """For a test that needs none: it is quicker, and runs with no folder of Pyodide."""
    host.unreachable.append("static/pyodide/")
