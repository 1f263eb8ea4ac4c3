"""All of a student's work as one file, to keep or to take to another browser or computer."""

import base64
import hashlib
import io
import json
import os
import re
import sys
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from pathlib import Path, PurePosixPath

from epiteach.course.student_copy import course_files, course_folder
from epiteach.measures.display import Text, tag
from epiteach.measures.formats import counted
from epiteach.practice import journal
from epiteach.storage import remove_unfinished, write_whole

VERSION = 1
NAME = "epiteach-work.zip"
# In the browser, the course's own notebooks are not in the package, but their digests are.
ORIGINALS = Path(__file__).with_name("originals.json")
_MOST_BYTES = 200_000_000  # of one file
_MOST_IN_ALL = 1_000_000_000
_ROOM_FOR_FILES = 900_000_000  # which leaves room for progress
# What programs keep among the student's files, and earlier backups.
_NOT_WORK = re.compile(
    r"\.(?:epiteach.*|ipynb_checkpoints|virtual_documents|progress|git|venv|DS_Store)"
    r"|__pycache__|epiteach-work.*\.zip"
)
# What cannot be in a file's name. JupyterLite's drive takes % for an escape.
_FORBIDDEN = {
    "win32": r'(?i)[<>:"|?*\\\x00-\x1f]|[. ]$|^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))',
    "emscripten": r"[%\x00]",
}


def save_work() -> Text:
    """Put your progress, and every file that you have changed or added, into one file.

    Returns:
        A link that downloads the file, and the name of anything that could not go in it. Save
        your open notebooks first.

    Example:
        >>> et.save_work()
        Your progress and ... are in epiteach-work.zip...
    """
    files, left_out = _own_files()
    now = datetime.now()
    said = (
        f"Your progress and {counted(len(files), 'file')} of your own are in {NAME}, as they were "
        f"on {now:%Y-%m-%d} at {now:%H:%M}. For later work, run this cell again."
    )
    progress = journal.path()
    files["progress.jsonl"] = progress.read_bytes() if progress.exists() else b""
    for path in progress.with_name("forms").glob("*.json"):
        files[f"forms/{path.name}"] = path.read_bytes()
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("epiteach.json", json.dumps({"version": VERSION}))
        for name, content in files.items():
            archive.writestr(name, content)
    address = "data:application/zip;base64," + base64.b64encode(stream.getvalue()).decode("ascii")
    link = tag("a", f"Download {NAME}", href=address, download=NAME)
    warnings = "".join(tag("p", line) for line in left_out)
    page = f"<p>{said}</p><p><strong>{link}</strong></p>{warnings}"
    return Text("\n".join([said, *left_out]), page)


def _own_files() -> tuple[dict[str, bytes], list[str]]:
    """What differs from the course, and a sentence for each file that cannot be carried."""
    if not (top := course_folder()):
        return {}, ["No notebook is in it, because this one is outside your copy of the course."]
    files, left_out = {}, []
    originals, room = course_digests(), _ROOM_FOR_FILES
    for path in _entries(top):
        name = path.relative_to(top).as_posix()
        try:
            if not (reason := _why_not_carried(path, name, room)):
                content = path.read_bytes()
                if file_digest(name, content) != originals.get(name):
                    files[f"files/{name}"] = content
                    room -= len(content)
        except OSError as error:
            reason = f"it cannot be read ({error.strerror})"
        if reason:
            left_out.append(f"NOT in the file: {_printable(name)}, because {reason}.")
    return files, left_out


def _entries(folder: Path) -> Iterator[Path]:
    """Each file below `folder`, and each folder that is not looked into."""
    for path in sorted(folder.iterdir()):
        if _NOT_WORK.fullmatch(path.name):
            continue
        if path.is_dir() and not path.is_symlink() and not path.name.startswith("."):
            try:
                yield from _entries(path)
            except OSError:
                yield path
        else:
            yield path


def _why_not_carried(path: Path, name: str, room: int) -> str:
    if path.name.startswith("."):
        return "its name starts with a dot"
    if name != name.encode(errors="replace").decode():
        return "its name has a character that cannot be stored"
    if path.is_symlink() and not path.is_file():
        return "it is a link to a folder" if path.is_dir() else "it is a broken link"
    if not path.is_file():
        return "it cannot be read"
    if path.stat().st_size > _MOST_BYTES:
        return f"it is over {_MOST_BYTES // 10**6} MB"
    return "the file is full" if path.stat().st_size > room else ""


def _printable(name: str) -> str:
    return "".join(sign if sign.isprintable() else "?" for sign in name)


def load_work(file: str | Path = NAME) -> Text:
    """Bring in the work that `save_work` saved. Nothing that you did here is overwritten.

    Args:
        file: The saved file, which you have dragged into JupyterLab's list of files.

    Returns:
        What was brought in, and what could not be.

    Example:
        >>> et.load_work("missing.zip")
        There is no missing.zip here yet. ...
    """
    top = course_folder() or Path.cwd()
    places = [Path(file).expanduser(), top / file, *(each / file for each in top.iterdir())]
    if not (path := next((each for each in places if _is_there(each)), None)):
        return Text(
            f"There is no {file} here yet. Drag it into the list of files, and run this again."
        )
    saved, originals = _unpacked(path), course_digests()
    try:
        lines = [f"Added {counted(_merge_progress(saved), 'step')} to your progress."]
    except OSError as error:
        lines = [f"NOT loaded: some or all of your progress ({error.strerror})."]
    for entry, content in saved.items():
        if entry.startswith("files/") and not entry.endswith("/"):
            name = entry.removeprefix("files/")
            try:
                lines.append(_restore(top, name, content, originals))
            except OSError as error:
                lines.append(f"NOT loaded: {_printable(name)} ({error.strerror}).")
    if any(line.startswith("Loaded") for line in lines):
        lines.append("If one of those is open, choose File > Reload Notebook from Disk.")
    return Text("\n".join(filter(None, lines)))


def course_digests() -> dict[str, str]:
    """What tells each of the course's files from one that a student has worked in."""
    if ORIGINALS.exists():
        return dict(json.loads(ORIGINALS.read_bytes()))
    return {name: file_digest(name, path.read_bytes()) for name, path in course_files().items()}


def file_digest(name: str, content: bytes) -> str:
    """Merely running a notebook is no change to it. `digestOf` in keeping.js must agree."""
    if name.endswith(".ipynb"):
        with suppress(ValueError, KeyError, TypeError, RecursionError):
            sources = ("".join(cell["source"]) for cell in json.loads(content)["cells"])
            content = "\0".join(filter(str.strip, sources)).encode()
    return hashlib.sha256(content).hexdigest()


def _is_there(file: Path) -> bool:
    """JupyterLite's drive gives an error for a file that was deleted after Python saw it."""
    with suppress(OSError):
        return file.is_file()
    return False


def _unpacked(path: Path) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(path) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > _MOST_IN_ALL:
                raise ValueError
            version = int(json.loads(archive.read("epiteach.json"))["version"])
            saved = {name: archive.read(name) for name in archive.namelist()}
    except Exception:  # zipfile fails in many ways
        raise ValueError(f"{path.name} was not made by et.save_work(), or is damaged.") from None
    if version > VERSION:
        raise ValueError(f"{path.name} was made by a newer epiteach. Upgrade to load it.")
    return saved


def _merge_progress(saved: dict[str, bytes]) -> int:
    """Add the lines and the forms that are not here yet, and return how many lines those were."""
    progress = journal.path()
    progress.with_name("forms").mkdir(parents=True, exist_ok=True)
    for folder in (progress.parent, progress.with_name("forms")):
        remove_unfinished(folder)
    present = progress.read_bytes() if progress.exists() else b""
    here = {b"", *present.splitlines()}
    new = [line for line in saved.get("progress.jsonl", b"").splitlines() if line not in here]
    if new:
        write_whole(progress, b"\n".join([present, *new, b""]))
    for name, content in saved.items():
        if re.fullmatch(r"forms/\w+\.json", name) and not (progress.parent / name).exists():
            write_whole(progress.parent / name, content)
    return len(new)


def _restore(top: Path, name: str, content: bytes, originals: dict[str, str]) -> str:
    """A file takes the place of the course's untouched one, and goes beside any other."""
    if any(not step or step.startswith(".") for step in name.split("/")):
        return f"NOT loaded: {_printable(name)} (it is hidden, or outside the course's folder)."
    given, number = _name_here(name, sys.platform), 0
    place = given
    while os.path.lexists(top / place):
        present = file_digest(name, (top / place).read_bytes()) if (top / place).is_file() else ""
        if present == file_digest(name, content):
            return ""
        if present == originals.get(str(place)):
            break
        number += 1
        place = given.with_stem(f"{given.stem} (loaded {number})")
    (top / place).parent.mkdir(parents=True, exist_ok=True)
    remove_unfinished((top / place).parent)
    write_whole(top / place, content)
    if number:
        return f"{name} differs here, so it was loaded as {place.name}."
    if str(place) != name:
        return f"{name} cannot have that name here, so it was loaded as {place}."
    return f"Loaded {name}."


def _name_here(name: str, platform: str) -> PurePosixPath:
    """The nearest path that this system can hold."""
    *folders, file = (re.sub(_FORBIDDEN.get(platform, r"\x00"), "_", x) for x in name.split("/"))
    if platform == "emscripten":  # its drive takes a folder with a dot for a file, and replaces it
        folders = [folder.replace(".", "_") for folder in folders]
    return PurePosixPath(*folders, file)
