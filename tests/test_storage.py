"""A write is whole or absent, whatever stops it."""

import sys

import pytest

from epiteach.storage import remove_unfinished, whole_file, write_whole
from tests.faults import FAULTS, needs_file_limits, run_with_fault

WRITE = """
from pathlib import Path
from epiteach.storage import write_whole
write_whole(Path(sys.argv[1]), b"x" * 100_000)
"""


@needs_file_limits
@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize("before", [None, b"the old marks"])
def test_a_stopped_write_leaves_what_was_there(tmp_path, fault, before):
    file = tmp_path / "grades.csv"
    if before:
        file.write_bytes(before)
    stopped = run_with_fault(fault, WRITE, file, size=4096)
    assert (stopped.returncode < 0) == (fault == "kill") and stopped.returncode != 0
    assert (file.read_bytes() if file.exists() else None) == before
    if fault == "full disk":
        assert str(file) in stopped.stderr
    else:
        remove_unfinished(tmp_path)
    assert list(tmp_path.iterdir()) == ([file] if before else [])
    write_whole(file, "née\r\n")
    assert file.read_bytes() == b"n\xc3\xa9e\r\n"


def test_an_error_of_the_writer_s_own_leaves_nothing(tmp_path):
    with pytest.raises(KeyboardInterrupt), whole_file(tmp_path / "feedback.zip") as stream:
        stream.write(b"half")
        raise KeyboardInterrupt
    assert list(tmp_path.iterdir()) == []


@pytest.mark.skipif(sys.platform == "win32", reason="links and modes are POSIX's")
def test_a_link_and_a_private_mode_are_kept(tmp_path):
    real, link = tmp_path / "real.json", tmp_path / "link.json"
    real.write_bytes(b"old")
    real.chmod(0o600)
    link.symlink_to(real)
    write_whole(link, b"new")
    assert (link.is_symlink(), real.read_bytes()) == (True, b"new")
    assert real.stat().st_mode & 0o777 == 0o600
