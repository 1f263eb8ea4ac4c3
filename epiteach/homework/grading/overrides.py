"""The instructor's own decisions, in a small table that grading reads and never changes."""

import math
import re
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path

from epiteach.homework.grading.handed_in import printable
from epiteach.homework.records import clean_id, clean_label, points_text
from epiteach.homework.setting.key import Key
from epiteach.tables.headings import heading_key
from epiteach.tables.spreadsheet import read_table

VERSION = 3  # version 2 added `*` and `late`, and version 3 `mark late` and `excuse late`
TOTAL = "total"
LATE = "late"  # excuses lateness, in every version
MARK_LATE = "mark late"
_EXCUSE_LATE = "excuse late"
_LATENESS = {"late": LATE, "excuselate": LATE, "marklate": MARK_LATE}
EVERYONE = "*"
_COLUMNS = ("student", "part", "points", "file", "numbers", "note")
# With the byte-order mark, Excel saves the file back as UTF-8.
BLANK = f"\ufeffepiteach overrides version {VERSION}\n{','.join(_COLUMNS)}\n"


@dataclass(frozen=True)
class Override:
    """One row. It sets a mark or lateness, assigns a `file`, or marks on other `numbers`."""

    where: str
    student: str
    part: str
    points: float | None
    file: str
    numbers: str
    note: str
    says_only_late: bool = False


def is_unwritten(path: Path) -> bool:
    """Whether the file is missing, or is a blank one that a full disk cut short."""
    if not path.exists():
        return True
    start = re.sub(rb"version \d", b"version %d" % VERSION, path.read_bytes())
    return start != BLANK.encode() and BLANK.encode().startswith(start)


def read_overrides(path: Path, key: Key) -> list[Override]:
    table = read_table(path, expect=_COLUMNS)
    title = " ".join(cell for row in table.above for cell in row)
    if (found := re.search(r"overrides version (\d+)", title, re.I)) and int(found[1]) > VERSION:
        raise ValueError(f"{path.name} is for a newer epiteach. Upgrade to grade with it.")
    table.position("student")
    places = {name: table.find(name) for name in _COLUMNS}
    absent = [name for name in _COLUMNS if places[name] is None]
    for heading in table.headings:
        if meant := get_close_matches(heading_key(heading), absent, n=1, cutoff=0.75):
            raise ValueError(f"{path.name} has a column {heading!r}. Call it {meant[0]!r}.")
    overrides = []
    for number, cells in table.rows():
        row = {name: "" if at is None else cells[at].strip() for name, at in places.items()}
        where = f"{path.name}, row {number}"
        if any(cell.strip() and not table.headings[at].strip() for at, cell in enumerate(cells)):
            raise ValueError(f"{where} has more cells than headings. Put quotes around commas.")
        overrides.append(_override(row, where, key))
    return overrides


def _override(row: dict[str, str], where: str, key: Key) -> Override:
    student, label, points = clean_id(row["student"]), clean_label(row["part"]), None
    part = _LATENESS.get(label, label)
    if not student:
        raise ValueError(f"{where} has no student. Give their ID.")
    student = EVERYONE if student in ("all", "everyone") else student
    if student == EVERYONE and (part == TOTAL or row["file"] or row["numbers"]):
        raise ValueError(f"{where}: a row for everyone can set a part or lateness, or give a note.")
    if part in (LATE, MARK_LATE):
        _check_lateness(part, row["points"], where)
    elif part or row["points"]:
        points = _points(part, row, where, key)
    elif not (row["file"] or row["numbers"] or row["note"]):
        raise ValueError(f"{where} changes nothing. Give a part and its points, or a file.")
    if row["points"].isdigit() and row["file"].isdigit():
        raise ValueError(f"{where}: write {row['points']}.{row['file']} with a decimal point.")
    return Override(
        where,
        student,
        part,
        points,
        file=printable(row["file"].replace("\\", "/"), most=2000),
        numbers=clean_id(row["numbers"]),
        note=row["note"],
        says_only_late=label == LATE and row["points"].lower() != "excused",
    )


def _check_lateness(part: str, points: str, where: str) -> None:
    if part == MARK_LATE and points:
        raise ValueError(f"{where}: --late-penalty sets the cost, so leave its points blank.")
    if points.lower() not in ("", "0", "excused"):
        raise ValueError(
            f"{where}: this excuses late work, so leave its points blank. To count work as late, "
            f"write “{MARK_LATE}” as the part."
        )


def _points(part: str, row: dict[str, str], where: str, key: Key) -> float:
    limits = key.points | {TOTAL: key.total}
    if part not in limits:
        choices = ", ".join([*limits, MARK_LATE, _EXCUSE_LATE])
        raise ValueError(f"{where}: the part {row['part']!r} must be one of {choices}.")
    try:
        points = float(row["points"].replace(",", "."))
    except ValueError:
        points = math.nan
    if not 0 <= points <= limits[part] + 0.005:
        raise ValueError(
            f"{where}: the points for {part} must be a number from 0 to "
            f"{points_text(limits[part])}, not {row['points']!r}."
        )
    return points
