"""Moodle: Jane Doe_200_assignsubmission_file/hw1.ipynb, for the worksheet's Participant 200."""

import re
from collections import Counter
from collections.abc import Sequence

from epiteach.homework.lms.sender import Sender
from epiteach.tables.headings import heading_key
from epiteach.tables.spreadsheet import Spreadsheet

HEADING_ADDITIONS = r"^Assignment: | \(Real\)$"
IDENTIFIER, GRADE, MAXIMUM, GROUP = "Identifier", "Grade", "Maximum Grade", "Group"

_NAME = re.compile(r"(?P<name>.+?)_(?P<account>\d+)_assignsubmission_(?:file(?:_$)?)?")
_ONLY_IN_WORKSHEETS = (MAXIMUM, "Grade can be changed", "Last modified (grade)", "Scale")


def sender(piece: str) -> Sender | None:
    if not (found := _NAME.match(piece)):
        return None
    name = "" if found["name"] == "Participant" else found["name"]  # blind marking
    return Sender("Moodle", found["account"], name, feedback=f"{found[0]}/feedback.html")


def is_worksheet(table: Spreadsheet) -> bool:
    """Whether the headings are those of the grading worksheet, in English."""
    own = any(table.find(heading) is not None for heading in _ONLY_IN_WORKSHEETS)
    return own and table.find(IDENTIFIER) is not None


def participant_column(table: Spreadsheet, others: Sequence[str]) -> int | None:
    """Where "Participant 200" is: in another language, one word before most rows' numbers.

    `others` are headings that usually mean something else, though in German this one is "ID".
    """
    if is_worksheet(table):
        return table.find(IDENTIFIER)
    found = [re.fullmatch(r"(\D{3,})\d+", row[0].strip()) for _, row in table.rows()]
    words = Counter(each[1] for each in found if each)
    word, count = words.most_common(1)[0] if words else ("", 0)
    if 2 * count <= len(found):
        return None
    has_other_meaning = heading_key(table.headings[0]) in map(heading_key, others)
    return (
        0 if _is_whole_word(word) or (len(table.headings) > 5 and not has_other_meaning) else None
    )


def _is_whole_word(start: str) -> bool:
    """Whether it is like "Teilnehmer/in" or "Участник ", and unlike the "stu" of an ID."""
    if not start[0].isalpha() or start[0].islower():
        return False
    is_long = start[1:].islower() and sum(map(str.isalpha, start)) >= 8
    return is_long or start[-1].isspace() or not start.isascii()


def lateness(table: Spreadsheet, row: int) -> str:
    """Such as "3 days 2 hours late", from the worksheet's Status."""
    found = re.search(r"\d[^-]*\blate\b|\blate\b", _cell(table, row, "Status"))
    return found[0] if found else ""


def why_locked(table: Spreadsheet, row: int) -> str:
    """Why Moodle would pass over a mark in this row of the worksheet."""
    if _cell(table, row, "Scale"):
        return "is graded on a scale, which takes no points"
    locked = _cell(table, row, "Grade can be changed").lower() == "no"
    return "has a grade that cannot be changed" if locked else ""


def _cell(table: Spreadsheet, row: int, heading: str) -> str:
    column = table.find(heading)
    return "" if column is None else table.cells[row - 1][column].strip()
