"""A student's work as one file, and what `epiteach site` refuses."""

import base64
import json
import os
import re
import sys
import zipfile
from datetime import date
from importlib import metadata
from pathlib import Path

import pytest

import epiteach as et
from epiteach.course import site, site_python, work
from epiteach.course.student_copy import copy_course

FIRST, SECOND = "lessons/00-start-here.ipynb", "lessons/01-risk-and-rate.ipynb"
STORED = Path(__file__).with_name("work-1.zip")  # never edited


@pytest.fixture
def computer(tmp_path, monkeypatch):
    monkeypatch.setattr("epiteach.course.student_copy._trust", lambda _: None)

    def sit_at(name):
        copy_course(tmp_path / name)
        monkeypatch.chdir(tmp_path / name / "lessons")
        monkeypatch.setenv("EPITEACH_HOME", str(tmp_path / f"{name}-progress"))
        return tmp_path / name

    return sit_at


def edit(path, words):
    notebook = json.loads(path.read_bytes())
    notebook["cells"][0]["source"] = words
    path.write_text(json.dumps(notebook))


def saved(path):
    path.write_bytes(base64.b64decode(re.search(r'base64,(.*?)"', et.save_work().html)[1]))
    return path


def test_work_moves_and_overwrites_none(computer, tmp_path):
    home = computer("home")
    for name in (FIRST, SECOND):
        edit(home / name, "At home")
    only_run = home / "lessons/02-person-time.ipynb"
    only_run.write_text(json.dumps(json.loads(only_run.read_bytes()) | {"metadata": {}}))
    (home / "data é.csv").write_bytes(b"a,\xe9\n")
    et.problem("job-stress").check("rate_ratio", 2.78)
    backup = saved(tmp_path / "work.zip")
    assert sum(name.startswith("files/") for name in zipfile.ZipFile(backup).namelist()) == 3

    library = computer("library")
    edit(library / SECOND, "In the library")
    et.problem("job-stress").check("rate_difference", -68.6)
    assert (
        "Added 1 step" in et.load_work(backup)
        and et.load_work(backup) == "Added 0 steps to your progress."
    )
    assert et.progress().mistakes == {"rr-for-irr": 1, "groups-swapped": 1}
    assert (
        "At home" in (library / FIRST).read_text()
        and "In the library" in (library / SECOND).read_text()
    )
    assert "At home" in (library / SECOND.replace(".ipynb", " (loaded 1).ipynb")).read_text()
    assert (library / "data é.csv").read_bytes() == b"a,\xe9\n"


@pytest.mark.skipif(sys.platform != "linux", reason="needs names that only Linux allows")
def test_each_file_is_carried_or_named(computer, tmp_path):
    home = computer("home")
    carried = ["Week 1: notes.txt", "a\\b.txt", "epiteach-workings.txt", "why?/50% <b>.txt"]
    for name in carried:
        (home / name).parent.mkdir(exist_ok=True)
        (home / name).write_text(name)
    with (home / "huge.csv").open("wb") as stream:
        stream.truncate(201_000_000)
    (home / "<b>dangling").symlink_to(home / "nothing")
    (home / "linked").symlink_to(tmp_path)
    (home / ".secret").touch()
    (home / os.fsdecode(b"caf\xe9")).touch()
    os.mkfifo(home / "pipe")
    said = et.save_work()
    left_out = re.findall(r"NOT in the file: (.*), because", said)
    assert left_out == [".secret", "<b>dangling", "caf?", "huge.csv", "linked", "pipe"]
    assert "huge.csv" in said.html and "<b>" not in said.html
    assert "4 files of your own" in said and date.today().isoformat() in said.html
    backup = saved(tmp_path / "work.zip")

    library = computer("library")
    (library / "why?").write_text("A file, where a folder must go.")
    assert "NOT loaded: why?/50% <b>.txt" in et.load_work(backup)
    (library / "why?").unlink()
    et.load_work(backup)
    assert [(library / name).read_text() for name in carried] == carried


@pytest.mark.parametrize(
    ("name", "on_windows"),
    [
        ("Week 1: notes.txt", "Week 1_ notes.txt"),
        ("C:/a\\..\\b", "C_/a_.._b"),
        ("drafts./aux.txt", "drafts_/_aux.txt"),
        ("lessons/contents é.ipynb", "lessons/contents é.ipynb"),
    ],
)
def test_a_name_that_windows_forbids_is_changed(name, on_windows):
    assert str(work._name_here(name, "win32")) == on_windows


def test_version_1_still_loads(computer):
    home = computer("home")
    et.load_work(STORED)
    assert et.progress().mistakes == {"rr-for-irr": 1}
    assert (home / "notes.txt").read_text() == "Mine."


def test_a_file_from_elsewhere_stays_inside_the_course(computer, tmp_path):
    home = computer("home")
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("epiteach.json", '{"version": 1}')
        for name in (
            "files/../out.txt",
            "files//out.txt",
            "files/.out/a",
            "files/..\\out.txt",
            "forms/../out.json",
        ):
            archive.writestr(name, "x")
    assert et.load_work(tmp_path / "a.zip").count("NOT loaded") == 4
    assert list(tmp_path.rglob("*out*")) == []
    (home / "b.zip").write_bytes(STORED.read_bytes()[:200])
    with pytest.raises(ValueError, match="damaged"):
        et.load_work("b.zip")


def test_the_site_says_what_it_needs(tmp_path, monkeypatch):
    def absent(name):
        raise metadata.PackageNotFoundError(name)

    monkeypatch.setattr(metadata, "version", absent)
    with pytest.raises(ValueError, match=r"epiteach\[site\]"):
        site.build_site(tmp_path, None)
    (tmp_path / "mine.txt").touch()
    with pytest.raises(ValueError, match="not an earlier site"):
        site.build_site(tmp_path, None)


def test_a_copy_of_pyodide_is_checked_by_hash(tmp_path):
    with pytest.raises(ValueError, match=r"has no pyodide\.asm\.js"):
        site_python.check_pyodide(tmp_path)
    (tmp_path / "pyodide.asm.js").write_text("Something else.")
    with pytest.raises(ValueError, match="its hash differs"):
        site_python.check_pyodide(tmp_path)
