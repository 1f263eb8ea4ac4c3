"""Partial credit, scaling, lateness and rows for the whole class. The homework is worth 19."""

from pathlib import Path

import pytest

from tests.homework.classroom import (
    ASSIGNMENT,
    BOOK,
    JANE,
    ZED,
    Notebook,
    column,
    grade_files,
    rows,
    set_seeded,
)

LATE = JANE.replace("_4821", "_LATE_4821")


def feedback(graded, student="00123"):
    return (graded.out / f"feedback/{student}.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("policy", "points"),
    [
        ("", [0, 0, 0, 0, 0]),
        ("partial_credit = true", [2 * 5 / 6, 0, 0.5, 0.5, 0]),
        ("mistake_credit = 0.5", [0, 1.5, 0, 0, 0]),
        ("mistake_credit = { rr-for-irr = 0.2, well-counted = 0.5 }", [0, 0.6, 0, 0, 0.5]),
    ],
)
def test_partial_credit(tmp_path, policy, points):
    homework = set_seeded(tmp_path, f"version = 2\nvariants = 2\n{policy}\n{ASSIGNMENT}")
    notebook = Notebook(homework.handout).sign("s").run()
    answers, (high, low) = notebook.right_answers(), notebook.numbers(1)[3:5]
    answers["1a"][0][1] += 7
    answers["2a"] = [[answers["2a"][0][0], ...], [3, 4]]
    answers |= {"1d": round(high / low, 4), "3b": [answers["3b"][0], 0.9], "3c": "The well"}
    graded = grade_files(homework, tmp_path, {"s.ipynb": notebook.fill(answers)})
    row = rows(graded.out / "grades.csv")[0]
    got = [float(row[label]) for label in ("1a", "1d", "2a", "3b", "3c")]
    assert got == pytest.approx(points, abs=0.005)
    assert graded.totals["s"] == pytest.approx(10 + sum(points), abs=0.005)
    page = feedback(graded, "s")
    assert page.count("Partial credit, for") == sum(map(bool, points))
    assert ("5 of 6 cells right" in page and "1 of 2 limits right" in page) == ("partial" in policy)


@pytest.mark.parametrize(
    ("policy", "message"),
    [
        ("mistake_credit = 50", "share from 0 to 1"),
        ("mistake_credit = { rr-for-ir = 0.5 }", "'rr-for-ir'. These can: .*rr-for-irr"),
        ('partial_credit = "yes"', "true or false"),
    ],
)
def test_a_bad_policy_names_the_cause(tmp_path, policy, message):
    with pytest.raises(ValueError, match=message):
        set_seeded(tmp_path, f"variants = 1\n{policy}\n{ASSIGNMENT}")


def test_a_late_penalty_is_taken_once_and_can_be_excused(run, solve):
    files = {LATE: solve("00123", _3c=...), ZED: solve("00124")}
    for _ in range(2):
        graded = run(files, late_penalty=10)
        assert column(graded) == ["16.2", "19", ""]
    assert "earned 18. The work was late, so 10% of that" in feedback(graded)
    assert "10% was taken off for 1" in graded.said and "10% was taken off for 1" in graded.report
    graded = run(files, overrides="00123,late\n", late_penalty=10)
    assert column(graded)[0] == "18" and "excused" in feedback(graded)
    assert column(run(files, overrides="00123,total,12\n", late_penalty=10))[0] == "12"
    assert "No late penalty was taken" in run({ZED: files[ZED]}, late_penalty=10).said


@pytest.mark.parametrize("spelling", ["mark late", "Mark Late", "mark-late"])
def test_an_override_marks_work_late(run, solve, spelling):
    files = {"emailed.ipynb": solve("00123"), ZED: solve("00124")}
    graded = run(files, overrides=f"00123,{spelling}\n", late_penalty=10)
    assert (column(graded), graded.notes) == (["17.1", "19", ""], [])
    assert [row["late"] for row in rows(graded.out / "grades.csv")] == ["yes", ""]
    assert "The work was late, so 10%" in feedback(graded)


@pytest.mark.parametrize(
    ("overrides", "marks"),
    [
        ("00124,excuse late", ["17.1", "19"]),
        ("00123,excuse late", ["19", "19"]),
        ("00123,late,excused", ["19", "19"]),
        ("00123,mark late", ["17.1", "19"]),
        ("00124,mark late\n00124,excuse late", ["17.1", "19"]),
        ("*,excuse late\n00124,mark late", ["19", "17.1"]),
        ("*,mark late\n00124,excuse late", ["17.1", "19"]),
    ],
)
def test_rows_about_lateness_together(run, solve, overrides, marks):
    graded = run({LATE: solve("00123"), ZED: solve("00124")}, overrides=overrides, late_penalty=10)
    assert (column(graded)[:2], graded.notes) == (marks, [])


@pytest.mark.parametrize("name", [LATE, "emailed.ipynb"])
def test_late_by_itself_still_excuses_and_says_so(run, solve, name):
    graded = run({name: solve("00123")}, overrides="00123,late\n", late_penalty=10)
    assert column(graded)[0] == "19"
    for text in (graded.said, graded.report):
        assert "row 2 says “late”, which excuses lateness" in text and "“mark late”" in text


def test_the_stored_overrides_of_version_3(solve, grade):
    stored = Path(__file__).with_name("overrides-3") / "overrides.csv"
    files = {LATE: solve("00123"), "emailed.ipynb": solve("00124")}
    graded = grade(files, overrides_file=stored, late_penalty=10)
    assert (graded.totals, graded.causes) == ({"00123": 19, "00124": 17.1}, {})


def test_marks_scale_to_the_column_or_to_what_is_asked(run, solve):
    book = BOOK.replace("\n", "\n    Points Possible,,,38\n", 1)
    files = {JANE: solve("00123", _3c=...)}
    graded = run(files, book)
    assert column(graded)[1] == "36" and "that is 36 out of 38" in feedback(graded)
    graded = run(files, book, out_of=9.5)
    assert column(graded)[1] == "9" and "that is 9 out of 9.5" in feedback(graded)
    assert "out of 38, but its marks are out of 9.5" in graded.said
    row = rows(run(files, None, out_of=95).out / "grades.csv")[0]
    assert (row["total"], row["out of"]) == ("90", "95")


def test_one_row_settles_a_part_for_the_class(run, solve):
    files = {JANE: solve("00123", _1d=...), ZED: solve("00124", _1d=...)}
    graded = run(files, overrides="*,1d,3\n00124,1d,1\n")
    assert column(graded) == ["19", "17", ""]
    assert "Your instructor set this mark" in feedback(graded)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"overrides": "*,total,19\n"}, "a row for everyone"),
        ({"overrides": "all,1d,1\n*,1d,2\n"}, "for everyone again"),
        ({"overrides": "00123,late,5\n"}, "leave its points blank"),
        ({"overrides": "00123,mark late,5\n"}, "--late-penalty sets the cost"),
        ({"overrides": "00123,two days late\n"}, "must be one of .*mark late, excuse late"),
        ({"late_penalty": 110}, "from 0 to 100"),
        ({"out_of": 0}, "perfect homework"),
    ],
)
def test_refusals(run, solve, options, message):
    with pytest.raises(ValueError, match=message):
        run({JANE: solve("00123")}, **options)
