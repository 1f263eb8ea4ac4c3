"""The instructor's marks for written answers, in the files that the marking pages save.

A mark belongs to the very words that were read, so it survives regrading, and a student who hands
in other words is marked again.
"""

import json
import re
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from epiteach.homework.grading.handed_in import HANDED_IN, MAX_FILE, SAFE_TO_UNPACK, printable
from epiteach.homework.records import fingerprint
from epiteach.homework.setting.key import Key
from epiteach.tables.decoding import decode

VERSION = 1
FORMAT = "epiteach written marks"


@dataclass(frozen=True)
class WrittenMark:
    """`ticks` are the rubric's points that were met. `time` is in milliseconds since 1970."""

    points: float
    ticks: Sequence[bool]
    note: str
    time: float


def answer_code(label: str, numbers: str, words: str) -> str:
    return fingerprint(f"{label}\n{numbers}\n{words}")


def read_written_marks(folder: Path, key: Key, notes: list[str]) -> dict[str, WrittenMark]:
    """The latest mark for each answer, from all the folder's files of marks."""
    marks: dict[str, WrittenMark] = {}
    for path in _files_of_marks(folder) if key.written else ():
        try:
            saved = json.loads(decode(path.read_bytes()).text)
            if saved["format"] != FORMAT or saved["assignment"] != key.id:
                notes.append(f"{path.name} was not used: it is for another assignment.")
                continue
            if saved["version"] > VERSION:
                raise ValueError("it needs a newer epiteach")
            for code, given in saved["marks"].items():
                mark = _checked(given, key.points[saved["part"]])
                if code not in marks or mark.time >= marks[code].time:
                    marks[code] = mark
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
            raise ValueError(
                f"{path} cannot be read ({printable(str(error), 100)}). Remove it, and save the "
                "marks again from their page."
            ) from None
    if key.written:
        notes += _marks_out_of_reach(folder)
    return marks


def _marks_out_of_reach(folder: Path) -> Iterator[str]:
    """What to say of each file of marks that lies in a folder below, or in a zip."""
    for path in sorted(filter(Path.is_file, folder.rglob("*"))):
        if path.parent != folder and _holds_marks(path):
            yield f"{path} was not used. For its marks to count, move it up into {folder}."
        elif path.suffix.lower() == ".zip" and _zip_holds_marks(path):
            yield f"{path} was not used. For its marks to count, unzip them into {folder}."


def _files_of_marks(folder: Path) -> Iterator[Path]:
    """Known by what they hold. One that is too damaged for that may still have its usual name."""
    for path in sorted(folder.glob("*")):
        if path.name.startswith(".") or not path.is_file():
            continue
        if re.search(r"\bmarks-.*\.json$", path.name, re.IGNORECASE) or _holds_marks(path):
            yield path


def _holds_marks(path: Path) -> bool:
    try:
        with path.open("rb") as stream:
            return _is_marks(stream)
    except OSError:  # such as a table that is open in Excel
        return False


def _zip_holds_marks(path: Path) -> bool:
    with suppress(Exception), zipfile.ZipFile(path) as archive:  # zipfile fails in many ways
        for entry in archive.infolist():
            if entry.compress_type in SAFE_TO_UNPACK and not entry.filename.endswith(HANDED_IN):
                with archive.open(entry) as stream:
                    if _is_marks(stream):
                        return True
    return False


def _is_marks(stream: IO[bytes]) -> bool:
    start = stream.read(16)
    if b"{" not in start:  # the marking page holds the same words, but does not open with a brace
        return False
    return FORMAT.encode() in (start + stream.read(MAX_FILE)).replace(b"\0", b"")  # or UTF-16


def _checked(given: dict[str, Any], most: float) -> WrittenMark:
    points = float(given["points"])
    if not 0 <= points <= most + 0.005:
        raise ValueError(f"{points} is not from 0 to {most} points")
    ticks, note = [*map(bool, given["ticks"])], printable(str(given["note"]), 1000)
    return WrittenMark(min(points, most), ticks, note, float(given["time"]))
