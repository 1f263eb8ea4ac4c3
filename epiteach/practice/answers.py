"""Turn whatever a student hands in (text, a number, a list, a result) into text, and read it.

Marking works on that text alone, so practice, the form and saved homework cannot differ.
"""

import re
from collections.abc import Sequence
from decimal import Decimal
from numbers import Integral, Real
from string import ascii_uppercase
from types import EllipsisType
from typing import Any

from numpy.typing import ArrayLike

from epiteach.measures import Estimate
from epiteach.measures.formats import number
from epiteach.practice.reading import MAX_LENGTH, Unreadable, is_denied
from epiteach.practice.units import Unit

# Text as typed, a number, a result, or a list of them: two limits, or a table's rows.
Answer = str | Estimate | ArrayLike | Sequence[object] | EllipsisType | None

_MOST_CELLS = 100
# A capital on its own, unless it is the A of "A risk"; or any letter after "option" and the like.
_LETTER = re.compile(
    r"(?<![\w'’])(?:[B-H]|A(?! (?!is|because|since|as|or|and)[a-z])"
    r"|(?<=[Oo]ption )[a-h]|(?<=[Aa]nswer )[b-h]|(?<=is )[a-h](?=\W*$)|^[a-h](?=[).]))(?![\w'’])"
)


def as_text(value: object, kind: str, unit: Unit) -> str:
    """`value` as it might have been typed. `kind` is number, interval, table or choice."""
    if value is None or value is Ellipsis:
        return ""
    if isinstance(value, str):
        return "" if value.strip() in ("...", "…") else value.strip()
    if isinstance(value, Estimate):
        return _result_text(value, kind, unit)
    if hasattr(value, "to_numpy"):
        value = value.to_numpy()
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return _list_text(value, kind, unit)
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        raise Unreadable(f"That is a Python {type(value).__name__}, which cannot be marked.")
    if isinstance(value, Integral):
        return str(value) if abs(int(value)) < 10**100 else "1e100"
    # Python forgets a trailing zero, so 0.1 may be 0.096 typed as 0.10.
    text = repr(float(value)).removesuffix(".0")
    return f"{float(value):#.2g}" if re.fullmatch(r"-?[0.]*1(e-\d+)?", text) else text


def _result_text(result: Estimate, kind: str, unit: Unit) -> str:
    time = result._scale.unit.partition("person-")[2]
    scale, suffix = 1, ""
    if time:
        suffix = f" per person-{time[:-1]}"
    elif unit.scale != 1 or unit.label == "%":
        scale, suffix = 100, "%"
    numbers = [result.low, result.high] if kind == "interval" else [result.value]
    return " to ".join(f"{scale * value:.12g}" for value in numbers) + suffix


def _list_text(items: Sequence[Any], kind: str, unit: Unit) -> str:
    rows = [item if isinstance(item, list | tuple) else [item] for item in items[:_MOST_CELLS]]
    flat = [item for row in rows for item in row[:_MOST_CELLS]]
    if any(isinstance(item, list | tuple) for item in flat):
        raise Unreadable("That has too many levels of brackets.")
    texts = [as_text(item, "number", unit) for item in flat]
    if not any(texts):
        return ""
    if kind == "table":
        return "; ".join(texts)
    if len(texts) == (2 if kind == "interval" else 1):
        return " to ".join(texts)
    raise Unreadable(
        f"Python read that as {len(texts)} separate values, because a comma separates values. "
        'Write 0.33 or 23750, or put the answer in quotes: "0,33".'
    )


def read_cells(text: str, rows: int, columns: int) -> list[str]:
    """The text of each cell of a table, row by row."""
    if len(text) > MAX_LENGTH * rows * columns:
        raise Unreadable("That is too long for this table.")
    if "]" in text:  # as Python writes a table: over several lines, or with a comma to end a row
        text = re.sub(r",?\s*\]\s*,?\s*(?=\[)", ", ", text)
        text = " ".join(re.sub(r",?\s*\]|\[", "", text).split()).strip(" ,")
    for separator in (r"[;\n|]", r"[;\n|]|,\s", r"[;,]?\s+|;", r"[;,\n]"):
        cells = [piece.strip() for piece in re.split(separator, text)]
        if len(cells) == rows * columns:
            return cells
    example = [list(range(row * columns + 1, (row + 1) * columns + 1)) for row in range(rows)]
    raise Unreadable(f"This table takes {rows * columns} numbers, row by row, like {example}.")


def read_choice(text: str, options: Sequence[str]) -> str:
    """The option that `text` names, by its letter or its own words, alone or in a sentence."""
    by_letter = dict(zip(ascii_uppercase, options, strict=False))
    said = _folded(text)
    for letter, option in by_letter.items():
        if said in (letter.casefold(), _folded(option), _folded(f"{letter}. {option}")):
            return option
    # A short option's words could be there by chance.
    quoted = [each for each in options if len(each) > 20 and _quotes(said, each)]
    named = {*quoted, *(by_letter.get(letter.upper()) for letter in _LETTER.findall(text))} - {None}
    if len(named) == 1:
        around = said.split(_folded(quoted[0])) if quoted else _LETTER.split(text)
        if not is_denied(around):
            return str(named.pop())
    raise Unreadable(f'Give the letter of one option, from "A" to "{max(by_letter)}".')


def _quotes(said: str, option: str) -> bool:
    return re.search(rf"(?<!\w){re.escape(_folded(option))}(?!\w)", said) is not None


def _folded(text: str) -> str:
    return " ".join(re.sub("[\"“”‘’']", "", text).casefold().split()).strip("().")


def shown(numbers: Sequence[float], unit: Unit, digits: int = 6) -> str:
    """Numbers with their unit, without needless zeros."""
    label = unit.label if unit.label in ("", "%") else f" {unit.label}"
    return " to ".join(trimmed(value, 15 if unit.exact else digits) for value in numbers) + label


def trimmed(value: float, digits: int) -> str:
    """A number to at most `digits` significant figures."""
    text = number(value, min(digits, 12))
    return text.rstrip("0").rstrip(".") if re.fullmatch(r"\W?[\d,]+\.\d+", text) else text
