"""A whole study, from a line list to a report.

Smoking and depression go with the exposure and the outcome in the same way in every file. Only
the story says whether each is a confounder or a mediator.
"""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from math import sqrt

import epiteach as et
from epiteach.content.lesson11 import cohorts, formulas, mess
from epiteach.content.lesson11.cohorts import Person, Study
from epiteach.measures import Estimate
from epiteach.measures.formats import apart, number
from epiteach.measures.units import DAYS
from epiteach.practice import (
    COUNT,
    Choice,
    Draw,
    Interval,
    Number,
    Question,
    Table,
    Written,
    cell,
    person_time,
    template,
)

_YEAR = DAYS["years"]
_Places = tuple[int, ...]  # in a person's traits
_Stratum = tuple[int, float, int, float]  # exposed deaths and person-years, then unexposed
_NAMES = ("smoking", "depression")
_OPTIONS: dict[_Places, str] = {
    (0,): "Smoking, but not depression",
    (1,): "Depression, but not smoking",
    (0, 1): "Both smoking and depression",
}
# For each trait, accounts that make it a confounder, and accounts that make it a mediator.
_CONFOUNDER = (
    (
        "`smoker` is from the notes made on the day of the heart attack. The course's nurses "
        "urge people to give up, and few smokers cared to enrol.",
        "`smoker` was asked at the check-up, about the year up to the heart attack. The course "
        "was held on a site where smoking is banned, which put some people off.",
    ),
    (
        "`depressed` is from a questionnaire filled in on the ward. The course is known to lift "
        "people's mood, but those who felt low seldom signed up.",
        "`depressed` was copied at the check-up from the family doctor's notes for the year up "
        "to the heart attack. Staff were slow to offer the course to patients who seemed low.",
    ),
)
_MEDIATOR = (
    (
        "`smoker` is the patient's habit at the check-up. The two groups smoked alike up to the "
        "heart attack, and the course's nurses urge people to give up.",
        "`smoker` is from a breath test on the day that follow-up began. Smokers enrolled as "
        "readily as anyone, and the course hands out nicotine patches.",
    ),
    (
        "`depressed` is from a questionnaire filled in at the check-up. On the ward the two "
        "groups' moods were alike, and the course is known to lift people's mood.",
        "`depressed` is the doctor's view on the day that follow-up began. Mood played no part "
        "in who enrolled, and the course includes counselling.",
    ),
)


def _strata(people: Sequence[Person], by: _Places) -> list[_Stratum]:
    groups = defaultdict(list)
    for person in people:
        groups[tuple(person.traits[place] for place in by)].append(person)
    sums = [
        (*cohorts.totals(g, True), *cohorts.totals(g, False)) for _, g in sorted(groups.items())
    ]
    return [(a, t1 / _YEAR, c, t0 / _YEAR) for a, t1, c, t0 in sums]


def _pooled(strata: Sequence[_Stratum]) -> Estimate:
    pairs = {
        place: (et.rate(cases=a, person_time=t1), et.rate(cases=c, person_time=t0))
        for place, (a, t1, c, t0) in enumerate(strata)
    }
    return et.stratified(et.rate_ratio, pairs).pooled


def _quick(strata: Sequence[_Stratum]) -> tuple[float, float]:
    """The Mantel-Haenszel ratio and its log's standard error, for the many wrong analyses."""
    held = [(a, t1, c, t0, t1 + t0) for a, t1, c, t0 in strata if t1 + t0]
    top = sum(a * t0 / t for a, _, _, t0, t in held)
    bottom = sum(c * t1 / t for _, t1, c, _, t in held)
    spread = sum((a + c) * t1 * t0 / t**2 for a, t1, c, t0, t in held)
    return top / bottom, sqrt(spread / (top * bottom))


def _steps(strata: Sequence[_Stratum]) -> dict[str, str]:
    """The same sums by hand."""
    rows = [(a, f"{t1:.2f}", c, f"{t0:.2f}", f"{t1 + t0:.2f}") for a, t1, c, t0 in strata]
    return {
        "top": " + ".join(f"{a} * {t0} / {t}" for a, _, _, t0, t in rows),
        "bottom": " + ".join(f"{c} * {t1} / {t}" for _, t1, c, _, t in rows),
        "spread": " + ".join(f"{a + c} * {t1} * {t0} / {t} ** 2" for a, t1, c, t0, t in rows),
    }


def _row(study: Study, exposed: bool, names: tuple[str, str]) -> list[Number]:
    """One group's deaths and person-years. The exact count catches the smaller misreadings."""
    deaths, days = cohorts.totals(study.people, exposed)
    wrong_deaths, wrong_days = cohorts.wrong_totals(
        study.misread_rows() | study.misread_clocks(), exposed
    )
    large = ("still-followed-dropped", "time-after-event", "time-after-loss")
    years = days / _YEAR
    return [
        cell(deaths, name=names[0], mistakes=mess.slips(deaths, wrong_deaths)),
        cell(
            years,
            f"{days} / {_YEAR}",
            name=names[1],
            unit=person_time(exact=False),
            mistakes={name: f"{wrong_days[name][0]} / {_YEAR}" for name in large},
        ),
    ]


def _report(study: Study, by: _Places, adjusted: Estimate) -> Written:
    ((a, t1, c, t0),) = _strata(study.people, ())
    left_out = len(study.unknown)
    limits = f"{apart(adjusted.low, 1, 2)} to {apart(adjusted.high, 1, 2)}"
    reading = (
        "The course was associated with a lower death rate"
        if adjusted.high < 1
        else "The data fit a lower death rate with the course, but also no difference or a "
        "higher one"
    )
    return Written(
        "report",
        "Write the results for a report, in four or five sentences.",
        answer=f"We followed {len(study.people) - left_out} patients, after leaving out "
        f"{left_out} whose attendance was not known. There were {a} deaths in {t1:,.0f} "
        f"person-years among those who took the course, and {c} in {t0:,.0f} among the others "
        f"(crude rate ratio {number((a / t1) / (c / t0), 2)}). Adjusted for "
        f"{' and '.join(_NAMES[place] for place in by)} by the Mantel-Haenszel method, the rate "
        f"ratio was {number(adjusted.value, 2)} (95% CI {limits}). {reading}. Patients were not "
        "allocated at random, and we had no data on age or on the severity of the heart attack, "
        "so some confounding may remain.",
        rubric=[
            "Says how many were analysed and left out, with each group's deaths and person-years",
            "Gives the crude ratio, and the adjusted one with its 95% CI and what was adjusted for",
            "Claims no more than the interval allows, and an association rather than a cause",
            "Names a limitation, such as a confounder that is not in the file",
        ],
        hints=[
            "Go in order: who was studied, the counts, the crude ratio and the adjusted one.",
            "End with what the interval allows you to say, and what could still be wrong.",
        ],
    )


@template("rehab-file", title="A whole study, from file to report", lesson=11, judgement=True)
def rehab_file(draw: Draw) -> Question:
    by = draw.pick(list(_OPTIONS))
    year, direct = draw.integer(2010, 2016), draw.decimal(0.6, 0.9, 0.1)

    def kind() -> tuple[bool, tuple[bool, ...], float]:
        exposed = mess.happens(draw, 0.5)
        traits = tuple(mess.happens(draw, 0.3 if exposed else 0.64) for _ in _NAMES)
        return exposed, traits, 0.05 * 2.2 ** sum(traits) * (direct if exposed else 1)

    entry = date(year, 1, 1), date(year + 2, 12, 31)
    study = cohorts.draw_study(draw, draw.integer(255, 290), entry, date(year + 6, 12, 31), kind)
    people = study.people
    draw.require(all(a and c for a, _, c, _ in _strata(people, (0, 1))))
    # The same demands whichever adjustment is right, so that the file is no clue to it.
    analyses = {places: _quick(_strata(people, places)) for places in ((), *_OPTIONS)}
    none, first, second, both = (ratio for ratio, _ in analyses.values())
    draw.require(1.1 * none < min(first, second) and 1.1 * max(first, second) < both < 1.1)
    draw.require(max(first, second) > 1.06 * min(first, second))

    strata = _strata(people, by)
    adjusted, steps = _pooled(strata), _steps(strata)
    ((a, t1, c, t0),) = _strata(people, ())
    crude = et.rate_ratio(et.rate(cases=a, person_time=t1), et.rate(cases=c, person_time=t0))
    n1, n0 = (sum(p.exposed == exposed for p in people) for exposed in (True, False))
    misread = study.misread_rows() | study.misread_clocks()
    untidy = {
        name: _quick(_strata(ways[0], by))
        for name, ways in misread.items()
        if name != "spellings-missed"
    }
    others = [places for places in _OPTIONS if places != by]
    wrong_set = "second-confounder-left-out" if len(by) == 2 else "mediator-adjusted"
    other_errors = [analyses[places][1] for places in ((), *others)]
    other_errors += [se for _, se in untidy.values()]

    unmeasured = mess.some(draw, [p.id for p in people if p.exposed is not None], 9)
    lines = {
        p.id: ",".join(
            [
                str(p.id),
                p.typed,
                *(mess.spelt(draw, trait) for trait in p.traits),
                "" if p.id in unmeasured else str(draw.integer(150, 192)),
                p.dates,
            ]
        )
        for p in people
    }
    accounts = [draw.pick((_CONFOUNDER if i in by else _MEDIATOR)[i]) for i in (0, 1)]
    rows, repeats, unknown = len(people) + len(study.repeats), len(study.repeats), study.unknown
    roles = " ".join(
        f"{name.capitalize()} came first and affected who took the course, so it is a confounder."
        if place in by
        else f"{name.capitalize()} differs between the groups because of the course, so it is a "
        "mediator: adjusting for it would remove part of the effect."
        for place, name in enumerate(_NAMES)
    )
    return Question(
        "A hospital offers a three-month rehabilitation course (`rehab`) to patients who have had "
        "a heart attack. Every patient joins the study at a check-up six months after the attack, "
        "when the course is over. The hospital asks you for the course's whole effect on the "
        "death rate from then on, by whatever route it acts. Smoking and depression both raise "
        "that rate. Height (`height_cm`) was recorded for another study, and plays no part.\n\n"
        f"- {accounts[0]}\n- {accounts[1]}\n\n"
        + mess.protocol(*study.rules("rehab"), "Nobody is left out for any other blank."),
        [
            Number(
                "people",
                "How many patients go into the analysis?",
                answer=n1 + n0,
                unit=COUNT,
                work=f"{rows} - {repeats} - {len(unknown)}",
                mistakes={
                    "repeated-rows-counted": [f"{rows} - {len(unknown)}", f"{rows}"],
                    "blank-read-as-no": f"{len(people)}",
                    "dropped-for-an-unneeded-gap": f"{n1 + n0} - {len(unmeasured)}",
                },
                more_mistakes={
                    name: [f"{sum(p.exposed is not None for p in way)}" for way in misread[name]]
                    for name in ("spellings-missed", "still-followed-dropped")
                },
                hints=["A row is not always a person.", "Which blanks does the protocol mind?"],
                explain=study.tidying("rehab"),
            ),
            Table(
                "table",
                "Give each group's deaths and person-years.",
                rows=["Course", "No course"],
                columns=["Deaths", "Person-years"],
                cells=[_row(study, True, ("a", "t1")), _row(study, False, ("c", "t0"))],
                hints=[
                    "Each clock stops at death, at leaving or when the study closed.",
                    "See “Clean a messy file” in lesson 11 for what `et.read_cohort` must be told.",
                ],
                explain="Add up each group's days from joining to the end date, and make years.",
            ),
            Number(
                "crude",
                "What is the crude rate ratio, comparing those who took the course with the rest?",
                answer=crude.value,
                work="(a / t1) / (c / t0)",
                mistakes={"groups-swapped": "(c / t0) / (a / t1)"},
                more_mistakes={
                    "rr-for-irr": f"(a / {n1}) / (c / {n0})",
                    "cases-as-measure": "a / c",
                    "adjusted-for-crude": [f"{analyses[places][0]:.5f}" for places in _OPTIONS],
                },
                hints=["Find each group's rate from your table.", "Put the course on top."],
                explain="Follow-up differs from patient to patient, so compare rates.",
            ),
            Choice(
                "adjust",
                "To answer the hospital's question, what should you adjust for?",
                answer=_OPTIONS[by],
                mistakes={wrong_set: [_OPTIONS[places] for places in others]},
                hints=[
                    "The file cannot tell you. Read how each column came to be.",
                    "For each one: did it affect who took the course, or did the course affect it?",
                ],
                explain=roles,
            ),
            Number(
                "adjusted",
                "What is the Mantel-Haenszel rate ratio, with that adjustment?",
                answer=adjusted.value,
                steps={name: steps[name] for name in ("top", "bottom")},
                work="top / bottom",
                mistakes={
                    "crude-for-adjusted": f"{none:.5f}",
                    wrong_set: [f"{analyses[places][0]:.5f}" for places in others],
                },
                more_mistakes={
                    "groups-swapped": "bottom / top",
                    **{name: f"{ratio:.5f}" for name, (ratio, _) in untidy.items()},
                },
                after_choice={_OPTIONS[places]: f"{analyses[places][0]:.5f}" for places in others},
                hints=[
                    "A cohort's `.strata` takes one column's name, or a list of names.",
                    "Pass the strata to `et.stratified`, and read the pooled row.",
                ],
                explain="In each stratum, multiply each group's deaths by the other group's share "
                "of the person-years. The result is higher than the crude ratio, since the course "
                "drew patients whose outlook was better already.",
            ),
            Interval(
                "interval",
                "What is its 95% CI, as `et.stratified` gives it?",
                answer=(adjusted.low, adjusted.high),
                steps=steps | {"se": "sqrt(spread / (top * bottom))"},
                work=formulas.interval("adjusted"),
                mistakes={"not-exponentiated": "ln(adjusted) ± 1.96 * se"},
                # A slip in the strata changes the standard error too, and must not cost twice.
                routes={
                    formulas.interval("adjusted", f"{se:.5f}"): "The width is that of another "
                    "analysis of this file, so check your strata."
                    for se in other_errors
                },
                more_mistakes={
                    "crude-for-adjusted": f"{crude.low:.5f} to {crude.high:.5f}",
                    "symmetric-limits": "adjusted ± 1.96 * se",
                    "groups-swapped": formulas.interval("1 / adjusted"),
                },
                hints=[
                    "It is printed beside the pooled ratio.",
                    "By hand, the variance of the log is the sum of (a + c) × T1 × T0 / T² over "
                    "the strata, divided by the product of the ratio's top and bottom.",
                ],
                explain="This is the log method, with a standard error that allows for the strata.",
            ),
            _report(study, by, adjusted),
        ],
        data=mess.as_csv(
            draw,
            "id,rehab,smoker,depressed,height_cm,joined,left,died",
            lines.values(),
            (lines[person.id] for person in study.repeats),
        ),
        avoid=[11, 95],
    )
