"""Open a user's table, whatever holds it, and find the columns that they named."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

import numpy as np

from epiteach.tables.column import Column
from epiteach.tables.labels import label_key
from epiteach.tables.notes import Notes
from epiteach.tables.spreadsheet import Spreadsheet, existing_file, read_table
from epiteach.tables.statistical import from_frame, read_statistical

if TYPE_CHECKING:
    import pandas as pd


def open_table(
    source: str | os.PathLike[str] | pd.DataFrame,
    roles: dict[str, str],
    encoding: str | None,
    sheet: str | None,
    notes: Notes,
) -> tuple[Spreadsheet, pd.DataFrame | None]:
    """The cells, and the same rows of the user's own DataFrame if that is what they gave."""
    import pandas as pd

    if isinstance(source, pd.DataFrame):
        levels = [name for name in source.index.names if name is not None and name not in source]
        frame = source.reset_index(levels).set_axis(source.index) if levels else source
        table = from_frame(frame, "The DataFrame")
        return table, frame.iloc[table.row_numbers - 2].reset_index(drop=True)
    if not isinstance(source, str | os.PathLike):
        raise TypeError(
            "Give the name of a file in quotes, or a pandas DataFrame, not a "
            f"{type(source).__name__}."
        )
    expect, categories = [*roles.values()], [roles["event"], roles["exposure"]]
    statistical = read_statistical(existing_file(source), expect, categories, encoding, notes)
    table = statistical or read_table(source, expect=expect, encoding=encoding, sheet=sheet)
    if table.row_names:
        notes.add(
            "Each row has a cell more than the headings. The first was taken for R's row name."
        )
    if table.encoding_guessed:
        notes.add(
            f"The text was read as {table.encoding}. If it looks wrong, pass encoding=, such as "
            '"cp1250" (Central European), "cp1251" (Cyrillic) or "gbk" (Chinese).'
        )
    return table, None


def named_columns(
    table: Spreadsheet, columns: list[Column], roles: dict[str, str], blank_is_no_event: bool
) -> dict[str, Column]:
    named = {role: columns[table.position(heading)] for role, heading in roles.items()}
    shared = blank_is_no_event and named["event"] is named.get("exit")  # a date of death, say
    if len(set(named.values())) < len(named) - shared:
        raise ValueError(f"Each of {', '.join(roles)} must name a different column.")
    _check_shape(table, columns)
    return named


def _check_shape(table: Spreadsheet, columns: list[Column]) -> None:
    """Refuse rows that are not people, and rows whose cells have slid out of their columns."""
    if not len(table.row_numbers):
        raise ValueError(f"{table.name} has headings in row {table.header_row} but no people.")
    for column in reversed(columns):
        if column.heading or column.position < table.merged_width:
            break
        filled = np.array([bool(text.strip()) for text in column.texts])[column.codes]
        if filled.any():
            row = table.row_name(table.row_numbers[filled.argmax()])
            advice = "look for a stray separator, such as the comma in 2,5"
            if table.sheet is not None:
                advice = "check that this row's cells are under the right ones"
            raise ValueError(
                f"{table.name}, row {row}: there are more cells than headings. Give every column "
                f"a heading, and {advice}."
            )
    last = table.row_numbers[-1]
    position, text = next((i, text) for i, text in enumerate(table.row(last)) if text.strip())
    if label_key(text).rstrip(":") in ("total", "totals", "grandtotal", "sum"):
        column = columns[position]
        alone = (column.texts == text)[column.codes]
        column.refuse_rows(alone & (alone.sum() == 1), "is not a person", "Delete the totals row.")
