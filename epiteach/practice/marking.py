"""Mark a question's parts in order, the same for practice and for homework."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import permutations

from epiteach.practice.answers import as_text, read_cells, read_choice
from epiteach.practice.arithmetic import significant
from epiteach.practice.judging import FOLLOWED, Judge, Judged, Typed, matches, readings_for
from epiteach.practice.question import (
    Choice,
    Interval,
    Number,
    Numbers,
    Part,
    Question,
    Table,
    Written,
)
from epiteach.practice.reading import Context, PartlyRead, Unreadable
from epiteach.practice.targets import Slip, Target, Targets
from epiteach.practice.units import COUNT
from epiteach.practice.verdict import RIGHT, Verdict, unclear

RULE = (
    "A number is right if it is within 1% of the true value, or is the true value rounded to "
    "two or more significant figures. Round only what you write down as an answer: keep three or "
    "more figures on the way. Counts and sums of person-time must be exact. "
    "A later part is also marked against your own earlier answers, so one slip costs once."
)
_MOST_HELD = 6  # values for one name
_BLANK = Verdict("blank", "")


def mark_all(
    question: Question, answers: Mapping[str, object], *, follow_nonsense: bool = False
) -> dict[str, Verdict]:
    """A verdict for every part, given the answers by part name.

    `follow_nonsense` is for older homework keys, under which even 1 / 1 = 1 earned follow-through.
    """
    marker, verdicts = _Marker(question, follow_nonsense), dict[str, Verdict]()
    for part in question.parts:
        answer = answers.get(part.name)
        if isinstance(part, Written):
            verdicts[part.name] = _written(part, answer, verdicts.values())
        else:
            verdicts[part.name] = marker.mark(part, answer)
    return verdicts


def _written(part: Written, answer: object, earlier: Iterable[Verdict]) -> Verdict:
    """Prose is never marked. The student gets the means to mark it, once they have written it."""
    if (
        answer is None
        or answer is Ellipsis
        or (isinstance(answer, str) and not typed(part, answer))
    ):
        return _BLANK
    if not isinstance(answer, str) or len(answer.split()) < 5:
        return unclear("Write a whole sentence or two of your own first.")
    if not all(verdict._done for verdict in earlier):
        return unclear("Get the parts above right first: the model answer would give them away.")
    message = f"A model answer: “{part.answer}” Tick what yours does, and mend what it does not."
    return Verdict("written", message, rubric=tuple(part.rubric))


def typed(part: Part, value: object) -> str:
    """`value` as the text that is marked. Raises Unreadable."""
    return as_text(value, type(part).__name__.lower(), getattr(part, "unit", COUNT))


class _Marker:
    """Keeps the values that the student may be working from."""

    def __init__(self, question: Question, follow_nonsense: bool) -> None:
        self._question, self._follow_nonsense = question, follow_nonsense
        self._held = _true_values_held(question)
        self._unexplained: set[Numbers] = set()  # earlier wrong answers
        self._chosen = ""

    def mark(self, part: Number | Interval | Table | Choice, value: object) -> Verdict:
        if isinstance(part, Choice):
            self._chosen = ""
        try:
            text = typed(part, value)
            if isinstance(part, Table):
                return self._table(part, text)
            if isinstance(part, Choice):
                return self._choice(part, text)
        except Unreadable as reason:
            if isinstance(part, Number | Interval):
                self._quantity(part, "", Context())
            return unclear(str(reason))
        return self._quantity(part, text, self._question.context(part))

    def _wrong(self, mistake: str, read_as: str, remark: str = "") -> Verdict:
        found = self._question.misconceptions[mistake]
        message = f"{remark} {found.explanation} See {found.where}.".strip()
        return Verdict("wrong", message, mistake, read_as=read_as, remark=remark)

    def _choice(self, part: Choice, text: str) -> Verdict:
        if not text:
            return _BLANK
        self._chosen = option = read_choice(text, part.options)
        for name, wrong in part.listed_mistakes():
            if option == wrong:
                return self._wrong(name, option)
        return Verdict("correct", "", read_as=option)

    def _table(self, part: Table, text: str) -> Verdict:
        cells, context = list(part.labelled_cells()), self._question.context(part)
        texts = read_cells(text, len(part.rows), len(part.columns)) if text else [""] * len(cells)
        marks = [
            (label, self._quantity(entry, typed(entry, cell), context))
            for (label, entry), cell in zip(cells, texts, strict=True)
        ]
        if not any(texts):
            return _BLANK
        whole = self._whole_table(part, marks, texts, context)
        swapped = whole.mistake if whole.mistake == "rows-swapped" else None
        pieces = (RIGHT if x or x.unit_slip else swapped or x.mistake or "" for _, x in marks)
        return replace(whole, _pieces=tuple(pieces))

    def _whole_table(
        self, part: Table, marks: list[tuple[str, Verdict]], texts: list[str], context: Context
    ) -> Verdict:
        cells, width = list(part.labelled_cells()), len(part.columns)
        any_wrong = any(verdict.status == "wrong" for _, verdict in marks)
        wrong = [(label, each) for label, each in marks if not (each or each.unit_slip)]
        for label, verdict in wrong:
            if not (verdict.read_as and any_wrong):  # a rounded cell does not rescue a wrong table
                return unclear(f"{label}: {verdict.message or 'this cell is empty.'}")
        read_as = "; ".join(verdict.read_as for _, verdict in marks)
        if not wrong:
            followed = any(verdict.follow_through for _, verdict in marks)
            for label, verdict in marks:
                if verdict.unit_slip:
                    message = f"{label}: {verdict.message}"
                    return replace(
                        verdict, message=message, follow_through=followed, read_as=read_as
                    )
            return Verdict("correct", FOLLOWED if followed else "", None, followed, read_as)

        def fits(order: list[str]) -> bool:
            pairs = zip(cells, order, strict=True)
            return all(_is_right(entry, text, context) for (_, entry), text in pairs)

        if len(part.rows) == 2 and fits(texts[width:] + texts[:width]):
            self._hold_as_typed(cells, texts, context)
            return self._wrong("rows-swapped", read_as)
        if len(texts) == 4 and any(fits(list(order)) for order in permutations(texts)):
            self._hold_as_typed(cells, texts, context)
            remark = (
                "Your numbers are right, but not their places. The rows are "
                f"{', then '.join(part.rows)}. The columns are {', then '.join(part.columns)}."
            )
            return Verdict("wrong", remark, read_as=read_as, remark=remark)
        remark = f"Look again at: {'; '.join(label for label, _ in wrong)}."
        if mistake := next((verdict.mistake for _, verdict in wrong if verdict.mistake), None):
            return self._wrong(mistake, read_as, remark)
        return Verdict("wrong", remark, read_as=read_as, remark=remark)

    def _hold_as_typed(
        self, cells: list[tuple[str, Number]], texts: list[str], context: Context
    ) -> None:
        for (_, entry), text in zip(cells, texts, strict=True):
            readings = readings_for(entry, text, context)
            self._hold(entry, (Target((each[0].value,), Slip.NAMED) for each in readings))

    def _quantity(self, part: Number | Interval, text: str, context: Context) -> Verdict:
        targets, judged = Targets(part, context, self._held, self._chosen), Judged(_BLANK)
        try:
            if text:
                judged = self._judge(part, readings_for(part, text, context), targets, context)
        except PartlyRead as reason:
            carried = self._judge(part, reason.readings, targets, context).carried
            judged = Judged(unclear(str(reason)), carried)
        except Unreadable as reason:
            judged = Judged(unclear(str(reason)))
        # A part that is skipped or absurd passes on what its working gives.
        self._hold(part, judged.carried or targets.worked())
        return judged.verdict

    def _judge(
        self, part: Number | Interval, readings: Sequence[Typed], targets: Targets, context: Context
    ) -> Judged:
        numbers = tuple(reading.value for reading in readings[0])
        repeated = numbers in self._unexplained and not self._follow_nonsense
        is_filler = repeated and _is_one_figure(numbers)  # such as 1 in every box
        if is_filler:  # it earns a mark only if it is the true answer
            targets = Targets(part, context, _true_values_held(self._question), "")
        judge = Judge(part, readings, targets, self._question.misconceptions)
        verdict, carried = judge.judge()
        if verdict:
            return Judged(verdict, carried)
        if isinstance(part, Interval):
            slip = verdict.mistake or ""
            limits = tuple(RIGHT if right else slip for right in judge.right_limits())
            verdict = replace(verdict, _pieces=limits)
        # A known mistake does not explain 0 or 1, since many mistakes give those by chance.
        if not verdict.mistake or set(numbers) <= {0, 1}:
            self._unexplained.add(numbers)
        if is_filler:
            carried = []
        elif repeated:
            carried = [each for each in carried if each.slip != Slip.UNNAMED]
        elif not self._follow_nonsense:
            carried = [each for each in carried if not _is_nonsense(each, part, context)]
        return Judged(verdict, carried)

    def _hold(self, part: Number | Interval, targets: Iterable[Target]) -> None:
        for target in list(targets):
            for name, value in part.named(target.numbers).items():
                held = self._held[name]
                known = any(math.isclose(value, other, rel_tol=1e-6) for other in held)
                if math.isfinite(value) and not known and len(held) < _MOST_HELD:
                    held[value] = target.slip


def _true_values_held(question: Question) -> dict[str, dict[float, Slip]]:
    return {name: {value: Slip.NONE} for name, value in question.true_values().items()}


def _is_one_figure(numbers: Numbers) -> bool:
    return all(value == significant(value, 1) for value in numbers)


def _is_nonsense(typed: Target, part: Number | Interval, context: Context) -> bool:
    """Whether a wrong answer looks made up: unexplained, round, far out, and not from the story."""
    if typed.slip != Slip.UNNAMED or not _is_one_figure(typed.numbers):
        return False
    pairs = zip(typed.numbers, part.truth, strict=True)
    near = all(abs(right) / 3 <= abs(value) <= 3 * abs(right) for value, right in pairs)
    from_story = all(value > 10 and value in context.numbers for value in typed.numbers)
    return not (near or from_story)


def _is_right(entry: Number, text: str, context: Context) -> bool:
    try:
        return any(
            matches(each, entry.truth, entry.unit) for each in readings_for(entry, text, context)
        )
    except Unreadable:
        return False
