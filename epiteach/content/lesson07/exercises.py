"""Exercises for lesson 07: an empty cell, a posterior, a power curve and clustering."""

import math

import epiteach as et
from epiteach.measures.formulas import log_interval, se_log_risk_ratio
from epiteach.practice import (
    PERCENT,
    PROPORTION,
    Chart,
    Choice,
    Draw,
    Interval,
    Line,
    Number,
    Question,
    amount,
    person_time,
    task,
    template,
)


@template("empty-cell", title="An outbreak with an empty cell", lesson=7)
def empty_cell(draw: Draw) -> Question:
    n1, n0, a = draw.integer(40, 70), draw.integer(30, 60), draw.integer(7, 14)
    groups = et.risk(cases=a, people=n1), et.risk(cases=0, people=n0)

    def patched(name: str, add: float, prompt: str, explain: str) -> Number:
        top, bottom = f"({a} + {add}) / ({n1} + {2 * add:g})", f"{add} / ({n0} + {2 * add:g})"
        well1, well0 = f"(1 - {top})", f"(1 - {bottom})"
        return Number(
            name,
            prompt,
            answer=(a + add) / (n1 + 2 * add) / (add / (n0 + 2 * add)),
            work=f"({top}) / ({bottom})",
            mistakes={
                "or-for-rr": f"(({a} + {add}) / ({n1 - a} + {add})) / ({add} / ({n0} + {add}))",
                "groups-swapped": f"({bottom}) / ({top})",
            }
            | ({"patch-on-zero-only": f"({a} / {n1}) / ({add} / {n0})"} if add == 0.5 else {}),
            more_mistakes={
                "cases-as-measure": f"({a} + {add}) / {add}",
                "non-cases-compared": [f"{well1} / {well0}", f"{well0} / {well1}"],
                "patch-on-zero-only": [
                    f"({a} / {n1}) / ({add} / {n0})",
                    f"({a} / {n1}) / ({add} / ({n0} + {add}))",
                ],
            },
            hints=[
                "Write out the cases and the non-cases of each group, and add to all four.",
                f"Each group's total grows by {2 * add:g}.",
            ],
            explain=explain,
        )

    draw.require(et.risk_ratio(*groups).low > 1)
    return Question(
        f"In the week after a school trip to a farm, {a} of the {n1} children who fed the "
        f"{draw.pick(['lambs', 'calves'])} get diarrhoea. None of the other {n0} does.",
        [
            patched(
                "half",
                0.5,
                "Add 0.5 to all four cells of the 2×2 table. What is the risk ratio, comparing "
                "those who fed the animals with the rest?",
                "Half a case in place of none makes the division possible.",
            ),
            patched(
                "tenth",
                0.1,
                "Start again, and add 0.1 instead. What is the risk ratio now?",
                "The children are the same, yet the estimate is nearly five times as large.",
            ),
            Choice(
                "report",
                "What should the report give?",
                answer="The counts, and a score interval, which has no upper limit",
                mistakes={
                    "patch-as-data": "The first ratio, since 0.5 corrects it to the true value",
                    "zero-as-no-information": "No comparison, since a zero makes the data useless",
                    "no-cases-no-uncertainty": "A finding that the other children were at no risk",
                },
                hints=[
                    "Where did the size of each ratio come from?",
                    "Which method needs no patch?",
                ],
                explain="The data say that the ratio is above 1, but cannot say how far above.",
            ),
        ],
        avoid=[0.1, 0.2, 0.5],
    )


@template("sceptics-posterior", title="A sceptic reads a vaccine trial", lesson=7)
def sceptics_posterior(draw: Draw) -> Question:
    k, a, c = draw.integer(6, 12), draw.integer(2, 5), draw.integer(18, 32)
    share = (k + a) / (2 * k + a + c)
    return Question(
        f"A vaccine trial of {draw.integer(3000, 9000, 500):,} people has equal person-time in "
        f"its two groups. There are {a} cases on vaccine and {c} on placebo. A sceptic's prior "
        f"for the vaccine group's share of the cases is Beta({k}, {k}). The mean of Beta(x, y) "
        "is x / (x + y).",
        [
            Number(
                "share",
                "What is the mean of the sceptic's posterior for that share?",
                answer=share,
                unit=PROPORTION,
                work=f"({k} + {a}) / ({k} + {a} + {k} + {c})",
                mistakes={
                    "prior-left-out": f"{a} / ({a} + {c})",
                    "data-left-out": "0.5",
                    "share-for-ratio": f"({k} + {a}) / ({k} + {c})",
                },
                more_mistakes={"groups-swapped": f"({k} + {c}) / ({k} + {a} + {k} + {c})"},
                hints=["Treat the prior as imaginary cases.", "Add the real cases to each side."],
                explain="The posterior lies between the prior and the data.",
            ),
            Number(
                "efficacy",
                "What efficacy does that share correspond to?",
                answer=100 * (1 - (k + a) / (k + c)),
                unit=PERCENT,
                work="(1 - share / (1 - share)) * 100",
                mistakes={
                    "share-for-ratio": "(1 - share) * 100",
                    "rr-as-efficacy": "share / (1 - share) * 100",
                    "prior-left-out": f"(1 - {a} / {c}) * 100",
                },
                more_mistakes={
                    "groups-swapped": "(1 - (1 - share) / share) * 100",
                    "data-left-out": "0",
                },
                hints=[
                    "With equal person-time, the rate ratio is one group's share over the other's.",
                    "Efficacy is 1 minus the rate ratio.",
                ],
                explain="With so few real cases, the imaginary ones pull the efficacy well down.",
            ),
            Choice(
                "meaning",
                "The sceptic works out a 95% credible interval. What does it mean?",
                answer="Given this prior, efficacy lies in it with 95% probability",
                mistakes={
                    "credible-as-prior-free": [
                        "Whatever the prior, efficacy lies in it with 95% probability",
                        "Anyone who analyses these cases will get the same limits",
                    ]
                },
                hints=["What went into the posterior?", "Would Beta(1, 1) give the same interval?"],
                explain="A credible interval is a statement of probability, bought with a prior.",
            ),
        ],
        avoid=[95],
    )


@template("reading-a-power-curve", title="Reading a power curve", lesson=7)
def reading_a_power_curve(draw: Draw) -> Question:
    ratio, rate = draw.pick([1.4, 1.5, 1.6, 1.75]), draw.pick([2, 4, 5, 8])
    power = draw.pick([30, 40, 60])

    def cases_for(percent: float) -> float:
        size = et.rate_ratio_study_size(rate_ratio=ratio, unexposed_rate=1, power=percent / 100)
        return size.unexposed_cases

    planned, enough = round(cases_for(power)), round(cases_for(80))
    counts = range(2, round(1.3 * enough))
    curve = [
        100
        * et.rate_ratio_power(
            rate_ratio=ratio, unexposed_rate=1, exposed_time=count, unexposed_time=count
        )
        for count in counts
    ]
    years = planned * 1000 // rate
    patients = round(years * draw.integer(2, 4), -2)  # each has given six months to a year
    by_formula = f"7.85 * (1 + 1 / {ratio}) / ln({ratio}) ** 2"
    remark = "The formula of lesson 07 gives this. The curve comes from the same approximation."
    return Question(
        f"A registry of {patients:,} patients will be used to study a drug's side "
        f"effect. The curve shows the power to detect a rate ratio of {ratio:g}, with equal "
        f"person-time in the two groups. The unexposed rate is {rate} per 1,000 person-years, and "
        f"each group has {years:,} person-years so far. Read power to the nearest 10%.",
        [
            Number(
                "miss",
                f"If the ratio really is {ratio:g}, what is the chance that a 95% CI from the "
                "data so far includes 1?",
                answer=100 - power,
                unit=PERCENT,
                work=f"100 - {power}",
                also=[f"100 - {curve[planned - 2]:.1f}"],
                mistakes={"power-as-miss": f"{power}"},
                hints=[
                    "Find the expected unexposed cases, and read off the power.",
                    "Power is the chance that the interval excludes 1.",
                ],
                explain="Whatever the power leaves over is the chance of missing a real effect.",
            ),
            Number(
                "time",
                "What total person-time, including what it has so far, does each group need for "
                "80% power?",
                answer=enough * 1000 / rate,
                unit=person_time(exact=False),
                work=f"{enough} / {rate / 1000}",
                mistakes={
                    "cases-for-study-size": f"{enough}",
                    "rate-multiplier-kept": f"{enough} / {rate}",
                },
                routes={
                    f"{by_formula} / {rate / 1000}": remark,
                    f"ceil({by_formula}) / {rate / 1000}": remark,
                },
                more_mistakes={"both-groups-counted": f"2 * {enough} / {rate / 1000}"},
                hints=["Go across from 80%, then down.", "Divide those cases by the rate."],
                explain="Read the curve backwards for the cases, then turn cases into time.",
            ),
            Choice(
                "verdict",
                "The team does not wait, and gets a 95% CI that includes both 1 and "
                f"{ratio:g}. What follows?",
                answer="There were too few cases to settle the matter",
                mistakes={
                    "includes-one-no-effect": "The drug is shown not to have this side effect",
                    "power-as-truth": "The chance that the effect is real equals the power",
                    "people-not-cases": "So large a registry could not miss such an effect",
                },
                hints=["Look at your first answer.", "Which ratios does the interval rule out?"],
                explain="A study with low power often gives this result when the effect is real.",
            ),
        ],
        chart=Chart(
            f"Power rises with the expected unexposed cases. It is {power}% at {planned} cases "
            f"and 80% at {enough}.",
            [Line(counts, [round(value, 2) for value in curve])],
            x_label="Cases expected in the unexposed group",
            y_label="Power (%)",
            x_ticks=[0, planned, enough, counts[-1]],
            y_ticks=range(0, 101, 10),
        ),
        avoid=[80, 95],
    )


@template("handwashing-schools", title="A trial in schools", lesson=7)
def handwashing_schools(draw: Draw) -> Question:
    schools, pupils = draw.integer(12, 20), draw.integer(40, 80, 10)
    icc, n = draw.decimal(0.03, 0.06, 0.01), schools * pupils
    c = round(n * draw.decimal(0.22, 0.3, 0.01))
    a = round(c * draw.decimal(0.7, 0.8, 0.01))
    naive = et.risk_ratio(et.risk(cases=a, people=n), et.risk(cases=c, people=n))
    ratio, se = round(naive.value, 2), round(se_log_risk_ratio(a, n, c, n), 3)
    effect = 1 + (pupils - 1) * icc
    return Question(
        f"A trial assigns {schools} schools at random to handwashing lessons and {schools} to "
        f"none, and follows {pupils} pupils in each school. The risk ratio for stomach illness is "
        f"{ratio:.2f}. Treating the pupils as independent, the standard error of ln(RR) is "
        f"{se:.3f}. But the intracluster correlation (ICC) is {icc:g}.",
        [
            Number(
                "effect",
                "What is the design effect?",
                answer=effect,
                work=f"1 + ({pupils} - 1) * {icc}",
                mistakes={
                    "clusters-for-cluster-size": [
                        f"1 + ({count} - 1) * {icc}" for count in (schools, 2 * schools)
                    ]
                },
                hints=["It depends on the size of a cluster.", "Use 1 + (m − 1) × ICC."],
                explain="A small correlation adds up over the many pairs of pupils in a school.",
            ),
            Number(
                "worth",
                "How many independent pupils is the handwashing group worth?",
                answer=n / effect,
                unit=amount("pupils"),
                work=f"{schools} * {pupils} / effect",
                mistakes={
                    "clustering-ignored": f"{n}",
                    "design-effect-reversed": f"{n} * effect",
                },
                more_mistakes={"both-groups-counted": f"{2 * n} / effect"},
                hints=["Count the pupils in that group.", "Shrink that by the design effect."],
                explain="The effective size is the real size over the design effect.",
            ),
            Interval(
                "interval",
                "Give a 95% CI for the risk ratio that allows for clustering. Use z = 1.96.",
                answer=log_interval(ratio, se * math.sqrt(effect)),
                steps={"se": f"{se} * sqrt(effect)"},
                work=f"exp(ln({ratio}) ± 1.96 * se)",
                mistakes={
                    "clustering-ignored": f"exp(ln({ratio}) ± 1.96 * {se})",
                    "design-effect-on-se": f"exp(ln({ratio}) ± 1.96 * {se} * effect)",
                    "not-exponentiated": f"ln({ratio}) ± 1.96 * se",
                    "symmetric-limits": f"{ratio} ± 1.96 * se",
                },
                routes={f"exp(ln({ratio}) ± 1.96 * {se} * sqrt({n} / worth))": ""},
                more_mistakes={
                    "design-effect-reversed": f"exp(ln({ratio}) ± 1.96 * {se} / sqrt(effect))",
                    "variance-for-se": f"exp(ln({ratio}) ± 1.96 * se ** 2)",
                    "ratio-not-logged": f"exp({ratio} ± 1.96 * se)",
                    "z-left-out": f"exp(ln({ratio}) ± se)",
                    "base-10-logs": [
                        f"10 ** (log10({ratio}) ± 1.96 * se)",
                        f"exp(log10({ratio}) ± 1.96 * se)",
                    ],
                },
                hints=[
                    "The design effect multiplies the variance.",
                    "Multiply the standard error by its square root, then use the log method.",
                ],
                explain="The estimate stays where it was, and the interval widens around it.",
            ),
        ],
        avoid=[1.96, 95],
    )


@task("chance-of-no-cases", inputs=[(0.02, 60), (0.001, 3000), (0.5, 3), (0.1, 1)])
def chance_of_no_cases(risk: float, people: int) -> float:
    return (1 - risk) ** people
