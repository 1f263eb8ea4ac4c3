"""Make a copy of the gradebook that differs from it in one column only."""

import csv
import io
import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from difflib import get_close_matches

from epiteach.homework.grading.gradebook import Gradebook, Person
from epiteach.homework.grading.gradebook_numbers import decimal_sign, is_ambiguous, number_in
from epiteach.homework.grading.outcome import some_of
from epiteach.homework.lms import bare_heading, blackboard, brightspace, canvas, moodle
from epiteach.homework.records import points_text
from epiteach.homework.setting.key import Key
from epiteach.measures.formats import counted
from epiteach.tables.headings import listed

_UNMARKED = ("", "-", "needs grading", "in progress")
_MAXIMUM = re.compile(rf"(?:{blackboard.MAXIMUM}|{brightspace.MAXIMUM})\s*(\d(?:[\d.,'’]|\s\d)*)")


@dataclass(frozen=True)
class MarksColumn:
    """The column to fill. A `new` one is put in at `position`. `note` is for the instructor."""

    position: int
    heading: str
    new: bool = False
    note: str = ""


@dataclass(frozen=True)
class FilledCopy:
    """`facts` say what was done. `held_up` says which marks the system would not take."""

    content: bytes
    facts: list[str]
    held_up: list[str]
    for_canvas: bytes  # empty unless the gradebook is Canvas's


def as_cell(text: str) -> str:
    """Text that a spreadsheet will not take for a formula."""
    risky = text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r"))
    return f"'{text}" if risky and not re.fullmatch(r"-[\d.]+", text) else text


def choose_target(book: Gradebook, key: Key, column: str | None) -> MarksColumn:
    """`column`; or a Moodle worksheet's Grade, or the assignment's own; or else a new one."""
    table = book.table
    usual = (
        [moodle.GRADE] if book.is_worksheet else [key.title, key.name, key.title.partition(":")[0]]
    )
    position = book.column(*([column] if column else usual))
    if position is not None:
        return MarksColumn(position, table.headings[position])
    if book.participants is not None:
        headings = listed(table.headings, most=30)
        raise ValueError(f"Name the column for grades with --column. It is one of {headings}.")
    heading, last = column or key.title, table.find(brightspace.END_OF_LINE)
    close = get_close_matches(heading, map(bare_heading, table.headings), n=1)
    note = f"The gradebook has no column called {heading!r}, so the copy has a new one. "
    note += f"To fill {repr(close[0]) if close else 'one that exists'}, name it with --column."
    if last is not None:
        heading = brightspace.new_heading(heading)
    return MarksColumn(len(table.headings) if last is None else last, as_cell(heading), True, note)


def column_maximum(book: Gradebook, target: MarksColumn) -> float | None:
    return number_in(_maximum_text(book, target), decimal_sign(book.table)) or None


def _maximum_text(book: Gradebook, target: MarksColumn) -> str:
    table = book.table
    if target.new:
        return ""
    if found := _MAXIMUM.search(target.heading):
        return found[1]
    if book.points_row:
        return _cell(book, target, book.points_row)
    if book.is_worksheet and (column := table.find(moodle.MAXIMUM)) is not None:
        cells = (table.cells[person.rows[0] - 1][column].strip() for person in book.people)
        return next(filter(None, cells), "")
    return ""


def maximum_note(book: Gradebook, target: MarksColumn, total: float) -> str:
    """What to tell the instructor if the column has a maximum that is not plain to read."""
    text, maximum = _maximum_text(book, target), column_maximum(book, target)
    opening = f"The gradebook has {target.heading!r} out of “{text}”, which"
    if text and maximum is None:
        return (
            f"{opening} is not a number above 0. The marks in its copy are out of "
            f"{points_text(total)}. To scale them, give --out-of."
        )
    if maximum and is_ambiguous(text):
        return f"{opening} was read as {points_text(maximum)}. If that is wrong, give --out-of."
    first_student = book.people[0].rows[0]
    for row in range(book.table.header_row + 1, first_student) if not text else ():
        if number_in(cell := _cell(book, target, row), "."):
            return (
                f"Row {row} of the gradebook has {cell} under {target.heading!r}, and no student. "
                "If that is the maximum, give it as --out-of. The marks were not scaled."
            )
    return ""


def why_left_alone(book: Gradebook, target: MarksColumn, row: int) -> str:
    """Why a row takes no mark, to follow the student's name. Empty if it does take one."""
    if target.new:
        return ""
    locked = moodle.why_locked(book.table, row) if book.is_worksheet else ""
    return locked or canvas.LEFT_ALONE.get(_cell(book, target, row).upper(), "")


def _cell(book: Gradebook, target: MarksColumn, row: int) -> str:
    return "" if target.new else book.table.cells[row - 1][target.position].strip()


def filled(
    book: Gradebook,
    target: MarksColumn,
    marks: Mapping[Person, float],
    total: float,
    out_of: float | None = None,
) -> FilledCopy:
    """The copy, with `marks` out of `total` scaled to `out_of` or the column's own maximum."""
    facts = [
        f"The row “{title}” is not a student, and was left alone." for title in book.summary_rows
    ]
    maximum = out_of or column_maximum(book, target) or total
    if not out_of and abs(maximum - total) > 0.01:
        facts.append(
            f"The gradebook has {target.heading!r} out of {points_text(maximum)}, so the marks in "
            f"its copy were scaled from {points_text(total)} to {points_text(maximum)}."
        )
    if book.participants is not None and not book.is_worksheet:
        facts.append(
            "Moodle's worksheet is not in English, so its maximum, lateness and locked grades were "
            f"not read. The marks in its copy are out of {points_text(maximum)}."
        )
    point = decimal_sign(book.table)
    values: dict[int, float] = {book.points_row: maximum} if target.new and book.points_row else {}
    left: dict[str, list[str]] = defaultdict(list)
    replaced = 0
    for person, mark in marks.items():
        for row in person.rows:
            if reason := why_left_alone(book, target, row):
                left[reason].append(person.name or person.id)
                continue
            values[row], before = mark * maximum / total, _cell(book, target, row)
            is_same = number_in(before, point) == float(points_text(values[row]))
            replaced += before.lower() not in _UNMARKED and not is_same
    if replaced:
        facts.append(f"The copy replaces {counted(replaced, 'earlier mark')}.")
    held_up = [
        f"Marked, but left alone in the gradebook, where each {reason}: {some_of(names)}"
        for reason, names in left.items()
    ]
    write = _workbook if book.table.sheet else _text
    return FilledCopy(
        write(book, target, values), facts, held_up, _for_canvas(book, target, values)
    )


def _for_canvas(book: Gradebook, target: MarksColumn, values: Mapping[int, float]) -> bytes:
    """Only who is who, and our marks. Canvas takes every other cell of an export for a change."""
    table, point = book.table, decimal_sign(book.table)
    identity = canvas.identity_columns(table, has_points_row=bool(book.points_row))
    if not identity:
        return b""
    cells = {row: points_text(value).replace(".", point) for row, value in values.items()}
    if book.points_row:
        cells.setdefault(book.points_row, _cell(book, target, book.points_row))
    text = io.StringIO()
    writer = csv.writer(text, delimiter=table.separator or ",")
    writer.writerow([*identity, target.heading])
    for row in sorted(cells):
        who = [as_cell(table.cells[row - 1][place]) for place in identity.values()]
        writer.writerow([*who, cells[row]])
    return text.getvalue().encode("utf-8")


def _text(book: Gradebook, target: MarksColumn, values: Mapping[int, float]) -> bytes:
    """Edits the file's own text, so that quoting and everything else stay byte for byte."""
    table = book.table
    separator, point = table.separator, decimal_sign(table)
    text = book.path.read_bytes()[len(table.bom) :].decode(table.encoding)
    cells = {row: points_text(value).replace(".", point) for row, value in values.items()}
    if target.new:
        cells = {int(row): "" for row in table.row_numbers} | cells
        cells[table.header_row] = target.heading
    sign = re.escape(separator)
    pattern = re.compile(rf'((?: *"(?:[^"]+|"")*+")?[^{sign}\r\n]*)({sign}|\r\n|\r|\n|\Z)')
    lines: list[str] = []
    fields: list[str] = []
    for found in pattern.finditer(text):
        fields.append(found[1])
        if found[2] == separator:
            continue
        if (cell := cells.get(len(lines) + 1)) is not None:
            if all(f.startswith('"') for f in fields) or re.search(f'[{sign}"\r\n]', cell):
                cell = '"' + cell.replace('"', '""') + '"'
            fields += [""] * (target.position - len(fields))
            end = target.position if target.new else target.position + 1
            fields[target.position : end] = [cell]
        lines.append(separator.join(fields) + found[2])
        fields = []
    return table.bom + "".join(lines).encode(table.encoding, "replace")


def _workbook(book: Gradebook, target: MarksColumn, values: Mapping[int, float]) -> bytes:
    import openpyxl

    workbook = openpyxl.load_workbook(io.BytesIO(book.path.read_bytes()))
    sheet, column = workbook[book.table.sheet], target.position + 1
    if target.new:
        sheet.insert_cols(column)
        sheet.cell(book.table.header_row, column, target.heading)
    for row, value in values.items():
        sheet.cell(row, column, round(value, 2))
    stream = io.BytesIO()
    workbook.save(stream)
    return stream.getvalue()
