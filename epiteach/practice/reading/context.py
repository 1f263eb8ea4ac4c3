"""What a question's own words tell the reader: its numbers, its nouns and its periods."""

import math
import re
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations_with_replacement
from typing import NamedTuple

from epiteach.measures.formats import counted
from epiteach.measures.units import DAYS
from epiteach.practice.reading.tokens import plain_tokens
from epiteach.practice.reading.vocabulary import (
    CASES,
    LINKS,
    NEGATIONS,
    NUMERALS,
    PEOPLE,
    STUDY_WORDS,
    TIMES,
)

PLURAL = re.compile(r"\b[a-z]{2,}[^\Wsiua]s\b")
_RISE = re.compile(r"\b(?:higher|longer|increase|gain|raise)")
_FALL = re.compile(r"\b(?:lower|fewer|reduc|prevent|efficacy|effectiveness|cut|avoid)")
_LEVEL = re.compile(
    r"What (?:is|was) the (?:[\w-]+ )?(?<!excess )(?:risk|rate|prevalence) (?:of|in|among|for)\b"
)
_NUMBER = r"\d[\d,]*(?:\.\d+)?"
_STEM = 4  # letters
_TIME = "hour|day|week|month|year"
_COUNTS = NUMERALS | {"a": 1, "an": 1, "the": 1}
_LENGTH = re.compile(rf"\b({_NUMBER}|{'|'.join(_COUNTS)})[ -]({_TIME})s?\b(?! \d)")
_MOMENT = re.compile(rf"\b({_TIME})s? (\d+)(?: to (\d+))?")


class Period(NamedTuple):
    length: float
    unit: str

    def __str__(self) -> str:
        return counted(self.length, self.unit[:-1])

    @property
    def days(self) -> float:
        return self.length * DAYS[self.unit]


@dataclass(frozen=True)
class Context:
    """`prompt` is the part's own. `story` has the story and every prompt."""

    prompt: str = ""
    story: str = ""

    @cached_property
    def numbers(self) -> set[float]:
        return {float(found.replace(",", "")) for found in re.findall(_NUMBER, self.story)}

    @cached_property
    def nouns(self) -> set[str]:
        """What can be counted: people, cases, and the story's own plurals."""
        return {*PEOPLE, *CASES, *PLURAL.findall(self.story.lower())} - TIMES.keys()

    def knows(self, word: str) -> bool:
        """Whether the question uses this word, or one that starts alike: smoker and smoking."""
        return word[:_STEM] in self._stems

    @cached_property
    def _stems(self) -> set[str]:
        used = re.findall(r"[^\W\d_]+", self.story.lower())
        return {word[:_STEM] for word in (*used, *PEOPLE, *CASES, *STUDY_WORDS)}

    @cached_property
    def phrases(self) -> set[tuple[str, ...]]:
        """Each three words in a row of the prompt, which an answer may repeat."""
        texts = [token.text for token in plain_tokens(self.prompt)]
        runs = zip(texts, texts[1:], texts[2:], strict=False)
        return {run for run in runs if len(LINKS.intersection(run)) <= 1}

    @cached_property
    def is_about_logs(self) -> bool:
        return bool(re.search(r"\b(?:log|ln\b|standard error)", self.story.lower()))

    @cached_property
    def direction(self) -> int:
        """1 if the prompt asks for a rise, -1 for a fall, and otherwise 0."""
        return bool(_RISE.search(self.prompt)) - bool(_FALL.search(self.prompt))

    @cached_property
    def asks_for_a_level(self) -> bool:
        """Whether the prompt plainly asks for one group's risk or rate, and not for a change."""
        return bool(_LEVEL.search(self.prompt)) and not self.direction

    @cached_property
    def negates(self) -> bool:
        """Whether the prompt has a negation, as in "How many did not fall ill?"."""
        return any(token.text in NEGATIONS for token in plain_tokens(self.prompt))

    @cached_property
    def converts(self) -> bool:
        """Whether the part's whole task is to put an earlier answer into another unit."""
        return bool(re.search(r"\bthe same (?:rate|time) (?:in|for)\b|\bis that\?", self.prompt))

    @cached_property
    def asked_periods(self) -> list[Period]:
        return _periods(self.prompt)

    @cached_property
    def periods(self) -> list[Period]:
        """Those that the part could be about."""
        return self.asked_periods or _periods(self.story)

    def allows(self, period: Period, *, moment: bool) -> bool:
        """A `moment`, such as year 6, may also end the 3 years that follow year 3."""
        days = [each.days for each in self.periods]
        if moment:
            days += map(sum, combinations_with_replacement(days, 2))
        return not days or any(math.isclose(period.days, each, rel_tol=0.08) for each in days)


def _periods(text: str) -> list[Period]:
    text = text.lower()
    found = [
        Period(_COUNTS.get(count) or float(count.replace(",", "").replace("zero", "0")), f"{unit}s")
        for count, unit in _LENGTH.findall(text)
    ]
    for unit, first, last in _MOMENT.findall(text):
        lengths = [int(first), int(last), int(last) - int(first)] if last else [int(first)]
        found += [Period(length, f"{unit}s") for length in lengths]
    return list(dict.fromkeys(found))
