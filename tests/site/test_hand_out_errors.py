"""The browser's kernel reports an error in its own way, and Run All must still get past it."""

import pytest

from tests.homework.classroom import set_seeded
from tests.site.visitor import Visitor

pytestmark = pytest.mark.slow
TYPED = {
    r"hw.student(\"\")": "hw.student(00123)",
    r"\"1b\", ...)": r"\"1b\", mine / 2)",
    r"\"1c\", ...)": r"\"1c\", exp(0.405))",
    r"hw.answer(\"1d\", ...)": r"ratio = 2.5; hw.answer(\"1d\", ratio)",
}


def test_an_error_wipes_no_later_answer(browser, host, tmp_path):
    handout = set_seeded(tmp_path / "set", 'variants = 1\n[[problem]]\nname = "job-stress"').handout
    text = handout.read_text(encoding="utf-8")
    for blank, typed in TYPED.items():
        text = text.replace(blank, typed)
    handout.write_text(text, encoding="utf-8")
    visitor = Visitor(browser, host.address)
    visitor.open("lessons/00-start-here.ipynb")
    visitor.upload(handout)
    visitor.open("lessons/hw1.ipynb")
    visitor.run_all()
    visitor.wait_for(lambda: visitor.cells()[-1]["outputs"])
    shown = str([cell.get("outputs") for cell in visitor.cells()])
    for words in ("NameError", "1c is recorded as 1.4993", "1d is recorded as 2.5"):
        assert words in shown
    assert "00123 has answered 2 of 5" in shown and "stopped at an error: 1b." in shown
