"""Grade a class: read the files, decide whose they are, mark them and write the results."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

from epiteach.homework.grading import gradebook_copy, overrides, returning
from epiteach.homework.grading.csv_rows import answer_rows, doubt_rows, grade_rows
from epiteach.homework.grading.feedback import feedback_page
from epiteach.homework.grading.gradebook import Gradebook, called
from epiteach.homework.grading.gradebook_copy import MarksColumn
from epiteach.homework.grading.handed_in import files_in
from epiteach.homework.grading.marking_page import (
    keep_written_marks,
    marking_page,
    marking_page_name,
)
from epiteach.homework.grading.marks import Result, mark_student
from epiteach.homework.grading.matching import match
from epiteach.homework.grading.outcome import Doubt, Graded
from epiteach.homework.grading.report import report_page
from epiteach.homework.grading.results_folder import ResultsFolder, page_name
from epiteach.homework.grading.submission import Submission, read_submission
from epiteach.homework.grading.suspicion import check_class
from epiteach.homework.grading.written import read_written_marks
from epiteach.homework.setting.key import Key, read_key
from epiteach.measures.formats import counted
from epiteach.storage import write_whole
from epiteach.tables.decoding import encoding_note

Tracker = Callable[[Sequence[Any], str], Iterable[Any]]
_ALWAYS = ("grades.csv", "answers.csv", "needs-a-look.csv", "report.html", returning.NAME)


def grade(
    key_file: Path,
    submissions: Path | Sequence[Path],
    out: Path,
    *,
    gradebook: Path | None = None,
    column: str | None = None,
    id_column: str | None = None,
    overrides_file: Path | None = None,
    solutions: bool = True,
    out_of: float | None = None,
    late_penalty: float = 0,
    progress: Tracker = lambda items, _: items,
    announce: Callable[[str], None] = lambda _: None,
) -> Graded:
    """Every file of the instructor's is checked before anything is written.

    `announce` is told before any earlier results are moved aside.
    """
    sources = [submissions] if isinstance(submissions, Path) else submissions
    if (column or id_column) and not gradebook:
        raise ValueError("--column and --id-column describe a gradebook. Add --gradebook FILE.")
    if out.resolve() in (source.resolve() for source in sources):
        raise ValueError("Give --out a folder of its own, apart from the submissions.")
    if out_of is not None and not 0 < out_of <= 1e6:
        raise ValueError("--out-of is the mark for a perfect homework, such as 100.")
    if not 0 <= late_penalty <= 100:
        raise ValueError("--late-penalty is a percentage, from 0 to 100.")
    key = read_key(key_file)
    folder = ResultsFolder(out, key)
    book = Gradebook(gradebook, id_column) if gradebook else None
    target = gradebook_copy.choose_target(book, key, column) if book else None
    decisions = overrides_file or out / "overrides.csv"
    blank = not overrides_file and overrides.is_unwritten(decisions)
    changes = [] if blank else overrides.read_overrides(decisions, key)
    notes: list[str] = []
    written = read_written_marks(out, key, notes)
    inputs = [path for path in (key_file, gradebook, decisions) if path]

    with files_in(sources, inputs, out) as files:
        read = [read_submission(file, key) for file in progress(files, "Reading")]
    typed = {submission.student for submission in read} - {""}
    if book and not id_column and (found := book.overlooked_ids(typed)):
        book = Gradebook(book.path, found)
    students, unmatched = match(read, book, changes)
    notes += unmatched
    notes += [note for path in (gradebook, decisions) if path and (note := encoding_note(path))]
    results = [mark_student(s, key, written, late_penalty) for s in progress(students, "Marking")]
    for result in results:
        keep_written_marks(result, key, written)
    check_class(results, key, book)
    pages = _page_names(results)
    graded = Graded(out, results, _doubts(read, pages, results, book), notes, _facts(results))
    graded.files, graded.out_of, graded.late_penalty = read, out_of, late_penalty
    extras = _gradebook_files(graded, book, target, key) if book and target else {}
    extras |= {marking_page_name(x): marking_page(key, x, results) for x in key.written}
    returned = returning.return_names(results, read, book, graded)

    graded.set_aside = folder.plan([*_ALWAYS, *pages, *extras], [*inputs, *sources])
    with folder.replacing(announce):
        if blank:
            write_whole(decisions, overrides.BLANK)
        for name, content in extras.items():
            folder.write(name, content)
        folder.write_table("grades.csv", grade_rows(graded, key, pages))
        folder.write_table("answers.csv", answer_rows(results, key))
        folder.write_table("needs-a-look.csv", doubt_rows(graded))
        with folder.zip_file(returning.NAME) as archive:
            everyone = list(zip(pages, returned, results, strict=True))
            for name, back, result in progress(everyone, "Writing feedback"):
                page = feedback_page(result, key, graded.scale, solutions=solutions)
                folder.write(name, page)
                if back:
                    archive.writestr(back, returning.as_returned(back, page))
        folder.write("report.html", report_page(key, graded, pages))
    return graded


def _gradebook_files(
    graded: Graded, book: Gradebook, target: MarksColumn, key: Key
) -> dict[str, str | bytes]:
    """The filled copy, and any upload for Canvas. What there is to say of them joins `graded`."""
    marked = {each.student.person: each for each in graded.results if each.student.person}
    ready = {who: each.total for who, each in marked.items() if not (each.held or each.unmarked)}
    graded.maximum = gradebook_copy.column_maximum(book, target)
    if graded.out_of and graded.maximum not in (None, graded.out_of):
        graded.notes.append(
            f"The gradebook has {target.heading!r} out of {graded.maximum:g}, but its marks are "
            f"out of {graded.out_of:g}, as --out-of says."
        )
    elif not graded.out_of:
        graded.notes += filter(None, [gradebook_copy.maximum_note(book, target, key.total)])
    done = gradebook_copy.filled(book, target, ready, key.total, graded.out_of)
    graded.notes += filter(None, [target.note, *done.held_up])
    graded.facts += done.facts
    graded.absent = [
        person
        for person in book.people
        if (person not in marked or marked[person].held)
        and not all(gradebook_copy.why_left_alone(book, target, row) for row in person.rows)
    ]
    suffix = book.path.suffix if book.path.suffix[1:].isalnum() else ".csv"
    graded.filled, graded.column = f"gradebook-filled{suffix}", target.heading
    graded.for_moodle = book.participants is not None
    graded.for_canvas = "canvas-upload.csv" if done.for_canvas else ""
    files: dict[str, str | bytes] = {graded.filled: done.content}
    return files | {graded.for_canvas: done.for_canvas} if done.for_canvas else files


def _page_names(results: Sequence[Result]) -> list[str]:
    names: dict[str, None] = {}
    for number, result in enumerate(results):
        name = page_name(result.student.id)
        # Two rows of a gradebook can have one ID.
        names[page_name(f"{result.student.id} {number}") if name in names else name] = None
    return list(names)


def _doubts(
    read: Sequence[Submission], pages: list[str], results: list[Result], book: Gradebook | None
) -> list[Doubt]:
    """First the suspect marks, then the files that were not counted, then the other doubts."""
    suspects, doubts = list[Doubt](), list[Doubt]()
    for file in read:
        if file.failure:
            person = next(iter(book.senders(file.sender, file.file)), None) if book else None
            who = (person.name or person.id) if person else file.sender.shown or file.student
            doubts.append(Doubt(file.file, who, [file.failure, *file.doubts]))
    for page, result in zip(pages, results, strict=True):
        if (marked := result.student.submission) and marked.doubts:
            who = called(result.student.name, result.student.id)
            doubt = Doubt(marked.file, who, marked.doubts, page, result.held and bool(book))
            (suspects if result.suspect else doubts).append(doubt)
    return suspects + doubts


def _facts(results: Sequence[Result]) -> list[str]:
    files = [result.student.submission for result in results if result.student.submission]
    unrun = sum(any(x.from_code and not x.refused for x in file.answers.values()) for file in files)
    fact = f"In {counted(unrun, 'file')}, answers with no saved output were read from the code."
    return [fact] if unrun else []
