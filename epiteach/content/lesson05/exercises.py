"""Exercises for lesson 05: hazards by period, survival curves, working backwards, competition."""

import numpy as np

import epiteach as et
from epiteach.practice import (
    PERCENT,
    PROPORTION,
    Chart,
    Choice,
    Draw,
    Line,
    Number,
    Question,
    amount,
    per_person_time,
    task,
    template,
)


@template("after-a-transplant", title="The hazard after a transplant", lesson=5)
def after_a_transplant(draw: Draw) -> Question:
    patients = draw.integer(600, 1200, 50)
    early = round(patients * draw.decimal(0.08, 0.13, 0.005))
    late = round(patients * draw.decimal(0.04, 0.07, 0.005))
    first, rest = round(3 * patients - 1.7 * early), round(21 * (patients - early) - 12.3 * late)

    def hazard(name: str, words: str, cases: int, months: int, start: int, span: int) -> Number:
        return Number(
            name,
            f"Estimate the hazard of rejection in {words}.",
            answer=1000 * et.rate(cases=cases, person_time=months, unit="months").value,
            unit=per_person_time(1000, "months"),
            work=f"{cases} / {months} * 1000",
            mistakes={
                "hazard-over-all-time": f"({early} + {late}) / ({first} + {rest}) * 1000",
                "cases-over-people-as-rate": f"{cases} / {start} * 1000",
            },
            routes={
                f"-ln(1 - {cases} / {start}) / {span} * 1000": "Going from the risk to a rate, as "
                "in lesson 01, assumes that the hazard is constant within the period."
            },
            more_mistakes={
                "cases-over-people-as-rate": f"{cases} / {patients} * 1000",
                "time-after-event": f"{cases} / ({start} * {span}) * 1000",
                "time-units-mixed": f"{cases} / {months} * 12 * 1000",
            },
            hints=["A hazard is a rate at one time.", "Use that period's cases and person-time."],
            explain="The rate within a stretch of time is the average hazard in it.",
        )

    return Question(
        f"A registry follows {patients:,} people for two years after a kidney transplant, each "
        "until the first sign of rejection.\n\n"
        "| Months since transplant | First rejections | Person-months at risk |\n|---|---|---|\n"
        f"| 0 to 3 | {early} | {first:,} |\n| 3 to 24 | {late} | {rest:,} |",
        [
            hazard("early", "the first 3 months", early, first, patients, 3),
            hazard("late", "months 3 to 24", late, rest, patients - early, 21),
            Choice(
                "curve",
                "What does the curve of risk since the transplant do after month 3?",
                answer="It goes on rising, though much more slowly than before",
                mistakes={
                    "hazard-as-risk-so-far": [
                        "It drops to a much lower level, and then stays there",
                        "It falls gradually back towards zero",
                    ]
                },
                hints=["Can a first rejection be undone?", "The hazard sets how the curve climbs."],
                explain="Risk so far only ever adds cases. A lower hazard makes it climb gently.",
            ),
        ],
        avoid=[],
    )


@template("two-survival-curves", title="Reading two survival curves", lesson=5)
def two_survival_curves(draw: Draw) -> Question:
    # Each treated curve is the usual one to the power of the HR, to the nearest 10%.
    # The last entry lists the points at which a risk may be asked for.
    hr, usual, treated, points = draw.pick(
        [
            (0.55, [100, 80, 50, 30, 10], [100, 90, 70, 50, 30], [2, 4]),
            (0.3, [100, 70, 50, 30, 10], [100, 90, 80, 70, 50], [2, 3]),
            (0.45, [100, 80, 60, 50, 30, 20], [100, 90, 80, 70, 60, 50], [3, 4]),
            (0.55, [100, 80, 70, 50, 30, 20], [100, 90, 80, 70, 50, 40], [3, 5]),
        ]
    )
    step, at = draw.pick([2, 3, 4, 5, 6, 8]), draw.pick(points)
    times = [step * i for i in range(len(usual))]
    median1, median0 = times[treated.index(50)], times[usual.index(50)]
    risk1, risk0 = (et.risk(cases=100 - arm[at], people=100) for arm in (treated, usual))
    from_hr = f"(1 - {usual[at] / 100} ** {hr}) * 100"
    power_rule = (
        "Raising survival to the power of the hazard ratio, as in lesson 05, assumes proportional "
        "hazards. Reading the curve needs no such assumption."
    )
    arms = [
        Line(times, treated, "New drug", group="exposed"),
        Line(times, usual, "Usual care", group="unexposed"),
    ]
    return Question(
        f"A trial follows {draw.integer(400, 1200, 20):,} people with lung cancer until the tumour "
        "grows again. The curves show the share in whom it has not yet done so. The hazard ratio, "
        f"for the new drug against usual care, is about {hr}.",
        [
            Number(
                "risk",
                f"What is the {times[at]}-month risk of regrowth with the new drug?",
                answer=100 * risk1.value,
                unit=PERCENT,
                work=f"100 - {treated[at]}",
                mistakes={"survival-for-risk": f"{treated[at]}"},
                routes={from_hr: power_rule},
                more_mistakes={"hr-times-risk": f"{hr} * (100 - {usual[at]})"},
                hints=["These curves go down. What do they show?", "Risk is 100% minus survival."],
                explain="A survival curve is a risk curve turned upside down.",
            ),
            Number(
                "risk_ratio",
                f"What is the {times[at]}-month risk ratio, for the new drug against usual care?",
                answer=et.risk_ratio(risk1, risk0).value,
                work=f"risk / (100 - {usual[at]})",
                mistakes={
                    "hr-as-rr": f"{hr}",
                    "non-cases-compared": f"{treated[at]} / {usual[at]}",
                    "groups-swapped": f"(100 - {usual[at]}) / risk",
                },
                routes={f"{from_hr} / (100 - {usual[at]})": power_rule},
                more_mistakes={
                    "or-for-rr": f"(risk / (100 - risk)) / ((100 - {usual[at]}) / {usual[at]})",
                    "non-cases-compared": f"{usual[at]} / {treated[at]}",
                },
                hints=["Find the risk with usual care in the same way.", "Divide risk by risk."],
                explain="Regrowth is common, so the risk ratio is nearer 1 than the hazard ratio.",
            ),
            Number(
                "gain",
                "How much longer is the median time to regrowth with the new drug?",
                answer=median1 - median0,
                unit=amount("months"),
                work=f"{median1} - {median0}",
                mistakes={
                    "hr-as-speed": [f"{median0} / {hr} - {median0}", f"{median0} / {hr}"],
                },
                more_mistakes={"groups-swapped": f"{median0} - {median1}"},
                hints=[
                    "The median is the time at which a curve reaches 50%.",
                    "Go along the 50% line, and read off the time at each curve.",
                ],
                explain="Times are read from the curves. Dividing the usual median by the hazard "
                "ratio would overstate this gain, because the hazards here rise with time.",
            ),
        ],
        chart=Chart(
            f"Percent free of regrowth at months {', '.join(map(str, times))}. "
            + " ".join(f"{arm.label}: {', '.join(map(str, arm.y))}." for arm in arms),
            [*arms, *(Line(times, arm.y, style="dots", group=arm.group) for arm in arms)],
            x_label="Months",
            y_label="Free of regrowth (%)",
            x_ticks=times,
            y_ticks=range(0, 101, 10),
        ),
        avoid=[50, 100, times[at]],
    )


@template("hazard-ratio-backwards", title="From two risks to a hazard ratio", lesson=5)
def hazard_ratio_backwards(draw: Draw) -> Question:
    risk0 = draw.integer(25, 45)
    risk1, checks = risk0 + draw.integer(20, 35), draw.integer(2, 4)
    hazard1, hazard0 = (et.rate_from_risk(risk=r / 100, time=10) for r in (risk1, risk0))
    long_run = et.risk_from_rate(rate=hazard1, time=25) / et.risk_from_rate(rate=hazard0, time=25)
    well1, well0 = (f"{(100 - risk) / 100} ** 2.5" for risk in (risk1, risk0))
    return Question(
        f"In the building trade, the 10-year risk of a first bout of knee pain is {risk1}% among "
        f"tilers and {risk0}% among painters. Both groups have a medical check every {checks} "
        "years. Assume that each group's hazard is constant.",
        [
            Number(
                "hazard_ratio",
                "What is the hazard ratio, for tilers against painters?",
                answer=hazard1 / hazard0,
                work=f"ln(1 - {risk1 / 100}) / ln(1 - {risk0 / 100})",
                mistakes={
                    "hr-as-rr": f"{risk1} / {risk0}",
                    "groups-swapped": f"ln(1 - {risk0 / 100}) / ln(1 - {risk1 / 100})",
                    "non-cases-compared": f"(100 - {risk1}) / (100 - {risk0})",
                },
                more_mistakes={
                    "or-for-hr": f"({risk1} / {100 - risk1}) / ({risk0} / {100 - risk0})",
                    "non-cases-compared": f"(100 - {risk0}) / (100 - {risk1})",
                    "log-of-the-risk": f"ln({risk1 / 100}) / ln({risk0 / 100})",
                    "risk-divided-by-years": f"({risk1} / 10) / ({risk0} / 10)",
                },
                hints=[
                    "A constant hazard is a rate, and you can turn a risk into a rate.",
                    "Find −ln(1 − risk) / time for each group, and divide one by the other.",
                ],
                explain="The 10 years cancel, leaving the ratio of the logs of the two survivals.",
            ),
            Number(
                "long_run",
                "What would the risk ratio be over 25 years, for tilers against painters?",
                answer=long_run,
                steps={
                    "painters_hazard": f"-ln(1 - {risk0 / 100}) / 10",
                    "painters_survival": "exp(-painters_hazard * 25)",
                },
                work="(1 - painters_survival ** hazard_ratio) / (1 - painters_survival)",
                mistakes={"period-ignored": f"{risk1} / {risk0}", "hr-as-rr": "hazard_ratio"},
                routes={f"(1 - {well1}) / (1 - ({well1}) ** (1 / hazard_ratio))": ""},
                more_mistakes={
                    "or-for-rr": f"(1 / {well1} - 1) / (1 / {well0} - 1)",
                    "groups-swapped": f"(1 - {well0}) / (1 - {well1})",
                    "non-cases-compared": [f"{well1} / {well0}", f"{well0} / {well1}"],
                    "rate-times-time": "hazard_ratio",
                    "risks-added": f"({risk1} * 2.5) / ({risk0} * 2.5)",
                },
                hints=[
                    "The hazards stay the same over a longer period. The risks do not.",
                    "Put each hazard into 1 − exp(−hazard × 25), and divide the two risks.",
                ],
                explain="The tilers' risk is nearing its ceiling, and the painters' is catching "
                "up. The risk ratio shrinks, although the hazard ratio has not moved.",
            ),
        ],
        avoid=[25],
    )


@template("fracture-or-death", title="A fracture, unless death comes first", lesson=5)
def fracture_or_death(draw: Draw) -> Question:
    fracture, death = draw.integer(20, 40), draw.integer(100, 180, 5)
    years = draw.pick([6, 8, 10])
    either = et.risk_from_rate(rate=(fracture + death) / 1000, time=years)
    return Question(
        f"Among women over 85, a registry finds {fracture} first hip fractures and {death} deaths "
        "without a fracture per 1,000 person-years. Assume that both hazards are constant. A "
        "health service wants to know how many such women will need hip surgery.",
        [
            Number(
                "either",
                f"What is the {years}-year risk of having either event, a fracture or death?",
                answer=either,
                unit=PROPORTION,
                steps={"hazard": f"({fracture} + {death}) / 1000"},
                work=f"1 - exp(-hazard * {years})",
                mistakes={
                    "rate-times-time": f"hazard * {years}",
                    "survival-for-risk": f"exp(-hazard * {years})",
                },
                more_mistakes={"rate-as-risk": "hazard"},
                hints=[
                    "The hazard of either event is the sum of the two hazards.",
                    "Write that sum per one person-year, and use 1 − exp(−hazard × time).",
                ],
                explain="Both events take a woman out of the group at risk, so their hazards add.",
            ),
            Number(
                "fracture",
                f"What is the {years}-year risk of a hip fracture, allowing for deaths?",
                answer=either * fracture / (fracture + death),
                unit=PROPORTION,
                work=f"either * {fracture} / ({fracture} + {death})",
                mistakes={
                    "competing-as-censored": f"1 - exp(-{fracture / 1000} * {years})",
                    "competing-as-outcome": "either",
                    "share-of-events-as-risk": f"{fracture} / ({fracture} + {death})",
                },
                more_mistakes={"rate-times-time": f"{fracture / 1000} * {years}"},
                hints=[
                    "Of the women who have either event, what share have the fracture?",
                    "That share is the fracture hazard over the sum of the hazards.",
                ],
                explain="This is the share of women who will really break a hip. Treating the "
                "deaths as censored would plan surgery for women who are no longer alive.",
            ),
        ],
        avoid=[],
    )


@task(
    "kaplan-meier-risk",
    inputs=[([(1, 10), (1, 8), (1, 5)],), ([(3, 21), (1, 17)],), ([(2, 50)],), ([(1, 4), (2, 2)],)],
)
def kaplan_meier_risk(steps: list[tuple[int, int]]) -> float:
    events, at_risk = np.transpose(steps)
    return float(1 - np.prod(1 - events / at_risk))
