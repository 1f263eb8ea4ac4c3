"""Put a quantity into the unit that a part asks for, and note a unit of the wrong kind."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal

from epiteach.measures.units import DAYS
from epiteach.practice.reading.phrases import Per, Quantity, Time
from epiteach.practice.reading.tokens import Unreadable
from epiteach.practice.units import Unit

MAX_SIZE = 1e15

Range = tuple[float, float]
_NOTHING = (math.inf, -math.inf)


@dataclass(frozen=True, slots=True)
class Reading:
    """One way to take a typed number, in the unit that the part asks for."""

    value: float
    rounds: Range  # what it is a rounding of, to two or more significant figures
    roughly: Range  # what it is a rounding of, to fewer
    figures: int = 0  # how many were written, if it is one number and not a sum
    bare: bool = False  # no unit or % was typed
    likely: bool = True  # False for a reading that is tried, but would puzzle anyone shown it
    unit_slip: str = ""  # what is wrong with the kind of unit
    doubt: str = ""  # why the words keep even the right number from being a right answer
    guess: str = ""  # why this may not be what was meant, and so cannot be called wrong


def readings_of(quantity: Quantity, unit: Unit) -> list[Reading]:
    """The readings, the likeliest first."""
    if unit.kind == "ratio" and quantity.direction and quantity.face is not None:  # 29% higher
        ratio = 1 + quantity.direction * abs(quantity.value)
        quantity = Quantity(ratio, quantity.start, quantity.end)
    found = [
        _reading(quantity, value, factor, slip, unit)
        for value, factor, slip in _CONVERSIONS[_kind(unit)](quantity, unit)
    ]
    if unit.label == "%" and found[0].bare:  # a proportion will do for a percentage
        proportion = _reading(quantity, quantity.value, 100, "", unit)
        found.append(proportion)
    if unit.kind == "count" and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", quantity.written):
        found += readings_of(
            replace(quantity, value=1000 * quantity.value, written=""), unit
        )  # 1.877
    return list(dict.fromkeys(found))


def _kind(unit: Unit) -> str:
    return "proportion" if unit.label == "%" else "amount" if unit.kind == "count" else unit.kind


# Each of these gives a typed value, the factor that converts it, and any slip of unit.
Conversions = Iterator[tuple[float, float, str]]


def _share(quantity: Quantity, unit: Unit) -> Conversions:
    slip = ""
    if quantity.time.unit or any(per.time.person for per in quantity.pers):
        slip = (
            "This part asks for a share, such as a risk, and a share has no time in its unit. "
            "Only a rate is per person-time."
        )
    for value, factor in _scaled(quantity, unit, 100 if unit.label == "%" else unit.scale):
        yield value, factor, slip


def _rate(quantity: Quantity, unit: Unit) -> Conversions:
    per, write = divisor_of(quantity, unit), f"Write it {unit.label}."
    time = next((each.time for each in quantity.pers if each.time.unit), Time())
    slip = ""
    if quantity.time.unit:
        slip = f"That is an amount of time, and a rate is cases per person-time. {write}"
    elif not time.unit and quantity.face is not None:
        slip = f"A rate is not a percentage: it divides by person-time, not by people. {write}"
    elif not time.unit and per and (per.noun or not per.outright):
        slip = f"A rate is per person-time, not per person. {write}"
    speed = DAYS[unit.time or "years"] / DAYS[time.unit] if time.unit else 1
    for value, factor in _scaled(quantity, unit, unit.scale, divided=bool(time.unit)):
        yield value, factor * speed, slip
        if speed != 1 and time.person and per:
            yield value, factor, f"This part counts person-{unit.time}, not person-{time.unit}."
    if time.unit and not (time.person or per or quantity.percentages):  # "45 a year"
        yield quantity.value, speed, f"Say how much person-time that is for. {write}"


def _ratio(quantity: Quantity, unit: Unit) -> Conversions:
    if quantity.time.unit or any(
        per.time.unit or per.noun for per in quantity.pers if per.outright
    ):
        yield quantity.value, 1, "A ratio has no unit, since the units above and below cancel."
    else:
        yield from ((value, factor, "") for value, factor in _scaled(quantity, unit, 1))


def _amount(quantity: Quantity, unit: Unit) -> Conversions:
    value, per, wanted = (
        quantity.value,
        divisor_of(quantity, unit),
        unit.label or "a plain number",
    )
    if per and per.size and value == 1 and not per.time.unit and unit.label:
        yield per.size, 1, ""  # "1 in 21" for a number needed to treat
    elif unit.time and quantity.time.unit:
        yield value, DAYS[quantity.time.unit] / DAYS[unit.time], ""
        if quantity.time.unit != unit.time:
            yield value, 1, f"This part counts {unit.time}, not {quantity.time.unit}."
    elif unit.time and quantity.noun:
        noun = f"Person-{unit.time}" if unit.label != unit.time else unit.time.title()
        yield value, 1, f"{noun} are not people or cases: this is an amount of time, in {wanted}."
    elif quantity.time.unit:
        yield value, 1, f"This part asks for {wanted}, and not for an amount of time."
    elif (quantity.face is not None and quantity.written) or (per and per.outright and per.size):
        face = value if quantity.face is None else quantity.face
        yield face, 1, f"This part asks for {wanted}, and not for a share or a rate."
    else:
        yield value, 1, ""


_CONVERSIONS = {"proportion": _share, "rate": _rate, "ratio": _ratio, "amount": _amount}


def divisor_of(quantity: Quantity, unit: Unit) -> Per | None:
    """What the quantity is out of. "Of the 200" after a percentage or a decimal only places it."""
    pers = quantity.pers
    if unit.kind != "rate":  # in "5% per 4 years", the years are the period
        pers = [per for per in pers if per.time.person or not per.time.unit]
    outright = [per for per in pers if per.outright and (per.size or per.noun)]
    if outright or quantity.percentages:
        return max(outright, key=lambda per: per.size is not None, default=None)
    for per in pers:
        round_size = per.size and math.log10(per.size).is_integer() and abs(quantity.value) >= 1
        if per.size and (round_size or quantity.value.is_integer()):
            return per
    return None


def _scaled(
    quantity: Quantity, unit: Unit, scale: float, *, divided: bool = False
) -> Iterator[tuple[float, float]]:
    """`scale` is what the part multiplies a plain fraction by."""
    per = divisor_of(quantity, unit)
    factor = scale / (per.size or 1) if per else scale
    if quantity.face is not None:  # a last % may cover all of a sum, as in 60 - 40%
        yield quantity.face, factor / 100
        if not math.isclose(quantity.face / 100, quantity.value):
            yield quantity.value, factor
    elif per or divided or quantity.percentages:
        yield quantity.value, factor
    else:
        yield quantity.value, 1


def _reading(quantity: Quantity, typed: float, factor: float, slip: str, unit: Unit) -> Reading:
    value = typed * factor
    if not abs(value) <= MAX_SIZE:
        raise Unreadable("That number is too large to be an answer here.")
    figures, rounds, roughly = _roundings(typed, quantity.written)
    per = divisor_of(quantity, unit)
    if typed == 1 and per and per.size:  # in "1 in 19", it is the 19 that was rounded
        figures, *ranges = _roundings(per.size, f"{per.size:g}")
        rounds, roughly = (
            (per.size / high, per.size / low) if low <= high else _NOTHING for low, high in ranges
        )
    elif quantity.worked or (per and per.size and not math.log10(per.size).is_integer()):
        roughly = _NOTHING  # 3/5 is no rounding, though it comes to 0.6
    rounds, roughly = ((low * factor, high * factor) for low, high in (rounds, roughly))
    bare = not (per or quantity.percentages or quantity.time.unit or quantity.pers)
    likely = not (
        bare and factor != 1 and abs(value) > (100 if unit.kind == "proportion" else 1000)
    )
    return Reading(value, rounds, roughly, figures, bare, likely, slip)


def _roundings(value: float, written: str) -> tuple[int, Range, Range]:
    """The figures written, and what the value is a rounding of: finely enough, and too coarsely."""
    _, digits, place = Decimal(written or "0").as_tuple() if len(written) < 30 else (0, (), 0)
    last = 10.0 ** max(-300, min(int(place), 300)) / 2  # half of the last digit written
    if not value:
        return 0, _NOTHING, (-last, last) if int(place) < 0 else _NOTHING
    mantissa, _, exponent = f"{abs(value):.10e}".partition("e")
    needed, power = len(mantissa.replace(".", "").rstrip("0")), 10.0 ** int(exponent)

    def within(half: float, also: float) -> Range:
        below = half / 10 if float(mantissa) == 1 else half  # 100 is 99.5 to 105, to two figures
        low, high = abs(value) - max(below, also), abs(value) + max(half, also)
        return (low, high) if value > 0 else (-high, -low)

    figures = len(digits) if "." in written or "e" in written else needed if written else 0
    # 1.0 does not stand for 0.96, which is itself two figures.
    exact_zeros = last if written and len(digits) >= 2 and float(mantissa) != 1 else 0
    rounds = within(power / 20 if needed <= 2 else 0, exact_zeros)
    # 80.0 claims three figures. But Python's 0.1 is passed on as 0.10.
    rough = needed == 1 and (figures <= 1 or (figures, float(mantissa)) == (2, 1))
    roughly = within(power / 2, last if int(place) < 0 else 0) if rough else _NOTHING
    return figures, rounds, roughly
