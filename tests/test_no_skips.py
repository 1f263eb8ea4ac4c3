"""Under .ci/run, a test that cannot run fails."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow

TESTS = """
import pytest

@pytest.fixture
def pyodide():
    pytest.skip("no Pyodide")

@pytest.fixture
def tool():
    pytest.skip("no tool")

def test_needs_pyodide(pyodide): ...

def test_needs_a_tool(tool): ...

@pytest.mark.skipif(True, reason="for another system")
def test_elsewhere(): ...
"""


@pytest.mark.parametrize(
    ("settings", "summary"),
    [
        ([], "4 skipped in"),
        (["EPITEACH_NO_SKIPS"], "1 skipped, 3 errors in"),
        (["EPITEACH_NO_SKIPS", "EPITEACH_PYODIDE_IS_GONE"], "2 skipped, 2 errors in"),
    ],
)
def test_which_skips_are_allowed(tmp_path, settings, summary):
    shutil.copy(Path(__file__).parents[1] / "conftest.py", tmp_path)
    (tmp_path / "test_some.py").write_text(TESTS)
    (tmp_path / "test_module.py").write_text("import pytest\npytest.importorskip('no_such')")
    kept = {name: value for name, value in os.environ.items() if not name.startswith("EPITEACH")}
    run = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "--continue-on-collection-errors"],
        cwd=tmp_path,
        env=kept | dict.fromkeys(settings, "1") | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"},
        capture_output=True,
        text=True,
    )
    assert run.stdout.splitlines()[-1].startswith(summary)
