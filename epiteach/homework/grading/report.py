"""The class report: what needs a look, the scores, the hardest parts and what to teach again."""

import math
import statistics
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from markupsafe import Markup

from epiteach.discovery import lesson_titles
from epiteach.homework.grading.marks import Result
from epiteach.homework.grading.outcome import Graded
from epiteach.homework.html import fill_page
from epiteach.homework.setting.key import Key


@dataclass(frozen=True)
class _PartRow:
    label: str
    problem: str
    prompt: str
    statuses: Counter[str]

    @property
    def percent_right(self) -> float:
        right = self.statuses["correct"] + self.statuses["follow-through"]
        return 100 * right / self.statuses.total()


def report_page(key: Key, graded: Graded, pages: Sequence[str]) -> str:
    marked = [result for result in graded.results if result.marks]
    totals = [result.total for result in graded.results]
    parts = _parts(key, marked) if marked else []
    students: dict[str, set[int]] = defaultdict(set)
    places: dict[str, set[str]] = defaultdict(set)
    for number, result in enumerate(marked):
        for label, mark in result.marks.items():
            if mark.verdict.mistake:
                students[mark.verdict.mistake].add(number)
                places[mark.verdict.mistake].add(label)
    mistakes = [
        (key.misconceptions[name], len(who), [part for part in key.points if part in places[name]])
        for name, who in sorted(students.items(), key=lambda item: (-len(item[1]), item[0]))
    ]
    return fill_page(
        "report.html",
        key=key,
        graded=graded,
        students=zip(graded.results, pages, strict=True),
        median=statistics.median(totals) if totals else None,
        mean=statistics.fmean(totals) if totals else None,
        parts=parts,
        mistakes=mistakes,
        lessons=lesson_titles(),
        bar=_bar,
        scores=_score_bands(totals, key.total),
    )


def _parts(key: Key, results: Sequence[Result]) -> list[_PartRow]:
    """Hardest first."""
    rows = [
        _PartRow(
            label,
            problem.title,
            part.prompt,
            Counter(result.marks[label].status for result in results),
        )
        for problem in key.problems
        for label, part in zip(problem.labels, problem.variants[0].parts, strict=True)
        if label not in key.written
    ]
    return sorted(rows, key=lambda row: row.percent_right)


def _score_bands(totals: Sequence[float], most: float) -> list[tuple[float, float, int]]:
    """From the top: each band's lowest points, the points that it stays under, and its students.

    Full marks have a band of their own.
    """
    step = math.ceil(most / 10) if most >= 5 else most / 5
    starts = [number * step for number in range(math.ceil(round(most / step, 6)))]
    # As on the page, points are rounded to two decimals.
    edges = [round(points, 2) for points in (*starts, most)]
    counts = Counter(bisect_right(edges, round(total, 2)) - 1 for total in totals)
    bands = zip(edges, [*edges[1:], edges[-1]], strict=True)
    return [(low, high, counts[number]) for number, (low, high) in enumerate(bands)][::-1]


def _bar(value: float, largest: float, label: str) -> Markup:
    """One bar of a chart. As HTML, it fits any screen and its label can be read out."""
    width = f"calc((100% - var(--label)) * {value / largest:.3f})"
    return Markup('<div class="bar"><span style="width:{}"></span>{}</div>').format(width, label)
