"""Exercises for lesson 15: logistic models, read from a table and fitted to a line list."""

from math import exp, sqrt

import epiteach as et
from epiteach.content.lesson15.tables import coefficient_table
from epiteach.measures.formats import number
from epiteach.measures.formulas import log_interval
from epiteach.practice import PERCENT, Draw, Interval, Number, Question, Written, task, template


@template("wound-infection-model", title="From a logistic model to risks", lesson=15)
def wound_infection_model(draw: Draw) -> Question:
    start = draw.decimal(-1.9, -1.3, 0.01)
    diabetes, emergency = draw.decimal(0.7, 1.2, 0.002), draw.decimal(0.6, 1.1, 0.002)
    rows = {
        "Intercept": (start, 0.118),
        "diabetes": (diabetes, 0.164),
        "emergency": (emergency, 0.141),
    }

    def risk(log_odds: float) -> float:
        return 1 / (1 + exp(-log_odds))

    with_it, without = risk(start + diabetes + emergency), risk(start + emergency)
    return Question(
        "Every patient in a cohort is followed for 30 days after bowel surgery. A logistic model "
        "of wound infection has two terms, each 1 for yes and 0 for no: whether the patient has "
        "diabetes, and whether the operation was an emergency.\n\n" + coefficient_table(rows),
        [
            Number(
                "odds_ratio",
                "What is the adjusted odds ratio for diabetes?",
                answer=exp(diabetes),
                work=f"exp({diabetes})",
                mistakes={"model-table-read-as-ratios": [f"{diabetes}", f"1 + {diabetes}"]},
                more_mistakes={"groups-swapped": f"exp(-{diabetes})"},
                hints=["Find the row for diabetes.", "A coefficient is the ln of a ratio."],
                explain="It compares patients who had the same kind of operation.",
            ),
            Number(
                "risk",
                "What risk does the model give a patient with diabetes, after emergency surgery?",
                answer=100 * with_it,
                unit=PERCENT,
                steps={"odds": f"exp({start} + {diabetes} + {emergency})"},
                work="odds / (1 + odds) * 100",
                mistakes={
                    "odds-not-turned-back": "odds * 100",
                    "model-term-left-out": [
                        f"100 / (1 + exp(-({diabetes} + {emergency})))",
                        f"100 / (1 + exp(-({start} + {diabetes})))",
                    ],
                },
                more_mistakes={
                    "log-odds-as-risk": f"abs({start} + {diabetes} + {emergency}) * 100"
                },
                hints=[
                    "Add the intercept and every coefficient that applies. That is ln(odds).",
                    "Apply exp, then use risk = odds / (1 + odds).",
                ],
                explain="The model adds on the scale of ln(odds), two steps away from a risk.",
            ),
            Number(
                "risk_ratio",
                "Among emergency patients, what risk ratio for diabetes does the model give?",
                answer=with_it / without,
                steps={
                    "other_odds": f"exp({start} + {emergency})",
                    "other_risk": "other_odds / (1 + other_odds) * 100",
                },
                work="risk / other_risk",
                mistakes={
                    "or-for-rr": "odds_ratio",
                    "model-term-left-out": f"risk / 100 * (1 + exp(-({start})))",
                },
                more_mistakes={"groups-swapped": "other_risk / risk"},
                hints=[
                    "Find the risk for an emergency patient without diabetes in the same way.",
                    "Divide risk by risk.",
                ],
                explain="Infection is common here, so the risk ratio is well below the odds ratio.",
            ),
        ],
        avoid=[],
    )


@template("solvent-line-list", title="Fit a model to a line list", lesson=15)
def solvent_line_list(draw: Draw) -> Question:
    # Both strata have exactly this odds ratio, so the model's fit has a closed form.
    fifths = draw.pick([8, 9, 11, 12, 13, 14])
    ratio = fifths / 5

    def stratum(well_per_case: int, exposed: int, unexposed: int) -> tuple[int, int, int, int]:
        """Cases and non-cases among the exposed, then among the unexposed."""
        return fifths * exposed, 5 * well_per_case * exposed, unexposed, well_per_case * unexposed

    strata = {
        "office": stratum(draw.integer(6, 8), 1, draw.integer(18, 30)),
        "workshop": stratum(2, draw.integer(5, 8), draw.integer(12, 22)),
    }
    kinds = [(1, 1), (1, 0), (0, 1), (0, 0)]
    people = [
        f"{job},{solvent},{rash}"
        for job, counts in strata.items()
        for (solvent, rash), count in zip(kinds, counts, strict=True)
        for _ in range(count)
    ]
    rows = [f"{place},{person}" for place, person in enumerate(draw.shuffled(people), 1)]
    a, b, c, d = (sum(column) for column in zip(*strata.values(), strict=True))
    crude = et.odds_ratio(et.risk(cases=a, people=a + b), et.risk(cases=c, people=c + d)).value
    se = 1 / sqrt(sum(1 / sum(1 / count for count in counts) for counts in strata.values()))
    low, high = (float(limit) for limit in log_interval(ratio, se))
    coef, error = f"ln({ratio})", f"{se:.4f}"
    w, x, y, z = strata["workshop"]
    return Question(
        f"A factory follows all its {len(people)} workers for a year. The file has a row for "
        "each: the *job*, whether they handle a *solvent* (1 for yes), and whether they developed "
        "a *rash* (1 for yes). Fit logistic models with statsmodels.",
        [
            Number(
                "crude",
                "What is the odds ratio for the solvent, from a model with no other term?",
                answer=crude,
                work=f"({a} / {b}) / ({c} / {d})",
                mistakes={
                    "model-table-read-as-ratios": f"ln(({a} / {b}) / ({c} / {d}))",
                    "strata-for-crude": f"{ratio}",
                },
                hints=['The formula is "rash ~ solvent".', "Apply exp to the coefficient."],
                explain="With one yes-or-no term, the model gives the odds ratio of the 2×2 table.",
            ),
            Number(
                "adjusted",
                "What is the odds ratio for the solvent, adjusted for job?",
                answer=ratio,
                work=f"({w} / {x}) / ({y} / {z})",
                mistakes={"model-table-read-as-ratios": coef, "crude-for-adjusted": "crude"},
                hints=["Add job to the formula, with a plus sign.", "Read the solvent's row."],
                explain='Fit "rash ~ solvent + job". In these data both jobs have the same odds '
                "ratio, so the workshop's own table confirms the model's.",
            ),
            Interval(
                "interval",
                "What is the 95% confidence interval of the adjusted odds ratio?",
                answer=(low, high),
                work=f"exp(ln(adjusted) ± 1.96 * {error})",
                mistakes={
                    "not-exponentiated": f"{coef} ± 1.96 * {error}",
                    "symmetric-limits": f"adjusted ± 1.96 * {error}",
                },
                hints=["The table's last two columns are limits.", "They are on the log scale."],
                explain="The standard error is the one in the solvent's row of the model's table.",
            ),
            Written(
                "say",
                "Report the adjusted result in one or two sentences, for the factory's doctor.",
                answer=f"Among workers in the same job, the odds of a rash within a year were "
                f"{ratio:g} times as high in those who handled the solvent as in those who did not "
                f"(95% CI {number(low)} to {number(high)}). This is an association, adjusted for "
                "job alone, so other differences between the workers may contribute to it.",
                rubric=[
                    "Says odds, not risk or times as likely, and names both groups",
                    f"Gives {ratio:g} with its interval, {number(low)} to {number(high)}",
                    "Says that it is adjusted for job",
                    "Does not claim to have shown a cause",
                ],
                hints=[
                    "What does a logistic model compare: risks, rates or odds?",
                    "Say who was compared, how sure the estimate is, and what was adjusted for.",
                ],
            ),
        ],
        data="\n".join(["id,job,solvent,rash", *rows, ""]),
        avoid=[95],
    )


@task("ratio-for-units", inputs=[(0.08, 0.01, 10), (0.35, 0.11, 1), (-0.02, 0.008, 25)])
def ratio_for_units(coef: float, se: float, units: float) -> tuple[float, float, float]:
    ratio = exp(coef)
    low, high = log_interval(ratio, se)
    return ratio**units, float(low) ** units, float(high) ** units
