"""One student's feedback page."""

import re
from contextlib import suppress

from markupsafe import Markup

from epiteach.homework import echo
from epiteach.homework.grading.marks import Mark, Result
from epiteach.homework.html import fill_page
from epiteach.homework.setting.key import Key
from epiteach.practice.question import Choice, Part, Question, Table
from epiteach.practice.reading import Unreadable


def feedback_page(result: Result, key: Key, scale: float | None, *, solutions: bool) -> str:
    """`scale` is what the gradebook has this homework out of."""
    shown = {"solutions": solutions, "answer": _answer, "scale": scale or key.total}
    return fill_page("feedback.html", key=key, result=result, whose=_whose_numbers(result), **shown)


def _whose_numbers(result: Result) -> str:
    """Whose numbers were used and why, unless they are simply the student's own."""
    student, file = result.student, result.student.submission
    if not file:
        return ""
    sentences = []
    if student.assigned:
        name = file.file.rpartition("/")[2]
        sentences.append(f"Your instructor chose the file “{name}” as your work.")
    if not file.student:
        sentences.append("The file has no ID.")
    elif file.student != student.id and student.assigned:
        sentences.append(f"The ID in it is {file.student}.")
    elif file.student != student.id:
        sentences.append(
            f"The ID in your file, {file.student}, is not in the class list. The name of the file "
            "showed that it is yours."
        )
    elif file.other_ids:
        sentences.append(f"The ID in your file was changed from {', '.join(file.other_ids)}.")
    numbers = f"the numbers for ID {result.numbers}"
    if any(override.numbers for override in student.overrides):
        sentences.append(f"Your instructor chose to mark your answers on {numbers}.")
    elif sentences:
        why = ", since that is the ID that you typed" if file.student else ""
        sentences.append(f"Your answers were marked on {numbers}{why}.")
    return " ".join([*sentences, "Each ID has its own numbers."]) if sentences else ""


def _answer(question: Question, part: Part, mark: Mark) -> str:
    if mark.verdict.status in ("correct", "wrong") and isinstance(part, Table | Choice):
        with suppress(Unreadable):
            return Markup(echo.reading(part, mark.answer, question.context(part))[0].html)
    # Words and units are shown as typed, since the remark may be about them.
    return mark.answer if re.search("[a-z%]", mark.answer) else mark.verdict.read_as or mark.answer
