"""Grading again loses no results: not to a late file, a full disk or a kill."""

import shutil
import zipfile
from pathlib import Path

import pytest
from typer.testing import CliRunner

from epiteach.cli import app
from epiteach.homework.grading import batch
from tests.faults import COMMAND, FAULTS, needs_file_limits, run_with_fault
from tests.homework.classroom import BOOK, answers_page, results, zipped

RECORD = ".epiteach-grading.json"


@pytest.fixture(scope="module")
def files(homework):
    return {f"name_{n}_1_hw1.html": answers_page(homework, f"s{n}") for n in range(4)}


def contents(folder):
    """Every result, without the hidden files that a killed run may leave."""
    paths = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*")}
    return {
        name: path.read_bytes()
        for name, path in paths.items()
        if path.is_file() and not name.startswith(".")
    }


def hidden(folder):
    return [path.name for path in folder.rglob(".*")]


@pytest.mark.parametrize("late", ["a new student", "a second try", "a PDF"])
def test_one_late_file_does_not_replace_the_class(homework, grade, files, late):
    out = grade(files).out
    before = contents(out)
    content = answers_page(homework, "s0" if late == "a second try" else "s9")
    with pytest.raises(ValueError, match=r"results for [34] students.*To add a late file"):
        grade({"late.html": b"%PDF" if late == "a PDF" else content})
    assert contents(out) == before


def test_late_files_are_named_after_the_class(homework, files, tmp_path):
    late = tmp_path / "late"
    late.mkdir()
    (late / "a.html").write_bytes(answers_page(homework, "s8"))
    (tmp_path / "b.html").write_bytes(answers_page(homework, "s9"))
    (tmp_path / "c.pdf").write_bytes(b"%PDF")
    download = zipped(tmp_path / "class.zip", files)
    sources = [download, late, tmp_path / "b.html", tmp_path / "c.pdf", download]
    words = ["homework", "grade", homework.key, *sources, "--out", tmp_path / "out"]
    said = CliRunner().invoke(app, list(map(str, words))).output
    assert "7 files given = 6 marked + 1 listed" in said
    assert results(tmp_path / "out").totals.keys() == {"s0", "s1", "s2", "s3", "s8", "s9"}


def test_results_that_would_be_lost_are_announced_and_then_kept_aside(
    homework, grade, files, tmp_path
):
    out = grade(files).out
    before, heard = contents(out), []
    fewer = zipped(tmp_path / "fewer.zip", list(files.items())[1:])
    batch.grade(homework.key, fewer, out, announce=lambda say: heard.append((say, contents(out))))
    ((notice, at_that_time),) = heard
    assert "s0." in notice and "replaced-1" in notice and at_that_time == before
    assert "replaced-1" in (out / "report.html").read_text(encoding="utf-8")
    del before["overrides.csv"]
    assert contents(out / "replaced-1") == before
    assert sorted(path.stem for path in (out / "feedback").iterdir()) == ["s1", "s2", "s3"]
    batch.grade(homework.key, fewer, out)
    assert not (out / "replaced-2").exists()


def test_a_filled_gradebook_is_kept_when_the_next_run_has_none(grade, files, tmp_path):
    (tmp_path / "book.csv").write_text(BOOK)
    grade(files, gradebook=tmp_path / "book.csv")
    assert (grade(files).out / "replaced-1/gradebook-filled.csv").read_text() == BOOK


@needs_file_limits
@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize("struck", ["overrides.csv", "grades.csv", "feedback.zip"])
def test_a_fault_leaves_the_earlier_results_and_the_next_run_works(
    homework, grade, files, tmp_path, fault, struck
):
    out = grade(files).out
    size = (out / struck).stat().st_size - 30
    if struck == "overrides.csv":  # only a first run writes it
        shutil.rmtree(out)
    before = contents(out)
    words = ["homework", "grade", homework.key, tmp_path / "in.zip", "--out", out, "--out-of", 95]
    done = run_with_fault(fault, COMMAND, *words, size=size)
    assert done.returncode != 0 and "Traceback" not in done.stderr
    assert ("Any earlier ones are unchanged" in done.stderr) == (fault == "full disk")
    assert contents(out) == before
    assert set(grade(files, out_of=95).totals.values()) == {95}
    assert len(zipfile.ZipFile(out / "feedback.zip").namelist()) == 4
    assert hidden(out) == [RECORD]


# A hundred empty pages make the record the only file of any size.
MANY_PAGES = """
from pathlib import Path
from epiteach.homework.grading.results_folder import ResultsFolder
from epiteach.homework.setting.key import read_key
folder = ResultsFolder(Path(sys.argv[2]), read_key(Path(sys.argv[1])))
names = [f"feedback/s{number}.html" for number in range(100)]
folder.plan(names, [])
with folder.replacing(print):
    for name in names:
        folder.write(name, "")
    print("pages written", flush=True)
"""


@needs_file_limits
@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_in_writing_the_record(homework, grade, files, fault):
    out = grade(files).out
    before = contents(out), (out / RECORD).read_bytes()
    done = run_with_fault(fault, MANY_PAGES, homework.key, out, size=1000)
    assert done.returncode != 0 and done.stdout == "pages written\n"
    assert (contents(out), (out / RECORD).read_bytes()) == before
    assert (len(grade(files).totals), hidden(out)) == (4, [RECORD])


@pytest.mark.parametrize("stop_at", ["answers.csv", "grades.csv", "s2.html", "report.html"])
def test_a_run_that_stops_while_moving_files_loses_none(grade, files, monkeypatch, stop_at):
    def replace(source, target, replace=Path.replace):
        if source.name == stop_at:
            raise PermissionError(13, "It is open in another program")
        return replace(source, target)

    out = grade(files).out
    before, fewer = contents(out), dict(list(files.items())[1:])
    with monkeypatch.context() as patch, pytest.raises(ValueError, match="close it and grade"):
        patch.setattr(Path, "replace", replace)
        grade(fewer)
    assert len(grade(fewer).totals) == 3
    assert set(before.values()) <= set(contents(out).values())


@pytest.mark.parametrize("kept", [0, 20, 90])
def test_a_folder_that_release_2754f1c_left_broken(grade, files, kept):
    """It wrote in place, so a full disk cut the record, the zip or the blank overrides short."""
    out = grade(files).out
    for name in (RECORD, "feedback.zip", "overrides.csv"):
        (out / name).write_bytes((out / name).read_bytes()[:kept])
    (out / "notes.txt").write_text("Mine")
    grades = (out / "grades.csv").read_bytes()
    assert len(grade(files).totals) == 4
    assert zipfile.ZipFile(out / "feedback.zip").testzip() is None
    assert (out / "replaced-1/grades.csv").read_bytes() == grades
    assert (out / "notes.txt").read_text() == "Mine"
