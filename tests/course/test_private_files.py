"""Nothing private is published or copied to students, wherever it lies and whatever its name."""

import gzip
import io
import json
import shutil
import subprocess
import sys
import tarfile
import zipfile
from importlib.util import find_spec
from pathlib import Path

import openpyxl
import pytest

from epiteach.course import site_python, student_copy
from epiteach.course.private_files import private_files, private_kind
from epiteach.homework.grading.batch import grade
from epiteach.homework.setting.worksheet import write_worksheet
from tests.homework.classroom import BOOK, JANE, Notebook, set_seeded, solved, zipped

ROOT = Path(__file__).parents[2]
FIRST, SECOND = (ROOT / "tests/released" / release for release in ("6d089ea", "2754f1c"))
KEY = (SECOND / "homework/hw1.key.json").read_bytes()
RELEASED = [
    *(FIRST / name for name in ("private_problems.py", "results/.epiteach-grading.json")),
    *(FIRST / "homework" / name for name in ("hw1.key.json", "overrides.csv", "submission.ipynb")),
    *(
        SECOND / name
        for name in ("private_problems.py", "homework/canvas.csv", "epiteach-work.zip")
    ),
    *(FIRST / "classes").iterdir(),
    *(SECOND / "classes").iterdir(),
    *(SECOND / "homework/submissions").iterdir(),
    *filter(Path.is_file, (SECOND / "results").rglob("*")),
]


def as_zip(content, name="inner"):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("readme.txt", "Nothing to see.")
        archive.writestr(name, content)
    return stream.getvalue()


def as_tar(content):
    stream, member = io.BytesIO(), tarfile.TarInfo("inner")
    member.size = len(content)
    with tarfile.open(fileobj=stream, mode="w:xz") as archive:
        archive.addfile(member, io.BytesIO(content))
    return stream.getvalue()


def as_workbook(text):
    workbook, stream = openpyxl.Workbook(), io.BytesIO()
    sheet = workbook.create_sheet()
    for line in text.splitlines():
        sheet.append(line.split(";"))
    workbook.save(stream)
    return stream.getvalue()


def test_what_the_releases_made_is_known_by_its_content_and_inside_archives():
    for path in RELEASED:
        assert private_kind(path.read_bytes()), path
        assert "an archive that holds" in private_kind(as_zip(as_zip(path.read_bytes()))), path


def test_what_today_s_commands_make_is_known_and_hand_outs_are_not_private(tmp_path):
    homework = set_seeded(tmp_path)
    sheet, answers = write_worksheet(tmp_path / "hw1.toml", tmp_path, versions=1)
    (tmp_path / "book.csv").write_text(BOOK)
    handed_in = zipped(tmp_path / "in.zip", {JANE: solved(homework, "00123")})
    grade(homework.key, handed_in, tmp_path / "out", gradebook=tmp_path / "book.csv")
    written = list(filter(Path.is_file, (tmp_path / "out").rglob("*")))
    assert len(written) >= 9
    for path in (homework.key, answers, handed_in, *written):
        assert private_kind(path.read_bytes()), path
    unsigned = Notebook(homework.handout)
    unsigned.type("1a", "7")
    for notebook in (solved(homework, "00123"), unsigned):
        notebook.clear()
        assert private_kind(bytes(notebook)) == "a student's homework"
    hand_outs = [homework.handout, homework.page, sheet, FIRST / "homework/hw1.ipynb"]
    for path in (*hand_outs, *(SECOND / "homework").glob("hw1.[hit]*")):
        assert private_kind(path.read_bytes()) == "", path


@pytest.mark.parametrize(
    "content",
    [
        KEY[:500],
        json.dumps(json.loads(KEY), indent=4, sort_keys=True).encode("utf-16"),
        gzip.compress(KEY),
        as_tar(KEY),
        as_zip(KEY)[:-30],
        as_zip(b"%PDF", "Jane Doe_200_assignsubmission_file/scan.pdf"),
        b"%PDF-1.4\n<</Title (Midterm: answers)\n/Creator (Chromium)>>",
        b"%PDF-1.4\n<</Title <FEFF" + "Été: answers".encode("utf-16-be").hex().encode() + b">>>",
        as_workbook("Epidemiology I\nSurname;Grade\nDoe;71"),
        "Last Name\tUsername\tStudent ID\nDoe\tjd\t1\n".encode("utf-16"),
        b"Kennung;Name;Mail;Bewertung\nTeilnehmer/in1;Jo;jo@example.org;7,5\n",
        "ID,Vollständiger Name,Bewertung\nTeilnehmer/in11,Jörg Müller,7\n".encode(),
        b"Answers: Midterm\n\nVersion A of set 3fa2. 30 points.\n1a. 0.25",
        b'[{"student": "00123", "name": "Doe, Jane", "total": 7, "out of": 10}]',
        b"Matrikel,Homework 1\n1,7\n",
        b"import epiteach.practice as p\n\n@p.template('a', title='A')\ndef a(draw): ...",
    ],
    ids=lambda _: "",
)
def test_a_private_file_in_another_form_is_left_out(content):
    assert private_kind(content)


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b"id,grade,treatment assignment,died\n1,3,drug,0\n",
        b"id,arm,died\npatient1,Usual care,0\npatient2,New drug,1\n",
        b"week,topic,homework\n1,Risk,none\n",
        b"name,age,ill,ate salad\nJo,30,1,1\n",
        as_zip(as_workbook("id;exposed;case\n1;1;0")),
        b"# Homework 1, for each student\n\nThe midterm has 20 marks, and a key.\nWrite to me.\n",
        b"%PDF-1.4\n<</Title (Lecture 3)>>",
        bytes(range(256)) * 1000,
    ],
    ids=lambda _: "",
)
def test_teaching_material_is_not_private(content):
    assert private_kind(content) == ""


def test_the_course_and_the_package_lose_no_file():
    assert student_copy.public_and_private()[1] == site_python.package_files()[1] == {}


def test_problems_that_a_lesson_opens_are_public_unless_homework_sets_them(tmp_path):
    shutil.copy(SECOND / "private_problems.py", tmp_path / "ours.py")
    cell = {"source": 'et.problem("ferry", file="ours.py")'}
    (tmp_path / "lesson.ipynb").write_text(json.dumps({"cells": [cell]}))
    assert private_files(student_copy.visible_files(tmp_path)) == {}
    (tmp_path / "test.toml").write_text('[[problem]]\nname = "ferry"\nfile = "ours.py"')
    assert list(private_files(student_copy.visible_files(tmp_path))) == ["ours.py"]


@pytest.mark.slow
@pytest.mark.parametrize("command", ["start", "site"])
def test_the_commands_leave_them_out_and_say_so(tmp_path, monkeypatch, command):
    if command == "site" and not find_spec("jupyterlite_core"):
        pytest.skip('THE SITE WAS NOT TESTED: it needs pip install ".[site]"')
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path / "jupyter"))
    checkout, out = tmp_path / "checkout", tmp_path / "out"
    for folder in ("epiteach", *student_copy.FOLDERS):
        shutil.copytree(ROOT / folder, checkout / folder, ignore=shutil.ignore_patterns("*.pyc"))
    problems = (SECOND / "private_problems.py").read_bytes()
    planted = {"lessons/picture.png": KEY, "exercises/homework/mine.py": problems}
    if command == "site":
        planted["epiteach/content/lesson01/notes.txt"] = KEY
    for name, content in (planted | {"lessons/data.csv": b"id,ill\n1,0\n"}).items():
        (checkout / name).write_bytes(content)
    words = ["start", out, "--copy-only"] if command == "start" else ["site", "--out", out]
    done = subprocess.run(
        [sys.executable, "-m", "epiteach", *words], cwd=checkout, capture_output=True, text=True
    )
    assert done.stdout.count("Left out") == len(planted), done.stderr
    assert all(f"Left out {name}: it looks like a" in done.stdout for name in planted)
    given = [path.read_bytes() for path in out.rglob("*") if path.is_file()]
    for wheel in map(zipfile.ZipFile, out.rglob("epiteach-*.whl")):
        given += map(wheel.read, wheel.namelist())
    assert b"id,ill\n1,0\n" in given
    assert not set(planted.values()) & set(given)
