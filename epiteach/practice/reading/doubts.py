"""Words that say something other than the number does: its period, its direction, its level."""

from collections.abc import Sequence

from epiteach.practice.reading import vocabulary as words
from epiteach.practice.reading.context import Context, Period
from epiteach.practice.reading.phrases import LEVELS, Quantity, is_label
from epiteach.practice.reading.roles import Role, role_of
from epiteach.practice.reading.tokens import Tokens
from epiteach.practice.units import Unit

_PERIOD = "A risk, and whatever is worked out from one, holds only for its own period."
_DIRECTION = "Your words may point the other way. Type the number alone, with its sign."
_WHICH = "That has more than one number that could be your answer. Give just one."


def about_number(chosen: Sequence[Quantity], unit: Unit, context: Context) -> str:
    """Why even the right number would not answer the part, if there is a reason."""
    if any(_is_reversed(quantity, unit, context) for quantity in chosen):
        return _DIRECTION
    times = {time.unit for each in chosen for time in (each.time, *(per.time for per in each.pers))}
    if context.converts and unit.time and times - {""} and unit.time not in times:
        return f"That is the same amount, not yet converted. Give it in {unit.time}."
    return ""


def _is_reversed(quantity: Quantity, unit: Unit, context: Context) -> bool:
    """As in "1.3 times lower". The words may be about the other group, so it is not just wrong."""
    if unit.kind == "ratio":
        return quantity.direction < 0 and quantity.face is None and quantity.value > 1
    if quantity.direction > 0 and "how many more" in context.prompt.lower():
        return False  # the question's own word, even if what there is more of is prevention
    if unit.kind in ("proportion", "rate") and context.asks_for_a_level:
        return quantity.direction != 0  # a risk of 60% is not "60% higher"
    asked = context.direction or int("differen" in context.prompt)
    return quantity.value > 0 and quantity.direction * asked < 0


def about_the_reading(
    tokens: Tokens, found: Sequence[Quantity], chosen: Quantity, unit: Unit, context: Context
) -> str:
    """Why the student may have meant another value, though this one is the likeliest."""
    role = role_of(chosen, tokens, unit, context)
    others = {role_of(each, tokens, unit, context) for each in found if each is not chosen}
    # A decimal before a unit of time may be a rate with its "per" left out.
    odd_time = any(each.time.unit and each.value < 1 for each in found if each is not chosen)
    if Role.NAMED in others or odd_time or (others and role != Role.CANDIDATE):
        return _WHICH
    if tokens.at(chosen.start).spelt and (
        role == Role.ONE or _has_odd_neighbour(tokens, chosen, context)
    ):
        return "The number in those words is not clear. Type it in digits."
    in_words = unit.kind == "ratio" and chosen.direction and chosen.face is None
    if in_words and (chosen.direction < 0 or chosen.value < 1):  # "3 times lower", "a third higher"
        return _DIRECTION
    a_count = chosen.written.isdigit() and not (chosen.pers or chosen.percentages)
    if a_count and Role.FROM_STORY in others and unit.kind in ("proportion", "rate"):
        return _WHICH  # "Of the 200, 50 fell ill"
    return ""


def _has_odd_neighbour(tokens: Tokens, spelt: Quantity, context: Context) -> bool:
    """An unknown word beside a number in words may be part of it: "fourty five" is not 5."""
    usual = {*words.LINKS, *words.CLAUSE_BREAKS, "times", "fold", "in", "out", "per"}
    beside = tokens.at(spelt.start - 1), tokens.at(spelt.end)
    return any(
        token.kind == "word" and token.text not in usual and not context.knows(token.text)
        for token in beside
    )


def about_level(tokens: Tokens, context: Context) -> str:
    for place, token in enumerate(tokens):
        named = tokens.text(place + 1) == "%" and tokens.text(place + 2) in ("ci", "confidence")
        if named and token.text in LEVELS and token.text not in context.story:
            return f"The question does not ask for a {token.text}% interval."
    return ""


def wrong_period(
    tokens: Tokens,
    found: Sequence[Quantity],
    chosen: Sequence[Quantity],
    unit: Unit,
    context: Context,
) -> str:
    """What to say if a risk, or a number that depends on one, is given another period."""
    every = [words.EVERY[token.text] for token in tokens if token.text in words.EVERY]
    if (len(found) == 1 and not found[0].pers and not every) or unit.time:
        return ""
    if unit.kind != "proportion" and not context.asked_periods:
        return ""
    said = [(Period(1, each), False) for each in every]
    for per in (per for each in chosen for per in each.pers if per.time.unit):
        length = 1 if per.time.person else per.size or 1
        said.append((Period(length, per.time.unit), False))
    for quantity in found:
        label = words.TIMES.get(tokens.text(quantity.start - 1))
        if any(quantity is each for each in chosen) or quantity.time.person:
            continue
        if quantity.time.unit and tokens.text(quantity.end) != "old":
            said.append((Period(quantity.value, quantity.time.unit), False))
        elif label and is_label(tokens, quantity):
            said.append((Period(quantity.value, label), True))
    if not said or any(context.allows(period, moment=moment) for period, moment in said):
        return ""
    if len(context.periods) == 1:
        return f"The period is {context.periods[0]}, not {said[0][0]}. {_PERIOD}"
    return f"The question is not about a period of {said[0][0]}. {_PERIOD}"
