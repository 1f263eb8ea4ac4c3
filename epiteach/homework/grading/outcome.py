"""What grading a class found, and how it is summed up for the instructor."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from epiteach.homework.grading.claims import Student
from epiteach.homework.grading.gradebook import Person, called
from epiteach.homework.grading.marks import Result
from epiteach.homework.grading.submission import Submission
from epiteach.homework.records import points_phrase
from epiteach.measures.formats import counted


@dataclass(frozen=True)
class Doubt:
    """A file that needs a look. It has a feedback `page` only if it was marked."""

    file: str
    student: str
    causes: Sequence[str]
    page: str = ""
    held: bool = False

    @property
    def standing(self) -> str:
        return "held" if self.held else "yes" if self.page else "no"


@dataclass
class Graded:
    """`notes` need a decision about the whole class, and `facts` need none.

    `absent` are in the gradebook, and got no mark. `maximum` is that of its column.
    """

    out: Path
    results: list[Result]
    doubts: list[Doubt]
    notes: list[str]
    facts: list[str]
    files: Sequence[Submission] = ()
    set_aside: str = ""  # why earlier results were moved, and to where
    absent: list[Person] = field(default_factory=list)
    filled: str = ""
    column: str = ""
    for_canvas: str = ""
    for_moodle: bool = False
    maximum: float | None = None
    out_of: float | None = None
    late_penalty: float = 0
    returning: list[str] = field(default_factory=list)

    @property
    def passed_over(self) -> list[Submission]:
        return [file for file in self.files if file.passed_over]

    @property
    def account(self) -> str:
        """What became of the files. Each number is counted by itself, and none is a remainder."""
        marked = sum(bool(result.student.submission) for result in self.results)
        listed = sum(doubt.standing == "no" for doubt in self.doubts)
        return (
            f"{counted(len(self.files), 'file')} given = {marked} marked + {listed} listed as not "
            f"counted + {len(self.passed_over)} passed over."
        )

    @property
    def scale(self) -> float | None:
        """What a perfect homework gets in the gradebook, if that is known."""
        return self.out_of or self.maximum

    @property
    def unmarked(self) -> Counter[str]:
        """How many answers to each written part are waiting."""
        return Counter(label for result in self.results for label in result.unmarked)

    @property
    def lateness(self) -> str:
        if not self.late:
            none_late = (
                "No late penalty was taken: no Canvas file name or Moodle worksheet says that work "
                "was late. For other late work, add a “mark late” row to overrides.csv."
            )
            return none_late if self.late_penalty else ""
        opening = f"Handed in late: {counted(len(self.late), 'student')}."
        if not self.late_penalty:
            return f"{opening} No points were taken off."
        charged = sum(bool(result.late_penalty) for result in self.results)
        return (
            f"{opening} {self.late_penalty:g}% was taken off for {charged}. Make sure that the "
            "system has no late policy of its own, which would take more."
        )

    @property
    def upload(self) -> str:
        """Which file to give the gradebook, and whether it is ready."""
        waiting = sum(bool(result.unmarked) for result in self.results)
        if waiting and self.filled:
            return (
                f"{self.for_canvas or self.filled} is not ready: it has no total for {waiting} of "
                f"{counted(len(self.results), 'student')}. Mark the written answers and grade "
                "again before you upload anything."
            )
        if self.for_moodle:
            return (
                f"In the Moodle assignment, upload {self.filled} as the grading worksheet. Do "
                "that before you upload feedback files, or Moodle will skip the marks."
            )
        if self.for_canvas:
            return (
                f"Import {self.for_canvas} into Canvas. It holds these marks alone, so unlike "
                f"{self.filled} it cannot undo any newer ones."
            )
        return f"Upload {self.filled} to your gradebook." if self.filled else ""

    @property
    def strangers(self) -> list[str]:
        """The IDs that were marked, but are not in the gradebook."""
        return [result.student.id for result in self.results if not result.student.person]

    @property
    def warning(self) -> str:
        """The marks for which the numbers or the answers may be someone else's."""
        suspects = [
            f"{called(result.student.name, result.student.id)}, {points_phrase(result.total)}"
            for result in self.results
            if result.suspect
        ]
        if not suspects:
            return ""
        marks = "This mark is" if len(suspects) == 1 else "These marks are"
        return (
            f"{counted(len(suspects), 'student')} may have used another ID's numbers or answers: "
            f"{some_of(suspects)} {marks} in grades.csv"
            f"{', but held back from the gradebook' if self.filled else ''}. To decide, give a "
            "total, or the numbers to mark on, in overrides.csv and grade again."
        )

    @property
    def late(self) -> list[Student]:
        return [result.student for result in self.results if result.student.late]

    def summary(self) -> Iterator[str]:
        yield f"Marked {counted(len(self.results), 'student')}."
        yield from filter(None, [self.account, self.lateness])
        yield from self.facts
        yield from self.notes
        if self.doubts:
            kinds = Counter(doubt.standing for doubt in self.doubts)
            held = f", {kinds['held']} held back from the gradebook" if kinds["held"] else ""
            files = counted(len(self.doubts), "file")
            yield f"Needs a look: {files} ({kinds['no']} not counted{held})."
        if self.filled:
            if self.strangers:
                yield f"Marked, but not in the gradebook: {some_of(self.strangers)}"
            if absent := [person.name or person.id for person in self.absent]:
                yield f"In the gradebook, but given no mark: {some_of(absent)}"
            yield f"The filled copy of your gradebook is {self.out / self.filled}"
            yield f"The marks are in its column {self.column!r}."
        yield from filter(None, [self.upload, *self.returning])
        for label, waiting in sorted(self.unmarked.items()):
            yield (
                f"STILL TO MARK: {counted(waiting, 'written answer')} to {label}, in "
                f"{self.out / f'mark-{label}.html'}. Until then those students have no total."
            )
        if self.warning:
            yield f"CHECK BEFORE YOU UPLOAD: {self.warning}"
        if self.set_aside:
            yield f"EARLIER RESULTS: {self.set_aside}"
        yield f"Start with {self.out / 'report.html'}"


def some_of(names: list[str]) -> str:
    more = f"; and {len(names) - 10} more" if len(names) > 10 else ""
    return f"{'; '.join(names[:10])}{more}."
