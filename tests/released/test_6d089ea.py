"""What worked with release 6d089ea still works. The folder of that name is never edited."""

import json
import runpy
from pathlib import Path

import pytest

from tests.released.frozen import assert_as_recorded, folder_digest

pytestmark = pytest.mark.slow

FROZEN = Path(__file__).with_name("6d089ea")
PROGRAM = runpy.run_path(str(FROZEN / "program.py"))
RECORDED = json.loads((FROZEN / "recorded.json").read_text(encoding="utf-8"))
DIGEST = "4b50c8f232debbe602d2ae7e1f4ec2cd4c5f3486412b11f29c8459403d9a78d6"


@pytest.mark.parametrize("chapter", PROGRAM["CHAPTERS"], ids=lambda chapter: chapter.__name__)
def test_the_program_gets_the_recorded_results(chapter):
    assert_as_recorded(chapter(), RECORDED["chapters"][chapter.__name__])


@pytest.mark.parametrize("name", RECORDED["problems"])
def test_a_problem_keeps_its_parts_and_numbers(name):
    assert PROGRAM["problem_numbers"](name) == RECORDED["problems"][name]


@pytest.mark.parametrize("name", RECORDED["classes"])
def test_regrading_lowers_no_mark(name):
    then, now = RECORDED["classes"][name], PROGRAM["stored_class"](name)
    assert now.keys() == then.keys()
    assert [answer for answer in then if now[answer] < then[answer]] == []


def test_the_frozen_files_are_untouched():
    assert folder_digest(FROZEN) == DIGEST
