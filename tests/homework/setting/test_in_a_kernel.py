"""A hand-out in a real kernel, which is sent its cells as JupyterLab's Run All sends them."""

import json
import math

import pytest
from jupyter_client.manager import start_new_kernel

from tests.homework.classroom import WITH_WRITING, Notebook, set_seeded

PATIENCE = 180  # seconds: a limit for a stuck run
EFFICACY = '\n[[problem]]\nname = "ear-infection-claim"\n'  # 5a is asked for in %


@pytest.fixture(scope="module")
def homework(tmp_path_factory):
    return set_seeded(tmp_path_factory.mktemp("kernel"), f"variants = 2\n{WITH_WRITING}{EFFICACY}")


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("IPYTHONDIR", str(tmp_path_factory.mktemp("ipython")))
        manager, client = start_new_kernel(startup_timeout=PATIENCE)
    yield client
    client.stop_channels()
    manager.shutdown_kernel(now=True)


class InKernel(Notebook):
    def __init__(self, handout, client):
        super().__init__(handout)
        self.client, self.deleted = client, []
        # The questions' charts are slow to draw.
        self.cells[:] = [cell for cell in self.cells if "hw.question(" not in cell["source"]]

    def run(self, *cells):
        """Clear the cells and send them all at once. After an error, the kernel skips the rest."""
        waiting = {}
        for cell in cells or [cell for cell in self.cells if cell["cell_type"] == "code"]:
            content = {"code": cell["source"], "silent": False, "stop_on_error": True}
            details = {"cellId": cell["id"], "deletedCells": self.deleted}
            request = self.client.session.msg("execute_request", content, metadata=details)
            self.client.shell_channel.send(request)
            waiting[request["msg_id"]], cell["outputs"], self.deleted = cell, [], []
        while waiting:
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            request, content = message["parent_header"].get("msg_id"), message["content"]
            if request in waiting and content.get("execution_state") == "idle":
                del waiting[request]
            elif request in waiting and message["msg_type"] == "display_data":
                waiting[request]["outputs"].append({"output_type": "display_data", **content})
            elif request in waiting and message["msg_type"] == "error":
                waiting[request]["outputs"].append({"data": {"text/plain": content["ename"]}})
        return self

    def add_before(self, label, code):
        cell = {"cell_type": "code", "id": f"mine-{len(self.cells)}", "source": code}
        self.cells.insert(self.cells.index(self.cell(label)), cell)
        return cell

    def said(self, label, code):
        return self.run(self.type(label, code)).shown(label)

    def summary(self):
        return self.run(self.cell("hw.summary(")).shown("hw.summary(")


@pytest.fixture
def notebook(homework, client):
    notebook = InKernel(homework.handout, client)
    notebook.run({"id": "reset", "source": "%reset -f"})
    return notebook.sign("ab12").run()


@pytest.mark.parametrize(
    ("label", "code", "value"),
    [
        ("1d", "exp(0.405)", "1.4993"),
        ("1d", "EXP(0.405)", "1.4993"),
        ("1d", "math.exp(0.405)", "1.4993"),
        ("1d", "np.exp(0.405)", "1.4993"),
        ("1d", "e**0.405", "1.4993"),
        ("1d", "ln(12) / sqrt(4)", "1.24245"),
        ("1d", "RR = 2.87", "2.87"),
        ("1d", "value=2.87", "2.87"),
        ("1d", "RR is 2.87", "2.87"),
        ("1d", "2.87 (p<0.05)", "2.87"),
        ("1d", "rate_ratio = 2.87", "2.87"),
        ("5a", "27% reduction", "27%"),
        ("3b", "CI(0.12, 0.34)", "0.12 to 0.34"),
        ("3b", "0.12 < risk < 0.34", "0.12 to 0.34"),
        ("1d", "twelve", "12"),
        ("1d", "twenty-one", "21"),
        ("1b", "0.0105/year", "105 per 10,000 person-years"),
        ("3b", "[exp(-2), exp(-1)]", "0.135335 to 0.367879"),
        ("2a", "[[sqrt(144), 11], [13, 14]]", "12; 11; 13; 14"),
        # A second figure is asked for only where one figure was typed.
        ("2b", "0.70", "0.7"),
        ("2b", "28 / 40", "0.7"),
        ("2b", '"80%"', "0.8"),
        ("3b", "[0.20, 0.70]", "0.2 to 0.7"),
        ("1b", "80", "80 per 10,000 person-years"),
        ("5a", "40", "40%"),
        ("5a", "(3.3-1)/3.3", "69.697% (from the proportion 0.69697)"),
    ],
)
def test_what_the_web_page_accepts_works_in_a_cell(notebook, label, code, value):
    assert notebook.said(label, code) == f"{label} is recorded as {value}"


@pytest.mark.parametrize(
    ("label", "code"),
    [("2b", "0.7"), ("2b", '"0.7"'), ("2b", "round(0.68, 1)"), ("1d", "3"), ("3b", "[0.2, 0.71]")],
)
def test_one_figure_is_still_warned_of(notebook, label, code):
    assert "at least two significant figures" in notebook.said(label, code)


def test_the_students_own_variables_come_first(notebook):
    notebook.add_before("1a", "exp, ten, years, b = 40, 2.5, 4, 0.405")
    notebook.run()
    for code, value in [("exp / 16", 2.5), ("ten", 2.5), ("10 / years", 2.5), ("exp(0)+1.5", 2.5)]:
        assert notebook.said("1d", code) == f"1d is recorded as {value}"
    assert notebook.said("1d", "sqrt(b)") == f"1d is recorded as {math.sqrt(0.405):.6g}"


@pytest.mark.parametrize("code", ["1 - risk", "100(risk)", "x1", "exp(b) - 1", "round(mine, 2)"])
def test_a_sum_with_a_variable_that_has_no_value_records_nothing(notebook, code):
    assert notebook.said("1d", code).startswith("NameError\nNot recorded: 1d.")


@pytest.mark.parametrize("typed", ["00123", "“00123”", "ab12", "jo.lee@uni.edu"])
def test_an_id_needs_no_quotes(notebook, typed):
    cell = notebook.cell("hw.student(")
    cell["source"] = f"hw.student({typed})"
    assert f" {typed.strip('“”')}." in notebook.run(cell).shown("hw.student(")


def test_a_second_call_on_the_line_is_kept(notebook):
    said = notebook.said("2b", '0,25); hw.answer("2c", 0.35')
    assert said == "2b is recorded as 0.25\n2c is recorded as 0.35"


@pytest.mark.parametrize("error", ["1 / 0", "this is not Python", "raise KeyboardInterrupt"])
def test_an_error_wipes_no_later_answer(notebook, homework, grade, error):
    right = Notebook(homework.handout).sign("ab12").run().right_answers()
    notebook.add_before("1a", error)
    notebook.type("1c", "mine")
    notebook.add_before("1d", f"ratio = {right['1d']}")
    notebook.type("1d", "ratio")
    notebook.type("1e", right["1e"])
    summary = notebook.run().shown("hw.summary(")
    assert "ab12 has answered 2 of" in summary and "A cell of your own stopped" in summary
    assert "Not recorded, because Python stopped at an error: 1c." in summary
    assert "Python works out 1d, so" in summary
    assert grade({"a.ipynb": json.dumps(notebook.data).encode()}).totals == {"ab12": 4}


def test_the_summary_forgets_an_answer_that_its_cell_no_longer_holds(notebook):
    for label in ("1b", "1c", "1d", "1e"):
        notebook.said(label, "1.5")
    assert "answered 4 of" in notebook.summary()
    overwritten, deleted, as_text = (notebook.cell(label) for label in ("1b", "1c", "1d"))
    overwritten["source"] = "x = 1.5"
    assert "Not answered: 1a, 1b, 2a" in notebook.run(overwritten).summary()
    notebook.cells.remove(deleted)
    notebook.deleted = [deleted["id"]]
    assert "Not answered: 1a, 1b, 1c, 2a" in notebook.summary()
    as_text.update(cell_type="markdown", source="")
    assert "Not answered: 1a, 1b, 1c, 1d, 2a" in notebook.run().summary()


def test_the_summary_names_a_written_answer_that_was_cut(notebook):
    assert "Only the first 2,000" in notebook.said("4b", repr("many words " * 200))
    assert "Too long, so the end is not recorded: 4b." in notebook.summary()
