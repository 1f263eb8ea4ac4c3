"""Problems for lesson 01: who is at risk, risk, rate and prevalence."""

import epiteach as et
from epiteach.practice import (
    COUNT,
    PROPORTION,
    Choice,
    Draw,
    Number,
    Question,
    amount,
    per_person_time,
    template,
)


@template("diabetes-survey", title="Diabetes in a town", lesson=1)
def diabetes_survey(draw: Draw) -> Question:
    examined, years = draw.integer(1200, 3000, 100), draw.pick([4, 5, 6])
    existing = round(examined * draw.decimal(0.10, 0.18, 0.001))
    new = round(examined * draw.decimal(0.04, 0.08, 0.001))
    return Question(
        f"A survey examines {examined:,} adults over 55 and finds that {existing} already have "
        f"diabetes. All are examined again {years} years later. By then another {new} have "
        "developed it, and nobody has recovered.",
        [
            Number(
                "at_risk",
                "How many people were at risk of developing diabetes at the start?",
                answer=examined - existing,
                unit=COUNT,
                work=f"{examined} - {existing}",
                mistakes={
                    "ill-left-in-denominator": f"{examined}",
                    "new-cases-not-at-risk": f"{examined} - {existing} - {new}",
                },
                hints=["Who could not become a new case?", "Leave out those who already had it."],
                explain="Nobody can develop a disease that they already have.",
            ),
            Number(
                "risk",
                f"What was the {years}-year risk of diabetes?",
                answer=et.risk(cases=new, people=examined - existing).value,
                unit=PROPORTION,
                work=f"{new} / at_risk",
                mistakes={
                    "ill-left-in-denominator": f"{new} / {examined}",
                    "existing-cases-counted": [
                        f"({existing} + {new}) / {examined}",
                        f"({existing} + {new}) / at_risk",
                    ],
                    "odds-as-risk": f"{new} / (at_risk - {new})",
                    "risk-made-yearly": f"{new} / at_risk / {years}",
                },
                more_mistakes={
                    "prevalence-as-risk": [
                        f"{existing} / {examined}",
                        f"({existing} + {new}) / {examined}",
                    ],
                    "well-share-as-risk": f"1 - {new} / at_risk",
                },
                hints=["A risk counts new cases only.", f"Divide {new} by your answer to (a)."],
                explain="Risk is new cases over the people at risk at the start.",
            ),
            Number(
                "prevalence",
                "What was the prevalence of diabetes at the second examination?",
                answer=(existing + new) / examined,
                unit=PROPORTION,
                work=f"({existing} + {new}) / {examined}",
                mistakes={"risk-as-prevalence": [f"{new} / at_risk", f"{new} / {examined}"]},
                more_mistakes={
                    "prevalence-at-another-time": f"{existing} / {examined}",
                    "prevalence-over-at-risk": f"({existing} + {new}) / at_risk",
                },
                hints=[
                    "Prevalence is a snapshot: who has diabetes on that day?",
                    "Add the old cases to the new, and divide by everyone examined.",
                ],
                explain="Prevalence counts everyone who has the disease, whenever it began.",
            ),
        ],
        avoid=[],
    )


@template("nursery-colds", title="Colds in a nursery", lesson=1)
def nursery_colds(draw: Draw) -> Question:
    children = draw.integer(60, 120, 5)
    cases = round(children * draw.decimal(0.55, 0.75, 0.01))
    months = round(cases / draw.decimal(0.16, 0.28, 0.01))
    # At a steady rate, this many colds must fit into one winter.
    draw.require(et.risk_from_rate(rate=cases / months, time=5) > cases / children)
    return Question(
        f"Nurses follow {children} children through the winter, each until their first cold. "
        f"They see {cases} first colds in {months} person-months at risk.",
        [
            Number(
                "monthly",
                "What is the rate of first colds?",
                answer=100 * et.rate(cases=cases, person_time=months, unit="months").value,
                unit=per_person_time(100, "months"),
                work=f"{cases} / {months} * 100",
                mistakes={"cases-over-people-as-rate": f"{cases} / {children} * 100"},
                hints=[
                    "A rate divides by time at risk, so one number in the story is not needed.",
                    "Divide the colds by the person-months, and multiply by 100.",
                ],
                explain="A rate is new cases over person-time. The head count is not needed.",
            ),
            Number(
                "yearly",
                "Now give the same rate for a single person-year.",
                answer=et.rate(cases=cases, person_time=months / 12).value,
                unit=per_person_time(1),
                work="monthly / 100 * 12",
                mistakes={"time-units-mixed": ["monthly / 100", "monthly / 100 / 12"]},
                hints=[
                    "First find the rate per one person-month.",
                    "A person-year is 12 times as much time, so it holds 12 times as many colds.",
                ],
                explain="The speed is the same. Only the unit of time has changed.",
            ),
            Choice(
                "meaning",
                "That rate is above 1. What does this tell you?",
                answer="At this pace, a first cold takes less than a year to come, on average",
                mistakes={
                    "rate-capped-at-one": "The sum went wrong, because a rate cannot be above 1",
                    "rate-as-certainty": "At this pace, every child is certain to catch a cold "
                    "within a year",
                },
                hints=[
                    "Was the rate above 1 per person-month?",
                    "Turn the rate upside down. How much time at risk is there for each cold?",
                ],
                explain="A rate is a speed, with no upper limit. At a steady rate the average wait "
                "is 1 / rate, which here is under a year. Some children would still get through a "
                "whole year, since the risk stays below 100%.",
            ),
        ],
        avoid=[12, 100],
    )


@template("care-home-falls", title="Falls in care homes", lesson=1)
def care_home_falls(draw: Draw) -> Question:
    rate, years = draw.integer(120, 260, 5), draw.pick([5, 6, 7, 8])
    residents = draw.integer(300, 900, 50)
    risk = et.risk_from_rate(rate=rate / 1000, time=years)
    return Question(
        f"A registry of care homes reports {rate} first serious falls per 1,000 person-years. "
        f"A chain of homes wants to know what that means for {residents} new residents. Assume "
        "that the rate is constant, and leave deaths and departures aside.",
        [
            Number(
                "risk",
                f"What is the {years}-year risk of a serious fall?",
                answer=risk,
                unit=PROPORTION,
                work=f"1 - exp(-{rate / 1000} * {years})",
                mistakes={
                    "rate-times-time": f"{rate / 1000} * {years}",
                    "well-share-as-risk": f"exp(-{rate / 1000} * {years})",
                    "rate-as-risk": f"{rate / 1000}",
                    "rate-multiplier-kept": f"1 - exp(-{rate} * {years})",
                },
                more_mistakes={
                    "rate-as-risk": f"1 - (1 - {rate / 1000}) ** {years}",
                    "minus-sign-lost-in-conversion": f"1 - exp({rate / 1000} * {years})",
                },
                hints=[
                    "Write the rate per one person-year first.",
                    "Risk = 1 − exp(−rate × time).",
                ],
                explain="Those who have fallen are no longer at risk of a first fall, "
                "and the formula allows for that.",
            ),
            Number(
                "expected",
                "How many of the new residents would you expect to have a serious fall in "
                "that time?",
                answer=residents * risk,
                unit=amount("people"),
                work=f"risk * {residents}",
                mistakes={"rate-times-time": f"{rate / 1000} * {years} * {residents}"},
                more_mistakes={
                    "well-share-as-risk": f"(1 - risk) * {residents}",
                    "rate-as-risk": f"{rate / 1000} * {residents}",
                },
                hints=["A risk is a share of people.", f"Take that share of {residents}."],
                explain="Expected cases are the risk times the people at risk at the start.",
            ),
        ],
        avoid=[],
    )
