"""The smaller decisions in reading a gradebook and writing its copy."""

from types import SimpleNamespace

import pytest

from epiteach.homework.grading.gradebook import Gradebook
from epiteach.homework.grading.gradebook_copy import choose_target, filled
from epiteach.homework.lms import blackboard, sender_of
from tests.homework.classroom import BOOK, JANE, ZED, column

KEY = SimpleNamespace(title="Homework 1: risk: and rate", name="hw1")


@pytest.fixture
def book(tmp_path):
    def book(text, id_column=None):
        (tmp_path / "book.csv").write_text(text, encoding="utf-8")
        return Gradebook(tmp_path / "book.csv", id_column)

    return book


def fill(book, heading=None, mark=9.5):
    target = choose_target(book, KEY, heading)
    return filled(book, target, dict.fromkeys(book.people, mark), 19)


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        ("ID;Homework 1\n1;\n", "1;9,5"),
        ("ID\tHomework 1\n1\t\n", "1\t9.5"),
        ("ID;Quiz;Homework 1\n1;7.5;\n", "1;7.5;9.5"),
        ("ID\tQuiz\tHomework 1\n1\t7,5\t\n", "1\t7,5\t9,5"),
    ],
)
def test_the_decimal_sign_is_the_gradebooks_own_or_suits_its_separator(book, text, cell):
    assert fill(book(text)).content.decode().splitlines()[1] == cell


@pytest.mark.parametrize(("maximum", "mark"), [(19, "9.5"), (20, "10")])
def test_scaling_is_mentioned_only_when_the_maximum_differs(book, maximum, mark):
    copy = fill(book(f"Student,ID,Homework 1 (8)\nPoints Possible,7,{maximum}\nJane,1,\n"))
    assert copy.content.decode().splitlines()[1:] == [
        f"Points Possible,7,{maximum}",
        f"Jane,1,{mark}",
    ]
    assert any("scaled" in fact for fact in copy.facts) == (maximum != 19)


@pytest.mark.parametrize(
    ("maximum", "quiz", "mark"),
    [
        ("1,000.00", "", "600"),
        ("1.000,00", "", "600"),
        ("1\u202f000,00", "", "600"),
        ("1'000.00", "", "600"),
        ("\uff15\uff10\uff0e\uff10", "", "30"),  # 50.0 in full-width characters
        ("1.00E+03", "", "600"),
        ("1,000", "7.5", "600"),
        ("1.000", "7,5", "600"),
        ("100.000", "7.5", "60"),
        ("1.001,00", "", "600,6"),
    ],
)
def test_a_maximum_as_any_country_writes_it(book, maximum, quiz, mark):
    text = f"Student\tID\tQuiz\tHomework 1\nPoints Possible\t\t\t{maximum}\nJane\t1\t{quiz}\t\n"
    assert fill(book(text), mark=0.6 * 19).content.decode().split("\t")[-1] == f"{mark}\n"


@pytest.mark.parametrize(
    "heading",
    [
        "Homework 1 [Total Pts: 1,000 Score] |12",
        "Homework 1 [Total Pts: up to 1 000 Score] |12",
        "Homework 1 Points Grade <Numeric MaxPoints:1,000.00 Weight:10>",
    ],
)
def test_a_maximum_of_a_thousand_in_a_heading(book, heading):
    assert fill(book(f"Username\t{heading}\njdoe\t\n")).content.endswith(b"jdoe\t500\n")


@pytest.mark.parametrize(
    ("maximum", "mark", "note"),
    [
        ("twenty", "19", "is not a number above 0"),
        ("0.00", "19", "is not a number above 0"),
        ('"1,000"', "1000", "was read as 1000"),
    ],
)
def test_a_maximum_that_is_not_plain_is_noted(run, solve, maximum, mark, note):
    text = BOOK.replace("\n", f"\nPoints Possible,,,{maximum}\n", 1)
    graded = run({JANE: solve("00123")}, text)
    assert column(graded)[1] == mark and note in graded.notes[0]


def test_a_row_of_maxima_that_has_lost_its_title_is_noted(run, solve):
    graded = run({JANE: solve("00123")}, BOOK.replace("\n", "\nPunkte,,,50\n", 1))
    assert column(graded)[1] == "19" and "Row 2 of the gradebook has 50" in graded.notes[0]


def test_an_excused_row_does_not_stop_the_same_students_other_row(book):
    copy = fill(book("Student,ID,Homework 1\nJane,1,EX\nJane,1,\n"))
    assert copy.content.decode().splitlines()[1:] == ["Jane,1,EX", "Jane,1,9.5"]


def test_moodles_words_mean_nothing_outside_its_worksheet(book):
    copy = fill(book("Identifier,ID,Grade,Homework 1\nx,1,B,\n"))
    assert copy.content.decode().splitlines()[1] == "x,1,B,9.5"
    assert fill(book("ID,Scale,Homework 1\n1,A to F,\n")).held_up == []


@pytest.mark.parametrize("ids", [("abc1", "abc2", "abc3"), ("1", "2", "3")])
def test_a_wide_gradebook_with_ids_first_is_no_worksheet(book, ids):
    heading = "Username" if ids[0] == "abc1" else "Row"
    text = f"{heading},A,B,C,D,ID\n" + "".join(f"{each},,,,,{each}\n" for each in ids)
    assert book(text).participants is None


def test_a_foreign_worksheet_has_its_names_second(book):
    lines = [f"Teilnehmer/in{n},{name},x,x,,100" for n, name in enumerate(["Jane Doe", "Zed Ray"])]
    found = book("\n".join(["Kennung,Vollständiger Name,A,B,Bewertung,Bestwertung", *lines]))
    assert [person.name for person in found.people] == ["Jane Doe", "Zed Ray"]


def test_a_new_column_suggests_the_nearest_and_takes_brightspaces_form_once(book):
    found = book("OrgDefinedId,Quiz 2,End-of-Line Indicator\n#007,,#\n")
    assert [person.shown for person in found.people] == ["007"]
    assert "To fill 'Quiz 2'" in choose_target(found, KEY, "Quiz 3").note
    for asked in ("Essay", "Essay Points Grade"):
        assert choose_target(found, KEY, asked).heading == "Essay Points Grade"


def test_a_file_named_for_an_id_points_to_that_student_only_outside_a_system(book):
    found = book(BOOK)
    for file, people in ("00124.ipynb", ["00124"]), ("anon_aB3dE_9001_x/00124.ipynb", []):
        assert [each.id for each in found.senders(sender_of(file), file)] == people


def test_a_blackboard_note_is_a_receipt_only_beside_a_file():
    start = "HW1_{}_attempt_2026-03-05-18-12-40".format
    names = [f"{start('jdoe')}.txt", f"{start('jdoe')}_hw1.ipynb", f"{start('zray')}.txt"]
    assert blackboard.receipts(names) == {names[0]}


@pytest.mark.parametrize(
    ("written", "time"),
    [
        ("Nov 26, 2025 933 PM", (2025, 11, 26, 21, 33)),
        ("Jan 2, 2026 1205 AM", (2026, 1, 2, 0, 5)),
        ("2 Jan 2026 1205 PM", (2026, 1, 2, 12, 5)),
    ],
)
def test_brightspace_times(written, time):
    assert sender_of(f"1-2 - Jane Doe - {written}/hw1.ipynb").attempt == time


def test_an_override_finds_its_file_by_name_alone_after_rows_that_name_none(run, solve):
    files = {JANE: solve("00123"), "work/=Odd.ipynb": solve("stranger")}
    graded = run(files, overrides="00123,1a,0,,\n00124,,,'=odd.ipynb,\n")
    assert column(graded) == ["17", "19", ""]


def test_an_exact_file_name_beats_one_that_ends_alike(run, solve):
    files = {"a.ipynb": solve("x"), "old/a.ipynb": solve("y", _1d=None)}
    assert column(run(files, overrides="00124,,,a.ipynb,\n")) == ["", "19", ""]


@pytest.mark.parametrize(("part", "listed"), [("total,5", False), (",", True)])
def test_an_unreadable_file_is_listed_until_its_owner_has_a_total(run, solve, part, listed):
    files = {JANE: solve("00123"), ZED: b"%PDF", "other.pdf": b"%PDF"}
    graded = run(files, overrides=f"00124,{part},{ZED},\n")
    assert (ZED in graded.causes, "other.pdf" in graded.causes) == (listed, True)


@pytest.mark.parametrize(
    ("count", "prefix", "said"), [(5, "x", True), (4, "x", False), (5, "s", False)]
)
def test_a_class_whose_ids_are_all_unknown_gets_one_note(run, solve, count, prefix, said):
    text = "Student,ID,SIS User ID,Homework 1 (88)\n"
    text += "".join(f"Name {n},{500 + n},s{n},\n" for n in range(count))
    graded = run({f"name_{500 + n}_1_a.ipynb": solve(f"{prefix}{n}") for n in range(count)}, text)
    assert column(graded) == ["19"] * count
    assert ("matched by file name alone" in graded.said) == said
    assert len(graded.causes) == (4 if count == 4 else 0)
