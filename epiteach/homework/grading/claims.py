"""Whose a file is, going by the ID inside, its name and the instructor's word."""

from dataclasses import dataclass, field

from epiteach.homework.grading.gradebook import Gradebook, Person, loosely, name_key
from epiteach.homework.grading.overrides import MARK_LATE, Override
from epiteach.homework.grading.submission import Submission
from epiteach.homework.records import clean_id

HELD = "Its mark is not in the gradebook."


@dataclass(eq=False)
class Student:
    """`submission` is None for a student who has only a total from the overrides file."""

    id: str
    person: Person | None
    submission: Submission | None = None
    held: bool = False  # the file may be someone else's, so its mark stays out of the gradebook
    misnamed: bool = False  # most files' names agree with the ID inside, and this one's does not
    assigned: bool = False
    confirmed: bool = False  # the file's name points to this student too
    overrides: list[Override] = field(default_factory=list)

    @property
    def late(self) -> str:
        """How late the system or the instructor says that the work was, or nothing."""
        if self.person and self.person.late:
            return self.person.late
        named_late = self.submission and self.submission.sender.late
        marked_late = any(override.part == MARK_LATE for override in self.overrides)
        return "late" if named_late or marked_late else ""

    @property
    def name(self) -> str:
        if self.person and self.person.name:
            return self.person.name
        return self.submission.sender.name if self.submission else ""


def claim_of(submission: Submission, owner: str, book: Gradebook | None, *, quiet: bool) -> Student:
    # Excel may have dropped the leading zeros from the overrides file.
    same = loosely(owner) == loosely(submission.student)
    student = submission.student if same or not owner else owner
    claim = Student(student, book.find(student) if book else None, submission, assigned=bool(owner))
    if not book:
        claim.confirmed = clean_id(submission.sender.account).endswith(student)
        return claim
    if owner and claim.person:
        claim.id = student if same else with_zeros(owner, claim.person)
        return claim
    senders = [] if owner else book.senders(submission.sender, submission.file, claim.person)
    sender = senders[0] if senders else None
    claim.confirmed = bool(claim.person) and senders == [claim.person]
    if not owner and book.is_group(submission.sender):
        _claim_for_group(claim, submission)
    elif len(senders) > 1:
        claim.held = True
        submission.doubts.append(
            f"The number in the file's name is that of {senders[0].shown}, but the name is that of "
            f"{senders[1].shown}. Is the gradebook for another assignment? {HELD}"
        )
    elif claim.person and sender and sender != claim.person:
        claim.held = True
        submission.doubts.append(
            f"The ID inside is that of {claim.person.shown}, but the file is named for "
            f"{sender.shown}. {HELD}"
        )
    elif not claim.person and sender:
        claim.id, claim.person, claim.confirmed = clean_id(sender.id), sender, True
        if not quiet:
            submission.doubts.append(
                f"The ID {student} is not in the gradebook. The mark went to {sender.shown}, "
                "for whom the file is named."
            )
    elif not claim.person:
        submission.doubts.append(
            f"The ID {student} is not in the gradebook, or two students have it."
        )
    return claim


def _claim_for_group(claim: Student, submission: Submission) -> None:
    group = submission.sender.name
    claim.confirmed = bool(claim.person and name_key(group) in claim.person.groups)
    claim.held = not claim.confirmed
    submission.doubts.append(
        f"The folder is that of the group {group}, and groups are not marked together. "
        + (
            "The mark went only to the student whose ID is inside. Give the others a total."
            if claim.confirmed
            else f"The ID inside is not that of a member. {HELD}"
        )
    )


def with_zeros(student: str, person: Person | None) -> str:
    """An ID from the overrides file, with any leading zeros that the gradebook gives it."""
    return person.id if person and person.id.lstrip("0") == student else student
