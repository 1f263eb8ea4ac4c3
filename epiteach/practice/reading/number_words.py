"""Numbers that take several words: "one hundred and five", "two point five", "33 and a third"."""

from collections.abc import Sequence
from typing import NamedTuple

from epiteach.practice.reading.vocabulary import (
    DENOMINATORS,
    LABELS,
    MULTIPLES,
    NUMERALS,
    PLURAL_DENOMINATORS,
)

_DIGITS = {word: value for word, value in NUMERALS.items() if value < 10} | {"oh": 0}


class Spelt(NamedTuple):
    """A number's digits, and the place after its last word."""

    digits: str
    end: int


def number_at(pieces: Sequence[str], start: int) -> Spelt | None:
    """The number that starts at this piece of text, unless it is digits that stand alone."""
    return _Words(pieces).number(start)


class _Words:
    def __init__(self, pieces: Sequence[str]) -> None:
        self._pieces = pieces

    def number(self, start: int) -> Spelt | None:
        if fraction := self._fraction(start):
            return fraction
        if self._at(start).isdecimal():
            named = self._at(start - 1) in LABELS  # the 3 of "year 3" is no part of what follows
            return None if named else self._mixed(Spelt(self._at(start), start + 1))
        whole = self._whole(start)
        if whole is None:
            return self._decimals(Spelt("0", start))
        return self._decimals(whole) or self._mixed(whole) or whole

    def _at(self, place: int) -> str:
        return self._pieces[place] if 0 <= place < len(self._pieces) else ""

    def _whole(self, place: int, below: float = float("inf")) -> Spelt | None:
        """A whole number whose multiples, such as thousand, are each under `below`."""
        found = self._under_a_hundred(place)
        if found is None:
            return None
        while (multiple := MULTIPLES.get(self._at(found.end), 0)) > int(found.digits):
            if multiple == below:  # "one hundred and two hundred" is two numbers
                return None
            if multiple > below:  # in "one hundred and two thousand", it multiplies all 102
                break
            value, end = int(found.digits) * multiple, found.end + 1
            rest = self._whole(end + (self._at(end) == "and"), below=multiple)
            if rest and int(rest.digits) < multiple and not self._fraction(rest.end - 1):
                value, end = value + int(rest.digits), rest.end
            found = Spelt(str(value), end)
        return found

    def _under_a_hundred(self, place: int) -> Spelt | None:
        first, second = self._at(place), self._at(place + 1)
        if first == "a" and second in MULTIPLES:
            return Spelt("1", place + 1)
        if first not in NUMERALS:
            return None
        if NUMERALS[first] >= 20 and 0 < NUMERALS.get(second, 0) < 10:
            return Spelt(str(NUMERALS[first] + NUMERALS[second]), place + 2)
        return Spelt(str(NUMERALS[first]), place + 1)

    def _decimals(self, whole: Spelt) -> Spelt | None:
        if self._at(whole.end) != "point":
            return None
        decimals, end = "", whole.end + 1
        while self._at(end) in _DIGITS:
            decimals, end = decimals + str(_DIGITS[self._at(end)]), end + 1
        return Spelt(f"{whole.digits}.{decimals}", end) if decimals else None

    def _fraction(self, start: int) -> Spelt | None:
        """As in "two thirds". But "a third study" and "the first half" are not numbers."""
        first, second = self._at(start), self._at(start + 1)
        numerator = float(first) if first.isdecimal() else NUMERALS.get(first)
        if numerator is not None and second in PLURAL_DENOMINATORS:
            return Spelt(repr(numerator / PLURAL_DENOMINATORS[second]), start + 2)
        if first == "half" and self._at(start - 1) not in ("first", "second"):
            denominator, end = 2, start + 1
        elif (first == "a" or numerator == 1) and second in DENOMINATORS:
            denominator, end = DENOMINATORS[second], start + 2
        else:
            return None
        after = self._at(end)
        is_a_number = (
            numerator == 1
            or self._at(start - 1) == "and"
            or after in ("of", "as", "the")
            or not after.isalpha()
        )
        return Spelt(repr(1 / denominator), end) if is_a_number else None

    def _mixed(self, whole: Spelt) -> Spelt | None:
        """A whole number and then a part of one: "two and a half", or 33 1/3."""
        place = whole.end + (self._at(whole.end) == "and")
        top, slash, bottom = (self._at(place + step) for step in range(3))
        if place == whole.end and slash == "/" and top.isdecimal() and bottom.isdecimal():
            short = len(top) == 1 and len(bottom) <= 2 and int(bottom) > 0
            part = Spelt(repr(int(top) / int(bottom)), place + 3) if short else None
        else:
            part = self._fraction(place) if place > whole.end else None
        if part is None or not 0 < float(part.digits) < 1:
            return None
        return Spelt(repr(float(whole.digits) + float(part.digits)), part.end)
