"""Read each person's outcome: a case, not a case, or unknown. An unknown is never a non-case.

Until the last step, each array of flags has one for each of the column's different `texts`.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from epiteach.data import outcome_words as words
from epiteach.measures.formulas import Flags
from epiteach.tables.column import Column
from epiteach.tables.headings import listed
from epiteach.tables.labels import label_key, label_named
from epiteach.tables.notes import Notes
from epiteach.tables.unknowns import codes_for_unknown, means_unknown

_LIST_NON_CASES = "list the values that mean no event in no_event_value="


@dataclass(frozen=True)
class Coding:
    """The arguments of `read_cohort` that say how the outcome is written."""

    event_value: object
    no_event_value: object
    blank_is_no_event: bool
    timed: bool
    drop: bool


class Outcomes(NamedTuple):
    """A flag for each row. A row that has neither is not a case."""

    cases: Flags
    unknown: Flags


def read_outcomes(column: Column, coding: Coding, notes: Notes) -> Outcomes:
    """Rows whose outcome is unknown must be left out."""
    filled = ~column.missing
    blank = column.missing & ~_each(column, _is_query)
    is_event = _events(column, coding, notes)
    if coding.no_event_value is not None:
        no_event = _named(column, coding.no_event_value, "no_event_value")
        column.refuse(is_event & no_event, "is both an event and no event", "Choose one.")
    else:
        no_event = filled & ~is_event & ~_seems_unknown(column, coding.timed)
        _check_blanks(column, blank, is_event, no_event, coding, notes)
        _check_non_events(column, no_event, coding, notes)
        _check_unknowns(column, filled & ~is_event & ~no_event, coding.drop, notes)
    if coding.blank_is_no_event:
        no_event |= blank
    unknown = ~is_event & ~no_event
    _state_reading(column, is_event, no_event, coding, notes)
    return Outcomes(is_event[column.codes], unknown[column.codes])


def _each(column: Column, test: Callable[[str], bool]) -> Flags:
    return np.array([test(text) for text in column.texts], dtype=bool)


def _answers(column: Column, answer: bool) -> Flags:
    return np.array([found is answer for found in column.yes_no()], dtype=bool)


def _is_query(text: str) -> bool:
    """A question mark or a spreadsheet's error is no way to leave a cell empty."""
    return text.strip().startswith(("?", "#"))


def _says_no(column: Column) -> Flags:
    return _answers(column, False) | _each(column, words.says_no_event)


def _events(column: Column, coding: Coding, notes: Notes) -> Flags:
    if coding.event_value is not None:
        notes.add(*column.merged(column.labels()))
        return _named(column, coding.event_value, "event_value")
    yes, filled = _answers(column, True), ~column.missing
    other = filled & ~yes & ~_answers(column, False)
    if coding.blank_is_no_event and other.any():
        return _filled_in(column, coding)
    if coding.no_event_value is not None and other.any() and not yes.any():
        raise ValueError(
            f"Name the value that means an event too, with event_value=. {column.heading!r} holds "
            f"{_held(column)}."
        )
    notes.add(*column.merged(np.where(other, column.texts, yes)))
    return yes


def _filled_in(column: Column, coding: Coding) -> Flags:
    """Each date or cause is an event."""
    is_event = ~column.missing
    if coding.no_event_value is not None:
        is_event &= ~_named(column, coding.no_event_value, "no_event_value")
    doubtful = _says_no(column) | _each(column, words.says_lost) | _each(column, means_unknown)
    column.refuse(
        is_event & doubtful,
        "does not sound like an event",
        f"The column holds {_held(column)}. List those that are, with event_value=.",
    )
    return is_event


def _named(column: Column, given: object, argument: str) -> Flags:
    """The cells that have the value, or any of the values, that the user gave."""
    labels, filled = column.labels(), ~column.missing
    named = np.zeros(len(labels), dtype=bool)
    for value in given if isinstance(given, list | tuple | set) else [given]:
        found = (labels == label_named(value, [*dict.fromkeys(labels[filled])])) & filled
        if not found.any():  # a spelling that was merged into another
            found = np.array([label_key(value) == label_key(text) for text in column.texts])
        if not found.any():
            raise ValueError(
                f"No row has {value!r} under {column.heading!r}, so it cannot be the "
                f"{argument}. The column holds {_held(column)}."
            )
        named |= found
    return named


def _seems_unknown(column: Column, timed: bool) -> Flags:
    keys = [label_key(text) for text in column.texts]
    codes = codes_for_unknown(np.array(keys, dtype=object)[~column.missing])
    unknown = _each(column, means_unknown) | np.array([key in codes for key in keys])
    in_words = ~_each(column, lambda text: label_key(text).isdecimal())
    yes, no = _answers(column, True), _answers(column, False)
    if (yes & in_words).any() and (no & in_words).any():  # a third answer is neither of them
        unknown |= ~yes & ~_says_no(column)
    # Someone who was lost is a non-case for as long as they were followed, if that is known.
    return np.where(_each(column, words.says_lost), not timed, unknown)


def _check_non_events(column: Column, no_event: Flags, coding: Coding, notes: Notes) -> None:
    """The user did not list the values that mean no event, so these are the ones left over."""
    if coding.event_value is None:
        column.refuse(
            no_event & ~_answers(column, False),
            "is not yes/no, TRUE/FALSE or 1/0",
            f"The column holds {_held(column)}. Correct the cell, or name the value that means an "
            f"event with event_value=. If a value means unknown, also {_LIST_NON_CASES}.",
        )
        return
    labels = column.labels()
    assumed = no_event & ~_says_no(column) & ~_each(column, words.says_lost)
    if assumed.any() and len(set(labels[no_event])) + coding.blank_is_no_event > 1:
        notes.caution(
            f"Under {column.heading!r}, these were taken to mean no event: "
            f"{_spelt(labels[assumed])}. If one means unknown, {_LIST_NON_CASES}."
        )


def _check_blanks(
    column: Column, blank: Flags, is_event: Flags, no_event: Flags, coding: Coding, notes: Notes
) -> None:
    """A blank is an unknown in a column of outcomes, and a non-case in one of dates or causes."""
    if not blank.any():
        return
    says_no = no_event & _says_no(column)
    if coding.blank_is_no_event:
        advice = (
            'If a blank means unknown, take out blank_is_no_event=True, and add missing="drop".'
        )
        column.refuse(
            no_event & _each(column, words.says_well),
            "shows that the column is not filled in only for cases",
            f"{advice} If a blank is known to mean no event too, {_LIST_NON_CASES}.",
        )
        if says_no.any():
            notes.caution(
                f"Under {column.heading!r}, a blank was counted as no event, although other rows "
                f"say {_spelt(column.texts[says_no])}. {advice}"
            )
    elif not says_no.any() and not _holds_outcomes(column, blank, is_event, no_event):
        _refuse_blanks(column, blank, can_list=bool(no_event.any()))
    elif not says_no.any() and coding.drop:
        notes.caution(
            f"Under {column.heading!r}, a blank was read as unknown. That is wrong if the column "
            "is filled in only for those who had some event."
        )


def _holds_outcomes(column: Column, blank: Flags, is_event: Flags, no_event: Flags) -> bool:
    """No cell says no. Are the others still a way to say it, and not just other causes?"""
    if not (is_event.any() and no_event.any()) or words.speaks_of_causes(column.heading):
        return False
    one_and_two = {label_key(text) for text in column.texts[is_event | no_event]} == {"1", "2"}
    mostly_filled = blank[column.codes].mean() < 0.5
    return one_and_two or mostly_filled or any(map(words.says_event, column.texts[is_event]))


def _refuse_blanks(column: Column, blank: Flags, can_list: bool) -> None:
    if_unknown = "write 0 or no for those who are known not to be cases"
    if can_list:
        if_unknown = "list the other values in event_value= and no_event_value="
    column.refuse(
        blank,
        "marks a missing value",
        f"If a blank can mean unknown, {if_unknown}. Only if everyone with a blank is known to "
        "have had no event, as in a column of dates or causes, add blank_is_no_event=True.",
    )


def _check_unknowns(column: Column, unknown: Flags, drop: bool, notes: Notes) -> None:
    """These cells are filled in, with what looks like a word or a code for unknown."""
    otherwise = f"If it is known to mean no event, {_LIST_NON_CASES}."
    if not drop:
        advice = f'missing="drop" leaves such rows out, and says how many. {otherwise}'
        column.refuse(unknown, "seems to mean that the outcome is unknown", advice)
    if unknown.any():
        notes.caution(
            f"Under {column.heading!r}, read as an unknown outcome: "
            f"{_spelt(column.texts[unknown])}. {otherwise}"
        )


def _state_reading(
    column: Column, is_event: Flags, no_event: Flags, coding: Coding, notes: Notes
) -> None:
    chosen = coding.event_value is not None
    shown = np.where(column.missing, column.texts, column.labels()) if chosen else column.texts
    many = not chosen and coding.blank_is_no_event and is_event.sum() > 8
    counted = f"whatever {column.heading!r} holds" if many else _spelt(shown[is_event])
    unknown = ~is_event & ~no_event
    left_out = f" Left out as unknown: {_spelt(shown[unknown])}." if unknown.any() else ""
    notes.add(f"Counted as an event: {counted}. Not counted: {_spelt(shown[no_event])}.{left_out}")
    yes_is_event = not chosen or (is_event & _answers(column, True)).any()
    if yes_is_event and words.speaks_of_non_cases(column.heading):
        remark = notes.add if chosen else notes.caution
        remark(
            f"The heading {column.heading!r} speaks of censoring or survival, but {counted} was "
            "counted as a case. If that marks those who had no event, cases and non-cases are "
            "swapped: name the value that means an event with event_value=."
        )


def _held(column: Column) -> str:
    return listed(dict.fromkeys(column.labels()[~column.missing])) or "nothing"


def _spelt(texts: NDArray[Any]) -> str:
    """Cells for a note, with a word for the empty one."""
    written = listed(dict.fromkeys(text.strip() for text in texts if text.strip()))
    blank = "a blank" if any(not text.strip() for text in texts) else ""
    return ", ".join(filter(None, [written, blank])) or "nothing"
