"""Tables that pandas holds or reads: a DataFrame, and the files of Stata, SAS and R."""

from __future__ import annotations

import io
import re
import warnings
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from epiteach.tables.cells import MAX_ROWS, Coded, check_size, too_big
from epiteach.tables.decoding import decode
from epiteach.tables.notes import Notes
from epiteach.tables.spreadsheet import Spreadsheet
from epiteach.tables.stata import read_stata

if TYPE_CHECKING:
    import pandas as pd

_FROM_R = 'In R, save the table with write.csv(table, "people.csv").'
# How each file begins, what it is, and what to do with it.
_NOT_READ = {
    rb"\$FL[23]": "is an SPSS data file. In SPSS, choose File > Save As, and then CSV or Excel.",
    rb"HEADER RECORD\*{7}LIBV8": "is a version 8 SAS transport file. Save it as version 5 or CSV.",
    rb"\*\*COMPRESSED": "is a SAS CPORT file. In SAS, export the table as CSV.",
    rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ": f"is compressed, or is R's own format. Unpack it. {_FROM_R}",
    rb"RD[AX][23]\n": f"is R's own format. {_FROM_R}",
    rb"PAR1\x15": "is a Parquet file. Open it with pandas.read_parquet, and pass the DataFrame.",
}
_STATA = rb"<stata_dta>|[\x66-\x73][\x01\x02]\x01"
_SAS_TRANSPORT = rb"HEADER RECORD\*{7}LIBRARY"
_SAS = rb"\x00{12}\xc2\xea\x81\x60"
_SAS_DATE = re.compile(
    r"DATE$|YYMM|MMDDYY|DDMMYY|MMYY|MONYY|YYMON|YYQ|JULIAN|(E|B|IS)8601DA|WORDDAT|WEEKDAT|NLDATE"
)
_SAS_DATE_TIME = re.compile(
    r"DATETIME|DATEAMPM|MDYAMPM|DT(DATE|MONYY|WKDATX|YEAR)|(E|B|IS)8601(D[TNXZ]|LX)|NLDATM"
)
_QUOTED = re.compile(r'"(?:[^"\\]|\\.)*"')


def read_statistical(
    file: Path, expect: Sequence[str], categories: Sequence[str], encoding: str | None, notes: Notes
) -> Spreadsheet | None:
    """The table, or None if this is not a file of a statistics program.

    `expect` lists the headings that the caller hopes for, and `categories` those that hold labels.
    """
    with file.open("rb") as stream:
        start = stream.read(100_000)
    for mark, message in _NOT_READ.items():
        if re.match(mark, start):
            raise ValueError(f"{file.name} {message}")
    stata = partial(read_stata, categories=categories, notes=notes)
    readers: dict[bytes, Callable[[Path], pd.DataFrame]] = {
        _STATA: stata,
        _SAS_TRANSPORT: _sas_transport,
        _SAS: _sas,
    }
    if reader := next((read for mark, read in readers.items() if re.match(mark, start)), None):
        try:
            with warnings.catch_warnings(action="ignore"):
                frame = reader(file)
        except Exception as error:  # these readers fail in many ways
            program = "Stata" if reader is stata else "SAS"
            raise ValueError(
                f"{file.name} is a {program} file that is damaged or cannot be read. Export it "
                f"from {program} as CSV."
            ) from error
        frame = _with_text(frame, file.name, encoding)
        return from_frame(frame.set_axis(range(1, len(frame) + 1)), file.name)
    separator = _r_separator(start.decode("latin-1").splitlines()[:50])
    return _r_text(file, separator, expect, encoding) if separator else None


def from_frame(frame: pd.DataFrame, name: str) -> Spreadsheet:
    """Every cell as the text that a file would hold. Rows keep the frame's own labels."""
    if not frame.shape[1]:
        raise ValueError(f"{name} is empty.")
    if len(frame) > MAX_ROWS:
        raise too_big(name)
    check_size(len(frame), frame.shape[1], name)
    columns = [_coded(str(heading), values) for heading, values in frame.items()]
    return Spreadsheet(name, columns, header_row=1, row_labels=frame.index)


def _coded(heading: str, values: pd.Series) -> Coded:
    import pandas as pd

    if values.dtype.kind == "m":
        values = values / pd.Timedelta(days=1)
    codes, distinct = pd.factorize(values.astype("string") if values.dtype == object else values)
    if distinct.dtype.kind == "f":
        texts = [text.removesuffix(".0") for text in distinct.to_numpy().astype(str).tolist()]
    else:
        texts = [text.removesuffix(" 00:00:00") for text in distinct.astype(str)]
    return Coded(np.append(0, codes + 2), np.array([heading, "", *texts], dtype=object))


def _sas(file: Path) -> pd.DataFrame:
    import pandas as pd

    with pd.read_sas(file, format="sas7bdat", iterator=True) as reader:
        frame, columns = reader.read(), reader.columns
    for (name, values), described in zip(frame.items(), columns, strict=True):
        frame[name] = _with_sas_dates(values, described.format)
    return frame


def _with_sas_dates(values: pd.Series, sas_format: str | bytes) -> pd.Series:
    """SAS counts days, or seconds, from 1960. Only a column's format says that it does."""
    import pandas as pd

    name = sas_format.decode("latin-1") if isinstance(sas_format, bytes) else sas_format
    name = name.upper().rstrip("0123456789. ")
    unit = 1 if _SAS_DATE_TIME.match(name) else 86400 if _SAS_DATE.match(name) else None
    if unit is None or values.dtype.kind != "f":
        return values
    seconds = np.rint(values.to_numpy() * unit).astype("timedelta64[s]")
    return pd.Series(np.datetime64("1960-01-01", "s") + seconds, index=values.index)


def _sas_transport(file: Path) -> pd.DataFrame:
    import pandas as pd

    raw = file.read_bytes()
    if raw.count(b"HEADER RECORD*******MEMBER") > 1:
        raise ValueError("The file holds several tables.")
    with pd.read_sas(io.BytesIO(raw), format="xport", iterator=True) as reader:
        # pandas takes any eight spaces near the end for padding, and can lose the last row.
        body, length = raw[reader.record_start :], reader.record_length
        reader.nobs = -(-len(body.rstrip(b" ")) // length)
        frame, fields = reader.read(), reader.fields
    for (name, values), described in zip(frame.items(), fields, strict=True):
        if values.dtype.kind == "f":
            numbers = values.mask(values.abs() < 1e-70, 0)  # pandas reads 0 as 5e-79
            frame[name] = _with_sas_dates(numbers, described["nform"])
    return frame


def _with_text(frame: pd.DataFrame, name: str, encoding: str | None) -> pd.DataFrame:
    """SAS's text comes as bytes."""
    for heading, values in frame.items():
        if distinct := [each for each in values.unique() if isinstance(each, bytes)]:
            texts = decode(b"\n\n".join(distinct), encoding=encoding, name=name).text.split("\n\n")
            frame[heading] = values.map(dict(zip(distinct, texts, strict=True)))
    return frame


def _r_separator(lines: list[str]) -> str | None:
    """What parts the cells, if this is from write.table: with spaces, or with row names."""
    lines = lines[:-1] if len(lines) > 2 else lines  # the last may have been cut short
    header, *rows = [_QUOTED.sub("q", line) for line in lines if line.strip()] or [""]
    if not rows or "\0" in header:
        return None
    separator = next((mark for mark in "\t;,|" if mark in header), None)
    widths, width = {len(row.split(separator)) for row in rows}, len(header.split(separator))
    if separator is None:
        other_table = any(re.search(r"[\t;|]|\D,|,\D", row) for row in rows)  # under a title
        fits = len(rows[0].split()) in (width, width + 1) and not other_table
        return r"\s+" if width > 1 and fits and len(widths) < 3 and min(widths) > 1 else None
    # Row names have no heading. In a file from elsewhere, a cell too many is a fault.
    names = [row.partition(separator)[0] for row in rows]
    as_r_writes = set(names) == {"q"} or (separator == "\t" and len(set(names)) == len(names))
    ends_open = any(row.endswith(separator) for row in rows)
    return separator if widths == {width + 1} and as_r_writes and not ends_open else None


def _r_text(file: Path, separator: str, expect: Sequence[str], encoding: str | None) -> Spreadsheet:
    import pandas as pd

    decoded = decode(file.read_bytes(), encoding=encoding, name=file.name, expect=expect)
    lines = [
        (number, _QUOTED.sub("q", line).split(None if len(separator) > 1 else separator))
        for number, line in enumerate(re.split(r"\r\n?|\n", decoded.text), 1)
        if line.strip()
    ]
    check_size(len(lines), len(lines[0][1]), file.name)
    for number, cells in lines[2:]:
        if len(cells) != len(lines[1][1]):
            raise ValueError(
                f"{file.name}, row {number}: there are {len(cells)} cells, and {len(lines[1][1])} "
                "in the rows above. Write NA for a missing value, and put quotation marks around "
                "one that has a space in it."
            )
    frame = pd.read_csv(
        io.StringIO(decoded.text), sep=separator, dtype=str, na_filter=False, escapechar="\\"
    )
    table = from_frame(frame.set_axis([number for number, _ in lines[1:]]), file.name)
    named = len(lines[1][1]) > len(lines[0][1])
    return replace(
        table,
        separator=separator,
        row_names=named,
        encoding=decoded.encoding,
        encoding_guessed=decoded.guessed,
    )
