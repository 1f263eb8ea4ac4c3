"""Read a user's table of people into a cohort."""

from __future__ import annotations

import datetime as dt
import os
from collections.abc import Container
from typing import TYPE_CHECKING, Literal

from epiteach.data.cases import Coding, read_outcomes
from epiteach.data.cohort import Cohort
from epiteach.data.follow_up import FollowUp, Settings, read_lengths, read_spans
from epiteach.data.groups import read_groups
from epiteach.data.incomplete import complete_rows
from epiteach.data.other_columns import column_names, read_others
from epiteach.data.people import (
    notice_counts,
    one_row_a_person,
    one_row_a_spell,
    read_counts,
    refuse_repeated_ids,
)
from epiteach.data.source import named_columns, open_table
from epiteach.data.time_units import given_unit
from epiteach.measures import checks, wording
from epiteach.measures.formulas import Flags
from epiteach.measures.rows import ATTRS
from epiteach.measures.units import DAYS
from epiteach.tables.column import Column
from epiteach.tables.notes import Notes

if TYPE_CHECKING:
    import pandas as pd

_CLOCKS = ("time", "entry", "exit")


def read_cohort(
    path: str | os.PathLike[str] | pd.DataFrame,
    *,
    event: str,
    exposure: str,
    time: str | None = None,
    entry: str | None = None,
    exit: str | None = None,
    unit: str | None = None,
    event_value: object = None,
    no_event_value: object = None,
    blank_is_no_event: bool = False,
    end_of_study: str | dt.date | float | None = None,
    id: str | Literal[False] | None = None,
    count: str | None = None,
    missing: str = "stop",
    day_first: bool | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Cohort:
    """Read a line list: a table with a row for each person.

    Whatever could change a result either stops the reading, with the row, or is stated in a note.

    Args:
        path: A CSV, TSV, xlsx, Stata, SAS or R text file, or a pandas DataFrame.
        event: The heading of the column that says who became a case.
        exposure: The heading of the column that puts people into groups.
        time: The heading of the lengths of follow-up. Give this, or `entry` and `exit`, or none of
            them if everyone was followed for the same period, as in an outbreak.
        entry: The heading of the dates, or ages, at which follow-up began.
        exit: The heading of those at which it ended.
        unit: "hours", "days", "weeks", "months" or "years": what the times are in, or dates are
            turned into. By default the unit that the heading names, or else years of 365.25 days.
        event_value: The value, or list of values, that means an event, if not yes, TRUE or 1.
        no_event_value: The value, or list of values, that means no event. Any other value is then
            an unknown outcome. By default, words and codes such as "not known" and 99 are.
        blank_is_no_event: True if `event` is filled in only for cases, with a date or a cause.
        end_of_study: The date, such as "2020-12-31", that stands in for a blank exit.
        id: The heading of the IDs, if a person can have several rows. False counts every row as a
            person, although an ID is repeated.
        count: The heading of the column that says how many people each row stands for.
        missing: "drop" to leave out rows that lack a value, here and in later analyses that need
            it, and say how many. By default it stops.
        day_first: True if 01/02/2024 is 1 February, False if it is January 2.
        decimal: The decimal mark, "." or ",", where the file does not show which it is.
        encoding: A text file's encoding, such as "cp1250", if accented letters look wrong.
        sheet: The name of a workbook's sheet, if several could be meant.

    Returns:
        A cohort, with `.groups`, `.data`, `.rate()`, `.risk()`, `.curve()` and `.strata()`.

    Example:
        >>> cohort = et.read_cohort(
        ...     et.data.simulated_cohort_path(),
        ...     event="heart_disease",
        ...     exposure="night_shift",
        ...     entry="entry_date",
        ...     exit="exit_date",
        ... )
        >>> cohort.groups
        ['yes', 'no']
    """
    import pandas as pd

    who = {"id": None if id is False else id, "count": count}
    roles = _roles(event=event, exposure=exposure, time=time, entry=entry, exit=exit, **who)
    _check_options(roles, day_first, decimal, blank_is_no_event, end_of_study)
    settings = Settings(given_unit(unit), day_first, decimal, end_of_study)
    drop, notes = checks.missing(missing) == "drop", Notes()
    table, frame = open_table(path, roles, encoding, sheet, notes)
    columns = [Column(table, i) for i in range(len(table.headings))]
    named = named_columns(table, columns, roles, blank_is_no_event)

    # Read every row, with a gap for what is missing.
    timed = any(role in roles for role in _CLOCKS)
    coding = Coding(event_value, no_event_value, blank_is_no_event, timed, drop)
    cases, unknown = read_outcomes(named["event"], coding, notes)
    values = {"exposure": read_groups(named["exposure"], notes)}
    followed = _follow_up(named, cases, blank_is_no_event, settings, frame, notes)
    if followed:
        cases, day_first = followed.cases, followed.day_first
        values |= {role: followed.column(role) for role in _CLOCKS if role in named}
    if not blank_is_no_event:  # otherwise the column keeps its dates or causes
        values["event"] = cases
    if count:
        values["count"] = read_counts(named["count"], decimal)
    read = {named[role]: each for role, each in values.items()}
    others, about = read_others(columns, read, frame, decimal, day_first)

    # Settle which rows count, and who they are.
    if id is None and not count:
        refuse_repeated_ids(others, notes)
    if not count:
        notice_counts(others, notes)
    if id is False:
        notes.add("Each row counts as a person. If rows share one, intervals may be too narrow.")
    if id:
        values["id"] = others[named["id"]]
    keep = complete_rows(named, values, cases, unknown, drop, notes)
    added = {"time": followed.length, "event": cases} if followed else {"event": cases}
    if id:
        keep, clock = one_row_a_spell(named["id"], values["id"], cases, followed, keep, notes)
        added |= clock

    kept = dict(sorted((read | others).items(), key=lambda item: item[0].position))
    names = column_names(kept, {named[role]: (role, roles[role]) for role in values}, added)
    data = pd.DataFrame({names[column]: each for column, each in kept.items()} | added, copy=False)
    if count:
        data = one_row_a_person(data[keep], names[named["count"]], notes)
    elif not keep.all():
        data = data[keep].reset_index(drop=True)
    _notice_cases_at_once(data, notes)
    spells = "spell_end" in added
    data = data.copy(deep=False)  # pandas 2 keeps a column that was looked at, without attrs
    data.attrs[ATTRS] = {"missing": missing, "spells": spells, "cautions": notes.cautions}
    return Cohort(
        data,
        names[named["exposure"]],
        followed.unit if followed else "",
        table.name,
        notes=notes.all,
        about={names[column]: said for column, said in about.items()},
        slack=1 / DAYS[followed.unit] if followed and followed.dated else 0.0,
        person=names[named["id"]] if spells else None,
    )


def _notice_cases_at_once(data: pd.DataFrame, notes: Notes) -> None:
    ends = data.get("spell_end", data.get("time"))
    if ends is not None and (at_once := int((data["event"] & (ends == 0)).sum())):
        notes.caution(wording.at_once(at_once, "counted with no person-time"))


def _follow_up(
    named: dict[str, Column],
    cases: Flags,
    blank_is_no_event: bool,
    settings: Settings,
    frame: pd.DataFrame | None,
    notes: Notes,
) -> FollowUp | None:
    if "entry" in named:
        onset = named["event"] if blank_is_no_event else None
        return read_spans(named["entry"], named["exit"], onset, cases, settings, notes)
    if "time" in named:
        in_days = frame is not None and frame.dtypes.iloc[named["time"].position].kind == "m"
        return read_lengths(named["time"], cases, settings, notes, in_days=in_days)
    notes.caution("No times were given, so everyone counts as followed for the same period.")
    return None


def _roles(**given: str | None) -> dict[str, str]:
    roles = {role: heading for role, heading in given.items() if heading is not None}
    for role, heading in given.items():
        if not (isinstance(heading, str) and heading) and (role in (*roles, "event", "exposure")):
            raise TypeError(f'{role}= takes a column\'s heading in quotes, as in {role}="{role}".')
    if roles.keys() & {*_CLOCKS} not in (set(), {"time"}, {"entry", "exit"}):
        raise TypeError(
            "Say how long each person was followed: give either time= (a column of follow-up "
            "times) or both entry= and exit= (columns of dates), and not both kinds."
        )
    if {"id", "count"} <= roles.keys():
        raise TypeError(
            "A row is one person's or stands for several: give id= or count=, not both."
        )
    return roles


def _check_options(
    roles: Container[str],
    day_first: bool | None,
    decimal: str | None,
    blank_is_no_event: bool,
    end_of_study: object,
) -> None:
    for name, value in {"day_first": day_first, "blank_is_no_event": blank_is_no_event}.items():
        if value not in (None, True, False):
            raise TypeError(f"{name}= is True or False, without quotes.")
    if decimal not in (None, ".", ","):
        raise ValueError('decimal= is the decimal mark: "." or ",".')
    if end_of_study is not None and "exit" not in roles:
        raise TypeError("end_of_study= stands in for a blank exit, so it needs entry= and exit=.")
