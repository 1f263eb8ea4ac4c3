"""Hold back a mark when the numbers, or the answers, look like someone else's."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import lru_cache

import numpy as np

from epiteach.homework import records
from epiteach.homework.grading.claims import HELD
from epiteach.homework.grading.gradebook import Gradebook, Person
from epiteach.homework.grading.marks import Mark, Result, marks_on
from epiteach.homework.grading.submission import Submission
from epiteach.homework.setting.key import Key
from epiteach.practice.judging import matches
from epiteach.practice.question import Number, quantities_in
from epiteach.practice.reading import Unreadable, read_number

_FITS = 4  # this many numbers seldom fit other variants by chance
_FEWEST_ANSWERS = 4  # fewer say little about a whole sheet
_CHANCE_SHARE = 0.4  # the share of a sheet that can fit its own numbers by chance
_read_number = lru_cache(maxsize=64)(read_number)  # one answer is tried on a whole pool


def check_class(results: Sequence[Result], key: Key, book: Gradebook | None) -> None:
    """Sets `suspect` on results, and adds the reasons to their submissions' doubts."""
    marked = [(each, each.student.submission) for each in results if each.student.submission]
    typed = {file.student: result for result, file in marked}
    numbers = _ClassNumbers(results, key, book) if book else None
    for result, file in marked:
        if result.set_total is not None:
            continue
        chosen = any(override.numbers for override in result.student.overrides)
        causes = []
        if not chosen and _change_matters(result, file, key, book, typed):
            causes.append(
                f"The ID was changed from {', '.join(file.other_ids)} to {file.student}, "
                "and each ID has its own numbers."
            )
        if _fits_other_numbers(result.marks, key):
            causes.append(
                "The answers fit another ID's numbers, not this one's. The ID may have been "
                "changed after answering, or the answers copied."
            )
        if numbers and not chosen and (cause := numbers.borrowed_by(result)):
            causes.append(cause)
        result.suspect = bool(causes)
        file.doubts += [*causes, HELD] if causes and book else causes
        if causes:
            continue
        if result.earned == 0 and not result.unmarked:
            file.doubts.append("No answer earned any points.")
        elif cause := _few_fit_own_numbers(result, key):
            file.doubts.append(cause)


def _few_fit_own_numbers(result: Result, key: Key) -> str:
    """A right number or a known mistake comes of the student's own story. Pasted answers do not."""
    answered = [
        result.marks[label]
        for label, part in key.parts(result.numbers).items()
        if quantities_in(part) and result.marks[label].verdict.status != "blank"
    ]
    fitting = sum(mark.status == "correct" for mark in answered)
    explained = sum(bool(mark.verdict.mistake) for mark in answered)
    if len(answered) < _FEWEST_ANSWERS or fitting + explained / 2 > len(answered) * _CHANCE_SHARE:
        return ""
    followed = sum(mark.points for mark in answered if mark.verdict.follow_through)
    cause = (
        f"Of {len(answered)} answers with numbers, {fitting} {'is' if fitting == 1 else 'are'} "
        f"right for this student's story, and a known mistake explains {explained}. They may be "
        "answers to other numbers."
    )
    if followed:
        cause += f" Follow-through gave {followed:g} of the {result.earned:g} points."
    return cause


def _change_matters(
    result: Result, file: Submission, key: Key, book: Gradebook | None, typed: Mapping[str, Result]
) -> bool:
    """Whether an earlier ID is a classmate's, or would earn more. If not, it was a mended typo."""
    for other in file.other_ids:
        person = book.find(other) if book else None
        if typed.get(other, result) is not result or person not in (None, result.student.person):
            return True
        own = sum(mark.points for mark in result.marks.values() if not mark.judged)
        if sum(mark.points for mark in marks_on(file.answers, key, other).values()) > own:
            return True
    return False


class _ClassNumbers:
    """An ID has endless spellings, so a student can search for one with a friend's numbers."""

    def __init__(self, results: Sequence[Result], key: Key, book: Gradebook) -> None:
        self._key = key
        ids: dict[str, Person | None] = {
            name: each for each in book.people for name in each.ids if name
        }
        ids |= {result.numbers: result.student.person for result in results if result.numbers}
        # For each problem and variant, the IDs that get it.
        self._getting: dict[tuple[int, int], list[str]] = defaultdict(list)
        for name in ids:
            for pick in self._picks(name):
                self._getting[pick].append(name)
        self._owners = ids
        # If Excel dropped the gradebook's leading zeros, most of the class types a longer ID.
        shapes = Counter(_shape(result.numbers) for result in results if result.numbers)
        self._usual = {
            shape for shape, count in shapes.items() if shape and count > max(2, shapes.total() / 2)
        }
        shared = np.ones(1)  # the chance that two IDs share the variants of 0, 1, 2... problems
        for problem in key.problems:
            chance = 1 / len(problem.variants)
            shared = np.convolve(shared, [1 - chance, chance])
        self._by_chance = np.cumsum(shared[::-1])[::-1] * len(ids)

    def borrowed_by(self, result: Result) -> str:
        """Why this student's spelling of their ID is in doubt, or nothing."""
        name, person = result.numbers, result.student.person
        if not person or name == records.clean_id(person.id):
            return ""
        others = (other for pick in self._picks(name) for other in self._getting[pick])
        shared = Counter(
            other for other in others if other != name and self._owners[other] is not person
        )
        classmate, count = shared.most_common(1)[0] if shared else ("", 0)
        if name in person.ids or _shape(name) in self._usual:
            borrowed = self._by_chance[count] < 1e-4
        else:
            borrowed = self._by_chance[count] < 1e-2 or count == len(self._key.problems)
        if borrowed:
            return (
                f"The ID was typed as {name}, which gives the numbers of {classmate} in {count} of "
                f"{len(self._key.problems)} problems."
            )
        if name not in person.ids and re.search(r"@(?![\w.-]+\.[a-z]{2,}$)", name):
            return f"The ID was typed as {name}. That is no address, and picks other numbers."
        return ""

    def _picks(self, student: str) -> list[tuple[int, int]]:
        return [
            (each.number, records.pick(self._key.id, each.number, student, len(each.variants)))
            for each in self._key.problems
        ]


def _shape(student: str) -> str:
    """The end of an address, or else how many digits there are."""
    return student.partition("@")[2] or (str(len(student)) if student.isdigit() else "")


def _fits_other_numbers(marks: Mapping[str, Mark], key: Key) -> bool:
    """Whether several numbers are right for other variants. Running every cell again under a new
    ID leaves no other trace of the old one."""
    missed = [
        label
        for label, part in key.parts("").items()
        if isinstance(part, Number)
        and marks[label].status in ("wrong", "follow-through")
        and not marks[label].verdict.mistake  # that was worked out from the student's own numbers
    ]
    if len(missed) < _FITS:
        return False
    fitting = 0
    for problem in key.problems:
        hits = [0] * len(problem.variants)
        for position, label in enumerate(problem.labels):
            if label not in missed:
                continue
            for place, variant in enumerate(problem.variants):
                part = variant.parts[position]
                assert isinstance(part, Number)
                with suppress(Unreadable):
                    readings = _read_number(marks[label].answer, part.unit)
                    hits[place] += any(matches([one], part.truth, part.unit) for one in readings)
        fitting += max(hits) if max(hits) > 1 else 0  # one number can fit by chance
    return fitting >= _FITS
