"""Marks are earned: nonsense gets no follow-through, and pasted answers are listed."""

import json
import re
from pathlib import Path
from random import Random
from types import SimpleNamespace

import pytest

from epiteach.homework.setting.key import read_key
from epiteach.practice import Choice, Interval, Table, Written, catalogue
from epiteach.practice.question import quantities_in
from tests.homework.classroom import grade_files, page_of_boxes, rows, set_seeded

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[2]
CLASS = [f"s{number}" for number in range(20)]


@pytest.fixture(scope="module", params=["hw1", "hw2", "hw3", "hw4", "hw5"])
def homework(request, tmp_path_factory):
    text = (ROOT / f"exercises/homework/{request.param}.toml").read_text(encoding="utf-8")
    return set_seeded(tmp_path_factory.mktemp(request.param), f"variants = 6\n{text}")


def right_boxes(part):
    if isinstance(part, Choice | Written):
        return [part.answer] if isinstance(part, Choice) else []
    return [" to ".join(f"{x:.6g}" for x in item.truth) for item in quantities_in(part)]


def same_in_every_box(key, student, text):
    return {
        label: [f"{text} to {text}" if isinstance(item, Interval) else text for item in items]
        for label, part in key.parts(student).items()
        if (items := quantities_in(part))
    }


@pytest.mark.parametrize("text", ["1", "0", "2", "100", "0.5", "123"])
def test_one_number_in_every_box_earns_only_where_it_is_the_answer(homework, tmp_path, text):
    key = read_key(homework.key)
    files = {f"{x}.html": page_of_boxes(key, x, same_in_every_box(key, x, text)) for x in CLASS}
    for row in rows(grade_files(homework, tmp_path, files).out / "answers.csv"):
        assert row["verdict"] != "follow-through", row
        part = key.parts(row["student"])[row["part"]]
        if isinstance(part, Table) and float(row["points"]):
            truths = [item.truth[0] for item in quantities_in(part)]
            near = sum(float(text) in (pytest.approx(x, 0.05), x / 100) for x in truths)
            assert float(row["points"]) <= float(row["out of"]) * near / len(truths) + 0.01, row


def test_answers_pasted_from_practice_are_listed_and_right_ones_are_not(homework, tmp_path):
    key, chance, files = read_key(homework.key), Random(1), {}
    for student in CLASS:
        pasted = {}
        for problem in key.problems:
            practice = catalogue.templates()[problem.name].variant(chance.randrange(1, 1000))
            pasted |= zip(problem.labels, map(right_boxes, practice.parts), strict=True)
        files[f"{student}.html"] = page_of_boxes(key, student, pasted)
    own = {label: right_boxes(part) for label, part in key.parts("honest").items()}
    files["honest.html"] = page_of_boxes(key, "honest", own)
    causes = grade_files(homework, tmp_path, files).causes
    assert "honest.html" not in causes
    for student in CLASS:
        assert re.search("other numbers|another ID|No answer earned", causes[f"{student}.html"])
        assert not re.search(r"gave 0 of|\b1 are", causes[f"{student}.html"])


def stored_key(tmp_path, version):
    """The second release's key for hw1, as it is or as if it were new."""
    data = json.loads((ROOT / "tests/released/2754f1c/classes/hw1.key.json").read_bytes())
    (tmp_path / "key.json").write_text(json.dumps(data | {"version": version}), encoding="utf-8")
    return SimpleNamespace(key=tmp_path / "key.json"), read_key(tmp_path / "key.json")


@pytest.mark.parametrize("version", [2, 3])
def test_only_an_older_key_follows_nonsense(tmp_path, version):
    homework, key = stored_key(tmp_path, version)
    files = {"a.html": page_of_boxes(key, "ones", same_in_every_box(key, "ones", "1"))}
    marked = rows(grade_files(homework, tmp_path, files).out / "answers.csv")
    assert any(row["verdict"] == "follow-through" for row in marked) == (version == 2)


@pytest.mark.parametrize("version", [2, 3])
def test_under_an_older_key_a_phrase_that_is_now_read_as_wrong_is_listed(tmp_path, version):
    homework, key = stored_key(tmp_path, version)
    parts = key.parts("s")
    boxes = {label: right_boxes(part) for label, part in parts.items()}
    label = next(x for x, part in parts.items() if getattr(part, "unit", None) and part.unit.exact)
    boxes[label] = [f"{boxes[label][0]} and a half"]
    graded = grade_files(homework, tmp_path, {"a.html": page_of_boxes(key, "s", boxes)})
    assert (f"{label}: " in graded.causes.get("a.html", "")) == (version == 2)
