"""Mark one student's answers by the practice rules, then apply the instructor's overrides."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from epiteach.homework.grading.claims import Student
from epiteach.homework.grading.handed_in import printable
from epiteach.homework.grading.older_keys import MAY_HAVE_FALLEN, may_have_been_right
from epiteach.homework.grading.overrides import LATE, TOTAL
from epiteach.homework.grading.submission import Entry
from epiteach.homework.grading.written import WrittenMark, answer_code
from epiteach.homework.setting.key import Key, SetProblem
from epiteach.practice.marking import mark_all
from epiteach.practice.question import Written
from epiteach.practice.verdict import Verdict, unclear

_NO_ENTRY = Entry("")


@dataclass(slots=True)
class Mark:
    answer: str
    verdict: Verdict
    points: float
    overridden: bool = False
    note: str = ""
    why_partial: str = ""
    judged: WrittenMark | None = None  # the instructor's mark for a written answer
    query: str = ""  # why the instructor should look at it

    @property
    def unmarked(self) -> bool:
        return self.verdict.status == "written" and not (self.judged or self.overridden)

    @property
    def status(self) -> str:
        return "follow-through" if self.verdict.follow_through else self.verdict.status


@dataclass
class Result:
    """`numbers` is the ID whose variants were marked. `marks` is empty if there was no file."""

    student: Student
    numbers: str = ""
    marks: dict[str, Mark] = field(default_factory=dict)
    set_total: float | None = None
    notes: list[str] = field(default_factory=list)
    suspect: bool = False  # the numbers or the answers may be someone else's
    late_penalty: float = 0  # the percentage that comes off
    excused: bool = False  # from that penalty

    def marks_for(self, problem: SetProblem) -> list[Mark]:
        return [self.marks[label] for label in problem.labels]

    @property
    def held(self) -> bool:
        """Whether the mark stays out of the gradebook."""
        return (self.student.held or self.suspect) and self.set_total is None

    @property
    def unmarked(self) -> list[str]:
        """The written parts that the total is waiting for."""
        waiting = [label for label, mark in self.marks.items() if mark.unmarked]
        return waiting if self.set_total is None else []

    @property
    def earned(self) -> float:
        return sum(mark.points for mark in self.marks.values())

    @property
    def total(self) -> float:
        """A total that the instructor set is final, and takes no penalty."""
        if self.set_total is not None:
            return self.set_total
        return self.earned * (100 - self.late_penalty) / 100


def mark_student(
    student: Student, key: Key, written: Mapping[str, WrittenMark], late_penalty: float
) -> Result:
    """Any new doubts are added to the student's submission."""
    result, submission = Result(student), student.submission
    if submission:
        chosen = [override.numbers for override in student.overrides if override.numbers]
        own = submission.student or student.id
        names = _spellings(chosen[-1], [own, *submission.other_ids]) if chosen else [own]
        tried = [Result(student, name, marks_on(submission.answers, key, name)) for name in names]
        result = max(tried, key=lambda result: result.total)
        for label in key.written:
            mark = result.marks[label]
            mark.judged = written.get(answer_code(label, result.numbers, mark.answer))
            mark.points = mark.judged.points if mark.judged else 0
    for override in student.overrides:
        if override.points is not None and override.part in result.marks:
            mark = result.marks[override.part]
            mark.points, mark.overridden, mark.note = override.points, True, override.note
            continue
        if override.part == TOTAL:
            result.set_total = override.points
        result.notes += [override.note] if override.note else []
    if student.late and late_penalty and result.set_total is None:
        result.excused = any(override.part == LATE for override in student.overrides)
        result.late_penalty = 0 if result.excused else late_penalty
    if submission:
        submission.doubts += [
            f"{label}: “{printable(mark.answer, 80)}” got {'only some' if mark.points else 'no'} "
            f"points. {mark.query}"
            for label, mark in result.marks.items()
            if mark.query and not mark.overridden
        ]
    return result


def _spellings(chosen: str, typed: list[str]) -> list[str]:
    """What an ID in the overrides file may have been before Excel dropped its leading zeros."""
    if chosen in typed or not chosen.isdigit() or chosen.startswith("0"):
        return [chosen]
    seen = [name for name in typed if name.lstrip("0") == chosen]
    return seen or [*dict.fromkeys([chosen, chosen.zfill(len(typed[0]))])]


def marks_on(answers: Mapping[str, Entry], key: Key, student: str) -> dict[str, Mark]:
    marks = {}
    for problem in key.problems:
        question = key.variant(problem, student)
        names = dict(zip(problem.labels, (part.name for part in question.parts), strict=True))
        given = {label: answers.get(label, _NO_ENTRY) for label in names}
        texts = {names[label]: answer.text for label, answer in given.items() if not answer.refused}
        try:
            verdicts = mark_all(question, texts, follow_nonsense=key.is_older)
        except Exception as error:  # one student's odd value must not stop the class
            failed = unclear(f"The marker failed on this problem ({error!r}).")
            verdicts = dict.fromkeys(names.values(), failed)
        for part, (label, answer) in zip(question.parts, given.items(), strict=True):
            verdict = verdicts[names[label]]
            if answer.text and answer.refused:
                verdict = unclear(answer.refused)
            elif answer.text and isinstance(part, Written):
                verdict = Verdict("written", "")
            elif verdict.unit_slip:  # the hand-out has said so, and the number is right
                verdict = replace(verdict, status="correct")
            share, why = problem.policy.share(part, verdict)
            mark = Mark(answer.text, verdict, share * key.points[label], why_partial=why)
            # One that was read, and rounded too far, is settled by the printed rule.
            if verdict.status == "unclear" and not verdict.read_as:
                mark.query = verdict.message
            elif key.is_older and not verdict and may_have_been_right(question, part, texts):
                mark.query = MAY_HAVE_FALLEN
            marks[label] = mark
    return marks
