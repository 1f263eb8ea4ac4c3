"""Rows that lack something the study needs: stop at them, or leave them out and say so."""

from typing import Any

import numpy as np

from epiteach.measures import wording
from epiteach.measures.formats import counted
from epiteach.measures.formulas import Flags
from epiteach.tables.column import Column
from epiteach.tables.notes import Notes

_DROP = 'Fill it in. If it is unknown, missing="drop" leaves such rows out, and says how many.'
_STILL_FOLLOWED = (
    "If a blank exit means that the person was still being followed, give the last day of "
    "follow-up with end_of_study=."
)


def complete_rows(
    named: dict[str, Column],
    values: dict[str, Any],
    cases: Flags,
    unknown: Flags,
    drop: bool,
    notes: Notes,
) -> Flags:
    """The rows whose outcome is not `unknown`, and that have a value for each role in `values`."""
    from pandas import isna

    lacking = {role: isna(each) for role, each in values.items()}
    lacking |= {"event": unknown, "exposure": named["exposure"].missing[named["exposure"].codes]}
    lacking, well = dict(sorted(lacking.items())), ~cases & ~unknown
    dropped = np.logical_or.reduce(list(lacking.values()))
    if not dropped.any():
        return ~dropped
    for role in {"time", "exit"} & lacking.keys():
        staying = lacking[role] & well
        advice = _STILL_FOLLOWED
        if role == "time":
            advice = "People who stay well give time too: fill in how long they were followed."
        if staying.any() and staying.sum() == well.sum() > 1:
            bias = "That is everyone who is not a case, so leaving them out would bias the study."
            named[role].refuse_rows(staying, "marks a missing value", f"{bias} {advice}")
        if not drop and role == "exit":
            named[role].refuse_rows(
                staying, "marks a missing value", f"{advice} If not, f{_DROP[1:]}"
            )
        if role == "exit" and staying.any():
            notes.caution(f"Leaving out people who stayed well raises the rates. {advice}")
    for role, rows in lacking.items():
        if not drop:
            named[role].refuse_rows(rows, "marks a missing value", _DROP)
    by_heading: dict[str, Any] = {}
    for role, rows in lacking.items():  # a date of death can be both the event and the exit
        heading = repr(named[role].heading)
        by_heading[heading] = by_heading.get(heading, False) | rows
    said = wording.left_out(by_heading)
    if dropped.all():
        raise ValueError(f"No row is complete. {said}")
    lost = (dropped & cases).sum()
    among = f"They include {counted(lost, 'known case')}." if lost else "None is a known case."
    notes.caution(f"{said} {among}")
    return ~dropped
