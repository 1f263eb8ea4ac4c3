"""Read one sheet of an xlsx workbook as rows of text, for the table reader."""

from __future__ import annotations

import datetime as dt
import io
import warnings
import zipfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import islice, pairwise, zip_longest
from typing import TYPE_CHECKING

from epiteach.tables.cells import MAX_BYTES, MAX_ROWS, Rows, too_big
from epiteach.tables.headings import heading_key, listed

if TYPE_CHECKING:
    from openpyxl.worksheet._read_only import ReadOnlyWorksheet
    from openpyxl.worksheet.cell_range import CellRange


def read_sheet(
    raw: bytes, name: str, sheet: str | None, score: Callable[[Rows], int]
) -> tuple[str, list[list[str]]]:
    """The title and rows of `sheet`, or else of the one sheet whose top rows score best."""
    import openpyxl

    with _reading(name):
        unpacked = sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(raw)).infolist())
    if unpacked > 2 * MAX_BYTES:  # XML is much wordier than CSV
        raise too_big(name)
    with _reading(name):
        book = openpyxl.load_workbook(io.BytesIO(raw), read_only=True, data_only=True)
        tops = {page.title: list(islice(_rows(page), 200)) for page in book.worksheets}
    if sheet is not None:
        titles = [title for title in tops if heading_key(title) == heading_key(str(sheet))]
        titles = [sheet] if sheet in tops else titles
        if not titles:
            raise ValueError(f"{name} has no sheet called {sheet!r}. It has {listed(tops)}.")
    else:
        ranks = {
            title: (
                score(top),
                any(len(row) > 1 for row in top),
                book[title].sheet_state == "visible",
            )
            for title, top in tops.items()
            if any(top)
        }
        titles = [title for title in ranks if ranks[title] == max(ranks.values())]
        if not titles:
            raise ValueError(f"{name} is empty.")
    if len(titles) > 1:
        raise ValueError(
            f"{name} has more than one sheet that could hold the table: {listed(titles)}. "
            f"Choose one, as in sheet={titles[0]!r}."
        )
    with _reading(name):
        rows = list(islice(_rows(book[titles[0]]), MAX_ROWS + 1))
    if len(rows) > MAX_ROWS:
        raise too_big(name)
    return titles[0], rows


def merged_width(raw: bytes, name: str, title: str, row: int) -> int:
    """The column, from 1, where a row's last merged cell ends, or 0."""
    merged = _merged_cells(raw, name, title)
    return max((span.max_col for span in merged if span.min_row <= row <= span.max_row), default=0)


def lower_tall_headings(
    raw: bytes, name: str, title: str, rows: list[list[str]], expect: Sequence[str]
) -> None:
    """Join headings that are merged over several rows in the last. A subheading comes first."""
    number = _headings_with_nothing_below(rows[:200], expect)
    if not number:
        return
    spans = [span for span in _merged_cells(raw, name, title) if span.min_row == number]
    last = min(max((span.max_row for span in spans), default=number), len(rows))
    for upper in range(number - 1, last - 1):
        columns = zip_longest(rows[upper], rows[upper + 1], fillvalue="")
        rows[upper + 1] = [subheading or heading for heading, subheading in columns]
        rows[upper] = []


def _headings_with_nothing_below(top: Rows, expect: Sequence[str]) -> int:
    """The number of the first row with expected headings, if the cells under them are empty."""
    keys = set(map(heading_key, expect))
    for number, (row, below) in enumerate(pairwise(top), 1):
        columns = zip_longest(row, below, fillvalue="")
        if under := [cell for heading, cell in columns if heading_key(heading) in keys]:
            return 0 if any(under) else number
    return 0


def _merged_cells(raw: bytes, name: str, title: str) -> list[CellRange]:
    """It loads the whole book, which is slow."""
    import openpyxl

    with _reading(name):
        return list(openpyxl.load_workbook(io.BytesIO(raw))[title].merged_cells.ranges)


@contextmanager
def _reading(name: str) -> Iterator[None]:
    """openpyxl warns of styles that it skips, and fails in many ways on a damaged file."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except Exception as error:
        raise ValueError(
            f"{name} is damaged or is not an Excel workbook. Save it again as .xlsx or CSV."
        ) from error


def _rows(page: ReadOnlyWorksheet) -> Iterator[list[str]]:
    page.reset_dimensions()  # some programs record a wrong size, which would cut the table short
    for values in page.iter_rows(values_only=True):
        row = [_text(value) for value in values]
        while row and not row[-1]:
            row.pop()
        yield row


def _text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    if isinstance(value, dt.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return str(value)
