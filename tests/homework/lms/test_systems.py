"""What each system's names and exports can hold, beyond the usual."""

import pytest

from epiteach.homework.lms import sender_of
from tests.homework.classroom import BOOK, JANE, KIM, ZED, column, rows

WORKSHEET = """\
Identifier,Full name,Email address,Status,Grade,Maximum Grade,Grade can be changed
Participant 200,Jane Doe,jdoe@example.edu,Submitted for grading,,100.00,Yes
Participant 201,Zed Ray,zray@example.edu,Submitted for grading - 3 days 2 hours late,,100.00,Yes
"""


def folder(name, number):
    return f"{name}_{number}_assignsubmission_file/hw1.ipynb"


@pytest.mark.parametrize(
    ("name", "account", "late"),
    [
        ("name2_LATE_501_9001_hw1.ipynb", "501", True),
        ("two_part_LATE_502_9002_hw1.ipynb", "502", True),
        ("two_part_502_9002_hw_1_2_3.ipynb", "502", False),
        ("doejane_501_9001_work.zip/rayzed_502_9002_hw1.ipynb", "501", False),
        ("all.zip/rayzed_502_9002_hw1.ipynb", "502", False),
        ("LATE_anon_aB3dE_9001_hw1.ipynb", "", True),
        ("hw1_2026_03_05_final.ipynb", "", False),
    ],
)
def test_canvas_names(name, account, late):
    assert (sender_of(name).account, sender_of(name).late) == (account, late)


@pytest.mark.parametrize("name", ["ray2_LATE_4822_2_a.ipynb", "ray_zed_LATE_4822_2_a.ipynb"])
def test_any_canvas_name_keeps_a_classmate_from_getting_the_mark(run, solve, name):
    graded = run({name: solve("00125")})
    assert column(graded) == ["", "", ""]
    assert "named for Ray, Zed" in graded.causes[name]


@pytest.mark.parametrize(
    "names",
    [
        ["doejane_4821_9001_hw1-final.ipynb", "doejane_4821_9002_hw1-draft.ipynb"],
        [f"Jane Doe_200_assignsubmission_file/{name}.ipynb" for name in "ab"],
        [f"1-2 - Jane Doe - {day} brumaire 2025/hw1.ipynb" for day in (5, 6)],
    ],
)
def test_of_files_that_cannot_be_put_in_order_the_fuller_counts_and_is_listed(run, solve, names):
    graded = run({names[0]: solve("00123"), names[1]: solve("00123", _1d=None)})
    assert column(graded) == ["19", "", ""]
    assert f"the fuller was taken. This one counts: {names[0]}" in graded.causes[names[1]]
    assert ("could not be read" in graded.causes[names[1]]) == ("brumaire" in names[0])


def test_a_second_copy_and_a_picture_need_no_look(run, solve):
    files = {JANE: solve("00123"), "doejane_4821_7_a.ipynb": solve("00123")}
    graded = run(files | {"doejane_4821_8_plot.png": b"\x89PNG", "leekim_4823_9_a.pdf": b"%PDF"})
    assert list(graded.causes) == ["leekim_4823_9_a.pdf"]
    assert "4 files given = 1 marked + 1 listed as not counted + 2 passed over" in graded.said


@pytest.mark.parametrize("ids", [("abc123", "xyz456"), ("stu123", "stu456")])
def test_ids_that_look_like_moodles_choose_no_column(run, solve, ids):
    book = "NetID,Name,Section,Homework 1,Midterm,Grade\n{},Jane,A,,71,B+\n{},Zed,A,,88,A\n"
    graded = run({"a.ipynb": solve(ids[0])}, book.format(*ids), id_column="NetID")
    assert (column(graded, "Homework 1"), column(graded, "Grade")) == (["19", ""], ["B+", "A"])


def test_marks_are_scaled_to_moodles_maximum_and_lateness_is_reported(run, solve):
    files = {
        folder("Jane Doe", 200): solve("jdoe"),
        folder("Zed Ray", 201): solve("zray", _1d=None),
    }
    graded = run(files, WORKSHEET)
    assert column(graded, "Grade") == ["100", "84.21"]  # 16 / 19
    assert "scaled from 19 to 100" in graded.said
    assert [(row["total"], row["late"]) for row in rows(graded.out / "grades.csv")] == [
        ("19", ""),
        ("16", "yes"),
    ]
    assert "Zed Ray</bdi> (3 days 2 hours late)" in graded.report
    assert rows(graded.out / "needs-a-look.csv") == []


def test_moodles_maximum_may_be_missing_from_the_first_row(run, solve):
    graded = run({folder("Jane Doe", 200): solve("jdoe")}, WORKSHEET.replace("100.00", "", 1))
    assert column(graded, "Grade") == ["100", ""]


def test_late_canvas_files_are_counted(run, solve):
    late = {
        name.replace("_4", "_LATE_4"): solve(who) for name, who in [(JANE, "00123"), (ZED, "00124")]
    }
    graded = run(late | {KIM: solve("00125")})
    for text in (graded.said, graded.report):
        assert "Handed in late: 2 students" in text


@pytest.mark.parametrize(
    ("book", "marks", "reason"),
    [
        (
            WORKSHEET.replace("100.00,Yes", "100.00,No", 1),
            ["", "100"],
            "cannot be changed: Jane Doe.",
        ),
        (
            WORKSHEET.replace("Maximum Grade", "Scale").replace("100.00", "Pass"),
            ["", ""],
            "on a scale",
        ),
    ],
)
def test_rows_that_moodle_would_skip_are_left_alone(run, solve, book, marks, reason):
    graded = run(
        {folder("Jane Doe", 200): solve("jdoe"), folder("Zed Ray", 201): solve("zray")}, book
    )
    assert column(graded, "Grade") == marks
    assert reason in graded.said
    assert graded.absent == []


def test_unassigned_and_total_rows_are_neither_filled_nor_absent(run, solve):
    book = BOOK.replace("00124,", "00124,N/A").replace("00125,", "00125,n/a") + "Total,,Total,57\n"
    graded = run({JANE: solve("00123"), ZED: solve("00124")}, book)
    assert (column(graded), graded.absent) == (["19", "N/A", "n/a", "57"], [])
    assert "each was not assigned this (N/A): Ray, Zed." in graded.said
    assert "“Total” is not a student" in graded.said


def test_a_student_called_mean_is_a_student(run, solve):
    graded = run({"a.ipynb": solve("7")}, "Last name,First name,Username,Homework 1\nMean,Jo,7,\n")
    assert column(graded, "Homework 1") == ["19"]


@pytest.mark.parametrize(
    ("word", "options"), [("Participant ", {}), ("Teilnehmer/in", {"column": "Grade"})]
)
def test_blind_marking_goes_by_participant_numbers(run, solve, word, options):
    headings = (
        "Identifier,Status,Grade,Maximum Grade,x,y\n"
        if not options
        else "Kennung,Status,Grade,a,b,c\n"
    )
    book = headings + "".join(f"{word}{number},Submitted,,19,,\n" for number in (200, 201))
    files = {
        folder("Participant", 200): solve("a", _1d=None),
        folder("Participant", 201): solve("b"),
    }
    graded = run(files, book, **options)
    assert (column(graded, "Grade"), graded.causes, graded.notes) == (["16", "19"], {}, [])
    assert "Submitted" not in (graded.out / "grades.csv").read_text(encoding="utf-8")


def test_a_groups_number_is_not_taken_for_a_students(run, solve):
    grouped = WORKSHEET.replace("Status", "Group,Status").replace("edu,", "edu,Team A,", 1)
    grouped = grouped.replace("zray@example.edu,", "zray@example.edu,Team B,")
    name = folder("Team A", 201)
    for book in (grouped, WORKSHEET):
        graded = run({name: solve("jdoe")}, book)
        assert column(graded, "Grade") == ["100", ""]
        assert "groups" in graded.said + graded.causes.get(name, "")
        assert column(run({name: solve("typo")}, book), "Grade") == ["", ""]
    assert "not that of a member" in run({name: solve("zray")}, grouped).causes[name]


def test_a_worksheet_from_another_assignment_takes_no_mark(run, solve):
    for typed in ("jdoe", "zray", "typo"):
        graded = run({folder("Jane Doe", 201): solve(typed)}, WORKSHEET)
        assert column(graded, "Grade") == ["", ""]
        assert "another assignment?" in graded.causes[folder("Jane Doe", 201)]


def test_a_changed_surname_still_goes_by_the_number(run, solve):
    assert column(run({folder("Jane Fox", 200): solve("typo")}, WORKSHEET), "Grade") == ["100", ""]


def test_a_student_in_two_sections_gets_both_rows(run, solve):
    graded = run({JANE: solve("00123")}, BOOK + '"Doe, Jane",4821,00123,\n')
    assert (column(graded), graded.causes) == (["19", "", "", "19"], {})


def test_two_students_with_one_id_get_neither_row(run, solve):
    graded = run({"a.ipynb": solve("00123")}, BOOK + '"Fox, Al",4829,00123,\n')
    assert column(graded) == [""] * 4
    assert "two students have it" in graded.causes["a.ipynb"]


@pytest.mark.parametrize("more_columns", ["", ",Status,Bestwertung"])
@pytest.mark.parametrize(
    ("heading", "word"),
    [
        ("ID", "Teilnehmer/in"),
        ("Kennung", "Teilnehmer/in"),
        ("ID", "Участник "),
        ("Id", "Participante"),
    ],
)
def test_swapped_ids_are_held_in_a_worksheet_in_any_language(
    run, solve, heading, word, more_columns
):
    book = f"{heading},Vollständiger Name,E-Mail-Adresse,Bewertung{more_columns}\n"
    book += f"{word}200,Jane Doe,jdoe@example.edu,\n{word}201,Zed Ray,zray@example.edu,\n"
    names = folder("Jane Doe", 200), folder("Zed Ray", 201)
    graded = run({names[0]: solve("zray"), names[1]: solve("jdoe")}, book, column="Bewertung")
    assert column(graded, "Bewertung") == ["", ""]
    assert [doubt.standing for doubt in graded.doubts] == ["held", "held"]
    graded = run({names[0]: solve("jdoe"), names[1]: solve("zray")}, book, column="Bewertung")
    assert (column(graded, "Bewertung"), graded.causes) == (["19", "19"], {})
    assert "not in English" in graded.said and "before you upload feedback files" in graded.said


@pytest.mark.parametrize("heading", ["ID-Nummer", "Matrikelnummer", "学籍番号"])
@pytest.mark.parametrize("addresses", [("", ""), ("jdoe@example.edu", "zray@example.edu")])
def test_ids_under_a_heading_in_any_language_are_checked(run, solve, heading, addresses):
    book = f"ID,Vollständiger Name,{heading},E-Mail-Adresse,Bewertung\n"
    book += f"Teilnehmer/in200,Jane Doe,123,{addresses[0]},\n"
    book += f"Teilnehmer/in201,Zed Ray,124,{addresses[1]},\n"
    jane, zed = folder("Jane Doe", 200), folder("Zed Ray", 201)
    graded = run({jane: solve("00124"), zed: solve("00123")}, book, column="Bewertung")
    assert column(graded, "Bewertung") == ["", ""]
    assert [doubt.standing for doubt in graded.doubts] == ["held", "held"]
    files = {jane: solve("00123"), "emailed.ipynb": solve("00124", _1d=None)}
    graded = run(files, book, column="Bewertung")
    assert (column(graded, "Bewertung"), graded.causes) == (["19", "16"], {})


@pytest.mark.parametrize(
    ("headings", "row"),
    [
        ("LastName,FirstName,ID,SIS User ID", "Doe,Jane,4821,00123"),
        ("lastname,firstname,id,sis user id", "Doe,Jane,4821,00123"),
        ("SIS User ID,Notes,ID,FirstName,LastName", "00123,ill,4821,Jane,Doe"),
    ],
)
def test_every_form_of_canvas_export_gets_the_safe_upload(run, solve, headings, row):
    graded = run({JANE: solve("00123")}, f"{headings},Quiz (7),Homework 1 (88)\n{row},4,\n")
    assert (graded.out / "canvas-upload.csv").read_text().splitlines() == [
        "LastName,FirstName,ID,SIS User ID,Homework 1 (88)",
        "Doe,Jane,4821,00123,19",
    ]
    assert "Import canvas-upload.csv" in graded.said
