"""What each number in a sentence is there for, going by the words around it."""

from enum import IntEnum

from epiteach.practice.reading import vocabulary as words
from epiteach.practice.reading.context import Context
from epiteach.practice.reading.phrases import Quantity, is_label
from epiteach.practice.reading.tokens import Tokens
from epiteach.practice.units import Unit


class Role(IntEnum):
    """The lower the role, the likelier that its number is the answer."""

    CANDIDATE = 0
    COMPARED = 1  # "greater than 2", "not 2.78", "includes 1"
    IN_WORDS = 2  # "two groups", "nearly three times"
    FROM_STORY = 3  # "the 200 nurses"
    ONE = 4  # "to prevent 1 case", "3 to 1"
    NAMED = 5  # "(n = 43)", "df = 1"
    SETTING = 6  # "over 4 years", "at visit 2", "those over 65"


def role_of(quantity: Quantity, tokens: Tokens, unit: Unit, context: Context) -> Role:
    before, after = tokens.at(quantity.start - 1), tokens.at(quantity.end)
    if _is_a_period(quantity, tokens, unit):
        return Role.SETTING
    if _is_named(quantity, tokens):
        return Role.NAMED
    if not quantity.written or "or" in (before.text, after.text):
        return Role.CANDIDATE
    if is_label(tokens, quantity) or _is_an_age(quantity, tokens, context):
        return Role.SETTING
    if governing_word(quantity, tokens) in (*words.COMPARISONS, *words.CONTAINING, "not"):
        return Role.COMPARED
    value = quantity.value if quantity.face is None else quantity.face
    described = after.kind == "word" and after.text not in ("and", "to", "in", "times", "fold", "x")
    referred_to = described or before.text in ("the", "of")
    if value in context.numbers and referred_to and not quantity.pers:
        return Role.FROM_STORY
    in_a_phrase = before.kind == "word" or before.text == ":" or after.kind == "word"
    sizes_given = all(per.size in context.numbers for per in quantity.pers)
    if value == 1 and in_a_phrase and sizes_given and not quantity.percentages:
        return Role.ONE
    return Role.IN_WORDS if tokens.at(quantity.start).spelt else Role.CANDIDATE


def governing_word(quantity: Quantity, tokens: Tokens) -> str:
    return tokens.text(governing_place(quantity, tokens))


def governing_place(quantity: Quantity, tokens: Tokens) -> int:
    """Of the word or sign that applies to a number: the "than" of "more than about 2"."""
    place = tokens.past(words.LINKS - {"than"}, quantity.start - 1, step=-1)
    return (
        place - 1
        if tokens.text(place) == "by" and tokens.text(place - 1) in words.OPERATIONS
        else place
    )


def _is_a_period(quantity: Quantity, tokens: Tokens, unit: Unit) -> bool:
    """Whether it is an amount of time that cannot be what the part asks for."""
    time = quantity.time
    if not time.unit:
        return False
    if not unit.time or unit.kind == "rate":
        return True
    placed = tokens.text(quantity.start - 1) in words.DURING
    adjective = not tokens.at(quantity.end - 1).spaced  # "4-year"
    return not time.person and (placed or adjective)


def _is_named(quantity: Quantity, tokens: Tokens) -> bool:
    """Whether it comes after another number, with a name of its own."""
    name, sign = tokens.at(quantity.start - 2), tokens.text(quantity.start - 1)
    if sign != ":" or name.kind != "word" or name.text in (*words.THE_ANSWER, *words.INTERVAL):
        return False
    earlier = tokens[: quantity.start]
    numbers = [place for place, token in enumerate(earlier) if token.kind == "number"]
    if not numbers:
        return False
    since = [token.text for token in earlier[numbers[0] :]]
    return since.count("(") > since.count(")") or name.text in ("n", "df", "se", "sd")


def _is_an_age(quantity: Quantity, tokens: Tokens, context: Context) -> bool:
    whose, side = tokens.text(quantity.start - 2), tokens.text(quantity.start - 1)
    people = whose in (*words.PEOPLE, "those", "aged", "the")
    return people and side in ("over", "under") and f"{side} {quantity.written}" in context.story
