"""Which answers the notebook's cells hold now, and so what a saved copy will carry."""

from collections.abc import Iterable, Sequence
from enum import IntEnum


class AnswerState(IntEnum):
    """What became of an answer. Where two cells answer one part, the higher counts."""

    BLANK = 0
    ERROR = 1  # Python stopped before it reached the answer
    UNREADABLE = 2
    CUT_SHORT = 3
    OUTPUT_ONLY = 4  # the cell's output has the value, and its code does not show it
    RECORDED = 5


_ANSWERED = {AnswerState.CUT_SHORT, AnswerState.OUTPUT_ONLY, AnswerState.RECORDED}
_SENTENCES = {
    AnswerState.BLANK: "Not answered: {}.",
    AnswerState.ERROR: "Not recorded, because Python stopped at an error: {}.",
    AnswerState.UNREADABLE: "Could not be read: {}.",
    AnswerState.CUT_SHORT: "Too long, so the end is not recorded: {}.",
}
_OTHER_ERROR = "A cell of your own stopped at an error. Check any answer that uses its variables."
_UPDATE = "To bring this list up to date, choose Run > Run All Cells."
_OUTPUT_ONLY = (
    "Python works out {}, so the value is saved only if “is recorded as” shows under the cell. "
    "Do not clear the outputs."
)


class Tally:
    """Cells are known by Jupyter's ids for them."""

    def __init__(self, labels: Sequence[str]) -> None:
        self._labels = labels
        self._cells: dict[str, dict[str, AnswerState]] = {}
        self._failed_working: set[str] = set()  # cells with an error and no answer

    def note(self, cell: str, label: str, state: AnswerState) -> None:
        self._cells.setdefault(cell, {})[label] = state

    def note_error(self, cell: str, labels: Sequence[str]) -> list[str]:
        """The cell, which answers these parts, stopped. Returns those that it did not reach."""
        if not labels:
            self._failed_working.add(cell)
        missed = [label for label in labels if label not in self._cells.get(cell, {})]
        for label in missed:
            self.note(cell, label, AnswerState.ERROR)
        return missed

    def forget(self, cells: Iterable[str]) -> None:
        """A cell loses its output when it is run again or deleted."""
        for cell in cells:
            self._cells.pop(cell, None)
            self._failed_working.discard(cell)

    def clear(self) -> None:
        self._cells.clear()
        self._failed_working.clear()

    @property
    def answered(self) -> int:
        return sum(self._state(label) in _ANSWERED for label in self._labels)

    def to_mend(self) -> list[str]:
        """A sentence for each thing that stands between the student and a whole file."""
        sentences = [
            sentence.format(labels)
            for state, sentence in _SENTENCES.items()
            if (labels := self._listed(state))
        ]
        if self._failed_working:
            sentences.append(_OTHER_ERROR)
        return [*sentences, _UPDATE] if sentences else []

    def about_outputs(self) -> str:
        """The kernel is not told when outputs are cleared, so it can only say what is at stake."""
        labels = self._listed(AnswerState.OUTPUT_ONLY)
        return _OUTPUT_ONLY.format(labels) if labels else ""

    def _state(self, label: str) -> AnswerState:
        states = (cell.get(label, AnswerState.BLANK) for cell in self._cells.values())
        return max(states, default=AnswerState.BLANK)

    def _listed(self, state: AnswerState) -> str:
        return ", ".join(label for label in self._labels if self._state(label) == state)
