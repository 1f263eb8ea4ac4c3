"""Under Pyodide, with its older libraries, the notebooks say what they say when installed."""

import json
from pathlib import Path

import pytest

from epiteach.discovery import lesson_titles, notebook_name
from tests.browser.lab import NOTEBOOK
from tests.site.visitor import Visitor

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("pyodide")]
ROOT = Path(__file__).parents[2]
RUN = f"""async code => {{
    const outputs = []
    const future = {NOTEBOOK}.sessionContext.session.kernel.requestExecute({{code}})
    future.onIOPub = message => outputs.push(message.content)
    await future.done
    return outputs
}}"""


def said(outputs):
    """The lines that a cell shows. Pyodide's kernel sends what is printed in pieces."""
    text = ""
    for output in outputs:
        shown = output.get("evalue") or output.get("data", {}).get("text/plain")
        text += f"\n{''.join(shown)}\n" if shown else "".join(output.get("text", ""))
    return [line for line in text.splitlines() if line]


def code_cells(path):
    cells = json.loads((ROOT / path).read_bytes())["cells"]
    return [cell for cell in cells if cell["cell_type"] == "code"]


def differences(visitor, site, path):
    """Run a notebook's cells. After one that the site has no statsmodels for, the rest may fail."""
    found, lacking = [], False
    for cell in code_cells(path):
        outputs = visitor.page.evaluate(RUN, "".join(cell["source"]))
        if "built without statsmodels" in str(outputs):
            lacking = not any(site.rglob("statsmodels-*"))
        if said(outputs) == said(cell["outputs"]):
            continue
        if lacking:
            print(f"NOT TRIED, for want of statsmodels: {path}: {cell['source'][0].strip()}")
        else:
            found.append((path, cell["source"][0], said(outputs), said(cell["outputs"])))
    return found


@pytest.mark.parametrize("lesson", lesson_titles(), ids="lesson{:02d}".format)
def test_a_lesson_and_its_solutions_give_their_stored_text(browser, host, site, lesson):
    visitor, name = Visitor(browser, host.address), notebook_name(lesson)
    visitor.open(f"lessons/{name}")
    found = differences(visitor, site, f"lessons/{name}")
    found += differences(visitor, site, f"solutions/{name}") if lesson else []
    assert found == []
