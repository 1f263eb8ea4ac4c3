"""The page on which the instructor marks one written part for the whole class."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import Any

from epiteach.homework.grading import written
from epiteach.homework.grading.marks import Result
from epiteach.homework.html import fill_page
from epiteach.homework.setting.key import Key, SetProblem
from epiteach.practice import pages
from epiteach.practice.question import Question, Written
from epiteach.practice.solutions import answer_text


def marking_page_name(label: str) -> str:
    return f"mark-{label}.html"


def _code(result: Result, label: str) -> str:
    """What a mark is saved under. It has the file's own ID, whichever numbers it is marked on."""
    file = result.student.submission
    own_id = (file and file.student) or result.student.id
    return written.answer_code(label, own_id, result.marks[label].answer)


def keep_written_marks(result: Result, key: Key, marks: Mapping[str, written.WrittenMark]) -> None:
    """Work that is marked on another ID's numbers keeps the marks that its words were given."""
    for label in key.written if result.marks else ():
        mark, given = result.marks[label], marks.get(_code(result, label))
        if given and (mark.judged is None or given.time >= mark.judged.time):
            mark.judged = given
            mark.points = mark.points if mark.overridden else given.points


def marking_page(key: Key, label: str, results: Sequence[Result]) -> str:
    problem = next(each for each in key.problems if label in each.labels)
    variants: dict[Question, int] = {}
    answers, marks = [], {}
    for result in results:
        mark = result.marks.get(label)
        if not mark or mark.status != "written" or mark.overridden or result.set_total is not None:
            continue
        code = _code(result, label)
        if mark.judged:
            marks[code] = asdict(mark.judged)
        answers.append(
            {
                "code": code,
                "student": result.student.id,
                "words": mark.answer,
                "variant": variants.setdefault(key.variant(problem, result.numbers), len(variants)),
                "others": {
                    other: [each.verdict.read_as or each.answer, each.status]
                    for other, each in zip(problem.labels, result.marks_for(problem), strict=True)
                },
            }
        )
    saved = {"format": written.FORMAT, "version": written.VERSION, "assignment": key.id}
    marking = {
        "saved": saved | {"part": label, "marks": marks},
        "points": key.points[label],
        "answers": answers,
        "variants": [_variant(problem, question, label) for question in variants],
    }
    return fill_page("marking.html", key=key, label=label, marking=marking)


def _variant(problem: SetProblem, question: Question, label: str) -> dict[str, Any]:
    parts = dict(zip(problem.labels, question.parts, strict=True))
    asked = parts[label]
    assert isinstance(asked, Written)
    return {
        "story": pages.story_html(question),
        "prompt": pages.inline(asked.prompt),
        "model": asked.answer,
        "rubric": list(asked.rubric),
        "others": [
            [other, pages.inline(part.prompt), answer_text(part)]
            for other, part in parts.items()
            if not isinstance(part, Written)
        ],
    }
