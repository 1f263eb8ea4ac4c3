"""Why a drawn variant would be unfair to set. A variant with any objection is drawn again.

These rules decide each seed's numbers, so they can never change.
"""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import combinations

from epiteach.practice.arithmetic import significant
from epiteach.practice.judging import TOLERANCE
from epiteach.practice.question import Choice, Interval, Number, Numbers, Question

_NUMBER = re.compile(r"(?<![\w.])\d[\d,]*(?:\.\d+)?")


def objections(question: Question) -> Iterator[str]:
    """Each reason to reject this variant."""
    values = question.true_values()
    for part in question.quantities():
        yield from _impossible(part)
        yield from _confusable(part, values)
    for each_operation in (True, False):
        for part, numbers in by_hand(question, each_operation=each_operation):
            pairs = zip(numbers, part.truth, strict=True)
            if not all(math.isclose(a, b, rel_tol=0.95 * TOLERANCE) for a, b in pairs):
                yield f"{part.name}: work to three significant figures misses by more than 1%"
    for choice in question.parts:
        if isinstance(choice, Choice) and len(set(choice.options)) < len(choice.options):
            yield f"{choice.name}: two options are the same"
    if question.avoid is None:
        yield from leaks(question, wording(question))
    else:
        yield from leaks(question, [question.story, *map(str, question.avoid)])


def by_hand(
    question: Question, *, each_operation: bool
) -> Iterator[tuple[Number | Interval, Numbers]]:
    """What careful work gets, rounding each answer (or each operation) to three figures."""
    values: dict[str, float] = {}
    for part in question.quantities():
        if part.unit.exact:
            numbers = part.compute(part.work, values)
        else:
            numbers = part.compute(part.work, values, _three_figures if each_operation else None)
            numbers = tuple(map(_three_figures, numbers))
        values |= part.named(numbers)
        yield part, numbers


def _three_figures(value: float) -> float:
    return significant(value, 3)


def wording(question: Question) -> list[str]:
    """The story, and every prompt, hint and option."""
    texts = [question.story]
    for part in question.parts:
        texts += [part.prompt, *part.hints, *getattr(part, "options", ())]
    return texts


def leaks(question: Question, texts: Sequence[str]) -> Iterator[str]:
    """Answers that can be read off these texts."""
    printed = {float(found.replace(",", "")) for found in _NUMBER.findall(" ".join(texts))}
    for part in question.parts:
        if not isinstance(part, Number | Interval) or _NUMBER.fullmatch(part.work):
            continue  # nothing to work out: the part asks the student to find a stated number
        forms = [abs(value) for value in part.truth]
        if part.unit.kind == "proportion":
            forms += [value * to / part.unit.scale for value in forms for to in (1, 100)]
        closeness = 1e-9 if part.unit.exact else TOLERANCE
        for value in forms:
            # Small whole numbers are everywhere ("1 minus", "2 years"), and give nothing away.
            for seen in printed - set(range(11)):
                if math.isclose(seen, value, rel_tol=closeness):
                    yield f"{part.name}: the text gives the answer away"


def _impossible(part: Number | Interval) -> Iterator[str]:
    for value in part.truth:
        if not math.isfinite(value):
            yield f"{part.name}: the answer is {value}"
        elif part.unit.kind == "count" and (value < 0 or not value.is_integer()):
            yield f"{part.name}: the answer is an impossible count"


def _confusable(part: Number | Interval, values: dict[str, float]) -> Iterator[str]:
    results = [("the answer", part.truth)]
    results += [("the answer", part.compute(formula, values)) for formula in part.also]
    results += [(name, part.compute(wrong, values)) for name, wrong in part.listed_mistakes()]
    for name, numbers in results:
        if not all(map(math.isfinite, numbers)):
            yield f"{part.name}: {name} has no value"
    for (one, first), (other, second) in combinations(results, 2):
        pairs = zip(first, second, strict=True)
        if one != other and not any(_apart(a, b, part.unit.exact) for a, b in pairs):
            yield f"{part.name}: {one} and {other} cannot be told apart"


def _apart(a: float, b: float, exact: bool) -> bool:
    """Whether nothing that counts as one of these, however rounded, counts as the other."""
    if exact:
        return not math.isclose(a, b)
    return abs(a - b) > 2.5 * TOLERANCE * max(abs(a), abs(b)) and all(
        abs(significant(x, 2) - y) > max(TOLERANCE * abs(y), _half_second_digit(x)) * 1.001
        for x, y in ((a, b), (b, a))
    )


def _half_second_digit(value: float) -> float:
    if value == 0 or not math.isfinite(value):
        return 0
    return 10.0 ** (int(f"{value:.1e}".partition("e")[2]) - 1) / 2
