"""What worked with release 2754f1c still works. The folder of that name is never edited."""

import json
import re
import runpy
import shutil
from pathlib import Path

import pytest

from tests.practice.test_form import Form
from tests.released.frozen import assert_as_recorded, folder_digest

pytestmark = pytest.mark.slow

FROZEN = Path(__file__).with_name("2754f1c")
PROGRAM = runpy.run_path(str(FROZEN / "program.py"))
RECORDED = json.loads((FROZEN / "recorded.json").read_text(encoding="utf-8"))
DIGEST = "d9a65cf2c45017066c6c4cbdb44343550cc08855169adc0713d246c7195a3c50"


@pytest.mark.parametrize("chapter", PROGRAM["CHAPTERS"], ids=lambda chapter: chapter.__name__)
def test_the_program_gets_the_recorded_results(chapter):
    assert_as_recorded(chapter(), RECORDED["chapters"][chapter.__name__])


@pytest.mark.parametrize("name", RECORDED["classes"])
def test_regrading_lowers_no_mark_in_silence(name):
    """Some of the class typed answers, such as "less than 2.87", that the release took as right."""
    then, (now, listed) = RECORDED["classes"][name], PROGRAM["stored_class"](name)
    assert now.keys() == then.keys()
    for answer in (answer for answer in then if now[answer] < then[answer]):
        student, part = answer.split()
        causes = " ".join(cause for who, cause in listed if who == student)
        assert re.search(rf"\b{part}: ", causes), answer
        assert not re.fullmatch(r"s\d+|ones", student), answer  # theirs were read rightly


def test_a_saved_form_opens_as_it_was_left(progress_home):
    shutil.copytree(FROZEN / "forms", progress_home / "forms")
    form = Form("job-stress")
    assert form.texts["rate_exposed"] == ["105 per 10,0"]
    assert form.ticks == {"rate_ratio": "wrong"}
    assert list(form.state["hints"]) == ["rate_ratio"]


def test_the_frozen_files_are_untouched():
    assert folder_digest(FROZEN) == DIGEST
