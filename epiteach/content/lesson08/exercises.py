"""Exercises for lesson 08: standardisation and effect modification."""

from collections.abc import Sequence
from math import exp, log

import epiteach as et
from epiteach.practice import (
    Chart,
    Choice,
    Draw,
    Line,
    Number,
    Question,
    amount,
    per_people,
    per_person_time,
    task,
    template,
)


@template("hip-fracture-regions", title="Two regions, two mixes of ages", lesson=8)
def hip_fracture_regions(draw: Draw) -> Question:
    coast_rates = draw.integer(8, 14, 2), draw.integer(80, 120, 4)  # per 10,000 person-years
    ratio, older = draw.pick([1.4, 1.5, 1.6]), draw.pick([0.2, 0.25, 0.3])
    coast_years = draw.integer(80_000, 120_000, 20_000), draw.integer(80_000, 120_000, 20_000)
    # These steps give whole numbers of cases, so that the ratio is exact at both ages.
    inland_years = draw.integer(250_000, 400_000, 50_000), draw.integer(25_000, 50_000, 25_000)
    coast, inland = (
        [
            et.rate(cases=round(rate * times * time / 10_000), person_time=time)
            for rate, time in zip(coast_rates, years, strict=True)
        ]
        for years, times in ((coast_years, 1), (inland_years, ratio))
    )
    weights, coefficient = [round(1 - older, 2), older], round(log(ratio), 3)
    on_coast, in_land = (
        sum(r.cases for r in rates) / sum(r.person_time for r in rates) for rates in (coast, inland)
    )
    draw.require(on_coast > 1.1 * in_land and coast_years[0] != coast_years[1])

    def standardised(region: str) -> Number:
        rates = coast if region == "coast" else inland
        young, old = (f"{rate.cases} / {rate.person_time:.0f}" for rate in rates)
        cases, years = sum(r.cases for r in rates), sum(r.person_time for r in rates)
        return Number(
            region,
            f"What is the age-standardised rate {'on the coast' if rates is coast else 'inland'}?",
            answer=10_000 * et.standardized_rate(rates, weights).value,
            unit=per_person_time(10_000),
            steps={"younger": f"{young} * 10000", "older": f"{old} * 10000"},
            work=f"{weights[0]} * younger + {weights[1]} * older",
            mistakes={
                "crude-for-standardised": f"{cases} / {years:.0f} * 10000",
                "strata-as-equals": "(younger + older) / 2",
            },
            routes={} if rates is coast else {f"coast * {ratio}": ""},
            hints=[
                "Find this region's rate in each age group.",
                "Multiply each rate by that age group's share of the standard, and add.",
            ],
            explain="This is the rate that the region would have with the standard mix of ages.",
        )

    table = "\n".join(
        f"| {age} | {one.cases:,} / {one.person_time:,.0f} "
        f"| {other.cases:,} / {other.person_time:,.0f} |"
        for age, one, other in zip(("Age 50 to 74", "75 and over"), coast, inland, strict=True)
    )
    return Question(
        "A registry counts hip fractures in two regions. The crude rate is higher on the coast, "
        f"where many people retire. In the standard population, {weights[0]:.0%} are in the "
        f"younger age group and {older:.0%} in the older.\n\n"
        f"| Fractures / person-years | Coast | Inland |\n|---|---|---|\n{table}",
        [
            standardised("coast"),
            standardised("inland"),
            Number(
                "model",
                "A Poisson regression with terms for age and region gives a coefficient of "
                f"{coefficient} for inland against coast. What is the adjusted rate ratio?",
                answer=exp(coefficient),
                work=f"exp({coefficient})",
                mistakes={
                    "coefficient-as-ratio": [f"{coefficient}", f"1 + {coefficient}"],
                    "groups-swapped": f"exp(-{coefficient})",
                },
                routes={"inland / coast": ""},
                more_mistakes={
                    "crude-for-adjusted": [
                        f"{in_land / on_coast:.5f}",
                        f"{on_coast / in_land:.5f}",
                    ],
                    "cases-as-measure": " / ".join(
                        str(a.cases + b.cases) for a, b in (inland, coast)
                    ),
                    "base-10-logs": f"10 ** {coefficient}",
                },
                hints=["The model works with ln(rate).", "Undo the logarithm."],
                explain="The two standardised rates have this ratio too, because here it is the "
                "same at both ages. Age for age, the inland rate is the higher one.",
            ),
        ],
        avoid=[coefficient],
    )


@template("foundry-deaths", title="Deaths in a foundry", lesson=8)
def foundry_deaths(draw: Draw) -> Question:
    years = [
        draw.integer(14_000, 22_000, 1000),
        draw.integer(8000, 12_000, 1000),
        draw.integer(2000, 4000, 500),
    ]
    rates = [draw.integer(1, 2), draw.integer(6, 9), draw.integer(22, 30)]
    overall = round(0.4 * rates[0] + 0.3 * rates[1] + 0.3 * rates[2])
    expected = sum(rate * time for rate, time in zip(rates, years, strict=True)) / 10_000
    observed = round(expected * draw.decimal(1.6, 2.2, 0.05))
    table = "\n".join(
        f"| {age} | {time:,} | {rate} |"
        for age, time, rate in zip(("35-49", "50-64", "65-79"), years, rates, strict=True)
    )
    terms = " + ".join(f"{rate} * {time}" for rate, time in zip(rates, years, strict=True))
    return Question(
        f"Among men who have worked in a foundry, {observed} die of lung cancer. The national "
        f"rate for all men aged 35 to 79 is {overall} per 10,000 person-years.\n\n"
        "| Age | Workers' person-years | National rate per 10,000 person-years |\n"
        f"|---|---|---|\n{table}",
        [
            Number(
                "expected",
                "How many deaths would you expect at the national rates, allowing for age?",
                answer=expected,
                unit=amount("deaths"),
                work=f"({terms}) / 10000",
                mistakes={"expected-from-crude-rate": f"{overall} * {sum(years)} / 10000"},
                more_mistakes={"strata-as-equals": f"{sum(rates)} / 3 * {sum(years)} / 10000"},
                hints=[
                    "Work one age group at a time. One rate in the story is not needed.",
                    "Multiply each row's person-years by its rate, divide by 10,000, and add.",
                ],
                explain="The workers are younger than the nation's men, so the overall national "
                "rate would expect too many deaths. An expected count need not be whole.",
            ),
            Number(
                "smr",
                "What is the standardised mortality ratio (SMR), with 1 meaning as expected?",
                answer=et.smr(observed=observed, expected=expected).value,
                work=f"{observed} / expected",
                mistakes={
                    "smr-upside-down": f"expected / {observed}",
                    "difference-for-ratio": f"{observed} - expected",
                },
                more_mistakes={
                    "expected-from-crude-rate": f"{observed} / ({overall} * {sum(years)} / 10000)"
                },
                hints=["Compare what happened with what was expected.", "Observed goes on top."],
                explain="The SMR compares the workers with the nation at the workers' own ages.",
            ),
            Choice(
                "meaning",
                "Nothing is known about the men's smoking. What does the SMR show?",
                answer="An excess that age does not explain, though smoking might",
                mistakes={
                    "adjusted-as-causal": "An excess caused by the foundry, as age is allowed for",
                    "person-time-as-adjustment": "An excess free of confounding, as it is based "
                    "on person-years",
                },
                hints=["What was standardised for?", "What else causes lung cancer?"],
                explain="Standardising allows for these age groups and for nothing else.",
            ),
        ],
        avoid=[],
    )


@template("who-gains-most", title="One drug, two kinds of patient", lesson=8)
def who_gains_most(draw: Draw) -> Question:
    # Every risk is an even percentage, so that it lies on a gridline of the chart.
    low, high, on_drug = draw.pick(
        [
            (mild, severe, treated)
            for mild in range(6, 21, 2)
            for severe in range(max(2 * mild, 16), 41, 2)
            for treated in range(2, mild, 2)
            if 0.4 <= treated / mild <= 0.85 and treated * severe % (2 * mild) == 0
        ]
    )
    placebo, drug = [low, high], [on_drug, on_drug * high // low]
    treated, untreated = et.risk(cases=drug[1], people=100), et.risk(cases=high, people=100)
    from_ratio = f"(1 - ratio) * {high} * 10 - mild"
    return Question(
        f"A trial randomises {draw.integer(2000, 6000, 100):,} people with kidney disease to a "
        "drug or a placebo. In each arm, half have mild disease and half severe. The chart shows "
        "the five-year risk of kidney failure. Every mark lies on a gridline.",
        [
            Number(
                "ratio",
                "What is the risk ratio, drug against placebo, in severe disease?",
                answer=et.risk_ratio(treated, untreated).value,
                work=f"{drug[1]} / {high}",
                mistakes={"groups-swapped": f"{high} / {drug[1]}"},
                more_mistakes={
                    "or-for-rr": f"({drug[1]} / {100 - drug[1]}) / ({high} / {100 - high})",
                    "non-cases-compared": [
                        f"{100 - drug[1]} / {100 - high}",
                        f"{100 - high} / {100 - drug[1]}",
                    ],
                    "efficacy-as-ratio": f"1 - {drug[1]} / {high}",
                },
                hints=["Read the two marks in the Severe row.", "Put the drug's risk on top."],
                explain="The Mild row gives the same ratio, from lower risks.",
            ),
            Number(
                "gap",
                "For every 1,000 patients treated, how many more cases does the drug prevent in "
                "severe disease than in mild?",
                answer=-1000 * et.risk_difference(treated, untreated).value - 10 * (low - drug[0]),
                unit=per_people(1000),
                steps={"severe": f"({high} - {drug[1]}) * 10", "mild": f"({low} - {drug[0]}) * 10"},
                work="severe - mild",
                mistakes={"modification-without-scale": "0", "one-stratum-only": "severe"},
                routes={f"(1 - ratio) * {10 * (high - low)}": "", from_ratio: ""},
                more_mistakes={
                    "one-stratum-only": "mild",
                    "groups-swapped": "mild - severe",
                    "ratio-for-difference": "severe / mild",
                },
                hints=[
                    "Find the risk difference in each row, per 1,000 people.",
                    "Take the cases prevented in mild disease from those prevented in severe.",
                ],
                explain="The same ratio prevents more cases where the baseline risk is higher.",
            ),
            Choice(
                "role",
                "What part does severity play in this trial?",
                answer="It modifies the risk difference, but not the risk ratio",
                mistakes={
                    "modification-as-confounding": "It confounds the trial, since the two rows "
                    "give different results",
                    "modification-without-scale": "It modifies nothing, since the two risk ratios "
                    "are equal",
                },
                hints=[
                    "Do the two arms have different mixes of mild and severe?",
                    "Compare the rows twice: once by ratio, and once by difference.",
                ],
                explain="The arms have the same mix, so severity is no confounder. Whether it "
                "modifies the effect depends on the measure.",
            ),
        ],
        chart=Chart(
            f"In mild disease the risk is {drug[0]}% on the drug and {low}% on placebo. In severe "
            f"disease it is {drug[1]}% on the drug and {high}% on placebo.",
            [
                Line(drug, [1, 2], "Drug", "dots", "exposed"),
                Line(placebo, [1, 2], "Placebo", "crosses", "unexposed"),
            ],
            x_label="Five-year risk of kidney failure (%)",
            x_ticks=range(0, 41, 2),
            y_ticks=[0.4, 1, 2, 2.6],
            y_names=["", "Mild", "Severe", ""],
        ),
        avoid=[1000],
    )


@task(
    "mantel-haenszel",
    inputs=[
        ([(30, 1000, 10, 500), (40, 400, 60, 1200)],),
        ([(12, 300, 5, 250)],),
        ([(4, 900, 0, 300), (25, 800, 20, 1000), (18, 150, 70, 900)],),
    ],
)
def mantel_haenszel(strata: Sequence[tuple[int, float, int, float]]) -> float:
    pairs = [
        (et.rate(cases=a, person_time=t1), et.rate(cases=c, person_time=t0))
        for a, t1, c, t0 in strata
    ]
    return et.stratified(et.rate_ratio, dict(enumerate(pairs))).pooled.value
