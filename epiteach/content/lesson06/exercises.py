"""Problems and the coding task for the exercises of lesson 06."""

import math

import epiteach as et
from epiteach.content.lesson06.interval_parts import (
    interval_part,
    rate_ratio_interval,
    rate_ratio_of,
    rate_ratio_parts,
    risk_ratio_interval,
    risk_ratio_of,
    risk_ratio_parts,
)
from epiteach.measures.formulas import log_interval, se_log_rate_ratio, z_value
from epiteach.practice import (
    PERCENT,
    Choice,
    Draw,
    Number,
    Question,
    amount,
    task,
    template,
)


@template("lake-swimmers", title="Illness after a lake swim", lesson=6)
def lake_swimmers(draw: Draw) -> Question:
    n1, n0 = draw.integer(60, 96, 2), draw.integer(70, 120, 2)
    a, c = round(n1 * draw.decimal(0.45, 0.6, 0.01)), round(n0 * draw.decimal(0.18, 0.26, 0.01))
    parts = risk_ratio_parts(a, n1, c, n0, "those who swallowed water with those who did not")
    return Question(
        f"In the week after a lake race, diarrhoea strikes {a} of the {n1} swimmers who say that "
        f"they swallowed water, and {c} of the {n0} who say that they did not.",
        [
            *parts,
            risk_ratio_interval(a, n1, c, n0, 95),
            Choice(
                "recall",
                "Swimmers who fell ill may be more likely to remember swallowing water. Does the "
                "interval allow for that?",
                answer="No: it allows for chance, and for no other kind of error",
                mistakes={
                    "ci-covers-bias": [
                        "Yes: errors of that kind are what the other 5% is there for",
                        "No, but an interval at the 99.9% level would allow for it",
                    ]
                },
                hints=["What went into the standard error?", "Would a larger race cure this?"],
                explain="The formula sees four counts, and cannot know how they were collected.",
            ),
        ],
        avoid=[1.96, 95, 99.9],
    )


@template("rotavirus-target", title="Does a vaccine meet its target?", lesson=6)
def rotavirus_target(draw: Draw) -> Question:
    t1, t0 = draw.integer(2600, 3400, 20), draw.integer(1300, 1700, 20)
    a, c = draw.integer(22, 40), draw.integer(34, 60)
    ratio = rate_ratio_of(a, t1, c, t0)
    draw.require(0.28 < ratio.value < 0.43 and 0.54 < ratio.high < 0.7)
    parts = rate_ratio_parts(a, t1, c, t0, "vaccine with placebo")
    groups = et.rate(cases=a, person_time=t1), et.rate(cases=c, person_time=t0)
    exact, midp = (et.rate_ratio(*groups, method=method).high for method in ("exact", "midp"))
    return Question(
        f"A trial at {draw.integer(11, 19)} clinics gives infants a rotavirus vaccine or a "
        f"placebo. There are {a} severe cases in {t1:,} person-years on vaccine, and {c} in "
        f"{t0:,} person-years on placebo. The funder wants to be confident that efficacy is above "
        "50%.",
        [
            *parts,
            rate_ratio_interval(a, t1, c, t0, 95),
            Number(
                "least",
                "What is the lower 95% confidence limit of the efficacy?",
                answer=100 * (1 - ratio.high),
                unit=PERCENT,
                work="(1 - interval_high) * 100",
                mistakes={
                    "limits-not-swapped": "(1 - interval_low) * 100",
                    "estimate-for-limit": "(1 - ratio) * 100",
                    "rr-as-efficacy": ["interval_high * 100", "interval_low * 100"],
                },
                routes={
                    "(1 - ratio * exp(1.96 * se)) * 100": "",
                    "(1 - ratio * exp(2 * se)) * 100": "z = 2 gives this, and will do for a "
                    "95% interval.",
                    f"(1 - {exact:.5f}) * 100": "The exact interval of lesson 07 gives this. "
                    "It needs no normal curve, and errs on the wide side.",
                    f"(1 - {midp:.5f}) * 100": "The mid-P interval of lesson 07 gives this. "
                    "It needs no normal curve, and is less cautious than the exact interval.",
                },
                more_mistakes={
                    "rr-as-efficacy": "ratio * 100",
                    "cases-as-measure": f"(1 - {a} / {c} * exp(1.96 * se)) * 100",
                    "groups-swapped": "(1 - 1 / interval_low) * 100",
                    "symmetric-limits": "(1 - ratio - 1.96 * se) * 100",
                },
                hints=["Efficacy is 1 minus the ratio.", "Which limit is worst for the vaccine?"],
                explain="The highest ratio gives the lowest efficacy.",
            ),
            Choice(
                "target",
                "What should the funder be told?",
                answer="The vaccine protects, but its efficacy could be under the target",
                mistakes={
                    "estimate-as-truth": "The target is met, since the estimated efficacy is "
                    "above it",
                    "ci-as-people": "Efficacy differs between infants, and 95% of them lie within "
                    "the limits",
                },
                hints=["Is an efficacy of 0 inside the interval?", "Is the target inside it?"],
                explain="Compare the interval with the value that matters for the decision, which "
                "is not always the value of no effect.",
            ),
        ],
        avoid=[1.96, 95],
    )


@template("overlapping-intervals", title="Two intervals that overlap", lesson=6)
def overlapping_intervals(draw: Draw) -> Question:
    n1, n0 = draw.integer(90, 150, 5), draw.integer(90, 150, 5)
    a, c = round(n1 * draw.decimal(0.36, 0.48, 0.01)), round(n0 * draw.decimal(0.2, 0.32, 0.01))
    smokers, others = et.risk(cases=a, people=n1), et.risk(cases=c, people=n0)
    draw.require(others.high > smokers.low + 0.005 and risk_ratio_of(a, n1, c, n0).low > 1.06)
    rows = "\n".join(
        f"| {label} | {x.cases} | {x.people} | {x.value:.1%} ({x.low:.1%} to {x.high:.1%}) |"
        for label, x in (("Smokers", smokers), ("Non-smokers", others))
    )
    parts = risk_ratio_parts(a, n1, c, n0, "smokers with non-smokers")
    return Question(
        "A hospital registry records complications in the 30 days after bowel surgery.\n\n"
        f"| | Cases | Patients | Risk (95% CI) |\n|---|---|---|---|\n{rows}\n\n"
        "A surgeon says that the two intervals overlap, so smoking makes no difference.",
        [
            *parts,
            risk_ratio_interval(a, n1, c, n0, 95),
            Choice(
                "verdict",
                "Which reply to the surgeon is right?",
                answer="Smoking is associated with a higher risk, in spite of the overlap",
                mistakes={
                    "overlap-no-difference": "The overlap shows that the data fit equal risks well",
                    "association-as-cause": "The ratio's interval proves that smoking causes "
                    "complications",
                },
                hints=["Which interval is about the comparison?", "Was smoking randomised?"],
                explain="Equal risks would need both estimates to be a long way off at once, which "
                "is rarer than either alone. The ratio's own interval allows for that.",
            ),
        ],
        avoid=[1.96],
    )


@template("smudged-abstract", title="Working back from an interval", lesson=6)
def smudged_abstract(draw: Draw) -> Question:
    a, c = draw.integer(24, 50), draw.integer(16, 30)
    limits = log_interval(draw.decimal(1.7, 2.6, 0.01), se_log_rate_ratio(a, c))
    low, high = (round(float(limit), 2) for limit in limits)
    ratio, se = math.sqrt(low * high), math.log(high / low) / (2 * z_value(0.95))
    return Question(
        f"An old abstract reports on {a + c} cases of bladder cancer in a cohort of dye workers. "
        "The rate ratio for long against short exposure is smudged, but its 95% confidence "
        f"interval, by the log method, can be read: {low:.2f} to {high:.2f}.",
        [
            Number(
                "ratio",
                "What was the rate ratio?",
                answer=ratio,
                work=f"exp((ln({low}) + ln({high})) / 2)",
                mistakes={"plain-midpoint": f"({low} + {high}) / 2"},
                more_mistakes={
                    "not-exponentiated": f"(ln({low}) + ln({high})) / 2",
                    "base-10-logs": f"exp((log10({low}) + log10({high})) / 2)",
                },
                hints=[
                    "On which scale is the estimate midway between its limits?",
                    "Average the ln of the two limits, and apply exp.",
                ],
                explain="This is the same as the square root of lower limit × upper limit.",
            ),
            Number(
                "se",
                "What was the standard error of the natural log of the rate ratio?",
                answer=se,
                unit=amount(),
                steps={"width": f"ln({high}) - ln({low})"},
                work="width / (2 * 1.96)",
                mistakes={
                    "width-not-logged": f"({high} - {low}) / (2 * 1.96)",
                    "width-as-margin": "width / 1.96",
                    "base-10-logs": f"(log10({high}) - log10({low})) / (2 * 1.96)",
                },
                routes={
                    f"2 * (ln({high}) - ln(ratio)) / (2 * 1.96)": "",
                    f"2 * (ln(ratio) - ln({low})) / (2 * 1.96)": "",
                },
                more_mistakes={
                    "z-left-out": "width / 2",
                    "wrong-z": ["width / (2 * 1.645)", "width / (2 * 2.576)"],
                },
                hints=[
                    "Find the width of the interval on the log scale.",
                    "That width is two margins, and each is z standard errors.",
                ],
                explain="Any interval by the log method gives up its standard error in this way.",
            ),
            interval_part(ratio, se, 99),
            Number(
                "needed",
                "A new study aims for half that standard error, with its cases split between the "
                "groups in the same proportions. How many cases does it need in all?",
                answer=4 * (a + c),
                unit=amount("cases"),
                work=f"{a + c} * 2 ** 2",
                mistakes={"double-for-half": f"{a + c} * 2"},
                hints=[
                    "If the standard error is halved, what happens to its square, the variance?",
                    "Multiplying both counts by some number divides 1/a + 1/c by that number.",
                ],
                explain="Half the standard error is a quarter of the variance, which takes four "
                "times the cases.",
            ),
        ],
        avoid=[2.576, 99],
    )


@task("risk-ratio-limits", inputs=[(60, 200, 25, 200), (43, 54, 13, 41), (12, 900, 30, 700)])
def risk_ratio_limits(a: int, n1: int, c: int, n0: int) -> tuple[float, float]:
    ratio = risk_ratio_of(a, n1, c, n0)
    return ratio.low, ratio.high
