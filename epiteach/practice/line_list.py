"""The line list that comes with some problems: as a DataFrame, a few rows and a download."""

from __future__ import annotations

import base64
import csv
import io
import re
from typing import TYPE_CHECKING

from epiteach.measures.display import html_table, tag
from epiteach.practice.question import Question

if TYPE_CHECKING:
    import pandas as pd

_DATE = re.compile(r"\d{1,4}[-/.](?:\d{1,2}|[A-Za-z]{3,9})[-/.]\d{1,4}|\d{1,2} [A-Za-z]{3,9} \d{4}")
_MOST_DATES_BY_HAND = 30
_MOST_ROWS_BY_HAND = 200


def line_list_frame(question: Question) -> pd.DataFrame:
    """What pandas makes of the file, so that it is the same as the download."""
    import pandas as pd

    if not question.data:
        raise AttributeError("This problem comes with no data file. Its numbers are in its story.")
    return pd.read_csv(io.StringIO(question.data))


def why_not_by_hand(question: Question) -> str:
    """What is too much about its line list for a student with only paper and a calculator."""
    rows = list(csv.reader(io.StringIO(question.data)))[1:]
    dates = sum(bool(_DATE.match(cell.strip())) for row in rows for cell in row)
    if dates > _MOST_DATES_BY_HAND:
        return f"its line list has {dates:,} dates"
    if len(rows) > _MOST_ROWS_BY_HAND:
        return f"its line list has {len(rows):,} rows"
    return ""


def line_list_html(question: Question, *, whole: bool = False) -> str:
    """Its first rows and a link to download it, or every row for printing."""
    head, *rows = csv.reader(io.StringIO(question.data))

    def table(start: int, count: int) -> str:
        body = ([tag("td", cell) for cell in row] for row in rows[start : start + count])
        return html_table(body, head=[[tag("th", name) for name in head]], style="margin-left:0")

    if whole:  # in blocks, side by side where they fit
        blocks = "".join(table(start, 20) for start in range(0, len(rows), 20))
        return f'<div class="line-list">{blocks}</div>'
    address = "data:text/csv;base64," + base64.b64encode(question.data.encode()).decode("ascii")
    link = tag("a", "Download them all as CSV", download="line-list.csv", href=address)
    frame = '<div style="overflow-x:auto" tabindex="0" role="group" aria-label="The first rows">'
    return f"{frame}{table(0, 4)}</div><p>These are the first of {len(rows):,} rows. {link}.</p>"
