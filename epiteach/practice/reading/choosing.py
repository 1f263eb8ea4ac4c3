"""Pick the answer from among the numbers in a sentence. Two candidates are never guessed at."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product
from typing import TypeVar

from epiteach.practice.reading import doubts
from epiteach.practice.reading import vocabulary as words
from epiteach.practice.reading.accounting import Account
from epiteach.practice.reading.context import Context
from epiteach.practice.reading.conversion import Reading, readings_of
from epiteach.practice.reading.phrases import Quantity, is_label, quantities_of
from epiteach.practice.reading.roles import Role, role_of
from epiteach.practice.reading.tokens import ADVICE, Comma, Tokens, Unreadable, spellings, tokens_of
from epiteach.practice.units import Unit

T = TypeVar("T")
Limits = tuple[Reading, Reading]

_NO_CONTEXT = Context()
_DIGITS = re.compile(r"[0-9]{1,15}(?:\.[0-9]{1,15})?")
_SEVERAL = (
    "That has more than one number that could be your answer. Give just one, or multiply with *."
)
_NO_INTERVAL = "An interval is two numbers. Type them like this: 1.2 to 3.4."
# What can stand between an interval's limits, the surest first.
_JOINERS = [{"to", "…"}, {"-"}, {"and", ";"}, {","}, {"upper", "high", "ucl", "<", "≤"}]
# Where a * may have been left out: 100(29/43), (29/43)100 and 100 (29/43).
_TOUCHING_BRACKET = re.compile(r"(?<=[\d)])(?<!log10)(?=\()|(?<=\))(?=\d)|(?<=00) (?=\(\S+/)")
_DOUBLE_DASH = re.compile(r"(?<![-\d.,])(\d+(?:\.\d+)?)(%? ?)--(?= ?(\d+(?:\.\d+)?))")


class PartlyRead(Unreadable):
    """An answer with a number in it, and something unread that may change that number.

    It gets no verdict. But later parts may have been worked from one of its `readings`.
    """

    def __init__(self, reason: str, readings: Sequence[Sequence[Reading]]) -> None:
        super().__init__(reason)
        self.readings = readings


def read_number(text: str, unit: Unit, context: Context = _NO_CONTEXT) -> list[Reading]:
    """The readings of `text`: more than one where, say, a comma has two meanings."""
    if _DIGITS.fullmatch(text):  # most answers, which need no parsing
        return readings_of(Quantity(float(text), 0, 1, written=text), unit)

    def read(text: str, comma: Comma) -> list[Reading]:
        return _Sentence(text, comma, unit, context).number()

    usual = spellings(text)
    try:
        return _every_reading(usual, read)
    except Unreadable:
        # 100(29/43) is a product, but 0.67(29/43) is one number said twice.
        products = [(_TOUCHING_BRACKET.sub("*", text), comma) for text, comma in usual]
        if products == usual:
            raise
        return [replace(each, guess=_SEVERAL) for each in _every_reading(products, read)]


def read_interval(text: str, unit: Unit, context: Context = _NO_CONTEXT) -> list[Limits]:
    """The readings of `text` as a lower and an upper limit."""

    def read(text: str, comma: Comma) -> list[Limits]:
        return _Sentence(text, comma, unit, context).interval()

    usual = [(_DOUBLE_DASH.sub(_one_dash, text), comma) for text, comma in spellings(text)]
    try:
        return _every_reading(usual, read)
    except PartlyRead:
        raise
    except Unreadable:
        # The comma in "per 1,000" parts no limits.
        return read(re.sub(r"(?<=per )10{0,2}(,000)+", _bare_digits, usual[0][0]), "separator")


def _one_dash(found: re.Match[str]) -> str:
    """Limits rise, so in 1.09--2.60 the second dash is no minus sign."""
    low, sign, high = found.groups()
    return f"{low}{sign}-" if float(low) < float(high) else found[0]


def _bare_digits(found: re.Match[str]) -> str:
    return found[0].replace(",", "")


def _every_reading(
    spelt: list[tuple[str, Comma]], read: Callable[[str, Comma], list[T]]
) -> list[T]:
    found: list[T] = []
    refusals = []
    for text, comma in spelt:
        try:
            found += read(text, comma)
        except Unreadable as refusal:
            refusals.append(refusal)
    if not found:
        raise refusals[0]
    return list(dict.fromkeys(found))


class _Sentence:
    def __init__(self, text: str, comma: Comma, unit: Unit, context: Context) -> None:
        self._tokens, self._unit, self._context = tokens_of(text, comma), unit, context

    def number(self) -> list[Reading]:
        found = self._quantities()
        if not found:
            raise Unreadable(ADVICE)
        chosen = self._candidates(found)
        readings, limits = self._agreed(chosen), list[Quantity]()
        if not readings:
            found, limits = self._with_its_interval()
            chosen = self._candidates([each for each in found if each not in limits])
            readings = self._agreed(chosen)
        if not readings or any(quantity.other is not None for quantity in chosen):
            raise Unreadable(_SEVERAL)
        if not self._signed and any(map(self._is_range, chosen)):
            raise Unreadable(_SEVERAL)
        tokens, unit, context = self._tokens, self._unit, self._context
        if self._signed and any(token.text in words.FALLS for token in tokens):
            negated = [_negated(reading) for reading in readings if reading.value > 0]
        else:
            negated = []
        account = Account(tokens, found, chosen, unit, context, also_read=limits, limits=limits)
        if unread := account.unread():
            raise PartlyRead(unread, [[reading] for reading in readings + negated])
        doubt = doubts.about_number(chosen, unit, context)
        readings = [replace(reading, doubt=doubt) for reading in readings]
        guess = doubts.about_the_reading(tokens, found, chosen[0], unit, context)
        slip = doubts.wrong_period(tokens, found, chosen, unit, context)
        return [
            replace(each, unit_slip=each.unit_slip or slip, guess=guess)
            for each in readings + negated
        ]

    def interval(self) -> list[Limits]:
        for found, low, high in self._pairs():
            others = [each for each in found if each not in (low, high)]
            estimates = [each for each in others if self._role(each) == Role.CANDIDATE]
            if len(estimates) <= 1:
                return self._limits(found, low, high, estimates)
        raise Unreadable(_NO_INTERVAL)

    def _limits(
        self, found: list[Quantity], low: Quantity, high: Quantity, estimates: list[Quantity]
    ) -> list[Limits]:
        tokens, unit, context = self._tokens, self._unit, self._context
        slip = doubts.wrong_period(tokens, found, [low, high], unit, context)
        doubt = doubts.about_level(tokens, context)
        pairs = product(*(readings_of(each, unit) for each in _sharing_unit(low, high)))
        readings = [
            (replace(a, unit_slip=a.unit_slip or slip, doubt=doubt), b)
            for a, b in (sorted(pair, key=lambda limit: limit.value) for pair in pairs)
        ]
        # A number after the limits is their estimate only if it is called so.
        named = ("estimate", "rr", "irr", "hr", "ratio", "difference", "around", "about")
        estimates = [
            each
            for each in estimates
            if each.end <= low.start or any(x.text in named for x in tokens[high.end : each.start])
        ]
        limits = [low, high]
        account = Account(tokens, found, limits, unit, context, also_read=estimates, limits=limits)
        if unread := account.unread():
            raise PartlyRead(unread, readings)
        return readings

    @property
    def _signed(self) -> bool:
        """Whether the answer can be a difference, for which "5 fewer" can mean -5."""
        return self._unit.kind in ("proportion", "rate") and "differen" in self._context.prompt

    def _is_range(self, quantity: Quantity) -> bool:
        """70-80 is two numbers, where 80-70 and 1-1.2 are sums."""
        low, dash, high = map(self._tokens.at, range(quantity.start, quantity.start + 3))
        if (low.kind, dash.text, high.kind) != ("number", "-", "number") or low.text == "1":
            return False
        ends = self._tokens.text(quantity.start + 3) not in ("*", "x", "/", "+", "^")
        return ends and float(low.text) < float(high.text)

    def _quantities(self, *, subtract: bool = True) -> list[Quantity]:
        """All but the working: in "60/25 = 2.4", the answer is 2.4."""
        tokens = self._tokens
        if "=" in map(tokens.text, range(len(tokens))):
            tokens = self._tokens = _without_working(tokens)
        return quantities_of(tokens, self._unit, self._context, subtract=subtract)

    def _role(self, quantity: Quantity) -> Role:
        return role_of(quantity, self._tokens, self._unit, self._context)

    def _candidates(self, found: Sequence[Quantity]) -> list[Quantity]:
        best = min(map(self._role, found))
        return [quantity for quantity in found if self._role(quantity) == best]

    def _agreed(self, chosen: Sequence[Quantity]) -> list[Reading]:
        """The readings of one number, which may be said in several ways: 0.738, or 74%."""
        every = [readings_of(quantity, self._unit) for quantity in chosen]
        if len(every) == 1:
            return every[0]
        agreed = [
            reading
            for readings in every
            for reading in readings
            if all(any(self._restates(other, reading) for other in each) for each in every)
        ]
        # 2.4 agrees with 2.43 and not the reverse, so what is left is the most precise.
        return sorted(agreed, key=lambda reading: bool(reading.unit_slip))[:2]

    def _restates(self, other: Reading, reading: Reading) -> bool:
        value = reading.value
        rounded_up = self._unit.kind == "amount" and other.value == math.ceil(value)
        ranges = (other.rounds, other.roughly)
        return (
            rounded_up
            or math.isclose(other.value, value)
            or any(a <= value <= b for a, b in ranges)
        )

    def _with_its_interval(self) -> tuple[list[Quantity], list[Quantity]]:
        """All the quantities, and the limits in "2.4 (1.6 to 3.7)" or "2.4, 95% CI 1.6 to 3.7"."""
        for found, low, high in self._pairs():
            others = [each for each in found if each not in (low, high)]
            since = max((each.end for each in others if each.end <= low.start), default=0)
            lead = {token.text for token in self._tokens[since : low.start]}
            if others and low.other is None and lead & {"(", *words.INTERVAL}:
                return found, [low, high]
        raise Unreadable(_SEVERAL)

    def _pairs(self) -> Iterator[tuple[list[Quantity], Quantity, Quantity]]:
        """All the quantities, with two that look like an interval's limits, the surest first."""
        usual = self._quantities()
        for quantity in usual:
            if quantity.other is not None:
                face = None if quantity.face is None else quantity.other * 100
                yield usual, quantity, replace(quantity, value=quantity.other, face=face)
        for joiners in _JOINERS:
            found = self._quantities(subtract=False) if "-" in joiners else usual
            pairs = [pair for pair in pairwise(found) if self._joined(*pair, joiners)]
            if len(pairs) > 1:
                pairs = [pair for pair in pairs if min(map(self._role, pair)) < Role.FROM_STORY]
            if len(pairs) == 2 and pairs[0][1] is pairs[1][0]:  # an estimate, then its limits
                estimate, (low, high) = pairs[0][0], pairs[1]
                pairs = pairs[1:] if low.value <= estimate.value <= high.value else []
            labels = all(is_label(self._tokens, each) for pair in pairs for each in pair)
            if len(pairs) == 1 and (len(found) == 2 or not labels):
                yield found, *pairs[0]

    def _joined(self, low: Quantity, high: Quantity, joiners: set[str]) -> bool:
        between = [token.text for token in self._tokens[low.end : high.start]]
        opened = between.count("(") > between.count(")") or "ci" in between
        joined = joiners.intersection(between or ["<"])  # nothing but a space is the last resort
        return bool(joined) and not opened and "or" not in between


def _without_working(tokens: Tokens) -> Tokens:
    """Without each run of arithmetic that an = and then a number follow."""
    kept = Tokens()
    for place, token in enumerate(tokens):
        rest = tokens[place + 1 :]
        setting = tokens.text(place - 1) in ("z", "p")
        if token.text != "=" or setting or not any(each.kind == "number" for each in rest):
            kept.append(token)
            continue
        start = _start_of_working(kept)
        alone = [each.kind for each in kept[start:]] == ["number"] and not start
        if any(each.kind == "number" for each in kept[start:]) and not alone:
            del kept[start:]
        kept.append(token._replace(text=":"))
    return kept


def _start_of_working(tokens: Tokens) -> int:
    """Where the arithmetic at the end starts. It stays inside the bracket of "14.7 (df = 1)"."""
    start, depth = len(tokens), 0
    while start and _is_working(tokens, start - 1):
        depth += {")": 1, "(": -1}.get(tokens.text(start - 1), 0)
        if depth < 0:
            break
        start -= 1
    return start


def _is_working(tokens: Tokens, place: int) -> bool:
    """A number, a sign, or a word that stands next to an operator or a bracket."""
    token = tokens.at(place)
    if token.kind != "word":
        return token.text not in (",", ";", ":", ".")
    neighbours = tokens.at(place - 1), tokens.at(place + 1)
    unit = token.text in (*words.TIMES, *words.PEOPLE, *words.CASES, "x", "per", "to", "of")
    return unit or any(each.text and each.text in "+-−*/^±(" for each in neighbours)


def _sharing_unit(low: Quantity, high: Quantity) -> tuple[Quantity, Quantity]:
    """In "10 to 30%", the 10 is a percentage too."""
    if not low.percentages and high.face is not None:
        low = replace(low, value=low.value / 100, face=low.value, percentages=1)
    if high.face is not None and not low.direction:  # "23% to 177% higher"
        low = replace(low, direction=high.direction)
    if not low.pers and not low.time.unit:
        low = replace(low, pers=high.pers, time=high.time)
    return low, high


def _negated(reading: Reading) -> Reading:
    (a, b), (c, d) = reading.rounds, reading.roughly
    return replace(reading, value=-reading.value, rounds=(-b, -a), roughly=(-d, -c), likely=False)
