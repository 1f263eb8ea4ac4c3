"""Written answers wait for a person, and the web page's file is graded like a notebook."""

import hashlib
import json
import re
import zipfile
from pathlib import Path

import pytest

from epiteach.homework.grading import batch
from epiteach.homework.setting.key import read_key
from tests.homework.classroom import (
    JANE,
    KIM,
    WITH_WRITING,
    ZED,
    Notebook,
    column,
    rows,
    set_seeded,
    zipped,
)

WORDS = "About a quarter of the pupils (they're the lunch-goers) fell ill."


@pytest.fixture(scope="module")
def homework(tmp_path_factory):
    """As in the other tests, and then 4a for 2 points and the written 4b for 4."""
    return set_seeded(tmp_path_factory.mktemp("written"), f"variants = 3\n{WITH_WRITING}")


def to_mark(graded):
    page = (graded.out / "mark-4b.html").read_text(encoding="utf-8")
    return json.loads(re.search(r'id="marking">(.*?)</script>', page)[1])


def give(graded, points, name="marks-4b.json", time=1, **changes):
    """Save a file as the marking page does."""
    page = to_mark(graded)
    mark = {"points": points, "ticks": [True, False], "note": "When? <b>", "time": time}
    marks = {answer["code"]: mark for answer in page["answers"]}
    (graded.out / name).write_text(json.dumps(page["saved"] | {"marks": marks} | changes))


def test_a_total_waits_for_its_written_part_and_the_mark_survives(run, solve):
    files = {JANE: solve("00123", _4b=WORDS), ZED: solve("00124")}
    graded = run(files)
    assert column(graded) == ["", "19", ""] and [p.id for p in graded.absent] == ["00125"]
    assert [row["total"] for row in rows(graded.out / "grades.csv")] == ["", "19"]
    assert "STILL TO MARK: 1 written answer to 4b" in graded.said and graded.causes == {}
    assert JANE.encode() not in (graded.out / "feedback.zip").read_bytes()
    give(graded, 2)
    for _ in range(2):
        graded = run(files)
        assert column(graded) == ["21", "19", ""]
    page = (graded.out / "feedback/00123.html").read_text(encoding="utf-8")
    assert "✓ Gives the risk" in page and "Not shown: Names the period" in page
    assert "When? &lt;b&gt;" in page

    give(graded, 3, "marks-4b (1).json", time=2)
    assert column(run(files))[0] == "22"
    assert column(run(files, overrides="00123,4b,1\n"))[0] == "20"
    assert column(run({JANE: solve("00123", _4b="Quite other words, handed in later.")}))[0] == ""


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("", "00123,,,,00132"),
        ("00123,,,,00132", ""),
        ("00123,,,,00132", "00123,,,,00777"),
        ("", f"00124,,,{JANE}"),
    ],
)
def test_a_written_mark_outlasts_a_change_of_overrides(run, solve, before, after):
    files = {JANE: solve("00123", _4b=WORDS)}
    give(run(files, overrides=before), 3)
    graded = run(files, overrides=after)
    assert (graded.results[0].marks["4b"].points, graded.unmarked) == (3, {})
    assert [mark["points"] for mark in to_mark(graded)["saved"]["marks"].values()] == [3]


def test_a_mark_that_was_saved_under_the_overridden_numbers_still_counts(run, solve):
    """Release 2754f1c put the ID of the numbers in the code, and the later mark wins."""
    files, overrides = {JANE: solve("00123", _4b=WORDS)}, "00123,,,,00132"
    graded = run(files)
    give(graded, 1)
    code = hashlib.sha256(f"4b\n00132\n{WORDS}".encode()).hexdigest()[:16]
    mark = {"points": 3, "ticks": [], "note": "", "time": 2}
    give(graded, 0, "marks-4b (1).json", marks={code: mark})
    assert run(files, overrides=overrides).results[0].marks["4b"].points == 3


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("TA1 marks-4b.json", "utf-8"), ("Ann's half", "utf-8-sig"), ("4B.JSON.txt", "utf-16")],
)
def test_a_file_of_marks_is_known_by_what_it_holds(run, solve, name, encoding):
    files = {JANE: solve("00123", _4b=WORDS)}
    graded = run(files)
    give(graded, 2, name)
    saved = graded.out / name
    saved.write_text(saved.read_text(), encoding=encoding)
    (graded.out / "bookmarks.json").write_text('{"not": "ours"')
    assert column(run(files))[0] == "21"
    saved.write_bytes(saved.read_bytes()[:-20])
    with pytest.raises(ValueError, match=f"{name} cannot be read"):
        run(files)


def test_a_file_of_marks_in_a_folder_below_is_noted(run, solve):
    files = {JANE: solve("00123", _4b=WORDS)}
    graded = run(files)
    (graded.out / "Ann").mkdir()
    give(graded, 2, "Ann/marks-4b.json")
    assert "marks-4b.json was not used. For its marks to count, move it" in run(files).said


def test_marks_in_a_zip_or_further_down_are_noted_under_any_name(run, solve):
    files = {JANE: solve("00123", _4b=WORDS)}
    graded = run(files)
    (graded.out / "Ann/week 1").mkdir(parents=True)
    give(graded, 2, "Ann/week 1/done.txt")
    saved = (graded.out / "Ann/week 1/done.txt").read_bytes()
    zipped(graded.out / "from Bo.zip", {"Bo/marks-4b.json": saved})
    said = run(files).said
    assert "done.txt was not used. For its marks to count, move it" in said
    assert "from Bo.zip was not used. For its marks to count, unzip them" in said
    assert "feedback.zip was not used" not in said


def test_nothing_is_to_be_uploaded_while_written_answers_wait(run, solve):
    files = {JANE: solve("00123", _4b=WORDS), ZED: solve("00124")}
    graded = run(files)
    for text in (graded.said, graded.report):
        assert "canvas-upload.csv is not ready: it has no total for 1 of 2 students" in text
        assert "Import canvas" not in text and "Re-Upload" not in text
    give(graded, 2)
    assert "Import canvas-upload.csv" in run(files).report


def test_a_file_of_marks_that_does_not_fit(run, solve):
    files = {JANE: solve("00123", _4b=WORDS)}
    give(run(files), 2, assignment="other")
    graded = run(files)
    assert "for another assignment" in graded.said and column(graded)[0] == ""
    give(graded, 5)
    with pytest.raises(ValueError, match=r"marks-4b\.json cannot be read.*from 0 to 4"):
        run(files)


@pytest.mark.parametrize("ran", [True, False])
@pytest.mark.parametrize(
    "code",
    [
        '"""\nAbout a quarter of the pupils\n(they\'re the lunch-goers) fell ill.\n"""',
        f'"{WORDS}"',
        f"“{WORDS}”",
        WORDS,
    ],
)
def test_words_are_kept_however_they_are_quoted(run, solve, code, ran):
    notebook = solve("00123")
    cell = notebook.type("4b", code)
    graded = run({JANE: notebook.run(cell) if ran else notebook.clear()})
    assert [answer["words"] for answer in to_mark(graded)["answers"]] == [WORDS]


def test_an_untouched_written_cell_is_blank(run, solve):
    graded = run({JANE: solve("00123").clear()})
    assert (graded.results[0].marks["4b"].status, graded.causes) == ("blank", {})


def test_the_notebook_gives_the_students_own_line_list(homework):
    notebook = Notebook(homework.handout).sign("00123").run()
    risk = read_key(homework.key).parts("00123")["4a"].answer
    assert (notebook.names["data4"]["ill"] == "yes").mean() == pytest.approx(risk)
    assert "pip install" in notebook.cells[0]["source"]


def test_neither_hand_out_holds_a_model_answer_or_a_key(homework):
    page = homework.page.read_text(encoding="utf-8")
    data = json.loads(re.search(r'id="homework">(.*?)</script>', page)[1])
    parts = [part for p in data["problems"] for v in p["variants"] for part in v["parts"]]
    allowed = {"name", "letter", "prompt", "options", "rows", "columns", "unit", "example"}
    assert {name for part in parts for name in part} == allowed | {"written", "units", "limits"}
    shown = Notebook(homework.handout).run().names["hw"]._problems
    for text in (page, json.dumps(shown)):
        assert not re.search("Within a week of the lunch|Gives the risk|rr-for-irr", text)


# Jane: 25, less 2 on 4b. Zed, late: 25, less a cell of 1a and 3c, which is given back to everyone.
EARNED = 21 - 2 / 6 - 1
TOTALS = {"00123": 23, "00124": 0.9 * (25 - 2 / 6)}
STORED = Path(__file__).with_name("with-writing")


def test_the_stored_sample_of_each_newer_format_still_opens(tmp_path, grade):
    """These files are never edited. The totals were worked out by hand from their answers."""
    (tmp_path / "marks-4b.json").write_bytes((STORED / "marks-4b.json").read_bytes())
    graded = batch.grade(
        STORED / "hw1.key.json",
        STORED / "submissions.zip",
        tmp_path,
        overrides_file=STORED / "overrides.csv",
        late_penalty=10,
    )
    assert {result.student.id: result.total for result in graded.results} == pytest.approx(TOTALS)
    handout = Notebook(STORED / "handout.json").sign("00123").run()
    assert "every pupil" in handout.shown("hw.question(4)")
    again = set_seeded(tmp_path / "new", (STORED / "hw1.toml").read_text())
    assert (
        read_key(again.key).problems[0].policy
        == read_key(STORED / "hw1.key.json").problems[0].policy
    )


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda raw: raw.replace(b"\n", b"\r\n").decode().encode("utf-16"), None),
        (lambda raw: b"\xef\xbb\xbf" + raw + b"<script>alert(1)</script>", None),
        (lambda raw: raw[: len(raw) * 2 // 3], "cut short"),
        (lambda raw: raw.replace(b'data-version="1"', b'data-version="2"'), "newer epiteach"),
        (
            lambda raw: raw.replace(b'data-assignment="', b'data-assignment="x'),
            "another assignment",
        ),
        (lambda raw: raw.replace(b"data-epiteach", b"data-other"), "a web page, not a notebook"),
    ],
)
def test_a_file_from_the_web_page_after_other_programs(tmp_path, grade, change, cause):
    raw = zipfile.ZipFile(STORED / "submissions.zip").read("rayzed_LATE_4822_2_hw1-00124.html")
    (tmp_path / "a.html").write_bytes(change(raw))
    graded = batch.grade(STORED / "hw1.key.json", tmp_path / "a.html", tmp_path / "out")
    if cause:
        assert not graded.results and cause in graded.doubts[0].causes[0]
    else:
        assert graded.results[0].earned == pytest.approx(EARNED)


def test_the_page_itself_is_no_answer(run, homework):
    graded = run({KIM.replace("ipynb", "html"): homework.page.read_bytes()})
    assert "Download my answers" in " ".join(graded.causes.values())
