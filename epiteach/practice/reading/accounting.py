"""Right or wrong is said only of an answer that has been wholly accounted for.

Every other number in it must have a use that leaves the answer's value alone, and so must every
negation, comparison and multiplier.
"""

import math
from collections.abc import Sequence
from itertools import pairwise

from epiteach.practice.reading import vocabulary as words
from epiteach.practice.reading.context import Context
from epiteach.practice.reading.conversion import divisor_of, readings_of
from epiteach.practice.reading.phrases import Per, Quantity, end_of_aside
from epiteach.practice.reading.qualifiers import Qualifiers
from epiteach.practice.reading.roles import Role, governing_place, governing_word, role_of
from epiteach.practice.reading.tokens import Tokens
from epiteach.practice.units import Unit

_ALONE = "Type the answer alone, with its unit if it has one."
_ROUGH = 0.15  # how far "nearly three times" or "about a third" may be from the answer


class Account:
    def __init__(
        self,
        tokens: Tokens,
        found: Sequence[Quantity],
        answer: Sequence[Quantity],
        unit: Unit,
        context: Context,
        *,
        also_read: Sequence[Quantity] = (),
        limits: Sequence[Quantity] = (),
    ) -> None:
        """`found` is every quantity. `also_read` is the interval that comes with an estimate, or
        the estimate that comes with an interval. `limits` are that interval's, in order."""
        self._tokens, self._found, self._answer = tokens, found, answer
        self._unit, self._context = unit, context
        self._also_read, self._limits = also_read, limits
        used = {place for each in found for place in self._places(each)}
        for place in range(len(tokens)):
            used.update(range(place, end_of_aside(tokens, place) or place))
        if limits:  # "1.4 < RR < 3.9" and "min 1.4, max 3.9" have been read in full
            low, high = limits
            between = range(low.end, high.start)
            used |= {x for x in between if tokens.text(x) in ("<", "≤", "max", "maximum")}
            used |= {x for x in range(low.start) if tokens.text(x) in ("min", "minimum")}
        answers_places = {place for each in answer for place in range(each.start, each.end)}
        self._qualifiers = Qualifiers(tokens, answers_places, used, context)

    def unread(self) -> str:
        """What to tell the student, if something was not read that may change the value."""
        if word := self._qualifiers.first_unread() or self._stray_times():
            what = "A comparison" if word in ("≤", "≥", "≠") else f"“{word}”"
            return f"{what} may change what your number says, so it was not marked. {_ALONE}"
        others = [each for each in self._found if each not in (*self._answer, *self._also_read)]
        if (
            self._has_numbers_side_by_side()
            or any(governing_word(x, self._tokens) in words.OPERATIONS for x in self._found[1:])
            or not all(map(self._has_a_use, others))
            or not all(self._is_read(per, each) for each in self._answer for per in each.pers)
        ):
            return f"That has more than one number, and not all of them could be read. {_ALONE}"
        return ""

    def _stray_times(self) -> str:
        """So many times as high is a ratio, and neither a share nor a rate."""
        after = {self._tokens.text(self._end(each)) for each in self._answer}
        return "times" if "times" in after and self._unit.kind in ("proportion", "rate") else ""

    def _role(self, quantity: Quantity) -> Role:
        return role_of(quantity, self._tokens, self._unit, self._context)

    def _end(self, quantity: Quantity) -> int:
        return quantity.end_of_unit(self._tokens, self._context)

    def _places(self, quantity: Quantity) -> list[int]:
        in_pers = [place for per in quantity.pers for place in range(per.start, per.end)]
        return [*range(quantity.start, self._end(quantity)), *in_pers]

    def _has_numbers_side_by_side(self) -> bool:
        """As in "2.87 3" and "10% of 2.87". But an interval may be typed so, and "in year 3 21"."""
        for first, second in pairwise(self._found):
            between = [token.text for token in self._tokens[self._end(first) : second.start]]
            if between not in ([], ["of"]) or [first, second] == list(self._limits):
                continue
            opening = self._tokens.at(second.start)
            if opening.text == "(" and (opening.spaced or not second.written):
                continue
            if Role.SETTING not in (self._role(first), self._role(second)):
                return True
        return False

    def _has_a_use(self, other: Quantity) -> bool:
        """Whether a number that is not the answer is plainly there for something else."""
        role = self._role(other)
        if any(per.outright and per.size for per in other.pers):  # it may belong to the answer
            return role == Role.COMPARED and self._is_true_comparison(other)
        if role == Role.SETTING:
            could_divide = self._unit.kind == "rate" and other.time.person
            return not could_divide or all(each.pers for each in self._answer)
        if role == Role.COMPARED:
            return self._is_true_comparison(other)
        if role in (Role.IN_WORDS, Role.ONE):
            quoted = self._qualifiers.repeats_prompt(other.start)
            return quoted or self._counts_something(other) or self._says_it_again(other)
        return role in (Role.FROM_STORY, Role.NAMED)

    def _is_true_comparison(self, other: Quantity) -> bool:
        """As in "2.87, which is greater than 1". A false one leaves the claim in doubt."""
        tokens, word = self._tokens, governing_word(other, self._tokens)
        if word in words.CONTAINING:
            return True
        place, side = governing_place(other, tokens), words.COMPARISONS.get(word, 0)
        if word == "than":
            place -= 1
            side = words.COMPARATIVES.get(tokens.text(place), 0)
        # "2.87 over 2" and "2.87 more than 1" may be sums.
        a_statement = tokens.at(place).kind == "sign" or word in ("not", "excludes", "exceeds")
        just_before = tokens.past(("take",), place - 1, step=-1)
        if not a_statement and any(self._end(each) - 1 == just_before for each in self._answer):
            return False
        if tokens.text(tokens.past(words.LINKS, place - 1, step=-1)) in words.NEGATIONS:
            side = -side
        # A bound that is all but the answer is the answer again, unless it is "no effect".
        too_near = 1e-9 if other.value in (0, 1) else 0.02
        return any(
            side * (value - bound) >= 0 and not math.isclose(value, bound, rel_tol=too_near)
            for value in self._values(self._answer)
            for bound in self._values([other])
        )

    def _counts_something(self, other: Quantity) -> bool:
        """As in "two groups" and "to prevent 1 more fracture"."""
        tokens = self._tokens
        noun = tokens.at(tokens.past((*words.MORE, "fewer", "less", "of", "the"), other.end))
        if noun.kind != "word" or tokens.text(other.start - 1) == "and":
            return False
        if (
            noun.text
            in words.LINKS | words.OPERATIONS | words.CLAUSE_BREAKS | words.COMPARATIVES.keys()
        ):
            return False
        apart = not self._qualifiers.in_answers_clause(other.start)
        return other.value.is_integer() and (
            other.value == 1 or apart or self._context.knows(noun.text)
        )

    def _says_it_again(self, other: Quantity) -> bool:
        """As in "2.87 to 1", and "2.87, nearly three times as high"."""
        if other.value == 1 and self._tokens.text(other.start - 1) in (":", "to"):
            return self._unit.kind == "ratio"
        return not self._qualifiers.in_answers_clause(other.start) and any(
            math.isclose(value, rough, rel_tol=_ROUGH)
            for value in self._values(self._answer)
            for rough in self._values([other])
        )

    def _is_read(self, per: Per, quantity: Quantity) -> bool:
        """Whether the size of a denominator went into the value, or only places it in the study."""
        unit, tokens = self._unit, self._tokens
        if per.size in (None, 1) or (per.time.unit and not per.time.person and unit.kind != "rate"):
            return True  # a period, which is checked against the question's
        given = per.size in self._context.numbers
        divisor = divisor_of(quantity, unit)
        if divisor and per.size == divisor.size:
            if unit.kind not in ("count", "amount") or unit.label == "%" or quantity.value == 1:
                return True
            if per.outright:  # "21 per 1,000" for a count is a slip of unit
                return given or math.log10(per.size).is_integer()
        elif per.outright:
            return False
        definite = any(token.text in ("the", "all") for token in tokens[per.start : per.end])
        if unit.kind in ("count", "amount") and unit.label != "%":  # "238 of the 300"
            a_share = quantity.percentages or quantity.value < 1
            return (given or definite) and not a_share and quantity.value <= per.size
        a_share_of_it = tokens.text(per.start) in ("of", "out")
        if unit.kind == "proportion":  # "74% of the 42"
            return definite or (given and bool(per.noun or quantity.percentages))
        return not a_share_of_it and (definite or (given and (per.noun or per.time.person)))

    def _values(self, quantities: Sequence[Quantity]) -> list[float]:
        return [each.value for quantity in quantities for each in readings_of(quantity, self._unit)]
