import random
import re
import shutil
from collections import Counter
from pathlib import Path

import pytest
from typer.testing import CliRunner

from epiteach.cli import app
from epiteach.homework.grading import batch
from tests.homework.classroom import (
    POINTS,
    Notebook,
    grade_files,
    results,
    rows,
    set_seeded,
    with_mistakes,
)

FROZEN = Path(__file__).parents[2] / "released/6d089ea/homework"


def page(graded, name):
    return (graded.out / name).read_text(encoding="utf-8")


def override(tmp_path, *lines):
    (tmp_path / "out").mkdir(exist_ok=True)
    text = "\n".join(["student,part,points,file,numbers,note", *lines])
    (tmp_path / "out/overrides.csv").write_text(text, encoding="utf-8")


@pytest.mark.slow
def test_a_class_of_300_gets_exactly_the_marks_and_mistakes_that_were_planted(homework, tmp_path):
    chance = random.Random(0)
    made = {f"{n:05d}": with_mistakes(homework, f"{n:05d}", chance) for n in range(300)}
    graded = grade_files(homework, tmp_path, {f"{name}.ipynb": made[name][0] for name in made})
    planted = {(name, part): mark for name in made for part, mark in made[name][1].items()}
    found = rows(graded.out / "answers.csv")
    assert {(r["student"], r["part"]): (r["verdict"], r["mistake"]) for r in found} == planted
    for row in rows(graded.out / "grades.csv"):
        right = ("correct", "follow-through")
        due = {part: POINTS[part] * (planted[row["student"], part][0] in right) for part in POINTS}
        assert {part: float(row[part]) for part in POINTS} == due
        assert float(row["total"]) == sum(due.values())
    unreadable = {name for (name, _), (verdict, _) in planted.items() if verdict == "unclear"}
    assert graded.causes.keys() == {f"{name}.ipynb" for name in unreadable}

    report = page(graded, "report.html")
    mistakes = Counter(mistake for _, mistake in planted.values())
    shown = re.search(r"Counting the wrong people<.*?(\d+) students", report, re.DOTALL)
    assert int(shown[1]) == mistakes["well-counted"]
    bands = re.findall(r'scope="row">(\d+)(?: to under (\d+))?.*?</span>(\d+)<', report)
    assert sum(int(count) for *_, count in bands) == 300
    for low, high, count in bands:
        inside = [total for total in graded.totals.values() if int(low) <= total < int(high or 20)]
        assert len(inside) == int(count)
    assert not re.search(r"https?:|<script|<link", report + page(graded, "feedback/00000.html"))


def test_feedback_has_the_mistake_and_a_solution_that_can_be_withheld(solve, grade):
    notebook = solve("a")
    people, sick = notebook.numbers(3)[:2]
    notebook.fill({"3a": 1 - sick / people, "3b": None})
    for solutions in (True, False):
        feedback = page(grade({"a.ipynb": notebook}, solutions=solutions), "feedback/a.html")
        assert "17 out of 19 points" in feedback
        assert "Counting the wrong people.</strong> A risk counts those who fell ill." in feedback
        assert (f"{sick} / {people} = " in feedback) == solutions
        assert "hint" not in feedback


def test_overrides_set_marks_and_survive_regrading(solve, grade, tmp_path):
    handed = {"a.ipynb": solve("007", _1d="no idea"), "b.pdf": b"%PDF"}
    assert "1d:" in grade(handed).causes["a.ipynb"]
    with (tmp_path / "out/overrides.csv").open("a", encoding="utf-8") as file:
        file.write("7,1D,1.5,,,Right <idea>\nB,total,12,b.pdf\nnobody,1a,1\n")
    for _ in range(2):
        graded = grade(handed)
        assert graded.totals == {"007": 17.5, "b": 12}
        assert graded.causes == {
            "": "overrides.csv, row 5 was not used: nobody has no marks from a file."
        }
    assert "Right &lt;idea&gt;" in page(graded, "feedback/007.html")


def test_an_assigned_file_keeps_its_numbers_and_leaves_no_stale_page(solve, grade, tmp_path):
    handed = {
        "x/first.ipynb": solve("typo"),
        "b_1_1_old.ipynb": solve("b"),
        "b_1_2_new.ipynb": solve("b", _1d=77),
    }
    assert grade(handed).totals == {"typo": 19, "b": 16}
    override(tmp_path, "a,,,first.ipynb", "b,,,b_1_1_old.ipynb")
    (tmp_path / "out/feedback/mine.html").touch()
    graded = grade(handed)
    assert (graded.totals, graded.causes) == ({"a": 19, "b": 19}, {})
    pages = {path.name for path in (graded.out / "feedback").iterdir()}
    assert pages == {"a.html", "b.html", "mine.html"}


def test_a_student_who_corrected_their_id_can_be_marked_on_the_first(solve, grade, tmp_path):
    override(tmp_path, "0124,,,,123")
    assert grade({"a.ipynb": solve("0123").sign("0124").run()}).totals == {"0124": 19}


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (["a,9z,1"], "row 2: the part '9z'"),
        (["a,1d,4"], "from 0 to 3"),
        (["a,1d,"], "from 0 to 3"),
        ([",1d,1"], "no student"),
        (["a,1d,1,5"], "row 2"),
        (["a,1d,1", "A,1d,2"], "row 3 sets 1d for a again"),
        (["a,,,a.ipynb", "b,,,a.ipynb"], "second student"),
    ],
)
def test_a_bad_override_names_its_row(solve, grade, tmp_path, lines, cause):
    override(tmp_path, *lines)
    with pytest.raises(ValueError, match=cause):
        grade({"a.ipynb": solve("a")})


def test_overrides_may_have_other_columns_but_not_misspelt_ones(solve, grade, tmp_path):
    mine = tmp_path / "mine.csv"
    mine.write_bytes(b"Checked by,Points,Student,Part\nme,1.5E+00,a,1d\n")
    assert grade({"a.ipynb": solve("a")}, overrides_file=mine).totals == {"a": 17.5}
    mine.write_bytes(b"student,part,points,notes\na,1d,1,Good\n")
    with pytest.raises(ValueError, match=r"'notes'\. Call it 'note'"):
        grade({"a.ipynb": solve("a")}, overrides_file=mine)


def test_the_instructors_own_files_are_never_overwritten(solve, grade, tmp_path):
    (tmp_path / "out").mkdir()
    mine, handed = tmp_path / "out/grades.csv", {"a.ipynb": solve("a")}
    mine.write_bytes(b"Username,hw1\na,\n")
    for options in ({}, {"gradebook": mine}):
        with pytest.raises(ValueError, match="would overwrite"):
            grade(handed, **options)
    assert mine.read_bytes() == b"Username,hw1\na,\n"
    grade(handed, gradebook=mine.rename(tmp_path / "book.csv"))
    with pytest.raises(ValueError, match="would overwrite"):
        grade(handed, gradebook=tmp_path / "out/gradebook-filled.csv")


def test_one_folder_does_not_serve_two_assignments(solve, grade, tmp_path):
    grade({"a.ipynb": solve("a")})
    with pytest.raises(ValueError, match="another assignment's results"):
        grade_files(set_seeded(tmp_path / "other", seed=2), tmp_path, {"a.ipynb": solve("a")})


def test_version_1_files_always_give_the_same_grades(tmp_path):
    """The stored files are never regenerated. 007 lost 1b and 2c, and got 0.5 back."""
    notebook = Notebook(FROZEN / "hw1.ipynb").sign("0042").run()
    assert notebook.numbers(3)[:2] == [875, 67]
    (tmp_path / "in").mkdir()
    (tmp_path / "in/new.ipynb").write_bytes(bytes(notebook.fill(notebook.right_answers())))
    shutil.copy(FROZEN / "submission.ipynb", tmp_path / "in")
    out, changes = tmp_path / "out", FROZEN / "overrides.csv"
    batch.grade(FROZEN / "hw1.key.json", tmp_path / "in", out, overrides_file=changes)
    assert (results(out).totals, results(out).causes) == ({"007": 16.5, "0042": 19}, {})
    picture = re.search(
        r'alt="The number sick.*?base64,(.+?)"', page(results(out), "feedback/007.html")
    )
    assert picture[1] in (FROZEN / "hw1.key.json").read_text(encoding="utf-8")
    found = {r["part"]: r["mistake"] or r["verdict"] for r in rows(out / "answers.csv")[12:]}
    assert found == dict.fromkeys(POINTS, "correct") | {
        "1b": "cases-over-people-as-rate",
        "1d": "follow-through",
        "1e": "follow-through",
        "2c": "fractions-swapped",
    }


def test_the_commands(tmp_path):
    def run(*words):
        result = CliRunner().invoke(app, [*map(str, words), "--out", str(tmp_path)])
        assert result.exit_code == 0, result.exception
        return result.output

    assert "hw1.key.json" in run("homework", "new", FROZEN / "hw1.toml")
    said = run("homework", "grade", FROZEN / "hw1.key.json", FROZEN / "submission.ipynb")
    assert "Reading" in said
    assert "Marked 1 student." in said
    run("worksheet", FROZEN / "hw1.toml", "--versions", 3)
    sheet, answers = (
        (tmp_path / f"hw1.{name}.html").read_text(encoding="utf-8").split("<article ")[1:]
        for name in ("worksheet", "answers")
    )
    stories = [re.search(r"Of (\d+) passengers, (\d+) were", version).groups() for version in sheet]
    assert len(set(stories)) == len(answers) == 3
    for (people, sick), version, key in zip(stories, sheet, answers, strict=True):
        assert f"{sick} / {people} = " in key
        assert f"{sick} / {people}" not in version
    with pytest.raises(AssertionError, match="--force"):
        run("worksheet", FROZEN / "hw1.toml")
