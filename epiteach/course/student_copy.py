"""Give a student their own copy of the course, and keep it up to date."""

import hashlib
import json
import os
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path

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
    """Each file of the course, by its path in a copy."""
    return visible_files(source(), FOLDERS)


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
    record, result = _read_record(target), Copied()
    for name, path in course_files().items():
        copy, content = target / name, path.read_bytes()
        newest = _digest(content)
        theirs = _digest(copy.read_bytes()) if copy.exists() else None
        if theirs not in (None, newest, record.get(name)):
            fate = result.kept if record.get(name) == newest else result.outdated
            fate.append(name)
            continue
        if theirs != newest:
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(content)
            result.written.append(name)
        record[name] = newest
    text = json.dumps({"version": _RECORD_VERSION, "files": record}, indent=1)
    (target / _RECORD).write_text(text, encoding="utf-8")
    _trust([target / name for name in result.written if name.endswith(".ipynb")])
    return result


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
    import nbformat
    from nbformat.sign import NotebookNotary

    with suppress(OSError):  # unsigned notebooks still work
        notary = NotebookNotary()
        Path(notary.data_dir).mkdir(parents=True, exist_ok=True)
        for path in notebooks:
            notary.sign(nbformat.read(path, as_version=4))
        notary.store.close()
