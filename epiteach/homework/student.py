"""`hw`, the object in a hand-out. It knows the questions and none of the answers."""

from __future__ import annotations

import base64
import json
import re
import zlib
from functools import cache
from html import escape
from typing import TYPE_CHECKING, Any

from epiteach.homework import echo, kernel, question_json, records
from epiteach.homework.cell_code import ID, Call, calls_in
from epiteach.homework.quoting import with_quotes
from epiteach.homework.tally import AnswerState, Tally
from epiteach.plots import style
from epiteach.practice import pages
from epiteach.practice.answers import Answer
from epiteach.practice.line_list import line_list_frame
from epiteach.practice.marking import typed
from epiteach.practice.question import Part, Question, Written
from epiteach.practice.reading import Context, Unreadable
from epiteach.practice.verdict import callout

if TYPE_CHECKING:
    import pandas as pd
    from IPython.core.interactiveshell import ExecutionInfo, ExecutionResult

_NO_ID = "Type your student ID in the cell under “Your ID”, then choose Run > Run All Cells."
_PYTHON_STOPPED = (
    "Python stopped at an error. Put an answer with words in quotes, and your ID too, as in "
    '"00123". If you use a variable, run the cell that sets it first.'
)
# A number with one figure, such as 3 or 0.07, that is not part of a sum.
_ONE_FIGURE_ALONE = re.compile(r"(?:^|[\[(,])[\s\"']*-?[0.]*\d[\s\"']*(?:$|[\]),])")


class Homework:
    """Each method shows its result under the cell. Saving the notebook saves the answers."""

    def __init__(self, assignment: str, problems: list[dict[str, Any]]) -> None:
        self._assignment, self._problems = assignment, problems
        self._places = {
            records.label(number, position): (number, position)
            for number, problem in enumerate(problems, start=1)
            for position in range(len(problem["points"]))
        }
        self._student = ""
        self._answered_as: list[str] = []
        self._tally = Tally(list(self._places))

    def __repr__(self) -> str:
        return f"Homework with parts {', '.join(self._places)}"

    def student(self, student_id: str | int = "") -> None:
        """Say who you are. Your ID picks your numbers.

        Args:
            student_id: Your ID, in quotes. Letter case and spaces do not matter.

        Returns:
            Nothing. The result appears under the cell.

        Example:
            >>> hw.student("00123")
            Your ID is 00123. ...
        """
        student = records.clean_id("" if student_id in (None, ...) else str(student_id))
        if student != self._student:
            self._tally.clear()
        self._student = student
        earlier = [other for other in self._answered_as if other != student]
        record = self._record("student", earlier=" ".join(earlier))
        if not student:
            _say("No ID yet.", _NO_ID, record=record)
        elif earlier:
            advice = (
                f"You answered as {earlier[-1]} before. Each ID has its own numbers, so choose "
                "Run > Run All Cells and work every answer again."
            )
            _say(f"Your ID is now {student}.", advice, style.AMBER, record)
        else:
            advice = "Check it now: if you change it later, your numbers change too."
            _say(f"Your ID is {student}.", advice, style.UNEXPOSED, record)

    def question(self, number: int) -> None:
        """Show one problem, with your own numbers.

        Args:
            number: Which problem, counting from 1.

        Returns:
            Nothing. The result appears under the cell.

        Example:
            >>> hw.question(1)
            A study follows ...
        """
        question = self._question(number)
        if not self._student:
            _say("Your question will appear here.", _NO_ID)
            return
        text, html = [question.story], [pages.story_html(question)]
        text += [question.chart.description] if question.chart else []
        for position, part in enumerate(question.parts):
            label = records.label(number, position)
            worth = records.points_phrase(self._problems[number - 1]["points"][position])
            aside = f"{pages.unit_note(part)} ({worth})".strip()
            text.append(f"{label}. {part.prompt} {aside}")
            prompt = f"{pages.inline(part.prompt)} <em>{escape(aside)}</em>"
            html += [f"<p><strong>{label}.</strong> {prompt}</p>", pages.blanks_html(part)]
        _show({"text/plain": "\n".join(text), "text/html": "".join(html)})

    def data(self, number: int) -> pd.DataFrame | None:
        """Get your own line list, for a problem that comes with one.

        Args:
            number: Which problem, counting from 1.

        Returns:
            A DataFrame, or None until you have given your ID.

        Example:
            >>> hw.data(1)
            Traceback (most recent call last):
            AttributeError: This problem comes with no data file. ...
        """
        frame = line_list_frame(self._question(number))
        if not self._student:
            _say("Your data will appear here.", _NO_ID)
        return frame if self._student else None

    def answer(self, part: str, value: Answer = ..., *more: Answer) -> None:
        """Record an answer, and see how it was read. Saving the notebook saves it.

        Args:
            part: The part's label in quotes, such as "2b".
            value: A number, a sum, a variable or an epiteach result. An interval is [1.2, 3.4], and
                a table is a list of rows. Anything else goes in quotes.
            more: The upper limit, if you give an interval's limits one after the other.

        Returns:
            Nothing. The result appears under the cell.

        Example:
            >>> hw.answer("2b", "25%")
            2b is recorded as 0.25
        """
        label = records.clean_label(str(part))
        if label not in self._places:
            advice = f"Start with one of these, in quotes: {', '.join(self._places)}."
            _say(f"There is no part called {part!r}.", advice, style.AMBER)
            return
        number, position = self._places[label]
        question = self._question(number)
        asked = question.parts[position]
        text, refused = recorded_text(asked, (value, *more) if more else value)
        record = self._record("answer", part=label, value=text, refused=refused)
        cell, state = kernel.running_cell(_shell()), AnswerState.BLANK
        if not text:
            _say(f"{label} is not answered yet.", "", record=record)
        elif not self._student:
            _say(f"{label} needs your ID.", _NO_ID, style.AMBER, record)
        else:
            if self._student not in self._answered_as:
                self._answered_as.append(self._student)
            call = {call.label: call for call in calls_in(cell.code)}.get(label)
            rounded = isinstance(value, str) or _may_be_rounded(call)
            readable = _echo(label, asked, question.context(asked), record, may_be_rounded=rounded)
            state = _state_of(text, asked, call) if readable else AnswerState.UNREADABLE
        self._tally.note(cell.id, label, state)

    def summary(self) -> None:
        """List the parts that are missing, could not be read, or might not be saved.

        Returns:
            Nothing. The result appears under the cell.

        Example:
            >>> hw.summary()
            00123 has answered ... of 12 parts. Not answered: 1a, ...
        """
        if not self._student:
            _say("No ID yet.", _NO_ID)
            return
        to_mend = self._tally.to_mend()
        save = "Save the notebook (File > Save Notebook), then hand in the .ipynb file."
        advice = " ".join(filter(None, [*to_mend, self._tally.about_outputs(), save]))
        count = f"{self._student} has answered {self._tally.answered} of {len(self._places)} parts."
        _say(count, advice, style.AMBER if to_mend else style.UNEXPOSED)

    def _add_quotes(self, lines: list[str]) -> list[str]:
        code = with_quotes("".join(lines), self._part, lambda name: name in _shell().user_ns)
        return code.splitlines(keepends=True)

    def _before_cell(self, _: ExecutionInfo) -> None:
        kernel.offer_functions(_shell())
        cell = kernel.running_cell(_shell())
        self._tally.forget([cell.id, *cell.deleted_ids])
        if self._assignment in cell.code:
            # Run All starts here. It skips a cell that has been emptied or turned into text.
            self._tally.clear()

    def _after_cell(self, result: ExecutionResult | None) -> None:
        """Python can stop before `answer` is called, so advice has to follow."""
        if result is None or result.success:
            return
        cell = kernel.running_cell(_shell())
        kernel.let_later_cells_run(_shell(), result)
        labels = [call.label for call in calls_in(cell.code)]
        missed = self._tally.note_error(cell.id, [each for each in labels if each in self._places])
        if missed:
            _say(f"Not recorded: {', '.join(missed)}.", _PYTHON_STOPPED, style.AMBER)
        elif ID in labels:
            _say("Check this cell.", _PYTHON_STOPPED, style.AMBER)

    def _part(self, label: str) -> Part | None:
        if label not in self._places:
            return None
        number, position = self._places[label]
        return self._question(number).parts[position]

    def _question(self, number: int) -> Question:
        if number not in range(1, len(self._problems) + 1):
            raise ValueError(f"The problems are numbered from 1 to {len(self._problems)}.")
        pool = self._problems[number - 1]["variants"]
        place = records.pick(self._assignment, number, self._student, len(pool))
        return question_json.thaw(pool[place], {})

    def _record(self, kind: str, **details: str) -> dict[str, str]:
        """All values are strings, because saving a notebook turns 2.0 into 2."""
        return {
            "version": str(records.VERSION),
            "kind": kind,
            "assignment": self._assignment,
            "student": self._student,
            "source": records.fingerprint(kernel.running_cell(_shell()).code),
            **details,
        }


def recorded_text(part: Part, value: Answer) -> tuple[str, str]:
    """The text to mark; or, for a value that has none, how it looks and why it is refused."""
    if isinstance(part, Written) and isinstance(value, str):
        value = " ".join(value.split())
    try:
        return typed(part, value)[: records.MAX_ANSWER], ""
    except Unreadable as reason:
        return repr(value)[:200], str(reason)


@cache  # running the first cell again forgets nothing
def load(assignment: str, questions: str) -> Homework:
    """Open the homework that a hand-out's first cell holds. The hand-out calls this for you.

    Args:
        assignment: The code that ties the hand-out to its key.
        questions: The packed questions.

    Returns:
        `hw`, which the hand-out's other cells use.

    Example:
        >>> et.homework.load(assignment, questions)
        Homework with parts 1a, 1b, ...
    """
    try:
        data = json.loads(zlib.decompress(base64.b64decode(questions)))
    except (ValueError, zlib.error):
        raise ValueError("This cell was changed. Copy it again from a fresh hand-out.") from None
    if data["version"] > records.HANDOUT_VERSION:
        raise ValueError("This hand-out needs a newer epiteach. Upgrade it, and restart Jupyter.")
    homework = Homework(assignment, data["problems"])
    if shell := _shell():
        shell.input_transformers_cleanup.append(homework._add_quotes)
        shell.events.register("pre_run_cell", homework._before_cell)
        shell.events.register("post_run_cell", homework._after_cell)
    return homework


def _may_be_rounded(call: Call | None) -> bool:
    """Python gives 0.7 for 0.70 and for 28 / 40 too, so only the code shows what was rounded."""
    if call is None:
        return True
    return "round(" in call.code or bool(_ONE_FIGURE_ALONE.search(call.words))


def _state_of(text: str, part: Part, call: Call | None) -> AnswerState:
    """The state of an answer that could be read."""
    if len(text) >= records.MAX_ANSWER:
        return AnswerState.CUT_SHORT
    if call and (call.plain or call.text_answer(part)):
        return AnswerState.RECORDED
    return AnswerState.OUTPUT_ONLY


def _echo(
    label: str, part: Part, context: Context, record: dict[str, str], *, may_be_rounded: bool
) -> bool:
    """Show how an answer was read, and return whether it could be."""
    try:
        if record["refused"]:
            raise Unreadable(record["refused"])
        reading, caution = echo.reading(part, record["value"], context, may_be_rounded)
    except Unreadable as reason:
        _say(f"{label} could not be read.", str(reason), style.AMBER, record)
        return False
    html = f"<strong>{label} is recorded as</strong> {reading.html}"
    if caution:
        html += f"<br><strong>Check it.</strong> {escape(caution)}"
    html = callout(html, style.AMBER if caution else style.UNEXPOSED)
    text = f"{label} is recorded as {reading}" + (f". {caution}" if caution else "")
    _show({"text/plain": text, "text/html": html, records.MIME: record})
    return True


def _say(
    heading: str, advice: str, colour: str = "#999999", record: dict[str, str] | None = None
) -> None:
    html = callout(f"<strong>{escape(heading)}</strong> {escape(advice)}", colour)
    bundle = {"text/plain": f"{heading} {advice}".strip(), "text/html": html}
    _show(bundle | {records.MIME: record} if record else bundle)


def _show(bundle: dict[str, Any]) -> None:
    if shell := _shell():
        shell.display_pub.publish(bundle, metadata={})
    else:
        print(bundle["text/plain"])


def _shell() -> Any:
    from IPython.core.getipython import get_ipython

    return get_ipython()
