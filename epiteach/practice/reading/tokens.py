"""Split what was typed into numbers, words and signs."""

import re
from collections.abc import Container, Iterator
from itertools import pairwise
from typing import Literal, NamedTuple

from epiteach.practice.arithmetic import FUNCTIONS
from epiteach.practice.reading.number_words import number_at
from epiteach.practice.reading.spelling import in_one_spelling
from epiteach.practice.reading.vocabulary import SUFFIXES

MAX_LENGTH = 400
ADVICE = "That could not be read as a number. Type something like 0.25, 25% or 30/120."

# What a comma between digits is taken for, where it could be more than one of these.
Comma = Literal["thousands", "decimal", "separator"]

_EXPONENT = r"(?:e[-+]?\d+)?"
_GROUPED = r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?"
_DECIMAL_COMMA = rf"(?:[1-9]\d{{0,2}}(?:\.\d{{3}})+|\d+|(?<![\w%)])),\d+{_EXPONENT}"
_PLAIN = rf"(?:\d+(?:\.\d+)?|(?<![\w.])\.\d+){_EXPONENT}"
_NUMBERS = {
    "thousands": [("grouped", _GROUPED), ("comma", _DECIMAL_COMMA)],
    "decimal": [("comma", _DECIMAL_COMMA), ("grouped", _GROUPED)],
    "separator": [],
}
# A word keeps the digits that end it, as in risk1 and covid-19, unless it leads into a number.
_WORD = (
    r"log10|(?:to|per|x|in|and|sqrt|ln|exp)(?=-?\.?\d)"
    r"|[^\W\d_]+(?:'[a-z]+|(?:\d+|(?<=\w{4})-\d+)(?![.,]?\d))?"
)
_PATTERNS = {
    comma: re.compile(
        "".join(rf"(?P<{name}>{form})(?![.,]?\d)|" for name, form in forms)
        + rf"(?P<ordinal>\d+(?:st|nd|rd|th)\b)|(?P<plain>{_PLAIN})|(?P<word>{_WORD})|(?P<sign>\S)"
    )
    for comma, forms in _NUMBERS.items()
}


class Unreadable(ValueError):
    """Says, in words for the student, why an answer could not be read."""


class Token(NamedTuple):
    """A number's `text` is plain digits, however it was written."""

    kind: Literal["number", "word", "sign"]
    text: str
    spaced: bool = True  # a space comes before it
    spelt: bool = False  # a number that was written as a word


class Tokens(list[Token]):
    """Looking past either end finds nothing, and is no error."""

    def at(self, place: int) -> Token:
        return self[place] if 0 <= place < len(self) else Token("sign", "")

    def text(self, place: int) -> str:
        return self.at(place).text

    def past(self, skipped: Container[str], place: int, step: int = 1) -> int:
        """The first place from here, going by `step`, whose token is not one of `skipped`."""
        while self.text(place) and self.text(place) in skipped:
            place += step
        return place


def spellings(text: str) -> list[tuple[str, Comma]]:
    """The text in one spelling, with each meaning that its commas and raised points can have."""
    if len(text) > MAX_LENGTH:
        raise Unreadable(f"That is more than {MAX_LENGTH} characters. Type just the answer.")
    found: list[tuple[str, Comma]] = [(in_one_spelling(text), "thousands")]
    if re.search(r"\d[,·]\d", text):
        found.append((in_one_spelling(re.sub(r"(?<=\d)·(?=\d)", ".", text)), "decimal"))
    return found


def tokens_of(text: str, comma: Comma) -> Tokens:
    found = Tokens(_lexed(text, comma))
    if text.count("(") != text.count(")"):
        raise Unreadable("A bracket is not closed, or not opened.")
    for before, token in pairwise(found):
        touching = before.kind == "number" and not token.spaced
        if touching and token.kind == "word" and token.text not in SUFFIXES:
            raise Unreadable(ADVICE)
    return _joined(found)


def plain_tokens(text: str) -> Tokens:
    """The tokens of any text, which need not be a number or a sum."""
    return _joined(Tokens(_lexed(in_one_spelling(text), "thousands")))


def _joined(found: Tokens) -> Tokens:
    """Without hyphens, and with each number that takes several words as one token."""
    tokens = [token for at, token in enumerate(found) if not _is_hyphen(token, found.at(at + 1))]
    pieces = [token.text for token in tokens]
    merged, place = Tokens(), 0
    while place < len(tokens):
        token = tokens[place]
        if number := number_at(pieces, place):
            merged.append(Token("number", number.digits, token.spaced, token.kind == "word"))
            place = number.end
        else:
            merged.append(token)
            place += 1
    return merged


def _lexed(text: str, comma: Comma) -> Iterator[Token]:
    for found in _PATTERNS[comma].finditer(text):
        piece, spaced = found[0], text[found.start() - 1 : found.start()] in ("", " ")
        match found.lastgroup:
            case "grouped" | "plain":
                yield Token("number", piece.replace(",", ""), spaced)
            case "comma":
                yield Token("number", piece.replace(".", "").replace(",", "."), spaced)
            case "word" | "ordinal":
                yield Token("word", piece, spaced)
            case _:
                yield Token("sign", piece, spaced)


def _is_hyphen(token: Token, after: Token) -> bool:
    """The dash of 4-year and person-years, but not that of 1-exp(x)."""
    word = after.kind == "word" and after.text not in (*FUNCTIONS, "e")
    return token.text == "-" and word and not token.spaced and not after.spaced
