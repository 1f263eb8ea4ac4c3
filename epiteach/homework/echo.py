"""Say how an answer is read, using nothing from the key."""

import re
from collections.abc import Sequence
from html import escape

from epiteach.homework.records import MAX_ANSWER
from epiteach.measures.display import Text
from epiteach.practice.answers import read_cells, read_choice, shown, trimmed
from epiteach.practice.judging import Typed, readings_for
from epiteach.practice.pages import lettered_options, table_html
from epiteach.practice.question import Choice, Interval, Number, Part, Table, Written
from epiteach.practice.reading import Context, Unreadable

# Such as 3 or 0.07, but not 80, whose zero may be its second figure.
_ONE_FIGURE = re.compile(r"(?<![\d.,])0*[.,]?0*[1-9](?![.,]?\d)")


def reading(
    part: Part, text: str, context: Context, may_be_rounded: bool = True
) -> tuple[Text, str]:
    """How the marker will take `text`, and any caution for the student. Raises Unreadable.

    `may_be_rounded` is false if the student is known to have given more figures than `text` has.
    """
    if isinstance(part, Table):
        return _table(part, text, context, may_be_rounded)
    if isinstance(part, Choice):
        said = lettered_options(part)[part.options.index(read_choice(text, part.options))]
        return Text(said, escape(said)), ""
    if isinstance(part, Written):
        said, caution = _words(text)
    else:
        said, caution = _quantity(part, text, context, may_be_rounded)
    return Text(said, escape(said)), caution


def _words(text: str) -> tuple[str, str]:
    if len(text) >= MAX_ANSWER:
        return f"“{text}”", f"Only the first {MAX_ANSWER:,} characters are kept."
    return f"“{text}”", "Write a whole sentence or two." if len(text.split()) < 5 else ""


def is_readable(part: Part, text: str) -> bool:
    try:
        return bool(text and reading(part, text, Context()))
    except Unreadable:
        return False


def _quantity(
    part: Number | Interval,
    text: str,
    context: Context,
    may_be_rounded: bool,
    in_table: bool = False,
) -> tuple[str, str]:
    readings = readings_for(part, text, context)
    likely = [typed for typed in readings if all(each.likely for each in typed)] or readings
    # A further reading that needs a slip of unit would only confuse.
    first, *others = likely
    likely = [first] if first[0].unit_slip else [first, *(x for x in others if not x[0].unit_slip)]
    caution = _about_unit(part, likely)
    if not caution and may_be_rounded and not part.unit.exact and _is_rough(text, likely[0]):
        caution = "If you rounded to get that, give at least two significant figures."
    return _readings_text(part, likely, in_table), caution


def _readings_text(part: Number | Interval, readings: Sequence[Typed], in_table: bool) -> str:
    values = [each.value for each in readings[0]]
    no_sign = part.unit.label == "%" and all(each.bare for typed in readings for each in typed)
    if no_sign and 0 < max(map(abs, values)) < 1:
        # The marker accepts it as a percentage too, but a proportion is far more likely.
        proportion = " to ".join(trimmed(value, 6) for value in values)
        percentage = shown([100 * value for value in values], part.unit)
        return proportion if in_table else f"{percentage} (from the proportion {proportion})"
    said = (shown([each.value for each in typed], part.unit) for typed in readings)
    return " or ".join(dict.fromkeys(said))


def _about_unit(part: Number | Interval, readings: Sequence[Typed]) -> str:
    if slip := next(filter(None, (each.unit_slip for each in readings[0])), ""):
        return slip
    sizes = [max(abs(each.value) for each in typed) for typed in readings]
    if (part.unit.kind, part.unit.scale) == ("proportion", 1) and min(sizes) > 1:
        return 'That is over 100%. If you mean a percentage, write it like "25%".'
    return ""


def _is_rough(text: str, typed: Typed) -> bool:
    """Whether a number has one significant figure, or none, as 0.0 has."""
    if any(each.roughly[0] < 0 < each.roughly[1] for each in typed):
        return True
    return any(each.figures == 1 for each in typed) and bool(_ONE_FIGURE.search(text))


def _table(part: Table, text: str, context: Context, may_be_rounded: bool) -> tuple[Text, str]:
    said, cautions = [], []
    texts = read_cells(text, len(part.rows), len(part.columns))
    for (label, entry), typed in zip(part.labelled_cells(), texts, strict=True):
        if not typed:
            raise Unreadable(f"{label}: this cell is empty.")
        try:
            cell, caution = _quantity(entry, typed, context, may_be_rounded, in_table=True)
        except Unreadable as reason:
            raise Unreadable(f"{label}: {reason}") from None
        said.append(cell)
        cautions += [f"{label}: {caution}"] if caution else []
    return Text("; ".join(said), table_html(part, said)), " ".join(cautions[:1])
