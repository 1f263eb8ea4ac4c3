"""Canvas: doejane_LATE_4821_99310_hw1.ipynb, where 4821 is the gradebook's `ID`."""

import re
from collections.abc import Mapping, Sequence

from epiteach.homework.lms.sender import Sender
from epiteach.tables.spreadsheet import Spreadsheet

HEADING_ADDITIONS = r" \(\d+\)$"

_NAME_COLUMNS = (["Student"], ["LastName", "FirstName"])
_OTHER_IDENTITY = ("SIS User ID", "SIS Login ID", "Integration ID", "Root Account", "Section")
LEFT_ALONE = {"EX": "is excused (EX)", "N/A": "was not assigned this (N/A)"}

# The name may hold digits and underscores. The first two pieces that are all digits follow it.
_NAME = re.compile(r"(?P<name>(?!\d+_).+?)_(?P<late>(?i:late)_)?(?P<account>\d+)_(?P<file>\d+)_.")
_ANONYMOUS = re.compile(r"(?P<late>(?i:late)_)?anon_(?P<code>[A-Za-z0-9]{5})_(?P<file>\d+)_.")
_DATE = re.compile(r"20\d\d_[01]\d_[0-3]\d(?!\d)")


def sender(piece: str) -> Sender | None:
    """A download holds only the current attempt, so a student's files are all of one."""
    if found := _ANONYMOUS.match(piece):
        return Sender("Canvas", late=bool(found["late"]), upload=int(found["file"]), feedback=piece)
    if not (found := _NAME.match(piece)) or _DATE.match(piece, found.start("account")):
        return None
    late, upload = bool(found["late"]), int(found["file"])
    return Sender(
        "Canvas", found["account"], found["name"], late=late, upload=upload, feedback=piece
    )


def points_row(rows: Mapping[int, Sequence[str]]) -> int | None:
    """The number of the row that holds each column's maximum, and is not a student."""
    for number, cells in rows.items():
        if any(" ".join(cell.lower().split()).startswith("points possible") for cell in cells):
            return number
    return None


def identity_columns(table: Spreadsheet, *, has_points_row: bool) -> dict[str, int]:
    """Where the columns that say who is who are, as Canvas spells and orders them.

    Empty if the export is not Canvas's.
    """
    for names in _NAME_COLUMNS:
        places = {heading: table.find(heading) for heading in (*names, "ID", *_OTHER_IDENTITY)}
        found = {heading: place for heading, place in places.items() if place is not None}
        if not found.keys() >= {*names, "ID"}:
            continue
        # Any class list may have names, an ID and a section, but seldom in Canvas's very words.
        opening = [heading.strip() for heading in table.headings[: len(names) + 2]]
        is_as_exported = len(found) > len(names) + 1 and opening == list(found)[: len(names) + 2]
        if is_as_exported or has_points_row or any(name.startswith("SIS") for name in found):
            return found
    return {}
