"""Settings for the unit tests and the notebooks alike."""

import os
import tempfile
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_configure(config):
    config.option.nbval_sanitize_with = str(Path(__file__).parent / "tests" / "nbval.cfg")
    # Notebook kernels inherit this, so the tests never touch anyone's real progress.
    home = tempfile.TemporaryDirectory()
    config.add_cleanup(home.cleanup)
    os.environ["EPITEACH_HOME"] = home.name


@pytest.fixture(autouse=True)
def progress_home(tmp_path, monkeypatch):
    """Each unit test starts with no progress."""
    monkeypatch.setenv("EPITEACH_HOME", str(tmp_path / "progress"))
    return tmp_path / "progress"


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Long files go first, so that no core is left to finish one alone."""
    for item in items:
        if item.path.suffix == ".ipynb":
            item.add_marker("slow")
    slow = {item.path for item in items if item.get_closest_marker("slow")}
    items.sort(key=lambda item: (item.path not in slow, item.path.suffix == ".ipynb"))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    """A skip is allowed if the test is marked for it, or our test copy of Pyodide has vanished."""
    report = yield
    gone = os.environ.get("EPITEACH_PYODIDE_IS_GONE")
    excused = gone and "pyodide" in getattr(item, "fixturenames", ())
    for_other_system = any(mark.args[0] for mark in item.iter_markers("skipif"))
    tagged_cell = item.path.suffix == ".ipynb" and item.options["skip"]
    if not (excused or for_other_system or tagged_cell or hasattr(report, "wasxfail")):
        forbid_skip(report)
    return report


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    report = yield
    forbid_skip(report)
    return report


def forbid_skip(report):
    """.ci/run installs all that the tests need, so there a test that could not run fails."""
    if report.skipped and os.environ.get("EPITEACH_NO_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"This could not run, and EPITEACH_NO_SKIPS is set. {report.longrepr[-1]}"
