"""The instructor's marks for written answers, in the files that the marking pages save.

A mark belongs to the very words that were read, so it survives regrading, and a student who hands
in other words is marked again.
"""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from epiteach.homework.grading.handed_in import MAX_FILE, printable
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
    for path in filter(_holds_marks, sorted(folder.glob("*/*.json"))) if key.written else ():
        notes.append(f"{path} was not used. For its marks to count, move it up into {folder}.")
    return marks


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
            # The marking page holds the same words, but does not open with a brace.
            if b"{" not in stream.read(16):
                return False
            stream.seek(0)
            return FORMAT.encode() in stream.read(MAX_FILE).replace(b"\0", b"")  # or UTF-16
    except OSError:  # such as a table that is open in Excel
        return False


def _checked(given: dict[str, Any], most: float) -> WrittenMark:
    points = float(given["points"])
    if not 0 <= points <= most + 0.005:
        raise ValueError(f"{points} is not from 0 to {most} points")
    ticks, note = [*map(bool, given["ticks"])], printable(str(given["note"]), 1000)
    return WrittenMark(min(points, most), ticks, note, float(given["time"]))
