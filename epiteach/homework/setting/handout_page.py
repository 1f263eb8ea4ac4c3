"""The hand-out as one web page, which needs no Python and no network, and holds no answer."""

from dataclasses import asdict
from functools import cache
from typing import Any

from epiteach.homework import records
from epiteach.homework.html import fill_page
from epiteach.homework.setting.key import Key, SetProblem
from epiteach.practice import pages
from epiteach.practice.marking import RULE
from epiteach.practice.question import Interval, Question, quantities_in


def handout_page(key: Key) -> str:
    homework = {
        "version": records.HANDED_IN_VERSION,
        "assignment": key.id,
        "name": key.name,
        "title": key.title,
        "longestAnswer": records.MAX_ANSWER,
        "folds": _folds(),
        "problems": [
            {
                "heading": f"Problem {each.number}. {each.title} "
                f"({records.points_phrase(sum(each.points))})",
                "variants": [_variant(each, question) for question in each.variants],
            }
            for each in key.problems
        ],
    }
    return fill_page("handout.html", key=key, homework=homework, rule=RULE)


def _variant(problem: SetProblem, question: Question) -> dict[str, Any]:
    parts = []
    for label, points, part in zip(problem.labels, problem.points, question.parts, strict=True):
        shown = pages.described(part, f"{label}.")
        shown["prompt"] += f" <small>({records.points_phrase(points)})</small>"
        units = [asdict(each.unit) for each in quantities_in(part)]
        parts.append(shown | {"name": label, "units": units, "limits": isinstance(part, Interval)})
    return {"story": pages.story_html(question), "parts": parts}


@cache
def _folds() -> dict[str, str]:
    """Where Python's casefold, which picks a student's numbers, is not JavaScript's lower case."""
    signs = map(chr, range(0x20000))
    return {sign: sign.casefold() for sign in signs if sign.casefold() != sign.lower()}
