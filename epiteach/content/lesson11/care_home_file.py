"""A cohort's line list with dates, to be turned into person-time and rates."""

from dataclasses import replace
from datetime import date, timedelta

import epiteach as et
from epiteach.content.lesson11 import cohorts, mess
from epiteach.content.lesson11.cohorts import Person, Study
from epiteach.measures.units import DAYS
from epiteach.practice import (
    Draw,
    Number,
    Question,
    Table,
    cell,
    per_person_time,
    person_time,
    template,
)

_YEAR = DAYS["years"]


def _month_first(person: Person) -> Person:
    """As a program set to American dates reads the row. It swaps what can be swapped."""

    def swapped(day: date) -> date:
        return date(day.year, day.day, day.month) if day.day <= 12 else day

    return replace(person, joined=swapped(person.joined), end=swapped(person.end))


def _row(study: Study, exposed: bool, names: tuple[str, str]) -> list[Number]:
    """One group's deaths and person-days. Both are exact, so every misreading shows."""
    people = study.people
    misread = study.misread_rows() | study.misread_clocks()
    misread["dates-read-month-first"] = [[_month_first(p) for p in people]]
    misread["both-end-days-counted"] = [[replace(p, end=p.end + timedelta(1)) for p in people]]
    misread["leavers-as-cases"] = [
        [replace(p, fate="died") if p.fate == "left" else p for p in people]
    ]
    deaths, days = cohorts.totals(people, exposed)
    wrong_deaths, wrong_days = cohorts.wrong_totals(misread, exposed)
    for name, fate in (("case-time-left-out", "died"), ("censored-people-dropped", "left")):
        wrong_days[name] = [cohorts.totals([p for p in people if p.fate != fate], exposed)[1]]
    return [
        cell(deaths, name=names[0], mistakes=mess.slips(deaths, wrong_deaths)),
        cell(days, name=names[1], unit=person_time("days"), mistakes=mess.slips(days, wrong_days)),
    ]


@template("care-home-file", title="Person-time, from the file", lesson=11)
def care_home_file(draw: Draw) -> Question:
    year, ratio = draw.integer(2014, 2020), draw.decimal(1.4, 2.2, 0.1)

    def kind() -> tuple[bool, tuple[bool, ...], float]:
        exposed = mess.happens(draw, 0.42)
        return exposed, (), 0.17 * (ratio if exposed else 1)

    entry = date(year, 1, 1), date(year + 1, 12, 31)
    study = cohorts.draw_study(draw, draw.integer(95, 125), entry, date(year + 2, 12, 31), kind)
    people = study.people
    (a, t1), (c, t0) = cohorts.totals(people, True), cohorts.totals(people, False)
    draw.require(min(a, c) >= 12)
    users, others = (et.rate(cases=x, person_time=t / _YEAR) for x, t in ((a, t1), (c, t0)))
    n1, n0 = (sum(p.exposed == exposed for p in people) for exposed in (True, False))
    known = [p for p in people if p.exposed is not None and p.fate == "stayed"]
    one = draw.pick([p for p in known if abs(_month_first(p).days - p.days) > 1])

    def line(person: Person) -> str:
        return f"{person.id},{person.typed},{person.dates}"

    return Question(
        "A group of care homes follows its new residents, to compare the death rates of those "
        "who were and were not taking a `sedative` when they arrived.\n\n"
        + mess.protocol(*study.rules("sedative")),
        [
            Number(
                "one",
                f"How much time at risk did the resident with ID {one.id} give?",
                answer=one.days,
                unit=person_time("days"),
                work=f"{one.days}",
                mistakes={
                    "dates-read-month-first": f"{_month_first(one).days}",
                    "both-end-days-counted": f"{one.days} + 1",
                    "time-before-entry": f"{(study.closed - entry[0]).days}",
                },
                more_mistakes={"still-followed-dropped": "0"},
                hints=[
                    "Find the row. What does the protocol say about its blanks?",
                    "Take the date of joining, read day first, from the day the study closed.",
                ],
                explain=f"This resident neither died nor left, so the clock runs from "
                f"{one.joined:%d/%m/%Y} (day {one.joined.day} of month {one.joined.month}) to "
                f"{study.closed:%d/%m/%Y}.",
            ),
            Table(
                "table",
                "Add up each group's deaths and time at risk, to the day.",
                rows=["Sedative", "No sedative"],
                columns=["Deaths", "Person-days"],
                cells=[_row(study, True, ("a", "t1")), _row(study, False, ("c", "t0"))],
                hints=[
                    "Take out the repeats. Then give everyone one end date: the death, the "
                    "leaving or the close of the study.",
                    "`et.read_cohort` can do it all. It needs `id`, `missing`, `day_first`, "
                    '`blank_is_no_event` and `end_of_study`, and `unit="days"` gives days.',
                ],
                explain=f"{study.tidying('sedative')} Each of the others gives the days from "
                "joining to their own end date.",
            ),
            Number(
                "rate",
                "What is the death rate in those who took a sedative?",
                answer=100 * users.value,
                unit=per_person_time(100),
                work=f"a / (t1 / {_YEAR}) * 100",
                mistakes={"time-units-mixed": "a / t1 * 100"},
                more_mistakes={
                    "cases-over-people-as-rate": f"a / {n1} * 100",
                    "time-units-mixed": ["a / t1 * 1000", "a / t1 * 10000"],
                },
                hints=["Turn the person-days into person-years.", "Divide, and multiply up."],
                explain="Residents were followed for very different times, so use a rate.",
            ),
            Number(
                "rate_ratio",
                "What is the rate ratio, comparing them with the other residents?",
                answer=et.rate_ratio(users, others).value,
                work="(a / t1) / (c / t0)",
                routes={f"rate / (c / (t0 / {_YEAR}) * 100)": ""},
                mistakes={"groups-swapped": "(c / t0) / (a / t1)"},
                more_mistakes={
                    "rr-for-irr": f"(a / {n1}) / (c / {n0})",
                    "cases-as-measure": "a / c",
                },
                hints=["Find the other group's rate.", "Use one unit of time for both rates."],
                explain="This is a crude ratio. Residents who take a sedative may be frailer "
                "than the others, so it does not show what the drug does.",
            ),
        ],
        data=mess.as_csv(
            draw, "id,sedative,joined,left,died", map(line, people), map(line, study.repeats)
        ),
        avoid=[one.id],
    )
