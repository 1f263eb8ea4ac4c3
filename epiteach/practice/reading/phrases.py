"""Find each quantity in the tokens, with the unit that the words around it give it."""

import math
import re
from dataclasses import dataclass, field, replace

from epiteach.practice.reading import vocabulary as words
from epiteach.practice.reading.context import PLURAL, Context
from epiteach.practice.reading.sums import Rules, sum_at
from epiteach.practice.reading.tokens import Tokens, Unreadable
from epiteach.practice.units import Unit

# Whether each says "per" outright. The others can also just place a number: "5 of the 20".
_CONNECTORS = {
    **dict.fromkeys(["per", "/", "for every", "for each", "in every", "of every"], True),
    **dict.fromkeys(["out of", "in", "of", "among", "over", "for"], False),
}
LEVELS = ("90", "95", "99", "99.9")
OPERATORS = frozenset("*/^+−±%_\\")
_NEAR = 5  # how many words may stand between a number and its "of 20"


@dataclass(frozen=True)
class Time:
    """A unit of time. `person` is true of person-years."""

    unit: str = ""
    person: bool = False


@dataclass(frozen=True)
class Per:
    """A denominator: "per 1,000 person-years", "in 20", "a year"."""

    size: float | None
    time: Time
    noun: bool  # it counts people or things
    outright: bool
    start: int
    end: int


@dataclass(eq=False)
class Quantity:
    """A number or a sum, from token `start` up to `end`."""

    value: float
    start: int
    end: int
    other: float | None = None  # with ±, the second value
    written: str = ""  # the digits, if it is one number and not a sum
    worked: bool = False  # it adds or divides
    percentages: int = 0  # how many % signs it has
    face: float | None = None  # if it ends in its only % sign, its value without that
    time: Time = Time()
    noun: bool = False  # the next word is something counted
    direction: int = 0  # 1 in "5 more" and "raises it by 5", -1 in "5 fewer"
    pers: list[Per] = field(default_factory=list)

    def end_of_unit(self, tokens: Tokens, context: Context) -> int:
        """The place after its denominators and its noun: after all of "5 per 1,000 people"."""
        end = self.end
        for per in self.pers:
            if per.start == end + (tokens.text(end) in context.nouns):
                end = per.end
        return end + (tokens.text(end) in context.nouns)


def quantities_of(
    tokens: Tokens, unit: Unit, context: Context, *, subtract: bool = True
) -> list[Quantity]:
    """Every quantity, but not a confidence level, a z or a P value."""
    has_denominator = unit.kind in ("proportion", "rate")
    rules = Rules(
        lambda place: has_denominator and _slash_is_unit(tokens, place, context), subtract
    )
    found: list[Quantity] = []
    leading: list[Per] = []  # as in "per 1,000 people, it is 86"
    place, several = 0, sum(token.kind == "number" for token in tokens) > 1
    while place < len(tokens):
        last = found[-1] if found else None
        if several and (end := end_of_aside(tokens, place)):
            place = end
        elif per := _per(tokens, place, last, context):
            (last.pers if last else leading).append(per)
            place = per.end
        elif quantity := _quantity(tokens, place, rules, context):
            found.append(quantity)
            place = quantity.end
        else:
            place += 1
    for quantity in found:
        if not quantity.time.unit:
            quantity.pers += [per for per in leading if per.size or per.time.person]
    return found


def end_of_aside(tokens: Tokens, place: int) -> int | None:
    """The place after a confidence level, a z or a P value, if one starts here."""
    first, second, third = map(tokens.text, range(place, place + 3))
    if first in LEVELS and second == "%" and third in words.INTERVAL:
        return place + 2
    fourth = tokens.at(place + 3)
    if first == "ci" and second in LEVELS and third == "%" and fourth.text not in ("to", "-", ""):
        return place + 3
    if first in ("z", "p") and tokens.at(place + 2).kind == "number":
        return place + 3 if second in ("=", "<", ">", "≤", "≥", "is", "of") else None
    return None


def _time(tokens: Tokens, place: int) -> tuple[Time, int]:
    """The unit of time that starts here, if any, and the place after it."""
    first, second = tokens.at(place), tokens.at(place + 1)
    if first.text in words.PERSON_TIMES:
        return Time(words.PERSON_TIMES[first.text], person=True), place + 1
    if first.text in words.TIMES:
        return Time(words.TIMES[first.text]), place + 1
    if first.kind == "word" and second.text in words.TIMES:
        if first.text in words.PEOPLE or not second.spaced:  # person years, bed-days
            return Time(words.TIMES[second.text], person=True), place + 2
        if first.text in words.MORE:
            return Time(words.TIMES[second.text]), place + 2
    return Time(), place


def _size(tokens: Tokens, place: int) -> tuple[float | None, int]:
    """The 1,000 of "per 1,000", also written as 1.000, 10^3, 1k or thousand."""
    token, size = tokens.at(place), None
    if token.kind == "number":
        thousands = re.fullmatch(r"[1-9]\d{0,2}\.000", token.text)
        size, place = float(token.text) * (1000 if thousands else 1), place + 1
        if size == 10 and tokens.text(place) == "^" and re.fullmatch(r"\d", tokens.text(place + 1)):
            size, place = 10.0 ** int(tokens.text(place + 1)), place + 2
    while tokens.text(place) in words.MULTIPLES:
        size, place = (1 if size is None else size) * words.MULTIPLES[tokens.text(place)], place + 1
    return size, place


def _slash_is_unit(tokens: Tokens, place: int, context: Context) -> bool:
    """It is in 3/1,000 person-years, and in 12/1,000 or 31/42 people standing alone."""
    if tokens.text(place) != "/":
        return False
    size, end = _size(tokens, place + 1)
    if _time(tokens, end)[0].unit:
        return True
    before = tokens.at(place - 2)
    alone = tokens.at(place - 1).kind == "number" and before.text not in OPERATORS
    alone = alone and not (before.text in "-(" and tokens.at(place - 3).text)
    round_size = size in [10.0**power for power in range(2, 10)]
    ends = tokens.text(end) not in (*OPERATORS, "-", "x", "times")
    return alone and (tokens.text(end) in context.nouns or (round_size and ends))


def _per(tokens: Tokens, place: int, last: Quantity | None, context: Context) -> Per | None:
    """The denominator that starts here, if one does. `last` is the quantity before it."""
    first, two_words = tokens.text(place), f"{tokens.text(place)} {tokens.text(place + 1)}"
    if first in ("a", "each", "every") and tokens.text(place + 1) in words.TIMES:
        if last is None or last.time.unit:
            return None
        time, end = _time(tokens, place + 1)
        return Per(None, time, noun=False, outright=True, start=place, end=end)
    connector = two_words if two_words in _CONNECTORS else first
    if connector not in _CONNECTORS:
        return None
    per = _after_connector(tokens, place, connector, context)
    if per.outright:
        return per if _is_complete(tokens, per) else None
    return per if last is not None and _belongs_to(last, per, tokens) else None


def _after_connector(tokens: Tokens, start: int, connector: str, context: Context) -> Per:
    """The size, the unit of time and the noun that follow, each of which may be missing."""
    outright, place = _CONNECTORS[connector], start + len(connector.split())
    if tokens.text(place) in ("the", "all", "every"):
        outright = outright or tokens.text(place) == "every"
        place += 1
    size, place = _size(tokens, place)
    time, end = _time(tokens, place)
    following = tokens.text(end)
    named = following in context.nouns or (outright and PLURAL.fullmatch(following) is not None)
    noun = named or (size is None and not time.unit)
    return Per(size, time, noun=noun, outright=outright, start=start, end=end)


def _is_complete(tokens: Tokens, per: Per) -> bool:
    """Whether an outright denominator says what it is per. A broken one raises Unreadable."""
    if per.size is not None and not 1e-15 < per.size < 1e15:
        raise Unreadable("The number after “per” cannot be zero or that large.")
    if per.size is not None or per.time.unit:
        return True
    says_per = tokens.text(per.start) == "per"
    if says_per and tokens.at(per.end).kind != "word":
        raise Unreadable("Per what? Finish the unit, or type the number alone.")
    return says_per  # as in "per person"


def _belongs_to(last: Quantity, per: Per, tokens: Tokens) -> bool:
    """Whether "of 20" is what `last` is out of, and not a quantity in its own right."""
    if last.time.unit or per.start - last.end >= _NEAR:
        return False
    if per.size is None or not 1 < per.size < 1e15:
        return False
    is_a_period = per.time.unit and not per.time.person
    if is_a_period or tokens.text(per.end) in (*OPERATORS, "per"):
        return False
    connector = tokens.text(per.start)
    if connector in ("over", "for") and (last.value == 1 or not (per.noun or per.time.person)):
        return False
    if tokens.text(per.start + 1) == "the" and connector != "of" and tokens.at(per.start + 2).spelt:
        return False  # as in "105 in the two groups"
    one_in = last.written == "1" and last.end == per.start and connector != "of"
    return per.size.is_integer() or one_in  # 1 in 19.5


def _quantity(tokens: Tokens, start: int, rules: Rules, context: Context) -> Quantity | None:
    if tokens.text(start) == "-" and _is_dash(tokens, start, rules):
        return None
    if not (worked := sum_at(tokens, start, rules)):
        return None
    value, end = worked
    inside = [token.text for token in tokens[start:end]]
    if math.isnan(value):
        raise Unreadable("That sum has no answer. Does it divide by zero, or grow too large?")
    quantity = Quantity(value, start, end, percentages=inside.count("%"))
    quantity.worked = "+" in inside[1:] or "/" in inside
    digits = [token for token in tokens[start:end] if token.text not in "+-%()"]
    if len(digits) == 1 and digits[0].kind == "number":
        quantity.written = digits[0].text
    if quantity.percentages == 1 and inside[-1] == "%":
        quantity.face = (sum_at(Tokens(tokens[: end - 1]), start, rules) or worked)[0]
    elif quantity.percentages and quantity.written:  # (20%)
        quantity.face = 100 * value
    if "±" in inside:
        scale, upto = (1, end) if quantity.face is None else (0.01, end - 1)  # as in 20 ± 10%
        lower = sum_at(Tokens(tokens[:upto]), start, replace(rules, margin=-1))
        quantity.other = scale * (lower or worked)[0]
        quantity.value = value if quantity.face is None else quantity.face / 100
    quantity.time, quantity.end = _time(tokens, end)
    quantity.noun = not quantity.time.unit and tokens.text(end) in context.nouns
    quantity.direction = _direction(tokens, start, quantity.end)
    return quantity


def _direction(tokens: Tokens, start: int, end: int) -> int:
    near = [tokens.text(end + 1 if tokens.text(end) in ("times", "x", "fold") else end)]
    if tokens.text(start - 1) in ("by", "of"):
        near += map(tokens.text, range(start - _NEAR, start))
    elif tokens.text(end - 1) == "%" and tokens.text(start - 1).endswith(
        ("ed", "s")
    ):  # decreased 23%
        near.append(tokens.text(start - 1))
    return bool(words.RISES.intersection(near)) - bool(words.FALLS.intersection(near))


def _is_dash(tokens: Tokens, place: int, rules: Rules) -> bool:
    """Not a minus sign: in "Answer - 2.4", or between an interval's limits."""
    before = tokens.at(place - 1)
    if not rules.subtract and (before.kind == "number" or before.text in ("%", ")")):
        return True
    after_word = before.kind == "word" and before.text not in ("to", "and", "is", "from", "between")
    return after_word and tokens.at(place + 1).spaced


def is_label(tokens: Tokens, quantity: Quantity) -> bool:
    """As in "year 3", and both numbers of "ages 50 to 74"."""
    place = quantity.start - 1
    if tokens.text(place) == "to" and tokens.at(place - 1).kind == "number":
        place -= 2
    counted = tokens.at(place - 1)  # in "3 years 21", the years have their number
    taken = counted.kind == "number" or counted.text in ("per", *words.PEOPLE)
    whole = quantity.written.isdigit() and not (quantity.percentages or quantity.pers)
    return whole and tokens.text(place) in words.LABELS and not taken
