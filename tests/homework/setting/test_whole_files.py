"""A full disk or a kill never leaves a hand-out without its key, and the next run works."""

import os
import sys
from pathlib import Path

import pytest

from epiteach.homework.setting.handout import set_homework
from epiteach.homework.setting.key import read_key
from epiteach.homework.setting.worksheet import write_worksheet
from tests.faults import COMMAND, FAULTS, needs_file_limits, run_with_fault

# What each command writes, its key first.
HOMEWORK = ["a.key.json", "a.html", "a.ipynb"]
WORKSHEET = ["a.answers.html", "a.worksheet.html"]
WRITERS = [(set_homework, HOMEWORK), (write_worksheet, WORKSHEET)]


@pytest.fixture
def assignment(tmp_path):
    path = tmp_path / "a.toml"
    path.write_text('variants = 2\n[[problem]]\nname = "supplement-scores"', encoding="utf-8")
    return path


def contents(folder, pattern="[!.]*"):
    return {path.name: path.read_bytes() for path in folder.glob(pattern)}


def code_of(key):
    """What ties a hand-out to this key."""
    if key.suffix == ".json":
        return read_key(key).id
    text = key.read_text(encoding="utf-8")
    return text[text.index(" of set ") :][:12]


def assert_each_has_the_key(out, names):
    for name in names[1:]:
        if (out / name).exists():
            assert code_of(out / names[0]) in (out / name).read_text(encoding="utf-8")


def assert_complete(out, names):
    assert set(names) <= set(contents(out)) and contents(out, ".*") == {}
    assert_each_has_the_key(out, names)


@needs_file_limits
@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize(
    ("command", "write", "names"),
    [(["homework", "new"], *WRITERS[0]), (["worksheet"], *WRITERS[1])],
)
def test_a_failed_write_changes_nothing(assignment, tmp_path, fault, command, write, names):
    used, fresh = tmp_path / "used", tmp_path / "fresh"
    write(assignment, used)
    before = contents(used)
    # The smaller files are written, and the largest is not.
    size = max(map(len, before.values())) - 500
    for out in (used, fresh):
        arguments = [*command, assignment, "--out", out, "--force"]
        failed = run_with_fault(fault, COMMAND, *arguments, size=size)
        assert failed.returncode != 0 and "Traceback" not in failed.stderr
        if fault == "full disk":
            assert f"{out / 'a.'}" in failed.stderr and contents(out, ".*") == {}
    assert (contents(used), contents(fresh)) == (before, {})
    with pytest.raises(ValueError, match="--force"):
        write(assignment, used)
    write(assignment, fresh)
    assert_complete(fresh, names)


class Killed(BaseException):
    pass


@pytest.mark.parametrize("force", [False, True])
@pytest.mark.parametrize(("write", "names"), WRITERS)
def test_a_kill_between_any_two_moves(assignment, tmp_path, monkeypatch, write, names, force):
    """After the kill, nothing else on the disk changes: there is no clean-up."""

    def killed_after(moves, out):
        done = []

        def guarded(action, counts):
            def act(*arguments, **options):
                if len(done) > moves:
                    raise Killed
                if counts:
                    done.append(action)
                    if len(done) > moves:
                        raise Killed
                return action(*arguments, **options)

            return act

        with monkeypatch.context() as patch:
            for name in ("rename", "replace", "unlink"):
                patch.setattr(Path, name, guarded(getattr(Path, name), name != "unlink"))
            with pytest.raises(Killed):
                write(assignment, out, force=force)

    for moves in range(len(names) * (3 if force else 2)):
        out = tmp_path / str(moves)
        if force:
            write(assignment, out)
        before = contents(out)
        killed_after(moves, out)
        assert_each_has_the_key(out, names)
        write(assignment, out, force=force)
        assert_complete(out, names)
        assert set(before.values()) <= set(contents(out).values())


@pytest.mark.parametrize(
    ("write", "names", "left"),
    [
        (*WRITERS[0], {"a.key.json": b"", "a.ipynb": b'{\n "cells": ['}),
        (*WRITERS[0], {"a.key.json": b'{"format":"epiteach homework key","ver', "a.ipynb": b"{}"}),
        (*WRITERS[1], {"a.worksheet.html": b"<!doctype html>\n<html"}),
        (*WRITERS[1], {"a.worksheet.html": b"<html></html>", "a.answers.html": b""}),
    ],
)
def test_what_an_earlier_release_left_on_a_full_disk(assignment, tmp_path, write, names, left):
    for name, content in left.items():
        (tmp_path / name).write_bytes(content)
    write(assignment, tmp_path)
    assert_complete(tmp_path, names)
    assert contents(tmp_path, "old-1-*") == {f"old-1-{name}": left[name] for name in left}


@pytest.mark.parametrize(("write", "names"), WRITERS)
def test_a_whole_key_is_safe_though_its_hand_outs_were_moved(assignment, tmp_path, write, names):
    write(assignment, tmp_path)
    for name in names[1:]:
        (tmp_path / name).unlink()
    with pytest.raises(ValueError, match="--force"):
        write(assignment, tmp_path)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such modes")
def test_only_its_owner_can_read_the_key(assignment, tmp_path):
    usual = os.umask(0o022)
    try:
        paths = set_homework(assignment, tmp_path)
    finally:
        os.umask(usual)
    assert [path.stat().st_mode & 0o777 for path in paths] == [0o644, 0o644, 0o600]
