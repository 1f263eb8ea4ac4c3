"""A question and its parts, as plain data: it can be marked, printed or frozen in a key.

`answer` comes from `epiteach.measures`. `work` reaches the same number by hand, as arithmetic
on the story's numbers and on the names of earlier parts. That one formula gives the worked
solution, the follow-through marks and an independent check of the key.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import lru_cache

from epiteach.practice.arithmetic import Rounding, evaluate, limits
from epiteach.practice.chart import Chart
from epiteach.practice.misconceptions import Misconception
from epiteach.practice.reading import Context
from epiteach.practice.units import COUNT, RATIO, Unit

# A misconception's name, and the wrong formula or option (or several) that it leads to.
Mistakes = Mapping[str, str | Sequence[str]]
Numbers = tuple[float, ...]


@dataclass(frozen=True, eq=False)
class _Part:
    name: str
    prompt: str
    _: KW_ONLY
    hints: Sequence[str] = ()
    explain: str = ""
    mistakes: Mistakes = field(default_factory=dict)

    def listed_mistakes(self) -> Iterator[tuple[str, str]]:
        """Each wrong formula or option, after the name of its misconception."""
        return _each(self.mistakes)


@dataclass(frozen=True, eq=False, kw_only=True)
class _Computed(_Part):
    work: str
    unit: Unit = RATIO
    steps: Mapping[str, str] = field(default_factory=dict)
    also: Sequence[str] = ()
    # A variant is never drawn again for the sake of these, so they change no seed's numbers.
    routes: Mapping[str, str] = field(default_factory=dict)
    more_mistakes: Mistakes = field(default_factory=dict)
    after_choice: Mapping[str, str] = field(default_factory=dict)

    def with_steps(
        self, values: Mapping[str, float], rounding: Rounding | None = None
    ) -> dict[str, float]:
        """`values` together with the result of each step."""
        known = dict(values)
        for name, step in self.steps.items():
            known[name] = evaluate(step, known, rounding=rounding)
        return known

    def compute(
        self, formula: str, values: Mapping[str, float], rounding: Rounding | None = None
    ) -> Numbers:
        """The number, or the two limits, that `formula` gives after this part's steps."""
        return limits_of(formula, self.with_steps(values, rounding), rounding)

    def listed_mistakes(self) -> Iterator[tuple[str, str]]:
        yield from super().listed_mistakes()
        if self.unit.scale != 1:
            unscaled = (f"({side}) / {self.unit.scale}" for side in limits(self.work))
            yield "multiplier-lost", " to ".join(unscaled)

    def known_mistakes(self) -> Iterator[tuple[str, str]]:
        """Every wrong formula that the marker recognises. A proportion will do for a percentage."""
        for name, formula in self.listed_mistakes():
            if name != "multiplier-lost" or self.unit.label != "%":
                yield name, formula
        yield from _each(self.more_mistakes)


def limits_of(
    formula: str, known: Mapping[str, float], rounding: Rounding | None = None
) -> Numbers:
    sides = [evaluate(side, known, rounding=rounding, round_last=False) for side in limits(formula)]
    return tuple(sorted(sides))


def _each(mistakes: Mistakes) -> Iterator[tuple[str, str]]:
    for name, wrong in mistakes.items():
        for text in [wrong] if isinstance(wrong, str) else wrong:
            yield name, text


@dataclass(frozen=True, eq=False, kw_only=True)
class Number(_Computed):
    """A part that asks for one number.

    Args:
        name: What `check` and later formulas call it.
        prompt: The question, in Markdown.
        hints: Two or more, from a nudge to the method.
        explain: What the worked solution says before its arithmetic.
        mistakes: `{misconception: wrong formula}`, or a list of formulas for one misconception.
        answer: The right value in `unit`, from the package's measures.
        work: Arithmetic that reaches it by hand, from the story's numbers and earlier names.
        unit: What the answer and every formula are in.
        steps: `{name: formula}` for results on the way, which `work` can use.
        also: Formulas for other answers that are right as well.
        routes: `{formula: remark}` for other methods that earn the mark. The remark may be "".
        more_mistakes: Like `mistakes`, but they may land on each other or on the answer.
        after_choice: `{wrong option: formula}`, to follow through from the last `Choice` above.

    Returns:
        A part, for a `Question`.

    Example:
        >>> Number("risk", "What is the risk?", answer=0.25, work="30 / 120", unit=PROPORTION).truth
        (0.25,)
    """

    answer: float

    @property
    def truth(self) -> Numbers:
        return (float(self.answer),)

    def named(self, numbers: Numbers) -> dict[str, float]:
        return {self.name: numbers[0]} if self.name else {}


@dataclass(frozen=True, eq=False, kw_only=True)
class Interval(_Computed):
    """A part that asks for two limits. Its formulas use `±` or `to`.

    Args:
        name: What `check` calls it. Later formulas use `<name>_low` and `<name>_high`.
        prompt: The question, in Markdown.
        hints: Two or more, from a nudge to the method.
        explain: What the worked solution says before its arithmetic.
        mistakes: `{misconception: wrong formula}`, or a list of formulas for one misconception.
        answer: The two right limits in `unit`, from the package's measures.
        work: Arithmetic that reaches it by hand, from the story's numbers and earlier names.
        unit: What the answer and every formula are in.
        steps: `{name: formula}` for results on the way, which `work` can use.
        also: Formulas for other answers that are right as well.
        routes: `{formula: remark}` for other methods that earn the mark. The remark may be "".
        more_mistakes: Like `mistakes`, but they may land on each other or on the answer.
        after_choice: `{wrong option: formula}`, to follow through from the last `Choice` above.

    Returns:
        A part, for a `Question`.

    Example:
        >>> Interval("limits", "Give the interval.", answer=(1, 5), work="3 ± 2").truth
        (1.0, 5.0)
    """

    answer: tuple[float, float]

    @property
    def truth(self) -> Numbers:
        return tuple(sorted(float(limit) for limit in self.answer))

    def named(self, numbers: Numbers) -> dict[str, float]:
        return {f"{self.name}_low": numbers[0], f"{self.name}_high": numbers[1]}


def cell(
    answer: float,
    work: str | None = None,
    *,
    name: str = "",
    unit: Unit = COUNT,
    mistakes: Mistakes | None = None,
) -> Number:
    """One cell of a `Table`.

    Args:
        answer: The right value.
        work: Arithmetic that reaches it. Leave it out if the story states the value.
        name: What later formulas call it.
        unit: What it is in.
        mistakes: `{misconception: wrong formula}`.

    Returns:
        The cell.

    Example:
        >>> cell(140, "200 - 60", name="well").truth
        (140.0,)
    """
    return Number(
        name, "", answer=answer, work=work or str(answer), unit=unit, mistakes=mistakes or {}
    )


@dataclass(frozen=True, eq=False, kw_only=True)
class Table(_Part):
    """A part that asks for a table to be filled in, such as a 2×2 table.

    Args:
        name: What `check` calls it.
        prompt: The question, in Markdown.
        hints: Two or more, from a nudge to the method.
        explain: What the worked solution says before its arithmetic.
        mistakes: Not used: each cell has its own.
        rows: The headings of the rows.
        columns: The headings of the columns.
        cells: For each row, a list of `cell(...)`.

    Returns:
        A part, for a `Question`.

    Example:
        >>> cells = [[cell(60), cell(140, "200 - 60")]]
        >>> Table("table", "Fill it in.", rows=["All"], columns=["Ill", "Well"], cells=cells).name
        'table'
    """

    rows: Sequence[str]
    columns: Sequence[str]
    cells: Sequence[Sequence[Number]]

    def labelled_cells(self) -> Iterator[tuple[str, Number]]:
        """Each cell in reading order, after its row and column headings."""
        for row, entries in zip(self.rows, self.cells, strict=True):
            for column, entry in zip(self.columns, entries, strict=True):
                yield f"{row}, {column}", entry


@dataclass(frozen=True, eq=False, kw_only=True)
class Choice(_Part):
    """A part that asks for one option to be picked.

    Args:
        name: What `check` calls it.
        prompt: The question, in Markdown.
        hints: Two or more, from a nudge to the method.
        explain: What the worked solution says.
        mistakes: `{misconception: wrong option}`, or a list of options for one misconception.
        answer: The right option.
        options: Leave this out. It is filled in with all the options, shuffled.

    Returns:
        A part, for a `Question`.

    Example:
        >>> wrong = {"rate-as-risk": "A risk", "odds-as-risk": "Odds"}
        >>> Choice("kind", "What is this?", answer="A rate", mistakes=wrong).answer
        'A rate'
    """

    answer: str
    options: Sequence[str] = ()


@dataclass(frozen=True, eq=False, kw_only=True)
class Written(_Part):
    """A part that asks for a sentence or two. A person marks it, never the program.

    Args:
        name: What `check` calls it.
        prompt: The question, in Markdown.
        hints: Two or more, from a nudge to the method.
        explain: What the worked solution says before the model answer.
        mistakes: Not used.
        answer: A model answer, with this variant's numbers.
        rubric: Two to four things that a good answer does, each easy to see or to miss.

    Returns:
        A part, for a `Question`.

    Example:
        >>> rubric = ["Names both groups", "Says times as high"]
        >>> Written("say", "Report it.", answer="The risk was ...", rubric=rubric).name
        'say'
    """

    answer: str
    rubric: Sequence[str]


Part = Number | Interval | Table | Choice | Written


@dataclass(frozen=True, eq=False)
class Question:
    """A story, and the parts that ask about it.

    Args:
        story: The story, in Markdown.
        parts: Each `Number`, `Interval`, `Table`, `Choice` or `Written`, in order.
        chart: A `Chart` to show under the story.
        data: A line list that comes with the story, as the text of a CSV file.
        credit: Where the study comes from.
        misconceptions: `{name: Misconception(...)}`, for any that the course does not define.
        avoid: Numbers outside the story, or text with numbers, that no answer may come near. With
            this, even as `[]`, rewording a prompt, a hint or an option changes no seed's numbers.

    Returns:
        What a function under `@template` returns.

    Example:
        >>> part = Number("risk", "What is the risk?", answer=0.25, work="30 / 120")
        >>> Question("Of 120 guests, 30 fall ill.", [part]).true_values()
        {'risk': 0.25}
    """

    story: str
    parts: Sequence[Part]
    _: KW_ONLY
    chart: Chart | None = None
    data: str = ""
    credit: str = "The study and its numbers are invented."
    misconceptions: Mapping[str, Misconception] = field(default_factory=dict)
    avoid: Sequence[float | str] | None = None

    def part(self, name: str) -> Part:
        for part in self.parts:
            if part.name == name:
                return part
        names = ", ".join(repr(part.name) for part in self.parts)
        raise ValueError(f"This problem has no part called {name!r}. Its parts are {names}.")

    def quantities(self) -> list[Number | Interval]:
        """Every number and interval that is asked for, in order, table cells included."""
        return [quantity for part in self.parts for quantity in quantities_in(part)]

    def context(self, part: Part) -> Context:
        """The words that help in reading an answer to this part."""
        return _context(part.prompt, "\n".join([self.story, *(each.prompt for each in self.parts)]))

    def true_values(self) -> dict[str, float]:
        """The right value of every name that a formula can use."""
        return {k: v for item in self.quantities() for k, v in item.named(item.truth).items()}


_context = lru_cache(maxsize=1024)(Context)


def quantities_in(part: Part) -> list[Number | Interval]:
    if isinstance(part, Table):
        return [entry for row in part.cells for entry in row]
    return [] if isinstance(part, Choice | Written) else [part]
