"""Give a student their own copy of the course, and keep it up to date."""

import hashlib
import json
import os
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path

from epiteach.course.private_files import private_files
from epiteach.storage import remove_unfinished, write_whole

FOLDERS = ("lessons", "exercises", "solutions")
_PACKAGE = Path(__file__).parents[1]
_RECORD = ".epiteach-course.json"  # what each file held when it was copied
_RECORD_VERSION = 1


@dataclass
class Copied:
    """The files written, and those left alone because the student had changed them."""

    written: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)
    outdated: list[str] = field(default_factory=list)  # kept, though the course has a newer one
    notes: list[str] = field(default_factory=list)  # anything else that the command should say


def source() -> Path:
    """Where the course's own notebooks are: in the wheel, or at the top of a checkout."""
    shipped = _PACKAGE / "notebooks"
    return shipped if shipped.is_dir() else _PACKAGE.parent


def course_files() -> dict[str, Path]:
    """Each file of the course that students get, by its path in a copy."""
    return public_and_private()[0]


def public_and_private() -> tuple[dict[str, Path], dict[str, str]]:
    """The files that students get, and what each of the others is."""
    files = visible_files(source(), FOLDERS)
    private = private_files(files)
    return {name: path for name, path in files.items() if name not in private}, private


def left_out_notes(private: Mapping[str, str]) -> list[str]:
    return [f"Left out {name}: it looks like {kind}." for name, kind in private.items()]


def visible_files(top: Path, folders: Sequence[str] = ("",)) -> dict[str, Path]:
    """The files in these folders, by their paths from `top`, but for hidden ones."""
    found: dict[str, Path] = {}
    for folder, inside, names in chain.from_iterable(os.walk(top / each) for each in folders):
        inside[:] = [name for name in inside if not name.startswith((".", "__pycache__"))]
        paths = (Path(folder, name) for name in names if not name.startswith("."))
        found |= {path.relative_to(top).as_posix(): path for path in paths}
    return dict(sorted(found.items()))


def course_folder() -> Path | None:
    """The top of the copy of the course that the working folder is in."""
    here = Path.cwd()
    around = (each for each in (here, *here.parents) if (each / FOLDERS[0]).is_dir())
    return next((each for each in around if (each / FOLDERS[1]).is_dir()), None)


def copy_course(target: Path) -> Copied:
    """Copy or update the course in `target`, never overwriting a file that was changed there."""
    if target.exists() and not target.is_dir():
        raise ValueError(f"{target} is a file. Name a folder to keep your copy of the course in.")
    public, private = public_and_private()
    record, result = _read_record(target), Copied(notes=left_out_notes(private))
    result.notes += [
        f"An earlier start put {name} in {target}. Remove it if that copy is for students."
        for name in private
        if name in record and (target / name).exists()
    ]
    for folder in {target, *((target / name).parent for name in public)}:
        remove_unfinished(folder)
    for name, path in public.items():
        copy, content = target / name, path.read_bytes()
        present = copy.read_bytes() if copy.exists() else None
        if present is not None and _is_cut_off(name, present, content, name in record):
            result.notes.append(_clear_cut_off(target, name, present, content))
            present = None
        newest, theirs = _digest(content), None if present is None else _digest(present)
        if theirs not in (None, newest, record.get(name)):
            fate = result.kept if record.get(name) == newest else result.outdated
            fate.append(name)
            if _is_unfinished_notebook(name, present or b""):
                result.notes.append(
                    f"Your {name} is damaged, and will not open. For a new one, rename it and "
                    "start again."
                )
            continue
        if theirs != newest:
            copy.parent.mkdir(parents=True, exist_ok=True)
            write_whole(copy, content)
            result.written.append(name)
        record[name] = newest
    text = json.dumps({"version": _RECORD_VERSION, "files": record}, indent=1)
    write_whole(target / _RECORD, text)
    _trust([target / name for name in result.written if name.endswith(".ipynb")])
    return result


def _is_cut_off(name: str, present: bytes, content: bytes, was_copied: bool) -> bool:
    """Whether this is a write that never ended, as earlier releases could leave.

    Once a file has been copied whole, the student may have shortened it, or saved work in it.
    """
    is_beginning = present != content and content.startswith(present)
    if was_copied:
        return is_beginning and _is_unfinished_notebook(name, present)
    return is_beginning or _is_unfinished_notebook(name, present)


def _is_unfinished_notebook(name: str, content: bytes) -> bool:
    if not name.endswith(".ipynb") or not re.match(rb"\s*(?:\{|\Z)", content):
        return False
    try:
        json.loads(content)
    except ValueError:
        return True
    return False


def _clear_cut_off(target: Path, name: str, present: bytes, content: bytes) -> str:
    """Keep its text, if any of that could be the student's. Returns what to tell them."""
    note = f"{name} was cut off, so it was copied again."
    if content.startswith(present):
        return note
    kept = f"{name}.cut-off-{_digest(present)[:6]}.txt"
    write_whole(target / kept, present)
    return f"{note} What it held is in {kept}."


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _read_record(target: Path) -> dict[str, str]:
    """With no readable record, every file that differs counts as the student's own."""
    try:
        return dict(json.loads((target / _RECORD).read_bytes())["files"])
    except (OSError, ValueError, KeyError, TypeError):
        return {}


def _trust(notebooks: Sequence[Path]) -> None:
    """Sign our own fresh copies, so that their stored pictures follow the dark theme."""
    import sqlite3

    import nbformat
    from nbformat.sign import NotebookNotary

    with suppress(OSError, ValueError, sqlite3.Error):  # unsigned notebooks still work
        notary = NotebookNotary()
        Path(notary.data_dir).mkdir(parents=True, exist_ok=True)
        for path in notebooks:
            notary.sign(nbformat.read(path, as_version=4))
        notary.store.close()
