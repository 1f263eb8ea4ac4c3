"""Find a word or sign that may change what an answer claims, and that no reading has used.

Such a word must apply to something of its own. In "2.87, so not protective" it does. In "not 2.87"
and "2.87, doubled" there is only the answer for it to apply to.
"""

import re
import unicodedata
from collections.abc import Collection, Sequence

from epiteach.practice.reading import vocabulary as words
from epiteach.practice.reading.context import Context
from epiteach.practice.reading.phrases import OPERATORS
from epiteach.practice.reading.tokens import Token, Tokens, plain_tokens

_AUXILIARIES = (
    "do",
    "does",
    "did",
    "have",
    "has",
    "had",
    "is",
    "are",
    "was",
    "were",
    "would",
    "will",
)
_HEDGES = ("or", "and", "maybe", "perhaps", "probably", "possibly", "too", "even")
_SIGNS = ("<", ">", "≤", "≥", "≠")
_BOUNDS = (*_SIGNS, "min", "minimum", "max", "maximum", "than")


def is_denied(around: Sequence[str]) -> bool:
    """Whether the pieces of text around the mentions of a choice deny it: "anything but B"."""
    tokens, mentions = Tokens(), []
    for piece in around:
        tokens += plain_tokens(piece)
        mentions.append(len(tokens))
        tokens.append(Token("word", "chosen"))
    del tokens[-1], mentions[-1]
    return Qualifiers(tokens, mentions, mentions, Context()).deny_the_answer()


class Qualifiers:
    def __init__(
        self, tokens: Tokens, answer: Collection[int], used: Collection[int], context: Context
    ) -> None:
        """`answer` has the places of the answer's tokens, and `used` those of all that was read."""
        self._tokens, self._answer, self._used, self._context = tokens, answer, used, context

    def first_unread(self) -> str:
        places = (place for place in range(len(self._tokens)) if place not in self._used)
        unread = (x for x in places if self._bears_on_answer(x) and not self.repeats_prompt(x))
        return next(map(self._tokens.text, unread), "")

    def repeats_prompt(self, place: int) -> bool:
        """Whether this is one of the question's own words, as in "By the rule of three, ..."."""
        target = self._object(place)
        between = [token.text for token in self._tokens[place:target]]
        if target in self._answer and "is" not in between:
            return False
        runs = (range(start, start + 3) for start in range(place - 2, place + 1))
        return any(
            tuple(map(self._tokens.text, run)) in self._context.phrases
            for run in runs
            if not any(each in self._answer for each in run)
        )

    def deny_the_answer(self) -> bool:
        """Whether a negation, or a word such as "except", applies to the answer."""
        for place, token in enumerate(self._tokens):
            if token.text in words.NEGATIONS and self._negates(place):
                return True
            if token.text in words.COMPARISONS and self._object(place) in self._answer:
                return True
        return False

    def in_answers_clause(self, place: int) -> bool:
        nearest = min(self._answer, key=lambda other: abs(other - place))
        between = range(min(place, nearest) + 1, max(place, nearest))
        return not any(self._is_a_break(each) for each in between)

    def _is_a_break(self, place: int) -> bool:
        return place not in self._used and self._tokens.text(place) in words.CLAUSE_BREAKS

    def _bears_on_answer(self, place: int) -> bool:
        token = self._tokens.at(place)
        if token.text in words.NEGATIONS:
            return self._negates(place)
        if token.text in words.SCALINGS:
            return self._scales(place)
        if token.text in words.COMPARISONS or token.text in words.COMPARATIVES:
            return self._compares(place)
        if token.text in OPERATORS:
            return self._operates(place)
        if token.kind == "sign":  # any other sign of mathematics
            return unicodedata.category(token.text) == "Sm" and token.text not in "=~"
        looks_like_a_power = re.fullmatch(r"e\d*|\w+-\d", token.text)  # 2.87 e2, 105 year-2
        return looks_like_a_power is not None and place - 1 in self._used

    def _operates(self, place: int) -> bool:
        """A sign between two words, as in "cases/people", does nothing to a number."""
        after = self._tokens.at(place + 1)
        if place - 1 in self._used or after.kind == "number":
            return True
        return self._tokens.text(place) != "%" and after.kind != "word" and after.text != "("

    def _object(self, place: int) -> int | None:
        """The place of the word or number that the word here applies to, if it has one."""
        target = self._tokens.past(words.LINKS, place + 1)
        if target in self._answer:
            return target
        if self._tokens.text(target) == "(" and not self._tokens.at(target).spaced:  # ln(RR)
            target += 1
        token = self._tokens.at(target)
        if token.text in words.PREPOSITIONS:
            return target if self._tokens.text(place) == "than" else None
        is_a_word = token.kind == "word" and token.text not in words.CLAUSE_BREAKS
        return target if is_a_word or token.kind == "number" or token.text == "-" else None

    def _has_its_own_object(self, place: int) -> bool:
        target = self._object(place)
        if target is None or target in self._answer:
            return False
        return self._tokens.text(target) not in words.THE_ANSWER

    def _has_its_own_subject(self, place: int) -> bool:
        """As in "60% fell ill, and the rest did not"."""
        verb = self._tokens.text(place - 1)
        if verb not in ("do", "did", "ca") or place < max(self._answer):  # "can't" is "ca not"
            return False
        subject = self._tokens.at(place - 2)
        vague = subject.text in (*words.THE_ANSWER, *words.LINKS, *words.CLAUSE_BREAKS)
        return subject.kind == "word" and not (vague or self.in_answers_clause(place))

    def _negates(self, place: int) -> bool:
        subject = self._tokens.text(self._tokens.past(_AUXILIARIES, place - 1, step=-1))
        if subject == "who" and place + 1 not in self._answer:  # "in those who did not, it is 5%"
            return False
        if self._has_its_own_subject(place):
            return False
        if not self._has_its_own_object(place):
            return True
        if self._object(place) in self._used:  # another number, which has to give its own account
            return False
        return self.in_answers_clause(place) and not self._describes_the_study(place)

    def _describes_the_study(self, place: int) -> bool:
        """As in "those with no cases", "12 would not have died" and "false positives"."""
        tokens = self._tokens
        before, following = tokens.text(place - 1), tokens.text(place + 1)
        if before in (*words.PEOPLE, "those", "with", "if"):
            return True
        if following in (*words.CONTAINING, "protective", "significant"):
            return True
        if place > max(self._answer) and before in _AUXILIARIES:
            # "60% did not fall ill" is no answer to "What was the risk?".
            return before == "would" or (self._context.negates and before != "is")
        if following in words.LINKS or following in words.COMPARATIVES:
            return False
        return self._context.knows(following)

    def _scales(self, place: int) -> bool:
        tokens, word = self._tokens, self._tokens.text(place)
        before, after = tokens.text(place - 1), tokens.at(place + 1)
        if self._object(place) in self._answer and after.text not in ("is", "was"):
            return True
        if word in words.DENOMINATORS and before in ("the", "first", "second"):  # the third year
            return False
        is_a_log = word in ("log", "ln", "logarithm")
        if is_a_log and self._context.is_about_logs and self._object(place) is not None:
            return False
        if before in (*words.ROUGHLY, "than") and place > max(self._answer):  # nearly triple
            return False
        if self.in_answers_clause(place):
            known = self._context.knows(word) and self._object(place) is not None
            return place - 1 in self._used or not known
        if before in (*words.ROUGHLY, "than", "is", "not"):  # "More than double: 2.87"
            return False
        return after.text not in ("the", "as", "that", "of") or word.endswith(
            "ed"
        )  # "twice the rate"

    def _compares(self, place: int) -> bool:
        tokens, word = self._tokens, self._tokens.text(place)
        target = self._object(place)
        if target in self._answer:
            clipped = word in ("greater", "less") and tokens.text(place + 1) != "at"  # no "than"
            return clipped or word in words.COMPARISONS
        if target in self._used:  # another number, which has to give its own account
            return False
        if target is not None:
            if word in _SIGNS:
                return self.in_answers_clause(place)
            return word == "than" and tokens.text(target) in ("it", "this", "answer", "following")
        # With nothing after it, "68.6 more" gives a direction, and "68.6 or more" a bound.
        return word in _BOUNDS or tokens.text(place - 1) in _HEDGES
