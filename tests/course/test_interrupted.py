"""After a kill or a full disk, each file is whole or absent, and the next run works."""

import json
import random
import zipfile
from importlib.util import find_spec

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook

import epiteach as et
from epiteach.course import student_copy
from epiteach.course.build import build
from epiteach.course.site import build_site
from epiteach.course.student_copy import copy_course, course_files, visible_files
from epiteach.storage import replace_contents
from tests.faults import COMMAND, FAULTS, needs_file_limits, run_with_fault

pytestmark = [needs_file_limits, pytest.mark.slow]
each_fault = pytest.mark.parametrize("fault", FAULTS)


@pytest.fixture(autouse=True)
def own_folders(tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path / "jupyter"))
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path / "ipython"))
    monkeypatch.setenv("TMPDIR", str(tmp_path))


def contents(files):
    return {name: path.read_bytes() for name, path in files.items()}


def assert_stopped(run):
    assert run.returncode < 0 or "File too large" in run.stderr, run.stderr
    assert "Traceback" not in run.stderr


def leftovers(folder):
    return list(folder.rglob("*unfinished*"))


@each_fault
def test_the_course_copy_and_its_record(tmp_path, fault):
    copy, course = tmp_path / "copy", contents(course_files())
    assert_stopped(run_with_fault(fault, COMMAND, "start", copy, "--copy-only", size=100_000))
    assert contents(visible_files(copy)).items() < course.items()
    copied = copy_course(copy)
    assert (copied.kept, copied.outdated, copied.notes) == ([], [], [])
    assert contents(visible_files(copy)) == course and leftovers(copy) == []

    record = (copy / ".epiteach-course.json").read_bytes()
    assert_stopped(run_with_fault(fault, COMMAND, "start", copy, "--copy-only", size=100))
    assert (copy / ".epiteach-course.json").read_bytes() == record


def test_a_file_that_an_earlier_release_cut_off_is_mended(tmp_path, monkeypatch):
    source, copy = tmp_path / "source/lessons", tmp_path / "copy/lessons"
    monkeypatch.setattr(student_copy, "source", lambda: source.parent)
    whole = nbformat.writes(new_notebook(cells=[new_code_cell("the course's")]))
    left = {"a.ipynb": whole[:50], "b.ipynb": "", "c.ipynb": '{"cells": [{"source": "older'}
    for folder in (source, copy):
        folder.mkdir(parents=True)
    for name, text in (left | {"d.md": whole[:50]}).items():
        (source / name).write_text(whole)
        (copy / name).write_text(text)
    assert len(copy_course(copy.parent).notes) == 4
    assert [path.read_text() for path in copy.glob("*.txt")] == [left["c.ipynb"]]
    assert {(copy / name).read_text() for name in [*left, "d.md"]} == {whole}

    # These were copied whole, so what is in them now is the student's doing.
    (copy / "c.ipynb").write_text('{"cells": [{"source": "mine')
    (copy / "d.md").write_text(whole[:50])
    copied = copy_course(copy.parent)
    assert (copied.written, copied.kept) == ([], ["lessons/c.ipynb", "lessons/d.md"])
    assert "c.ipynb is damaged" in copied.notes[0]


@each_fault
def test_loading_work(tmp_path, monkeypatch, progress_home, fault):
    for folder in ("lessons", "exercises"):
        (tmp_path / "copy" / folder).mkdir(parents=True)
    monkeypatch.chdir(tmp_path / "copy")
    et.problem("job-stress").check("rate_ratio", 2.78)
    progress = (progress_home / "progress.jsonl").read_bytes()
    line, data = json.loads(progress), random.Random(1).randbytes(50_000)
    steps = "\n".join(json.dumps(line | {"seed": seed}) for seed in range(100))
    for entry, content in [("progress.jsonl", steps), ("files/data.bin", data)]:
        with zipfile.ZipFile(work := tmp_path / "work.zip", "w") as archive:
            archive.writestr("epiteach.json", '{"version": 1}')
            archive.writestr(entry, content)
        code = "import epiteach as et; print(et.load_work(sys.argv[1]))"
        stopped = run_with_fault(fault, code, work, size=4096)
        assert stopped.returncode < 0 if fault == "kill" else "NOT loaded" in stopped.stdout
        assert (progress_home / "progress.jsonl").read_bytes() == progress
        assert visible_files(tmp_path / "copy") == {}
        assert "NOT" not in et.load_work(work)
        progress = (progress_home / "progress.jsonl").read_bytes()
    assert len(progress.split(b'"time"')) == 102
    assert contents(visible_files(tmp_path / "copy")) == {"data.bin": data}
    assert leftovers(tmp_path) == []


@each_fault
def test_building_the_notebooks(tmp_path, fault):
    for folder in ("lessons", "solutions"):
        (tmp_path / folder).mkdir()
    lesson = tmp_path / "lessons/01.ipynb"
    nbformat.write(new_notebook(cells=[new_code_cell("'x' * 400_000")]), lesson)
    before = lesson.read_bytes()
    assert_stopped(run_with_fault(fault, COMMAND, "build", size=300_000, cwd=tmp_path))
    assert lesson.read_bytes() == before
    assert build(tmp_path) == [lesson] and leftovers(tmp_path) == []


@each_fault
def test_replacing_a_folder(tmp_path, fault):
    new, out = tmp_path / "new", tmp_path / "out"
    files = {new / "a": "new", new / "z/big": "x" * 10_000, out / "a": "old", out / "gone/b": "old"}
    for path, text in (files | {out / "CNAME": "kept"}).items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    before = contents(visible_files(out))
    code = "from pathlib import Path; from epiteach.storage import replace_contents\n"
    code += "replace_contents(*map(Path, sys.argv[1:]), keep=lambda name: False)"
    assert run_with_fault(fault, code, out, new, size=4096).returncode != 0
    assert contents(visible_files(out)) == before
    replace_contents(out, new, keep=lambda name: name == "CNAME")
    assert contents(visible_files(out)) == contents(visible_files(new)) | {"CNAME": b"kept"}
    assert leftovers(out) == []


def test_building_the_site(tmp_path):
    if not find_spec("jupyterlite_core"):
        pytest.skip('THE SITE WAS NOT TESTED: it needs pip install ".[site]"')
    (out := tmp_path / "site").mkdir()
    (out / ".epiteach-site").touch()
    (out / "index.html").write_text("The earlier site.")
    # The limit is set only as the finished site is moved into place, the one step that touches it.
    late_fault = """
from epiteach.course import site
limit, replace = sys.argv.pop(), site.replace_contents
def replace_with_little_room(*arguments, **options):
    resource.setrlimit(resource.RLIMIT_FSIZE, (int(limit), int(limit)))
    replace(*arguments, **options)
site.replace_contents = replace_with_little_room
site.front_page_files = dict  # it is slow to draw
"""
    for fault in FAULTS:
        words = ["site", "--out", out, 100_000]
        assert_stopped(run_with_fault(fault, late_fault + COMMAND, *words, size=10**9))
        assert contents(visible_files(out)) == {"index.html": b"The earlier site."}
    assert build_site(out, None) == []
    assert "Start the course" in (out / "index.html").read_text(encoding="utf-8")
    assert leftovers(out) == []
