"""Which of a student's files counts, and which of the others the instructor should see."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from epiteach.homework.grading.claims import Student
from epiteach.homework.grading.submission import Submission
from epiteach.homework.lms.sender import Sender

_SAME_ID = "Another file has the same ID"


def counting_claim(rivals: list[Student]) -> Student:
    """The file that the instructor chose, or else the fullest of the student's last attempt."""
    files = {rival: rival.submission for rival in rivals if rival.submission}
    undated = any(file.sender.attempt is None for file in files.values())
    zips = {file.inner_zip for file in files.values()}
    zipped_together = len(zips) == 1 and "" not in zips

    def claim_to_count(rival: Student) -> tuple[object, ...]:
        file, sender = files[rival], files[rival].sender
        attempt = () if undated else sender.attempt
        fullness = file.fullness if sender.system or zipped_together else 0
        return (
            rival.assigned,
            not rival.held,
            rival.confirmed,
            attempt,
            fullness,
            sender.upload,
            file.saved,
        )

    best = max(files, key=claim_to_count)
    counting = files.pop(best)
    for rival, other in files.items():
        settled = best.assigned and not rival.assigned and not rival.held
        if cause := "" if settled else _why_listed(other, counting, best.id):
            other.failure = f"{cause} This one counts: {counting.file}"
        elif settled:
            other.pass_over(f"Your overrides choose another file: {counting.file}")
        else:
            other.pass_over(f"It is an earlier attempt or a copy. This one counts: {counting.file}")
    sharing = [file for file in files.values() if file.failure.startswith(_SAME_ID)]
    if sharing and not best.assigned:
        counting.doubts.append(f"{len(sharing) + 1} files have this ID. This one counts.")
    return best


def _why_listed(other: Submission, counting: Submission, student: str) -> str:
    """Why the instructor should see a file that does not count. Empty if there is no need."""
    ours, theirs = counting.sender, other.sender
    same_answers = [
        {label: x.text for label, x in file.answers.items()} for file in (other, counting)
    ]
    if (theirs.system, theirs.account) != (ours.system, ours.account):
        return f"{_SAME_ID}, {student}."
    if same_answers[0] == same_answers[1] and ours.system:
        return ""
    if not theirs.account:
        return f"{_SAME_ID}, {student}."
    if None in (ours.attempt, theirs.attempt):
        return "The date of an attempt by this student could not be read, so the fuller was taken."
    if ours.attempt == theirs.attempt:
        return "The student handed in two files at once, so the fuller was taken."
    return "A later attempt has fewer answers." if other.fullness > counting.fullness else ""


def pass_over_extras(submissions: Sequence[Submission], students: Iterable[Student]) -> None:
    """A picture, data or a blank hand-out that came with a student's answers needs no decision."""
    marked = [student.submission for student in students if student.submission]
    sizes = Counter(map(_parcel, marked))
    # What came with the work of several students may be a further student's.
    companions = {_parcel(file): file for file in marked if sizes[_parcel(file)] == 1}
    companions.pop("", None)
    for other in submissions:
        if not other.failure or other.may_hold_answers:
            continue
        counting = companions.get(_parcel(other))
        if counting and _is_extra(other, counting):
            other.pass_over(f"It is an extra that came with {counting.file}")


def _parcel(file: Submission) -> Sender | str:
    """What files have in common if they were handed in together. Empty if nothing is known."""
    return replace(file.sender, upload=0) if file.sender.account else file.inner_zip


def _is_extra(other: Submission, counting: Submission) -> bool:
    """In a zip that no system named, a PDF may be the homework of someone else."""
    if other.sender.account:
        return True
    return other.holds_no_answers and other.student in ("", counting.student)
