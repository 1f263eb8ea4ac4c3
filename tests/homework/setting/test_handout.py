import base64
import json
import re
import zlib
from collections import Counter

import nbformat
import pytest

from epiteach.homework.setting.assignment import draw_key
from epiteach.homework.setting.handout import set_homework
from epiteach.homework.setting.key import read_key
from tests.homework.classroom import ASSIGNMENT, MIME, POINTS, Notebook

ONE = '[[problem]]\nname = "job-stress"\n'


def test_the_handout_is_a_small_valid_notebook_with_its_data_folded_away(homework):
    notebook = nbformat.read(homework.handout, as_version=4)
    nbformat.validate(notebook)
    assert homework.handout.stat().st_size < 30_000
    assert notebook.cells[1].metadata.jupyter.source_hidden
    assert len(notebook.cells[1].source.splitlines()) == 4


def test_the_handout_holds_no_answer_formula_mistake_or_seed(homework):
    setup = Notebook(homework.handout).cell("homework.load")["source"]
    text = zlib.decompress(base64.b64decode(setup.split('"')[-2])).decode()
    fields = set(re.findall(r'"(\w+)":', text))
    question = {"story", "credit", "chart", "data", "parts"}
    question |= {"kind", "prompt", "options", "rows", "columns"}
    unit = {"unit", "cells", "label", "scale", "time", "exact"}
    chart = {"description", "lines", "x", "y", "style", "group", "log_x", "y_names"}
    chart |= {"x_label", "y_label", "x_ticks", "y_ticks"}
    assert fields == {"version", "problems", "points", "variants"} | question | unit | chart
    everything = text + homework.handout.read_text(encoding="utf-8")
    for secret in [
        *read_key(homework.key).misconceptions,
        "job-stress",
        "rate_exposed",
        "variant ",
    ]:
        assert secret not in everything


def test_each_setting_draws_other_numbers(tmp_path):
    (tmp_path / "a.toml").write_text(f"variants = 5\n{ONE}", encoding="utf-8")
    first, second = (draw_key(tmp_path / "a.toml") for _ in range(2))
    assert first.id != second.id
    assert first.problems[0].variants != second.problems[0].variants


def test_students_seldom_share_all_their_numbers(homework):
    key = read_key(homework.key)
    stories = Counter(
        tuple(key.variant(problem, f"s{n}").story for problem in key.problems) for n in range(300)
    )
    assert len(stories) >= 297
    assert key.points == POINTS


def test_case_and_spaces_in_the_id_change_nothing(homework):
    seen = [
        Notebook(homework.handout).sign(name).run() for name in ("ab12", " AB\u00a012 ", "ab13")
    ]
    assert seen[0].numbers(1) == seen[1].numbers(1) != seen[2].numbers(1)


def test_a_blank_handout_runs_and_asks_for_the_id(homework):
    notebook = Notebook(homework.handout).run()
    for call in ("hw.student(", "hw.question(1)", "hw.summary("):
        assert "Type your student ID" in notebook.shown(call)
    assert notebook.shown("1a") == "1a is not answered yet."


@pytest.mark.parametrize(
    ("label", "code", "said"),
    [
        ("2b", "0.25", "2b is recorded as 0.25"),
        ("2b", '"25%"', "2b is recorded as 0.25"),
        ("2b", "30 / 120", "2b is recorded as 0.25"),
        ("2b", "25", "If you mean a percentage"),
        ("2b", "0,33", "2b is recorded as 0.33"),
        ("2b", "print", "2b could not be read"),
        ("1b", '"1,050"', "1,050 per 10,000 person-years or 1.05 per 10,000 person-years"),
        ("1b", "et.rate(cases=5, person_time=1000)", "as 50 per 10,000 person-years"),
        ("2a", "[[1, 2], [3, 4]]", "as 1; 2; 3; 4"),
        ("2a", "[[1, 2], [3, ...]]", "No supplement, No high score: this cell is empty"),
        ("2a", "[[1, 2], [3, 23,750]]", "as 1; 2; 3; 23,750"),
        ("2a", "[[1, 2], [3]]", "takes 4 numbers"),
        ("3b", "0.1, 0.2", "as 0.1 to 0.2"),
        ("3c", '"b"', "as B. The"),
        ("3c", '"Z"', 'from "A" to "C"'),
    ],
)
def test_an_answer_shows_how_it_was_read(homework, label, code, said):
    notebook = Notebook(homework.handout).sign("ab12").run()
    assert said in notebook.run(notebook.type(label, code)).shown(label)
    record = notebook.cell(label)["outputs"][0]["data"][MIME]
    assert all(isinstance(value, str) for value in record.values())


def test_the_summary_lists_what_is_missing_and_survives_a_restart(solve):
    notebook = solve("ab12", _1c=None, _2d="dunno")
    notebook.restart()
    summary = notebook.run().shown("hw.summary(")
    assert "10 of 12 parts. Not answered: 1c. Could not be read: 2d." in summary
    assert "Save the notebook" in summary


def test_a_student_who_changes_id_is_warned(solve):
    assert "You answered as ab12 before" in solve("ab12").sign("cd34").run().shown("hw.student(")


def test_a_key_is_not_overwritten_unasked_and_never_lost(tmp_path):
    (tmp_path / "a.toml").write_text(f"variants = 2\n{ONE}", encoding="utf-8")
    *_, key = set_homework(tmp_path / "a.toml", tmp_path)
    first = key.read_bytes()
    with pytest.raises(ValueError, match=r"a\.key\.json exists.*--force"):
        set_homework(tmp_path / "a.toml", tmp_path)
    assert key.read_bytes() == first
    set_homework(tmp_path / "a.toml", tmp_path, force=True)
    assert (tmp_path / "old-1-a.key.json").read_bytes() == first != key.read_bytes()


@pytest.mark.parametrize(
    ("encoding", "end"), [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\r")]
)
def test_an_assignment_saved_by_notepad(tmp_path, encoding, end):
    text = "variants = 2\n" + ASSIGNMENT.replace("Homework 1", "Épidémiologie")
    (tmp_path / "a.toml").write_bytes(text.replace("\n", end).encode(encoding))
    key = draw_key(tmp_path / "a.toml")
    assert (key.title, key.points) == ("Épidémiologie", POINTS)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "list 1 to 50 problems"),
        ("title = “A”", "straight quotes"),
        (f"version = 3\n{ONE}", "newer"),
        (f'version = "one"\n{ONE}', "write version = 2"),
        (f"variants = 0\n{ONE}", "variants must be"),
        ('[problem]\nname = "job-stress"', r"\[\[problem\]\]"),
        ('[[problem]]\nname = "jobstress"', "problem 1: .*Did you mean 'job-stress'"),
        (f"{ONE}point = 3", "'point' is not a setting"),
        (f"{ONE}points = [1, 2]", "each of its 5 parts"),
        (f"{ONE}points = nan", "points must be"),
        (f"{ONE}points = -1", "points must be"),
        (f'{ONE}file = "gone.py"', "no problem file"),
    ],
)
def test_a_bad_assignment_names_the_cause(tmp_path, text, cause):
    (tmp_path / "a.toml").write_text(text, encoding="utf-8")
    with pytest.raises(ValueError, match=rf"a\.toml: .*{cause}"):
        set_homework(tmp_path / "a.toml", tmp_path / "out")
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format": ""}, "not a homework key"),
        ({"version": 4}, "newer"),
        ({"problems": [{}]}, "damaged"),
    ],
)
def test_a_bad_key_names_the_cause(homework, tmp_path, change, cause):
    text = json.dumps(json.loads(homework.key.read_bytes()) | change)
    (tmp_path / "key.json").write_text(text, encoding="utf-8")
    with pytest.raises(ValueError, match=cause):
        read_key(tmp_path / "key.json")


@pytest.mark.parametrize("version", ['"1"', "1.0"])
def test_numbers_in_quotes_are_numbers(tmp_path, version):
    text = f'version = {version}\nvariants = "2"\n[[problem]]\nname = "job-stress"\npoints = "7.5"'
    (tmp_path / "a.toml").write_text(text, encoding="utf-8")
    key = draw_key(tmp_path / "a.toml")
    assert (key.total, len(key.problems[0].variants)) == (7.5, 2)
