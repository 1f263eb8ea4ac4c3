"""Problems and the coding task for the exercises of lesson 02."""

import epiteach as et
from epiteach.practice import (
    PERCENT,
    Choice,
    Draw,
    Number,
    Question,
    amount,
    per_person_time,
    person_time,
    task,
    template,
)


@template("yearly-hearing-tests", title="Yearly hearing tests", lesson=2)
def yearly_hearing_tests(draw: Draw) -> Question:
    start = draw.integer(300, 600, 20)
    rows = [(draw.integer(10, 26, 2), draw.integer(40, 70, 2)) for _ in range(3)]
    at_risk = [start - sum(map(sum, rows[:year])) for year in range(4)]
    times = [(at_risk[year] + at_risk[year + 1]) // 2 for year in range(3)]
    cases, (ill, left) = sum(new for new, _ in rows), rows[0]
    later = " + ".join(f"{at_risk[i]} - ({rows[i][0]} + {rows[i][1]}) / 2" for i in (1, 2))
    table = "".join(
        f"| {i + 1} | {at_risk[i]} | {new} | {gone} |\n" for i, (new, gone) in enumerate(rows)
    )
    leavers, whole_years = sum(gone for _, gone in rows), sum(at_risk[:3])
    yearly_rates = " + ".join(f"{new} / {time}" for (new, _), time in zip(rows, times, strict=True))

    def taking_off(per_case: str, per_leaver: str) -> str:
        """All three years, with so much of a year taken off for each case and each leaver."""
        return f"{whole_years} - {cases} * ({per_case}) - {leavers} * ({per_leaver})"

    taken_off = f"({start} - first_year)"
    per_person = f"{taken_off} / ({ill} + {left})"
    return Question(
        f"A shipyard follows {start} workers with normal hearing, who work "
        f"{draw.pick([37, 38, 40])} hours a week. Its records give only yearly totals. Assume that "
        "new cases and departures come, on average, halfway through their year.\n\n"
        "| Year | At risk at its start | New hearing loss | Quit, with normal hearing |\n"
        f"|---|---|---|---|\n{table}",
        [
            Number(
                "first_year",
                "How many person-years at risk are there in year 1?",
                answer=times[0],
                unit=person_time(),
                work=f"{start} - ({ill} + {left}) / 2",
                mistakes={
                    "part-interval-miscounted": [f"{start}", f"{start} - {ill} - {left}"],
                    "time-after-event": f"{start} - {left} / 2",
                    "time-after-loss": f"{start} - {ill} / 2",
                },
                more_mistakes={
                    "case-time-left-out": f"{start} - {ill} - {left} / 2",
                    "censored-people-dropped": f"{start} - {ill} / 2 - {left}",
                },
                hints=[
                    "Most workers give a whole year. Who does not?",
                    "Take off half a year for each new case, and for each worker who quit.",
                ],
                explain="Cases and leavers each give half a year. The hours play no part.",
            ),
            Number(
                "all_years",
                "How many person-years at risk are there in all three years? Do not round.",
                answer=sum(times),
                unit=person_time(),
                work=f"first_year + {later}",
                mistakes={
                    "study-length-as-follow-up": f"{start} * 3",
                    "part-interval-miscounted": [
                        " + ".join(map(str, at_risk[:3])),
                        " + ".join(map(str, at_risk[1:])),
                    ],
                },
                # Every year counted in the way that the answer for the first year implies.
                routes={
                    taking_off(per_person, per_person): "",
                    taking_off(f"({taken_off} - {left} / 2) / {ill}", "0.5"): "",
                    taking_off("0.5", f"({taken_off} - {ill} / 2) / {left}"): "",
                },
                more_mistakes={
                    "time-after-event": taking_off("0", "0.5"),
                    "time-after-loss": taking_off("0.5", "0"),
                    "case-time-left-out": taking_off("1", "0.5"),
                    "censored-people-dropped": taking_off("0.5", "1"),
                },
                hints=["Treat each row as you did the first.", "Then add the three results."],
                explain="Each year starts with fewer at risk, and so gives less time.",
            ),
            Number(
                "rate",
                "What is the rate of hearing loss over the three years?",
                answer=1000 * et.rate(cases=cases, person_time=sum(times)).value,
                unit=per_person_time(1000),
                steps={"cases": " + ".join(str(new) for new, _ in rows)},
                work="cases / all_years * 1000",
                mistakes={
                    "cases-over-people-as-rate": f"cases / {start} * 1000",
                    "study-length-as-follow-up": f"cases / ({start} * 3) * 1000",
                },
                more_mistakes={
                    "leavers-as-cases": f"(cases + {leavers}) / all_years * 1000",
                    "rates-averaged": f"({yearly_rates}) / 3 * 1000",
                },
                hints=["Add up the new cases.", "Divide by (b), and multiply by 1,000."],
                explain="A rate over several years is all the cases over all the person-time.",
            ),
        ],
        avoid=[1000],
    )


@template("clinic-comings-and-goings", title="A clinic with comings and goings", lesson=2)
def clinic_comings_and_goings(draw: Draw) -> Question:
    size, years = draw.integer(800, 2000, 100), draw.pick([5, 6, 8])
    ever = round(size * draw.decimal(2.2, 3.0, 0.1))
    cases = round(size * years * draw.decimal(0.03, 0.05, 0.001))
    rate = et.rate(cases=cases, person_time=size * years).value
    return Question(
        f"Patients join and leave a diabetes clinic all the time. On an average day it has "
        f"{size:,} patients who have never had eye damage. Over {years} years, {ever:,} such "
        f"patients pass through it, and {cases} develop eye damage while they are there.",
        [
            Number(
                "rate",
                "What is the rate of eye damage?",
                answer=1000 * rate,
                unit=per_person_time(1000),
                steps={"years": f"{size} * {years}"},
                work=f"{cases} / years * 1000",
                mistakes={
                    "population-as-person-time": f"{cases} / {size} * 1000",
                    "everyone-ever-seen": f"{cases} / ({ever} * {years}) * 1000",
                    "cases-over-people-as-rate": f"{cases} / {ever} * 1000",
                },
                hints=[
                    "How many people are at risk at any one time?",
                    "Person-time is the average number at risk times the length of the period.",
                ],
                explain="It does not matter who fills the places, only how many are filled.",
            ),
            Number(
                "risk",
                f"If that rate is constant, what is a patient's {years}-year risk of eye damage? "
                "Leave deaths aside.",
                answer=100 * et.risk_from_rate(rate=rate, time=years),
                unit=PERCENT,
                work=f"(1 - exp(-rate / 1000 * {years})) * 100",
                mistakes={
                    "everyone-ever-seen": f"{cases} / {ever} * 100",
                    "rate-times-time": f"rate / 1000 * {years} * 100",
                },
                more_mistakes={
                    "well-share-as-risk": f"exp(-rate / 1000 * {years}) * 100",
                    "rate-as-risk": "rate / 1000 * 100",
                    "rate-multiplier-kept": f"(1 - exp(-rate * {years})) * 100",
                },
                hints=[
                    "Few patients stayed for the whole period, so go through the rate.",
                    "Risk = 1 − exp(−rate × time), with the rate per one person-year.",
                ],
                explain="An open cohort can give a risk by way of its rate, if that is constant.",
            ),
        ],
        avoid=[],
    )


@template("missing-person-time", title="The person-time a report left out", lesson=2)
def missing_person_time(draw: Draw) -> Question:
    people, length = draw.integer(2000, 6000, 100), draw.pick([10, 12, 15])
    rate = draw.decimal(4.2, 9.8, 0.2)
    cases = round(people * length * draw.decimal(0.4, 0.7, 0.01) * rate / 1000)
    years = cases / rate * 1000
    return Question(
        f"A report says: “In our {length}-year study of {people:,} adults with high blood "
        f"pressure there were {cases} first strokes, a rate of {rate:g} per 1,000 person-years.” "
        "It does not say how long people were followed.",
        [
            Number(
                "years",
                "How much person-time must the study have had?",
                answer=years,
                unit=person_time(exact=False),
                work=f"{cases} / ({rate} / 1000)",
                mistakes={
                    "study-length-as-follow-up": f"{people} * {length}",
                    "rate-multiplier-kept": f"{cases} / {rate}",
                },
                hints=[
                    "Rate = cases / person-time, and you know two of the three.",
                    "Divide the cases by the rate per one person-year.",
                ],
                explain="Turned round, the formula says that person-time = cases / rate.",
            ),
            Number(
                "each",
                "For how long was the average person followed while at risk?",
                answer=years / people,
                unit=amount("years"),
                work=f"years / {people}",
                mistakes={"study-length-as-follow-up": f"{length}"},
                hints=["Person-time is a total.", "Share it out among everyone in the study."],
                explain="It is well short of the study's length: many joined late or left early.",
            ),
        ],
        avoid=[],
    )


@template("lost-from-a-trial", title="The people who were lost", lesson=2)
def lost_from_a_trial(draw: Draw) -> Question:
    people = draw.integer(200, 500, 20)
    cases, lost = (round(people * draw.decimal(low, low + 0.1, 0.01)) for low in (0.15, 0.25))
    stayed = people - cases - lost
    to_relapse, to_loss = draw.integer(7, 11), draw.integer(5, 9)
    months = cases * to_relapse + lost * to_loss + stayed * 24
    rate = et.rate(cases=cases, person_time=months, unit="months").value
    return Question(
        f"A trial follows {people} people who have recovered from depression, for up to 24 months. "
        f"It sees {cases} relapse, after {to_relapse} months on average. Another {lost} stop "
        f"coming, after {to_loss} months on average. The other {stayed} stay well to the end.",
        [
            Number(
                "months",
                "How much person-time at risk was observed? Do not round.",
                answer=months,
                unit=person_time("months"),
                work=f"{cases} * {to_relapse} + {lost} * {to_loss} + {stayed} * 24",
                mistakes={
                    "time-after-event": f"({cases} + {stayed}) * 24 + {lost} * {to_loss}",
                    "time-after-loss": f"{cases} * {to_relapse} + ({lost} + {stayed}) * 24",
                    "case-time-left-out": f"{lost} * {to_loss} + {stayed} * 24",
                    "censored-people-dropped": f"{cases} * {to_relapse} + {stayed} * 24",
                    "study-length-as-follow-up": f"{people} * 24",
                },
                hints=[
                    "There are three kinds of people, and all of them give time.",
                    "For each kind, multiply the people by their average months.",
                ],
                explain="Everyone counts until they relapse, are lost or reach the end.",
            ),
            Number(
                "risk",
                "Suppose that the rate of relapse is constant, and the same in those who were "
                "lost. What is the 24-month risk of relapse?",
                answer=100 * et.risk_from_rate(rate=rate, time=24),
                unit=PERCENT,
                steps={"rate": f"{cases} / months"},
                work="(1 - exp(-rate * 24)) * 100",
                mistakes={
                    "censoring-ignored": f"{cases} / {people} * 100",
                    "censored-people-dropped": f"{cases} / ({people} - {lost}) * 100",
                    "rate-times-time": "rate * 24 * 100",
                },
                more_mistakes={
                    "leavers-as-cases": f"({cases} + {lost}) / {people} * 100",
                    "well-share-as-risk": "exp(-rate * 24) * 100",
                    "rate-as-risk": "rate * 100",
                    "time-units-mixed": "(1 - exp(-rate * 2)) * 100",
                },
                hints=[
                    "Some of those who were lost will have relapsed unseen.",
                    "Find the rate per person-month, and put it in 1 − exp(−rate × time).",
                ],
                explain="A constant rate carries over to the time that was not seen. A head count "
                "supposes that nobody relapsed in it.",
            ),
            Choice(
                "why_lost",
                "It turns out that people tended to stop coming just as they began to feel low "
                "again. What does that do to the rate that the trial finds?",
                answer="It is too low, because relapses went unseen",
                mistakes={
                    "loss-assumed-harmless": "Nothing, because person-time allows for loss",
                    "lost-time-raises-rate": "It is too high, because person-time went unseen",
                },
                hints=[
                    "Were those who left like those who stayed?",
                    "What would the trial have seen, had they stayed one more month?",
                ],
                explain="Those who stayed were the healthier ones, so their rate is too low.",
            ),
        ],
        avoid=[],
    )


@task(
    "rate-from-follow-up",
    inputs=[
        ([0, 0, 2], [5, 3, 4], [0, 1, 1]),
        ([0, 1.5, 4, 0], [10, 6, 10, 2.5], [0, 1, 0, 0]),
        ([2001, 2004], [2010, 2005], [1, 1]),
    ],
)
def rate_from_follow_up(start: list[float], end: list[float], event: list[int]) -> float:
    return et.rate(cases=sum(event), person_time=sum(end) - sum(start)).value
