"""The one reader for users' tables: CSV, TSV or xlsx, with every cell as untouched text."""

import os
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from epiteach.tables.cells import (
    MAX_BYTES,
    MAX_ROWS,
    Coded,
    Rows,
    check_size,
    code_rows,
    count_bytes,
    decoded_cells,
    first_rows,
    split,
    too_big,
)
from epiteach.tables.decoding import decode
from epiteach.tables.headings import heading_key, listed
from epiteach.tables.workbook import lower_tall_headings, merged_width, read_sheet

_TOP = 200  # the header is looked for in this many rows
_SEPARATORS = "\t;,|"


@dataclass(frozen=True, eq=False)
class Spreadsheet:
    """A file's cells. Rows are numbered from 1 as a spreadsheet shows them, blank ones included.

    `cells` holds every row, padded with "" to one width: row n is `cells[n - 1]`. A text
    file has a `separator`, and is in `encoding` after `bom`. A workbook has a `sheet` instead;
    its numbers and dates are given as plain text, such as 2.5 and 2024-01-31.
    """

    name: str
    _columns: list[Coded] = field(repr=False)
    header_row: int
    separator: str = ""
    encoding: str = ""
    bom: bytes = b""
    encoding_guessed: bool = False
    sheet: str | None = None
    row_labels: Any = field(default=None, repr=False)  # a DataFrame's index
    row_names: bool = False  # each row began with a cell that has no heading, as from R
    merged_width: int = 0  # how many columns lie up to the end of the last merged heading

    def row_name(self, number: int) -> str:
        """What the user sees beside a row."""
        return str(number if self.row_labels is None else self.row_labels[number - 2])

    @cached_property
    def cells(self) -> NDArray[np.object_]:
        return np.column_stack([decoded_cells(texts)[codes] for codes, texts in self._columns])

    def row(self, number: int) -> list[str]:
        return [
            decoded_cells(texts[codes[number - 1 : number]])[0] for codes, texts in self._columns
        ]

    @cached_property
    def headings(self) -> list[str]:
        return self.row(self.header_row)

    @property
    def above(self) -> list[list[str]]:
        """The rows above the header, such as a title."""
        return [self.row(number) for number in range(1, self.header_row)]

    @cached_property
    def row_numbers(self) -> NDArray[np.intp]:
        """The number of each row below the header that is not blank."""
        below = blank = np.arange(self.header_row, len(self._columns[0].codes))
        for codes, texts in sorted(self._columns, key=lambda column: len(column.texts)):
            if len(blank) > len(texts):
                blank = blank[_blank(texts)[codes[blank]]]
            else:
                blank = blank[_blank(texts[codes[blank]])]
        return np.delete(below, blank - self.header_row) + 1

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """Each row below the header that is not blank, with its number."""
        return ((int(number), list(self.cells[number - 1])) for number in self.row_numbers)

    def coded(self, position: int) -> Coded:
        """One column's cells, in step with `row_numbers`."""
        codes, texts = self._columns[position]
        unbroken = len(self.row_numbers) == len(codes) - self.header_row
        codes = codes[self.header_row :] if unbroken else codes[self.row_numbers - 1]
        if texts.dtype.kind == "S":
            return Coded(np.arange(len(codes)), texts[codes])
        codes = codes.astype(np.intp)
        used = np.bincount(codes, minlength=len(texts)) > 0
        return Coded((np.cumsum(used) - 1)[codes], texts[used])

    def find(self, heading: str) -> int | None:
        """A column's position from 0, whatever the heading's letter case or spaces, or None."""
        key = heading_key(heading)
        found = [i for i, text in enumerate(self.headings) if key and heading_key(text) == key]
        found = [i for i in found if self.headings[i] == heading] or found
        if len(found) > 1:
            raise ValueError(
                f"{self.name} has {len(found)} columns called {heading!r} in row "
                f"{self.header_row}. Give each its own heading."
            )
        return found[0] if found else None

    def position(self, heading: str) -> int:
        """Like `find`, but a missing column is an error that lists the columns there are."""
        found = self.find(heading)
        if found is not None:
            return found
        names = {heading_key(text): text.strip() for text in self.headings if text.strip()}
        close = get_close_matches(heading_key(heading), names, n=1)
        raise ValueError(
            f"{self.name} has no column called {heading!r}. "
            + (f"Did you mean {names[close[0]]!r}? " if close else "")
            + f"The headings in row {self.header_row} are {listed(names.values(), most=30)}."
        )


def _blank(texts: NDArray[Any]) -> NDArray[np.bool_]:
    return np.array([not text.strip() for text in decoded_cells(texts)], dtype=bool)


def existing_file(path: str | os.PathLike[str]) -> Path:
    """The file, if it is there and within the size limit."""
    file = Path(path).expanduser()
    if not file.is_file():
        problem = "is a folder, not a file" if file.is_dir() else "does not exist"
        raise FileNotFoundError(f"{file.absolute()} {problem}. Check the name and the folder.")
    if file.stat().st_size > MAX_BYTES:
        raise too_big(file.name)
    return file


def read_table(
    path: str | os.PathLike[str],
    *,
    expect: Sequence[str] = (),
    encoding: str | None = None,
    sheet: str | None = None,
) -> Spreadsheet:
    """Read a table, telling its format from its content.

    `expect` lists headings that the caller hopes for. The row, separator and sheet that hold
    most of them are chosen; with none, the header is the first row as wide as the table.
    """
    file = existing_file(path)
    raw = file.read_bytes()
    if raw.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError(
            f"{file.name} is an old .xls workbook or has a password. "
            "Save it as .xlsx or CSV, without a password."
        )
    if raw.startswith(b"PK\x03\x04"):
        title, rows = read_sheet(raw, file.name, sheet, lambda top: _matches(top, expect))
        lower_tall_headings(raw, file.name, title, rows, expect)
        cells = code_rows(rows, file.name)
        header = _header_row(rows[:_TOP], expect, file.name)
        overhangs = len(cells) > len(rows[header - 1])
        width = merged_width(raw, file.name, title, header) if overhangs else 0
        return Spreadsheet(file.name, cells, header, sheet=title, merged_width=width)
    if sheet is not None:
        raise ValueError(f"{file.name} is a text file and has no sheets. Leave out sheet=.")
    return _read_text(raw, file.name, expect, encoding)


def _read_text(raw: bytes, name: str, expect: Sequence[str], encoding: str | None) -> Spreadsheet:
    if max(count_bytes(raw, b"\n"), count_bytes(raw, b"\r")) > MAX_ROWS + _TOP:
        raise too_big(name)
    decoded = decode(raw, encoding=encoding, name=name, expect=expect)
    text = decoded.text.removesuffix("\x1a")  # the end-of-file mark of old Windows programs
    start = text[:1_000_000]
    tops = {separator: first_rows(start, separator, _TOP) for separator in _SEPARATORS}
    check_size(1, max((len(row) for top in tops.values() for row in top), default=0), name)
    separator = max(tops, key=lambda s: (_matches(tops[s], expect), _regularity(tops[s])))
    # In `a, "b, c"` the quotes count only if the space before them is skipped.
    padded = any(re.match(' +"', cell) for row in tops[separator] for cell in row[1:])
    top = first_rows(start, separator, _TOP, padded)
    header = _header_row(top, expect, name)
    cells = split(text, separator, padded, name)
    return Spreadsheet(
        name, cells, header, separator, decoded.encoding, decoded.bom, decoded.guessed
    )


def _matches(rows: Rows, expect: Sequence[str]) -> int:
    """How many of the expected headings the best of these rows has."""
    keys = set(map(heading_key, expect))
    if not keys:
        return 0
    return max((len(keys.intersection(map(heading_key, row))) for row in rows[:_TOP]), default=0)


def _regularity(rows: Rows) -> int:
    """How many rows split into the same number of cells, two or more."""
    return max(Counter(len(row) for row in rows if len(row) > 1).values(), default=0)


def _header_row(top: Rows, expect: Sequence[str], name: str) -> int:
    filled = [[i for i, cell in enumerate(row) if cell.strip()] for row in top]
    if not any(filled):
        raise ValueError(f"{name} is empty, or has no headings in its first {_TOP} rows.")
    scores = [_matches([row], expect) for row in top]
    if max(scores):
        best = [i for i, score in enumerate(scores) if score == max(scores)]
        return max(best, key=lambda i: len(filled[i])) + 1
    shapes = Counter((len(places), places[-1]) for places in filled if len(places) > 1)
    count, last = shapes.most_common(1)[0][0] if shapes else (1, 0)
    return next(
        number
        for number, places in enumerate(filled, 1)
        if len(places) > count / 2 and len(places) >= count - 1 and places[-1] >= last
    )
