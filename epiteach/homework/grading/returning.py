"""feedback.zip: each student's page, under the name by which their system gives it back."""

import io
import json
import re
import zipfile
from collections import Counter
from collections.abc import Sequence
from pathlib import PurePosixPath

from epiteach.homework.grading.gradebook import Gradebook, called, loosely
from epiteach.homework.grading.marks import Result
from epiteach.homework.grading.outcome import Graded, some_of
from epiteach.homework.grading.submission import Submission

NAME = "feedback.zip"
_HOW = {
    "": f"{NAME} has a page for each file, for you to send.",
    "Blackboard": f"Blackboard takes no bulk feedback. Attach each page in {NAME} to its attempt.",
    "Brightspace": f"To return the feedback, upload {NAME} as the assignment's feedback files.",
    "Canvas": f"To return the feedback, give {NAME} to the assignment's Re-Upload Submissions.",
    "Moodle": f"To return the feedback, upload {NAME} as multiple feedback files in a zip.",
}
_BAR = "border-left:4px solid {};padding:2px 12px;margin:12px 0"
_STYLES = {
    "worth": "float:right",
    "total": "font-size:1.4em;font-weight:bold",
    "note": _BAR.format("#0072B2"),
    "part wrong": _BAR.format("#D55E00"),
    **dict.fromkeys(["part correct", "part follow-through"], _BAR.format("#009E73")),
    **dict.fromkeys(["part blank", "part unclear", "part written"], _BAR.format("#999999")),
}


def return_names(
    results: Sequence[Result], read: Sequence[Submission], book: Gradebook | None, graded: Graded
) -> list[str]:
    """For each result, its name in the zip, or "" if it is not ready or not surely theirs."""
    files = [result.student.submission for result in results]
    marked = [file for file in files if file]
    per_account = Counter(_account(file) for file in marked)
    senders: dict[str, set[tuple[str, str]]] = {}
    for each in read:
        senders.setdefault(each.student, set()).add(_account(each))
    names, left = [], []
    for result, file in zip(results, files, strict=True):
        name = _name(file) if file else ""
        if file:
            shared = per_account[_account(file)] > 1
            if shared or not _is_theirs(result, file, book, len(senders[file.student]) > 1):
                name = ""
        if not name and not result.unmarked:
            left.append(called(result.student.name, result.student.id))
        names.append("" if result.unmarked else name)
    systems = {file.sender.system for file, name in zip(files, names, strict=True) if file and name}
    graded.returning = [_HOW[system] for system in sorted(systems)]
    if any(result.unmarked for result in results):
        graded.returning = [f"{NAME} is not ready: it waits for the written answers to be marked."]
    if left:
        graded.returning.append(
            f"Left out of {NAME}, with no folder that is surely theirs: {some_of(left)} Their "
            "pages are in feedback/."
        )
    return names


def _account(file: Submission) -> tuple[str, str]:
    return file.sender.system, file.sender.account or _name(file).casefold()


def _name(file: Submission) -> str:
    """Work that came through no known system is sent by hand, and is named like its file."""
    if file.sender.feedback:
        return file.sender.feedback
    pieces = [piece for piece in PurePosixPath(file.file).parts if piece.strip("./")]
    return re.sub(r"[^\w@ .,()-]+", "_", "_".join(pieces)) + ".feedback.html"


def _is_theirs(result: Result, file: Submission, book: Gradebook | None, id_shared: bool) -> bool:
    """Whether whoever sent the file is the student that this page is about."""
    student = result.student
    if not file.sender.system:
        return not result.held
    if book and (pointed := book.senders(file.sender, file.file, student.person)):
        return pointed == [student.person] and not result.held
    given_away = loosely(student.id) != loosely(file.student)
    in_doubt = student.held or student.misnamed or result.held or id_shared or given_away
    return not (in_doubt or (book and book.is_group(file.sender)))


def as_returned(name: str, page: str) -> bytes:
    """Canvas gives a file back under the name of the student's own, so it must be of that kind."""
    if name.lower().endswith(".ipynb"):
        return _as_notebook(page)
    content = page.encode("utf-8", "replace")
    return _zipped(content) if name.lower().endswith(".zip") else content


def _as_notebook(page: str) -> bytes:
    """On one line, Markdown leaves HTML alone. A notebook keeps no style sheet."""
    body = page.partition("<body>")[2].rpartition("</body>")[0].replace("\n", " ")
    for name, style in _STYLES.items():
        body = body.replace(f'class="{name}"', f'style="{style}"')
    source = f"<div>{body.replace('$', '<span>$</span>')}</div>"
    cell = {"cell_type": "markdown", "id": "feedback", "metadata": {}, "source": source}
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}  # or Jupyter asks
    notebook = {"cells": [cell], "metadata": kernel, "nbformat": 4, "nbformat_minor": 5}
    return json.dumps(notebook).encode()


def _zipped(page: bytes) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("feedback.html", page)
    return stream.getvalue()
