"""The verdict on one number or interval."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from epiteach.practice.answers import shown
from epiteach.practice.arithmetic import significant
from epiteach.practice.misconceptions import Misconception
from epiteach.practice.question import Interval, Number, Numbers
from epiteach.practice.reading import Context, Reading, read_interval, read_number
from epiteach.practice.targets import Slip, Target, Targets
from epiteach.practice.units import Unit
from epiteach.practice.verdict import Verdict, unclear

TOLERANCE = 0.01
FOLLOWED = "This follows from your earlier answer, so the method is right. The slip is there."
PERCENT_SIGN = (
    "This part asks for a proportion, such as 0.45. If you mean a percentage, add the % sign."
)
_PLAUSIBLE_FACTOR = 10.5  # a slipped decimal point is still followed through
_MULTIPLIERS = [10.0**power for power in range(-5, 6) if power]

Typed = Sequence[Reading]  # one way to read the answer: a number, or two limits


class Judged(NamedTuple):
    """`carried` is what later parts may have been worked from. Empty if the answer is no guide."""

    verdict: Verdict
    carried: Sequence[Target] = ()


@lru_cache(maxsize=256)
def readings_for(part: Number | Interval, text: str, context: Context) -> Sequence[Typed]:
    """Raises Unreadable."""
    if isinstance(part, Interval):
        return read_interval(text, part.unit, context)
    return [[reading] for reading in read_number(text, part.unit, context)]


def matches(typed: Typed, target: Numbers, unit: Unit) -> bool:
    """Whether typed numbers count as `target`."""
    return all(
        _counts_as(reading, value, unit) for reading, value in zip(typed, target, strict=True)
    )


def _counts_as(reading: Reading, value: float, unit: Unit) -> bool:
    if not math.isfinite(value):
        return False
    noise = 1e-12 * (1 + abs(value))
    if unit.exact:
        return abs(reading.value - value) <= noise
    low, high = reading.rounds
    near = abs(reading.value - value) <= TOLERANCE * abs(value) + noise
    return near or low - noise <= value <= high + noise


def _rounds(reading: Reading, value: float) -> bool:
    """Whether the digits typed are those of `value`."""
    low, high = reading.rounds
    return low <= value <= high or math.isclose(reading.value, value, rel_tol=1e-9)


def _values(typed: Typed) -> Numbers:
    return tuple(reading.value for reading in typed)


def _joined(*sentences: str) -> str:
    return " ".join(filter(None, sentences))


class Judge:
    """Tries each explanation of an answer in turn, the kindest first."""

    def __init__(
        self,
        part: Number | Interval,
        readings: Sequence[Typed],
        targets: Targets,
        misconceptions: Mapping[str, Misconception],
    ) -> None:
        self._part, self._unit, self._readings = part, part.unit, readings
        self._targets, self._misconceptions = targets, misconceptions

    def judge(self) -> Judged:
        judged = (
            self._right()
            or self._percentage()
            or self._rounded_too_far()
            or self._known_mistake()
            or self._unexplained()
        )
        guess = self._readings[0][0].guess
        if guess and judged.verdict.status == "wrong":
            return Judged(unclear(guess), judged.carried)
        return judged

    def right_limits(self) -> list[bool]:
        """Which limits of an interval are right, on the kindest reading of it."""
        tries = (
            [_counts_as(*pair, self._unit) for pair in zip(typed, target.numbers, strict=True)]
            for target in self._followable()
            for typed in self._readings
        )
        return max(tries, key=sum, default=[False, False])

    def _hits(self, targets: Iterable[Target]) -> Iterator[tuple[Typed, Target]]:
        for target in targets:
            for typed in self._readings:
                if matches(typed, target.numbers, self._unit):
                    yield typed, target

    def _followable(self) -> Iterator[Target]:
        """The right targets, but not an impossible one that comes of an unexplained slip."""
        for target in self._targets.right():
            if target.slip != Slip.UNNAMED or self._possible(target.numbers):
                yield target

    def _right(self) -> Judged | None:
        if not (hit := next(self._hits(self._followable()), None)):
            return None
        typed, target = hit
        read_as, followed = shown(_values(typed), self._unit), target.slip != Slip.NONE
        carried = [target, Target(_values(typed), target.slip)]
        if typed[0].doubt:
            return Judged(unclear(f"Read as {read_as}. {typed[0].doubt}"), carried)
        if slip := next(filter(None, (reading.unit_slip for reading in typed)), ""):
            message = f"The number is right, but not the unit. {slip}"
            return Judged(Verdict("unclear", message, None, followed, read_as, slip, True), carried)
        remark = _joined(target.about, self._so_does(self._twins(typed, target)))
        message = _joined(f"Read as {read_as}.", FOLLOWED if followed else "", remark)
        return Judged(Verdict("correct", message, None, followed, read_as, remark), carried)

    def _twins(self, typed: Typed, right: Target) -> list[str]:
        """The mistakes that fit the digits of a right answer as well as the right method does."""
        numbers = _values(typed)
        precise = any(value != significant(value, 2) for value in numbers)
        twins = []
        for wrong in self._targets.wrong(from_truth=True) if right.slip == Slip.NONE else ():
            if matches(typed, wrong.numbers, self._unit):
                off = _distance(numbers, wrong.numbers)
                fits = off <= _distance(numbers, right.numbers) + 1e-9 or all(
                    map(_rounds, typed, wrong.numbers)
                )
                # To two figures, much comes to the same number without being at all alike.
                alike = precise or off < 1e-9 or _distance(wrong.numbers, right.numbers) < TOLERANCE
                if (fits or right.about) and alike:
                    twins.append(wrong.about)
            elif self._unit.label == "%" and matches(self._readings[0], wrong.numbers, self._unit):
                twins.append(wrong.about)  # it is right only if it is read as a proportion
        return twins

    def _so_does(self, names: Sequence[str]) -> str:
        titles = [self._misconceptions[name].title for name in dict.fromkeys(names)]
        if not titles:
            return ""
        listed = "; ".join(title[0].lower() + title[1:] for title in titles)
        return f"Check your method, since a known mistake also gives this number here: {listed}."

    @property
    def _bare_proportion(self) -> bool:
        plain = (self._unit.kind, self._unit.scale) == ("proportion", 1)
        return plain and all(reading.bare for reading in self._readings[0])

    def _percentage(self) -> Judged | None:
        """20 where 0.2 is due."""
        for target in self._followable() if self._bare_proportion else ():
            hundredfold = Target(tuple(100 * value for value in target.numbers), target.slip)
            if any(self._hits([hundredfold])):
                return Judged(unclear(PERCENT_SIGN), [target])
        return None

    def _rounded_too_far(self) -> Judged | None:
        for target in self._followable():
            for typed in self._readings:
                pairs = zip(typed, target.numbers, strict=True)
                if all(self._is_rough(*pair) for pair in pairs) and not self._surely_wrong(typed):
                    remark = "That is rounded too far. Give another digit."
                    if self._unit.exact:
                        remark = "This one must be exact. Give every digit, with no rounding."
                    read_as = shown(_values(typed), self._unit)
                    verdict = Verdict(
                        "unclear", f"Read as {read_as}. {remark}", None, False, read_as, remark
                    )
                    also = [wrong.numbers for _, wrong in self._hits(self._targets.wrong())]
                    held = [Target(numbers, Slip.NAMED) for numbers in (_values(typed), *also)]
                    return Judged(verdict, [target, *held])
        return None

    def _is_rough(self, reading: Reading, value: float) -> bool:
        low, high = reading.rounds if self._unit.exact else reading.roughly
        return low <= value <= high or _counts_as(reading, value, self._unit)

    def _surely_wrong(self, typed: Typed) -> bool:
        """Whether a mistake explains it better than rounding: to the digit, or to two written."""
        precise = all(reading.figures != 1 for reading in typed)
        return any(
            all(map(math.isclose, _values(typed), wrong.numbers))
            or (precise and matches(typed, wrong.numbers, self._unit))
            for wrong in self._targets.wrong()
        )

    def _known_mistake(self) -> Judged | None:
        hits = list(self._hits(self._targets.wrong()))
        if not hits:
            return None
        # Of mistakes that fit equally well, the first listed is named.
        hits.sort(key=lambda hit: round(_distance(_values(hit[0]), hit[1].numbers), 3))
        typed, target = hits[0]
        read_as, slip = shown(_values(typed), self._unit), max(target.slip, Slip.NAMED)
        # To two figures, the student's calculator may hold any of the numbers that fit.
        fitting = [target.numbers, _values(typed), *(other.numbers for _, other in hits)]
        carried = [Target(numbers, slip) for numbers in fitting]
        found = self._misconceptions[target.about]
        to_the_digit = all(map(math.isclose, _values(typed), target.numbers))
        if not to_the_digit and self._is_early_rounding(typed):
            remark = f"{_EARLY} {self._so_does([target.about])}"
            return Judged(
                Verdict("wrong", f"Read as {read_as}. {remark}", None, False, read_as, remark),
                carried,
            )
        others = [other.about for _, other in hits if other.about != target.about]
        remark = _joined(self._so_does(others).replace("a known", "another"), typed[0].unit_slip)
        if not (to_the_digit or self._unit.exact) and self._is_rough_and_near(typed):
            remark = _joined(remark, "If that is not what you did, you may have rounded early.")
        message = _joined(f"Read as {read_as}.", found.explanation, f"See {found.where}.", remark)
        return Judged(Verdict("wrong", message, target.about, False, read_as, remark), carried)

    def _is_early_rounding(self, typed: Typed) -> bool:
        """Whether the right working, rounded on the way, gives the very digits typed."""
        early = () if self._unit.exact else self._targets.rounded_early()
        return any(all(map(_rounds, typed, target.numbers)) for target in early)

    def _is_rough_and_near(self, typed: Typed) -> bool:
        """Two figures that are close to the truth are weak evidence of any one mistake."""
        rough = all(value == significant(value, 2) for value in _values(typed))
        return rough and _distance(_values(typed), self._part.truth) < 0.1

    def _unexplained(self) -> Judged:
        resized = next(self._hits(self._resized()), None)
        too_big = not self._possible(values := _values(self._readings[0])) and max(values) > 0
        if not resized and self._bare_proportion and too_big:
            return Judged(unclear(PERCENT_SIGN))
        likely = [typed for typed in self._readings if all(reading.likely for reading in typed)]
        # Of a percentage and a proportion, the one that is nearer the truth was surely meant.
        typed = min(
            likely or self._readings, key=lambda each: self._orders_from_truth(_values(each))
        )
        carried = [Target(_values(typed), Slip.UNNAMED)] if self._plausible(_values(typed)) else []
        if resized:
            typed, target = resized
            advice = "The digits fit but the size does not. Check the decimal point and the unit."
            carried = [target, Target(_values(typed), target.slip)]
        else:
            advice = self._advice(typed)
        read_as, remark = shown(_values(typed), self._unit), _joined(advice, typed[0].unit_slip)
        return Judged(
            Verdict("wrong", f"Read as {read_as}. {remark}", None, False, read_as, remark), carried
        )

    def _resized(self) -> Iterator[Target]:
        """The right working with a multiplier lost or gained."""
        for target in self._targets.worked():
            for multiplier in _MULTIPLIERS:
                numbers = tuple(multiplier * value for value in target.numbers)
                yield Target(numbers, max(target.slip, Slip.NAMED))

    def _advice(self, typed: Typed) -> str:
        truth = self._part.truth
        if self._unit.exact:
            return "This one must be exact, with no rounding. Count again."
        if self._is_early_rounding(typed):
            return _EARLY
        if any(self._hits(self._targets.with_z_of_2())):
            return "z = 2 gives this, but the question names the z to use."
        if len(typed) == 2:
            for side, reading, limit in zip(("lower", "upper"), typed, truth, strict=True):
                if _counts_as(reading, limit, self._unit):
                    return f"The {side} limit is right. Check the other one."
        if matches(typed, tuple(sorted(-value for value in truth)), self._unit):
            return "The size is right, but check the sign."
        if _distance(_values(typed), truth) < 0.05:
            return "That is more than 1% out. Check the formula, and that you did not round early."
        return "Check which numbers go into the calculation, any brackets, and any early rounding."

    def _possible(self, numbers: Numbers) -> bool:
        """False for a negative count or a share above 100%, unless the truth is like that too."""
        unit = self._unit
        if unit.kind == "proportion" and max(map(abs, self._part.truth)) <= unit.scale:
            return all(abs(value) <= unit.scale for value in numbers)
        return all(math.isfinite(value) and (value >= 0 or not unit.exact) for value in numbers)

    def _plausible(self, numbers: Numbers) -> bool:
        """Whether later parts are marked against a wrong answer that nothing explains."""
        near = self._orders_from_truth(numbers) <= math.log10(_PLAUSIBLE_FACTOR)
        return near and self._possible(numbers)

    def _orders_from_truth(self, numbers: Numbers) -> float:
        pairs = zip(numbers, self._part.truth, strict=True)
        return max(_orders_apart(a, b) for a, b in pairs)


_EARLY = (
    "The right method gives this if it is rounded on the way. Keep three or more significant "
    "figures until the last step."
)


def _orders_apart(a: float, b: float) -> float:
    """How many powers of ten lie between two numbers, which must have the same sign."""
    if not (min(a, b) > 0 or max(a, b) < 0):
        return math.inf
    return abs(math.log10(abs(a)) - math.log10(abs(b)))


def _distance(numbers: Numbers, target: Numbers) -> float:
    """How far the furthest number is from its target, as a share of that."""
    return max(abs(a - b) / (abs(b) or 1) for a, b in zip(numbers, target, strict=True))
