"""Put a template through the marker as students would, over many seeds, and list what is unfair."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from epiteach.practice import pages
from epiteach.practice.arithmetic import NAME, significant
from epiteach.practice.guessing import patterns
from epiteach.practice.marking import mark_all
from epiteach.practice.question import (
    Choice,
    Interval,
    Number,
    Numbers,
    Part,
    Question,
    Table,
    Written,
    quantities_in,
)
from epiteach.practice.solutions import key
from epiteach.practice.templates import Template
from epiteach.practice.vetting import by_hand, leaks, wording

_BROKEN_TEXT = re.compile(r"\b(?:nan|inf|undefined)\b|[a-z=] None\b|[{}]|\d\.\d{7,}|\de[-+]\d")
_Quantity = Number | Interval


def check_fairness(template: Template, seeds: int = 200) -> list[str]:
    """Put a problem through the checks that `epiteach check` runs.

    Args:
        template: A function under `@template`.
        seeds: How many variants to try.

    Returns:
        Each fault found, with the first seed that shows it. An empty list is a pass.

    Example:
        >>> @template("sum", title="A sum", lesson=1)
        ... def bare(draw):
        ...     return Question("Add 1 and 2.", [Number("sum", "What?", answer=3, work="1 + 2")])
        >>> check_fairness(bare, seeds=1)
        ['seed None: sum: needs two or more hints and an explanation']
    """
    faults: dict[str, int | None] = {}
    keys, choices, leaked = set(), defaultdict(list), Counter[str]()
    for seed in [None, *range(seeds)]:
        try:
            question = template.variant(seed)
            keys.add(tuple(item.truth for item in question.quantities()) or question.story)
            for part in question.parts:
                if isinstance(part, Choice):
                    choices[part.name].append(part)
            found = [*_wording(question, template.judgement), *_keys(question)]
            found += _follow_through(question)
            if seed is not None:  # classic numbers are exempt
                found += [*_hand_work(question), *_mistakes(question)]
                leaked.update(set(leaks(question, wording(question))))
        except Exception as error:  # a fault in the template, which its author needs to read
            return [f"seed {seed}: {type(error).__name__}: {error}"]
        for fault in found:
            faults.setdefault(fault, seed)
    report = [f"seed {seed}: {fault}" for fault, seed in faults.items()]
    # Now and then an answer equals some number in a hint by chance, which gives nothing away.
    report += [f"{leak}, in {n} of {seeds} seeds" for leak, n in leaked.items() if n > seeds / 4]
    if len(keys) < min(seeds / 8, 25):  # or students could copy each other's answers
        report.append(f"only {len(keys)} different sets of answers in {seeds} seeds")
    if template.judgement and seeds >= 50:  # fewer could not show a pattern
        report += [f"{name}: {way}" for name, parts in choices.items() for way in patterns(parts)]
    return report


def _wording(question: Question, judgement: bool) -> Iterator[str]:
    if len({part.name for part in question.parts}) < len(question.parts):
        yield "two parts have the same name"
    texts, wrong_options = [question.story, pages.solution_page(question)], set[str]()
    for part in question.parts:
        texts += [*part.hints, *getattr(part, "options", ())]
        if len(part.hints) < 2 or not (part.explain or isinstance(part, Written)):
            yield f"{part.name}: needs two or more hints and an explanation"
        if isinstance(part, Written) and not 2 <= len(part.rubric) <= 4:
            yield f"{part.name}: needs a rubric of two to four points"
        if isinstance(part, Choice):
            yield from _options(part, by_length=not judgement)
            wrong_options = {option for _, option in part.listed_mistakes()}
        if not wrong_options.issuperset(getattr(part, "after_choice", ())):
            yield f"{part.name}: after_choice takes wrong options of the last choice above it"
    if broken := _BROKEN_TEXT.search(" ".join(texts)):
        yield f"the text has {re.sub(r'[0-9]', '0', broken[0])!r}: a missing or unrounded value"
    if re.search(r"(?<![\w.])[-−]\d[\d,]* (?:people|cases|deaths|of)\b", question.story):
        yield "the story has a negative count"
    for some, total in re.findall(r"(?<![\d.,])([\d,]*\d) of (?:the )?([\d,]*\d)", question.story):
        if int(some.replace(",", "")) > int(total.replace(",", "")):
            yield "the story has more cases than people"


def _options(part: Choice, *, by_length: bool) -> Iterator[str]:
    """Where the right option changes with the seed, its length is judged over all of them."""
    others = [len(option) for _, option in part.listed_mistakes()]
    if len(others) < 2:
        yield f"{part.name}: needs two or more wrong options"
    elif by_length and not 0.7 * min(others) - 6 <= len(part.answer) <= 1.15 * max(others) + 6:
        yield f"{part.name}: the right option stands out by its length"


def _keys(question: Question) -> Iterator[str]:
    values: dict[str, float] = {}
    for part in question.quantities():
        worked = part.compute(part.work, values)  # fails if it uses a later part
        # Room for z = 1.96 in place of 1.95996.
        room = 1e-3 * max(map(abs, part.truth)) + 1e-12
        if not all(abs(a - b) <= room for a, b in zip(worked, part.truth, strict=True)):
            yield f"{part.name or 'a cell'}: the work does not give the answer"
        for formula in [*part.routes, *part.after_choice.values()]:
            part.compute(formula, values)
        values |= part.named(part.truth)
    for name, verdict in mark_all(question, {p.name: key(p) for p in question.parts}).items():
        if not verdict._done or verdict.follow_through:
            yield f"{name}: the key is not marked correct"


def _hand_work(question: Question) -> Iterator[str]:
    """Work on from each rounded answer, or round only in writing the answers down."""
    by_hands = [
        (dict(by_hand(question, each_operation=True)), 3),
        (dict(by_hand(question, each_operation=False)), 3),
        (_carrying_two_figures(question), 2),
        ({}, 2),
    ]
    for worked, digits in by_hands:
        answers = {part.name: _written(part, worked, digits) for part in question.parts}
        for name, verdict in mark_all(question, answers).items():
            if not verdict._done or verdict.follow_through:
                yield f"{name}: hand work to {digits} figures is not marked correct"


def _carrying_two_figures(question: Question) -> dict[_Quantity, Numbers]:
    values: dict[str, float] = {}
    worked = {}
    for item in question.quantities():
        numbers = item.compute(item.work, values)
        if not all(map(math.isfinite, numbers)):  # a student would go back for more figures
            numbers = item.truth
        worked[item] = numbers if item.unit.exact else tuple(significant(x, 2) for x in numbers)
        values |= item.named(worked[item])
    return worked


def _mistakes(question: Question) -> Iterator[str]:
    values = question.true_values()
    for index, part in enumerate(question.parts):
        so_far = replace(question, parts=question.parts[: index + 1])
        tries: list[tuple[str, Any]] = []
        if isinstance(part, Choice):
            tries += part.listed_mistakes()
        for item in quantities_in(part):
            for name, formula in item.known_mistakes():
                numbers = item.compute(formula, values)
                if all(map(math.isfinite, numbers)):
                    tries.append((name, _written(part, {item: numbers}, 6)))
        for name, answer in tries:
            verdict = mark_all(so_far, {part.name: answer})[part.name]
            # Where something else gives the same number, it is enough to mention both.
            mentioned = question.misconceptions[name].title.lower() in verdict.message.lower()
            if verdict.mistake != name and not mentioned:
                yield f"{part.name}: {name} is marked {verdict.status}, as {verdict.mistake}"


def _follow_through(question: Question) -> Iterator[str]:
    """Slip on one number, work on from it, and expect credit; then do so from an absurd one."""
    quantities = question.quantities()
    used = {
        name for q in quantities for f in (q.work, *q.steps.values()) for name in NAME.findall(f)
    }
    for first in quantities:
        if not used & first.named(first.truth).keys() or 0 in first.truth:
            continue
        for factor in (0.93, 1e6):
            values, worked = question.true_values(), {}
            for item in quantities[quantities.index(first) :]:
                slip = tuple(factor * value for value in item.truth)
                worked[item] = slip if item is first else item.compute(item.work, values)
                values |= item.named(worked[item])
            verdicts = mark_all(question, {p.name: _written(p, worked, 9) for p in question.parts})
            for part in question.parts:
                items = quantities_in(part)
                if isinstance(part, Written) or any(item is first for item in items):
                    continue
                if factor > 1 and verdicts[part.name].follow_through:
                    yield f"{part.name}: gets credit for following an absurd {first.name}"
                sound = all(_sound(item, worked.get(item, item.truth)) for item in items)
                if factor < 1 and not sound:
                    break
                if factor < 1 and not verdicts[part.name]:
                    yield f"{part.name}: gets no credit for following a slip in {first.name}"


def _sound(item: _Quantity, numbers: Numbers) -> bool:
    """Whether a student could believe these numbers."""
    most = item.unit.scale if item.unit.kind == "proportion" else math.inf
    least = 0 if item.unit.exact else -most
    return all(least <= value <= most for value in numbers)


def _written(part: Part, numbers: Mapping[_Quantity, Numbers], digits: int = 3) -> Any:
    """The part's answer as typed: from `numbers` or else from the key."""

    def text(item: _Quantity) -> str:
        places = 15 if item.unit.exact else digits
        return " to ".join(f"{value:.{places}g}" for value in numbers.get(item, item.truth))

    if isinstance(part, Table):
        return [[text(entry) for entry in row] for row in part.cells]
    return part.answer if isinstance(part, Choice | Written) else text(part)
