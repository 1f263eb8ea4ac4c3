"""Read a Stata file, and settle for each column whether its value labels replace its numbers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from epiteach.tables.headings import heading_key, listed
from epiteach.tables.notes import Notes
from epiteach.tables.unknowns import means_unknown

if TYPE_CHECKING:
    import pandas as pd


def read_stata(file: Path, categories: Sequence[str], notes: Notes) -> pd.DataFrame:
    """A column whose values mostly have no label stays a number, unless it is in `categories`."""
    import pandas as pd

    with pd.read_stata(file, iterator=True, convert_categoricals=False) as reader:
        frame, label_sets = reader.read(), reader.value_labels()
        set_names = reader._lbllist  # pandas has no public way to tell which set is a column's
    asked = set(map(heading_key, categories))
    as_numbers, emptied = [], []
    for heading, set_name in zip(list(frame), set_names, strict=True):
        values = frame[heading]
        if set_name not in label_sets or values.dtype.kind not in "iuf":
            continue
        present = set(values.dropna().unique())
        labels = {code: text for code, text in label_sets[set_name].items() if text.strip()}
        labels = {code: labels[code] for code in sorted(labels.keys() & present)}
        unknown = [code for code, text in labels.items() if means_unknown(text)]
        if heading_key(heading) in asked or len(labels) - len(unknown) >= len(present - {*labels}):
            frame[heading] = _with_labels(values, labels)
            continue
        frame[heading] = values.mask(values.isin(unknown))
        emptied += [f"{heading}: {labels[code]}" for code in unknown]
        as_numbers += [f"{heading}: {labels[code]}" for code in labels if code not in unknown]
    if as_numbers:
        notes.add(f"In columns of numbers, these were read as their codes: {listed(as_numbers)}.")
    if emptied:
        notes.add(f"In columns of numbers, these were read as missing: {listed(emptied)}.")
    return frame


def _with_labels(values: pd.Series, labels: Mapping[int, str]) -> pd.Series:
    """Two codes that share a label become one category."""
    codes = values.dropna().unique()
    return values.map({code: labels.get(code, str(code).removesuffix(".0")) for code in codes})
