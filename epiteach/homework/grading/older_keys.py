"""Under a key from before version 3, no mark falls without the instructor being told.

The releases of that time took one number out of a phrase such as "21 and a half" or "one third",
and gave the mark if that number was right. Such a phrase is now read whole.
"""

import re
from collections.abc import Iterator, Mapping
from itertools import pairwise

from epiteach.practice.marking import mark_all
from epiteach.practice.question import Interval, Number, Part, Question, Table
from epiteach.practice.reading.vocabulary import NUMERALS

_LONE_NUMBER = re.compile(rf"-?\d(?:[\d,.]*\d)? ?%?|\b(?:{'|'.join(NUMERALS)})\b", re.IGNORECASE)
MAY_HAVE_FALLEN = (
    "Read whole, it is wrong. But it holds the right number, so an earlier epiteach may have given "
    "it the mark."
)


def may_have_been_right(question: Question, part: Part, answers: Mapping[str, str]) -> bool:
    """Whether an answer in words, which is wrong, would be right if cut down to its numbers."""
    text = answers.get(part.name, "")
    if not re.search("[a-z]{2}", text, re.IGNORECASE):
        return False
    for numbers in _cut_down(part, text):
        verdicts = mark_all(question, {**answers, part.name: numbers}, follow_nonsense=True)
        if verdicts[part.name]:
            return True
    return False


def _cut_down(part: Part, text: str) -> Iterator[str]:
    numbers = _LONE_NUMBER.findall(text)[:6]
    if isinstance(part, Number):
        yield from numbers
    elif isinstance(part, Interval):
        yield from map(" to ".join, pairwise(numbers))
    elif isinstance(part, Table):
        cells = (_LONE_NUMBER.search(cell) for cell in text.split(";"))
        yield "; ".join(found[0] for found in cells if found)
