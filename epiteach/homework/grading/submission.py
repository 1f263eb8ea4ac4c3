"""Read one student's ID and answers from their file. Nothing in it is trusted or run."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from epiteach.homework import records
from epiteach.homework.cell_code import ID, Call, calls_in
from epiteach.homework.grading.answers_page import AnswersPage
from epiteach.homework.grading.handed_in import (
    HANDED_IN,
    File,
    HoldsNoAnswers,
    Unmarkable,
    printable,
)
from epiteach.homework.grading.notebook_file import ASK_FOR_ANSWERS, NotebookCell, notebook_cells
from epiteach.homework.lms import brightspace, sender_of
from epiteach.homework.lms.sender import Sender
from epiteach.homework.setting.key import Key
from epiteach.homework.student import recorded_text
from epiteach.practice.question import Part

_MAX_CODE = 200_000  # characters in all the cells that give answers
_PADDING = b" \t\r\n\0\xef\xbb\xbf\xfe\xff"  # byte-order marks too
_ANOTHER = "It is another assignment, or a hand-out that was made with another key."
_NEWER = "It was answered with a newer epiteach. Upgrade, and grade again."


@dataclass(frozen=True, slots=True)
class Entry:
    """`refused` says why `text` cannot be marked. `student` is the ID that it was given under.

    A `stray` one was found beside its call or in a text cell, so any other comes before it.
    """

    text: str
    refused: str = ""
    student: str = ""
    doubt: str = ""
    from_code: bool = False
    stray: bool = False


@dataclass(eq=False)
class Submission:
    """A file ends up marked, or listed with its `failure`, or `passed_over` with the reason.

    `doubts` are for the instructor to look at.
    """

    file: str
    sender: Sender
    saved: tuple[int, ...]
    student: str = ""
    other_ids: list[str] = field(default_factory=list)
    answers: dict[str, Entry] = field(default_factory=dict)
    doubts: list[str] = field(default_factory=list)
    failure: str = ""
    passed_over: str = ""
    inner_zip: str = ""
    holds_no_answers: bool = False  # for certain, as a blank hand-out does

    def pass_over(self, reason: str) -> None:
        self.failure, self.passed_over, self.doubts = "", reason, []

    @property
    def may_hold_answers(self) -> bool:
        """Whether work could be lost if it were passed over."""
        usual_name = self.file.lower().endswith((*HANDED_IN, ".zip"))
        return bool(self.answers) or (usual_name and not self.holds_no_answers)

    @property
    def fullness(self) -> int:
        return sum(not answer.refused for answer in self.answers.values())


def read_submission(file: File, key: Key) -> Submission:
    submission = Submission(file.name, sender_of(file.name), file.saved, inner_zip=file.inner_zip)
    if file.passed_over:
        submission.pass_over(file.passed_over)
        return submission
    try:
        raw = file.read()
        if _is_list_of_contents(submission, raw):
            submission.pass_over("It is the list of contents that Brightspace adds to a download.")
        elif raw.lstrip(_PADDING).startswith(b"<"):
            _read_page(AnswersPage(raw), key, submission)
        else:
            _read_notebook(notebook_cells(raw), key, submission)
    except Unmarkable as reason:
        submission.failure = str(reason)
        submission.holds_no_answers = isinstance(reason, HoldsNoAnswers)
    except Exception as error:  # whatever one file holds, the rest of the class is graded
        submission.failure = f"The file is damaged ({printable(repr(error), 100)})."
    return submission


def _is_list_of_contents(submission: Submission, raw: bytes) -> bool:
    """A student may give their answers the same name, so the content has to agree."""
    if submission.sender.system or submission.file.split("/")[-1] != brightspace.CONTENTS:
        return False
    return b"epiteach" not in raw.replace(b"\0", b"")  # in UTF-16 too


def _read_page(page: AnswersPage, key: Key, submission: Submission) -> None:
    if not page.kind:
        raise HoldsNoAnswers(f"The file is a web page, not a notebook. {ASK_FOR_ANSWERS}")
    if page.assignment != key.id:
        raise Unmarkable(_ANOTHER)
    if page.version != str(records.HANDED_IN_VERSION):
        raise Unmarkable(_NEWER)
    submission.student = page.student
    for label in key.points:
        if any(texts := page.texts(label)):
            # Within a table, these signs would part one cell from the next.
            texts = [re.sub(r"[;|\[\]]", " ", text) for text in texts] if len(texts) > 1 else texts
            text = printable("; ".join(texts), records.MAX_ANSWER)
            submission.answers[label] = Entry(text, student=page.student)
    if not submission.answers:
        raise HoldsNoAnswers("It has no answers.")


def _read_notebook(cells: list[NotebookCell], key: Key, submission: Submission) -> None:
    submission.doubts += _check_assignment(cells, key)
    cells = _cells_to_read(cells, key)
    parts = key.parts("")  # kinds are the same for everyone, and plain values need no more
    entries = _entries_by_label(cells, parts)
    labels_in_doubt: dict[str, list[str]] = defaultdict(list)
    typed_id = _choose(ID, entries.get(ID, []), labels_in_doubt)
    for label in parts:
        answer = _choose(label, entries.get(label, []), labels_in_doubt)
        if answer.text:
            submission.answers[label] = answer
    _identify(submission, typed_id, _earlier_ids(cells, entries.get(ID, [])))
    if not submission.answers:
        raise HoldsNoAnswers("It has no answers: a blank hand-out, or one that was not saved.")
    if not submission.fullness:
        submission.failure = "None of its answers can be read."
    for doubt, labels in labels_in_doubt.items():
        submission.doubts.append(f"{', '.join(labels)}: {doubt}")
    if unknown := [label for label in entries if label != ID and label not in parts]:
        submission.doubts.append(f"It answers parts that do not exist: {', '.join(unknown[:5])}.")


def _check_assignment(cells: list[NotebookCell], key: Key) -> list[str]:
    """Refuse a notebook that is not for this key. Returns any doubt about one that may be."""
    code = [cell.source for cell in cells if cell.is_code]
    signs = [record["assignment"] == key.id for cell in cells for record in cell.records]
    signs += [key.id in source for source in code if "homework.load(" in source]
    if not signs:
        if not any("hw.answer" in source for source in code):
            raise HoldsNoAnswers("This notebook is not a homework hand-out.")
        return ["Nothing in it shows which assignment it answers."]
    if not any(signs):
        raise Unmarkable(_ANOTHER)
    return [] if all(signs) else ["It also has cells from another assignment."]


def _cells_to_read(cells: list[NotebookCell], key: Key) -> list[NotebookCell]:
    """The cells that could hold an answer or an ID, with this assignment's records only."""
    wanted, length = [], 0
    for cell in cells:
        # The instructions may show an example.
        source = cell.source if cell.is_code else cell.source.replace(key.instructions, "")
        ours = [record for record in cell.records if record["assignment"] == key.id]
        if any(record["version"] != str(records.VERSION) for record in ours):
            raise Unmarkable(_NEWER)
        has_call = (".answer" in source or ".student" in source) and (
            cell.is_code or "hw." in source
        )
        length += len(source) if has_call else 0
        if has_call or ours:
            wanted.append(NotebookCell(source, cell.is_code, ours))
    if length > _MAX_CODE:
        raise Unmarkable("The notebook holds too much code to read.")
    return wanted


def _entries_by_label(cells: list[NotebookCell], parts: dict[str, Part]) -> dict[str, list[Entry]]:
    """All that was given for each part and for the ID: code cells from the top, then text cells."""
    entries: dict[str, list[Entry]] = defaultdict(list)
    for cell in sorted(cells, key=lambda cell: not cell.is_code):
        for label, entry in _in_cell(cell.source, cell.records, parts):
            entries[label].append(entry if cell.is_code else replace(entry, stray=True))
    return entries


def _earlier_ids(cells: list[NotebookCell], id_entries: list[Entry]) -> list[str]:
    """Each ID that an ID cell was run with, or remembers."""
    remembered = [record["earlier"] for cell in cells for record in cell.records]
    return [*" ".join(remembered).split(), *(entry.student for entry in id_entries)]


def _identify(submission: Submission, typed_id: Entry, earlier_ids: list[str]) -> None:
    """Set whose numbers the answers are for, and which other IDs the notebook has seen."""
    answered_as = [answer.student for answer in submission.answers.values() if answer.student]
    submission.student = "" if typed_id.refused else typed_id.text
    if answered_as and not submission.student:
        submission.student = answered_as[-1]
        submission.doubts.append("The ID cell is empty or gone, so the answers' ID was used.")
    seen = dict.fromkeys([*answered_as, *earlier_ids])
    submission.other_ids = [name for name in seen if name not in ("", submission.student)][:3]


def _in_cell(
    code: str, found: list[dict[str, str]], parts: dict[str, Part]
) -> Iterator[tuple[str, Entry]]:
    """Each answer in a cell: from its record, unless the code says more or is newer."""
    now = records.fingerprint(code)
    calls = {call.label: call for call in calls_in(code)}
    recorded = set()
    for record in found:
        student = records.clean_id(record["student"])
        label = ID if record["kind"] == "student" else records.clean_label(record["part"])
        saved = Entry(student) if label == ID else Entry(record["value"], record["refused"])
        recorded.add(label)
        call, edited = calls.get(label), record["source"] != now
        seen = bool(call and label in parts and call.text_answer(parts[label]))
        if call and (seen or not saved.text or (edited and call.plain)):
            typed = _typed(call, parts)
            # A variable that held nothing when it ran is a blank, and no puzzle.
            saved = typed if edited or not typed.refused or typed.stray else saved
        elif edited:
            saved = replace(
                saved, doubt="the cell was edited after its last run, whose value was used."
            )
        yield label, replace(saved, student=student)
    for label, call in calls.items():
        if label not in recorded:
            yield label, replace(_typed(call, parts), from_code=True)


def _typed(call: Call, parts: dict[str, Part]) -> Entry:
    """What the code says, without its saved result."""
    part = parts.get(call.label)
    if (
        call.label == ID
        and not call.plain
        and re.fullmatch(r"[“”‘’\"']?\d[\w.@-]*[“”‘’\"']?|[“”‘’][\w.@ -]+[“”‘’]", call.words)
    ):
        return Entry(records.clean_id(call.words.strip("“”‘’\"'")))
    if part and (words := call.text_answer(part)):
        return Entry(_one_line(words))
    if not call.plain:
        why = "The cell has no saved result, and its code is not a plain number, list or sum."
        return Entry(printable(call.code), why)
    if not part:
        return Entry("" if call.value in (None, ...) else records.clean_id(str(call.value)))
    text, refused = recorded_text(part, call.value)
    if text or not call.beside:
        return Entry(_one_line(text), refused)
    if words := call.answer_beside(part):
        return Entry(_one_line(words), stray=True)
    why = "The answer was left blank, and what stands beside it is not one plain value."
    return Entry(printable(call.beside), why, stray=True)


def _one_line(text: str) -> str:
    return printable(text.replace("\n", " " if "]" in text else "; "), records.MAX_ANSWER)


def _choose(label: str, answers: list[Entry], doubts: dict[str, list[str]]) -> Entry:
    """The answer lowest in the notebook, as after Run All, passing over blank and refused ones."""
    filled = [answer for answer in answers if answer.text]
    filled = [answer for answer in filled if not answer.stray] or filled
    readable = [answer for answer in filled if not answer.refused]
    chosen = (readable or filled or answers or [Entry("")])[-1]
    different = list(dict.fromkeys(answer.text for answer in filled))
    if len(different) > 1:
        listed = ", ".join(map(_quoted, different[:4]))
        doubts[f"given more than once ({listed}). {_quoted(chosen.text)} was used."].append(label)
    if chosen.doubt:
        doubts[chosen.doubt].append(label)
    if not answers and label != ID:
        doubts["the answer cell is missing."].append(label)
    return chosen


def _quoted(text: str) -> str:
    return f"“{printable(text, 60)}”"
