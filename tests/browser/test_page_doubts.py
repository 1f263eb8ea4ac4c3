"""The web page's warnings, against the marker's verdicts on the same typed answers."""

import base64
import csv
import re
from dataclasses import asdict
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from epiteach.frontend.sources import module_text
from epiteach.practice import catalogue
from epiteach.practice.marking import mark_all
from epiteach.practice.question import Interval, Number
from tests.browser.lab import find_browser

pytestmark = pytest.mark.slow

REFERENCE = Path(__file__).parents[1] / "reference"
# Right answers in unusual words, which the page must pass whether or not the marker reads them.
UNUSUAL = {
    ("supplement-scores", "exposed_fraction"): [
        *("one third", "About one-third of the high scores", "a third", "33 1/3%", "33⅓%", "⅓"),
        *("1 in 3", "1:3", "٠٫٣٣", "０．３３", "0,33", "0·33", "33 per cent", "(3-2)/3"),
    ],
    ("supplement-scores", "risk_difference"): ["a fifth", "2.0 e-1", "twenty percent", "60 - 40%"],
    ("job-stress", "rate_exposed"): [
        *("one hundred and five", "1.05 e2", "0.0105 year-1", "0.0105 yr^-1", "105 (3 s.f.)"),
        *("250∕23750∗10000", "105 per 10,000 people per year", "1.05% per year", "1.05% a year"),
    ],
    ("job-stress", "rate_ratio"): [
        *("2.87 (2dp)", "1d. 2.87", "1d) 2.87", "2.871 345 029", "2。87", "2.87 to 1", "287%"),
        *("2.87 (95% CI 2.2 to 3.7)", "2.87, which is greater than 1", "2.87 (p<0.05)"),
    ],
    ("wedding-buffet", "risk_ate"): ["100(29/43)"],
    ("recruits-blisters", "interval"): ["1.09--2.60", "1.09,2.60", "[1.09; 2.60)", "1.09 2.60"],
}
# Each of these follows the true value. The page knows them all.
UNITS = [
    *("", "%", " percent", " years", " days", " person-years", " person-months", " py", " people"),
    *(" cases", " per 100 people", " per 10,000 people", " cases per 1000 patients"),
    *(" per 1,000 person-years", "/1000 PY", " per person-year"),
]
SENTENCES = [
    *("{v} {unit}", "The answer is {v} {unit}.", "about {v}", "({v})", "b) {v}", "= {v}", "{v}."),
    *("{v} * 1", "2 x {v} / 2", "{v} (95% CI 0.01 to 99999)", "{v} or {v}", "{v} in 5 years"),
    *("{v} per year", "{v} per 1,000", "{v} times", "{v} +", "({v}", "{v} -", "1 in {inverse}"),
    *("{hundredfold}", "{hundredfold}%", "{comma}", "{rough}", "{rough} {unit}", "{v} to 1"),
]
UNREADABLE = ["lots", "no idea", "?", "(3", "3)", "2.8.7", "30 /", "1.2 to 3.4"]


@pytest.fixture(scope="module")
def doubts(browser_or_skip):
    """The page's warning for each (part, text)."""
    code = base64.b64encode(module_text("doubts.js").encode()).decode()
    script = f"""async entries => {{
        const {{ doubtAboutNumber }} = await import("data:text/javascript;base64,{code}")
        return entries.map(entry => doubtAboutNumber(...entry))
    }}"""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_browser())
        page = browser.new_page()
        yield lambda entries: page.evaluate(
            script, [[text, asdict(p.unit), isinstance(p, Interval)] for p, text in entries]
        )
        browser.close()


def asked(problem, name, seed=None):
    question = catalogue.templates()[problem].variant(seed)
    return question, next(part for part in question.parts if part.name == name)


@pytest.fixture(scope="module")
def parts():
    """From the course's problems, up to three parts of each kind and unit."""
    found = {}
    for template in catalogue.templates().values():
        question = template.variant(None)
        for part in question.parts:
            if isinstance(part, Number | Interval):
                found.setdefault((type(part), part.unit), []).append((question, part))
    return [each for alike in found.values() for each in alike[:3]]


def true_value(part, scale=1, figures=6):
    return " to ".join(f"{float(f'{scale * x:.{figures}g}'):.10g}" for x in part.truth)


def verdict(question, part, text):
    return mark_all(question, {part.name: text})[part.name]


def test_it_never_warns_of_an_answer_that_the_marker_calls_right(doubts, parts):
    entries = []
    for question, part in parts:
        value = true_value(part)
        forms = {"v": value, "unit": part.unit.label, "comma": value.replace(".", ",")}
        forms |= {"hundredfold": true_value(part, 100), "rough": true_value(part, figures=2)}
        forms["inverse"] = f"{part.unit.scale / (part.truth[0] or 1):.4g}"
        texts = [value + unit for unit in UNITS] + [each.format(**forms) for each in SENTENCES]
        entries += [(question, part, text) for text in texts]
    for path in REFERENCE.glob("*.csv"):
        with path.open(encoding="utf-8", newline="") as file:
            for row in csv.DictReader(file):
                if {"problem", "part", "typed"} <= row.keys():
                    seed = int(row["seed"]) if row.get("seed") else None
                    entries.append((*asked(row["problem"], row["part"], seed), row["typed"]))
    right = [
        (part, text)
        for question, part, text in entries
        if isinstance(part, Number | Interval) and verdict(question, part, text).status == "correct"
    ]
    right += [(asked(*place)[1], text) for place, texts in UNUSUAL.items() for text in texts]
    assert len(right) > 1000
    warned = zip(right, doubts(right), strict=True)
    assert [(part.unit, text, doubt) for (part, text), doubt in warned if doubt] == []


def test_it_warns_of_a_unit_of_the_wrong_kind(doubts, parts):
    slips = []
    for question, part in parts:
        for unit in UNITS:
            # Where both name a time, the student may have converted one to the other.
            names_time = part.unit.time and re.search("year|day|month|py|PY", unit)
            is_rate = bool(re.search("per |/", unit))
            may_be_converted = names_time and is_rate == (part.unit.kind == "rate")
            text = true_value(part) + unit
            said = verdict(question, part, text)
            # The page does not know the story's period.
            if said.unit_slip and "period" not in said.message and not may_be_converted:
                slips.append((part, text))
    assert len(slips) > 300
    warned = zip(slips, doubts(slips), strict=True)
    assert [(part.unit, text) for (part, text), doubt in warned if not doubt] == []


def test_it_warns_of_common_slips_of_typing_that_the_marker_refuses(doubts):
    question, ratio = asked("job-stress", "rate_ratio")
    entries = [(question, ratio, text) for text in UNREADABLE]
    entries.append((*asked("recruits-blisters", "interval"), "1.09"))
    entries.append((*asked("supplement-scores", "risk_difference"), "20"))
    assert {verdict(*entry).status for entry in entries} == {"unclear"}
    assert all(doubts([entry[1:] for entry in entries]))
