"""Whose work a file is, and what the instructor is told when that is in doubt."""

import hashlib
import itertools
import json

import pytest
from typer.testing import CliRunner

from epiteach.cli import app
from tests.homework.classroom import (
    ASSIGNMENT,
    BOOK,
    JANE,
    KIM,
    ZED,
    column,
    grade_files,
    rows,
    set_seeded,
    solved,
)


def renamed(notebook, name, *, restart=True):
    if restart:
        notebook.restart()
    return notebook.sign(name).run()


@pytest.mark.parametrize("restart", [False, True])
def test_a_suspect_mark_is_held_back_and_announced_first(run, solve, restart):
    files = {JANE: solve("00123"), ZED: renamed(solve("00123"), "00124", restart=restart)}
    files |= {f"{number}.pdf": b"%PDF" for number in range(40)}  # enough to fold the list away
    graded = run(files)
    assert column(graded) == ["19", "", ""]
    assert 0 < graded.totals["00124"] < 19
    for text in (graded.said, graded.report.partition("<h2>")[0]):
        assert "check before you upload" in text.lower()
        assert f"Ray, Zed (00124), {graded.totals['00124']:g} point" in text
        assert "This mark is in grades.csv, but held back from the gradebook" in text
    assert graded.doubts[0].file == ZED
    assert "This mark is in grades.csv." in run(files, book=None).said


@pytest.mark.parametrize("restart", [False, True])
@pytest.mark.parametrize(
    ("row", "mark"), [("00124,total,0,,", "0"), ("00124,,,,00142", "19"), ("124,,,,142", "19")]
)
def test_an_override_settles_a_suspect_mark_even_without_its_zeros(run, solve, restart, row, mark):
    graded = run({ZED: renamed(solve("00142"), "00124", restart=restart)}, overrides=row)
    assert column(graded) == ["", mark, ""]
    assert "before you upload" not in (graded.said + graded.report).lower()


def test_a_copy_of_imperfect_work_is_caught(run, solve):
    source = solve("00123", _2b=0.911, _2c=0.922, _2d=0.933, _3a=0.944)
    assert "fit another ID's" in run({ZED: renamed(source, "00124")}).causes[ZED]


@pytest.mark.parametrize("book", [BOOK, BOOK.replace(",00", ".0,00")])
@pytest.mark.parametrize("folder", ["", "hw_2026_03_05/"])
def test_a_mark_that_is_held_back_is_not_called_counted(run, solve, book, folder):
    graded = run({folder + JANE: solve("00123"), folder + ZED: solve("00125")}, book)
    assert column(graded) == ["19", "", ""]
    assert "1 file (0 not counted, 1 held back from the gradebook)" in graded.said
    assert ">Held back</a>" in graded.report
    assert rows(graded.out / "needs-a-look.csv")[0]["counted"] == "held"


def test_a_file_from_outside_the_gradebook_is_listed_and_displaces_nobody(run, solve):
    stranger = "foxal_4999_9_a.ipynb"
    files = {JANE: solve("00123"), ZED: solve("00124"), stranger: solve("00125", _1d=None)}
    graded = run(files)
    assert "the file is named for foxal" in graded.causes[stranger]
    assert column(graded) == ["19", "19", ""]
    assert column(run(files | {KIM: solve("00125")})) == ["19", "19", "19"]


def test_with_no_gradebook_a_later_file_from_someone_else_displaces_nobody(run, solve):
    name = "HW1_{}_attempt_2026-03-0{}-18-12-40_a.ipynb".format
    files = {name("jdoe", 1): solve("jdoe"), name("zray", 2): solve("jdoe", _1d=None)}
    assert run(files, book=None).totals == {"jdoe": 19}


def test_namesakes_are_told_apart_by_id_but_cannot_pass_for_a_third_student(run, solve):
    book = BOOK.replace("Ray, Zed", "Doe, Jane")
    name = "{}-5678 - Jane Doe - Nov 26, 2025 933 PM/a.ipynb".format
    files = {name(1): solve("00123"), name(2): solve("00124"), name(3): solve("00125")}
    assert list(run(files, book).causes) == [name(3)]


def test_file_names_that_cannot_be_checked_are_mentioned(run, solve):
    graded = run({JANE: solve("00123")}, "SIS User ID,Homework 1 (88)\n00123,\n")
    assert column(graded) == ["19"]
    assert "names match nobody in the gradebook" in graded.said


def test_a_file_with_no_id_is_marked_on_the_id_that_the_gradebook_spells(run, solve):
    nameless = solve("00123").sign("").clear()
    graded = run({"x.ipynb": nameless}, overrides="123,,,x.ipynb,\n124,total,5,,\n")
    assert graded.totals == {"00123": 19, "00124": 5}


def test_a_part_override_for_a_student_with_no_file_is_not_lost_in_silence(run, solve):
    graded = run({JANE: solve("00123")}, overrides="00124,total,5,,\n00124,1b,1,,\n")
    assert "row 3 was not used" in graded.said


def test_a_guessed_code_page_is_mentioned(run, solve, tmp_path):
    files = {JANE: solve("00123")}
    book = BOOK.replace("Ray, Zed", "Иванова, Мария")
    assert "book.csv is not UTF-8" in run(files, book, encoding="cp1251").said
    assert "not UTF-8" not in run(files, BOOK.replace("Zed", "Zoë"), encoding="cp1252").said
    assignment = tmp_path / "a.toml"
    text = 'title = "Задание"\nvariants = 2\n[[problem]]\nname = "job-stress"\n'
    assignment.write_text(text, encoding="cp1251")
    for command in (["homework", "new"], ["worksheet"]):
        said = CliRunner().invoke(app, [*command, str(assignment), "--out", str(tmp_path)]).output
        assert "a.toml is not UTF-8" in said


def test_the_column_is_named_and_only_real_marks_count_as_replaced(run, solve):
    book = BOOK.replace("00123,", "00123,Needs Grading").replace("00124,", "00124,3")
    said = run({JANE: solve("00123"), ZED: solve("00124")}, book).said
    assert "in its column 'Homework 1 (88)'" in said
    assert "replaces 1 earlier mark." in said


def test_a_mended_typo_in_the_id_is_no_cause_for_a_look(run, solve):
    notebook = solve("00132").sign("00123").run()
    graded = run({JANE: notebook.fill(notebook.right_answers())})
    assert (column(graded), graded.causes) == (["19", "", ""], {})


def test_a_classmates_id_is_held_even_if_the_work_was_done_again(run, solve):
    notebook = solve("00125").sign("00123").run()
    graded = run({JANE: notebook.fill(notebook.right_answers())})
    assert column(graded) == ["", "", ""]
    assert "changed from 00125 to 00123" in graded.causes[JANE]


def spelling_with_the_numbers_of(homework, classmate, form):
    """Search as a student could, by the rule in the manual."""
    key = json.loads(homework.key.read_bytes())

    def picks(student):
        for number, problem in enumerate(key["problems"], start=1):
            digest = hashlib.sha256(f"{key['id']}/{number}/{student}".encode()).digest()
            yield int.from_bytes(digest[:8], "big") % len(problem["variants"])

    wanted = list(picks(classmate))
    return next(
        name for name in map(form, itertools.count(1)) if all(map(int.__eq__, picks(name), wanted))
    )


@pytest.mark.parametrize(
    "form",
    ["00124@{}".format, "00124@u{}.edu".format, "zed{}".format],
    ids=["@", "address", "unknown"],
)
def test_a_spelling_that_picks_a_classmates_numbers_is_held(run, solve, homework, form):
    name = spelling_with_the_numbers_of(homework, "00123", form)
    graded = run({JANE: solve("00123"), ZED: solve(name)})
    assert column(graded) == ["19", "", ""]
    assert "gives the numbers of 00123 in 3 of 3 problems" in graded.causes[ZED]


def test_leading_zeros_that_pick_a_classmates_numbers_are_held(tmp_path):
    small = set_seeded(tmp_path, "variants = 2\n" + ASSIGNMENT)
    name = spelling_with_the_numbers_of(small, "00123", lambda zeros: "0" * (zeros + 2) + "124")
    (tmp_path / "book.csv").write_text(BOOK)
    files = {JANE: solved(small, "00123"), ZED: solved(small, name)}
    assert (
        "gives the numbers of"
        in grade_files(small, tmp_path, files, gradebook=tmp_path / "book.csv").causes[ZED]
    )


@pytest.mark.parametrize(
    ("typed", "mark"), [("124", "19"), ("00124@example.edu", "19"), ("00124@77", "")]
)
def test_an_innocent_spelling_goes_in_unlisted(run, solve, typed, mark):
    graded = run({JANE: solve("00123"), ZED: solve(typed)})
    assert (column(graded), ZED in graded.causes) == (["19", mark, ""], not mark)


def test_a_classmates_id_under_ones_own_name_is_held_even_if_few_names_are_known(run, solve):
    files = {ZED: solve("00125"), "x_1_1_a.ipynb": solve("00123")}
    assert column(run(files))[2] == ""


@pytest.mark.parametrize("overrides", ["", f"00123,,,{JANE},\n"])
def test_two_students_who_typed_one_unknown_id_are_told_of_unless_settled(run, solve, overrides):
    graded = run({JANE: solve("me"), ZED: solve("me")}, overrides=overrides)
    told = [name for name, cause in graded.causes.items() if "2 students typed the ID me" in cause]
    assert sorted(told) == ([ZED] if overrides else [JANE, ZED])


def test_a_name_that_matches_nobody_is_held_when_half_the_class_do_match(run, solve):
    graded = run({JANE: solve("00123"), "other_9_1_a.ipynb": solve("00124")})
    assert column(graded) == ["19", "", ""]
    assert graded.causes["other_9_1_a.ipynb"].endswith("Its mark is not in the gradebook.")


def test_a_file_given_to_someone_outside_the_gradebook_does_not_go_by_its_name(run, solve):
    assert column(run({JANE: solve("00123")}, overrides=f"guest,,,{JANE},\n")) == ["", "", ""]


def test_overrides_that_cannot_be_used_say_why(run, solve):
    files = {"one/a.ipynb": solve("00123"), "two/a.ipynb": solve("00124")}
    changes = "00125,,,a.ipynb,\n00125,,,b.ipynb,\nguest,total,3,,\nnobody,,,,00123\n"
    said = run(files, overrides=changes).said
    assert "more than one file is called 'a.ipynb'" in said
    assert "no file is called 'b.ipynb'" in said
    assert "guest is not in the gradebook" in said
    assert "nobody has no marks" in said
    assert "00125 has no marks" not in said


def test_a_broken_second_notebook_is_no_mere_extra(run, solve):
    broken = "doejane_4821_0_B.IPYNB"
    assert list(run({JANE: solve("00123"), broken: b"{"}).causes) == [broken]


@pytest.mark.parametrize(
    ("typed", "overrides", "why", "numbers"),
    [
        ("00132", "", "00132, is not in the class list", "00132"),
        ("00132", f"00123,,,{JANE}", "chose the file “doejane_4821_1_a.ipynb”", "00132"),
        ("00123", f"00123,,,{JANE}", "chose the file", "00123"),
        ("00123", "00123,,,,00777", "Your instructor chose to mark", "00777"),
        ("", f"00123,,,{JANE}", "The file has no ID", "00123"),
    ],
)
def test_feedback_says_whose_numbers_were_used_and_why(run, solve, typed, overrides, why, numbers):
    notebook = solve(typed) if typed else solve("00123").sign("").clear()
    out = run({JANE: notebook, ZED: solve("00124")}, overrides=overrides).out
    page = (out / "feedback/00123.html").read_text(encoding="utf-8")
    assert why in page and f"the numbers for ID {numbers}" in page
    assert "numbers for ID" not in (out / "feedback/00124.html").read_text(encoding="utf-8")
