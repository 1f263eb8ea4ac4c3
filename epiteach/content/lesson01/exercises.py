"""Problems and the coding task for the exercises of lesson 01."""

from dataclasses import replace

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
    Table,
    cell,
    per_people,
    per_person_time,
    task,
    template,
)


@template("wedding-buffet", title="A wedding buffet", lesson=1)
def wedding_buffet(draw: Draw) -> Question:
    guests = draw.integer(140, 220, 5)
    ate = draw.integer(30, 48)
    ill_ate, ill_not = round(ate * draw.decimal(0.6, 0.8, 0.02)), draw.integer(4, 12)
    ill = ill_ate + ill_not
    well_eaters = replace(
        cell(ate - ill_ate, f"{ate} - {ill_ate}", name="well_eaters"),
        routes={f"{ate} - ill_eaters": ""},
        more_mistakes={"total-in-a-cell": f"{ate}"},
    )
    ill_others = replace(
        cell(ill_not, f"{ill} - {ill_ate}", name="ill_others"),
        routes={f"{ill} - ill_eaters": ""},
        more_mistakes={"total-in-a-cell": f"{ill}"},
    )
    well_others = replace(
        cell(guests - ate - ill_not, f"{guests} - {ate} - ill_others", name="well_others"),
        routes={f"{guests} - ill_eaters - well_eaters - ill_others": ""},
        more_mistakes={"total-in-a-cell": [f"{guests} - {ate}", f"{guests} - {ill}"]},
    )
    return Question(
        f"Within two days of a wedding, {ill} of the {guests} guests fall ill with vomiting. "
        f"All were well beforehand. Oysters were eaten by {ate} guests, and {ill_ate} of those "
        f"fall ill. The buffet was open for {draw.pick([2, 3, 4])} hours.",
        [
            Table(
                "table",
                "Sort the guests into this table.",
                rows=["Ate oysters", "Did not"],
                columns=["Ill", "Well"],
                cells=[
                    [cell(ill_ate, name="ill_eaters"), well_eaters],
                    [ill_others, well_others],
                ],
                hints=[
                    f"The top row adds up to {ate}, and the Ill column to {ill}.",
                    f"The four cells add up to {guests}.",
                ],
                explain="Every guest goes in exactly one cell. The buffet's hours play no part.",
            ),
            Number(
                "risk_ate",
                "What was the risk of illness among those who ate oysters?",
                answer=100 * et.risk(cases=ill_ate, people=ate).value,
                unit=PERCENT,
                work=f"{ill_ate} / {ate} * 100",
                mistakes={
                    "share-of-cases-as-risk": f"{ill_ate} / {ill} * 100",
                    "whole-cohort-as-denominator": f"{ill_ate} / {guests} * 100",
                    "odds-as-risk": f"{ill_ate} / ({ate} - {ill_ate}) * 100",
                },
                routes={
                    "ill_eaters / (ill_eaters + well_eaters) * 100": "",
                    f"ill_eaters / {ate} * 100": "",
                },
                more_mistakes={"well-share-as-risk": f"(1 - {ill_ate} / {ate}) * 100"},
                hints=["Use the top row alone.", "Divide the ill in that row by the row's total."],
                explain="The denominator is everyone who ate oysters, ill or well.",
            ),
            Number(
                "risk_others",
                "What was the risk of illness among those who did not eat oysters?",
                answer=100 * et.risk(cases=ill_not, people=guests - ate).value,
                unit=PERCENT,
                work="ill_others / (ill_others + well_others) * 100",
                mistakes={
                    "share-of-cases-as-risk": f"ill_others / {ill} * 100",
                    "whole-cohort-as-denominator": f"ill_others / {guests} * 100",
                    "odds-as-risk": "ill_others / well_others * 100",
                },
                routes={f"ill_others / ({guests} - {ate}) * 100": ""},
                more_mistakes={
                    "well-share-as-risk": "well_others / (ill_others + well_others) * 100"
                },
                hints=["Use the bottom row alone.", "Divide its ill guests by the row's total."],
                explain="The gap between the two risks is what points to the oysters.",
            ),
        ],
        avoid=[],
    )


@template("relapse-backwards", title="From a five-year risk to one year", lesson=1)
def relapse_backwards(draw: Draw) -> Question:
    patients = draw.integer(300, 800, 20)
    relapses = round(patients * draw.decimal(0.55, 0.8, 0.01))
    rate = et.rate_from_risk(risk=relapses / patients, time=5)
    share = f"{relapses} / {patients}"
    return Question(
        f"A clinic follows {patients} patients whose bowel disease is in remission. Within 5 "
        f"years, {relapses} of them relapse. Nobody is lost, and the rate of relapse is constant.",
        [
            Number(
                "rate",
                "What rate of relapse gives this five-year risk?",
                answer=100 * rate,
                unit=per_person_time(100),
                steps={"risk": share},
                work="-ln(1 - risk) / 5 * 100",
                mistakes={
                    "risk-divided-by-years": "risk / 5 * 100",
                    "cases-over-people-as-rate": "risk * 100",
                    "log-key-for-ln": "-ln(1 - risk) / ln(10) / 5 * 100",
                },
                more_mistakes={
                    "time-after-event": "risk / 5 * 100",
                    "minus-sign-lost-in-conversion": "ln(1 - risk) / 5 * 100",
                    "log-of-the-risk": "-ln(risk) / 5 * 100",
                    "cases-spread-evenly": "risk / (5 * (1 - risk / 2)) * 100",
                },
                hints=[
                    "Find the risk, then run risk = 1 − exp(−rate × time) backwards.",
                    "Rate = −ln(1 − risk) / time. Then multiply by 100.",
                ],
                explain="ln undoes exp, so it takes us from the share still well to the rate.",
            ),
            Number(
                "first_year",
                "A patient asks about the coming year. What is the one-year risk of relapse?",
                answer=et.risk_from_rate(rate=rate, time=1),
                unit=PROPORTION,
                work="1 - exp(-rate / 100 * 1)",
                mistakes={
                    "risk-divided-by-years": f"{share} / 5",
                    "rate-as-risk": "rate / 100",
                    "period-ignored": share,
                },
                more_mistakes={
                    "well-share-as-risk": "exp(-rate / 100)",
                    "rate-times-time": "rate / 100 * 1",
                },
                hints=[
                    "The rate is the bridge between periods.",
                    "Put your rate, per one person-year, into 1 − exp(−rate × time).",
                ],
                explain="This is more than a fifth of the five-year risk. The first year has the "
                "most people at risk, and so the most relapses.",
            ),
        ],
        avoid=[100],
    )


@template("reading-a-risk-curve", title="Reading a risk curve", lesson=1)
def reading_a_risk_curve(draw: Draw) -> Question:
    early = draw.integer(10, 45, 5)
    middle = early + draw.integer(10, min(early + 10, 35), 5)
    draw.require(middle <= 70)
    late, step = middle + 10, draw.pick([2, 3, 4])
    grid = range(0, late + 1, 5)
    times = [0, step, 2 * step, 3 * step]
    return Question(
        f"Eye doctors follow {draw.integer(400, 1200, 50):,} people with a cataract in one eye. "
        "The curve shows their risk of a cataract in the other. Nobody is lost. Each point lies "
        "on a grid line.",
        [
            Number(
                "by_then",
                f"What is the {times[2]}-year risk?",
                answer=middle,
                unit=PERCENT,
                work=f"{middle}",
                mistakes={"well-share-as-risk": f"100 - {middle}", "period-ignored": f"{late}"},
                more_mistakes={"period-ignored": f"{early}"},
                hints=["Find that year on the bottom axis.", "Go up to the curve, then left."],
                explain="The curve's height at any time is the risk from the start to that time.",
            ),
            Number(
                "from_then",
                f"Take those whose second eye is still clear at year {step}. "
                f"What is their risk over the next {step} years?",
                answer=100 * et.risk(cases=middle - early, people=100 - early).value,
                unit=PERCENT,
                work=f"(by_then - {early}) / (100 - {early}) * 100",
                mistakes={
                    "ill-left-in-denominator": f"by_then - {early}",
                    "existing-cases-counted": "by_then",
                },
                more_mistakes={
                    "existing-cases-counted": f"by_then / (100 - {early}) * 100",
                    "well-share-as-risk": f"(100 - by_then) / (100 - {early}) * 100",
                    "odds-as-risk": f"(by_then - {early}) / (100 - by_then) * 100",
                },
                hints=[
                    f"Picture 100 people. How many are still at risk at year {step}?",
                    "Divide the new cases between the two times by the number still at risk.",
                ],
                explain="A new period has a new start, so the denominator is those at risk then.",
            ),
        ],
        chart=Chart(
            f"Risk rises from 0 to {early}% at year {times[1]}, {middle}% at year {times[2]} "
            f"and {late}% at year {times[3]}.",
            [Line(times, [0, early, middle, late], style=style) for style in ("line", "dots")],
            x_label="Years of follow-up",
            y_label="Risk so far (%)",
            x_ticks=times,
            y_ticks=grid,
            y_names=["" if tick % 10 else str(tick) for tick in grid],
        ),
        avoid=[100],
    )


@template("better-treatment", title="A headline about prevalence", lesson=1)
def better_treatment(draw: Draw) -> Question:
    adults, new = draw.integer(200_000, 400_000, 10_000), draw.integer(30, 70)
    before, after = new * draw.integer(3, 5), new * draw.integer(8, 12)
    return Question(
        f"A region has a steady {adults:,} adults. Every year for decades, about {new} of them "
        f"have developed a certain blood cancer, for which there is no cure. Twenty years ago, "
        f"{before} were living with it. Today {after} are. Patients seldom move in or out.",
        [
            Number(
                "prevalence",
                "What is the prevalence today?",
                answer=100_000 * after / adults,
                unit=per_people(100_000),
                work=f"{after} / {adults} * 100000",
                mistakes={"risk-as-prevalence": f"{new} / {adults} * 100000"},
                more_mistakes={"prevalence-at-another-time": f"{before} / {adults} * 100000"},
                hints=["Count who has the disease now.", "Divide by all adults, then multiply up."],
                explain="Prevalence is existing cases over everyone, at one moment.",
            ),
            Choice(
                "headline",
                "A newspaper reports the rise. Which headline do these numbers support?",
                answer="Patients are now living longer with the cancer",
                mistakes={
                    "prevalence-as-risk": "The risk of getting the cancer has gone up",
                    "shorter-illness-as-more-prevalence": "Patients are now dying sooner after "
                    "their diagnosis",
                },
                hints=[
                    "Has the yearly number of new cases changed?",
                    "What else fills a bath, apart from opening the tap further?",
                ],
                explain="New cases have not changed. Each lasts longer, so more exist at a time.",
            ),
        ],
        avoid=[],
    )


@task("risk-from-rate", inputs=[(0.1, 5), (0.002, 10), (1.5, 2), (0.3, 0)])
def risk_from_rate(rate: float, years: float) -> float:
    return et.risk_from_rate(rate=rate, time=years)
